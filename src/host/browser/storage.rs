//! Settings, progress and unsaved work in the browser's local storage, as the same texts that the desktop keeps.
//!
//! All tabs share it, and a page may have no locks. So a tab changes a draft only if it is still as that
//! tab last saw it. Otherwise it stores its own version beside the other tab's.

use std::collections::HashMap;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::page;
use crate::app::Edit;
use crate::app::draft::Draft;
use crate::app::records::{Achievement, Score, Settings};
use crate::host::{DRAFT_FORMAT, RECORDS_FORMAT};
use crate::support::toml::{TomlError, check_format, parse};

const SETTINGS: &str = "settings";
const PROGRESS: &str = "progress";
const DRAFTS: &str = "drafts/";
const MODELS: &str = "models/";

#[derive(Debug, thiserror::Error)]
pub enum StorageError {
    #[error("The browser's copy of {0} is not read: {1}")]
    OtherFormat(String, TomlError),
    #[error("The browser's copy of {0} was damaged, and is set aside")]
    Damaged(String),
    #[error("This browser is not keeping your work or your progress, so save what you need. {0}")]
    Refused(String),
    #[error(transparent)]
    Encode(#[from] toml::ser::Error),
}

/// A damaged record is moved aside, and a later version's is left alone.
fn read<T: DeserializeOwned>(key: &str, format: u32) -> Result<Option<T>, StorageError> {
    let Some(text) = page::read(key) else { return Ok(None) };
    check_format(&parse(&text).unwrap_or_default(), format)
        .map_err(|error| StorageError::OtherFormat(key.to_owned(), error))?;
    toml::from_str(&text).map(Some).map_err(|_| {
        if page::write(&format!("damaged/{}/{key}", page::now()), &text).is_none() {
            page::remove(key);
        }
        StorageError::Damaged(key.to_owned())
    })
}

fn write(key: &str, format: u32, record: &impl Serialize) -> Result<(), StorageError> {
    let refusal = page::write(key, &format!("format = {format}\n{}", toml::to_string(record)?));
    refusal.map_or(Ok(()), |reason| Err(StorageError::Refused(reason)))
}

/// Changes what is stored now, so that two tabs add up.
fn update<T>(key: &str, change: impl FnOnce(&mut T)) -> Result<T, StorageError>
where
    T: Default + Serialize + DeserializeOwned,
{
    let mut record = read(key, RECORDS_FORMAT)?.unwrap_or_default();
    change(&mut record);
    write(key, RECORDS_FORMAT, &record).map(|()| record)
}

fn names_under(prefix: &str) -> Vec<String> {
    page::keys().iter().filter_map(|key| key.strip_prefix(prefix)).map(str::to_owned).collect()
}

pub fn read_model(name: &str) -> Option<String> {
    page::read(&format!("{MODELS}{name}"))
}

pub fn forget_model(name: &str) {
    page::remove(&format!("{MODELS}{name}"));
}

fn draft_key(number: u64) -> String {
    format!("{DRAFTS}{number}")
}

/// A draft without what changes when a tab merely looks at it.
fn work(draft: &Draft) -> Draft {
    Draft { id: 0, is_open: false, is_announced: false, ..draft.clone() }
}

/// A draft as this tab last saw it, and the number that it is stored under.
struct Seen {
    number: u64,
    draft: Draft,
}

impl Seen {
    /// Whether it is still stored, and if so, whether another tab has changed it.
    fn is_changed(&self) -> Option<bool> {
        let stored = read::<Draft>(&draft_key(self.number), DRAFT_FORMAT);
        stored.map_or(Some(true), |stored| Some(work(&stored?) != work(&self.draft)))
    }
}

#[derive(Default)]
pub struct Storage {
    /// By the ids that the app knows them by.
    seen: HashMap<u64, Seen>,
    has_reported: bool,
}

impl Storage {
    /// The unsaved work, oldest first, and the edits that bring back the rest or say why not.
    pub fn open(&mut self) -> (Vec<Draft>, Vec<Edit>) {
        let settings =
            read(SETTINGS, RECORDS_FORMAT).map(|stored| stored.map(Settings::checked).map(Edit::Settings));
        let score = read(PROGRESS, RECORDS_FORMAT).map(|stored| stored.map(Edit::Score));
        let records = [settings, score].into_iter().filter_map(Result::transpose);
        let mut edits: Vec<Edit> = records.map(|result| result.unwrap_or_else(Edit::error)).collect();
        let mut drafts: Vec<Draft> = Vec::new();
        for id in names_under(DRAFTS).iter().filter_map(|name| name.parse().ok()) {
            match read::<Draft>(&draft_key(id), DRAFT_FORMAT) {
                Ok(draft) => drafts.extend(draft.map(|draft| Draft { id, ..draft })),
                Err(error) => edits.push(Edit::error(error)),
            }
        }
        drafts.sort_by_key(|draft| draft.id);
        self.seen =
            drafts.iter().map(|draft| (draft.id, Seen { number: draft.id, draft: draft.clone() })).collect();
        (drafts, edits)
    }

