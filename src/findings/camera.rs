//! Faults of `gluLookAt`.

use super::Code;
use super::fault::Fault;
use super::remedies::{fix, look_at_model, step_back, upright};
use super::survey::is_made_of_cubes;
use crate::document::{Mesh, Model, Param, Scene};
use crate::pipeline::{Bounds, Vec3, divide, point};
use crate::support::numbers::tuple;

pub fn no_frame(scene: &Scene) -> Option<Fault> {
    let camera = scene.camera;
    if camera.has_frame() {
        return None;
    }
    if camera.eye == camera.at {
        let message = format!(
            "eye and at are both {}, so the camera looks nowhere and nothing is drawn.",
            tuple(&camera.eye)
        );
        let cause = [Param::At, Param::Eye].map(Param::xyz);
        let turn = Some(look_at_model(scene)).filter(|_| !is_inside(&scene.model, camera.eye));
        let remedies = turn.into_iter().chain([step_back(scene)]);
        return Some(Fault::error(Code::EyeEqualsAt, message, cause.as_flattened()).trying(remedies));
    }
    let flaw = if camera.up == Vec3::zeros() { "has no direction" } else { "lies along the line of sight" };
    let message =
        format!("up {} {flaw}, so the camera has no left or right and nothing is drawn.", tuple(&camera.up));
    let mended = upright(camera);
    let remedy = fix(format!("Set up to {}", tuple(&mended.up)), scene, |scene| scene.camera = mended);
    Some(Fault::error(Code::UpParallel, message, &Param::xyz(Param::Up)).trying([remedy]))
}

pub fn inside_model(scene: &Scene) -> Option<Fault> {
    let lens = scene.lens();
    let volume = lens.projection.volume();
    // A parallel volume that starts behind the eye does not see the model from the eye.
    let starts_behind = !lens.is_perspective() && volume.near.min(volume.far) < 0.0;
    if starts_behind || !scene.camera.has_frame() || !is_inside(&scene.model, scene.camera.eye) {
        return None;
    }
    let solid = match scene.model.copy_count() {
        1 if is_made_of_cubes(&scene.model) => "the cube",
        1 => "the model",
        _ => "one of the cubes",
    };
    let message =
        format!("The eye {} is inside {solid}, so it is seen from within.", tuple(&scene.camera.eye));
    Some(Fault::warning(Code::CameraInsideModel, message, &Param::xyz(Param::Eye)).trying([step_back(scene)]))
}

/// Whether a point of the world is within a closed mesh, or within one cube of the array.
fn is_inside(model: &Model, in_world: Vec3) -> bool {
    let object_from_world = model.placement.world_from_object().try_inverse();
    let Some(position) = object_from_world.and_then(|matrix| divide(matrix * point(in_world))) else {
        return false;
    };
    let mesh = model.mesh();
    let counts = model.copies();
    let holds = |bounds: Bounds| bounds.min < position && position < bounds.max;
    if is_made_of_cubes(model) {
        let steps = (position - mesh.bounds.centre()).component_mul(&Model::copy_offset([1; 3]));
        let nearest =
            std::array::from_fn(|axis| (steps[axis].round() as u32).min(counts[axis].saturating_sub(1)));
        return holds(model.block_bounds(nearest, nearest));
    }
    mesh.is_closed && holds(mesh.bounds) && crossings(mesh, position) % 2 == 1
}

/// How many triangles a ray along +z passes through. The rule for a shared edge is the same from
/// both sides, so a ray through it counts once.
fn crossings(mesh: &Mesh, from: Vec3) -> usize {
    let passes_right = |a: Vec3, b: Vec3| {
        let (low, high) = if a.y < b.y { (a, b) } else { (b, a) };
        low.y <= 0.0 && 0.0 < high.y && low.xy().perp(&high.xy()) > 0.0
    };
    let is_hit = |triangle: &&[u32; 3]| {
        let [a, b, c] = mesh.corners_of(**triangle).map(|corner| corner - from);
        passes_right(a, b) ^ passes_right(b, c) ^ passes_right(c, a) && {
            let normal = (b - a).cross(&(c - a));
            normal.dot(&a) / normal.z > 0.0
        }
    };
    mesh.triangles.iter().filter(is_hit).count()
}
