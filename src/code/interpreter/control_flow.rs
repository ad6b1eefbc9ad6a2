//! Blocks, branches and loops.

use super::functions::Given;
use super::opengl::State;
use super::value::Value;
use super::{Flow, Machine};
use crate::code::source::{Language, Span, mentions, names};
use crate::code::syntax::{Kind, Node, Type};

/// The state before a stretch of code whose effects may have to be forgotten.
struct Mark {
    written: usize,
    scopes: usize,
    graphics: State,
}

impl<'a> Machine<'_, 'a> {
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
        let is_hoisted = self.language != Language::Python;
        all.iter().filter(|_| is_hoisted).for_each(|node| self.define(node));
        let mut value = Value::Nothing;
        for node in all {
            if self.flow != Flow::Onward || self.is_finished {
                break;
            }
            if !is_hoisted {
                self.define(node);
            }
            value = self.evaluate(node);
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
            for default in defaults.take(if self.language == Language::Python { 32 } else { 0 }) {
                let value = self.evaluate(default);
                self.defaults.insert(default.span.start, value);
            }
        }
    }

    pub fn end_break(&mut self) {
        if self.flow == Flow::Break {
            self.flow = Flow::Onward;
        }
    }

    /// The call that must be reached has not been yet, and the way to it leads through here.
    fn must_enter(&self, span: Span) -> bool {
        !self.has_reached_forced() && self.forced.as_ref().is_some_and(|(paths, _)| paths.cross(span))
    }

    pub fn branch(&mut self, arms: &[(Node<'a>, Node<'a>)]) -> Value {
        self.spend(arms.len());
        if let Some((_, body)) = arms.iter().find(|(_, body)| self.must_enter(body.span)) {
            return self.evaluate(body);
        }
        let mut doubt: Option<Span> = None;
        for (condition, body) in arms {
            let holds = self.evaluate(condition).is_true();
            if holds == Some(false) || holds.is_none() && names::is_about_input(self.text(condition)) {
                continue;
            }
            doubt = doubt.or(holds.is_none().then_some(condition.span));
            match doubt {
                None => return self.evaluate(body),
                Some(doubt) if self.paths.cross(body.span) => {
                    self.record.assumed.push([doubt, body.span]);
                    return self.evaluate(body);
                }
                Some(_) => self.perhaps(body),
            }
            if holds.is_some() {
                break;
            }
        }
        if doubt.is_some() { Value::Unknown } else { Value::Nothing }
    }

    /// A branch that may or may not be taken. What it would change is no longer known.
    fn perhaps(&mut self, body: &Node<'a>) {
        let mark = self.mark();

        let was_finished = self.is_finished;
        self.doubts += 1;
        self.evaluate(body);
        self.doubts -= 1;
        self.is_finished = was_finished || self.record.ran_out;
        if let Flow::Return(value) = std::mem::take(&mut self.flow) {
            self.frame.early.push(value);
            // A way out, usually after an error: what follows is reached only if it was not taken.
            if self.is_camera_code() {
                return self.roll_back(mark);
            }
        }
        self.blur(&mark, body.span);
    }

    fn roll_back(&mut self, mark: Mark) {
        self.spend(self.journal.len() - mark.written);
        for (scope, name, old) in self.journal.split_off(mark.written).into_iter().rev() {
            self.slot((scope, name)).value = old;
        }
        self.graphics = mark.graphics;
    }

    /// Whether the function that is being followed has to do with the camera itself.
    fn is_camera_code(&self) -> bool {
        self.active.last().is_none_or(|function| self.paths.functions.contains(function))
    }

    fn mark(&self) -> Mark {
        Mark { written: self.journal.len(), scopes: self.scopes.len(), graphics: self.graphics.clone() }
    }

    /// Forgets every variable that has changed since the mark.
    fn blur(&mut self, mark: &Mark, span: Span) {
        self.graphics.blur(&mark.graphics, span);
        self.spend(self.journal.len() - mark.written);
        for (scope, name, old) in self.journal[mark.written..].iter().filter(|entry| entry.0 < mark.scopes) {
            let slot = self.scopes[*scope].slots.entry(name).or_default();
            let is_first_made = matches!(slot.value, Value::Object(_) | Value::Function(..))
                && matches!(old, Value::Unknown | Value::Nothing);
            if slot.value != *old && !is_first_made {
                slot.value = Value::Unknown;
            }
        }
    }

    /// `list.forEach(function)` is a loop too.
    pub fn repeat_call(&mut self, function: usize, scope: usize, list: &Value) {
        let mark = self.mark();

        self.graphics.loops += 1;
        self.enter(function, scope, &[Given::plain(list.item(0))]);
        self.graphics.loops -= 1;
        if !self.paths.functions.contains(&function) {
            self.blur(&mark, self.here);
        }
    }

    /// Follows the first round. Unless that was a frame, the later rounds make its changes unknown.
    pub fn repeat(&mut self, target: Option<&Node<'a>>, head: &Node<'a>, body: &Node<'a>) -> Value {
        let value = self.evaluate(head);
        let is_skipped = match target {
            Some(_) => value.items().is_some_and(<[Value]>::is_empty) || mentions(self.text(head), "event"),
            None => value.is_true() == Some(false) || mentions(self.text(head), "pollevent"),
        };
        if is_skipped && !self.must_enter(body.span) {
            return Value::Nothing;
        }
        let mark = self.mark();

        match target {
            Some(target) if self.language == Language::Python => self.assign(target, value.item(0)),
            Some(target) => self.bind(self.scope, target, Type::Any, value.item(0)),
            None => {}
        }
        self.graphics.loops += 1;
        self.evaluate(body);
        self.graphics.loops -= 1;
        self.end_break();
        if self.graphics.clears == mark.graphics.clears && !self.is_finished && !self.paths.cross(body.span) {
            self.blur(&mark, body.span);
        }
        Value::Nothing
    }
}
