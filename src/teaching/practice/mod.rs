//! Practice: seeded questions that work out on paper, worksheets of them, and pictures to match.

mod puzzle;
mod questions;

pub use puzzle::Puzzle;
pub use questions::{Figure, Form, INSTRUCTIONS, MAX_QUESTIONS, Question, Squares, Topic, Verdict};
pub use questions::{json, markdown_key, markdown_sheet, sheet, sheet_on};
