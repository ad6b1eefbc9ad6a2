//! The app's state, and [`App::apply`], the one function that changes it.
//!
//! ```text
//! ui ──Edit──> App::apply ──> State ──> ui
//! host <─Request─┘   ^
//!  └───────Edit──────┘
//! ```
//!
//! Undo, the keeping of unsaved work and the lessons' tasks all hang on that function.

pub mod activity;
mod analysis;
pub mod document;
pub mod draft;
mod edit;
pub mod editor;
pub mod figure;
mod files;
pub mod input;
pub mod link;
pub mod records;
mod scene_edits;
mod start;
mod state;
pub mod system;
pub mod view_state;
pub mod watch;

pub use activity::ActivityEdit;
pub use analysis::Analysis;
pub use edit::{Edit, Purpose, Request};
pub use editor::EditorEdit;
pub use files::{FileEdit, is_whole_program};
pub use scene_edits::SceneEdit;
pub use start::Start;
pub use state::{Dialog, Job, State};
pub use view_state::ViewEdit;
pub use watch::{Order, WatchEdit};

/// It lends the state out for reading only.
pub struct App {
    state: State,
}

impl std::ops::Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl App {
    pub fn new(start: Start) -> Self {
        Self { state: start.into_state() }
    }

    pub fn apply(&mut self, edit: impl Into<Edit>) {
        let state = &mut self.state;
        let earlier = state.document.clone();
        match edit.into() {
            // These two come with every frame, and change no document unless a lesson moves it.
            Edit::Tick { seconds, window_size } => {
                state.tick(seconds, window_size);
                if !state.advance_demonstration(seconds) {
                    return;
                }
            }
            Edit::Rest if state.is_demonstrating() => return,
            Edit::Rest => return state.rest(),
            Edit::Scene(edit) if state.watch.is_some() => state.edit_watched_scene(edit),
            Edit::Scene(edit) => state.edit_scene(edit),
            Edit::Watch(edit) => state.edit_watch(edit),
            Edit::View(edit) => state.view.apply(edit, &state.scene().clone()),
            Edit::File(edit) => state.edit_files(edit),
            Edit::Activity(edit) => state.edit_activity(edit),
            Edit::Editor(edit) => state.edit_lesson(edit),
            Edit::Undo => state.step_through_history(false),
            Edit::Redo => state.step_through_history(true),
            Edit::Page(forwards) => state.page(forwards),
            Edit::Present => state.is_presenting ^= true,
            Edit::Escape => state.escape(),
            Edit::SwitchTheme => state.change_settings(|settings| settings.light_theme ^= true),
            Edit::Zoom(tenths) => state.step_zoom(tenths),
            Edit::ResetZoom => state.change_settings(|settings| settings.zoom = 1.0),
            Edit::Settings(settings) => state.settings = settings,
            Edit::CourseAddress(address) => {
                state.change_settings(|settings| settings.course_address = Some(address))
            }
            Edit::OpenLink(fragment) => state.open_link(&fragment),
            Edit::System(system) => state.system = system,
            Edit::Score(score) => state.score = score,
            Edit::Dialog(dialog) => state.dialog = dialog,
            Edit::Job(job) => state.job = job,
            Edit::Message(text) => state.show_message(text),
            Edit::Error(error) => state.show_error(error),
            Edit::Dismiss => state.notice = None,
            Edit::Request(request) => state.requests.push(request),
        }
        state.after_edit(&earlier);
    }

    /// What the edits since the last call ask of the host.
    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.state.requests)
    }
}
