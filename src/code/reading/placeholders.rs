//! Numbers for what a source leaves open, chosen so that they are not themselves a mistake.

use super::pass::Pass;
use crate::code::calls::mistakes::intended_aspect;
use crate::code::calls::{camera_from, projection_from};
use crate::document::Scene;
use crate::document::param::MAX_WINDOW;
use crate::pipeline::{Camera, Kind, Projection, Vec3, Viewport, Window};
use crate::support::numbers::rounded;

/// The height of a window that is not stated.
const HEIGHT: f64 = 600.0;
/// The placeholder cube fits in a ball of this radius.
const RADIUS: f64 = 0.87;
/// The shorter side of an ortho, from which on the unit cube is no likely model.
const WIDE: f64 = 50.0;

type Values = [Option<f64>];

/// Puts the known numbers into the scene, and chooses the others.
/// `sizes` holds the window's numbers and then the viewport's, if there is one.
pub fn fill(scene: &mut Scene, pass: &Pass, [known, view, sizes]: [&Values; 3], eye_hint: Option<Vec3>) {
    let kind = scene.projection.kind();
    let sides = |at: usize| Some(known[at + 1]? - known[at]?);
    let aspect = match kind {
        Kind::Perspective => pass.projection.first().and_then(intended_aspect).or(known[1]),
        _ => sides(0).zip(sides(2)).map(|(width, height)| width / height),
    };
    fill_sizes(scene, sizes, aspect.map(f64::abs).filter(|aspect| (0.05..=13.0).contains(aspect)));
    let aspect = scene.effective_viewport().aspect().unwrap_or(1.0);
    // The camera is placed for a rough projection, and then the projection is fitted to the camera.
    scene.projection = filled_projection(kind, known, aspect, 5.0);
    scene.camera = filled_camera(view, scene.projection, eye_hint);
    scene.projection = filled_projection(kind, known, aspect, scene.camera.eye.norm().min(1e12));
}

/// A flat picture that is measured in pixels or the like has nothing as small as the unit cube.
/// Gives whether the model was moved.
pub fn fit_model(scene: &mut Scene, pass: &Pass) -> bool {
    let is_2d = scene.projection.kind() == Kind::Ortho && pass.view.as_ref().is_some_and(Vec::is_empty);
    // A camera that is itself a placeholder already looks at the origin.
    let is_2d = is_2d && scene.camera.eye == Vec3::zeros();
    let &[left, right, bottom, top, near, far] = &scene.projection.arguments()[..] else { return false };
    let side = (right - left).abs().min((top - bottom).abs());
    let is_wide = is_2d && (WIDE..1e9).contains(&side) && (1e-3..1e9).contains(&(far - near).abs());
    if is_wide {
        scene.model.placement.translate = Vec3::new(left + right, bottom + top, 0.0 - near - far) / 2.0;
        scene.model.placement.scale = Vec3::new(side, side, side.min((far - near).abs())) / 4.0;
    }
    is_wide
}

fn fill_sizes(scene: &mut Scene, sizes: &Values, aspect: Option<f64>) {
    let size = |at: usize| sizes.get(at).copied().flatten();
    let reach = |axis: usize| {
        let offset = size(2 + axis).unwrap_or(0.0).max(0.0);
        size(4 + axis).filter(|length| *length > 0.0).map(|length| length + offset)
    };
    let width = size(0).or(reach(0));
    let height = size(1).or(reach(1));
    let aspect = aspect.unwrap_or(1.0);
    let height = height.or(width.map(|width| width / aspect)).unwrap_or(HEIGHT);
    let pixels = |length: f64| (length.round() as i32).clamp(1, MAX_WINDOW);
    let window = Window { width: pixels(width.unwrap_or(height * aspect)), height: pixels(height) };
    let or = |at: usize, otherwise: i32| size(at).map_or(otherwise, |value| value as i32);
    let x = or(2, 0);
    let y = or(3, 0);
    let viewport =
        Viewport { x, y, width: or(4, (window.width - x).max(1)), height: or(5, (window.height - y).max(1)) };
    scene.window = window;
    scene.viewport = Some(viewport).filter(|viewport| *viewport != window.whole());
}

