//! Why the camera view is blank, where no single call is to blame.

use super::fault::Fault;
use super::picture::Picture;
use super::projection::{explains_blank, is_identity, tiny_fovy};
use super::remedies::{
    add_perspective, fill_window, fit_planes, fix, look_at_model, model_breadth, model_centre,
    planes_around_model, set_planes, step_back, zoom,
};
use super::survey::extremes;
use super::{ClipCounts, Code, Finding, Fix, precision};
use crate::document::{Param, Scene, Style};
use crate::pipeline::{Kind, Plane, Vec3, Volume, point};
use crate::support::numbers::{fixed, grouped, rounded, short, significant, tuple};

pub fn explain(scene: &Scene, census: &ClipCounts) -> Option<Finding> {
    let fault = fault_of(scene, census.picture)?;
    let is_cured = |mended: &Scene| match ClipCounts::of(mended).picture {
        Picture::Visible => true,
        Picture::NoFrame | Picture::Overflow | Picture::Clipped => false,
        // Back in the volume, the model may still be lost to the viewport, which has its own fix.
        Picture::NoPixels | Picture::OffWindow => census.picture != Picture::OffWindow,
        Picture::Tiny { .. } | Picture::AtFarDepth | Picture::Thin | Picture::Hollow => false,
    };
    Some(fault.into_finding(scene, is_cured))
}

fn fault_of(scene: &Scene, picture: Picture) -> Option<Fault> {
    Some(match picture {
        Picture::Visible | Picture::NoFrame | Picture::NoPixels => return None,
        _ if explains_blank(scene) => return None,
        Picture::OffWindow => off_window(scene),
        _ if scene.stacked.is_some() => stacked(scene),
        Picture::Overflow => overflow(scene),
        Picture::Clipped => lost_in_depth(scene).unwrap_or_else(|| off_to_the_side(scene)),
        Picture::AtFarDepth => precision::depth_rounds_to_far(scene).unwrap_or_else(|| on_far_plane(scene)),
        Picture::Tiny { pixels_across } => too_small(scene, pixels_across),
        Picture::Thin => thin(scene),
        Picture::Hollow if tiny_fovy(scene).is_some() => return None,
        Picture::Hollow => hollow(scene),
    })
}

