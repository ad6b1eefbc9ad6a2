//! Match the picture.

use egui::{Ui, vec2};

use super::parts::card_title;
use crate::app::ActivityEdit;
use crate::app::activity::Matching;
use crate::ui::UiContext;
use crate::ui::panel::controls::control;
use crate::ui::panes::{camera, overlays};
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{self, Text, row, small_button, take_left};
use crate::views::Subject;
use crate::views::picture::Pane;

pub fn card(ui: &mut Ui, cx: &UiContext, Matching { puzzle, is_solved, .. }: &Matching) {
    let palette = cx.palette;
    card_title(ui, cx, "Match the picture");
    let task = format!("Make the camera view look like this. {}", puzzle.hint);
    Text::regular(BODY, palette.text).paragraph(ui, &task);
    let room = row(ui, 250.0);
    let rect = camera::window_rect(ui, puzzle.target.window, room);
    let target = Subject::of(&puzzle.target);
    let picture = camera::paint(ui, rect, &target, overlays::canvas(ui, rect, false), Pane::Goal);
    camera::overlay(ui, rect, &target, &picture);
    cx.highlights.is_on_goal.set(ui.rect_contains_pointer(rect) && ui.ctx().dragged_id().is_none());
    let under = row(ui, 14.0);
    Text::regular(SMALL, palette.weak).centred(ui, under, "Point at it to see it in the camera view.");

    let mut keys: Vec<&str> = puzzle.controls.iter().map(|param| param.key()).collect();
    keys.dedup();
    ui.push_id("puzzle", |ui| keys.into_iter().for_each(|key| control(ui, cx, key)));

    let mut meter = row(ui, 20.0);
    let (text, colour) =
        if *is_solved { ("✓  Matched", palette.good) } else { ("How close", palette.weak) };
    Text::bold(BODY, colour).left(ui, take_left(&mut meter, 84.0, 4.0), text);
    widgets::meter(ui, meter.shrink2(vec2(0.0, 6.0)), cx.closeness(), colour, palette);
    cx.send_if(!is_solved && ui.add(small_button("Show me")).clicked(), ActivityEdit::ShowMe);
}
