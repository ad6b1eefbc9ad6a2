//! What can be wrong with the projection call.

use std::f64::consts::PI;

use super::problem::Problem;
use super::remedies::{
    fit_planes, model_size, planes_around_model, set_fovy, set_planes, set_projection, viewport_aspect,
};
use super::{Code, Fix};
use crate::document::Param;
use crate::document::calls::projection_function;
use crate::frame::Frame;
use crate::pipeline::{Kind, Plane, Projection, Volume};
use crate::support::numbers::{rounded, short};

const USUAL_FOVY: f64 = 45.0;

/// An ortho of this height or more is taken to measure pixels.
const MIN_PIXEL_ORTHO: f64 = 50.0;

/// The angles that a program is likely to have meant.
const LIKELY_FOVY: std::ops::RangeInclusive<f64> = 10.0..=150.0;

/// P is the identity, because the call had no effect or there was none.
pub fn is_identity(frame: &Frame) -> bool {
    frame.calls.projection.is_some_and(|call| call.effective() == Projection::Ortho(Volume::IDENTITY))
}

/// The call takes effect and is reason enough for a blank view, wherever the model is.
pub fn explains_blank(frame: &Frame) -> bool {
    let is_flat = matches!(frame.calls.projection, Some(Projection::Perspective(lens)) if is_straight_angle(lens.fovy_degrees));
    frame.projection().is_accepted()
        && (is_flat || bad_distance(frame).is_some() || has_z_for_distances(frame))
}

fn is_straight_angle(fovy: f64) -> bool {
    fovy.rem_euclid(360.0) == 180.0
}

fn refusal(kind: Kind) -> String {
    let answer = if kind == Kind::Perspective { "does nothing" } else { "gives GL_INVALID_VALUE" };
    format!("{} {answer} and P stays the identity", projection_function(kind))
}

