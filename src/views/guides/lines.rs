//! The experiments on lines: vanishing points, beads, the two floors and similar triangles.

use super::vertex::projector_ray;
use super::{ABOVE, BELOW, LEFT, RIGHT};
use crate::document::{Param, Step};
use crate::frame::Object;
use crate::frame::mesh::Colouring;
use crate::pipeline::lines::{image_of_direction, vanishing_point};
use crate::pipeline::viewport::windowing;
use crate::pipeline::{BOX_EDGES, Vec2, Vec3, Vec4, direction, point};
use crate::support::numbers::short;
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;
use crate::views::subject::SimilarTriangles;
use crate::views::{Colour, Palette, Subject};

/// The gaps between the beads.
pub const BEAD_GAPS: u32 = 8;
/// A mesh with more edges than this is a curved thing, and its box stands in for it.
const MAX_SEARCHED_EDGES: usize = 5_000;

/// The four outermost of the model's long edges along an axis.
fn outer_edges(object: &Object, axis: usize) -> [[Vec3; 2]; 4] {
    let mesh = &object.mesh;
    let whole = object.bounds();
    let box_edges: [[Vec3; 2]; 4] =
        std::array::from_fn(|i| BOX_EDGES[4 * axis + i].map(|corner| whole.corners()[corner]));
    if object.instance_count() > 1 || mesh.edges.len() > MAX_SEARCHED_EDGES {
        return box_edges;
    }
    let length = |[a, b]: &[Vec3; 2]| (b - a)[axis].abs();
    let edges = mesh.edges.iter().map(|edge| edge.map(|vertex| mesh.positions[vertex as usize]));
    let parallel: Vec<[Vec3; 2]> = edges.filter(|edge| length(edge) == (edge[1] - edge[0]).norm()).collect();
    let longest = parallel.iter().map(length).fold(0.0, f64::max);
    box_edges.map(|of_box| {
        let gap = |edge: &[Vec3; 2]| (edge[0] - of_box[0]).cross(&Vec3::ith(axis, 1.0)).norm();
        let long = parallel.iter().filter(|edge| length(edge) >= longest * 0.9);
        long.min_by(|a, b| gap(a).total_cmp(&gap(b))).copied().unwrap_or(of_box)
    })
}

/// Edges are extended to their points at infinity, which the projection then brings into view.
pub fn vanishing_points(pen: &mut Pen, subject: &Subject) {
    if !subject.experiments.vanishing_points || !subject.frame.lens().is_perspective() {
        return;
    }
    let chain = subject.chain();
    let palette = &Palette::DARK;
    let level = [Vec3::x(), Vec3::z(), -Vec3::x(), -Vec3::z()].map(direction);
    let first_line = pen.drawing.lines.len();
    pen.outline(&level, Stroke::new(palette.weak, 1.5).on_top());
    let horizon = pen.drawing.lines[first_line..].iter().map(|line| line.ends).reduce(|a, b| [a[0], b[1]]);

    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        let along = Vec3::ith(axis, 1.0);
        if vanishing_point(&chain, along).is_none() {
            continue;
        }
        let away = along * image_of_direction(&chain, along).w.signum();
        let stroke = Stroke::new(palette.axes[axis], 1.6).on_top();
        for [a, b] in subject.object().into_iter().flat_map(|object| outer_edges(object, axis)) {
            pen.line(point(if (b - a).dot(&away) > 0.0 { a } else { b }), direction(away), stroke);
        }
        let Some(at) = pen.transform.anywhere(direction(away)) else { continue };
        let middle = pen.drawing.size / 2.0;
        let text = format!("{name} edges meet");
        let overshoot = (at.xy() - middle).abs().component_div(&middle.add_scalar(-6.0)).max();
        if overshoot <= 1.0 {
            pen.marker(direction(away), Stroke::new(stroke.colour, 9.0), Colour::BLACK);
            pen.label(direction(away), ABOVE, &text, stroke.colour);
        } else if let Some(outwards) = (at.xy() - middle).try_normalize(0.0) {
            let tip = middle + (at.xy() - middle) / overshoot;
            let ends = [tip - outwards * 30.0, tip].map(|end| end.push(0.0));
            pen.screen_arrow(ends, Stroke { width: 4.0, ..stroke }, "");
            pen.screen_label(ends[0].xy(), -outwards + ABOVE, &text, stroke.colour);
        }
    }
    if let Some([a, b]) = horizon.filter(|[a, b]| (a.x - b.x).abs() > 1.0) {
        let x = pen.drawing.size.x * 0.1;
        let y = windowing(x, [a.x, b.x], [a.y, b.y]);
        pen.screen_label(Vec2::new(x, y), BELOW, "horizon", palette.weak);
    }
}

