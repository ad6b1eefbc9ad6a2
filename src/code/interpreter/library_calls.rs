//! Matches a call against the libraries' rows.

use std::f64::consts::PI;
use std::rc::Rc;

use super::{Arg, Interpreter, Invocation, Usage, Value};
use crate::code::calls::{
    Argument, Call, Entry, GENERIC, GLU, Number, Op, Row, Step, THREE, WINDOWS, arguments_of, gl_matrix_of,
    is_close, product,
};
use crate::code::source::{is_among, mentions};
use crate::code::syntax::{Kind, Node};
use crate::pipeline::Mat4;

/// A call that fits a row.
struct Match<'n, 'a> {
    call: Call,
    /// The matrix that it is multiplied onto.
    onto: Option<Value>,
    out: Option<&'n Node<'a>>,
}

/// Keyword arguments in the row's order, and a size given as a pair as two numbers.
fn arranged<'n, 'a>(call: &Invocation<'n, 'a>, row: &Row) -> Vec<Arg<'n, 'a>> {
    let (mut args, labelled) = call.args.iter().cloned().partition::<Vec<Arg>, _>(|arg| arg.label.is_empty());
    for word in arguments_of(row.2).skip(args.len()).filter(|_| !labelled.is_empty()) {
        let words = match word {
            "fovy" => "fov",
            "at" => "target center",
            other => other,
        };
        args.extend(labelled.iter().find(|arg| mentions(arg.label, words)).cloned());
    }
    if row.1 == Op::Window && call.name == "set_mode" {
        return (0..2).map(|at| Arg::plain(call.value(0).item(at))).collect();
    }
    args
}

fn fit<'n, 'a>(call: &Invocation<'n, 'a>, (library, row): Entry) -> Option<Match<'n, 'a>> {
    let &(_, op, layout) = row;
    let mut args = arranged(call, row);
    let width = |word: &str| op.slots(word).len().max(1);
    let packed = arguments_of(layout).count();
    let spread = arguments_of(layout).map(width).sum::<usize>();
    if args.iter().any(|arg| arg.is_open_spread) {
        args = vec![Arg::plain(Value::Unknown); packed];
    }
    let is_spread = args.len() == spread;
    if !is_spread && args.len() != packed && !(layout.ends_with("...") && args.len() > packed) {
        return None;
    }
    let blank = Call::bare(op, vec![None; op.size()], call.node.span);
    let mut made = Call { callee: call.callee.span, library, row: *row, storage: library.storage, ..blank };
    let argument = |value: &Value, arg: &Arg, is_in_vector: bool| Argument {
        number: value.number(),
        span: arg.node.map(|node| node.span),
        is_in_vector,
    };
    let mut rest = args.iter();
    let mut onto = None;
    let mut out = None;
    for word in arguments_of(layout) {
        let slots = op.slots(word);
        if slots.len() == 3 && !is_spread {
            let arg = rest.next().filter(|arg| !matches!(arg.value, Value::Number(_) | Value::Matrix(_)))?;
            for (at, slot) in slots.enumerate() {
                made.arguments[slot] = argument(&arg.value.item(at), arg, true);
            }
        } else if !slots.is_empty() {
            for slot in slots {
                let arg =
                    rest.next().filter(|arg| !matches!(arg.value, Value::List(_) | Value::Matrix(_)))?;
                made.arguments[slot] = argument(&arg.value, arg, false);
                if width(word) == 3 && arg.vector.is_some() {
                    made.arguments[slot].span = arg.vector;
                    made.arguments[slot].is_in_vector = true;
                }
            }
        } else {
            let other = rest.next()?;
            let is_no_matrix =
                other.value.number().is_some() || other.value.items().is_some_and(|all| all.len() == 3);
            if is_no_matrix && is_among(word, "in out both") {
                return None;
            }
            if word == "over" {
                let aspect = made.value(1).zip(other.value.float()).and_then(|(w, h)| Number::real(w / h));
                made.arguments[1] = Argument::computed(aspect);
            }
            onto = if is_among(word, "in both") { Some(other.value.clone()) } else { onto };
            out = if is_among(word, "out both") { other.node } else { out };
        }
    }
    for (word, fixed) in layout.split(' ').filter_map(|word| word.split_once('=')) {
        made.arguments[op.slots(word).start].number = fixed.parse().ok().and_then(Number::real);
    }
    for axis in (0..3).filter(|_| is_among("dir", layout)) {
        let at = made.value(axis).zip(made.value(3 + axis)).and_then(|(eye, dir)| Number::real(eye + dir));
        made.arguments[3 + axis] = Argument::computed(at);
    }
    if made.has("+self") || made.has("+set") {
        let (owner, receiver) =
            call.receiver.as_ref().filter(|(_, v)| matches!(v, Value::Matrix(_) | Value::Unknown))?;
        onto = made.has("+self").then(|| receiver.clone());
        out = Some(*owner);
    }
    if made.has("+unsure") && made.value(3) != Some(0.0) {
        made.arguments[3].number = None;
    }
    let angle = made.arguments.first().and_then(|fovy| fovy.number).filter(|_| library == &GENERIC);
    let looks_radians = angle.is_some_and(|angle| angle.is_radians || angle.value.abs() < PI);
    made.in_radians = looks_radians || made.has("+radians") || !library.radians.is_empty();
    made.is_inverted = made.has("+inverse");
    made.out = out.map(|node| node.span);
    Some(Match { call: made, onto, out })
}

