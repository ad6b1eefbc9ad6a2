//! Why the camera view is blank, where no single call is to blame.

use super::problem::{Problem, arguments};
use super::projection::{explains_blank, is_identity, tiny_fovy};
use super::remedies::{
    add_perspective, fill_window, fit_planes, fix, look_at_model, model_breadth, model_centre,
    planes_around_model, set_camera, set_planes, step_back, zoom,
};
use super::visibility::Visibility;
use super::{Code, Finding, Fix, precision};
use crate::document::Param;
use crate::frame::clipping::extremes;
use crate::frame::{ClipCounts, Frame, Object};
use crate::pipeline::{Kind, Placement, Plane, Projection, Vec3, Volume, point};
use crate::support::numbers::{fixed, grouped, min_max, rounded, short, significant, tuple};

pub fn explain(frame: &Frame, visibility: Visibility) -> Option<Finding> {
    let is_cured = |changed: &Frame| match Visibility::of(changed, &ClipCounts::of(changed)) {
        Visibility::Visible => true,
        // Back in the volume, the model may still be lost to the viewport, which has its own fix.
        Visibility::NoPixels | Visibility::OffWindow => visibility != Visibility::OffWindow,
        _ => false,
    };
    Some(problem_of(frame, visibility)?.into_finding(frame, is_cured))
}

fn problem_of(frame: &Frame, visibility: Visibility) -> Option<Problem> {
    let has_call = frame.calls.projection.is_some();
    Some(match visibility {
        Visibility::Visible | Visibility::NoBasis | Visibility::NoPixels => return None,
        _ if explains_blank(frame) => return None,
        Visibility::NoObjects => {
            Problem::error(Code::NothingDrawn, "The frame has no objects.".to_owned(), &[])
        }
        Visibility::OffWindow => off_window(frame),
        _ if frame.calls.stacked.is_some() => stacked(frame),
        Visibility::Overflow => overflow(frame),
        Visibility::Clipped => lost_in_depth(frame).unwrap_or_else(|| outside_a_plane(frame)),
        Visibility::AtFarDepth | Visibility::NoSurface if !has_call => {
            let message = "Under this P, nothing that is drawn passes both clipping and the depth test.";
            Problem::error(Code::NothingDrawn, message.to_owned(), &[])
        }
        Visibility::AtFarDepth => {
            precision::depth_rounds_to_far(frame).unwrap_or_else(|| on_far_plane(frame))
        }
        Visibility::Tiny { pixels_across } => too_small(frame, pixels_across),
        Visibility::Thin => thin(frame),
        Visibility::NoSurface if tiny_fovy(frame).is_some() => return None,
        Visibility::NoSurface => no_surface(frame),
    })
}

/// The nearest and the farthest distance of the model's own vertices, which its box overstates.
fn exact_span(frame: &Frame) -> [f64; 2] {
    if instance_count(frame) > 1 {
        return frame.distances();
    }
    min_max(frame.objects.iter().flat_map(|object| {
        let distance = -(frame.view_from_world * object.world_from_object).row(2).transpose();
        object.mesh.positions.iter().map(move |position| distance.dot(&point(*position)))
    }))
}

/// The number of cubes, where the frame is one array of them.
fn instance_count(frame: &Frame) -> u64 {
    if let [only] = &frame.objects[..] { only.instance_count() } else { 1 }
}

/// "12.0 to 13.0", with as many decimals as it takes to differ from the limit.
fn span_text(span: [f64; 2], limit: f64) -> String {
    let differs = |decimals: &usize| {
        let size = 10f64.powi(-(*decimals as i32));
        span.iter().all(|end| (end - limit).abs() >= size && (*end == 0.0 || end.abs() >= size))
    };
    let decimals = (1..=4).find(differs);
    let [from, to] =
        span.map(|end| decimals.map_or_else(|| significant(end, 6), |decimals| fixed(end, decimals)));
    if from == to { from } else { format!("{from} to {to}") }
}

