//! Exporting a figure from the window: the form, and the work between frames.

use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender, TrySendError};

use egui::{Align2, Context, Rect, Ui};

use super::dialogs::{Answer, heading};
use super::figure::{Figure, LARGEST_ANIMATION, Motion, Studio, Subject};
use super::files::{Files, Outcome, Purpose};
use super::lab::Lab;
use super::theme::{self, BODY, ROW, SMALL};
use super::widgets::{self, Field, Segments, paragraph, row, take_left};
use crate::document::Param;
use crate::document::param::LARGEST_WINDOW;
use crate::pipeline::Space;
use crate::render::gl::Gl;
use crate::render::{Image, Palette};
use crate::support::names::capitalised;

pub struct ExportForm {
    is_camera: bool,
    /// Still, morph or sweep.
    motion: usize,
    is_light: bool,
    size: [f64; 2],
    swept: Param,
    ends: [f64; 2],
}

impl ExportForm {
    pub fn new(lab: &Lab) -> Self {
        let mut form = Self {
            is_camera: false,
            motion: 0,
            is_light: !lab.palette.is_dark,
            size: [0.0; 2],
            swept: Param::NEAR,
            ends: [0.0; 2],
        };
        form.choose_size(lab);
        form.sweep(lab, Param::of_projection(lab.scene().projection.kind())[0]);
        form
    }

    fn choose_size(&mut self, lab: &Lab) {
        let window = lab.scene().window;
        let aspect = if self.is_camera { f64::from(window.width) / f64::from(window.height) } else { 1.6 };
        let longest = if self.motion == 0 { 1920.0 } else { 800.0 };
        self.size = [longest * aspect.min(1.0), longest / aspect.max(1.0)].map(|side| side.round().max(1.0));
    }

    fn sweep(&mut self, lab: &Lab, param: Param) {
        let value = param.get(lab.scene()).unwrap_or_default();
        let range = param.range_in(lab.scene());
        self.swept = param;
        self.ends = [value, param.snapped(value + (range.end() - range.start()) / 4.0)];
    }

    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab) -> Option<Answer> {
        let palette = lab.palette;
        heading(ui, lab, "Export a figure");
        let choose = |ui: &mut Ui, name: &str, titles: &[&str], chosen: usize| {
            let rect = labelled_row(ui, palette, name);
            Segments { name, titles, chosen: Some(chosen), accent: palette.text, palette }
                .across(ui, rect)
                .unwrap_or(chosen)
        };
        let before = (self.is_camera, self.motion == 0);
        self.motion = choose(ui, "Kind", &["Picture (PNG)", "Morph (GIF)", "Sweep (GIF)"], self.motion);
        // Only the outside view changes on the way through the spaces.
        self.is_camera = self.motion != 1
            && choose(ui, "View", &["Outside view", "Camera view"], usize::from(self.is_camera)) == 1;
        if !self.is_camera {
            self.is_light = choose(ui, "Theme", &["Dark", "Light"], usize::from(self.is_light)) == 1;
        }
        if before != (self.is_camera, self.motion == 0) {
            self.choose_size(lab);
        }
        pair(ui, palette, "Pixels", ["Figure width", "Figure height"], &mut self.size, 0);
        let largest = f64::from(if self.motion == 0 { LARGEST_WINDOW as u32 } else { LARGEST_ANIMATION });
        self.size = self.size.map(|side| side.round().clamp(1.0, largest));
        if self.motion == 2 {
            self.sweep_rows(ui, lab);
        }
        let figure = self.figure(lab);
        if let Err(fault) = figure.check() {
            paragraph(ui, &capitalised(&fault), theme::plain(SMALL), palette.error);
        }
        let buttons = ui.horizontal(|ui| {
            (
                ui.add_enabled(figure.check().is_ok(), egui::Button::new("Save…")).clicked(),
                ui.button("Cancel").clicked(),
            )
        });
        match buttons.inner {
            (true, _) => Some(Answer::Ask(Purpose::Figure(Box::new(figure)))),
            (_, is_cancelled) => is_cancelled.then_some(Answer::Nothing),
        }
    }

    fn sweep_rows(&mut self, ui: &mut Ui, lab: &Lab) {
        let rect = labelled_row(ui, lab.palette, "Parameter");
        let child = &mut widgets::area(ui, "swept", rect, egui::Layout::left_to_right(egui::Align::Center));
        let list = egui::ComboBox::from_id_salt("swept")
            .width(rect.width())
            .height(300.0)
            .selected_text(self.swept.name());
        let shown = list.show_ui(child, |ui| {
            for param in Param::all().into_iter().filter(|param| param.get(lab.scene()).is_some()) {
                if ui.selectable_label(param == self.swept, param.name()).clicked() {
                    self.sweep(lab, param);
                }
            }
        });
        shown.response.accessible_name("Parameter");
        pair(ui, lab.palette, "From, to", ["Sweep from", "Sweep to"], &mut self.ends, 2);
    }

    fn figure(&self, lab: &mut Lab) -> Figure {
        Figure {
            subject: if self.is_camera { Subject::Camera { has_labels: true } } else { Subject::Outside },
            scene: lab.shown_scene(),
            size: self.size.map(|side| side as u32),
            position: lab.stage.position(),
            observer: lab.stage.observer.clone(),
            palette: if self.is_light { &Palette::LIGHT } else { &Palette::DARK },
            motion: [
                Motion::Still,
                Motion::Morph([Space::Object, Space::Window]),
                Motion::Sweep(self.swept, self.ends),
            ][self.motion],
        }
    }
}

