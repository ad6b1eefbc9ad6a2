//! A recorded call: what it does, its numbers, and where they are written.

use super::{Library, Op, Row, Storage};
use crate::code::source::{Span, is_among};
use crate::frame::product::Flaw;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub is_integer: bool,
    pub is_unsigned: bool,
    /// It went through `radians` or has π in it.
    pub is_radians: bool,
    /// What it would be if no division had dropped a remainder.
    pub exact: f64,
    /// The first division that did: the whole of it, and its left side.
    pub truncated: Option<[Span; 2]>,
}

impl Number {
    pub fn new(value: f64, is_integer: bool) -> Self {
        Self { value, is_integer, is_unsigned: false, is_radians: false, exact: value, truncated: None }
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { value: change(self.value), exact: change(self.exact), ..self }
    }

    /// `None` for what is not a finite number.
    pub fn real(value: f64) -> Option<Self> {
        value.is_finite().then(|| Self::new(value, false))
    }
}

/// One number of a call.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Argument {
    pub number: Option<Number>,
    /// Where it is written, unless the function fixes it.
    pub span: Option<Span>,
    /// The span is that of a whole vector.
    pub is_in_vector: bool,
}

/// A call that makes a matrix, or sets the viewport or the window.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Call {
    pub op: Op,
    /// In the order of OpenGL's own call, but for a rotation's angle, which is last.
    pub arguments: Vec<Argument>,
    pub span: Span,
    /// The function's name as it is written, with what it belongs to.
    pub callee: Span,
    /// The matrix that it writes to, if that is an argument.
    pub out: Option<Span>,
    pub library: &'static Library,
    pub row: Row,
    pub in_radians: bool,
    pub is_inverted: bool,
    /// It acts with its rows and columns exchanged.
    pub is_transposed: bool,
    pub storage: Storage,
    pub flaw: Option<Flaw>,
}

impl Argument {
    /// A number that is not written in the call.
    pub fn computed(number: Option<Number>) -> Self {
        Self { number, ..Self::default() }
    }
}

impl Call {
    /// A matrix that no library call made.
    pub fn bare(op: Op, numbers: impl IntoIterator<Item = Option<Number>>, span: Span) -> Self {
        let arguments = numbers.into_iter().map(Argument::computed).collect();
        Self { op, arguments, span, callee: span, ..Self::default() }
    }

    /// Its matrix is not the one that its numbers suggest.
    pub fn is_spoilt(&self) -> bool {
        self.flaw.is_some() || self.is_transposed && (self.op.is_projection() || self.op == Op::LookAt)
    }

    /// Whether its row has a word such as `+zo`.
    pub fn has(&self, flag: &str) -> bool {
        is_among(flag, self.row.2)
    }

    pub fn value(&self, slot: usize) -> Option<f64> {
        self.arguments.get(slot)?.number.map(|number| number.value)
    }

    pub fn values(&self) -> Option<Vec<f64>> {
        (0..self.arguments.len()).map(|slot| self.value(slot)).collect()
    }
}
