//! A product of matrices, kept as the calls that made its factors.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Call, Op, Storage, as_frustum};
use crate::code::source::Span;

const MAX_CHAIN: usize = 32;

pub type Chain = Rc<Vec<Rc<Step>>>;

/// How many `glPushMatrix` and how many loops were open. The transforms of one view have the same nesting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nesting {
    pub pushes: usize,
    pub loops: usize,
    pub moment: Moment,
}

/// How far the program has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Moment {
    /// Up to the end of the first frame.
    #[default]
    Start,
    /// The window is given another shape.
    Resize,
    SecondFrame,
}

/// A call as it was made at one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub call: Call,
    pub nesting: Nesting,
    /// It is part of a matrix that the program calls its view.
    pub is_view: Cell<bool>,
    /// It is written out, and the program uses it as its projection.
    pub is_own_projection: Cell<bool>,
    /// The variable that first held it.
    pub label: OnceCell<String>,
}

impl Step {
    pub fn new(call: Call, nesting: Nesting) -> Rc<Self> {
        Rc::new(Self {
            call,
            nesting,
            is_view: Cell::new(false),
            is_own_projection: Cell::new(false),
            label: OnceCell::new(),
        })
    }

    pub fn is_projection(&self) -> bool {
        self.call.op.is_projection() || self.is_own_projection.get()
    }

    pub fn opaque(span: Span, nesting: Nesting) -> Rc<Self> {
        Self::new(Call::bare(Op::Opaque, [], span), nesting)
    }

    /// The step with a change to its call.
    pub fn changed(&self, change: impl FnOnce(&mut Call)) -> Rc<Self> {
        let mut call = self.call.clone();
        change(&mut call);
        Rc::new(Self { call, ..self.clone() })
    }
}

/// Takes a matrix as the projection, if it is one that is written out in full.
pub fn mark_projection(chain: &[Rc<Step>]) {
    if let [only] = chain {
        only.is_own_projection.set(only.call.op == Op::Literal && only.call.values().is_some());
    }
}

/// How the factors are stored, if all agree on that. One that could not be worked out has no say.
pub fn storage_of(chain: &[Rc<Step>]) -> Option<Storage> {
    let known = chain.iter().filter(|step| step.call.op != Op::Opaque).map(|step| step.call.storage);
    known.reduce(|one, other| match (one, other) {
        _ if one == other => one,
        _ if one.is_array() && other.is_array() => Storage::ArrayClass,
        _ => Storage::Unknown,
    })
}

/// The factors in the other order, each transposed.
pub fn transposed(chain: &[Rc<Step>]) -> Chain {
    let transpose = |call: &mut Call| match call.op {
        Op::Literal => {
            call.arguments = (0..16).map(|at| call.arguments[at % 4 * 4 + at / 4]).collect();
            *call = as_frustum(call).unwrap_or_else(|| call.clone());
        }
        _ => call.is_transposed = !call.is_transposed,
    };
    Rc::new(chain.iter().rev().map(|step| step.changed(transpose)).collect())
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
