//! What a program did with its matrices, its viewport and its window.

use std::collections::HashSet;
use std::rc::Rc;

use crate::code::calls::{Call, Chain};
use crate::code::source::Span;
use crate::pipeline::Vec3;

/// What was done with a matrix. The later the variant, the likelier that it makes the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    Made,
    Kept,
    /// Sent to a shader, or current during a call that may draw.
    Sent,
    Drawn,
}

/// A matrix that the program did something with.
#[derive(Clone, Debug)]
pub struct MatrixUse {
    pub chain: Chain,
    /// The name of the variable or the uniform.
    pub name: String,
    pub usage: Usage,
    /// It is the whole of P · V · M, as the two matrix stacks hold it.
    pub is_mvp: bool,
    /// How many times the program had drawn.
    pub draws: usize,
}

/// What the program did.
#[derive(Default)]
pub struct Trace {
    pub uses: Vec<MatrixUse>,
    /// The viewport at each drawing, and at the end.
    pub viewports: Vec<Option<Rc<Call>>>,
    pub window: Option<Rc<Call>>,
    /// Where the calls begin that made a matrix.
    pub reached: HashSet<usize>,
    /// Conditions that could not be worked out and were taken as true, each with its branch.
    pub assumed: Vec<[Span; 2]>,
    /// Calls into other files that may have changed a matrix stack.
    pub external_calls: Vec<Span>,
    /// The program leaves its set-up or its resizing to another file.
    pub starts_elsewhere: bool,
    /// The position given to a camera class of another file.
    pub eye_hint: Option<Vec3>,
    pub steps: usize,
    pub hit_limit: bool,
}
