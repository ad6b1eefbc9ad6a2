//! The scripts of a web page, and the size of its canvas.

use crate::code::source::{JavaScript, Language, Span};

pub struct Page {
    pub scripts: Vec<Span>,
    pub shaders: Vec<Span>,
    pub canvas: Option<[(f64, Span); 2]>,
}

/// A text that is no web page is one script.
pub fn page(text: &str, language: Language) -> Page {
    if language != JavaScript || !text.trim_start().starts_with('<') {
        return Page { scripts: vec![Span { start: 0, end: text.len() }], shaders: Vec::new(), canvas: None };
    }
    let lower = text.to_ascii_lowercase();
    let find = |from: usize, what: &str| lower[from..].find(what).map_or(lower.len(), |found| from + found);
    let mut page = Page { scripts: Vec::new(), shaders: Vec::new(), canvas: None };
    let mut at = find(0, "<");
    while at < lower.len() {
        let mut end = find(at, if lower[at..].starts_with("<!--") { "-->" } else { ">" });
        let tag = &lower[at..end];
        if tag.starts_with("<script") && end < lower.len() {
            let script = Span { start: end + 1, end: find(end, "</script") };
            if ["shader", "glsl", "notjs"].iter().any(|kind| tag.contains(kind)) {
                page.shaders.push(script);
            } else if !tag.contains("importmap") {
                page.scripts.push(script);
            }
            end = script.end;
        } else if tag.starts_with("<canvas") && page.canvas.is_none() {
            page.canvas = attribute(tag, at, "width").zip(attribute(tag, at, "height")).map(Into::into);
        }
        at = find(end, "<");
    }
    page
}

fn attribute(tag: &str, offset: usize, name: &str) -> Option<(f64, Span)> {
    tag.match_indices(name).find_map(|(at, _)| {
        let value =
            tag[at + name.len()..].trim_start().strip_prefix('=')?.trim_start_matches([' ', '"', '\'']);
        let digits = value.bytes().take_while(u8::is_ascii_digit).count();
        let start = offset + tag.len() - value.len();
        Some((value[..digits].parse().ok()?, Span { start, end: start + digits }))
    })
}
