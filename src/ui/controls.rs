//! The controls for the scene's keys. The panel, the tabs and the lessons all use these.

use std::ops::RangeInclusive;

use egui::{Align2, Layout, Rect, Response, Sense, Stroke, StrokeKind, Ui, vec2};

use super::document::file_name;
use super::lab::Lab;
use super::theme::{self, BODY, ROUNDING, ROW, SMALL};
use super::widgets::{self, Field, Segments, Slider, row, take_left, take_right};
use crate::document::keys::Key;
use crate::document::param::Unit;
use crate::document::{Param, Step};
use crate::render::Colour;
use crate::support::names::capitalised;
use crate::support::numbers::{round_step, short};
use crate::support::tree::Value;
use crate::teaching::lessons::Control;

pub const LABEL_WIDTH: f32 = 55.0;
const FIELD_WIDTH: f32 = 60.0;
const RESET_WIDTH: f32 = 16.0;

/// What a key or a choice is called on the screen.
pub fn title(word: &str) -> String {
    const SPECIAL: [(&str, &str); 14] = [
        ("opengl", "OpenGL"),
        ("direct3d", "Direct3D"),
        ("16", "16 bits"),
        ("24", "24 bits"),
        ("32f", "32 float"),
        ("ndc", "NDC"),
        ("reversed", "Reversed z"),
        ("slices", "Depth slices"),
        ("show_buffer", "Show the buffer"),
        ("divide_first", "Divide before clipping"),
        ("plane_distance", "d"),
        ("dolly_zoom", "dolly"),
        ("bead_from", "A"),
        ("bead_to", "B"),
    ];
    let special = SPECIAL.iter().find(|(name, _)| *name == word).map(|(_, title)| (*title).to_owned());
    special.unwrap_or_else(|| capitalised(&word.replace(['-', '_'], " ")))
}

/// Parameters keep the lower case of the call's arguments.
fn label(param: Param) -> String {
    if param.label().contains('_') { title(param.label()) } else { param.label().to_owned() }
}

/// The control that suits a key, in a row of its own. A key that the scene lacks has none.
pub fn control(ui: &mut Ui, lab: &mut Lab, name: &str) {
    let Ok(key) = Key::named(name) else { return };
    match key.params() {
        [] => {
            let rect = row(ui, ROW + 2.0);
            setting(ui, lab, rect, name);
        }
        [param] => slider(ui, lab, *param),
        params => vector(ui, lab, &label(params[0]), params),
    }
}

/// A choice or a flag, in a rectangle.
pub fn setting(ui: &mut Ui, lab: &mut Lab, rect: Rect, name: &str) {
    let Ok(key) = Key::named(name) else { return };
    let (table, short_name) = key.split();
    let steps = [("model", Step::Model), ("projection", Step::Projection), ("depth", Step::Projection)];
    let accent =
        lab.palette.step(steps.iter().find(|(of, _)| *of == table).map_or(Step::Viewport, |found| found.1));
    feature(ui, lab, rect, name, accent);
    let current = key.get(lab.scene(), None);
    let titles: Vec<String> = key.words().iter().map(|word| title(word)).collect();
    let chosen = key.words().iter().position(|word| current == Some(Value::Text((*word).to_owned())));
    let mut child = widgets::area(ui, name, rect, Layout::left_to_right(egui::Align::Center));
    let word = |index: usize| Value::Text(key.words()[index].to_owned());
    let changed = match (current, titles.len()) {
        (Some(Value::Flag(mut is_on)), _) => child
            .checkbox(&mut is_on, title(short_name))
            .on_hover_text(key.help)
            .changed()
            .then_some(Value::Flag(is_on)),
        (_, 0) => None,
        (_, count) => {
            let (name, titles): (String, Vec<&str>) =
                (title(short_name), titles.iter().map(String::as_str).collect());
            let choices = Segments { name: &name, titles: &titles, chosen, accent, palette: lab.palette };
            if count > 3 {
                let of_file = lab.scene().model.file.as_ref().map(|file| file_name(&file.path));
                choices.dropped_down(&mut child, rect, &of_file.unwrap_or_default()).map(word)
            } else {
                child.interact(rect, child.scope_id().with("help"), Sense::hover()).on_hover_text(key.help);
                choices.across(&child, rect).map(word)
            }
        }
    };
    if let Some(value) = changed {
        lab.set_key(key, &value);
    }
}

/// Rings a control that a lesson asks to try.
fn feature(ui: &Ui, lab: &Lab, rect: Rect, key: &str, accent: Colour) {
    if lab.featured.iter().any(|control| matches!(control, Control::Key(featured) if featured.name == key)) {
        ui.painter().rect_stroke(
            rect.expand2(vec2(2.0, 2.0)),
            ROUNDING + 1.0,
            Stroke::new(1.5, accent),
            StrokeKind::Middle,
        );
    }
}

pub fn slider(ui: &mut Ui, lab: &mut Lab, param: Param) {
    // The range follows the scene as it was opened, so it does not change under the pointer.
    let mut reference = lab.document.baseline();
    reference.projection = lab.scene().projection;
    reference.window = lab.scene().window;
    slider_over(ui, lab, param, param.range_in(&reference), false);
}

