//! Blocks, branches and loops.

use super::opengl::State;
use super::{Arg, Course, Flow, Interpreter, Value};
use crate::code::source::{Python, Rust, Span, mentions, names};
use crate::code::syntax::{Kind, Node, Type};

/// The state before a stretch of code whose effects may have to be invalidated or undone.
struct Checkpoint {
    written: usize,
    scopes: usize,
    gl: State,
}

impl<'a> Interpreter<'_, 'a> {
    pub fn block(&mut self, all: &[Node<'a>]) -> Value {
        let outer = self.scope;
        self.scope = self.new_scope(Some(outer), None);
        let value = self.sequence(all);
        self.scope = outer;
        value
    }

    pub fn sequence(&mut self, all: &[Node<'a>]) -> Value {
        self.spend(all.len());
        // Except in Python, a function can be called from above its definition.
        let is_hoisted = self.language != Python;
        all.iter().filter(|_| is_hoisted).for_each(|node| self.define(node));
        let mut value = Value::Null;
        for node in all {
            if self.flow != Flow::Normal || self.is_finished {
                break;
            }
            if !is_hoisted {
                self.define(node);
            }
            value = self.evaluate(node);
            let is_result = self.language == Rust && all.last().is_some_and(|last| last.span == node.span);
            if !is_result {
                self.check_dropped(node, &value);
            }
        }
        value
    }

    fn define(&mut self, node: &Node) {
        if let Kind::Function(at) = node.kind
            && let function = &self.program.functions[at]
            && function.class.is_none()
        {
            self.write(self.scope, function.name, Value::Function(at, self.scope));
            let defaults = function.parameters.iter().filter_map(|parameter| parameter.default.as_ref());
            for default in defaults.take(if self.language == Python { 32 } else { 0 }) {
                let value = self.evaluate(default);
                self.defaults.insert(default.span.start, value);
            }
        }
    }

    pub fn end_break(&mut self) {
        if self.flow == Flow::Break {
            self.flow = Flow::Normal;
        }
    }

    /// The call that must be reached has not been yet, and the way to it leads through here.
    fn must_enter(&self, span: Span) -> bool {
        !self.has_reached_forced() && self.forced.as_ref().is_some_and(|(paths, _)| paths.cross(span))
    }

    pub fn branch(&mut self, arms: &[(Node<'a>, Node<'a>)]) -> Value {
        self.spend(arms.len());
        if let Some((condition, body)) = arms.iter().find(|(_, body)| self.must_enter(body.span)) {
            self.has_strayed |=
                matches!(self.course, Course::Forced(_)) && self.evaluate(condition).is_true() != Some(true);
            return self.evaluate(body);
        }
        let mut uncertain: Option<Span> = None;
        for (condition, body) in arms {
            let holds = self
                .evaluate(condition)
                .is_true()
                .or(self.is_resize_test(self.text(condition)).then_some(true));
            if holds == Some(false) || holds.is_none() && names::tests_input(self.text(condition)) {
                continue;
            }
            uncertain = uncertain.or(holds.is_none().then_some(condition.span));
            match uncertain {
                None => return self.evaluate(body),
                Some(uncertain) if self.paths.cross(body.span) => {
                    self.trace.assumed.push([uncertain, body.span]);
                    return self.evaluate(body);
                }
                Some(_) => self.speculate(body),
            }
            if holds.is_some() {
                break;
            }
        }
        if uncertain.is_some() { Value::Unknown } else { Value::Null }
    }

    /// A branch that may or may not be taken. What it would change is no longer known.
    fn speculate(&mut self, body: &Node<'a>) {
        let checkpoint = self.checkpoint();

        let was_finished = self.is_finished;
        self.uncertain_branches += 1;
        self.evaluate(body);
        self.uncertain_branches -= 1;
        self.is_finished = was_finished || self.trace.hit_limit;
        if let Flow::Return(value) = std::mem::take(&mut self.flow) {
            self.frame.early_returns.push(value);
            // An early return, usually after an error: what follows is reached only if it was not taken.
            if self.is_camera_code() {
                return self.roll_back(checkpoint);
            }
        }
        self.invalidate(&checkpoint, body.span);
    }

    fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.spend(self.undo_log.len() - checkpoint.written);
        for (scope, name, old) in self.undo_log.split_off(checkpoint.written).into_iter().rev() {
            self.slot((scope, name)).value = old;
        }
        self.gl = checkpoint.gl;
    }

    /// Whether the function that is being followed has to do with the camera itself.
    fn is_camera_code(&self) -> bool {
        self.stack.last().is_none_or(|function| self.paths.functions.contains(function))
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint { written: self.undo_log.len(), scopes: self.scopes.len(), gl: self.gl.clone() }
    }

    /// Makes every variable unknown that has changed since the checkpoint.
    fn invalidate(&mut self, checkpoint: &Checkpoint, span: Span) {
        self.gl.invalidate(&checkpoint.gl, span);
        self.spend(self.undo_log.len() - checkpoint.written);
        for (scope, name, old) in
            self.undo_log[checkpoint.written..].iter().filter(|entry| entry.0 < checkpoint.scopes)
        {
            let slot = self.scopes[*scope].slots.entry(name).or_default();
            let is_first_made = matches!(slot.value, Value::Object(_) | Value::Function(..))
                && matches!(old, Value::Unknown | Value::Null);
            if slot.value != *old && !is_first_made {
                slot.value = Value::Unknown;
            }
        }
    }

    /// `list.forEach(function)` is a loop too.
    pub fn run_for_each(&mut self, function: usize, scope: usize, list: &Value) {
        let checkpoint = self.checkpoint();

        self.gl.loops += 1;
        self.enter(function, scope, &[Arg::plain(list.item(0))]);
        self.gl.loops -= 1;
        if !self.paths.functions.contains(&function) {
            self.invalidate(&checkpoint, self.current_span);
        }
    }

    /// Follows the first round. Unless that was a frame, the later rounds make its changes unknown.
    pub fn run_loop(&mut self, target: Option<&Node<'a>>, head: &Node<'a>, body: &Node<'a>) -> Value {
        let resize =
            (target.is_some() && mentions(self.text(head), "event")).then(|| self.resize_event()).flatten();
        let value = resize.clone().unwrap_or_else(|| self.evaluate(head));
        let is_skipped = match target {
            Some(_) if resize.is_some() => false,
            Some(_) => value.items().is_some_and(<[Value]>::is_empty) || mentions(self.text(head), "event"),
            None => value.is_true() == Some(false) || mentions(self.text(head), "pollevent"),
        };
        if is_skipped && !self.must_enter(body.span) {
            return Value::Null;
        }
        let checkpoint = self.checkpoint();

        match target {
            Some(target) if self.language == Python => self.assign(target, value.item(0)),
            Some(target) => self.bind(self.scope, target, Type::Any, value.item(0)),
            None => {}
        }
        self.gl.loops += 1;
        self.evaluate(body);
        if self.gl.swaps > checkpoint.gl.swaps && self.flow == Flow::Normal && self.awaits_second_frame() {
            self.resize();
            self.evaluate(body);
            self.is_finished = true;
        }
        self.gl.loops -= 1;
        self.end_break();
        if self.gl.clears == checkpoint.gl.clears && !self.is_finished && !self.paths.cross(body.span) {
            self.invalidate(&checkpoint, body.span);
        }
        Value::Null
    }
}
