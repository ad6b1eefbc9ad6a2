//! OpenGL with no window on show, for the commands and the tests.
#![allow(unsafe_code)]

use super::context::{self, Api};
use super::error::{DesktopError, no_opengl};
use crate::gl::Gl;

/// A context that is current on this thread. Whatever was made with `gl` must be dropped before it is.
pub struct Headless {
    pub gl: Gl,
    _context: Box<dyn std::any::Any>,
}

impl Headless {
    pub fn new() -> Result<Self, DesktopError> {
        Self::with_api(Api::Core)
    }
}

/// EGL's device display needs no display server.
#[cfg(not(any(target_os = "windows", target_os = "macos")))]
impl Headless {
    pub fn with_api(api: Api) -> Result<Self, DesktopError> {
        use glutin::api::egl::device::Device;
        use glutin::api::egl::display::Display;
        use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
        use glutin::context::NotCurrentContext;
        use glutin::prelude::GlDisplay;

        super::libraries::check(super::libraries::HEADLESS)?;
        let on_device = |device: Device| {
            // SAFETY: no native display is involved.
            let display = unsafe { Display::with_device(&device, None) }.map_err(no_opengl)?;
            let display = glutin::display::Display::Egl(display);
            let template = ConfigTemplateBuilder::new()
                .with_surface_type(ConfigSurfaceTypes::empty())
                .with_api(glutin::config::Api::OPENGL);
            // SAFETY: the template names no window.
            let config = unsafe { display.find_configs(template.build()) }.map_err(no_opengl)?.next();
            let config = config.ok_or_else(|| no_opengl("no suitable pixel format"))?;
            let NotCurrentContext::Egl(created) = context::create(&config, None, api)? else {
                return Err(no_opengl("EGL gave another kind of context"));
            };
            let current = created.make_current_surfaceless().map_err(no_opengl)?;
            Ok(Self { gl: context::load(&display)?, _context: Box::new(current) })
        };
        // A graphics card that this user may not open is listed too. Mesa's software device comes last.
        let mut outcome = Err(no_opengl("EGL lists no device"));
        for device in Device::query_devices().map_err(no_opengl)? {
            outcome = outcome.or_else(|_| on_device(device));
        }
        outcome
    }
}

/// These systems give a context only to a window, so there is one that is never shown.
#[cfg(any(target_os = "windows", target_os = "macos"))]
impl Headless {
    pub fn with_api(api: Api) -> Result<Self, DesktopError> {
        use winit::application::ApplicationHandler;
        use winit::event::WindowEvent;
        use winit::event_loop::{ActiveEventLoop, EventLoop};
        use winit::platform::pump_events::EventLoopExtPumpEvents;
        use winit::window::{Window, WindowId};

        struct Opener(Option<Result<context::GlWindowParts, DesktopError>>, Api);

        impl ApplicationHandler for Opener {
            fn resumed(&mut self, event_loop: &ActiveEventLoop) {
                let hidden = Window::default_attributes().with_visible(false);
                self.0.get_or_insert_with(|| context::GlWindowParts::open(event_loop, hidden, self.1));
            }

            fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
        }

        let mut event_loop = EventLoop::new().map_err(DesktopError::Disconnected)?;
        let mut opener = Opener(None, api);
        for _ in 0..100 {
            event_loop.pump_app_events(Some(std::time::Duration::from_millis(10)), &mut opener);
            if let Some(parts) = opener.0.take() {
                let parts = parts?;
                return Ok(Self { gl: parts.gl.clone(), _context: Box::new((parts, event_loop)) });
            }
        }
        Err(no_opengl("the desktop did not answer"))
    }
}
