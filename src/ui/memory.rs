//! The app's side of [`crate::store`]: what is remembered, and bringing unsaved work back.

use std::path::{Path, PathBuf};

use super::document::Document;
use super::lab::Lab;
use super::teaching::editor::Editor;
use crate::document::keys::Context;
use crate::document::{Scene, file};
use crate::input::Program;
use crate::store::{Keeper, Record, Score, Settings, Work};
use crate::support::files;
use crate::teaching::lessons;

/// Without a folder it remembers for this run only.
#[derive(Default)]
pub struct Memory {
    folder: Option<PathBuf>,
    keeper: Option<Keeper>,
    pub settings: Settings,
    pub score: Score,
    /// A folder that cannot be written is complained of once.
    has_complained: bool,
}

impl Memory {
    /// With an editor, unsaved work from an earlier run comes back into it and into the lab.
    pub fn open(folder: PathBuf, lab: &mut Lab, mut editor: Option<&mut Editor>) -> Self {
        let keeper =
            Keeper::start(&folder, |work| editor.as_mut().is_some_and(|editor| restore(work, lab, editor)));
        let settings = lab.report(Settings::load(&folder));
        let score = lab.report(Score::load(&folder));
        let mut settings = settings.unwrap_or_default();
        settings.zoom = if settings.zoom.is_finite() { settings.zoom.clamp(0.5, 3.0) } else { 1.0 };
        Self {
            has_complained: keeper.is_err(),
            keeper: lab.report(keeper),
            settings,
            score: score.unwrap_or_default(),
            folder: Some(folder),
        }
    }

    pub fn set(&mut self, lab: &mut Lab, change: impl Fn(&mut Settings)) {
        change(&mut self.settings);
        let written = self
            .folder
            .as_ref()
            .map(|folder| Settings::update(folder, |stored| *stored = self.settings.clone()));
        self.complain(lab, written.and_then(Result::err));
    }

    pub fn score(&mut self, lab: &mut Lab, change: impl Fn(&mut Score)) {
        match self.folder.as_ref().map(|folder| Score::update(folder, &change)) {
            Some(Ok(stored)) => self.score = stored,
            unwritten => {
                change(&mut self.score);
                self.complain(lab, unwritten.and_then(Result::err));
            }
        }
    }

    /// Hands over what is not saved. It is written only if it has changed.
    pub fn keep(&mut self, document: &Document, editor: &Editor) {
        let Some(keeper) = &mut self.keeper else { return };
        let pasted = document.program.as_ref().filter(|program| program.path.is_none());
        let is_worth_keeping =
            (document.is_changed() || pasted.is_some()) && file::check_writable(&document.scene).is_ok();
        let scene = is_worth_keeping.then(|| file::to_text(&document.scene, None));
        keeper.keep(Work {
            origin: document
                .path()
                .filter(|_| scene.is_some())
                .map(|path| path.to_string_lossy().into_owned()),
            scene,
            lesson: editor.is_changed().then(|| lessons::file::to_text(&editor.lesson, None)),
            code: pasted.map(|program| program.text.clone()),
        });
    }

    pub fn report_faults(&mut self, lab: &mut Lab) {
        let fault = self.keeper.as_ref().and_then(Keeper::fault);
        self.complain(lab, fault.map(|fault| format!("Unsaved work is not being kept: {fault}")));
    }

    fn complain(&mut self, lab: &mut Lab, fault: Option<String>) {
        if let Some(fault) = fault.filter(|_| !self.has_complained) {
            self.has_complained = true;
            lab.complain(fault);
        }
    }
}

/// Returns whether the work could be used. If not, it stays on the disk as it is.
fn restore(work: &Work, lab: &mut Lab, editor: &mut Editor) -> bool {
    let scene = work.scene.as_ref().map(|text| file::parse(text, &Context::default())).transpose();
    let lesson = work.lesson.as_ref().map(|text| lessons::file::parse(text, &Context::default())).transpose();
    let both = scene
        .and_then(|scene| Ok((scene, lesson?)))
        .map_err(|fault| format!("Unsaved work cannot be brought back yet: {fault}"));
    let Some((scene, lesson)) = lab.report(both) else { return false };
    if let Some(scene) = scene {
        let program = work.code.as_ref().and_then(|text| Program::read(text, None, None).ok());
        let mut document = match (program, &work.origin) {
            (Some(program), _) => Document::of_program(program),
            (None, Some(path)) => {
                Document::of_file(on_disk(Path::new(path)).unwrap_or_default(), path.into())
            }
            (None, None) => Document::new(Scene::default(), "Untitled", None),
        };
        document.scene = scene;
        lab.open(document);
    }
    if let Some(lesson) = lesson {
        editor.lesson = lesson;
        editor.is_open = true;
    }
    lab.say("Your unsaved work is back. File > New scene starts afresh.");
    true
}

fn on_disk(path: &Path) -> Option<Scene> {
    let text = files::read_text(path, file::MOST_MEGABYTES, "a scene file").ok()?;
    file::parse(&text, &Context { folder: path.parent()?.to_owned(), ..Context::default() }).ok()
}
