//! C's preprocessor: `#define` and the `#if` family. Included files are not opened.

use std::collections::{HashMap, HashSet};

use super::lexer::{Token, TokenKind};
use super::{MAX_NESTING, Type};
use crate::code::error::ReadError;
use crate::code::source::Span;

type Tokens<'a> = Vec<Token<'a>>;

#[derive(Clone)]
struct Macro<'t, 'a> {
    parameters: Option<Vec<&'a str>>,
    body: &'t [Token<'a>],
}

struct Expander<'t, 'a> {
    macros: HashMap<&'a str, Macro<'t, 'a>>,
    expanding: Vec<&'a str>,
    /// Macros can double a text at every level; this keeps the work in proportion to the source.
    budget: usize,
}

/// `words` gains the names in live directives, such as the `glm` of an `#include`.
pub fn expand<'a>(tokens: &[Token<'a>], words: &mut HashSet<&'a str>) -> Result<Tokens<'a>, ReadError> {
    let mut expander =
        Expander { macros: HashMap::new(), expanding: Vec::new(), budget: 8 * tokens.len() + 50_000 };
    let mut out = Vec::new();
    // For each open `#if`: whether its text is live, and whether no later branch can be.
    let mut open = Vec::<(bool, bool)>::new();
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let is_directive = first.text == "#" && first.starts_line;
        let ends = |token: &Token| token.starts_line && (is_directive || token.text == "#");
        let (part, after) = rest.split_at(rest[1..].iter().position(ends).map_or(rest.len(), |n| n + 1));
        rest = after;
        let is_live = open.last().is_none_or(|(is_live, _)| *is_live);
        let directive = part.get(1).map_or("", |token| token.text);
        let operands = part.get(2..).unwrap_or_default();
        match directive {
            _ if !is_directive && is_live => expander.expand(part, &mut out)?,
            _ if !is_directive => {}
            "if" | "ifdef" | "ifndef" => {
                let holds = match directive {
                    "if" => expander.holds(operands),
                    _ => expander.defines(operands) == (directive == "ifdef"),
                };
                open.push((is_live && holds, !is_live || holds));
            }
            "elif" | "else" => {
                if let Some((is_live, is_settled)) = open.last_mut() {
                    *is_live = !*is_settled && (directive == "else" || expander.holds(operands));
                    *is_settled |= *is_live;
                }
            }
            "endif" => drop(open.pop()),
            _ if !is_live => {}
            "undef" => drop(operands.first().and_then(|name| expander.macros.remove(name.text))),
            _ => {
                words.extend(operands.iter().flat_map(|token| token.text.split(['"', '/', '.'])));
                if directive == "define" {
                    expander.define(operands);
                }
            }
        }
    }
    Ok(out)
}

/// After `typedef float Length;` or `using Length = float;`, every `Length` reads as `float`.
pub fn resolve_number_types(tokens: &mut [Token]) {
    let mut meanings = HashMap::<&str, &str>::new();
    for at in 0..tokens.len() {
        tokens[at].text = meanings.get(tokens[at].text).unwrap_or(&tokens[at].text);
        let text = |back: usize| at.checked_sub(back).map_or("", |at| tokens[at].text);
        let (name, meaning) = match [4, 3, 2, 1, 0].map(text) {
            [_, "typedef", meaning, name, ";"] | ["typedef", meaning, _, name, ";"] => (name, meaning),
            ["using", name, "=", meaning, ";"] => (name, meaning),
            _ => continue,
        };
        if Type::of(meaning) != Type::Any && Type::of(name) == Type::Any {
            meanings.insert(name, meaning);
        }
    }
}