fn labelled_row(ui: &mut Ui, palette: &Palette, name: &str) -> Rect {
    let mut rect = row(ui, ROW + 4.0);
    widgets::text(
        ui,
        take_left(&mut rect, 90.0, 0.0),
        Align2::LEFT_CENTER,
        name,
        theme::plain(BODY),
        palette.weak,
    );
    rect
}

fn pair(
    ui: &mut Ui,
    palette: &Palette,
    label: &str,
    names: [&str; 2],
    values: &mut [f64; 2],
    decimals: usize,
) {
    let mut rect = labelled_row(ui, palette, label);
    for (name, value) in names.into_iter().zip(values) {
        let field = Field {
            name,
            value: *value,
            decimals,
            suffix: "",
            speed: if decimals == 0 { 4.0 } else { 0.05 },
            size: SMALL,
            palette,
        };
        if let (_, Some(Ok(typed))) =
            field.show(ui, take_left(&mut rect, 90.0, 6.0), ui.scope_id().with(name))
        {
            *value = typed;
        }
    }
}

/// A figure on its way to a file. Its frames are drawn here, where the GL context is, one for each of
/// the window's. Another thread encodes and writes them.
pub struct Export {
    figure: Figure,
    studio: Option<Studio>,
    drawn: usize,
    waiting: Option<Result<Image, String>>,
    frames: SyncSender<Result<Image, String>>,
}

impl Export {
    pub fn start(context: &Context, files: &mut Files, figure: Figure, path: PathBuf) -> Self {
        let (frames, arriving) = mpsc::sync_channel(2);
        let written = figure.clone();
        files.start(context, "Writing the figure".to_owned(), move |progress| {
            progress.set(0.01);
            let next_frame =
                |_: usize| arriving.recv().unwrap_or_else(|_| Err("the window was closed".to_owned()));
            Outcome::Written(
                written.save(&path, progress, next_frame).map(|()| format!("Saved {}", path.display())),
            )
        });
        Self { figure, studio: None, drawn: 0, waiting: None, frames }
    }

    /// Returns whether there is more to do.
    pub fn draw_next(&mut self, gl: &Gl) -> bool {
        let frame = self.waiting.take().unwrap_or_else(|| {
            let studio = self.studio.take().map_or_else(|| Studio::new(gl), Ok)?;
            self.figure.frame(self.studio.insert(studio), self.drawn)
        });
        match self.frames.try_send(frame) {
            Ok(()) => self.drawn += 1,
            Err(TrySendError::Full(frame)) => self.waiting = Some(frame),
            Err(TrySendError::Disconnected(_)) => return false,
        }
        self.drawn < self.figure.frame_count()
    }
}
