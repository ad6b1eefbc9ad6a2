//! A picture as plain data. Two equal ones have equal pixels, so the second need not be drawn.

use std::sync::Arc;

use super::Colour;
use super::drawing::Drawing;
use super::gl::Pixels;
use crate::document::Model;
use crate::pipeline::{Bounds, Depth, Mat4, Vec2, Vec3, Vec4, Viewport, divide, point};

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

impl ModelLayer {
    /// Thin lines of one colour look the same in any order, so only the axes need to write depth.
    pub fn is_flat_ink(&self) -> bool {
        self.finish == Finish::Hairline && self.ink.is_some() && !self.shows_depth
    }

    /// A rectangle that holds the lab's axes, unless they reach behind the eye.
    pub fn around_axes(&self) -> Option<Pixels> {
        let [x, y, width, height] = self.viewport;
        let window_from_ndc = Viewport { x, y, width, height }.window_from_ndc();
        let in_window = |end: Vec3| {
            let clip = self.clip_from_view * self.view_from_world * point(end);
            let ndc = divide(clip).filter(|_| clip.w > 0.0)?.map(|at| at.clamp(-1.0, 1.0));
            Some((window_from_ndc * point(Vec3::new(ndc.x, ndc.y * self.depth.ndc_top(), 0.0))).xyz())
        };
        let ends: Vec<Vec3> = [Vec3::zeros(), Vec3::x(), Vec3::y(), Vec3::z()]
            .into_iter()
            .map(in_window)
            .collect::<Option<_>>()?;
        let bounds = Bounds::around(ends)?;
        let corner = bounds.min.add_scalar(-3.0);
        let size = bounds.size().add_scalar(6.0);
        Some([corner.x, corner.y, size.x, size.y].map(|pixels| pixels as i32))
    }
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

impl Inset {
    /// Whether it lies over a place of the view, given in NDC.
    pub fn covers(&self, place: Vec2) -> bool {
        let outline =
            [0, 1, 3, 2].map(|corner| divide(self.corners[corner]).unwrap_or_default().xy() - place);
        let turns = [0, 1, 2, 3].map(|side| outline[side].perp(&outline[(side + 1) % 4]));
        turns.iter().all(|turn| *turn > 0.0) || turns.iter().all(|turn| *turn < 0.0)
    }
}
