//! The document: everything that a scene file holds. All else is derived from it.

pub mod calls;
pub mod file;
pub mod history;
pub mod keys;
pub mod matrices;
pub mod mesh;
pub mod model;
pub mod obj;
pub mod param;
pub mod presets;
mod shapes;
pub mod staging;

#[cfg(test)]
mod tests;

pub use mesh::Mesh;
pub use model::{Model, Shape, Style};
pub use param::{Param, Step};

use std::sync::Arc;

use crate::pipeline::lerp;
use crate::pipeline::{
    Bounds, Camera, Chain, Depth, Kind, Lens, Morph, Perspective, Projection, Vec2, Vec3, Viewport, Window,
    point,
};
use crate::support::numbers::rounded;

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub model: Model,
    pub camera: Camera,
    pub projection: Projection,
    /// The oblique shear of an ortho. It is zero for the other kinds.
    pub shear: Vec2,
    /// A second projection call, multiplied onto the first for want of a `glLoadIdentity`.
    pub stacked: Option<Projection>,
    pub window: Window,
    /// `None` follows the window.
    pub viewport: Option<Viewport>,
    pub match_aspect: MatchAspect,
    pub depth: Depth,
    /// The vertex that is followed through the spaces, in object space.
    pub point: Option<Vec3>,
    pub experiments: Experiments,
}

/// Which of the two is kept at the other's aspect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MatchAspect {
    #[default]
    Off,
    Viewport,
    Projection,
}

/// What is drawn besides the model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Experiments {
    /// The clipped polygon's new vertices, in both views.
    pub new_vertices: bool,
    /// What the camera would draw if it divided by w before clipping.
    pub divide_first: bool,
    /// Equal steps of stored depth, as slices of the volume.
    pub depth_slices: bool,
    /// The camera view shows the depth buffer instead of the colours.
    pub show_depth_buffer: bool,
    pub vanishing_points: bool,
    pub beads: bool,
    /// The ends of the string of beads, in object space.
    pub bead_ends: [Vec3; 2],
    pub similar_triangles: bool,
    /// d, the distance of the plane in the similar-triangles figure.
    pub plane_distance: f64,
}

impl Default for Experiments {
    fn default() -> Self {
        Self {
            new_vertices: false,
            divide_first: false,
            depth_slices: false,
            show_depth_buffer: false,
            vanishing_points: false,
            beads: false,
            bead_ends: [Vec3::new(4.25, 4.5, -0.75), Vec3::new(-0.25, 4.5, -5.25)],
            similar_triangles: false,
            plane_distance: 2.0,
        }
    }
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            model: Model::default(),
            camera: Camera { eye: Vec3::new(7.0, 5.0, 5.0), at: Vec3::new(2.0, 2.0, -3.0), up: Vec3::y() },
            projection: Projection::default_of(Kind::Perspective),
            shear: Vec2::zeros(),
            stacked: None,
            window: Window { width: 640, height: 640 },
            viewport: None,
            match_aspect: MatchAspect::Off,
            depth: Depth::default(),
            point: None,
            experiments: Experiments::default(),
        }
    }
}

impl Scene {
    /// The arguments of the program's `glViewport`.
    pub fn viewport(&self) -> Viewport {
        self.viewport.unwrap_or(self.window.whole())
    }

    /// The viewport that OpenGL draws into.
    pub fn effective_viewport(&self) -> Viewport {
        self.viewport().effective(self.window)
    }

    pub fn lens(&self) -> Lens {
        Lens::new(self.projection, self.shear, self.stacked, self.depth)
    }

    pub fn chain(&self) -> Chain {
        Chain::new(&self.model.placement, &self.camera, self.lens(), self.viewport(), self.window)
    }

    /// The scene at a position between the spaces: see [`crate::pipeline::Space::position`].
    pub fn morph(&self, position: f64) -> Morph {
        Morph::new(position, &self.model.placement, &self.camera, &self.chain(), self.window)
    }

    /// The corners of the model's box in the world.
    pub fn model_corners(&self) -> [Vec3; 8] {
        let world_from_object = self.model.placement.world_from_object();
        self.model.bounds().corners().map(|corner| (world_from_object * point(corner)).xyz())
    }

    /// The nearest and the farthest distance of the model's box, along the line of sight.
    pub fn model_span(&self) -> [f64; 2] {
        let w = self.camera.frame().w;
        let distances = self.model_corners().map(|corner| (self.camera.eye - corner).dot(&w));
        [f64::min, f64::max].map(|pick| distances.into_iter().reduce(pick).unwrap_or_default())
    }

    /// The window coordinates, in the scene's convention, of a pixel counted from the lower left.
    pub fn window_coordinates(&self, pixel: Vec2) -> Vec2 {
        (self.depth.window_from_gl_window(self.window) * point(pixel.push(0.0))).xy()
    }

