//! The followed vertex, a pixel's ray, and what clipping does to a polygon.

use super::{ABOVE, BELOW, clip_space};
use crate::document::Param;
use crate::frame::Object;
use crate::pipeline::clipping::clip_polygon;
use crate::pipeline::{Space, Vec3, Vec4, divide, point};
use crate::views::camera_view::whole_window_from_clip;
use crate::views::drawing::{Drawing, Pen, ScreenTransform, Stroke};
use crate::views::outside_view::OutsideView;
use crate::views::{Colour, Palette, Subject};

/// With more triangles than this, their new vertices would be a cloud.
const MAX_MARKED_TRIANGLES: usize = 12;

/// Where the projector through a point of the object meets the near plane, in view space.
pub fn on_near_plane(subject: &Subject, position: Vec3) -> Option<Vec4> {
    let ndc = divide(subject.chain().gl_clip_from_object() * point(position))?;
    let [lower_left, lower_right, upper_left, ..] = subject.frame.lens().corners();
    let right = lower_right - lower_left;
    let up = upper_left - lower_left;
    Some(lower_left + right * (ndc.x + 1.0) / 2.0 + up * (ndc.y + 1.0) / 2.0)
}

/// A point's projector, and the dot where it lands.
pub fn projector_ray(drawing: &mut Drawing, view: &OutsideView, position: Vec3, stroke: Stroke, rim: Colour) {
    let subject = view.subject;
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.camera_opacity());
    let Some(landed) = on_near_plane(subject, position).filter(|_| subject.frame.camera().has_basis()) else {
        return;
    };
    pen.line(subject.chain().trace(position).view, landed, stroke);
    if subject.frame.lens().is_perspective() {
        pen.line(landed, Vec4::w(), Stroke { colour: stroke.colour.faded(view.eye_opacity()), ..stroke });
    }
    pen.marker(landed, Stroke::new(stroke.colour, stroke.width * 3.0 + 1.0), rim);
}

pub fn followed(drawing: &mut Drawing, view: &OutsideView) {
    let Some(position) = view.subject.point else { return };
    let palette = view.palette;
    let is_inside = view.subject.chain().trace(position).is_inside();
    let has_figure = view.subject.experiments.similar_triangles
        || view.has_figure()
        || !view.frame().has_usual_volume()
        || clip_space::opacity(view) > 0.0;
    if !has_figure {
        let stroke = Stroke { is_dashed: !is_inside, ..Stroke::new(palette.text, 1.6).on_top() };
        projector_ray(drawing, view, position, stroke, palette.sunken);
    }
    let width = if view.emphasis_of(&Param::xyz(Param::Point)).is_some() { 14.0 } else { 9.0 };
    let mut pen = view.pen(drawing, view.shown_from_object(), 1.0);
    pen.marker(point(position), Stroke::new(palette.text, width).of(Param::Point(0)), palette.sunken);
    if !is_inside && view.morph.position >= Space::World.position() && !has_figure {
        pen.label(point(position), ABOVE, "clipped", palette.error);
    }
}

/// Every point of this segment lands on the chosen pixel.
pub fn pixel_ray(drawing: &mut Drawing, view: &OutsideView) {
    let Some([near, far]) = view.emphasis.pixel.and_then(|pixel| view.subject.pixel_ray(pixel)) else {
        return;
    };
    let colour = view.palette.text;
    let mut pen = view.pen(drawing, view.shown_from_object(), 1.0);
    pen.line(point(near), point(far), Stroke::new(colour, 2.5).on_top());
    for end in [near, far] {
        pen.marker(point(end), Stroke::new(colour, 7.0), view.palette.sunken);
    }
    pen.label(point(far), BELOW, "one pixel's ray", colour);
}

/// Each triangle with what clipping leaves of it, in object space.
fn clipped_triangles(subject: &Subject) -> Vec<([Vec4; 3], Vec<Vec4>)> {
    let is_small = |object: &&Object| {
        object.mesh.triangles.len() <= MAX_MARKED_TRIANGLES && object.instance_count() == 1
    };
    let Some(Object { mesh, .. }) = subject.object().filter(is_small) else { return Vec::new() };
    let volume = subject.frame.volume_in(&subject.chain().world_from_object);
    let triangles = mesh.triangles.iter().map(|triangle| mesh.corners_of(*triangle).map(point));
    triangles.map(|triangle| (triangle, clip_polygon(&triangle, &volume))).collect()
}

/// The pen is in object space.
fn new_vertices(pen: &mut Pen, subject: &Subject, palette: &Palette) {
    if !subject.experiments.new_vertices {
        return;
    }
    let mut name = "new vertices";
    for (triangle, kept) in clipped_triangles(subject) {
        pen.outline(&kept, Stroke::new(palette.text, 2.0).on_top());
        let middle = kept.iter().sum::<Vec4>();
        for vertex in kept.iter().filter(|vertex| !triangle.contains(vertex)) {
            pen.marker(*vertex, Stroke::new(palette.good, 9.0), palette.sunken);
            pen.label_away(*vertex, middle, std::mem::take(&mut name), palette.good);
        }
    }
}

pub fn clipped_in_space(drawing: &mut Drawing, view: &OutsideView) {
    let mut pen = view.pen(drawing, view.shown_from_object(), view.camera_opacity());
    new_vertices(&mut pen, view.subject, view.palette);
}

pub fn clipped_on_screen(pen: &mut Pen, subject: &Subject) {
    new_vertices(pen, subject, &Palette::DARK);
    if !subject.experiments.divide_first {
        return;
    }
    let transform = ScreenTransform::new(whole_window_from_clip(&subject.frame), pen.drawing.size);
    let mut pen = Pen { drawing: pen.drawing, transform, opacity: 1.0 };
    let clip_from_object = subject.chain().gl_clip_from_object();
    let colour = Palette::DARK.error;
    for (triangle, _) in clipped_triangles(subject) {
        let in_clip = triangle.map(|corner| clip_from_object * corner);
        let divided: Option<Vec<Vec4>> = in_clip.iter().map(|clip| divide(*clip).map(point)).collect();
        if let Some((divided, behind)) = divided.zip(in_clip.iter().position(|clip| clip.w < 0.0)) {
            pen.outline(&divided, Stroke::new(colour, 2.0).dashed().on_top());
            pen.marker(divided[behind], Stroke::new(colour, 9.0), Colour::BLACK);
            pen.label(divided[behind], ABOVE, "if ÷ w came first", colour);
        }
    }
}
