//! The room that a tab is given, and what several tabs put in the bar above it.

use egui::{Rect, RichText, Ui};

use crate::app::FileEdit;
use crate::document::presets;
use crate::ui::UiContext;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{self, Text, small_button};

#[derive(Clone, Copy)]
pub struct TabArea {
    pub content: Rect,
    /// The free part of the bar.
    pub tools: Rect,
    /// For type, in a tall drawer.
    pub scale: f32,
}

pub fn hint(ui: &Ui, cx: &UiContext, tools: Rect, text: &str) {
    Text::regular(SMALL, cx.palette.weak).right(ui, tools, text);
}

/// Buttons that open presets, each with its name and its label. A lesson has none.
pub fn examples(ui: &mut Ui, cx: &UiContext, tools: Rect, examples: &[(&str, &str)]) {
    if cx.activity.is_some() {
        return;
    }
    let mut ui = widgets::area(ui, "examples", tools, egui::Layout::right_to_left(egui::Align::Center));
    for (preset, label) in
        examples.iter().rev().filter_map(|(name, label)| Some((presets::find(name).ok()?, label)))
    {
        cx.send_if(
            ui.add(small_button(label)).on_hover_text(&preset.note).clicked(),
            FileEdit::Preset(preset),
        );
    }
    ui.label(RichText::new("Examples").size(SMALL).weak());
}