pub fn slider_over(
    ui: &mut Ui,
    lab: &mut Lab,
    param: Param,
    range: RangeInclusive<f64>,
    is_logarithmic: bool,
) {
    let Some(value) = param.get(lab.scene()) else { return };
    let mut rect = begin_row(ui, lab, &label(param), &[param]);
    let field_rect = take_right(&mut rect, FIELD_WIDTH, 4.0);
    let name = param.name();
    let accent = lab.palette.step(param.step());
    let slider = Slider { name: &name, value, range, is_logarithmic, accent, palette: lab.palette };
    let (response, moved) = slider.show(ui, rect, ui.scope_id().with((param, "slider")));
    light_while_held(lab, &response, param);
    if let Some(value) = moved {
        lab.set(param, Ok(param.snapped(value)));
    }
    field(ui, lab, field_rect, param, SMALL);
}

/// Fields side by side.
pub fn vector(ui: &mut Ui, lab: &mut Lab, name: &str, params: &[Param]) {
    if params.iter().any(|param| param.step() == Step::Projection && param.get(lab.scene()).is_none()) {
        return;
    }
    let mut rect = begin_row(ui, lab, name, params);
    let width = (rect.width() - 8.0) / 3.0;
    for param in params {
        let place = take_left(&mut rect, width, 4.0);
        field(ui, lab, place, *param, SMALL);
    }
}

pub fn field(ui: &mut Ui, lab: &mut Lab, rect: Rect, param: Param, size: f32) {
    let value = match param {
        Param::Point(axis) => lab.followed()[axis],
        _ => param.get(lab.scene()).unwrap_or_default(),
    };
    let range = param.range_in(&lab.document.baseline());
    let fine = round_step((range.end() - range.start()) / 1000.0);
    let (decimals, suffix, speed) = match param.describe().unit {
        Unit::Whole => (0, "", fine.min(1.0)),
        Unit::Degrees => (1, "°", fine),
        Unit::Length | Unit::Ratio => (if matches!(param, Param::Point(_)) { 3 } else { 2 }, "", fine),
    };
    let name = format!("{} value", param.name());
    let field = Field { name: &name, value, decimals, suffix, speed, size, palette: lab.palette };
    let (response, changed) = field.show(ui, rect, ui.scope_id().with((param, "field")));
    light_while_held(lab, &response, param);
    if response.hovered() {
        lab.lights.hover(&[param]);
    }
    if let Some(value) = changed {
        lab.set(param, value.map(|value| if response.dragged() { param.snapped(value) } else { value }));
    }
}

fn light_while_held(lab: &mut Lab, response: &Response, param: Param) {
    if response.dragged() || response.has_focus() {
        lab.lights.hover(&[param]);
    }
}

/// The light behind a row, its label and its reset button. Returns the room between them.
fn begin_row(ui: &mut Ui, lab: &mut Lab, name: &str, params: &[Param]) -> Rect {
    let whole = row(ui, ROW);
    let palette = lab.palette;
    let accent = palette.step(params[0].step());
    let is_lit = lab.lights.any(params);
    if is_lit {
        ui.painter().rect_filled(whole.expand2(vec2(3.0, 1.0)), ROUNDING, accent.faded(0.2));
    }
    feature(ui, lab, whole, params[0].key(), accent);
    let mut rect = whole;
    let label_rect = take_left(&mut rect, LABEL_WIDTH, 2.0);
    let is_unknown = params.iter().any(|param| lab.document.is_unknown(*param));
    let (shown, colour, help) = match (is_unknown, is_lit) {
        (true, _) => {
            (format!("{name} ?"), palette.warning, "The code does not say what this is. Set it here.")
        }
        (false, true) => (name.to_owned(), palette.text, params[0].describe().help),
        (false, false) => (name.to_owned(), palette.weak, params[0].describe().help),
    };
    widgets::text(
        ui,
        label_rect.with_min_x(label_rect.left() + 2.0),
        Align2::LEFT_CENTER,
        &shown,
        theme::plain(BODY),
        colour,
    );
    let on_label =
        ui.interact(label_rect, ui.scope_id().with((params[0], "label")), Sense::hover()).on_hover_text(help);
    let is_on_row = ui.rect_contains_pointer(whole) && ui.ctx().dragged_id().is_none();
    if on_label.hovered() || is_on_row && params.len() == 1 {
        lab.lights.hover(params);
    }
    reset_button(ui, lab, take_right(&mut rect, RESET_WIDTH, 2.0), params);
    rect
}

/// It is there only while a value differs from the one that the scene was opened with.
fn reset_button(ui: &Ui, lab: &mut Lab, rect: Rect, params: &[Param]) {
    let mut baseline = lab.document.baseline();
    baseline.switch_kind(lab.scene().projection.kind());
    if Param::VIEWPORT.contains(&params[0]) && baseline.viewport.is_none() {
        baseline.window = lab.scene().window;
    }
    let targets: Vec<(Param, f64)> =
        params.iter().filter_map(|param| Some((*param, param.get(&baseline)?))).collect();
    let is_back = |(param, value): &(Param, f64)| {
        param.get(lab.scene()).is_none_or(|now| (now - value).abs() <= 1e-12 * value.abs())
    };
    if targets.iter().all(is_back) {
        return;
    }
    let name = format!("Reset {}", params[0].key());
    let response =
        widgets::bare_button(ui, rect, ui.scope_id().with((params[0], "reset")), &name, lab.palette);
    widgets::text(ui, rect, Align2::CENTER_CENTER, "↺", theme::plain(SMALL), lab.palette.weak);
    let values: Vec<String> = targets.iter().map(|(_, value)| short(*value)).collect();
    if response.on_hover_text(format!("Reset to {}", values.join(", "))).clicked() {
        targets.into_iter().for_each(|(param, value)| lab.set(param, Ok(value)));
        let scene = &mut lab.document.scene;
        if baseline.viewport.is_none() && scene.viewport() == scene.window.whole() {
            scene.viewport = None;
        }
    }
}
