//! Which pixels a triangle colours.

use egui::{Rect, Ui};

use super::{Topic, paragraphs};
use crate::document::view_settings::Tab;
use crate::frame::pixels::MAX_SIDE;
use crate::ui::UiContext;

pub const TOPIC: Topic = Topic {
    tab: Tab::Pixels,
    title: "Pixels",
    examples: &[("pixels", "A triangle")],
    keys: |_| &["pixels.grid", "model.translate", "model.rotate", "model.scale"],
    words: |_| "OpenGL colours the pixels. Only the grid, the dots and the edges are ours.".to_owned(),
    figure,
};

fn figure(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let frame = cx.scene().frame();
    let count = match frame.covered_centres() {
        _ if !frame.has_few_pixels() => {
            format!("The grid needs a window of at most {MAX_SIDE} pixels a side. Open the example.")
        }
        None => "This model has too many edges to draw over its pixels.".to_owned(),
        Some(count) => format!(
            "The model's triangles cover {count} of the {} centres.",
            frame.window.width * frame.window.height
        ),
    };
    let rule = "Pixel $(i, j)$ reaches from $i$ to $i + 1$ and from $j$ to $j + 1$. A triangle colours it if it covers the centre, $(i + 1/2, j + 1/2)$, however little of the rest it covers.";
    paragraphs(ui, cx, rect, "Only the centre counts", &[rule.to_owned(), count]);
}
