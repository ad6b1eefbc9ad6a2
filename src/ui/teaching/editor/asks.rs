//! The forms for a step's prediction and its task.

use egui::{ComboBox, DragValue, Ui};

use super::line;
use crate::app::EditorEdit;
use crate::findings::Severity;
use crate::pipeline::Space;
use crate::support::names::Named;
use crate::support::toml::Value;
use crate::teaching::lessons::goal::{Condition, Goal, Measure, TaskContext};
use crate::teaching::lessons::{Ask, LessonStep, Prediction, Task};
use crate::ui::UiContext;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{self, Text, small_button};

pub fn prediction(ui: &mut Ui, cx: &UiContext, prediction: &mut Option<Prediction>) {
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
    motion(ui, cx, Ask::Prediction, &mut prediction.show);
}

pub fn task(ui: &mut Ui, cx: &UiContext, step: &mut LessonStep) {
    let mut is_set = step.task.is_some();
    if ui.checkbox(&mut is_set, "Set a task").changed() {
        step.task = is_set.then(Task::default);
    }
    let Some(task) = &mut step.task else { return };
    line(ui, &mut task.ask, "What to do");
    let mut goals = task.goals.clone();
    let mut index = 0;
    goals.retain_mut(|goal| {
        index += 1;
        ui.push_id(index, |ui| goal_form(ui, goal, index)).inner
    });
    ui.horizontal_wrapped(|ui| goals.extend(new_goals(ui, cx)));
    line(ui, &mut task.why, "What to notice once it is done");
    motion(ui, cx, Ask::Task, &mut task.solution);
    step.set_goals(goals);
}

/// The menus that add a goal. It starts from what is on show.
fn new_goals(ui: &mut Ui, cx: &UiContext) -> Vec<Goal> {
    let analysis = cx.analysis();
    let findings = &analysis.findings;
    let now = TaskContext { scene: cx.scene(), space: cx.view.space(), counts: &analysis.counts, findings };
    let mut goals: Vec<Goal> = Vec::new();
    ui.menu_button("Reach a value", |ui| {
        let measures = Measure::all().into_iter().filter(|measure| !matches!(measure, Measure::Finding(_)));
        let possible: Vec<(String, Goal)> =
            measures.filter_map(|measure| Some((measure.name(), Goal::of_present(measure, &now)?))).collect();
        let table = |name: &str| name.split_once('.').map_or("others", |(table, _)| table).to_owned();
        let mut tables: Vec<String> = possible.iter().map(|(name, _)| table(name)).collect();
        tables.sort_by_key(|table| (table == "others", table.clone()));
        tables.dedup();
        for listed in tables {
            ui.menu_button(&listed, |ui| {
                let of_table = possible.iter().filter(|(name, _)| table(name) == listed);
                widgets::scrolling(0.0).max_height(400.0).show(ui, |ui| {
                    for (name, goal) in of_table {
                        let entry = name.split_once('.').map_or(name.as_str(), |(_, entry)| entry);
                        goals.extend(ui.button(entry).clicked().then(|| goal.clone()));
                    }
                });
            });
        }
    });
    ui.menu_button("Cure a finding", |ui| {
        if findings.is_empty() {
            ui.weak("Nothing is wrong with this scene. Break it first.");
        }
        for finding in findings {
            let aside = if finding.severity == Severity::Note { " (a note)" } else { "" };
            if ui.button(format!("{}{aside}", finding.code.name())).on_hover_text(&finding.message).clicked()
            {
                goals.extend(Goal::against(finding, findings));
            }
        }
    });
    goals
}

/// Returns whether the goal is to stay.
fn goal_form(ui: &mut Ui, goal: &mut Goal, number: usize) -> bool {
    let is_cure =
        matches!(goal.measure, Measure::Finding(_)) && goal.condition == Condition::Between(None, Some(0.0));
    let is_removed = ui.horizontal(|ui| {
        let remove = ui.add(small_button("×")).accessible_name(format!("Remove goal {number}"));
        ui.add(egui::Label::new(goal.measure.name() + if is_cure { " is gone" } else { "" }).truncate());
        remove.clicked()
    });
    if !is_cure {
        ui.horizontal_wrapped(|ui| {
            ui.add_space(28.0);
            condition_form(ui, goal, &format!("Goal {number}"));
        });
    }
    !is_removed.inner
}

