//! Where things are in the outside view: a frame and its camera, seen by an observer, in any space.

use super::camera_view::Canvas;
use super::drawing::{Drawing, Pen, ScreenTransform};
use super::observer::{ARROW, ObserverView};
use super::{Colour, Palette, Subject};
use crate::document::{Experiments, Param};
use crate::findings::{Finding, Severity};
use crate::frame::{Frame, Object};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::spaces::MIN_SHOWN_W;
use crate::pipeline::{Mat4, Morph, Space, Vec2, Vec4};

/// What is to stand out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Emphasis {
    /// Hovered or dragged, anywhere in the interface.
    pub highlighted: Vec<Param>,
    /// The cause of the first finding.
    pub cause: Option<Param>,
    /// How many steps of V's construction to draw, from 1 to 4.
    pub construction: Option<usize>,
    /// A pixel, counted from the lower left, whose ray is shown.
    pub pixel: Option<Vec2>,
}

impl Emphasis {
    /// The cause of the first finding, unless that is only a note.
    pub fn of_findings(findings: &[Finding]) -> Self {
        let first = findings.first().filter(|finding| finding.severity != Severity::Note);
        Self { cause: first.and_then(|finding| finding.cause.first().copied()), ..Self::default() }
    }
}

pub struct OutsideView<'a> {
    pub subject: &'a Subject,
    pub morph: Morph,
    pub observer: ObserverView,
    pub canvas: Canvas,
    pub palette: &'a Palette,
    pub emphasis: &'a Emphasis,
}

/// Takes a space to the screen, leaving out what the morph or the observer cannot show.
pub fn transform(observer: &ObserverView, size: Vec2, shown_from_local: Mat4) -> ScreenTransform {
    let clip_from_local = observer.clip_from_shown * shown_from_local;
    ScreenTransform::new(clip_from_local, size)
        .within(shown_from_local.row(3).transpose() - Vec4::w() * MIN_SHOWN_W)
        .within(clip_from_local.transpose() * Vec4::new(0.0, 0.0, 1.0, 1.0))
}

/// Takes each object's space to the screen, for picking.
pub fn to_screen(observer: ObserverView, size: Vec2, morph: Morph) -> impl Fn(&Object) -> ScreenTransform {
    move |object| {
        transform(&observer, size, morph.shown_from_world * object.partial_model_matrix(morph.position))
    }
}

impl OutsideView<'_> {
    pub fn frame(&self) -> &Frame {
        &self.subject.frame
    }

    pub fn shown_from_object(&self) -> Mat4 {
        self.subject.shown_from_object(&self.morph)
    }

    pub fn pen<'a>(&self, drawing: &'a mut Drawing, shown_from_local: Mat4, opacity: f64) -> Pen<'a> {
        Pen { drawing, transform: transform(&self.observer, self.canvas.points(), shown_from_local), opacity }
    }

    /// The camera's opacity. Object space has no camera.
    pub fn camera_opacity(&self) -> f64 {
        Space::World.reached(self.morph.position).powi(2)
    }

    /// The way into the cuboid sends the eye to infinity, so it fades as that begins.
    pub fn eye_opacity(&self) -> f64 {
        self.camera_opacity() * (1.0 - 2.5 * Space::Cuboid.reached(self.morph.position)).max(0.0)
    }

    /// A length that is a modest share of the view, for arrows and the like. Where the eye is close to
    /// what it looks at, they are shorter, so as not to bury it.
    pub fn arrow_length(&self) -> f64 {
        let usual = self.observer.framing.half_height * ARROW;
        let is_in_world = self.morph.position < Space::View.position();
        if is_in_world { (self.frame().camera().distance() * 0.6).min(usual).max(usual * 0.7) } else { usual }
    }

    /// An experiment has a figure of its own, which the volume and the camera's arrows would crowd.
    pub fn has_figure(&self) -> bool {
        let experiments = self.subject.experiments;
        experiments.optics.effect != Effect::Off
            || experiments.order.is_on()
            || experiments.flattening != Flattening::Off
    }

    /// Something is marked near the eye, and the camera's arrows and the world's axes would bury it.
    pub fn is_crowded(&self) -> bool {
        let Experiments { marks_sides, marks_orbit, new_vertices, beads, depth_slices, .. } =
            self.subject.experiments;
        let is_eye_in_cube = self.frame().calls.projection.is_some_and(|call| !call.is_accepted());
        self.has_figure()
            || marks_sides
            || marks_orbit
            || new_vertices
            || beads
            || depth_slices
            || is_eye_in_cube
    }

    /// The camera's picture is drawn in this view.
    pub fn has_picture(&self) -> bool {
        let experiments = self.subject.experiments;
        let has_place = match (experiments.flattening, experiments.optics.effect) {
            (_, Effect::FishEye | Effect::DepthOfField) => false,
            (Flattening::Off, _) => self.frame().has_usual_volume() && !experiments.similar_triangles,
            _ => experiments.squash == 1.0,
        };
        has_place && experiments.near_picture && self.frame().camera().has_basis()
    }

    /// The colour for a parameter's mark if it is to stand out.
    pub fn emphasis_of(&self, params: &[Param]) -> Option<Colour> {
        let highlighted = params.iter().find(|param| self.emphasis.highlighted.contains(param));
        let is_cause = self.emphasis.cause.is_some_and(|cause| params.contains(&cause));
        highlighted.map(|param| self.palette.step(param.step())).or(is_cause.then_some(self.palette.error))
    }
}
