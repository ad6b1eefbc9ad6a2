//! Opening and saving: presets, files, source code, models and unsaved work.

use std::path::PathBuf;
use std::sync::Arc;

use super::document::{Document, file_name};
use super::draft::{Draft, Restored};
use super::input::{Input, Program, with_model};
use super::{Purpose, Request, State};
use crate::code::ReadError;
use crate::document::model::ModelFile;
use crate::document::presets::Preset;
use crate::document::view_settings::{Tab, ViewDirection, ViewSettings};
use crate::document::{Model, Scene};
use crate::frame::ClipCounts;

pub enum FileEdit {
    New,
    Preset(&'static Preset),
    /// The lesson while its editor is on show, and otherwise the scene.
    Save,
    SaveAs,
    /// Source code that takes the place of any other.
    Paste(String),
    /// The Code tab's text after a keystroke.
    TypeCode(String),
    /// One of the cameras in the code.
    ChooseCamera(usize),
    /// Throws away one piece of the work that was set aside, or all of it.
    Discard(Option<u64>),
    // The rest come from the host.
    Chosen(Purpose, PathBuf),
    Opened(PathBuf, Input),
    /// A source file in which no camera was found.
    Unread(PathBuf, String, ReadError),
    /// The open source file has been saved again.
    Reloaded(Arc<Program>),
    SceneSaved(PathBuf),
    LessonSaved(PathBuf),
    /// The unsaved work of earlier runs.
    Adopt(Vec<Draft>),
    Restored(Restored),
}

/// It has the imports or the includes that a program begins with, and more than a few lines.
pub fn is_whole_program(text: &str) -> bool {
    let is_import = |line: &str| {
        ["import ", "from ", "#include", "use ", "<!DOCTYPE", "<html"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    text.lines().any(is_import) && text.lines().count() >= 5
}

impl State {
    pub(super) fn edit_files(&mut self, edit: FileEdit) {
        match edit {
            FileEdit::New => self.open_scene(Scene::default(), "Untitled", None),
            FileEdit::Preset(preset) => {
                let document = Document::new(self.next_number(), preset.scene.clone(), &preset.name, None);
                self.open(document, preset.view);
                self.show_message(&preset.note);
            }
            FileEdit::Save => self.save(true),
            FileEdit::SaveAs => self.save(false),
            FileEdit::Paste(text) => self.read_code(text, false),
            FileEdit::TypeCode(text) => self.read_code(text, true),
            FileEdit::ChooseCamera(index) => {
                let again = self.document.program.as_ref().and_then(|program| program.with_camera(index));
                again.into_iter().for_each(|program| self.open_program(program, true));
            }
            FileEdit::Discard(id) => self.set_aside.retain(|draft| id.is_some_and(|id| id != draft.id)),
            FileEdit::Chosen(purpose, path) => self.use_path(purpose, path),
            FileEdit::Opened(path, Input::Scene(scene)) => {
                self.open_scene(*scene, &file_name(&path), Some(path))
            }
            FileEdit::Opened(path, Input::Lesson(lesson)) => self.open_lesson(lesson, path),
            FileEdit::Opened(_, Input::Program(program)) => self.open_program(program, false),
            FileEdit::Opened(_, Input::Model(model)) => self.open_model(model),
            FileEdit::Unread(path, text, error) => {
                let mut document =
                    Document::new(self.next_number(), Scene::default(), &file_name(&path), None);
                document.unread_code = Some(Arc::new((text, error)));
                document.unread_path = Some(path.into());
                self.open(document, ViewSettings { tab: Some(Tab::Code), ..ViewSettings::default() });
            }
            FileEdit::Reloaded(program) => self.reload(program),
            FileEdit::SceneSaved(path) => {
                self.show_message(format!("Saved {}", path.display()));
                self.mark_saved(path);
            }
            FileEdit::LessonSaved(path) => {
                let is_left_out = !self.editor.is_step_on_show() && self.document.is_changed();
                let aside = if is_left_out {
                    ". The scene on show is in no step, so it is not in the file."
                } else {
                    ""
                };
                self.show_message(format!("Saved {}{aside}", path.display()));
                self.editor.mark_saved(path, &self.view);
            }
            FileEdit::Adopt(drafts) => self.adopt(drafts),
            FileEdit::Restored(restored) => self.bring_back(restored),
        }
    }

    fn bring_back(&mut self, restored: Restored) {
        let is_waiting = |id: u64| self.set_aside.iter().any(|draft| draft.id == id);
        match restored {
            Restored::Document(document) if is_waiting(document.info.id) => self.open_suitably(*document),
            Restored::Lesson(editor) if is_waiting(editor.id) => self.replace_editor(*editor),
            _ => return,
        }
        let more =
            if self.set_aside.is_empty() { "New scene starts afresh" } else { "Unsaved work has more" };
        self.show_message(format!("Your unsaved work is back. File > {more}."));
    }

    fn save(&mut self, may_use_known_path: bool) {
        let (purpose, path) = match self.is_writing_lesson() {
            true => (Purpose::SaveLesson, self.editor.path.clone()),
            false => (Purpose::SaveScene, self.document.info.path.clone()),
        };
        match path.filter(|_| may_use_known_path) {
            Some(path) => self.use_path(purpose, path),
            None => self.requests.push(Request::ChoosePath(purpose)),
        }
    }

    fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        self.requests.push(match purpose {
            Purpose::Open => Request::Read(path),
            Purpose::SaveScene => Request::WriteScene(Box::new(self.scene().clone()), path),
            Purpose::SaveLesson => Request::WriteLesson(self.editor.lesson.clone(), path),
            Purpose::Figure(figure) => Request::WriteFigure(figure, path),
            Purpose::Page(page) => Request::WritePage(page, path),
        });
    }

    fn open_scene(&mut self, scene: Scene, name: &str, path: Option<PathBuf>) {
        let document = Document::new(self.next_number(), scene, name, path);
        self.open_suitably(document);
    }

    fn open_suitably(&mut self, document: Document) {
        let tab = document.program.is_some().then_some(Tab::Code);
        let direction = ViewDirection::suiting(&document.scene);
        self.open(document, ViewSettings { tab, direction, ..ViewSettings::default() });
    }

    fn read_code(&mut self, text: String, is_revision: bool) {
        self.give_back();
        self.view.writes_code = false;
        self.view.open(Tab::Code);
        match Program::read(&text, None, None) {
            Ok(program) => self.open_program(program, is_revision),
            // What is on the clipboard by mistake must not take the place of the user's code.
            Err(error) if !is_revision && self.document.program.is_some() && !is_whole_program(&text) => {
                self.show_error(format!("The pasted text was not taken: {error}"));
            }
            Err(error) => {
                self.document.unread_code = Some(Arc::new((text, error)));
                self.document.unread_path = None;
            }
        }
    }

    /// It keeps the camera that the user chose in the file.
    fn reload(&mut self, program: Arc<Program>) {
        let Some(earlier) = self.document.program.clone().filter(|earlier| earlier.path == program.path)
        else {
            return;
        };
        if earlier.text != program.text {
            let has_same_cameras = earlier.reading.cameras.len() == program.reading.cameras.len();
            let chosen = has_same_cameras.then(|| program.with_camera(earlier.reading.chosen)).flatten();
            self.open_program(chosen.unwrap_or(program), true);
        }
    }

    /// Code gives only a camera, so the user's own model stays. A revision of the open code goes on in
    /// the same document, unless it would replace values that were changed by hand and are not saved.
    fn open_program(&mut self, program: Arc<Program>, is_revision: bool) {
        let id = self.next_number();
        let own = self.own_document();
        let as_read = own.program.as_ref().map(|earlier| &earlier.reading.scene);
        let is_untouched = |read: &Scene| {
            own.scene == Scene { model: own.scene.model.clone(), point: own.scene.point, ..read.clone() }
        };
        let is_same = is_revision && as_read.is_some_and(|read| is_untouched(read) || !own.is_changed());
        let mut document = Document::of_program(if is_same { own.info.id } else { id }, program);
        if is_same && own.info.path.is_some() {
            document.info = own.info.clone();
        }
        if own.scene.model.file.is_some() || as_read.is_some_and(|read| read.model != own.scene.model) {
            document.scene.model = own.scene.model.clone();
        }
        document.scene.point = own.scene.point.filter(|_| is_same);
        self.open_suitably(document);
    }

    /// A camera from code or from a scene file always stays. One that was set with the sliders stays
    /// if it sees any of the model. Otherwise the model gets a new document and a camera that fits it.
    fn open_model(&mut self, file: ModelFile) {
        self.stop_watching();
        self.give_back();
        let name = file_name(&file.path);
        let Document { scene, program, info, .. } = &self.document;
        let is_stand_in = program.as_ref().is_some_and(|program| program.has_stand_in(scene));
        let placement = if is_stand_in { Default::default() } else { scene.model.placement };
        let model = Model { file: Some(file.clone()), placement, ..scene.model.clone() };
        let kept = Scene { model, point: None, ..scene.clone() };
        let is_set_by_hand =
            (scene.camera, scene.projection) != (info.baseline.camera, info.baseline.projection);
        let is_seen =
            || matches!(ClipCounts::of(&kept.frame()), ClipCounts { inside, cut, .. } if inside + cut > 0);
        if program.is_some() || info.path.is_some() || is_set_by_hand && is_seen() {
            self.view.fit(&kept);
            self.document.scene = kept;
            self.show_message(format!("{name} is seen through your own camera."));
        } else {
            self.open_scene(with_model(scene, file), &name, None);
        }
    }
}
