//! Runs the app: it shows the interface, does what the app requests, and answers with edits.

use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Context, Ui, ViewportCommand};

use super::export::Export;
use super::files;
use super::jobs::Running;
use super::path_dialog::PathDialog;
use super::python::Session;
use super::store::Store;
use super::watcher::Watcher;
use crate::app::document::file_name;
use crate::app::draft::Draft;
use crate::app::input::{InputError, SOURCE_LIMIT};
use crate::app::{App, Edit, FileEdit, Order, Request, Start, is_whole_program};
use crate::code::{Language, ReadError};
use crate::gl::Gl;
use crate::support::progress::Progress;
use crate::ui::Interface;

/// How often a progress bar moves.
const PROGRESS_EVERY: Duration = Duration::from_millis(100);

pub struct Runtime {
    pub app: App,
    pub interface: Interface,
    pub store: Store,
    pub path_dialog: PathDialog,
    running: Option<Running>,
    export: Option<Export>,
    watcher: Option<Watcher>,
    session: Option<Session>,
    /// What the window was last told.
    title: String,
    is_full_screen: bool,
}

impl Runtime {
    /// `home` is the folder for settings, progress and unsaved work.
    pub fn new(mut start: Start, home: Option<PathBuf>) -> Self {
        let (mut store, drafts) = Store::open(home, &mut start.seed);
        let mut path_dialog = PathDialog::default();
        start.path.iter().for_each(|path| path_dialog.remember_folder_of(path));
        // The newest scene and the newest lesson that were open come back, unless something else was asked for.
        let newest = |is_lesson: bool| {
            drafts.iter().rfind(|draft| draft.is_open && draft.lesson.is_some() == is_lesson)
        };
        let reopened = [false, true].into_iter().filter_map(newest).filter(|_| start.name.is_none());
        let reopened: Vec<Edit> = reopened.map(|draft| restore(draft, &Progress::default())).collect();

        let mut app = App::new(Start { can_run_programs: true, ..start });
        app.apply(FileEdit::Adopt(drafts));
        store.read_records().into_iter().chain(reopened).for_each(|edit| app.apply(edit));
        let interface = Interface::default();
        let title = String::new();
        Self {
            app,
            interface,
            store,
            path_dialog,
            running: None,
            export: None,
            watcher: None,
            session: None,
            title,
            is_full_screen: false,
        }
    }

    /// One frame.
    pub fn show(&mut self, ui: &mut Ui) {
        let context = &ui.ctx().clone();
        self.take_news(context);
        self.interface.show(ui, &mut self.app);
        self.serve(context);
        if let Some(answer) = self.path_dialog.show(context, self.app.palette()) {
            self.app.apply(answer);
            self.serve(context);
        }
        self.session.take_if(|_| self.app.watch.is_none());
        self.tell_app_of_job(context);
        let title = self.app.title();
        if std::mem::replace(&mut self.title, title.clone()) != title {
            context.send_viewport_cmd(ViewportCommand::Title(title));
        }
        if std::mem::replace(&mut self.is_full_screen, self.app.is_presenting) != self.app.is_presenting {
            context.send_viewport_cmd(ViewportCommand::Fullscreen(self.app.is_presenting));
        }
    }

    /// Does the drawing that is not for the window. Returns whether there is more.
    pub fn draw_figure(&mut self, gl: &Gl) -> bool {
        self.export.take_if(|export| !export.draw_next(gl));
        self.export.is_some()
    }

    /// Applies what other threads have finished, and starts on a file that was dropped.
    fn take_news(&mut self, context: &Context) {
        let source = self.app.document.program.as_ref().and_then(|program| program.path.as_deref());
        // A program that is being watched is run again instead.
        let source = source.filter(|_| self.app.watch.is_none());
        self.watcher.take_if(|watcher| Some(watcher.path.as_path()) != source);
        if let Some(path) = source.filter(|_| self.watcher.is_none()) {
            self.watcher = Some(Watcher::start(context, path));
        }
        self.session.iter().flat_map(Session::news).for_each(|edit| self.app.apply(edit));
        let finished = self.running.as_ref().and_then(Running::poll);
        self.running.take_if(|_| finished.is_some());
        let reloaded = self.watcher.iter().flat_map(|watcher| watcher.edits.try_iter());
        reloaded.chain(finished).chain(self.store.error()).for_each(|edit| self.app.apply(edit));
        if let Some(path) =
            context.input(|input| input.raw.dropped_files.last().map(|file| file.path().to_owned()))
        {
            self.app.apply(Request::Read(path));
        }
    }

