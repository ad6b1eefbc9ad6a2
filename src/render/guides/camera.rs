//! The eye, its frame, and the frame's construction.

use super::{ABOVE, BELOW};
use crate::document::{Param, Step};
use crate::pipeline::{Space, Vec3, point};
use crate::render::drawing::{Drawing, Pen, Stroke};
use crate::render::outside_view::OutsideView;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let camera = view.scene.camera;
    let position = view.morph.position;
    // It stays at the origin while it fades.
    let shown_from_world = view.scene.morph(position.min(Space::View.position())).shown_from_world;
    let presence = view.eye_presence();
    let mut pen = view.pen(drawing, shown_from_world, presence);
    let own = view.palette.step(Step::Camera);
    let eye = point(camera.eye);
    let at = point(camera.at);
    let [eye_lit, at_lit, up_lit] =
        [Param::Eye, Param::At, Param::Up].map(|entry| view.emphasis(&Param::xyz(entry)));
    let is_explained = view.attention.construction.is_some() || !camera.has_frame();

    pen.label(eye, BELOW, "eye", eye_lit.unwrap_or(own));
    if at_lit.is_some() || eye_lit.is_some() || is_explained {
        let colour = at_lit.unwrap_or(own);
        pen.line(eye, at, Stroke::new(colour, 2.0).dashed().on_top());
        pen.marker(at, Stroke::new(colour, 9.0).of(Param::At(0)), view.palette.well);
        pen.label(at, ABOVE, "at", colour);
    }
    let length = view.arrow_length() * if is_explained { 1.4 } else { 1.0 };
    if up_lit.is_some() || is_explained {
        let up = camera.up.try_normalize(0.0).unwrap_or_else(Vec3::zeros);
        let stroke = Stroke::new(up_lit.unwrap_or(own), 2.0).dashed().on_top().of(Param::Up(0));
        pen.arrow(eye, point(camera.eye + up * length * 1.2), stroke, "up");
    }
    frame(&mut pen, view, length);
    pen.opacity = presence;
    let width = if eye_lit.is_some() { 16.0 } else { 11.0 };
    pen.marker(eye, Stroke::new(eye_lit.unwrap_or(own), width).of(Param::Eye(0)), view.palette.well);
}

/// w, u and v, in the order in which they are made.
fn frame(pen: &mut Pen, view: &OutsideView, length: f64) {
    let camera = view.scene.camera;
    let steps = view.attention.construction;
    let frame = camera.frame();
    let eye = point(camera.eye);
    // In view space they are the axes, and are drawn as such.
    if steps.is_none() {
        pen.opacity *= (4.0 * (1.0 - Space::View.reached(view.morph.position)) - 1.0).clamp(0.0, 1.0);
    }
    let made = [
        (frame.w, 2, "w", "w = unit(eye − at)"),
        (frame.u, 0, "u", "u = unit(up × w)"),
        (frame.v, 1, "v", "v = w × u"),
    ];
    for (step, (axis, colour, name, formula)) in (1..).zip(made).take(steps.unwrap_or(3)) {
        let is_new = steps == Some(step);
        let stroke = Stroke::new(view.palette.axes[colour], if is_new { 4.0 } else { 2.5 }).on_top();
        pen.arrow(eye, point(camera.eye + axis * length), stroke, if is_new { formula } else { name });
    }
    // The plane of the two factors, to which their cross product is perpendicular.
    let factors = match steps {
        Some(2) => camera.up.try_normalize(0.0).map(|up| (up, frame.w)),
        Some(3) => Some((frame.w, frame.u)),
        _ => None,
    };
    if let Some((a, b)) = factors {
        let corners = [Vec3::zeros(), a, a + b, b].map(|corner| point(camera.eye + corner * length * 0.8));
        pen.face(&corners, view.palette.step(Step::Camera).faded(0.3));
    }
}
