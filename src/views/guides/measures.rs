//! The lengths and angles that the calls are made of: the volume's sides, and the lab's orbit.

use super::{ABOVE, BELOW, RIGHT};
use crate::document::Step;
use crate::pipeline::{Projection, Space, Vec2, Vec3, Vec4, lerp, point};
use crate::support::numbers::{fixed, significant};
use crate::views::Colour;
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

const ARC_STEPS: u32 = 48;

/// `on_circle` gives the point at an angle in radians.
fn arc(on_circle: impl Fn(f64) -> Vec3, [from, to]: [f64; 2]) -> Vec<Vec4> {
    let fractions = (0..=ARC_STEPS).map(|step| f64::from(step) / f64::from(ARC_STEPS));
    fractions.map(|fraction| point(on_circle(lerp(from, to, fraction)))).collect()
}

fn sector(pen: &mut Pen, apex: Vec4, arc: &[Vec4], colour: Colour) {
    for [a, b] in arc.array_windows() {
        pen.face(&[apex, *a, *b], colour.faded(0.25));
        pen.line(*a, *b, Stroke::new(colour, 2.5).on_top());
    }
}

/// It is not seen end on, so there is a length to name.
fn is_in_sight(pen: &Pen, a: Vec4, b: Vec4) -> bool {
    let ends = pen.transform.anywhere(a).zip(pen.transform.anywhere(b));
    ends.is_some_and(|(a, b)| (a - b).xy().norm() > 4.0)
}

/// left, right, bottom and top, each from the line of sight, and the angle from bottom to top.
pub fn sides(drawing: &mut Drawing, view: &OutsideView) {
    let calls = view.frame().calls;
    let is_plain = calls.shear == Vec2::zeros() && calls.stacked.is_none();
    let is_marked = view.subject.experiments.marks_sides && is_plain;
    let Some(call) = calls.projection.filter(|call| is_marked && call.is_accepted()) else { return };
    let [left, right, bottom, top, near, _] = call.volume().arguments();
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.eye_opacity());
    let on_near = |axis: usize, along: f64| point(Vec3::ith(axis, along) - Vec3::z() * near);
    let foot = on_near(0, 0.0);
    let colour = view.palette.text;
    pen.line(Vec4::w(), foot, Stroke::new(colour, 2.0).dashed().on_top());
    if view.frame().lens().is_perspective() && is_in_sight(&pen, on_near(1, bottom), on_near(1, top)) {
        let radius = (view.arrow_length() * 2.0).min(near.abs() * 0.6).max(view.arrow_length());
        let ends = [bottom, top].map(|side| (side / near).atan());
        let arc = arc(|angle| Vec3::new(0.0, angle.sin(), -angle.cos()) * radius, ends);
        let degrees = fixed((ends[1] - ends[0]).to_degrees(), 0);
        // Only a frustum that is symmetric has a fovy.
        let name = if bottom == -top { format!("fovy {degrees}°") } else { format!("{degrees}°") };
        sector(&mut pen, Vec4::w(), &arc, colour);
        pen.label_away(Vec4::w(), arc[arc.len() / 2], &name, colour);
        for side in [bottom, top] {
            pen.line(Vec4::w(), on_near(1, side), Stroke::new(colour, 2.0).on_top());
        }
    }
    for (name, axis, side) in [("top", 1, top), ("bottom", 1, bottom), ("right", 0, right), ("left", 0, left)]
    {
        let end = on_near(axis, side);
        if is_in_sight(&pen, foot, end) {
            let stroke = Stroke::new(view.palette.axes[axis], 4.0).on_top();
            // gluPerspective is not given its sides, and a lesson may ask for them.
            let is_given = !matches!(call, Projection::Perspective(_));
            let text = if is_given { format!("{name} {}", significant(side, 3)) } else { name.to_owned() };
            pen.arrow(foot, end, stroke, &text);
        }
    }
}

