//! Calls to functions that the file does not define.

use super::Machine;
use super::calls::Invocation;
use super::graphics::SPARE_CANVAS;
use crate::code::Language::{JavaScript, Rust};
use crate::code::arithmetic;
use crate::code::source::{is_among, mentions};
use crate::code::syntax::Kind;
use crate::code::value::Value;

impl<'a> Machine<'_, 'a> {
    /// A function that the file does not define.
    pub(super) fn foreign(&mut self, call: &Invocation<'_, 'a>) -> Value {
        let known = self
            .three_call(call)
            .or_else(|| self.library_call(call))
            .or_else(|| self.state_call(call))
            .or_else(|| self.matrix_call(call))
            .or_else(|| self.vector_call(call))
            .or_else(|| self.standard_call(call))
            .or_else(|| {
                arithmetic::function(call.callee.owner(), call.name, &call.operands(), self.language)
            });
        known.unwrap_or_else(|| {
            self.unknown_call(call);
            // A matrix library's function most likely multiplies onto the matrix that it is given.
            match call.value(0) {
                matrix @ Value::Matrix(_)
                    if is_among(call.callee.owner(), "m4 mat4 glm") && call.given.len() > 1 =>
                {
                    self.multiply(call.node, &matrix, &Value::Unknown)
                }
                _ => Value::Unknown,
            }
        })
    }

    /// The standard libraries' functions that change their arguments, or call them.
    fn standard_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let node = |at: usize| call.given.get(at)?.node;
        let receiver = call.receiver.as_ref().map(|(_, value)| value);
        match (call.name, receiver, call.value(0)) {
            ("swap", _, first) if call.given.len() == 2 => {
                self.change(node(0)?, call.value(1));
                self.change(node(1)?, first);
            }
            ("memcpy" | "memmove" | "memset", _, Value::List(_) | Value::Number(_)) => {
                self.change(node(0)?, Value::Unknown)
            }
            ("glGetIntegerv" | "glGetFloatv" | "glGetDoublev", ..) => self.change(node(1)?, Value::Unknown),
            ("update", Some(&Value::Object(object)), _)
            | ("assign", Some(Value::Unknown), Value::Object(object))
                if self.scopes[object].class.is_none() =>
            {
                for given in call.given.iter().skip(usize::from(call.name == "assign")) {
                    match given.label {
                        "" => self.merge(object, &given.value),
                        label => self.write(object, label, given.value.clone()),
                    }
                }
                return Some(Value::Object(object));
            }
            ("forEach", Some(list), Value::Function(function, scope)) => {
                self.repeat_call(function, scope, list)
            }
            // A page that has a canvas of its own makes further ones for textures and previews.
            ("createElement", ..) if self.program.words.contains("getElementById") => {
                return Some(Value::Object(self.new_scope(None, Some(SPARE_CANVAS))));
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
                (call.given.first()?.node?, &operands[usize::from(!takes_only_rest)..])
            }
            _ => return None,
        };
        let combine =
            |sign: &str| arithmetic::binary(sign, &rest[0], &rest[1], self.program, [call.node.span; 2]);
        let value = match (call.name, rest.len()) {
            ("set", 4 | 5) => Value::list(rest[1..4].to_vec()),
            ("copy", 2) => rest[1].clone(),
            ("setX" | "setY" | "setZ", 2) => {
                let entry = |at: usize| {
                    if call.name.ends_with(["X", "Y", "Z"][at]) { rest[1].clone() } else { rest[0].item(at) }
                };
                Value::list((0..3).map(entry).collect())
            }
            ("add", 2) => combine("+"),
            ("sub" | "subtract", 2) => combine("-"),
            ("scale" | "multiplyScalar", 2) => combine("*"),
            ("normalize" | "cross", _) => arithmetic::function("", call.name, rest, self.language)?,
            _ => return None,
        };
        self.change(target, value.clone());
        Some(value)
    }

    /// Nothing is known of it, so whatever it could change is forgotten.
    fn unknown_call(&mut self, call: &Invocation<'_, 'a>) {
        let callee = self.text(call.callee);
        for (at, given) in call.given.iter().enumerate() {
            if let Value::Function(function, scope) = given.value {
                let event =
                    if let Value::Text(event) = call.value(0) { event.to_string() } else { String::new() };
                self.register(&format!("{}{event}", call.name), function, scope);
            }
            let Some(node) = given.node else { continue };
            let is_address = matches!(node.kind, Kind::Unary("&", _))
                && (self.language != Rust || self.text(node).contains("mut "))
                && !mentions(callee, "imgui uniform setmat setvec buffer twadd gl.light");
            let is_output =
                at == 0 && is_among(call.callee.owner(), "vec3 vec4 mat4 quat") && call.given.len() > 1;
            match &given.value {
                Value::Matrix(_) if is_output => {
                    let changed = self.multiply(call.node, &given.value, &Value::Unknown);
                    self.change(node, changed);
                }
                Value::Matrix(_) => {}
                Value::Object(_) if is_address => {}
                _ if is_address || is_output => self.change(node, Value::Unknown),
                _ => {}
            }
        }
        let only_reads =
            mentions(call.name, "get to distance length dot index each map slice join print inver transp");
        match &call.receiver {
            Some((owner, Value::List(_))) if !only_reads && self.language != Rust => {
                self.change(owner, Value::Unknown)
            }
            Some((owner, matrix @ Value::Matrix(_))) if !only_reads && self.language != Rust => {
                let changed = self.multiply(call.node, matrix, &Value::Unknown);
                self.change(owner, changed);
            }
            _ => {}
        }
        if mentions(call.name, "camera") && self.record.eye_hint.is_none() {
            self.record.eye_hint = arithmetic::vector(&call.value(0));
        }
        self.observe(call);
    }
}
