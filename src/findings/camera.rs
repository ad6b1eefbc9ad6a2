//! What can be wrong with `gluLookAt`.

use super::Code;
use super::problem::Problem;
use super::remedies::{look_at_model, set_camera, step_back, upright};
use crate::document::Param;
use crate::frame::{Frame, Mesh, Object, instance_offset};
use crate::pipeline::{Vec3, divide, point};
use crate::support::numbers::tuple;

pub fn no_basis(frame: &Frame) -> Option<Problem> {
    let camera = frame.calls.look_at?;
    if camera.has_basis() {
        return None;
    }
    if camera.eye == camera.at {
        let message = format!(
            "eye and at are both {}, so the camera looks nowhere and nothing is drawn.",
            tuple(&camera.eye)
        );
        let cause = [Param::At, Param::Eye].map(Param::xyz);
        let turn = Some(look_at_model(frame)).filter(|_| object_around_eye(frame).is_none());
        let remedies = turn.into_iter().chain([step_back(frame)]);
        return Some(Problem::error(Code::EyeEqualsAt, message, cause.as_flattened()).trying(remedies));
    }
    let flaw = if camera.up == Vec3::zeros() { "has no direction" } else { "lies along the line of sight" };
    let message =
        format!("up {} {flaw}, so the camera has no left or right and nothing is drawn.", tuple(&camera.up));
    let fixed = upright(camera);
    let remedy = set_camera(format!("Set up to {}", tuple(&fixed.up)), frame, fixed);
    Some(Problem::error(Code::UpParallel, message, &Param::xyz(Param::Up)).trying([remedy]))
}

pub fn inside_model(frame: &Frame) -> Option<Problem> {
    let lens = frame.lens();
    let volume = lens.projection.volume();
    // A parallel volume that starts behind the eye does not see the model from the eye.
    let starts_behind = !lens.is_perspective() && volume.near.min(volume.far) < 0.0;
    let object = object_around_eye(frame).filter(|_| !starts_behind && frame.camera().has_basis())?;
    let solid = match object.instance_count() {
        1 if frame.objects.len() > 1 => "one of the objects",
        1 if object.mesh.is_cube => "the cube",
        1 => "the model",
        _ => "one of the cubes",
    };
    let message =
        format!("The eye {} is inside {solid}, so it is seen from within.", tuple(&frame.camera().eye));
    Some(
        Problem::warning(Code::CameraInsideModel, message, &Param::xyz(Param::Eye))
            .trying([step_back(frame)]),
    )
}

fn object_around_eye(frame: &Frame) -> Option<&Object> {
    let eye = point(frame.camera().eye);
    frame.objects.iter().find(|object| {
        let in_object = object.world_from_object.try_inverse().and_then(|inverse| divide(inverse * eye));
        in_object.is_some_and(|position| is_inside(object, position))
    })
}

/// Whether a point of object space is within the nearest instance of a closed mesh.
fn is_inside(object: &Object, position: Vec3) -> bool {
    let mesh = &object.mesh;
    let steps = (position - mesh.bounds.centre()).component_mul(&instance_offset([1; 3]));
    let nearest = std::array::from_fn(|axis| {
        (steps[axis].round() as u32).min(object.instances[axis].saturating_sub(1))
    });
    let position = position - instance_offset(nearest);
    let is_in_box = mesh.bounds.min < position && position < mesh.bounds.max;
    is_in_box && (mesh.is_cube || mesh.is_closed && crossings(mesh, position) % 2 == 1)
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
