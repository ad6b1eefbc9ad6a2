//! What the views show: a frame, and what is marked in it.

use crate::document::order::Reading;
use crate::document::{Experiments, Scene};
use crate::frame::{Frame, Object};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::lines::land_on_plane;
use crate::pipeline::optics::Effect;
use crate::pipeline::placement::translate;
use crate::pipeline::{Chain, Mat4, Morph, Space, Vec2, Vec3, Vec4, point};
use crate::support::numbers::significant;

#[derive(Clone, Debug, PartialEq)]
pub struct Subject {
    pub frame: Frame,
    /// The index of the object in whose space the point and the experiments are given.
    pub selected: usize,
    /// The vertex that is followed through the spaces.
    pub point: Option<Vec3>,
    pub experiments: Experiments,
}

impl Subject {
    pub fn of(scene: &Scene) -> Self {
        let selected = scene.recorded.as_ref().map_or(0, |recorded| recorded.selected);
        Self { frame: scene.frame(), selected, point: scene.point, experiments: scene.experiments }
    }

    pub fn object(&self) -> Option<&Object> {
        self.frame.objects.get(self.selected)
    }

    /// The way from the selected object's space to the window.
    pub fn chain(&self) -> Chain {
        self.frame.chain(self.object().map_or(Mat4::identity(), |object| object.world_from_object))
    }

    /// Where the outside view draws the selected object's space.
    pub fn shown_from_object(&self, morph: &Morph) -> Mat4 {
        let partial = self.object().map(|object| object.partial_model_matrix(morph.position));
        morph.shown_from_world * partial.unwrap_or(Mat4::identity())
    }

    /// Where the camera's picture lies, in view space: lower left, lower right, upper left, upper right.
    pub fn picture_corners(&self) -> [Vec4; 4] {
        let lens = self.frame.lens();
        let Experiments { flattening, plane_distance, optics, .. } = self.experiments;
        let corners = lens.section(if flattening == Flattening::Off {
            lens.projection.volume().near
        } else {
            plane_distance
        });
        corners.map(|corner| if optics.effect == Effect::Pinhole { point(-corner.xyz()) } else { corner })
    }

    /// The outside view is the flat diagram of windowing.
    pub fn shows_diagram(&self, position: f64) -> bool {
        self.experiments.windowing && position == Space::World.position()
    }

    /// A point is drawn where P·V·M puts it, so the camera view can mark it and pick it.
    pub fn is_projective(&self) -> bool {
        self.experiments.optics.effect != Effect::FishEye
    }

    /// A distance from the eye, along each of its axes, within which the objects lie.
    pub fn reach(&self) -> f64 {
        let in_view = |corner: &Vec3| (self.frame.view_from_world * point(*corner)).xyz().amax();
        1.1 * self.frame.corners().iter().map(in_view).fold(1e-9, f64::max)
    }

    /// The radius at which a fish-eye's dome of rays is drawn.
    pub fn dome_radius(&self) -> f64 {
        0.3 * self.reach()
    }

    /// How long the axes of a moving frame are drawn: long enough to come out of the model.
    pub fn axis_length(&self) -> f64 {
        self.object().map_or(1.0, |object| object.bounds().size().amax() * 0.8)
    }

    /// The tips of the frame's axes after each call of the list, done or not, so that stepping through
    /// the list does not move the view.
    pub fn room_for_calls(&self) -> Vec<Vec4> {
        let mut order = self.experiments.order;
        let tips = [Vec3::x(), Vec3::y(), Vec3::z(), -Vec3::repeat(0.5)]
            .map(|axis| point(axis * self.axis_length()));
        let frames = (1..=order.calls().len()).map(|steps| {
            order.steps = steps as f64;
            order.world_from_object(&self.frame.camera())
        });
        frames.flat_map(|frame| tips.map(|tip| frame * tip)).collect()
    }

    /// Other places of the selected object, where it is drawn faintly: each is an M.
    pub fn ghosts(&self) -> Vec<Mat4> {
        let Experiments { order, optics, .. } = self.experiments;
        let model = self.chain().world_from_object;
        let mut ghosts = Vec::new();
        if order.is_on() && (order.reading == Reading::Upwards || order.frame > 1 && !order.load_identity) {
            ghosts = order.trail(&self.frame.camera());
        }
        if optics.effect == Effect::MotionBlur {
            ghosts.extend([-0.5, 0.5].map(|share| translate(optics.motion * share) * model));
        }
        ghosts
    }

    /// The ends of the ray through a pixel that is counted from the lower left.
    pub fn pixel_ray(&self, pixel: Vec2) -> Option<[Vec3; 2]> {
        self.chain().ray(self.frame.window_coordinates(pixel))
    }
}

/// A point and its image on the plane z = −d, in view space.
pub struct SimilarTriangles {
    pub d: f64,
    pub point: Vec3,
    /// There is none for a point in the plane of the eye.
    pub image: Option<Vec3>,
}

impl SimilarTriangles {
    /// For the followed point, or else for a corner of the model. `None` if the figure is switched off.
    pub fn of(subject: &Subject) -> Option<Self> {
        let in_object = subject.point.or_else(|| Some(subject.object()?.bounds().max))?;
        let point = subject.chain().trace(in_object).view.xyz();
        let d = subject.experiments.plane_distance;
        subject.experiments.similar_triangles.then(|| Self { d, point, image: land_on_plane(point, d) })
    }

    pub fn formula(&self) -> String {
        let [d, y, distance] = [self.d, self.point.y, -self.point.z].map(|value| significant(value, 3));
        let result = self.image.map_or("undefined".to_owned(), |image| significant(image.y, 3));
        format!("$y′ = d·y/−z = {d}·{y}/{distance} = {result}$")
    }

    pub fn plane_height(&self) -> f64 {
        let reach = self.d.abs().max(self.point.z.abs());
        let image = self.image.map_or(0.0, |image| image.y.abs().min(reach));
        self.point.y.abs().max(image).max(reach / 3.0) * 1.25
    }

    pub fn key_points(&self) -> Vec<Vec4> {
        let plane = [-0.6, 1.0].map(|side| Vec3::new(0.0, side * self.plane_height(), -self.d));
        let image = self.image.map(|image| image.cap_magnitude(3.0 * self.point.norm().max(self.d.abs())));
        plane.into_iter().chain([self.point]).chain(image).map(point).collect()
    }
}
