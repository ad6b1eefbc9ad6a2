//! One frame of the interface: where each part goes, and when its edits are applied.

use egui::{Context, Rect, Stroke, Ui, vec2};

use super::bars::{menu, status};
use super::context::{Highlights, UiContext};
use super::dialogs::Dialogs;
use super::drawer::Drawer;
use super::keys;
use super::panel::Panel;
use super::panes::Panes;
use super::teaching::Card;
use super::teaching::editor::EditorColumn;
use super::widgets::{self, take_bottom, take_left, take_right, take_top, theme};
use crate::app::{App, Edit};
use crate::pipeline::Vec2;

const MENU_HEIGHT: f32 = 32.0;
const PANEL_WIDTH: f32 = 300.0;
const EDITOR_WIDTH: f32 = 270.0;
const STATUS_HEIGHT: f32 = 32.0;
const MARGIN: f32 = 12.0;

/// It holds only what belongs to the widgets themselves, such as a drag or an open fold.
#[derive(Default)]
pub struct Interface {
    pub highlights: Highlights,
    panel: Panel,
    card: Card,
    editor: EditorColumn,
    panes: Panes,
    drawer: Drawer,
    dialogs: Dialogs,
    /// A control had the keyboard's focus when the last frame ended.
    was_focused: bool,
}

fn inset(rect: Rect) -> Rect {
    rect.shrink2(vec2(MARGIN.min(rect.width() / 2.0), 0.0))
}

impl Interface {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) {
        let context = ui.ctx().clone();
        self.take_keys(&context, app);
        theme::apply(ui, app.palette());
        self.lay_out(ui, app);
        if self.highlights.end_frame() || app.is_moving() {
            context.request_repaint();
        }
        self.was_focused = context.memory(|memory| memory.focused().is_some());
    }

    fn take_keys(&self, context: &Context, app: &mut App) {
        let size = context.content_rect().size() * context.zoom_factor();
        let window_size = Vec2::new(size.x.into(), size.y.into());
        app.apply(Edit::Tick { seconds: context.input(|input| input.time), window_size });
        if app.dialog.is_none() && context.memory(|memory| memory.top_modal_layer().is_none()) {
            keys::edits(context, self.was_focused).into_iter().for_each(|edit| app.apply(edit));
        }
        // A drag still sends its last value in the frame of the release, so the rest comes after that.
        if context.input(|input| input.pointer.any_released()) {
            context.request_repaint();
        } else if context.input(|input| {
            !input.pointer.any_down()
                && input.smooth_scroll_delta == egui::Vec2::ZERO
                && !input.keys_down.iter().any(keys::moves_the_eye)
        }) {
            app.apply(Edit::Rest);
        }
    }

    /// Each part's edits are applied before the next part, so both pictures show them in this very frame.
    fn lay_out(&mut self, ui: &mut Ui, app: &mut App) {
        let context = ui.ctx().clone();
        let part = |app: &mut App, widgets: &mut dyn FnMut(&UiContext)| {
            for edit in UiContext::run(app, &self.highlights, widgets) {
                app.apply(edit);
                context.request_repaint();
            }
        };
        let mut rect = ui.max_rect();
        let rule = Stroke::new(1.0, app.palette().border);
        if !app.is_presenting {
            let bar = take_top(&mut rect, MENU_HEIGHT);
            ui.painter().hline(bar.x_range(), bar.bottom(), rule);
            part(app, &mut |cx| menu::show(ui, cx, inset(bar).shrink2(vec2(0.0, 4.0))));
        }
        let side = take_left(&mut rect, PANEL_WIDTH, 0.0);
        ui.painter().vline(side.right(), side.y_range(), rule);
        let side = inset(side).with_min_y(side.top() + 6.0);
        part(app, &mut |cx| match &cx.activity {
            Some(activity) => self.card.show(ui, cx, side, activity, &mut self.panel),
            None => {
                self.card = Card::default();
                widgets::column(ui, "panel", side, |ui| self.panel.show(ui, cx, side.height()));
            }
        });
        if app.shows_editor() {
            let column = take_right(&mut rect, EDITOR_WIDTH, 0.0);
            ui.painter().vline(column.left(), column.y_range(), rule);
            part(app, &mut |cx| self.editor.show(ui, cx, inset(column)));
        }
        let mut middle = inset(rect).with_min_y(rect.top() + 2.0);
        let drawer_height = self.drawer.height(app, middle.height());
        let drawer = take_bottom(&mut middle, drawer_height);
        let status = take_bottom(&mut middle, STATUS_HEIGHT);
        part(app, &mut |cx| self.panes.take_input(ui, cx, middle));
        part(app, &mut |cx| {
            self.panes.show(ui, cx, middle);
            status::show(ui, cx, status);
            self.drawer.show(ui, cx, drawer);
            self.dialogs.show(&context, cx);
        });
    }
}
