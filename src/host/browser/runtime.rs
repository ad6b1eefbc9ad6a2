//! Runs the app in a page: it shows the interface, does what the app requests, and answers with edits.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use egui::Ui;

use super::export::Export;
use super::files::Models;
use super::page::{self, File};
use super::storage::Storage;
use crate::app::document::file_name;
use crate::app::draft::Draft;
use crate::app::{App, Edit, FileEdit, Job, Purpose, Request, Start};
use crate::document::file;
use crate::gl::Gl;
use crate::host::screen::Shown;
use crate::host::suggested_name;
use crate::teaching::lessons;
use crate::ui::Interface;

#[derive(Debug, thiserror::Error)]
enum BrowserError {
    #[error("A page cannot open {} by itself. Drop the file on it, or use File > Open.", .0.display())]
    NoDisk(PathBuf),
    #[error("The figure was not made: {0}")]
    Figure(std::io::Error),
    #[error("The browser reset its graphics before the figure was finished. Export it again.")]
    FigureLost,
}

pub struct Runtime {
    pub app: App,
    interface: Interface,
    storage: Storage,
    models: Models,
    export: Option<Export>,
    /// What the address bar leads to, and the draft that a reload brings back.
    address: (String, Option<u64>),
}

impl Shown for Runtime {
    fn app(&mut self) -> &mut App {
        &mut self.app
    }

    fn show(&mut self, ui: &mut Ui) {
        self.interface.show(ui, &mut self.app);
        // An answer may bring a request of its own, as a chosen name does.
        let mut requests = VecDeque::from(self.app.take_requests());
        while let Some(request) = requests.pop_front() {
            if let Some(answer) = self.perform(request) {
                self.app.apply(answer);
                requests.extend(self.app.take_requests());
                ui.ctx().request_repaint();
            }
        }
        let job = self.export.as_ref().map(|export| Job {
            what: format!("Writing {}", export.name),
            progress: export.progress.clone(),
            cancel_label: "Cancel",
        });
        if job != self.app.job {
            self.app.apply(Edit::Job(job));
            ui.ctx().request_repaint();
        }
        page::set_title(&self.app.title());
        page::set_full_screen(self.app.is_presenting);
        page::announce(self.app.notice.as_ref().map_or("", |notice| &notice.text));
    }
}

impl Runtime {
    pub fn new() -> Self {
        let mut storage = Storage::default();
        let (drafts, records) = storage.open();
        let seed =
            drafts.iter().map(|draft| draft.id.min(u64::MAX / 2)).fold((page::now() * 1e3) as u64, u64::max);
        let mut runtime = Self {
            app: App::new(Start { seed, ..Start::default() }),
            interface: Interface::default(),
            storage,
            models: Models::default(),
            export: None,
            address: Default::default(),
        };
        // This tab's own scene comes back, or else the newest that was open. So does the newest lesson.
        let own = drafts.iter().find(|draft| page::own_draft() == Some(draft.id.to_string()));
        let newest = |is_lesson: bool| {
            drafts.iter().rfind(|draft| draft.is_open && draft.lesson.is_some() == is_lesson)
        };
        let fragment = page::fragment();
        let reopened =
            [own.or(newest(false)), newest(true)].into_iter().flatten().filter(|_| fragment.is_empty());
        let reopened: Vec<Edit> = reopened.map(|draft| runtime.restore(draft)).collect();
        runtime.app.apply(FileEdit::Adopt(drafts));
        records.into_iter().chain(reopened).for_each(|edit| runtime.app.apply(edit));
        runtime.open_link(fragment);
        runtime
    }

    pub fn open_link(&mut self, fragment: String) {
        if !fragment.is_empty() {
            self.app.apply(Edit::OpenLink(fragment));
        }
        self.address = (self.target_to_reload(), None);
    }

    pub fn open_files(&mut self, files: Vec<File>) {
        self.models.open(files).into_iter().for_each(|edit| self.app.apply(edit));
    }

    /// Does the drawing that is not for the canvas. Returns whether there was any.
    pub fn draw_figure(&mut self, gl: &Gl) -> bool {
        let Some(mut export) = self.export.take() else { return false };
        match export.draw_next(gl) {
            Ok(None) => self.export = Some(export),
            Ok(Some(file)) => {
                page::download(&export.name, &file);
                self.app.apply(Edit::Message(format!("Saved {}", export.name)));
            }
            Err(error) => self.app.apply(Edit::error(BrowserError::Figure(error))),
        }
        true
    }

    pub fn lose_context(&mut self) {
        // The frame in which it was lost may have reported that as an error.
        let edit = self.export.take().map_or(Edit::Dismiss, |_| Edit::error(BrowserError::FigureLost));
        self.app.apply(edit);
    }

    /// Gives the answer, if there is one at once.
    fn perform(&mut self, request: Request) -> Option<Edit> {
        let download = |path: &Path, text: String| page::download(&file_name(path), text.as_bytes());
        match request {
            Request::ChoosePath(Purpose::Open) => page::choose_files(),
            // The browser asks where a download goes, if its user wants to be asked.
            Request::ChoosePath(purpose) => {
                let name = suggested_name(&purpose)?;
                return Some(FileEdit::Chosen(purpose, name.into()).into());
            }
            Request::Read(path) => return Some(Edit::error(BrowserError::NoDisk(path))),
            Request::Restore(draft) => return Some(self.restore(&draft)),
            Request::WriteScene(scene, path) => {
                download(&path, file::to_text(&scene));
                return Some(FileEdit::SceneSaved(path).into());
            }
            Request::WriteLesson(lesson, path) => {
                let text = lessons::file::to_text(&lesson);
                if let Err(error) = file::SIZE_LIMIT.check(text.len()) {
                    return Some(Edit::error(format!("The lesson is {error}")));
                }
                download(&path, text);
                return Some(FileEdit::LessonSaved(path).into());
            }
            Request::WriteFigure(figure, path) => self.export = Some(Export::new(*figure, file_name(&path))),
            Request::WritePage(page, path) => self.export = Some(Export::new(*page, file_name(&path))),
            Request::StoreDrafts(drafts) => {
                let error = self.storage.write_drafts(&drafts, &self.models.texts);
                self.update_address();
                return error;
            }
            Request::StoreSettings(settings) => return self.storage.write_settings(settings),
            Request::StoreAchievement(achievement) => return self.storage.add_to_score(&achievement),
            Request::CancelJob => self.export = None,
            Request::Watch(_) | Request::Quit => {}
        }
        None
    }

    fn restore(&self, draft: &Draft) -> Edit {
        let restored = draft.restore(&|path| self.models.load(path));
        restored.map_or_else(Edit::error, |restored| FileEdit::Restored(restored).into())
    }

    /// A link to what is on show. With unsaved work there is none, so that a reload brings that back.
    fn target_to_reload(&self) -> String {
        let app = &self.app;
        let is_own = app.own_document().is_unsaved() || app.activity.is_some();
        if app.editor.is_changed() || is_own && app.player().is_none() {
            return String::new();
        }
        app.link().target().unwrap_or_default()
    }

    fn update_address(&mut self) {
        let address = (self.target_to_reload(), self.storage.number_of(self.app.own_document().info.id));
        if address != self.address {
            page::set_address(&address.0, address.1.map(|number| number.to_string()));
            self.address = address;
        }
    }
}
