//! Calls of a known library that cannot do what they seem to.

use super::{Interpreter, Invocation, Slip, SlipKind, Value};
use crate::code::calls::{
    Call, Entry, GENERIC, GL_MATRIX, GLM, GLU, OLD_GL_MATRIX, ORTHO, Op, PYGLM, arguments_of,
};
use crate::code::syntax::{Kind, Node};

impl<'a> Interpreter<'_, 'a> {
    pub fn trace_slip(&mut self, kind: SlipKind, node: &Node<'a>) {
        let children = node.children();
        let Some((callee, arguments)) = children.split_first() else { return };
        let arguments = arguments.iter().map(|argument| argument.span).collect();
        if self.uncertain_branches == 0 && self.trace.slips.iter().take(16).all(|old| old.span != node.span) {
            self.trace.slips.push(Slip { kind, span: node.span, callee: callee.span, arguments });
        }
    }

    /// A statement that is only a call, where the call leaves its arguments as they are.
    pub fn check_dropped(&mut self, node: &Node<'a>, value: &Value) {
        let (Kind::Call(..), Value::Matrix(chain)) = (&node.kind, value) else { return };
        let is_dropped = |call: &Call| {
            call.span == node.span && call.out.is_none() && call.library != &GENERIC && call.op != Op::Opaque
        };
        if chain.last().is_some_and(|last| is_dropped(&last.call)) {
            self.trace_slip(SlipKind::ResultDropped, node);
        }
    }

    /// The file imports gl-matrix as a module, which the edition of 2011 was not, or has used today's form.
    fn has_todays_gl_matrix(&self) -> bool {
        let mut recent = self.trace.uses.iter().rev().take(64).flat_map(|used| used.chain.iter());
        ["gl-matrix", "glMatrix"].iter().any(|word| self.program.words.contains(word))
            || recent.any(|step| step.call.library == &GL_MATRIX && step.call.op.is_projection())
    }

    /// Checks a call that fits a row, which is lenient about vectors and editions.
    pub fn check_fitted(&mut self, call: &Invocation<'_, 'a>, made: &Call, entry: Entry) {
        if call.args.iter().any(|arg| arg.is_open_spread) {
            return;
        }
        let library = made.library;
        let is_vector = |value: &Value| value.items().is_some();
        let is_spread = call.args.len() > arguments_of(made.row.2).count();
        let has_only_vectors = library == &GL_MATRIX
            || library == &PYGLM
            || library == &GLM && made.op == Op::LookAt && call.callee.owner() == "glm";
        let is_whole = |value: &Value| value.number().is_some_and(|number| number.is_integer);
        let names_type = self.text(call.node).split('(').next().is_some_and(|callee| callee.contains('<'));
        let kind = if library == &OLD_GL_MATRIX && self.has_todays_gl_matrix() {
            match made.out {
                Some(_) if !made.has("both") => SlipKind::DestinationLast,
                _ => GL_MATRIX
                    .rows
                    .iter()
                    .find(|row| row.1 == made.op)
                    .map_or(SlipKind::DestinationLast, |row| SlipKind::Arguments(&GL_MATRIX, row)),
            }
        } else if library == &GLU && call.args.iter().any(|arg| is_vector(&arg.value))
            || has_only_vectors && is_spread
        {
            SlipKind::Arguments(entry.0, entry.1)
        } else if library == &GLM
            && made.op == ORTHO
            && call.args.iter().all(|arg| is_whole(&arg.value))
            && !names_type
        {
            SlipKind::WholeNumbers
        } else {
            return;
        };
        self.trace_slip(kind, call.node);
    }

    /// Checks a call that has a row's name, and fits none.
    pub fn check_unfitted(&mut self, call: &Invocation<'_, 'a>, rows: &[Entry]) {
        let is_sure = |(library, row): &&Entry| {
            let is_camera = row.1.is_projection() || row.1 == Op::LookAt;
            *library == &GLU || is_camera && *library == &PYGLM && call.callee.owner() == "glm"
        };
        // An argument that is not known may be a macro that stands for several.
        let is_plain = call.args.iter().all(|arg| arg.value != Value::Unknown && arg.label.is_empty());
        if let Some((library, row)) = rows.iter().find(is_sure).filter(|_| is_plain && !call.args.is_empty())
        {
            self.trace_slip(SlipKind::Arguments(library, row), call.node);
        }
    }
}