/// The nearest and the farthest distance of the model's own vertices, which its box overstates.
fn exact_span(scene: &Scene) -> [f64; 2] {
    if scene.model.copy_count() > 1 {
        return scene.model_span();
    }
    let distance = -scene.chain().view_from_object().row(2).transpose();
    let distances = scene.model.mesh().positions.iter().map(|position| distance.dot(&point(*position)));
    distances.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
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
fn lost_in_depth(scene: &Scene) -> Option<Fault> {
    let lens = scene.lens();
    let [nearest, farthest] = exact_span(scene);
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
    let reason = match is_identity(scene) {
        true => ", but an identity P keeps only z from -1 to 1".to_owned(),
        false if is_looking_away => String::new(),
        false => format!(", but {} is {}", plane.label(), short(limit)),
    };
    let message = format!("The model is {place}{reason}, so it is clipped.");
    let [fitting_near, fitting_far] = planes_around_model(scene, scene.projection.kind());
    let mut remedies = match code {
        _ if is_identity(scene) => vec![add_perspective(scene)],
        _ if is_looking_away => Vec::new(),
        _ if !in_order => vec![fit_planes(scene)],
        Code::BeyondFar => vec![set_planes(scene, near, fitting_far), fit_planes(scene)],
        _ => vec![set_planes(scene, fitting_near, far), fit_planes(scene)],
    };
    remedies.extend([look_at_model(scene), step_back(scene)]);
    let cause =
        if is_looking_away { aim_params() } else { [vec![plane], Param::xyz(Param::Eye).to_vec()].concat() };
    Some(Fault::error(code, message, &cause).trying(remedies))
}

fn aim_params() -> Vec<Param> {
    [Param::At, Param::Eye].map(Param::xyz).concat()
}

/// The argument that sets how much the picture takes in.
fn zoom_param(scene: &Scene) -> Param {
    if scene.projection.kind() == Kind::Perspective { Param::Fovy } else { Param::Plane(Plane::Top) }
}

/// Makes the model fill about half of the picture's height.
fn zoom_to_model(scene: &Scene) -> Option<Fix> {
    let [nearest, farthest] = scene.model_span();
    let sides = scene.projection.section((nearest + farthest) / 2.0);
    let by = 2.0 * model_breadth(scene) / (sides.top - sides.bottom).abs();
    let fix = (by.is_normal() && !is_identity(scene)).then(|| zoom(scene, by))?;
    Param::Fovy.get(&fix.scene).is_none_or(|fovy| (5.0..=120.0).contains(&fovy)).then_some(fix)
}

fn off_to_the_side(scene: &Scene) -> Fault {
    let half_spaces = scene.chain().half_spaces_in_object();
    let bounds = scene.model.bounds();
    let excludes = |plane: &&Plane| extremes(&half_spaces[**plane as usize], &bounds)[1] < 0.0;
    let side = Plane::ALL[..4].iter().find(excludes);
    let centre = tuple(&model_centre(scene).map(|value| rounded(value, 3)));
    let message = match side {
        Some(side) => format!(
            "The model, around {centre}, is wholly outside the {} plane, so it is clipped.",
            side.name()
        ),
        None if scene.model.copy_count() > 1 => {
            format!(
                "The view volume passes between or beside the {} cubes, so all are clipped.",
                grouped(scene.model.copy_count())
            )
        }
        None => {
            format!("The view volume meets no surface of the model around {centre}, so all of it is clipped.")
        }
    };
    let lens = match side {
        Some(side) if scene.projection.kind() != Kind::Perspective => Param::Plane(*side),
        _ => zoom_param(scene),
    };
    let cause = [aim_params(), vec![lens]].concat();
    let remedies =
        [Some(look_at_model(scene)), zoom_to_model(scene), Some(fit_planes(scene)), Some(step_back(scene))];
    Fault::error(Code::OffToTheSide, message, &cause).trying(remedies.into_iter().flatten())
}

fn on_far_plane(scene: &Scene) -> Fault {
    let far = scene.lens().projection.volume().far;
    let message =
        format!("The model lies on the far plane, at {}, where the depth test rejects it.", short(far));
    let [_, fitting_far] = planes_around_model(scene, scene.projection.kind());
    let remedies = [set_planes(scene, scene.projection.volume().near, fitting_far), fit_planes(scene)];
    Fault::error(Code::BeyondFar, message, &[Param::FAR]).trying(remedies)
}

fn off_window(scene: &Scene) -> Fault {
    let viewport = scene.effective_viewport();
    let window = scene.window;
    let message = format!(
        "The model lands in the part of the viewport at ({}, {}) that is outside the {} × {} window.",
        viewport.x, viewport.y, window.width, window.height
    );
    Fault::error(Code::ViewportOutsideWindow, message, &Param::VIEWPORT).trying([fill_window(scene)])
}

fn stacked(scene: &Scene) -> Fault {
    let message =
        "A second projection is multiplied onto the first, and their product draws nothing of the model.";
    let remedy = fix("Remove the second projection", scene, |scene| scene.stacked = None);
    Fault::error(Code::NothingDrawn, message.to_owned(), &Param::of_projection(scene.projection.kind()))
        .trying([remedy])
}

fn overflow(scene: &Scene) -> Fault {
    let oddness = |value: f64| if value == 0.0 { 0.0 } else { value.abs().log10().abs() };
    let values = Param::all().into_iter().filter_map(|param| Some((param, param.get(scene)?)));
    let (param, value) =
        values.max_by(|a, b| oddness(a.1).total_cmp(&oddness(b.1))).unwrap_or((Param::FAR, 0.0));
    let message = format!(
        "With {} at {}, the matrices overflow the GPU's floats, so nothing is drawn.",
        param.label(),
        short(value)
    );
    Fault::error(Code::NothingDrawn, message, &[param])
}

/// A scale that flattens the model, as a fault of this code.
fn flattened(scene: &Scene, code: Code) -> Option<Fault> {
    let scale = scene.model.placement.scale;
    let cause: Vec<Param> = (0..3).filter(|axis| scale[*axis] == 0.0).map(Param::Scale).collect();
    let restored: Vec3 = scale.map(|factor| if factor == 0.0 { 1.0 } else { factor });
    let remedy = fix(format!("Set scale to {}", tuple(&restored)), scene, |scene| {
        scene.model.placement.scale = restored
    });
    let message = format!("The scale {} flattens the model, so it covers no pixel.", tuple(&scale));
    (!cause.is_empty()).then(|| Fault::error(code, message, &cause).trying([remedy]))
}

fn too_small(scene: &Scene, pixels_across: f64) -> Fault {
    let fault = flattened(scene, Code::ModelTooSmall).filter(|_| pixels_across < 1e-9).unwrap_or_else(|| {
        let message = format!(
            "The model's size on screen is {} px, so it shows as a dot or not at all.",
            significant(pixels_across, 2)
        );
        let cause = [vec![zoom_param(scene)], Param::xyz(Param::Scale).to_vec()].concat();
        Fault::warning(Code::ModelTooSmall, message, &cause)
    });
    let viewport = scene.effective_viewport();
    let is_cramped = viewport.width.max(viewport.height) < scene.window.width.min(scene.window.height) / 10;
    fault.trying(
        [is_cramped.then(|| fill_window(scene)), zoom_to_model(scene), Some(step_back(scene))]
            .into_iter()
            .flatten(),
    )
}

fn thin(scene: &Scene) -> Fault {
    let fault = flattened(scene, Code::NothingDrawn).unwrap_or_else(|| {
        let message = format!(
            "From {} the model is edge-on or barely in the picture, too thin to be sure of a pixel.",
            tuple(&scene.camera.eye)
        );
        Fault::warning(Code::NothingDrawn, message, &[Param::Eye, Param::At].map(Param::xyz).concat())
    });
    let orbit = fix("Orbit by 30°", scene, |scene| scene.camera = scene.camera.orbited(30.0));
    let climb = fix("Raise the eye by 30°", scene, |scene| scene.camera = scene.camera.tilted(30.0));
    fault.trying([look_at_model(scene), orbit, climb])
}

fn hollow(scene: &Scene) -> Fault {
    let Volume { near, far, .. } = scene.lens().projection.volume();
    let volume = format!("The view volume, from {} to {},", short(near), short(far));
    let (message, cause) = if scene.model.style == Style::Solid {
        (
            format!("{volume} lies inside the model and meets no surface, so nothing is drawn."),
            [Param::NEAR, Param::FAR],
        )
    } else {
        (
            format!("{volume} meets the model between its edges, so a wireframe shows nothing."),
            [zoom_param(scene), Param::FAR],
        )
    };
    let remedies =
        [Some(fit_planes(scene)), zoom_to_model(scene), Some(look_at_model(scene)), Some(step_back(scene))];
    Fault::error(Code::NothingDrawn, message, &cause).trying(remedies.into_iter().flatten())
}
