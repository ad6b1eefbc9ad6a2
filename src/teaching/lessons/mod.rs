//! Lessons: steps of text and scene, with predictions and tasks. `docs/lesson-file.md` has the format.

pub mod file;
pub mod goal;

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::document::Scene;
use crate::document::keys::{Context, Key};
use crate::document::staging::Staging;
use crate::support::names;
use crate::support::tree::Value;
use goal::{Goal, Situation};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<LessonStep>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LessonStep {
    pub title: String,
    pub text: String,
    pub scene: Scene,
    pub staging: Staging,
    /// The controls to try.
    pub controls: Vec<Control>,
    pub prediction: Option<Prediction>,
    pub task: Option<Task>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    Key(&'static Key),
    /// The slider under the outside view.
    Space,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prediction {
    pub question: String,
    pub choices: Vec<String>,
    /// The right choice, from 0.
    pub answer: usize,
    pub why: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    pub ask: String,
    /// All must hold.
    pub goals: Vec<Goal>,
    /// One way to do it, as `--set` arguments and `space=NAME`.
    pub solution: Vec<String>,
    /// What to notice once it is done.
    pub why: String,
    /// The goals as the file gave them, for writing it again.
    written_goals: Value,
}

impl Prediction {
    /// A draft may lack its question or its right choice.
    pub fn is_complete(&self) -> bool {
        !self.question.is_empty() && self.choices.get(self.answer).is_some_and(|right| !right.is_empty())
    }
}

impl Task {
    pub fn is_done(&self, situation: &Situation) -> bool {
        self.goals.iter().all(|goal| goal.holds(situation))
    }

    /// The scene and the staging after the solution.
    pub fn solved(&self, scene: &Scene, staging: Staging) -> Result<(Scene, Staging), String> {
        let mut scene = scene.clone();
        let mut staging = staging;
        for setting in &self.solution {
            match setting.split_once('=').filter(|(key, _)| names::same_name(key, "space")) {
                Some((_, space)) => staging.space = Value::Text(space.to_owned()).choice()?,
                None => crate::document::keys::apply_settings(&mut scene, &[setting])?,
            }
        }
        Ok((scene, staging))
    }
}

macro_rules! built_in {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../assets/lessons/", $name, ".toml")))),*]
    };
}

/// The name and the text of each lesson that comes with the app, in the order of the lecture.
const BUILT_IN: &[(&str, &str)] = &built_in![
    "four-steps",
    "look-at",
    "camera-or-world",
    "canonical-volume",
    "ortho",
    "similar-triangles",
    "frustum-to-cube",
    "frustum-or-fovy",
    "clipping",
    "depth",
    "lines",
    "viewport",
    "family",
];

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

/// Each lesson's name and title.
pub fn titles() -> &'static [(&'static str, String)] {
    static TITLES: LazyLock<Vec<(&str, String)>> =
        LazyLock::new(|| names().filter_map(|name| Some((name, find(name).ok()?.title))).collect());
    &TITLES
}

/// By its name, or by its number in the menu.
pub fn find(name: &str) -> Result<Lesson, String> {
    let numbered = name.parse().ok().and_then(|number: usize| BUILT_IN.get(number.checked_sub(1)?));
    let found = numbered.or_else(|| BUILT_IN.iter().find(|(known, _)| names::same_name(known, name)));
    file::parse(found.ok_or_else(|| names::unknown("lesson", name, names()))?.1, &Context::default())
}
