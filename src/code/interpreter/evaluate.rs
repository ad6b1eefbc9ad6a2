//! The value of each kind of node.

use super::matrices::{Operand, transposed_matrix};
use super::{Flow, GLOBAL, Interpreter, MAX_DEPTH, Value, builtins};
use crate::code::source::{Python, is_among, mentions};
use crate::code::syntax::{Kind, Node, Type};

/// Which entry of a vector a field is.
pub fn entry(field: &str) -> Option<usize> {
    ["x 0", "y 1", "z 2", "w 3"].iter().position(|names| is_among(field, names))
}

pub fn index_of(value: &Value) -> Option<usize> {
    value.float().filter(|index| *index >= 0.0).map(|index| index as usize)
}

impl<'a> Interpreter<'_, 'a> {
    pub fn evaluate(&mut self, node: &Node<'a>) -> Value {
        self.spend(1);
        if self.is_finished || self.depth > MAX_DEPTH {
            self.trace.hit_limit |= !self.is_finished;
            return Value::Unknown;
        }
        self.depth += 1;
        let value = self.value_of(node);
        self.depth -= 1;
        value
    }

    fn value_of(&mut self, node: &Node<'a>) -> Value {
        match &node.kind {
            Kind::Number(value, Type::Integer) => Value::integer(*value),
            Kind::Number(value, _) => Value::real(*value),
            Kind::Text(text) if text.len() <= 64 => Value::Text((*text).into()),
            Kind::Unknown | Kind::Text(_) => Value::Unknown,
            Kind::Name(name) => self.named(name),
            Kind::Member(owner, name) => self.member(owner, name),
            Kind::Index(list, index) => self.element(list, index),
            Kind::Call(callee, arguments) => self.call(node, callee, arguments),
            Kind::Labelled(_, value) => self.evaluate(value),
            Kind::List(items) => self.list(items),
            Kind::Record(class, fields) => self.record_of(node, *class, fields),
            Kind::Unary("static", declaration) => self.declare_once(declaration),
            Kind::Unary("::", name) => self.read(GLOBAL, name.name()),
            Kind::Unary(op, operand) => self.unary(op, operand),
            Kind::Binary(op, left, right) => self.binary(node, op, left, right),
            Kind::Assign(op, target, value) => self.assignment(node, op, target, value),
            Kind::Cast(to, operand) => self.evaluate(operand).converted(*to),
            Kind::Declare(target, to, type_name, value) => self.declaration(target, *to, type_name, value),
            Kind::Function(function) => Value::Function(*function, self.scope),
            Kind::Block(all) => self.block(all),
            Kind::Sequence(all) => self.sequence(all),
            Kind::If(arms) => self.branch(arms),
            Kind::Loop(condition, body) => self.run_loop(None, condition, body),
            Kind::ForEach(target, collection, body) => self.run_loop(Some(target), collection, body),
            Kind::Switch(cases) => {
                self.evaluate(cases);
                self.end_break();
                Value::Null
            }
            Kind::Nonlocal(names) => {
                self.spend(names.len());
                self.scopes[self.scope].outer.extend(names);
                Value::Null
            }
            Kind::Break => {
                self.flow = Flow::Break;
                Value::Null
            }
        }
    }

    fn named(&mut self, name: &'a str) -> Value {
        match self.variable(name) {
            Some(value) => value,
            None if self.language == Python && self.classes.contains_key(name) => {
                // A class's own attributes are those of an object that was never constructed.
                let object = Value::Object(self.blank_object(name));
                self.write(GLOBAL, name, object.clone());
                object
            }
            None => self.inner_size(name).unwrap_or_else(|| builtins::constant("", name)),
        }
    }

    fn member(&mut self, owner: &Node<'a>, name: &'a str) -> Value {
        let of = self.evaluate(owner);
        let found = match &of {
            Value::Object(object) => self.field(*object, name).or_else(|| self.method(*object, name, None)),
            Value::List(_) if name == "T" => builtins::transposed(&of),
            Value::List(_) if name == "xyz" => Some(Value::list((0..3).map(|at| of.item(at)))),
            Value::List(_) => entry(name).map(|at| of.item(at)),
            Value::Matrix(_) if name == "T" => transposed_matrix(&of),
            Value::Matrix(_) if is_among(name, "elements m data") => Some(of.clone()),
            _ => None,
        };
        if let Some(Value::Function(at, object)) = found
            && self.program.functions[at].is_decorated
            && self.program.functions[at].parameters.len() == 1
            && self.program.words.contains("property")
        {
            return self.enter(at, object, &[]);
        }
        let found = found.or_else(|| self.canvas_size(owner, name)).or_else(|| self.inner_size(name));
        found.unwrap_or_else(|| builtins::constant(owner.name(), name))
    }

    fn element(&mut self, list: &Node<'a>, index: &Node<'a>) -> Value {
        if Self::has_slices(index) {
            return self.slice(list, index).unwrap_or_default();
        }
        match (self.evaluate(list), self.evaluate(index)) {
            (Value::Unknown, Value::Text(name)) if self.program.words.contains("moderngl") => {
                Value::Uniform(name)
            }
            // In C, a matrix's first column stands for the whole of it.
            (matrix @ Value::Matrix(_), Value::Number(n))
                if n.value == 0.0 && self.program.words.contains("cglm") =>
            {
                matrix
            }
            (Value::Object(object), Value::Text(key)) => self.read(object, &key),
            (Value::List(list), Value::Number(back)) if self.language == Python && back.value < 0.0 => {
                list.iter().nth_back((-1.0 - back.value) as usize).cloned().unwrap_or_default()
            }
            (list, index) => index_of(&index).map_or(Value::Unknown, |at| list.item(at)),
        }
    }

    fn list(&mut self, items: &[Node<'a>]) -> Value {
        let args = self.arguments(items);
        if args.iter().any(|item| item.is_open_spread) {
            return Value::Unknown;
        }
        if args.iter().any(|item| !item.label.is_empty()) {
            let object = self.new_scope(None, None);
            args.into_iter().for_each(|item| self.write(object, item.label, item.value));
            return Value::Object(object);
        }
        Value::list_of(args.into_iter().map(|item| item.value).collect(), true)
    }

    fn record_of(&mut self, node: &Node<'a>, class: Option<&'a str>, fields: &[Node<'a>]) -> Value {
        let class = if class == Some("Self") { self.current_function().and_then(|f| f.class) } else { class };
        let object = self.new_scope(None, class);
        for field in fields {
            let Kind::Labelled(label, value) = &field.kind else { continue };
            if let Kind::Unary("...", other) = &value.kind {
                let other = self.evaluate(other);
                self.merge(object, &other);
                continue;
            }
            let value = self.evaluate(value);
            if class.is_some_and(|class| mentions(class, "camera")) && mentions(label, "pos") {
                self.trace.eye_hint = builtins::vector(&value);
            }
            self.trace_binding(label, &value, field);
            self.write(object, label, value);
        }
        self.instances.extend(class.map(|class| (class, object)));
        match class {
            Some("Vector3" | "Point3" | "Vec3") => Value::list(["x", "y", "z"].map(|n| self.read(object, n))),
            Some("PerspectiveFov") => self.perspective_from_fields(node, object, fields),
            _ => Value::Object(object),
        }
    }

    fn unary(&mut self, op: &str, operand: &Node<'a>) -> Value {
        // `&matrix[0][0]` stands for the whole matrix.
        if let ("&", Kind::Index(row, _)) = (op, &operand.kind) {
            let whole = if let Kind::Index(whole, _) = &row.kind { whole } else { row };
            return Some(self.evaluate(whole))
                .filter(|all| all.is_matrix() || all.is_sixteen())
                .unwrap_or_default();
        }

        let value = self.evaluate(operand);
        match op {
            "return" => {
                let is_bare = operand.span.start >= operand.span.end;
                self.flow = Flow::Return(if is_bare { Value::Null } else { value });
                Value::Null
            }
            "-" => builtins::binary("*", &value, &Value::integer(-1.0), self.program, [operand.span; 2]),
            "!" | "not" => value.is_true().map_or(Value::Unknown, |is_true| Value::boolean(!is_true)),
            "+" | "&" | "*" => value,
            _ => Value::Unknown,
        }
    }

    fn binary(&mut self, node: &Node<'a>, op: &str, left: &Node<'a>, right: &Node<'a>) -> Value {
        let first = self.evaluate(left);
        if is_among(op, "&& and || or") {
            let is_or = is_among(op, "|| or");
            if first.is_true() == Some(is_or) {
                return first;
            }
            let second = self.evaluate(right);
            let is_known = first.is_true().is_some() || !is_or && second.is_true() == Some(false);
            return if is_known { second } else { Value::Unknown };
        }
        let second = self.evaluate(right);
        match op {
            // A stream fills the variable with something that is not in the text.
            ">>" if first == Value::Unknown && self.language.is_c() => {
                self.assign(right, Value::Unknown);
                Value::Unknown
            }
            ".." | "..=" => Value::list(vec![first]),
            _ => self.combine(node, op, [(&first, left.span), (&second, right.span)]),
        }
    }

    pub fn combine(&mut self, node: &Node, op: &str, operands: [Operand; 2]) -> Value {
        let [(first, left), (second, _)] = operands;
        let are_arrays = self.language == Python && first.is_square() && second.is_square();
        if is_among(op, "* @") && (first.is_matrix() || second.is_matrix() || are_arrays) {
            return self.multiply(node, op, operands);
        }
        builtins::binary(op, first, second, self.program, [node.span, left])
    }
}
