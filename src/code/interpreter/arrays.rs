//! Matrices as a program writes them out: NumPy's arrays, and lists of sixteen numbers.

use std::ops::Range;
use std::rc::Rc;

use super::evaluate::index_of;
use super::{Interpreter, Value};
use crate::code::calls::{Chain, Op, Step, Storage, gl_matrix_of, storage_of};
use crate::code::source::{Cpp, JavaScript, Python};
use crate::code::syntax::{Kind, Node};
use crate::pipeline::Mat4;

/// What one index picks along its axis.
enum Pick {
    One(f64),
    Slice([Option<f64>; 2]),
}

impl Pick {
    fn range(&self, length: usize) -> Option<Range<usize>> {
        let place = |at: f64| if at < 0.0 { at + length as f64 } else { at }.max(0.0) as usize;
        match *self {
            Self::One(at) => (place(at) < length).then(|| place(at)..place(at) + 1),
            Self::Slice([from, to]) => Some(from.map_or(0, place)..to.map_or(length, place).min(length)),
        }
    }
}

fn picked(array: &Value, picks: &[Pick]) -> Option<Value> {
    let Some((pick, rest)) = picks.split_first() else { return Some(array.clone()) };
    let items = array.items()?;
    let parts: Option<Vec<Value>> =
        items.get(pick.range(items.len())?)?.iter().map(|i| picked(i, rest)).collect();
    match pick {
        Pick::One(_) => parts?.pop(),
        Pick::Slice(_) => Some(Value::list_of(parts?, array.is_plain())),
    }
}

fn dimensions(value: &Value) -> usize {
    value.items().and_then(<[Value]>::first).map_or(0, |first| 1 + dimensions(first))
}

/// The array with a part replaced. A value of fewer dimensions is repeated to fill the part.
fn replaced(array: &Value, picks: &[Pick], value: &Value) -> Option<Value> {
    let Some(items) = array.items() else { return picks.is_empty().then(|| value.clone()) };
    let (pick, rest) = picks.split_first().unwrap_or((&Pick::Slice([None; 2]), &[]));
    let range = pick.range(items.len())?;
    let is_spread = matches!(pick, Pick::Slice(_)) && dimensions(value) == dimensions(&picked(array, picks)?);
    if is_spread && value.items()?.len() != range.len() {
        return None;
    }
    let mut items = items.to_vec();
    for (count, at) in range.enumerate() {
        items[at] = replaced(&items[at], rest, &if is_spread { value.item(count) } else { value.clone() })?;
    }
    Some(Value::list_of(items, array.is_plain()))
}

/// Four lists of four, in the order of memory.
pub fn square(matrix: &Mat4) -> Value {
    Value::list(matrix.as_slice().chunks(4).map(|column| Value::reals(column.iter().copied())))
}

/// A product's entries, if all are known.
fn entries(chain: &Chain) -> Option<Value> {
    let times = |product: Mat4, step: &Rc<Step>| Some(product * gl_matrix_of(&step.call)?);
    chain.iter().try_fold(Mat4::identity(), times).as_ref().map(square)
}

/// A product of arrays as the array that it is. Anything else stays as it is.
pub fn as_array(value: &Value) -> Value {
    match value {
        Value::Matrix(chain) if storage_of(chain) == Some(Storage::Array) => {
            entries(chain).unwrap_or_default()
        }
        other => other.clone(),
    }
}

impl<'a> Interpreter<'_, 'a> {
    pub fn has_slices(index: &Node) -> bool {
        matches!(index.kind, Kind::List(_) | Kind::Binary(":", ..))
    }

    fn picks(&mut self, index: &Node<'a>) -> Option<Vec<Pick>> {
        let all = if let Kind::List(all) = &index.kind { &all[..] } else { std::slice::from_ref(index) };
        let pick = |index: &Node<'a>| {
            let Kind::Binary(":", from, to) = &index.kind else {
                return self.evaluate(index).float().map(Pick::One);
            };
            let [from, to] = [from, to].map(|bound| match self.evaluate(bound) {
                Value::Null => Some(None),
                other => other.float().map(Some),
            });
            Some(Pick::Slice([from?, to?]))
        };
        all.iter().map(pick).collect()
    }

    /// `array[:3, 3]`.
    pub fn slice(&mut self, array: &Node<'a>, index: &Node<'a>) -> Option<Value> {
        picked(&as_array(&self.evaluate(array)), &self.picks(index)?)
    }

    /// The array after `array[:3, 3] = value`.
    pub fn with_slice(&mut self, array: &Value, index: &Node<'a>, value: &Value) -> Option<Value> {
        replaced(array, &self.picks(index)?, value)
    }

    /// `matrix[3][2] = value` in GLM and `matrix[14] = value` in gl-matrix, on a matrix that no camera's call made.
    pub fn store_entry(&mut self, target: &Node<'a>, value: &Value) -> Option<()> {
        let Kind::Index(outer, last) = &target.kind else { return None };
        let has_glm = matches!(self.language, Cpp | Python) && self.program.words.contains("glm");
        let (whole, column) = match &outer.kind {
            Kind::Index(whole, column) if has_glm => (whole, Some(column)),
            Kind::Name(_) if self.language == JavaScript && self.program.words.contains("mat4") => {
                (outer, None)
            }
            _ => return None,
        };
        let Value::Matrix(chain) = self.evaluate(whole) else { return None };
        chain.iter().all(|step| step.call.op == Op::Literal).then_some(())?;
        let first = column.map_or(Some(0), |column| index_of(&self.evaluate(column)))?;
        let at = first.checked_mul(4)?.checked_add(index_of(&self.evaluate(last))?)?;
        let mut all: Vec<Value> = entries(&chain)?.spread().iter().flat_map(Value::spread).cloned().collect();
        *all.get_mut(at)? = value.clone();
        let changed = self.literal(&Value::list(all), Storage::Columns, target.span);
        self.write_result(Some((whole, target)), changed);
        Some(())
    }
}
