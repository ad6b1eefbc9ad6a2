//! Thin, safe wrappers around the OpenGL objects in use. Each frees itself when dropped.
//!
//! Every `unsafe` block here is a plain GL call on the context that made the object. `host` keeps
//! that context current on this thread for as long as a [`Gl`] lives.
#![allow(unsafe_code)]

mod buffer;
mod program;
mod target;

#[cfg(not(target_family = "wasm"))]
use std::ffi::{CStr, c_void};
use std::sync::Arc;

use glow::HasContext;

pub use buffer::{Buffer, DataTexture, VertexArray};
pub use program::{Program, Uniform};
pub use target::Target;

use crate::views::picture::Pixels;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GlError {
    #[error("OpenGL ran out of memory")]
    OutOfMemory,
    #[error("OpenGL reported error {0:#06x}")]
    Code(u32),
    #[error("this OpenGL driver draws at most {0} pixels a side")]
    TooLarge(i32),
    #[error("OpenGL has no room for a picture of {0} × {1} pixels")]
    NoRoom(i32, i32),
    #[error("the OpenGL driver cannot compile a shader: {0}")]
    Compile(String),
    #[error("the OpenGL driver cannot link a shader: {0}")]
    Link(String),
    #[error("{0}")]
    Driver(String),
}

/// glow reports its errors as text.
impl From<String> for GlError {
    fn from(message: String) -> Self {
        Self::Driver(message)
    }
}

/// `glFramebufferParameteriMESA`, which glow lacks.
type FramebufferParameter = unsafe extern "system" fn(target: u32, name: u32, value: i32);

#[derive(Clone)]
pub struct Gl {
    pub context: Arc<glow::Context>,
    /// Present where targets are stored as the window is; see [`Target`].
    framebuffer_parameter: Option<FramebufferParameter>,
}

impl Gl {
    /// # Safety
    /// A context must be current, and `address_of` must give its functions.
    #[cfg(not(target_family = "wasm"))]
    pub unsafe fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Self {
        let context = Arc::new(unsafe { glow::Context::from_loader_function_cstr(&address_of) });
        let mut gl = Self { context, framebuffer_parameter: None };
        let can_flip = gl.context.supported_extensions().contains("GL_MESA_framebuffer_flip_y");
        if can_flip && gl.is_software() && !gl.context.version().is_embedded {
            let address = address_of(c"glFramebufferParameteriMESA");
            gl.framebuffer_parameter =
                unsafe { std::mem::transmute::<*const c_void, Option<FramebufferParameter>>(address) };
        }
        gl
    }

    #[cfg(target_family = "wasm")]
    #[expect(clippy::arc_with_non_send_sync, reason = "egui_glow takes an Arc")]
    pub fn of_webgl(context: web_sys::WebGl2RenderingContext) -> Self {
        Self { context: Arc::new(glow::Context::from_webgl2_context(context)), framebuffer_parameter: None }
    }

    /// The device and the driver's version, for a message.
    pub fn driver(&self) -> String {
        // Some browsers name the real device only through an extension.
        const UNMASKED_RENDERER_WEBGL: u32 = 0x9246;
        let is_masked = self.context.supported_extensions().contains("WEBGL_debug_renderer_info");
        let names = [if is_masked { UNMASKED_RENDERER_WEBGL } else { glow::RENDERER }, glow::VERSION];
        names.map(|name| unsafe { self.context.get_parameter_string(name) }).join(", ")
    }

    pub fn largest_viewport(&self) -> i32 {
        let mut sides = [0; 2];
        unsafe { self.context.get_parameter_i32_slice(glow::MAX_VIEWPORT_DIMS, &mut sides) };
        sides[0].min(sides[1])
    }

    /// The pixels are computed by the processor, where smoothing is slow.
    pub fn is_software(&self) -> bool {
        let device = self.driver().to_lowercase();
        ["llvmpipe", "softpipe", "swiftshader", "software", "basic render"]
            .iter()
            .any(|name| device.contains(name))
    }

