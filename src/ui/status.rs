//! The line below the views that says what is happening.

use egui::{Align, Layout, Rect, RichText, Ui};

use super::lab::Lab;
use super::theme::{self, BODY, SMALL};
use super::widgets;
use crate::document::staging::Tab;
use crate::findings::{Finding, Severity};
use crate::render::{Colour, Palette};
use crate::support::names::capitalised;
use crate::support::progress::Progress;

/// A job that is running, and what the button that stops it says.
pub struct Busy<'a> {
    pub what: &'a str,
    pub progress: &'a Progress,
    pub stop: &'a str,
}

/// The sign keeps colour from being the only carrier of the meaning.
fn look_of(severity: Severity, palette: &Palette) -> (&'static str, Colour) {
    match severity {
        Severity::Error => ("✗  ", palette.error),
        Severity::Warning => ("⚠  ", palette.warning),
        Severity::Note => ("", palette.weak),
    }
}

pub fn show(ui: &mut Ui, lab: &mut Lab, rect: Rect, busy: Option<Busy>) {
    let ui = &mut widgets::area(ui, "status", rect, Layout::right_to_left(Align::Center));
    let analysis = lab.analysis();
    let palette = lab.palette;
    if let Some(Busy { what, progress, stop }) = busy {
        if ui.button(stop).clicked() {
            progress.cancel();
        }
        if progress.fraction() > 0.0 {
            let bar = egui::ProgressBar::new(progress.fraction()).desired_width(200.0).desired_height(8.0);
            ui.add(bar.fill(palette.good.into())).accessible_name("Progress");
        }
        return message(ui, what, palette.text);
    }
    let first = analysis.findings.first();
    let alarm = first.filter(|finding| finding.severity != Severity::Note);
    if let Some(notice) = lab.notice.as_ref().filter(|notice| notice.is_fault) {
        let text = format!("✗  {}", notice.text);
        if ui.button("Dismiss").clicked() {
            lab.notice = None;
        }
        return message(ui, &text, palette.error);
    }
    if analysis.findings.len() > 1 {
        ui.menu_button(format!("{} more", analysis.findings.len() - 1), |ui| {
            ui.set_width(420.0);
            for finding in &analysis.findings[1..] {
                let (sign, colour) = look_of(finding.severity, palette);
                widgets::paragraph(ui, &format!("{sign}{}", finding.message), theme::plain(BODY), colour);
                fix_button(ui, lab, finding);
                ui.add_space(4.0);
            }
        });
    }
    if let Some(finding) = alarm {
        fix_button(ui, lab, finding);
    }
    let census = analysis.census.sentence(lab.scene());
    match (alarm, &lab.notice) {
        (Some(finding), notice) if notice.is_none() || finding.severity == Severity::Error => {
            let (sign, colour) = look_of(finding.severity, palette);
            message(ui, &format!("{sign}{}", finding.message), colour);
        }
        (_, Some(notice)) => message(ui, &capitalised(&notice.text), palette.text),
        _ => message(
            ui,
            &first.map_or(census.clone(), |note| format!("{census} {}", note.message)),
            palette.weak,
        ),
    }
}

fn fix_button(ui: &mut Ui, lab: &mut Lab, finding: &Finding) {
    let Some(fix) = finding.fix.as_ref().filter(|_| !lab.hides_fixes) else { return };
    let button =
        egui::Button::new(RichText::new(&fix.label).color(lab.palette.well).font(theme::strong(SMALL)));
    let response = ui.add(button.fill(lab.palette.good).stroke(egui::Stroke::NONE));
    if response.hovered() {
        lab.lights.hover(&finding.cause);
    }
    if response.clicked() {
        lab.apply(fix.scene.clone());
        if lab.document.program.is_some() {
            lab.stage.open(Tab::Code);
        }
    }
}

/// One line if it fits, and otherwise two smaller ones. Anything longer is in the tooltip.
fn message(ui: &mut Ui, text: &str, colour: Colour) {
    let width = ui.available_width().max(1.0);
    let size =
        if widgets::text_width(ui, text, &theme::plain(BODY + 0.5)) <= width { BODY + 0.5 } else { SMALL };
    let mut job = egui::text::LayoutJob::simple(text.to_owned(), theme::plain(size), colour.into(), width);
    job.wrap.max_rows = 2;
    let galley = ui.painter().layout_job(job);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label(galley));
}
