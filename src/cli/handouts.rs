//! The `notes` command, and the writing of any page with its pictures.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::Source;
use super::error::{CommandResult, UsageError};
use crate::host::desktop::{Headless, files};
use crate::host::offscreen::{Offscreen, Output};
use crate::teaching::handouts::{self, Page};

#[derive(Debug, thiserror::Error)]
pub enum HandoutError {
    #[error("notes need a lesson: a lesson file, or --lesson NAME")]
    NoLesson,
    #[error("notes are of a whole lesson as it is written, so they take neither --step nor --set")]
    PartOfLesson,
    #[error("{} must end in {}", .0.display(), .1)]
    Ending(PathBuf, &'static str),
    #[error("the key would replace the worksheet; give it a file of its own")]
    SameFile,
}

#[derive(Args)]
pub struct Notes {
    #[command(flatten)]
    source: Source,
    /// An .html file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

pub fn is_html(path: &Path) -> bool {
    has_ending(path, &["html", "htm"])
}

impl Notes {
    pub fn run(&self) -> CommandResult<()> {
        if !is_html(&self.output) {
            return Err(UsageError::Handout(HandoutError::Ending(self.output.clone(), ".html")).into());
        }
        if self.source.step.is_some() || !self.source.set.is_empty() {
            return Err(UsageError::Handout(HandoutError::PartOfLesson).into());
        }
        let (lesson, _) = self.source.load()?.lesson.ok_or(UsageError::Handout(HandoutError::NoLesson))?;
        write_page(handouts::notes(&lesson), &self.output)
    }
}

/// A page with no picture needs no OpenGL.
pub fn write_page(page: Page, path: &Path) -> CommandResult<()> {
    let output = Output::Page(page);
    let headless = (output.frame_count() > 0).then(Headless::new).transpose()?;
    let mut offscreen = headless.as_ref().map(|headless| Offscreen::new(&headless.gl)).transpose()?;
    let draw = |frame: usize| output.draw(offscreen.as_mut().ok_or(std::io::ErrorKind::NotFound)?, frame);
    Ok(files::write_atomically_with(path, |out| output.encode(out, draw))?)
}
