//! EGL's device display needs no display server.

use std::ffi::{CStr, c_void};

use glutin::api::egl::context::PossiblyCurrentContext;
use glutin::api::egl::device::Device;
use glutin::api::egl::display::Display;
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::NotCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::GlDisplay;

use crate::host::desktop::context::{self, Api};
use crate::host::desktop::error::{DesktopError, no_opengl};
use crate::host::desktop::libraries;

pub struct Context(PossiblyCurrentContext);

impl Context {
    pub fn new(api: Api) -> Result<Self, DesktopError> {
        libraries::check(libraries::HEADLESS)?;
        // A graphics card that this user may not open is listed too. Mesa's software device comes last.
        let mut outcome = Err(no_opengl("EGL lists no device"));
        for device in Device::query_devices().map_err(no_opengl)? {
            outcome = outcome.or_else(|_| Self::on_device(&device, api));
        }
        outcome
    }

    fn on_device(device: &Device, api: Api) -> Result<Self, DesktopError> {
        // SAFETY: no native display is involved.
        let display = unsafe { Display::with_device(device, None) }.map_err(no_opengl)?;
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
        created.make_current_surfaceless().map(Self).map_err(no_opengl)
    }

    pub fn address_of(&self, name: &CStr) -> *const c_void {
        self.0.display().get_proc_address(name)
    }
}
