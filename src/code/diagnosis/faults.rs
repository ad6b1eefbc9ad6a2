//! The faults that lie in a program's lines, and not in numbers that a slider could change.

use super::corrections::corrections_of_edits;
use crate::code::calls::Call;
use crate::code::interpreter::{CallGraph, Trace};
use crate::code::reading::{Pass, Reading};
use crate::code::source::{Source, Span};
use crate::code::syntax::Program;
use crate::findings::{Code, Finding, Fix};
use crate::frame::{Frame, Place};

/// A stretch of the text, and what is to stand there.
pub type Edit = (Span, String);

#[derive(Clone, Debug, PartialEq)]
pub struct Cure {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub finding: Finding,
    /// Those that might work, likeliest first. Once they have been tried, at most one is left.
    pub cures: Vec<Cure>,
    /// V and P are not what the calls suggest.
    pub spoils_camera: bool,
}

/// A program and what it was seen to do.
pub struct Inspection<'i, 'a> {
    pub program: &'i Program<'a>,
    pub graph: &'i CallGraph<'a>,
    pub source: &'i Source,
    pub trace: &'i Trace,
    pub pass: &'i Pass,
}

impl Cure {
    pub fn new(label: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort();
        edits.dedup_by_key(|(span, _)| *span);
        Self { label: label.into(), edits }
    }

    fn applied_to(&self, source: &Source) -> Option<String> {
        let mut text = String::new();
        let mut done = 0;
        for (span, new) in &self.edits {
            text += source.text.get(done..span.start)?;
            text += new;
            done = span.end;
        }
        Some(text + source.text.get(done..)?)
    }
}

impl Fault {
    pub fn new(finding: Finding, cures: impl IntoIterator<Item = Cure>) -> Self {
        use Code::*;
        let spoils_camera =
            finding.is_alarm() && !matches!(finding.code, AccumulatingTransform | StaleAspect | WNotOne);
        Self { finding, cures: cures.into_iter().collect(), spoils_camera }
    }

    /// Keeps the first cure after which the text reads without this fault, and without a new one.
    pub fn tried(mut self, reading: &Reading, read: impl Fn(&str) -> Option<Reading>) -> Self {
        let works = |cure: &Cure| {
            let is_old = |new: &Fault| {
                let code = new.finding.code;
                code != self.finding.code && reading.faults.iter().any(|old| old.finding.code == code)
            };
            cure.applied_to(&reading.source).and_then(|text| read(&text)).is_some_and(|cured| {
                cured.faults.iter().filter(|new| new.finding.is_alarm()).all(is_old)
                    && (reading.lacks_projection || !cured.lacks_projection)
            })
        };
        self.cures = self
            .cures
            .iter()
            .find(|cure| !cure.edits.is_empty() && works(cure))
            .cloned()
            .into_iter()
            .collect();
        self
    }

    pub fn as_finding(&self, source: &Source, frame: &Frame) -> Finding {
        let fix = self.cures.first().map(|cure| Fix {
            corrections: corrections_of_edits(source, cure.edits.clone()),
            ..Fix::new(&cure.label, frame.clone())
        });
        Finding { fix, ..self.finding.clone() }
    }
}

impl Inspection<'_, '_> {
    /// The root cause is first. One broken link explains a broken product, so only the first is named.
    pub fn faults(&self) -> Vec<Fault> {
        let products = self.products();
        let broken = self
            .slip()
            .or_else(|| self.never_sent())
            .or_else(|| self.faulty_product(&products))
            .or_else(|| self.unused(&products));
        let later = self.after_the_first_frame();
        let is_new =
            |fault: &Fault| broken.as_ref().is_none_or(|first| first.finding.code != fault.finding.code);
        let later: Vec<Fault> = later.into_iter().filter(is_new).collect();
        broken.into_iter().chain(later).collect()
    }

    pub(super) fn text(&self, span: Span) -> &str {
        self.source.slice(span)
    }

    pub(super) fn place(&self, span: Span) -> Option<Place> {
        Some(Place::on_line(self.source.line(span.start)))
    }

    pub(super) fn name_of(&self, call: &Call) -> String {
        if call.row.0.is_empty() { "the matrix".to_owned() } else { self.source.on_one_line(call.callee) }
    }
}
