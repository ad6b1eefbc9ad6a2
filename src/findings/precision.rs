//! Whether the depth buffer can tell the model's surfaces apart.

use super::fault::Fault;
use super::projection::{explains_blank, is_identity};
use super::remedies::{fit_planes, fix, planes_around_model, set_planes};
use super::{Code, Severity};
use crate::document::model::SHEET_GAP;
use crate::document::{Param, Scene, Shape};
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::{DepthBuffer, Volume};
use crate::support::numbers::{short, significant};

/// The finest detail of a model is taken to be this fraction of its diagonal.
const DETAIL: f64 = 0.01;

/// The gap that has to be told apart at a distance. In most models, one that is finer than a pixel
/// does not show.
fn needed_gap(scene: &Scene, distance: f64) -> f64 {
    let model = &scene.model;
    let scale = scene.model.placement.scale;
    if model.built_in() == Some(Shape::Sheets) && scale.z != 0.0 {
        return SHEET_GAP * scale.z.abs();
    }
    let sides = scene.projection.section(distance);
    let pixel = (sides.top - sides.bottom).abs() / f64::from(scene.effective_viewport().height.max(1));
    (model.mesh().bounds.size().component_mul(&scale).norm() * DETAIL).max(pixel)
}

pub fn poor_precision(scene: &Scene) -> Option<Fault> {
    assess(scene, Severity::Warning)
}

/// The same fault where it is an error: the model's depth rounds to that of the cleared buffer.
pub fn depth_rounds_to_far(scene: &Scene) -> Option<Fault> {
    assess(scene, Severity::Error)
}

fn assess(scene: &Scene, severity: Severity) -> Option<Fault> {
    if is_identity(scene) || explains_blank(scene) || scene.stacked.is_some() {
        return None;
    }
    let lens = scene.lens();
    let Volume { near, far, .. } = scene.projection.volume();
    let (low, high) = if lens.is_endless() { (near, f64::MAX) } else { (near.min(far), near.max(far)) };
    let [nearest, farthest] = scene.model_span().map(|distance| distance.max(low).min(high));
    let distance = nearest / 2.0 + farthest / 2.0;
    let gap = DepthCurve::of(&lens).smallest_gap(distance);
    if gap.is_some_and(|gap| gap <= needed_gap(scene, distance)) {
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
    let [fitting_near, _] = planes_around_model(scene, scene.projection.kind());
    let push_near = (near < fitting_near && fitting_near < far).then(|| set_planes(scene, fitting_near, far));
    let floats = fix("Use reversed float depth", scene, |scene| {
        scene.depth.buffer = DepthBuffer::Float32;
        scene.depth.reversed = true;
    });
    let cause = if lens.is_perspective() { [Param::NEAR, Param::FAR] } else { [Param::FAR, Param::NEAR] };
    let remedies = push_near.into_iter().chain([fit_planes(scene), floats]);
    Some(Fault::new(Code::PoorDepthPrecision, severity, message, &cause).trying(remedies))
}
