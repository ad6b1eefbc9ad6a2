//! The plainest program with a screen like ours: two lit, depth-tested views over a panel of text, in
//! immediate mode, with no smoothing and no widgets.

use egui::{Color32, Context, FontId, RawInput};
use glutin::surface::GlSurface;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use super::Outcome;
use super::immediate::{Glyph, Immediate};
use crate::code::{self, Target as Language};
use crate::document::{Param, Scene};
use crate::gl::Target;
use crate::host::desktop::{Api, GlWindowParts};
use crate::pipeline::DepthBuffer;
use crate::support::names::Named;

pub const ARGUMENT: &str = "baseline-window";
const GAP: i32 = 25;

struct Baseline {
    scene: Scene,
    immediate: Immediate,
    /// By ASCII code.
    font: Vec<Glyph>,
    is_dragging: bool,
    target: Option<Target>,
    parts: Option<GlWindowParts>,
}

/// A 1280 × 800 window with the default scene. Any key orbits the eye, and a drag changes fovy.
pub fn open_window() -> Outcome<()> {
    let immediate = Immediate::load()?;
    let mut baseline = Baseline {
        scene: Scene::default(),
        immediate,
        font: font(),
        is_dragging: false,
        target: None,
        parts: None,
    };
    Ok(EventLoop::new()?.run_app(&mut baseline)?)
}

/// Bitmaps such as GLUT's, cut from egui's type.
fn font() -> Vec<Glyph> {
    let context = Context::default();
    context.run_ui(RawInput::default(), |_| {}).textures_delta.clear();
    let ascii: String = (0..128u8).map(|code| char::from(code.clamp(b' ', b'~'))).collect();
    let galley =
        context.fonts_mut(|fonts| fonts.layout_no_wrap(ascii, FontId::monospace(16.0), Color32::WHITE));
    let atlas = context.fonts(|fonts| fonts.image());
    let bitmap = |glyph: &egui::epaint::text::Glyph| {
        let [left, top] = glyph.uv_rect.min.map(usize::from);
        let [right, bottom] = glyph.uv_rect.max.map(usize::from);
        let row = |y: usize| {
            let set = (left..right).take(32).filter(|x| atlas[(*x, y)].a() > 100);
            set.fold(0u32, |bits, x| bits | 1 << (31 - (x - left))).to_be_bytes()
        };
        Glyph {
            rows: (top..bottom).rev().map(row).collect(),
            width: (right - left) as i32,
            origin: [-glyph.uv_rect.offset.x, glyph.uv_rect.offset.y + glyph.uv_rect.size.y],
            advance: glyph.advance_width,
        }
    };
    galley.rows[0].glyphs.iter().map(bitmap).collect()
}

impl Baseline {
    fn draw(&mut self) -> Outcome<()> {
        let parts = self.parts.as_ref().ok_or("no window")?;
        let size: [u32; 2] = parts.window.inner_size().into();
        let resized = Target::reuse(self.target.take(), &parts.gl, size, Some(DepthBuffer::Fixed24), 0)?;
        let target = self.target.insert(resized);
        target.clear(target.whole(), [0.0; 3]);
        target.clear_depth(1.0, target.whole());
        let [width, height] = size.map(|side| (side as i32 - 3 * GAP) / 2);
        for left in [GAP, 2 * GAP + width] {
            self.immediate.draw(&self.scene, [left, 2 * GAP + height, width, height])?;
        }
        let calls = code::export(&self.scene, Language::from_name("glu")?);
        for (number, line) in (1..).zip(calls.lines().filter(|line| line.trim_start().starts_with("gl"))) {
            let glyphs = line.bytes().filter_map(|code| self.font.get(usize::from(code)));
            self.immediate.write(glyphs, [GAP, GAP + height - 24 * number])?;
        }
        target.blit_to_window();
        Ok(parts.surface.swap_buffers(&parts.context)?)
    }
}

impl ApplicationHandler for Baseline {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let attributes =
            Window::default_attributes().with_title("Baseline").with_inner_size(PhysicalSize::new(1280, 800));
        self.parts = GlWindowParts::open(event_loop, attributes, Api::Compatibility).ok();
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(parts) = &self.parts else { return event_loop.exit() };
        match event {
            WindowEvent::KeyboardInput { event, .. } if event.state.is_pressed() => {
                self.scene.camera = self.scene.camera.orbited(10.0);
                parts.window.request_redraw();
            }
            WindowEvent::MouseInput { state, .. } => self.is_dragging = state.is_pressed(),
            WindowEvent::CursorMoved { position, .. } if self.is_dragging => {
                Param::Fovy.set(&mut self.scene, position.x / 3.0).ok();
                parts.window.request_redraw();
            }
            WindowEvent::RedrawRequested if self.draw().is_err() => event_loop.exit(),
            _ => {}
        }
    }
}
