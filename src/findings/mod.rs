//! What is wrong with a scene, in plain words, and how to mend it.

use crate::scene::{Param, Scene};
use crate::support::names::Named;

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
    DegreesAsRadians,
    IntegerDivision,
    TwoProjections,
    NoProjection,
    SwappedArguments,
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
        (Self::DegreesAsRadians, "degrees-as-radians"),
        (Self::IntegerDivision, "integer-division"),
        (Self::TwoProjections, "two-projections"),
        (Self::NoProjection, "no-projection"),
        (Self::SwappedArguments, "swapped-arguments"),
    ];
}
