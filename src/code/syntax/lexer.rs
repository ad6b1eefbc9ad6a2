//! Text to tokens. Comments vanish here, and Python's layout becomes brackets and semicolons.

use super::Type;
use crate::code::source::{JavaScript, Language, Python, Rust, Span, is_among};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Number,
    /// A string, with its quotes.
    Text,
    Punct,
    /// White space or a comment, which makes no token.
    Blank,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
}

/// Longer signs first.
const PUNCTUATION: [&str; 30] = [
    "===", "!==", "...", "**=", "//=", "..=", "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "++",
    "--", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "@=", "**", "//", "<<", "..", ":=",
];

pub fn tokens(text: &str, within: Span, language: Language) -> Vec<Token<'_>> {
    use TokenKind::*;
    let is_python = language == Python;
    let is_rust = language == Rust;
    let mut found = Vec::<Token>::new();
    let mut at = within.start;
    let mut starts_line = true;
    while let Some(rest) = text.get(at..within.end).filter(|rest| !rest.is_empty()) {
        let first = rest.chars().next().unwrap_or(' ');
        let until =
            |end: &str, from: usize| rest[from..].find(end).map_or(rest.len(), |n| from + n + end.len());
        let word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
        let line_comment = if is_python { "#" } else { "//" };
        let (kind, length) = match first {
            _ if first.is_whitespace() => (Blank, first.len_utf8()),
            '\\' if rest.starts_with("\\\n") => (Blank, 2),
            _ if rest.starts_with(line_comment) => (Blank, rest.find('\n').unwrap_or(rest.len())),
            '/' if is_rust && rest.starts_with("/*") => (Blank, nested_comment(rest)),
            '/' if !is_python && rest.starts_with("/*") => (Blank, until("*/", 2)),
            '/' if language == JavaScript && expects_value(found.last()) => (Text, quoted(rest, "/", false)),
            'R' if language.is_c() && rest.starts_with("R\"") => (Text, raw_string_length(rest)),
            'r' if is_rust && rest.starts_with("r#\"") => (Text, until("\"#", 3)),
            '\'' if is_rust && is_lifetime(rest) => {
                (Blank, 1 + rest[1..].find(|c| !word(c)).unwrap_or(rest.len() - 1))
            }
            '"' | '\'' if is_python && (rest.starts_with("\"\"\"") || rest.starts_with("'''")) => {
                (Text, quoted(rest, &rest[..3], true))
            }
            '"' | '\'' | '`' => (Text, quoted(rest, &rest[..1], first == '`' || is_rust)),
            _ if starts_number(rest, language) => {
                let is_field = found.last().is_some_and(|last| last.text == ".");
                (Number, number_length(rest, language, is_field))
            }
            _ if word(first) => (Word, rest.find(|c| !word(c)).unwrap_or(rest.len())),
            _ => {
                let matches = |op: &&str| rest.starts_with(op) && !(is_python && is_among(op, "++ --"));
                (Punct, PUNCTUATION.into_iter().find(matches).map_or(first.len_utf8(), str::len))
            }
        };
        if kind != Blank {
            let span = Span { start: at, end: at + length };
            found.push(Token { kind, text: &rest[..length], span, starts_line });
        }
        starts_line = first == '\n' || starts_line && kind == Blank;
        at += length;
    }
    if is_python { with_layout(text, &found) } else { found }
}

/// Where a value is due, JavaScript's `/` opens a regular expression.
fn expects_value(last: Option<&Token>) -> bool {
    last.is_none_or(|last| is_among(last.text, "( , = : [ ! && || ? ; { return"))
}

fn is_lifetime(rest: &str) -> bool {
    let mut after = rest.chars().skip(1);
    after.next().is_some_and(|c| c.is_alphabetic() || c == '_') && after.next() != Some('\'')
}

fn quoted(rest: &str, quote: &str, spans_lines: bool) -> usize {
    let mut letters = rest.char_indices().skip(quote.len());
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => drop(letters.next()),
            '\n' if !spans_lines => return at,
            _ if rest[at..].starts_with(quote) => return at + quote.len(),
            _ => {}
        }
    }
    rest.len()
}

