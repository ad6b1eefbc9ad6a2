//! The interface, in egui. Widgets read the state through a [`UiContext`] and send edits back.
//!
//! It never calls OpenGL. A pane adds a [`crate::views::Picture`] to egui's shapes, and
//! [`crate::gl::Compositor`] draws the two together.

mod bars;
mod context;
mod dialogs;
mod drawer;
mod figure;
mod keys;
mod layout;
mod panel;
mod panes;
mod presenting;
mod teaching;
pub mod widgets;

use context::UiContext;
pub use dialogs::modal;
pub use figure::FigureView;
pub use layout::Interface;
