//! What is wrong with a frame, in plain words, and how to fix it.
//!
//! A check is a function from a [`Frame`] to a [`Problem`], in the file of the step that it is about.
//! [`diagnose`] lists the checks, and [`Code`] names what they find.

mod blank;
mod camera;
mod matrix;
mod precision;
mod problem;
pub mod product;
mod projection;
mod remedies;
pub mod summary;
pub mod vertex;
mod viewport;
mod visibility;

#[cfg(test)]
mod broken;
#[cfg(test)]
mod property_tests;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub use broken::broken_scene;

use crate::document::Param;
use crate::frame::{ClipCounts, Frame, Place};
use crate::support::names::Named;
use problem::Problem;
use visibility::Visibility;

/// Everything that is wrong with a frame, root cause first. `counts` are those of the same frame.
pub fn diagnose(frame: &Frame, counts: &ClipCounts) -> Vec<Finding> {
    let run = |check: fn(&Frame) -> Option<Problem>| {
        check(frame).map(|problem| problem.into_finding(frame, |fixed| check(fixed).is_none()))
    };
    let visibility = Visibility::of(frame, counts);
    let roots = [
        camera::no_basis,
        matrix::no_usual_volume,
        projection::empty_volume,
        projection::near_not_positive,
        projection::fovy_out_of_range,
        projection::tiny_fovy,
        projection::depth_reversed,
        viewport::no_pixels,
        camera::inside_model,
    ];
    let mut findings: Vec<Finding> = roots.into_iter().filter_map(run).collect();
    // The later checks speak of a volume's planes and of depths between them.
    if matrix::no_usual_volume(frame).is_some() {
        return findings;
    }
    // Sides that have crossed may lose the model and change its shape too, and they are then the cause.
    let mirrored = run(projection::mirrored);
    let (before_blank, after_blank) = match run(viewport::stretched).filter(|_| mirrored.is_none()) {
        stretched if viewport::is_extremely_stretched(frame) => (stretched, None),
        stretched => (None, stretched),
    };
    findings.extend(before_blank);
    findings.extend(mirrored);
    findings.extend(blank::explain(frame, visibility));
    if visibility == Visibility::Visible {
        findings.extend(run(precision::poor_precision));
    }
    findings.extend(run(viewport::negative_size));
    findings.extend(after_blank);
    findings.extend(run(viewport::differs_from_window));
    findings
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    /// What is wrong and what OpenGL does about it, with the frame's own numbers.
    pub message: String,
    /// The parameters that are to blame. The outside view points at the first.
    pub cause: Vec<Param>,
    pub fix: Option<Fix>,
    pub place: Option<Place>,
}

impl Finding {
    /// One that is about a line of a program, and not about an argument that a slider holds.
    pub fn at(place: Option<Place>, code: Code, severity: Severity, message: String) -> Self {
        Self { code, severity, message, cause: Vec::new(), fix: None, place }
    }

    pub fn is_alarm(&self) -> bool {
        self.severity != Severity::Note
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    /// A button's text: "Set far to 14".
    pub label: String,
    /// The frame after the fix.
    pub frame: Frame,
    /// The program's lines that make it, where it takes more than other arguments.
    pub corrections: Vec<Correction>,
}

/// A line of a program, and what is to take its place. A line to remove has an empty `after`.
#[derive(Clone, Debug, PartialEq)]
pub struct Correction {
    /// `None` for a line to add.
    pub line: Option<usize>,
    pub before: String,
    pub after: String,
}

impl Fix {
    pub fn new(label: impl Into<String>, frame: Frame) -> Self {
        Self { label: label.into(), frame, corrections: Vec::new() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    EmptyVolume,
    NearNotPositive,
    EyeEqualsAt,
    UpParallel,
    FovyOutOfRange,
    TinyFovy,
    BehindCamera,
    BeforeNear,
    BeyondFar,
    OffToTheSide,
    CameraInsideModel,
    Mirrored,
    DepthReversed,
    Stretched,
    EmptyViewport,
    ViewportOutsideWindow,
    ViewportCoversPart,
    PoorDepthPrecision,
    ModelTooSmall,
    NothingDrawn,
    SingularProjection,
    DegreesAsRadians,
    IntegerDivision,
    TwoProjections,
    NoProjection,
    SwappedArguments,
    MatrixOrder,
    TransposedMatrix,
    ElementwiseProduct,
    MatrixNotUsed,
    AccumulatingTransform,
    UninitialisedMatrix,
    StaleAspect,
    WrongArguments,
    DepthTestOff,
    DepthNotCleared,
    AllFacesCulled,
    WNotOne,
    ProgramFailed,
}

impl Code {
    pub fn is_about_where_the_model_is(self) -> bool {
        use Code::*;
        matches!(
            self,
            BehindCamera | BeforeNear | BeyondFar | OffToTheSide | CameraInsideModel | ModelTooSmall
        )
    }
}

impl Named for Severity {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Error, "error"), (Self::Warning, "warning"), (Self::Note, "note")];
}

impl Named for Code {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::EmptyVolume, "empty-volume"),
        (Self::NearNotPositive, "near-not-positive"),
        (Self::EyeEqualsAt, "eye-equals-at"),
        (Self::UpParallel, "up-parallel"),
        (Self::FovyOutOfRange, "fovy-out-of-range"),
        (Self::TinyFovy, "tiny-fovy"),
        (Self::BehindCamera, "behind-camera"),
        (Self::BeforeNear, "before-near"),
        (Self::BeyondFar, "beyond-far"),
        (Self::OffToTheSide, "off-to-the-side"),
        (Self::CameraInsideModel, "camera-inside-model"),
        (Self::Mirrored, "mirrored"),
        (Self::DepthReversed, "depth-reversed"),
        (Self::Stretched, "stretched"),
        (Self::EmptyViewport, "empty-viewport"),
        (Self::ViewportOutsideWindow, "viewport-outside-window"),
        (Self::ViewportCoversPart, "viewport-covers-part"),
        (Self::PoorDepthPrecision, "poor-depth-precision"),
        (Self::ModelTooSmall, "model-too-small"),
        (Self::NothingDrawn, "nothing-drawn"),
        (Self::SingularProjection, "singular-projection"),
        (Self::DegreesAsRadians, "degrees-as-radians"),
        (Self::IntegerDivision, "integer-division"),
        (Self::TwoProjections, "two-projections"),
        (Self::NoProjection, "no-projection"),
        (Self::SwappedArguments, "swapped-arguments"),
        (Self::MatrixOrder, "matrix-order"),
        (Self::TransposedMatrix, "transposed-matrix"),
        (Self::ElementwiseProduct, "elementwise-product"),
        (Self::MatrixNotUsed, "matrix-not-used"),
        (Self::AccumulatingTransform, "accumulating-transform"),
        (Self::UninitialisedMatrix, "uninitialised-matrix"),
        (Self::StaleAspect, "stale-aspect"),
        (Self::WrongArguments, "wrong-arguments"),
        (Self::DepthTestOff, "depth-test-off"),
        (Self::DepthNotCleared, "depth-not-cleared"),
        (Self::AllFacesCulled, "all-faces-culled"),
        (Self::WNotOne, "w-not-one"),
        (Self::ProgramFailed, "program-failed"),
    ];
}