fn filled_projection(kind: Kind, known: &Values, aspect: f64, distance: f64) -> Projection {
    let near = known[known.len() - 2];
    let far = known[known.len() - 1];
    let usual_near = if kind == Kind::Ortho { -2.0 * (distance + 1.0) } else { (distance / 10.0).max(0.1) };
    let near = near.unwrap_or(rounded(far.map_or(usual_near, |far| usual_near.min(far / 10.0)), 2));
    let far = far.unwrap_or(rounded((4.0 * (distance + 1.0)).max(10.0 * near), 2));
    if kind == Kind::Perspective {
        return projection_from(kind, &[known[0].unwrap_or(45.0), known[1].unwrap_or(aspect), near, far]);
    }
    let length = |at: usize| known[at].zip(known[at + 1]).map(|(low, high)| (high - low).abs());
    let usual = if kind == Kind::Ortho { 4.0 } else { near.abs().max(0.01) };
    let height = length(2).or(length(0).map(|width| width / aspect)).unwrap_or(usual);
    let pair = |at: usize, length: f64| match (known[at], known[at + 1]) {
        (Some(low), Some(high)) => [low, high],
        (Some(low), None) => [low, low + length],
        (None, Some(high)) => [high - length, high],
        (None, None) => [-length / 2.0, length / 2.0],
    };
    projection_from(kind, [pair(0, height * aspect), pair(2, height), [near, far]].as_flattened())
}

/// A distance at which the cube is between the planes and fills part of the picture.
fn viewing_distance(projection: Projection) -> f64 {
    let volume = projection.volume();
    let low = volume.near.min(volume.far);
    let high = volume.near.max(volume.far);
    let slope = projection.section(1.0);
    let wanted = if projection.kind() == Kind::Ortho { 3.0 } else { 4.0 / (slope.top - slope.bottom).abs() };
    let wanted = if wanted.is_finite() { wanted.clamp(3.0, 30.0) } else { 3.0 };
    let margin = RADIUS.min((high - low) / 2.0);
    let distance = rounded(wanted.max(low * 1.2 + margin).min(high - margin).max(low), 2);
    // The eye must stay outside the cube, whose face is half a unit from its centre.
    if distance.is_finite() && distance.abs() > 0.5 { distance } else { 0.75 }
}

fn filled_camera(view: &Values, projection: Projection, eye_hint: Option<Vec3>) -> Camera {
    let distance = viewing_distance(projection);
    let volume = projection.volume();
    let sides = projection.section(distance);
    let is_blank = view[..6].iter().all(Option::is_none);
    // Where the volume is off to one side, so is the camera.
    let centre =
        Vec3::new(-(sides.left + sides.right) / 2.0 + 0.0, -(sides.bottom + sides.top) / 2.0 + 0.0, 0.0);
    let is_aside = sides.left * sides.right > 0.0 || sides.bottom * sides.top > 0.0;
    let is_finite = centre.iter().all(|value| value.is_finite());
    let centre = if is_blank && is_aside && is_finite { centre } else { Vec3::zeros() };
    let hint = eye_hint
        .filter(|eye| is_blank && (volume.near.max(0.0) + RADIUS..volume.far - RADIUS).contains(&eye.norm()));
    let eye = hint.unwrap_or(centre + Vec3::z() * distance);
    let ahead = Vec3::z() * f64::from(u8::from(distance < 0.0)) * (1.0 - distance);
    let at = if hint.is_some() { Vec3::zeros() } else { centre - ahead };
    let usual = [eye, at, Vec3::y()];
    let values: Vec<f64> =
        view.iter().zip(usual.iter().flatten()).map(|(known, usual)| known.unwrap_or(*usual)).collect();
    let mut camera = camera_from(&values);
    // A placeholder must not be what leaves the camera without a frame.
    for slot in (0..9).rev().filter(|slot| view[*slot].is_none()) {
        if !camera.has_basis() {
            [&mut camera.eye, &mut camera.at, &mut camera.up][slot / 3][slot % 3] -= 1.0;
        }
    }
    camera
}
