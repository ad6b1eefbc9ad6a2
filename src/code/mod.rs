//! Source code in and out: a student's program becomes a scene, and a scene becomes a program.
//!
//! ```text
//! text -syntax-> tree -machine-> matrices made and used -select-> one camera -assemble-> Reading
//! ```
//!
//! The calls that the reader knows are the rows in [`libraries`].

mod arithmetic;
mod assemble;
mod choice;
mod corrections;
mod error;
mod export;
mod faults;
mod language;
mod libraries;
mod machine;
mod matrices;
mod names;
mod select;
mod source;
mod spelling;
mod standins;
mod survey;
mod syntax;
mod value;

#[cfg(test)]
mod tests;

pub use error::ReadError;
pub use export::{Target, export};
pub use language::Language;

use crate::document::{Param, Scene};

use select::Shot;
use source::Source;
use survey::Survey;

pub const MOST_MEGABYTES: u64 = 2;
const MEGABYTE: u64 = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// What the program really does, fault included, with a stand-in for its model.
    pub scene: Scene,
    pub language: Language,
    pub origins: Vec<Origin>,
    /// The values that could not be worked out. The scene holds stand-ins for them.
    pub unknown: Vec<Param>,
    /// A label for each camera that the program can show.
    pub cameras: Vec<String>,
    pub chosen: usize,
    /// What was assumed or left out, in short sentences.
    pub notes: Vec<String>,
    source: Source,
    shot: Shot,
    lacks_projection: bool,
    /// The work that the reading took, so that its growth can be tested without a clock.
    steps: usize,
}

/// The line that gave some of the values.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub params: Vec<Param>,
    /// From 1.
    pub line: usize,
    /// The call, on one line.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Correction {
    /// `None` for a line to add.
    pub line: Option<usize>,
    pub before: String,
    pub after: String,
}

/// Reads a program's camera as it is at start-up. `file_name` hints at the language, and `choice`
/// is an index into [`Reading::cameras`]; one that is out of range counts as none.
pub fn read(text: &str, file_name: Option<&str>, choice: Option<usize>) -> Result<Reading, ReadError> {
    if text.len() as u64 > MOST_MEGABYTES * MEGABYTE {
        return Err(ReadError::TooLarge);
    }
    let source = Source::new(text);
    let language = Language::detect(&source.text, file_name);
    let program = syntax::parse(&source.text, language)?;
    let index = libraries::Index::new(language, &program.words);
    let survey = Survey::new(&program, &index);
    let choice = choice::choose(&program, &index, &survey, &source, choice)?;
    Ok(Reading::new(choice, &program, source.clone()))
}
