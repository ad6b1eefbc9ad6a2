//! All that the interface shows, and the bookkeeping that follows every edit.

use std::cell::OnceCell;
use std::fmt::Display;
use std::sync::Arc;

use super::activity::{Activity, ClassFiles};
use super::document::{Document, Parked};
use super::draft::Draft;
use super::editor::Editor;
use super::records::{Score, Settings};
use super::system::System;
use super::view_state::ViewState;
use super::watch::Watch;
use super::{Analysis, Request};
use crate::document::Scene;
use crate::document::history::History;
use crate::document::view_settings::Tab;
use crate::pipeline::{Projection, Vec2, Vec3};
use crate::support::progress::Progress;
use crate::views::{Palette, picking};
use crate::watch::Launch;

#[derive(Default)]
pub struct State {
    /// The document on show.
    pub document: Document,
    pub history: History<Document>,
    /// The user's own document, while a lesson's or a question's scene is on show.
    pub(super) parked: Option<Parked>,
    /// Unsaved work that is not open, oldest first.
    pub set_aside: Vec<Arc<Draft>>,
    pub view: ViewState,
    pub activity: Option<Activity>,
    pub(super) class_files: ClassFiles,
    pub editor: Editor,
    pub watch: Option<Watch>,
    pub can_run_programs: bool,
    /// Its Python and its arguments hold for the next run of the same file.
    pub(super) last_launch: Option<Launch>,
    pub settings: Settings,
    pub score: Score,
    pub system: System,
    pub is_presenting: bool,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub job: Option<Job>,
    /// The scene before the latest change, so that what changed can stand out.
    pub previous_scene: Scene,
    /// The scene at the last rest.
    pub(super) resting_scene: Scene,
    /// The projections and shears that a run of switches of kind has passed through.
    pub(super) switched: Vec<(Projection, Vec2)>,
    pub(super) window_size: Vec2,
    /// The last number that was used for a draft's id or a question's seed.
    pub(super) counter: u64,
    /// There has been an edit since the unsaved work was last handed to the host.
    pub(super) is_dirty: bool,
    pub(super) requests: Vec<Request>,
    pub(super) analysis: OnceCell<Analysis>,
    pub(super) closeness: OnceCell<f64>,
    /// The vertex that is followed until the user picks one.
    pub(super) default_vertex: OnceCell<Vec3>,
}

/// A message for the status line. It stays until the scene changes.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    about: Scene,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Help,
    CopyLink,
    CourseAddress,
    Export,
    /// The lessons and their steps, to jump to.
    Outline,
    Class,
    Worksheet,
}

/// Something that the host is doing in the background.
#[derive(Clone)]
pub struct Job {
    pub what: String,
    pub progress: Progress,
    /// What the button that stops it says.
    pub cancel_label: &'static str,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.what == other.what
    }
}

impl State {
    /// The scene on show.
    pub fn scene(&self) -> &Scene {
        self.watch.as_ref().map_or(&self.document.scene, |watch| &watch.scene)
    }

    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| match &self.watch {
            Some(watch) => Analysis::of_watch(watch),
            None => Analysis::of(self.scene(), self.document.program.as_deref()),
        })
    }

    pub fn palette(&self) -> &'static Palette {
        if self.settings.light_theme { &Palette::LIGHT } else { &Palette::DARK }
    }

    /// The followed point, or a well-placed vertex while there is none.
    pub fn followed(&self) -> Vec3 {
        let frame = || self.watch.as_ref().map_or_else(|| self.scene().frame(), Watch::selection);
        let default = || *self.default_vertex.get_or_init(|| picking::default_vertex(&frame()));
        self.scene().point.unwrap_or_else(default)
    }

    /// The scene as the views show it: in transition, and with a vertex followed while its tab is open.
    pub fn shown_scene(&self) -> Scene {
        let mut scene = self.view.interpolated(self.scene());
        if self.view.pixel.is_some() {
            scene.point = None;
        } else if self.view.open_tab() == Some(Tab::Vertex) || scene.experiments.similar_triangles {
            scene.point = scene.point.or(Some(self.followed()));
        }
        scene
    }

    /// The window's title.
    pub fn title(&self) -> String {
        let is_changed = match self.editor.is_step_on_show() {
            true => self.editor.is_changed(),
            false => self.document.is_changed() && self.activity.is_none(),
        };
        format!("{}{} - Frustum Lab", self.document.info.name, if is_changed { "*" } else { "" })
    }

    pub(super) fn show_message(&mut self, text: impl Display) {
        self.notice =
            Some(Notice { text: text.to_string(), is_error: false, about: self.document.scene.clone() });
    }

    pub(super) fn show_error(&mut self, error: impl Display) {
        self.notice =
            Some(Notice { text: error.to_string(), is_error: true, about: self.document.scene.clone() });
    }

    /// Shows the error, if it is one.
    pub(super) fn report<T>(&mut self, result: Result<T, impl Display>) -> Option<T> {
        result.map_err(|error| self.show_error(error)).ok()
    }

    pub(super) fn next_number(&mut self) -> u64 {
        self.counter = self.counter.wrapping_add(1);
        self.counter
    }

    pub(super) fn escape(&mut self) {
        if !std::mem::take(&mut self.is_presenting) {
            self.view.pixel = None;
            self.notice = None;
        }
    }

    pub(super) fn tick(&mut self, seconds: f64, window_size: Vec2) {
        self.view.advance(seconds);
        self.window_size = window_size;
    }

    /// Brings what is derived from the document up to date with it.
    pub(super) fn after_edit(&mut self, earlier: &Document) {
        if self.document.info.id != earlier.info.id || self.document.code() != earlier.code() {
            self.stop_watching();
        }
        let scene = &self.document.scene;
        if self.document != *earlier {
            self.analysis.take();
            self.closeness.take();
        }
        if (scene.model.mesh(), scene.model.count) != (earlier.scene.model.mesh(), earlier.scene.model.count)
        {
            self.default_vertex.take();
        }
        if self.resting_scene != *scene {
            self.previous_scene = self.resting_scene.clone();
        }
        self.notice.take_if(|notice| notice.about != *scene);
        self.editor.follow(scene, &self.view);
        self.is_dirty = true;
    }

    /// A drag passes through many scenes. Only the one that it ends in is undone, judged and stored.
    pub(super) fn rest(&mut self) {
        self.resting_scene = self.document.scene.clone();
        self.history.commit(&self.document);
        self.judge_activity();
        if std::mem::take(&mut self.is_dirty) {
            self.requests.push(Request::StoreDrafts(self.drafts()));
        }
    }
}
