//! Lessons and practice. They borrow the lab, and give the user's own scene back when they end.

pub mod editor;
mod player;
mod puzzle;
mod questions;

use egui::{Align2, Rect, Ui};

use super::document::Document;
use super::lab::Lab;
use super::memory::Memory;
use super::panel::Panel;
use super::theme::{self, BODY, ROW, SMALL};
use super::widgets::{self, paragraph, row, take_bottom, take_right};
use crate::document::history::History;
use crate::document::staging::Staging;
use crate::render::Colour;
use crate::teaching::lessons::Lesson;
use crate::teaching::practice::Topic;
use player::Player;
use puzzle::Matching;
use questions::Questions;

/// The size of a card's running text.
const TEXT: f32 = BODY + 1.0;

#[derive(Default)]
pub struct Teaching {
    running: Option<(Activity, Own)>,
    shows_all_controls: bool,
}

enum Activity {
    Lesson(Player),
    Questions(Box<Questions>),
    Matching(Box<Matching>),
}

/// What the user was doing before.
struct Own {
    document: Document,
    history: History<Document>,
    staging: Staging,
}

impl Teaching {
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// The user's own document, whether or not it is on show.
    pub fn own_document<'a>(&'a self, lab: &'a Lab) -> &'a Document {
        self.running.as_ref().map_or(&lab.document, |(_, own)| &own.document)
    }

    /// The lesson that is being played, and its step from 0.
    pub fn lesson(&self) -> Option<(&Lesson, usize)> {
        match &self.running {
            Some((Activity::Lesson(player), _)) => Some((&player.lesson, player.index)),
            _ => None,
        }
    }

    fn start(&mut self, lab: &mut Lab, activity: impl FnOnce(&mut Lab) -> Activity) {
        self.leave(lab);
        let own = Own {
            document: lab.document.clone(),
            history: lab.history.clone(),
            staging: lab.stage.staging(lab.scene()),
        };
        self.running = Some((activity(lab), own));
        lab.is_borrowed = true;
    }

    pub fn start_lesson(&mut self, lab: &mut Lab, lesson: Lesson, step: usize) {
        self.start(lab, |lab| Activity::Lesson(Player::new(lab, lesson, step)));
    }

    /// Questions of one kind, or of all kinds in turn.
    pub fn start_questions(&mut self, lab: &mut Lab, topic: Option<Topic>, seed: u64) {
        self.start(lab, |lab| Activity::Questions(Box::new(Questions::new(lab, topic, seed))));
    }

    pub fn start_matching(&mut self, lab: &mut Lab, seed: u64) {
        self.start(lab, |lab| Activity::Matching(Box::new(Matching::new(lab, seed))));
    }

    pub fn leave(&mut self, lab: &mut Lab) {
        if let Some((_, own)) = self.running.take() {
            lab.replace(own.document, own.staging, false);
            lab.stage.is_drawer_open = own.staging.tab.is_some();
            lab.is_borrowed = false;
            lab.history = own.history;
            lab.featured = Vec::new();
            self.shows_all_controls = false;
        }
    }

    /// Page Down and Page Up. Returns whether a lesson took the key.
    pub fn step(&mut self, lab: &mut Lab, forwards: bool) -> bool {
        let Some((Activity::Lesson(player), _)) = &mut self.running else { return false };
        player.step(lab, forwards);
        true
    }

    /// Takes the place of the panel, which is still there beneath the card.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        lab: &mut Lab,
        mut rect: Rect,
        panel: &mut Panel,
        memory: &mut Memory,
    ) {
        let Some((activity, _)) = &mut self.running else { return };
        let foot = take_bottom(&mut rect, 40.0).shrink2(egui::vec2(0.0, 7.0));
        let mut head = widgets::take_top(&mut rect, ROW + 8.0);
        let place = take_right(&mut head, 52.0, 6.0).shrink2(egui::vec2(0.0, 3.0));
        let mut is_over =
            ui.place(place, egui::Button::new(egui::RichText::new("Leave").size(SMALL))).clicked();
        if let Activity::Lesson(player) = activity
            && lab.document.is_changed()
        {
            let place = take_right(&mut head, ROW + 2.0, 4.0).shrink2(egui::vec2(0.0, 3.0));
            let name = "Start this step again";
            let response = widgets::bare_button(ui, place, ui.scope_id().with(name), name, lab.palette);
            widgets::text(ui, place, Align2::CENTER_CENTER, "↺", theme::plain(BODY), lab.palette.text);
            if response.on_hover_text(name).clicked() {
                player.go_to(lab, player.index);
            }
        }
        let title = match activity {
            Activity::Lesson(player) => player.lesson.title.clone(),
            Activity::Questions(_) | Activity::Matching(_) => "Practice".to_owned(),
        };
        widgets::text(ui, head, Align2::LEFT_CENTER, &title, theme::plain(BODY), lab.palette.weak);
        widgets::column(ui, "card", rect, |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            match activity {
                Activity::Lesson(player) => player.card(ui, lab, memory),
                Activity::Questions(questions) => questions.card(ui, lab, memory),
                Activity::Matching(matching) => matching.card(ui, lab, memory),
            }
            if !lab.is_presenting {
                let place = row(ui, ROW);
                widgets::fold(ui, place, "All controls", &mut self.shows_all_controls, lab.palette);
                if self.shows_all_controls {
                    ui.push_id("all", |ui| panel.show(ui, lab, 0.0));
                }
            }
        });
        match activity {
            Activity::Lesson(player) => is_over |= player.foot(ui, lab, foot),
            Activity::Questions(questions) => questions.foot(ui, lab, foot, memory),
            Activity::Matching(matching) => matching.foot(ui, lab, foot, memory),
        }
        if is_over {
            self.leave(lab);
        }
    }
}

/// Puts a scene of the activity's on show. Undo does not reach behind it.
fn stage(lab: &mut Lab, document: Document, staging: Staging) {
    lab.replace(document, staging, true);
    lab.history = History::new(lab.document.clone());
    lab.stage.is_drawer_open = staging.tab.is_some();
}

fn card_title(ui: &mut Ui, lab: &Lab, title: &str) {
    paragraph(ui, title, theme::strong(TEXT + 3.0), lab.palette.text);
}

/// A rule with a word in it, which opens a part of the card.
fn part(ui: &mut Ui, name: &str, colour: Colour) {
    let rect = row(ui, 16.0);
    let used = widgets::text(ui, rect, Align2::LEFT_CENTER, name, theme::strong(SMALL), colour);
    ui.painter().hline(
        used.right() + 8.0..=rect.right(),
        rect.center().y,
        egui::Stroke::new(1.0, colour.faded(0.4)),
    );
}

/// The foot's main button, at its right.
fn next_button(ui: &mut Ui, lab: &Lab, foot: &mut Rect, name: &str) -> bool {
    let text = egui::RichText::new(name).font(theme::strong(BODY)).color(lab.palette.well);
    ui.place(
        take_right(foot, 76.0, 8.0),
        egui::Button::new(text).fill(lab.palette.text).min_size(egui::vec2(76.0, 26.0)),
    )
    .clicked()
}
