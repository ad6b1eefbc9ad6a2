//! The brackets and arrows around matrices and vectors.

use egui::{Pos2, Rect, Stroke, Ui, Vec2, vec2};

use crate::views::Colour;

/// Square brackets just inside a rectangle's left and right edges.
pub fn brackets(ui: &Ui, rect: Rect, colour: Colour) {
    for (top, bottom, serif) in
        [(rect.left_top(), rect.left_bottom(), 5.0), (rect.right_top(), rect.right_bottom(), -5.0)]
    {
        let corners = vec![top + Vec2::X * serif, top, bottom, bottom + Vec2::X * serif];
        ui.painter().line(corners, Stroke::new(1.5, colour));
    }
}

/// A level arrow from one point to another.
pub fn arrow(ui: &Ui, from: Pos2, to: Pos2, colour: Colour) {
    let stroke = Stroke::new(1.5, colour);
    let back = 5f32.copysign(from.x - to.x);
    ui.painter().line_segment([from, to], stroke);
    ui.painter().line(vec![to + vec2(back, -4.5), to, to + vec2(back, 4.5)], stroke);
}
