//! The abstract values of the interpreter.

use std::rc::Rc;

use crate::code::calls::{Chain, Number};
use crate::code::syntax::Type;
use crate::pipeline::Vec3;

/// Longer lists are geometry, not cameras.
const MAX_LIST: usize = 64;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Unknown,
    Null,
    Number(Number),
    Text(Rc<str>),
    List(Rc<List>),
    /// A product of matrices, from left to right. It is empty for the identity.
    Matrix(Chain),
    /// The location of a shader's uniform of this name.
    Uniform(Rc<str>),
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

    pub fn integer(value: f64) -> Self {
        Some(Number::new(value, true)).into()
    }

    pub fn boolean(is_true: bool) -> Self {
        Self::integer(f64::from(u8::from(is_true)))
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list_of(items.into_iter().collect(), false)
    }

    pub fn list_of(items: Vec<Self>, is_plain: bool) -> Self {
        let list = Self::List(Rc::new(List { items, is_plain }));
        if list.size() > MAX_LIST { Self::Unknown } else { list }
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

    pub fn object(&self) -> Option<usize> {
        if let Self::Object(scope) = self { Some(*scope) } else { None }
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Matrix(_))
    }

    /// Four lists of four.
    pub fn is_square(&self) -> bool {
        let has_four = |value: &Self| value.items().is_some_and(|items| items.len() == 4);
        has_four(self) && self.spread().iter().all(has_four)
    }

    /// The sixteen numbers of a matrix, in one list or in four.
    pub fn is_sixteen(&self) -> bool {
        self.is_square() || self.items().is_some_and(|all| all.len() == 16 && all[0].items().is_none())
    }

    fn size(&self) -> usize {
        1 + self.items().map_or(0, |items| items.iter().map(Self::size).sum())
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
            Self::Unknown | Self::Uniform(_) => None,
            Self::Null => Some(false),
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
                Self::Number(Number { is_integer: false, is_unsigned: false, ..n })
            }
            // It wraps around, at a size that the text need not state.
            (Self::Number(number), Type::Unsigned) if number.value <= -1.0 => Self::Unknown,
            (Self::Number(n), _) => Self::Number(Number {
                is_integer: true,
                is_unsigned: to == Type::Unsigned,
                ..n.map(f64::trunc)
            }),
            (Self::List(items), _) => Self::list(items.iter().map(|item| item.clone().converted(to))),
            (other, _) => other,
        }
    }
}
