//! What can be wrong with `glViewport`, and of its fit to the projection.

use super::problem::Problem;
use super::remedies::{fill_window, rounded_sides, set_projection};
use super::visibility::pixels_in_window;
use super::{Code, Severity};
use crate::document::Param;
use crate::frame::Frame;
use crate::pipeline::{Kind, MatchAspect, Plane, Projection, Vec2, Viewport, Volume};
use crate::support::numbers::{rounded, short, significant};

/// Aspects may differ by this fraction, and by one pixel more.
const UNSEEN_STRETCH: f64 = 0.01;

fn size(viewport: Viewport) -> String {
    format!("{} × {}", viewport.width, viewport.height)
}

fn size_params(is_width_first: bool) -> [Param; 2] {
    let [width, height] = [Param::ViewportWidth, Param::ViewportHeight];
    if is_width_first { [width, height] } else { [height, width] }
}

pub fn no_pixels(frame: &Frame) -> Option<Problem> {
    if pixels_in_window(frame).is_some() {
        return None;
    }
    let viewport = frame.viewport();
    let problem = if viewport.aspect().is_none() {
        let message = format!("The viewport is {} pixels, so nothing is drawn.", size(viewport));
        Problem::error(Code::EmptyViewport, message, &size_params(viewport.width == 0))
    } else {
        let message = format!(
            "The {} viewport at ({}, {}) lies outside the {} window, so nothing is drawn.",
            size(viewport),
            viewport.x,
            viewport.y,
            size(frame.window.whole())
        );
        let is_beside = viewport.x >= frame.window.width || viewport.x.saturating_add(viewport.width) <= 0;
        Problem::error(
            Code::ViewportOutsideWindow,
            message,
            &[if is_beside { Param::ViewportX } else { Param::ViewportY }],
        )
    };
    Some(problem.trying([fill_window(frame)]))
}

pub fn negative_size(frame: &Frame) -> Option<Problem> {
    let viewport = frame.calls.viewport?;
    (viewport.width < 0 || viewport.height < 0).then(|| {
        let message = format!(
            "The viewport is {}. A negative size gives GL_INVALID_VALUE, and the whole window is used.",
            size(viewport)
        );
        Problem::error(Code::EmptyViewport, message, &size_params(viewport.width < 0))
            .trying([fill_window(frame)])
    })
}

pub fn differs_from_window(frame: &Frame) -> Option<Problem> {
    let viewport = frame.viewport();
    let whole = frame.window.whole();
    let [low, high] = pixels_in_window(frame)?;
    if viewport == whole || frame.calls.match_aspect == MatchAspect::Viewport {
        return None;
    }
    let is_half = |part: i32, all: i32| (2 * i64::from(part) - i64::from(all)).abs() <= 1;
    let inner = size(viewport);
    let outer = size(whole);
    let Viewport { x, y, width, height } = viewport;
    let (code, message) = if high - low == Vec2::new(whole.width.into(), whole.height.into()) {
        let message =
            format!("The {inner} viewport overhangs the {outer} window, so some of the picture is lost.");
        (Code::ViewportOutsideWindow, message)
    } else if (x, y) == (0, 0) && is_half(width, whole.width) && is_half(height, whole.height) {
        let message = format!(
            "The viewport is the lower-left quarter of {outer}. On a high-DPI screen, use the framebuffer's size, not the window's."
        );
        (Code::ViewportCoversPart, message)
    } else {
        let message = format!("The {inner} viewport at ({x}, {y}) covers only part of the {outer} window.");
        (Code::ViewportCoversPart, message)
    };
    let cause = [Param::ViewportWidth, Param::ViewportHeight, Param::ViewportX, Param::ViewportY];
    Some(Problem::new(code, Severity::Note, message, &cause).trying([fill_window(frame)]))
}

/// The aspects of the projection and of the viewport. A call that had no effect has none to
/// compare, and a second call on top of it leaves no single one.
fn aspects(frame: &Frame) -> Option<[f64; 2]> {
    let call = frame.calls.projection.filter(|call| call.is_accepted() && frame.calls.stacked.is_none())?;
    Some([call.aspect()?, frame.viewport().aspect()?])
}

/// Such a stretch can squeeze the model out of sight, so it comes before what follows from that.
pub fn is_extremely_stretched(frame: &Frame) -> bool {
    aspects(frame).is_some_and(|[own, wanted]| !(0.05..20.0).contains(&(own / wanted)))
}

pub fn stretched(frame: &Frame) -> Option<Problem> {
    let [own, wanted] = aspects(frame)?;
    let viewport = frame.viewport();
    let factor = (own / wanted).max(wanted / own).min(f64::MAX);
    let tolerance = UNSEEN_STRETCH + 1.0 / f64::from(viewport.width.min(viewport.height));
    if factor <= 1.0 + tolerance || frame.calls.match_aspect == MatchAspect::Viewport {
        return None;
    }
    let message = format!(
        "The projection's aspect is {}, but the {} viewport's is {}, so shapes are {} times too {}.",
        short(own),
        size(viewport),
        short(wanted),
        significant(factor, 3),
        if wanted > own { "wide" } else { "tall" }
    );
    let mut matched = frame.projection().with_aspect(rounded(wanted, 4));
    if let Projection::Ortho(volume) | Projection::Frustum(volume) = &mut matched {
        let Volume { left, right, .. } = rounded_sides(*volume);
        *volume = Volume { left, right, ..*volume };
    }
    let (label, cause) = if matched.kind() == Kind::Perspective {
        (format!("Set aspect to {}", short(wanted)), vec![Param::Aspect])
    } else {
        let sides = matched.volume();
        let label = format!("Set left to {} and right to {}", short(sides.left), short(sides.right));
        (label, vec![Param::Plane(Plane::Right), Param::Plane(Plane::Left)])
    };
    let cause = [cause, size_params(true).to_vec()].concat();
    Some(Problem::warning(Code::Stretched, message, &cause).trying([set_projection(label, frame, matched)]))
}
