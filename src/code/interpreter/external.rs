//! Calls to functions that the file does not define.

use super::opengl::OFFSCREEN_CANVAS;
use super::{Interpreter, Invocation, SlipKind, Value, builtins};
use crate::code::source::{C, JavaScript, Rust, is_among, mentions, names};
use crate::code::syntax::{Kind, Node};

/// How the names of methods begin that leave their vector or matrix as it is.
const READERS: &str = "get to distance length dot index forEach map slice join print reshape";

impl<'a> Interpreter<'_, 'a> {
    pub fn external_call(&mut self, call: &Invocation<'_, 'a>) -> Value {
        let owner = call.callee.owner();
        let known = self
            .three_call(call)
            .or_else(|| self.library_call(call))
            .or_else(|| self.opengl_call(call))
            .or_else(|| self.matrix_call(call))
            .or_else(|| self.vector_call(call))
            .or_else(|| self.standard_call(call))
            .or_else(|| builtins::function(owner, call.name, &call.operands(), self.language));
        known.unwrap_or_else(|| {
            self.unknown_call(call);
            // A matrix library's function most likely multiplies onto the matrix that it is given.
            let first = call.value(0);
            let multiplies = first.is_matrix() && is_among(owner, "m4 mat4 glm") && call.args.len() > 1;
            if multiplies { self.obscured(&first, call.node.span) } else { Value::Unknown }
        })
    }

    /// The standard libraries' functions that change their arguments, or call them.
    fn standard_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let receiver = call.receiver.as_ref().map(|(_, value)| value);
        match (call.name, receiver, call.value(0)) {
            ("swap", _, first) if call.args.len() == 2 => {
                self.change(call.node_of(0)?, call.value(1));
                self.change(call.node_of(1)?, first);
            }
            ("memcpy" | "memmove" | "memset", _, Value::List(_) | Value::Number(_)) => {
                self.change(call.node_of(0)?, Value::Unknown)
            }
            ("glGetIntegerv" | "glGetFloatv" | "glGetDoublev", ..) => {
                self.change(call.node_of(1)?, Value::Unknown)
            }
            ("update", Some(&Value::Object(object)), _)
            | ("assign", Some(Value::Unknown), Value::Object(object))
                if self.scopes[object].class.is_none() =>
            {
                for arg in call.args.iter().skip(usize::from(call.name == "assign")) {
                    match arg.label {
                        "" => self.merge(object, &arg.value),
                        label => self.write(object, label, arg.value.clone()),
                    }
                }
                return Some(Value::Object(object));
            }
            ("forEach", Some(list), Value::Function(function, scope)) => {
                self.run_for_each(function, scope, list)
            }
            // A page that has a canvas of its own makes further ones for textures and previews.
            ("createElement", ..) if self.program.words.contains("getElementById") => {
                return Some(Value::Object(self.new_scope(None, Some(OFFSCREEN_CANVAS))));
            }
            _ => return None,
        }
        Some(Value::Unknown)
    }

    /// The functions and methods that change a vector in place.
    fn vector_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let (owner, receiver) = call.receiver.as_ref().filter(|_| self.language == JavaScript)?;
        let operands = call.operands();
        let (target, rest) = match receiver {
            Value::List(_) => (*owner, &operands[..]),
            _ if owner.name() == "vec3" && operands.len() > 1 && call.name != "fromValues" => {
                let takes_only_rest = is_among(call.name, "set copy");
                (call.node_of(0)?, &operands[usize::from(!takes_only_rest)..])
            }
            _ => return None,
        };
        let combine = |op: &str| builtins::binary(op, &rest[0], &rest[1], self.program, [call.node.span; 2]);
        let value = match (call.name, rest.len()) {
            // The fifth is the order of a rotation's angles.
            ("set", 5) if rest[4] != Value::Text("XYZ".into()) => Value::Unknown,
            ("set", 2)
                if self.graph.is_three && rest[0].spread().len() == 3 && rest[1].spread().len() == 3 =>
            {
                self.trace_slip(SlipKind::VectorForNumbers, call.node);
                Value::Unknown
            }
            ("set", 4 | 5) => Value::list(rest[1..4].to_vec()),
            ("copy", 4) if self.graph.is_three => {
                self.trace_slip(SlipKind::NumbersForVector, call.node);
                Value::Unknown
            }
            ("copy", 2) => rest[1].clone(),
            ("setX" | "setY" | "setZ", 2) => {
                let entry =
                    |(at, axis)| if call.name.ends_with(axis) { rest[1].clone() } else { rest[0].item(at) };
                Value::list(['X', 'Y', 'Z'].into_iter().enumerate().map(entry))
            }
            ("add", 2) => combine("+"),
            ("sub" | "subtract", 2) => combine("-"),
            ("scale" | "multiplyScalar", 2) => combine("*"),
            ("normalize" | "cross", _) => builtins::function("", call.name, rest, self.language)?,
            _ => return None,
        };
        self.change(target, value.clone());
        Some(value)
    }

    /// Nothing is known of it, so whatever it could change becomes unknown.
    fn unknown_call(&mut self, call: &Invocation<'_, 'a>) {
        let callee = self.text(call.callee);
        for (at, arg) in call.args.iter().enumerate() {
            if let Value::Function(function, scope) = arg.value {
                let event =
                    if let Value::Text(event) = call.value(0) { event.to_string() } else { String::new() };
                self.register(&format!("{}{event}", call.name), function, scope);
            }
            let Some(node) = arg.node else { continue };
            let is_address = matches!(node.kind, Kind::Unary("&", _))
                && (self.language != Rust || self.text(node).contains("mut "))
                && !mentions(callee, "imgui uniform setmat setvec buffer twadd gl.light");
            let out = if self.returns_matrices(call.callee.owner()) { call.args.len() - 1 } else { 0 };
            let is_vector_library = is_among(call.callee.owner(), "vec3 vec4 mat4 quat m4 v3");
            // A destination that comes last may be left out, and an operand then stands there.
            let has_out = call.args.len() > 1 && (out == 0 || arg.value.is_matrix());
            let is_output = at == out && is_vector_library && has_out;
            let is_upload = names::is_upload(call.name);
            let may_fill = !is_upload && !mentions(call.name, "print log draw render project");
            self.trace.has_lost_matrix |= !is_upload && (arg.value.is_matrix() || arg.value.is_sixteen());
            let is_changed = match &arg.value {
                // C++ and Python seldom change a matrix that they are handed, unless a C library does.
                Value::Matrix(chain) => {
                    let is_blank = matches!(&chain[..], [only] if only.call.flaw.is_some());
                    let is_shared = matches!(self.language, C | JavaScript)
                        || call.name.starts_with("glm_")
                        || call.name.starts_with("mat4")
                        || is_address
                        || is_blank;
                    is_output || may_fill && is_shared && !is_vector_library
                }
                list if list.is_sixteen() => !is_upload && self.language != Rust,
                Value::Object(_) => is_output && !is_address,
                _ => is_output || is_address,
            };
            if is_changed {
                self.clobber(call, node, &arg.value);
            }
        }
        let only_reads = READERS.split(' ').any(|start| call.name.starts_with(start))
            || self.language != JavaScript && mentions(call.name, "inver transp");
        if let Some((owner, value @ (Value::List(_) | Value::Matrix(_)))) = &call.receiver
            && !only_reads
            && self.language != Rust
        {
            self.clobber(call, owner, value);
        }
        if mentions(call.name, "camera") && self.trace.eye_hint.is_none() {
            self.trace.eye_hint = builtins::vector(&call.value(0));
        }
        self.trace_external(call);
    }

    /// The call may have changed the value. A matrix is taken to have gained an unknown factor.
    fn clobber(&mut self, call: &Invocation, target: &Node<'a>, old: &Value) {
        let new = old.is_matrix().then(|| self.obscured(old, call.node.span));
        self.change(target, new.unwrap_or_default());
    }
}
