//! The parser's position in the tokens, and the helpers that advance it.

use std::collections::HashSet;

use super::lexer::{Token, TokenKind};
use super::{Class, Function, Kind, MAX_NESTING, Node, Type};
use crate::code::error::ReadError;
use crate::code::source::{Language, Span, is_among};

#[derive(Default)]
pub struct Parser<'t, 'a> {
    pub tokens: &'t [Token<'a>],
    pub language: Language,
    pub at: usize,
    /// The end of the brackets that are being read.
    pub end: usize,
    /// For an opening bracket, where it closes; for any other token, itself.
    closers: Vec<usize>,
    depth: usize,
    pub is_too_deep: bool,
    pub functions: Vec<Function<'a>>,
    pub classes: Vec<Class<'a>>,
    /// The class whose body is being read.
    pub class: Option<&'a str>,
    pub namespaces: HashSet<&'a str>,
    pub is_decorated: bool,
    /// In Rust's `if x {`, the brace does not begin a struct.
    pub is_condition: bool,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(tokens: &'t [Token<'a>], language: Language) -> Result<Self, ReadError> {
        let mut closers: Vec<usize> = (0..tokens.len()).collect();
        let mut open = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            let opener = match token.text {
                "(" | "[" | "{" if open.len() == MAX_NESTING => return Err(ReadError::TooDeep(MAX_NESTING)),
                "(" | "[" | "{" => {
                    open.push(at);
                    closers[at] = tokens.len();
                    continue;
                }
                ")" => "(",
                "]" => "[",
                "}" => "{",
                _ => continue,
            };
            if let Some(level) = open.iter().rposition(|start| tokens[*start].text == opener) {
                open.drain(level..).for_each(|start| closers[start] = at);
            }
        }
        Ok(Self { tokens, language, end: tokens.len(), closers, ..Self::default() })
    }

    pub fn token(&self, at: usize) -> Option<&'t Token<'a>> {
        self.tokens.get(at).filter(|_| at < self.end)
    }

    pub fn text(&self, at: usize) -> &'a str {
        self.token(at).map_or("", |token| token.text)
    }

    pub fn is_word(&self, at: usize) -> bool {
        self.token(at).is_some_and(|token| token.kind == TokenKind::Word)
    }

    pub fn peek(&self) -> &'a str {
        self.text(self.at)
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.end
    }

    /// The place after a token, or after all that it brackets.
    pub fn after(&self, at: usize) -> usize {
        self.closers.get(at).map_or(self.end, |closer| (closer + 1).min(self.end))
    }

    pub fn take(&mut self) -> &'a str {
        let text = self.peek();
        self.at = self.after(self.at);
        text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek() == text;
        self.at += usize::from(is_next);
        is_next
    }

    /// Skips any run of these tokens.
    pub fn skip_any(&mut self, texts: &str) {
        while is_among(self.peek(), texts) {
            self.take();
        }
    }

    /// Moves to the first of the tokens at this level of brackets.
    pub fn skip_to(&mut self, stops: &str) {
        while !self.is_done() && !is_among(self.peek(), stops) {
            self.take();
        }
    }

    /// The place after the `<…>` of a generic type, if that is what stands here.
    pub fn after_generics(&self, mut at: usize) -> Option<usize> {
        let mut depth = 0;
        for _ in 0..32 {
            let token = self.token(at)?;
            match token.text {
                "<" => depth += 1,
                ">" => depth -= 1,
                text if token.kind == TokenKind::Punct && !is_among(text, ":: , * & [") => {
                    return None;
                }
                _ if depth == 0 => return None,
                _ => {}
            }
            at = self.after(at);
            if depth <= 0 {
                return Some(at).filter(|_| depth == 0);
            }
        }
        None
    }

    /// Reads within the brackets that open here, and goes on after them whatever was left unread.
    pub fn inside<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.end;
        let next = self.after(self.at);
        let was_condition = self.is_condition;
        self.end = self.closers.get(self.at).map_or(outer, |closer| outer.min(*closer));
        self.at = (self.at + 1).min(self.end);
        self.is_condition = false;
        let result = read(self);
        self.at = next;
        self.end = outer;
        self.is_condition = was_condition;
        result
    }

    /// The items between the commas of the brackets that open here.
    pub fn separated<T>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        self.inside(|parser| {
            let mut items = Vec::new();
            while !parser.is_done() {
                items.push(read(parser));
                parser.skip_to(",");
                parser.take();
            }
            items
        })
    }

    /// Guards the recursion that needs no brackets, as in `- - - x` or `if (a) if (b) …`.
    pub fn nested(&mut self, read: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        if self.depth > 3 * MAX_NESTING || self.is_too_deep {
            self.is_too_deep = true;
            self.at = self.end;
            return self.unknown(self.at);
        }
        self.depth += 1;
        let node = read(self);
        self.depth -= 1;
        node
    }

    /// A node from the token `start` to the last one read.
    pub fn node(&self, start: usize, kind: Kind<'a>) -> Node<'a> {
        let span_at =
            |at: usize| self.tokens.get(at).or(self.tokens.last()).map_or(Span::default(), |t| t.span);
        let first = span_at(start);
        let last = span_at(self.at.saturating_sub(1).max(start));
        Node::new(kind, Span { start: first.start, end: last.end.max(first.end) })
    }

    pub fn unknown(&self, start: usize) -> Node<'a> {
        self.node(start, Kind::Unknown)
    }

    /// The number 1: the condition of an `else`, and the step of `++`.
    pub fn one(&self) -> Node<'a> {
        self.node(self.at, Kind::Number(1.0, Type::Integer))
    }
}