impl<'a> Interpreter<'_, 'a> {
    pub fn library_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let rows = self.graph.index.rows(call.callee.owner(), call.name);
        if let Some((entry, found)) = rows.iter().find_map(|entry| Some((*entry, fit(call, *entry)?))) {
            self.check_fitted(call, &found.call, entry);
            return Some(self.apply(found));
        }
        self.check_unfitted(call, &rows);
        // OpenGL's call changes the matrix even if its arguments were not understood.
        let entry = rows.iter().find(|(library, _)| *library == &GLU)?;
        let found = fit(&Invocation { args: vec![Arg::open_spread()], receiver: None, ..*call }, *entry)?;
        Some(self.apply(found))
    }

    /// One of the file's own functions that has the name and the arguments of the usual one. Where its
    /// result could be worked out, it must have the usual one's too.
    pub fn hand_written(&mut self, call: &Invocation<'_, 'a>, result: &Value) -> Option<Value> {
        let rows = self.graph.index.rows(call.callee.owner(), call.name);
        let is_meant = |(library, _): &Entry| **library == GENERIC || library.title == "m4.js";
        let mut found = rows.into_iter().filter(is_meant).find_map(|entry| fit(call, entry))?;
        let own = self.chain_of(result, call.node.span);
        let times = |product: Mat4, step: &Rc<Step>| Some(product * gl_matrix_of(&step.call)?);
        let matrix = own.iter().try_fold(Mat4::identity(), times).filter(|_| !own.is_empty());
        if let Some((matrix, usual)) = matrix.zip(gl_matrix_of(&found.call)) {
            found.call.is_transposed = !is_close(&matrix, &usual);
            found.call.storage = own[0].call.storage;
            (!found.call.is_transposed || is_close(&matrix.transpose(), &usual)).then_some(())?;
        }
        Some(self.apply(found))
    }

    /// cgmath's `PerspectiveFov { fovy, aspect, near, far }`.
    pub fn perspective_from_fields(&mut self, node: &Node<'a>, object: usize, fields: &[Node<'a>]) -> Value {
        let args = fields.iter().filter_map(|field| {
            let Kind::Labelled(label, value) = &field.kind else { return None };
            Some(Arg { node: Some(&**value), label, ..Arg::plain(self.field(object, label)?) })
        });
        let call =
            Invocation { node, callee: node, name: "perspective", receiver: None, args: args.collect() };
        self.library_call(&call).unwrap_or_default()
    }

    fn apply(&mut self, Match { call, onto, out }: Match<'_, 'a>) -> Value {
        let Call { library, op, span, .. } = call;
        if library == &WINDOWS {
            self.set_size(call);
            return Value::Unknown;
        }
        self.gl.made += 1;
        self.gl.has_projected |= op.is_projection();
        self.gl.has_perspective |= op.is_perspective();
        self.gl.has_looked |= op == Op::LookAt;
        self.trace.reached.insert(span.start);
        if library == &THREE {
            return self.new_camera(call);
        }
        let step = Step::new(call, self.gl.nesting());
        if library == &GLU {
            self.gl.multiply(&[step]);
            return Value::Null;
        }
        let onto = onto.map_or_else(Rc::default, |onto| self.chain_of(&onto, span));
        let chain = product(&onto, &[step]);
        if op.is_projection() || op == Op::LookAt {
            self.trace_use(&chain, "", Usage::Made);
        }
        self.write_result(out.zip(out), Value::Matrix(chain))
    }
}
