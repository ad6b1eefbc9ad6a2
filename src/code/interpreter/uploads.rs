//! The matrices that a program hands to its shaders.

use std::rc::Rc;

use super::functions::Arg;
use super::matrices::{has_own_numbers, is_unknown_view};
use super::{Interpreter, Invocation, Upload, Usage, Value};
use crate::code::calls::{Storage, storage_of, transposed};
use crate::code::source::{mentions, names};
use crate::code::syntax::{Kind, Node};

/// The variable in `value_ptr(view)`, `view.elements` or `&view[0][0]`.
fn variable_of<'a>(mut node: Option<&Node<'a>>) -> &'a str {
    while let Some(Kind::Call(callee, arguments)) = node.map(|node| &node.kind) {
        // In `view.astype("f4")` it stands before the call.
        let argument = arguments.last().filter(|last| !matches!(last.kind, Kind::Text(_)));
        node = argument.or(callee.children().first().copied());
    }
    let name = node.map_or("", |node| if node.name() == "elements" { node.owner() } else { node.name() });
    if name == "glm" { "" } else { name }
}

impl<'a> Interpreter<'_, 'a> {
    pub fn trace_upload(&mut self, call: &Invocation<'_, 'a>) {
        let matrix = call.args.iter().rfind(|arg| arg.value.is_matrix());
        let Some(data) = matrix.or(call.args.last()) else { return };
        if let Value::Object(record) = data.value {
            return self.upload_fields(call, record);
        }
        let is_gl = mentions(call.name, "uniformmatrix4") && call.args.len() >= 3;
        let flag = is_gl.then(|| &call.args[call.args.len() - 2]);
        let written = call.receiver.as_ref().map(|(_, to)| to).filter(|to| matches!(to, Value::Uniform(_)));
        let transposes = flag.and_then(|flag| flag.value.is_true()).or(written.map(|_| false));
        let mut values = written.into_iter().chain(call.args.iter().map(|arg| &arg.value));
        let uniform = values.find_map(|value| match value {
            Value::Uniform(name) | Value::Text(name) => Some(name.clone()),
            _ => None,
        });
        let is_other_data = !is_gl && (call.name.starts_with("gl") || call.callee.owner() == "gl");
        if data.value.is_matrix() || !is_other_data {
            self.upload(call, data, uniform, transposes, flag);
        }
    }

    /// `setUniforms(program, { u_view: view })`.
    fn upload_fields(&mut self, call: &Invocation<'_, 'a>, record: usize) {
        let mut names: Vec<&str> = self.scopes[record].slots.keys().copied().collect();
        names.sort_unstable();
        self.spend(names.len());
        self.upload(call, &Arg::plain(Value::Unknown), None, None, None);
        for name in names {
            let field = Arg::plain(self.read(record, name));
            if field.value.is_matrix() && self.scopes[record].class.is_none() {
                self.upload(call, &field, Some(name.into()), None, None);
            }
        }
    }

    /// Whether the file's shaders put the vertex on the left of this uniform, if that can be told.
    fn is_transposed_by_shader(&self, uniform: Option<&str>) -> Option<bool> {
        let all = self.program.shaders.iter().flat_map(|shader| &shader.vertex.matrices);
        let mut ways =
            all.filter(|(name, _)| uniform.is_none_or(|uniform| uniform == name)).map(|used| used.1);
        let first = ways.next().unwrap_or(false);
        (ways.all(|way| way == first) && (uniform.is_some() || !first)).then_some(first)
    }

    fn upload(
        &mut self,
        call: &Invocation<'_, 'a>,
        data: &Arg<'_, 'a>,
        uniform: Option<Rc<str>>,
        transposes: Option<bool>,
        flag: Option<&Arg>,
    ) {
        let span = call.node.span;
        let mut chain = self.chain_of(&data.value, span);
        let storage = storage_of(&chain);
        let turns = transposes.zip(self.is_transposed_by_shader(uniform.as_deref())).map(|(a, b)| a != b);
        let turns = turns.filter(|_| storage != Some(Storage::Unknown));
        match turns {
            Some(true) => chain = transposed(&chain),
            None if has_own_numbers(&chain) => chain = self.chain_of(&Value::Unknown, span),
            _ => {}
        }
        let variable = variable_of(data.node);
        let is_better = |name: &&str| {
            !names::is_model_view(variable) && (names::is_model_view(name) || mentions(name, "proj"))
                || matches!(call.value(0), Value::Text(_))
        };
        let name = uniform.as_deref().filter(is_better).unwrap_or(variable);
        let is_matrix = data.value.is_matrix() || data.value.is_sixteen() && turns.is_some();
        if is_matrix || is_unknown_view(name, &data.value) {
            self.trace_use(&chain, name, Usage::Sent);
        }
        let flag = flag.and_then(|flag| flag.node).map(|node| node.span);
        let draws = self.trace.viewports.len();
        self.trace.uploads.push(Upload { uniform, chain, span, flag, is_direct: turns.is_some(), draws });
    }
}
