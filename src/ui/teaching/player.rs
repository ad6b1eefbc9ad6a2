//! A lesson's step.

use egui::{Button, Rect, Ui, vec2};

use super::parts::{TEXT, card_title, next_button, section};
use crate::app::activity::Player;
use crate::app::{ActivityEdit, Edit};
use crate::document::Step;
use crate::document::keys::Key;
use crate::pipeline::Kind;
use crate::teaching::lessons::{Control, LessonStep, Prediction, Task};
use crate::ui::UiContext;
use crate::ui::panel::call_box::call_box;
use crate::ui::panel::controls::control;
use crate::ui::panel::equivalent;
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{Text, small_button, take_left};

pub fn card(ui: &mut Ui, cx: &UiContext, player: &Player) {
    let step = player.step();
    if !step.title.is_empty() {
        card_title(ui, cx, &step.title);
    }
    Text::regular(TEXT, cx.palette.text).prose(cx.palette).paragraph(ui, &step.text);
    if let Some(asked) = step.prediction.as_ref().filter(|prediction| prediction.is_complete()) {
        prediction(ui, cx, asked, player.choice);
    }
    match &step.task {
        Some(set) => task(ui, cx, step, set, player.is_done),
        None => controls(ui, cx, step),
    }
}

fn prediction(ui: &mut Ui, cx: &UiContext, prediction: &Prediction, made: Option<usize>) {
    let palette = cx.palette;
    section(ui, cx, "Predict");
    Text::regular(TEXT, palette.text).prose(palette).paragraph(ui, &prediction.question);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        for (index, choice) in prediction.choices.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            let (mark, colour) = match made {
                Some(_) if index == prediction.answer => ("✓  ", palette.good),
                Some(made) if made == index => ("✗  ", palette.error),
                Some(_) => ("", palette.weak),
                None => ("", palette.text),
            };
            let prose = Text::regular(BODY, colour).prose(palette);
            let label = prose.lay_out(ui.painter(), &format!("{mark}{choice}"), ui.available_width() - 16.0);
            let size = vec2(ui.available_width(), label.size.y + 8.0);
            let response = ui.add(Button::new("").min_size(size)).accessible_name(label.plain.clone());
            label.paint(ui.painter(), response.rect.min + vec2(8.0, 4.0));
            cx.send_if(response.clicked(), ActivityEdit::Predict(index));
        }
    });
    if let Some(made) = made {
        let (opening, colour) =
            if made == prediction.answer { ("Yes.", palette.good) } else { ("Not so.", palette.warning) };
        Text::regular(BODY, colour).prose(palette).paragraph(ui, &format!("{opening} {}", prediction.why));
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
        Text::regular(BODY, cx.palette.good)
            .prose(cx.palette)
            .paragraph(ui, &format!("✓  Done. {}", task.why));
    } else if !task.solution.is_empty() {
        cx.send_if(ui.add(small_button("Show me")).clicked(), ActivityEdit::ShowMe);
    }
}

/// The step's controls, and the calls that they go into.
fn controls(ui: &mut Ui, cx: &UiContext, step: &LessonStep) {
    let keys: Vec<&Key> = step.controls.iter().filter_map(|control| control.key()).collect();
    let names: Vec<&str> = keys.iter().map(|key| key.name).collect();
    let steps = [Step::Model, Step::Camera, Step::Projection, Step::Viewport];
    ui.push_id("step", |ui| {
        ui.spacing_mut().item_spacing.y = 7.0;
        names.iter().for_each(|name| control(ui, cx, name));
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

pub fn footer(ui: &mut Ui, cx: &UiContext, player: &Player, mut rect: Rect) {
    next_button(ui, cx, &mut rect, if player.is_on_last_step() { "Finish" } else { "Next" });
    let back = take_left(&mut rect, 76.0, 8.0);
    let is_back = player.index > 0 && ui.place(back, Button::new("Back").min_size(back.size())).clicked();
    cx.send_if(is_back, Edit::Page(false));
    let place = format!("Step {} of {}", player.index + 1, player.lesson.steps.len());
    Text::regular(BODY, cx.palette.weak).centred(ui, rect, &place);
}
