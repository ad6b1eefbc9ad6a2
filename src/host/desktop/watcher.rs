//! Reads a source file again whenever it is saved. Looking costs no frames.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, SystemTime};

use egui::Context;

use super::files;
use crate::app::input::Input;
use crate::app::{Edit, FileEdit};
use crate::support::progress::Progress;

const LOOK_EVERY: Duration = Duration::from_millis(300);

pub struct Watcher {
    pub path: PathBuf,
    pub edits: Receiver<Edit>,
    stop: Progress,
}

impl Watcher {
    /// The first look reads the file too, since it may have changed while nobody was watching.
    pub fn start(context: &Context, path: &Path) -> Self {
        let (sender, edits) = mpsc::channel();
        let watcher = Self { path: path.to_owned(), edits, stop: Progress::default() };
        let path = path.to_owned();
        let context = context.clone();
        let stop = watcher.stop.clone();
        std::thread::spawn(move || {
            let mut last = None;
            while !stop.is_cancelled() {
                // An editor that saves by renaming leaves a moment with no file.
                if let Some(now) = stamp(&path).filter(|now| Some(*now) != last) {
                    last = Some(now);
                    match files::open(&path, &stop) {
                        Ok(Input::Program(program)) => sender.send(FileEdit::Reloaded(program).into()).ok(),
                        other => other.err().and_then(|error| sender.send(Edit::error(error)).ok()),
                    };
                    context.request_repaint();
                }
                std::thread::sleep(LOOK_EVERY);
            }
        });
        watcher
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}

/// A pipe has none, because it cannot be read twice.
pub fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = std::fs::metadata(path).ok().filter(|metadata| metadata.is_file())?;
    Some((metadata.modified().ok()?, metadata.len()))
}
