//! Faults of the projection call.

use std::f64::consts::PI;

use super::fault::Fault;
use super::remedies::{
    fit_planes, fix, model_size, planes_around_model, set_fovy, set_planes, viewport_aspect,
};
use super::{Code, Fix};
use crate::document::calls::projection_function;
use crate::document::{Param, Scene};
use crate::pipeline::{Kind, Plane, Projection, Volume};
use crate::support::numbers::{rounded, short};

const USUAL_FOVY: f64 = 45.0;

/// The angles that a program is likely to have meant.
const LIKELY_FOVY: std::ops::RangeInclusive<f64> = 10.0..=150.0;

/// P is the identity, because the call had no effect or there was none.
pub fn is_identity(scene: &Scene) -> bool {
    scene.projection.effective() == Projection::Ortho(Volume::IDENTITY)
}

/// The call takes effect and is reason enough for a blank view, wherever the model is.
pub fn explains_blank(scene: &Scene) -> bool {
    let is_flat = Param::Fovy.get(scene).is_some_and(is_straight_angle);
    scene.projection.is_accepted() && (is_flat || bad_distance(scene).is_some() || has_z_for_distances(scene))
}

fn is_straight_angle(fovy: f64) -> bool {
    fovy.rem_euclid(360.0) == 180.0
}

fn refusal(kind: Kind) -> String {
    let answer = if kind == Kind::Perspective { "does nothing" } else { "gives GL_INVALID_VALUE" };
    format!("{} {answer} and P stays the identity", projection_function(kind))
}

pub fn empty_volume(scene: &Scene) -> Option<Fault> {
    let kind = scene.projection.kind();
    let volume = scene.projection.volume();
    let both = |low: Plane, high: Plane, value: f64| {
        let flaw = format!("{} and {} are both {}", low.name(), high.name(), short(value));
        (flaw, vec![Param::Plane(high), Param::Plane(low)])
    };
    let (flaw, cause) = match scene.projection {
        Projection::Perspective(lens) if lens.slope() == 0.0 => ("fovy is 0".to_owned(), vec![Param::Fovy]),
        Projection::Perspective(lens) if lens.aspect == 0.0 => {
            ("aspect is 0".to_owned(), vec![Param::Aspect])
        }
        _ if volume.near == volume.far => both(Plane::Near, Plane::Far, volume.near),
        Projection::Perspective(_) => return None,
        _ if volume.left == volume.right => both(Plane::Left, Plane::Right, volume.left),
        _ if volume.bottom == volume.top => both(Plane::Bottom, Plane::Top, volume.bottom),
        _ => return None,
    };
    let message = format!("{flaw}, so the volume is empty. {}.", refusal(kind));
    Some(Fault::error(Code::EmptyVolume, message, &cause).trying([opened(scene)]))
}

/// Gives every extent that is zero a size.
fn opened(scene: &Scene) -> Fix {
    let mut projection = scene.projection;
    let aspect = viewport_aspect(scene);
    let [fitting_near, fitting_far] = planes_around_model(scene, projection.kind());
    let (near, far) = match &mut projection {
        Projection::Perspective(lens) => {
            lens.fovy_degrees = if lens.slope() == 0.0 { USUAL_FOVY } else { lens.fovy_degrees };
            lens.aspect = if lens.aspect == 0.0 { aspect } else { lens.aspect };
            (&mut lens.near, &mut lens.far)
        }
        Projection::Ortho(volume) | Projection::Frustum(volume) => {
            let half = |low: f64, high: f64| (high - low).abs() / 2.0;
            if volume.bottom == volume.top {
                let usual = if scene.projection.kind() == Kind::Ortho {
                    model_size(scene)
                } else {
                    volume.near / 2.0
                };
                let choices = [rounded(half(volume.left, volume.right) / aspect, 4), rounded(usual.abs(), 1)];
                volume.top = choices.into_iter().find(|half| half.is_normal()).unwrap_or(1.0);
                volume.bottom = -volume.top;
            }
            if volume.left == volume.right {
                volume.right = rounded(half(volume.bottom, volume.top) * aspect, 4);
                volume.left = -volume.right;
            }
            (&mut volume.near, &mut volume.far)
        }
    };
    if near == far {
        *near = if *near > scene.model_span()[0] { fitting_near } else { *near };
        *far = far.max(fitting_far);
    }
    rewritten(scene, projection)
}

