//! Finds the model's corner under the pointer.

use crate::document::{Model, Scene};
use crate::pipeline::{Vec2, Vec3, Vec4, point};
use crate::render::camera_view;
use crate::render::drawing::Projector;

/// In points.
const REACH: f64 = 10.0;
/// How many points closer to the pointer a far corner must be to win over the nearest one.
const NEARNESS: f64 = 5.0;
/// More corners than this are not searched on every move of the pointer, only on a click.
pub const MOST_HOVERED_CORNERS: u64 = 30_000;

pub fn corner_count(model: &Model) -> u64 {
    model.mesh().positions.len() as u64 * model.copy_count()
}

fn corners(model: &Model) -> impl Iterator<Item = Vec3> {
    let [across, up, deep] = model.copies();
    let copies = (0..deep).flat_map(move |k| (0..up).flat_map(move |j| (0..across).map(move |i| [i, j, k])));
    copies.flat_map(|copy| {
        model.mesh().positions.iter().map(move |position| position + Model::copy_offset(copy))
    })
}

/// The corner that a click at `pointer` means, in object space.
pub fn corner_at(model: &Model, projector: &Projector, pointer: Vec2) -> Option<Vec3> {
    best_corner(corners(model), projector, pointer, REACH, NEARNESS)
}

fn best_corner(
    corners: impl Iterator<Item = Vec3>,
    projector: &Projector,
    at: Vec2,
    reach: f64,
    nearness: f64,
) -> Option<Vec3> {
    let close: Vec<(Vec3, f64, f64)> = corners
        .filter_map(|corner| {
            let on_screen = projector.point(point(corner))?;
            let distance = (on_screen.xy() - at).norm();
            (distance <= reach).then_some((corner, distance, on_screen.z))
        })
        .collect();
    let (nearest, farthest) =
        close.iter().fold((f64::MAX, f64::MIN), |(low, high), c| (low.min(c.2), high.max(c.2)));
    let score = |(_, distance, depth): &(Vec3, f64, f64)| {
        distance + nearness * (depth - nearest) / (farthest - nearest).max(1e-12)
    };
    close.iter().min_by(|a, b| score(a).total_cmp(&score(b))).map(|found| found.0)
}

/// Takes object space to the camera view, but only what the camera keeps.
pub fn camera_projector(scene: &Scene, size: Vec2) -> Projector {
    let planes =
        if scene.camera.has_frame() { scene.chain().half_spaces_in_object() } else { [-Vec4::w(); 6] };
    planes.into_iter().fold(camera_view::projector(scene, size), Projector::within)
}

/// A corner at the front of the picture and a little off its middle, where its numbers are telling.
pub fn well_placed_corner(scene: &Scene) -> Vec3 {
    corner_near(scene, Vec2::new(62.0, 42.0), 60.0)
}

/// A corner at the top of the picture, so that its similar triangles are no slivers.
pub fn high_corner(scene: &Scene) -> Vec3 {
    corner_near(scene, Vec2::new(50.0, 0.0), 10.0)
}

/// `at` is in hundredths of the picture, from its upper left.
fn corner_near(scene: &Scene, at: Vec2, nearness: f64) -> Vec3 {
    let model = &scene.model;
    let projector = camera_projector(scene, Vec2::repeat(100.0));
    let searched = corners(model).take(MOST_HOVERED_CORNERS as usize);
    best_corner(searched, &projector, at, f64::MAX, nearness).or(corners(model).next()).unwrap_or_default()
}
