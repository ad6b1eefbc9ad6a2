//! Calls to the file's own functions and classes.

use super::{Flow, Frame, GLOBAL, Interpreter, Value};
use crate::code::source::{JavaScript, Python, Rust, Span, is_among};
use crate::code::syntax::{Kind, Node, Parameter, Type};

/// An evaluated argument.
#[derive(Clone)]
pub struct Arg<'n, 'a> {
    pub value: Value,
    /// Where it is written. The entries of a spread list have no place of their own.
    pub node: Option<&'n Node<'a>>,
    pub label: &'a str,
    /// The spread that it is one of three entries of.
    pub vector: Option<Span>,
    /// A spread of unknown length.
    pub is_open_spread: bool,
}

/// A call whose receiver and arguments have been evaluated.
pub struct Invocation<'n, 'a> {
    pub node: &'n Node<'a>,
    pub callee: &'n Node<'a>,
    pub name: &'a str,
    /// What stands before the name, and its value.
    pub receiver: Option<(&'n Node<'a>, Value)>,
    pub args: Vec<Arg<'n, 'a>>,
}

/// A reference parameter: its name, the caller's expression, and its value on entry.
type ByRef<'n, 'a> = (&'a str, &'n Node<'a>, Value);

impl Arg<'_, '_> {
    pub fn plain(value: Value) -> Self {
        Self { value, node: None, label: "", vector: None, is_open_spread: false }
    }

    /// Stands for any number of unknown arguments.
    pub fn open_spread() -> Self {
        Self { is_open_spread: true, ..Self::plain(Value::Unknown) }
    }
}

impl<'n, 'a> Invocation<'n, 'a> {
    pub fn node_of(&self, at: usize) -> Option<&'n Node<'a>> {
        self.args.get(at)?.node
    }

    pub fn value(&self, at: usize) -> Value {
        self.args.get(at).map(|arg| arg.value.clone()).unwrap_or_default()
    }

    /// The arguments, after the receiver if that is a value and not a namespace.
    pub fn operands(&self) -> Vec<Value> {
        let is_value = |value: &&Value| matches!(value, Value::Number(_) | Value::List(_) | Value::Matrix(_));
        let receiver = self.receiver.iter().map(|(_, value)| value).filter(is_value);
        receiver.chain(self.args.iter().map(|arg| &arg.value)).cloned().collect()
    }
}

impl<'a> Interpreter<'_, 'a> {
    pub fn arguments<'n>(&mut self, nodes: &'n [Node<'a>]) -> Vec<Arg<'n, 'a>> {
        let mut all = Vec::new();
        for node in nodes {
            match &node.kind {
                Kind::Unary("...", list) => match self.evaluate(list).items() {
                    Some(items) => {
                        let vector = (items.len() == 3).then_some(node.span);
                        all.extend(items.iter().map(|item| Arg { vector, ..Arg::plain(item.clone()) }));
                    }
                    None => all.push(Arg::open_spread()),
                },
                Kind::Labelled(label, value) => {
                    all.push(Arg { node: Some(value), label, ..Arg::plain(self.evaluate(value)) })
                }
                _ => all.push(Arg { node: Some(node), ..Arg::plain(self.evaluate(node)) }),
            }
        }
        all
    }

    pub fn call(&mut self, node: &Node<'a>, callee: &Node<'a>, arguments: &[Node<'a>]) -> Value {
        let (name, receiver) = match &callee.kind {
            Kind::Member(owner, name) => (*name, Some((&**owner, self.evaluate(owner)))),
            Kind::Name(name) => (*name, None),
            _ => ("", None),
        };
        let call = Invocation { node, callee, name, receiver, args: self.arguments(arguments) };
        self.current_span = node.span;
        if self.is_finished {
            return Value::Unknown;
        }
        if let Some(Value::Function(function, scope)) = self.own_function(&call) {
            let made = self.gl.made;
            let value = self.enter(function, scope, &call.args);
            // A hand-written `perspective` or `lookAt` is known by its name.
            let is_hand_written = made == self.gl.made && value != Value::Null;
            return is_hand_written.then(|| self.hand_written(&call, &value)).flatten().unwrap_or(value);
        }
        let shared = name.starts_with("make_").then(|| self.text(node).split(['<', '>']).nth(1)).flatten();
        if let Some((class, _)) = self.classes.get_key_value(shared.unwrap_or(name)) {
            return self.instantiate(class, &call.args);
        }
        self.external_call(&call)
    }

    fn own_function(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let name = call.name;
        let count = Some(call.args.len());
        let own_class = self.current_function().and_then(|function| function.class);
        let of_class = |class: &str| self.overload(class, name, count);
        match &call.receiver {
            Some((_, Value::Object(this))) => self.method(*this, name, count).or(self.field(*this, name)),
            Some((owner, _)) if self.text(owner).starts_with("super") => {
                let base = self.program.classes[*self.classes.get(own_class?)?].base?;
                Some(Value::Function(of_class(base)?, self.this()?))
            }
            Some((owner, _)) => {
                let class = if owner.name() == "Self" { own_class? } else { owner.name() };
                Some(Value::Function(of_class(class).filter(|_| !class.is_empty())?, GLOBAL))
            }
            None if name.is_empty() => Some(self.evaluate(call.callee)),
            None if self.language.is_c() => {
                let method = self.this().and_then(|this| self.method(this, name, count));
                let free = of_class("").map(|function| Value::Function(function, GLOBAL));
                method.or(free).or_else(|| self.variable(name))
            }
            None => self.variable(name),
        }
    }

    /// The object whose method is being followed.
    fn this(&self) -> Option<usize> {
        self.variable(if matches!(self.language, Python | Rust) { "self" } else { "this" })?.object()
    }

    fn overload(&self, class: &str, name: &str, count: Option<usize>) -> Option<usize> {
        let all = self.members.get(&(class, name))?;
        let fits = |function: &usize| {
            let parameters = &self.program.functions[*function].parameters;
            let is_required = |p: &&Parameter| p.default.is_none() && !is_among(p.name, "void GLvoid");
            let needed = parameters.iter().take(32).filter(is_required).count();
            count.is_none_or(|count| (needed..=parameters.len()).contains(&count))
        };
        all.iter().copied().take(16).find(fits).or(all.last().copied().filter(|_| !self.language.is_c()))
    }

    /// A class and those that it derives from.
    fn ancestors(&self, class: &'a str) -> Vec<&'a str> {
        let base = |class: &&'a str| self.program.classes[*self.classes.get(class)?].base;
        std::iter::successors(Some(class), base).take(8).collect()
    }

    /// A method's scope is its object.
    pub fn method(&self, object: usize, name: &str, count: Option<usize>) -> Option<Value> {
        let ancestors = self.ancestors(self.scopes[object].class?);
        let function = ancestors.into_iter().find_map(|class| self.overload(class, name, count))?;
        Some(Value::Function(function, object))
    }

    /// An object with the fields that its class gives every one.
    pub fn blank_object(&mut self, class: &'a str) -> usize {
        let object = self.new_scope(Some(GLOBAL), Some(class));
        let program = self.program;
        let outer = std::mem::replace(&mut self.scope, object);
        // A class that holds itself would never end.
        let is_nested = self.scopes[outer].class == Some(class);
        for class in self.ancestors(class).into_iter().rev().filter(|_| !is_nested) {
            for field in self.classes.get(class).map_or(&[][..], |at| &program.classes[*at].fields) {
                if let (JavaScript, Kind::Assign(_, target, _)) = (self.language, &field.kind) {
                    self.declare(object, target.name(), Type::Any, Value::Unknown);
                }
                self.evaluate(field);
            }
        }
        self.scope = outer;
        object
    }

    pub fn instantiate(&mut self, class: &'a str, args: &[Arg<'_, 'a>]) -> Value {
        let written = self.undo_log.len();
        let object = self.blank_object(class);
        self.instances.insert(class, object);
        let names = ["__init__", "constructor", class];
        let constructor = names.iter().find_map(|name| self.method(object, name, Some(args.len())));
        if let Some(Value::Function(function, _)) = constructor {
            self.enter(function, object, args);
            return Value::Object(object);
        }
        // Without a constructor, the arguments fill the fields in order.
        self.spend(self.undo_log.len() - written);
        let fields = self.undo_log[written..].iter().filter(|entry| entry.0 == object);
        let fields: Vec<&str> = fields.map(|entry| entry.1).collect();
        for (field, arg) in fields.into_iter().zip(args) {
            self.write(object, if arg.label.is_empty() { field } else { arg.label }, arg.value.clone());
        }
        Value::Object(object)
    }

    /// Follows one of the file's functions.
    pub fn enter(&mut self, at: usize, made_in: usize, args: &[Arg<'_, 'a>]) -> Value {
        let function = &self.program.functions[at];
        if self.stack.contains(&at) {
            return Value::Unknown;
        }
        self.entered.insert(at);
        let is_method = self.scopes[made_in].class.is_some();
        let parent = if is_method && !self.language.is_c() { GLOBAL } else { made_in };
        let scope = self.new_scope(Some(parent), None);
        let mut parameters = function.parameters.as_slice();
        if let [first, rest @ ..] = parameters
            && is_among(first.name, "self cls")
        {
            self.write(scope, first.name, if is_method { Value::Object(made_in) } else { Value::Unknown });
            parameters = rest;
        } else if is_method {
            self.write(scope, "this", Value::Object(made_in));
        }
        let outer = std::mem::replace(&mut self.scope, scope);
        let frame = std::mem::replace(&mut self.frame, Frame { scope, early_returns: Vec::new() });
        self.stack.push(at);
        let passed = self.bind_args(parameters, args);
        let last = self.evaluate(&function.body);
        let mut value = match std::mem::take(&mut self.flow) {
            Flow::Return(value) => value,
            _ if self.language == Rust => last,
            _ => Value::Null,
        };
        let is_ambiguous = self.frame.early_returns.iter().any(|early| *early != value);
        if is_ambiguous && value.object().is_none() {
            value = Value::Unknown;
        }
        self.stack.pop();
        self.scope = outer;
        self.frame = frame;
        // What the function did to a list or through a pointer, it did to the caller's variable.
        for (name, node, before) in passed {
            let after = self.read(scope, name);
            let is_mutable = matches!(before, Value::List(_) | Value::Matrix(_));
            let is_address = matches!(node.kind, Kind::Unary("&", _));
            let is_shared =
                self.language.is_c() || is_mutable && !self.slot((scope, name)).is_rebound || is_address;
            if after != before && is_shared {
                self.change(node, after);
            }
        }
        if value.is_matrix() {
            self.trace_binding(function.name, &value, &function.body);
        }
        value.converted(function.returns)
    }

    /// Gives the parameters their values, and lists those that are references.
    fn bind_args<'n>(&mut self, params: &[Parameter<'a>], args: &[Arg<'n, 'a>]) -> Vec<ByRef<'n, 'a>> {
        let is_open = args.iter().any(|arg| arg.is_open_spread);
        let mut references = Vec::new();
        self.spend(params.len() * args.len().max(1));
        let params = if self.is_finished { &[] } else { params };
        for (at, param) in params.iter().enumerate() {
            let by_label = args.iter().find(|arg| arg.label == param.name);
            let arg = by_label.or(args.get(at).filter(|arg| arg.label.is_empty()));
            let value = match (arg, &param.default) {
                _ if is_open => Value::Unknown,
                (Some(Arg { value, node: Some(node), .. }), _) if !param.is_reference => {
                    self.copied(value.clone(), node)
                }
                (Some(arg), _) => arg.value.clone(),
                (None, Some(default)) => {
                    self.defaults.get(&default.span.start).cloned().unwrap_or_else(|| self.evaluate(default))
                }
                (None, None) => Value::Unknown,
            };
            self.declare(self.scope, param.name, param.declared, value);
            let node = arg.and_then(|arg| arg.node).filter(|_| param.is_reference);
            references.extend(node.map(|node| (param.name, node, self.read(self.scope, param.name))));
        }
        references
    }
}