    fn tell_app_of_job(&mut self, context: &Context) {
        let job = self.running.as_ref().map(|running| running.job.clone()).or_else(|| self.path_dialog.job());
        if job != self.app.job {
            self.app.apply(Edit::Job(job));
            context.request_repaint();
        } else if self.running.is_some() {
            context.request_repaint_after(PROGRESS_EVERY);
        }
    }

    fn serve(&mut self, context: &Context) {
        for request in self.app.take_requests() {
            if let Some(answer) = self.perform(context, request) {
                self.app.apply(answer);
                context.request_repaint();
            }
        }
    }

    /// Gives the answer, if there is one at once.
    fn perform(&mut self, context: &Context, request: Request) -> Option<Edit> {
        if let Request::Read(path)
        | Request::WriteScene(_, path)
        | Request::WriteLesson(_, path)
        | Request::WritePage(_, path)
        | Request::WriteFigure(_, path) = &request
        {
            self.path_dialog.remember_folder_of(path);
        }
        match request {
            Request::ChoosePath(purpose) => self.path_dialog.ask(context, purpose),
            Request::Read(path) => {
                let what = format!("Reading {}", file_name(&path));
                self.running = Some(Running::start(context, what, move |progress| read(path, progress)));
            }
            Request::Restore(draft) => {
                let what = format!("Reading {}", draft.name);
                self.running = Some(Running::start(context, what, move |progress| restore(&draft, progress)));
            }
            Request::WriteScene(scene, path) => {
                return Some(
                    files::write_scene(*scene, &path)
                        .map_or_else(Edit::error, |()| FileEdit::SceneSaved(path).into()),
                );
            }
            Request::WriteLesson(lesson, path) => {
                return Some(
                    files::write_lesson(lesson, &path)
                        .map_or_else(Edit::error, |()| FileEdit::LessonSaved(path).into()),
                );
            }
            Request::WriteFigure(figure, path) => {
                (self.export, self.running) = Some(Export::start(context, *figure, path)).unzip();
            }
            Request::WritePage(page, path) => {
                (self.export, self.running) = Some(Export::start(context, *page, path)).unzip();
            }
            Request::StoreDrafts(drafts) => self.store.write_drafts(drafts),
            Request::StoreSettings(settings) => return self.store.write_settings(settings),
            Request::StoreAchievement(achievement) => return self.store.add_to_score(&achievement),
            Request::Watch(order) => match (&self.session, order) {
                (Some(session), order) => session.order(order),
                (None, Order::Start(launch)) => self.session = Some(Session::start(context, launch)),
                (None, _) => {}
            },
            Request::CancelJob if self.running.is_some() => self.running = None,
            Request::CancelJob => self.path_dialog.switch_to_typing(),
            Request::Quit => context.send_viewport_cmd(ViewportCommand::Close),
        }
        None
    }
}

/// The window may close in the middle of a drag, before there has been a rest.
impl Drop for Runtime {
    fn drop(&mut self) {
        self.app.apply(Edit::Rest);
        for request in self.app.take_requests() {
            if let Request::StoreDrafts(drafts) = request {
                self.store.write_drafts(drafts);
            }
        }
    }
}

/// A Python program may have its camera in another file. It is opened all the same, so that it can be run.
fn unread_python(path: &Path, error: &files::FileError) -> Option<(String, ReadError)> {
    let files::FileError::Read(_, error) = error else { return None };
    let InputError::Program(cause @ ReadError::NoCamera(Language::Python)) = &**error else { return None };
    let text = files::read_text(path, SOURCE_LIMIT).ok().filter(|text| is_whole_program(text))?;
    Some((text, cause.clone()))
}

fn read(path: PathBuf, progress: &Progress) -> Edit {
    let whole = files::absolute(&path);
    match files::open(&path, progress) {
        Ok(input) => FileEdit::Opened(whole, input).into(),
        Err(error) => unread_python(&path, &error)
            .map_or_else(|| Edit::error(error), |(text, cause)| FileEdit::Unread(whole, text, cause).into()),
    }
}

fn restore(draft: &Draft, progress: &Progress) -> Edit {
    let restored = draft.restore(&files::models_in(Path::new(""), progress));
    restored.map_or_else(Edit::error, |restored| FileEdit::Restored(restored).into())
}
