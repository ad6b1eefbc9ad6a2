//! A product of matrices, kept as the calls that made its factors.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Call, Op};
use crate::code::source::Span;

const MAX_CHAIN: usize = 32;

pub type Chain = Rc<Vec<Rc<Step>>>;

/// How many `glPushMatrix` and how many loops were open. The transforms of one view have the same nesting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nesting {
    pub pushes: usize,
    pub loops: usize,
}

/// A call as it was made at one moment.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub call: Call,
    pub nesting: Nesting,
    /// It is part of a matrix that the program calls its view.
    pub is_view: Cell<bool>,
    /// The variable that first held it.
    pub label: OnceCell<String>,
}

impl Step {
    pub fn new(call: Call, nesting: Nesting) -> Rc<Self> {
        Rc::new(Self { call, nesting, is_view: Cell::new(false), label: OnceCell::new() })
    }

    pub fn opaque(span: Span, nesting: Nesting) -> Rc<Self> {
        Self::new(Call::bare(Op::Opaque, [], span), nesting)
    }
}

/// left · right. The end of an overlong chain is replaced by one unknown factor.
pub fn product(left: &[Rc<Step>], right: &[Rc<Step>]) -> Chain {
    let mut steps = [left, right].concat();
    if steps.len() > MAX_CHAIN {
        steps.truncate(MAX_CHAIN);
        steps[MAX_CHAIN - 1] = Step::opaque(steps[MAX_CHAIN - 1].call.span, Nesting::default());
    }
    Rc::new(steps)
}
