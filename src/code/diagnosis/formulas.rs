//! Gives a projection's argument a new value in a way that keeps the student's variables and formulas.

use super::faults::Edit;
use super::slips::bracketed;
use crate::code::calls::{Call, PERSPECTIVE};
use crate::code::reading::Reading;
use crate::code::source::{Rust, Source, Span};
use crate::support::numbers::significant;

/// A fix's numbers are rounded to four digits.
fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-3 * b.abs()
}

/// `wanted` has the new values of all the call's arguments.
pub fn keeping(reading: &Reading, call: &Call, slot: usize, wanted: &[f64]) -> Option<Edit> {
    let source = &reading.source;
    let before = reading.scene.projection.arguments();
    let written = |slot: usize| Some(source.slice(call.arguments.get(slot)?.span?));
    let span = call.arguments[slot].span?;
    let text = written(slot)?;
    let old = *before.get(slot).filter(|_| call.value(slot).is_some())?;
    let new = wanted[slot];
    let is_aspect = call.op == PERSPECTIVE && slot == 1;
    let partner = slot ^ 1;
    let rewritten = if before.get(partner) == Some(&new) && wanted.get(partner) == Some(&old) {
        written(partner).map(str::to_owned)
    } else if new == -old && text.parse::<f64>().is_err() {
        let is_negated = |rest: &&str| !rest.contains(['+', '-']);
        Some(
            text.strip_prefix('-')
                .filter(is_negated)
                .map_or_else(|| format!("-{}", bracketed(text)), str::to_owned),
        )
    } else if is_aspect && is_same(1.0 / old, new) {
        turned_over(text)
    } else {
        None
    };
    let of_window = || window_ratio(reading, new).filter(|_| is_aspect);
    let in_place = rewritten.or_else(of_window).map(|text| (span, text));
    let is_shared = |name: &str| {
        (0..before.len()).any(|other| other != slot && written(other).is_some_and(|text| text.contains(name)))
    };
    // The variable in `radians(FOV)` is in degrees, as the new value is.
    let name =
        text.strip_suffix(')').and_then(|text| text.split_once("radians(")).map_or(text, |(_, name)| name);
    in_place.or_else(|| redefined(source, name, old, new).filter(|_| !is_shared(name)))
}

/// `h / w` as `w / h`, with each cast left where it is.
fn turned_over(quotient: &str) -> Option<String> {
    let (top, bottom) = quotient.split_once('/').filter(|_| !quotient.contains(['+', '-', '*']))?;
    let operand = |side: &str| {
        let is_inside = |c: char| c.is_alphanumeric() || "_.[]".contains(c);
        let side = side.trim_end_matches(|c: char| !is_inside(c));
        side.trim_end_matches(is_inside).len()..side.len()
    };
    let [above, below] = [operand(top), operand(bottom)];
    let [mut new_top, mut new_bottom] = [top, bottom].map(str::to_owned);
    new_top.replace_range(above.clone(), &bottom[below.clone()]);
    new_bottom.replace_range(below, &top[above]);
    (!bottom.contains('/') && !quotient.contains(" as ")).then(|| format!("{new_top}/{new_bottom}"))
}

/// `WIDTH / HEIGHT`, where the window's size is given by constants and has this aspect.
fn window_ratio(reading: &Reading, aspect: f64) -> Option<String> {
    let window = reading.pass.window.as_ref()?;
    let constant = |slot: usize| {
        let text = reading.source.slice(window.arguments[slot].span?);
        text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_').then_some(text)
    };
    let cast = match reading.language {
        language if language.is_c() => "(float)",
        Rust => return None,
        _ => "",
    };
    is_same(window.value(0)? / window.value(1)?, aspect).then_some(format!(
        "{cast}{} / {}",
        constant(0)?,
        constant(1)?
    ))
}

/// The one line that gives a variable this number, with another.
fn redefined(source: &Source, name: &str, old: f64, new: f64) -> Option<Edit> {
    let is_inside = |c: char| c.is_alphanumeric() || c == '_';
    let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(|c| is_inside(c) || c == '.');
    let value_at = |(at, _): (usize, &str)| {
        let before = &source.text[..at];
        let after = &source.text[at + name.len()..];
        let is_macro = before.trim_end().ends_with("#define") && after.starts_with([' ', '\t']);
        let rest =
            if is_macro { after } else { after.trim_start_matches(' ').strip_prefix('=')? }.trim_start();
        (!before.ends_with(is_inside) && !rest.starts_with('=')).then_some(source.text.len() - rest.len())
    };
    let all: Vec<usize> =
        source.text.match_indices(name).filter(|_| is_name).filter_map(value_at).take(2).collect();
    let [start] = all[..] else { return None };
    let rest = &source.text[start..];
    let number =
        &rest[..rest.find(|c: char| !c.is_ascii_digit() && !"-.e".contains(c)).unwrap_or(rest.len())];
    let after = rest[number.len()..].trim_start_matches(['f', ' ']);
    let is_alone = after.is_empty() || after.starts_with(['\n', ';', ',', '#']) || after.starts_with("//");
    // A whole number in C may be in a variable that holds no other.
    let line = source.slice(source.whole_lines(Span { start, end: start }));
    let fits = new.fract() == 0.0 || !line.contains("int ");
    let point = if number.contains('.') && new.fract() == 0.0 { ".0" } else { "" };
    let edit = (Span { start, end: start + number.len() }, format!("{}{point}", significant(new, 7)));
    (is_alone && fits && number.parse().is_ok_and(|value: f64| is_same(value, old))).then_some(edit)
}
