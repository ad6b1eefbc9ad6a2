//! Where in a program something was done.

use std::path::Path;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// `None` in text that was only read, which is all one file.
    pub file: Option<Arc<str>>,
    /// Counted from 1.
    pub line: usize,
}

/// The lines behind a frame's V, P and D.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Places {
    pub view: Option<Place>,
    pub projection: Option<Place>,
    pub viewport: Option<Place>,
}

impl Place {
    pub fn on_line(line: usize) -> Self {
        Self { file: None, line }
    }
}

/// `lab.py:12`, or `line 12`.
impl std::fmt::Display for Place {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.file.as_deref().and_then(|file| Path::new(file).file_name()) {
            Some(name) => write!(out, "{}:{}", name.display(), self.line),
            None => write!(out, "line {}", self.line),
        }
    }
}
