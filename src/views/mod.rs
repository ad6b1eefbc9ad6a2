//! A frame as a [`Picture`], which is plain data with no OpenGL in it. Start with [`compose`].
//!
//! [`picking`] and [`handles`] go the other way, from a place in a view back to the frame.

pub mod camera_view;
pub mod captions;
pub mod compose;
pub mod drawing;
pub mod edges;
pub mod exposure;
pub mod guides;
pub mod handles;
pub mod matrices;
pub mod observer;
pub mod outside_view;
pub mod palette;
pub mod picking;
pub mod picture;
pub mod subject;
pub mod windowing;

pub use palette::{Colour, Palette};
pub use picture::Picture;
pub use subject::Subject;
