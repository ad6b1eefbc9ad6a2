//! The Code tab's text field. Its lines are numbered, and those that gave a value have their step's colour.

use egui::{
    Align, Align2, Event, Galley, Layout, Margin, Pos2, Rect, RichText, Shape, TextEdit, Ui, pos2, vec2,
};

use crate::app::{FileEdit, is_whole_program};
use crate::code::Origin;
use crate::frame::Place;
use crate::support::numbers::grouped;
use crate::ui::UiContext;
use crate::ui::bars::status::sign_and_colour;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Text};

/// A longer text is read, but is too slow to lay out for editing.
const MAX_EDITED_BYTES: usize = 100_000;
const GUTTER: i8 = 38;
const SCROLL_BAR: f32 = 10.0;
const LANGUAGES: &str = "Python, C, C++, JavaScript or Rust.\nIt is read, and never run unless you ask.";

#[derive(Default)]
pub struct Source {
    /// A line to scroll to, from 1.
    pub wanted_line: Option<usize>,
    /// A whole program has just been pasted over the text.
    pub was_replaced: bool,
}

impl Source {
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, rect: Rect, origins: &[Origin]) {
        let code = cx.document.code();
        widgets::sunken_box(ui, rect, cx.palette);
        let inner = rect.shrink(6.0);
        let ui = &mut widgets::area(ui, "source", inner, Layout::top_down(Align::Min));
        if code.len() > MAX_EDITED_BYTES {
            let text = format!("{} lines: too long to edit here.", grouped(code.lines().count() as u64));
            Text::regular(BODY, cx.palette.weak).paragraph(ui, &text);
            return cx.send_if(ui.button("Clear").clicked(), FileEdit::TypeCode(String::new()));
        }
        let area = widgets::scrolling(0.0).auto_shrink(false).animated(false);
        area.show(ui, |ui| {
            let backing = ui.painter().add(Shape::Noop);
            let mut text = code.to_owned();
            let invitation =
                format!("Paste your camera code here, or {}.\n\n{LANGUAGES}", cx.system.way_to_open_a_file());
            let field = TextEdit::multiline(&mut text)
                .font(theme::monospace(SMALL - 0.5))
                .frame(egui::Frame::NONE.inner_margin(Margin { left: GUTTER, ..Margin::ZERO }))
                .hint_text(RichText::new(invitation).font(theme::regular(BODY)).color(cx.palette.weak))
                .desired_width(inner.width() - SCROLL_BAR)
                .min_size(vec2(0.0, inner.height()))
                .show(ui);
            let lines = line_rects(&field.galley, field.galley_pos, inner);
            if let Some(line) = self.wanted_line.take().and_then(|number| lines.get(number - 1)) {
                ui.scroll_to_rect(*line, Some(Align::Center));
            }
            let visible = (1..).zip(lines).filter(|(_, line)| !code.is_empty() && ui.is_rect_visible(*line));
            let marks = visible.filter_map(|(number, line)| mark(ui, cx, number, line, origins));
            ui.painter().set(backing, Shape::Vec(marks.collect()));
            let is_changed = field.response.response.accessible_name("Source code").changed();
            let pasted = |event: &Event| match event {
                Event::Paste(pasted) if is_changed && is_whole_program(pasted) => Some(pasted.clone()),
                _ => None,
            };
            match ui.input(|input| input.events.iter().find_map(pasted)) {
                Some(program) => {
                    self.was_replaced = true;
                    cx.send(FileEdit::Paste(program));
                }
                None => cx.send_if(is_changed, FileEdit::TypeCode(text)),
            }
        });
    }
}

/// Each line of the text, across the whole field and over all the rows that it wraps into.
fn line_rects(galley: &Galley, origin: Pos2, field: Rect) -> Vec<Rect> {
    let band = |rows: &[egui::epaint::text::PlacedRow]| {
        let top = rows.first()?.min_y();
        let bottom = rows.last()?.max_y();
        Some(Rect::from_x_y_ranges(field.x_range(), origin.y + top..=origin.y + bottom))
    };
    galley.rows.split_inclusive(|row| row.ends_with_newline).filter_map(band).collect()
}

/// Writes a line's number, and returns what goes behind the line if it gave values.
fn mark(ui: &Ui, cx: &UiContext, number: usize, line: Rect, origins: &[Origin]) -> Option<Shape> {
    let of_line = origins.iter().filter(|origin| origin.line == number);
    let params: Vec<_> = of_line.flat_map(|origin| origin.params.iter().copied()).collect();
    let is_here = |place: &Place| place.line == number && cx.document.unread_code.is_none();
    let alarm = cx
        .analysis()
        .findings
        .iter()
        .find(|found| found.is_alarm() && found.place.as_ref().is_some_and(is_here));
    let of_step = params.first().map(|param| cx.palette.step(param.step()));
    let accent = alarm.map(|finding| sign_and_colour(finding.severity, cx.palette).1).or(of_step);
    let at = pos2(line.left() + f32::from(GUTTER) - 8.0, line.top());
    let colour = accent.unwrap_or(cx.palette.weak);
    ui.painter().text(at, Align2::RIGHT_TOP, number, theme::monospace(SMALL - 0.5), colour.into());
    if ui.rect_contains_pointer(line) {
        cx.highlight(&params);
    }
    Some(Shape::rect_filled(
        line,
        2.0,
        accent?.faded(if alarm.is_some() || cx.is_highlighted(&params) { 0.26 } else { 0.12 }),
    ))
}
