//! What a program did with its matrices, its viewport and its window.

use std::collections::HashSet;
use std::rc::Rc;

use crate::code::calls::{Chain, Step};
use crate::code::source::Span;
use crate::pipeline::Vec3;

/// How sure it is that a matrix makes the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Made,
    Kept,
    /// Sent to a shader, or current during a call that may draw.
    Sent,
    Drawn,
}

/// A matrix that the program did something with.
#[derive(Clone, Debug)]
pub struct Use {
    pub chain: Chain,
    /// Of the variable or the uniform.
    pub name: String,
    pub weight: Weight,
    /// It is the whole of P · V · M, as the two matrix stacks hold it.
    pub is_whole: bool,
    /// How many times the program had drawn.
    pub draws: usize,
}

/// What the program did.
#[derive(Default)]
pub struct Record {
    pub uses: Vec<Use>,
    /// The viewport at each drawing, and at the end.
    pub viewports: Vec<Option<Rc<Step>>>,
    pub window: Option<Rc<Step>>,
    /// Where the calls begin that made a matrix.
    pub reached: HashSet<usize>,
    /// Conditions that could not be worked out and were taken as true, each with its branch.
    pub assumed: Vec<[Span; 2]>,
    /// Calls into other files that may have changed a matrix stack.
    pub suspects: Vec<Span>,
    /// The program leaves its set-up or its resizing to another file.
    pub starts_elsewhere: bool,
    /// The position given to a camera class of another file.
    pub eye_hint: Option<Vec3>,
    pub steps: usize,
    pub ran_out: bool,
}
