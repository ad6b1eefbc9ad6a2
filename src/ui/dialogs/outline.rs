//! The list of lessons and steps, for jumping to any of them without leaving full screen.

use egui::{Button, Key, Modifiers, RichText, Ui, vec2};

use crate::app::activity::PlayerEdit;
use crate::app::{Dialog, Edit};
use crate::ui::UiContext;
use crate::ui::widgets::theme::BODY;
use crate::ui::widgets::{self, Text};

/// The step that Enter goes to.
pub struct Outline {
    place: usize,
    index: usize,
    /// It has moved, or has just appeared, and may be out of sight.
    needs_scrolling: bool,
}

impl Outline {
    pub fn new(cx: &UiContext) -> Self {
        let (place, index) = cx.player().map_or((0, 0), |player| (player.place, player.index));
        Self { place, index, needs_scrolling: true }
    }

    /// Of the type. While presenting, the class sees it too.
    pub fn size(context: &egui::Context, cx: &UiContext) -> f32 {
        if cx.is_presenting { (context.content_rect().height() * 0.026).ceil() } else { BODY }
    }

    /// Returns whether it is to close.
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext) -> bool {
        let size = Self::size(ui.ctx(), cx);
        let course = cx.course();
        let mut is_chosen = self.take_keys(ui, cx);
        let height = (ui.ctx().content_rect().height() * 0.62).min(size * 32.0);
        let place = self.place;
        let index = self.index;
        let scrolls = std::mem::take(&mut self.needs_scrolling);
        let list = |ui: &mut Ui, name: &str, titles: Vec<String>, chosen: usize| {
            ui.spacing_mut().item_spacing.y = 2.0;
            let rows = widgets::scrolling(height).id_salt(name).max_height(height).auto_shrink(false).show(
                ui,
                |ui| {
                    let clicked = titles.iter().enumerate().filter(|(row, title)| {
                        let text = RichText::new(format!("{}.  {title}", row + 1)).size(size);
                        let button = Button::selectable(*row == chosen, text).truncate();
                        let response = ui.add(button.min_size(vec2(ui.available_width(), size * 1.5)));
                        if scrolls && *row == chosen {
                            response.scroll_to_me(None);
                        }
                        response.clicked()
                    });
                    clicked.last().map(|(row, _)| row)
                },
            );
            rows.inner
        };
        ui.columns_const(|[left, right]| {
            let titles = course.iter().map(|listed| listed.lesson.title.clone()).collect();
            let steps = course[place].lesson.steps.iter().map(|step| step.name()).collect();
            if let Some(index) = list(right, "steps", steps, index) {
                self.index = index;
                is_chosen = true;
            }
            if let Some(place) = list(left, "lessons", titles, place) {
                *self = Self { place, index: 0, needs_scrolling: true };
            }
        });
        ui.horizontal(|ui| {
            let class = ui.button(RichText::new("Today's class…").size(size));
            cx.send_if(class.clicked(), Edit::Dialog(Some(Dialog::Class)));
            Text::regular(size, cx.palette.weak)
                .paragraph(ui, "← → lesson  ·  ↑ ↓ step  ·  Enter goes there");
        });
        cx.send_if(is_chosen, PlayerEdit::GoTo(self.place, self.index));
        is_chosen
    }

    /// Returns whether Enter was pressed.
    fn take_keys(&mut self, ui: &Ui, cx: &UiContext) -> bool {
        let is_free = ui.memory(|memory| memory.focused().is_none());
        let presses = |key: Key| match is_free {
            true => ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize,
            false => 0,
        };
        let across = presses(Key::ArrowRight) - presses(Key::ArrowLeft);
        let down = presses(Key::ArrowDown) - presses(Key::ArrowUp);
        self.place = self.place.saturating_add_signed(across).min(cx.course().len() - 1);
        let last = cx.course()[self.place].lesson.steps.len() - 1;
        self.index = if across == 0 { self.index.saturating_add_signed(down).min(last) } else { 0 };
        self.needs_scrolling |= (across, down) != (0, 0);
        presses(Key::Enter) > 0
    }
}
