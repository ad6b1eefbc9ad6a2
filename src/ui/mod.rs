//! The interface, in egui. It reads the state and changes it; [`App::show`] is one frame.
//!
//! It never calls OpenGL. A view adds a [`crate::render::Picture`] to egui's shapes, and the
//! [`Compositor`] draws the two together.

mod app;
mod call_box;
mod command;
mod compositor;
mod controls;
mod damage;
mod dialogs;
mod document;
mod drawer;
mod export;
pub mod figure;
mod files;
mod keys;
mod lab;
mod memory;
mod menu;
mod panel;
mod stage;
mod status;
mod teaching;
mod theme;
mod views;
mod widgets;

#[cfg(test)]
mod tests;

pub use app::{App, Start};
pub use compositor::Compositor;
pub use theme::install_fonts;
#[cfg(feature = "bench")]
pub use views::picking;
