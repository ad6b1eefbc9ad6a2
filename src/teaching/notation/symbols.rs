//! What the course's letters stand for, and so which colour each has.

use super::Symbol;
use crate::document::Step;
use crate::views::{Colour, Palette};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A matrix of one of the four steps, or an argument of its call.
    Step(Step),
    /// x, y or z, and likewise u, v or w.
    Axis(usize),
}

/// The functions that give their argument a colour, or none.
pub const PAINTS: [(&str, Option<Role>); 5] = [
    ("model", Some(Role::Step(Step::Model))),
    ("camera", Some(Role::Step(Step::Camera))),
    ("projection", Some(Role::Step(Step::Projection))),
    ("viewport", Some(Role::Step(Step::Viewport))),
    ("plain", None),
];

/// Signs that a keyboard lacks, as they can be typed. The longer come first.
pub const SPELLINGS: [(&str, char); 10] = [
    ("...", '…'),
    ("<=", '≤'),
    (">=", '≥'),
    ("!=", '≠'),
    ("~=", '≈'),
    ("->", '→'),
    ("+-", '±'),
    ("-", '−'),
    ("*", '·'),
    ("'", '′'),
];

const LETTERS: [(&str, &str); 7] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("theta", "θ"),
    ("phi", "φ"),
    ("pi", "π"),
    ("lambda", "λ"),
    ("infinity", "∞"),
];

impl Role {
    pub fn colour(self, palette: &Palette) -> Colour {
        match self {
            Self::Step(step) => palette.step(step),
            Self::Axis(axis) => palette.axes[axis],
        }
    }

    fn of(name: &str) -> Option<Self> {
        Some(match name {
            "M" => Self::Step(Step::Model),
            "V" | "C" | "eye" | "at" | "up" => Self::Step(Step::Camera),
            "P" | "l" | "r" | "b" | "t" | "n" | "f" => Self::Step(Step::Projection),
            "left" | "right" | "bottom" | "top" | "near" | "far" => Self::Step(Step::Projection),
            "fovy" | "aspect" => Self::Step(Step::Projection),
            "D" => Self::Step(Step::Viewport),
            "x" | "u" => Self::Axis(0),
            "y" | "v" => Self::Axis(1),
            "z" => Self::Axis(2),
            _ => return None,
        })
    }
}

impl Symbol {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), role: None, is_vector: false }
    }

    /// A word is one name, unless it is a product of the course's letters, as `fn` is in `2fn`.
    pub(super) fn of_word(word: &str) -> Vec<Self> {
        let named = |name: &str| Self {
            text: LETTERS.iter().find(|(spelt, _)| *spelt == name).map_or(name, |(_, sign)| sign).to_owned(),
            role: Role::of(name),
            is_vector: matches!(name, "u" | "v" | "eye" | "at" | "up"),
        };
        let letters: Vec<Self> = word.chars().map(|letter| named(&letter.to_string())).collect();
        if letters.iter().all(|letter| letter.role.is_some()) { letters } else { vec![named(word)] }
    }

    /// As a vector, w is the camera's third axis.
    pub(super) fn make_vector(&mut self) {
        self.is_vector = true;
        if self.text == "w" {
            self.role = Some(Role::Axis(2));
        }
    }
}
