//! Match the picture.

use egui::{Align2, Rect, Ui, vec2};

use super::{card_title, next_button, stage};
use crate::document::Scene;
use crate::document::staging::Staging;
use crate::render::picture::Pane;
use crate::teaching::practice::Puzzle;
use crate::ui::controls::control;
use crate::ui::document::Document;
use crate::ui::lab::Lab;
use crate::ui::memory::Memory;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::views::{self, camera};
use crate::ui::widgets::{self, paragraph, row};

pub struct Matching {
    seed: u64,
    puzzle: Puzzle,
    is_solved: bool,
    /// Then the match does not count.
    was_shown: bool,
    /// The scene that was last compared with the target, and how close it came.
    judged: Option<(Scene, f64)>,
}

impl Matching {
    pub fn new(lab: &mut Lab, seed: u64) -> Self {
        let puzzle = Puzzle::new(seed);
        stage(lab, Document::new(puzzle.start.clone(), "Match the picture", None), Staging::default());
        Self { seed, puzzle, is_solved: false, was_shown: false, judged: None }
    }

    pub fn card(&mut self, ui: &mut Ui, lab: &mut Lab, memory: &mut Memory) {
        let palette = lab.palette;
        let target = &self.puzzle.target;
        card_title(ui, lab, "Match the picture");
        paragraph(
            ui,
            &format!("Make the camera view look like this. {}", self.puzzle.hint),
            theme::plain(BODY),
            palette.text,
        );
        let room = row(ui, 250.0);
        let rect = camera::window_rect(ui, target, room);
        let picture = camera::paint(ui, rect, target, views::canvas(ui, rect, false), Pane::Goal);
        camera::overlay(ui, rect, target, &picture);
        lab.compared =
            (ui.rect_contains_pointer(rect) && ui.ctx().dragged_id().is_none()).then(|| target.clone());
        let advice = "Point at it to see it in the camera view.";
        let under = row(ui, 14.0);
        widgets::text(ui, under, Align2::CENTER_CENTER, advice, theme::plain(SMALL), palette.weak);

        let mut keys: Vec<&str> = self.puzzle.controls.iter().map(|param| param.key()).collect();
        keys.dedup();
        ui.push_id("puzzle", |ui| keys.into_iter().for_each(|key| control(ui, lab, key)));

        self.judged.take_if(|(scene, _)| scene != lab.scene());
        let closeness =
            self.judged.get_or_insert_with(|| (lab.scene().clone(), self.puzzle.closeness(lab.scene()))).1;
        if !self.is_solved && closeness == 1.0 && !ui.input(|input| input.pointer.any_down()) {
            self.is_solved = true;
            let earned = u32::from(!self.was_shown);
            memory.score(lab, |score| score.pictures_matched = score.pictures_matched.saturating_add(earned));
        }
        let mut meter = row(ui, 20.0);
        let (text, colour) =
            if self.is_solved { ("✓  Matched", palette.good) } else { ("How close", palette.weak) };
        widgets::text(
            ui,
            widgets::take_left(&mut meter, 84.0, 4.0),
            Align2::LEFT_CENTER,
            text,
            theme::strong(BODY),
            colour,
        );
        let meter = meter.shrink2(vec2(0.0, 6.0));
        ui.painter().rect_filled(meter, 4.0, palette.raised);
        ui.painter().rect_filled(
            meter.with_max_x(meter.left() + meter.width() * closeness as f32),
            4.0,
            colour,
        );
        if !self.is_solved && ui.button(egui::RichText::new("Show me").size(SMALL)).clicked() {
            self.was_shown = true;
            lab.document.scene = self.puzzle.target.clone();
        }
    }

    pub fn foot(&mut self, ui: &mut Ui, lab: &mut Lab, mut foot: Rect, memory: &Memory) {
        if next_button(ui, lab, &mut foot, "Next") {
            *self = Self::new(lab, self.seed.wrapping_add(1));
        }
        let text = format!("{} matched so far", memory.score.pictures_matched);
        widgets::text(ui, foot, Align2::LEFT_CENTER, &text, theme::plain(SMALL), lab.palette.weak);
    }
}
