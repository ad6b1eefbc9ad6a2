//! Text and its formulas as HTML. It is plain boxes rather than MathML, which needs a font that
//! not every system has.

use super::{Marked, Node, Span};
use crate::views::{Colour, Palette};

/// The rules for the classes that [`marked`] writes.
pub const STYLE: &str = include_str!("formula.css");

/// Safe between tags and inside a quoted attribute.
pub fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', "&#39;")
}

pub fn css_colour(Colour { rgb: [red, green, blue], .. }: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// In the colours for white paper.
pub fn marked(text: &str) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => escape(words).replace('\n', "<br>"),
        Span::Formula(node) => boxed("formula", &formula(node)),
    };
    Marked::read(text).spans.iter().map(span).collect()
}

fn boxed(class: &str, content: &str) -> String {
    format!("<span class=\"{class}\">{content}</span>")
}

fn is_tall(node: &Node) -> bool {
    match node {
        Node::Fraction(..) | Node::Matrix(_) => true,
        Node::Row(nodes) => nodes.iter().any(is_tall),
        Node::Brackets(_, inner) | Node::Root(inner) | Node::Scripts { base: inner, .. } => is_tall(inner),
        Node::Symbol(_) | Node::Operator(_) | Node::Space => false,
    }
}

fn formula(node: &Node) -> String {
    match node {
        Node::Symbol(symbol) => {
            let text = escape(&symbol.text);
            let text = if symbol.is_vector { boxed("vector", &text) } else { text };
            match symbol.role.map(|role| css_colour(role.colour(&Palette::LIGHT))) {
                Some(colour) => format!("<span style=\"color:{colour}\">{text}</span>"),
                None => text,
            }
        }
        Node::Operator(sign) => format!("&nbsp;{} ", escape(&sign.to_string())),
        Node::Space => "&nbsp;".to_owned(),
        Node::Row(nodes) => nodes.iter().map(formula).collect(),
        Node::Brackets([open, _], inner) if is_tall(inner) => {
            let shape = match open {
                '(' => "round",
                '[' => "square",
                _ => "bars",
            };
            boxed(&format!("tall {shape}"), &formula(inner))
        }
        Node::Brackets([open, close], inner) => format!("{open}{}{close}", formula(inner)),
        Node::Fraction(above, below) => {
            boxed("fraction", &(boxed("above", &formula(above)) + &boxed("below", &formula(below))))
        }
        Node::Scripts { base, below, above } => {
            let script = |tag: &str, script: &Option<Box<Node>>| {
                script
                    .as_ref()
                    .map(|script| format!("<{tag}>{}</{tag}>", formula(script)))
                    .unwrap_or_default()
            };
            formula(base) + &script("sub", below) + &script("sup", above)
        }
        Node::Root(inner) => boxed("root", &formula(inner)),
        Node::Matrix(rows) => {
            let row = |row: &Vec<Node>| {
                boxed("row", &row.iter().map(|entry| boxed("entry", &formula(entry))).collect::<String>())
            };
            boxed("tall square matrix", &rows.iter().map(row).collect::<String>())
        }
    }
}
