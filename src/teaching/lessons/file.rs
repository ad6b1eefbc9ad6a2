//! Reading and writing lesson files.

use super::goal::Goal;
use super::{Control, Lesson, LessonStep, Prediction, Task};
use crate::document::keys::{KeyError, LoadModel, NO_MODELS};
use crate::document::view_settings::ViewSettings;
use crate::document::{Scene, file, presets};
use crate::support::names::{self, NameError};
use crate::support::toml::{self, Cause, Entry, Table, TomlError, Value, ValueError};
use crate::teaching::notation;

/// Format 1 has no formulas, so a `$` in it is a dollar sign.
pub const FORMAT: u32 = 2;

#[derive(Debug, thiserror::Error)]
pub enum LessonError {
    #[error(transparent)]
    Unknown(#[from] NameError),
    #[error(transparent)]
    Toml(#[from] TomlError),
    #[error("step {0}, {1}")]
    InStep(usize, Cause),
    #[error("a lesson needs at least one [[step]]")]
    NoSteps,
    #[error("must be a choice's number, from 1 to {0}")]
    NoSuchChoice(usize),
    #[error("fails: {0}")]
    BadSolution(KeyError),
}

/// A TOML file is a lesson if it has steps or a title, which a scene never has.
pub fn is_lesson(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| ["step", "steps", "title"].iter().any(|key| names::same_name(key, &entry.key)))
}

pub fn parse(text: &str, load: LoadModel) -> Result<Lesson, LessonError> {
    from_entries(&toml::parse(text)?, load)
}

/// A syntax error, with the step that its line is in, if there is one.
pub fn with_step(error: TomlError, text: &str) -> LessonError {
    let line = if let TomlError::Syntax { line, .. } = error { line } else { 0 };
    match text.lines().take(line).filter(|line| line.trim().eq_ignore_ascii_case("[[step]]")).count() {
        0 => error.into(),
        step => LessonError::InStep(step, error.into()),
    }
}

pub fn from_entries(entries: &[Entry], load: LoadModel) -> Result<Lesson, LessonError> {
    toml::check_format(entries, FORMAT)?;
    let table = Table::new(entries, &["format", "title", "step"])?;
    let mut lesson = Lesson { title: table.required("title", Value::text)?, steps: Vec::new() };
    for (index, step) in table.entry("step").map_or(&[][..], |entry| entry.value.items()).iter().enumerate() {
        let earlier = lesson.steps.last().map(|step| step.scene.clone()).unwrap_or_default();
        let step = read_step(step, earlier, load).map_err(|error| LessonError::InStep(index + 1, error))?;
        lesson.steps.push(step);
    }
    if lesson.steps.is_empty() {
        return Err(LessonError::NoSteps);
    }
    if table.optional("format", Value::number)?.is_none_or(|format| format == 1.0) {
        let texts = lesson.steps.iter_mut().flat_map(LessonStep::texts_mut);
        texts.for_each(|text| *text = notation::escape(text));
    }
    Ok(lesson)
}

fn read_step(value: &Value, earlier: Scene, load: LoadModel) -> Result<LessonStep, Cause> {
    let known = [
        &["title", "text", "board", "preset", "scene", "controls", "predict", "task"][..],
        &ViewSettings::KEYS,
    ]
    .concat();
    let table = Table::new(value.entries()?, &known)?;
    let preset = table.optional("preset", |name| Ok(presets::find(&name.text()?)?))?;
    let mut scene = preset.map_or(earlier, |preset| preset.scene.clone());
    file::apply(&mut scene, table.or_default("scene", Value::entries)?, load)?;
    let view = ViewSettings::read(&table)?;
    let mut step = LessonStep {
        title: table.or_default("title", Value::text)?,
        text: table.required("text", Value::text)?.trim().to_owned(),
        board: table.or_default("board", Value::text)?.trim().to_owned(),
        controls: table.or_default("controls", |names| names.items().iter().map(Control::read).collect())?,
        scene,
        view,
        ..LessonStep::default()
    };
    let prediction = table.optional("predict", Value::entries)?;
    step.prediction = prediction.map(|entries| read_prediction(entries, &step)).transpose()?;
    let task = table.optional("task", Value::entries)?;
    step.task = task.map(|entries| read_task(entries, &step, load)).transpose()?;
    Ok(step)
}

/// The changes, and the scene that they lead to.
fn read_changes(
    value: &Value,
    step: &LessonStep,
    load: LoadModel,
) -> Result<(Vec<String>, Scene), ValueError> {
    let changes = value.texts()?;
    let result = step.after_loading(&changes, load);
    let (scene, _) = result.map_err(|error| ValueError::other(LessonError::BadSolution(error)))?;
    Ok((changes, scene))
}

fn read_prediction(entries: &[Entry], step: &LessonStep) -> Result<Prediction, TomlError> {
    let table = Table::new(entries, &["question", "choices", "answer", "why", "show"])?;
    let choices = table.required("choices", Value::texts)?;
    let answer = table.required("answer", |answer| {
        let number = answer.number()?;
        let is_a_choice = number.fract() == 0.0 && (1.0..=choices.len() as f64).contains(&number);
        is_a_choice
            .then(|| number as usize - 1)
            .ok_or(ValueError::other(LessonError::NoSuchChoice(choices.len())))
    })?;
    let why = table.or_default("why", Value::text)?;
    let (show, _) = table.or_default("show", |changes| read_changes(changes, step, NO_MODELS))?;
    Ok(Prediction { question: table.required("question", Value::text)?, choices, answer, why, show })
}

fn read_task(entries: &[Entry], step: &LessonStep, load: LoadModel) -> Result<Task, TomlError> {
    let table = Table::new(entries, &["ask", "goal", "solution", "why"])?;
    let goal_tables: Vec<&[Entry]> =
        table.required("goal", |goals| goals.items().iter().map(Value::entries).collect())?;
    let ask = table.required("ask", Value::text)?;
    let goals =
        goal_tables.into_iter().map(|goal| Goal::read(goal, load)).collect::<Result<_, TomlError>>()?;
    let (solution, solved) = table.or_default("solution", |changes| read_changes(changes, step, load))?;
    let why = table.or_default("why", Value::text)?;
    Ok(Task { ask, goals, solution, why, solution_model: solved.model.file })
}

/// Each step is written with its whole scene, so steps can be moved about in the file.
pub fn to_text(lesson: &Lesson) -> String {
    let text = |text: &str| Value::Text(text.to_owned());
    let list = |items: &[String]| Value::List(items.iter().map(|item| text(item)).collect());
    let mut out = format!("format = {FORMAT}\ntitle = {}\n", text(&lesson.title));
    for step in &lesson.steps {
        let controls: Vec<String> = step.controls.iter().map(|control| control.name().to_owned()).collect();
        out += &format!("\n[[step]]\ntitle = {}\ntext = {}\n", text(&step.title), text(&step.text));
        if !step.board.is_empty() {
            out += &format!("board = {}\n", text(&step.board));
        }
        out += &format!("controls = {}\n{}preset = \"default\"\n", list(&controls), step.view.to_text());
        // Changes that no longer fit the step's scene would keep the file from opening.
        let fitting = |changes: &[String]| list(if step.after(changes).is_ok() { changes } else { &[] });
        if let Some(Prediction { question, choices, answer, why, show }) = &step.prediction {
            out += &format!("\n[step.predict]\nquestion = {}\nchoices = {}\n", text(question), list(choices));
            out += &format!("answer = {}\nwhy = {}\nshow = {}\n", answer + 1, text(why), fitting(show));
        }
        if let Some(task) = &step.task {
            let goals = match &task.goals[..] {
                [only] => only.to_value(),
                several => Value::List(several.iter().map(Goal::to_value).collect()),
            };
            out += &format!("\n[step.task]\nask = {}\ngoal = {goals}\n", text(&task.ask));
            out += &format!("solution = {}\nwhy = {}\n", fitting(&task.solution), text(&task.why));
        }
        out += &file::tables_text(&step.scene, "step.scene.");
    }
    out
}
