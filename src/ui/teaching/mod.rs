//! The card of a lesson or of practice, and the lesson editor.

pub mod editor;
mod parts;
pub mod player;
mod puzzle;
mod questions;

pub mod slide;
mod wording;

use egui::{Rect, Ui, vec2};

use super::UiContext;
use super::panel::Panel;
use super::widgets::theme::{BODY, ROW, SMALL};
use super::widgets::{self, Text, row, small_button, take_bottom, take_right, take_top};
use crate::app::ActivityEdit;
use crate::app::activity::{Activity, PlayerEdit};

#[derive(Default)]
pub struct Card {
    shows_all_controls: bool,
    /// The seed of the last question whose first field took the keyboard.
    focused_question: Option<u64>,
}

impl Card {
    /// Takes the place of the panel, which is still there beneath the card.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        cx: &UiContext,
        mut rect: Rect,
        activity: &Activity,
        panel: &mut Panel,
    ) {
        let mut footer = take_bottom(&mut rect, 40.0).shrink2(vec2(0.0, 7.0));
        header(ui, cx, take_top(&mut rect, ROW + 8.0));
        widgets::column(ui, "card", rect, |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            match activity {
                Activity::Lesson(player) => player::card(ui, cx, player),
                Activity::Questions(questions) => {
                    let is_new = self.focused_question.replace(questions.seed) != Some(questions.seed);
                    questions::card(ui, cx, questions, is_new);
                }
                Activity::Matching(matching) => puzzle::card(ui, cx, matching),
            }
            let place = row(ui, ROW);
            widgets::fold(ui, place, "All controls", &mut self.shows_all_controls, cx.palette);
            if self.shows_all_controls {
                ui.push_id("all", |ui| panel.show(ui, cx, 0.0));
            }
        });
        let tally = match activity {
            Activity::Lesson(player) => return player::footer(ui, cx, player, footer),
            Activity::Questions(questions) => {
                let [right, answered] = cx.score.of(questions.topic);
                format!("{right} of {answered} right at the first try")
            }
            Activity::Matching(_) => format!("{} matched so far", cx.score.pictures_matched),
        };
        parts::next_button(ui, cx, &mut footer, "Next", ActivityEdit::Next);
        Text::regular(SMALL, cx.palette.weak).left(ui, footer, &tally);
    }
}

fn header(ui: &mut Ui, cx: &UiContext, mut rect: Rect) {
    let place = take_right(&mut rect, 52.0, 6.0).shrink2(vec2(0.0, 3.0));
    cx.send_if(ui.place(place, small_button("Leave")).clicked(), ActivityEdit::Leave);
    if let Some(player) = cx.player().filter(|_| cx.document.is_changed()) {
        let place = take_right(&mut rect, ROW + 2.0, 4.0).shrink2(vec2(0.0, 3.0));
        let name = "Start this step again";
        let response = widgets::bare_button(ui, place, ui.scope_id().with(name), name, cx.palette);
        Text::regular(BODY, cx.palette.text).centred(ui, place, "↺");
        cx.send_if(response.on_hover_text(name).clicked(), PlayerEdit::GoTo(player.place, player.index));
    }
    let title = cx.player().map_or("Practice", |player| &player.lesson().title);
    Text::regular(BODY, cx.palette.weak).left(ui, rect, title);
}
