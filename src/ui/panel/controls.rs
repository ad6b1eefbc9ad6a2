//! The controls for the scene's keys. The panel, the tabs and the lessons all use these.

use std::ops::RangeInclusive;

use egui::{Layout, Rect, Response, Sense, Stroke, StrokeKind, Ui, vec2};

use crate::app::document::file_name;
use crate::app::{Edit, SceneEdit};
use crate::document::keys::Key;
use crate::document::param::Unit;
use crate::document::{Param, Scene, Step};
use crate::frame::pixels::MAX_SIDE;
use crate::support::names::capitalised;
use crate::support::numbers::{round_step, short};
use crate::support::toml::Value;
use crate::ui::UiContext;
use crate::ui::widgets::theme::{BODY, ROUNDING, ROW, SMALL};
use crate::ui::widgets::{self, Choices, Field, Slider, Text, row, take_left, take_right};
use crate::views::Colour;

pub const LABEL_WIDTH: f32 = 55.0;
const FIELD_WIDTH: f32 = 60.0;
const RESET_WIDTH: f32 = 16.0;

/// What a key or a choice is called on the screen.
pub fn title(word: &str) -> String {
    const SPECIAL: &[(&str, &str)] = &[
        ("lab", "As the lab"),
        ("load_identity", "glLoadIdentity"),
        ("spheres", "Bounding spheres"),
        ("grid", "Grid, centres and edges"),
        ("diagram", "Show the two rectangles"),
        ("picture", "Picture on the near plane"),
        ("sides", "Mark the sides and fovy"),
        ("orbit", "Mark the eye's a, R and h"),
        ("fish-eye", "Fish-eye"),
        ("chromatic", "Chromatic aberration"),
        ("dispersion", "spread"),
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
    if param.label().contains('_') || param == Param::Dispersion {
        title(param.label())
    } else {
        param.label().to_owned()
    }
}

/// The control that suits a key, in a row of its own. A key that the scene lacks has none.
pub fn control(ui: &mut Ui, cx: &UiContext, name: &str) {
    let Ok(key) = Key::named(name) else { return };
    match key.params() {
        [] => {
            let rect = row(ui, ROW + 2.0);
            setting(ui, cx, rect, name);
        }
        [param] => slider(ui, cx, *param),
        [Param::Entry(_), ..] => key
            .params()
            .chunks(4)
            .zip(["x =", "y =", "z =", "w ="])
            .for_each(|(row, name)| vector(ui, cx, name, row)),
        params => vector(ui, cx, &label(params[0]), params),
    }
}

/// A choice or a flag, in a rectangle.
pub fn setting(ui: &mut Ui, cx: &UiContext, rect: Rect, name: &str) {
    let Ok(key) = Key::named(name) else { return };
    let (table, short_name) = key.split();
    let accent = cx.palette.step(match table {
        "model" | "order" => Step::Model,
        "projection" | "depth" | "flat" | "lens" => Step::Projection,
        _ => Step::Viewport,
    });
    ring_if_featured(ui, cx, rect, name, accent);
    let current = key.get(cx.scene());
    let titles: Vec<String> = key.words().iter().map(|word| title(word)).collect();
    let chosen = key.words().iter().position(|word| current == Some(Value::Text((*word).to_owned())));
    let mut child = widgets::area(ui, name, rect, Layout::left_to_right(egui::Align::Center));
    if matches!(current, Some(Value::Flag(_))) {
        return flag(&mut child, cx, name);
    }
    let word = |index: usize| Value::Text(key.words()[index].to_owned());
    let changed = match titles.len() {
        0 => None,
        count => {
            let name = title(short_name);
            let titles: Vec<&str> = titles.iter().map(String::as_str).collect();
            let choices = Choices { name: &name, titles: &titles, chosen, accent, palette: cx.palette };
            if count > 3 {
                let of_file = cx.scene().model.file.as_ref().map(|file| file_name(&file.path));
                choices.dropped_down(&mut child, rect, &of_file.unwrap_or_default()).map(word)
            } else {
                let clicked = choices.across(&child, rect);
                child.interact(rect, child.scope_id().with("help"), Sense::hover()).on_hover_text(key.help);
                clicked.map(word)
            }
        }
    };
    if let Some(value) = changed {
        cx.send(SceneEdit::SetKey(key, value));
    }
}

/// A flag's check box, in the flow of a menu.
pub fn flag(ui: &mut Ui, cx: &UiContext, name: &str) {
    let Ok(key) = Key::named(name) else { return };
    let mut is_on = key.get(cx.scene()) == Some(Value::Flag(true));
    if ui.checkbox(&mut is_on, title(key.split().1)).on_hover_text(key.help).changed() {
        cx.send(SceneEdit::SetKey(key, Value::Flag(is_on)));
    }
}

/// Ends a typed matrix.
pub fn back_to_sliders(ui: &mut Ui, cx: &UiContext) {
    if ui.button("Back to the sliders").clicked() {
        cx.send(SceneEdit::Replace(Box::new(Scene { matrix: None, ..cx.scene().clone() })));
    }
}

/// Rings a control that a lesson asks to try.
fn ring_if_featured(ui: &Ui, cx: &UiContext, rect: Rect, key: &str, accent: Colour) {
    if cx.featured_controls().iter().any(|control| control.name() == key) {
        ui.painter().rect_stroke(
            rect.expand(2.0),
            ROUNDING + 1.0,
            Stroke::new(1.5, accent),
            StrokeKind::Middle,
        );
    }
}

pub fn slider(ui: &mut Ui, cx: &UiContext, param: Param) {
    // The range follows the scene as it was opened, so it does not change under the pointer.
    let mut reference = cx.document.info.baseline.clone();
    reference.switch_kind(cx.scene().projection.kind());
    reference.window = cx.scene().window;
    reference.experiments = cx.scene().experiments;
    let [low, high] = <[f64; 2]>::from(param.range_in(&reference).into_inner());
    let high =
        if matches!(param, Param::WindowWidth | Param::WindowHeight) && reference.experiments.pixel_grid {
            MAX_SIDE.into()
        } else {
            high
        };
    // A plane's slider does not start at one of its stops.
    match param.get(&reference).filter(|_| matches!(param, Param::Plane(_))) {
        Some(near) if param == Param::NEAR && low == 0.0 && near > 0.0 && near < 0.03 * high => {
            slider_over(ui, cx, param, -0.2 * high..=high, false)
        }
        Some(start) if start != 0.0 && (start <= low || start >= high) => {
            slider_over(ui, cx, param, 2.0 * low..=2.0 * high, false)
        }
        _ => slider_over(ui, cx, param, low..=high, false),
    }
}

pub fn slider_over(
    ui: &mut Ui,
    cx: &UiContext,
    param: Param,
    range: RangeInclusive<f64>,
    is_logarithmic: bool,
) {
    let Some(value) = param.get(cx.scene()) else { return };
    let mut rect = begin_row(ui, cx, &label(param), &[param]);
    let field_rect = take_right(&mut rect, FIELD_WIDTH, 4.0);
    let name = param.name();
    let accent = cx.palette.step(param.step());
    let slider = Slider { name: &name, value, range, is_logarithmic, accent, palette: cx.palette };
    let (response, moved) = slider.show(ui, rect, ui.scope_id().with((param, "slider")));
    highlight_while_held(cx, &response, param);
    let value = moved.map_or(value, |moved| param.snapped(moved));
    cx.set(param, value);
    field(ui, cx, field_rect, param, value, SMALL);
}

/// Fields side by side.
pub fn vector(ui: &mut Ui, cx: &UiContext, name: &str, params: &[Param]) {
    if params.iter().any(|param| param.is_of_projection_call() && param.get(cx.scene()).is_none()) {
        return;
    }
    let mut rect = begin_row(ui, cx, name, params);
    let width = (rect.width() + 4.0) / params.len().max(3) as f32 - 4.0;
    for param in params {
        let place = take_left(&mut rect, width, 4.0);
        let value = match *param {
            Param::Point(axis) => Some(cx.followed()[axis]),
            Param::Entry(index) => Some(cx.scene().plain_projection()[(index / 4, index % 4)]),
            _ => param.get(cx.scene()),
        };
        field(ui, cx, place, *param, value.unwrap_or_default(), SMALL);
    }
}

pub fn field(ui: &mut Ui, cx: &UiContext, rect: Rect, param: Param, value: f64, size: f32) {
    let range = param.range_in(&cx.document.info.baseline);
    let fine = round_step((range.end() - range.start()) / 1000.0);
    let (decimals, suffix, speed) = match param.describe().unit {
        Unit::Whole => (0, "", fine.min(1.0)),
        Unit::Degrees => (1, "°", fine),
        Unit::Length | Unit::Ratio => {
            (if matches!(param, Param::Point(_) | Param::Dispersion) { 3 } else { 2 }, "", fine)
        }
    };
    let name = format!("{} value", param.name());
    let field = Field { name: &name, value, decimals, suffix, speed, size, palette: cx.palette };
    let (response, changed) = field.show(ui, rect, ui.scope_id().with((param, "field")));
    highlight_while_held(cx, &response, param);
    if response.hovered() {
        cx.highlight(&[param]);
    }
    match changed {
        Some(Ok(value)) => cx.set(param, if response.dragged() { param.snapped(value) } else { value }),
        Some(Err(error)) => cx.send(Edit::error(error)),
        None => {}
    }
}

fn highlight_while_held(cx: &UiContext, response: &Response, param: Param) {
    if response.dragged() || response.has_focus() {
        cx.highlight(&[param]);
    }
}

/// The highlight behind a row, its label and its reset button. Returns the room between them.
fn begin_row(ui: &mut Ui, cx: &UiContext, name: &str, params: &[Param]) -> Rect {
    let whole = row(ui, ROW);
    let palette = cx.palette;
    let accent = palette.step(params[0].step());
    let is_highlighted = cx.is_highlighted(params);
    if is_highlighted {
        ui.painter().rect_filled(whole.expand2(vec2(3.0, 1.0)), ROUNDING, accent.faded(0.2));
    }
    ring_if_featured(ui, cx, whole, params[0].key(), accent);
    let mut rect = whole;
    let label_rect = take_left(&mut rect, LABEL_WIDTH, 2.0);
    let is_unknown = params.iter().any(|param| cx.document.is_unknown(*param));
    let (shown, colour, help) = match (is_unknown, is_highlighted) {
        (true, _) => {
            (format!("{name} ?"), palette.warning, "The code does not say what this is. Set it here.")
        }
        (false, true) => (name.to_owned(), palette.text, params[0].describe().help),
        (false, false) => (name.to_owned(), palette.weak, params[0].describe().help),
    };
    Text::regular(BODY, colour).left(ui, label_rect.with_min_x(label_rect.left() + 2.0), &shown);
    let on_label =
        ui.interact(label_rect, ui.scope_id().with((params[0], "label")), Sense::hover()).on_hover_text(help);
    let is_on_row = ui.rect_contains_pointer(whole) && ui.ctx().dragged_id().is_none();
    if on_label.hovered() || is_on_row && params.len() == 1 {
        cx.highlight(params);
    }
    reset_button(ui, cx, take_right(&mut rect, RESET_WIDTH, 2.0), params);
    rect
}

/// It is there only while a value differs from the one that the scene was opened with.
fn reset_button(ui: &Ui, cx: &UiContext, rect: Rect, params: &[Param]) {
    let targets = cx.reset_values(params);
    if targets.is_empty() {
        return;
    }
    let name = format!("Reset {}", params[0].key());
    let response =
        widgets::bare_button(ui, rect, ui.scope_id().with((params[0], "reset")), &name, cx.palette);
    Text::regular(SMALL, cx.palette.weak).centred(ui, rect, "↺");
    let values: Vec<String> = targets.iter().map(|(_, value)| short(*value)).collect();
    if response.on_hover_text(format!("Reset to {}", values.join(", "))).clicked() {
        cx.send(SceneEdit::Reset(params.to_vec()));
    }
}
