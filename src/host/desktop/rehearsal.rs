//! Lays out the first screen on another thread while the driver loads, so that its glyphs are ready.

use egui::{Context, Pos2, RawInput, Rect, vec2};

use crate::app::{App, Start};
use crate::gl::Compositor;
use crate::ui::Interface;
use crate::ui::widgets::theme;

pub fn rehearse() -> Context {
    let context = Context::default();
    theme::install_fonts(&context);
    let mut app = App::new(Start::default());
    let input = RawInput {
        screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0))),
        max_texture_side: Some(Compositor::LARGEST_ATLAS),
        time: Some(0.0),
        ..RawInput::default()
    };
    // The compositor takes the whole atlas when it starts.
    context.run_ui(input, |ui| Interface::default().show(ui, &mut app)).textures_delta.clear();
    context
}
