//! Where things are in the camera view, which shows the student's window.

use super::drawing::ScreenTransform;
use crate::frame::Frame;
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::{Mat4, Vec2, Vec3, Window};

/// How a picture is measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    pub pixels: [u32; 2],
    /// Line widths and text sizes are in points.
    pub pixels_per_point: f64,
    /// 1, or more for a projector.
    pub line_weight: f64,
}

impl Canvas {
    /// The student's window, pixel for pixel.
    pub fn of_window(window: Window) -> Self {
        Self { pixels: [window.width as u32, window.height as u32], pixels_per_point: 1.0, line_weight: 1.0 }
    }

    /// The student's window, scaled so that its longer side has this many pixels.
    pub fn fitting(window: Window, longest: f64) -> Self {
        let window = [window.width, window.height].map(f64::from);
        let pixels = window.map(|side| (side * longest / window[0].max(window[1])).round().max(1.0) as u32);
        Self { pixels, pixels_per_point: (longest / 400.0).max(1.0), line_weight: 1.0 }
    }

    pub fn points(&self) -> Vec2 {
        Vec2::from(self.pixels.map(f64::from)) / self.pixels_per_point
    }

    /// A line's width in pixels.
    pub fn line(&self, points: f64) -> f64 {
        points * self.pixels_per_point * self.line_weight
    }
}

/// Takes an object's space to a view of the frame's window that measures `size` points.
pub fn transform(frame: &Frame, world_from_object: Mat4, size: Vec2) -> ScreenTransform {
    ScreenTransform::new(
        whole_window_from_clip(frame) * frame.chain(world_from_object).gl_clip_from_object(),
        size,
    )
}

/// As [`transform`], but only for what the camera keeps.
pub fn clipped_transform(frame: &Frame, world_from_object: Mat4, size: Vec2) -> ScreenTransform {
    let volume = frame.volume_in(&world_from_object);
    volume.into_iter().fold(transform(frame, world_from_object, size), ScreenTransform::within)
}

/// From OpenGL's clip space, which spans the viewport, to one that spans the whole window.
pub fn whole_window_from_clip(frame: &Frame) -> Mat4 {
    let per_pixel = Vec3::new(2.0 / f64::from(frame.window.width), 2.0 / f64::from(frame.window.height), 2.0);
    translate(Vec3::repeat(-1.0)) * scale(per_pixel) * frame.viewport().window_from_ndc()
}
