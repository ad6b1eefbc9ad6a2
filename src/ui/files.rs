//! Jobs that may take long, each on a thread of its own: file dialogs, reading and writing.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant, SystemTime};

use egui::Context;

use super::document::file_name;
use super::figure::Figure;
use super::status::Busy;
use crate::input::Input;
use crate::support::progress::Progress;

/// A dialog that answers sooner than this never appeared: the system has no dialog service.
const QUICKEST_PERSON: Duration = Duration::from_millis(700);
const WATCH_EVERY: Duration = Duration::from_millis(300);

/// What a path is being asked for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    SaveScene,
    SaveLesson,
    Figure(Box<Figure>),
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a scene, a lesson, source code or an OBJ model",
            Self::SaveScene => "Save the scene",
            Self::SaveLesson => "Save the lesson",
            Self::Figure(_) => "Save the figure",
        }
    }

    /// The name to suggest, if a file is to be written.
    pub fn suggestion(&self) -> Option<&'static str> {
        match self {
            Self::Open => None,
            Self::SaveScene => Some("scene.toml"),
            Self::SaveLesson => Some("lesson.toml"),
            Self::Figure(figure) => Some(if figure.is_animated() { "figure.gif" } else { "figure.png" }),
        }
    }

    /// The path with the usual ending, if it has none and that would replace no file.
    pub fn complete(&self, path: PathBuf) -> PathBuf {
        let ending = self
            .suggestion()
            .and_then(|name| Path::new(name).extension())
            .filter(|_| path.extension().is_none());
        ending.map(|ending| path.with_extension(ending)).filter(|fuller| !fuller.exists()).unwrap_or(path)
    }
}

pub enum Outcome {
    Chosen(Purpose, PathBuf),
    /// The path must be typed instead.
    NoDialog(Purpose),
    Read(PathBuf, Result<Input, String>),
    /// What to tell the user.
    Written(Result<String, String>),
    Nothing,
}

struct Job {
    what: String,
    progress: Progress,
    outcome: Receiver<Outcome>,
    /// Set for a dialog.
    purpose: Option<Purpose>,
}

#[derive(Default)]
pub struct Files {
    job: Option<Job>,
    watched: Option<Watched>,
    /// The system's dialog has failed to appear, so it is not tried again.
    pub lacks_dialog: bool,
    /// Where a dialog starts: the folder of the last file that was read or written.
    pub folder: Option<PathBuf>,
}

struct Watched {
    path: PathBuf,
    saves: Receiver<()>,
    stop: Progress,
}

impl Drop for Watched {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}

impl Files {
    /// Starts a job in place of any that is running.
    pub fn start(
        &mut self,
        context: &Context,
        what: String,
        work: impl FnOnce(&Progress) -> Outcome + Send + 'static,
    ) {
        let (sender, outcome) = mpsc::channel();
        let progress = Progress::default();
        let context = context.clone();
        if let Some(earlier) =
            self.job.replace(Job { what, progress: progress.clone(), outcome, purpose: None })
        {
            earlier.progress.cancel();
        }
        std::thread::spawn(move || {
            sender.send(work(&progress)).ok();
            context.request_repaint();
        });
    }

    pub fn read(&mut self, context: &Context, path: PathBuf) {
        if path.is_file() {
            self.folder = path.parent().map(Path::to_owned);
        }
        self.start(context, format!("Reading {}", file_name(&path)), move |progress| {
            let input = Input::open(&path, progress);
            Outcome::Read(path, input)
        });
    }

    pub fn ask(&mut self, context: &Context, purpose: Purpose) {
        // A dialog cannot be closed from here, so a second would only stand over the first.
        if self.job.as_ref().is_some_and(|job| job.purpose.is_some()) {
            return;
        }
        let asked = purpose.clone();
        let lacks_dialog = self.lacks_dialog;
        let folder = self.folder.clone();
        self.start(context, "Waiting for the file dialog".to_owned(), move |_| {
            let mut dialog = rfd::FileDialog::new().set_title(asked.title());
            if let Some(folder) = folder {
                dialog = dialog.set_directory(folder);
            }
            let start = Instant::now();
            let path = match asked.suggestion() {
                _ if lacks_dialog => None,
                Some(name) => dialog.set_file_name(name).save_file(),
                None => dialog.pick_file(),
            };
            match path {
                Some(path) => Outcome::Chosen(asked.clone(), asked.complete(path)),
                None if start.elapsed() < QUICKEST_PERSON => Outcome::NoDialog(asked),
                None => Outcome::Nothing,
            }
        });
        if let Some(job) = &mut self.job {
            job.purpose = Some(purpose);
        }
    }

    pub fn busy(&self) -> Option<Busy<'_>> {
        let job = self.job.as_ref()?;
        Some(Busy {
            what: &job.what,
            progress: &job.progress,
            stop: if job.purpose.is_some() { "Type a path instead" } else { "Cancel" },
        })
    }

    /// The outcome of the job, once it has one.
    pub fn poll(&mut self, context: &Context) -> Option<Outcome> {
        let job = self.job.as_ref()?;
        let outcome = match job.outcome.try_recv() {
            _ if job.progress.is_cancelled() => {
                job.purpose.clone().map_or(Outcome::Nothing, Outcome::NoDialog)
            }
            Ok(outcome) => outcome,
            Err(TryRecvError::Disconnected) => Outcome::Written(Err(format!("{} failed", job.what))),
            Err(TryRecvError::Empty) => {
                if job.purpose.is_none() {
                    context.request_repaint_after(Duration::from_millis(100));
                }
                return None;
            }
        };
        self.lacks_dialog |= matches!(outcome, Outcome::NoDialog(_));
        self.job = None;
        Some(outcome)
    }

    /// Reads a file again whenever it is saved. Looking costs no frames.
    pub fn watch(&mut self, context: &Context, path: Option<&Path>) {
        self.watched.take_if(|watched| Some(watched.path.as_path()) != path);
        let Some(path) = path else { return };
        let watched = self.watched.get_or_insert_with(|| {
            let (sender, saves) = mpsc::channel();
            let stop = Progress::default();
            let file = path.to_owned();
            let context = context.clone();
            let stopped = stop.clone();
            let mut last = stamp(&file);
            std::thread::spawn(move || {
                while !stopped.is_cancelled() {
                    std::thread::sleep(WATCH_EVERY);
                    // An editor that saves by renaming leaves a moment with no file.
                    if let Some(now) = stamp(&file).filter(|now| Some(*now) != last) {
                        last = Some(now);
                        sender.send(()).ok();
                        context.request_repaint();
                    }
                }
            });
            Watched { path: path.to_owned(), saves, stop }
        });
        if self.job.is_none() && watched.saves.try_iter().count() > 0 {
            self.read(context, path.to_owned());
        }
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