/// A fix whose label lists the arguments that change.
fn rewritten(scene: &Scene, projection: Projection) -> Fix {
    let arguments = Param::of_projection(projection.kind()).into_iter().zip(projection.arguments());
    let changed = arguments.filter(|(param, value)| param.get(scene) != Some(*value));
    let changes: Vec<String> =
        changed.map(|(param, value)| format!("{} to {}", param.label(), short(value))).collect();
    let label = if changes.len() > 2 {
        "Open the volume".to_owned()
    } else {
        format!("Set {}", changes.join(" and "))
    };
    fix(label, scene, |scene| scene.projection = projection)
}

/// The distance that a frustum or a perspective needs to be positive, and its value.
fn bad_distance(scene: &Scene) -> Option<(Param, f64)> {
    let Volume { near, far, .. } = scene.projection.volume();
    match scene.projection.kind() {
        Kind::Ortho => None,
        _ if near <= 0.0 => Some((Param::NEAR, near)),
        _ => (far <= 0.0 && !scene.lens().is_endless()).then_some((Param::FAR, far)),
    }
}

pub fn near_not_positive(scene: &Scene) -> Option<Fault> {
    let (param, value) = bad_distance(scene)?;
    let kind = scene.projection.kind();
    let Volume { near, far, .. } = scene.projection.volume();
    let effect = if !scene.projection.is_accepted() {
        refusal(kind)
    } else if near == 0.0 {
        "Every depth is then that of the far plane, so the depth test fails or flickers".to_owned()
    } else if far == 0.0 {
        "Every depth is then that of the near plane, so the depth test cannot sort".to_owned()
    } else {
        "It is a distance, not a z. OpenGL gives no error, but clips the wrong part".to_owned()
    };
    let message = format!("{} is {}, but must be above 0. {effect}.", param.label(), short(value));
    let [fitting_near, fitting_far] = planes_around_model(scene, kind);
    let far = if far == 0.0 { fitting_far } else { far.abs() };
    let nears = [
        near.abs(),
        fitting_near.min(if kind == Kind::Frustum { 1.0 } else { 0.1 }).max(fitting_near / 100.0),
    ];
    let usable = nears.into_iter().filter(|new| *new < far && (*new == near || *new < scene.model_span()[1]));
    let remedies = usable.map(|near| set_planes(scene, near, far)).chain([fit_planes(scene)]);
    Some(Fault::error(Code::NearNotPositive, message, &[param]).trying(remedies))
}

pub fn fovy_out_of_range(scene: &Scene) -> Option<Fault> {
    let Projection::Perspective(lens) = scene.projection else { return None };
    let fovy = lens.fovy_degrees;
    if (0.0..180.0).contains(&fovy) {
        return None;
    }
    let acts_as = short(2.0 * lens.slope().abs().atan().to_degrees());
    let effect = match lens.slope() < 0.0 {
        _ if is_straight_angle(fovy) => "The whole picture shrinks to a point".to_owned(),
        _ if fovy % 360.0 == 0.0 => "It acts as 0°, which shows no more than a point".to_owned(),
        true => format!("It acts as {acts_as}°, with the picture upside down"),
        false => format!("It acts as {acts_as}°"),
    };
    let message = format!("fovy is {}°, but must lie between 0° and 180°. {effect}.", short(fovy));
    // A whole number of degrees that was taken for radians arrives here multiplied by 180/π.
    let unconverted = Some(rounded(fovy.to_radians(), 6)).filter(|degrees| degrees.fract() == 0.0);
    let meant = unconverted.into_iter().chain([-fovy]).find(|degrees| LIKELY_FOVY.contains(degrees));
    let raise = if is_straight_angle(fovy) { Fault::error } else { Fault::warning };
    Some(
        raise(Code::FovyOutOfRange, message, &[Param::Fovy])
            .trying([set_fovy(scene, meant.unwrap_or(USUAL_FOVY))]),
    )
}

