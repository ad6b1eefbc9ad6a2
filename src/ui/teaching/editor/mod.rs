//! Makes a lesson out of views, without programming.

mod asks;
mod subject;

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Button, Rect, TextEdit, Ui, vec2};

use super::parts::section;
use crate::app::{Edit, EditorEdit, FileEdit};
use crate::document::keys::KEYS;
use crate::support::names::capitalised;
use crate::teaching::lessons::{Control, LessonStep};
use crate::ui::UiContext;
use crate::ui::panel::controls::title;
use crate::ui::widgets::theme::{HEADING, SMALL};
use crate::ui::widgets::{self, Text, small_button, take_bottom};

#[derive(Default)]
pub struct EditorColumn {
    /// The last addition after which a step's text took the keyboard.
    focused_after: u64,
    /// The step that was last looked over, and its flaws. Trying a task is too slow for every frame.
    reviewed: Option<(LessonStep, Vec<String>)>,
}

impl EditorColumn {
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, mut rect: Rect) {
        let editor = &cx.editor;
        let footer = take_bottom(&mut rect, 36.0);
        widgets::column(ui, "editor", rect, |ui| {
            ui.add_space(4.0);
            Text::bold(HEADING, cx.palette.text).paragraph(ui, "Your lesson");
            let mut title = editor.lesson.title.clone();
            line(ui, &mut title, "Lesson title");
            cx.send_if(title != editor.lesson.title, EditorEdit::Title(title));
            for (index, step) in editor.lesson.steps.iter().enumerate() {
                let is_on_show = index == editor.selected && editor.is_step_on_show();
                let button =
                    Button::selectable(is_on_show, format!("{}.  {}", index + 1, step.name())).truncate();
                let response = ui.add(button.min_size(vec2(ui.available_width(), 0.0)));
                cx.send_if(response.clicked(), EditorEdit::Select(index));
            }
            cx.send_if(ui.button("Add this view as a step").clicked(), EditorEdit::AddStep);
            if let Some(step) = editor.lesson.steps.get(editor.selected) {
                self.step_form(ui, cx, step);
                step_buttons(ui, cx);
            }

            if let Some((_, step)) = editor.removed.last() {
                let button = Button::new(format!("Bring back “{}”", step.name())).truncate();
                cx.send_if(ui.add(button).clicked(), EditorEdit::BringBack);
            }
        });
        let ui =
            &mut widgets::area(ui, "editor footer", footer, egui::Layout::left_to_right(egui::Align::Center));
        let buttons: [(&str, Edit); 3] = [
            ("Save…", FileEdit::SaveAs.into()),
            ("Try it", EditorEdit::Try.into()),
            ("New", EditorEdit::New.into()),
        ];
        for (name, edit) in buttons {
            cx.send_if(ui.add_enabled(!editor.lesson.steps.is_empty(), Button::new(name)).clicked(), edit);
        }
        cx.send_if(ui.button("Close").clicked(), EditorEdit::Close);
    }

    fn step_form(&mut self, ui: &mut Ui, cx: &UiContext, stored: &LessonStep) {
        let mut step = stored.clone();
        let warning = Text::regular(SMALL, cx.palette.warning);
        section(ui, cx, &format!("Step {}", cx.editor.selected + 1));
        if cx.editor.is_step_on_show() {
            let text =
                "Changes to the scene and the view go into this step, unless you add them as a new one.";
            Text::regular(SMALL, cx.palette.weak).paragraph(ui, text);
        } else if cx.editor.recording.is_none() {
            warning.paragraph(
                ui,
                "The scene on show is not this step's. Add it as a step, or use it for this one.",
            );
        }
        line(ui, &mut step.title, "Step title");
        let text = TextEdit::multiline(&mut step.text).hint_text("Two or three sentences").desired_rows(4);
        let field = ui.add(text.desired_width(f32::INFINITY)).accessible_name("Step text");
        // The click that added the step would take the focus away again.
        if !ui.input(|input| input.pointer.any_click()) {
            if cx.editor.last_addition > self.focused_after {
                field.request_focus();
            }
            self.focused_after = cx.editor.last_addition;
        }
        match step.text.contains('$') {
            true => Text::regular(SMALL, cx.palette.text).prose(cx.palette).paragraph(ui, &step.text),
            false => Text::regular(SMALL, cx.palette.weak)
                .paragraph(ui, "Formulas go between dollar signs: $2n/(r-l)$"),
        };
        if cx.editor.is_step_on_show() {
            subject::show(ui, cx, &mut step.board);
        }
        controls_menu(ui, &mut step.controls);
        asks::prediction(ui, cx, &mut step.prediction);
        asks::task(ui, cx, &mut step);
        self.reviewed.take_if(|(reviewed, _)| reviewed != stored && ui.ctx().dragged_id().is_none());
        let sentences = || stored.flaws().iter().map(|flaw| capitalised(&format!("{flaw}."))).collect();
        for flaw in &self.reviewed.get_or_insert_with(|| (stored.clone(), sentences())).1 {
            warning.paragraph(ui, flaw);
        }
        cx.send_if(step != *stored, EditorEdit::Step(cx.editor.selected, Box::new(step)));
    }
}

fn step_buttons(ui: &mut Ui, cx: &UiContext) {
    let editor = &cx.editor;
    let for_view = match editor.is_step_on_show() {
        true => ("Revert view", editor.is_view_changed(), EditorEdit::RevertView),
        false => ("Use this view", true, EditorEdit::UseView),
    };
    let buttons = [
        for_view,
        ("Up", editor.selected > 0, EditorEdit::Move(editor.selected.saturating_sub(1))),
        ("Down", editor.selected + 1 < editor.lesson.steps.len(), EditorEdit::Move(editor.selected + 1)),
        ("Remove", true, EditorEdit::Remove),
    ];
    ui.horizontal_wrapped(|ui| {
        for (name, is_enabled, edit) in buttons {
            cx.send_if(ui.add_enabled(is_enabled, small_button(name)).clicked(), edit);
        }
    });
}

fn line(ui: &mut Ui, text: &mut String, name: &str) {
    ui.add(TextEdit::singleline(text).hint_text(name).desired_width(f32::INFINITY)).accessible_name(name);
}

/// A menu that stays open while its boxes are ticked.
fn checklist(ui: &mut Ui, name: &str, list: impl FnOnce(&mut Ui)) {
    let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::from_button(Button::new(name).truncate())
        .config(stays_open)
        .ui(ui, |ui| widgets::scrolling(0.0).max_height(320.0).show(ui, list));
}

fn controls_menu(ui: &mut Ui, controls: &mut Vec<Control>) {
    checklist(ui, &format!("Controls to try: {}", controls.len()), |ui| {
        let keys = KEYS.iter().filter(|key| key.has_control()).map(Control::Key);
        for control in [Control::Space].into_iter().chain(keys) {
            let (name, help) = match control.key().map(|key| (key.split(), key.help)) {
                Some(((table, name), help)) => {
                    (format!("{}: {}", title(table), title(name).to_lowercase()), help)
                }
                None => ("Space slider".to_owned(), "The slider under the outside view"),
            };
            let mut is_on = controls.contains(&control);
            if ui.checkbox(&mut is_on, name).on_hover_text(help).changed() {
                controls.retain(|other| *other != control);
                controls.extend(is_on.then_some(control));
            }
        }
    });
}
