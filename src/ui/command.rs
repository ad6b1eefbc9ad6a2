//! What a menu item, a key or a finished job can ask for, and what then happens.

use std::path::PathBuf;

use egui::{Context, ViewportCommand};

use super::App;
use super::dialogs::Dialog;
use super::document::{Document, file_name};
use super::export::{Export, ExportForm};
use super::files::{Outcome, Purpose};
use crate::document::{Scene, file, presets};
use crate::input::{self, Input, Program};
use crate::teaching::lessons::{self, Lesson};
use crate::teaching::practice::Topic;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    New,
    Open,
    Save,
    SaveAs,
    ExportFigure,
    Quit,
    Undo,
    Redo,
    Preset(&'static str),
    Lesson(&'static str),
    AddStep,
    EditLesson,
    NewLesson,
    TryLesson,
    SaveLesson,
    Questions(Option<Topic>),
    MatchPicture,
    Present,
    SwitchTheme,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    FoldDrawer,
    Fit,
    Help,
    /// The lab's keys 1 and 3, in degrees.
    Orbit(f64),
    /// The lab's keys 2 and W.
    Raise(f64),
    SwitchProjection,
    Play,
    /// To the next space, or the last.
    StepSpace(bool),
    /// A clicker's forwards or backwards.
    Page(bool),
    Escape,
}

impl App {
    pub(super) fn obey(&mut self, context: &Context, command: Command) {
        let lab = &mut self.lab;
        let teaching = &mut self.teaching;
        let mut seed = || self.random.below(1 << 30) as u64;
        match command {
            Command::New => self.open(Document::new(Scene::default(), "Untitled", None)),
            Command::Open => self.files.ask(context, Purpose::Open),
            Command::Save | Command::SaveAs => {
                let (purpose, path) = if self.is_writing_lesson() {
                    (Purpose::SaveLesson, self.editor.path.clone())
                } else {
                    (Purpose::SaveScene, self.lab.document.path())
                };
                match path.filter(|_| command == Command::Save) {
                    Some(path) => self.use_path(context, purpose, path),
                    None => self.files.ask(context, purpose),
                }
            }
            Command::ExportFigure => self.dialog = Some(Dialog::Export(ExportForm::new(lab))),
            Command::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo | Command::Redo => lab.undo(command == Command::Undo),
            Command::Preset(name) => {
                if let Some(preset) = lab.report(presets::find(name)) {
                    teaching.leave(lab);
                    lab.open_preset(preset);
                }
            }
            Command::Lesson(name) => {
                if let Some(lesson) = lab.report(lessons::find(name)) {
                    teaching.start_lesson(lab, lesson, 0);
                }
            }
            Command::AddStep => {
                self.editor.add_view(lab);
                teaching.leave(lab);
            }
            Command::EditLesson => {
                if let Some((lesson, step)) =
                    teaching.lesson().filter(|(lesson, _)| **lesson != self.editor.lesson)
                {
                    self.editor.edit(lesson.clone(), step);
                }
                self.editor.is_open = true;
                teaching.leave(lab);
            }
            Command::NewLesson => self.editor.edit(Lesson::default(), 0),
            Command::TryLesson => teaching.start_lesson(lab, self.editor.lesson.clone(), 0),
            Command::SaveLesson => self.files.ask(context, Purpose::SaveLesson),
            Command::Questions(topic) => teaching.start_questions(lab, topic, seed()),
            Command::MatchPicture => teaching.start_matching(lab, seed()),
            Command::Present => lab.is_presenting ^= true,
            Command::Escape if lab.is_presenting => lab.is_presenting = false,
            Command::Escape => (lab.stage.pixel, lab.notice) = (None, None),
            Command::SwitchTheme => self.memory.set(lab, |settings| settings.light_theme ^= true),
            Command::ZoomIn => self.step_zoom(context, 1.0),
            Command::ZoomOut => self.step_zoom(context, -1.0),
            Command::ZoomReset => self.memory.set(lab, |settings| settings.zoom = 1.0),
            Command::FoldDrawer => lab.stage.is_drawer_open ^= true,
            Command::Fit => lab.stage.fit(&lab.document.scene),
            Command::Help => self.dialog = Some(Dialog::Help),
            Command::Orbit(degrees) => lab.document.scene.camera = lab.scene().camera.orbited(degrees),
            Command::Raise(by) => lab.document.scene.camera = lab.scene().camera.raised(by),
            Command::SwitchProjection => lab.toggle_perspective(),
            Command::Play => lab.stage.play_or_pause(&lab.document.scene),
            Command::Page(forwards) if teaching.step(lab, forwards) => {}
            Command::Page(forwards) | Command::StepSpace(forwards) => {
                lab.stage.step(forwards, &lab.document.scene)
            }
        }
    }

    fn open(&mut self, document: Document) {
        self.teaching.leave(&mut self.lab);
        self.lab.open(document);
    }

    pub(super) fn use_path(&mut self, context: &Context, purpose: Purpose, path: PathBuf) {
        let path = std::path::absolute(&path).unwrap_or(path);
        if !path.is_dir() {
            self.files.folder = path.parent().map(Into::into);
        }
        let saved = match purpose {
            Purpose::Open => return self.files.read(context, path),
            Purpose::Figure(figure) => {
                return self.export = Some(Export::start(context, &mut self.files, *figure, path));
            }
            Purpose::SaveScene => {
                file::save(self.lab.scene(), &path).map(|()| self.lab.document.saved_as(path.clone()))
            }
            Purpose::SaveLesson => self.editor.save(&path),
        };
        self.take_outcome(context, Outcome::Written(saved.map(|()| format!("Saved {}", path.display()))));
    }

    pub(super) fn take_outcome(&mut self, context: &Context, outcome: Outcome) {
        match outcome {
            Outcome::Chosen(purpose, path) => self.use_path(context, purpose, path),
            Outcome::NoDialog(purpose) => {
                self.dialog = Some(Dialog::path(purpose, self.files.folder.clone()))
            }
            Outcome::Read(path, Ok(Input::Scene(scene))) => self.open(Document::of_file(*scene, path)),
            Outcome::Read(_, Ok(Input::Lesson(lesson))) => {
                self.teaching.start_lesson(&mut self.lab, lesson, 0)
            }
            Outcome::Read(_, Ok(Input::Program(program))) => {
                let earlier =
                    self.lab.document.program.as_ref().filter(|earlier| earlier.path == program.path);
                // A file that is saved again keeps the camera that the user chose in it.
                let chosen = earlier
                    .map(|earlier| &earlier.reading)
                    .filter(|earlier| earlier.cameras.len() == program.reading.cameras.len());
                let again = chosen.and_then(|earlier| {
                    Program::read(&program.text, program.path.as_deref(), Some(earlier.chosen)).ok()
                });
                self.open(Document::of_program(again.unwrap_or(program)));
            }
            Outcome::Read(path, Ok(Input::Model(model))) => {
                let scene = input::with_model(&self.teaching.own_document(&self.lab).scene, model);
                self.open(Document::new(scene, &file_name(&path), None));
            }
            Outcome::Written(Ok(message)) => self.lab.say(message),
            Outcome::Read(_, Err(fault)) | Outcome::Written(Err(fault)) => self.lab.complain(fault),
            Outcome::Nothing => {}
        }
    }
}
