//! Whether the depth buffer can tell the model's surfaces apart.

use super::problem::Problem;
use super::projection::{explains_blank, is_identity};
use super::remedies::{fit_planes, fix, planes_around_model, set_planes};
use super::{Code, Severity};
use crate::document::Param;
use crate::frame::{Frame, Object};
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::{DepthBuffer, Volume};
use crate::support::numbers::{min_max, short, significant};

/// The finest detail of a model is taken to be this fraction of its diagonal.
const DETAIL: f64 = 0.01;

/// The gap that has to be told apart at a distance. In most models, one that is finer than a pixel
/// does not show.
fn needed_gap(frame: &Frame, distance: f64) -> f64 {
    let sides = frame.projection().section(distance);
    let pixel = (sides.top - sides.bottom).abs() / f64::from(frame.viewport().height.max(1));
    let of_object = |object: &Object| match object.mesh.finest_gap {
        Some(gap) if object.scale().z != 0.0 => gap * object.scale().z.abs(),
        _ => (object.mesh.bounds.size().component_mul(&object.scale()).norm() * DETAIL).max(pixel),
    };
    min_max(frame.objects.iter().map(of_object))[0]
}

pub fn poor_precision(frame: &Frame) -> Option<Problem> {
    assess(frame, Severity::Warning)
}

/// The same problem where it is an error: the model's depth rounds to that of the cleared buffer.
pub fn depth_rounds_to_far(frame: &Frame) -> Option<Problem> {
    assess(frame, Severity::Error)
}

fn assess(frame: &Frame, severity: Severity) -> Option<Problem> {
    if is_identity(frame) || explains_blank(frame) || frame.calls.stacked.is_some() {
        return None;
    }
    let lens = frame.lens();
    let Volume { near, far, .. } = frame.calls.projection?.volume();
    let (low, high) = if lens.is_endless() { (near, f64::MAX) } else { (near.min(far), near.max(far)) };
    let [nearest, farthest] = frame.distances().map(|distance| distance.max(low).min(high));
    let distance = nearest / 2.0 + farthest / 2.0;
    let gap = DepthCurve::of(&lens).smallest_gap(distance);
    if gap.is_some_and(|gap| gap <= needed_gap(frame, distance)) {
        return None;
    }
    let planes = format!("With near {} and far {}", short(near), short(far));
    let message = match gap {
        _ if severity == Severity::Error => {
            format!(
                "{planes}, the model's depth rounds to that of the far plane, so the depth test rejects it."
            )
        }
        Some(gap) => format!(
            "{planes}, surfaces less than {} apart at distance {} get the same depth, and fight.",
            significant(gap, 2),
            significant(distance, 3)
        ),
        None => format!("{planes}, all of the model gets the same depth, so its surfaces fight."),
    };
    let [fitting_near, _] = planes_around_model(frame, frame.projection().kind());
    let push_near = (near < fitting_near && fitting_near < far).then(|| set_planes(frame, fitting_near, far));
    let floats = fix("Use reversed float depth", frame, |frame| {
        frame.depth.buffer = DepthBuffer::Float32;
        frame.depth.reversed = true;
    });
    let cause = if lens.is_perspective() { [Param::NEAR, Param::FAR] } else { [Param::FAR, Param::NEAR] };
    let remedies = push_near.into_iter().chain([fit_planes(frame), floats]);
    Some(Problem::new(Code::PoorDepthPrecision, severity, message, &cause).trying(remedies))
}