/// Near and far go by distance here, whichever plane has which name.
fn lost_in_depth(frame: &Frame) -> Option<Problem> {
    let lens = frame.calls.projection.map(|_| frame.lens())?;
    let [nearest, farthest] = exact_span(frame);
    let Volume { near, far, .. } = lens.projection.volume();
    let in_order = near < far || lens.is_endless();
    let ends = [(Param::NEAR, near), (Param::FAR, far)];
    let [front, back] = if in_order { ends } else { [ends[1], ends[0]] };
    let (code, (plane, limit)) = match farthest < front.1 {
        true if farthest <= 0.0 => (Code::BehindCamera, front),
        true => (Code::BeforeNear, front),
        false if nearest > back.1 && !lens.is_endless() => (Code::BeyondFar, back),
        false => return None,
    };
    let is_behind = code == Code::BehindCamera;
    let place = match is_behind {
        true => format!("{} behind the eye", span_text([-farthest, -nearest], -limit)),
        false => format!("{} away", span_text([nearest, farthest], limit)),
    };
    let is_looking_away = is_behind && limit >= 0.0;
    let reason = match is_identity(frame) {
        true => ", but an identity P keeps only z from -1 to 1".to_owned(),
        false if is_looking_away => String::new(),
        false => format!(", but {} is {}", plane.label(), short(limit)),
    };
    let message = format!("The model is {place}{reason}, so it is clipped.");
    let [fitting_near, fitting_far] = planes_around_model(frame, frame.projection().kind());
    let mut remedies = match code {
        _ if is_identity(frame) => vec![add_perspective(frame)],
        _ if is_looking_away => Vec::new(),
        _ if !in_order => vec![fit_planes(frame)],
        Code::BeyondFar => vec![set_planes(frame, near, fitting_far), fit_planes(frame)],
        _ => vec![set_planes(frame, fitting_near, far), fit_planes(frame)],
    };
    remedies.extend([look_at_model(frame), step_back(frame)]);
    let cause =
        if is_looking_away { aim_params() } else { [vec![plane], Param::xyz(Param::Eye).to_vec()].concat() };
    Some(Problem::error(code, message, &cause).trying(remedies))
}

fn aim_params() -> Vec<Param> {
    [Param::At, Param::Eye].map(Param::xyz).concat()
}

/// The argument that sets how much the picture takes in.
fn zoom_param(frame: &Frame) -> Param {
    if frame.projection().kind() == Kind::Perspective { Param::Fovy } else { Param::Plane(Plane::Top) }
}

/// Makes the model fill about half of the picture's height.
fn zoom_to_model(frame: &Frame) -> Option<Fix> {
    let [nearest, farthest] = frame.distances();
    let sides = frame.projection().section((nearest + farthest) / 2.0);
    let by = 2.0 * model_breadth(frame) / (sides.top - sides.bottom).abs();
    let fix = (by.is_normal() && !is_identity(frame)).then(|| zoom(frame, by))?;
    let is_extreme = matches!(fix.frame.projection(), Projection::Perspective(lens) if !(5.0..=120.0).contains(&lens.fovy_degrees));
    (!is_extreme).then_some(fix)
}

fn outside_a_plane(frame: &Frame) -> Problem {
    let is_outside = |object: &Object, plane: Plane| {
        let half_spaces = frame.volume_in(&object.world_from_object);
        extremes(&half_spaces[plane as usize], &object.bounds())[1] < 0.0
    };
    // Where the call is known, near and far have been judged by their numbers already.
    let planes = &Plane::ALL[..if frame.calls.projection.is_some() { 4 } else { 6 }];
    let side = planes.iter().find(|plane| frame.objects.iter().all(|object| is_outside(object, **plane)));
    let code = match side {
        Some(Plane::Near) => Code::BeforeNear,
        Some(Plane::Far) => Code::BeyondFar,
        _ => Code::OffToTheSide,
    };
    let centre = tuple(
        &model_centre(frame)
            .map(|value| if value.abs() < 1e-9 * model_breadth(frame) { 0.0 } else { rounded(value, 3) }),
    );
    let message = match side {
        Some(side) => format!(
            "The model, around {centre}, is wholly outside the {} plane, so it is clipped.",
            side.name()
        ),
        None if instance_count(frame) > 1 => {
            format!(
                "The view volume passes between or beside the {} cubes, so all are clipped.",
                grouped(instance_count(frame))
            )
        }
        None => {
            format!("The view volume meets no surface of the model around {centre}, so all of it is clipped.")
        }
    };
    let lens = match side {
        Some(side) if frame.projection().kind() != Kind::Perspective => Param::Plane(*side),
        _ => zoom_param(frame),
    };
    let cause = [aim_params(), vec![lens]].concat();
    let remedies =
        [Some(look_at_model(frame)), zoom_to_model(frame), Some(fit_planes(frame)), Some(step_back(frame))];
    Problem::error(code, message, &cause).trying(remedies.into_iter().flatten())
}

fn on_far_plane(frame: &Frame) -> Problem {
    let far = frame.lens().projection.volume().far;
    let message =
        format!("The model lies on the far plane, at {}, where the depth test rejects it.", short(far));
    let [_, fitting_far] = planes_around_model(frame, frame.projection().kind());
    let remedies = [set_planes(frame, frame.projection().volume().near, fitting_far), fit_planes(frame)];
    Problem::error(Code::BeyondFar, message, &[Param::FAR]).trying(remedies)
}

