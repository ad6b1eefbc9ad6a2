//! The files that the user hands over. A page sees no folders, so a scene finds its model by name alone.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use super::page::File;
use super::storage;
use crate::app::input::{Input, InputError};
use crate::app::{Edit, FileEdit};
use crate::document::model::ModelFile;
use crate::document::obj;
use crate::support::progress::Progress;
use crate::support::text;
use crate::support::toml::ValueError;

/// A browser gives a site about 5 MB in all, so a larger model is not kept with unsaved work.
const LARGEST_KEPT: usize = 2 << 20;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{0}: {1}")]
    Read(String, InputError),
    #[error("names {0}, which a page cannot fetch; open that file first, or both together")]
    NotOpened(String),
}

/// The models that have been opened, by their file names.
#[derive(Default)]
pub struct Models {
    parsed: HashMap<String, ModelFile>,
    /// Of those that are small enough to keep.
    pub texts: HashMap<String, String>,
}

impl Models {
    pub fn load(&self, path: &str) -> Result<ModelFile, ValueError> {
        let name = path.rsplit('/').next().unwrap_or(path);
        let stored = || {
            let mesh = obj::parse(&storage::read_model(name)?, &Progress::default()).ok()?;
            Some(ModelFile { path: name.into(), mesh: Arc::new(mesh) })
        };
        let found = self.parsed.get(name).cloned().or_else(stored);
        found.ok_or_else(|| ValueError::other(FileError::NotOpened(name.to_owned())))
    }

    /// Opens one of the files. Models are read first, so that the others can name them.
    pub fn open(&mut self, mut files: Vec<File>) -> Option<Edit> {
        let rank =
            |file: &File| [".obj", ".mtl"].iter().position(|end| file.name.to_lowercase().ends_with(end));
        // A model's materials come along by habit, and are not used.
        if files.len() > 1 {
            files.retain(|file| rank(file) != Some(1));
        }
        files.sort_by_key(|file| rank(file).is_none());
        let mut opened: Option<Edit> = None;
        for File { name, bytes } in files {
            let input = Input::read(
                &bytes[..],
                Some(Path::new(&name)),
                &|path| self.load(path),
                &Progress::default(),
            );
            let input = match input {
                Ok(input) => input,
                Err(error) => return Some(Edit::error(FileError::Read(name, error))),
            };
            if let Input::Model(model) = &input {
                self.parsed.insert(name.clone(), model.clone());
                self.texts.remove(&name);
                let text = (bytes.len() <= LARGEST_KEPT).then(|| text::decode(&bytes).ok()).flatten();
                storage::forget_model(&name);
                self.texts.extend(text.map(|text| (name.clone(), text)));
            }
            opened = Some(FileEdit::Opened(name.into(), input).into());
        }
        opened
    }
}
