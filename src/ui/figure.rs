//! Figures: a view or the whole interface, drawn without a window, as a picture or an animation.

use std::io;
use std::path::Path;
use std::sync::Arc;

use egui::{Context, RawInput, Rect, Ui, vec2};

use super::stage::ease;
use super::views::{camera, outside};
use super::{App, Compositor, Start, theme};
use crate::document::{Param, Scene};
use crate::pipeline::{Space, lerp};
use crate::render::camera_view::{self, Canvas};
use crate::render::gl::Gl;
use crate::render::image::Animation;
use crate::render::observer::Observer;
use crate::render::outside_view::{Attention, OutsideView};
use crate::render::picture::Pane;
use crate::render::{Colour, Image, Palette, Quality};
use crate::support::files;
use crate::support::progress::Progress;

pub const LARGEST_ANIMATION: u32 = 2048;
const FRAMES_A_SPACE: usize = 18;
const FRAMES_A_SWEEP: usize = 60;
const FRAME_CENTISECONDS: u16 = 5;
/// How long a morph rests in each space.
const REST_CENTISECONDS: u16 = 110;

#[derive(Clone, Debug)]
pub struct Figure {
    pub subject: Subject,
    pub scene: Scene,
    pub size: [u32; 2],
    /// Between the spaces.
    pub position: f64,
    pub observer: Observer,
    pub palette: &'static Palette,
    pub motion: Motion,
}

#[derive(Clone, Debug)]
pub enum Subject {
    Camera { has_labels: bool },
    Outside,
    App(Box<Start>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    Still,
    /// From one space to another.
    Morph([Space; 2]),
    /// A parameter goes from one value to another and back.
    Sweep(Param, [f64; 2]),
}

/// egui and the compositor with no window around them.
pub struct Studio {
    context: Context,
    compositor: Compositor,
}

impl Studio {
    pub fn new(gl: &Gl) -> Result<Self, String> {
        let context = Context::default();
        theme::install_fonts(&context);
        Ok(Self { context, compositor: Compositor::new(gl)? })
    }

    /// `passes` is more than 1 for content that measures itself first.
    fn shoot(
        &mut self,
        size: [u32; 2],
        scale: f32,
        background: Colour,
        passes: usize,
        mut content: impl FnMut(&mut Ui),
    ) -> Result<Image, String> {
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(
                egui::Pos2::ZERO,
                vec2(size[0] as f32, size[1] as f32) / scale,
            )),
            max_texture_side: Some(self.compositor.largest_texture()),
            ..RawInput::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(scale);
        let mut output = self.context.run_ui(input.clone(), &mut content);
        for _ in 1..passes {
            output.append(self.context.run_ui(input.clone(), &mut content));
        }
        Ok(self.compositor.compose(&self.context, &mut output, size, background, Quality::Smooth)?.read())
    }
}

impl Figure {
    pub fn is_animated(&self) -> bool {
        self.motion != Motion::Still
    }

    pub fn frame_count(&self) -> usize {
        match self.motion {
            Motion::Still => 1,
            Motion::Morph([from, to]) => (from as usize).abs_diff(to as usize) * FRAMES_A_SPACE + 1,
            Motion::Sweep(..) => FRAMES_A_SWEEP,
        }
    }

    /// Finds what would fail, before any frame is drawn.
    pub fn check(&self) -> Result<(), String> {
        if self.is_animated() && self.size.iter().any(|side| *side > LARGEST_ANIMATION) {
            return Err(format!("an animation is at most {LARGEST_ANIMATION} pixels a side"));
        }
        [0, self.frame_count() / 2].into_iter().try_for_each(|frame| self.moment(frame).map(drop))
    }

    /// The scene and the position in one frame.
    fn moment(&self, frame: usize) -> Result<(Scene, f64), String> {
        let mut scene = self.scene.clone();
        let position = match self.motion {
            Motion::Still => self.position,
            Motion::Morph([from, to]) => {
                let within = ease((frame % FRAMES_A_SPACE) as f64 / FRAMES_A_SPACE as f64);
                from.position()
                    + ((frame / FRAMES_A_SPACE) as f64 + within).copysign(to.position() - from.position())
            }
            Motion::Sweep(param, [from, to]) => {
                let there_and_back = 1.0 - (2.0 * frame as f64 / FRAMES_A_SWEEP as f64 - 1.0).abs();
                let value = param.snapped(lerp(from, to, ease(there_and_back)));
                param.set(&mut scene, value).map_err(|fault| format!("`{}` {fault}", param.key()))?;
                self.position
            }
        };
        Ok((scene, position))
    }

