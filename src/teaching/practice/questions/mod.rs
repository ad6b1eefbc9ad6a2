//! Seeded questions that work out on paper, and worksheets of them.

mod answer;
mod camera;
mod exact;
mod lenses;
mod matrices;
mod plane;
mod point;
mod projection;
mod ratio;
mod sheet;
#[cfg(test)]
mod tests;
mod topic;
mod visibility;

pub use sheet::{INSTRUCTIONS, MAX_QUESTIONS, json, markdown_key, markdown_sheet, sheet, sheet_on};
pub use topic::Topic;

use std::ops::{Deref, DerefMut};

use crate::document::Scene;
use crate::document::calls::calls;
use crate::document::view_settings::{MatrixPage, ViewSettings};
use crate::pipeline::Kind;
use crate::support::random::Random;
use answer::Answer;
use ratio::{Ratio, matrix_text};

/// Where a question's numbers come from.
struct Dice {
    random: Random,
    /// Only the numbers that the first release had, so that its seeds still give its sheets.
    is_classic: bool,
}

impl Deref for Dice {
    type Target = Random;

    fn deref(&self) -> &Random {
        &self.random
    }
}

impl DerefMut for Dice {
    fn deref_mut(&mut self) -> &mut Random {
        &mut self.random
    }
}

/// The parts of a question that do not follow from its topic.
struct Problem {
    text: String,
    solution: Vec<String>,
    scene: Scene,
    answer: Answer,
    /// Calls that the scene does not have.
    given: Vec<String>,
    /// What is on show beforehand, where the scene would give the answer away.
    start: Option<Scene>,
    matrix: Option<WorkedMatrix>,
    figure: Figure,
}

impl Problem {
    fn new(text: String, solution: Vec<String>, scene: Scene, answer: Answer) -> Self {
        Self {
            text,
            solution,
            scene,
            answer,
            given: Vec::new(),
            start: None,
            matrix: None,
            figure: Figure::Outside,
        }
    }

    fn with_matrix<const COLUMNS: usize>(self, name: &'static str, rows: &[[Ratio; COLUMNS]]) -> Self {
        Self { matrix: Some(WorkedMatrix { name, size: COLUMNS, text: matrix_text(rows) }), ..self }
    }
}

/// Its texts are in the [notation](crate::teaching::notation) of lessons.
#[derive(Clone, Debug)]
pub struct Question {
    pub topic: Topic,
    /// OpenGL calls, to be shown in monospace.
    pub given: Vec<String>,
    pub text: String,
    pub form: Form,
    /// The worked steps, one short line each.
    pub solution: Vec<String>,
    pub matrix: Option<WorkedMatrix>,
    pub figure: Figure,
    /// What is on show while it is asked. It has nothing that would give the answer away.
    pub start: Scene,
    /// What "show me" loads.
    pub scene: Scene,
    pub view: ViewSettings,
    answer: Answer,
}

/// A square matrix that is worked out on the way to the answer.
#[derive(Clone, Debug)]
pub struct WorkedMatrix {
    pub name: &'static str,
    pub size: usize,
    text: String,
}

impl WorkedMatrix {
    pub fn formula(&self) -> String {
        format!("${} = {}$", self.name, self.text)
    }
}

/// What stands beside a question on paper.
#[derive(Clone, Debug)]
pub enum Figure {
    None,
    /// The outside view of its `start`.
    Outside,
    Squares(Squares),
}

/// Squared paper, with a square for each unit.
#[derive(Clone, Debug)]
pub struct Squares {
    /// The least and the greatest of x, and of y.
    pub extent: [[i64; 2]; 2],
    pub polygons: Vec<Vec<[f64; 2]>>,
    /// Each square is a pixel, with a dot at its centre.
    pub has_centres: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// The label of each field.
    Numbers(Vec<&'static str>),
    Choice(Vec<&'static str>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    /// Wrong in a known way, which the text explains.
    Slip(String),
    Wrong,
    /// Not an answer yet. The text says what is missing.
    Unreadable(String),
}

impl Question {
    pub fn new(topic: Topic, seed: u64) -> Self {
        Self::with(topic, Dice { random: Random::new(seed), is_classic: false })
    }

    /// How the `start` is looked at: as the answer will be, but in the world and with no tab open.
    pub fn opening_view(&self) -> ViewSettings {
        ViewSettings { direction: self.view.direction, ..ViewSettings::default() }
    }

    fn with(topic: Topic, mut dice: Dice) -> Self {
        let description = topic.describe();
        let Problem { text, solution, scene, answer, mut given, start, matrix, figure } =
            (description.generate)(&mut dice);
        // The calls are taken from the scene itself, so that the two cannot differ.
        let of_scene = description.steps.iter().flat_map(|step| calls(&scene, *step, 6, &[]));
        given.extend(of_scene.map(|call| call.text()));
        let mut view = description.view;
        if view.matrices == MatrixPage::Projection && scene.projection.kind() == Kind::Ortho {
            view.matrices = MatrixPage::Ortho;
        }
        let start =
            start.unwrap_or_else(|| Scene { point: None, experiments: Default::default(), ..scene.clone() });
        Self {
            topic,
            given,
            text,
            form: answer.form.clone(),
            solution,
            matrix,
            figure,
            start,
            scene,
            view,
            answer,
        }
    }
}
