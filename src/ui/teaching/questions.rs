//! Practice questions.

use egui::{Align2, Button, Key, Rect, TextEdit, Ui, vec2};

use super::{TEXT, card_title, next_button, part, stage};
use crate::document::Scene;
use crate::document::staging::Staging;
use crate::support::names::Named;
use crate::teaching::practice::{Form, Question, Topic, Verdict};
use crate::ui::document::Document;
use crate::ui::lab::Lab;
use crate::ui::memory::Memory;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, paragraph};

pub struct Questions {
    /// `None` takes every kind in turn.
    topic: Option<Topic>,
    seed: u64,
    question: Question,
    typed: Vec<String>,
    verdict: Option<Verdict>,
    /// Only the first answer counts, and none after help.
    is_counted: bool,
    shows_solution: bool,
    /// The first field has not yet taken the keyboard.
    wants_focus: bool,
}

impl Questions {
    pub fn new(lab: &mut Lab, topic: Option<Topic>, seed: u64) -> Self {
        let in_turn = Topic::NAMES[(seed % Topic::NAMES.len() as u64) as usize].0;
        let question = Question::new(topic.unwrap_or(in_turn), seed);
        let fields = if let Form::Numbers(names) = &question.form { names.len() } else { 1 };
        // The views show the question's camera, but nothing that would give the answer away.
        let bare = Scene { point: None, experiments: Default::default(), ..question.scene.clone() };
        stage(lab, Document::new(bare, "Practice", None), Staging::default());
        Self {
            wants_focus: true,
            topic,
            seed,
            question,
            typed: vec![String::new(); fields],
            verdict: None,
            is_counted: false,
            shows_solution: false,
        }
    }

    pub fn card(&mut self, ui: &mut Ui, lab: &mut Lab, memory: &mut Memory) {
        let palette = lab.palette;
        card_title(ui, lab, self.question.topic.title());
        if !self.question.given.is_empty() {
            egui::Frame::NONE.fill(palette.well.into()).corner_radius(4).inner_margin(6).show(ui, |ui| {
                ui.take_available_width();
                paragraph(ui, &self.question.given.join("\n"), theme::figures(SMALL - 0.5), palette.text);
            });
        }
        paragraph(ui, &self.question.text, theme::plain(TEXT), palette.text);
        if self.answer(ui) {
            self.check(lab, memory);
        }
        if let Some(verdict) = &self.verdict {
            let (text, colour) = match verdict {
                Verdict::Right => ("✓  Right.".to_owned(), palette.good),
                Verdict::Slip(slip) => (format!("✗  {slip}"), palette.warning),
                Verdict::Wrong => ("✗  Not yet. Try again, or see the solution.".to_owned(), palette.error),
                Verdict::Unreadable(why) => (why.clone(), palette.warning),
            };
            paragraph(ui, &text, theme::plain(BODY), colour);
        }
        ui.horizontal(|ui| {
            self.shows_solution ^=
                ui.button(if self.shows_solution { "Hide the solution" } else { "Solution" }).clicked();
            if ui.button("Show me").on_hover_text("Show the answer in the views and the tabs").clicked() {
                stage(
                    lab,
                    Document::new(self.question.scene.clone(), "Practice", None),
                    self.question.staging,
                );
                self.is_counted = true;
            }
        });
        if self.shows_solution {
            self.is_counted = true;
            part(ui, "Solution", palette.weak);
            self.question
                .solution
                .iter()
                .for_each(|line| drop(paragraph(ui, line, theme::plain(BODY), palette.text)));
            paragraph(
                ui,
                &format!("Answer: {}", self.question.answer_text()),
                theme::strong(BODY),
                palette.good,
            );
        }
    }

    /// Returns whether an answer was given.
    fn answer(&mut self, ui: &mut Ui) -> bool {
        let mut is_given = false;
        ui.horizontal_wrapped(|ui| match &self.question.form {
            Form::Choice(choices) => {
                for choice in choices {
                    if ui
                        .add(
                            Button::new(*choice)
                                .selected(self.typed[0] == *choice)
                                .min_size(vec2(60.0, 24.0)),
                        )
                        .clicked()
                    {
                        self.typed[0] = (*choice).to_owned();
                        is_given = true;
                    }
                }
            }
            Form::Numbers(names) => {
                for (name, typed) in names.iter().zip(&mut self.typed) {
                    let width = widgets::text_width(ui, name, &theme::plain(BODY)) + 80.0;
                    ui.allocate_ui(vec2(width, 24.0), |ui| {
                        ui.label(*name);
                        let field = ui.add(
                            TextEdit::singleline(typed)
                                .desired_width(62.0)
                                .font(theme::figures(BODY))
                                .char_limit(40),
                        );
                        if std::mem::take(&mut self.wants_focus) {
                            field.request_focus();
                        }
                        is_given |= field.accessible_name(format!("Answer {name}")).lost_focus()
                            && ui.input(|i| i.key_pressed(Key::Enter));
                    });
                }
                is_given |= ui.add(Button::new("Check").min_size(vec2(60.0, 22.0))).clicked();
            }
        });
        is_given
    }

    fn check(&mut self, lab: &mut Lab, memory: &mut Memory) {
        let verdict = self.question.check(&self.typed);
        if !self.is_counted && !matches!(verdict, Verdict::Unreadable(_)) {
            self.is_counted = true;
            let topic = self.question.topic.name();
            let is_right = matches!(verdict, Verdict::Right);
            memory.score(lab, |score| {
                for (counts, by) in [(&mut score.answered, 1), (&mut score.right, u32::from(is_right))] {
                    let count = counts.entry(topic.to_owned()).or_default();
                    *count = count.saturating_add(by);
                }
            });
        }
        self.verdict = Some(verdict);
    }

    pub fn foot(&mut self, ui: &mut Ui, lab: &mut Lab, mut foot: Rect, memory: &Memory) {
        if next_button(ui, lab, &mut foot, "Next") {
            *self = Self::new(lab, self.topic, self.seed.wrapping_add(1));
        }
        let (right, answered) = memory.score.of(self.topic.map(Topic::name));
        widgets::text(
            ui,
            foot,
            Align2::LEFT_CENTER,
            &format!("{right} of {answered} right at the first try"),
            theme::plain(SMALL),
            lab.palette.weak,
        );
    }
}
