//! The state that every part of the interface shares.

use std::rc::Rc;
use std::sync::Arc;

use super::document::Document;
use super::stage::Stage;
use super::views::picking;
use crate::document::history::History;
use crate::document::keys::Key;
use crate::document::presets::Preset;
use crate::document::staging::{Look, Staging, Tab};
use crate::document::{Mesh, Param, Scene};
use crate::findings::{ClipCounts, Finding};
use crate::input::all_findings;
use crate::pipeline::{Kind, Projection, Vec2, Vec3};
use crate::render::Palette;
use crate::support::tree::Value;
use crate::teaching::lessons::Control;

pub struct Lab {
    pub document: Document,
    pub history: History<Document>,
    pub stage: Stage,
    pub lights: Lights,
    /// The scene is a lesson's or a question's, not the user's own.
    pub is_borrowed: bool,
    /// For this frame, the camera view shows this in place of the scene.
    pub compared: Option<Scene>,
    /// The controls that a lesson's step asks to try.
    pub featured: Vec<Control>,
    /// A task is waiting to be done, so a one-click fix would give its answer away.
    pub hides_fixes: bool,
    pub notice: Option<Notice>,
    pub palette: &'static Palette,
    pub is_presenting: bool,
    /// The scene before the latest change, so that what changed can stand out.
    pub before: Scene,
    /// The scene when no drag or key was last under way.
    settled: Scene,
    analysis: Option<(Document, Rc<Analysis>)>,
    /// The corner that is followed until the user picks one, and the mesh that it belongs to.
    suggestion: Option<(Arc<Mesh>, [u32; 3], Vec3)>,
    /// The projections and shears that a row of switches of kind has passed through.
    switched: Vec<(Projection, Vec2)>,
}

/// What is derived from a document at some cost.
pub struct Analysis {
    pub census: ClipCounts,
    pub findings: Vec<Finding>,
}

/// A message for the status line. It stays until the scene changes.
pub struct Notice {
    pub text: String,
    pub is_fault: bool,
    about: Scene,
}

/// The parameters under the pointer. Whatever is hovered in one frame is lit everywhere in the next.
#[derive(Default)]
pub struct Lights {
    pub lit: Vec<Param>,
    hovered: Vec<Param>,
}

impl Lights {
    pub fn hover(&mut self, params: &[Param]) {
        self.hovered.extend(params);
    }

    pub fn any(&self, params: &[Param]) -> bool {
        params.iter().any(|param| self.lit.contains(param))
    }

    /// Ends a frame. Returns whether the next one will look different.
    pub fn turn_over(&mut self) -> bool {
        let has_changed = self.hovered != self.lit;
        self.lit = std::mem::take(&mut self.hovered);
        has_changed
    }
}

impl Lab {
    pub fn new(document: Document) -> Self {
        Self {
            history: History::new(document.clone()),
            stage: Stage::new(&document.scene),
            lights: Lights::default(),
            is_borrowed: false,
            compared: None,
            featured: Vec::new(),
            hides_fixes: false,
            notice: None,
            palette: &Palette::DARK,
            is_presenting: false,
            before: document.scene.clone(),
            settled: document.scene.clone(),
            analysis: None,
            suggestion: None,
            switched: Vec::new(),
            document,
        }
    }

    pub fn scene(&self) -> &Scene {
        &self.document.scene
    }

    /// The scene as the views show it: gliding, and with a corner followed while the Vertex tab is open.
    pub fn shown_scene(&mut self) -> Scene {
        let mut scene = self.stage.shown(self.scene());
        if self.stage.pixel.is_some() {
            scene.point = None;
        } else if self.stage.open_tab() == Some(Tab::Vertex) || scene.experiments.similar_triangles {
            scene.point = scene.point.or(Some(self.followed()));
        }
        scene
    }

    /// The followed point, or a well-placed corner while there is none.
    pub fn followed(&mut self) -> Vec3 {
        let scene = &self.document.scene;
        if let Some(point) = scene.point {
            return point;
        }
        let mesh = scene.model.mesh();
        let copies = scene.model.copies();
        self.suggestion.take_if(|(of, counts, _)| !Arc::ptr_eq(of, mesh) || *counts != copies);
        self.suggestion.get_or_insert_with(|| (mesh.clone(), copies, picking::well_placed_corner(scene))).2
    }

    pub fn follow(&mut self, corner: Vec3) {
        self.document.scene.point = Some(corner);
        self.stage.pixel = None;
        // The other two tabs have a use of their own for the point.
        if !matches!(self.stage.open_tab(), Some(Tab::Depth | Tab::Lines)) {
            self.stage.open(Tab::Vertex);
        }
    }

