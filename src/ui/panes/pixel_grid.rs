//! The grid, the pixel centres and the true edges, over the enlarged picture of a small window.

use egui::{Painter, Rect, Stroke, pos2};

use crate::document::Step;
use crate::frame::Frame;
use crate::pipeline::Vec2;
use crate::pipeline::pixels::centre;
use crate::views::{Colour, Palette, Subject};

/// It shows on black and on white.
const GREY: Colour = Colour { rgb: [128; 3], opacity: 1.0 };

pub fn is_shown(subject: &Subject) -> bool {
    subject.experiments.pixel_grid && subject.frame.has_few_pixels()
}

pub fn paint(painter: &Painter, rect: Rect, frame: &Frame) {
    let side = rect.width() / frame.window.width as f32;
    let on_screen = |at: Vec2| pos2(rect.left() + side * at.x as f32, rect.bottom() - side * at.y as f32);
    let line = Stroke::new(1.0, GREY.faded(0.55));
    for i in 1..frame.window.width {
        painter.vline(rect.left() + side * i as f32, rect.y_range(), line);
    }
    for j in 1..frame.window.height {
        painter.hline(rect.x_range(), rect.bottom() - side * j as f32, line);
    }
    for (i, j) in (0..frame.window.width).flat_map(|i| (0..frame.window.height).map(move |j| (i, j))) {
        painter.circle_filled(on_screen(centre(i, j)), (side / 9.0).clamp(0.8, 3.5), GREY);
    }
    for edge in frame.edges_in_window() {
        let ends = edge.into_iter().map(on_screen).collect();
        painter.line(ends, Stroke::new(2.5, Palette::DARK.step(Step::Projection)));
    }
}
