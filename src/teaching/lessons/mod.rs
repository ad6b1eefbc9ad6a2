//! Lessons: steps of text and scene, with predictions and tasks. `docs/lesson-file.md` has the format.

pub mod file;
pub mod flaws;
pub mod goal;

#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use crate::document::Scene;
use crate::document::keys::{KEYS, Key, KeyError, LoadModel, NO_MODELS, apply_settings};
use crate::document::model::ModelFile;
use crate::document::view_settings::ViewSettings;
use crate::pipeline::Space;
use crate::support::names::{self, Named};
use crate::support::toml::{Value, ValueError};
use crate::teaching::notation;
use file::LessonError;
use goal::{Goal, TaskContext};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<LessonStep>,
}

/// A lesson in a course.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub lesson: Lesson,
    /// The file that it came from.
    pub path: Option<PathBuf>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LessonStep {
    pub title: String,
    pub text: String,
    /// Formulas or code that are set apart from the text, and large when they are the subject.
    pub board: String,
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
    /// The motion that goes with the answer, in the form of a task's solution.
    pub show: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ask {
    Prediction,
    Task,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Task {
    pub ask: String,
    /// All must hold.
    pub goals: Vec<Goal>,
    /// One way to do it, as `--set` arguments and `space=NAME`.
    pub solution: Vec<String>,
    /// What to notice once it is done.
    pub why: String,
    /// The model that the solution shows, fetched when the lesson was read.
    solution_model: Option<ModelFile>,
}

impl LessonStep {
    /// The prediction, if it is ready to be asked.
    pub fn question(&self) -> Option<&Prediction> {
        self.prediction.as_ref().filter(|prediction| prediction.is_complete())
    }

    pub fn asks(&self) -> impl Iterator<Item = Ask> {
        let prediction = self.question().map(|_| Ask::Prediction);
        prediction.into_iter().chain(self.task.as_ref().map(|_| Ask::Task))
    }

    pub fn is_asking(&self) -> bool {
        self.asks().next().is_some()
    }

    pub fn has_solution(&self) -> bool {
        self.task.as_ref().is_some_and(|task| !task.solution.is_empty())
    }

    /// One line that stands for it in a list.
    pub fn name(&self) -> String {
        let text = notation::plain(if self.title.is_empty() { &self.text } else { &self.title });
        names::excerpt(text.lines().next().unwrap_or("Untitled"))
    }

    /// The scene and the space after a solution, or after the motion of an answer.
    pub fn after(&self, changes: &[String]) -> Result<(Scene, Space), KeyError> {
        let model = self.task.as_ref().and_then(|task| task.solution_model.clone());
        self.after_loading(changes, &|name| model.clone().map_or_else(|| NO_MODELS(name), Ok))
    }

    fn after_loading(&self, changes: &[String], load: LoadModel) -> Result<(Scene, Space), KeyError> {
        let mut scene = self.scene.clone();
        let mut space = self.view.space;
        for setting in changes {
            match setting.split_once('=').filter(|(key, _)| names::same_name(key, "space")) {
                Some((_, name)) => space = Space::from_name(name)?,
                None => apply_settings(&mut scene, &[setting], load)?,
            }
        }
        Ok((scene, space))
    }

    /// The changes that lead from this step to another scene and space.
    pub fn changes_to(&self, scene: &Scene, space: Space) -> Vec<String> {
        let mut changes: Vec<String> = Vec::new();
        let mut reached = self.scene.clone();
        // One key can change others, as the projection's kind does, so each is compared afresh.
        for key in KEYS.iter().filter(|key| key.is_editable()) {
            let ends_typing =
                key.name == "projection.kind" && reached.matrix.is_some() && scene.matrix.is_none();
            let Some(value) =
                key.get(scene).filter(|value| ends_typing || key.get(&reached).as_ref() != Some(value))
            else {
                continue;
            };
            if key.set(&mut reached, &value, NO_MODELS).is_ok() {
                changes.push(format!("{}={}", key.name, value.to_string().replace(['[', ']', '"', ' '], "")));
            }
        }
        changes.extend((space != self.view.space).then(|| format!("space={}", space.name())));
        changes
    }

    /// Gives the task other goals. Its solution follows them, unless it was made by hand.
    pub fn set_goals(&mut self, goals: Vec<Goal>) {
        let obvious_solution = |goals: &[Goal]| {
            let mut scene = self.scene.clone();
            let mut space = self.view.space;
            goals.iter().for_each(|goal| goal.meet(&mut scene, &mut space));
            self.changes_to(&scene, space)
        };
        let Some(mut task) = self.task.clone().filter(|task| task.goals != goals) else { return };
        if task.solution.is_empty() || task.solution == obvious_solution(&task.goals) {
            task.solution = obvious_solution(&goals);
        }
        self.set_task(Task { goals, ..task });
    }

    /// The controls that its solution moves go onto the card.
    pub fn set_task(&mut self, task: Task) {
        for (name, _) in task.solution.iter().filter_map(|change| change.split_once('=')) {
            let control = Control::read(&Value::Text(name.to_owned())).ok();
            let is_new =
                |control: &Control| !self.controls.contains(control) && control.flaw(&self.scene).is_none();
            self.controls.extend(control.filter(is_new));
        }
        self.task = Some(task);
    }

    /// Every text that may hold formulas.
    fn texts_mut(&mut self) -> Vec<&mut String> {
        let mut texts = vec![&mut self.title, &mut self.text, &mut self.board];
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
    "clip-space",
    "order-of-calls",
    "windowing",
    "flat-picture",
    "type-a-matrix",
    "culling",
    "pixels",
    "real-lenses",
];

/// How many of them make up the lecture itself. The rest go further.
pub const CORE_COUNT: usize = 13;

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

/// The built-in lessons, in the order of [`names`].
pub fn course() -> &'static [Arc<Listed>] {
    static COURSE: LazyLock<Vec<Arc<Listed>>> = LazyLock::new(|| {
        let lessons = names().filter_map(|name| find(name).ok());
        lessons.map(|lesson| Arc::new(Listed { lesson, path: None })).collect()
    });
    &COURSE
}

/// Each lesson's name and title.
pub fn titles() -> Vec<(&'static str, &'static str)> {
    names().zip(course().iter().map(|listed| listed.lesson.title.as_str())).collect()
}

/// By its name, or by its number in the menu.
pub fn find(name: &str) -> Result<Lesson, LessonError> {
    let numbered = name.parse().ok().and_then(|number: usize| BUILT_IN.get(number.checked_sub(1)?));
    let found = numbered.or_else(|| BUILT_IN.iter().find(|(known, _)| names::same_name(known, name)));
    file::parse(found.ok_or_else(|| names::unknown("lesson", name, names()))?.1, NO_MODELS)
}
