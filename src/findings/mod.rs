//! What is wrong with a scene, in plain words, and how to mend it.

mod blank;
mod camera;
mod census;
mod fault;
mod picture;
mod precision;
mod projection;
mod remedies;
mod survey;
pub mod vertex;
mod viewport;

#[cfg(test)]
mod broken;
#[cfg(test)]
mod property_tests;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub use broken::broken_scene;
pub use census::ClipCounts;

use crate::document::{Param, Scene};
use crate::support::names::Named;
use fault::Fault;
use picture::Picture;

/// As [`diagnose`], for a caller with no census at hand.
pub fn of(scene: &Scene) -> Vec<Finding> {
    diagnose(scene, &ClipCounts::of(scene))
}

/// Everything that is wrong with a scene, root cause first. `census` is that of the same scene.
pub fn diagnose(scene: &Scene, census: &ClipCounts) -> Vec<Finding> {
    let run = |check: fn(&Scene) -> Option<Fault>| {
        check(scene).map(|fault| fault.into_finding(scene, |mended| check(mended).is_none()))
    };
    let roots = [
        camera::no_frame,
        projection::empty_volume,
        projection::near_not_positive,
        projection::fovy_out_of_range,
        projection::tiny_fovy,
        projection::depth_reversed,
        viewport::no_pixels,
        camera::inside_model,
    ];
    let mut findings: Vec<Finding> = roots.into_iter().filter_map(run).collect();
    let (before_blank, after_blank) = match run(viewport::stretched) {
        stretched if viewport::is_stretched_past_recognition(scene) => (stretched, None),
        stretched => (None, stretched),
    };
    findings.extend(before_blank);
    findings.extend(blank::explain(scene, census));
    if census.picture == Picture::Visible {
        findings.extend(run(precision::poor_precision));
    }
    findings.extend([viewport::negative_size, projection::mirrored].into_iter().filter_map(run));
    findings.extend(after_blank);
    findings.extend(run(viewport::differs_from_window));
    findings
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    /// What is wrong and what OpenGL does about it, with the scene's own numbers.
    pub message: String,
    /// The parameters at fault. The outside view points at the first.
    pub cause: Vec<Param>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    /// A button's text: "Set far to 14".
    pub label: String,
    /// The scene after the fix.
    pub scene: Scene,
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
    DegreesAsRadians,
    IntegerDivision,
    TwoProjections,
    NoProjection,
    SwappedArguments,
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
        (Self::DegreesAsRadians, "degrees-as-radians"),
        (Self::IntegerDivision, "integer-division"),
        (Self::TwoProjections, "two-projections"),
        (Self::NoProjection, "no-projection"),
        (Self::SwappedArguments, "swapped-arguments"),
    ];
}
