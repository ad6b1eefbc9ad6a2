//! Makes a lesson out of views, without programming.

use std::path::{Path, PathBuf};

use egui::{Button, Rect, RichText, TextEdit, Ui, vec2};

use super::part;
use crate::document::keys::KEYS;
use crate::support::files;
use crate::support::names::excerpt;
use crate::teaching::lessons::{self, Control, Lesson, LessonStep, Prediction};
use crate::ui::command::Command;
use crate::ui::controls::title;
use crate::ui::document::Document;
use crate::ui::lab::Lab;
use crate::ui::theme::{self, HEADING, SMALL};
use crate::ui::widgets::{self, paragraph, take_bottom};

#[derive(Default)]
pub struct Editor {
    pub is_open: bool,
    pub lesson: Lesson,
    /// Where it was last saved.
    pub path: Option<PathBuf>,
    /// As it was opened or last saved.
    saved: Lesson,
    selected: usize,
    /// Steps that were removed or given another view, each with the place that it had.
    removed: Vec<(usize, LessonStep)>,
    /// A lesson and its step that wait until this one is saved or given up.
    next: Option<(Lesson, usize)>,
    /// The step's text has not yet taken the keyboard.
    wants_focus: bool,
}

impl Editor {
    pub fn is_changed(&self) -> bool {
        self.lesson != self.saved && !self.lesson.steps.is_empty()
    }

    /// Starts from a step of another lesson, once nothing would be lost by that.
    pub fn edit(&mut self, lesson: Lesson, step: usize) {
        self.is_open = true;
        self.next = Some((lesson, step));
    }

    fn take_up_next(&mut self, ui: &mut Ui, lab: &mut Lab) {
        let mut may_go = !self.is_changed();
        if self.next.is_some() && !may_go {
            let warning = "This lesson is not saved. The other opens once you save it or discard it.";
            paragraph(ui, warning, theme::plain(SMALL), lab.palette.warning);
            ui.horizontal(|ui| {
                may_go = ui.button("Discard this one").clicked();
                self.next.take_if(|_| ui.button("Keep writing").clicked());
            });
        }
        if let Some((lesson, step)) = self.next.take_if(|_| may_go) {
            *self = Self { is_open: true, saved: lesson.clone(), lesson, ..Self::default() };
            self.select(lab, step);
        }
    }

    fn select(&mut self, lab: &mut Lab, index: usize) {
        let Some(step) = self.lesson.steps.get(index) else { return };
        self.selected = index;
        lab.replace(Document::new(step.scene.clone(), &self.lesson.title, None), step.staging, true);
    }

    pub fn save(&mut self, path: &Path) -> Result<(), String> {
        self.lesson.steps.iter().try_for_each(|step| crate::document::file::check_writable(&step.scene))?;
        let text = lessons::file::to_text(&self.lesson, path.parent());
        files::check_size(text.len(), crate::document::file::MOST_MEGABYTES, "a lesson file")
            .map_err(|fault| format!("The lesson is {fault}"))?;
        files::write_atomically(path, text.as_bytes())?;
        self.saved = self.lesson.clone();
        self.path = Some(path.to_owned());
        Ok(())
    }

