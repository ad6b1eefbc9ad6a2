//! Declarations, assignments and changes in place.

use std::rc::Rc;

use super::evaluate::{entry, index_of};
use super::{GLOBAL, Interpreter, Link, Place, Value};
use crate::code::source::{JavaScript, Python, is_among, mentions};
use crate::code::syntax::{Kind, Node, Type};

impl<'a> Interpreter<'_, 'a> {
    pub fn assignment(&mut self, node: &Node<'a>, op: &str, target: &Node<'a>, source: &Node<'a>) -> Value {
        let mut value = self.evaluate(source);
        if !op.is_empty() {
            let old = self.evaluate(target);
            value = self.combine(node, op, [(&old, target.span), (&value, source.span)]);
            // Python's `+=` changes an array in place.
            if self.language == Python && !old.is_plain() {
                self.share(&old, &value);
            }
        }
        self.current_span = node.span;
        if self.has_strayed && !self.has_reached_forced() && !value.is_matrix() && value.object().is_none() {
            let old = self.evaluate(target);
            value = if old == value || old == Value::Unknown { value } else { Value::Unknown };
        }
        self.check_read_only(node, target);
        self.trace_binding(target.name(), &value, source);
        if let Value::Function(function, scope) = &value
            && target.name().starts_with("on")
        {
            self.register(target.name(), *function, *scope);
        }
        self.resize_canvas(node, target, source, &value);
        let place = self.place_of(target);
        let pointer = place.filter(|_| !matches!(target.kind, Kind::Unary(..)));
        if let Some(pointer) = pointer {
            self.slot(pointer).link.take_if(|link| link.is_pointer);
        }
        if place.is_some_and(|place| self.slot(place).is_struct) {
            value = self.copied(value, source);
        }
        self.assign(target, value.clone());
        if let (Some(pointer), Kind::Unary("&", _)) = (pointer, &source.kind) {
            self.slot(pointer).link = self.link_to(source, true);
        }
        value
    }

    pub fn declaration(&mut self, target: &Node<'a>, to: Type, type_name: &'a str, init: &Node<'a>) -> Value {
        let is_bare = match &init.kind {
            Kind::Call(callee, args) => args.is_empty() && callee.span == target.span,
            other => matches!(other, Kind::Name("[]")),
        };
        let is_plain = to != Type::Any || is_among(type_name, "bool GLboolean");
        let value = match &init.kind {
            // C's globals start at zero; its other variables start with anything.
            Kind::Name(_) if is_bare && is_plain && self.scope == GLOBAL => Value::reals([0.0; 4]),
            _ if is_bare && is_plain && self.scope == GLOBAL => Value::integer(0.0),
            _ if is_bare && (is_plain || is_among(type_name, "* &")) => Value::Unknown,
            Kind::Call(callee, args) if is_among(callee.name(), "bool auto") && args.len() == 1 => {
                self.evaluate(&args[0])
            }
            Kind::List(items) if self.classes.contains_key(type_name) => {
                let args = self.arguments(items);
                self.instantiate(type_name, &args)
            }
            _ => self.evaluate(init),
        };
        if !is_bare {
            self.trace_binding(target.name(), &value, init);
        }
        let scope = if type_name == "var" { self.frame.scope } else { self.scope };
        if !self.language.is_c() {
            self.bind(scope, target, to, value);
            return Value::Null;
        }
        let is_struct = self.classes.contains_key(type_name);
        let value = match self.field(scope, target.name()) {
            // A prototype whose parameters have no names looks like a variable.
            Some(function @ Value::Function(..)) if scope == GLOBAL => function,
            // Two namespaces have the name, and their names are not told apart.
            Some(earlier @ (Value::Number(_) | Value::List(_))) if scope == GLOBAL && earlier != value => {
                Value::Unknown
            }
            _ if type_name == "bool" => value.is_true().map_or(Value::Unknown, Value::boolean),
            _ if is_struct => self.copied(value, init),
            _ => value,
        };
        let link = is_among(type_name, "* &").then(|| self.link_to(init, type_name == "*")).flatten();
        let to = if type_name == "auto" && to == Type::Any { type_of(&value) } else { to };
        self.bind(scope, target, to, value);
        let slot = self.slot((scope, target.name()));
        slot.link = link;
        slot.is_struct = is_struct;
        Value::Null
    }

    /// A function's `static` variables are made at its first call, and then kept.
    pub fn declare_once(&mut self, declaration: &Node<'a>) -> Value {
        let outer = self.scope;
        let key = declaration.span.start;
        if self.stack.is_empty() {
            return self.evaluate(declaration);
        }
        let home = self.statics.get(&key).copied().unwrap_or_else(|| {
            let home = self.new_scope(Some(outer), None);
            self.statics.insert(key, home);
            self.scope = home;
            self.evaluate(declaration);
            self.scope = outer;
            home
        });
        let targets = declaration.children().into_iter().flat_map(|one| one.children().first().copied());
        for name in targets.map(Node::name) {
            self.slot((outer, name)).link = Some(Link { to: (home, name), is_pointer: false });
        }
        Value::Null
    }

    /// The variable in `x`, `&x` or `*x`.
    fn place_of(&self, node: &Node<'a>) -> Option<Place<'a>> {
        match &node.kind {
            Kind::Name(name) => Some((self.scope_of(name)?, name)),
            Kind::Unary("&" | "*", inner) => self.place_of(inner),
            _ => None,
        }
    }

    fn link_to(&self, source: &Node<'a>, is_pointer: bool) -> Option<Link<'a>> {
        Some(Link { to: self.resolved(self.place_of(source)?), is_pointer })
    }

    /// A struct that is taken from a variable is a new one with the same fields.
    pub fn copied(&mut self, value: Value, source: &Node) -> Value {
        let is_place =
            matches!(source.kind, Kind::Name(_) | Kind::Member(..) | Kind::Index(..) | Kind::Unary("*", _));
        let Some(object) = value.object().filter(|_| is_place) else { return value };
        self.spend(self.scopes[object].slots.len());
        self.scopes.push(self.scopes[object].clone());
        Value::Object(self.scopes.len() - 1)
    }

    /// Gives an object the fields of another. One that is not known may have any field.
    pub fn merge(&mut self, object: usize, other: &Value) {
        let from = other.object();
        let names: Vec<&str> = self.scopes[from.unwrap_or(object)].slots.keys().copied().collect();
        self.spend(names.len());
        for name in names {
            self.write(object, name, from.and_then(|from| self.field(from, name)).unwrap_or_default());
        }
    }

    /// A list has changed in place, and so under every name that it has.
    fn share(&mut self, old: &Value, new: &Value) {
        let Value::List(list) = old else { return };
        for (scope, name) in self.list_aliases.remove(&Rc::as_ptr(list)).unwrap_or_default() {
            self.spend(1);
            if matches!(self.field(scope, name), Some(Value::List(held)) if Rc::ptr_eq(&held, list)) {
                self.write(scope, name, new.clone());
            }
        }
    }

    pub fn bind(&mut self, scope: usize, target: &Node<'a>, declared: Type, value: Value) {
        match (&target.kind, &value) {
            (Kind::Name(name), _) => self.declare(scope, name, declared, value),
            (Kind::List(parts), _) => {
                (0..parts.len()).for_each(|at| self.bind(scope, &parts[at], declared, value.item(at)))
            }
            (Kind::Record(_, fields), Value::Object(object)) => {
                for field in fields {
                    let Kind::Labelled(label, part) = &field.kind else { continue };
                    self.bind(scope, part, declared, self.read(*object, label));
                }
            }
            _ => {}
        }
    }

    pub fn assign(&mut self, target: &Node<'a>, value: Value) {
        self.spend(1);
        match &target.kind {
            Kind::Name(name) => {
                let is_local = self.language == Python && !self.scopes[self.scope].outer.contains(name);
                let scope = if is_local { self.scope } else { self.scope_of(name).unwrap_or(GLOBAL) };
                self.write(scope, name, value);
                self.slot((scope, name)).is_rebound = true;
            }
            Kind::List(parts) => {
                // After `*rest`, the parts count from the end.
                let rest = parts.iter().position(|part| matches!(part.kind, Kind::Unary("...", _)));
                let extra = value.items().map_or(0, <[Value]>::len).saturating_sub(parts.len());
                for (at, part) in parts.iter().enumerate() {
                    let at = if rest.is_some_and(|rest| rest < at) { at + extra } else { at };
                    match &part.kind {
                        Kind::Unary("...", rest) => self.assign(rest, Value::Unknown),
                        _ => self.assign(part, value.item(at)),
                    }
                }
            }
            _ => self.store(target, value, false),
        }
    }

    /// Changes a value in place. Unlike an assignment in Python, this makes no new variable.
    pub fn change(&mut self, target: &Node<'a>, value: Value) {
        self.store(target, value, true);
    }

    fn put(&mut self, (scope, name): Place<'a>, value: Value, is_in_place: bool) {
        if let Some(old) = self.field(scope, name).filter(|_| is_in_place) {
            self.share(&old, &value);
        }
        self.write(scope, name, value);
    }

    fn store(&mut self, target: &Node<'a>, value: Value, is_in_place: bool) {
        if self.store_entry(target, &value).is_some() {
            return;
        }
        let (whole, field, at) = match &target.kind {
            Kind::Name(name) => {
                return self.put((self.scope_of(name).unwrap_or(GLOBAL), name), value, is_in_place);
            }
            Kind::Unary("::", name) => return self.write(GLOBAL, name.name(), value),
            Kind::Unary("&" | "*", inner) | Kind::Cast(_, inner) => return self.change(inner, value),
            Kind::Member(whole, name) => (whole, Some(*name), entry(name)),
            Kind::Index(whole, index) if Self::has_slices(index) => {
                let before = self.evaluate(whole);
                if !before.is_matrix() {
                    let after = self.with_slice(&before, index, &value);
                    return self.change(whole, after.unwrap_or_default());
                }
                (whole, None, None)
            }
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
                return self.put((object, name), value, is_in_place);
            }
            (Value::List(items), _, Some(at)) if at < items.len() => {
                // A vector's entry keeps its type, where a script's list holds anything.
                let is_loose = self.language == JavaScript || self.language == Python && items.is_plain;
                let mut changed = items.to_vec();
                changed[at] = match type_of(&items[at]) {
                    Type::Integer if self.language != Python => value,
                    kept => value.converted(if is_loose { Type::Any } else { kept }),
                };
                Value::list_of(changed, items.is_plain)
            }
            (matrix @ Value::Matrix(_), ..) => {
                let changed = self.obscured(&matrix, target.span);
                self.trace_binding(whole.name(), &changed, target);
                changed
            }
            // A vector or an object whose making was not seen: it has at least this part.
            (Value::Unknown, _, Some(at)) if at < 3 && !matches!(whole.kind, Kind::Index(..)) => {
                Value::list((0..3).map(|other| if other == at { value.clone() } else { Value::Unknown }))
            }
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

fn type_of(value: &Value) -> Type {
    value.number().map_or(Type::Any, |number| if number.is_integer { Type::Integer } else { Type::Real })
}
