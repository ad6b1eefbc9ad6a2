//! Changes that fix a frame, with numbers that a student could type.

use super::Fix;
use crate::document::Scene;
use crate::frame::Frame;
use crate::pipeline::{
    Bounds, Camera, Kind, MatchAspect, Perspective, Placement, Projection, Vec2, Vec3, Volume,
};
use crate::support::numbers::{rounded, short, tuple};

/// Below this width or height, a window is too small to show a model.
const MIN_USEFUL_WINDOW: i32 = 32;

pub fn fix(label: impl Into<String>, frame: &Frame, change: impl FnOnce(&mut Frame)) -> Fix {
    Fix::new(label, frame.with_calls(change))
}

pub fn set_camera(label: impl Into<String>, frame: &Frame, camera: Camera) -> Fix {
    fix(label, frame, |frame| frame.calls.look_at = Some(camera))
}

pub fn set_projection(label: impl Into<String>, frame: &Frame, projection: Projection) -> Fix {
    fix(label, frame, |frame| frame.calls.projection = Some(projection))
}

/// The power of ten of the second digit.
fn second_digit(size: f64) -> f64 {
    if size.is_normal() { 10f64.powf(size.abs().log10().floor() - 1.0) } else { 1.0 }
}

/// A multiple of `unit`, without the rounding error of binary fractions.
fn snapped(value: f64, unit: f64, round: fn(f64) -> f64) -> f64 {
    rounded(round(rounded(value / unit, 12)) * unit, 12) + 0.0
}

pub fn model_centre(frame: &Frame) -> Vec3 {
    let corners = frame.corners();
    corners.iter().map(|corner| corner / corners.len() as f64).sum()
}

/// The diagonal of the objects' box in the world. A lone object's box turns with it.
pub fn model_size(frame: &Frame) -> f64 {
    match &frame.objects[..] {
        [only] => only.bounds().size().component_mul(&only.scale()).norm(),
        _ => Bounds::around(frame.corners()).map_or(0.0, |bounds| bounds.size().norm()),
    }
}

fn rounded_position(position: Vec3, frame: &Frame) -> Vec3 {
    let unit = second_digit(model_size(frame));
    position.map(|value| snapped(value, unit, f64::round))
}

/// A near and a far of two digits that hold the whole model. A perspective's stay positive.
pub fn planes_around_model(frame: &Frame, kind: Kind) -> [f64; 2] {
    let [nearest, farthest] = frame.distances();
    let margin = (nearest.abs().max(farthest.abs()) * 0.05).max(model_size(frame) * 0.05);
    let mut near = nearest - margin;
    let mut far = farthest + margin;
    if kind != Kind::Ortho {
        far = if farthest > 0.0 { far } else { 100.0 };
        near = if near > far / 1000.0 { near / 2.0 } else { far / 1000.0 };
    }
    [snapped(near, second_digit(near) * 10.0, f64::floor), snapped(far, second_digit(far), f64::ceil)]
}

/// A frustum's sides lie on its near plane, so they move with it to keep the angle.
fn move_planes(frame: &mut Frame, near: f64, far: f64) {
    let Some(projection) = &mut frame.calls.projection else { return };
    match projection {
        Projection::Perspective(lens) => (lens.near, lens.far) = (near, far),
        Projection::Frustum(volume) if volume.near > 0.0 && volume.near != near => {
            *volume = Volume { near, far, ..rounded_sides(volume.widened(near / volume.near)) }
        }
        Projection::Ortho(volume) | Projection::Frustum(volume) => (volume.near, volume.far) = (near, far),
    }
}

pub fn rounded_sides(volume: Volume) -> Volume {
    let [l, r, b, t, n, f] = volume.arguments();
    Volume::new([rounded(l, 4), rounded(r, 4), rounded(b, 4), rounded(t, 4), n, f])
}

pub fn set_planes(frame: &Frame, near: f64, far: f64) -> Fix {
    let before = frame.projection().volume();
    let mut label = match (near == before.near, far == before.far) {
        (true, _) => format!("Set far to {}", short(far)),
        (_, true) => format!("Set near to {}", short(near)),
        _ => format!("Set near to {} and far to {}", short(near), short(far)),
    };
    if frame.projection().kind() == Kind::Frustum && before.near > 0.0 && near != before.near {
        label += ", same angle";
    }
    fix(label, frame, |frame| move_planes(frame, near, far))
}

/// Both planes move to the model.
pub fn fit_planes(frame: &Frame) -> Fix {
    let [near, far] = planes_around_model(frame, frame.projection().kind());
    set_planes(frame, near, far)
}

