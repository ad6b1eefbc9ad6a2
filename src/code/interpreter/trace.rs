//! What a program did with its matrices, its viewport and its window.

use std::collections::HashSet;
use std::rc::Rc;

use crate::code::calls::{Call, Chain, Library, Row};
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

/// A matrix that the program hands to a shader, or to a function that may do so.
#[derive(Clone, Debug)]
pub struct Upload {
    pub uniform: Option<Rc<str>>,
    /// As it acts on the vertex.
    pub chain: Chain,
    pub span: Span,
    /// The argument that says whether to transpose it.
    pub flag: Option<Span>,
    /// The call is OpenGL's own, so it is known which way round the matrix arrives.
    pub is_direct: bool,
    /// How many times the program had drawn.
    pub draws: usize,
}

/// OpenGL's state at a call that surely draws.
#[derive(Clone, Debug)]
pub struct Draw {
    pub projection: Chain,
    pub model_view: Chain,
    pub has_shader: bool,
    /// How many times the program had drawn.
    pub draws: usize,
}

/// A product of two matrices, and its operands as they are written.
#[derive(Clone, Debug)]
pub struct Multiplication {
    pub span: Span,
    pub operands: [(Span, Chain); 2],
}

/// A statement that does not do what it seems to.
#[derive(Clone, Debug)]
pub struct Slip {
    pub kind: SlipKind,
    pub span: Span,
    pub callee: Span,
    pub arguments: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlipKind {
    /// The call cannot take its arguments. It takes those of this layout.
    Arguments(&'static Library, &'static Row),
    /// A call of today's gl-matrix, with the destination last.
    DestinationLast,
    /// `position.set(vector)` in three.js.
    VectorForNumbers,
    /// `position.copy(x, y, z)` in three.js.
    NumbersForVector,
    /// `lookAt([x, y, z])` in three.js.
    ArrayForVector,
    /// `camera.position = …` in three.js.
    ReadOnly,
    /// GLM is given only whole numbers, and so makes a matrix of them.
    WholeNumbers,
    /// The function returns a new matrix, and nothing keeps it.
    ResultDropped,
}

/// What the program did.
#[derive(Default)]
pub struct Trace {
    pub uses: Vec<MatrixUse>,
    pub uploads: Vec<Upload>,
    pub draws: Vec<Draw>,
    pub multiplications: Vec<Multiplication>,
    pub slips: Vec<Slip>,
    /// A matrix went to a function of another file, which may do anything with it.
    pub has_lost_matrix: bool,
    /// A call into another file sounds as if it resets the matrix stack.
    pub may_reset: bool,
    /// A resize callback calls into another file, which may see to the projection.
    pub resizes_elsewhere: bool,
    /// The call that gave the viewport the window's new shape.
    pub resized: Option<Rc<Call>>,
    /// A change to a camera of three.js that no `updateProjectionMatrix` has followed, and the camera's name.
    pub stale_change: Option<(Span, String)>,
    /// The viewport at each drawing, and at the end.
    pub viewports: Vec<Option<Rc<Call>>>,
    pub window: Option<Rc<Call>>,
    /// Where the calls begin that made a matrix.
    pub reached: HashSet<usize>,
    /// Conditions that could not be worked out and were taken as true, each with its branch.
    pub assumed: Vec<[Span; 2]>,
    /// Calls into other files that may have changed a matrix stack.
    pub external_calls: Vec<Span>,
    /// One of those that comes between a look-at and the first draw.
    pub overrides_view: Option<Span>,
    /// The program leaves its set-up or its resizing to another file.
    pub starts_elsewhere: bool,
    /// The position given to a camera class of another file.
    pub eye_hint: Option<Vec3>,
    pub steps: usize,
    pub hit_limit: bool,
}