    pub fn analysis(&mut self) -> Rc<Analysis> {
        let document = &self.document;
        self.analysis.take_if(|(of, _)| of != document);
        let analysed = self.analysis.get_or_insert_with(|| {
            let census = ClipCounts::of(&document.scene);
            let findings = all_findings(&document.scene, &census, document.program.as_deref());
            (document.clone(), Rc::new(Analysis { census, findings }))
        });
        analysed.1.clone()
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_fault: false, about: self.scene().clone() });
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_fault: true, about: self.scene().clone() });
    }

    /// Shows the fault, if it is one.
    pub fn report<T>(&mut self, result: Result<T, String>) -> Option<T> {
        result.map_err(|fault| self.complain(fault)).ok()
    }

    /// Another document takes this one's place, as one step of undo.
    pub fn replace(&mut self, document: Document, staging: Staging, glides: bool) {
        let earlier = glides.then(|| self.stage.shown(self.scene()));
        self.stage.set(&document.scene, staging, earlier);
        self.before = document.scene.clone();
        self.settled = document.scene.clone();
        self.document = document;
        self.notice = None;
        self.suggestion = None;
    }

    /// Opens a document, shown in the way that suits it.
    pub fn open(&mut self, document: Document) {
        let tab = document.program.is_some().then_some(Tab::Code);
        let look = Look::suiting(&document.scene);
        self.replace(document, Staging { tab, look, ..Staging::default() }, false);
    }

    pub fn open_preset(&mut self, preset: &Preset) {
        self.replace(Document::new(preset.scene.clone(), &preset.name, None), preset.staging, false);
        self.say(preset.note.clone());
    }

    /// Puts a changed scene in place, and keeps it in the outside view.
    pub fn apply(&mut self, scene: Scene) {
        self.stage.fit(&scene);
        self.document.scene = scene;
    }

    /// Sets a parameter, or says why it cannot be.
    pub fn set(&mut self, param: Param, value: Result<f64, String>) {
        if matches!(param, Param::Point(_)) {
            self.document.scene.point = Some(self.followed());
            self.stage.pixel = None;
        }
        let result = value.and_then(|value| param.set(&mut self.document.scene, value));
        self.report(result.map_err(|fault| format!("{} {fault}.", param.key())));
    }

    pub fn set_key(&mut self, key: &Key, value: &Value) {
        let mut scene = self.scene().clone();
        if self.report(key.set(&mut scene, value, &Default::default())).is_none() {
            return;
        }
        let kind = scene.projection.kind();
        if kind != self.scene().projection.kind() {
            return self.switch_kind(kind);
        }
        if !Arc::ptr_eq(scene.model.mesh(), self.scene().model.mesh()) {
            // The followed corner was the other model's.
            scene.point = None;
            self.stage.fit(&scene);
        }
        self.document.scene = scene;
    }

    /// Switching away and back again restores the very numbers, as in the lab's program.
    pub fn switch_kind(&mut self, kind: Kind) {
        let scene = &mut self.document.scene;
        if self.switched.last() != Some(&(scene.projection, scene.shear)) {
            self.switched = vec![(scene.projection, scene.shear)];
        }
        match self.switched.iter().position(|(projection, _)| projection.kind() == kind) {
            Some(earlier) => (scene.projection, scene.shear) = self.switched.remove(earlier),
            None => scene.switch_kind(kind),
        }
        self.switched.push((scene.projection, scene.shear));
    }

    /// The key V: between ortho and whichever perspective kind was last in use.
    pub fn toggle_perspective(&mut self) {
        let kinds = self.switched.iter().rev().map(|(projection, _)| projection.kind());
        let perspective = kinds.into_iter().find(|kind| *kind != Kind::Ortho).unwrap_or(Kind::Perspective);
        self.switch_kind(if self.scene().projection.kind() == Kind::Ortho {
            perspective
        } else {
            Kind::Ortho
        });
    }

    pub fn undo(&mut self, backwards: bool) {
        let home = self.document.baseline();
        if backwards {
            self.history.undo(&mut self.document)
        } else {
            self.history.redo(&mut self.document)
        }
        if self.document.baseline() != home {
            self.stage.look(&self.document.scene, self.stage.observer.look());
        }
    }

    /// Ends a frame. A drag or a held key is one step of undo, so it settles only at rest.
    pub fn end_frame(&mut self, is_at_rest: bool) {
        self.hides_fixes = false;
        self.compared = None;
        let scene = &self.document.scene;
        self.notice.take_if(|notice| notice.about != *scene);
        if self.settled != *scene {
            self.before = self.settled.clone();
        }
        if is_at_rest {
            self.settled = scene.clone();
            self.history.settle(&self.document);
        }
    }
}
