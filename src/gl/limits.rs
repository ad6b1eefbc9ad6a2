//! Where a driver silently gives something else than was asked for, and how pictures stay right there.

use std::borrow::Cow;

use super::objects::{Gl, GlError, Target};
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::{DepthBuffer, Vec2};
use crate::views::Picture;

#[derive(Clone, Debug)]
pub struct Limits {
    /// `glViewport` cuts a longer side down to this, without an error.
    largest_viewport: i32,
    /// The depth buffers that come with more bits than were asked for, each with the bits given.
    pub widened_depth: Vec<(DepthBuffer, u32)>,
}

impl Limits {
    pub fn of(gl: &Gl) -> Result<Self, GlError> {
        let mut widened_depth: Vec<(DepthBuffer, u32)> = Vec::new();
        for (buffer, asked) in [(DepthBuffer::Fixed16, 16), (DepthBuffer::Fixed24, 24)] {
            let given = Target::reuse(None, gl, [1, 1], Some(buffer), 0)?.depth_bits();
            if given > asked {
                widened_depth.push((buffer, given));
            }
        }
        Ok(Self { largest_viewport: gl.largest_viewport(), widened_depth })
    }

    /// The step that the shader must round depths to, for surfaces to fight as they would in this buffer.
    pub fn depth_step(&self, buffer: DepthBuffer) -> Option<f64> {
        self.widened_depth.iter().any(|(widened, _)| *widened == buffer).then(|| buffer.step_at(0.0))
    }

    /// The same picture with a viewport that the driver takes: one that is too large is cut down to the
    /// part on show, and P enlarges that part to match.
    pub fn fit<'a>(&self, picture: &'a Picture) -> Cow<'a, Picture> {
        let largest = f64::from(self.largest_viewport);
        let [x, y, width, height] = picture.viewport.map(f64::from);
        if [x, y, width, height].iter().all(|pixels| pixels.abs() <= largest) {
            return Cow::Borrowed(picture);
        }
        let corner = Vec2::new(x, y);
        let size = Vec2::new(width, height);
        let low = corner.sup(&Vec2::zeros());
        let shown = (corner + size).inf(&picture.size.map(f64::from).into()) - low;
        if shown.min() <= 0.0 {
            return Cow::Owned(Picture { viewport: [0; 4], ..picture.clone() });
        }
        let mut shift = (2.0 * (corner - low) + size - shown).component_div(&shown);
        shift.y *= picture.depth.ndc_top();
        let shown_from_whole = translate(shift.push(0.0)) * scale(size.component_div(&shown).push(1.0));
        Cow::Owned(Picture {
            clip_from_view: shown_from_whole * picture.clip_from_view,
            viewport: [low.x, low.y, shown.x, shown.y].map(|pixels| pixels as i32),
            ..picture.clone()
        })
    }
}
