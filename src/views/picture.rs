//! A picture as plain data. Two equal ones have equal pixels, so the second need not be drawn.

use std::sync::Arc;

use super::Colour;
use super::drawing::Drawing;
use super::exposure::Exposure;
use crate::frame::Object;
use crate::pipeline::{Depth, Mat4, Vec2, Vec4, divide};

/// A rectangle of pixels from the lower left: x, y, width, height.
pub type Pixels = [i32; 4];

/// Where the renderer keeps a picture until the next one of the same pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Camera,
    Outside,
    /// The picture to be matched in practice.
    Goal,
    /// The two views of a figure that is about to be exported.
    CameraPreview,
    OutsidePreview,
}

impl Pane {
    pub const COUNT: usize = Self::OutsidePreview as usize + 1;

    pub fn is_outside(self) -> bool {
        matches!(self, Self::Outside | Self::OutsidePreview)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub pane: Pane,
    pub size: [u32; 2],
    pub background: Colour,
    /// In drawing order.
    pub layers: Vec<Layer>,
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// The convention of `clip_from_view`, and the depth buffer to draw into.
    pub depth: Depth,
    pub viewport: Pixels,
    /// Left and right are swapped, which turns the normals that the fragment shader derives.
    pub is_mirrored: bool,
    pub shows_depth: bool,
    /// The edges of solid surfaces are smoothed.
    pub is_smoothed: bool,
    /// Set where depth is written in only this part, so that the rest need not be cleared.
    pub depth_written: Option<Pixels>,
    pub drawing: Drawing,
    /// Multiplies the width of every guide line.
    pub line_weight: f64,
    pub near_plane: Option<NearPlaneImage>,
    /// Set for a real lens, whose picture is made of many.
    pub exposure: Option<Exposure>,
}

impl Picture {
    /// The picture with only the first batches of its exposure. With none, it is the plain picture.
    pub fn refined(&self, batches: usize) -> Self {
        let mut exposure = self.exposure.clone().filter(|_| batches > 0);
        exposure.iter_mut().for_each(|exposure| exposure.batches.truncate(batches));
        Self { exposure, ..self.clone() }
    }
}

/// An object, and how it is drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub object: Object,
    pub shading: Shading,
    /// One colour for the whole object, instead of its own.
    pub colour: Option<Colour>,
    /// Multiplies the object's own colours.
    pub brightness: f64,
    pub writes_depth: bool,
    /// Set in the outside view, which draws what the camera cuts off as well.
    pub cutaway: Option<Cutaway>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shading {
    Solid,
    /// Triangles in one colour, as the lab fills them.
    Filled,
    /// Smooth edges of this width in pixels.
    Wire(f64),
    /// `GL_LINES`.
    Hairline,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cutaway {
    /// The camera's volume, as half-spaces in object space.
    pub volume: [Vec4; 6],
    /// The faint colour of what is outside it.
    pub colour: Colour,
}

/// The camera's picture, lying on the near plane. The model shows through it, as through tinted glass.
#[derive(Clone, Debug, PartialEq)]
pub struct NearPlaneImage {
    pub picture: Arc<Picture>,
    /// In clip space: lower left, lower right, upper left, upper right.
    pub corners: [Vec4; 4],
    /// Of the picture's black, and of everything else.
    pub opacity: [f64; 2],
    /// A band inside its edge, which makes it read as a picture and not as a second model.
    pub frame: Colour,
}

impl NearPlaneImage {
    /// Whether it lies over a place of the view, given in NDC.
    pub fn covers(&self, place: Vec2) -> bool {
        let outline =
            [0, 1, 3, 2].map(|corner| divide(self.corners[corner]).unwrap_or_default().xy() - place);
        let turns = [0, 1, 2, 3].map(|side| outline[side].perp(&outline[(side + 1) % 4]));
        turns.iter().all(|turn| *turn > 0.0) || turns.iter().all(|turn| *turn < 0.0)
    }
}
