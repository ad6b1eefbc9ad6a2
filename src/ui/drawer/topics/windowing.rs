//! Windowing in 2D: its three matrices.

use egui::{Rect, Ui};

use super::{Topic, entries};
use crate::document::Step;
use crate::document::view_settings::Tab;
use crate::ui::UiContext;
use crate::ui::widgets::grids::{self, Grid};
use crate::views::windowing::Windowing;

pub const TOPIC: Topic = Topic {
    tab: Tab::Windowing,
    title: "Windowing",
    examples: &[("windowing", "Two rectangles")],
    keys: |_| &["windowing.diagram", "windowing.steps"],
    words: |_| {
        "Ortho and the viewport together take one rectangle onto another. The matrix on the right acts first."
            .to_owned()
    },
    figure,
};

fn figure(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let scene = cx.shown_scene();
    let steps = Windowing::of(&scene.frame()).steps();
    let colours = [cx.palette.step(Step::Projection), cx.palette.text, cx.palette.step(Step::Viewport)];
    let grid = |(step, sign, title): (usize, &'static str, &str)| Grid {
        sign,
        is_idle: scene.experiments.windowing_steps <= step as f64,
        ..Grid::new(title, colours[step], entries(&steps[step], &[0, 1, 3], &[0, 1, 3]))
    };
    let shown = [(2, "", "3  move into place"), (1, "·", "2  scale"), (0, "·", "1  move to the origin")];
    grids::show(ui, rect, &shown.map(grid), cx.palette);
}
