//! The list of keys, named as they are on this keyboard.

use egui::{RichText, Ui};

use crate::ui::UiContext;
use crate::ui::keys::{self, HELP};
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::{self, BODY, SMALL};

/// Returns whether it is to close.
pub fn show(ui: &mut Ui, cx: &UiContext) -> bool {
    egui::Grid::new("keys").spacing([20.0, 2.0]).show(ui, |ui| {
        for ((title, rows), colour) in HELP.into_iter().zip(&cx.palette.steps[1..]) {
            ui.label(RichText::new(title).font(theme::bold(BODY)).color(*colour));
            ui.end_row();
            for (names, effect) in rows {
                ui.label(keys::as_labelled(ui.ctx(), names));
                ui.weak(*effect);
                ui.end_row();
            }
        }
    });
    let about = format!(
        "Keys also go by their place on a US keyboard: on AZERTY, Z works as W.\n\
         Frustum Lab {}, drawn by {}",
        env!("CARGO_PKG_VERSION"),
        cx.system.driver
    );
    Text::regular(SMALL, cx.palette.weak).paragraph(ui, &about);
    ui.button("Close").clicked()
}
