//! The tabs behind "More". Each has controls and a few words on the left, and a figure on the right.

mod culling;
mod flat;
mod lenses;
mod order;
mod pixels;
mod windowing;

use egui::{Rect, Ui};

use super::tab_area::{TabArea, examples};
use crate::document::Scene;
use crate::document::view_settings::Tab;
use crate::pipeline::{Mat4, rows};
use crate::support::numbers::fixed;
use crate::ui::UiContext;
use crate::ui::panel::controls::control;
use crate::ui::widgets::prose::Prose;
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{self, Text, take_left};

pub struct Topic {
    pub tab: Tab,
    pub title: &'static str,
    /// Presets, each with its button's label.
    examples: &'static [(&'static str, &'static str)],
    keys: fn(&Scene) -> &'static [&'static str],
    /// Under the controls.
    words: fn(&UiContext) -> String,
    pub figure: fn(&mut Ui, &UiContext, Rect),
}

pub const TOPICS: [Topic; 6] =
    [order::TOPIC, windowing::TOPIC, flat::TOPIC, culling::TOPIC, pixels::TOPIC, lenses::TOPIC];

impl Topic {
    pub fn of(tab: Tab) -> Option<&'static Self> {
        TOPICS.iter().find(|topic| topic.tab == tab)
    }

    pub fn show(&self, ui: &mut Ui, cx: &UiContext, TabArea { mut content, tools, scale }: TabArea) {
        examples(ui, cx, tools, self.examples);
        widgets::column(ui, "topic controls", take_left(&mut content, 270.0 * scale, 14.0), |ui| {
            ui.spacing_mut().item_spacing.y = 5.0 * scale;
            (self.keys)(cx.scene()).iter().for_each(|key| control(ui, cx, key));
            Text::regular(SMALL * scale, cx.palette.weak).prose(cx.palette).paragraph(ui, &(self.words)(cx));
        });
        (self.figure)(ui, cx, content);
    }
}

/// Some of a matrix's rows and columns, as text.
fn entries(matrix: &Mat4, of_rows: &[usize], of_columns: &[usize]) -> Vec<Vec<String>> {
    let text = |value: f64| fixed(value, if value.abs() < 99.5 { 2 } else { 0 });
    of_rows
        .iter()
        .map(|row| of_columns.iter().map(|column| text(rows(matrix)[*row][*column])).collect())
        .collect()
}

/// A figure that is only text: a heading, and then sentences with formulas.
fn paragraphs(ui: &mut Ui, cx: &UiContext, rect: Rect, heading: &str, texts: &[String]) {
    let scale = (rect.height() / 150.0).min(rect.width() / 300.0).clamp(1.0, 1.3);
    widgets::column(ui, "topic words", rect, |ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        Text::bold((BODY + 1.5) * scale, cx.palette.text).paragraph(ui, heading);
        for text in texts {
            Prose { smallest: SMALL, ..Text::regular(BODY * scale, cx.palette.text).prose(cx.palette) }
                .paragraph(ui, text);
        }
    });
}
