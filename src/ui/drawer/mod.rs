//! The drawer under the views, and its tabs.

mod code;
mod depth;
mod findings;
mod lines;
mod matrices;
mod plots;
mod run;
mod source;
mod tab_area;
mod topics;
mod typed;
mod vertex;

use egui::{CursorIcon, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, vec2};

use super::UiContext;
use super::panel::controls::title;
use super::widgets::theme::{self, BODY};
use super::widgets::{self, Text, take_left, take_right, take_top};
use crate::app::{State, ViewEdit};
use crate::document::view_settings::{Part, Tab};
use crate::support::names::Named;
use tab_area::TabArea;
use topics::{TOPICS, Topic};

const BAR_HEIGHT: f32 = 30.0;
/// The height of a tab's content at which its type has the usual size.
const USUAL_HEIGHT: f32 = 160.0;
/// Code with more lines than this gets a taller drawer.
const SHORT_CODE: usize = 9;

#[derive(Default)]
pub struct Drawer {
    /// What the user has added by dragging the bar.
    extra_height: f32,
    lines: lines::Page,
    code: code::Page,
}

impl Drawer {
    /// Its height, out of the height that it shares with the views.
    pub fn height(&self, state: &State, shared: f32) -> f32 {
        let has_program = state.watch.is_some() || state.document.code().lines().nth(SHORT_CODE).is_some();
        // It keeps its height from tab to tab, so that the views do not jump.
        let content = if has_program {
            (shared * 0.32).clamp(USUAL_HEIGHT, 380.0)
        } else {
            (shared * 0.225).clamp(USUAL_HEIGHT, 250.0)
        };
        let content = content + self.extra_height;
        BAR_HEIGHT + if state.view.is_drawer_open { content.min(shared - 260.0).max(60.0) } else { 0.0 }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, mut rect: Rect) {
        ui.painter().hline(rect.x_range().expand(12.0), rect.top(), Stroke::new(1.0, cx.palette.border));
        let mut bar = take_top(&mut rect, BAR_HEIGHT);
        if cx.view.is_drawer_open {
            let edge = Rect::from_x_y_ranges(bar.x_range(), bar.top() - 3.0..=bar.top() + 3.0);
            let splitter = ui.interact(edge, ui.scope_id().with("drawer edge"), Sense::DRAG);
            splitter.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Drawer height"));
            let by = splitter.on_hover_and_drag_cursor(CursorIcon::ResizeVertical).drag_delta().y;
            self.extra_height = (self.extra_height - by).clamp(0.0, ui.max_rect().height() * 0.5);
        }
        tabs(ui, cx, &mut bar);
        let Some(tab) = cx.view.open_tab() else { return };
        let content = rect.shrink2(vec2(0.0, 4.0));
        let scale = (content.height() / USUAL_HEIGHT).clamp(1.0, 1.35);
        let room = TabArea { content, tools: bar.shrink2(vec2(0.0, 4.0)), scale };
        match tab {
            Tab::Vertex => vertex::show(ui, cx, room),
            Tab::Matrices => matrices::show(ui, cx, room),
            Tab::Depth => depth::show(ui, cx, room),
            Tab::Lines => self.lines.show(ui, cx, room),
            Tab::Code => self.code.show(ui, cx, room),
            _ => Topic::of(tab).into_iter().for_each(|topic| topic.show(ui, cx, room)),
        }
    }

    /// One of the things that a presented step can be about.
    pub fn present(&mut self, ui: &mut Ui, cx: &UiContext, parts: &[Part], mut rect: Rect) {
        let scale = (rect.height() / USUAL_HEIGHT).min(rect.width() / 560.0).clamp(1.0, 1.35);
        match (parts[0], cx.view.tab) {
            (Part::Matrix(_), _) => matrices::present(ui, cx, rect, parts),
            (Part::Vertex, _) | (Part::Tab, Tab::Vertex) => {
                vertex::figure(ui, cx, rect, (rect.width() / 640.0).clamp(1.0, scale))
            }
            (Part::Graph, Tab::Lines) => lines::bead_plot(ui, cx, rect),
            (Part::Graph, _) | (_, Tab::Depth) => depth::plot(ui, cx, rect),
            (_, Tab::Matrices) => matrices::page(ui, cx, rect, scale),
            (_, Tab::Lines) => self.lines.figure(ui, cx, widgets::middle_band(rect, 150.0), scale),
            (_, tab) => match Topic::of(tab) {
                Some(topic) => (topic.figure)(ui, cx, rect),
                None => {
                    let tools = take_top(&mut rect, 24.0);
                    self.code.show(ui, cx, TabArea { content: rect, tools, scale })
                }
            },
        }
    }
}

fn tabs(ui: &Ui, cx: &UiContext, bar: &mut Rect) {
    let palette = cx.palette;
    // Of the lecture's other topics, only the open one has a place in the bar.
    let is_listed = |(tab, _): &&(Tab, &str)| Topic::of(*tab).is_none() || cx.view.tab == *tab;
    for (tab, name) in Tab::NAMES.iter().filter(is_listed) {
        let name = Topic::of(*tab).map_or_else(|| title(name), |topic| topic.title.to_owned());
        let place = take_left(bar, widgets::text_width(ui, &name, &theme::bold(BODY)) + 20.0, 0.0);
        let button = widgets::bare_button(
            ui,
            place.shrink2(vec2(0.0, 3.0)),
            ui.scope_id().with(&name),
            &name,
            palette,
        );
        cx.send_if(button.clicked(), ViewEdit::OpenTab(*tab));
        let is_open = cx.view.open_tab() == Some(*tab);

        Text::current(is_open, BODY, palette).centred(ui, place, &name);
        if is_open {
            let underline = Stroke::new(2.0, palette.text);
            ui.painter().hline(place.x_range().shrink(9.0), place.bottom() - 3.0, underline);
        }
    }
    let place = take_left(bar, 54.0, 10.0);
    let more =
        widgets::bare_button(ui, place.shrink2(vec2(0.0, 3.0)), ui.scope_id().with("more"), "More", palette);
    Text::regular(BODY, palette.weak).centred(ui, place, "More…");
    egui::Popup::menu(&more).show(|ui| {
        // Their experiments change what is drawn, and a watched program draws what it will.
        for topic in &TOPICS {
            cx.send_if(
                ui.add_enabled(cx.watch.is_none(), egui::Button::new(topic.title)).clicked(),
                ViewEdit::OpenTab(topic.tab),
            );
        }
    });
    let place = take_right(bar, 26.0, 10.0).shrink2(vec2(0.0, 4.0));
    let name = if cx.view.is_drawer_open { "Fold the drawer" } else { "Open the drawer" };
    let response = widgets::bare_button(ui, place, ui.scope_id().with("fold"), name, palette);
    cx.send_if(response.on_hover_text(format!("{name} (D)")).clicked(), ViewEdit::FoldDrawer);
    let direction = if cx.view.is_drawer_open { Vec2::DOWN } else { Vec2::UP };
    widgets::triangle(ui, place.center(), direction, 5.5, palette.weak);
}
