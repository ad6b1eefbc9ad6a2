//! Lays out a figure that stands still: a view alone, or the whole interface.

use std::sync::Arc;

use egui::emath::TSTransform;
use egui::{Pos2, Rect, Stroke, StrokeKind, Ui, UiBuilder, Vec2, vec2};

use super::Interface;
use super::panes::overlays::{canvas, snapped};
use super::panes::{camera, outside};
use super::widgets::{describe, take_right};
use crate::app::figure::{Content, Figure};
use crate::app::records::Settings;
use crate::app::{Analysis, App, Edit, SceneEdit, Start, ViewEdit};
use crate::views::camera_view::Canvas;
use crate::views::outside_view::{Emphasis, OutsideView};
use crate::views::picture::Pane;
use crate::views::{Colour, Picture, Subject, compose};

/// A figure, ready for the host to run through egui.
pub struct FigureView<'a> {
    /// Pixels per point.
    pub scale: f32,
    pub background: Colour,
    /// More than 1 for content that measures itself first.
    pub passes: usize,
    pub content: Box<dyn FnMut(&mut Ui) + 'a>,
}

impl<'a> FigureView<'a> {
    pub fn new(figure: &'a Figure) -> Self {
        let Figure { scene, palette, .. } = figure;
        let size = pixels(figure);
        match &figure.content {
            Content::App(start) => {
                let mut app = App::new(Start::clone(start));
                app.apply(SceneEdit::Replace(Box::new(scene.clone())));
                app.apply(ViewEdit::Freeze(figure.position, Box::new(figure.observer.clone())));
                app.apply(Edit::Settings(Settings { light_theme: !palette.is_dark, ..Settings::default() }));
                let scale = scale(figure);
                let scale = scale * app.zoom([size.x, size.y].map(|side| f64::from(side / scale)).into());
                let mut interface = Interface::default();
                let content = Box::new(move |ui: &mut Ui| interface.show(ui, &mut app));
                Self { scale, background: palette.panel, passes: 3, content }
            }
            _ => {
                let content = Box::new(|ui: &mut Ui| {
                    views(ui, ui.max_rect(), figure, 1.0, [Pane::Camera, Pane::Outside])
                });
                Self { scale: scale(figure), background: background(figure), passes: 1, content }
            }
        }
    }
}

fn pixels(figure: &Figure) -> Vec2 {
    vec2(figure.size[0] as f32, figure.size[1] as f32)
}

/// Pixels per point. Text and lines keep their share of the picture as it grows beyond the size of a pane.
fn scale(figure: &Figure) -> f32 {
    let window = vec2(figure.scene.window.width as f32, figure.scene.window.height as f32);
    let usual = match figure.content {
        Content::Camera { has_labels: true } => window * 560.0 / window.max_elem(),
        Content::Camera { has_labels: false } => window,
        Content::Outside => vec2(760.0, 480.0),
        Content::Both => vec2(1050.0, 420.0),
        Content::App(_) => vec2(1920.0, 1080.0),
    };
    (pixels(figure) / usual).min_elem().max(1.0) * figure.zoom
}

fn background(figure: &Figure) -> Colour {
    if matches!(figure.content, Content::Camera { .. }) { Colour::BLACK } else { figure.palette.sunken }
}

/// A figure that stands still, laid out at its own size and then shrunk into the room.
pub fn preview(ui: &mut Ui, room: Rect, figure: &Figure) {
    let size = pixels(figure) / scale(figure);
    let shrink = (room.size() / size).min_elem();
    let place = snapped(ui, Rect::from_center_size(room.center(), size * shrink));
    ui.painter().rect(
        place,
        0.0,
        background(figure),
        Stroke::new(1.0, figure.palette.border),
        StrokeKind::Outside,
    );
    describe(ui, place, ui.scope_id().with("preview"), "Preview of the figure");
    let whole = Rect::from_min_size(Pos2::ZERO, place.size() / shrink);
    let mut child = ui.new_child(UiBuilder::new().max_rect(whole));
    child.set_clip_rect(whole);
    child.with_visual_transform(TSTransform::new(place.min.to_vec2(), shrink), |ui| {
        views(ui, whole, figure, shrink, [Pane::CameraPreview, Pane::OutsidePreview]);
    });
}

/// `shrink` is how much smaller than its rectangle the figure will be on the screen.
fn views(ui: &Ui, mut rect: Rect, figure: &Figure, shrink: f32, [of_camera, of_outside]: [Pane; 2]) {
    let subject = &Subject::of(&figure.scene);
    let window = subject.frame.window;
    let canvas_of = |rect: Rect| {
        let shrunk = canvas(ui, Rect::from_min_size(Pos2::ZERO, rect.size() * shrink), false);
        Canvas { pixels_per_point: shrunk.pixels_per_point * f64::from(shrink), ..shrunk }
    };
    let room = match figure.content {
        Content::Camera { .. } => Some(rect),
        Content::Both => {
            let wanted = rect.height() * window.width as f32 / window.height as f32;
            let width = wanted.min(rect.width() * 0.45);
            Some(take_right(&mut rect, width, 0.0))
        }
        _ => None,
    };
    let picture = match room.map(|room| camera::window_rect(ui, window, room)) {
        Some(place) => {
            let picture = camera::paint(ui, place, subject, canvas_of(place), of_camera);
            if !matches!(figure.content, Content::Camera { has_labels: false }) {
                camera::overlay(ui, place, subject, &picture);
            }
            picture
        }
        None => {
            let side = canvas_of(rect).pixels[0].min(canvas_of(rect).pixels[1]).clamp(400, 4096);
            Arc::new(Picture {
                pane: of_camera,
                ..compose::camera_picture(subject, Canvas::fitting(window, f64::from(side) * 0.7))
            })
        }
    };
    if !matches!(figure.content, Content::Camera { .. }) {
        let rect = snapped(ui, rect);
        let view = OutsideView {
            subject,
            morph: subject.frame.morph(figure.position, figure.observer.route),
            observer: figure.observer.view(figure.position, f64::from(rect.aspect_ratio())),
            canvas: canvas_of(rect),
            palette: figure.palette,
            emphasis: &Emphasis {
                highlighted: figure.motion.swept().into_iter().collect(),
                ..Emphasis::of_findings(&Analysis::of(&figure.scene, None).findings)
            },
        };
        outside::paint(ui, rect, &view, &picture, of_outside);
    }
}
