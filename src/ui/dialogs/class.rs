//! The form for today's class: which lessons, and in which order.

use std::path::Path;

use egui::{Button, Label, Ui};

use crate::app::document::file_name;
use crate::app::{ActivityEdit, Purpose, Request};
use crate::teaching::lessons;
use crate::ui::UiContext;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{self, Text, small_button};

/// Returns whether it is to close.
pub fn show(ui: &mut Ui, cx: &UiContext) -> bool {
    let mut names = cx.settings.class.clone();
    let text = "Tick the lessons in the order in which you will give them. The clicker then goes from one to the next.";
    Text::regular(SMALL, cx.palette.weak).paragraph(ui, text);
    ui.columns_const(|[all, chosen]| {
        let list = |name: &str| widgets::scrolling(330.0).id_salt(name).max_height(330.0).auto_shrink(false);
        list("all").show(all, |ui| built_in(ui, &mut names));
        list("chosen").show(chosen, |ui| order(ui, cx, &mut names));
    });
    let can_start = names.iter().any(|name| cx.class_lesson(name).is_some());
    cx.send_if(names != cx.settings.class, ActivityEdit::SetClass(names));
    let buttons = ui.horizontal(|ui| {
        let is_started = ui.add_enabled(can_start, Button::new("Start the class")).clicked();
        cx.send_if(is_started, ActivityEdit::StartClass);
        cx.send_if(ui.button("Add a lesson file…").clicked(), Request::ChoosePath(Purpose::Open));
        cx.send_if(ui.button("Clear").clicked(), ActivityEdit::SetClass(Vec::new()));
        ui.button("Close").clicked() || is_started
    });
    buttons.inner
}

fn built_in(ui: &mut Ui, names: &mut Vec<String>) {
    ui.spacing_mut().item_spacing.y = 2.0;
    for (number, (name, title)) in (1..).zip(lessons::titles()) {
        let mut is_on = names.iter().any(|listed| listed == name);
        if ui.checkbox(&mut is_on, format!("{number}.  {title}")).changed() {
            names.retain(|listed| listed != name);
            names.extend(is_on.then(|| name.to_owned()));
        }
    }
}

fn order(ui: &mut Ui, cx: &UiContext, names: &mut Vec<String>) {
    ui.spacing_mut().item_spacing = egui::vec2(3.0, 4.0);
    for (index, name) in cx.settings.class.iter().enumerate() {
        let listed = cx.class_lesson(name);
        let unread = || format!("Not read: {}", file_name(Path::new(name)));
        let title = listed.as_ref().map_or_else(unread, |listed| listed.lesson.title.clone());
        ui.horizontal(|ui| {
            let mut button = |sign: &str, verb: &str, is_enabled: bool| {
                let response = ui.add_enabled(is_enabled, small_button(sign));
                response.accessible_name(format!("{verb} {title}")).clicked() && *names == cx.settings.class
            };
            let [is_raised, is_removed] = [button("↑", "Move up", index > 0), button("×", "Remove", true)];
            if is_raised {
                names.swap(index - 1, index);
            } else if is_removed {
                names.remove(index);
            }
            let colour = if listed.is_some() { cx.palette.text } else { cx.palette.warning };
            ui.add(Label::new(egui::RichText::new(&title).color(colour)).truncate());
        });
    }
}
