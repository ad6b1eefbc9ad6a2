//! Everything that a scene file holds: one model, and the arguments of the calls that show it.

use std::sync::Arc;

use super::order::Order;
use super::{Model, Param};
use crate::frame::{Calls, Frame};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::{Effect, Optics};
use crate::pipeline::placement::rotate_z;
use crate::pipeline::{
    Camera, Chain, Depth, Kind, Lens, Mat4, MatchAspect, Perspective, Projection, Vec2, Vec3, Viewport,
    Window, lerp,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub model: Model,
    pub camera: Camera,
    pub projection: Projection,
    /// The oblique shear of an ortho. It is zero for the other kinds.
    pub shear: Vec2,
    /// A second projection call, multiplied onto the first for want of a `glLoadIdentity`.
    pub stacked: Option<Projection>,
    /// P as it was typed, which takes the place of the calls above.
    pub matrix: Option<Mat4>,
    pub window: Window,
    /// `None` follows the window.
    pub viewport: Option<Viewport>,
    pub match_aspect: MatchAspect,
    pub depth: Depth,
    /// The vertex that is followed through the spaces, in object space.
    pub point: Option<Vec3>,
    pub experiments: Experiments,
    /// What a running program drew. It takes the place of the model and the calls, which then hold the
    /// nearest values. No file holds it.
    pub recorded: Option<Recorded>,
}

#[derive(Clone, Debug)]
pub struct Recorded {
    pub frame: Arc<Frame>,
    /// The object whose space the followed vertex is in.
    pub selected: usize,
}

/// A recorded frame is large and never changes, so it is compared by identity.
impl PartialEq for Recorded {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.frame, &other.frame) && self.selected == other.selected
    }
}

/// What is drawn besides the model, and the lecture's other ways to draw it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Experiments {
    /// The outside view has the camera's picture on the near plane.
    pub near_picture: bool,
    /// The outside view measures the sides on the near plane, and the angle that they span.
    pub marks_sides: bool,
    /// The outside view measures the labs' a, R and h.
    pub marks_orbit: bool,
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
    /// d, the distance of the picture plane in the similar-triangles figure and in a flattening.
    pub plane_distance: f64,
    pub order: Order,
    /// The outside view shows how the near face is moved and scaled onto the viewport.
    pub windowing: bool,
    /// How many of those three steps are done.
    pub windowing_steps: f64,
    pub flattening: Flattening,
    /// How far the outside view has squashed the model onto the plane, from 0 to 1.
    pub squash: f64,
    /// The bounding spheres, and what culling makes of them.
    pub culling: bool,
    /// The grid, the centres and the true edges over a small window's pixels.
    pub pixel_grid: bool,
    pub optics: Optics,
}

impl Default for Experiments {
    fn default() -> Self {
        Self {
            near_picture: true,
            marks_sides: false,
            marks_orbit: false,
            new_vertices: false,
            divide_first: false,
            depth_slices: false,
            show_depth_buffer: false,
            vanishing_points: false,
            beads: false,
            bead_ends: [Vec3::new(4.25, 4.5, -0.75), Vec3::new(-0.25, 4.5, -5.25)],
            similar_triangles: false,
            plane_distance: 2.0,
            order: Order::default(),
            windowing: false,
            windowing_steps: 3.0,
            flattening: Flattening::Off,
            squash: 1.0,
            culling: false,
            pixel_grid: false,
            optics: Optics::default(),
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
            matrix: None,
            window: Window { width: 640, height: 640 },
            viewport: None,
            match_aspect: MatchAspect::Off,
            depth: Depth::default(),
            point: None,
            experiments: Experiments::default(),
            recorded: None,
        }
    }
}

impl Scene {
    /// What a program with these calls draws.
    pub fn frame(&self) -> Frame {
        if let Some(recorded) = &self.recorded {
            return Frame::clone(&recorded.frame);
        }
        let Self { camera, projection, shear, stacked, viewport, match_aspect, .. } = *self;
        let Experiments { order, flattening, plane_distance, optics, .. } = self.experiments;
        let upside_down = (optics.effect == Effect::Pinhole).then(|| rotate_z(180.0));
        let calls = Calls {
            look_at: Some(camera),
            projection: self.matrix.is_none().then_some(projection),
            shear,
            stacked,
            multiplied: upside_down.into_iter().chain(flattening.matrix(plane_distance)).reduce(|a, b| a * b),
            viewport,
            match_aspect,
        };
        let mut object = self.model.object();
        if order.is_on() {
            object.placement = None;
            object.world_from_object = order.world_from_object(&camera);
        }
        let frame = Frame::new(vec![object], self.window, self.depth, calls);
        let typed = self.matrix.map(|typed| calls.multiplied.map_or(typed, |last| typed * last));
        Frame { clip_from_view: typed.unwrap_or(frame.clip_from_view), ..frame }
    }

