//! Declarations, assignments and changes in place.

use super::evaluate::{entry, index_of};
use super::{GLOBAL, Machine};
use crate::code::Language::{JavaScript, Python};
use crate::code::source::{is_among, mentions};
use crate::code::syntax::{Kind, Node, Type};
use crate::code::value::Value;

impl<'a> Machine<'_, 'a> {
    pub(super) fn assignment(
        &mut self,
        node: &Node<'a>,
        sign: &str,
        target: &Node<'a>,
        source: &Node<'a>,
    ) -> Value {
        let mut value = self.evaluate(source);
        if !sign.is_empty() {
            let old = self.evaluate(target);
            value = self.combine(node, sign, target, &old, &value);
        }
        self.here = node.span;
        self.keep(target.name(), &value, source);
        if let (Value::Function(function, scope), true) = (&value, target.name().starts_with("on")) {
            self.register(target.name(), *function, *scope);
        }
        self.resize_canvas(node, target, source, &value);
        self.assign(target, value.clone());
        value
    }

    pub(super) fn declaration(
        &mut self,
        target: &Node<'a>,
        declared: Type,
        type_name: &'a str,
        source: &Node<'a>,
    ) -> Value {
        let is_bare = match &source.kind {
            Kind::Call(callee, arguments) => arguments.is_empty() && callee.span == target.span,
            other => matches!(other, Kind::Name("[]")),
        };
        let is_plain = declared != Type::Any || is_among(type_name, "bool GLboolean");
        let value = match &source.kind {
            // C's globals start at zero; its other variables start with anything.
            Kind::Name(_) if is_bare && is_plain && self.scope == GLOBAL => Value::reals([0.0; 4]),
            _ if is_bare && is_plain && self.scope == GLOBAL => Value::whole(0.0),
            _ if is_bare && (is_plain || type_name == "*") => Value::Unknown,
            Kind::Call(callee, arguments) if is_among(callee.name(), "bool auto") && arguments.len() == 1 => {
                self.evaluate(&arguments[0])
            }
            Kind::List(items) if self.classes.contains_key(type_name) => self.construct(type_name, items),
            _ => self.evaluate(source),
        };
        if !is_bare {
            self.keep(target.name(), &value, source);
        }
        let scope = if type_name == "var" { self.frame.scope } else { self.scope };
        self.bind(scope, target, declared, value);
        Value::Nothing
    }

    pub(super) fn bind(&mut self, scope: usize, target: &Node<'a>, declared: Type, value: Value) {
        match (&target.kind, &value) {
            (Kind::Name(name), _) => self.declare(scope, name, declared, value),
            (Kind::List(parts), _) => parts
                .iter()
                .enumerate()
                .for_each(|(at, part)| self.bind(scope, part, declared, value.item(at))),
            (Kind::Record(_, fields), Value::Object(object)) => {
                for field in fields {
                    if let Kind::Labelled(label, part) = &field.kind {
                        self.bind(scope, part, declared, self.field(*object, label).unwrap_or_default());
                    }
                }
            }
            _ => {}
        }
    }

    pub(super) fn assign(&mut self, target: &Node<'a>, value: Value) {
        self.spend(1);
        match &target.kind {
            Kind::Name(name) => {
                let is_local = self.language == Python && !self.scopes[self.scope].outer.contains(name);
                self.write(
                    if is_local { self.scope } else { self.holder(name).unwrap_or(GLOBAL) },
                    name,
                    value,
                );
            }
            Kind::List(parts) => {
                parts.iter().enumerate().for_each(|(at, part)| self.assign(part, value.item(at)))
            }
            _ => self.change(target, value),
        }
    }

    /// Changes a value in place. Unlike an assignment in Python, this makes no new variable.
    pub(super) fn change(&mut self, target: &Node<'a>, value: Value) {
        let (whole, field, at) = match &target.kind {
            Kind::Name(name) => return self.write(self.holder(name).unwrap_or(GLOBAL), name, value),
            Kind::Unary("&" | "*", inner) | Kind::Cast(_, inner) => return self.change(inner, value),
            Kind::Member(whole, name) => (whole, Some(*name), entry(name)),
            Kind::Index(whole, index) => match index.kind {
                Kind::Text(key) => (whole, Some(key), None),
                _ => (whole, None, index_of(&self.evaluate(index))),
            },
            _ => return,
        };
        // C's `= {}` says nothing of what parts there are.
        let before =
            Some(self.evaluate(whole)).filter(|value| value.items() != Some(&[])).unwrap_or_default();
        let changed = match (before, field, at) {
            (Value::Object(object), Some(name), _) => {
                self.touch_camera(object, name);
                return self.write(object, name, value);
            }
            (Value::List(items), _, Some(at)) if at < items.len() => {
                let mut items = items.to_vec();
                items[at] =
                    if self.language == JavaScript { value } else { value.converted(kind_of(&items[at])) };
                Value::list(items)
            }
            (matrix @ Value::Matrix(_), ..) => {
                let changed = self.multiply(target, &matrix, &Value::Unknown);
                self.keep(whole.name(), &changed, target);
                changed
            }
            // A vector or an object whose making was not seen: it has at least this part.
            (Value::Unknown, _, Some(at)) if at < 3 && !matches!(whole.kind, Kind::Index(..)) => Value::list(
                (0..3).map(|other| if other == at { value.clone() } else { Value::Unknown }).collect(),
            ),
            (Value::Unknown, Some(name), _) if !mentions(whole.name(), "style") => {
                let object = self.new_scope(None, None);
                self.write(object, name, value);
                Value::Object(object)
            }
            _ => Value::Unknown,
        };
        self.change(whole, changed);
    }
}

/// An entry of a vector of floats stays a float.
fn kind_of(entry: &Value) -> Type {
    if entry.number().is_some_and(|number| !number.is_whole) { Type::Real } else { Type::Any }
}
