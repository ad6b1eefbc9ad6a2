//! Depth: each API's convention for clip space, and what a depth buffer can tell apart.

use super::placement::{scale, translate};
use super::{Lens, Mat4, Vec3, Vec4, Viewport, Window, from_rows};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// Also WebGL. NDC z is −1..1, and the window's origin is at the lower left.
    #[default]
    OpenGl,
    /// Also Metal and WebGPU. NDC z is 0..1, and the window's origin is at the upper left.
    Direct3d,
    /// As Direct3D, with NDC y pointing down.
    Vulkan,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DepthBuffer {
    Fixed16,
    #[default]
    Fixed24,
    Float32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Depth {
    pub convention: Convention,
    /// NDC z runs from 1 at near to 0 at far, in any convention, and the depth test keeps the greater.
    pub reversed: bool,
    pub infinite_far: bool,
    pub buffer: DepthBuffer,
}

impl DepthBuffer {
    /// The step from a stored value to the next one.
    pub fn step_at(self, stored: f64) -> f64 {
        match self {
            Self::Fixed16 => 1.0 / (2f64.powi(16) - 1.0),
            Self::Fixed24 => 1.0 / (2f64.powi(24) - 1.0),
            Self::Float32 => {
                let stored = stored.clamp(0.0, 1.0) as f32;
                f64::from(stored - stored.next_down())
            }
        }
    }
}

impl Depth {
    /// NDC z on the near plane and on the far plane.
    pub fn ndc_z(&self) -> [f64; 2] {
        match self.convention {
            _ if self.reversed => [1.0, 0.0],
            Convention::OpenGl => [-1.0, 1.0],
            Convention::Direct3d | Convention::Vulkan => [0.0, 1.0],
        }
    }

    /// NDC z is stored as it is, with no step from −1..1 to 0..1.
    pub fn is_zero_to_one(&self) -> bool {
        self.ndc_z()[0] != -1.0
    }

    /// NDC y at the top of the picture.
    pub fn ndc_top(&self) -> f64 {
        if self.convention == Convention::Vulkan { -1.0 } else { 1.0 }
    }

    /// Window rows count from the top.
    pub fn counts_rows_down(&self) -> bool {
        self.convention != Convention::OpenGl
    }

    /// Turns OpenGL's P into this convention's: the windowing of z onto its range, and Vulkan's flip.
    #[rustfmt::skip]
    pub fn clip_from_gl_clip(&self) -> Mat4 {
        let [near, far] = self.ndc_z();
        let y = self.ndc_top();
        from_rows([
            [1.0, 0.0, 0.0,                0.0               ],
            [0.0, y,   0.0,                0.0               ],
            [0.0, 0.0, (far - near) / 2.0, (far + near) / 2.0],
            [0.0, 0.0, 0.0,                1.0               ],
        ])
    }

    /// Renumbers OpenGL's window rows as this convention counts them. It is its own inverse.
    pub fn window_from_gl_window(&self, window: Window) -> Mat4 {
        if self.counts_rows_down() {
            translate(Vec3::y() * f64::from(window.height)) * scale(Vec3::new(1.0, -1.0, 1.0))
        } else {
            Mat4::identity()
        }
    }

    /// D in this convention. The viewport covers the same pixels in all of them.
    pub fn window_from_ndc(&self, viewport: Viewport, window: Window) -> Mat4 {
        let upright = scale(Vec3::new(1.0, self.ndc_top(), 1.0));
        let mut matrix = self.window_from_gl_window(window) * viewport.window_from_ndc() * upright;
        if self.is_zero_to_one() {
            matrix[(2, 2)] = 1.0;
            matrix[(2, 3)] = 0.0;
        }
        matrix
    }
}

/// Stored depth against the distance s in front of the eye: (a·s + b) / (c·s + d).
/// Perspective has d = 0, which gives f·(s − n) / (s·(f − n)). Ortho has c = 0: a straight line.
#[derive(Clone, Copy, Debug)]
pub struct DepthCurve {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    buffer: DepthBuffer,
}

impl DepthCurve {
    pub fn of(lens: &Lens) -> Self {
        let clip_from_view = lens.clip_from_view();
        let per_unit = clip_from_view * -Vec4::z();
        let at_eye = clip_from_view * Vec4::w();
        let stored = |clip: Vec4| if lens.depth.is_zero_to_one() { clip.z } else { (clip.z + clip.w) / 2.0 };
        Self { a: stored(per_unit), b: stored(at_eye), c: per_unit.w, d: at_eye.w, buffer: lens.depth.buffer }
    }

    pub fn stored_at(&self, distance: f64) -> Option<f64> {
        finite((self.a * distance + self.b) / (self.c * distance + self.d))
    }

    /// The distance that is stored as this value.
    pub fn distance_of(&self, stored: f64) -> Option<f64> {
        finite((self.b - stored * self.d) / (stored * self.c - self.a))
    }

    /// The smallest gap that the buffer tells apart at a distance: one step over the curve's slope.
    pub fn smallest_gap(&self, distance: f64) -> Option<f64> {
        let slope = (self.a * self.d - self.b * self.c) / (self.c * distance + self.d).powi(2);
        finite(self.buffer.step_at(self.stored_at(distance)?) / slope.abs())
    }
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}
