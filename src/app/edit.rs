//! The messages: an [`Edit`] goes into the app, and a [`Request`] comes out of it.

use std::path::PathBuf;
use std::sync::Arc;

use super::draft::Draft;
use super::figure::Figure;
use super::records::{Achievement, Score, Settings};
use super::system::System;
use super::{ActivityEdit, Dialog, EditorEdit, FileEdit, Job, Order, SceneEdit, ViewEdit, WatchEdit};
use crate::document::Scene;
use crate::pipeline::Vec2;
use crate::support::toml::Cause;
use crate::teaching::handouts::Page;
use crate::teaching::lessons::Lesson;

/// Everything that a widget, a key or the host can do to the state.
pub enum Edit {
    /// A frame begins. The size is in the system's points, before the app's own zoom.
    Tick {
        seconds: f64,
        window_size: Vec2,
    },
    /// No button or key is held, so what came before is one step of undo.
    Rest,
    Scene(SceneEdit),
    View(ViewEdit),
    File(FileEdit),
    Activity(ActivityEdit),
    Editor(EditorEdit),
    Watch(WatchEdit),
    Undo,
    Redo,
    /// A clicker's forwards or backwards.
    Page(bool),
    Present,
    Escape,
    SwitchTheme,
    /// By this many tenths.
    Zoom(f64),
    ResetZoom,
    /// Where links lead from now on.
    CourseAddress(String),
    /// What follows `#` in a link.
    OpenLink(String),
    System(System),
    /// As the host has stored them.
    Settings(Settings),
    Score(Score),
    Dialog(Option<Dialog>),
    Job(Option<Job>),
    Message(String),
    Error(Cause),
    Dismiss,
    /// Goes straight on to the host.
    Request(Request),
}

macro_rules! edits_from {
    ($($variant:ident($inner:ty)),*) => {
        $(impl From<$inner> for Edit {
            fn from(inner: $inner) -> Self {
                Self::$variant(inner)
            }
        })*
    };
}

edits_from!(
    Scene(SceneEdit),
    View(ViewEdit),
    File(FileEdit),
    Activity(ActivityEdit),
    Editor(EditorEdit),
    Watch(WatchEdit),
    Request(Request)
);

impl Edit {
    pub fn error(error: impl Into<Cause>) -> Self {
        Self::Error(error.into())
    }
}

/// What only the host can do. It answers with edits.
pub enum Request {
    /// Answered with [`FileEdit::Chosen`].
    ChoosePath(Purpose),
    /// Answered with [`FileEdit::Opened`].
    Read(PathBuf),
    /// Answered with [`FileEdit::SceneSaved`].
    WriteScene(Box<Scene>, PathBuf),
    /// Answered with [`FileEdit::LessonSaved`].
    WriteLesson(Lesson, PathBuf),
    WriteFigure(Box<Figure>, PathBuf),
    WritePage(Box<Page>, PathBuf),
    /// All the unsaved work that there is now.
    StoreDrafts(Vec<Arc<Draft>>),
    /// Answered with [`FileEdit::Restored`], once the models that it names have been fetched.
    Restore(Arc<Draft>),
    StoreSettings(Settings),
    StoreAchievement(Achievement),
    /// Answered with the host's kinds of [`WatchEdit`].
    Watch(Order),
    CancelJob,
    Quit,
}

/// What a path is wanted for.
#[derive(Clone)]
pub enum Purpose {
    Open,
    SaveScene,
    SaveLesson,
    Figure(Box<Figure>),
    Page(Box<Page>),
}