pub fn empty_volume(frame: &Frame) -> Option<Problem> {
    let call = frame.calls.projection?;
    let volume = call.volume();
    let both = |low: Plane, high: Plane, value: f64| {
        let flaw = format!("{} and {} are both {}", low.name(), high.name(), short(value));
        (flaw, vec![Param::Plane(high), Param::Plane(low)])
    };
    let (flaw, cause) = match call {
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
    let message = format!("{flaw}, so the volume is empty. {}.", refusal(call.kind()));
    Some(Problem::error(Code::EmptyVolume, message, &cause).trying([open_volume(frame)]))
}

/// Gives every extent that is zero a size.
fn open_volume(frame: &Frame) -> Fix {
    let mut projection = frame.projection();
    let aspect = viewport_aspect(frame);
    let [fitting_near, fitting_far] = planes_around_model(frame, projection.kind());
    let (near, far) = match &mut projection {
        Projection::Perspective(lens) => {
            lens.fovy_degrees = if lens.slope() == 0.0 { USUAL_FOVY } else { lens.fovy_degrees };
            lens.aspect = if lens.aspect == 0.0 { aspect } else { lens.aspect };
            (&mut lens.near, &mut lens.far)
        }
        Projection::Ortho(volume) | Projection::Frustum(volume) => {
            let half = |low: f64, high: f64| (high - low).abs() / 2.0;
            if volume.bottom == volume.top {
                let usual = if frame.projection().kind() == Kind::Ortho {
                    model_size(frame)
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
        *near = if *near > frame.distances()[0] { fitting_near } else { *near };
        *far = far.max(fitting_far);
    }
    set_arguments(frame, projection)
}

/// A fix whose label lists the arguments that change.
fn set_arguments(frame: &Frame, projection: Projection) -> Fix {
    let params = Param::of_projection(projection.kind()).into_iter().zip(frame.projection().arguments());
    let changed = params.zip(projection.arguments()).filter(|((_, old), new)| old != new);
    let changes: Vec<String> =
        changed.map(|((param, _), new)| format!("{} to {}", param.label(), short(new))).collect();
    let label = if changes.len() > 2 {
        "Open the volume".to_owned()
    } else {
        format!("Set {}", changes.join(" and "))
    };
    set_projection(label, frame, projection)
}

/// The distance that a frustum or a perspective needs to be positive, and its value.
fn bad_distance(frame: &Frame) -> Option<(Param, f64)> {
    let Volume { near, far, .. } = frame.calls.projection?.volume();
    match frame.projection().kind() {
        Kind::Ortho => None,
        _ if near <= 0.0 => Some((Param::NEAR, near)),
        _ => (far <= 0.0 && !frame.lens().is_endless()).then_some((Param::FAR, far)),
    }
}

pub fn near_not_positive(frame: &Frame) -> Option<Problem> {
    let (param, value) = bad_distance(frame)?;
    let kind = frame.projection().kind();
    let Volume { near, far, .. } = frame.projection().volume();
    let effect = if !frame.projection().is_accepted() {
        refusal(kind)
    } else if near == 0.0 {
        "Every depth is then that of the far plane, so the depth test fails or flickers".to_owned()
    } else if far == 0.0 {
        "Every depth is then that of the near plane, so the depth test cannot sort".to_owned()
    } else {
        "It is a distance, not a z. OpenGL gives no error, but clips the wrong part".to_owned()
    };
    let message = format!("{} is {}, but must be above 0. {effect}.", param.label(), short(value));
    let [fitting_near, fitting_far] = planes_around_model(frame, kind);
    let far = if far == 0.0 { fitting_far } else { far.abs() };
    let nears = [
        near.abs(),
        fitting_near.min(if kind == Kind::Frustum { 1.0 } else { 0.1 }).max(fitting_near / 100.0),
    ];
    let usable = nears.into_iter().filter(|new| *new < far && (*new == near || *new < frame.distances()[1]));
    let remedies = usable.map(|near| set_planes(frame, near, far)).chain([fit_planes(frame)]);
    Some(Problem::error(Code::NearNotPositive, message, &[param]).trying(remedies))
}

pub fn fovy_out_of_range(frame: &Frame) -> Option<Problem> {
    let Projection::Perspective(lens) = frame.calls.projection? else { return None };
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
    let new_problem = if is_straight_angle(fovy) { Problem::error } else { Problem::warning };
    Some(
        new_problem(Code::FovyOutOfRange, message, &[Param::Fovy])
            .trying([set_fovy(frame, meant.unwrap_or(USUAL_FOVY))]),
    )
}

/// A long lens that holds the model, as at the end of a dolly zoom, is no problem.
pub fn tiny_fovy(frame: &Frame) -> Option<Problem> {
    let Projection::Perspective(lens) = frame.calls.projection? else { return None };
    let fovy = lens.fovy_degrees;
    let [nearest, farthest] = frame.distances();
    let picture_height = (nearest + farthest).abs() * lens.slope();
    if lens.slope() <= 0.0 || !(0.0..PI).contains(&fovy) || model_size(frame) <= 1.5 * picture_height {
        return None;
    }
    let meant = Some(fovy.to_degrees().round()).filter(|degrees| LIKELY_FOVY.contains(degrees));
    let guess = meant.map_or("Was it meant as radians?".to_owned(), |degrees| {
        format!("As radians it is {}°, but the call takes degrees.", short(degrees))
    });
    let message =
        format!("fovy is only {}°, so a speck of the scene fills the picture. {guess}", short(fovy));
    let remedy = set_fovy(frame, meant.unwrap_or(USUAL_FOVY));
    Some(Problem::warning(Code::TinyFovy, message, &[Param::Fovy]).trying([remedy]))
}

/// An ortho's near and far were given as z coordinates, which puts the volume behind the eye.
fn has_z_for_distances(frame: &Frame) -> bool {
    let Some(Projection::Ortho(Volume { near, far, .. })) = frame.calls.projection else { return false };
    far < near && near <= 0.0 && frame.calls.stacked.is_none() && frame.distances()[0] > near
}

pub fn depth_reversed(frame: &Frame) -> Option<Problem> {
    let Volume { near, far, .. } = frame.calls.projection?.volume();
    if near <= far || is_identity(frame) || frame.lens().is_endless() || bad_distance(frame).is_some() {
        return None;
    }
    let cause = [Param::NEAR, Param::FAR];
    let [near_text, far_text] = [near, far].map(short);
    Some(if has_z_for_distances(frame) {
        let message = format!(
            "near {near_text} and far {far_text} are distances, not z values: the volume lies reversed behind the eye, and the model is clipped."
        );
        Problem::error(Code::DepthReversed, message, &cause).trying([set_planes(frame, near.abs(), -far)])
    } else {
        let message = format!(
            "near {near_text} is beyond far {far_text}, so depth is reversed and far surfaces hide near ones."
        );
        let swapped = Fix { label: "Swap near and far".to_owned(), ..set_planes(frame, far, near) };
        Problem::warning(Code::DepthReversed, message, &cause).trying([swapped])
    })
}

/// `glOrtho(0, width, height, 0, …)` is meant: it counts pixels from the top, as the mouse does.
fn counts_pixels_down(frame: &Frame) -> bool {
    let Some(Projection::Ortho(volume)) = frame.calls.projection else { return false };
    let height = volume.bottom - volume.top;
    height >= MIN_PIXEL_ORTHO && (volume.top.abs() <= 1.0 || volume.top == -volume.bottom)
}

pub fn mirrored(frame: &Frame) -> Option<Problem> {
    let mut projection = frame.calls.projection?.effective();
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
                (false, true) if counts_pixels_down(frame) => return None,
                (true, false) => (format!("{across}, so the picture is mirrored left to right."), 0..2),
                (false, true) => (format!("{upwards}, so the picture is mirrored top to bottom."), 2..4),
                (true, true) => {
                    (format!("{across} and {upwards}, so the picture is turned half round."), 0..4)
                }
            };
            (message, Plane::ALL[planes].iter().copied().map(Param::Plane).collect())
        }
    };
    let mut remedy = set_arguments(frame, projection);
    match cause[..] {
        [low, high] => remedy.label = format!("Swap {} and {}", low.label(), high.label()),
        [_, _, _, _] => remedy.label = "Swap both pairs".to_owned(),
        _ => {}
    }
    Some(Problem::warning(Code::Mirrored, message, &cause).trying([remedy]))
}
