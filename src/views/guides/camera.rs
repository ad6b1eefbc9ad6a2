//! The eye, its frame, and the frame's construction.

use super::BELOW;
use crate::document::{Param, Step};
use crate::pipeline::optics::Effect;
use crate::pipeline::{Space, Vec3, point};
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let camera = view.frame().camera();
    let position = view.morph.position;
    // It stays at the origin while it fades.
    let shown_from_world =
        view.frame().morph(position.min(Space::View.position()), view.morph.route).shown_from_world;
    let opacity = view.eye_opacity();
    let mut pen = view.pen(drawing, shown_from_world, opacity);
    let own = view.palette.step(Step::Camera);
    let eye = point(camera.eye);
    let at = point(camera.at);
    let [eye_emphasis, at_emphasis, up_emphasis] =
        [Param::Eye, Param::At, Param::Up].map(|entry| view.emphasis_of(&Param::xyz(entry)));
    let is_explained = view.emphasis.construction.is_some() || !camera.has_basis();

    let name = if view.subject.experiments.optics.effect == Effect::Pinhole { "pinhole" } else { "$eye$" };
    pen.label(eye, BELOW, name, eye_emphasis.unwrap_or(own));
    let length = view.arrow_length() * if is_explained { 1.4 } else { 1.0 };
    if !view.is_crowded() || is_explained {
        basis(&mut pen, view, length);
    }
    // The other two arguments are always marked in the world, but quietly until they matter.
    let is_plain = !view.is_crowded()
        && !view.subject.experiments.culling
        && !view.subject.experiments.similar_triangles;
    let quiet = if is_plain && view.frame().calls.look_at.is_some() {
        0.75 * Space::World.nearness(position)
    } else {
        0.0
    };
    let is_at_meant = at_emphasis.is_some() || eye_emphasis.is_some() || is_explained;
    let colour = at_emphasis.unwrap_or(own);
    pen.opacity = opacity * if is_at_meant { 1.0 } else { quiet };
    if is_at_meant {
        pen.line(eye, at, Stroke::new(colour, 2.0).dashed().on_top());
    }
    pen.marker(
        at,
        Stroke::new(colour, if is_at_meant { 9.0 } else { 6.0 }).of(Param::At(0)),
        view.palette.sunken,
    );
    pen.opacity = opacity * if is_at_meant { 1.0 } else { quiet / 0.75 };
    pen.label(at, BELOW, "$at$", colour);
    let is_up_meant = up_emphasis.is_some() || is_explained;
    pen.opacity = opacity * if is_up_meant { 1.0 } else { quiet };
    let up = camera.up.try_normalize(0.0).unwrap_or_else(Vec3::zeros);
    let stroke = Stroke::new(up_emphasis.unwrap_or(own), if is_up_meant { 2.0 } else { 1.5 });
    pen.arrow(eye, point(camera.eye + up * length * 1.55), stroke.dashed().on_top().of(Param::Up(0)), "$up$");
    pen.opacity = opacity;
    // An aperture must not be hidden under it.
    let usual = if view.subject.experiments.optics.effect == Effect::DepthOfField { 3.0 } else { 11.0 };
    let width = if eye_emphasis.is_some() { 16.0 } else { usual };
    pen.marker(eye, Stroke::new(eye_emphasis.unwrap_or(own), width).of(Param::Eye(0)), view.palette.sunken);
}

/// w, u and v, in the order in which they are made.
fn basis(pen: &mut Pen, view: &OutsideView, length: f64) {
    let camera = view.frame().camera();
    let steps = view.emphasis.construction;
    let basis = camera.basis();
    let eye = point(camera.eye);
    // In view space they are the axes, and are drawn as such.
    if steps.is_none() {
        pen.opacity *= (4.0 * (1.0 - Space::View.reached(view.morph.position)) - 1.0).clamp(0.0, 1.0);
    }
    let axes = [
        (basis.w, 2, "$vec(w)$", "$vec(w) = unit(eye - at)$"),
        (basis.u, 0, "$u$", "$u = unit(up × vec(w))$"),
        (basis.v, 1, "$v$", "$v = vec(w) × u$"),
    ];
    for (step, (axis, colour, name, formula)) in (1..).zip(axes).take(steps.unwrap_or(3)) {
        let is_new = steps == Some(step);
        let stroke = Stroke::new(view.palette.axes[colour], if is_new { 4.0 } else { 2.5 }).on_top();
        pen.arrow(eye, point(camera.eye + axis * length), stroke, if is_new { formula } else { name });
    }
    // The plane of the two factors, to which their cross product is perpendicular.
    let factors = match steps {
        Some(2) => camera.up.try_normalize(0.0).map(|up| (up, basis.w)),
        Some(3) => Some((basis.w, basis.u)),
        _ => None,
    };
    if let Some((a, b)) = factors {
        let corners = [Vec3::zeros(), a, a + b, b].map(|corner| point(camera.eye + corner * length * 0.8));
        pen.face(&corners, view.palette.step(Step::Camera).faded(0.3));
    }
}
