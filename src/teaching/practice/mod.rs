//! Practice: seeded questions that work out on paper, worksheets of them, and pictures to match.

mod answer;
mod camera_questions;
mod point_questions;
mod projection;
mod projection_questions;
mod puzzle;
mod raster;
mod ratio;
mod sheet;

#[cfg(test)]
mod puzzle_tests;
#[cfg(test)]
mod tests;

pub use puzzle::Puzzle;
pub use sheet::{json, markdown, sheet};

use crate::document::calls::calls;
use crate::document::staging::{Look, MatrixPage, Staging, Tab};
use crate::document::{Scene, Step};
use crate::pipeline::{Kind, Space};
use crate::support::names::Named;
use crate::support::random::Random;
use answer::Answer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    ViewEntry,
    ViewCoordinates,
    Windowing,
    ProjectionEntry,
    FovyAndAspect,
    ClipCoordinates,
    ClippedBy,
    NdcCoordinates,
    WindowCoordinates,
    StoredDepth,
    VanishingPoint,
}

/// In the order of the course.
impl Named for Topic {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::ViewEntry, "view-entry"),
        (Self::ViewCoordinates, "view-coordinates"),
        (Self::Windowing, "windowing"),
        (Self::ProjectionEntry, "projection-entry"),
        (Self::FovyAndAspect, "fovy-and-aspect"),
        (Self::ClipCoordinates, "clip-coordinates"),
        (Self::ClippedBy, "clipped-by"),
        (Self::NdcCoordinates, "ndc-coordinates"),
        (Self::WindowCoordinates, "window-coordinates"),
        (Self::StoredDepth, "stored-depth"),
        (Self::VanishingPoint, "vanishing-point"),
    ];
}

impl Topic {
    pub fn title(self) -> &'static str {
        match self {
            Self::ViewEntry => "An entry of V",
            Self::ViewCoordinates => "View coordinates",
            Self::Windowing => "The windowing map",
            Self::ProjectionEntry => "An entry of P",
            Self::FovyAndAspect => "Frustum to fovy and aspect",
            Self::ClipCoordinates => "Clip coordinates",
            Self::ClippedBy => "Is it clipped?",
            Self::NdcCoordinates => "Normalised device coordinates",
            Self::WindowCoordinates => "Window coordinates",
            Self::StoredDepth => "Stored depth",
            Self::VanishingPoint => "A vanishing point",
        }
    }

    /// The steps whose calls a question states.
    fn steps(self) -> &'static [Step] {
        match self {
            Self::ViewEntry | Self::ViewCoordinates => &[Step::Camera],
            Self::Windowing | Self::WindowCoordinates => &[Step::Projection, Step::Viewport],
            _ => &[Step::Projection],
        }
    }

    fn staging(self, projection: Kind) -> Staging {
        let shown = |space: Space, tab: Tab| Staging { space, tab: Some(tab), ..Staging::default() };
        let page = if projection == Kind::Ortho { MatrixPage::Ortho } else { MatrixPage::Projection };
        match self {
            Self::ViewEntry => Staging { matrices: MatrixPage::View, ..shown(Space::World, Tab::Matrices) },
            Self::ProjectionEntry => Staging { matrices: page, ..shown(Space::View, Tab::Matrices) },
            Self::FovyAndAspect => Staging { look: Look::Side, ..shown(Space::View, Tab::Matrices) },
            Self::StoredDepth => Staging { look: Look::Side, ..shown(Space::View, Tab::Depth) },
            Self::ViewCoordinates | Self::ClipCoordinates | Self::ClippedBy => {
                shown(Space::View, Tab::Vertex)
            }
            Self::NdcCoordinates => shown(Space::Ndc, Tab::Vertex),
            Self::Windowing | Self::WindowCoordinates => shown(Space::Window, Tab::Vertex),
            Self::VanishingPoint => shown(Space::View, Tab::Lines),
        }
    }
}

/// The parts of a question that do not follow from its topic.
struct Problem {
    text: String,
    solution: Vec<String>,
    scene: Scene,
    answer: Answer,
}

#[derive(Clone, Debug)]
pub struct Question {
    pub topic: Topic,
    /// OpenGL calls, to be shown in monospace.
    pub given: Vec<String>,
    pub text: String,
    pub form: Form,
    /// The worked steps, one short line each.
    pub solution: Vec<String>,
    /// What "show me" loads.
    pub scene: Scene,
    pub staging: Staging,
    answer: Answer,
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
        let generate = match topic {
            Topic::ViewEntry => camera_questions::entry,
            Topic::ViewCoordinates => camera_questions::coordinates,
            Topic::Windowing => projection_questions::windowing,
            Topic::ProjectionEntry => projection_questions::entry,
            Topic::FovyAndAspect => projection_questions::fovy_and_aspect,
            Topic::ClipCoordinates => point_questions::clip,
            Topic::ClippedBy => point_questions::clipped_by,
            Topic::NdcCoordinates => point_questions::ndc,
            Topic::WindowCoordinates => point_questions::window,
            Topic::StoredDepth => point_questions::stored_depth,
            Topic::VanishingPoint => projection_questions::vanishing_point,
        };
        let Problem { text, solution, scene, answer } = generate(&mut Random::new(seed));
        // The calls are taken from the scene itself, so that the two cannot differ.
        let calls = topic.steps().iter().flat_map(|step| calls(&scene, *step, 6, &[]));
        let given = calls.map(|call| call.text()).collect();
        let staging = topic.staging(scene.projection.kind());
        Self { topic, given, text, form: answer.form(), solution, scene, staging, answer }
    }

    /// `typed` holds the text of each field, or the one choice that was made.
    pub fn check(&self, typed: &[String]) -> Verdict {
        self.answer.check(typed)
    }

    pub fn answer_text(&self) -> String {
        self.answer.text()
    }
}