impl<'t, 'a> Expander<'t, 'a> {
    fn define(&mut self, operands: &'t [Token<'a>]) {
        let Some((name, rest)) = operands.split_first() else { return };
        let takes_arguments =
            rest.first().is_some_and(|next| next.text == "(" && next.span.start == name.span.end);
        let close = rest.iter().position(|token| token.text == ")").filter(|_| takes_arguments);
        let (head, body) = rest.split_at(close.map_or(0, |close| close + 1));
        let names = head.iter().filter(|token| token.kind == TokenKind::Word).take(MAX_NESTING);
        let parameters = close.map(|_| names.map(|token| token.text).collect());
        self.macros.insert(name.text, Macro { parameters, body });
    }

    fn defines(&self, operands: &[Token]) -> bool {
        let name = operands.iter().find(|token| token.kind == TokenKind::Word);
        name.is_some_and(|name| self.macros.contains_key(name.text))
    }

    /// Conditions made of `||`, `&&`, `!`, `defined` and one comparison.
    fn holds(&self, condition: &[Token]) -> bool {
        let number = |token: &Token| {
            let body = self.macros.get(token.text).map_or(&[][..], |found| found.body);
            let text = body.iter().take(2).find(|part| part.text != "(").unwrap_or(token).text;
            text.parse::<i64>().unwrap_or(i64::from(text == "true"))
        };
        let term = |tokens: &[Token]| {
            let bare: Vec<Token> =
                tokens.iter().filter(|t| !matches!(t.text, "(" | ")" | "!")).copied().collect();
            let holds = match bare.as_slice() {
                [word, name @ ..] if word.text == "defined" => self.defines(name),
                [a, op, b] => match number(a).cmp(&number(b)) {
                    std::cmp::Ordering::Less => matches!(op.text, "<" | "<=" | "!="),
                    std::cmp::Ordering::Equal => matches!(op.text, "==" | "<=" | ">="),
                    std::cmp::Ordering::Greater => matches!(op.text, ">" | ">=" | "!="),
                },
                other => other.first().is_some_and(|only| number(only) != 0),
            };
            holds != tokens.iter().any(|token| token.text == "!")
        };
        condition.split(|token| token.text == "||").any(|all| all.split(|token| token.text == "&&").all(term))
    }

    fn spend(&mut self, tokens: usize) -> Result<(), ReadError> {
        self.budget = self.budget.checked_sub(tokens).ok_or(ReadError::MacroLimit)?;
        Ok(())
    }

    fn expand(&mut self, mut rest: &[Token<'a>], out: &mut Tokens<'a>) -> Result<(), ReadError> {
        while let Some((token, after)) = rest.split_first() {
            rest = after;
            let is_called = rest.first().is_some_and(|next| next.text == "(");
            let applies = |found: &&Macro| {
                (found.parameters.is_none() || is_called) && !self.expanding.contains(&token.text)
            };
            let Some(found) = self.macros.get(token.text).filter(applies).cloned() else {
                out.push(*token);
                continue;
            };
            let (arguments, length) = arguments(if found.parameters.is_some() { rest } else { &[] });
            // The macro's own tokens stand where it is used, so that lines are those of the use.
            let span = Span { start: token.span.start, end: rest[..length].last().unwrap_or(token).span.end };
            rest = &rest[length..];
            self.spend(length + found.body.len() + 1)?;
            let mut replaced = Vec::new();
            for part in found.body {
                let index = found.parameters.iter().flatten().position(|name| *name == part.text);
                match index.and_then(|index| arguments.get(index)) {
                    Some(argument) => {
                        self.spend(argument.len())?;
                        self.nested("", argument, &mut replaced)?;
                    }
                    None => replaced.push(Token { span, ..*part }),
                }
            }
            self.spend(replaced.len())?;
            self.nested(token.text, &replaced, out)?;
        }
        Ok(())
    }

    fn nested(&mut self, name: &'a str, tokens: &[Token<'a>], out: &mut Tokens<'a>) -> Result<(), ReadError> {
        if self.expanding.len() >= MAX_NESTING {
            return Err(ReadError::TooDeep(MAX_NESTING));
        }
        self.expanding.push(name);
        self.expand(tokens, out)?;
        self.expanding.pop();
        Ok(())
    }
}

/// The arguments in the brackets that `tokens` begins with, and how many tokens they take.
fn arguments<'t, 'a>(tokens: &'t [Token<'a>]) -> (Vec<&'t [Token<'a>]>, usize) {
    let mut found = Vec::new();
    let mut depth = 0;
    let mut start = 1;
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        if depth == 0 || depth == 1 && token.text == "," {
            found.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            return (found, at + 1);
        }
    }
    (found, tokens.len())
}
