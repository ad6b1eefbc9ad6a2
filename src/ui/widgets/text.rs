//! Text in one font and colour.

use egui::{Align2, Color32, FontId, Label, Rect, Response, RichText, Ui};

use super::theme;
use crate::views::{Colour, Palette};

pub struct Text(pub FontId, pub Colour);

pub fn text_width(ui: &Ui, text: &str, font: &FontId) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), font.clone(), Color32::PLACEHOLDER).size().x
}

impl Text {
    pub fn regular(size: f32, colour: Colour) -> Self {
        Self(theme::regular(size), colour)
    }

    pub fn bold(size: f32, colour: Colour) -> Self {
        Self(theme::bold(size), colour)
    }

    pub fn monospace(size: f32, colour: Colour) -> Self {
        Self(theme::monospace(size), colour)
    }

    /// For one of several names, of which the current one stands out.
    pub fn current(is_current: bool, size: f32, palette: &Palette) -> Self {
        if is_current { Self::bold(size, palette.text) } else { Self::regular(size, palette.weak) }
    }

    pub fn left(&self, ui: &Ui, rect: Rect, text: &str) -> Rect {
        self.aligned(ui, rect, Align2::LEFT_CENTER, text)
    }

    pub fn centred(&self, ui: &Ui, rect: Rect, text: &str) -> Rect {
        self.aligned(ui, rect, Align2::CENTER_CENTER, text)
    }

    pub fn right(&self, ui: &Ui, rect: Rect, text: &str) -> Rect {
        self.aligned(ui, rect, Align2::RIGHT_CENTER, text)
    }

    /// One line in a rectangle. It shrinks rather than spill. Returns the room that it took.
    pub fn aligned(&self, ui: &Ui, rect: Rect, align: Align2, text: &str) -> Rect {
        let share = (rect.width() / text_width(ui, text, &self.0)).clamp(0.4, 1.0);
        let font = FontId { size: (self.0.size * share * 2.0).floor() / 2.0, ..self.0.clone() };
        ui.painter().text(align.pos_in_rect(&rect), align, text, font, self.1.into())
    }

    /// Wrapped text in the flow of the layout.
    pub fn paragraph(&self, ui: &mut Ui, text: &str) -> Response {
        ui.add(Label::new(RichText::new(text).font(self.0.clone()).color(self.1)).wrap())
    }
}
