//! The line in the outside view that says what it shows.

use super::{Colour, Palette, Subject};
use crate::document::Step;
use crate::document::order::Reading;
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::spaces::DIVISION;
use crate::pipeline::{Morph, Route, Space};

/// The step whose matrix leads into each space after the first.
pub const LEADS_INTO: [Step; 5] =
    [Step::Model, Step::Camera, Step::Projection, Step::Projection, Step::Viewport];

/// On a space, or on the step under way between two.
pub fn caption(subject: &Subject, morph: &Morph, palette: &Palette) -> (String, Colour) {
    let Morph { position, route, .. } = *morph;
    let lens = subject.frame.lens();
    let is_between = position.fract() != 0.0;
    let hand = if lens.depth.reversed != (lens.depth.ndc_top() < 0.0) { "right" } else { "left" };
    let text = match route.nearest(position.ceil()) {
        Space::Object => "Object space: the model's own coordinates, before M",
        Space::World if is_between => "Applying M: the model is scaled, turned and moved",
        Space::World => {
            of_experiment(subject).unwrap_or("World space = M · object. The camera stands in it.")
        }
        Space::View if is_between => "Applying V: the world moves until the eye is at the origin",
        Space::View => "View space = V · world. The camera looks down −z.",
        Space::Clip if is_between => "Applying P, with no division yet",
        Space::Clip if !lens.is_perspective() => "Clip space as x, y and w. Under ortho, w is always 1.",
        Space::Clip => "Clip space as x, y and w. It keeps −w ≤ x, y ≤ w.",
        Space::Cuboid if lens.cuboid_from_view().is_none() => "No cuboid: near and far must both be positive",
        Space::Cuboid if !lens.is_perspective() && subject.frame.calls.shear.amax() > 0.0 => {
            "Cuboid = shear · view"
        }
        Space::Cuboid if !lens.is_perspective() => "Cuboid: an ortho's volume is a box already",
        Space::Cuboid if is_between => "Applying frustum-to-cuboid and ÷ w: far things shrink",
        Space::Cuboid => "Cuboid: the frustum squeezed into a box. Far things shrink.",
        Space::Ndc if is_between && route == Route::Cuboid => {
            "Applying ortho: the box is moved and scaled to the cube"
        }
        Space::Ndc if is_between && position.fract() <= DIVISION[1] => {
            "÷ w: each point slides along its ray onto w = 1"
        }
        Space::Ndc if is_between => "z is divided too, and becomes the depth",
        Space::Ndc => &format!("NDC = clip ÷ w. These axes are {hand}-handed."),
        Space::Window if is_between => "Applying D: the cube is stretched over the viewport",
        Space::Window => "Window = D · NDC: pixels, and depth from 0 to 1",
    };
    let step = LEADS_INTO[(position.floor() as usize).min(4)];
    (text.to_owned(), if is_between { palette.step(step) } else { palette.weak })
}

fn of_experiment(subject: &Subject) -> Option<&'static str> {
    let experiments = subject.experiments;
    let order = experiments.order;
    Some(match experiments.optics.effect {
        _ if experiments.windowing => "Move to the origin, scale, and move into place.",
        Effect::Pinhole => "The rays cross in the hole, so the picture is upside down.",
        Effect::DepthOfField => "Two of many frusta. They agree only on the plane of focus.",
        Effect::MotionBlur => "The picture is the mean of all these places.",
        Effect::FishEye => "Equal angles get equal room.",
        Effect::Chromatic => "Each colour has a frustum of its own.",
        _ if experiments.flattening != Flattening::Off => {
            "Every point lands on one plane, so none is in front."
        }
        _ if order.is_on() && !order.load_identity => "Each frame goes on from where the last one ended.",
        _ if order.is_on() && order.reading == Reading::Downwards => {
            "Downwards: each call moves the frame along its own axes."
        }
        _ if order.is_on() => "Upwards: each call moves the object about the world's axes.",
        _ if experiments.culling => "A ring is kept, and a cross is culled.",
        _ if subject.frame.calls.projection.is_some() => return None,
        _ => match subject.frame.lens().real_corners() {
            Some(8) => return None,
            Some(0) => "This P keeps no point, so it has no volume.",
            Some(_) => "This P's volume has no end.",
            None => "This P has no inverse, so its volume is no box.",
        },
    })
}
