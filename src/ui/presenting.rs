//! The layout for a projector. The subject fills the screen, beside the step's text or a preset's note.
//! All else is hidden until the mouse moves.

use std::time::Duration;

use egui::{Button, Rect, Sense, Ui, vec2};

use super::UiContext;
use super::bars::status;
use super::panes::spaces;
use super::teaching::slide::Slide;
use super::widgets::prose::Prose;
use super::widgets::theme::{BODY, SMALL};
use super::widgets::{self, Text, take_bottom, take_left, take_right, take_top};
use crate::app::Edit;
use crate::document::presets::{self, Preset};
use crate::document::view_settings::{Part, Tab};

/// How long the bar stays after the mouse has stopped.
const BAR_SECONDS: f32 = 2.5;
const BOARD_SIZES: [f32; 6] = [30.0, 25.0, 21.0, 18.0, 15.5, BODY];
const GAP: f32 = 8.0;
const STRIP_HEIGHT: f32 = 132.0;
const FORMULA_STRIP_HEIGHT: f32 = 164.0;
pub const STATUS_HEIGHT: f32 = 34.0;

#[derive(Default)]
pub struct Presenting {
    /// The panel, or a lesson's card, is open at the left.
    pub shows_panel: bool,
    /// The lesson's place and the step in which the status line last had an alarm.
    alarmed_step: Option<(usize, usize)>,
}

/// Where each thing goes. Matrices that follow each other are one thing.
#[derive(Default)]
pub struct Places {
    pub outside: Option<Rect>,
    pub camera: Option<Rect>,
    pub figures: Vec<(Vec<Part>, Rect)>,
}

/// The status line is there even when nothing is wrong.
pub fn has_counts(cx: &UiContext) -> bool {
    cx.player().is_none() || cx.view.subject.list().contains(&Part::Counts)
}

/// Shows the step's text or the preset's note, and returns the room that is left for its subject.
pub fn step_text(ui: &Ui, cx: &UiContext, mut rect: Rect) -> Rect {
    let Some(player) = cx.player() else { return preset_note(ui, cx, rect) };
    let needs_width =
        cx.view.subject.list().iter().any(|part| is_wide(cx, &[*part])) || cx.view.subject.list().len() > 1;
    let column = Slide::new(ui, cx, player, rect.width() * 0.33, BODY, SMALL);
    if rect.aspect_ratio() > 1.55 && !needs_width && column.height() <= rect.height() {
        let width = rect.width() * 0.33;
        column.show(ui, cx, take_left(&mut rect, width, 2.0 * GAP));
    } else {
        let large = Slide::new(ui, cx, player, rect.width(), BODY, SMALL);
        let slide = if large.height() < rect.height() * 0.36 {
            large
        } else {
            Slide::new(ui, cx, player, rect.width(), SMALL, SMALL)
        };
        let place = take_top(&mut rect, slide.height() + GAP);
        slide.show(ui, cx, place);
    }
    rect
}

fn preset_note(ui: &Ui, cx: &UiContext, mut rect: Rect) -> Rect {
    let is_open = |preset: &&Preset| cx.watch.is_none() && preset.scene == cx.document.info.baseline;
    let Some(Preset { menu, note, .. }) = presets::all().iter().find(is_open) else { return rect };
    let title = menu.last().map_or("", String::as_str);
    for (text, style) in
        [(title, Text::bold(1.25 * BODY, cx.palette.text)), (note, Text::regular(BODY, cx.palette.text))]
    {
        let set = style.prose(cx.palette).lay_out(ui.painter(), text, rect.width());
        let place = take_top(&mut rect, set.size.y + GAP * 0.75);
        widgets::describe(ui, place, ui.scope_id().with(("preset", text)), &set.plain);
        set.paint(ui.painter(), place.min);
    }
    rect
}

/// A step's board, in the largest type at which no line breaks.
pub fn board(ui: &Ui, cx: &UiContext, text: &str, rect: Rect) {
    ui.painter().rect_filled(rect, 6.0, cx.palette.sunken);
    let room = rect.shrink(GAP).size();
    let set = |size: f32, width: f32| {
        let prose = Prose { smallest: SMALL, ..Text::regular(size, cx.palette.text).prose(cx.palette) };
        prose.lay_out(ui.painter(), text, width)
    };
    let mut whole = BOARD_SIZES.into_iter().map(|size| set(size, f32::INFINITY));
    let fitting = whole.find(|set| set.size.x <= room.x && set.size.y <= room.y);
    let set = fitting.unwrap_or_else(|| set(SMALL, room.x));
    let corner = (rect.center() - set.size / 2.0).max(rect.min);
    widgets::describe(ui, rect, ui.scope_id().with("board"), &set.plain);
    set.paint(&ui.painter_at(rect), corner);
}

