//! Widgets that know nothing of scenes. Each is placed in a rectangle, so nothing moves when a
//! number changes, and each has an accessible name and works from the keyboard.

mod field;
mod slider;
pub mod typeset;

pub use field::Field;
pub use slider::Slider;

use egui::{
    Align2, FontId, Id, Layout, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, StrokeKind, Ui,
};
use egui::{UiBuilder, Vec2, WidgetInfo, pos2, vec2};

use super::theme::{self, ROUNDING, ROW};
use crate::render::{Colour, Palette};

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

pub fn text_width(ui: &Ui, text: &str, font: &FontId) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), font.clone(), egui::Color32::PLACEHOLDER).size().x
}

/// The font, made smaller if the text would be wider than `width`.
pub fn fitted(ui: &Ui, text: &str, font: FontId, width: f32) -> FontId {
    let share = (width / text_width(ui, text, &font)).clamp(0.4, 1.0);
    FontId { size: (font.size * share * 2.0).floor() / 2.0, ..font }
}

/// One line in a rectangle. It shrinks rather than spill.
pub fn text(ui: &Ui, rect: Rect, align: Align2, text: &str, font: FontId, colour: Colour) -> Rect {
    ui.painter().text(
        align.pos_in_rect(&rect),
        align,
        text,
        fitted(ui, text, font, rect.width()),
        colour.into(),
    )
}

/// Wrapped text in the flow of the layout.
pub fn paragraph(ui: &mut Ui, text: &str, font: FontId, colour: Colour) -> Response {
    ui.add(egui::Label::new(RichText::new(text).font(font).color(colour)).wrap())
}

pub fn well(ui: &Ui, rect: Rect, palette: &Palette) {
    ui.painter().rect_filled(rect, ROUNDING, palette.well);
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
    let corners = [
        direction,
        direction.rot90() * 0.95 - direction * 0.65,
        -direction.rot90() * 0.95 - direction * 0.65,
    ];
    ui.painter().add(Shape::convex_polygon(
        corners.map(|c| centre + c * radius).to_vec(),
        colour,
        Stroke::NONE,
    ));
}

/// A line of text with a triangle that opens what is beneath it.
pub fn fold(ui: &Ui, rect: Rect, name: &str, is_open: &mut bool, palette: &Palette) {
    *is_open ^= bare_button(ui, rect, ui.scope_id().with(name), name, palette).clicked();
    let direction = if *is_open { Vec2::DOWN } else { Vec2::RIGHT };
    triangle(ui, pos2(rect.left() + 9.0, rect.center().y), direction, 4.5, palette.weak);
    text(
        ui,
        rect.with_min_x(rect.left() + 19.0),
        Align2::LEFT_CENTER,
        name,
        theme::plain(theme::SMALL),
        palette.weak,
    );
}

/// Buttons of which one is chosen, side by side or one above the other.
pub struct Segments<'a> {
    pub name: &'a str,
    pub titles: &'a [&'a str],
    pub chosen: Option<usize>,
    pub accent: Colour,
    pub palette: &'a Palette,
}

impl Segments<'_> {
    /// The one that was clicked.
    pub fn across(&self, ui: &Ui, mut rect: Rect) -> Option<usize> {
        let widths: Vec<f32> =
            self.titles.iter().map(|t| text_width(ui, t, &theme::strong(theme::SMALL)) + 14.0).collect();
        let stretch = (rect.width() - 3.0 * (widths.len() as f32 - 1.0)) / widths.iter().sum::<f32>();
        self.at(ui, widths.iter().map(|width| take_left(&mut rect, width * stretch, 3.0)))
    }

    pub fn down(&self, ui: &Ui, mut rect: Rect) -> Option<usize> {
        let pitch = (rect.height() / self.titles.len() as f32).min(ROW + 8.0);
        self.at(ui, self.titles.iter().map(|_| take_top(&mut rect, pitch).shrink2(vec2(0.0, 1.5))))
    }

    /// As a list that drops down. `otherwise` stands in it while none is chosen.
    pub fn dropped_down(&self, ui: &mut Ui, rect: Rect, otherwise: &str) -> Option<usize> {
        let mut child = area(ui, self.name, rect, Layout::left_to_right(egui::Align::Center));
        let list = egui::ComboBox::from_id_salt(self.name).width(rect.width()).height(400.0).truncate();
        let shown = self.chosen.map_or(otherwise, |index| self.titles[index]);
        let picked = list.selected_text(shown).show_ui(&mut child, |ui| {
            let clicks = (0..)
                .zip(self.titles)
                .filter(|(index, title)| ui.selectable_label(self.chosen == Some(*index), **title).clicked());
            clicks.last().map(|(index, _)| index)
        });
        picked.response.accessible_name(self.name);
        picked.inner.flatten()
    }

    fn at(&self, ui: &Ui, rects: impl Iterator<Item = Rect>) -> Option<usize> {
        let palette = self.palette;
        let mut clicked = None;
        for (index, (title, rect)) in self.titles.iter().zip(rects).enumerate() {
            let response = ui.interact(rect, ui.scope_id().with((self.name, index)), Sense::click());
            let is_chosen = self.chosen == Some(index);
            response.widget_info(|| {
                WidgetInfo::selected(Role::RadioButton, true, is_chosen, format!("{}: {title}", self.name))
            });
            let (fill, ink, font) = match (is_chosen, response.hovered()) {
                (true, _) => (self.accent, palette.well, theme::strong(theme::SMALL)),
                (false, true) => (palette.raised, palette.text, theme::plain(theme::SMALL)),
                (false, false) => (palette.well, palette.weak, theme::plain(theme::SMALL)),
            };
            let outline = Stroke::new(1.0, if is_chosen { fill } else { palette.border });
            ui.painter().rect(rect, ROUNDING, fill, outline, StrokeKind::Inside);
            text(ui, rect.shrink2(vec2(2.0, 0.0)), Align2::CENTER_CENTER, title, font, ink);
            focus_ring(ui, &response.clone().with_new_rect(rect.expand(2.0)), palette);
            clicked = clicked.or(response.clicked().then_some(index));
        }
        clicked
    }
}
