//! The drawer under the views, and its tabs.

mod code;
mod depth;
mod lines;
mod matrices;
mod plots;
mod source;
mod vertex;

use egui::{Align2, CursorIcon, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};

use super::controls::title;
use super::lab::Lab;
use super::theme::{self, BODY, SMALL};
use super::widgets::{self, take_left, take_right, take_top};
use crate::document::presets;
use crate::document::staging::Tab;
use crate::support::names::Named;

const BAR_HEIGHT: f32 = 30.0;
/// The height of a tab's content at which its type has the usual size.
const USUAL_HEIGHT: f32 = 160.0;

#[derive(Default)]
pub struct Drawer {
    /// What the user has added by dragging the bar.
    extra_height: f32,
    lines: lines::Page,
    code: code::Page,
}

/// Where a tab goes.
#[derive(Clone, Copy)]
struct Room {
    content: Rect,
    /// The free part of the bar.
    tools: Rect,
    /// For type, in a tall drawer.
    scale: f32,
}

impl Drawer {
    /// Its height, out of the height that it shares with the views.
    pub fn height(&self, lab: &Lab, shared: f32) -> f32 {
        let content = (shared * 0.225).clamp(USUAL_HEIGHT, 250.0) + self.extra_height;
        BAR_HEIGHT + if lab.stage.is_drawer_open { content.min(shared - 260.0).max(60.0) } else { 0.0 }
    }

    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab, mut rect: Rect) {
        ui.painter().hline(rect.x_range().expand(12.0), rect.top(), Stroke::new(1.0, lab.palette.border));
        let mut bar = take_top(&mut rect, BAR_HEIGHT);
        if lab.stage.is_drawer_open {
            let edge = Rect::from_x_y_ranges(bar.x_range(), bar.top() - 3.0..=bar.top() + 3.0);
            let grip = ui.interact(edge, ui.scope_id().with("drawer edge"), Sense::DRAG);
            grip.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Drawer height"));
            let by = grip.on_hover_and_drag_cursor(CursorIcon::ResizeVertical).drag_delta().y;
            self.extra_height = (self.extra_height - by).clamp(0.0, ui.max_rect().height() * 0.5);
        }
        tabs(ui, lab, &mut bar);
        let Some(tab) = lab.stage.open_tab() else { return };
        let content = rect.shrink2(vec2(0.0, 4.0));
        let room = Room {
            content,
            tools: bar.shrink2(vec2(0.0, 4.0)),
            scale: (content.height() / USUAL_HEIGHT).clamp(1.0, 1.35),
        };
        match tab {
            Tab::Vertex => vertex::show(ui, lab, room),
            Tab::Matrices => matrices::show(ui, lab, room),
            Tab::Depth => depth::show(ui, lab, room),
            Tab::Lines => self.lines.show(ui, lab, room),
            Tab::Code => self.code.show(ui, lab, room),
        }
    }

    /// Shows pasted text in the Code tab, and reads it.
    pub fn paste(&mut self, lab: &mut Lab, text: &str) {
        lab.stage.open(Tab::Code);
        self.code.paste(lab, text);
    }
}

fn tabs(ui: &Ui, lab: &mut Lab, bar: &mut Rect) {
    let palette = lab.palette;
    for (tab, name) in Tab::NAMES {
        let name = title(name);
        let place = take_left(bar, widgets::text_width(ui, &name, &theme::strong(BODY)) + 20.0, 0.0);
        if widgets::bare_button(ui, place.shrink2(vec2(0.0, 3.0)), ui.scope_id().with(&name), &name, palette)
            .clicked()
        {
            lab.stage.open(*tab);
        }
        let is_open = lab.stage.open_tab() == Some(*tab);
        let (font, colour) =
            if is_open { (theme::strong(BODY), palette.text) } else { (theme::plain(BODY), palette.weak) };
        widgets::text(ui, place, Align2::CENTER_CENTER, &name, font, colour);
        if is_open {
            ui.painter().hline(
                place.x_range().shrink(9.0),
                place.bottom() - 3.0,
                Stroke::new(2.0, palette.text),
            );
        }
    }
    take_left(bar, 0.0, 14.0);
    let place = take_right(bar, 26.0, 10.0).shrink2(vec2(0.0, 4.0));
    let name = if lab.stage.is_drawer_open { "Fold the drawer" } else { "Open the drawer" };
    let response = widgets::bare_button(ui, place, ui.scope_id().with("fold"), name, palette);
    lab.stage.is_drawer_open ^= response.on_hover_text(format!("{name} (D)")).clicked();
    widgets::triangle(
        ui,
        place.center(),
        if lab.stage.is_drawer_open { Vec2::DOWN } else { Vec2::UP },
        5.5,
        palette.weak,
    );
}

fn hint(ui: &Ui, lab: &Lab, rect: Rect, text: &str) {
    widgets::text(ui, rect, Align2::RIGHT_CENTER, text, theme::plain(SMALL), lab.palette.weak);
}

/// Buttons at the right of the bar that open presets.
fn examples(ui: &mut Ui, lab: &mut Lab, tools: Rect, examples: &[(&str, &str)]) {
    if lab.is_borrowed {
        return;
    }
    let mut ui = widgets::area(ui, "examples", tools, egui::Layout::right_to_left(egui::Align::Center));
    for (name, label) in examples.iter().rev() {
        if let Ok(preset) = presets::find(name)
            && ui.button(egui::RichText::new(*label).size(SMALL)).on_hover_text(&preset.note).clicked()
        {
            lab.open_preset(preset);
        }
    }
    ui.label(egui::RichText::new("Examples").size(SMALL).weak());
}
