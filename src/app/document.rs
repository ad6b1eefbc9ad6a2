//! The scene that is being worked on, where it came from, and how one document takes another's place.
//!
//! The user's own document leaves the screen in only two ways. [`State::switch_to`] sets it aside if it
//! is unsaved, and [`State::borrow`] parks it until it comes back.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::State;
use super::draft::Draft;
use super::input::Program;
use crate::code::ReadError;
use crate::document::history::History;
use crate::document::view_settings::ViewSettings;
use crate::document::{Param, Scene};

/// One step of undo.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub scene: Scene,
    /// The source code that the scene was read from.
    pub program: Option<Arc<Program>>,
    /// Later text in the Code tab, and why it cannot be read.
    pub unread_code: Option<Arc<(String, ReadError)>>,
    /// The file that the unread text came from. It may be a program that can still be run.
    pub unread_path: Option<Arc<Path>>,
    pub info: Arc<DocumentInfo>,
}

#[derive(Clone, Debug, Default)]
pub struct DocumentInfo {
    /// The same in every step of undo, and in the document's draft.
    pub id: u64,
    pub name: String,
    /// The scene file that Save writes to.
    pub path: Option<PathBuf>,
    /// As it was opened or last saved. Reset goes back to it.
    pub baseline: Scene,
}

/// What the user was doing before a lesson or a question took the screen.
pub(super) struct Parked {
    document: Document,
    history: History<Document>,
    view: ViewSettings,
}

impl Document {
    pub fn new(id: u64, scene: Scene, name: &str, path: Option<PathBuf>) -> Self {
        let info = DocumentInfo { id, name: name.to_owned(), path, baseline: scene.clone() };
        Self { scene, info: Arc::new(info), ..Self::default() }
    }

    pub fn of_program(id: u64, program: Arc<Program>) -> Self {
        let name = program.path.as_deref().map_or("Pasted code".to_owned(), file_name);
        Self { program: Some(program.clone()), ..Self::new(id, program.reading.scene.clone(), &name, None) }
    }

    pub fn is_changed(&self) -> bool {
        self.scene != self.info.baseline
    }

    /// It holds something that no file does.
    pub fn is_unsaved(&self) -> bool {
        self.is_changed() || self.program.as_ref().is_some_and(|program| program.path.is_none())
    }

    /// What the Code tab shows.
    pub fn code(&self) -> &str {
        let unread = self.unread_code.as_ref().map(|unread| &unread.0);
        unread.or(self.program.as_ref().map(|program| &program.text)).map_or("", String::as_str)
    }

    /// The file that holds the Code tab's text.
    pub fn code_path(&self) -> Option<&Path> {
        match self.unread_code {
            Some(_) => self.unread_path.as_deref(),
            None => self.program.as_ref()?.path.as_deref(),
        }
    }

    /// The source code did not say what this is.
    pub fn is_unknown(&self, param: Param) -> bool {
        self.program.as_ref().is_some_and(|program| program.reading.unknown.contains(&param))
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        let program = |document: &Self| document.program.as_ref().map(Arc::as_ptr);
        (self.info.id, &self.scene, &self.unread_code) == (other.info.id, &other.scene, &other.unread_code)
            && program(self) == program(other)
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl State {
    /// The user's own document, whether or not it is on show.
    pub fn own_document(&self) -> &Document {
        self.parked.as_ref().map_or(&self.document, |parked| &parked.document)
    }

    /// Makes a document the user's own, as one step of undo.
    pub(super) fn open(&mut self, document: Document, view: ViewSettings) {
        self.give_back();
        self.history.commit(&self.document);
        self.prepare_for(&document.scene, view, false);
        self.switch_to(document);
    }

    pub(super) fn step_through_history(&mut self, forwards: bool) {
        self.history.commit(&self.document);
        let Some(document) = (if forwards { self.history.redo() } else { self.history.undo() }) else {
            return;
        };
        if document.info.baseline != self.document.info.baseline {
            self.view.look_from(self.view.observer.direction(), &document.scene);
        }
        self.switch_to(document);
    }

    fn switch_to(&mut self, document: Document) {
        let id = document.info.id;
        let earlier = std::mem::replace(&mut self.document, document);
        self.set_aside.retain(|draft| draft.id != id);
        if earlier.info.id != id && earlier.is_unsaved() {
            self.put_aside(Draft::of_document(&earlier));
        }
    }

    /// Shows a scene that is not the user's own. Undo does not reach behind it.
    pub(super) fn borrow(&mut self, scene: Scene, name: &str, view: ViewSettings) {
        self.stop_watching();
        let own_view = self.view.settings(self.scene());
        self.prepare_for(&scene, view, true);
        self.view.is_drawer_open = view.tab.is_some();
        let borrowed = Document::new(self.next_number(), scene, name, None);
        let history = std::mem::replace(&mut self.history, History::new(borrowed.clone()));
        let document = std::mem::replace(&mut self.document, borrowed);
        self.parked.get_or_insert(Parked { document, history, view: own_view });
        self.editor.step_view = None;
    }

    /// Ends whatever has borrowed the screen.
    pub(super) fn give_back(&mut self) {
        let Some(Parked { document, history, view }) = self.parked.take() else { return };
        self.prepare_for(&document.scene, view, false);
        self.view.is_drawer_open = view.tab.is_some();
        self.document = document;
        self.history = history;
        self.activity = None;
        self.editor.step_view = None;
    }

    /// Forgets what belonged to the last scene.
    fn prepare_for(&mut self, scene: &Scene, view: ViewSettings, is_animated: bool) {
        self.watch = None;
        let earlier = is_animated.then(|| self.view.interpolated(self.scene()));
        self.view.set(scene, view, earlier);
        self.previous_scene = scene.clone();
        self.resting_scene = scene.clone();
        self.notice = None;
        self.default_vertex.take();
    }

    /// Every step of undo learns of the save, so that undo neither forgets it nor saves over another file.
    pub(super) fn mark_saved(&mut self, path: PathBuf) {
        let id = self.document.info.id;
        let info = Arc::new(DocumentInfo {
            id,
            name: file_name(&path),
            path: Some(path),
            baseline: self.scene().clone(),
        });
        let states = self.history.states_mut().chain([&mut self.document]);
        states.filter(|document| document.info.id == id).for_each(|document| document.info = info.clone());
    }
}
