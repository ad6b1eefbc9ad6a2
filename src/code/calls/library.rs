//! What a library and its rows are, and how a call finds its row.

use std::collections::{HashMap, HashSet};

use super::{GENERIC, LIBRARIES};
use crate::code::source::{Language, is_among};
use crate::pipeline::Kind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Op {
    Project(Kind),
    LookAt,
    Translate,
    Rotate,
    Scale,
    /// Sixteen numbers, column by column.
    Literal,
    /// A matrix that could not be worked out.
    #[default]
    Opaque,
    Viewport,
    Window,
}

/// A function's names, what it does, and its arguments.
pub type Row = (&'static str, Op, &'static str);
pub type Entry = (&'static Library, &'static Row);

/// How a library's matrices lie in memory, and what the operators do to them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Storage {
    /// As OpenGL takes them.
    Columns,
    /// NumPy's arrays. OpenGL takes each row for a column, so the right side of `@` acts last.
    Array,
    /// An array whose `*` is a product in OpenGL's order, as pyrr's `Matrix44` is.
    ArrayClass,
    #[default]
    Unknown,
}

impl Storage {
    pub fn is_array(self) -> bool {
        matches!(self, Self::Array | Self::ArrayClass)
    }
}

#[derive(Debug)]
pub struct Library {
    pub title: &'static str,
    pub languages: &'static [Language],
    /// What may stand before the function's name: `*` is anything, `-` nothing, and `-word` nothing in
    /// a file that has that word.
    pub owners: &'static str,
    /// One of these must hold for the file, if there are any: `a` is in it, `a+b` both are, `a+!b` only one.
    pub markers: &'static str,
    pub storage: Storage,
    /// How it turns `{}` degrees into its own unit. It is empty where that is degrees.
    pub radians: &'static str,
    pub vector: &'static str,
    pub rows: &'static [Row],
}

pub const PERSPECTIVE: Op = Op::Project(Kind::Perspective);
pub const ORTHO: Op = Op::Project(Kind::Ortho);
pub const FRUSTUM: Op = Op::Project(Kind::Frustum);

/// The rows that a file can use, by function name.
#[derive(Default)]
pub struct Index {
    rows: HashMap<&'static str, Vec<Entry>>,
    /// The libraries whose functions need nothing before their names.
    bare: Vec<&'static Library>,
}

impl Index {
    /// `words` are all the names in the file.
    pub fn new(language: Language, words: &HashSet<&str>) -> Self {
        let mut index = Self::default();
        let holds = |word: &str| match word.strip_prefix('!') {
            Some(absent) => !words.contains(absent),
            None => word.is_empty() || words.contains(word),
        };
        let is_used = |library: &&Library| {
            library.languages.contains(&language)
                && library.markers.split(' ').any(|marker| marker.split('+').all(holds))
        };
        for library in LIBRARIES.iter().copied().filter(is_used) {
            if library.owners.split(' ').any(|owner| owner.strip_prefix('-').is_some_and(holds)) {
                index.bare.push(library);
            }
            for row in library.rows {
                row.0.split(' ').for_each(|name| index.rows.entry(name).or_default().push((library, row)));
            }
        }
        index
    }

    /// The rows for `owner.name(…)`. `Type::new(…)` goes by the type's name.
    pub fn rows(&self, owner: &str, name: &str) -> Vec<Entry> {
        let (owner, name) = if name == "new" { ("", owner) } else { (owner, name) };
        let owns = |(library, _): &Entry| {
            library.owners == "*"
                || if owner.is_empty() {
                    self.bare.contains(library)
                } else {
                    is_among(owner, library.owners)
                }
        };
        self.rows.get(name).into_iter().flatten().copied().filter(owns).collect()
    }
}

impl Default for &Library {
    fn default() -> Self {
        &GENERIC
    }
}

impl PartialEq for Library {
    /// Titles are unique, and cheaper to compare than tables.
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

impl Op {
    /// How many numbers describe it.
    pub fn size(self) -> usize {
        match self {
            PERSPECTIVE | Self::Rotate | Self::Viewport => 4,
            Self::Project(_) => 6,
            Self::LookAt => 9,
            Self::Translate | Self::Scale => 3,
            Self::Literal => 16,
            Self::Window => 2,
            Self::Opaque => 0,
        }
    }

    /// Which of those numbers a word of a row stands for.
    pub fn slots(self, word: &str) -> std::ops::Range<usize> {
        let (first, count) = match word {
            "fovy" | "left" | "x" => (0, 1),
            "aspect" | "right" | "y" => (1, 1),
            "bottom" | "z" => (2, 1),
            "top" | "angle" => (3, 1),
            "near" | "width" => (self.size() - 2, 1),
            "far" | "height" => (self.size() - 1, 1),
            "eye" | "xyz" => (0, 3),
            "at" | "dir" => (3, 3),
            "up" => (6, 3),
            _ => (0, 0),
        };
        first..first + count
    }

    pub fn is_projection(self) -> bool {
        matches!(self, Self::Project(_))
    }

    pub fn is_perspective(self) -> bool {
        matches!(self, PERSPECTIVE | FRUSTUM)
    }
}

/// The words of a row that stand for arguments.
pub fn arguments_of(layout: &str) -> impl Iterator<Item = &str> {
    layout.split(' ').filter(|word| !word.contains(['=', '+', '.']))
}
