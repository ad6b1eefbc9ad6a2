//! Text with formulas in it, as lessons and worked solutions are written: `so $y′ = d·y/−z$`.
//!
//! A formula is written as on a blackboard, with no backslashes, which TOML would take for escapes.
//! `docs/lesson-file.md` has the notation. `ui::widgets::prose` draws it, and [`html`] prints it.

pub mod html;
mod parser;
mod symbols;
#[cfg(test)]
mod tests;

pub use parser::FormulaError;
pub use symbols::Role;

use crate::support::names::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Words(String),
    Formula(Node),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A number, a name or a sign that needs no room around it.
    Symbol(Symbol),
    /// A sign such as + or =, with room on both sides. A line may break after it.
    Operator(char),
    Space,
    Row(Vec<Node>),
    Brackets([char; 2], Box<Node>),
    Fraction(Box<Node>, Box<Node>),
    Scripts {
        base: Box<Node>,
        below: Option<Box<Node>>,
        above: Option<Box<Node>>,
    },
    Root(Box<Node>),
    /// By rows, all of one length.
    Matrix(Vec<Vec<Node>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub text: String,
    pub role: Option<Role>,
    /// It is set in bold under an arrow, so that the axis w is never taken for the number w.
    pub is_vector: bool,
}

/// A formula that is shown as it was typed, and why.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the formula `{formula}` {cause}")]
pub struct BadFormula {
    formula: String,
    cause: FormulaError,
}

/// Any text can be read, so that a lesson that is half written is never lost.
#[derive(Debug, Default)]
pub struct Marked {
    pub spans: Vec<Span>,
    /// The same on one line and without its marks, for Markdown and for screen readers.
    pub plain: String,
    pub errors: Vec<BadFormula>,
}

impl Marked {
    /// A formula stands between two `$`. Outside one, `$$` is a dollar sign.
    pub fn read(text: &str) -> Self {
        let mut marked = Self::default();
        let mut rest = text;
        while let Some((words, after)) = rest.split_once('$') {
            marked.add_words(words);
            rest = match after.split_once('$') {
                Some((formula, after)) => {
                    marked.add_formula(formula);
                    after
                }
                None => {
                    marked.add_error(&format!("${after}"), FormulaError::NoEnd);
                    ""
                }
            };
        }
        marked.add_words(rest);
        marked
    }

    fn add_words(&mut self, words: &str) {
        self.plain += words;
        match self.spans.last_mut() {
            Some(Span::Words(earlier)) => *earlier += words,
            _ if words.is_empty() => {}
            _ => self.spans.push(Span::Words(words.to_owned())),
        }
    }

    fn add_formula(&mut self, formula: &str) {
        match parser::parse(formula) {
            _ if formula.is_empty() => self.add_words("$"),
            Ok((node, plain)) => {
                self.plain += &plain;
                self.spans.push(Span::Formula(node));
            }
            Err(cause) => self.add_error(&format!("${formula}$"), cause),
        }
    }

    fn add_error(&mut self, typed: &str, cause: FormulaError) {
        self.add_words(typed);
        self.errors.push(BadFormula { formula: excerpt(typed), cause });
    }
}

pub fn plain(text: &str) -> String {
    Marked::read(text).plain
}

/// Text that is to be shown just as it is.
pub fn escape(text: &str) -> String {
    text.replace('$', "$$")
}