fn off_window(frame: &Frame) -> Problem {
    let viewport = frame.viewport();
    let window = frame.window;
    let message = format!(
        "The model lands in the part of the viewport at ({}, {}) that is outside the {} × {} window.",
        viewport.x, viewport.y, window.width, window.height
    );
    Problem::error(Code::ViewportOutsideWindow, message, &Param::VIEWPORT).trying([fill_window(frame)])
}

fn stacked(frame: &Frame) -> Problem {
    let message =
        "A second projection is multiplied onto the first, and their product draws nothing of the model.";
    let remedy = fix("Remove the second projection", frame, |frame| frame.calls.stacked = None);
    Problem::error(Code::NothingDrawn, message.to_owned(), &Param::of_projection(frame.projection().kind()))
        .trying([remedy])
}

fn overflow(frame: &Frame) -> Problem {
    let oddness = |value: f64| if value == 0.0 { 0.0 } else { value.abs().log10().abs() };
    let (param, value) =
        arguments(frame).max_by(|a, b| oddness(a.1).total_cmp(&oddness(b.1))).unwrap_or((Param::FAR, 0.0));
    let message = format!(
        "With {} at {}, the matrices overflow the GPU's floats, so nothing is drawn.",
        param.label(),
        short(value)
    );
    Problem::error(Code::NothingDrawn, message, &[param])
}

/// A scale that flattens the model, as a problem of this code.
fn flattened(frame: &Frame, code: Code) -> Option<Problem> {
    let [Object { placement: Some(placement), .. }] = frame.objects[..] else { return None };
    let scale = placement.scale;
    let cause: Vec<Param> = (0..3).filter(|axis| scale[*axis] == 0.0).map(Param::Scale).collect();
    let restored: Vec3 = scale.map(|factor| if factor == 0.0 { 1.0 } else { factor });
    let remedy = fix(format!("Set scale to {}", tuple(&restored)), frame, |frame| {
        frame.objects[0].placement = Some(Placement { scale: restored, ..placement })
    });
    let message = format!("The scale {} flattens the model, so it covers no pixel.", tuple(&scale));
    (!cause.is_empty()).then(|| Problem::error(code, message, &cause).trying([remedy]))
}

fn too_small(frame: &Frame, pixels_across: f64) -> Problem {
    let problem =
        flattened(frame, Code::ModelTooSmall).filter(|_| pixels_across < 1e-9).unwrap_or_else(|| {
            let message = format!(
                "The model's size on screen is {} px, so it shows as a dot or not at all.",
                significant(pixels_across, 2)
            );
            let cause = [vec![zoom_param(frame)], Param::xyz(Param::Scale).to_vec()].concat();
            Problem::warning(Code::ModelTooSmall, message, &cause)
        });
    let viewport = frame.viewport();
    let is_cramped = viewport.width.max(viewport.height) < frame.window.width.min(frame.window.height) / 10;
    problem.trying(
        [is_cramped.then(|| fill_window(frame)), zoom_to_model(frame), Some(step_back(frame))]
            .into_iter()
            .flatten(),
    )
}

fn thin(frame: &Frame) -> Problem {
    let problem = flattened(frame, Code::NothingDrawn).unwrap_or_else(|| {
        let message = format!(
            "From {} the model is edge-on or barely in the picture, too thin to be sure of a pixel.",
            tuple(&frame.camera().eye)
        );
        Problem::warning(Code::NothingDrawn, message, &[Param::Eye, Param::At].map(Param::xyz).concat())
    });
    let orbit = set_camera("Orbit by 30°", frame, frame.camera().orbited(30.0));
    let climb = set_camera("Raise the eye by 30°", frame, frame.camera().tilted(30.0));
    problem.trying([look_at_model(frame), orbit, climb])
}

fn no_surface(frame: &Frame) -> Problem {
    let Volume { near, far, .. } = frame.lens().projection.volume();
    let volume = format!("The view volume, from {} to {},", short(near), short(far));
    let (message, cause) = if frame.objects.iter().any(Object::is_filled) {
        (
            format!("{volume} lies inside the model and meets no surface, so nothing is drawn."),
            [Param::NEAR, Param::FAR],
        )
    } else {
        (
            format!("{volume} meets the model between its edges, so a wireframe shows nothing."),
            [zoom_param(frame), Param::FAR],
        )
    };
    let remedies =
        [Some(fit_planes(frame)), zoom_to_model(frame), Some(look_at_model(frame)), Some(step_back(frame))];
    Problem::error(Code::NothingDrawn, message, &cause).trying(remedies.into_iter().flatten())
}