fn condition_form(ui: &mut Ui, Goal { measure, condition }: &mut Goal, name: &str) {
    let field = |ui: &mut Ui, value: &mut f64, part: &str| {
        let parse = crate::support::numbers::parse;
        let field = DragValue::new(value).speed(0.05).max_decimals(6).custom_parser(parse);
        ui.add(field).accessible_name(format!("{name} {part}"));
    };
    let (title, value) = match condition {
        Condition::Is(wanted) => {
            let words = if let Measure::Key(key) = measure { key.words().to_vec() } else { Space::words() };
            let choices: Vec<Value> = match wanted {
                Value::Flag(_) => [true, false].map(Value::Flag).to_vec(),
                _ => words.into_iter().map(|word| Value::Text(word.to_owned())).collect(),
            };
            let titled = choices.into_iter().map(|choice| (format!("is {}", choice.brief()), choice));
            return drop_down(ui, name, &format!("is {}", wanted.brief()), titled.collect(), wanted);
        }
        Condition::Near { value, .. } => ("is", *value),
        Condition::Between(Some(low), Some(_)) => ("between", *low),
        Condition::Between(Some(low), None) => ("at least", *low),
        Condition::Between(None, high) => ("at most", high.unwrap_or_default()),
    };
    let kinds = [
        ("is", Condition::Near { value, within: 0.1 }),
        ("at least", Condition::Between(Some(value), None)),
        ("at most", Condition::Between(None, Some(value))),
        ("between", Condition::Between(Some(value), Some(value + 1.0))),
    ];
    drop_down(ui, name, title, kinds.map(|(title, kind)| (title.to_owned(), kind)).to_vec(), condition);
    match condition {
        Condition::Near { value, within } => {
            field(ui, value, "value");
            ui.label("±");
            field(ui, within, "tolerance");
            *within = within.abs();
        }
        Condition::Between(low, high) => {
            low.iter_mut().for_each(|low| field(ui, low, "least"));
            high.iter_mut().for_each(|high| field(ui, high, "most"));
        }
        Condition::Is(_) => {}
    }
}

pub fn drop_down<T>(ui: &mut Ui, name: &str, shown: &str, choices: Vec<(String, T)>, chosen: &mut T) {
    let list = ComboBox::from_id_salt(name).width(78.0).selected_text(shown).show_ui(ui, |ui| {
        for (title, choice) in choices {
            if ui.selectable_label(title == shown, &title).clicked() && title != shown {
                *chosen = choice;
            }
        }
    });
    list.response.accessible_name(name);
}

/// What the clicker plays, and the buttons that record it.
fn motion(ui: &mut Ui, cx: &UiContext, ask: Ask, changes: &mut Vec<String>) {
    let what = if ask == Ask::Task { "solution" } else { "demonstration" };
    if cx.editor.recording == Some(ask) {
        let text = format!("Set the scene as the {what} leaves it. The step's own scene stays as it was.");
        Text::regular(SMALL, cx.palette.warning).paragraph(ui, &text);
        ui.horizontal(|ui| {
            cx.send_if(
                ui.add(small_button(&format!("Keep the {what}"))).clicked(),
                EditorEdit::KeepRecording,
            );
            cx.send_if(ui.add(small_button("Cancel")).clicked(), EditorEdit::Select(cx.editor.selected));
        });
        return;
    }
    if !changes.is_empty() {
        Text::regular(SMALL, cx.palette.weak).paragraph(ui, &format!("The {what}: {}", changes.join(", ")));
    }
    ui.horizontal(|ui| {
        cx.send_if(ui.add(small_button(&format!("Record a {what}"))).clicked(), EditorEdit::Record(ask));
        if !changes.is_empty() && ui.add(small_button("Clear")).clicked() {
            changes.clear();
        }
    });
}
