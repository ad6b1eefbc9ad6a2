//! The line below the views that says what is happening.

use egui::{Align, Layout, Rect, RichText, Ui};

use crate::app::{Edit, Job, Request, SceneEdit, ViewEdit, WatchEdit};
use crate::document::Scene;
use crate::document::view_settings::Tab;
use crate::findings::{Finding, Severity};
use crate::support::names::capitalised;
use crate::ui::UiContext;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Text};
use crate::views::{Colour, Palette};

/// The sign keeps colour from being the only carrier of the meaning.
pub fn sign_and_colour(severity: Severity, palette: &Palette) -> (&'static str, Colour) {
    match severity {
        Severity::Error => ("✗  ", palette.error),
        Severity::Warning => ("⚠  ", palette.warning),
        Severity::Note => ("", palette.weak),
    }
}

/// The line has something to say that must not be missed.
pub fn has_alarm(cx: &UiContext) -> bool {
    let is_wrong = cx.analysis().findings.first().is_some_and(|finding| finding.severity != Severity::Note);
    is_wrong || cx.job.is_some() || cx.notice.as_ref().is_some_and(|notice| notice.is_error)
}

pub fn show(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let ui = &mut widgets::area(ui, "status", rect, Layout::right_to_left(Align::Center));
    let analysis = cx.analysis();
    let palette = cx.palette;
    if let Some(Job { what, progress, cancel_label }) = &cx.job {
        cx.send_if(ui.button(*cancel_label).clicked(), Request::CancelJob);
        if progress.fraction() > 0.0 {
            let bar = egui::ProgressBar::new(progress.fraction()).desired_width(200.0).desired_height(8.0);
            ui.add(bar.fill(palette.good.into())).accessible_name("Progress");
        }
        return message(ui, what, palette.text);
    }
    let first = analysis.findings.first();
    let alarm = first.filter(|finding| finding.severity != Severity::Note);
    if let Some(notice) = cx.notice.as_ref().filter(|notice| notice.is_error) {
        let text = format!("✗  {}", notice.text);
        cx.send_if(ui.button("Dismiss").clicked(), Edit::Dismiss);
        return message(ui, &text, palette.error);
    }
    if analysis.findings.len() > 1 && !cx.is_presenting {
        ui.menu_button(format!("{} more", analysis.findings.len() - 1), |ui| {
            ui.set_width(420.0);
            for finding in &analysis.findings[1..] {
                let (sign, colour) = sign_and_colour(finding.severity, palette);
                Text::regular(BODY, colour).paragraph(ui, &format!("{sign}{}", finding.message));
                fix_button(ui, cx, finding);
                ui.add_space(4.0);
            }
        });
    }
    if let Some(finding) = alarm.filter(|_| !cx.is_presenting) {
        fix_button(ui, cx, finding);
    }
    let is_newcomer = cx.score.lessons_finished.is_empty()
        && cx.document.code().is_empty()
        && !cx.history.can_undo()
        && *cx.scene() == Scene::default();
    if is_newcomer
        && !cx.is_presenting
        && cx.activity.is_none()
        && cx.notice.is_none()
        && rect.width() > 860.0
    {
        Text::regular(BODY, palette.text).paragraph(ui, "New here? Drag fovy, then open Lessons > 1.");
    }
    let summary = &analysis.summary;
    match (alarm, &cx.notice) {
        (Some(finding), notice) if notice.is_none() || finding.severity == Severity::Error => {
            let (sign, colour) = sign_and_colour(finding.severity, palette);
            message(ui, &format!("{sign}{}", finding.message), colour);
        }
        (_, Some(notice)) => message(ui, &capitalised(&notice.text), palette.text),
        _ => {
            let text = first.map_or(summary.clone(), |note| format!("{summary} {}", note.message));
            message(ui, &text, palette.weak);
        }
    }
}

fn fix_button(ui: &mut Ui, cx: &UiContext, finding: &Finding) {
    let Some(fix) = finding.fix.as_ref().filter(|_| !cx.hides_fixes()) else { return };
    // A fix of lines alone leaves the sliders as they are, so the button leads to the lines.
    let is_only_lines = fix.frame.calls == cx.scene().frame().calls && !fix.corrections.is_empty();
    let label = match &cx.watch {
        _ if is_only_lines => "Show the fix".to_owned(),
        Some(_) => format!("Try on sliders: {}", fix.label),
        None => fix.label.clone(),
    };
    let button = egui::Button::new(RichText::new(label).color(cx.palette.sunken).font(theme::bold(SMALL)));
    let response = ui.add(button.fill(cx.palette.good).stroke(egui::Stroke::NONE));
    if response.hovered() {
        cx.highlight(&finding.cause);
    }
    if response.clicked() {
        match (&cx.watch, finding.place.clone()) {
            (Some(_), Some(place)) if is_only_lines => cx.send(WatchEdit::Show(place)),
            _ if is_only_lines => cx.send(ViewEdit::OpenTab(Tab::Code)),
            (Some(_), _) => cx
                .send(WatchEdit::CopyToSliders(cx.analysis().findings.iter().position(|one| one == finding))),
            (None, _) => cx.send(SceneEdit::Fix(Box::new(cx.scene().with_calls_of(&fix.frame)))),
        }
    }
}

/// One line if it fits, and otherwise two smaller ones. Anything longer is in the tooltip.
fn message(ui: &mut Ui, text: &str, colour: Colour) {
    let width = ui.available_width().max(1.0);
    let size =
        if widgets::text_width(ui, text, &theme::regular(BODY + 0.5)) <= width { BODY + 0.5 } else { SMALL };
    let mut job = egui::text::LayoutJob::simple(text.to_owned(), theme::regular(size), colour.into(), width);
    job.wrap.max_rows = 2;
    let galley = ui.painter().layout_job(job);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label(galley));
}
