//! What the app keeps between runs, in a folder of its own: settings, progress and unsaved work.
//!
//! None of it is needed to run. A folder that cannot be written costs one message and nothing else.

mod drafts;
mod format_1;
mod records;

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::geometry::Geometry;
use crate::app::Edit;
use crate::app::draft::Draft;
use crate::app::records::{Achievement, Score, Settings};
use crate::host::RECORDS_FORMAT;
use drafts::DraftFolder;
use records::StoreError;

const SETTINGS: &str = "settings.toml";
const PROGRESS: &str = "progress.toml";
const WINDOW: &str = "window.toml";

/// `FRUSTUM_LAB_HOME`, or the system's place for such data.
pub fn default_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("FRUSTUM_LAB_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(dirs::data_local_dir()?.join("frustum-lab")))
}

/// It is wanted before there is a window to show an error in, and its loss needs no message.
pub fn read_geometry(home: &Path) -> Geometry {
    records::read(&home.join(WINDOW), RECORDS_FORMAT).unwrap_or_default()
}

/// Without a folder it keeps nothing.
#[derive(Default)]
pub struct Store {
    home: Option<PathBuf>,
    pub drafts: Option<DraftFolder>,
    /// What went wrong while it was opened.
    errors: Vec<StoreError>,
    has_reported: bool,
}

impl Store {
    /// Also gives the unsaved work of earlier runs, oldest first. New ids count up from `last_id`.
    pub fn open(home: Option<PathBuf>, last_id: &mut u64) -> (Self, Vec<Draft>) {
        let mut store = Self { home, ..Self::default() };
        let Some(home) = &store.home else { return (store, Vec::new()) };
        match DraftFolder::open(home, last_id, &mut store.errors) {
            Ok((folder, found)) => (Self { drafts: Some(folder), ..store }, found),
            Err(error) => (Self { errors: vec![error], has_reported: true, ..store }, Vec::new()),
        }
    }

    /// The settings and the score, and any error so far.
    pub fn read_records(&mut self) -> Vec<Edit> {
        let Some(home) = &self.home else { return Vec::new() };
        let settings =
            records::read(&home.join(SETTINGS), RECORDS_FORMAT).map(Settings::checked).map(Edit::Settings);
        let score = records::read(&home.join(PROGRESS), RECORDS_FORMAT).map(Edit::Score);
        let results = [settings, score].into_iter().chain(self.errors.drain(..).map(Err));
        results.map(|result| result.unwrap_or_else(Edit::error)).collect()
    }

    pub fn write_settings(&mut self, settings: Settings) -> Option<Edit> {
        let written =
            records::update(self.home.as_ref()?, SETTINGS, RECORDS_FORMAT, |stored: &mut Settings| {
                *stored = settings
            });
        self.report_once(written.err()?)
    }

    pub fn write_geometry(&mut self, geometry: Geometry) {
        if let Some(home) = &self.home {
            records::update(home, WINDOW, RECORDS_FORMAT, |stored: &mut Geometry| *stored = geometry).ok();
        }
    }

    /// Answers with the whole score, to which another running copy may have added.
    pub fn add_to_score(&mut self, achievement: &Achievement) -> Option<Edit> {
        let written = records::update(self.home.as_ref()?, PROGRESS, RECORDS_FORMAT, |score: &mut Score| {
            score.add(achievement)
        });
        written.map_or_else(|error| self.report_once(error), |score| Some(Edit::Score(score)))
    }

    pub fn write_drafts(&mut self, drafts: Vec<Arc<Draft>>) {
        if let Some(folder) = &mut self.drafts {
            folder.write(drafts);
        }
    }

    /// Why the drafts could not be written, if they could not.
    pub fn error(&mut self) -> Option<Edit> {
        let error = self.drafts.as_ref()?.errors.try_iter().last()?;
        self.report_once(error)
    }

    fn report_once(&mut self, error: StoreError) -> Option<Edit> {
        (!std::mem::replace(&mut self.has_reported, true)).then(|| Edit::error(error))
    }
}
