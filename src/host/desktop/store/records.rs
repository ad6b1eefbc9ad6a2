//! The small TOML files of the store.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::app::document::file_name;
use crate::host::desktop::files::{self, FileError};
use crate::support::text::{SizeLimit, cause};
use crate::support::toml::{TomlError, check_format, parse};

/// A draft holds source code or a whole lesson.
pub const SIZE_LIMIT: SizeLimit = SizeLimit { megabytes: 64, what: "a stored file" };

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("{}: {}", .0.display(), .1)]
    OtherFormat(PathBuf, Box<TomlError>),
    #[error("{} was damaged, and is now {}", file_name(.0), .1.display())]
    MovedAside(PathBuf, PathBuf),
    #[error("{} is damaged", .0.display())]
    Damaged(PathBuf),
    #[error("cannot write in {}: {}", .0.display(), cause(.1))]
    Folder(PathBuf, io::Error),
    #[error("cannot keep unsaved work in {}: {}", .0.display(), cause(.1))]
    DraftFolder(PathBuf, io::Error),
    #[error("Unsaved work is not being kept: {0}")]
    Drafts(Box<StoreError>),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Encode(#[from] toml::ser::Error),
}

/// A missing file holds the defaults. A damaged one is moved aside, so nothing in it is lost.
pub fn read<T: Default + DeserializeOwned>(path: &Path, format: u32) -> Result<T, StoreError> {
    if !path.exists() {
        return Ok(T::default());
    }
    let text = files::read_text(path, SIZE_LIMIT).ok();
    let entries = text.as_deref().and_then(|text| parse(text).ok()).unwrap_or_default();
    // A later version's file is not damaged, and must stay where that version looks for it.
    check_format(&entries, format).map_err(|error| StoreError::OtherFormat(path.to_owned(), error.into()))?;
    text.and_then(|text| toml::from_str(&text).ok()).ok_or_else(|| {
        let mut names = (1..1000).map(|number| path.with_extension(format!("damaged-{number}")));
        match names.find(|name| !name.exists()).filter(|name| fs::rename(path, name).is_ok()) {
            Some(aside) => StoreError::MovedAside(path.to_owned(), aside),
            None => StoreError::Damaged(path.to_owned()),
        }
    })
}

pub fn write(path: &Path, format: u32, record: &impl Serialize) -> Result<(), StoreError> {
    Ok(files::write_atomically(path, format!("format = {format}\n{}", toml::to_string(record)?).as_bytes())?)
}

/// Changes what is on the disk now, under a lock, so that two running copies add up.
pub fn update<T>(folder: &Path, name: &str, format: u32, change: impl FnOnce(&mut T)) -> Result<T, StoreError>
where
    T: Default + Serialize + DeserializeOwned,
{
    let lock = fs::create_dir_all(folder).and_then(|()| File::create(folder.join("lock")));
    let lock = lock.map_err(|error| StoreError::Folder(folder.to_owned(), error))?;
    // Some network file systems have no locks. The write is atomic all the same.
    lock.lock().ok();
    let mut record = read(&folder.join(name), format)?;
    change(&mut record);
    write(&folder.join(name), format, &record)?;
    Ok(record)
}
