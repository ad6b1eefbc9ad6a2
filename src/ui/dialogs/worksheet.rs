//! The form for a worksheet and its key.

use egui::{Button, DragValue, Ui};

use crate::app::{Purpose, Request};
use crate::teaching::handouts::{self, Page};
use crate::teaching::practice::{MAX_QUESTIONS, Question, Topic, sheet_on};
use crate::ui::UiContext;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{Text, small_button};

/// It is kept while the app runs, so that the key of the same sheet can be saved later.
pub struct WorksheetForm {
    topics: Vec<Topic>,
    count: u16,
    seed: u32,
}

impl Default for WorksheetForm {
    fn default() -> Self {
        Self { topics: Topic::all(), count: 10, seed: 1 }
    }
}

impl WorksheetForm {
    /// Returns whether it is to close.
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext) -> bool {
        self.topic_list(ui);
        ui.horizontal(|ui| {
            ui.label("Questions");
            ui.add(DragValue::new(&mut self.count).range(1..=MAX_QUESTIONS))
                .accessible_name("Number of questions");
            ui.add_space(12.0);
            ui.label("Seed");
            ui.add(DragValue::new(&mut self.seed)).accessible_name("Seed of the sheet");
        });
        let text = "Another seed gives other numbers in another order. Print the page from a browser.";
        Text::regular(SMALL, cx.palette.weak).paragraph(ui, text);
        let buttons = ui.horizontal(|ui| {
            self.save_button(ui, cx, "Save the worksheet…", handouts::worksheet);
            self.save_button(ui, cx, "Save the key…", handouts::key);
            ui.button("Close").clicked()
        });
        buttons.inner
    }

    fn topic_list(&mut self, ui: &mut Ui) {
        let all = Topic::all();
        ui.columns(2, |columns| {
            for (ui, topics) in columns.iter_mut().zip(all.chunks(all.len().div_ceil(2))) {
                ui.spacing_mut().item_spacing.y = 2.0;
                for topic in topics {
                    let mut is_on = self.topics.contains(topic);
                    if ui.checkbox(&mut is_on, topic.title()).changed() {
                        self.topics.retain(|other| other != topic);
                        self.topics.extend(is_on.then_some(*topic));
                    }
                }
            }
        });
        ui.horizontal(|ui| {
            for (name, topics) in [("All topics", all), ("No topic", Vec::new())] {
                if ui.add(small_button(name)).clicked() {
                    self.topics = topics;
                }
            }
        });
    }

    fn save_button(&self, ui: &mut Ui, cx: &UiContext, name: &str, page: fn(u64, &[Question]) -> Page) {
        if ui.add_enabled(!self.topics.is_empty(), Button::new(name)).clicked() {
            let questions = sheet_on(&self.topics, self.seed.into(), self.count.into());
            cx.send(Request::ChoosePath(Purpose::Page(Box::new(page(self.seed.into(), &questions)))));
        }
    }
}
