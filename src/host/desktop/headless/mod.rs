//! OpenGL with no window on show, for the commands and the tests.
//!
//! No system's way needs winit, whose event loop can be made only once and only on the main thread.
//! `cargo test` gives every test a thread of its own.
#![allow(unsafe_code)]

#[cfg_attr(windows, path = "wgl.rs")]
#[cfg_attr(target_os = "macos", path = "cgl.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "egl.rs")]
mod system;

use super::context::{self, Api};
use super::error::DesktopError;
use crate::gl::Gl;

/// A context that is current on this thread. Whatever was made with `gl` must be dropped before it is.
pub struct Headless {
    pub gl: Gl,
    _context: system::Context,
}

impl Headless {
    pub fn new() -> Result<Self, DesktopError> {
        Self::with_api(Api::Core)
    }

    pub fn with_api(api: Api) -> Result<Self, DesktopError> {
        let context = system::Context::new(api)?;
        Ok(Self { gl: context::load(|name| context.address_of(name))?, _context: context })
    }

    /// For tests that stand between the app and the driver.
    #[cfg(test)]
    pub fn address_of(&self, name: &std::ffi::CStr) -> *const std::ffi::c_void {
        self._context.address_of(name)
    }
}
