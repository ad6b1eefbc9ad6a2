//! What the reader knows about a value.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::libraries::{Library, Op, Row, UNNAMED};
use super::source::{Span, is_among};
use super::syntax::Type;
use crate::pipeline::Vec3;

/// Longer lists are geometry, not cameras.
const LONGEST_LIST: usize = 64;
const LONGEST_CHAIN: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub is_whole: bool,
    pub is_unsigned: bool,
    /// It went through `radians` or has π in it.
    pub is_radians: bool,
    /// What it would be if no division had dropped a remainder.
    pub exact: f64,
    /// The first division that did: the whole of it, and its left side.
    pub truncated: Option<[Span; 2]>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Unknown,
    Nothing,
    Number(Number),
    Text(Rc<str>),
    List(Rc<List>),
    /// A product of matrices, from left to right. It is empty for the identity.
    Matrix(Chain),
    /// The scope that holds its fields.
    Object(usize),
    /// The function and the scope that it was made in.
    Function(usize, usize),
}

/// Names that share one of these share the list, as they do in Python and JavaScript.
#[derive(Debug, PartialEq)]
pub struct List {
    items: Vec<Value>,
    /// A list or a tuple as the language has it, and not a library's vector or array.
    pub is_plain: bool,
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

pub type Chain = Rc<Vec<Rc<Step>>>;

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
#[derive(Clone, Debug, PartialEq)]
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
    pub row: &'static Row,
    pub in_radians: bool,
    pub is_inverted: bool,
}

/// How many `glPushMatrix` and how many loops were open. The transforms of one view share a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Level {
    pub pushes: usize,
    pub loops: usize,
}

/// A call as it was made at one moment.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub call: Call,
    pub level: Level,
    /// It is part of a matrix that the program calls its view.
    pub is_view: Cell<bool>,
    /// The variable that first held it.
    pub label: OnceCell<String>,
}

impl Number {
    pub fn new(value: f64, is_whole: bool) -> Self {
        Self { value, is_whole, is_unsigned: false, is_radians: false, exact: value, truncated: None }
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { value: change(self.value), exact: change(self.exact), ..self }
    }

    /// `None` for what is not a finite number.
    pub fn real(value: f64) -> Option<Self> {
        value.is_finite().then(|| Self::new(value, false))
    }
}

/// What is not a finite number is unknown.
impl From<Option<Number>> for Value {
    fn from(number: Option<Number>) -> Self {
        number.filter(|number| number.value.is_finite()).map_or(Self::Unknown, Self::Number)
    }
}

impl Value {
    pub fn real(value: f64) -> Self {
        Number::real(value).into()
    }

    pub fn whole(value: f64) -> Self {
        Some(Number::new(value, true)).into()
    }

    pub fn truth(is_true: bool) -> Self {
        Self::whole(f64::from(u8::from(is_true)))
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list_of(items.into_iter().collect(), false)
    }

    pub fn list_of(items: Vec<Self>, is_plain: bool) -> Self {
        let list = Self::List(Rc::new(List { items, is_plain }));
        if list.weight() > LONGEST_LIST { Self::Unknown } else { list }
    }

    pub fn reals(values: impl IntoIterator<Item = f64>) -> Self {
        Self::list(values.into_iter().map(Self::real))
    }

    pub fn vector(vector: Option<Vec3>) -> Self {
        vector.map_or(Self::Unknown, |vector| Self::reals(vector.iter().copied()))
    }

    /// A list's items, or else the value alone.
    pub fn spread(&self) -> &[Self] {
        self.items().unwrap_or(std::slice::from_ref(self))
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Matrix(_))
    }

    fn weight(&self) -> usize {
        1 + self.items().map_or(0, |items| items.iter().map(Self::weight).sum())
    }

    pub fn number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub fn float(&self) -> Option<f64> {
        self.number().map(|number| number.value)
    }

    pub fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Self::List(list) if list.is_plain)
    }

    pub fn item(&self, index: usize) -> Self {
        self.items().and_then(|items| items.get(index)).cloned().unwrap_or_default()
    }

    pub fn floats(&self) -> Option<Vec<f64>> {
        self.items()?.iter().map(Self::float).collect()
    }

    pub fn is_true(&self) -> Option<bool> {
        match self {
            Self::Unknown => None,
            Self::Nothing => Some(false),
            Self::Number(number) => Some(number.value != 0.0),
            Self::Text(text) => Some(!text.is_empty()),
            Self::List(items) => (!items.is_empty()).then_some(true),
            Self::Matrix(_) | Self::Object(_) | Self::Function(..) => Some(true),
        }
    }

    /// The value in a variable of that type, or after a cast to it.
    pub fn converted(self, to: Type) -> Self {
        match (self, to) {
            (other, Type::Any) => other,
            (Self::Number(n), Type::Real) => {
                Self::Number(Number { is_whole: false, is_unsigned: false, ..n })
            }
            // It wraps around, at a size that the text need not state.
            (Self::Number(number), Type::Unsigned) if number.value <= -1.0 => Self::Unknown,
            (Self::Number(n), _) => Self::Number(Number {
                is_whole: true,
                is_unsigned: to == Type::Unsigned,
                ..n.map(f64::trunc)
            }),
            (Self::List(items), _) => Self::list(items.iter().map(|item| item.clone().converted(to))),
            (other, _) => other,
        }
    }
}

impl Argument {
    /// A number that is not written in the call.
    pub fn computed(number: Option<Number>) -> Self {
        Self { number, ..Self::default() }
    }
}

impl Default for Call {
    fn default() -> Self {
        Self {
            op: Op::Opaque,
            arguments: Vec::new(),
            span: Span::default(),
            callee: Span::default(),
            out: None,
            library: &UNNAMED,
            row: &("", Op::Opaque, ""),
            in_radians: false,
            is_inverted: false,
        }
    }
}

impl Call {
    /// A matrix that no library call made.
    pub fn bare(op: Op, numbers: impl IntoIterator<Item = Option<Number>>, span: Span) -> Self {
        let arguments = numbers.into_iter().map(Argument::computed).collect();
        Self { op, arguments, span, callee: span, ..Self::default() }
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

impl Step {
    pub fn new(call: Call, level: Level) -> Rc<Self> {
        Rc::new(Self { call, level, is_view: Cell::new(false), label: OnceCell::new() })
    }

    pub fn opaque(span: Span, level: Level) -> Rc<Self> {
        Self::new(Call::bare(Op::Opaque, [], span), level)
    }
}

/// left · right. What goes beyond any sensible length is forgotten, and marked so.
pub fn product(left: &[Rc<Step>], right: &[Rc<Step>]) -> Chain {
    let mut steps = [left, right].concat();
    if steps.len() > LONGEST_CHAIN {
        steps.truncate(LONGEST_CHAIN);
        steps[LONGEST_CHAIN - 1] = Step::opaque(steps[LONGEST_CHAIN - 1].call.span, Level::default());
    }
    Rc::new(steps)
}
