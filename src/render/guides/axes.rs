//! The ground, and the axes and extents of each space.

use super::BELOW;
use crate::pipeline::{BOX_EDGES, Mat4, Space, Vec3, Vec4, point};
use crate::render::drawing::{Drawing, Pen, Stroke};
use crate::render::outside_view::OutsideView;
use crate::scene::{Param, Step};
use crate::support::numbers::{round_step, tuple};

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let position = view.morph.position;
    model_box(drawing, view);
    window(drawing, view);
    if position > Space::World.position() {
        own_axes(drawing, view);
    }
    // The ground and the world's axes travel with the world into view space, and fade in the warp.
    let presence = (1.0 - 3.0 * Space::Cuboid.reached(position)).max(0.0);
    if presence > 0.0 && !view.scene.experiments.similar_triangles {
        let mut pen = view.pen(drawing, view.morph.shown_from_world, presence);
        ground(&mut pen, view);
        let is_left_behind = position > 1.5;
        pen.opacity *= 1.0 - 0.4 * Space::View.reached(position);
        let length = view.arrow_length() * if position < 1.0 { 3.0 - 1.6 * position } else { 1.4 };
        let tips = [0, 1, 2].map(|axis| point(Vec3::ith(axis, length)));
        three_arrows(&mut pen, view, Vec4::w(), tips, if is_left_behind { [""; 3] } else { ["x", "y", "z"] });
        if is_left_behind {
            pen.opacity = presence;
            pen.label(Vec4::w(), BELOW, "world origin", view.palette.weak);
        }
    }
}

fn three_arrows(pen: &mut Pen, view: &OutsideView, origin: Vec4, tips: [Vec4; 3], names: [&str; 3]) {
    for axis in 0..3 {
        // Faint where the model hides it, so that an axis is never lost.
        let stroke = Stroke::new(view.palette.axes[axis], 2.0);
        pen.line(origin, tips[axis], Stroke { colour: stroke.colour.faded(0.45), ..stroke }.on_top());
        pen.arrow(origin, tips[axis], stroke, names[axis]);
    }
}

fn ground(pen: &mut Pen, view: &OutsideView) {
    const REACH: i32 = 10;
    let frame = view.shot.frame;
    let Some(world_from_shown) =
        view.scene.morph(view.morph.position.min(2.0)).shown_from_world.try_inverse()
    else {
        return;
    };
    let (step, up) = (round_step(frame.half_height / 6.0), view.scene.camera.vertical().imax());
    let mut middle =
        (world_from_shown * point(frame.centre)).xyz().map(|value| (value / step).round() * step);
    middle[up] = 0.0;
    let axes = [1, 2].map(|next| Vec3::ith((up + next) % 3, step));
    for (along, across) in [(axes[0], axes[1]), (axes[1], axes[0])] {
        for line in 1 - REACH..REACH {
            // The lines fill a disc and fade towards its rim.
            let share = f64::from(line) / f64::from(REACH);
            let half = along * f64::from(REACH) * (1.0 - share * share).sqrt();
            let stroke = Stroke {
                fades: true,
                ..Stroke::new(view.palette.weak.faded(0.3 * (1.0 - share.abs())), 1.0)
            };
            let centre = middle + across * f64::from(line);
            pen.line(point(centre), point(centre + half), stroke);
            pen.line(point(centre), point(centre - half), stroke);
        }
    }
}

/// The axes of the space on show, from view space on. z turns round on the way into NDC.
fn own_axes(drawing: &mut Drawing, view: &OutsideView) {
    let (morph, window) = (&view.morph, view.scene.window);
    let place = |matrix: Mat4, lengths: Vec3| {
        [Vec3::zeros(), Vec3::x(), Vec3::y(), Vec3::z()]
            .map(|unit| matrix * point(unit.component_mul(&lengths)))
    };
    let mut points = place(Mat4::identity(), Vec3::repeat(view.arrow_length() * 1.5));
    let in_window = Vec3::new(f64::from(window.width), f64::from(window.height), 1.0) * 1.15;
    for (space, later) in [
        (Space::Ndc, place(morph.shown_from_ndc, Vec3::new(1.6, 1.45, 1.6))),
        (Space::Window, place(morph.shown_from_window, in_window)),
    ] {
        points = [0, 1, 2, 3].map(|i| points[i].lerp(&later[i], space.reached(morph.position)));
    }
    let names = match Space::nearest(morph.position) {
        Space::World => [""; 3],
        Space::View => ["x = u", "y = v", "z = w"],
        Space::Window => ["x", "y", "depth"],
        _ => ["x", "y", "z"],
    };
    let mut pen = view.pen(drawing, Mat4::identity(), (3.0 * Space::View.reached(morph.position)).min(1.0));
    three_arrows(&mut pen, view, points[0], [points[1], points[2], points[3]], names);
}

/// The model's box: its extents in object space, and elsewhere a sign that M is meant.
fn model_box(drawing: &mut Drawing, view: &OutsideView) {
    let of_model: Vec<Param> =
        [Param::Translate, Param::Rotate, Param::Scale, Param::Count].map(Param::xyz).concat();
    let (emphasis, presence) = (view.emphasis(&of_model), Space::Object.presence(view.morph.position));
    let bounds = view.scene.model.bounds();
    let (corners, colour) = (bounds.corners().map(point), emphasis.unwrap_or(view.palette.step(Step::Model)));
    let mut pen =
        view.pen(drawing, view.morph.shown_from_object, if emphasis.is_some() { 1.0 } else { presence });
    for [a, b] in BOX_EDGES {
        pen.line(corners[a], corners[b], Stroke::new(colour, 2.0).dashed());
    }
    pen.opacity = presence;
    for corner in [bounds.min, bounds.max] {
        pen.dot(point(corner), Stroke::new(colour, 7.0).on_top());
        pen.label_away(point(corner), point(bounds.centre()), &tuple(&corner), colour);
    }
}

/// The window's outline, where the viewport lies in it.
fn window(drawing: &mut Drawing, view: &OutsideView) {
    let (window, near) = (view.scene.window, f64::from(u8::from(view.scene.depth.reversed)));
    let (width, height) = (f64::from(window.width), f64::from(window.height));
    let corners =
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| point(Vec3::new(x, y, near)));
    let mut pen = view.pen(drawing, view.morph.shown_from_window, Space::Window.reached(view.morph.position));
    if view.scene.effective_viewport() != window.whole() {
        let colour = view.emphasis(&[Param::WindowWidth, Param::WindowHeight]).unwrap_or(view.palette.weak);
        pen.outline(&corners, Stroke::new(colour, 2.0).of(Param::WindowWidth));
        pen.label_away(
            corners[3],
            corners[1],
            &format!("window {} × {}", window.width, window.height),
            colour,
        );
    }
}
