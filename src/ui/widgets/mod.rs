//! Widgets that know nothing of scenes. Each is placed in a rectangle, so nothing moves when a
//! number changes, and each has an accessible name and works from the keyboard.

mod choices;
mod field;
mod formula;
pub mod grids;
pub mod prose;
mod slider;
mod text;
pub mod theme;
pub mod typeset;

pub use choices::Choices;
pub use field::Field;
pub use slider::{Slider, arrow_steps};
pub use text::{Text, text_width};

use egui::{Id, Layout, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, StrokeKind, Ui};
use egui::{UiBuilder, Vec2, WidgetInfo, pos2, vec2};

use crate::views::{Colour, Palette};
use theme::{ROUNDING, ROW, SMALL};

/// Takes the next row of the full width.
pub fn row(ui: &mut Ui, height: f32) -> Rect {
    ui.allocate_space(vec2(ui.available_width().max(0.0), height)).1
}

/// Cuts a piece off the left of a rectangle, and a gap after it.
pub fn take_left(rect: &mut Rect, width: f32, gap: f32) -> Rect {
    let (taken, rest) = rect.split_left_right_at_x((rect.left() + width).min(rect.right()));
    *rect = rest.with_min_x((rest.left() + gap).min(rest.right()));
    taken
}

pub fn take_right(rect: &mut Rect, width: f32, gap: f32) -> Rect {
    let (rest, taken) = rect.split_left_right_at_x((rect.right() - width).max(rect.left()));
    *rect = rest.with_max_x((rest.right() - gap).max(rest.left()));
    taken
}

pub fn take_top(rect: &mut Rect, height: f32) -> Rect {
    let (taken, rest) = rect.split_top_bottom_at_y((rect.top() + height).min(rect.bottom()));
    *rect = rest;
    taken
}

pub fn take_bottom(rect: &mut Rect, height: f32) -> Rect {
    let (rest, taken) = rect.split_top_bottom_at_y((rect.bottom() - height).max(rect.top()));
    *rect = rest;
    taken
}

/// A child that lays its content out in a rectangle and is clipped just outside it.
pub fn area(ui: &mut Ui, name: &str, rect: Rect, layout: Layout) -> Ui {
    let rect = Rect::from_min_size(rect.min, rect.size().max(Vec2::splat(1.0)));
    let mut child = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout));
    child.shrink_clip_rect(rect.expand(3.0));
    child
}

/// A column that scrolls if its content is taller than the rectangle.
pub fn column(ui: &mut Ui, name: &str, rect: Rect, content: impl FnOnce(&mut Ui)) {
    let mut child = area(ui, name, rect, Layout::top_down(egui::Align::Min));
    scrolling(0.0).auto_shrink(false).show(&mut child, content);
}

/// It is never shorter than a row, because egui panics on a scroll bar that is shorter than its handle.
pub fn scrolling(least_height: f32) -> egui::ScrollArea {
    egui::ScrollArea::vertical().min_scrolled_height(least_height.max(ROW))
}

/// The middle of a rectangle, no higher than this.
pub fn middle_band(rect: Rect, height: f32) -> Rect {
    Rect::from_center_size(rect.center(), egui::vec2(rect.width(), rect.height().min(height)))
}

pub fn sunken_box(ui: &Ui, rect: Rect, palette: &Palette) {
    ui.painter().rect_filled(rect, ROUNDING, palette.sunken);
}

/// Shows where the keyboard is.
pub fn focus_ring(ui: &Ui, response: &Response, palette: &Palette) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, ROUNDING, Stroke::new(1.5, palette.text), StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// A button with no frame until it is hovered. The caller paints its face.
pub fn bare_button(ui: &Ui, rect: Rect, id: Id, name: &str, palette: &Palette) -> Response {
    let response = ui.interact(rect, id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    if response.hovered() {
        ui.painter().rect_filled(rect, ROUNDING, palette.raised);
    }
    focus_ring(ui, &response, palette);
    response
}

/// A small triangle that points along `direction`.
pub fn triangle(ui: &Ui, centre: Pos2, direction: Vec2, radius: f32, colour: Colour) {
    let side = direction.rot90() * 0.95;
    let corners =
        [direction, side - direction * 0.65, -side - direction * 0.65].map(|corner| centre + corner * radius);
    ui.painter().add(Shape::convex_polygon(corners.to_vec(), colour, Stroke::NONE));
}

/// A line of text with a triangle that opens what is beneath it.
pub fn fold(ui: &Ui, rect: Rect, name: &str, is_open: &mut bool, palette: &Palette) {
    *is_open ^= bare_button(ui, rect, ui.scope_id().with(name), name, palette).clicked();
    let direction = if *is_open { Vec2::DOWN } else { Vec2::RIGHT };
    triangle(ui, pos2(rect.left() + 9.0, rect.center().y), direction, 4.5, palette.weak);
    Text::regular(SMALL, palette.weak).left(ui, rect.with_min_x(rect.left() + 19.0), name);
}

pub fn small_button(name: &str) -> egui::Button<'static> {
    egui::Button::new(RichText::new(name).size(SMALL))
}

/// A bar that is filled from the left by a share from 0 to 1.
pub fn meter(ui: &Ui, rect: Rect, share: f64, colour: Colour, palette: &Palette) {
    let rounding = (rect.height() / 2.0).min(3.0);
    ui.painter().rect_filled(rect, rounding, palette.raised);
    ui.painter().rect_filled(rect.with_max_x(rect.left() + rect.width() * share as f32), rounding, colour);
}

/// Gives painted text to a screen reader.
pub fn describe(ui: &Ui, rect: Rect, id: Id, text: &str) {
    ui.interact(rect, id, Sense::hover()).widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
}
