//! The order of calls: a list to edit, reorder and step through, beside the current matrix.

use egui::{Align, Layout, Rect, Ui, Vec2, vec2};

use super::{Topic, entries};
use crate::app::{Edit, SceneEdit};
use crate::document::order::{EXAMPLES, MAX_CALLS, Order, Reading, arguments, function, with_arguments};
use crate::document::view_settings::Tab;
use crate::document::{Param, Step};
use crate::pipeline::order::MatrixCall;
use crate::support::numbers::tuple;
use crate::ui::UiContext;
use crate::ui::panel::controls::setting;
use crate::ui::widgets::grids::{self, Grid};
use crate::ui::widgets::theme::{ROUNDING, SMALL};
use crate::ui::widgets::{self, Field, Text, take_left, take_right, take_top};

pub const TOPIC: Topic = Topic {
    tab: Tab::Order,
    title: "Order of calls",
    examples: &[("order-of-calls", "Move, then turn"), ("drift", "Drift")],
    keys: |scene| match scene.experiments.order {
        order if !order.is_on() => &[],
        order if order.load_identity => &["order.reading", "order.steps"],
        _ => &["order.reading", "order.steps", "order.frame"],
    },
    words: |cx| {
        let order = cx.scene().experiments.order;
        let text = match order.reading {
            _ if !order.is_on() => {
                "Add a call, or open an example. The list then takes the place of the model's own move, turn and scale."
            }
            _ if !order.load_identity => {
                "Nothing resets the matrix, so every frame multiplies the whole list onto it again."
            }
            Reading::Downwards => {
                "Each call multiplies the current matrix on the right. The frame starts at the eye, and the object is drawn in the last one."
            }
            Reading::Upwards => {
                "The call written last acts on the vertex first. gluLookAt comes at the end, and only changes the coordinates."
            }
        };
        text.to_owned()
    },
    figure,
};

const LIST_WIDTH: f32 = 372.0;

fn figure(ui: &mut Ui, cx: &UiContext, mut rect: Rect) {
    let scene = cx.shown_scene();
    let order = scene.experiments.order;
    let list_height = (rect.height() / (MAX_CALLS + 1) as f32).min(26.0) * (MAX_CALLS + 1) as f32;
    let has_room_beside = rect.width() > LIST_WIDTH + 180.0;
    list(
        ui,
        cx,
        if has_room_beside {
            take_left(&mut rect, LIST_WIDTH, 0.0)
        } else {
            take_top(&mut rect, 22.0 * (order.calls().len() + 1) as f32)
        },
        list_height,
        &order,
    );
    if order.is_on() {
        let title = match order.reading {
            _ if !order.load_identity => format!("modelview in frame {}", order.frame),
            Reading::Downwards => "current matrix".to_owned(),
            Reading::Upwards => "product from the bottom".to_owned(),
        };
        let all = [0, 1, 2, 3];
        let rows = entries(&order.current_matrix(&scene.camera), &all, &all);
        grids::show(ui, rect, &[Grid::new(&title, cx.palette.text, rows)], cx.palette);
    }
}

/// `shown` says how much of each call the views have done.
fn list(ui: &mut Ui, cx: &UiContext, mut rect: Rect, height: f32, shown: &Order) {
    let before = cx.scene().experiments.order.calls();
    let mut calls = before.clone();
    let pitch = (height / (MAX_CALLS + 1) as f32).min(rect.height() / (before.len() + 1) as f32);
    let mut first = take_top(&mut rect, pitch).shrink2(vec2(0.0, 1.0));
    let adding = take_right(&mut first, 96.0, 0.0);
    setting(ui, cx, first, "order.load_identity");
    widgets::area(ui, "add a call", adding, Layout::right_to_left(Align::Center)).add_enabled_ui(
        calls.len() < MAX_CALLS,
        |ui| {
            ui.menu_button("Add a call", |ui| {
                for (name, call) in EXAMPLES.into_iter().skip(1) {
                    if ui.button(name).clicked() {
                        calls.extend(before.is_empty().then_some(MatrixCall::LookAt));
                        calls.push(call);
                    }
                }
            })
        },
    );
    for (index, call) in before.iter().copied().enumerate() {
        let mut row = take_top(&mut rect, pitch).shrink2(vec2(0.0, 1.5));
        let colour = cx.palette.step(if call == MatrixCall::LookAt { Step::Camera } else { Step::Model });
        let done = if shown.calls().len() == before.len() { shown.done(index) } else { 1.0 };
        ui.painter().rect_filled(
            row.with_max_x(row.left() + row.width() * done as f32),
            ROUNDING,
            colour.faded(0.16),
        );
        for (other, direction, way) in
            [(index.wrapping_sub(1), Vec2::UP, "up"), (index + 1, Vec2::DOWN, "down")]
        {
            let place = take_left(&mut row, 18.0, 0.0);
            if other < before.len() {
                if button(ui, cx, place, &format!("Move call {} {way}", index + 1)) {
                    calls.swap(index, other);
                }
                widgets::triangle(ui, place.center(), direction, 4.5, cx.palette.weak);
            }
        }
        let place = take_right(&mut row, 18.0, 2.0);
        if call != MatrixCall::LookAt || before.len() == 1 {
            if button(ui, cx, place, &format!("Remove call {}", index + 1)) {
                calls.remove(index);
            }
            Text::regular(SMALL, cx.palette.weak).centred(ui, place, "×");
        }
        let name = Text::monospace(SMALL, if done > 0.0 { colour } else { cx.palette.weak });
        name.left(ui, take_left(&mut row, 88.0, 2.0), function(call));
        if let Some((changed, place)) = fields(ui, cx, row, index, call).zip(calls.get_mut(index)) {
            *place = changed;
        }
    }
    if calls != before {
        let mut scene = Box::new(cx.scene().clone());
        let order = scene.experiments.order;
        scene.experiments.order = order.with_calls(&calls);
        if calls.len() == before.len() {
            scene.experiments.order.steps = order.steps;
        }
        cx.send(SceneEdit::Replace(scene));
    }
}

fn button(ui: &Ui, cx: &UiContext, rect: Rect, name: &str) -> bool {
    widgets::bare_button(ui, rect, ui.scope_id().with(name), name, cx.palette).clicked()
}

/// The call with other arguments, if one was changed.
fn fields(ui: &mut Ui, cx: &UiContext, mut rect: Rect, index: usize, call: MatrixCall) -> Option<MatrixCall> {
    if call == MatrixCall::LookAt {
        let eye = cx.scene().camera.eye;
        Text::regular(SMALL, cx.palette.weak).left(ui, rect, &format!("the camera, at {}", tuple(&eye)));
        if ui.rect_contains_pointer(rect) {
            cx.highlight(&Param::xyz(Param::Eye));
        }
    }
    let mut numbers = arguments(call);
    let width = rect.width() / 4.0 - 3.0;
    let is_turn = numbers.len() == 4;
    for (place, value) in numbers.iter_mut().enumerate() {
        let name = format!("call {} argument {}", index + 1, place + 1);
        let (decimals, suffix, speed) = if is_turn && place == 0 { (0, "°", 1.0) } else { (2, "", 0.02) };
        let field =
            Field { name: &name, value: *value, decimals, suffix, speed, size: SMALL, palette: cx.palette };
        match field.show(ui, take_left(&mut rect, width, 3.0), ui.scope_id().with(&name)).1 {
            Some(Ok(changed)) => *value = changed,
            Some(Err(error)) => cx.send(Edit::error(error)),
            None => {}
        }
    }
    Some(with_arguments(call, &numbers)).filter(|changed| *changed != call)
}
