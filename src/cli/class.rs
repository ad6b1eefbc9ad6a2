//! `--class`: the window opens on some lessons, in their order.

use std::path::Path;
use std::sync::Arc;

use super::error::{CommandResult, UsageError};
use crate::app::Start;
use crate::app::input::Input;
use crate::host::desktop::files;
use crate::support::progress::Progress;
use crate::teaching::lessons::{self, Listed};

#[derive(Debug, thiserror::Error)]
#[error("{0} is not a lesson")]
struct NotALesson(String);

/// A built-in lesson by its name or number, or else a lesson file.
fn find(name: &str) -> CommandResult<Listed> {
    let path = Path::new(name);
    match lessons::find(name) {
        Ok(lesson) => Ok(Listed { lesson, path: None }),
        Err(error) if !path.exists() && path.extension().is_none() => Err(UsageError::Lesson(error).into()),
        Err(_) => match files::open(path, &Progress::default())? {
            Input::Lesson(lesson) => Ok(Listed { lesson, path: Some(files::absolute(path)) }),
            _ => Err(NotALesson(name.to_owned()).into()),
        },
    }
}

pub fn start(names: &[String], is_presenting: bool) -> CommandResult<Start> {
    let class =
        names.iter().map(|name| find(name.trim()).map(Arc::new)).collect::<CommandResult<Vec<_>>>()?;
    let lesson = class.first().map(|first| first.lesson.clone()).unwrap_or_default();
    let first_step = lesson.steps.first().cloned().unwrap_or_default();
    Ok(Start {
        scene: first_step.scene,
        view: first_step.view,
        name: Some(lesson.title.clone()),
        lesson: Some((lesson, 0)),
        class,
        is_presenting,
        ..Start::default()
    })
}
