//! Culling against clipping: the six planes from the rows of P·V.

use egui::{Rect, Ui};

use super::Topic;
use crate::document::Step;
use crate::document::view_settings::Tab;
use crate::frame::culling::planes;
use crate::pipeline::Plane;
use crate::support::numbers::{fixed, grouped};
use crate::ui::UiContext;
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{Text, middle_band, take_left, take_top};
use crate::views::guides::culling::MAX_SPHERES;

pub const TOPIC: Topic = Topic {
    tab: Tab::Culling,
    title: "Culling",
    examples: &[("culling", "A field of cubes")],
    keys: |_| &["culling.spheres"],
    words: |cx| {
        let text = "A cube is culled if its sphere's centre is more than the radius outside any one plane. A sphere is larger than its cube, so some are kept that clipping then removes.";
        match cx.scene().model.object().instance_count() > MAX_SPHERES {
            true => format!("{text} Above {} cubes, they are only counted.", grouped(MAX_SPHERES)),
            false => text.to_owned(),
        }
    },
    figure,
};

fn figure(ui: &mut Ui, cx: &UiContext, mut rect: Rect) {
    let palette = cx.palette;
    let pitch = (rect.height() / 7.0).min(30.0);
    rect = middle_band(rect, 7.0 * pitch);
    let size = (pitch * 0.62).min(rect.width() / 27.0).clamp(SMALL, BODY * 1.3);
    let mut row = |name: &str, rows: &str, numbers: [String; 4], text: Text| {
        let mut line = take_top(&mut rect, pitch);
        Text::bold(size, palette.step(Step::Projection)).left(
            ui,
            take_left(&mut line, size * 4.0, 0.0),
            name,
        );
        Text::regular(size, palette.weak).left(ui, take_left(&mut line, size * 7.0, 0.0), rows);
        let width = (line.width() / 4.0).min(size * 5.5);
        for number in &numbers {
            text.right(ui, take_left(&mut line, width, 0.0), number);
        }
    };
    row("plane", "rows of P·V", ["x", "y", "z", "1"].map(str::to_owned), Text::regular(size, palette.weak));
    for (plane, numbers) in Plane::ALL.into_iter().zip(planes(&cx.scene().frame())) {
        let rows = format!("row 4 {} row {}", ["+", "−"][plane as usize % 2], plane as usize / 2 + 1);
        row(
            plane.name(),
            &rows,
            [0, 1, 2, 3].map(|entry| fixed(numbers[entry], 2)),
            Text::monospace(size, palette.text),
        );
    }
}
