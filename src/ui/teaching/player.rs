//! A lesson's step on the card, and the lesson's ending.

use egui::{Button, Rect, Ui, vec2};

use super::parts::{TEXT, card_title, next_button, section};
use super::wording;
use crate::app::activity::{Outcome, Player, PlayerEdit};
use crate::app::{Dialog, Edit};
use crate::document::Step;
use crate::document::keys::Key;
use crate::pipeline::Kind;
use crate::support::names::capitalised;
use crate::teaching::lessons::{Control, LessonStep, Prediction, Task};
use crate::teaching::notation::escape;
use crate::ui::UiContext;
use crate::ui::panel::call_box::call_box;
use crate::ui::panel::controls::control;
use crate::ui::panel::equivalent;
use crate::ui::widgets::prose::Prose;
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{self, Text, small_button, take_left};
use crate::views::Colour;

pub fn card(ui: &mut Ui, cx: &UiContext, player: &Player) {
    if player.has_ended {
        return ending(ui, cx, player);
    }
    let step = player.step();
    if !step.title.is_empty() {
        card_title(ui, cx, &step.title);
    }
    Text::regular(TEXT, cx.palette.text).prose(cx.palette).paragraph(ui, &step.text);
    if !step.board.is_empty() {
        egui::Frame::new().fill(cx.palette.sunken.into()).corner_radius(4.0).inner_margin(6.0).show(
            ui,
            |ui| {
                ui.set_min_width(ui.available_width());
                let text = Text::regular(SMALL, cx.palette.text).prose(cx.palette);
                Prose { smallest: SMALL * 0.9, ..text }.paragraph(ui, &step.board);
            },
        );
    }
    if let Some(asked) = step.question() {
        prediction(ui, cx, player, asked);
    }
    match &step.task {
        Some(set) => task(ui, cx, step, set, player.is_done),
        None => controls(ui, cx, step),
    }
}

/// A button of the full width, whose text may hold formulas.
fn wide_button(ui: &mut Ui, cx: &UiContext, mark: &str, text: &str, colour: Colour) -> bool {
    let text = if mark.is_empty() { text.to_owned() } else { format!("{mark}  {text}") };
    let label = Text::regular(BODY, colour).prose(cx.palette).lay_out(
        ui.painter(),
        &text,
        ui.available_width() - 16.0,
    );
    let size = vec2(ui.available_width(), label.size.y + 8.0);
    let response = ui.add(Button::new("").min_size(size)).accessible_name(label.plain.clone());
    label.paint(ui.painter(), response.rect.min + vec2(8.0, 4.0));
    response.clicked()
}

fn prediction(ui: &mut Ui, cx: &UiContext, player: &Player, asked: &Prediction) {
    let palette = cx.palette;
    section(ui, cx, "Predict");
    Text::regular(TEXT, palette.text).prose(palette).paragraph(ui, &asked.question);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        for (index, choice) in asked.choices.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            let (mark, colour) = wording::choice_mark(player, asked, index, palette);
            cx.send_if(wide_button(ui, cx, mark, choice, colour), PlayerEdit::Predict(index));
        }
    });
    if player.is_revealed {
        let (text, colour) = wording::answer(player, asked, palette);
        Text::regular(BODY, colour).prose(palette).paragraph(ui, &text);
    }
}

fn task(ui: &mut Ui, cx: &UiContext, step: &LessonStep, task: &Task, is_done: bool) {
    section(ui, cx, "Try it");
    Text::regular(TEXT, cx.palette.text).prose(cx.palette).paragraph(ui, &task.ask);
    controls(ui, cx, step);
    // A frustum's call does not show its angle.
    let is_of_lens = |control: &Control| control.name().starts_with("projection.");
    if cx.scene().projection.kind() == Kind::Frustum && step.controls.iter().any(is_of_lens) {
        Text::regular(SMALL, cx.palette.weak).paragraph(ui, &equivalent(cx.scene()));
    }
    if is_done {
        Text::regular(BODY, cx.palette.good).prose(cx.palette).paragraph(ui, &wording::done(task));
    } else if step.has_solution() {
        cx.send_if(ui.add(small_button("Show me")).clicked(), PlayerEdit::ShowMe);
    }
}

/// The step's controls, and the calls that they go into.
pub fn controls(ui: &mut Ui, cx: &UiContext, step: &LessonStep) {
    let keys: Vec<&Key> = step.controls.iter().filter_map(|control| control.key()).collect();
    let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
    let steps = [Step::Model, Step::Camera, Step::Projection, Step::Viewport];
    ui.push_id("step", |ui| {
        ui.spacing_mut().item_spacing.y = 7.0;
        for key in &keys {
            match Control::Key(key).flaw(cx.scene()) {
                Some(flaw) => {
                    let text = format!("{}.", capitalised(&flaw.to_string()));
                    Text::regular(SMALL, cx.palette.warning).paragraph(ui, &text);
                }
                None => control(ui, cx, key.name),
            }
        }
        for (of, table) in steps.into_iter().zip(["model", "camera", "projection", "viewport"]) {
            if keys
                .iter()
                .any(|key| key.split().0 == table && (!key.params().is_empty() || of == Step::Projection))
            {
                call_box(ui, cx, of, &names);
            }
        }
    });
}

/// Each question is a button that leads back to its step.
fn ending(ui: &mut Ui, cx: &UiContext, player: &Player) {
    let palette = cx.palette;
    let results = player.results();
    let prose = Text::regular(TEXT, palette.text).prose(palette);
    card_title(ui, cx, if results.is_empty() { "The end" } else { "How it went" });
    for sentence in wording::tally(player) {
        prose.paragraph(ui, &sentence);
    }
    for (index, _, outcome) in &results {
        let (mark, aside, colour) = match outcome {
            Some(Outcome::Right) => ("✓", "", palette.good),
            Some(Outcome::Wrong) => ("✗", "", palette.error),
            Some(Outcome::Helped) => ("✓", ", with help", palette.warning),
            None => ("○", ", not answered", palette.weak),
        };
        let name = format!("{}{aside}", escape(&player.lesson().steps[*index].name()));
        cx.send_if(wide_button(ui, cx, mark, &name, colour), PlayerEdit::GoTo(player.place, *index));
    }
    if !cx.score.lessons_finished.contains(&player.lesson().title) {
        let text = "The lesson gets its tick once every question is answered. Click one to go back to it.";
        Text::regular(BODY, palette.warning).paragraph(ui, text);
    }
    section(ui, cx, "What comes next");
    prose.paragraph(ui, &wording::what_comes_next(player));
}

pub fn footer(ui: &mut Ui, cx: &UiContext, player: &Player, mut rect: Rect) {
    let name = match player.has_ended {
        true if player.next_lesson().is_some() => "Go on",
        true => "Close",
        false if player.is_on_last_step() => "Finish",
        false => "Next",
    };
    next_button(ui, cx, &mut rect, name, PlayerEdit::Next);
    let back = take_left(&mut rect, 76.0, 8.0);
    let has_earlier = player.index > 0 || player.has_ended;
    cx.send_if(
        has_earlier && ui.place(back, Button::new("Back").min_size(back.size())).clicked(),
        PlayerEdit::Back,
    );
    let name = "Go to a step";
    let response = widgets::bare_button(ui, rect, ui.scope_id().with(name), name, cx.palette);
    cx.send_if(response.on_hover_text("Go to a step (G)").clicked(), Edit::Dialog(Some(Dialog::Outline)));
    Text::regular(BODY, cx.palette.weak).centred(ui, rect, &wording::place(player));
}
