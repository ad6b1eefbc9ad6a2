//! Matrices as values: their products, and what becomes of them.

use std::rc::Rc;

use super::{Interpreter, Invocation, MatrixUse, Multiplication, Usage, Value, arrays, builtins};
use crate::code::calls::{
    Call, Chain, Library, OLD_GL_MATRIX, Op, Step, Storage, WGPU_MATRIX, as_frustum, mark_projection,
    product, storage_of, transposed,
};
use crate::code::source::{C, Cpp, JavaScript, Python, Rust, Span, is_among, mentions, names};
use crate::code::syntax::{Kind, Node};
use crate::frame::product::Flaw;
use crate::pipeline::Mat4;

const TYPES: &str = "mat4 mat4x4 dmat4 fmat4 Mat4 DMat4 Matrix4 QMatrix4x4 Matrix44 matrix44 m4";

/// A value, and where it is written.
pub type Operand<'v> = (&'v Value, Span);

/// It has an array that was written out. Which way round that is meant shows only where it is sent.
pub fn has_own_numbers(chain: &Chain) -> bool {
    chain.iter().any(|step| step.call.storage == Storage::Array && step.call.row.0.is_empty())
}

/// Gives a name to the factors that have none yet.
fn name_steps(chain: &Chain, name: &str) {
    if mentions(name, "proj persp ortho") && !mentions(name, "view inv") && !names::is_secondary(name) {
        mark_projection(chain);
    }
    for step in chain.iter().filter(|_| !name.is_empty()) {
        step.label.get_or_init(|| name.chars().take(64).collect());
        step.is_view.set(step.is_view.get() || names::is_view(name));
    }
}

