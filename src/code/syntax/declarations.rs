//! Declarations: variables, functions, closures, classes and enums.

use super::parser::Parser;
use super::{Class, Function, Kind, Node, Parameter, Type};
use crate::code::source::{JavaScript, Python, Rust, is_among};

/// The start of a C declaration: `static const glm::vec3 *Class::name`.
struct Declarator<'a> {
    declared: Type,
    type_name: &'a str,
    class: Option<&'a str>,
    /// The token of the name.
    name: usize,
    /// `*` for a pointer and `&` for a reference.
    indirection: Option<&'a str>,
}

/// Another library's name for a real number, such as `btScalar`, counts too.
fn type_of(name: &str) -> Type {
    let is_real =
        ["Scalar", "scalar", "Float", "Real", "_float", "_real"].iter().any(|end| name.ends_with(end));
    if is_real { Type::Real } else { Type::of(name) }
}

impl<'a> Parser<'_, 'a> {
    pub fn declaration(&mut self) -> Option<Node<'a>> {
        self.skip_modifiers();
        let start = self.at;
        let word = self.peek();
        let language = self.language;
        let is_named = self.is_word(start + 1);
        let kind = match word {
            "def" | "fn" | "function" if is_named => {
                self.take();
                let name = self.take();
                self.skip_to("( ;");
                return Some(self.function(start, name, self.class, Type::Any));
            }
            "class" | "struct" | "impl" | "trait" | "enum" | "namespace" | "mod" if self.has_body() => {
                self.group()
            }
            "extern" if self.text(start + 2) == "{" => {
                self.at += 2;
                Kind::Sequence(self.inside(Self::statements))
            }
            "using" | "extern" | "typedef" if language.is_c() => {
                self.skip_to(";");
                Kind::Unknown
            }
            "let" | "var" | "const" | "static" if matches!(language, JavaScript | Rust) => self.bindings(),
            _ if language.is_c() => return self.c_declaration(),
            _ if language == JavaScript && self.class.is_some() && self.text(start + 1) == "(" => {
                self.take();
                return Some(self.function(start, word, self.class, Type::Any));
            }
            _ => return None,
        };
        Some(self.node(start, kind))
    }

    fn skip_modifiers(&mut self) {
        loop {
            let word = self.peek();
            let next = self.text(self.at + 1);
            self.at = match word {
                "public" | "private" | "protected" | "slots" | "signals" if next == ":" => self.at + 2,
                "pub" if next == "(" => self.after(self.at + 1),
                "template" if next == "<" => self.after_generics(self.at + 1).unwrap_or(self.at + 1),
                "pub" | "export" | "default" | "async" if self.is_word(self.at + 1) => self.at + 1,
                "static" | "get" if self.language == JavaScript && self.is_word(self.at + 1) => self.at + 1,
                "const" if next == "fn" => self.at + 1,
                "typedef" if is_among(next, "struct enum") => self.at + 1,
                _ => return,
            };
        }
    }

    fn has_body(&self) -> bool {
        let mut ahead = (self.at + 1..self.at + 24).map(|at| self.text(at));
        let is_python_class = self.language == Python && self.peek() == "class";
        is_python_class
            || self.language != Python && ahead.find(|text| is_among(text, "{ ; = (")) == Some("{")
    }

    /// A class, an `impl`, an enum or a namespace.
    fn group(&mut self) -> Kind<'a> {
        let start = self.at;
        let word = self.take();
        self.at = self.after_generics(self.at).unwrap_or(self.at);
        self.eat("class");
        let mut name = if self.is_word(self.at) { self.type_path() } else { "" };
        if self.eat("for") {
            name = self.type_path();
        }
        let head = self.at;
        self.skip_to(if self.language == Python { ":" } else { "{" });
        let base = (head..self.at).rev().find(|at| self.is_word(*at)).map(|at| self.text(at));
        let is_typedef = start > 0 && self.text(start - 1) == "typedef";
        if is_typedef {
            name = self.text(self.after(self.at));
        }
        match word {
            "namespace" | "mod" => {
                self.namespaces.insert(name);
                return Kind::Sequence(self.inside(Self::statements));
            }
            "enum" => return self.enumeration(name),
            "struct" if self.language == Rust => {
                self.take();
                return Kind::Unknown;
            }
            _ => {}
        }
        let outer = self.class.replace(name);
        let fields = if self.language == Python { vec![self.body()] } else { self.inside(Self::statements) };
        self.class = outer;
        // A struct without a name is known by its variable's.
        let has_variable = self.language.is_c() && !is_typedef && self.is_word(self.at);
        let name = if name.is_empty() && has_variable { self.peek() } else { name };
        self.classes.push(Class { name, base, fields });
        if has_variable { self.variables(Type::Any, name) } else { Kind::Unknown }
    }

    fn enumeration(&mut self, name: &'a str) -> Kind<'a> {
        self.namespaces.insert(name);
        let mut next = Some(0.0);
        Kind::Sequence(self.separated(|parser| {
            let start = parser.at;
            let target = Kind::Name(parser.take());
            let target = parser.node(start, target);
            let counted = next.map_or(Kind::Unknown, |value| Kind::Number(value, Type::Integer));
            let value = if parser.eat("=") { parser.expression() } else { parser.node(start, counted) };
            next = if let Kind::Number(value, _) = value.kind { Some(value + 1.0) } else { None };
            parser.node(start, Kind::Declare(target.into(), Type::Integer, "", value.into()))
        }))
    }

    /// `let`, `var` and `const`. A `var` is marked, because it outlives its block.
    fn bindings(&mut self) -> Kind<'a> {
        let word = self.take();
        let mut all = Vec::new();
        loop {
            self.eat("mut");
            let start = self.at;
            let target = match self.peek() {
                "(" | "[" => Kind::List(self.separated(|parser| {
                    parser.eat("mut");
                    parser.item()
                })),
                "{" => self.binary(9).kind,
                _ => Kind::Name(self.take()),
            };
            let target = self.node(start, target);
            let declared = if self.eat(":") { Type::of(self.type_path()) } else { Type::Any };
            let value = if self.eat("=") { self.expression() } else { self.unknown(start) };
            let declared = if self.language == Rust { declared } else { Type::Any };
            all.push(self.node(start, Kind::Declare(target.into(), declared, word, value.into())));
            if self.language == Rust || !self.eat(",") {
                return Kind::Sequence(all);
            }
        }
    }

    fn head(&self) -> Option<Declarator<'a>> {
        let mut head =
            Declarator { declared: Type::Any, type_name: "", class: None, name: self.at, indirection: None };
        let mut at = self.at;
        let mut last = None::<&str>;
        while at < self.at + 32 {
            match self.text(at) {
                "::" if self.is_word(at + 1) || self.text(at + 1) == "~" => head.class = last.take(),
                op @ ("*" | "&" | "&&") => head.indirection = head.indirection.or(Some(&op[..1])),
                "~" => {}
                "<" => at = self.after_generics(at)? - 1,
                "new" | "delete" => return None,
                word if self.is_word(at) => {
                    if let Some(earlier) = last.replace(word) {
                        head.class = None;
                        head.type_name = if earlier == "const" { head.type_name } else { earlier };
                        if type_of(earlier) != Type::Any && head.declared != Type::Unsigned {
                            head.declared = type_of(earlier);
                        }
                    }
                    head.name = at;
                }
                _ => break,
            }
            at += 1;
        }
        (self.is_word(self.at) && last.is_some() && head.name + 1 == at).then_some(head)
    }

    fn c_declaration(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        let head = self.head()?;
        let name = self.text(head.name);
        let next = self.text(head.name + 1);
        let class = head.class.filter(|class| !self.namespaces.contains(class)).or(self.class);
        let after = self.text(self.after(head.name + 1));
        let has_body = is_among(after, "{ const override noexcept") || after == ":" && class == Some(name);
        if next == "(" && has_body {
            let name = if self.text(head.name.saturating_sub(1)) == "~" { "~" } else { name };
            self.at = head.name + 1;
            return Some(self.function(start, name, class, head.declared));
        }
        if next == "(" && self.class.is_some() {
            self.skip_to(";");
            return Some(self.unknown(start));
        }
        if head.type_name.is_empty() || !is_among(next, "= ; , ( [ { :") {
            return None;
        }
        self.at = head.name;
        let kind = self.variables(head.declared, head.indirection.unwrap_or(head.type_name));
        let node = self.node(start, kind);
        let is_static = self.text(start) == "static" && self.class.is_none();
        Some(if is_static { self.node(start, Kind::Unary("static", node.into())) } else { node })
    }

    fn variables(&mut self, declared: Type, type_name: &'a str) -> Kind<'a> {
        let mut all = Vec::new();
        loop {
            self.skip_any("* &");
            let start = self.at;
            let name = self.take();
            let target = self.node(start, Kind::Name(name));
            let first = self.text(self.at + 1);
            let is_array = self.peek() == "[";
            let is_matrix = is_array && first == "16" && self.text(self.at + 3) != "[";
            self.skip_any("[");
            let type_node = self.node(start, Kind::Name(type_name));
            let is_prototype = self.peek() == "("
                && (first == ")"
                    || is_among(first, "void GLvoid")
                    || self.is_word(self.at + 1) && self.is_word(self.at + 2)
                    || Type::of(first) != Type::Any && self.text(self.at + 2) != "(");
            let assigned = self.eat("=").then(|| self.expression());
            let value = match self.peek() {
                _ if assigned.is_some() => Kind::Unknown,
                "(" | "{" if !is_array => Kind::Call(type_node.into(), self.separated(Self::item)),
                "{" => Kind::List(self.separated(Self::item)),
                _ if is_array => Kind::Name("[]"),
                _ => Kind::Call(type_node.into(), Vec::new()),
            };
            if !is_prototype && !is_among(type_name, "void GLvoid") {
                let value = assigned.unwrap_or_else(|| self.node(start, value));
                let value = if is_matrix { self.sixteen(start, value) } else { value };
                let type_name = if is_array { "" } else { type_name };
                all.push(self.node(start, Kind::Declare(target.into(), declared, type_name, value.into())));
            }
            if !self.eat(",") {
                return Kind::Sequence(all);
            }
        }
    }

    /// C fills a short list up with zeros. Without a list, the entries are not known.
    fn sixteen(&self, start: usize, value: Node<'a>) -> Node<'a> {
        let (mut entries, filler) = match value.kind {
            Kind::List(entries) => (entries, Kind::Number(0.0, Type::Real)),
            _ => (Vec::new(), Kind::Unknown),
        };
        entries.resize(16, self.node(start, filler));
        Node::new(Kind::List(entries), value.span)
    }

    fn parameter(&mut self) -> Parameter<'a> {
        let mut declared = Type::Any;
        let mut is_reference = !self.language.is_c();
        if let Some(head) = self.head().filter(|_| self.language.is_c()) {
            self.at = head.name;
            declared = head.declared;
            is_reference = head.indirection.is_some()
                || head.type_name.ends_with("ptr")
                || self.text(head.name + 1) == "[";
        }
        self.skip_any("& mut * ** ...");
        let name = self.take();
        self.skip_to("= , | :");
        if self.language != Python || self.text(self.at + 2) == "=" {
            let _ = self.eat(":") && !self.type_path().is_empty();
        }
        let default = self.eat("=").then(|| self.binary(4));
        Parameter { name, declared, is_reference, default }
    }

    /// From the parameters' bracket to the end of the body. The result is converted `to` its type.
    pub fn function(&mut self, start: usize, name: &'a str, class: Option<&'a str>, to: Type) -> Node<'a> {
        let parameters = self.separated(Self::parameter);
        let mut statements = Vec::new();
        if self.language.is_c() && self.eat(":") {
            while self.is_word(self.at) {
                let start = self.at;
                let this = self.node(start, Kind::Name("this"));
                let member = Kind::Member(this.into(), self.type_path());
                let member = self.node(start, member);
                let mut values = self.separated(Self::item);
                let value =
                    if values.len() == 1 { values.remove(0) } else { self.node(start, Kind::List(values)) };
                statements.push(self.node(start, Kind::Assign("", member.into(), value.into())));
                self.eat(",");
            }
        }
        if self.language != Python {
            self.skip_to("{ ;");
            if self.peek() != "{" {
                return self.unknown(start);
            }
        }
        let outer = self.class.take();
        let is_decorated = std::mem::take(&mut self.is_decorated);
        statements.push(self.body());
        self.class = outer;
        let body = self.node(start, Kind::Sequence(statements));
        self.define(start, Function { name, class, parameters, returns: to, is_decorated, body })
    }

    fn define(&mut self, start: usize, function: Function<'a>) -> Node<'a> {
        self.functions.push(function);
        self.node(start, Kind::Function(self.functions.len() - 1))
    }

    /// A function that stands in an expression, if one begins here.
    pub fn closure(&mut self) -> Option<Node<'a>> {
        let start = self.at;
        let next = self.text(self.after(self.at));
        let parameters = match (self.language, self.peek()) {
            (JavaScript, "function") => {
                self.take();
                let name = if self.is_word(self.at) { self.take() } else { "" };
                return Some(self.function(start, name, None, Type::Any));
            }
            (language, "[") if language.is_c() && next == "(" => {
                self.take();
                return Some(self.function(start, "", None, Type::Any));
            }
            (JavaScript, "(") if next == "=>" => self.separated(Self::parameter),
            (JavaScript, _) if next == "=>" => vec![Parameter::untyped(self.take())],
            (Rust, "||") => Vec::new(),
            (Rust, "|") | (Python, "lambda") => {
                self.take();
                self.skip_to(if self.language == Rust { "|" } else { ":" });
                let is_name = |at: &usize| self.is_word(*at) && is_among(self.text(at - 1), "| , lambda mut");
                (start + 1..self.at).filter(is_name).map(|at| Parameter::untyped(self.text(at))).collect()
            }
            _ => return None,
        };
        self.take();
        let outer = self.class.take();
        let mut body =
            if self.peek() == "{" && self.language != Python { self.statement() } else { self.expression() };
        self.class = outer;
        if !matches!(body.kind, Kind::Block(_)) {
            body = self.node(start, Kind::Unary("return", body.into()));
        }
        let returns = Type::Any;
        let function = Function { name: "", class: None, parameters, returns, is_decorated: false, body };
        Some(self.define(start, function))
    }
}