/// A long lens that holds the model, as at the end of a dolly zoom, is no fault.
pub fn tiny_fovy(scene: &Scene) -> Option<Fault> {
    let Projection::Perspective(lens) = scene.projection else { return None };
    let fovy = lens.fovy_degrees;
    let [nearest, farthest] = scene.model_span();
    let picture_height = (nearest + farthest).abs() * lens.slope();
    if lens.slope() <= 0.0 || !(0.0..PI).contains(&fovy) || model_size(scene) <= 1.5 * picture_height {
        return None;
    }
    let meant = Some(fovy.to_degrees().round()).filter(|degrees| LIKELY_FOVY.contains(degrees));
    let guess = meant.map_or("Was it meant as radians?".to_owned(), |degrees| {
        format!("As radians it is {}°, but the call takes degrees.", short(degrees))
    });
    let message =
        format!("fovy is only {}°, so a speck of the scene fills the picture. {guess}", short(fovy));
    let remedy = set_fovy(scene, meant.unwrap_or(USUAL_FOVY));
    Some(Fault::warning(Code::TinyFovy, message, &[Param::Fovy]).trying([remedy]))
}

/// An ortho's near and far were given as z coordinates, which puts the volume behind the eye.
fn has_z_for_distances(scene: &Scene) -> bool {
    let Projection::Ortho(Volume { near, far, .. }) = scene.projection else { return false };
    far < near && near <= 0.0 && scene.stacked.is_none() && scene.model_span()[0] > near
}

pub fn depth_reversed(scene: &Scene) -> Option<Fault> {
    let Volume { near, far, .. } = scene.projection.volume();
    if near <= far || is_identity(scene) || scene.lens().is_endless() || bad_distance(scene).is_some() {
        return None;
    }
    let cause = [Param::NEAR, Param::FAR];
    let [near_text, far_text] = [near, far].map(short);
    Some(if has_z_for_distances(scene) {
        let message = format!(
            "near {near_text} and far {far_text} are distances, not z values: the volume lies reversed behind the eye, and the model is clipped."
        );
        Fault::error(Code::DepthReversed, message, &cause).trying([set_planes(scene, near.abs(), -far)])
    } else {
        let message = format!(
            "near {near_text} is beyond far {far_text}, so depth is reversed and far surfaces hide near ones."
        );
        let swapped = Fix { label: "Swap near and far".to_owned(), ..set_planes(scene, far, near) };
        Fault::warning(Code::DepthReversed, message, &cause).trying([swapped])
    })
}

pub fn mirrored(scene: &Scene) -> Option<Fault> {
    let mut projection = scene.projection.effective();
    let (message, cause) = match &mut projection {
        Projection::Perspective(lens) if lens.aspect < 0.0 => {
            let message =
                format!("aspect is {}, so the picture is mirrored left to right.", short(lens.aspect));
            lens.aspect = -lens.aspect;
            (message, vec![Param::Aspect])
        }
        Projection::Perspective(_) => return None,
        Projection::Ortho(volume) | Projection::Frustum(volume) => {
            let [l, r, b, t, n, f] = volume.arguments();
            *volume = Volume::new([l.min(r), l.max(r), b.min(t), b.max(t), n, f]);
            let across = format!("left {} exceeds right {}", short(l), short(r));
            let upwards = format!("bottom {} exceeds top {}", short(b), short(t));
            let (message, planes) = match (l > r, b > t) {
                (false, false) => return None,
                (true, false) => (format!("{across}, so the picture is mirrored left to right."), 0..2),
                (false, true) => (format!("{upwards}, so the picture is mirrored top to bottom."), 2..4),
                (true, true) => {
                    (format!("{across} and {upwards}, so the picture is turned half round."), 0..4)
                }
            };
            (message, Plane::ALL[planes].iter().copied().map(Param::Plane).collect())
        }
    };
    let mut remedy = rewritten(scene, projection);
    match cause[..] {
        [low, high] => remedy.label = format!("Swap {} and {}", low.label(), high.label()),
        [_, _, _, _] => remedy.label = "Swap both pairs".to_owned(),
        _ => {}
    }
    Some(Fault::warning(Code::Mirrored, message, &cause).trying([remedy]))
}
