//! A [`crate::views::Picture`] as pixels, with only what both OpenGL 3.3 and WebGL 2 have.
//!
//! The [`Renderer`] draws a picture unless it already has it. The [`Compositor`] puts pictures and
//! egui's shapes together. The window and the `render` command both go this way.

mod canary;
mod compositor;
mod damage;
mod edge_pass;
mod exposure_pass;
mod gpu_mesh;
mod guide_pass;
pub mod image;
mod limits;
mod object_pass;
mod objects;
mod renderer;
mod repaint;
mod shaders;

#[cfg(test)]
mod tests;

pub use compositor::Compositor;
pub use image::Image;
#[cfg(feature = "bench")]
pub use objects::Target;
pub use objects::{Gl, GlError};
pub use renderer::Quality;
#[cfg(any(test, feature = "bench"))]
pub use renderer::Renderer;
