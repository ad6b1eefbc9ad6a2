use std::ops::RangeInclusive;

use egui::accesskit::{Action, ActionData};
use egui::{EventFilter, Id, Key, Modifiers, Rect, Response, Sense, Stroke, Ui, WidgetInfo, pos2};

use crate::pipeline::lerp;
use crate::pipeline::viewport::windowing;
use crate::support::numbers::{nearest_multiple, round_step, rounded};
use crate::views::{Colour, Palette};

const KNOB: f32 = 6.5;

pub struct Slider<'a> {
    pub name: &'a str,
    pub value: f64,
    /// It grows to hold a value beyond it, and then stays as it is for the length of a drag.
    pub range: RangeInclusive<f64>,
    /// Equal distances are equal factors. The range must be positive.
    pub is_logarithmic: bool,
    pub accent: Colour,
    pub palette: &'a Palette,
}

impl Slider<'_> {
    /// The new value, if the user has moved it.
    pub fn show(&self, ui: &Ui, rect: Rect, id: Id) -> (Response, Option<f64>) {
        let response = ui.interact(rect, id, Sense::click_and_drag());
        let ends = self.ends(ui, &response);
        let rail = [rect.left() + KNOB, (rect.right() - KNOB).max(rect.left() + KNOB + 1.0)].map(f64::from);
        let is_held = response.is_pointer_button_down_on() && ui.input(|input| input.pointer.primary_down());
        let pointer = response
            .interact_pointer_pos()
            .filter(|_| is_held || response.clicked() || response.drag_stopped());
        let by_pointer = pointer
            .map(|at| self.round(windowing(f64::from(at.x).clamp(rail[0], rail[1]), rail, ends), ends));
        let moved =
            by_pointer.or_else(|| self.by_keys(ui, &response, ends)).filter(|value| *value != self.value);
        let value = moved.unwrap_or(self.value);

        let share = windowing(self.along(value), ends, [0.0, 1.0]);
        let x = lerp(rail[0], rail[1], if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }) as f32;
        let painter = ui.painter();
        let y = rect.center().y;
        let part = |from: f32, to: f32| Rect::from_x_y_ranges(from..=to, y - 2.0..=y + 2.0);
        painter.rect_filled(part(x, rect.right() - 2.0), 2.0, self.palette.border);
        painter.rect_filled(part(rect.left() + 2.0, x), 2.0, self.accent);
        let radius = if response.hovered() || is_held { KNOB + 1.0 } else { KNOB };
        let knob = if self.palette.is_dark { self.palette.text } else { self.accent };
        painter.circle(pos2(x, y), radius, knob, Stroke::NONE);
        super::focus_ring(ui, &response, self.palette);

        response.widget_info(|| WidgetInfo::slider(true, value, self.name));
        ui.ctx().accesskit_node_builder(id, |node| {
            node.set_min_numeric_value(*self.range.start());
            node.set_max_numeric_value(*self.range.end());
            [Action::Increment, Action::Decrement, Action::SetValue]
                .into_iter()
                .for_each(|action| node.add_action(action));
        });
        (response, moved)
    }

    /// A value's place on the rail's scale.
    fn along(&self, value: f64) -> f64 {
        if self.is_logarithmic { value.max(*self.range.start()).log10() } else { value }
    }

    fn ends(&self, ui: &Ui, response: &Response) -> [f64; 2] {
        let low = self.along(*self.range.start());
        let high = self.along(*self.range.end());
        let value = self.along(self.value);
        let wider = round_step(value.abs() * 1.2).min(f64::MAX / 4.0).copysign(value);
        let fresh =
            [if value < low { wider.min(value) } else { low }, if value > high { wider } else { high }];
        let is_in_use = response.is_pointer_button_down_on() || response.drag_stopped() || response.clicked();
        ui.data_mut(|data| {
            let held = data.get_temp_mut_or(response.id, fresh);
            if !is_in_use {
                *held = fresh;
            }
            *held
        })
    }

    fn step(ends: [f64; 2]) -> f64 {
        round_step((ends[1] - ends[0]) / 200.0)
    }

    /// A round value near a place on the scale.
    fn round(&self, along: f64, ends: [f64; 2]) -> f64 {
        if self.is_logarithmic {
            rounded(10f64.powf(along), 2)
        } else {
            nearest_multiple(along, Self::step(ends))
        }
    }

    fn by_keys(&self, ui: &Ui, response: &Response, ends: [f64; 2]) -> Option<f64> {
        let id = response.id;
        let steps = arrow_steps(ui, response);
        ui.input(|input| {
            let set = input.accesskit_action_requests(id, Action::SetValue).find_map(|request| match request
                .data
            {
                Some(ActionData::NumericValue(value)) => Some(value),
                _ => None,
            });
            let stepped = (self.along(self.value) + steps * Self::step(ends)).max(ends[0]).min(ends[1]);
            set.or((steps != 0.0).then(|| self.round(stepped, ends)))
        })
    }
}

/// How many steps to the right the arrow keys or a screen reader ask of a slider in this frame.
pub fn arrow_steps(ui: &Ui, response: &Response) -> f64 {
    let has_focus = response.has_focus();
    if has_focus {
        let filter = EventFilter { horizontal_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    }
    let presses = |key: Key, action: Action| {
        let by_key = if has_focus {
            ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key))
        } else {
            0
        };
        (by_key + ui.input(|input| input.num_accesskit_action_requests(response.id, action))) as f64
    };
    presses(Key::ArrowRight, Action::Increment) - presses(Key::ArrowLeft, Action::Decrement)
}
