//! Unsaved work: one file for each draft, in a folder that the running copy holds locked.
//!
//! A folder that nobody holds was left by a quit or a crash, and the next start takes its drafts over.
//! A draft is always written in its new place before it is removed from the old, so a kill loses none.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use super::format_1;
use super::records::{self, StoreError};
use crate::app::draft::Draft;
use crate::host::DRAFT_FORMAT;
use crate::host::desktop::files;

type Drafts = Vec<Arc<Draft>>;

/// It writes on a thread of its own, so that the disk never holds up a frame.
pub struct DraftFolder {
    path: PathBuf,
    lock: Option<File>,
    writer: Option<(Sender<Drafts>, JoinHandle<()>)>,
    latest: Drafts,
    pub errors: Receiver<StoreError>,
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// The folders that nobody holds, oldest first, each with its lock taken.
fn abandoned(root: &Path) -> impl Iterator<Item = (PathBuf, File)> {
    let mut folders = entries(root);
    folders.sort_by_key(|folder| fs::metadata(folder).and_then(|data| data.modified()).ok());
    folders.into_iter().filter_map(|folder| {
        // NFS locks only a file that is open for writing.
        let lock = File::options().write(true).open(folder.join("lock")).ok()?;
        // Where there are no locks at all, work that is taken from a running copy is still not lost.
        (!matches!(lock.try_lock(), Err(TryLockError::WouldBlock))).then_some((folder, lock))
    })
}

/// A folder stays for as long as it has anything but its lock and half-written files.
fn remove_if_empty(folder: &Path) {
    if entries(folder).iter().all(|path| path.extension().is_none()) {
        fs::remove_dir_all(folder).ok();
    }
}

fn create_locked(root: &Path) -> io::Result<(PathBuf, File)> {
    fs::create_dir_all(root)?;
    let folder = tempfile::Builder::new().prefix("run-").tempdir_in(root)?.keep();
    // The lock gets its name only once it is held, or another start might clear the folder away.
    let lock = File::create(folder.join("new-lock"))?;
    lock.try_lock().ok();
    files::rename(&folder.join("new-lock"), &folder.join("lock"))?;
    Ok((folder, lock))
}

fn file_of(folder: &Path, draft: &Draft) -> PathBuf {
    folder.join(format!("{}.toml", draft.id))
}

/// Makes the folder hold `wanted`. `written` is what it is known to hold.
fn synchronise(folder: &Path, written: &mut Drafts, wanted: Drafts) -> Result<(), StoreError> {
    // Where there are no locks, a later start takes the folder for abandoned and clears it away.
    if !folder.exists() && fs::create_dir(folder).and_then(|()| File::create(folder.join("lock"))).is_ok() {
        written.clear();
    }
    for draft in &wanted {
        if !written.contains(draft) {
            records::write(&file_of(folder, draft), DRAFT_FORMAT, &**draft)?;
            written.retain(|old| old.id != draft.id);
            written.push(draft.clone());
        }
    }
    written.retain(|old| wanted.contains(old) || fs::remove_file(file_of(folder, old)).is_err());
    Ok(())
}

/// Moves the drafts of earlier runs into `own`, oldest first. One that cannot be read stays where it is.
fn adopt(home: &Path, own: &Path, last_id: &mut u64, errors: &mut Vec<StoreError>) -> Vec<Draft> {
    let mut found: Vec<Draft> = Vec::new();
    for (folder, lock) in abandoned(&home.join("drafts")) {
        for path in
            entries(&folder).into_iter().filter(|path| path.extension().is_some_and(|end| end == "toml"))
        {
            let Ok(mut draft) =
                records::read::<Draft>(&path, DRAFT_FORMAT).map_err(|error| errors.push(error))
            else {
                continue;
            };
            draft.id = path
                .file_stem()
                .and_then(|stem| stem.to_str()?.parse::<u64>().ok())
                .unwrap_or(0)
                .min(u64::MAX / 2);
            while file_of(own, &draft).exists() {
                draft.id += 1;
            }
            if files::rename(&path, &file_of(own, &draft)).is_ok() {
                *last_id = draft.id.max(*last_id);
                found.push(draft);
            }
        }
        drop(lock);
        remove_if_empty(&folder);
    }
    for (folder, lock) in abandoned(&home.join("unsaved")) {
        let Ok(drafts) = format_1::read(&folder) else { continue };
        let moved = drafts.into_iter().try_for_each(|draft| {
            *last_id += 1;
            let draft = Draft { id: *last_id, ..draft };
            records::write(&file_of(own, &draft), DRAFT_FORMAT, &draft).map(|()| found.push(draft))
        });
        // Windows and NFS do not remove a folder with an open file in it.
        drop(lock);
        match moved {
            Ok(()) => drop(fs::remove_dir_all(&folder)),
            Err(error) => errors.push(error),
        }
    }
    found.sort_by_key(|draft| draft.id);
    found
}

impl DraftFolder {
    /// Also gives the drafts of earlier runs. `last_id` rises past their ids.
    pub fn open(
        home: &Path,
        last_id: &mut u64,
        errors: &mut Vec<StoreError>,
    ) -> Result<(Self, Vec<Draft>), StoreError> {
        let root = home.join("drafts");
        let (path, lock) = create_locked(&root).map_err(|error| StoreError::DraftFolder(root, error))?;
        let found = adopt(home, &path, last_id, errors);
        let latest: Drafts = found.iter().cloned().map(Arc::new).collect();
        let (queue, waiting) = mpsc::channel();
        let (report, errors) = mpsc::channel();
        let folder = path.clone();
        let mut written = latest.clone();
        let thread = std::thread::spawn(move || {
            while let Ok(wanted) = waiting.recv() {
                if let Err(error) =
                    synchronise(&folder, &mut written, waiting.try_iter().last().unwrap_or(wanted))
                {
                    report.send(StoreError::Drafts(Box::new(error))).ok();
                }
            }
        });
        Ok((Self { path, lock: Some(lock), writer: Some((queue, thread)), latest, errors }, found))
    }

    pub fn write(&mut self, drafts: Drafts) {
        if let Some((queue, _)) = self.writer.as_ref().filter(|_| drafts != self.latest) {
            queue.send(drafts.clone()).ok();
            self.latest = drafts;
        }
    }
}

impl Drop for DraftFolder {
    fn drop(&mut self) {
        if let Some((queue, thread)) = self.writer.take() {
            // A write that failed, as on a full disk, gets one more try.
            queue.send(std::mem::take(&mut self.latest)).ok();
            drop(queue);
            thread.join().ok();
        }
        self.lock = None;
        remove_if_empty(&self.path);
    }
}
