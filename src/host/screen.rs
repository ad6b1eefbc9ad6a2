//! One frame of a window or of a browser's canvas: input in, the interface run, pixels out.

use std::io::Write;
use std::time::Duration;

use egui::{Context, FullOutput, Pos2, RawInput, Rect, Ui, ViewportId, vec2};
use web_time::Instant;
use winit::window::Window;

use crate::app::system::System;
use crate::app::{App, Edit};
use crate::gl::{Compositor, Gl, GlError, Quality};
use crate::pipeline::Vec2;
use crate::support::names::capitalised;
use crate::ui::widgets::theme::{self, BODY};
use crate::views::Palette;

/// On a software rasteriser, a picture is smoothed once nothing has changed for this long.
const SMOOTH_AFTER: Duration = Duration::from_millis(80);
/// Frames that the app asks for itself come no faster than this, where the display does not pace them.
pub const SHORTEST_FRAME: Duration = Duration::from_millis(12);

/// A host's runtime, as the screen sees it.
pub trait Shown {
    fn app(&mut self) -> &mut App;
    fn show(&mut self, ui: &mut Ui);
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("Drawing failed on {driver}: {cause}")]
pub struct DrawingError {
    driver: String,
    cause: GlError,
}

impl DrawingError {
    fn new(gl: &Gl, cause: GlError) -> Self {
        Self { driver: gl.driver(), cause }
    }
}

pub struct Screen {
    pub egui: egui_winit::State,
    /// When the next frame is due, if nothing happens before.
    pub next_frame: Option<Instant>,
    gl: Gl,
    compositor: Compositor,
    is_software: bool,
    /// When a picture last changed while only a draft of it was drawn.
    drafted: Option<Instant>,
    /// The views that the last frame could not draw. Their places say why.
    failed_views: Vec<(Rect, GlError)>,
    error: Option<GlError>,
}

impl Screen {
    pub fn new(gl: &Gl, window: &Window, context: Context) -> Result<Self, DrawingError> {
        let compositor = Compositor::new(gl).map_err(|cause| DrawingError::new(gl, cause))?;
        let scale = Some(window.scale_factor() as f32);
        let largest = Some(compositor.largest_texture());
        Ok(Self {
            egui: egui_winit::State::new(context, ViewportId::ROOT, window, scale, None, largest),
            next_frame: None,
            gl: gl.clone(),
            compositor,
            is_software: gl.is_software(),
            drafted: None,
            failed_views: Vec::new(),
            error: None,
        })
    }

    /// What the app should know of the driver.
    pub fn system(&self) -> System {
        let widened_depth = self.compositor.limits().widened_depth.clone();
        System { driver: self.gl.driver(), widened_depth, ..System::default() }
    }

    /// Draws into the window's framebuffer, and gives what egui asks of the host. The size is in pixels.
    pub fn frame(&mut self, window: &Window, size: [u32; 2], shown: &mut impl Shown) -> FullOutput {
        let began = Instant::now();
        let context = self.egui.egui_ctx().clone();
        let points = Vec2::from(size.map(f64::from)) / window.scale_factor();
        let zoom = shown.app().zoom(points);
        if context.options_mut(|options| std::mem::replace(&mut options.zoom_factor, zoom)) != zoom {
            // Its last place is in the old points, and would highlight something that it is not on.
            self.egui.egui_input_mut().events.push(egui::Event::PointerGone);
        }
        let whole = Rect::from_min_size(Pos2::ZERO, vec2(points.x as f32, points.y as f32) / zoom);
        let input = RawInput { screen_rect: Some(whole), ..self.egui.take_egui_input(window) };
        let mut output = context.run_ui(input, |ui| {
            shown.show(ui);
            self.explain_failed_views(ui, shown.app().palette());
        });

        let is_at_rest = self.drafted.is_some_and(|since| since.elapsed() >= SMOOTH_AFTER);
        let quality = if self.is_software && !is_at_rest { Quality::Quick } else { Quality::Smooth };
        let drawn_before = self.compositor.pictures_drawn();
        let background = shown.app().palette().panel;
        let error = self.compositor.compose(&context, &mut output, size, background, quality).err();
        if let Some(frame) = self.compositor.frame() {
            frame.blit_to_window();
        }
        if self.compositor.pictures_drawn() != drawn_before || is_at_rest {
            self.drafted = self.compositor.has_draft().then(Instant::now);
        }

        let has_news = self.report(error, shown.app()) || zoom != shown.app().zoom(points);
        let asked = output.viewport_output.get(&ViewportId::ROOT).map(|of_window| of_window.repaint_delay);
        let delay = if has_news { Some(Duration::ZERO) } else { asked };
        let due = delay.and_then(|delay| began.checked_add(delay.max(SHORTEST_FRAME)));
        self.next_frame = due.into_iter().chain(self.drafted.map(|since| since + SMOOTH_AFTER)).min();
        output
    }

    /// Says once what has failed. Returns whether the next frame has something else to show.
    fn report(&mut self, error: Option<GlError>, app: &mut App) -> bool {
        let is_same = error == self.error && self.failed_views == self.compositor.failed_views;
        if let Some(cause) = error.clone().filter(|_| error != self.error) {
            let error = DrawingError::new(&self.gl, cause);
            // The interface itself may be what cannot be drawn.
            writeln!(std::io::stderr(), "error: {error}").ok();
            app.apply(Edit::error(error));
        }
        self.error = error;
        self.failed_views.clone_from(&self.compositor.failed_views);
        !is_same
    }

    /// An empty view would pass for a camera that sees nothing.
    fn explain_failed_views(&self, ui: &Ui, palette: &Palette) {
        for (place, cause) in &self.failed_views {
            let text = format!(
                "✗  This view cannot be drawn. The fault is not in your camera.\n\n{}\n\nDriver: {}",
                capitalised(cause.to_string().trim_end()),
                self.gl.driver()
            );
            let painter = ui.painter().with_clip_rect(*place);
            let inner = place.shrink(16.0);
            let galley = painter.layout(text, theme::regular(BODY), palette.error.into(), inner.width());
            painter.rect_filled(*place, 0.0, palette.sunken);
            painter.galley(inner.min, galley, palette.error.into());
        }
    }
}
