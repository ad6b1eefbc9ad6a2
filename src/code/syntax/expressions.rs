//! Expressions, by precedence climbing.

use super::lexer::TokenKind;
use super::parser::Parser;
use super::{Kind, Node, Type, lexer};
use crate::code::source::{JavaScript, Python, Rust, is_among};

/// A rule of the grammar.
type Rule<'t, 'a> = fn(&mut Parser<'t, 'a>) -> Node<'a>;

const COMPARISON: usize = 4;
const UNARY: usize = 9;

fn precedence(op: &str) -> Option<usize> {
    Some(match op {
        ".." | "..=" => 0,
        "||" | "or" => 1,
        "&&" | "and" => 2,
        "|" | "&" | "^" => 3,
        "==" | "!=" | "===" | "!==" | "<" | ">" | "<=" | ">=" | "is" | "in" | "instanceof" => COMPARISON,
        "<<" | ">>" => 5,
        "+" | "-" => 6,
        "*" | "/" | "//" | "%" | "@" => 7,
        "as" => 8,
        "**" => 10,
        _ => return None,
    })
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn expression(&mut self) -> Node<'a> {
        self.nested(|parser| {
            let start = parser.at;
            let target = parser.conditional();
            let may_assign = parser.language != Python || parser.peek() == ":=";
            if may_assign { parser.assignment(start, target, Self::expression) } else { target }
        })
    }

    /// Continues with `= value` or `+= value`, if either follows.
    pub fn assignment(&mut self, start: usize, target: Node<'a>, value: Rule<'t, 'a>) -> Node<'a> {
        if !is_among(self.peek(), "= += -= *= /= //= %= **= |= &= @= :=") {
            return target;
        }
        let op = self.take().trim_end_matches([':', '=']);
        let value = self.nested(value);
        self.node(start, Kind::Assign(op, target.into(), value.into()))
    }

    fn conditional(&mut self) -> Node<'a> {
        let start = self.at;
        let first = self.binary(0);
        let language = self.language;
        let (condition, chosen) = match language {
            Python if self.eat("if") => (self.binary(0), first),
            _ if self.eat("?") => (first, self.expression()),
            _ => return first,
        };
        let _ = self.eat(":") || self.eat("else");
        let other = (self.one(), self.expression());
        // In C both sides have one type, whichever is taken.
        let is_real =
            |side: &Node| matches!(side.kind, Kind::Number(_, Type::Real) | Kind::Cast(Type::Real, _));
        let is_real = language.is_c() && (is_real(&chosen) || is_real(&other.1));
        let choice = self.node(start, Kind::If(vec![(condition, chosen), other]));
        if is_real { self.node(start, Kind::Cast(Type::Real, choice.into())) } else { choice }
    }

    pub fn binary(&mut self, min_precedence: usize) -> Node<'a> {
        let start = self.at;
        let mut left = self.nested(Self::unary);
        // Python's `a < b < c` compares `b` twice.
        let mut compared = None::<Node>;
        loop {
            // The lexer leaves `>>` in two, for the sake of `a<b<c>>`.
            let is_shift = self.peek() == ">" && self.text(self.at + 1) == ">";
            let is_not_in = self.language == Python && self.peek() == "not";
            let mut op = match self.peek() {
                _ if is_shift => ">>",
                _ if is_not_in => "in",
                other => other,
            };
            let is_operator = !self.is_word(self.at) || (op == "as") == (self.language != Python);
            let is_operator = is_operator || self.language.is_c() && is_among(op, "and or");
            let is_operator = is_operator || self.language == JavaScript && is_among(op, "in instanceof");
            let Some(level) = precedence(op).filter(|level| *level >= min_precedence && is_operator) else {
                return left;
            };
            self.at = (self.at + 1 + usize::from(is_shift || is_not_in)).min(self.end);
            if op == "is" {
                op = if self.eat("not") { "!=" } else { "==" };
            }
            let kind = if op == "as" {
                Kind::Cast(Type::of(self.type_path()), left.into())
            } else {
                let right = self.nested(|parser| parser.binary(if op == "**" { UNARY } else { level + 1 }));
                let middle = compared.take().filter(|_| level == COMPARISON);
                if self.language == Python && level == COMPARISON {
                    compared = Some(if right.height <= 4 { right.clone() } else { self.unknown(start) });
                }
                let (op, right) = match middle {
                    Some(middle) => ("and", self.node(start, Kind::Binary(op, middle.into(), right.into()))),
                    None => (op, right),
                };
                Kind::Binary(op, left.into(), right.into())
            };
            left = self.node(start, kind);
        }
    }

    /// Reads `a::b::C<T>` and gives `C`.
    pub fn type_path(&mut self) -> &'a str {
        self.skip_any("& * mut const dyn");
        let mut name = self.take();
        while self.eat("::") {
            name = self.take();
        }
        self.at = self.after_generics(self.at).unwrap_or(self.at);
        name
    }

    fn unary(&mut self) -> Node<'a> {
        let start = self.at;
        let op = self.peek();
        let kind = match op {
            "-" | "+" | "!" | "~" | "&" | "*" | "**" | "..." | "not" | "typeof" => {
                self.take();
                let _ = op == "&" && self.eat("mut");
                let is_spread = self.language == Python && op.starts_with('*');
                let operand = self.binary(match op {
                    "not" => COMPARISON,
                    _ if is_spread => COMPARISON + 1,
                    _ => UNARY,
                });
                Kind::Unary(if is_spread { "..." } else { op }, operand.into())
            }
            "++" | "--" => {
                self.take();
                Kind::Assign(&op[..1], self.binary(UNARY).into(), self.one().into())
            }
            "new" | "await" | "async" | "move"
                if self.is_word(start + 1) || self.text(start + 1).starts_with('|') =>
            {
                self.take();
                return self.binary(UNARY);
            }
            "(" if self.is_cast() => {
                let words = || (start..self.after(start)).map(|at| self.text(at));
                let declared = words().map(Type::of).find(|found| *found != Type::Any);
                let declared = declared.filter(|_| !words().any(|word| word == "*")).unwrap_or_default();
                self.take();
                Kind::Cast(declared, self.binary(UNARY).into())
            }
            _ => return self.postfix(),
        };
        self.node(start, kind)
    }

    fn is_cast(&self) -> bool {
        let next = self.after(self.at);
        let inner = || (self.at + 1..next.saturating_sub(1)).map(|at| (at, self.text(at)));
        let is_type = next - self.at <= 8
            && self.is_word(self.at + 1)
            && inner().all(|(at, text)| self.is_word(at) || text == "::" || text == "*" && at + 2 == next);
        let is_sure = || inner().any(|(_, text)| Type::of(text) != Type::Any || text == "*");
        let value_follows =
            self.token(next).is_some_and(|token| token.kind != TokenKind::Punct || token.text == "{");
        self.language.is_c() && is_type && (value_follows || is_sure())
    }

    fn postfix(&mut self) -> Node<'a> {
        let start = self.at;
        let mut node = self.primary();
        loop {
            let is_path = matches!(node.kind, Kind::Name(_) | Kind::Member(..));
            let is_new_line = self.token(self.at).is_some_and(|token| token.starts_line);
            let kind = match self.peek() {
                "->" if !self.language.is_c() => return node,
                "." | "->" | "::" => {
                    self.take();
                    if let Some(after) = self.after_generics(self.at) {
                        self.at = after;
                        continue;
                    }
                    match node.kind {
                        Kind::Name(space) if self.namespaces.contains(space) => Kind::Name(self.take()),
                        _ => Kind::Member(node.into(), self.take()),
                    }
                }
                "(" => Kind::Call(node.into(), self.separated(Self::item)),
                "[" if self.language == Python => {
                    let mut indices = self.separated(Self::subscript);
                    let only = if indices.len() == 1 { indices.pop() } else { None };
                    let index = only.unwrap_or_else(|| self.node(start, Kind::List(indices)));
                    Kind::Index(node.into(), index.into())
                }
                "[" => {
                    let mut indices = self.separated(Self::item);
                    let only = indices.pop().filter(|_| indices.is_empty());
                    Kind::Index(node.into(), only.unwrap_or_else(|| self.unknown(start)).into())
                }
                "{" if is_path && self.language.is_c() => Kind::Call(node.into(), self.separated(Self::item)),
                "{" if is_path && self.language == Rust && !self.is_condition => {
                    Kind::Record(Some(node.name()), self.separated(Self::field))
                }
                "<" if is_path && self.language.is_c() => {
                    let Some(after) = self.after_generics(self.at).filter(|at| self.text(*at) == "(") else {
                        return node;
                    };
                    let declared = Type::of(self.text(after.saturating_sub(2)));
                    self.at = after;
                    if !node.name().ends_with("_cast") {
                        continue;
                    }
                    Kind::Cast(declared, self.inside(Self::expression).into())
                }
                "++" | "--" if !is_new_line => {
                    // Its value is the one from before.
                    let op = &self.take()[..1];
                    let stepped = self.node(start, Kind::Assign(op, node.into(), self.one().into()));
                    Kind::Binary(if op == "+" { "-" } else { "+" }, stepped.into(), self.one().into())
                }
                "!" | "?" if self.language == Rust => {
                    self.take();
                    if self.peek() != "[" || !is_path {
                        continue;
                    }
                    Kind::List(self.separated(Self::item))
                }
                _ => return node,
            };
            node = self.node(start, kind);
        }
    }

    /// One of Python's indices, which may be a slice.
    fn subscript(&mut self) -> Node<'a> {
        let start = self.at;
        let bound = |parser: &mut Self| match parser.peek() {
            "" | ":" | "," => parser.node(start, Kind::Name("None")),
            _ => parser.expression(),
        };
        let mut node = bound(self);
        if self.eat(":") {
            let slice = Kind::Binary(":", node.into(), bound(self).into());
            node = self.node(start, slice);
        }
        if self.is_done() || self.peek() == "," { node } else { self.unknown(start) }
    }

    /// An argument or an element. One that is only partly understood is unknown.
    pub fn item(&mut self) -> Node<'a> {
        let start = self.at;
        let _ = self.language.is_c() && self.text(start + 2) == "=" && self.eat(".");
        let is_labelled = self.is_word(self.at) && self.text(self.at + 1) == "=";
        if is_labelled && (self.language == Python || self.at > start) {
            let label = self.take();
            self.take();
            let value = self.expression();
            return self.node(start, Kind::Labelled(label, value.into()));
        }
        let node = self.expression();
        if self.is_done() || self.peek() == "," { node } else { self.unknown(start) }
    }

    fn field(&mut self) -> Node<'a> {
        let start = self.at;
        let label = self.peek().trim_matches(['"', '\'']);
        let value = match self.text(start + 1) {
            ":" => {
                self.at += 2;
                self.item()
            }
            "(" if self.language == JavaScript => {
                self.take();
                self.function(start, "", None, Type::Any)
            }
            _ => self.item(),
        };
        self.node(start, Kind::Labelled(label, value.into()))
    }

    fn primary(&mut self) -> Node<'a> {
        let start = self.at;
        let language = self.language;
        let is_bytes = self.peek() == "b" && self.text(start + 1).starts_with(['"', '\'']);
        self.at += usize::from(is_bytes);
        let Some(token) = self.token(self.at) else { return self.unknown(start) };
        if let Some(closure) = self.closure() {
            return closure;
        }
        let kind = match token.text {
            "if" | "match" | "unsafe" | "loop" | "{" if language == Rust => return self.statement(),
            "(" => {
                let has_comma = self.text(self.after(start).saturating_sub(2)) == ",";
                let mut items = self.separated(Self::item);
                match items.len() {
                    1 if !has_comma => items.remove(0).kind,
                    _ if language.is_c() || language == JavaScript => Kind::Sequence(items),
                    _ => Kind::List(items),
                }
            }
            "[" => Kind::List(self.separated(Self::item)),
            "{" if language.is_c() => Kind::List(self.separated(Self::item)),
            "{" => Kind::Record(None, self.separated(Self::field)),
            "::" if self.is_word(start + 1) => {
                self.take();
                let name = Kind::Name(self.take());
                let is_path = is_among(self.peek(), "( ::");
                if is_path { name } else { Kind::Unary("::", self.node(start, name).into()) }
            }
            _ => match token.kind {
                TokenKind::Punct | TokenKind::Blank => Kind::Unknown,
                TokenKind::Word => Kind::Name(self.take()),
                TokenKind::Number => {
                    let number = lexer::number(self.take(), language);
                    number.map_or(Kind::Unknown, |(value, declared)| Kind::Number(value, declared))
                }
                TokenKind::Text => {
                    while self.token(self.at + 1).is_some_and(|next| next.kind == TokenKind::Text) {
                        self.take();
                    }
                    Kind::Text(self.take().trim_matches(['"', '\'', '`']))
                }
            },
        };
        self.node(start, kind)
    }
}
