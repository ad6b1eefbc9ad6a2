//! Matrices and shaders that a program makes, and that its draws never get.

use super::cameras::{Drawn, Pass};
use super::factors::{Factors, Made};
use super::messages::FrameMessage;
use crate::findings::{Code, Finding, Severity, product};
use crate::frame::product::{Factor, is_affine};
use crate::frame::{ClipCounts, Fragments, Frame};
use crate::pipeline::{Bounds, Vec3, point};

const TOO_LATE: &str = "it comes after the drawing, and the camera must be set first";

pub struct Usage<'a> {
    pub message: &'a FrameMessage,
    pub passes: &'a [Pass<'a>],
    pub factors: &'a Factors<'a>,
}

impl Usage<'_> {
    fn draws(&self) -> impl Iterator<Item = &Drawn<'_>> {
        self.passes.iter().flat_map(|pass| &pass.draws)
    }

    fn is_late(&self, made: &Made) -> bool {
        made.call.is_after_drawing && made.call.frame == self.message.number && made.call.matrix.is_none()
    }

    /// A projection or a view that no draw has. It is only a note if the picture is whole.
    pub fn unused_cameras(&self, pass: &Pass, frame: &Frame, counts: &ClipCounts) -> Vec<Finding> {
        let is_lost = is_lost(frame, counts);
        let of_kind = |is_kind: fn(&Factor) -> bool| {
            let is_used = self.draws().flat_map(|drawn| &drawn.product.factors).any(is_kind);
            let mut all = self.factors.made.iter().filter(|_| !is_used);
            all.find(|made| is_kind(&made.factor) && !made.factor.is_identity())
        };
        let finding = |made: &Made| {
            let is_late = self.is_late(made);
            let is_erased = made.call.matrix.is_none() && !is_late && !pass.first().has_shader;
            let reason = match made.call.matrix {
                _ if is_late => TOO_LATE,
                _ if is_erased => "a later glLoadIdentity or glPopMatrix undoes it",
                Some(_) => "it is in no matrix that a draw uses",
                None => "the shader does not multiply by OpenGL's own matrices",
            };
            let found = product::unused(&made.factor, reason);
            let code = if is_erased && made.factor.is_projection() { Code::NoProjection } else { found.code };
            // An ortho may be a toolkit's own, and a view may hide in a product. A perspective is meant for use.
            let severity = match (is_lost, is_late || !is_affine(&made.factor.value())) {
                (true, _) => Severity::Error,
                (false, true) => Severity::Warning,
                (false, false) => Severity::Note,
            };
            Finding { code, severity, ..found }
        };
        let mut all: Vec<Finding> = [Factor::is_projection, Factor::is_look_at]
            .into_iter()
            .filter_map(of_kind)
            .map(finding)
            .collect();
        if all.is_empty() {
            all.extend(no_projection(pass, frame).filter(|_| is_lost));
            all.extend(self.drawn_too_early(pass, frame, counts));
        }
        all
    }

    /// One object is drawn before the look-at that the others have, and is lost through that.
    fn drawn_too_early(&self, pass: &Pass, frame: &Frame, counts: &ClipCounts) -> Option<Finding> {
        let view = self.factors.made.iter().find(|made| made.factor.is_look_at() && self.is_late(made))?;
        let early = pass.draws.iter().position(|drawn| drawn.modelview().iter().any(Factor::is_look_at))?;
        let is_spoilt = |index: &usize| {
            let object = &frame.objects[*index];
            // A sky is drawn around the eye on purpose.
            let may_be_sky = pass.draws[*index].state.textured || object.fragments == Fragments::Untested;
            let is_outside = counts.objects.get(*index).is_some_and(|clip| clip.touched == 0);
            is_outside || !may_be_sky && is_around_eye(frame, object.corners_in_world())
        };
        let index = (0..early).find(is_spoilt).filter(|_| !is_affine(&frame.clip_from_view))?;
        let place = frame.objects[index].place.clone();
        let message = format!(
            "This draw comes before {}, so it is not seen through the camera. The camera must be set first.",
            view.factor
        );
        Some(Finding::at(place, Code::MatrixNotUsed, Severity::Warning, message))
    }

    /// A core profile draws nothing without a shader. Any other falls back on the fixed functions.
    pub fn no_shader_in_use(&self) -> Option<Finding> {
        let first = self.passes.first()?.first();
        let is_bare = |drawn: &Drawn| !drawn.has_shader && drawn.product.factors.is_empty();
        if !(self.message.has_shaders || first.state.is_core) || !self.draws().all(is_bare) {
            return None;
        }
        let place = first.object.place.clone();
        if let Some(made) = self.factors.made.iter().find(|made| made.call.matrix.is_some()) {
            let reason = "no shader is in use when they are drawn, so call glUseProgram first";
            return Some(Finding { place, ..product::unused(&made.factor, reason) });
        }
        let (code, severity, effect) = match first.state.is_core {
            true => (Code::NothingDrawn, Severity::Error, "and a core profile needs one"),
            false => (Code::MatrixNotUsed, Severity::Note, "so the fixed functions place the vertices"),
        };
        let message = format!("No vertex shader is in use at this draw, {effect}. Call glUseProgram first.");
        Some(Finding::at(place, code, severity, message))
    }
}

fn no_projection(pass: &Pass, frame: &Frame) -> Option<Finding> {
    let message = "The program sets no projection, so OpenGL keeps only what is within 1 of the eye.";
    let place = frame.places.view.clone().or(pass.first().object.place.clone());
    let first = pass.first();
    let is_stepped_back = frame.distances()[0] > 1.0 && first.has_only_rigid_factors();
    let has_camera = first.modelview().iter().any(|factor| factor.is_look_at() || is_stepped_back);
    (has_camera && first.projection().is_none())
        .then(|| Finding::at(place, Code::NoProjection, Severity::Error, message.to_owned()))
}

fn is_around_eye(frame: &Frame, corners: impl IntoIterator<Item = Vec3>) -> bool {
    let in_view = corners.into_iter().map(|corner| (frame.view_from_world * point(corner)).xyz());
    Bounds::around(in_view).is_some_and(|bounds| bounds.min.max() <= 0.0 && bounds.max.min() >= 0.0)
}

/// Nothing is in the volume, or the objects lie around the eye and none of them is whole.
fn is_lost(frame: &Frame, counts: &ClipCounts) -> bool {
    let has_whole = counts.objects.iter().any(|clip| clip.crossed == 0);
    counts.inside + counts.cut == 0 || is_around_eye(frame, frame.corners()) && !has_whole
}
