//! Seeded questions that work out on paper, and worksheets of them.

mod answer;
mod camera;
mod exact;
mod point;
mod projection;
mod ratio;
mod sheet;
#[cfg(test)]
mod tests;

pub use sheet::{json, markdown, sheet};

use crate::document::calls::calls;
use crate::document::view_settings::{MatrixPage, Tab, ViewDirection, ViewSettings};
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
        self.describe().0
    }

    /// The title, the generator, and the space and the tab that "show me" opens.
    fn describe(self) -> (&'static str, fn(&mut Random) -> Problem, Space, Tab) {
        use {Space::*, Tab::*};
        match self {
            Self::ViewEntry => ("An entry of V", camera::entry, World, Matrices),
            Self::ViewCoordinates => ("View coordinates", camera::coordinates, View, Vertex),
            Self::Windowing => ("The windowing map", projection::windowing, Window, Vertex),
            Self::ProjectionEntry => ("An entry of P", projection::entry, View, Matrices),
            Self::FovyAndAspect => ("Frustum to fovy and aspect", projection::fovy, View, Matrices),
            Self::ClipCoordinates => ("Clip coordinates", point::clip, View, Vertex),
            Self::ClippedBy => ("Is it clipped?", point::clipped_by, View, Vertex),
            Self::NdcCoordinates => ("Normalised device coordinates", point::ndc, Ndc, Vertex),
            Self::WindowCoordinates => ("Window coordinates", point::window, Window, Vertex),
            Self::StoredDepth => ("Stored depth", point::stored_depth, View, Depth),
            Self::VanishingPoint => ("A vanishing point", projection::vanishing_point, View, Lines),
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
    pub view: ViewSettings,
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
        let (_, generate, space, tab) = topic.describe();
        let Problem { text, solution, scene, answer } = generate(&mut Random::new(seed));
        let steps: &[Step] = match topic {
            Topic::ViewEntry | Topic::ViewCoordinates => &[Step::Camera],
            Topic::Windowing | Topic::WindowCoordinates => &[Step::Projection, Step::Viewport],
            _ => &[Step::Projection],
        };
        // The calls are taken from the scene itself, so that the two cannot differ.
        let given =
            steps.iter().flat_map(|step| calls(&scene, *step, 6, &[])).map(|call| call.text()).collect();
        let is_ortho = scene.projection.kind() == Kind::Ortho;
        let mut view = ViewSettings { space, tab: Some(tab), ..ViewSettings::default() };
        match topic {
            Topic::ViewEntry => view.matrices = MatrixPage::View,
            Topic::ProjectionEntry if is_ortho => view.matrices = MatrixPage::Ortho,
            Topic::ProjectionEntry => view.matrices = MatrixPage::Projection,
            Topic::FovyAndAspect | Topic::StoredDepth => view.direction = ViewDirection::Side,
            _ => {}
        }
        Self { topic, given, text, form: answer.form.clone(), solution, scene, view, answer }
    }
}
