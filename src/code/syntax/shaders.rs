//! The vertex shaders that a program holds as text.

use super::lexer::{Token, TokenKind};
use crate::code::shader::VertexShader;
use crate::code::source::{Span, is_among};

/// A file with more is a collection, and not one program.
const MAX_SHADERS: usize = 16;

pub struct Shader {
    pub vertex: VertexShader,
    /// Where it stands in the program.
    pub span: Span,
    /// The same bytes, with blanks for the quotes and escapes.
    pub text: String,
}

impl Shader {
    /// What is assigned to `gl_Position`, as a place in the program.
    pub fn expression(&self) -> Span {
        let range = &self.vertex.expression;
        Span { start: self.span.start + range.start, end: self.span.start + range.end }
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
    }
}

/// `elements` are the shaders that a web page has in elements of their own.
pub fn find(text: &str, tokens: &[Token], elements: &[Span]) -> Vec<Shader> {
    let is_text = |token: &Token| token.kind == TokenKind::Text;
    let runs = tokens.split(|token| !is_text(token) && !is_among(token.text, "+ ,"));
    let of_strings = runs.filter(|run| run.iter().any(|token| token.text.contains("gl_Position")));
    let of_strings = of_strings.filter_map(|run| joined(run.iter().filter(|token| is_text(token))));
    let of_elements = elements.iter().map(|span| (*span, text[span.start..span.end].to_owned()));
    let read = |(span, text): (Span, String)| Some(Shader { vertex: VertexShader::read(&text)?, span, text });
    of_strings.chain(of_elements).filter_map(read).take(MAX_SHADERS).collect()
}

/// Strings that follow each other, as one text in which every byte keeps its place.
fn joined<'t>(strings: impl Iterator<Item = &'t Token<'t>>) -> Option<(Span, String)> {
    let mut strings = strings.peekable();
    let start = strings.peek()?.span.start;
    let mut text = String::new();
    for string in strings {
        // A macro may bring a string from elsewhere.
        let gap = string.span.start.checked_sub(start + text.len())?;
        if string.span.end - string.span.start != string.text.len() {
            return None;
        }
        text += &"\n".repeat(gap);
        let plain = string.text.replace("\\n", "\n ").replace("\\t", "  ").replace("R\"(", "   ");
        text += &plain.replace(['"', '\'', '`', '\\'], " ");
    }
    Some((Span { start, end: start + text.len() }, text))
}
