use egui::text::{CCursor, CCursorRange};
use egui::{Align2, CursorIcon, Id, Key, Rect, Response, Role, Sense, Stroke, StrokeKind, TextEdit, Ui};
use egui::{WidgetInfo, vec2};

use super::Text;
use super::theme::{self, ROUNDING};
use crate::support::names::excerpt;
use crate::support::numbers::{self, fixed, rounded, significant};
use crate::views::Palette;

#[derive(Debug, thiserror::Error)]
#[error("{name} must be a finite number, not \"{typed}\".")]
pub struct NotANumber {
    name: String,
    typed: String,
}

/// A number that can be dragged sideways, or clicked and typed.
pub struct Field<'a> {
    pub name: &'a str,
    pub value: f64,
    pub decimals: usize,
    pub suffix: &'a str,
    /// The change for each point dragged.
    pub speed: f64,
    /// Of the type.
    pub size: f32,
    pub palette: &'a Palette,
}

impl Field<'_> {
    /// The new value if there is one, or why what was typed is none.
    pub fn show(&self, ui: &mut Ui, rect: Rect, id: Id) -> (Response, Option<Result<f64, NotANumber>>) {
        let has_focus = ui.memory_mut(|memory| {
            memory.interested_in_focus(id, ui.layer_id());
            memory.has_focus(id)
        });
        let draft_id = id.with("draft");
        let (response, dragged) =
            if has_focus { (self.editing(ui, rect, id, draft_id), None) } else { self.resting(ui, rect, id) };
        if ui.memory(|memory| memory.has_focus(id)) {
            return (response, None);
        }
        // The focus can leave in any frame, and by any means. The draft is then taken, unless by Escape.
        let draft: Option<String> = ui.data_mut(|data| data.remove_temp(draft_id));
        let typed =
            draft.filter(|text| *text != self.exact() && !ui.input(|input| input.key_pressed(Key::Escape)));
        let error = |text: &str| NotANumber { name: self.name.to_owned(), typed: excerpt(text) };
        let parsed = typed.map(|text| numbers::parse(&text).ok_or_else(|| error(&text)));
        (response, parsed.or(dragged.filter(|value| *value != self.value).map(Ok)))
    }

    fn exact(&self) -> String {
        significant(self.value, 6)
    }

    fn shown(&self) -> String {
        let size = self.value.abs();
        let digits = match self.decimals {
            0 => fixed(self.value, 0),
            _ if size > 1e-12 && size < 0.01 || size > 0.0 && size < 1e-20 => significant(self.value, 2),
            decimals => fixed(self.value, if size < 1000.0 { decimals } else { 0 }),
        };
        digits + self.suffix
    }

    fn resting(&self, ui: &Ui, rect: Rect, id: Id) -> (Response, Option<f64>) {
        let response = ui
            .interact(rect, id, Sense::click_and_drag())
            .on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
        if response.clicked() {
            response.request_focus();
        }
        let start_id = id.with("start");
        if response.drag_started() {
            ui.data_mut(|data| data.insert_temp(start_id, self.value));
        }
        let dragged = response
            .total_drag_delta()
            .zip(ui.data(|data| data.get_temp::<f64>(start_id)))
            .map(|(by, start)| rounded((start / self.speed + f64::from(by.x)).round() * self.speed, 12));
        let outline = if response.hovered() { self.palette.weak } else { self.palette.border };
        ui.painter().rect(rect, ROUNDING, self.palette.sunken, Stroke::new(1.0, outline), StrokeKind::Inside);
        Text::monospace(self.size, self.palette.text).right(ui, rect.shrink2(vec2(3.0, 0.0)), &self.shown());
        response.widget_info(|| WidgetInfo {
            value: Some(self.value),
            ..WidgetInfo::labeled(Role::SpinButton, true, self.name)
        });
        (response, dragged)
    }

    fn editing(&self, ui: &mut Ui, rect: Rect, id: Id, draft_id: Id) -> Response {
        let mut draft: String = ui.data(|data| data.get_temp(draft_id)).unwrap_or_else(|| {
            // Typing replaces the whole number.
            let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
            let whole = CCursorRange::two(CCursor::new(0), CCursor::new(self.exact().len()));
            state.cursor.set_char_range(Some(whole));
            state.store(ui.ctx(), id);
            ui.scroll_to_rect(rect, None);
            self.exact()
        });
        let editor = TextEdit::singleline(&mut draft)
            .id(id)
            .font(theme::monospace(self.size))
            .align(Align2::RIGHT_CENTER)
            .margin(vec2(3.0, 0.0))
            .char_limit(64);
        let response = ui.place(rect, editor).accessible_name(self.name);
        ui.data_mut(|data| data.insert_temp(draft_id, draft));
        response
    }
}
