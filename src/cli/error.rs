//! Why a command did not do its job.

use crate::app::figure::FigureError;
use crate::app::input::InputError;
use crate::document::keys::KeyError;
use crate::support::names::NameError;
use crate::support::text::cause;
use crate::support::toml::Cause;
use crate::teaching::lessons::file::LessonError;

/// It was asked wrongly: status 2. Any other error means that it could not be done: status 1.
#[derive(Debug, thiserror::Error)]
pub enum UsageError {
    #[error("there is no such file or command; did you mean `{0}`?")]
    MisspeltCommand(String),
    #[error("--camera is {asked}, but the code has {count}")]
    NoSuchCamera { asked: usize, count: usize },
    #[error("--step is {asked}, but the lesson has {count} steps")]
    NoSuchStep { asked: usize, count: usize },
    #[error("--step needs a lesson")]
    StepWithoutLesson,
    #[error("--camera needs source code")]
    CameraWithoutCode,
    #[error("only a Python program can be run, and {0} is not one")]
    NotPython(String),
    #[error("--python and a program's arguments need --run")]
    WithoutRun,
    #[error("--set: {0}")]
    Set(KeyError),
    #[error("an animation is written as GIF, so the output must end in .gif")]
    NotGif,
    #[error("a picture is written as PNG, so the output must end in .png; a .gif needs --morph or --sweep")]
    NotPng,
    #[error("the camera view is the same in every space; --morph needs --pane outside or app")]
    MorphOfCamera,
    #[error(transparent)]
    Handout(super::handouts::HandoutError),
    #[error(transparent)]
    Preset(NameError),
    #[error(transparent)]
    Lesson(LessonError),
    #[error(transparent)]
    Figure(FigureError),
}

#[derive(Debug, thiserror::Error)]
pub enum StreamError {
    #[error("standard input: {0}")]
    Input(InputError),
    #[error("cannot write the output: {}", cause(.0))]
    Output(std::io::Error),
}

pub type CommandResult<T> = Result<T, Cause>;
