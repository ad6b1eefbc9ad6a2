//! Practice: seeded questions that work out on paper, worksheets of them, and pictures to match.

mod puzzle;
mod questions;

pub use puzzle::Puzzle;
pub use questions::{Form, Question, Topic, Verdict, json, markdown, sheet};
