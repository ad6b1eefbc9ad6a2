//! The dialogs that the app draws itself: Help, and the forms for figures, handouts and classes.

mod class;
mod export;
mod help;
mod link;
mod outline;
mod worksheet;

use egui::{Context, Id, Modal, Ui};

use super::UiContext;
use super::widgets::theme::{BODY, HEADING};
use super::widgets::{self, Text};
use crate::app::{Dialog, Edit};
use crate::views::Palette;
use export::ExportForm;
use link::LinkForm;
use outline::Outline;
use worksheet::WorksheetForm;

#[derive(Default)]
pub struct Dialogs {
    form: Option<ExportForm>,
    outline: Option<Outline>,
    worksheet: WorksheetForm,
    link: Option<LinkForm>,
}

impl Dialogs {
    pub fn show(&mut self, context: &Context, cx: &UiContext) {
        self.form.take_if(|_| cx.dialog != Some(Dialog::Export));
        self.outline.take_if(|_| cx.dialog != Some(Dialog::Outline));
        let is_closed = match cx.dialog {
            None => false,
            Some(Dialog::Help) => modal(context, cx.palette, "Keys and mouse", |ui| help::show(ui, cx)),
            Some(Dialog::CopyLink | Dialog::CourseAddress) => {
                self.link.get_or_insert_with(|| LinkForm::new(cx)).show(context, cx)
            }
            Some(Dialog::Export) => {
                let form = self.form.get_or_insert_with(|| ExportForm::new(cx));
                modal(context, cx.palette, "Export a figure", |ui| form.show(ui, cx))
            }
            Some(Dialog::Outline) => {
                let outline = self.outline.get_or_insert_with(|| Outline::new(cx));
                let size = Outline::size(context, cx);
                sized_modal(context, cx.palette, "Go to a step", size * 42.0, size, |ui| outline.show(ui, cx))
            }
            // It steps aside while a page is saved, so that the job's own buttons can be reached.
            Some(Dialog::Worksheet) if cx.job.is_some() => false,
            Some(Dialog::Worksheet) => {
                modal(context, cx.palette, "Worksheet", |ui| self.worksheet.show(ui, cx))
            }
            Some(Dialog::Class) => {
                sized_modal(context, cx.palette, "Today's class", 600.0, BODY, |ui| class::show(ui, cx))
            }
        };
        self.link.take_if(|_| is_closed);
        cx.send_if(is_closed, Edit::Dialog(None));
    }
}

/// A dialog over everything else. Both `content` and this return whether it is to close.
pub fn modal(
    context: &Context,
    palette: &Palette,
    title: &str,
    content: impl FnOnce(&mut Ui) -> bool,
) -> bool {
    sized_modal(context, palette, title, 500.0, BODY, content)
}

/// `size` is that of the content's type.
fn sized_modal(
    context: &Context,
    palette: &Palette,
    title: &str,
    width: f32,
    size: f32,
    content: impl FnOnce(&mut Ui) -> bool,
) -> bool {
    let frame = egui::Frame::window(&context.global_style()).inner_margin(16);
    // It hangs from the top, so its rows stay put when it grows.
    let top = ((context.content_rect().height() - 560.0 * size / BODY) / 2.0).max(16.0);
    let id = Id::unique(title);
    let area = Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, top]);
    let modal = Modal::new(id).area(area).frame(frame).show(context, |ui| {
        ui.set_width(width.min(context.content_rect().width() - 48.0));
        ui.spacing_mut().item_spacing.y = 8.0;
        let height = context.content_rect().height() - top - 50.0;
        let scrolled = widgets::scrolling(height).max_height(height).show(ui, |ui| {
            Text::bold((HEADING + 2.0) * size / BODY, palette.text).paragraph(ui, title);
            content(ui)
        });
        scrolled.inner
    });
    modal.inner || modal.should_close()
}
