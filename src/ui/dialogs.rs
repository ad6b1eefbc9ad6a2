//! The dialogs that the app draws itself: Help, and a path typed by hand.

use std::path::PathBuf;

use egui::{Context, Id, Key, Modal, RichText, TextEdit, Ui};

use super::export::ExportForm;
use super::files::Purpose;
use super::keys::HELP;
use super::lab::Lab;
use super::theme::{self, BODY, HEADING, SMALL};
use super::widgets::{self, paragraph};

pub enum Dialog {
    Help,
    Path(Purpose, String),
    Export(ExportForm),
}

/// What closing a dialog leads to.
pub enum Answer {
    Nothing,
    Ask(Purpose),
    Use(Purpose, PathBuf),
}

impl Dialog {
    pub fn path(purpose: Purpose, folder: Option<PathBuf>) -> Self {
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let start = folder.join(purpose.suggestion().unwrap_or_default());
        Self::Path(purpose, start.to_string_lossy().into_owned())
    }

    /// The answer, once the dialog is to close.
    pub fn show(&mut self, context: &Context, lab: &mut Lab) -> Option<Answer> {
        let frame = egui::Frame::window(&context.global_style()).inner_margin(16);
        // It hangs from the top, so its rows stay put when it grows.
        let id = Id::unique("dialog");
        let drop = ((context.content_rect().height() - 560.0) / 2.0).max(16.0);
        let area = Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, drop]);
        let modal = Modal::new(id).area(area).frame(frame).show(context, |ui| {
            ui.set_width(500.0);
            ui.spacing_mut().item_spacing.y = 8.0;
            let height = context.content_rect().height() - drop - 50.0;
            let area = widgets::scrolling(height).max_height(height);
            area.show(ui, |ui| match self {
                Self::Help => help(ui, lab),
                Self::Path(purpose, text) => path(ui, lab, purpose, text),
                Self::Export(form) => form.show(ui, lab),
            })
            .inner
        });
        let should_close = modal.should_close();
        modal.inner.or(should_close.then_some(Answer::Nothing))
    }
}

pub fn heading(ui: &mut Ui, lab: &Lab, text: &str) {
    paragraph(ui, text, theme::strong(HEADING + 2.0), lab.palette.text);
}

fn help(ui: &mut Ui, lab: &Lab) -> Option<Answer> {
    heading(ui, lab, "Keys and mouse");
    egui::Grid::new("keys").spacing([20.0, 2.0]).show(ui, |ui| {
        for (index, (title, rows)) in HELP.into_iter().enumerate() {
            ui.label(RichText::new(title).font(theme::strong(BODY)).color(lab.palette.steps[index + 1]));
            ui.end_row();
            for (keys, effect) in rows {
                ui.label(*keys);
                ui.weak(*effect);
                ui.end_row();
            }
        }
    });
    let about = concat!(
        "Frustum Lab ",
        env!("CARGO_PKG_VERSION"),
        ". Single keys go by their place on a US keyboard."
    );
    paragraph(ui, about, theme::plain(SMALL), lab.palette.weak);
    ui.button("Close").clicked().then_some(Answer::Nothing)
}

fn path(ui: &mut Ui, lab: &Lab, purpose: &Purpose, text: &mut String) -> Option<Answer> {
    heading(ui, lab, purpose.title());
    let why = "The system's file dialog did not appear, so type the path. On Linux, installing xdg-desktop-portal-gtk or zenity brings the dialog.";
    paragraph(ui, why, theme::plain(BODY), lab.palette.weak);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY)).accessible_name("Path");
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
        field.request_focus();
    }
    let typed = text.trim().trim_matches('"');
    let in_home = typed.strip_prefix("~/").zip(dirs::home_dir()).map(|(rest, home)| home.join(rest));
    let path = purpose.complete(in_home.unwrap_or_else(|| typed.into()));
    let verb = match purpose.suggestion() {
        None => "Open",
        Some(_) if path.exists() => "Replace the file",
        Some(_) => "Save",
    };
    let (is_chosen, is_cancelled) =
        ui.horizontal(|ui| (ui.button(verb).clicked(), ui.button("Cancel").clicked())).inner;
    // Enter alone never replaces a file.
    if (is_chosen || is_entered && !verb.starts_with("Replace")) && !typed.is_empty() {
        return Some(Answer::Use(purpose.clone(), path));
    }
    is_cancelled.then_some(Answer::Nothing)
}