    /// Takes the oldest error that OpenGL has noted.
    pub fn check(&self) -> Result<(), GlError> {
        match unsafe { self.context.get_error() } {
            glow::NO_ERROR => Ok(()),
            glow::OUT_OF_MEMORY => Err(GlError::OutOfMemory),
            code => Err(GlError::Code(code)),
        }
    }

    /// Has what was drawn so far filled in, while this thread goes on.
    pub fn flush(&self) {
        unsafe { self.context.flush() }
    }

    /// Waits until all drawing is done.
    #[cfg(feature = "bench")]
    pub fn finish(&self) {
        unsafe { self.context.finish() }
    }

    fn switch(&self, capability: u32, on: bool) {
        unsafe { if on { self.context.enable(capability) } else { self.context.disable(capability) } }
    }
}

/// Everything that a draw depends on, so that none relies on what the last one left behind.
#[derive(Clone, Copy, Debug)]
pub struct DrawState {
    pub viewport: Pixels,
    /// `glow::LESS` or the like. `None` switches the test off.
    pub depth_test: Option<u32>,
    pub writes_depth: bool,
    pub blends: bool,
    /// Blending adds to what is there, instead of covering it.
    pub adds: bool,
    /// The winding, `glow::CW` or `glow::CCW`, of the only faces to draw.
    pub only_faces: Option<u32>,
}

impl DrawState {
    /// For translucent things, which are blended and hide nothing.
    pub fn blended(viewport: Pixels, depth_test: Option<u32>) -> Self {
        Self { viewport, depth_test, writes_depth: false, blends: true, adds: false, only_faces: None }
    }

    fn apply(&self, gl: &Gl) {
        let [x, y, width, height] = self.viewport;
        gl.switch(glow::SCISSOR_TEST, false);
        gl.switch(glow::DEPTH_TEST, self.depth_test.is_some());
        gl.switch(glow::BLEND, self.blends);
        gl.switch(glow::CULL_FACE, self.only_faces.is_some());
        unsafe {
            gl.context.viewport(x, y, width, height);
            gl.context.depth_func(self.depth_test.unwrap_or(glow::ALWAYS));
            gl.context.depth_mask(self.writes_depth);
            gl.context.front_face(self.only_faces.unwrap_or(glow::CCW));
            // Alpha stays 1, or a compositor would show the desktop through the picture.
            let of_old = if self.adds { glow::ONE } else { glow::ONE_MINUS_SRC_ALPHA };
            gl.context.blend_func_separate(glow::SRC_ALPHA, of_old, glow::ZERO, glow::ONE);
        }
    }
}

/// What one draw call covers.
pub struct Draw<'a> {
    /// `glow::TRIANGLES`, `glow::LINES` or the like.
    pub mode: u32,
    pub vertices: &'a VertexArray,
    /// 32-bit indices. Without them, vertices are taken in order.
    pub indices: Option<&'a Buffer>,
    pub count: usize,
    pub instances: usize,
}

#[cfg(test)]
thread_local! {
    pub static DRAW_CALLS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

impl<'a> Draw<'a> {
    /// One instance of the first `count` vertices.
    pub fn arrays(mode: u32, vertices: &'a VertexArray, count: usize) -> Self {
        Self { mode, vertices, indices: None, count, instances: 1 }
    }

    fn issue(&self, gl: &Gl) {
        #[cfg(test)]
        DRAW_CALLS.set(DRAW_CALLS.get() + 1);
        let count = self.count as i32;
        let instances = self.instances as i32;
        unsafe {
            gl.context.bind_vertex_array(Some(self.vertices.name));
            match self.indices {
                Some(indices) => {
                    gl.context.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(indices.name));
                    gl.context.draw_elements_instanced(self.mode, count, glow::UNSIGNED_INT, 0, instances);
                }
                None => gl.context.draw_arrays_instanced(self.mode, 0, count, instances),
            }
        }
    }
}
