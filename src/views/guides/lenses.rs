//! Real lenses from outside, and the plane that a flattening squashes the model onto.

use std::f64::consts::TAU;

use super::{ABOVE, BELOW};
use crate::document::{Param, Step};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::{Bounds, Vec2, Vec3, Vec4, divide, inverse_or_identity, point};
use crate::support::numbers::short;
use crate::views::Subject;
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.eye_opacity());
    match view.subject.experiments.optics.effect {
        Effect::Off => {}
        Effect::Pinhole => pinhole(&mut pen, view),
        Effect::DepthOfField => depth_of_field(&mut pen, view),
        Effect::MotionBlur => motion(&mut pen, view),
        Effect::FishEye => fish_eye(&mut pen, view),
        Effect::Chromatic => chromatic(&mut pen, view),
    }
    if view.subject.experiments.flattening != Flattening::Off {
        flattening(&mut pen, view);
    }
}

/// The corners of the objects' boxes, in view space.
fn model_corners(subject: &Subject) -> Vec<Vec3> {
    subject
        .frame
        .corners()
        .iter()
        .map(|corner| (subject.frame.view_from_world * point(*corner)).xyz())
        .collect()
}

fn around([a, b, d, c]: [Vec4; 4]) -> [Vec4; 4] {
    [a, b, c, d]
}

fn circle(on_circle: impl Fn(Vec2) -> Vec3) -> Vec<Vec4> {
    let angles = (0..40).map(|step| TAU * f64::from(step) / 40.0);
    angles.map(|angle| point(on_circle(Vec2::new(angle.cos(), angle.sin())))).collect()
}

/// A dark box with a hole at the eye, and two rays that cross in it.
fn pinhole(pen: &mut Pen, view: &OutsideView) {
    let palette = view.palette;
    let film = around(view.subject.picture_corners());
    let wall = film.map(|corner| point(corner.xy().push(0.0)));
    let stroke = Stroke::new(palette.step(Step::Projection), 2.0);
    pen.face(&wall, stroke.colour.faded(0.1));
    [film, wall].iter().for_each(|face| pen.outline(face, stroke));
    film.iter().zip(wall).for_each(|(back, front)| pen.line(*back, front, stroke));
    let Some(object) = view.subject.object() else { return };
    let to_view = view.subject.chain().view_from_object();
    let vertices = object.mesh.positions.iter().take(10_000).map(|vertex| (to_view * point(*vertex)).xyz());
    let mut ahead: Vec<Vec3> = vertices.filter(|vertex| vertex.z < 0.0).collect();
    ahead.sort_by(|a, b| (a.y / a.z).total_cmp(&(b.y / b.z)));
    for (vertex, colour) in
        [ahead.first(), ahead.last()].into_iter().flatten().zip([palette.error, palette.text])
    {
        let landed = point(vertex * film[0].z / vertex.z);
        pen.line(point(*vertex), landed, Stroke::new(colour, 1.8).on_top());
        [point(*vertex), landed]
            .into_iter()
            .for_each(|end| pen.marker(end, Stroke::new(colour, 7.0), palette.sunken));
    }
}

/// Two of the many frusta, from opposite sides of the aperture. They share the plane of focus.
fn depth_of_field(pen: &mut Pen, view: &OutsideView) {
    let optics = view.subject.experiments.optics;
    let palette = view.palette;
    let lens = view.frame().lens();
    let sharp = around(lens.section(optics.focus));
    let bold = |param: Param| if view.emphasis_of(&[param]).is_some() { 4.0 } else { 2.6 };
    pen.face(&sharp, palette.text.faded(0.1));
    pen.outline(&sharp, Stroke::new(palette.text, bold(Param::Focus)).on_top().of(Param::Focus));
    pen.label(
        sharp[2].lerp(&sharp[3], 0.5),
        ABOVE,
        &format!("plane of focus, $s = {}$", short(optics.focus)),
        palette.text,
    );
    let radius = optics.aperture / 2.0;
    for (side, colour) in [(1.0, palette.step(Step::Projection)), (-1.0, palette.step(Step::Camera))] {
        let view_from_shot = inverse_or_identity(&optics.seen_from(Vec2::y() * side * radius));
        let far = around(lens.section(lens.projection.volume().far)).map(|corner| view_from_shot * corner);
        pen.outline(&far, Stroke::new(colour, 1.8));
        far.iter().for_each(|corner| pen.line(view_from_shot * Vec4::w(), *corner, Stroke::new(colour, 1.8)));
        pen.marker(view_from_shot * Vec4::w(), Stroke::new(colour, 7.0), palette.sunken);
    }
    let rim = circle(|unit| (unit * radius).push(0.0));
    pen.face(&rim, palette.text.faded(0.25));
    pen.outline(&rim, Stroke::new(palette.text, bold(Param::Aperture) - 0.6).on_top().of(Param::Aperture));
    pen.label(point(Vec3::y() * radius), ABOVE, "aperture", palette.text);
}

