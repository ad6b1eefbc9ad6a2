//! One frame of the interface: where each part goes, and when its edits are applied.

use egui::{Context, Key, Rect, Stroke, Ui, vec2};

use super::bars::{menu, status};
use super::context::{Highlights, UiContext};
use super::dialogs::Dialogs;
use super::drawer::Drawer;
use super::keys;
use super::panel::Panel;
use super::panes::Panes;
use super::presenting::{self, Places, Presenting};
use super::teaching::editor::EditorColumn;
use super::teaching::{Card, player};
use super::widgets::{self, take_bottom, take_left, take_right, take_top, theme};
use crate::app::activity::Activity;
use crate::app::{App, Edit};
use crate::document::view_settings::Part;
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
    presenting: Presenting,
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
        if app.is_presenting {
            self.present(ui, app)
        } else {
            self.lay_out(ui, app)
        }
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

    fn lay_out(&mut self, ui: &mut Ui, app: &mut App) {
        let context = ui.ctx().clone();
        let part = parts(&context, &self.highlights);
        let mut rect = ui.max_rect();
        let rule = Stroke::new(1.0, app.palette().border);
        let bar = take_top(&mut rect, MENU_HEIGHT);
        ui.painter().hline(bar.x_range(), bar.bottom(), rule);
        part(app, &mut |cx| menu::show(ui, cx, inset(bar).shrink2(vec2(0.0, 4.0))));
        part(app, &mut |cx| side(ui, cx, &mut rect, &mut self.card, &mut self.panel));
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

    fn present(&mut self, ui: &mut Ui, app: &mut App) {
        let context = ui.ctx().clone();
        let part = parts(&context, &self.highlights);
        let mut rect = ui.max_rect();
        self.presenting.shows_panel &=
            !context.input(|input| [Key::PageDown, Key::PageUp].iter().any(|key| input.key_pressed(*key)));
        // Practice is done on its card.
        let has_side = self.presenting.shows_panel
            || app.activity.as_ref().is_some_and(|activity| !matches!(activity, Activity::Lesson(_)));
        if has_side {
            let mut above_bar =
                rect.with_max_y(rect.bottom() - if self.presenting.shows_panel { 44.0 } else { 0.0 });
            part(app, &mut |cx| side(ui, cx, &mut above_bar, &mut self.card, &mut self.panel));
            rect.min.x = above_bar.left();
        }
        rect = rect.shrink(10.0);
        if !has_side {
            part(app, &mut |cx| rect = presenting::step_text(ui, cx, rect));
        }
        let line = rect.with_min_y(rect.bottom() - presenting::STATUS_HEIGHT);
        let mut places = Places::default();
        part(app, &mut |cx| {
            if self.presenting.has_status_line(cx) {
                rect.max.y = line.top();
            }
            places = Places::of(cx, rect);
            self.panes.take_input_in(ui, cx, places.outside, places.camera);
        });
        part(app, &mut |cx| {
            self.panes.show_views(ui, cx, places.camera);
            for (index, (group, place)) in places.figures.iter().enumerate() {
                let ui = &mut widgets::area(ui, &format!("figure {index}"), *place, egui::Layout::default());
                match (cx.player(), &group[..]) {
                    (Some(playing), [Part::Controls]) => {
                        let height = 90.0 + 30.0 * playing.step().controls.len() as f32;
                        widgets::column(ui, "controls", widgets::middle_band(*place, height), |ui| {
                            // The ring around a control stands out from it.
                            ui.add_space(4.0);
                            player::controls(ui, cx, playing.step());
                        })
                    }
                    (Some(playing), [Part::Board]) => {
                        presenting::board(ui, cx, &playing.step().board, *place)
                    }
                    (None, [Part::Controls | Part::Board]) => {}
                    _ => self.drawer.present(ui, cx, group, *place),
                }
            }
            if presenting::has_counts(cx) || status::has_alarm(cx) {
                status::show(ui, cx, line.translate(vec2(0.0, 4.0)));
            }
            self.presenting.bar(ui, cx, ui.max_rect());
            self.dialogs.show(&context, cx);
        });
    }
}

/// Runs one part's widgets, and applies their edits before the next part's, so that both pictures show
/// them in this very frame.
fn parts<'a>(
    context: &'a Context,
    highlights: &'a Highlights,
) -> impl Fn(&mut App, &mut dyn FnMut(&UiContext)) + 'a {
    |app, widgets| {
        for edit in UiContext::run(app, highlights, widgets) {
            app.apply(edit);
            context.request_repaint();
        }
    }
}

/// Takes the left of the rectangle for the panel, or for the card of a lesson or of practice.
fn side(ui: &mut Ui, cx: &UiContext, rect: &mut Rect, card: &mut Card, panel: &mut Panel) {
    let side = take_left(rect, PANEL_WIDTH, 0.0);
    ui.painter().vline(side.right(), side.y_range(), Stroke::new(1.0, cx.palette.border));
    let side = inset(side).with_min_y(side.top() + 6.0);
    match &cx.activity {
        Some(activity) => card.show(ui, cx, side, activity, panel),
        None => {
            *card = Card::default();
            widgets::column(ui, "panel", side, |ui| panel.show(ui, cx, side.height()));
        }
    }
}
