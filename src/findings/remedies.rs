//! Changes that mend a scene, with numbers that a student could type.

use super::Fix;
use crate::document::{MatchAspect, Scene};
use crate::pipeline::{Bounds, Camera, Kind, Perspective, Placement, Projection, Vec3, Volume};
use crate::support::numbers::{rounded, short, tuple};

/// Below this width or height, a window is too small to show a model.
const SMALLEST_USEFUL_WINDOW: i32 = 32;

pub fn fix(label: impl Into<String>, scene: &Scene, change: impl FnOnce(&mut Scene)) -> Fix {
    let mut scene = scene.clone();
    change(&mut scene);
    scene.keep_aspects_matched();
    Fix { label: label.into(), scene }
}

/// The power of ten of the second digit.
fn second_digit(size: f64) -> f64 {
    if size.is_normal() { 10f64.powf(size.abs().log10().floor() - 1.0) } else { 1.0 }
}

/// A multiple of `unit`, without binary dust.
fn snapped(value: f64, unit: f64, round: fn(f64) -> f64) -> f64 {
    rounded(round(rounded(value / unit, 12)) * unit, 12) + 0.0
}

pub fn model_centre(scene: &Scene) -> Vec3 {
    scene.model_corners().iter().map(|corner| corner / 8.0).sum()
}

/// The diagonal of the model's box in the world.
pub fn model_size(scene: &Scene) -> f64 {
    scene.model.bounds().size().component_mul(&scene.model.placement.scale).norm()
}

fn tidy_position(position: Vec3, scene: &Scene) -> Vec3 {
    let unit = second_digit(model_size(scene));
    position.map(|value| snapped(value, unit, f64::round))
}

/// A near and a far of two digits that hold the whole model. A perspective's stay positive.
pub fn planes_around_model(scene: &Scene, kind: Kind) -> [f64; 2] {
    let [nearest, farthest] = scene.model_span();
    let margin = (nearest.abs().max(farthest.abs()) * 0.05).max(model_size(scene) * 0.05);
    let mut near = nearest - margin;
    let mut far = farthest + margin;
    if kind != Kind::Ortho {
        far = if farthest > 0.0 { far } else { 100.0 };
        near = if near > far / 1000.0 { near / 2.0 } else { far / 1000.0 };
    }
    [snapped(near, second_digit(near) * 10.0, f64::floor), snapped(far, second_digit(far), f64::ceil)]
}

/// A frustum's sides lie on its near plane, so they move with it to keep the angle.
fn move_planes(scene: &mut Scene, near: f64, far: f64) {
    match &mut scene.projection {
        Projection::Perspective(lens) => (lens.near, lens.far) = (near, far),
        Projection::Frustum(volume) if volume.near > 0.0 && volume.near != near => {
            *volume = Volume { near, far, ..tidy_sides(volume.widened(near / volume.near)) }
        }
        Projection::Ortho(volume) | Projection::Frustum(volume) => (volume.near, volume.far) = (near, far),
    }
}

pub fn tidy_sides(volume: Volume) -> Volume {
    let [l, r, b, t, n, f] = volume.arguments();
    Volume::new([rounded(l, 4), rounded(r, 4), rounded(b, 4), rounded(t, 4), n, f])
}

pub fn set_planes(scene: &Scene, near: f64, far: f64) -> Fix {
    let before = scene.projection.volume();
    let mut label = match (near == before.near, far == before.far) {
        (true, _) => format!("Set far to {}", short(far)),
        (_, true) => format!("Set near to {}", short(near)),
        _ => format!("Set near to {} and far to {}", short(near), short(far)),
    };
    if scene.projection.kind() == Kind::Frustum && before.near > 0.0 && near != before.near {
        label += ", same angle";
    }
    fix(label, scene, |scene| move_planes(scene, near, far))
}

/// Both planes move to the model.
pub fn fit_planes(scene: &Scene) -> Fix {
    let [near, far] = planes_around_model(scene, scene.projection.kind());
    set_planes(scene, near, far)
}

