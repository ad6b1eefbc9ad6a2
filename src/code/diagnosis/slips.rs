//! The words and the cures for a call that does not do what it seems to.

use super::faults::{Cure, Fault, Inspection};
use crate::code::calls::{GLU, arguments_of};
use crate::code::interpreter::{Slip, SlipKind};
use crate::code::source::{Python, Rust, Span};
use crate::findings::{Code, Finding, Severity};

impl Inspection<'_, '_> {
    pub(super) fn slip(&self) -> Option<Fault> {
        let slip = self.trace.slips.first()?;
        let callee = self.source.on_one_line(slip.callee);
        let (code, message, cure) = match slip.kind {
            SlipKind::Arguments(library, row) => {
                let words: Vec<&str> = arguments_of(row.2).collect();
                let form = match words.iter().any(|word| row.1.slots(word).len() == 3) {
                    true if library == &GLU => ", with three numbers for each vector",
                    true => ", with each vector as one argument",
                    false => "",
                };
                let message = format!(
                    "{callee} cannot take these arguments. It takes {}{form}.",
                    words.into_iter().map(in_words).collect::<Vec<&str>>().join(", ")
                );
                (Code::WrongArguments, message, self.spread(slip).filter(|_| library == &GLU))
            }
            SlipKind::DestinationLast => (
                Code::SwappedArguments,
                format!(
                    "{callee} has its destination last, as in 2011. Today's gl-matrix takes it first, and its angles in radians."
                ),
                self.destination_first(slip),
            ),
            SlipKind::VectorForNumbers => (
                Code::WrongArguments,
                format!(
                    "{callee} takes three numbers, but is given one vector. What comes of it is not a number, so nothing is drawn."
                ),
                callee
                    .strip_suffix("set")
                    .map(|owner| Cure::new("Use copy", [(slip.callee, format!("{owner}copy"))])),
            ),
            SlipKind::NumbersForVector => (
                Code::WrongArguments,
                format!(
                    "{callee} takes one vector, but is given three numbers. What comes of it is not a number, so nothing is drawn."
                ),
                callee
                    .strip_suffix("copy")
                    .map(|owner| Cure::new("Use set", [(slip.callee, format!("{owner}set"))])),
            ),
            SlipKind::ArrayForVector => (
                Code::WrongArguments,
                format!(
                    "{callee} takes a Vector3 or three numbers, but is given an array. What comes of it is not a number, so nothing is drawn."
                ),
                slip.arguments.first().map(|array| {
                    Cure::new("Spread the array", [(*array, format!("...{}", self.text(*array)))])
                }),
            ),
            SlipKind::ReadOnly => (
                Code::WrongArguments,
                format!("{callee} cannot be assigned to in three.js. Change it with set or copy."),
                self.text(slip.span).split_once('=').map(|(_, new)| {
                    Cure::new("Use copy", [(slip.span, format!("{callee}.copy({})", new.trim()))])
                }),
            ),
            SlipKind::WholeNumbers => (
                Code::IntegerDivision,
                format!(
                    "{callee} is given only whole numbers, so GLM makes a matrix of integers and its divisions drop their remainders."
                ),
                Some(Cure::new(
                    "Give it real numbers",
                    slip.arguments.iter().map(|span| (*span, as_float(self.text(*span)))),
                )),
            ),
            SlipKind::ResultDropped => (
                Code::MatrixNotUsed,
                format!(
                    "{callee} returns a new matrix and changes none of its arguments. Nothing keeps that result, so the call has no effect."
                ),
                self.kept(slip),
            ),
        };
        let fault = Fault::new(Finding::at(self.place(slip.span), code, Severity::Error, message), cure);
        Some(Fault { spoils_camera: slip.kind != SlipKind::ResultDropped, ..fault })
    }

    fn spread(&self, slip: &Slip) -> Option<Cure> {
        let edits = slip.arguments.iter().map(|span| (Span { end: span.start, ..*span }, "*".to_owned()));
        (self.program.language == Python).then(|| Cure::new("Unpack the vectors", edits))
    }

    fn destination_first(&self, slip: &Slip) -> Option<Cure> {
        let mut texts: Vec<String> = slip.arguments.iter().map(|span| self.text(*span).to_owned()).collect();
        let is_radians = |angle: &str| angle.contains("PI") || angle.to_lowercase().contains("rad");
        if self.text(slip.callee).ends_with("perspective") && !is_radians(texts.first()?) {
            texts[0] = format!("{} * Math.PI / 180", bracketed(&texts[0]));
        }
        texts.rotate_right(1);
        Some(Cure::new("Put the destination first", slip.arguments.iter().copied().zip(texts)))
    }

    fn kept(&self, slip: &Slip) -> Option<Cure> {
        let first = self.text(*slip.arguments.first()?).trim_start_matches('&');
        let is_matrix = self.trace.uses.iter().any(|used| used.name == first) && slip.arguments.len() > 1;
        // The variable may be a constant, which the cure would not compile for.
        let is_constant = |word: &str| self.program.text.contains(&format!("{word} {first} "));
        let is_fixed = is_constant("const") || self.program.language == Rust && is_constant("let");
        let edit = (Span { end: slip.span.start, ..slip.span }, format!("{first} = "));
        (is_matrix && !is_fixed).then(|| Cure::new("Keep the result", [edit]))
    }
}

/// A word of a library's row, as a student would say it.
fn in_words(word: &str) -> &str {
    match word {
        "in" | "both" => "a matrix",
        "out" => "the destination",
        "xyz" => "a vector",
        other => other,
    }
}

/// An expression that can stand beside `*` or after a cast.
pub fn bracketed(expression: &str) -> String {
    let is_simple =
        expression.trim_start_matches('-').chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    if is_simple { expression.to_owned() } else { format!("({expression})") }
}

fn as_float(whole: &str) -> String {
    if whole.parse::<i64>().is_ok() { format!("{whole}.0f") } else { format!("(float){}", bracketed(whole)) }
}
