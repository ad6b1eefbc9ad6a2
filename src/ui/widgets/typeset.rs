//! Mathematics set in type: fractions, subscripts and brackets.

use std::sync::Arc;

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Color32, Galley, Pos2, Rect, Stroke, Ui, Vec2, pos2, vec2};

use super::theme;
use crate::views::Colour;
use crate::views::matrices::{Fraction, pieces};

/// A formula of [`crate::views::matrices`], laid out.
pub struct Formula {
    /// The whole of a plain formula, or the sign of a fraction.
    front: Arc<Galley>,
    fraction: Option<[Arc<Galley>; 2]>,
}

impl Formula {
    pub fn new(ui: &Ui, formula: &str, size: f32) -> Self {
        let set = |text: &str, size: f32| {
            let mut job = LayoutJob::default();
            for (piece, is_subscript) in pieces(text) {
                let font_id = theme::regular(if is_subscript { size * 0.78 } else { size });
                let line_height = Some(size * if is_subscript { 0.72 } else { 1.15 });
                let format = TextFormat {
                    font_id,
                    line_height,
                    color: Color32::PLACEHOLDER,
                    valign: Align::BOTTOM,
                    ..Default::default()
                };
                job.append(piece, 0.0, format);
            }
            ui.painter().layout_job(job)
        };
        match Fraction::of(formula) {
            Some(Fraction { is_negative, above, below }) => Self {
                front: set(if is_negative { "− " } else { "" }, size),
                fraction: Some([above, below].map(|part| set(part, size * 0.93))),
            },
            None => Self { front: set(formula, size), fraction: None },
        }
    }

    pub fn width(&self) -> f32 {
        self.front.size().x
            + self.fraction.as_ref().map_or(0.0, |[above, below]| above.size().x.max(below.size().x) + 2.0)
    }

    pub fn paint(self, ui: &Ui, centre: Pos2, colour: Colour) {
        let painter = ui.painter();
        let left = centre.x - self.width() / 2.0;
        let right = centre.x + self.width() / 2.0;
        let bar_left = left + self.front.size().x;
        painter.galley(pos2(left, centre.y - self.front.size().y / 2.0), self.front, colour.into());
        if let Some([above, below]) = self.fraction {
            let middle = (bar_left + right) / 2.0;
            painter.hline(bar_left..=right, centre.y, Stroke::new(1.0, colour));
            let corner = pos2(middle - above.size().x / 2.0, centre.y - above.size().y - 1.0);
            painter.galley(corner, above, colour.into());
            painter.galley(pos2(middle - below.size().x / 2.0, centre.y), below, colour.into());
        }
    }
}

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