/// It reads only across the whole screen.
fn is_wide(cx: &UiContext, parts: &[Part]) -> bool {
    let is_wide_tab =
        [Tab::Vertex, Tab::Matrices, Tab::Code, Tab::Windowing, Tab::Order].contains(&cx.view.tab);
    parts.len() > 1 || parts == [Part::Vertex] || parts == [Part::Tab] && is_wide_tab
}

impl Places {
    pub fn of(cx: &UiContext, mut rect: Rect) -> Self {
        let mut parts = cx.view.subject.list();
        parts.retain(|part| *part != Part::Counts);
        let mut columns: Vec<&[Part]> =
            parts.chunk_by(|a, b| matches!((a, b), (Part::Matrix(_), Part::Matrix(_)))).collect();
        let mut placed: Vec<(&[Part], Rect)> = Vec::new();
        while let Some(index) =
            columns.iter().position(|group| is_wide(cx, group)).filter(|_| columns.len() > 1)
        {
            let has_fractions = cx.view.shows_formulas && matches!(columns[index][0], Part::Matrix(_));
            let wanted = if has_fractions { FORMULA_STRIP_HEIGHT } else { STRIP_HEIGHT };
            let height = wanted.min(rect.height() / 2.0 + 16.0);
            placed.push((columns.remove(index), take_bottom(&mut rect, height)));
            take_bottom(&mut rect, GAP / 2.0);
        }
        // The camera view takes no more width than its window's shape needs.
        let window = cx.document.info.baseline.window;
        let even = (rect.width() + GAP) / columns.len().max(1) as f32 - GAP;
        let of_camera = (rect.height() * window.width as f32 / window.height as f32).min(even * 0.9);
        let others = columns.iter().filter(|group| **group != [Part::Camera]).count();
        let spare = if others < columns.len() { (even - of_camera) / others.max(1) as f32 } else { 0.0 };
        for group in columns {
            let width = if group == [Part::Camera] && others > 0 { of_camera } else { even + spare };
            placed.push((group, take_left(&mut rect, width, GAP)));
        }
        let mut places = Self::default();
        for (group, rect) in placed {
            match group {
                [Part::Outside] => places.outside = Some(rect),
                [Part::Camera] => places.camera = Some(rect),
                _ => places.figures.push((group.to_vec(), rect)),
            }
        }
        places
    }
}

impl Presenting {
    /// Once a step has had an alarm, the line keeps its room, so that a cure does not move the subject.
    pub fn has_status_line(&mut self, cx: &UiContext) -> bool {
        let step = cx.player().map(|player| (player.place, player.index));
        self.alarmed_step = if status::has_alarm(cx) {
            step
        } else {
            self.alarmed_step.filter(|_| self.alarmed_step == step)
        };
        self.alarmed_step.is_some() || has_counts(cx)
    }

    /// The bar that the mouse brings up, over the lower edge.
    pub fn bar(&mut self, ui: &mut Ui, cx: &UiContext, mut screen: Rect) {
        let mut bar = take_bottom(&mut screen, 44.0);
        let (still_for, is_on_bar) = ui.input(|input| {
            (
                input.pointer.time_since_last_movement(),
                input.pointer.hover_pos().is_some_and(|at| bar.contains(at)),
            )
        });
        let is_dragging = ui.input(|input| input.pointer.press_origin().is_some_and(|at| !bar.contains(at)));
        if still_for > BAR_SECONDS && !is_on_bar || is_dragging {
            return;
        }
        if still_for <= BAR_SECONDS {
            ui.ctx().request_repaint_after(Duration::from_secs_f32(BAR_SECONDS + 0.05 - still_for));
        }
        ui.painter().rect_filled(bar, 0.0, cx.palette.panel);
        ui.interact(bar, ui.scope_id().with("presenting bar"), Sense::CLICK);
        bar = bar.shrink2(vec2(GAP, 0.0));
        let button = |ui: &mut Ui, place: Rect, name: &str| {
            ui.place(place.shrink2(vec2(0.0, 10.0)), Button::new(name)).clicked()
        };
        let name = if self.shows_panel { "Hide controls" } else { "Controls" };
        self.shows_panel ^=
            button(ui, take_left(&mut bar, if self.shows_panel { 104.0 } else { 74.0 }, 0.0), name);
        cx.send_if(button(ui, take_right(&mut bar, 50.0, 0.0), "Exit"), Edit::Present);
        spaces::slider(ui, cx, bar);
    }
}
