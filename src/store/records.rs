//! The settings file and the progress file.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::support::{files, tree};

const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub light_theme: bool,
    pub zoom: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Score {
    pub pictures_matched: u32,
    /// The titles of the lessons that were taken to their last step.
    pub lessons_finished: BTreeSet<String>,
    /// For each kind of question, how many were answered and how many of those rightly.
    pub answered: BTreeMap<String, u32>,
    pub right: BTreeMap<String, u32>,
}

impl Score {
    /// How many questions were right, and how many were answered: of one kind, or of all.
    pub fn of(&self, kind: Option<&str>) -> (u64, u64) {
        let sum = |counts: &BTreeMap<String, u32>| {
            counts
                .iter()
                .filter(|(name, _)| kind.is_none_or(|kind| kind == *name))
                .map(|(_, count)| u64::from(*count))
                .sum()
        };
        (sum(&self.right), sum(&self.answered))
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { light_theme: false, zoom: 1.0 }
    }
}

impl Record for Settings {
    const FILE: &str = "settings.toml";
}

impl Record for Score {
    const FILE: &str = "progress.toml";
}

pub trait Record: Default + Serialize + DeserializeOwned {
    const FILE: &str;

    /// A missing file holds the defaults. A damaged one is moved aside, so nothing in it is lost.
    fn load(folder: &Path) -> Result<Self, String> {
        let path = folder.join(Self::FILE);
        if !path.exists() {
            return Ok(Self::default());
        }
        let text = files::read_text(&path, 1, "a settings file");
        let entries = text.as_deref().ok().and_then(|text| tree::parse(text).ok()).unwrap_or_default();
        // A later version's file is not damaged, and must stay where that version looks for it.
        tree::check_format(&entries, FORMAT).map_err(|fault| format!("{}: {fault}", path.display()))?;
        text.ok().and_then(|text| toml::from_str(&text).ok()).ok_or_else(|| {
            let names = (1..1000).map(|number| path.with_extension(format!("damaged-{number}")));
            match names.into_iter().find(|name| !name.exists()).filter(|name| fs::rename(&path, name).is_ok())
            {
                Some(aside) => format!("{} was damaged, and is now {}", Self::FILE, aside.display()),
                None => format!("{} is damaged", path.display()),
            }
        })
    }

    /// Changes what is on the disk now, under a lock, so that two running copies add up.
    fn update(folder: &Path, change: impl FnOnce(&mut Self)) -> Result<Self, String> {
        let lock = fs::create_dir_all(folder).and_then(|()| File::create(folder.join("lock")));
        let lock =
            lock.map_err(|error| format!("cannot write in {}: {}", folder.display(), files::cause(&error)))?;
        // Some network file systems have no locks. The write is atomic all the same.
        lock.lock().ok();
        let mut record = Self::load(folder)?;
        change(&mut record);
        let text = toml::to_string(&record).map_err(|error| error.to_string())?;
        files::write_atomically(&folder.join(Self::FILE), format!("format = {FORMAT}\n{text}").as_bytes())?;
        Ok(record)
    }
}