    /// The step's controls are those that differ from the step before.
    pub fn add_view(&mut self, lab: &mut Lab) {
        let scene = lab.shown_scene();
        let staging = lab.stage.staging(lab.scene());
        let earlier =
            self.lesson.steps.last().map_or_else(|| lab.document.baseline(), |step| step.scene.clone());
        let differing = KEYS
            .iter()
            .filter(|key| key.get(&scene, None).is_some_and(|now| Some(now) != key.get(&earlier, None)));
        let controls = differing
            .filter(|key| key.has_control() && key.name != "vertex.point")
            .take(4)
            .map(Control::Key)
            .collect();
        if self.lesson.title.is_empty() {
            self.lesson.title = "My lesson".to_owned();
        }
        self.lesson.steps.push(LessonStep { scene, staging, controls, ..LessonStep::default() });
        self.selected = self.lesson.steps.len() - 1;
        self.is_open = true;
        self.wants_focus = true;
    }

    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab, mut rect: Rect) -> Option<Command> {
        let mut command = None;
        let foot = take_bottom(&mut rect, 36.0);
        widgets::column(ui, "editor", rect, |ui| {
            ui.add_space(4.0);
            paragraph(ui, "Your lesson", theme::strong(HEADING), lab.palette.text);
            self.take_up_next(ui, lab);
            line(ui, &mut self.lesson.title, "Lesson title");
            for index in 0..self.lesson.steps.len() {
                let name = format!("{}.  {}", index + 1, name_of(&self.lesson.steps[index]));
                let button = Button::selectable(index == self.selected, name).truncate();
                if ui.add(button.min_size(vec2(ui.available_width(), 0.0))).clicked() {
                    self.select(lab, index);
                }
            }
            if ui.button("Add this view as a step").clicked() {
                self.add_view(lab);
            }
            self.step(ui, lab);
            let is_wanted = |(_, step): &mut (usize, LessonStep)| {
                ui.add(Button::new(format!("Bring back “{}”", name_of(step))).truncate()).clicked()
            };
            if let Some((index, step)) = self.removed.pop_if(is_wanted) {
                self.selected = index.min(self.lesson.steps.len());
                self.lesson.steps.insert(self.selected, step);
            }
        });
        let ui =
            &mut widgets::area(ui, "editor foot", foot, egui::Layout::left_to_right(egui::Align::Center));
        for (name, of_button) in
            [("Save…", Command::SaveLesson), ("Try it", Command::TryLesson), ("New", Command::NewLesson)]
        {
            if ui.add_enabled(!self.lesson.steps.is_empty(), Button::new(name)).clicked() {
                command = Some(of_button);
            }
        }
        self.is_open &= !ui.button("Close").clicked();
        command
    }

    fn step(&mut self, ui: &mut Ui, lab: &mut Lab) {
        let index = self.selected.min(self.lesson.steps.len().saturating_sub(1));
        let count = self.lesson.steps.len();
        let Some(step) = self.lesson.steps.get_mut(index) else { return };
        part(ui, &format!("Step {}", index + 1), lab.palette.weak);
        line(ui, &mut step.title, "Step title");
        let text = TextEdit::multiline(&mut step.text).hint_text("Two or three sentences").desired_rows(4);
        let field = ui.add(text.desired_width(f32::INFINITY)).accessible_name("Step text");
        // The click that added the step would take the focus away again.
        if !ui.input(|input| input.pointer.any_click()) && std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        controls_menu(ui, &mut step.controls);
        prediction(ui, &mut step.prediction);
        if step.prediction.as_ref().is_some_and(|prediction| !prediction.is_complete()) {
            let warning = "It is asked once it has a question and a right choice.";
            paragraph(ui, warning, theme::plain(SMALL), lab.palette.warning);
        }
        ui.horizontal_wrapped(|ui| {
            let mut button = |name: &str, is_enabled: bool| {
                ui.add_enabled(is_enabled, Button::new(RichText::new(name).size(SMALL))).clicked()
            };
            let retake = button("Use this view", true);
            let up = button("Up", index > 0);
            let down = button("Down", index + 1 < count);
            let remove = button("Remove", true);
            if retake || remove {
                self.removed.push((index, self.lesson.steps[index].clone()));
            }
            let steps = &mut self.lesson.steps;
            if retake {
                steps[index].scene = lab.shown_scene();
                steps[index].staging = lab.stage.staging(lab.scene());
            } else if remove {
                steps.remove(index);
            } else if up || down {
                self.selected = if up { index - 1 } else { index + 1 };
                steps.swap(index, self.selected);
            }
        });
    }
}

fn name_of(step: &LessonStep) -> String {
    excerpt(
        [step.title.as_str(), &step.text]
            .into_iter()
            .find_map(|text| text.lines().next())
            .unwrap_or("Untitled"),
    )
}

fn line(ui: &mut Ui, text: &mut String, name: &str) {
    ui.add(TextEdit::singleline(text).hint_text(name).desired_width(f32::INFINITY)).accessible_name(name);
}

fn controls_menu(ui: &mut Ui, controls: &mut Vec<Control>) {
    let stays_open = egui::containers::menu::MenuConfig::new()
        .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    egui::containers::menu::MenuButton::new(format!("Controls to try: {}", controls.len()))
        .config(stays_open)
        .ui(ui, |ui| {
            egui::ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
                for control in [Control::Space]
                    .into_iter()
                    .chain(KEYS.iter().filter(|key| key.has_control()).map(Control::Key))
                {
                    let mut is_on = controls.contains(&control);
                    let (name, help) = match control {
                        Control::Key(key) => (
                            format!("{}: {}", title(key.split().0), title(key.split().1).to_lowercase()),
                            key.help,
                        ),
                        Control::Space => ("Space slider".to_owned(), "The slider under the outside view"),
                    };
                    if ui.checkbox(&mut is_on, name).on_hover_text(help).changed() {
                        controls.retain(|other| *other != control);
                        controls.extend(is_on.then_some(control));
                    }
                }
            });
        });
}

fn prediction(ui: &mut Ui, prediction: &mut Option<Prediction>) {
    let mut is_asked = prediction.is_some();
    if ui.checkbox(&mut is_asked, "Ask for a prediction").changed() {
        *prediction =
            is_asked.then(|| Prediction { choices: vec![String::new(); 2], ..Prediction::default() });
    }
    let Some(prediction) = prediction else { return };
    line(ui, &mut prediction.question, "Question");
    for (index, choice) in prediction.choices.iter_mut().enumerate() {
        ui.horizontal(|ui| {
            ui.radio_value(&mut prediction.answer, index, "")
                .accessible_name(format!("Choice {} is right", index + 1));
            line(ui, choice, &format!("Choice {}", index + 1));
        });
    }
    if prediction.choices.len() < 4 && ui.small_button("Another choice").clicked() {
        prediction.choices.push(String::new());
    }
    line(ui, &mut prediction.why, "Why");
}