    /// This scene with a frame's calls, or with the nearest ones where those are not known.
    pub fn with_calls_of(&self, frame: &Frame) -> Self {
        let Frame { window, depth, calls: Calls { shear, stacked, viewport, match_aspect, .. }, .. } = *frame;
        let placement = frame.objects.first().and_then(|object| object.placement).unwrap_or_default();
        let model = Model { placement, ..self.model.clone() };
        let camera = frame.camera();
        let projection = frame.projection();
        // A typed matrix and a flattening last as long as the frame has them.
        let matrix = self.matrix.filter(|_| frame.calls.projection.is_none());
        let projection = if matrix.is_some() { self.projection } else { projection };
        let mut experiments = self.experiments;
        if frame.calls.multiplied.is_none() {
            experiments.flattening = Flattening::Off;
        }
        Self {
            model,
            camera,
            projection,
            shear,
            stacked,
            matrix,
            window,
            viewport,
            match_aspect,
            depth,
            experiments,
            recorded: None,
            ..*self
        }
    }

    /// The scene after some `--set` arguments, which are set apart by spaces.
    #[cfg(test)]
    pub fn with(mut self, settings: &str) -> Self {
        let settings: Vec<&str> = settings.split_whitespace().collect();
        super::keys::apply_settings(&mut self, &settings, super::keys::NO_MODELS).unwrap();
        self
    }

    /// The arguments of the program's `glViewport`.
    pub fn viewport(&self) -> Viewport {
        self.viewport.unwrap_or(self.window.whole())
    }

    /// The viewport that OpenGL draws into.
    pub fn effective_viewport(&self) -> Viewport {
        self.viewport().effective(self.window)
    }

    pub fn lens(&self) -> Lens {
        self.frame().lens()
    }

    /// P as it was typed or as the sliders make it, before any experiment is multiplied onto it.
    pub fn plain_projection(&self) -> Mat4 {
        self.matrix.unwrap_or_else(|| {
            Lens::new(self.projection, self.shear, self.stacked, self.depth).clip_from_view()
        })
    }

    pub fn chain(&self) -> Chain {
        let frame = self.frame();
        let selected = frame.objects.get(self.recorded.as_ref().map_or(0, |recorded| recorded.selected));
        frame.chain(selected.map_or(Mat4::identity(), |object| object.world_from_object))
    }

    /// The scene with one parameter a little different, to see what depends on it.
    pub fn nudged(&self, param: Param) -> Option<Self> {
        let mut nudged = Self { match_aspect: MatchAspect::Off, ..self.clone() };
        let value = param.get(self)?;
        param.set(&mut nudged, param.snapped(value + value.abs() * 0.01 + 0.613)).ok()?;
        Some(nudged)
    }

    /// A scene on the way from an earlier one to this. What cannot move smoothly is this scene's at once.
    pub fn interpolated_from(&self, earlier: &Self, fraction: f64) -> Self {
        let mut from = earlier.clone();
        let mut between = self.clone();
        if fraction < 1.0 && earlier.model.mesh() == self.model.mesh() {
            from.switch_kind(self.projection.kind());
            for param in Param::all().into_iter().filter(|param| param.is_continuous()) {
                let ends = param.get(&from).zip(param.get(self)).filter(|(from, to)| from != to);
                if let Some((from, to)) = ends {
                    // A value that is refused stays as it is in this scene.
                    param.set(&mut between, param.snapped(lerp(from, to, fraction))).ok();
                }
            }
            // Setting an argument ends a typed matrix, but this scene has it.
            between.matrix = between.matrix.or(self.matrix);
        }
        between
    }

    /// Changes the kind of projection and keeps the picture as close as it can.
    pub fn switch_kind(&mut self, kind: Kind) {
        let is_other = kind != self.projection.kind();
        self.projection = self.projection.converted(kind, self.camera.distance());
        self.matrix.take_if(|_| is_other);
        if kind != Kind::Ortho {
            self.shear = Vec2::zeros();
        }
        self.keep_aspects_matched();
    }

    /// Every change to an aspect ends with this.
    pub fn keep_aspects_matched(&mut self) {
        self.match_aspect.apply(&mut self.projection, &mut self.viewport, self.window);
    }

    pub fn fit_camera_to_model(&mut self) {
        *self = self.with_calls_of(&self.frame().with_calls(Frame::fit_camera));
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
            self.camera.eye += self.camera.basis().w * backwards;
        }
        self.projection = Projection::Perspective(after);
    }
}
