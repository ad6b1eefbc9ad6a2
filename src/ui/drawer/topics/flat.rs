//! From a flat picture to a transformation: the two matrices that lose depth, and the one that keeps it.

use egui::{Rect, Ui};

use super::{Topic, entries};
use crate::document::Step;
use crate::document::view_settings::Tab;
use crate::pipeline::flattening::{Flattening, drop_z, pinhole};
use crate::ui::UiContext;
use crate::ui::widgets::grids::{self, Grid};

pub const TOPIC: Topic = Topic {
    tab: Tab::Flat,
    title: "Flat picture",
    examples: &[("flattening", "Flattening"), ("pinhole-matrix", "Pinhole matrix")],
    keys: |_| &["flat.matrix", "lines.plane_distance", "flat.squash"],
    words: |cx| {
        let text = match cx.scene().experiments.flattening {
            Flattening::Parallel => "Every $z$ becomes $-d$, so what is drawn first stays in front.",
            Flattening::Pinhole => {
                "It gives $(d*x, d*y, -z)$. After the division there is no depth left to compare."
            }
            Flattening::Off => "$P$ has a third row for a pseudo-depth, which keeps near and far in order.",
        };
        text.to_owned()
    },
    figure,
};

fn figure(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let scene = cx.shown_scene();
    let chosen = scene.experiments.flattening;
    let d = scene.experiments.plane_distance;
    let all = [0, 1, 2, 3];
    let shown = [
        (Flattening::Parallel, "flattening", entries(&drop_z(d), &all, &all)),
        (Flattening::Pinhole, "pinhole, 3 × 4", entries(&pinhole(d), &[0, 1, 3], &all)),
        (Flattening::Off, "P, with a pseudo-depth", entries(&scene.plain_projection(), &all, &all)),
    ];
    let has_room = rect.width() > 560.0;
    let wanted = shown.into_iter().filter(|(kind, ..)| has_room || *kind == chosen);
    let grid = |(kind, title, rows)| Grid {
        is_idle: kind != chosen,
        ..Grid::new(title, cx.palette.step(Step::Projection), rows)
    };
    grids::show(ui, rect, &wanted.map(grid).collect::<Vec<Grid>>(), cx.palette);
}
