//! What the app opens with.

use std::path::PathBuf;
use std::sync::Arc;

use super::document::Document;
use super::input::Program;
use super::watch::{Status, Watch};
use super::{Request, State};
use crate::document::Scene;
use crate::document::history::History;
use crate::document::view_settings::ViewSettings;
use crate::teaching::lessons::{Lesson, Listed};
use crate::watch::{Launch, Run};

#[derive(Clone, Debug, Default)]
pub struct Start {
    pub scene: Scene,
    /// `None` where nothing was asked for, so that unsaved work may come back.
    pub name: Option<String>,
    /// The scene file or the lesson file.
    pub path: Option<PathBuf>,
    /// The scene in the scene file, before `--set` changed it.
    pub baseline: Option<Scene>,
    pub program: Option<Arc<Program>>,
    /// A lesson, and its step from 0.
    pub lesson: Option<(Lesson, usize)>,
    /// The lessons of today's class, of which `lesson` is the first.
    pub class: Vec<Arc<Listed>>,
    pub view: ViewSettings,
    /// A file to read once the window is up, because that takes a while.
    pub large_file: Option<PathBuf>,
    pub is_presenting: bool,
    /// A program that the user has asked to watch.
    pub launch: Option<Launch>,
    /// What it drew, if it has been run already.
    pub run: Option<Run>,
    /// The host sets it. A browser cannot.
    pub can_run_programs: bool,
    /// Where the ids of drafts and the seeds of questions begin. The host takes it from its clock.
    pub seed: u64,
}

impl Start {
    pub(super) fn into_state(self) -> State {
        let mut state = State { counter: self.seed, is_presenting: self.is_presenting, ..State::default() };
        state.editor.id = state.next_number();
        state.view.is_drawer_open = !self.is_presenting;
        state.requests.extend(self.large_file.map(Request::Read));
        let id = state.next_number();
        let name = self.name.as_deref().unwrap_or("Untitled");
        let opened = match self.program {
            _ if self.lesson.is_some() => Document::new(id, Scene::default(), "Untitled", None),
            Some(program) => Document::of_program(id, program),
            None => Document::new(id, self.baseline.unwrap_or(self.scene.clone()), name, self.path.clone()),
        };
        state.document = Document {
            scene: if self.lesson.is_some() { Scene::default() } else { self.scene.clone() },
            ..opened
        };
        state.history = History::new(state.document.clone());
        state.previous_scene = state.scene().clone();
        match self.lesson {
            Some((lesson, step)) if self.class.is_empty() => state.play(lesson, self.path, step),
            _ => state.play_course(self.class, 0, 0),
        }
        state.view.set(&self.scene, self.view, None);
        state.resting_scene = self.scene.clone();
        state.document.scene = self.scene;
        state.can_run_programs = self.can_run_programs;
        match (self.launch, self.run) {
            (Some(launch), Some(run)) => state.watch = Some(Watch::new(launch, run, Status::Paused)),
            (launch, _) => launch.into_iter().for_each(|launch| state.start_watching(launch)),
        }
        state
    }
}