fn motion(pen: &mut Pen, view: &OutsideView) {
    let Some(bounds) = Bounds::around(model_corners(view.subject)) else { return };
    let half = view.frame().view_from_world * (view.subject.experiments.optics.motion / 2.0).push(0.0);
    let above = point(Vec3::new(bounds.centre().x, bounds.max.y, bounds.centre().z));
    let colour = view.palette.step(Step::Model);
    pen.arrow(above - half, above + half, Stroke::new(colour, 3.0).on_top().of(Param::Motion(0)), "");
    pen.label(above, ABOVE, "while the shutter is open", colour);
}

/// Equal steps of angle, which become equal steps of radius in the picture.
fn fish_eye(pen: &mut Pen, view: &OutsideView) {
    let half = view.subject.experiments.optics.field_degrees / 2.0;
    let radius = view.subject.dome_radius();
    let own = view.palette.step(Step::Projection);
    let on_dome = |degrees: f64, unit: Vec2| {
        (unit * degrees.to_radians().sin()).push(-degrees.to_radians().cos()) * radius
    };
    for third in [3, 2, 1] {
        let degrees = half * f64::from(third) / 3.0;
        pen.outline(
            &circle(|unit| on_dome(degrees, unit)),
            Stroke::new(own, if third == 3 { 2.6 } else { 1.6 }).on_top().of(Param::Field),
        );
        pen.line(
            Vec4::w(),
            point(on_dome(degrees, Vec2::y())),
            Stroke::new(own.faded(0.7), 1.3).dashed().on_top(),
        );
        pen.label_away(
            point(on_dome(degrees, Vec2::y())),
            Vec4::w(),
            &format!("{}°", short(degrees.round())),
            own,
        );
    }
    for unit in [Vec2::x(), Vec2::y()] {
        let arc: Vec<Vec4> =
            (-18..=18).map(|step| point(on_dome(half * f64::from(step) / 18.0, unit))).collect();
        arc.windows(2).for_each(|pair| pen.line(pair[0], pair[1], Stroke::new(own, 1.6).on_top()));
    }
}

/// A longer d is a narrower frustum.
fn chromatic(pen: &mut Pen, view: &OutsideView) {
    let lens = view.frame().lens();
    let far = around(lens.section(lens.projection.volume().far));
    for (colour, name) in [(0, "red"), (2, "blue"), (1, "")] {
        let d = 1.0 + view.subject.experiments.optics.dispersion * (1.0 - colour as f64);
        let corners = far.map(|corner| point(Vec3::new(corner.x / d, corner.y / d, corner.z)));
        let stroke = Stroke::new(view.palette.axes[colour], 1.8).of(Param::Dispersion);
        pen.outline(&corners, stroke);
        corners.iter().for_each(|corner| pen.line(Vec4::w(), *corner, stroke));
        pen.label(corners[3 - colour], if colour == 0 { ABOVE } else { BELOW }, name, stroke.colour);
    }
}

/// The projectors from the corners of the model's box.
fn flattening(pen: &mut Pen, view: &OutsideView) {
    let experiments = view.subject.experiments;
    let Some(matrix) = experiments.flattening.matrix(experiments.plane_distance) else { return };
    let own = view.palette.step(Step::Projection);
    let plane = around(view.subject.picture_corners());
    pen.outline(&plane, Stroke::new(own, 2.6).on_top().of(Param::PlaneDistance));
    pen.label(plane[0], BELOW, &format!("$z = -d = {}$", short(-experiments.plane_distance)), own);
    for corner in model_corners(view.subject).into_iter().map(point) {
        let Some(landed) = divide(matrix * corner).map(point) else { continue };
        let end = if experiments.flattening == Flattening::Pinhole { Vec4::w() } else { landed };
        pen.line(corner, end, Stroke::new(view.palette.weak.faded(0.8), 1.2).dashed());
    }
}
