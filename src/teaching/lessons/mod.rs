//! Lessons: steps of text and scene, with predictions and tasks. `docs/lesson-file.md` has the format.

pub mod file;
pub mod goal;

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::document::Scene;
use crate::document::keys::{Key, KeyError, LoadModel, NO_MODELS, apply_settings};
use crate::document::model::ModelFile;
use crate::document::view_settings::ViewSettings;
use crate::pipeline::Space;
use crate::support::names::{self, Named};
use crate::support::toml::{Value, ValueError};
use file::LessonError;
use goal::{Goal, TaskContext};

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
    pub view: ViewSettings,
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
    /// The model that the solution shows, fetched when the lesson was read.
    solution_model: Option<ModelFile>,
}

impl LessonStep {
    /// Every text that may hold formulas.
    fn texts_mut(&mut self) -> Vec<&mut String> {
        let mut texts = vec![&mut self.title, &mut self.text];
        if let Some(Prediction { question, choices, why, .. }) = &mut self.prediction {
            texts.extend([question, why].into_iter().chain(choices));
        }
        texts.extend(self.task.iter_mut().flat_map(|task| [&mut task.ask, &mut task.why]));
        texts
    }
}

impl Control {
    pub fn read(name: &Value) -> Result<Self, ValueError> {
        let name = name.text()?;
        Ok(if names::same_name(&name, "space") { Self::Space } else { Self::Key(Key::named(&name)?) })
    }

    pub fn key(self) -> Option<&'static Key> {
        if let Self::Key(key) = self { Some(key) } else { None }
    }

    pub fn name(self) -> &'static str {
        self.key().map_or("space", |key| key.name)
    }
}

impl Prediction {
    /// A draft may lack its question or its right choice.
    pub fn is_complete(&self) -> bool {
        !self.question.is_empty() && self.choices.get(self.answer).is_some_and(|right| !right.is_empty())
    }
}

impl Task {
    pub fn is_done(&self, context: &TaskContext) -> bool {
        self.goals.iter().all(|goal| goal.holds(context))
    }

    /// The scene after the solution, and the space that it goes to, if any.
    pub fn solved(&self, scene: &Scene) -> Result<(Scene, Option<Space>), KeyError> {
        self.solve(scene, &|name| self.solution_model.clone().map_or_else(|| NO_MODELS(name), Ok))
    }

    fn solve(&self, scene: &Scene, load: LoadModel) -> Result<(Scene, Option<Space>), KeyError> {
        let mut scene = scene.clone();
        let mut space = None;
        for setting in &self.solution {
            match setting.split_once('=').filter(|(key, _)| names::same_name(key, "space")) {
                Some((_, name)) => space = Some(Space::from_name(name)?),
                None => apply_settings(&mut scene, &[setting], load)?,
            }
        }
        Ok((scene, space))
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
pub fn find(name: &str) -> Result<Lesson, LessonError> {
    let numbered = name.parse().ok().and_then(|number: usize| BUILT_IN.get(number.checked_sub(1)?));
    let found = numbered.or_else(|| BUILT_IN.iter().find(|(known, _)| names::same_name(known, name)));
    file::parse(found.ok_or_else(|| names::unknown("lesson", name, names()))?.1, NO_MODELS)
}
