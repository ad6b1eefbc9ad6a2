//! Getting an OpenGL 3.3 core context, or saying what to do when there is none.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_void};

use glow::HasContext;
use glutin::config::{Config, ConfigTemplateBuilder, GlConfig};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext, Version,
};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::{GlDisplay, NotCurrentGlContext};
use glutin::surface::{Surface, WindowSurface};
use glutin_winit::GlWindow;
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use winit::window::{Window, WindowAttributes};

use super::error::{DesktopError, no_opengl};
use crate::gl::Gl;

/// The kind of context to ask for.
#[derive(Clone, Copy, PartialEq)]
pub enum Api {
    Core,
    /// With immediate mode, for the benchmark's baseline.
    #[cfg(feature = "bench")]
    Compatibility,
    /// OpenGL ES 3.0, which is what WebGL 2 has.
    #[cfg(test)]
    Es,
}

pub fn create(
    config: &Config,
    window: Option<RawWindowHandle>,
    api: Api,
) -> Result<NotCurrentContext, DesktopError> {
    let builder =
        ContextAttributesBuilder::new().with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))));
    let attributes = match api {
        Api::Core => builder.with_profile(GlProfile::Core),
        #[cfg(feature = "bench")]
        Api::Compatibility => builder.with_profile(GlProfile::Compatibility),
        #[cfg(test)]
        Api::Es => builder.with_context_api(ContextApi::Gles(Some(Version::new(3, 0)))),
    };
    let attributes = attributes.build(window);
    // SAFETY: the window, if there is one, outlives the context; see the order of `GlWindowParts`' fields.
    unsafe { config.display().create_context(config, &attributes) }
        .map_err(|_| no_opengl("the driver offers only an older version"))
}

/// Loads the functions of the current context. A remote desktop may hand out 1.1 without an error.
pub fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Result<Gl, DesktopError> {
    // SAFETY: the caller has made the context current.
    let gl = unsafe { Gl::load(address_of) };
    let version = gl.context.version();
    if (version.major, version.minor) < if version.is_embedded { (3, 0) } else { (3, 3) } {
        return Err(no_opengl(format!("the driver offers {}.{}", version.major, version.minor)));
    }
    Ok(gl)
}

/// A window with a current context. The fields are dropped in this order, the window last.
pub struct GlWindowParts {
    pub gl: Gl,
    pub surface: Surface<WindowSurface>,
    pub context: PossiblyCurrentContext,
    pub window: Window,
}

impl GlWindowParts {
    pub fn open(
        event_loop: &ActiveEventLoop,
        attributes: WindowAttributes,
        api: Api,
    ) -> Result<Self, DesktopError> {
        // Windows chooses the driver by the window. Elsewhere the window is made to suit the configuration.
        let early =
            cfg!(target_os = "windows").then(|| event_loop.create_window(attributes.clone())).transpose()?;
        let handle =
            |window: &Window| window.window_handle().map(|handle| handle.as_raw()).map_err(no_opengl);
        let early_handle = early.as_ref().map(handle).transpose()?;
        let display_handle = event_loop.display_handle().map_err(no_opengl)?.as_raw();
        // SAFETY: both handles are of a live event loop and window.
        let display = unsafe { Display::new(display_handle, preference(early_handle)) }.map_err(no_opengl)?;
        let config = plainest_config(&display, early_handle)?;
        let window =
            early.map_or_else(|| glutin_winit::finalize_window(event_loop, attributes, &config), Ok)?;

        let context = create(&config, Some(handle(&window)?), api)?;
        let of_surface = window.build_surface_attributes(Default::default()).map_err(no_opengl)?;
        // SAFETY: the window outlives the surface.
        let surface = unsafe { display.create_window_surface(&config, &of_surface) }.map_err(no_opengl)?;
        let context = context.make_current(&surface).map_err(no_opengl)?;
        Ok(Self { gl: load(|name| display.get_proc_address(name))?, surface, context, window })
    }
}

pub fn plainest_config(display: &Display, window: Option<RawWindowHandle>) -> Result<Config, DesktopError> {
    let mut template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    if let Some(handle) = window {
        template = template.compatible_with_native_window(handle);
    }
    // SAFETY: the window, if there is one, is alive.
    let configs = unsafe { display.find_configs(template.build()) }.map_err(no_opengl)?;
    // Frames are finished off screen and copied over, so the plainest configuration is the best.
    let simplicity = |c: &Config| {
        (!c.hardware_accelerated(), c.num_samples(), !is_eight_bits(c), c.alpha_size(), c.depth_size())
    };
    configs.min_by_key(simplicity).ok_or_else(|| no_opengl("no suitable pixel format"))
}

fn is_eight_bits(config: &Config) -> bool {
    matches!(config.color_buffer_type(), Some(glutin::config::ColorBufferType::Rgb { r_size: 8, .. }))
}

#[cfg(target_os = "windows")]
fn preference(window: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::Wgl(window)
}

#[cfg(target_os = "macos")]
fn preference(_: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::Cgl
}

/// GLX on X11 and EGL on Wayland, or on X11 where GLX is missing.
#[cfg(not(any(target_os = "windows", target_os = "macos")))]
fn preference(_: Option<RawWindowHandle>) -> DisplayApiPreference {
    DisplayApiPreference::GlxThenEgl(Box::new(winit::platform::x11::register_xlib_error_hook))
}
