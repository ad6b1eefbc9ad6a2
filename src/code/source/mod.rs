//! The student's text, and places in it.

mod language;
pub mod names;

pub use language::Language::{self, C, Cpp, JavaScript, Python, Rust};
pub use names::{Phase, is_among, mentions};

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn contains(self, offset: usize) -> bool {
        (self.start..self.end).contains(&offset)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// Every kind of line ending becomes `\n`.
    pub fn new(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { text, line_starts }
    }

    /// Counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= offset)
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub fn on_one_line(&self, span: Span) -> String {
        self.slice(span).split_whitespace().collect::<Vec<&str>>().join(" ")
    }

    /// The whole lines that a span touches, without the last line ending.
    pub fn whole_lines(&self, span: Span) -> Span {
        let next = self.line_starts.get(self.line(span.end.max(span.start)));
        let start = self.line_starts[self.line(span.start) - 1];
        Span { start, end: next.map_or(self.text.len(), |next| next - 1) }
    }
}