pub fn set_fovy(frame: &Frame, degrees: f64) -> Fix {
    fix(format!("Set fovy to {}°", short(degrees)), frame, |frame| {
        if let Some(Projection::Perspective(lens)) = &mut frame.calls.projection {
            lens.fovy_degrees = degrees;
        }
    })
}

/// The picture takes in `by` times as much, from side to side.
pub fn zoom(frame: &Frame, by: f64) -> Fix {
    match frame.projection() {
        Projection::Perspective(lens) => {
            set_fovy(frame, rounded(2.0 * (lens.slope() * by).atan().to_degrees(), 2))
        }
        _ => fix(if by < 1.0 { "Narrow the sides" } else { "Widen the sides" }, frame, |frame| {
            if let Some(Projection::Ortho(volume) | Projection::Frustum(volume)) = &mut frame.calls.projection
            {
                *volume = rounded_sides(volume.widened(rounded(by, 1)));
            }
        }),
    }
}

/// The camera as it is if it has a basis, and otherwise with a world axis for up.
pub fn upright(camera: Camera) -> Camera {
    let choices = [camera.up, Vec3::y(), Vec3::new(0.0, 0.0, -1.0)].map(|up| Camera { up, ..camera });
    choices.into_iter().find(Camera::has_basis).unwrap_or(camera)
}

pub fn look_at_model(frame: &Frame) -> Fix {
    let at = rounded_position(model_centre(frame), frame);
    set_camera(format!("Look at {}", tuple(&at)), frame, upright(Camera { at, ..frame.camera() }))
}

/// The eye backs away from the model's centre, and near and far give way where they would cut.
pub fn step_back(frame: &Frame) -> Fix {
    let camera = frame.camera();
    let backwards = if camera.has_basis() { camera.basis().w } else { Vec3::z() };
    let centre = model_centre(frame);
    let eye = rounded_position(centre + backwards * model_size(frame) * 1.5, frame);
    let camera = upright(Camera { eye, at: rounded_position(centre, frame), ..camera });
    let moved = set_camera(format!("Move the eye to {}", tuple(&eye)), frame, camera);
    let volume = frame.projection().volume();
    let [nearest, farthest] = moved.frame.distances();
    let [near, far] = planes_around_model(&moved.frame, frame.projection().kind());
    let near = if volume.near > nearest { near } else { volume.near };
    let far = if volume.far < farthest { far } else { volume.far };
    fix(moved.label, &moved.frame, |frame| move_planes(frame, near, far))
}

/// A perspective that takes in the model from where the camera stands.
pub fn add_perspective(frame: &Frame) -> Fix {
    let [near, far] = planes_around_model(frame, Kind::Perspective);
    fix("Use a 45° perspective", frame, |frame| {
        let aspect = viewport_aspect(frame);
        let lens = Perspective { fovy_degrees: 45.0, aspect, near, far };
        frame.calls.projection = Some(Projection::Perspective(lens));
        frame.calls.shear = Vec2::zeros();
    })
}

pub fn viewport_aspect(frame: &Frame) -> f64 {
    rounded(frame.viewport().aspect().unwrap_or(1.0), 4)
}

pub fn fill_window(frame: &Frame) -> Fix {
    fix("Fill the window", frame, follow_window)
}

fn follow_window(frame: &mut Frame) {
    frame.calls.viewport = None;
    if frame.calls.match_aspect == MatchAspect::Viewport {
        frame.calls.match_aspect = MatchAspect::Off;
    }
}

pub fn fit_camera(frame: &Frame) -> Fix {
    fix("Frame the model", frame, Frame::fit_camera)
}

/// For a frame in which even a framed model shows nothing.
pub fn reset_all(frame: &Frame) -> Fix {
    fix("Reset all four steps", frame, |frame| {
        for placement in frame.objects.iter_mut().filter_map(|object| object.placement.as_mut()) {
            *placement = Placement::default();
        }
        if frame.window.width.min(frame.window.height) < MIN_USEFUL_WINDOW {
            frame.window = Scene::default().window;
        }
        follow_window(frame);
        frame.run_calls();
        frame.fit_camera();
    })
}

/// The size of the model's box across the picture, in view space.
pub fn model_breadth(frame: &Frame) -> f64 {
    let basis = frame.camera().basis();
    let seen =
        frame.corners().into_iter().map(|corner| Vec3::new(corner.dot(&basis.u), corner.dot(&basis.v), 0.0));
    Bounds::around(seen).map_or(0.0, |bounds| bounds.size().max())
}
