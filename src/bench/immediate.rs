//! The baseline: the lab's program in compiled immediate mode, with no smoothing and no interface.
#![allow(unsafe_code)]

use glutin::surface::GlSurface;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::{Window, WindowId};

use super::Outcome;
use crate::document::Scene;
use crate::host::desktop::{Api, GlWindowParts};
use crate::pipeline::{BOX_FACES, Mat4};
use crate::views::picture::Pixels;

pub const WINDOW_ARGUMENT: &str = "baseline-window";

const QUADS: u32 = 0x0007;
const MODELVIEW: u32 = 0x1700;
const PROJECTION: u32 = 0x1701;

/// The fixed-function calls, which glow does not have.
pub struct Immediate(libloading::Library);

impl Immediate {
    pub fn load() -> Outcome<Self> {
        // SAFETY: it is the system's OpenGL.
        Ok(Self(unsafe { libloading::Library::new("libGL.so.1") }?))
    }

    /// Draws the axes, and the cubes as outlined quads, into the bound framebuffer of a compatibility context.
    pub fn draw(&self, scene: &Scene, [x, y, width, height]: Pixels) -> Outcome<()> {
        macro_rules! gl {
            ($name:ident($($kind:ty),*)) => { *self.0.get::<extern "C" fn($($kind),*)>(stringify!($name).as_bytes())? };
        }
        let chain = scene.chain();

        let corners: Vec<[f32; 3]> =
            scene.model.mesh().positions.iter().map(|corner| corner.cast().into()).collect();
        // SAFETY: each function is called with the signature that the OpenGL 1.1 specification gives it.
        unsafe {
            gl!(glViewport(i32, i32, i32, i32))(x, y, width, height);
            gl!(glEnable(u32))(glow::DEPTH_TEST);
            gl!(glPolygonMode(u32, u32))(glow::FRONT_AND_BACK, glow::LINE);
            let matrices: [(u32, Mat4); 2] =
                [(PROJECTION, chain.clip_from_view), (MODELVIEW, chain.view_from_object())];
            for (mode, matrix) in matrices {
                gl!(glMatrixMode(u32))(mode);
                gl!(glLoadMatrixd(*const f64))(matrix.as_ptr());
            }
            let vertex = gl!(glVertex3f(f32, f32, f32));
            let colour = gl!(glColor3f(f32, f32, f32));
            gl!(glBegin(u32))(glow::LINES);
            for [x, y, z] in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] {
                colour(x, y, z);
                vertex(0.0, 0.0, 0.0);
                vertex(x, y, z);
            }
            gl!(glEnd())();
            colour(1.0, 1.0, 1.0);
            gl!(glBegin(u32))(QUADS);
            for by in scene.model.object().offsets().map(|offset| offset.cast::<f32>()) {
                for [x, y, z] in BOX_FACES.as_flattened().iter().map(|corner| corners[*corner]) {
                    vertex(x + by.x, y + by.y, z + by.z);
                }
            }
            gl!(glEnd())();
        }
        Ok(())
    }
}

struct Baseline {
    scene: Scene,
    immediate: Immediate,
    parts: Option<GlWindowParts>,
}

/// A 1280 × 800 window with the default scene in two viewports. Any key orbits the eye.
pub fn open_window() -> Outcome<()> {
    Ok(EventLoop::new()?.run_app(&mut Baseline {
        scene: Scene::default(),
        immediate: Immediate::load()?,
        parts: None,
    })?)
}

impl Baseline {
    fn draw(&self, parts: &GlWindowParts) -> Outcome<()> {
        // SAFETY: the context is current.
        unsafe {
            glow::HasContext::clear(&*parts.gl.context, glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT)
        };
        for viewport in [[310, 270, 470, 470], [800, 270, 470, 470]] {
            self.immediate.draw(&self.scene, viewport)?;
        }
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
            WindowEvent::RedrawRequested if self.draw(parts).is_err() => event_loop.exit(),
            _ => {}
        }
    }
}
