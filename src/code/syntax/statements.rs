//! Statements: blocks, branches and loops.

use super::parser::Parser;
use super::{Kind, Node, Type};
use crate::code::source::{JavaScript, Python, Rust, is_among};

/// A longer run of cases without a `break` is not followed.
const MAX_FALLTHROUGH: usize = 16;

/// Whether a case's statements may end by leaving the `switch`.
fn exits_switch(statements: &[Node]) -> bool {
    statements.iter().any(|node| match &node.kind {
        Kind::Block(inner) => exits_switch(inner),
        Kind::Call(callee, _) => callee.name() == "exit",
        other => matches!(other, Kind::Break | Kind::Unary("return", _)),
    })
}

impl<'a> Parser<'_, 'a> {
    pub fn statements(&mut self) -> Vec<Node<'a>> {
        self.statements_until("")
    }

    fn statements_until(&mut self, stops: &str) -> Vec<Node<'a>> {
        let mut all = Vec::new();
        while !self.is_done() && !is_among(self.peek(), stops) {
            let start = self.at;
            if !self.eat(";") {
                all.push(self.statement());
            }
            if self.at == start {
                self.take();
            }
        }
        all
    }

    pub fn statement(&mut self) -> Node<'a> {
        self.nested(|parser| {
            let start = parser.at;
            match parser.control() {
                Some(kind) => parser.node(start, kind),
                None => parser.declaration().unwrap_or_else(|| parser.simple_statement()),
            }
        })
    }

    /// What follows `if …`, `while …` or a function's head.
    pub fn body(&mut self) -> Node<'a> {
        let start = self.at;
        if self.language != Python {
            let body = self.statement();
            let _ = !matches!(body.kind, Kind::Block(_)) && self.eat(";");
            return body;
        }
        self.skip_to(": ;");
        self.take();
        if self.peek() == "{" {
            let all = self.inside(Self::statements);
            return self.node(start, Kind::Sequence(all));
        }
        let mut all = vec![self.statement()];
        while self.eat(";") && self.continues_line() {
            all.push(self.statement());
        }
        self.node(start, Kind::Sequence(all))
    }

    fn continues_line(&self) -> bool {
        self.token(self.at).is_some_and(|token| !token.starts_line)
    }

    /// Expressions and assignments, with the commas of Python's tuples or of C's comma operator.
    fn simple_statement(&mut self) -> Node<'a> {
        let start = self.at;
        let mut items = vec![self.expression()];
        while self.language != Rust && self.eat(",") {
            items.push(self.expression());
        }
        let node = match items.len() {
            1 => items.remove(0),
            _ if self.language == Python => self.node(start, Kind::List(items)),
            _ => self.node(start, Kind::Sequence(items)),
        };
        if self.language == Python && self.eat(":") {
            self.skip_to("= ; {");
        }
        self.assignment(start, node, Self::simple_statement)
    }

    fn condition(&mut self) -> Node<'a> {
        let start = self.at;
        match self.language {
            Python => self.expression(),
            Rust if self.peek() == "let" => {
                // Whether the pattern fits is not known, but what `Ok(name)` would hold is.
                self.skip_to("=");
                let is_simple = is_among(self.text(start + 1), "Ok Some")
                    && self.at == start + 5 + usize::from(self.text(start + 3) == "mut");
                let target = self.node(start, Kind::Name(self.text(self.at.saturating_sub(2))));
                let mut kind = Kind::Unknown;
                if is_simple && self.eat("=") {
                    let held = Kind::Declare(target.into(), Type::Any, "let", self.condition().into());
                    kind = Kind::Sequence(vec![self.node(start, held), self.unknown(start)]);
                }
                self.skip_to("{");
                self.node(start, kind)
            }
            Rust => {
                let before = std::mem::replace(&mut self.is_condition, true);
                let condition = self.expression();
                self.is_condition = before;
                condition
            }
            _ => self.inside(Self::item),
        }
    }

    fn control(&mut self) -> Option<Kind<'a>> {
        let start = self.at;
        let word = self.peek();
        let language = self.language;
        let is_keyword = match word {
            "{" if language == Python => return Some(Kind::Sequence(self.inside(Self::statements))),
            "{" => return Some(Kind::Block(self.inside(Self::statements))),
            "if" | "while" | "for" | "return" | "break" | "continue" | "try" | "finally" | "else" => true,
            "with" | "except" | "global" | "nonlocal" | "raise" | "from" => language == Python,
            "import" => !language.is_c(),
            "match" if language == Python => !is_among(self.text(start + 1), "= . , ; :") && self.has_cases(),
            "loop" | "match" | "unsafe" | "use" | "#" => language == Rust,
            "do" | "switch" | "catch" | "throw" => language != Python && language != Rust,
            "@" => true,
            _ => false,
        };
        if !is_keyword {
            return None;
        }
        self.take();
        Some(match word {
            // The block holds the names that `if let` makes.
            "if" if language == Rust => {
                let branches = self.branches();
                Kind::Block(vec![self.node(start, branches)])
            }
            "if" => self.branches(),
            "while" => Kind::Loop(self.condition().into(), self.body().into()),
            "loop" => Kind::Loop(self.one().into(), self.body().into()),
            "do" => {
                let body = self.body();
                let _ = self.eat("while") && !self.take().is_empty();
                Kind::Loop(self.one().into(), body.into())
            }
            "for" => self.for_loop(),
            "switch" | "match" => self.cases(),
            "return" | "raise" | "throw" => Kind::Unary("return", self.simple_statement().into()),
            "break" | "continue" => Kind::Break,
            "try" | "finally" | "else" | "with" | "unsafe" => self.body().kind,
            "except" | "catch" => {
                let _ = word == "catch" && self.peek() == "(" && !self.take().is_empty();
                self.body();
                Kind::Unknown
            }
            "global" | "nonlocal" => {
                self.skip_to(";");
                Kind::Nonlocal((start + 1..self.at).map(|at| self.text(at)).collect())
            }
            "@" => {
                self.is_decorated = true;
                self.expression();
                Kind::Unknown
            }
            "#" => {
                self.eat("!");
                self.take();
                Kind::Unknown
            }
            _ => {
                // An import. JavaScript's need not end in a semicolon.
                while self.continues_line() && self.take() != ";" {}
                Kind::Unknown
            }
        })
    }

    fn branches(&mut self) -> Kind<'a> {
        let mut arms = vec![(self.condition(), self.body())];
        loop {
            if self.peek() == "else" && self.text(self.at + 1) == "if" {
                self.at += 2;
            } else if self.eat("else") {
                arms.push((self.one(), self.body()));
                return Kind::If(arms);
            } else if !self.eat("elif") {
                return Kind::If(arms);
            }
            arms.push((self.condition(), self.body()));
        }
    }

    fn for_loop(&mut self) -> Kind<'a> {
        let start = self.at;
        if matches!(self.language, Python | Rust) {
            let target = self.binary(5);
            self.skip_to("in ; {");
            self.eat("in");
            return Kind::ForEach(target.into(), self.condition().into(), self.body().into());
        }
        let (first, condition) = self.inside(|parser| {
            let first = parser.statement();
            let is_counted = parser.eat(";");
            (first, if is_counted { parser.expression() } else { parser.unknown(start) })
        });
        let repeated = Kind::Loop(condition.into(), self.body().into());
        Kind::Block(vec![first, self.node(start, repeated)])
    }

    /// In Python, `match` is a keyword only before its cases.
    fn has_cases(&self) -> bool {
        let mut ahead = (self.at..self.at + 32).take_while(|at| self.text(*at) != ";");
        ahead.any(|at| self.text(at) == "{" && self.text(at + 1) == "case")
    }

    /// `switch` and `match` become a row of comparisons.
    fn cases(&mut self) -> Kind<'a> {
        let start = self.at;
        let mut subject = self.condition();
        // It is copied into every comparison, so it must be small.
        if self.at - start > 16 {
            subject = self.unknown(start);
        }
        let _ = self.language == Python && self.eat(":");
        let is_switch = self.language == JavaScript || self.language.is_c();
        // A case without a `break` comes first on its own, and then counts as one of the next case's labels.
        let mut all = Vec::new();
        let arms = self.inside(|parser| {
            let mut arms = Vec::new();
            let mut otherwise = None;
            let mut earlier = None::<Node>;
            while !parser.is_done() {
                let start = parser.at;
                parser.eat("case");
                let is_default = is_among(parser.peek(), "default _");
                let label = parser.binary(0);
                let mut test =
                    Node::new(Kind::Binary("==", subject.clone().into(), label.into()), subject.span);
                if let Some(earlier) = earlier.take() {
                    test = Node::new(Kind::Binary("||", earlier.into(), test.into()), subject.span);
                }
                parser.skip_to(if parser.language == Rust { "=>" } else { ":" });
                let _ = parser.language != Python && !parser.take().is_empty();
                let body = match parser.language {
                    Python => vec![parser.body()],
                    Rust => vec![parser.statement()],
                    _ => parser.statements_until("case default"),
                };
                let _ = parser.eat(",") || parser.eat(";");
                let falls_through =
                    is_switch && !exits_switch(&body) && !parser.is_done() && test.height < MAX_FALLTHROUGH;
                let is_empty = body.is_empty();
                let body = if parser.language == Python { Kind::Sequence(body) } else { Kind::Block(body) };
                match parser.node(start, body) {
                    body if is_default => otherwise = Some((parser.one(), body)),
                    _ if is_empty => earlier = Some(test),
                    body if falls_through => {
                        earlier = Some(test.clone());
                        all.push(parser.node(start, Kind::If(vec![(test, body)])));
                    }
                    body => arms.push((test, body)),
                }
            }
            arms.into_iter().chain(otherwise).collect()
        });
        if is_switch {
            all.push(self.node(start, Kind::If(arms)));
            return Kind::Switch(self.node(start, Kind::Sequence(all)).into());
        }
        Kind::If(arms)
    }
}
