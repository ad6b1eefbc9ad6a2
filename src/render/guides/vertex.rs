//! The followed vertex, a pixel's ray, and what clipping does to a polygon.

use super::{ABOVE, BELOW};
use crate::document::{Param, Scene};
use crate::pipeline::clipping::clip_polygon;
use crate::pipeline::{Mat4, Space, Vec3, Vec4, divide, point};
use crate::render::camera_view::whole_window_from_clip;
use crate::render::drawing::{Drawing, Pen, Projector, Stroke};
use crate::render::outside_view::OutsideView;
use crate::render::{Colour, Palette};

/// With more triangles than this, their new vertices would be a cloud.
const MOST_MARKED_TRIANGLES: usize = 12;

/// Where the projector through a point of the object meets the near plane, in view space.
pub fn on_near_plane(scene: &Scene, position: Vec3) -> Option<Vec4> {
    let ndc = divide(scene.chain().gl_clip_from_object() * point(position))?;
    let [lower_left, lower_right, upper_left, ..] = scene.lens().corners();
    let right = lower_right - lower_left;
    let up = upper_left - lower_left;
    Some(lower_left + right * (ndc.x + 1.0) / 2.0 + up * (ndc.y + 1.0) / 2.0)
}

/// A point's projector, and the dot where it lands.
pub fn projector_ray(drawing: &mut Drawing, view: &OutsideView, position: Vec3, stroke: Stroke, rim: Colour) {
    let scene = view.scene;
    let mut pen = view.pen(drawing, view.morph.shown_from_view, view.camera_presence());
    let Some(landed) = on_near_plane(scene, position).filter(|_| scene.camera.has_frame()) else { return };
    pen.line(scene.chain().trace(position).view, landed, stroke);
    if scene.lens().is_perspective() {
        pen.line(landed, Vec4::w(), Stroke { colour: stroke.colour.faded(view.eye_presence()), ..stroke });
    }
    pen.marker(landed, Stroke::new(stroke.colour, stroke.width * 3.0 + 1.0), rim);
}

pub fn followed(drawing: &mut Drawing, view: &OutsideView) {
    let Some(position) = view.scene.point else { return };
    let palette = view.palette;
    let is_inside = view.scene.chain().trace(position).is_inside();
    if !view.scene.experiments.similar_triangles {
        let stroke = Stroke { is_dashed: !is_inside, ..Stroke::new(palette.text, 1.6).on_top() };
        projector_ray(drawing, view, position, stroke, palette.well);
    }
    let width = if view.emphasis(&Param::xyz(Param::Point)).is_some() { 14.0 } else { 9.0 };
    let mut pen = view.pen(drawing, view.morph.shown_from_object, 1.0);
    pen.marker(point(position), Stroke::new(palette.text, width).of(Param::Point(0)), palette.well);
    if !is_inside
        && view.morph.position >= Space::World.position()
        && !view.scene.experiments.similar_triangles
    {
        pen.label(point(position), ABOVE, "clipped", palette.error);
    }
}

/// Every point of this segment lands on the chosen pixel.
pub fn pixel_ray(drawing: &mut Drawing, view: &OutsideView) {
    let Some([near, far]) = view.attention.pixel.and_then(|pixel| view.scene.pixel_ray(pixel)) else {
        return;
    };
    let colour = view.palette.text;
    let mut pen = view.pen(drawing, view.morph.shown_from_object, 1.0);
    pen.line(point(near), point(far), Stroke::new(colour, 2.5).on_top());
    for end in [near, far] {
        pen.marker(point(end), Stroke::new(colour, 7.0), view.palette.well);
    }
    pen.label(point(far), BELOW, "one pixel's ray", colour);
}

/// Each triangle with what clipping leaves of it, in object space.
fn clipped_triangles(scene: &Scene) -> Vec<([Vec4; 3], Vec<Vec4>)> {
    let mesh = scene.model.mesh();
    let volume = scene.chain().half_spaces_in_object();
    if mesh.triangles.len() > MOST_MARKED_TRIANGLES
        || scene.model.copy_count() > 1
        || !scene.camera.has_frame()
    {
        return Vec::new();
    }
    let triangles = mesh.triangles.iter().map(|triangle| mesh.corners_of(*triangle).map(point));
    triangles.map(|triangle| (triangle, clip_polygon(&triangle, &volume))).collect()
}

/// The pen is in object space.
fn new_vertices(pen: &mut Pen, scene: &Scene, palette: &Palette) {
    if !scene.experiments.new_vertices {
        return;
    }
    let mut name = "new vertices";
    for (triangle, kept) in clipped_triangles(scene) {
        pen.outline(&kept, Stroke::new(palette.text, 2.0).on_top());
        let middle = kept.iter().sum::<Vec4>();
        for vertex in kept.iter().filter(|vertex| !triangle.contains(vertex)) {
            pen.marker(*vertex, Stroke::new(palette.good, 9.0), palette.well);
            pen.label_away(*vertex, middle, std::mem::take(&mut name), palette.good);
        }
    }
}

pub fn clipped_in_space(drawing: &mut Drawing, view: &OutsideView) {
    new_vertices(
        &mut view.pen(drawing, view.morph.shown_from_object, view.camera_presence()),
        view.scene,
        view.palette,
    );
}

pub fn clipped_on_screen(pen: &mut Pen, scene: &Scene) {
    new_vertices(pen, scene, &Palette::DARK);
    if !scene.experiments.divide_first {
        return;
    }
    let projector = Projector::new(whole_window_from_clip(scene), pen.drawing.size);
    let mut pen = Pen { drawing: pen.drawing, projector, opacity: 1.0 };
    let (clip_from_object, colour): (Mat4, Colour) =
        (scene.chain().gl_clip_from_object(), Palette::DARK.error);
    for (triangle, _) in clipped_triangles(scene) {
        let in_clip = triangle.map(|corner| clip_from_object * corner);
        let Some(divided) =
            in_clip.iter().map(|clip| divide(*clip).map(point)).collect::<Option<Vec<Vec4>>>()
        else {
            continue;
        };
        if let Some(behind) = in_clip.iter().position(|clip| clip.w < 0.0) {
            pen.outline(&divided, Stroke::new(colour, 2.0).dashed().on_top());
            pen.marker(divided[behind], Stroke::new(colour, 9.0), Colour::BLACK);
            pen.label(divided[behind], ABOVE, "if ÷ w came first", colour);
        }
    }
}