/// The beads in object space, if they are switched on.
fn beads(subject: &Subject) -> Vec<Vec3> {
    let [from, to] = subject.experiments.bead_ends;
    let each = (0..=BEAD_GAPS).map(|bead| from.lerp(&to, f64::from(bead) / f64::from(BEAD_GAPS)));
    each.filter(|_| subject.experiments.beads).collect()
}

/// The pen is in object space.
fn string_of_beads(pen: &mut Pen, beads: &[Vec3], palette: &Palette) {
    let (Some(first), Some(last)) = (beads.first(), beads.last()) else { return };
    pen.line(point(*first), point(*last), Stroke::new(palette.text, 1.6).on_top());
    for (number, bead) in beads.iter().enumerate().rev() {
        let is_middle = number == beads.len() / 2;
        let colour = if is_middle { palette.error } else { palette.text };
        pen.marker(point(*bead), Stroke::new(colour, 8.0), palette.sunken);
    }
    pen.label(point(beads[beads.len() / 2]), BELOW + RIGHT, "halfway", palette.error);
    pen.label_away(point(*first), point(*last), "A", palette.text);
    pen.label_away(point(*last), point(*first), "B", palette.text);
}

pub fn beads_on_screen(pen: &mut Pen, subject: &Subject) {
    string_of_beads(pen, &beads(subject), &Palette::DARK);
}

pub fn beads_in_space(drawing: &mut Drawing, view: &OutsideView) {
    let beads = beads(view.subject);
    let stroke = Stroke::new(view.palette.weak.faded(0.6), 1.0);
    for bead in &beads {
        projector_ray(drawing, view, *bead, stroke, view.palette.sunken.faded(0.0));
    }
    string_of_beads(&mut view.pen(drawing, view.shown_from_object(), 1.0), &beads, view.palette);
}

pub fn floor_names(pen: &mut Pen, subject: &Subject) {
    if subject.object().is_some_and(|object| matches!(object.mesh.colouring, Colouring::Chequered(_))) {
        for (x, name) in [(-2.25, "perspective-correct"), (2.25, "screen-linear")] {
            pen.label(point(Vec3::new(x, 0.0, 0.0)), BELOW, name, Palette::DARK.text);
        }
    }
}

pub fn similar_triangles(drawing: &mut Drawing, view: &OutsideView) {
    let Some(figure) = SimilarTriangles::of(view.subject).filter(|_| view.frame().camera().has_basis())
    else {
        return;
    };
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.eye_opacity());
    let palette = view.palette;
    let large = palette.step(Step::Model);
    let small = palette.step(Step::Projection);
    let is_behind = figure.point.z > 0.0;
    // The figure lies in the plane of y and z.
    let at = |y: f64, z: f64| point(Vec3::new(0.0, y, z));
    let mut triangle = |y: f64, z: f64, colour: Colour| {
        pen.face(&[Vec4::w(), at(0.0, z), at(y, z)], colour.faded(0.2));
        pen.line(Vec4::w(), at(0.0, z), Stroke::new(colour, 2.5).on_top());
        pen.line(Vec4::w(), at(y, z), Stroke::new(palette.text, 2.0).on_top());
        pen.line(at(0.0, z), at(y, z), Stroke::new(colour, 4.0).on_top());
    };
    let y = figure.point.y;
    let z = figure.point.z;
    triangle(y, z, large);
    if let Some(image) = figure.image {
        triangle(image.y, image.z, small);
        pen.marker(at(image.y, image.z), Stroke::new(small, 9.0), palette.sunken);
        let side = LEFT + if image.y < 0.0 { BELOW } else { ABOVE };
        pen.label(at(image.y, image.z), if is_behind { side + RIGHT * 2.0 } else { side }, "y′", small);
    }
    let height = figure.plane_height();
    let stroke =
        Stroke::new(small, if view.emphasis_of(&[Param::PlaneDistance]).is_some() { 3.5 } else { 2.0 });
    let stroke = stroke.dashed().on_top().of(Param::PlaneDistance);
    pen.line(at(-0.6 * height, -figure.d), at(height, -figure.d), stroke);
    pen.label(at(height, -figure.d), ABOVE, &figure.formula(), small);
    pen.label(at(-0.6 * height, -figure.d), BELOW, "picture plane", small);
    pen.label(at(y / 2.0, z), if is_behind { LEFT } else { RIGHT }, &format!("y = {}", short(y)), large);
    let under = if y < 0.0 { ABOVE } else { BELOW };
    let side = LEFT + if is_behind { -under } else { under };
    pen.label(at(0.0, -figure.d), side, &format!("d = {}", short(figure.d)), small);
    pen.label(at(0.0, z), under, &format!("−z = {}", short(-z)), large);
}