    /// The id that a draft will have after a reload.
    pub fn number_of(&self, id: u64) -> Option<u64> {
        self.seen.get(&id).map(|seen| seen.number)
    }

    pub fn write_settings(&mut self, settings: Settings) -> Option<Edit> {
        self.report_once(update(SETTINGS, |stored: &mut Settings| *stored = settings).err()?)
    }

    pub fn add_to_score(&mut self, achievement: &Achievement) -> Option<Edit> {
        let written = update(PROGRESS, |score: &mut Score| score.add(achievement));
        written.map_or_else(|error| self.report_once(error), |score| Some(Edit::Score(score)))
    }

    /// `models` has the texts of model files by name. One is kept for as long as a draft names it.
    pub fn write_drafts(&mut self, drafts: &[Arc<Draft>], models: &HashMap<String, String>) -> Option<Edit> {
        let written = drafts.iter().try_for_each(|draft| self.write_draft(draft));
        page::guard_closing(written.is_err());
        if let Err(error) = written {
            return self.report_once(error);
        }
        for (_, gone) in self.seen.extract_if(|id, _| drafts.iter().all(|draft| draft.id != *id)) {
            if gone.is_changed() == Some(false) {
                page::remove(&draft_key(gone.number));
            }
        }
        let kept = names_under(MODELS);
        if kept.is_empty() && models.is_empty() {
            return None;
        }
        let texts: String =
            names_under(DRAFTS).iter().filter_map(|name| page::read(&format!("{DRAFTS}{name}"))).collect();
        kept.iter().filter(|name| !texts.contains(*name)).for_each(|name| forget_model(name));
        for (name, text) in models.iter().filter(|(name, _)| texts.contains(*name) && !kept.contains(name)) {
            // Without room for it, the draft asks for the file when it is next opened.
            page::write(&format!("{MODELS}{name}"), text);
        }
        None
    }

    fn write_draft(&mut self, draft: &Draft) -> Result<(), StorageError> {
        let mut number = draft.id;
        let mut is_free = page::read(&draft_key(number)).is_none();
        if let Some(seen) = self.seen.get(&draft.id) {
            let is_changed = seen.is_changed();
            // What is only set aside here is another tab's to change or to discard.
            let is_anothers = is_changed != Some(false) && !draft.is_open && work(draft) == work(&seen.draft);
            if is_anothers || is_changed == Some(false) && seen.draft == *draft {
                return Ok(());
            }
            number = seen.number;
            is_free = is_changed != Some(true);
        }
        while !is_free {
            number = number.wrapping_add(1);
            is_free = page::read(&draft_key(number)).is_none();
        }
        write(&draft_key(number), DRAFT_FORMAT, draft)?;
        self.seen.insert(draft.id, Seen { number, draft: draft.clone() });
        Ok(())
    }

    fn report_once(&mut self, error: StorageError) -> Option<Edit> {
        (!std::mem::replace(&mut self.has_reported, true)).then(|| Edit::error(error))
    }
}
