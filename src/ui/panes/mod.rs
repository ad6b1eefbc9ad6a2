//! The two views, side by side, and the space slider under the first.

pub mod camera;
pub mod outside;
pub mod overlays;
mod pixel_grid;
mod refinement;
pub mod spaces;

use std::sync::Arc;

use egui::{Rect, Response, Ui, vec2};

use super::UiContext;
use super::widgets::theme::{HEADING, SMALL};
use super::widgets::{self, Text, take_bottom, take_left, take_right, take_top};
use crate::app::ViewEdit;
use crate::app::activity::Activity;
use crate::document::Step;
use crate::document::view_settings::ViewDirection;
use crate::views::camera_view::Canvas;
use crate::views::handles::HandleDrag;
use crate::views::{Subject, compose};

const TITLE_HEIGHT: f32 = 28.0;
const FOOTER_HEIGHT: f32 = 42.0;

#[derive(Default)]
pub struct Panes {
    handle: Option<HandleDrag>,
    viewport_edges: Option<camera::Edges>,
    refinement: refinement::Refinement,
    /// What the pointer did in the outside view and in the camera view, in this frame.
    responses: [Option<Response>; 2],
}

/// The title, the body and the footer of the outside view, and those of the camera view.
fn split(cx: &UiContext, mut rect: Rect) -> [[Rect; 3]; 2] {
    let title = take_top(&mut rect, TITLE_HEIGHT);
    let footer = take_bottom(&mut rect, FOOTER_HEIGHT);
    let window = if cx.watch.is_some() { cx.scene().window } else { cx.document.info.baseline.window };
    let wanted = rect.height() * (window.width as f32 / window.height as f32).max(1.0);
    let mut outside = [title, rect, footer];
    let camera = outside.each_mut().map(|band| take_right(band, wanted.min(rect.width() * 0.42), 12.0));
    [outside, camera]
}

impl Panes {
    pub fn take_input(&mut self, ui: &mut Ui, cx: &UiContext, rect: Rect) {
        let [[title, outside, footer], [_, camera, _]] = split(cx, rect);
        direction_buttons(ui, cx, title);
        spaces::slider(ui, cx, footer);
        self.take_input_in(ui, cx, Some(outside), Some(camera));
    }

    /// For the views alone, each of which may be left out.
    pub fn take_input_in(
        &mut self,
        ui: &mut Ui,
        cx: &UiContext,
        outside: Option<Rect>,
        camera: Option<Rect>,
    ) {
        self.responses = [
            outside.map(|rect| outside::interact(ui, cx, overlays::snapped(ui, rect), &mut self.handle)),
            camera.map(|room| camera::interact(ui, cx, room, &mut self.viewport_edges)),
        ];
    }

    /// The views alone, where they last took input.
    pub fn show_views(&mut self, ui: &Ui, cx: &UiContext, room_of_camera: Option<Rect>) {
        let [on_outside, on_camera] = std::mem::take(&mut self.responses);
        let scene = cx.shown_scene();
        let in_camera = match &cx.activity {
            Some(Activity::Matching(matching)) if cx.highlights.is_on_goal.get() => &matching.puzzle.target,
            _ => &scene,
        };
        let subject = &Subject::of(in_camera);
        let picture = match room_of_camera.zip(on_camera) {
            Some((room, response)) => camera::show(ui, cx, subject, room, &response, &mut self.refinement),
            None => {
                let whole = compose::camera_picture(subject, Canvas::fitting(subject.frame.window, 480.0));
                Arc::new(self.refinement.next(ui, cx, whole))
            }
        };
        if let Some(response) = on_outside {
            outside::show(ui, cx, &scene, &picture, &response, self.handle.as_ref());
        }
    }

    pub fn show(&mut self, ui: &Ui, cx: &UiContext, rect: Rect) {
        let [_, [title, room, footer]] = split(cx, rect);
        self.show_views(ui, cx, Some(room));
        let scene = cx.shown_scene();
        let small = Text::regular(SMALL, cx.palette.weak);
        let used = Text::bold(HEADING, cx.palette.text).left(ui, title, "Camera view");
        let size = format!("window {} × {}", scene.window.width, scene.window.height);
        small.right(ui, title.with_min_x(used.right() + 8.0), &size);
        let pane = camera::window_rect(ui, scene.window, room);
        let footer = Rect::from_x_y_ranges(footer.x_range(), pane.bottom() + 2.0..=pane.bottom() + 20.0);
        let origin = if scene.depth.counts_rows_down() { "(0, 0) is upper left" } else { "(0, 0)" };
        let used = small.left(ui, footer.with_min_x(pane.left()), origin);
        let viewport = scene.effective_viewport();
        let size = format!("viewport {} × {}", viewport.width, viewport.height);
        Text::regular(SMALL, cx.palette.step(Step::Viewport)).right(
            ui,
            footer.with_min_x(used.right() + 8.0),
            &size,
        );
    }
}

fn direction_buttons(ui: &Ui, cx: &UiContext, mut rect: Rect) {
    let mut buttons = take_right(&mut rect, 4.0 * 42.0, 8.0).shrink2(vec2(0.0, 3.0));
    Text::bold(HEADING, cx.palette.text).left(ui, rect, "Outside view");
    for (name, direction, help) in [
        ("3D", Some(ViewDirection::Angled), "Look from an angle"),
        ("Side", Some(ViewDirection::Side), "Look from the camera's side"),
        ("Top", Some(ViewDirection::Top), "Look from above"),
        ("Fit", None, "Frame the scene (F)"),
    ] {
        let place = take_left(&mut buttons, 42.0, 0.0);
        let button = widgets::bare_button(ui, place, ui.scope_id().with(name), name, cx.palette);
        cx.send_if(
            button.on_hover_text(help).clicked(),
            direction.map_or(ViewEdit::Fit, ViewEdit::Direction),
        );
        Text::current(direction == Some(cx.view.observer.direction()), SMALL, cx.palette)
            .centred(ui, place, name);
    }
}
