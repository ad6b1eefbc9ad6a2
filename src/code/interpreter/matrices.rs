//! Matrices as values: their products, and what becomes of them.

use std::rc::Rc;

use super::{Interpreter, Invocation, MatrixUse, Usage, Value};
use crate::code::calls::{Call, Chain, Op, Step, as_frustum, product};
use crate::code::source::{JavaScript, Span, is_among, mentions, names};
use crate::code::syntax::{Kind, Node};

const TYPES: &str = "mat4 mat4x4 dmat4 fmat4 Mat4 DMat4 Matrix4 QMatrix4x4 Matrix44 matrix44 m4";

impl<'a> Interpreter<'_, 'a> {
    pub fn chain_of(&self, value: &Value, span: Span) -> Chain {
        if let Value::Matrix(chain) = value {
            return chain.clone();
        }
        // OpenGL takes the numbers in the order of memory, however they are grouped.
        let entries: Vec<&Value> = value.items().into_iter().flatten().flat_map(Value::spread).collect();
        let op = if entries.len() == 16 { Op::Literal } else { Op::Opaque };
        let call = Call::bare(op, entries.into_iter().map(Value::number), span);
        Rc::new(vec![Step::new(as_frustum(&call).unwrap_or(call), self.gl.nesting())])
    }

    pub fn multiply(&self, node: &Node, left: &Value, right: &Value) -> Value {
        if right.items().is_some_and(|vector| vector.len() <= 4) {
            return Value::Unknown;
        }
        // Some libraries store a list of 16 by rows, so it counts only where the call says which.
        let chain = |value: &Value| {
            self.chain_of(if value.items().is_some() { &Value::Unknown } else { value }, node.span)
        };
        Value::Matrix(product(&chain(left), &chain(right)))
    }

    pub fn trace_use(&mut self, chain: &Chain, name: &str, usage: Usage) {
        self.spend(chain.len());
        let name: String = name.chars().take(64).collect();
        for step in chain.iter().filter(|_| !name.is_empty()) {
            step.label.get_or_init(|| name.clone());
            step.is_view.set(step.is_view.get() || names::is_view(&name));
        }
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
        if value.is_matrix() || is_unknown {
            self.trace_use(&self.chain_of(value, source.span), name, Usage::Kept);
        }
    }

    /// Records the matrix that a call hands to a shader.
    pub fn trace_upload(&mut self, call: &Invocation<'_, 'a>) {
        let matrix = call.args.iter().rfind(|arg| arg.value.is_matrix());
        let Some(last) = matrix.or(call.args.last()) else { return };
        let mut node = last.node;
        while let Some(Kind::Call(callee, arguments)) = node.map(|node| &node.kind) {
            node = arguments.last().or(callee.children().first().copied());
        }
        let variable =
            node.map_or("", |node| if node.name() == "elements" { node.owner() } else { node.name() });
        let name =
            if let Value::Text(uniform) = call.value(0) { uniform.to_string() } else { variable.to_owned() };
        if last.value.is_matrix() || is_unknown_view(&name, &last.value) {
            self.trace_use(&self.chain_of(&last.value, call.node.span), &name, Usage::Sent);
        }
    }

    /// Identities, copies, products and inverses, under each library's names.
    pub fn matrix_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let owner = call.callee.owner();
        let name = call.name;
        let operands = call.operands();
        let identity = Value::Matrix(Chain::default());
        let literal = |entries: &Value| Value::Matrix(self.chain_of(entries, call.node.span));
        let times = |left: &Value, right: &Value| self.multiply(call.node, left, right);
        let receiver = call.receiver.as_ref().map(|(node, _)| *node);
        let is_method = matches!(call.receiver, Some((_, Value::Matrix(_))));
        let first = call.node_of(0);
        let is_script = self.language == JavaScript;
        let is_gl_matrix = owner == "mat4" && is_script;
        let is_matrix_type = is_among(owner, TYPES) || owner == "glm";
        let is_literal = is_among(name, "fromValues from_column_slice from_cols from_cols_array make_mat4")
            || name == "mat4" && !is_script && self.program.words.contains("glm")
            || name == "new" && is_among(owner, TYPES) && self.program.words.contains("cgmath");
        let (value, out) = match (name, operands.as_slice()) {
            (_, [entries @ Value::List(_)]) if is_literal && owner != "vec3" => (literal(entries), None),
            (_, all) if is_literal && matches!(all.len(), 4 | 16) => (literal(&Value::list(operands)), None),
            (_, []) if is_among(name, TYPES) => (identity, None),
            (_, [one]) if is_among(name, TYPES) && one.float() == Some(1.0) => (identity, None),
            (_, [matrix @ Value::Matrix(_)]) if is_among(name, TYPES) => (matrix.clone(), None),
            ("create" | "identity" | "create_identity" | "one", []) if is_matrix_type => (identity, None),
            ("identity", [_]) if is_gl_matrix => (identity, first),
            ("glm_mat4_identity" | "mat4x4_identity", [_]) => (identity, first),
            ("setIdentity" | "setToIdentity", _) => (identity, receiver),
            ("copy", [_, from]) if is_gl_matrix => (from.clone(), first),
            ("set", [from, _]) if is_gl_matrix => (from.clone(), call.args.get(1)?.node),
            ("set", [_, from]) if is_method => (from.clone(), receiver),
            ("multiply" | "concat", [a, b]) if is_method => (times(a, b), receiver),
            ("multiply" | "mul", [a, b]) if is_gl_matrix => (times(a, b), first),
            // The 2011 form, with its destination last, is told by the library's other calls.
            ("multiply" | "mul", [_, a, b]) if is_gl_matrix && !self.is_old_gl_matrix() => {
                (times(a, b), first)
            }
            ("multiply", [a, b, _]) if is_gl_matrix => (times(a, b), call.args.get(2)?.node),
            ("mult" | "multiply", [a, b]) if is_script && a.is_matrix() => (times(a, b), None),
            ("invert", [_, Value::Matrix(chain)]) if is_gl_matrix => (inverse(chain), first),
            ("inverse", [Value::Matrix(chain)]) => (inverse(chain), first.filter(|_| is_gl_matrix)),
            _ => return None,
        };
        Some(self.write_result(out.zip(Some(call.node)), value))
    }

    /// Stores a matrix in a call's output argument, if it has one. The second node is the matrix's source.
    pub fn write_result(&mut self, out: Option<(&Node<'a>, &Node<'a>)>, value: Value) -> Value {
        if let Some((out, source)) = out {
            self.trace_binding(out.name(), &value, source);
            self.change(out, value.clone());
        }
        value
    }

    fn is_old_gl_matrix(&self) -> bool {
        let recent = self.trace.uses.iter().rev().take(64);
        recent.flat_map(|used| used.chain.iter()).any(|step| step.call.library.title.ends_with("2011"))
    }
}

/// The name is that of a view matrix, but its value is not known.
fn is_unknown_view(name: &str, value: &Value) -> bool {
    *value == Value::Unknown && name.len() > 1 && names::is_model_view(name)
}

fn inverse(chain: &Chain) -> Value {
    let invert = |step: &Rc<Step>| match step.call.op {
        Op::Project(_) => Step::opaque(step.call.span, step.nesting),
        _ => Step::new(Call { is_inverted: !step.call.is_inverted, ..step.call.clone() }, step.nesting),
    };
    Value::Matrix(Rc::new(chain.iter().rev().map(invert).collect()))
}
