//! Unsaved work as text, which is how it is set aside and how the host stores it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::State;
use super::document::{Document, DocumentInfo};
use super::editor::Editor;
use super::input::{InputError, Program};
use crate::document::keys::{KEYS, LoadModel};
use crate::document::{Scene, file};
use crate::support::names::excerpt;
use crate::teaching::lessons;

/// A scene or a lesson. It is parsed only when it is asked for, so one whose model is missing stays.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Draft {
    /// It rises with time. The host stores it as the name of the draft's file.
    #[serde(skip)]
    pub id: u64,
    pub name: String,
    /// What tells it apart from others of that name.
    pub summary: String,
    /// The file that Save writes to.
    pub path: Option<String>,
    /// It was being worked on, so the next start opens it.
    pub is_open: bool,
    /// A start has already said that it is there.
    pub is_announced: bool,
    /// The text of a lesson file. The other texts are then empty.
    pub lesson: Option<String>,
    pub step: usize,
    /// The texts of two scene files: as it is, and as it was opened or last saved.
    pub scene: String,
    pub baseline: String,
    pub code: Option<String>,
    pub code_path: Option<String>,
    /// Which of the code's cameras is shown.
    pub camera: Option<usize>,
    pub unread_code: Option<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("Unsaved work cannot be brought back yet: {0}")]
pub struct RestoreError(InputError);

pub enum Restored {
    Document(Box<Document>),
    Lesson(Box<Editor>),
}

fn path_text(path: Option<&Path>) -> Option<String> {
    path.map(|path| path.to_string_lossy().into_owned())
}

/// A model from standard input cannot be fetched again, so the rest is kept without it.
fn storable(scene: &Scene) -> Scene {
    let mut stored = scene.clone();
    stored.model.file.take_if(|_| file::check_writable(scene).is_err());
    stored
}

impl Draft {
    pub fn of_document(document: &Document) -> Self {
        let DocumentInfo { id, name, path, baseline } = &*document.info;
        let program = document.program.as_deref();
        let changes = KEYS.iter().filter_map(|key| {
            let value = key.get(&document.scene).filter(|now| Some(now) != key.get(baseline).as_ref())?;
            Some(format!("{} {}", key.split().1, value.brief()))
        });
        let first_call =
            program.and_then(|program| program.reading.origins.first()).map(|origin| origin.text.clone());
        Self {
            id: *id,
            name: name.clone(),
            summary: excerpt(&changes.chain(first_call).collect::<Vec<String>>().join(", ")),
            path: path_text(path.as_deref()),
            scene: file::to_text(&storable(&document.scene)),
            baseline: file::to_text(&storable(baseline)),
            code: program.map(|program| program.text.clone()),
            code_path: path_text(program.and_then(|program| program.path.as_deref())),
            camera: program.map(|program| program.reading.chosen),
            unread_code: document.unread_code.as_ref().map(|unread| unread.0.clone()),
            ..Self::default()
        }
    }

    pub fn of_editor(editor: &Editor) -> Self {
        let mut lesson = editor.lesson.clone();
        lesson.steps.iter_mut().for_each(|step| step.scene = storable(&step.scene));
        Self {
            id: editor.id,
            name: lesson.title.clone(),
            summary: format!(
                "lesson of {} step{}",
                lesson.steps.len(),
                if lesson.steps.len() == 1 { "" } else { "s" }
            ),
            path: path_text(editor.path.as_deref()),
            lesson: Some(lessons::file::to_text(&lesson)),
            step: editor.selected,
            ..Self::default()
        }
    }

    pub fn restore(&self, load: LoadModel) -> Result<Restored, RestoreError> {
        self.parse(load).map_err(RestoreError)
    }

    fn parse(&self, load: LoadModel) -> Result<Restored, InputError> {
        let path = self.path.as_ref().map(PathBuf::from);
        if let Some(text) = &self.lesson {
            let editor = Editor::unsaved(self.id, lessons::file::parse(text, load)?, path, self.step);
            return Ok(Restored::Lesson(Box::new(editor)));
        }
        let baseline = file::parse(&self.baseline, load).unwrap_or_default();
        let read = |text: &str| Program::read(text, self.code_path.as_deref().map(Path::new), self.camera);
        // Should a later version fail to read the code, its text still comes back.
        let unread = |text: &String| Some(Arc::new((text.clone(), read(text).err()?)));
        Ok(Restored::Document(Box::new(Document {
            unread_path: None,
            scene: file::parse(&self.scene, load)?,
            program: self.code.as_deref().and_then(|text| read(text).ok()),
            unread_code: self.unread_code.iter().chain(&self.code).find_map(unread),
            info: Arc::new(DocumentInfo { id: self.id, name: self.name.clone(), path, baseline }),
        })))
    }
}

impl State {
    /// All unsaved work, open or not.
    pub(super) fn drafts(&self) -> Vec<Arc<Draft>> {
        let scene =
            Some(self.own_document()).filter(|document| document.is_unsaved()).map(Draft::of_document);
        let lesson = self.editor.is_changed().then(|| Draft::of_editor(&self.editor));
        let open = scene.into_iter().chain(lesson).map(|draft| Arc::new(Draft { is_open: true, ..draft }));
        self.set_aside.iter().cloned().chain(open).collect()
    }

    pub(super) fn put_aside(&mut self, draft: Draft) {
        self.show_message(format!(
            "Your work on “{}” is kept under File > Unsaved work.",
            excerpt(&draft.name)
        ));
        self.set_aside.push(Arc::new(draft));
    }

    /// Takes in what earlier runs have left.
    pub(super) fn adopt(&mut self, drafts: Vec<Draft>) {
        if drafts.iter().any(|draft| !draft.is_announced) {
            self.show_message("Work that you did not save is kept under File > Unsaved work.");
        }
        self.set_aside
            .extend(drafts.into_iter().map(|draft| Arc::new(Draft { is_announced: true, ..draft })));
    }
}
