//! The two views, side by side, and the space slider under the first.

pub mod camera;
mod handles;
mod labels;
pub mod outside;
pub mod picking;
mod spaces;

use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::{Align2, Pos2, Rect, Ui, pos2, vec2};

use super::lab::Lab;
use super::theme::{self, HEADING, SMALL};
use super::widgets::{self, take_bottom, take_left, take_right, take_top};
use crate::document::staging::Look;
use crate::pipeline::Vec2;
use crate::render::Picture;
use crate::render::camera_view::Canvas;

const TITLE_HEIGHT: f32 = 28.0;
const FOOT_HEIGHT: f32 = 42.0;

/// What a drag in either view has hold of.
#[derive(Default)]
pub struct Views {
    outside: Option<handles::Grip>,
    viewport: Option<camera::Grip>,
}

impl Views {
    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab, mut rect: Rect) {
        let mut titles = take_top(&mut rect, TITLE_HEIGHT);
        let mut feet = take_bottom(&mut rect, FOOT_HEIGHT);
        let window = lab.document.baseline().window;
        let wanted = rect.height() * (window.width as f32 / window.height as f32).max(1.0);
        let camera_width = wanted.min(rect.width() * 0.42);
        let [camera_title, camera_room, camera_foot] =
            [&mut titles, &mut rect, &mut feet].map(|band| take_right(band, camera_width, 12.0));

        // Input first, so that both pictures show its effect in this very frame.
        look_buttons(ui, lab, titles);
        spaces::slider(ui, lab, feet);
        let on_outside = outside::interact(ui, lab, snapped(ui, rect), &mut self.outside);
        let on_camera = camera::interact(ui, lab, camera_room, &mut self.viewport);

        let scene = lab.shown_scene();
        let picture = camera::show(ui, lab, lab.compared.as_ref().unwrap_or(&scene), camera_room, &on_camera);
        outside::show(ui, lab, &scene, &picture, &on_outside, self.outside.as_ref());

        let palette = lab.palette;
        let viewport = scene.effective_viewport();
        let size = format!("window {} × {}", scene.window.width, scene.window.height);
        let used = widgets::text(
            ui,
            camera_title,
            Align2::LEFT_CENTER,
            "Camera view",
            theme::strong(HEADING),
            palette.text,
        );
        widgets::text(
            ui,
            camera_title.with_min_x(used.right() + 8.0),
            Align2::RIGHT_CENTER,
            &size,
            theme::plain(SMALL),
            palette.weak,
        );
        let pane = camera::window_rect(ui, &scene, camera_room);
        let foot = Rect::from_x_y_ranges(camera_foot.x_range(), pane.bottom() + 2.0..=pane.bottom() + 20.0);
        let origin = if scene.depth.counts_rows_down() { "(0, 0) is upper left" } else { "(0, 0)" };
        let used = widgets::text(
            ui,
            foot.with_min_x(pane.left()),
            Align2::LEFT_CENTER,
            origin,
            theme::plain(SMALL),
            palette.weak,
        );
        let text = format!("viewport {} × {}", viewport.width, viewport.height);
        widgets::text(
            ui,
            foot.with_min_x(used.right() + 8.0),
            Align2::RIGHT_CENTER,
            &text,
            theme::plain(SMALL),
            palette.steps[3],
        );
    }
}

fn look_buttons(ui: &mut Ui, lab: &mut Lab, mut rect: Rect) {
    let mut buttons = take_right(&mut rect, 4.0 * 42.0, 8.0).shrink2(vec2(0.0, 3.0));
    widgets::text(ui, rect, Align2::LEFT_CENTER, "Outside view", theme::strong(HEADING), lab.palette.text);
    for (name, look, help) in [
        ("3D", Some(Look::Angled), "Look from an angle"),
        ("Side", Some(Look::Side), "Look from the camera's side"),
        ("Top", Some(Look::Top), "Look from above"),
        ("Fit", None, "Frame the scene (F)"),
    ] {
        let place = take_left(&mut buttons, 42.0, 0.0);
        if widgets::bare_button(ui, place, ui.scope_id().with(name), name, lab.palette)
            .on_hover_text(help)
            .clicked()
        {
            match look {
                Some(look) => lab.stage.look(&lab.document.scene, look),
                None => lab.stage.fit(&lab.document.scene),
            }
        }
        let is_current = look == Some(lab.stage.observer.look());
        let (font, colour) = if is_current {
            (theme::strong(SMALL), lab.palette.text)
        } else {
            (theme::plain(SMALL), lab.palette.weak)
        };
        widgets::text(ui, place, Align2::CENTER_CENTER, name, font, colour);
    }
}

/// The rectangle on whole pixels, and at least one of them each way.
fn snapped(ui: &Ui, rect: Rect) -> Rect {
    let rect = rect.round_to_pixels(ui.pixels_per_point());
    Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::splat(1.0 / ui.pixels_per_point())))
}

pub fn canvas(ui: &Ui, rect: Rect, is_presenting: bool) -> Canvas {
    let pixels =
        [rect.width(), rect.height()].map(|points| ((points * ui.pixels_per_point()).round() as u32).max(1));
    Canvas {
        pixels,
        pixels_per_point: f64::from(ui.pixels_per_point()),
        line_weight: if is_presenting { 1.35 } else { 1.0 },
    }
}

/// Asks the compositor to put a picture here.
pub fn place(ui: &Ui, rect: Rect, picture: Arc<Picture>) {
    ui.painter().add(egui::PaintCallback { rect, callback: picture });
}

/// A place in a view, from the view's upper left.
fn within(rect: Rect, at: Pos2) -> Vec2 {
    Vec2::new(f64::from(at.x - rect.left()), f64::from(at.y - rect.top()))
}

fn on_screen(rect: Rect, at: Vec2) -> Pos2 {
    pos2(rect.left() + at.x as f32, rect.top() + at.y as f32)
}

fn size_of(rect: Rect) -> Vec2 {
    within(rect, rect.max)
}