impl<'a> Interpreter<'_, 'a> {
    pub fn chain_of(&self, value: &Value, span: Span) -> Chain {
        let storage = if self.language == Python { Storage::Array } else { Storage::Columns };
        match if value.is_matrix() { value.clone() } else { self.literal(value, storage, span) } {
            Value::Matrix(chain) => chain,
            _ => Chain::default(),
        }
    }

    /// OpenGL takes the numbers in the order of memory, however they are grouped.
    pub fn literal(&self, value: &Value, storage: Storage, span: Span) -> Value {
        let entries = value.spread().iter().flat_map(Value::spread).map(Value::number);
        let step = if value.is_sixteen() && entries.clone().any(|entry| entry.is_some()) {
            let call = Call { storage, ..Call::bare(Op::Literal, entries, span) };
            Step::new(as_frustum(&call).unwrap_or(call), self.gl.nesting())
        } else {
            Step::opaque(span, self.gl.nesting())
        };
        Value::Matrix(Rc::new(vec![step]))
    }

    /// The matrix times one that is not known.
    pub fn obscured(&self, matrix: &Value, span: Span) -> Value {
        Value::Matrix(product(&self.chain_of(matrix, span), &self.chain_of(&Value::Unknown, span)))
    }

    /// `left op right`, where a side is a matrix. `op` is `*`, or `@` for a product of NumPy's.
    pub fn multiply(&mut self, node: &Node, op: &str, operands: [Operand; 2]) -> Value {
        let [left, right] = operands.map(|(value, _)| value);
        let is_vector = |value: &Value| value.items().is_some_and(|all| all.len() <= 4) && !value.is_square();
        if is_vector(left) || is_vector(right) {
            let [left, right] = [left, right].map(arrays::as_array);
            return builtins::array_product(&left, &right).filter(|_| op == "@").unwrap_or_default();
        }
        // Some libraries store a list of 16 by rows, so it counts only where the call says which.
        let is_told = |value: &Value| match self.language {
            Python => value.is_square(),
            JavaScript => !value.is_square() && self.program.words.contains("mat4"),
            _ => false,
        };
        let [first, mut second] = operands.map(|(value, span)| {
            let chain = self
                .chain_of(if value.is_matrix() || is_told(value) { value } else { &Value::Unknown }, span);
            let written = self.program.text.get(span.start..span.end).unwrap_or_default();
            let is_name = written.chars().take(65).all(|c| c.is_alphanumeric() || c == '_');
            if is_told(value) || !value.is_matrix() && is_name && names::is_view(written) {
                name_steps(&chain, written.split('(').next().unwrap_or_default());
            }
            chain
        });
        let storages = [&first, &second].map(|chain| storage_of(chain));
        let is_reversed = op == "@" && storage_of(&product(&first, &second)).is_some_and(Storage::is_array);
        if op == "*" && storages == [Some(Storage::Array); 2] {
            let spoil = |step: &Rc<Step>| step.changed(|call| call.flaw = Some(Flaw::Elementwise));
            second = Rc::new(second.iter().map(spoil).collect());
        }
        let chain = if is_reversed { product(&second, &first) } else { product(&first, &second) };
        let operands = [(operands[0].1, first), (operands[1].1, second)];
        self.trace.multiplications.push(Multiplication { span: node.span, operands });
        let is_mixed = storage_of(&chain) == Some(Storage::Unknown);
        let hide = |step: &Rc<Step>| match step.call.storage {
            Storage::Array if is_mixed => Step::opaque(step.call.span, step.nesting),
            _ => step.clone(),
        };
        Value::Matrix(Rc::new(chain.iter().map(hide).collect()))
    }

    pub fn trace_use(&mut self, chain: &Chain, name: &str, usage: Usage) {
        self.spend(chain.len());
        let name: String = name.chars().take(64).collect();
        name_steps(chain, &name);
        let draws = self.trace.viewports.len();
        self.trace.uses.push(MatrixUse { chain: chain.clone(), name, usage, is_mvp: false, draws });
    }

    /// Records a value that is given a name.
    pub fn trace_binding(&mut self, name: &str, value: &Value, source: &Node<'a>) {
        let camera = value.object().and_then(|object| self.cameras.get_mut(&object));
        if let Some(camera) = camera.filter(|camera| camera.name.is_empty()) {
            camera.name = name.to_owned();
        }
        let is_call = matches!(source.kind, Kind::Call(..));
        let is_unknown =
            is_call && is_unknown_view(name, value) && !mentions(self.text(source), "uniform location");
        if matches!(value, Value::Matrix(chain) if !has_own_numbers(chain)) || is_unknown {
            self.trace_use(&self.chain_of(value, source.span), name, Usage::Kept);
        }
    }

    /// Identities, copies, products and inverses, under each library's names.
    pub fn matrix_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let (value, out) = self
            .constructed(call)
            .map(|value| (value, None))
            .or_else(|| self.multiplied(call))
            .or_else(|| self.derived(call))?;
        Some(self.write_result(out.zip(Some(call.node)), value))
    }

    /// What a matrix holds in C or C++ if it is given nothing, unless that is the identity.
    fn uninitialised(&self, span: Span) -> Option<Value> {
        let has = |word: &str| self.program.words.contains(word);
        // A member is left to a constructor, which may be in another file.
        let is_member = self.scopes[self.scope].class.is_some();
        let flaw = (!is_member && (has("glm") || has("cglm"))).then_some(Flaw::Uninitialised);
        let call = Call { flaw, ..Call::bare(Op::Opaque, [], span) };
        let is_identity = has("GLM_FORCE_CTOR_INIT") || has("QMatrix4x4");
        let chain = Rc::new(vec![Step::new(call, self.gl.nesting())]);
        (matches!(self.language, C | Cpp) && !is_identity).then_some(Value::Matrix(chain))
    }

    fn constructed(&self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let owner = call.callee.owner();
        let name = call.name;
        let span = call.node.span;
        let operands = call.operands();
        let has = |word: &str| self.program.words.contains(word);
        let identity = Value::Matrix(Chain::default());
        let is_new = name == "new" && is_among(owner, TYPES);
        let is_glm_type = name == "mat4" && self.language != JavaScript && has("glm");
        let is_nalgebra = has("nalgebra") || has("nalgebra_glm");
        let by_rows = self.language == Rust && is_nalgebra && !has("cgmath") && (is_new || is_glm_type);
        let by_columns = is_among(name, "fromValues from_column_slice from_cols from_cols_array make_mat4")
            || is_glm_type && self.language != Rust
            || is_new && has("cgmath") && !is_nalgebra;
        let entries = if let [only] = &operands[..] { only.clone() } else { Value::list(operands.clone()) };
        let literal = |entries: &Value| self.literal(entries, Storage::Columns, span);
        let size = call.value(0);
        let is_four = size.float() == Some(4.0);
        Some(match (name, &operands[..]) {
            _ if by_columns && entries.is_sixteen() => literal(&entries),
            _ if by_rows && entries.is_sixteen() => transposed_matrix(&literal(&entries))?,
            ("identity" | "eye", [_, ..])
                if is_four && call.args[1..].iter().all(|arg| arg.value.float().is_none()) =>
            {
                arrays::square(&Mat4::identity())
            }
            ("zeros", _) if size.floats() == Some(vec![4.0; 2]) => arrays::square(&Mat4::zeros()),
            ("Float32Array", _) if size.float() == Some(16.0) => Value::reals([0.0; 16]),
            ("create", []) if owner == "mat4" && has("wgpu-matrix") => literal(&Value::reals([0.0; 16])),
            (_, []) if is_among(name, TYPES) => self.uninitialised(span).unwrap_or(identity),
            (_, [one]) if is_among(name, TYPES) && one.float() == Some(1.0) => identity,
            (_, [zero]) if is_glm_type && zero.float() == Some(0.0) => literal(&Value::reals([0.0; 16])),
            (_, [matrix @ Value::Matrix(_)]) if is_among(name, TYPES) => matrix.clone(),
            ("create" | "identity" | "create_identity" | "one", [])
                if is_among(owner, TYPES) || owner == "glm" =>
            {
                identity
            }
            // Editions of PyGLM differ in whether NumPy sees its rows or its columns.
            ("array" | "asarray", [Value::Matrix(chain), ..])
                if storage_of(chain) == Some(Storage::Columns) =>
            {
                let forget = |step: &Rc<Step>| step.changed(|call| call.storage = Storage::Unknown);
                Value::Matrix(Rc::new(chain.iter().map(forget).collect()))
            }
            _ => return None,
        })
    }

    /// Whether the destination comes last. The 2011 form of gl-matrix is told by the library's other calls.
    fn writes_last(&self, owner: &str) -> bool {
        let is_such = |library: &Library| library == &OLD_GL_MATRIX || library == &WGPU_MATRIX;
        let mut recent = self.trace.uses.iter().rev().take(64).flat_map(|used| used.chain.iter());
        owner == "m4"
            || self.program.words.contains("wgpu-matrix")
            || recent.any(|step| is_such(step.call.library))
    }

    /// A product, and the argument that it is written to.
    fn multiplied<'n>(&mut self, call: &Invocation<'n, 'a>) -> Option<(Value, Option<&'n Node<'a>>)> {
        let owner = call.callee.owner();
        let receiver = call.receiver.as_ref().filter(|(_, value)| value.is_matrix() || value.is_square());
        let receiver = receiver.map(|(node, value)| (value, Some(*node)));
        let all: Vec<_> =
            receiver.into_iter().chain(call.args.iter().map(|arg| (&arg.value, arg.node))).collect();
        let is_script = self.language == JavaScript;
        let is_mat4 = is_among(owner, "mat4 m4") && is_script;
        let has_matrix = all.iter().any(|(value, _)| value.is_matrix() || value.is_square());
        // The operator, the first of the two operands, and the destination.
        let (op, first, out) = match (call.name, all.len()) {
            ("dot" | "matmul", 2) if self.language == Python && has_matrix => ("@", 0, None),
            ("multiply", 2) if owner == "matrix44" => ("@", 0, None),
            ("multiply", 2) if is_among(owner, "np numpy") && has_matrix => ("*", 0, None),
            ("multiply" | "concat", 2) if receiver.is_some() && is_script => ("*", 0, Some(0)),
            ("multiply" | "mul", 2) if is_mat4 => ("*", 0, (!self.returns_matrices(owner)).then_some(0)),
            ("multiply" | "mul", 3) if is_mat4 && !self.writes_last(owner) => ("*", 1, Some(0)),
            ("multiply" | "mul", 3) if is_mat4 => ("*", 0, Some(2)),
            ("glm_mat4_mul", 3) => ("*", 0, Some(2)),
            ("mult" | "multiply", 2) if is_script && all[0].0.is_matrix() => ("*", 0, None),
            _ => return None,
        };
        let operand = |at: usize| (all[at].0, all[at].1.unwrap_or(call.node).span);
        let value = self.multiply(call.node, op, [operand(first), operand(first + 1)]);
        Some((value, out.and_then(|at: usize| all[at].1)))
    }

    /// The library's functions return a new matrix, unless they are given a destination last.
    pub fn returns_matrices(&self, owner: &str) -> bool {
        owner == "m4"
            || self.graph.index.rows(owner, "translation").iter().any(|(library, _)| *library == &WGPU_MATRIX)
    }

    /// A matrix that is made from one other, and the argument that it is written to.
    fn derived<'n>(&self, call: &Invocation<'n, 'a>) -> Option<(Value, Option<&'n Node<'a>>)> {
        let owner = call.callee.owner();
        let identity = Value::Matrix(Chain::default());
        let receiver = call.receiver.as_ref().map(|(node, _)| *node);
        let is_method = matches!(call.receiver, Some((_, Value::Matrix(_))));
        let first = call.node_of(0);
        let second = call.node_of(1);
        let is_script = self.language == JavaScript;
        let is_mat4 = is_among(owner, "mat4 m4") && is_script;
        let writes_last = is_mat4 && self.writes_last(owner);
        Some(match (call.name, call.operands().as_slice()) {
            ("identity", [_]) if is_mat4 => (identity, first),
            ("glm_mat4_identity" | "mat4x4_identity", [_]) => (identity, first),
            ("setIdentity" | "setToIdentity", _) => (identity, receiver),
            ("copy" | "set", [from, _]) if writes_last || is_mat4 && call.name == "set" => {
                (from.clone(), second)
            }
            ("copy", [_, from]) if is_mat4 => (from.clone(), first),
            ("glm_mat4_copy", [from, _]) => (from.clone(), second),
            ("set", [_, from]) if is_method => (from.clone(), receiver),
            ("inverse" | "invert", [Value::Matrix(chain), _]) if writes_last => (inverse(chain), second),
            ("invert", [_, Value::Matrix(chain)]) if is_mat4 => (inverse(chain), first),
            ("inverse", [Value::Matrix(chain)]) => {
                (inverse(chain), first.filter(|_| is_mat4 && !self.returns_matrices(owner)))
            }
            ("transpose", [matrix @ Value::Matrix(_)]) if !is_script => (transposed_matrix(matrix)?, None),
            _ => return None,
        })
    }

    /// Stores a matrix in a call's output argument, if it has one. The second node is the matrix's source.
    pub fn write_result(&mut self, out: Option<(&Node<'a>, &Node<'a>)>, value: Value) -> Value {
        if let Some((out, source)) = out {
            self.trace_binding(out.name(), &value, source);
            self.change(out, value.clone());
        }
        value
    }
}

/// The name is that of a view matrix, but its value is not known.
pub fn is_unknown_view(name: &str, value: &Value) -> bool {
    *value == Value::Unknown && name.len() > 1 && names::is_model_view(name)
}

/// `None` where it is not known which way round the matrix is.
pub fn transposed_matrix(matrix: &Value) -> Option<Value> {
    let Value::Matrix(chain) = matrix else { return None };
    (storage_of(chain) != Some(Storage::Unknown)).then(|| Value::Matrix(transposed(chain)))
}

fn inverse(chain: &Chain) -> Value {
    let invert = |step: &Rc<Step>| match step.call.op {
        Op::Project(_) => Step::opaque(step.call.span, step.nesting),
        _ => Step::new(Call { is_inverted: !step.call.is_inverted, ..step.call.clone() }, step.nesting),
    };
    Value::Matrix(Rc::new(chain.iter().rev().map(invert).collect()))
}
