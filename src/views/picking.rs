//! Finds the vertex under the pointer.

use super::camera_view;
use super::drawing::ScreenTransform;
use crate::frame::{Frame, Object};
use crate::pipeline::{Vec2, Vec3, point};
use crate::support::numbers::min_max;

/// In points.
const PICK_RADIUS: f64 = 10.0;
/// How many points closer to the pointer a far vertex must be to win over the nearest one.
const DEPTH_BIAS: f64 = 5.0;
/// More vertices than this are not searched on every move of the pointer, only on a click.
const MAX_HOVERED_VERTICES: u64 = 30_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    /// An index into the frame's objects.
    pub object: usize,
    /// In that object's space.
    pub position: Vec3,
    /// In points from the view's upper left, with its NDC depth.
    pub on_screen: Vec3,
}

/// Takes each object's space to a view.
pub type ToScreen<'a> = &'a dyn Fn(&Object) -> ScreenTransform;

pub fn can_pick_on_hover(frame: &Frame) -> bool {
    let counts =
        frame.objects.iter().map(|object| object.mesh.positions.len() as u64 * object.instance_count());
    counts.sum::<u64>() <= MAX_HOVERED_VERTICES
}

/// The vertex that a click at `pointer` means.
pub fn vertex_at(frame: &Frame, to_screen: ToScreen, pointer: Vec2) -> Option<Pick> {
    let is_close = |pick: &Pick| (pick.on_screen.xy() - pointer).norm() <= PICK_RADIUS;
    best(candidates(frame, to_screen, usize::MAX).filter(is_close).collect(), pointer, DEPTH_BIAS)
}

/// A vertex at the front of the picture and a little off its middle, so that its numbers all differ.
pub fn default_vertex(frame: &Frame) -> Vec3 {
    vertex_near(frame, Vec2::new(62.0, 42.0), 60.0)
}

/// A vertex at the top of the picture, so that its similar triangles are no slivers.
pub fn high_vertex(frame: &Frame) -> Vec3 {
    vertex_near(frame, Vec2::new(50.0, 0.0), 10.0)
}

/// `at` is in hundredths of the camera's picture, from its upper left.
fn vertex_near(frame: &Frame, at: Vec2, depth_bias: f64) -> Vec3 {
    let to_screen = |object: &Object| {
        camera_view::clipped_transform(frame, object.world_from_object, Vec2::repeat(100.0))
    };
    let found = best(candidates(frame, &to_screen, MAX_HOVERED_VERTICES as usize).collect(), at, depth_bias);
    found
        .map(|pick| pick.position)
        .or_else(|| frame.objects.iter().flat_map(vertices).next())
        .unwrap_or_default()
}

fn vertices(object: &Object) -> impl Iterator<Item = Vec3> {
    object.offsets().flat_map(|offset| object.mesh.positions.iter().map(move |position| position + offset))
}

/// Those of each object's first `limit` vertices that the view shows.
fn candidates(frame: &Frame, to_screen: ToScreen, limit: usize) -> impl Iterator<Item = Pick> {
    frame.objects.iter().enumerate().flat_map(move |(index, object)| {
        let transform = to_screen(object);
        let pick = move |position: Vec3| {
            Some(Pick { object: index, position, on_screen: transform.point(point(position))? })
        };
        vertices(object).take(limit).filter_map(pick)
    })
}

fn best(picks: Vec<Pick>, at: Vec2, depth_bias: f64) -> Option<Pick> {
    let [nearest, farthest] = min_max(picks.iter().map(|pick| pick.on_screen.z));
    let score = |Pick { on_screen, .. }: &Pick| {
        (on_screen.xy() - at).norm() + depth_bias * (on_screen.z - nearest) / (farthest - nearest).max(1e-12)
    };
    picks.into_iter().min_by(|a, b| score(a).total_cmp(&score(b)))
}
