//! The view volume: its edges, its planes and their names.

use super::{ABOVE, BELOW, LEFT};
use crate::document::{Param, Step};
use crate::pipeline::clipping::{faces, half_spaces};
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::{
    BOX_EDGES, BOX_FACES, Bounds, Mat4, Plane, Projection, Space, Vec2, Vec3, Vec4, divide, point,
};
use crate::support::numbers::{fixed, short, tuple};
use crate::views::Colour;
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let kind = view.frame().projection().kind();
    let lens = view.frame().lens();
    let position = view.morph.position;
    let is_backdrop = view.subject.experiments.similar_triangles || view.has_figure();
    let effect = view.subject.experiments.optics.effect;

    if ![Effect::Off, Effect::MotionBlur].contains(&effect)
        || view.subject.experiments.flattening != Flattening::Off
    {
        return;
    }
    if !view.frame().has_usual_volume() {
        return unusual_volume(drawing, view);
    }
    let opacity = view.camera_opacity() * if is_backdrop { 0.3 } else { 1.0 };
    let mut pen = view.pen(drawing, view.morph.shown_from_view, opacity);
    let corners = lens.true_corners();
    // In the window, the volume is the viewport.
    let is_viewport = view.morph.space() == Space::Window;
    let own = view.palette.step(if is_viewport { Step::Viewport } else { Step::Projection });

    for (index, [a, b]) in BOX_EDGES.into_iter().enumerate() {
        let plane = match index {
            8.. => [Plane::Bottom, Plane::Right, Plane::Left, Plane::Top][index - 8],
            _ if a < 4 => Plane::Near,
            _ => Plane::Far,
        };
        let stroke =
            Stroke::new(own, if plane == Plane::Near { 2.6 } else { 2.0 }).of(Param::moving(plane, kind));
        pen.line(
            corners[a],
            corners[b],
            Stroke { is_on_top: plane == Plane::Near && (position <= 2.0 || view.has_picture()), ..stroke },
        );
    }
    if !is_backdrop {
        pen.face(&BOX_FACES[Plane::Far as usize].map(|corner| corners[corner]), own.faded(0.07));
    }
    for plane in Plane::ALL {
        let of_viewport = [Param::ViewportX, Param::ViewportWidth, Param::ViewportY, Param::ViewportHeight];
        let in_window = of_viewport.get(plane as usize).copied().filter(|_| is_viewport);
        if let Some(colour) = view.emphasis_of(&[in_window.unwrap_or(Param::moving(plane, kind))]) {
            let face = BOX_FACES[plane as usize].map(|corner| corners[corner]);
            pen.face(&face, colour.faded(if plane as usize >= 4 { 0.2 } else { 0.1 }));
            pen.outline(&face, Stroke::new(colour, 3.5).on_top().of(Param::moving(plane, kind)));
        }
    }
    if position < 2.5 {
        name_planes(&mut pen, view);
    }
    // In a small view, view space has labels enough without the corners' coordinates.
    let has_room = pen.drawing.size.y > 360.0 && !view.subject.experiments.marks_sides;
    if position > if has_room { 1.5 } else { 2.5 } {
        pen.opacity *= view.morph.space().nearness(position);
        extents(&mut pen, view, own);
    }
    if lens.is_perspective() && position < 3.0 {
        pen.opacity = opacity * view.eye_opacity();
        for corner in &corners[..4] {
            pen.line(*corner, Vec4::w(), Stroke::new(own.faded(0.7), 1.3).dashed());
        }
        fovy_arc(&mut pen, view);
    }
}

/// Seen edge on, it is no picture to speak of.
pub fn name_picture(drawing: &mut Drawing, view: &OutsideView) {
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.eye_opacity());
    let corners: Vec<Vec2> = view
        .subject
        .picture_corners()
        .iter()
        .filter_map(|corner| Some(pen.transform.point(*corner)?.xy()))
        .collect();
    let [a, b, c, _] = corners[..] else { return };
    let top = corners.iter().min_by(|a, b| a.y.total_cmp(&b.y));
    if let Some(top) = top.filter(|_| view.has_picture() && (b - a).perp(&(c - a)).abs() > 600.0) {
        pen.screen_label(*top, ABOVE + LEFT, "picture", view.palette.step(Step::Viewport));
    }
}

/// The volume of a plain matrix may be endless or empty. It is drawn as far as the model reaches.
fn unusual_volume(drawing: &mut Drawing, view: &OutsideView) {
    let frame = view.frame();
    let own = view.palette.step(Step::Projection);
    let reach = view.subject.reach();
    let within = Bounds { min: Vec3::repeat(-reach), max: Vec3::repeat(reach) };
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.eye_opacity());
    let is_open = |at: &Vec4| at.xyz().amax() > reach * 0.999;
    let mut name = "no end";
    for (plane, face) in
        Plane::ALL.into_iter().zip(faces(&half_spaces(&frame.lens().gl_clip_from_view()), &within))
    {
        pen.face(&face, own.faded(0.04));
        for (a, b) in face.iter().zip(face.iter().cycle().skip(1)) {
            if is_open(&a.lerp(b, 0.5)) {
                pen.line(*a, *b, Stroke::new(own.faded(0.5), 1.2).dashed());
                pen.label(a.lerp(b, 0.5), ABOVE, std::mem::take(&mut name), own);
            } else {
                pen.line(*a, *b, Stroke::new(own, 2.0));
            }
        }
        if let Some(corner) = face.first().filter(|_| [Plane::Near, Plane::Far].contains(&plane)) {
            pen.label(*corner, BELOW, plane.name(), own);
        }
    }
}

