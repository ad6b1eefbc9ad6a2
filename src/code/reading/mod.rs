//! From a source to its [`Reading`]: which camera is taken, and the scene that shows it.

mod build;
mod choice;
mod pass;
mod placeholders;

pub use build::{WINDOW, camera_params};

use super::diagnosis::Fault;
use super::source::{Language, Source};
use super::syntax::parse;
use super::{MAX_MEGABYTES, ReadError};
use crate::document::{Param, Scene};
pub use pass::Pass;

const MEGABYTE: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// What the program really does, mistakes included, with a placeholder for its model.
    pub scene: Scene,
    pub language: Language,
    pub origins: Vec<Origin>,
    /// The values that could not be worked out. The scene holds placeholders for them.
    pub unknown: Vec<Param>,
    /// A label for each camera that the program can show.
    pub cameras: Vec<String>,
    pub chosen: usize,
    /// What was assumed or left out, in short sentences.
    pub notes: Vec<String>,
    pub(super) source: Source,
    pub(super) pass: Pass,
    pub(super) lacks_projection: bool,
    /// Its depth test keeps the greater depth, so near is meant to lie beyond far.
    pub(super) reverses_depth: bool,
    pub(super) tests_depth: bool,
    /// It draws into a texture too, whose shape need not be that of the picture.
    pub(super) has_framebuffer: bool,
    pub(super) faults: Vec<Fault>,
    /// The work that the reading took, so that its growth can be tested without a clock.
    pub(super) steps: usize,
}

/// The line that gave some of the values.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub params: Vec<Param>,
    /// Counted from 1.
    pub line: usize,
    /// The call, on one line.
    pub text: String,
}

/// Reads a program's camera as it is at start-up. `file_name` hints at the language, and `choice`
/// is an index into [`Reading::cameras`]; one that is out of range counts as none.
pub fn read(text: &str, file_name: Option<&str>, choice: Option<usize>) -> Result<Reading, ReadError> {
    if text.len() as u64 > MAX_MEGABYTES * MEGABYTE {
        return Err(ReadError::TooLarge);
    }
    let source = Source::new(text);
    let language = Language::detect(&source.text, file_name);
    let read = |source: &Source| choice::read_camera(&parse(&source.text, language)?, source, choice);
    let reading = read(&source)?;
    let tried = |fault: &Fault| fault.clone().tried(&reading, |text| read(&Source::new(text)).ok());
    Ok(Reading { faults: reading.faults.iter().map(tried).collect(), ..reading })
}