fn nested_comment(rest: &str) -> usize {
    let mut at = 2;
    let mut depth = 1;
    while depth > 0 && at < rest.len() {
        let step = match &rest.as_bytes()[at..] {
            [b'/', b'*', ..] => 1,
            [b'*', b'/', ..] => -1,
            _ => 0,
        };
        at += 1 + usize::from(step != 0);
        depth += step;
    }
    at
}

fn raw_string_length(rest: &str) -> usize {
    let tag: String = rest[2..].chars().take(16).take_while(|c| *c != '(').collect();
    rest.find(&format!("){tag}\"")).map_or(rest.len(), |at| at + tag.len() + 2)
}

fn starts_number(rest: &str, language: Language) -> bool {
    let digits = if language == Rust { rest } else { rest.strip_prefix('.').unwrap_or(rest) };
    digits.starts_with(|c: char| c.is_ascii_digit())
}

fn number_length(rest: &str, language: Language, is_field: bool) -> usize {
    let bytes = rest.as_bytes();
    let mut has_point = is_field;
    let ends = |at: &usize| {
        let next = bytes.get(at + 1).copied().unwrap_or(b' ');
        match bytes[*at] {
            // In Rust, `1..2` is a range and `1.max(2)` a call.
            b'.' if language == Rust && (next == b'.' || next.is_ascii_alphabetic()) => true,
            b'.' => std::mem::replace(&mut has_point, true),
            b'+' | b'-' => {
                !matches!(bytes[at - 1], b'e' | b'E') || rest.starts_with("0x") || !next.is_ascii_digit()
            }
            b'\'' => !(language.is_c() && next.is_ascii_digit()),
            byte => !(byte.is_ascii_alphanumeric() || byte == b'_'),
        }
    };
    (0..bytes.len()).find(ends).unwrap_or(bytes.len())
}

/// The value of a number token, and whether the language counts it as an integer.
pub fn number(text: &str, language: Language) -> Option<(f64, Type)> {
    let plain = text.replace(['_', '\''], "").to_ascii_lowercase();
    let in_radix = |digits: &str, radix: u32| {
        u64::from_str_radix(digits.trim_end_matches(['u', 'l']), radix)
            .ok()
            .map(|n| (n as f64, Type::Integer))
    };
    if let Some(digits) = plain.strip_prefix("0x") {
        return in_radix(digits, 16);
    }
    let (digits, suffix) = plain.split_at(plain.find(['f', 'u', 'i', 'l']).unwrap_or(plain.len()));
    match digits.contains(['.', 'e']) || suffix.starts_with('f') {
        true => Some((digits.parse().ok()?, Type::Real)),
        false if language.is_c() && digits.starts_with('0') => in_radix(digits, 8),
        false => Some((digits.parse().ok()?, Type::Integer)),
    }
}

/// Only a line that ends in `:` opens a block, so a pasted piece may begin at any indentation.
fn with_layout<'a>(text: &str, tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut out = Vec::<Token>::new();
    let mut blocks = Vec::<usize>::new();
    let mut brackets = 0usize;
    let mut indent = 0;
    for token in tokens {
        if token.starts_line && brackets == 0 {
            let end = out.last().map_or(0, |last| last.span.end);
            let op = |text| Token {
                kind: TokenKind::Punct,
                text,
                span: Span { start: end, end },
                starts_line: false,
            };
            let margin = text[..token.span.start].chars().rev().take_while(|c| *c != '\n');
            let column = margin.map(|c| if c == '\t' { 8 } else { 1 }).sum();
            if out.last().is_some_and(|last| last.text == ":") && column > indent {
                blocks.push(indent);
                out.push(op("{"));
            } else {
                out.push(op(";"));
                while blocks.pop_if(|opener| column <= *opener).is_some() {
                    out.push(op("}"));
                }
            }
            indent = column;
        }
        match token.text {
            "(" | "[" | "{" => brackets += 1,
            ")" | "]" | "}" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        out.push(*token);
    }
    out
}