    /// A sweep is framed for whichever of its ends needs more room.
    fn observer(&self) -> Result<Observer, String> {
        let mut observer = self.observer.clone();
        if matches!(self.motion, Motion::Sweep(..)) {
            let room = |observer: &Observer| observer.shot(self.position, 1.6).frame.half_height;
            for end in [0, FRAMES_A_SWEEP / 2] {
                let mut wider = self.observer.clone();
                wider.fit(&self.moment(end)?.0);
                if room(&wider) > room(&observer) {
                    observer = wider;
                }
            }
        }
        Ok(observer)
    }

    pub fn frame(&self, studio: &mut Studio, frame: usize) -> Result<Image, String> {
        let (scene, position) = self.moment(frame)?;
        let observer = self.observer()?;
        let size = vec2(self.size[0] as f32, self.size[1] as f32);
        let canvas = |ui: &Ui, rect: Rect| super::views::canvas(ui, rect, false);
        // Text and lines keep their share of the picture as it grows beyond the size of a pane.
        let scale_beyond = |usual: egui::Vec2| (size / usual).min_elem().max(1.0);
        match &self.subject {
            Subject::Camera { has_labels } => {
                let window = vec2(scene.window.width as f32, scene.window.height as f32);
                let scale =
                    scale_beyond(if *has_labels { window * 560.0 / window.max_elem() } else { window });
                studio.shoot(self.size, scale, Colour::BLACK, 1, |ui| {
                    let rect = camera::window_rect(ui, &scene, ui.max_rect());
                    let picture = camera::paint(ui, rect, &scene, canvas(ui, rect), Pane::Camera);
                    if *has_labels {
                        camera::overlay(ui, rect, &scene, &picture);
                    }
                })
            }
            Subject::Outside => {
                studio.shoot(self.size, scale_beyond(vec2(760.0, 480.0)), self.palette.well, 1, |ui| {
                    let rect = ui.max_rect();
                    let attention = Attention::of_findings(&crate::findings::of(&scene));
                    let morph = scene.morph(position);
                    let shot = observer.shot(position, f64::from(size.x / size.y));
                    let view = OutsideView {
                        scene: &scene,
                        morph,
                        shot,
                        canvas: canvas(ui, rect),
                        palette: self.palette,
                        attention: &attention,
                    };
                    let on_near_plane =
                        Canvas::fitting(&scene, f64::from(size.min_elem().clamp(400.0, 4096.0)) * 0.7);
                    outside::paint(ui, rect, &view, &Arc::new(camera_view::picture(&scene, on_near_plane)));
                })
            }
            Subject::App(start) => {
                let mut app = App::new(Start::clone(start), None, &studio.context);
                app.pose(scene, position, observer, self.palette);
                let scale = scale_beyond(vec2(1920.0, 1080.0));
                studio.shoot(self.size, scale * app.zoom(size / scale), self.palette.panel, 3, |ui| {
                    app.show(ui)
                })
            }
        }
    }

    /// Writes the whole file or none of it. `draw` gives each frame in turn.
    pub fn save(
        &self,
        path: &Path,
        progress: &Progress,
        mut draw: impl FnMut(usize) -> Result<Image, String>,
    ) -> Result<(), String> {
        let mut next = |frame: usize| {
            let image =
                if progress.is_cancelled() { Err("it was cancelled".to_owned()) } else { draw(frame) };
            progress.set((frame as f32 + 0.5) / self.frame_count() as f32);
            image.map_err(io::Error::other)
        };
        files::write_atomically_with(path, |out| {
            if !self.is_animated() {
                return next(0)?.write_png(out);
            }
            let mut animation = Animation::new(out, self.size)?;
            for frame in 0..self.frame_count() {
                let is_rest = matches!(self.motion, Motion::Morph(_)) && frame % FRAMES_A_SPACE == 0;
                animation.add(&next(frame)?, if is_rest { REST_CENTISECONDS } else { FRAME_CENTISECONDS })?;
            }
            animation.finish()
        })
    }
}