    /// The ends, in object space, of the ray through a pixel counted from the lower left.
    pub fn pixel_ray(&self, pixel: Vec2) -> Option<[Vec3; 2]> {
        self.chain().ray(self.window_coordinates(pixel))
    }

    /// The scene with one parameter a little different, to see what depends on it.
    pub fn nudged(&self, param: Param) -> Option<Self> {
        let mut nudged = Self { match_aspect: MatchAspect::Off, ..self.clone() };
        let value = param.get(self)?;
        param.set(&mut nudged, param.snapped(value + value.abs() * 0.01 + 0.613)).ok()?;
        Some(nudged)
    }

    /// A scene on the way from an earlier one to this. What cannot glide is this scene's at once.
    pub fn glided_from(&self, earlier: &Self, fraction: f64) -> Self {
        let mut from = earlier.clone();
        let mut between = self.clone();
        if fraction < 1.0 && Arc::ptr_eq(earlier.model.mesh(), self.model.mesh()) {
            from.switch_kind(self.projection.kind());
            for param in Param::all().into_iter().filter(|param| param.glides()) {
                let ends = param.get(&from).zip(param.get(self)).filter(|(from, to)| from != to);
                if let Some((from, to)) = ends {
                    // A value that is refused stays as it is in this scene.
                    param.set(&mut between, param.snapped(lerp(from, to, fraction))).ok();
                }
            }
        }
        between
    }

    /// Changes the kind of projection and keeps the picture as close as it can.
    pub fn switch_kind(&mut self, kind: Kind) {
        self.projection = self.projection.converted(kind, self.camera.distance());
        if kind != Kind::Ortho {
            self.shear = Vec2::zeros();
        }
        self.keep_aspects_matched();
    }

    /// Does what [`Self::match_aspect`] asks. Every change to an aspect ends with this.
    pub fn keep_aspects_matched(&mut self) {
        match (self.match_aspect, self.projection.aspect(), self.effective_viewport().aspect()) {
            (MatchAspect::Viewport, Some(wanted), _) => {
                self.viewport = Some(self.window.whole().letterboxed(wanted))
            }
            (MatchAspect::Projection, Some(now), Some(wanted)) if (now / wanted - 1.0).abs() > 1e-12 => {
                let matched = self.projection.with_aspect(wanted);
                if matched.arguments().iter().all(|value| value.is_finite()) {
                    self.projection = matched;
                }
            }
            _ => {}
        }
    }

    /// Points a sound perspective camera at the model, whatever its size and place.
    pub fn frame_model(&mut self) {
        let Some(bounds) = Bounds::around(self.model_corners()).filter(|b| b.size().norm().is_finite())
        else {
            return;
        };
        let radius = Some(bounds.size().norm() / 2.0).filter(|radius| radius.is_normal()).unwrap_or(1.0);
        let aspect = self.effective_viewport().aspect().unwrap_or(1.0);
        let lens = Perspective { fovy_degrees: 40.0, aspect, near: 0.0, far: 0.0 };
        let distance = radius / (lens.slope() * aspect.min(1.0)).atan().sin();
        // Numbers that a student could type: three digits of the model's size.
        let unit = 10f64.powf(radius.log10().floor() - 2.0);
        let tidy = |position: Vec3| position.map(|value| rounded((value / unit).round() * unit, 15) + 0.0);
        let eye = bounds.centre() + Vec3::new(0.5, 0.35, 0.8).normalize() * distance;
        self.camera = Camera { eye: tidy(eye), at: tidy(bounds.centre()), up: Vec3::y() };
        let near = rounded((distance - radius) * 0.7, 2);
        let far = rounded((distance + radius) * 1.1, 2);
        self.projection = Projection::Perspective(Perspective { near, far, ..lens });
        self.shear = Vec2::zeros();
        self.stacked = None;
        self.keep_aspects_matched();
    }

    /// The dolly zoom: fovy changes, and the eye moves so that things at the look-at point keep their
    /// size. The near and far planes stay where they are in the world for as long as they can.
    pub fn dolly_zoom(&mut self, fovy_degrees: f64) {
        let Projection::Perspective(before) = self.projection else { return };
        let mut after = Perspective { fovy_degrees, ..before };
        let distance = self.camera.distance();
        let backwards = distance * before.slope() / after.slope() - distance;
        if backwards.is_finite() && distance + backwards > 0.0 {
            after.near = (before.near + backwards).max(before.near.min((distance + backwards) / 100.0));
            after.far = before.far + backwards;
            self.camera.eye += self.camera.frame().w * backwards;
        }
        self.projection = Projection::Perspective(after);
    }
}
