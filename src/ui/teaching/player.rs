//! Plays a lesson, one step at a time.

use egui::{Align2, Button, Rect, RichText, Ui, vec2};

use super::{TEXT, card_title, next_button, part, stage};
use crate::document::Step;
use crate::pipeline::Kind;
use crate::teaching::lessons::goal::Situation;
use crate::teaching::lessons::{Control, Lesson, LessonStep, Prediction, Task};
use crate::ui::call_box::call_box;
use crate::ui::controls::control;
use crate::ui::document::Document;
use crate::ui::lab::Lab;
use crate::ui::memory::Memory;
use crate::ui::panel;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, paragraph, take_left};

pub struct Player {
    pub lesson: Lesson,
    pub index: usize,
    /// The choice that was made in this step's prediction.
    choice: Option<usize>,
    /// This step's task has been done, even if the scene has moved on since.
    is_done: bool,
}

impl Player {
    pub fn new(lab: &mut Lab, lesson: Lesson, index: usize) -> Self {
        let mut player = Self { lesson, index, choice: None, is_done: false };
        player.go_to(lab, index);
        player
    }

    pub fn go_to(&mut self, lab: &mut Lab, index: usize) {
        let Some(step) = self.lesson.steps.get(index) else { return };
        stage(lab, Document::new(step.scene.clone(), &self.lesson.title, None), step.staging);
        lab.featured = step.controls.clone();
        self.index = index;
        self.choice = None;
        self.is_done = false;
    }

    pub fn step(&mut self, lab: &mut Lab, forwards: bool) {
        self.go_to(lab, if forwards { self.index + 1 } else { self.index.wrapping_sub(1) });
    }

    pub fn card(&mut self, ui: &mut Ui, lab: &mut Lab, memory: &mut Memory) {
        let Some(step) = self.lesson.steps.get(self.index).cloned() else { return };
        if self.index + 1 == self.lesson.steps.len()
            && !memory.score.lessons_finished.contains(&self.lesson.title)
        {
            memory.score(lab, |score| score.lessons_finished.extend([self.lesson.title.clone()]));
        }
        if !step.title.is_empty() {
            card_title(ui, lab, &step.title);
        }
        paragraph(ui, &step.text, theme::plain(TEXT), lab.palette.text);
        if let Some(prediction) = step.prediction.as_ref().filter(|prediction| prediction.is_complete()) {
            self.prediction(ui, lab, prediction);
        }
        match &step.task {
            Some(task) => self.task(ui, lab, &step, task),
            None => controls(ui, lab, &step),
        }
    }

    fn prediction(&mut self, ui: &mut Ui, lab: &Lab, prediction: &Prediction) {
        let palette = lab.palette;
        part(ui, "Predict", palette.weak);
        paragraph(ui, &prediction.question, theme::plain(TEXT), palette.text);
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for (index, choice) in prediction.choices.iter().enumerate().filter(|(_, text)| !text.is_empty())
            {
                let (mark, colour) = match self.choice {
                    Some(_) if index == prediction.answer => ("✓  ", palette.good),
                    Some(made) if made == index => ("✗  ", palette.error),
                    Some(_) => ("", palette.weak),
                    None => ("", palette.text),
                };
                let button = Button::new(RichText::new(format!("{mark}{choice}")).color(colour)).wrap();
                if ui.add(button.min_size(vec2(ui.available_width(), 24.0))).clicked() {
                    self.choice.get_or_insert(index);
                }
            }
        });
        if let Some(made) = self.choice {
            let (opening, colour) =
                if made == prediction.answer { ("Yes.", palette.good) } else { ("Not so.", palette.warning) };
            paragraph(ui, &format!("{opening} {}", prediction.why), theme::plain(BODY), colour);
        }
    }

    fn task(&mut self, ui: &mut Ui, lab: &mut Lab, step: &LessonStep, task: &Task) {
        let palette = lab.palette;
        let analysis = lab.analysis();
        // Passing through the goal in the middle of a drag is not reaching it.
        if !lab.stage.is_moving() && !ui.input(|input| input.pointer.any_down()) {
            let scene = lab.scene();
            let position = lab.stage.position();
            self.is_done |= task.is_done(&Situation {
                scene,
                position,
                census: &analysis.census,
                findings: &analysis.findings,
            });
        }
        lab.hides_fixes = !self.is_done;
        part(ui, "Try it", palette.weak);
        paragraph(ui, &task.ask, theme::plain(TEXT), palette.text);
        controls(ui, lab, step);
        // A frustum's call does not show its angle.
        let is_of_lens = |control: &Control| control.name().starts_with("projection.");
        if lab.scene().projection.kind() == Kind::Frustum && step.controls.iter().any(is_of_lens) {
            paragraph(ui, &panel::equivalent(lab.scene()), theme::plain(SMALL), palette.weak);
        }
        if self.is_done {
            paragraph(ui, &format!("✓  Done. {}", task.why), theme::plain(BODY), palette.good);
        } else if !task.solution.is_empty()
            && ui.button(RichText::new("Show me").size(SMALL)).clicked()
            && let Some((scene, staging)) = lab.report(task.solved(&step.scene, step.staging))
        {
            lab.stage.set(&scene, staging, Some(lab.scene().clone()));
            lab.document.scene = scene;
        }
    }

    /// Returns whether the lesson is over.
    pub fn foot(&mut self, ui: &mut Ui, lab: &mut Lab, mut foot: Rect) -> bool {
        let is_last = self.index + 1 == self.lesson.steps.len();
        let is_next = next_button(ui, lab, &mut foot, if is_last { "Finish" } else { "Next" });
        let back = take_left(&mut foot, 76.0, 8.0);
        let is_back = self.index > 0 && ui.place(back, Button::new("Back").min_size(back.size())).clicked();
        let place = format!("Step {} of {}", self.index + 1, self.lesson.steps.len());
        widgets::text(ui, foot, Align2::CENTER_CENTER, &place, theme::plain(BODY), lab.palette.weak);
        if is_next || is_back {
            self.step(lab, is_next);
        }
        is_next && is_last
    }
}

/// The step's controls, and the call that they go into.
fn controls(ui: &mut Ui, lab: &mut Lab, step: &LessonStep) {
    let keys = step
        .controls
        .iter()
        .filter_map(|control| if let Control::Key(key) = control { Some(*key) } else { None });
    ui.push_id("step", |ui| {
        ui.spacing_mut().item_spacing.y = 7.0;
        keys.clone().for_each(|key| control(ui, lab, key.name));
        for (of, table) in [
            (Step::Model, "model"),
            (Step::Camera, "camera"),
            (Step::Projection, "projection"),
            (Step::Viewport, "viewport"),
        ] {
            if keys
                .clone()
                .any(|key| key.split().0 == table && (!key.params().is_empty() || of == Step::Projection))
            {
                call_box(ui, lab, of, &keys.clone().map(|key| key.name).collect::<Vec<&str>>());
            }
        }
    });
}