pub fn set_fovy(scene: &Scene, degrees: f64) -> Fix {
    fix(format!("Set fovy to {}°", short(degrees)), scene, |scene| {
        if let Projection::Perspective(lens) = &mut scene.projection {
            lens.fovy_degrees = degrees;
        }
    })
}

/// The picture takes in `by` times as much, from side to side.
pub fn zoom(scene: &Scene, by: f64) -> Fix {
    match scene.projection {
        Projection::Perspective(lens) => {
            set_fovy(scene, rounded(2.0 * (lens.slope() * by).atan().to_degrees(), 2))
        }
        _ => fix(if by < 1.0 { "Narrow the sides" } else { "Widen the sides" }, scene, |scene| {
            if let Projection::Ortho(volume) | Projection::Frustum(volume) = &mut scene.projection {
                *volume = tidy_sides(volume.widened(rounded(by, 1)));
            }
        }),
    }
}

/// The camera as it is if it has a frame, and otherwise with a world axis for up.
pub fn upright(camera: Camera) -> Camera {
    let choices = [camera.up, Vec3::y(), Vec3::new(0.0, 0.0, -1.0)].map(|up| Camera { up, ..camera });
    choices.into_iter().find(Camera::has_frame).unwrap_or(camera)
}

pub fn look_at_model(scene: &Scene) -> Fix {
    let at = tidy_position(model_centre(scene), scene);
    fix(format!("Look at {}", tuple(&at)), scene, |scene| {
        scene.camera = upright(Camera { at, ..scene.camera })
    })
}

/// The eye backs away from the model's centre, and near and far give way where they would cut.
pub fn step_back(scene: &Scene) -> Fix {
    let backwards = if scene.camera.has_frame() { scene.camera.frame().w } else { Vec3::z() };
    let centre = model_centre(scene);
    let eye = tidy_position(centre + backwards * model_size(scene) * 1.5, scene);
    fix(format!("Move the eye to {}", tuple(&eye)), scene, |scene| {
        scene.camera = upright(Camera { eye, at: tidy_position(centre, scene), up: scene.camera.up });
        let volume = scene.projection.volume();
        let [nearest, farthest] = scene.model_span();
        let [near, far] = planes_around_model(scene, scene.projection.kind());
        let near = if volume.near > nearest { near } else { volume.near };
        move_planes(scene, near, if volume.far < farthest { far } else { volume.far });
    })
}

/// A perspective that takes in the model from where the camera stands.
pub fn add_perspective(scene: &Scene) -> Fix {
    let [near, far] = planes_around_model(scene, Kind::Perspective);
    fix("Use a 45° perspective", scene, |scene| {
        let aspect = viewport_aspect(scene);
        let lens = Perspective { fovy_degrees: 45.0, aspect, near, far };
        scene.projection = Projection::Perspective(lens);
        scene.shear = Default::default();
    })
}

pub fn viewport_aspect(scene: &Scene) -> f64 {
    rounded(scene.effective_viewport().aspect().unwrap_or(1.0), 4)
}

pub fn fill_window(scene: &Scene) -> Fix {
    fix("Fill the window", scene, follow_window)
}

fn follow_window(scene: &mut Scene) {
    scene.viewport = None;
    if scene.match_aspect == MatchAspect::Viewport {
        scene.match_aspect = MatchAspect::Off;
    }
}

pub fn frame(scene: &Scene) -> Fix {
    fix("Frame the model", scene, Scene::frame_model)
}

/// For a scene in which even a framed model shows nothing.
pub fn start_afresh(scene: &Scene) -> Fix {
    fix("Reset all four steps", scene, |scene| {
        scene.model.placement = Placement::default();
        if scene.window.width.min(scene.window.height) < SMALLEST_USEFUL_WINDOW {
            scene.window = Scene::default().window;
        }
        follow_window(scene);
        scene.frame_model();
    })
}

/// The size of the model's box across the picture, in view space.
pub fn model_breadth(scene: &Scene) -> f64 {
    let frame = scene.camera.frame();
    let seen = scene.model_corners().map(|corner| Vec3::new(corner.dot(&frame.u), corner.dot(&frame.v), 0.0));
    Bounds::around(seen).map_or(0.0, |bounds| bounds.size().max())
}
