//! A practice question.

use egui::{Button, Key, TextEdit, Ui, vec2};

use super::parts::{TEXT, card_title, section};
use crate::app::ActivityEdit;
use crate::app::activity::Questions;
use crate::teaching::practice::{Form, Verdict};
use crate::ui::UiContext;
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::{self, BODY, SMALL};

/// The first field of a question that `is_new` takes the keyboard.
pub fn card(ui: &mut Ui, cx: &UiContext, questions: &Questions, is_new: bool) {
    let Questions { question, typed, verdict, shows_solution, .. } = questions;
    let palette = cx.palette;
    card_title(ui, cx, question.topic.title());
    if !question.given.is_empty() {
        egui::Frame::NONE.fill(palette.sunken.into()).corner_radius(4).inner_margin(6).show(ui, |ui| {
            ui.take_available_width();
            Text::monospace(SMALL - 0.5, palette.text).paragraph(ui, &question.given.join("\n"));
        });
    }
    Text::regular(TEXT, palette.text).prose(palette).paragraph(ui, &question.text);
    ui.horizontal_wrapped(|ui| match &question.form {
        Form::Choice(choices) => choices.iter().for_each(|text| choice(ui, cx, text, typed[0] == *text)),
        Form::Numbers(names) => fields(ui, cx, names, typed, is_new),
    });
    if let Some(verdict) = verdict {
        let (text, colour) = match verdict {
            Verdict::Right => ("✓  Right.".to_owned(), palette.good),
            Verdict::Slip(slip) => (format!("✗  {slip}"), palette.warning),
            Verdict::Wrong => ("✗  Not yet. Try again, or see the solution.".to_owned(), palette.error),
            Verdict::Unreadable(why) => (why.clone(), palette.warning),
        };
        Text::regular(BODY, colour).prose(palette).paragraph(ui, &text);
    }
    ui.horizontal(|ui| {
        let toggle = ui.button(if *shows_solution { "Hide the solution" } else { "Solution" });
        cx.send_if(toggle.clicked(), ActivityEdit::ToggleSolution);
        let show = ui.button("Show me").on_hover_text("Show the answer in the views and the tabs");
        cx.send_if(show.clicked(), ActivityEdit::ShowMe);
    });
    if *shows_solution {
        section(ui, cx, "Solution");
        for line in question.matrix.iter().map(|matrix| matrix.formula()).chain(question.solution.clone()) {
            Text::regular(BODY, palette.text).prose(palette).paragraph(ui, &line);
        }
        Text::bold(BODY, palette.good)
            .prose(palette)
            .paragraph(ui, &format!("Answer: {}", question.answer_text()));
    }
}

fn choice(ui: &mut Ui, cx: &UiContext, text: &str, is_chosen: bool) {
    if ui.add(Button::new(text).selected(is_chosen).min_size(vec2(60.0, 24.0))).clicked() {
        cx.send(ActivityEdit::Type(0, text.to_owned()));
        cx.send(ActivityEdit::Check);
    }
}

fn fields(ui: &mut Ui, cx: &UiContext, names: &[&str], typed: &[String], is_new: bool) {
    for (index, (name, mut text)) in names.iter().zip(typed.to_vec()).enumerate() {
        let label = Text::regular(BODY, cx.palette.text).prose(cx.palette);
        let formula = format!("${name}$");
        let width = label.lay_out(ui.painter(), &formula, f32::INFINITY).size.x + 80.0;
        ui.allocate_ui(vec2(width, 24.0), |ui| {
            label.paragraph(ui, &formula);
            let field = TextEdit::singleline(&mut text).desired_width(62.0).font(theme::monospace(BODY));
            let field = ui.add(field.char_limit(40)).accessible_name(format!("Answer {name}"));
            if is_new && index == 0 {
                field.request_focus();
            }
            cx.send_if(field.changed(), ActivityEdit::Type(index, text));
            cx.send_if(
                field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)),
                ActivityEdit::Check,
            );
        });
    }
    cx.send_if(ui.add(Button::new("Check").min_size(vec2(60.0, 22.0))).clicked(), ActivityEdit::Check);
}
