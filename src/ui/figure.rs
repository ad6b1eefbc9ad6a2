//! Lays out a figure that stands still: a view alone, or the whole interface.

use std::sync::Arc;

use egui::{Ui, Vec2, vec2};

use super::Interface;
use super::panes::overlays::canvas;
use super::panes::{camera, outside};
use crate::app::figure::{Content, Figure};
use crate::app::records::Settings;
use crate::app::{Analysis, App, Edit, SceneEdit, Start, ViewEdit};
use crate::views::camera_view::Canvas;
use crate::views::outside_view::{Emphasis, OutsideView};
use crate::views::picture::Pane;
use crate::views::{Colour, Subject, compose};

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
        let size = vec2(figure.size[0] as f32, figure.size[1] as f32);
        // Text and lines keep their share of the picture as it grows beyond the size of a pane.
        let scale_beyond = |usual: Vec2| (size / usual).min_elem().max(1.0);
        match &figure.content {
            Content::Camera { has_labels } => {
                let window = vec2(scene.window.width as f32, scene.window.height as f32);
                let scale =
                    scale_beyond(if *has_labels { window * 560.0 / window.max_elem() } else { window });
                let content = Box::new(|ui: &mut Ui| camera_view(ui, &Subject::of(scene), *has_labels));
                Self { scale, background: Colour::BLACK, passes: 1, content }
            }
            Content::Outside => {
                let content = Box::new(move |ui: &mut Ui| outside_view(ui, figure, size));
                Self {
                    scale: scale_beyond(vec2(760.0, 480.0)),
                    background: palette.sunken,
                    passes: 1,
                    content,
                }
            }
            Content::App(start) => {
                let mut app = App::new(Start::clone(start));
                app.apply(SceneEdit::Replace(Box::new(scene.clone())));
                app.apply(ViewEdit::Freeze(figure.position, Box::new(figure.observer.clone())));
                app.apply(Edit::Settings(Settings { light_theme: !palette.is_dark, ..Settings::default() }));
                let scale = scale_beyond(vec2(1920.0, 1080.0));
                let scale = scale * app.zoom([size.x, size.y].map(|side| f64::from(side / scale)).into());
                let mut interface = Interface::default();
                let content = Box::new(move |ui: &mut Ui| interface.show(ui, &mut app));
                Self { scale, background: palette.panel, passes: 3, content }
            }
        }
    }
}

fn camera_view(ui: &Ui, subject: &Subject, has_labels: bool) {
    let rect = camera::window_rect(ui, subject.frame.window, ui.max_rect());
    let picture = camera::paint(ui, rect, subject, canvas(ui, rect, false), Pane::Camera);
    if has_labels {
        camera::overlay(ui, rect, subject, &picture);
    }
}

fn outside_view(ui: &Ui, figure: &Figure, size: Vec2) {
    let subject = &Subject::of(&figure.scene);
    let view = OutsideView {
        subject,
        morph: subject.frame.morph(figure.position, figure.observer.route),
        observer: figure.observer.view(figure.position, f64::from(size.x / size.y)),
        canvas: canvas(ui, ui.max_rect(), false),
        palette: figure.palette,
        emphasis: &Emphasis::of_findings(&Analysis::of(&figure.scene, None).findings),
    };
    let on_near_plane =
        Canvas::fitting(subject.frame.window, f64::from(size.min_elem().clamp(400.0, 4096.0)) * 0.7);
    outside::paint(ui, ui.max_rect(), &view, &Arc::new(compose::camera_picture(subject, on_near_plane)));
}
