//! A picture as plain data. Two equal ones have equal pixels, so the second need not be drawn.

use std::sync::Arc;

use super::Colour;
use super::drawing::Drawing;
use super::gl::Pixels;
use crate::pipeline::{Depth, Mat4, Vec4};
use crate::scene::Model;

/// Where the renderer keeps a picture until the next one of the same pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Camera,
    Outside,
    /// The picture to be matched in practice.
    Goal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub pane: Pane,
    pub size: [u32; 2],
    pub background: Colour,
    pub model: ModelLayer,
    pub drawing: Drawing,
    /// Multiplies the width of every guide line.
    pub line_weight: f64,
    pub inset: Option<Inset>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ModelLayer {
    pub model: Model,
    pub world_from_object: Mat4,
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// The convention of `clip_from_view`, and the depth buffer to draw into.
    pub depth: Depth,
    pub viewport: Pixels,
    pub finish: Finish,
    /// One colour for the whole model, instead of its own.
    pub ink: Option<Colour>,
    /// Multiplies the model's own colours.
    pub brightness: f64,
    /// Left and right are swapped, which turns the normals that the fragment shader derives.
    pub is_mirrored: bool,
    /// The lab's three axes come first.
    pub has_axes: bool,
    pub shows_depth: bool,
    /// Set in the outside view, which draws what the camera cuts off as well.
    pub ghost: Option<Ghost>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finish {
    Solid,
    /// Smooth edges of this width in pixels.
    Wire(f64),
    /// `GL_LINES`.
    Hairline,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ghost {
    /// The camera's volume, as half-spaces in object space.
    pub volume: [Vec4; 6],
    pub colour: Colour,
}

/// The camera's picture, lying on the near plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Inset {
    pub picture: Arc<Picture>,
    /// In clip space: lower left, lower right, upper left, upper right.
    pub corners: [Vec4; 4],
    /// Of the picture's black, and of everything else.
    pub opacity: [f64; 2],
}
