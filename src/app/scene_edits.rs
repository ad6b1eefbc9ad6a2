//! Changes to the scene on show.

use super::State;
use crate::document::keys::{Key, NO_MODELS};
use crate::document::view_settings::{Tab, ViewDirection};
use crate::document::{Param, Scene};
use crate::pipeline::placement::scale;
use crate::pipeline::{Kind, Projection, Space, Vec3};
use crate::support::numbers::rounded;
use crate::support::toml::Value;
use crate::views::picking;

/// Leaving out glLoadIdentity plays so many frames, slowly enough to follow.
const DRIFT_FRAMES: u32 = 8;
const DRIFT_SECONDS: f64 = 5.0;

pub enum SceneEdit {
    Set(Param, f64),
    /// A choice or a flag.
    SetKey(&'static Key, Value),
    /// Back to the values that the scene was opened with.
    Reset(Vec<Param>),
    /// The scene after a handle has moved, or after a change that no key describes.
    Replace(Box<Scene>),
    /// The scene after a finding's fix.
    Fix(Box<Scene>),
    Follow(Vec3),
    /// Round the look-at point, in degrees. These are the lab's keys 1 and 3.
    Orbit(f64),
    /// Over the look-at point, in degrees.
    Tilt(f64),
    /// The lab's keys 2 and W.
    Raise(f64),
    /// The picture takes in this many times as much.
    Widen(f64),
    /// Between ortho and whichever perspective kind was last in use.
    TogglePerspective,
}

impl State {
    pub(super) fn edit_scene(&mut self, edit: SceneEdit) {
        let scene = &mut self.document.scene;
        match edit {
            SceneEdit::Set(param, value) => self.set(param, value),
            SceneEdit::SetKey(key, value) => self.set_key(key, &value),
            SceneEdit::Reset(params) => self.reset(&params),
            SceneEdit::Replace(changed) => *scene = *changed,
            SceneEdit::Fix(fixed) => {
                *scene = *fixed;
                self.view.fit(scene);
                if self.document.program.is_some() {
                    self.view.open(Tab::Code);
                }
            }
            SceneEdit::Follow(vertex) => {
                scene.point = Some(vertex);
                self.view.pixel = None;
                // The other two tabs have a use of their own for the point.
                if !matches!(self.view.open_tab(), Some(Tab::Depth | Tab::Lines)) {
                    self.view.open(Tab::Vertex);
                }
            }
            SceneEdit::Orbit(degrees) => scene.camera = scene.camera.orbited(degrees),
            SceneEdit::Tilt(degrees) => scene.camera = scene.camera.tilted(degrees),
            SceneEdit::Widen(by) => match &mut scene.matrix {
                Some(typed) => *typed = scale(Vec3::new(1.0 / by, 1.0 / by, 1.0)) * *typed,
                None => {
                    let arguments: Vec<f64> = scene
                        .projection
                        .widened(by)
                        .arguments()
                        .iter()
                        .map(|value| rounded(*value, 6))
                        .collect();
                    if arguments.iter().all(|value| value.is_finite()) {
                        scene.projection = Projection::from_arguments(scene.projection.kind(), &arguments);
                    }
                }
            },
            SceneEdit::Raise(by) => scene.camera = scene.camera.raised(by),
            SceneEdit::TogglePerspective => {
                let mut kinds = self.switched.iter().rev().map(|(projection, _)| projection.kind());
                let perspective = kinds.find(|kind| *kind != Kind::Ortho).unwrap_or(Kind::Perspective);
                let is_ortho = scene.projection.kind() == Kind::Ortho;
                self.switch_kind(if is_ortho { perspective } else { Kind::Ortho });
            }
        }
    }

    fn set(&mut self, param: Param, value: f64) {
        if matches!(param, Param::Point(_)) {
            self.document.scene.point = Some(self.followed());
            self.view.pixel = None;
        }
        if let Err(error) = param.set(&mut self.document.scene, value) {
            self.show_error(format!("{} {error}.", param.key()));
        }
    }

    fn set_key(&mut self, key: &Key, value: &Value) {
        let earlier = self.scene().clone();
        let mut scene = earlier.clone();
        if self.report(key.set(&mut scene, value, NO_MODELS)).is_none() {
            return;
        }

        if scene.projection.kind() != earlier.projection.kind() {
            self.document.scene.matrix = None;
            return self.switch_kind(scene.projection.kind());
        }
        if scene.model.mesh() != earlier.model.mesh() {
            // The followed vertex was the other model's.
            scene.point = None;
            self.view.fit(&scene);
        }
        if scene.experiments.order.load_identity != earlier.experiments.order.load_identity {
            scene.experiments.order.frame = 1;
            if !scene.experiments.order.load_identity {
                self.view.play_from(scene.clone(), DRIFT_SECONDS);
                scene.experiments.order.frame = DRIFT_FRAMES;
            }
        }
        // The similar-triangles figure reads only from the side, in view space.
        let has_figure = scene.experiments.similar_triangles;
        if has_figure != earlier.experiments.similar_triangles {
            scene.point = scene.point.or_else(|| has_figure.then(|| picking::high_vertex(&scene.frame())));
            self.view.look_from(ViewDirection::suiting(&scene), &scene);
            self.view.travel_to(if has_figure { Space::View } else { Space::World }.position(), &scene);
        }
        self.document.scene = scene;
    }

    /// Switching away and back again restores the very numbers, as in the lab's program.
    fn switch_kind(&mut self, kind: Kind) {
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

    /// The values that a reset would give. There are none if the parameters have them already.
    pub fn reset_values(&self, params: &[Param]) -> Vec<(Param, f64)> {
        let mut baseline = self.document.info.baseline.clone();
        baseline.switch_kind(self.scene().projection.kind());
        if Param::VIEWPORT.contains(&params[0]) && baseline.viewport.is_none() {
            baseline.window = self.scene().window;
        }
        let values: Vec<(Param, f64)> =
            params.iter().filter_map(|param| Some((*param, param.get(&baseline)?))).collect();
        let is_back = |(param, value): &(Param, f64)| {
            param.get(self.scene()).is_none_or(|now| (now - value).abs() <= 1e-12 * value.abs())
        };
        if values.iter().all(is_back) { Vec::new() } else { values }
    }

    fn reset(&mut self, params: &[Param]) {
        self.reset_values(params).into_iter().for_each(|(param, value)| self.set(param, value));
        let scene = &mut self.document.scene;
        if self.document.info.baseline.viewport.is_none() && scene.viewport() == scene.window.whole() {
            scene.viewport = None;
        }
    }
}
