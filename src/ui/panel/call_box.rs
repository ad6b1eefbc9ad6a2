//! A step's OpenGL calls, live, in a box. Each argument is highlighted with its parameter.

use egui::{Align2, Rect, Ui, pos2, vec2};

use crate::document::calls::{Call, calls};
use crate::document::{Param, Step};
use crate::ui::UiContext;
use crate::ui::widgets::theme;
use crate::ui::widgets::{self, row};

pub const LINE: f32 = 15.0;

/// The calls of the `wanted` keys are there even while they do nothing, so the box keeps its height.
pub fn call_box(ui: &mut Ui, cx: &UiContext, step: Step, wanted: &[&str]) {
    let calls: Vec<Call> = calls(cx.scene(), step, 4, wanted);
    let lines = calls.len() + usize::from(matches!(step, Step::Camera | Step::Projection));
    let rect = row(ui, LINE * lines as f32 + 5.0);
    widgets::sunken_box(ui, rect, cx.palette);
    let inner = rect.shrink2(vec2(6.0, 2.5));
    let em = widgets::text_width(ui, "0000000000", &theme::monospace(12.0)) / 120.0;
    // Long numbers make the type smaller, never the box larger.
    let largest = if cx.is_presenting { 25 } else { 24 };
    let sizes = (12..=largest).rev().map(|halves| halves as f32 / 2.0);
    let flowed = sizes.map(|size| (size, flow(&calls, (inner.width() / (em * size)) as usize)));
    // Slightly smaller type is better than a lone argument on a second line.
    let takes = |words: &[Word], most: usize| words.iter().all(|word| word.line < most);
    let unbroken = flowed
        .clone()
        .take(if cx.is_presenting { 1 } else { 3 })
        .find(|(_, words)| takes(words, calls.len()));
    let Some((size, words)) = unbroken.or_else(|| flowed.clone().find(|(_, words)| takes(words, lines)))
    else {
        return;
    };
    let top = inner.center().y - LINE * (words.last().map_or(0, |word| word.line) + 1) as f32 / 2.0;
    let accent = cx.palette.step(step);
    let font = theme::monospace(size);
    for word in words {
        let corner = pos2(inner.left() + em * size * word.column as f32, top + LINE * word.line as f32);
        let place = Rect::from_min_size(corner, vec2(em * size * word.text.chars().count() as f32, LINE));
        let is_highlighted = word.param.is_some_and(|param| cx.is_highlighted(&[param]));
        if is_highlighted {
            ui.painter().rect_filled(place.expand2(vec2(1.0, 0.0)), 2.0, accent);
        }
        if ui.rect_contains_pointer(place.expand2(vec2(3.0, 0.0))) {
            cx.highlight(word.param.as_slice());
        }
        let colour = match word.param {
            _ if is_highlighted => cx.palette.sunken,
            Some(_) => accent,
            None => cx.palette.text,
        };
        ui.painter().text(place.left_center(), Align2::LEFT_CENTER, word.text, font.clone(), colour.into());
    }
    let whole = calls.iter().map(Call::text).collect::<Vec<String>>().join("; ");
    widgets::describe(ui, rect, ui.scope_id().with(("call", step as usize)), &whole);
}

struct Word {
    text: String,
    param: Option<Param>,
    line: usize,
    column: usize,
}

/// Breaks calls into lines of at most `columns` characters, between arguments.
fn flow(calls: &[Call], columns: usize) -> Vec<Word> {
    let mut words = Vec::new();
    let mut line = 0;
    for call in calls {
        let mut column = call.function.len() + 1;
        words.push(Word { text: format!("{}(", call.function), param: None, line, column: 0 });
        for (index, argument) in call.arguments.iter().enumerate() {
            if column + argument.text.chars().count() + 1 > columns {
                line += 1;
                column = 2;
            }
            words.push(Word { text: argument.text.clone(), param: argument.param, line, column });
            column += argument.text.chars().count();
            let mark = if index + 1 < call.arguments.len() { "," } else { ")" };
            words.push(Word { text: mark.to_owned(), param: None, line, column });
            column += 2;
        }
        line += 1;
    }
    words
}
