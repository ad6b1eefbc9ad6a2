//! Everything that is drawn besides the model, in either view.

mod axes;
mod camera;
pub mod clip_space;
pub mod culling;
mod lenses;
pub mod lines;
mod measures;
mod order;
mod vertex;
pub mod volume;

use super::Subject;
use super::drawing::{Drawing, Pen};
use super::outside_view::OutsideView;
use crate::pipeline::Vec2;

/// Sides for labels, on the screen.
const ABOVE: Vec2 = Vec2::new(0.0, -1.0);
const BELOW: Vec2 = Vec2::new(0.0, 1.0);
const LEFT: Vec2 = Vec2::new(-1.0, 0.0);
const RIGHT: Vec2 = Vec2::new(1.0, 0.0);

/// The experiments that are switched on. The pen is in object space.
pub fn in_camera_view(pen: &mut Pen, subject: &Subject) {
    lines::vanishing_points(pen, subject);
    lines::beads_on_screen(pen, subject);
    lines::floor_names(pen, subject);
    vertex::clipped_on_screen(pen, subject);
}

/// Earlier labels win the room, so what matters most comes first.
pub fn in_outside_view(drawing: &mut Drawing, view: &OutsideView) {
    lines::similar_triangles(drawing, view);
    if view.frame().camera().has_basis() {
        measures::orbit(drawing, view);
        clip_space::draw(drawing, view);
        order::draw(drawing, view);
        culling::draw(drawing, view);
        lenses::draw(drawing, view);
        volume::draw(drawing, view);
        measures::sides(drawing, view);
        volume::depth_slices(drawing, view);
    }
    camera::draw(drawing, view);
    vertex::clipped_in_space(drawing, view);
    lines::beads_in_space(drawing, view);
    vertex::pixel_ray(drawing, view);
    vertex::followed(drawing, view);
    volume::name_picture(drawing, view);
    axes::draw(drawing, view);
}
