//! Reading and writing lesson files.

use std::path::Path;

use super::goal::Goal;
use super::{Control, Lesson, LessonStep, Prediction, Task};
use crate::document::keys::Context;
use crate::document::staging::Staging;
use crate::document::{Scene, file, presets};
use crate::support::names;
use crate::support::tree::{self, Entry, Table, Value};

pub const FORMAT: u32 = 1;

/// A TOML file is a lesson if it has steps or a title, which a scene never has.
pub fn is_lesson(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| ["step", "steps", "title"].iter().any(|key| names::same_name(key, &entry.key)))
}

pub fn parse(text: &str, context: &Context) -> Result<Lesson, String> {
    from_entries(&tree::parse(text)?, context)
}

/// A TOML fault that keeps a lesson from being parsed at all, with the step that its line is in.
pub fn with_step(fault: String, text: &str) -> String {
    let line = fault.strip_prefix("line ").and_then(|rest| rest.split(':').next()?.parse().ok()).unwrap_or(0);
    match text.lines().take(line).filter(|line| line.trim().eq_ignore_ascii_case("[[step]]")).count() {
        0 => fault,
        step => format!("step {step}, {fault}"),
    }
}

pub fn from_entries(entries: &[Entry], context: &Context) -> Result<Lesson, String> {
    tree::check_format(entries, FORMAT)?;
    let table = Table::new(entries, &["format", "title", "step"])?;
    let mut lesson = Lesson { title: table.required("title", Value::text)?, steps: Vec::new() };
    for (index, step) in table.entry("step").map_or(&[][..], |entry| entry.value.items()).iter().enumerate() {
        let earlier = lesson.steps.last().map(|step| step.scene.clone()).unwrap_or_default();
        lesson
            .steps
            .push(read_step(step, earlier, context).map_err(|fault| format!("step {}, {fault}", index + 1))?);
    }
    if lesson.steps.is_empty() {
        return Err("a lesson needs at least one [[step]]".to_owned());
    }
    Ok(lesson)
}

fn read_step(value: &Value, earlier: Scene, context: &Context) -> Result<LessonStep, String> {
    let known =
        [&["title", "text", "preset", "scene", "controls", "predict", "task"][..], &Staging::KEYS].concat();
    let table = Table::new(value.entries()?, &known)?;
    let preset =
        table.optional("preset", |name| presets::find(&name.text()?).map_err(|e| format!("names an {e}")))?;
    let mut scene = preset.map_or(earlier, |preset| preset.scene.clone());
    file::apply(&mut scene, table.optional("scene", Value::entries)?.unwrap_or_default(), context)?;
    let staging = Staging::read(&table)?;
    Ok(LessonStep {
        title: table.optional("title", Value::text)?.unwrap_or_default(),
        text: table.required("text", Value::text)?.trim().to_owned(),
        controls: table
            .optional("controls", |names| names.items().iter().map(Control::read).collect())?
            .unwrap_or_default(),
        prediction: table.optional("predict", Value::entries)?.map(read_prediction).transpose()?,
        task: table
            .optional("task", Value::entries)?
            .map(|task| read_task(task, &scene, staging))
            .transpose()?,
        scene,
        staging,
    })
}

fn texts(value: &Value) -> Result<Vec<String>, String> {
    value.items().iter().map(Value::text).collect()
}

fn read_prediction(entries: &[Entry]) -> Result<Prediction, String> {
    let table = Table::new(entries, &["question", "choices", "answer", "why"])?;
    let choices = table.required("choices", texts)?;
    let answer = table.required("answer", |answer| {
        let number = answer.number()?;
        let is_a_choice = number.fract() == 0.0 && (1.0..=choices.len() as f64).contains(&number);
        is_a_choice
            .then(|| number as usize - 1)
            .ok_or(format!("must be a choice's number, from 1 to {}", choices.len()))
    })?;
    let why = table.optional("why", Value::text)?.unwrap_or_default();
    Ok(Prediction { question: table.required("question", Value::text)?, choices, answer, why })
}

fn read_task(entries: &[Entry], scene: &Scene, staging: Staging) -> Result<Task, String> {
    let table = Table::new(entries, &["ask", "goal", "solution", "why"])?;
    let written_goals = table.required("goal", |goals| {
        goals.items().iter().try_for_each(|goal| goal.entries().map(drop))?;
        Ok(goals.clone())
    })?;
    let task = Task {
        ask: table.required("ask", Value::text)?,
        goals: written_goals.items().iter().map(Goal::read).collect::<Result<Vec<Goal>, String>>()?,
        solution: table.optional("solution", texts)?.unwrap_or_default(),
        why: table.optional("why", Value::text)?.unwrap_or_default(),
        written_goals,
    };
    table.optional("solution", |_| task.solved(scene, staging).map_err(|fault| format!("fails: {fault}")))?;
    Ok(task)
}

/// Each step is written with its whole scene, so steps can be moved about in the file.
pub fn to_text(lesson: &Lesson, folder: Option<&Path>) -> String {
    let text = |text: &str| Value::Text(text.to_owned());
    let list = |items: &[String]| Value::List(items.iter().map(|item| text(item)).collect());
    let mut out = format!("format = {FORMAT}\ntitle = {}\n", text(&lesson.title));
    for step in &lesson.steps {
        let controls: Vec<String> = step.controls.iter().map(|control| control.name().to_owned()).collect();
        out += &format!("\n[[step]]\ntitle = {}\ntext = {}\n", text(&step.title), text(&step.text));
        out += &format!("controls = {}\n{}preset = \"default\"\n", list(&controls), step.staging.to_text());
        if let Some(Prediction { question, choices, answer, why }) = &step.prediction {
            out += &format!("\n[step.predict]\nquestion = {}\nchoices = {}\n", text(question), list(choices));
            out += &format!("answer = {}\nwhy = {}\n", answer + 1, text(why));
        }
        if let Some(task) = &step.task {
            out += &format!("\n[step.task]\nask = {}\ngoal = {}\n", text(&task.ask), task.written_goals);
            out += &format!("solution = {}\nwhy = {}\n", list(&task.solution), text(&task.why));
        }
        out += &file::tables_text(&step.scene, folder, "step.scene.");
    }
    out
}
