//! Thin, safe wrappers around the OpenGL objects in use. Each frees itself when dropped.
//!
//! Every `unsafe` block here is a plain GL call on the context that made the object. `platform` keeps
//! that context current on this thread for as long as a [`Gl`] lives.
#![allow(unsafe_code)]

mod buffer;
mod program;
mod target;

use std::ffi::{CStr, c_void};
use std::sync::Arc;

use glow::HasContext;

pub use buffer::{Buffer, BufferTexture, VertexArray};
pub use program::{Program, Uniform};
pub use target::{Target, blit_to_window};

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
    pub unsafe fn load(address_of: impl Fn(&CStr) -> *const c_void) -> Self {
        let context = Arc::new(unsafe { glow::Context::from_loader_function_cstr(&address_of) });
        let mut gl = Self { context, framebuffer_parameter: None };
        if gl.is_software() && gl.context.supported_extensions().contains("GL_MESA_framebuffer_flip_y") {
            let address = address_of(c"glFramebufferParameteriMESA");
            gl.framebuffer_parameter =
                unsafe { std::mem::transmute::<*const c_void, Option<FramebufferParameter>>(address) };
        }
        gl
    }

    /// The driver's name for the device.
    pub fn device(&self) -> String {
        unsafe { self.context.get_parameter_string(glow::RENDERER) }
    }

    /// The pixels are computed by the processor, where smoothing is dear.
    pub fn is_software(&self) -> bool {
        let device = self.device().to_lowercase();
        ["llvmpipe", "softpipe", "swiftshader", "software", "basic render"]
            .iter()
            .any(|name| device.contains(name))
    }

    /// Takes the oldest error that OpenGL has noted.
    pub fn check(&self) -> Result<(), String> {
        match unsafe { self.context.get_error() } {
            glow::NO_ERROR => Ok(()),
            glow::OUT_OF_MEMORY => Err("OpenGL ran out of memory".to_owned()),
            code => Err(format!("OpenGL reported error {code:#06x}")),
        }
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

/// A rectangle of pixels from the lower left: x, y, width, height.
pub type Pixels = [i32; 4];

/// Everything that a draw depends on, so that none relies on what the last one left behind.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub viewport: Pixels,
    /// `glow::LESS` or the like. `None` switches the test off.
    pub depth_test: Option<u32>,
    pub writes_depth: bool,
    pub blends: bool,
    /// The winding, `glow::CW` or `glow::CCW`, of the only faces to draw.
    pub only_faces: Option<u32>,
    pub uses_clip_distance: bool,
}

impl State {
    fn apply(&self, gl: &Gl) {
        let [x, y, width, height] = self.viewport;
        gl.switch(glow::SCISSOR_TEST, false);
        gl.switch(glow::DEPTH_TEST, self.depth_test.is_some());
        gl.switch(glow::BLEND, self.blends);
        gl.switch(glow::CULL_FACE, self.only_faces.is_some());
        gl.switch(glow::CLIP_DISTANCE0, self.uses_clip_distance);
        unsafe {
            gl.context.viewport(x, y, width, height);
            gl.context.depth_func(self.depth_test.unwrap_or(glow::ALWAYS));
            gl.context.depth_mask(self.writes_depth);
            gl.context.front_face(self.only_faces.unwrap_or(glow::CCW));
            // Alpha stays 1, or a compositor would show the desktop through the picture.
            gl.context.blend_func_separate(glow::SRC_ALPHA, glow::ONE_MINUS_SRC_ALPHA, glow::ZERO, glow::ONE);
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

impl Draw<'_> {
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
