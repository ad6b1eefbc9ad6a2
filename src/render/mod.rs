//! All OpenGL drawing: a scene in, a texture out.
//!
//! [`camera_view`] and [`outside_view`] turn a scene into a [`Picture`], which is plain data. The
//! [`Renderer`] draws a picture unless it already has it. The window and the `render` command both
//! go this way.

pub mod camera_view;
pub mod drawing;
pub mod gl;
mod guide_pass;
pub mod guides;
pub mod image;
mod model_pass;
pub mod observer;
pub mod outside_view;
pub mod palette;
pub mod picture;
mod programs;
mod renderer;

#[cfg(test)]
mod tests;

pub use image::Image;
pub use palette::{Colour, Palette};
pub use picture::Picture;
pub use renderer::{Quality, Renderer};
