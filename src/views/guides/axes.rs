//! The ground, and the axes and extents of each space.

use super::{BELOW, clip_space};
use crate::document::{Experiments, Param, Step};
use crate::frame::Object;
use crate::pipeline::{BOX_EDGES, Bounds, Mat4, Space, Vec3, Vec4, point};
use crate::support::numbers::{round_step, tuple};
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let position = view.morph.position;
    model_box(drawing, view);
    window(drawing, view);
    if position > Space::World.position() {
        own_axes(drawing, view);
    }
    // The ground and the world's axes travel with the world into view space, and fade in the morph.
    let opacity = (1.0 - 3.0 * Space::Cuboid.reached(position)).max(0.0);
    if opacity > 0.0 && !view.subject.experiments.similar_triangles {
        let mut pen = view.pen(drawing, view.morph.shown_from_world, opacity);
        ground(&mut pen, view);
        let is_left_behind = position > 1.5;
        // At the eye, they would only lie under its own frame. Of the figures, only two need them.
        let is_at_eye = view.frame().camera().eye.norm() < 1.4 * view.arrow_length() && position >= 1.0;
        let Experiments { order, marks_orbit, .. } = view.subject.experiments;
        let is_in_the_way = if view.is_crowded() { !order.is_on() && !marks_orbit } else { is_at_eye };
        pen.opacity *= if is_in_the_way { 0.0 } else { 1.0 - 0.25 * Space::World.reached(position) };
        let names = if is_left_behind { [""; 3] } else { ["x", "y", "z"] };
        three_arrows(&mut pen, view, world_axes(view), names, false);
        if is_left_behind && !is_in_the_way {
            pen.opacity = opacity;
            pen.label(Vec4::w(), BELOW, "world origin", view.palette.weak);
        }
    }
}

/// Axes that are `in_front` are drawn over the model, on a dark rim. Others are faint where it hides them.
fn three_arrows(pen: &mut Pen, view: &OutsideView, ends: [Vec4; 4], names: [&str; 3], in_front: bool) {
    for axis in 0..3 {
        let origin = ends[0];
        let tip = ends[axis + 1];
        let stroke = Stroke::new(view.palette.axes[axis], 2.2);
        let under = if in_front {
            Stroke::new(view.palette.sunken.faded(0.7), 5.5)
        } else {
            Stroke::new(stroke.colour.faded(0.4), 2.0)
        };
        pen.arrow(origin, tip, under.on_top(), "");
        pen.arrow(origin, tip, Stroke { is_on_top: in_front, ..stroke }, names[axis]);
    }
}

/// The origin and the axes' tips. From inside the model, they are long enough to come out of it.
fn world_axes(view: &OutsideView) -> [Vec4; 4] {
    let usual = view.arrow_length() * (3.0 - 1.8 * view.morph.position.min(1.0));
    let partial = |object: &Object| Object {
        world_from_object: object.partial_model_matrix(view.morph.position),
        ..object.clone()
    };
    let corners = view.frame().objects.iter().flat_map(|object| partial(object).corners_in_world());
    let around = Bounds::around(corners).filter(|model| model.min.max() < 0.0 && model.max.min() > 0.0);
    let length = |axis: usize| {
        around.map_or(usual, |model| (model.max[axis] + usual * 0.6).max(usual).min(usual * 4.0))
    };
    let [x, y, z] = [0, 1, 2].map(|axis| point(Vec3::ith(axis, length(axis))));
    [Vec4::w(), x, y, z]
}

fn ground(pen: &mut Pen, view: &OutsideView) {
    const REACH: i32 = 7;
    let framing = view.observer.framing;
    let morph = view.frame().morph(view.morph.position.min(2.0), view.morph.route);
    let Some(world_from_shown) = morph.shown_from_world.try_inverse() else { return };
    let step = round_step(framing.half_height / 5.5);
    let up = view.frame().camera().upright().imax();
    let mut middle =
        (world_from_shown * point(framing.centre)).xyz().map(|value| (value / step).round() * step);
    middle[up] = 0.0;
    let axes = [1, 2].map(|next| Vec3::ith((up + next) % 3, step));
    for (along, across) in [(axes[0], axes[1]), (axes[1], axes[0])] {
        for line in 1 - REACH..REACH {
            // The lines fill a disc and fade towards its rim.
            let share = f64::from(line) / f64::from(REACH);
            let half = along * f64::from(REACH) * (1.0 - share * share).sqrt();
            let colour = view.palette.weak.faded(0.3 * (1.0 - share.abs()));
            let stroke = Stroke { fades: true, ..Stroke::new(colour, 1.0) };
            let centre = middle + across * f64::from(line);
            pen.line(point(centre), point(centre + half), stroke);
            pen.line(point(centre), point(centre - half), stroke);
        }
    }
}

