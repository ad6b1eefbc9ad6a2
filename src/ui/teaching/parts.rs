//! What the cards of lessons and practice have in common.

use egui::{Button, Rect, RichText, Stroke, Ui, vec2};

use crate::app::Edit;
use crate::ui::UiContext;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{Text, row, take_right};

/// The size of a card's running text.
pub const TEXT: f32 = BODY + 1.0;

pub fn card_title(ui: &mut Ui, cx: &UiContext, title: &str) {
    Text::bold(TEXT + 3.0, cx.palette.text).prose(cx.palette).paragraph(ui, title);
}

/// A rule with a word in it, which opens a section of the card.
pub fn section(ui: &mut Ui, cx: &UiContext, name: &str) {
    let rect = row(ui, 16.0);
    let used = Text::bold(SMALL, cx.palette.weak).left(ui, rect, name);
    let rule = Stroke::new(1.0, cx.palette.weak.faded(0.4));
    ui.painter().hline(used.right() + 8.0..=rect.right(), rect.center().y, rule);
}

/// The footer's main button, at its right.
pub fn next_button(ui: &mut Ui, cx: &UiContext, footer: &mut Rect, name: &str, edit: impl Into<Edit>) {
    let text = RichText::new(name).font(theme::bold(BODY)).color(cx.palette.sunken);
    let button = Button::new(text).fill(cx.palette.text).min_size(vec2(76.0, 26.0));
    cx.send_if(ui.place(take_right(footer, 76.0, 8.0), button).clicked(), edit);
}
