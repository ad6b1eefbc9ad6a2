//! Copy link, and the question that the desktop asks first: where the course serves the app.

use egui::{Button, Context, Key, TextEdit, Ui};

use super::modal;
use crate::app::link::{self, Link};
use crate::app::{Dialog, Edit};
use crate::ui::UiContext;
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::{BODY, SMALL};

pub struct LinkForm {
    address: String,
}

impl LinkForm {
    pub fn new(cx: &UiContext) -> Self {
        Self { address: cx.link_address().unwrap_or_default().to_owned() }
    }

    /// Returns whether it is to close. Once the address is known, Copy link shows nothing.
    pub fn show(&mut self, context: &Context, cx: &UiContext) -> bool {
        let is_for_copying = cx.dialog == Some(Dialog::CopyLink);
        match cx.link_address().filter(|_| is_for_copying) {
            Some(address) => {
                copy(context, cx, address);
                true
            }
            None => modal(context, cx.palette, "The course's address", |ui| self.ask(ui, cx, is_for_copying)),
        }
    }

    fn ask(&mut self, ui: &mut Ui, cx: &UiContext, is_for_copying: bool) -> bool {
        let why = "A link opens this view in a browser, with nothing to install. \
                   At which address does your course serve Frustum Lab?";
        Text::regular(BODY, cx.palette.weak).paragraph(ui, why);
        let field =
            TextEdit::singleline(&mut self.address).hint_text("https://example.edu/graphics/frustum-lab/");
        let field = ui.add(field.desired_width(f32::INFINITY)).accessible_name("Address");
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
            field.request_focus();
        }
        let address = link::page_address(&self.address);
        let remark = match &address {
            Err(error) if !self.address.is_empty() => error.to_string(),
            _ => "It is remembered. File > Course address changes it.".to_owned(),
        };
        Text::regular(SMALL, cx.palette.weak).paragraph(ui, &remark);
        let buttons = ui.horizontal(|ui| {
            let verb = if is_for_copying { "Copy link" } else { "Keep" };
            let is_chosen = ui.add_enabled(address.is_ok(), Button::new(verb)).clicked() || is_entered;
            let chosen = address.ok().filter(|_| is_chosen);
            if let Some(address) = chosen {
                cx.send(Edit::CourseAddress(address.to_owned()));
                if is_for_copying {
                    copy(ui.ctx(), cx, address);
                }
            }
            ui.button("Cancel").clicked() || chosen.is_some()
        });
        buttons.inner
    }
}

fn copy(context: &Context, cx: &UiContext, address: &str) {
    let link = cx.link();
    cx.send(match link.fragment() {
        Ok(fragment) => {
            context.copy_text(format!("{address}#{fragment}"));
            let target =
                if matches!(link, Link::Lesson(..)) { "this step of the lesson" } else { "this view" };
            Edit::Message(format!("A link to {target} is on the clipboard."))
        }
        Err(error) => Edit::error(format!("No link was made: {error}")),
    });
}