/// The axes of the space on show, from view space on. z turns round on the way into NDC.
fn own_axes(drawing: &mut Drawing, view: &OutsideView) {
    let morph = &view.morph;
    let window = view.frame().window;
    let place = |matrix: Mat4, lengths: Vec3| {
        [Vec3::zeros(), Vec3::x(), Vec3::y(), Vec3::z()]
            .map(|unit| matrix * point(unit.component_mul(&lengths)))
    };
    let mut points = place(Mat4::identity(), Vec3::repeat(view.arrow_length() * 1.5));
    let in_window = Vec3::new(f64::from(window.width), f64::from(window.height), 1.15) * 1.15;
    for (space, later) in [
        (Space::Ndc, place(morph.shown_from_ndc, Vec3::new(1.7, 1.45, 1.9))),
        (Space::Window, place(morph.shown_from_window, in_window)),
    ] {
        points = [0, 1, 2, 3].map(|i| points[i].lerp(&later[i], space.reached(morph.position)));
    }
    let names = match morph.space() {
        Space::World => [""; 3],
        Space::View => ["$x$ along $u$", "$y$ along $v$", "$z$ along $vec(w)$"],
        Space::Window => ["x", "y", "depth"],
        _ => ["x", "y", "z"],
    };
    let opacity = (3.0 * Space::View.reached(morph.position)).min(1.0 - clip_space::opacity(view));
    let mut pen = view.pen(drawing, Mat4::identity(), opacity);
    three_arrows(&mut pen, view, points, names, true);
}

/// The model's box: its extents in object space, and elsewhere a sign that M is meant.
fn model_box(drawing: &mut Drawing, view: &OutsideView) {
    let of_model: Vec<Param> =
        [Param::Translate, Param::Rotate, Param::Scale, Param::Count].map(Param::xyz).concat();
    let emphasis = view.emphasis_of(&of_model);
    let opacity = Space::Object.nearness(view.morph.position);
    let Some(bounds) = view.subject.object().map(Object::bounds) else { return };
    let corners = bounds.corners().map(point);
    view.pen(drawing, view.shown_from_object(), 1.0).keep_clear(&corners);
    let colour = emphasis.unwrap_or(view.palette.step(Step::Model));
    let mut pen = view.pen(drawing, view.shown_from_object(), if emphasis.is_some() { 1.0 } else { opacity });
    for [a, b] in BOX_EDGES {
        pen.line(corners[a], corners[b], Stroke::new(colour, 2.0).dashed());
    }
    pen.opacity = opacity;
    for corner in [bounds.min, bounds.max] {
        pen.dot(point(corner), Stroke::new(colour, 7.0).on_top());
        pen.label_away(point(corner), point(bounds.centre()), &tuple(&corner), colour);
    }
}

/// The window's outline, where the viewport lies in it.
fn window(drawing: &mut Drawing, view: &OutsideView) {
    let window = view.frame().window;
    let near = f64::from(u8::from(view.frame().depth.reversed));
    let width = f64::from(window.width);
    let height = f64::from(window.height);
    let corners =
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| point(Vec3::new(x, y, near)));
    let mut pen = view.pen(drawing, view.morph.shown_from_window, Space::Window.reached(view.morph.position));
    if view.frame().viewport() != window.whole() {
        let colour =
            view.emphasis_of(&[Param::WindowWidth, Param::WindowHeight]).unwrap_or(view.palette.weak);
        pen.outline(&corners, Stroke::new(colour, 2.0).of(Param::WindowWidth));
        let text = format!("window {} × {}", window.width, window.height);
        pen.label_away(corners[3], corners[1], &text, colour);
    }
}