fn name_planes(pen: &mut Pen, view: &OutsideView) {
    let call = view.frame().calls.projection;
    let lens = view.frame().lens();
    let corners = lens.corners();
    let volume = lens.projection.volume();
    let own = view.palette.step(Step::Projection);
    for (plane, distance, side) in [(Plane::Near, volume.near, BELOW), (Plane::Far, volume.far, ABOVE)] {
        let text = match plane {
            _ if call.is_none() => plane.name().to_owned(),
            _ if !view.frame().projection().is_accepted() => format!("identity: z = {}", short(-distance)),
            Plane::Far if lens.is_endless() => "far is infinite".to_owned(),
            _ if distance.abs() < 0.01 => format!("{} {}", plane.name(), short(distance)),
            _ => format!("{} {}", plane.name(), fixed(distance, 2)),
        };
        // A low or high corner, well out from the volume's middle, leaves the text clear of the rest.
        // If all are off the screen, the face's middle may still be on it.
        let face = BOX_FACES[plane as usize].map(|corner| corners[corner]);
        let size = pen.drawing.size;
        let middle = pen.transform.anywhere(corners.iter().sum()).unwrap_or_default();
        let on_screen = |at: &Vec3| at.x > 0.0 && at.y > 0.0 && at.x < size.x && at.y < size.y;
        let score = |at: Vec3| (at - middle).xy().dot(&side) + 1.3 * (at - middle).xy().norm();
        let scores =
            face.iter().filter_map(|c| Some((score(pen.transform.point(*c).filter(on_screen)?), *c)));
        let anchor = scores.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(face.iter().sum(), |found| found.1);
        let height = |at: Vec4| pen.transform.anywhere(at).map(|on_screen| on_screen.y);
        let is_below = height(anchor).zip(height(face.iter().sum())).map(|(a, b)| a - b);
        let side = if is_below.is_some_and(|by| by * side.y < -1.0) { -side } else { side };
        pen.label(anchor, side, &text, view.emphasis_of(&[Param::Plane(plane)]).unwrap_or(own));
    }
    for plane in &Plane::ALL[..4] {
        let sides = call
            .filter(|call| call.is_accepted() && !matches!(call, Projection::Perspective(_)))
            .map(|call| call.volume().arguments());
        if let Some((colour, sides)) = view.emphasis_of(&[Param::Plane(*plane)]).zip(sides) {
            let edge = BOX_FACES[*plane as usize].into_iter().filter(|corner| *corner < 4);
            let middle = edge.map(|corner| corners[corner]).sum::<Vec4>() / 2.0;
            let centre = corners[..4].iter().sum::<Vec4>() / 4.0;
            pen.label_away(
                middle,
                centre,
                &format!("{} {}", plane.name(), fixed(sides[*plane as usize], 2)),
                colour,
            );
        }
    }
}

/// The coordinates, in the space on show, of the volume's first and last corner.
fn extents(pen: &mut Pen, view: &OutsideView, colour: Colour) {
    let chain = view.subject.chain();
    let space_from_view = match view.morph.space() {
        Space::Clip => None,
        Space::Cuboid => chain.lens.cuboid_from_view(),
        Space::Ndc => Some(chain.clip_from_view),
        Space::Window => Some(chain.window_from_ndc * chain.clip_from_view),
        _ => Some(Mat4::identity()),
    };
    let corners = chain.lens.true_corners();
    // These two stand at the outline of the box as the observer first sees it.
    for (corner, opposite) in [(1, 6), (6, 1)] {
        if let Some(coordinates) = space_from_view.and_then(|matrix| divide(matrix * corners[corner])) {
            pen.dot(corners[corner], Stroke::new(colour, 7.0).on_top());
            pen.label_away(corners[corner], corners[opposite], &tuple(&coordinates), colour);
        }
    }
}

fn fovy_arc(pen: &mut Pen, view: &OutsideView) {
    let Some(Projection::Perspective(lens)) = view.frame().calls.projection else { return };
    let fovy = lens.fovy_degrees;
    let Some(colour) = view.emphasis_of(&[Param::Fovy]).filter(|_| fovy.abs() <= 360.0) else { return };
    let on_arc = |step: i32| {
        let (sin, cos) = (fovy * (f64::from(step) / 24.0 - 0.5)).to_radians().sin_cos();
        point(Vec3::new(0.0, sin, -cos) * view.arrow_length() * 1.5)
    };
    let fan: Vec<Vec4> = std::iter::once(Vec4::w()).chain((0..=24).map(on_arc)).collect();
    pen.outline(&fan, Stroke::new(colour, 2.5).on_top());
    pen.label(on_arc(24), ABOVE, &format!("fovy {}°", fixed(fovy, 1)), colour);
}

/// The planes at which the stored depth is 0.1, 0.2 and so on.
pub fn depth_slices(drawing: &mut Drawing, view: &OutsideView) {
    if !view.subject.experiments.depth_slices {
        return;
    }
    let lens = view.frame().lens();
    let colour = view.palette.step(Step::Viewport);
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.camera_opacity());
    for tenths in [5, 9, 1, 8, 2, 7, 3, 6, 4] {
        let stored = f64::from(tenths) / 10.0;
        let Some(distance) = DepthCurve::of(&lens).distance_of(stored) else { continue };
        let [a, b, d, c] = lens.section(distance);
        pen.outline(&[a, b, c, d], Stroke::new(colour, if tenths == 5 { 3.0 } else { 1.6 }).on_top());
        if [5, if lens.depth.reversed { 1 } else { 9 }].contains(&tenths) {
            pen.label(d.lerp(&c, 0.5), ABOVE, &format!("depth {stored}"), colour);
        }
    }
}
