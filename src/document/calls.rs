//! Each step as the OpenGL calls that make it.

use super::{Param, Scene, Step};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::{Convention, Kind, Projection, Vec2};
use crate::support::names::Named;
use crate::support::numbers::significant;

pub struct Call {
    pub function: &'static str,
    pub arguments: Vec<Argument>,
}

pub struct Argument {
    pub text: String,
    pub param: Option<Param>,
}

impl Call {
    pub fn text(&self) -> String {
        let arguments: Vec<&str> = self.arguments.iter().map(|argument| argument.text.as_str()).collect();
        format!("{}({})", self.function, arguments.join(", "))
    }
}

pub fn projection_function(kind: Kind) -> &'static str {
    match kind {
        Kind::Ortho => "glOrtho",
        Kind::Frustum => "glFrustum",
        Kind::Perspective => "gluPerspective",
    }
}

/// How P differs from what OpenGL's call makes, as in "Vulkan, reversed z".
pub fn adaptation(scene: &Scene) -> Option<String> {
    let api = match scene.depth.convention {
        Convention::OpenGl => None,
        Convention::Direct3d => Some("Direct3D"),
        Convention::Vulkan => Some("Vulkan"),
    };
    let others = [(scene.depth.reversed, "reversed z"), (scene.lens().is_endless(), "no far plane")];
    let changes: Vec<&str> =
        api.into_iter().chain(others.into_iter().filter_map(|(is_on, name)| is_on.then_some(name))).collect();
    (!changes.is_empty()).then(|| changes.join(", "))
}

/// The step's calls in the program's order, with numbers of `digits` significant digits.
/// A call of the model that does nothing is left out, unless its key is among the `wanted`.
pub fn calls(scene: &Scene, step: Step, digits: usize, wanted: &[&str]) -> Vec<Call> {
    // Far from the origin, the first digits of the eye and the look-at point are the same.
    let shared = (scene.camera.at.amax() / scene.camera.distance()).log10().clamp(0.0, 12.0) as usize;
    let digits = digits + if step == Step::Camera { shared } else { 0 };
    let constant = |value: f64| Argument { text: significant(value, digits), param: None };
    let argument = |param: Param| match param {
        Param::FAR if scene.lens().is_endless() => Argument { text: "∞".to_owned(), param: Some(param) },
        _ => Argument { param: Some(param), ..constant(param.get(scene).unwrap_or_default()) },
    };
    let call = |function: &'static str, params: &[Param]| Call {
        function,
        arguments: params.iter().copied().map(argument).collect(),
    };
    let order = scene.experiments.order;
    let named = |function: &'static str, name: &str, param: Option<Param>| Call {
        function,
        arguments: vec![Argument { text: name.to_owned(), param }],
    };
    match step {
        // The list has gluLookAt somewhere among its calls, and a tab of its own.
        Step::Model if order.is_on() => vec![named("glMultMatrixf", "the list's product", None)],
        Step::Projection if scene.matrix.is_some() => vec![named("glLoadMatrixf", "P", None)],
        Step::Model => {
            let placement = &scene.model.placement;
            let is_wanted = |param: Param| wanted.contains(&param.key());
            let turns = (0..3)
                .rev()
                .filter(|axis| placement.rotate_degrees[*axis] != 0.0 || is_wanted(Param::Rotate(0)))
                .map(|axis| {
                    let mut turn = call("glRotatef", &[Param::Rotate(axis)]);
                    turn.arguments.extend((0..3).map(|other| constant(f64::from(u8::from(other == axis)))));
                    turn
                });
            let is_scaled = placement.scale.iter().any(|factor| *factor != 1.0) || is_wanted(Param::Scale(0));
            let rest: Vec<Call> =
                turns.chain(is_scaled.then(|| call("glScalef", &Param::xyz(Param::Scale)))).collect();
            let is_moved =
                placement.translate.amax() != 0.0 || rest.is_empty() || is_wanted(Param::Translate(0));
            is_moved
                .then(|| call("glTranslatef", &Param::xyz(Param::Translate)))
                .into_iter()
                .chain(rest)
                .collect()
        }
        Step::Camera => {
            vec![call("gluLookAt", [Param::Eye, Param::At, Param::Up].map(Param::xyz).as_flattened())]
        }
        Step::Projection => {
            let kind = scene.projection.kind();
            let shear = (scene.shear != Vec2::zeros())
                .then(|| named("glMultMatrixf", "shear", Some(Param::Shear(0))));
            let flat = Some(scene.experiments.flattening).filter(|flat| *flat != Flattening::Off);
            let flat = flat.map(|flat| named("glMultMatrixf", flat.name(), Some(Param::PlaneDistance)));
            let stacked = scene.stacked.map(|second: Projection| Call {
                function: projection_function(second.kind()),
                arguments: second.arguments().into_iter().map(constant).collect(),
            });
            [Some(call(projection_function(kind), &Param::of_projection(kind))), shear, stacked, flat]
                .into_iter()
                .flatten()
                .collect()
        }
        Step::Viewport => vec![call("glViewport", &Param::VIEWPORT)],
    }
}