/// The eye as the labs place it: at + (R·sin a, h, R·cos a).
pub fn orbit(drawing: &mut Drawing, view: &OutsideView) {
    let camera = view.frame().camera();
    let offset = camera.eye - camera.at;
    let radius = offset.xz().norm();
    if !view.subject.experiments.marks_orbit || radius == 0.0 {
        return;
    }
    let opacity = Space::World.nearness(view.morph.position);
    let mut pen = view.pen(drawing, view.morph.shown_from_world, opacity);
    let colour = view.palette.step(Step::Camera);
    let round = |angle: f64, radius: f64| camera.at + Vec3::new(angle.sin(), 0.0, angle.cos()) * radius;
    let turned = offset.x.atan2(offset.z);
    let at = point(camera.at);
    let foot = point(round(turned, radius));
    let eye = point(camera.eye);
    let circle = arc(|angle| round(angle, radius), [0.0, std::f64::consts::TAU]);
    pen.outline(&circle, Stroke::new(colour.faded(0.6), 1.5));
    pen.line(at, point(round(0.0, radius)), Stroke::new(colour, 2.0).dashed().on_top());
    let name = format!("a = {}°", fixed(turned.to_degrees(), 0));
    sector(&mut pen, at, &arc(|angle| round(angle, radius), [0.0, turned]), colour);
    pen.label_away(point(round(turned / 2.0, radius)), at, &name, colour);
    for (from, to, name, length, side) in [
        (at, foot, "R", radius, if offset.y > 0.0 { BELOW } else { ABOVE }),
        (foot, eye, "h", offset.y, RIGHT),
    ] {
        if is_in_sight(&pen, from, to) {
            pen.line(from, to, Stroke::new(colour, 3.0).on_top());
            pen.label(from.lerp(&to, 0.5), side, &format!("{name} = {}", significant(length, 3)), colour);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::document::Scene;
    use crate::document::view_settings::ViewDirection;
    use crate::pipeline::Vec2;
    use crate::views::camera_view::Canvas;
    use crate::views::drawing::Drawing;
    use crate::views::observer::Observer;
    use crate::views::outside_view::{Emphasis, OutsideView};
    use crate::views::{Palette, Subject};

    fn labels(settings: &str, direction: ViewDirection) -> Vec<String> {
        let subject = &Subject::of(&Scene::default().with(settings));
        let observer = Observer::new(subject, direction).view(1.0, 1.0);
        let canvas = Canvas { pixels: [500, 500], pixels_per_point: 1.0, line_weight: 1.0 };
        let morph = subject.frame.morph(1.0, observer.route);
        let emphasis = &Emphasis::default();
        let view = OutsideView { subject, morph, observer, canvas, palette: &Palette::DARK, emphasis };
        let mut drawing = Drawing { size: Vec2::repeat(500.0), ..Drawing::default() };
        super::sides(&mut drawing, &view);
        super::orbit(&mut drawing, &view);
        drawing.labels.into_iter().map(|label| label.text).collect()
    }

    #[test]
    fn the_sides_that_are_in_sight_are_named_and_only_a_symmetric_angle_is_fovy() {
        let camera = "camera.eye=2,2,6 outside.sides=true";
        let frustum = format!("{camera} projection.kind=frustum projection.near=2 projection.top=2");
        let side = |settings: &str| labels(settings, ViewDirection::Side);
        assert_eq!(side(&format!("{frustum} projection.bottom=-2")), ["fovy 90°", "top 2", "bottom -2"]);
        assert_eq!(side(&format!("{frustum} projection.bottom=0")), ["45°", "top 2"]);
        assert_eq!(side(camera), ["fovy 40°", "top", "bottom"]);
        assert_eq!(labels(camera, ViewDirection::Top), ["right", "left"]);
    }

    #[test]
    fn the_orbit_is_measured_from_the_point_that_is_looked_at() {
        // A 3-4-5 triangle, whose smaller angle is 36.87°.
        let settings = "camera.at=1,1,1 camera.eye=4,3,5 outside.orbit=true";
        assert_eq!(labels(settings, ViewDirection::Angled), ["a = 37°", "R = 5", "h = 2"]);
    }
}
