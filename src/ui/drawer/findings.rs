//! The findings about a program, each with its line and its corrected lines.

use egui::{Align, CursorIcon, Layout, Sense, Ui};

use crate::app::Edit;
use crate::findings::{Correction, Finding};
use crate::frame::Place;
use crate::ui::UiContext;
use crate::ui::bars::status::sign_and_colour;
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::{self, BODY, SMALL};

/// Returns its place if that was clicked.
pub fn finding(ui: &mut Ui, cx: &UiContext, finding: &Finding) -> Option<Place> {
    let (sign, colour) = sign_and_colour(finding.severity, cx.palette);
    let place = finding.place.as_ref().filter(|place| !finding.message.contains(&format!("({place})")));
    let place = place.map(|place| format!("{place}: ")).unwrap_or_default();
    let size = if finding.is_alarm() { BODY } else { SMALL };
    let response = Text::regular(size, colour).paragraph(ui, &format!("{sign}{place}{}", finding.message));
    let place = finding.place.clone()?;
    response.interact(Sense::CLICK).on_hover_cursor(CursorIcon::PointingHand).clicked().then_some(place)
}

pub fn corrections(ui: &mut Ui, cx: &UiContext, title: &str, corrections: &[Correction]) {
    if !corrections.is_empty() {
        Text::bold(SMALL, cx.palette.text).paragraph(ui, title);
    }
    let font = theme::monospace(SMALL - 0.5);
    for Correction { line, before, after } in corrections {
        if !before.is_empty() {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            Text(font.clone(), cx.palette.error).paragraph(ui, &format!("− {place}{}", before.trim()));
        }
        if !after.is_empty() {
            let added =
                after.lines().map(|line| format!("+ {}", line.trim())).collect::<Vec<String>>().join("\n");
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                if ui.small_button("Copy").accessible_name("Copy the corrected line").clicked() {
                    ui.copy_text(after.clone());
                    cx.send(Edit::Message("Copied the corrected line.".to_owned()));
                }
                ui.vertical(|ui| Text(font.clone(), cx.palette.good).paragraph(ui, &added));
            });
        }
    }
}
