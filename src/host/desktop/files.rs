//! The one place where files are read and written.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use crate::app::input::{Input, InputError};
use crate::document::file::{self, UnnamedModel};
use crate::document::model::ModelFile;
use crate::document::{Scene, obj};
use crate::support::progress::Progress;
use crate::support::text::{self, SizeLimit, TextError, cause};
use crate::support::toml::ValueError;
use crate::teaching::lessons::{self, Lesson};

/// A rename is tried this often, each time after a pause twice as long: 1.3 seconds in all.
const RENAME_RETRIES: u32 = 7;
const FIRST_PAUSE: Duration = Duration::from_millis(10);

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}: {}", .0.display(), .1)]
    Read(PathBuf, Box<InputError>),
    #[error("names {}: {}", .0.display(), .1)]
    NamedModel(PathBuf, Box<InputError>),
    #[error("cannot write {}: {}", .0.display(), cause(.1))]
    Write(PathBuf, io::Error),
    #[error(transparent)]
    UnnamedModel(#[from] UnnamedModel),
    #[error("The lesson is {0}")]
    LessonTooLarge(TextError),
}

pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

pub fn read_text(path: &Path, limit: SizeLimit) -> Result<String, TextError> {
    text::read(File::open(path)?, limit)
}

pub fn open(path: &Path, progress: &Progress) -> Result<Input, FileError> {
    let whole = absolute(path);
    let load = models_in(whole.parent().unwrap_or(&whole), progress);
    let stream = File::open(path).map_err(|error| InputError::Text(error.into()));
    let input = stream.and_then(|stream| Input::read(stream, Some(&whole), &load, progress));
    input.map_err(|error| FileError::Read(path.to_owned(), error.into()))
}

/// Fetches models relative to a folder, each only once.
pub fn models_in(folder: &Path, progress: &Progress) -> impl Fn(&str) -> Result<ModelFile, ValueError> {
    let loaded: RefCell<HashMap<PathBuf, ModelFile>> = RefCell::default();
    let load = move |path: &Path| -> Result<ModelFile, InputError> {
        if let Some(model) = loaded.borrow().get(path) {
            return Ok(model.clone());
        }
        let mesh = Arc::new(obj::parse(&read_text(path, obj::SIZE_LIMIT)?, progress)?);
        Ok(loaded
            .borrow_mut()
            .entry(path.to_owned())
            .or_insert(ModelFile { path: absolute(path), mesh })
            .clone())
    };
    move |name| {
        load(&folder.join(name))
            .map_err(|error| ValueError::other(FileError::NamedModel(folder.join(name), error.into())))
    }
}

pub fn write_scene(mut scene: Scene, path: &Path) -> Result<(), FileError> {
    name_model_from(path, &mut scene)?;
    write_atomically(path, file::to_text(&scene).as_bytes())
}

pub fn write_lesson(mut lesson: Lesson, path: &Path) -> Result<(), FileError> {
    lesson.steps.iter_mut().try_for_each(|step| name_model_from(path, &mut step.scene))?;
    let text = lessons::file::to_text(&lesson);
    file::SIZE_LIMIT.check(text.len()).map_err(FileError::LessonTooLarge)?;
    write_atomically(path, text.as_bytes())
}

/// Makes the model's path relative to a file's folder. It stays absolute where they share no root.
fn name_model_from(path: &Path, scene: &mut Scene) -> Result<(), UnnamedModel> {
    let real_folder = |file: &Path| file.parent()?.join(".").canonicalize().ok();
    let relative = |model: &Path| {
        let from = real_folder(path)?;
        let to = real_folder(model)?.join(model.file_name()?);
        let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
        let ups = from.components().skip(shared).map(|_| Component::ParentDir);
        (shared > 0).then(|| ups.chain(to.components().skip(shared)).collect::<PathBuf>())
    };
    if let Some(model) = &mut scene.model.file {
        model.path = relative(&model.path).unwrap_or(model.path.clone());
    }
    file::check_writable(scene)
}

/// Writes the whole file or leaves the old one untouched.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_atomically_with(path, |file| file.write_all(bytes))
}

/// As [`write_atomically`], for content that is made as it is written. It goes to a temporary file
/// in the same folder, which takes the name only when it is complete and on the disk.
pub fn write_atomically_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    replace(path, write).map_err(|error| FileError::Write(path.to_owned(), error))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // A link keeps pointing at its file, and the file keeps its permissions.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced, only written to. A folder fails here.
        return write(&mut File::create(&target)?);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut temporary =
        tempfile::Builder::new().prefix(".frustum-lab-").make_in(folder, |path| File::create_new(path))?;
    let mut buffered = BufWriter::new(temporary.as_file_mut());
    write(&mut buffered)?;
    buffered.flush()?;
    drop(buffered);
    if let Some(old) = existing {
        unless_refused(temporary.as_file().set_permissions(old.permissions()))?;
    }
    unless_refused(temporary.as_file().sync_all())?;
    // It is closed first, since a share may not rename an open file. If the rename fails, it is removed.
    rename(&temporary.into_temp_path(), &target)
}

/// A network share or a memory stick may refuse what it does not have, as with permissions or with macOS's
/// full sync. That is no failure to write, as a full disk is.
fn unless_refused(result: io::Result<()>) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    // Rust has no kind for ENOTTY, for macOS's ENOTSUP, or for Windows's ERROR_INVALID_FUNCTION and
    // ERROR_NOT_SUPPORTED.
    const CODES: &[i32] = cfg_select! {
        windows => &[1, 50],
        target_os = "macos" => &[25, 45],
        _ => &[25],
    };
    let is_refusal = |error: &io::Error| {
        matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported)
            || error.raw_os_error().is_some_and(|code| CODES.contains(&code))
    };
    result.or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })
}

/// On Windows, a rename fails for a moment while a virus scanner or a sync client holds either file.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    const ERROR_SHARING_VIOLATION: i32 = 32;
    let is_held = |error: &io::Error| {
        matches!(error.kind(), io::ErrorKind::PermissionDenied | io::ErrorKind::ResourceBusy)
            || cfg!(windows) && error.raw_os_error() == Some(ERROR_SHARING_VIOLATION)
    };
    for attempt in 0..RENAME_RETRIES {
        match fs::rename(from, to) {
            Err(error) if is_held(&error) => std::thread::sleep(FIRST_PAUSE * (1 << attempt)),
            result => return result,
        }
    }
    fs::rename(from, to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_half_way_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scene.toml");
        write_atomically(&path, b"old").unwrap();
        let error = write_atomically_with(&path, |file| {
            file.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("no storage space"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
