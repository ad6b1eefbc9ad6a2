//! Unsaved work. Each running copy keeps its own in a folder that it holds locked. A folder that
//! nobody holds was left by a quit or a crash, and the next start takes it over.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use crate::support::files;

/// The texts of the files. Each is `None` when nothing of its kind is unsaved.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    pub scene: Option<String>,
    /// The path that the scene was opened from.
    pub origin: Option<String>,
    pub lesson: Option<String>,
    /// Source code that was pasted or typed.
    pub code: Option<String>,
}

const NAMES: [&str; 4] = ["scene.toml", "origin.txt", "lesson.toml", "code.txt"];

impl Work {
    fn read(folder: &Path) -> Self {
        let [scene, origin, lesson, code] =
            NAMES.map(|name| files::read_text(&folder.join(name), 4, "unsaved work").ok());
        Self { scene, origin, lesson, code }
    }

    fn write(&self, folder: &Path) -> Result<(), String> {
        for (name, text) in NAMES.into_iter().zip([&self.scene, &self.origin, &self.lesson, &self.code]) {
            match text {
                Some(text) => files::write_atomically(&folder.join(name), text.as_bytes())?,
                None => drop(fs::remove_file(folder.join(name))),
            }
        }
        Ok(())
    }
}

/// Writes unsaved work on a thread of its own, so that the disk never holds up a frame.
pub struct Keeper {
    folder: PathBuf,
    lock: Option<File>,
    latest: Work,
    queue: Option<Sender<Work>>,
    faults: Receiver<String>,
    writer: Option<JoinHandle<()>>,
}

impl Keeper {
    /// Takes over the newest abandoned work that `accept` can use, or starts with none.
    pub fn start(home: &Path, mut accept: impl FnMut(&Work) -> bool) -> Result<Self, String> {
        let root = home.join("unsaved");
        let failure = |error: std::io::Error| {
            format!("cannot keep unsaved work in {}: {}", root.display(), files::cause(&error))
        };
        fs::create_dir_all(&root).map_err(failure)?;
        let mut folders: Vec<PathBuf> =
            fs::read_dir(&root).map_err(failure)?.flatten().map(|entry| entry.path()).collect();
        folders.sort_by_key(|folder| {
            std::cmp::Reverse(fs::metadata(folder).and_then(|data| data.modified()).ok())
        });
        let abandoned = folders.into_iter().find_map(|folder| {
            let lock = File::open(folder.join("lock")).ok().filter(|lock| lock.try_lock().is_ok())?;
            let work = Work::read(&folder);
            (work == Work::default() || accept(&work))
                .then_some((folder, lock, work))
                .filter(|(folder, _, work)| *work != Work::default() || fs::remove_dir_all(folder).is_err())
        });
        let (folder, lock, latest) = match abandoned {
            Some(taken) => taken,
            None => {
                let folder =
                    tempfile::Builder::new().prefix("work-").tempdir_in(&root).map_err(failure)?.keep();
                // The lock gets its name only once it is held, or another start might clear the folder away.
                let lock = File::create(folder.join("new-lock")).map_err(failure)?;
                lock.try_lock().ok();
                fs::rename(folder.join("new-lock"), folder.join("lock")).map_err(failure)?;
                (folder, lock, Work::default())
            }
        };
        let (queue, waiting) = mpsc::channel::<Work>();
        let (report, faults) = mpsc::channel();
        let place = folder.clone();
        let writer = std::thread::spawn(move || {
            while let Ok(work) = waiting.recv() {
                if let Err(fault) = waiting.try_iter().last().unwrap_or(work).write(&place) {
                    report.send(fault).ok();
                }
            }
        });
        Ok(Self { folder, lock: Some(lock), latest, queue: Some(queue), faults, writer: Some(writer) })
    }

    pub fn keep(&mut self, work: Work) {
        if let Some(queue) = self.queue.as_ref().filter(|_| work != self.latest) {
            queue.send(work.clone()).ok();
            self.latest = work;
        }
    }

    /// Why the latest write failed, if one has since the last call.
    pub fn fault(&self) -> Option<String> {
        self.faults.try_iter().last()
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.queue = None;
        if let Some(writer) = self.writer.take() {
            writer.join().ok();
        }
        self.lock = None;
        if self.latest == Work::default() {
            fs::remove_dir_all(&self.folder).ok();
        }
    }
}
