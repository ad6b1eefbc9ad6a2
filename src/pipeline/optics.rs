//! Real lenses. Each is several pinhole pictures put together, so OpenGL can draw it.

use std::f64::consts::{FRAC_PI_2, PI};

use super::placement::{rotate_x, rotate_y, translate};
use super::projection::shear;
use super::{Mat4, Vec2, Vec3};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effect {
    #[default]
    Off,
    /// The picture lies behind the hole, upside down.
    Pinhole,
    DepthOfField,
    MotionBlur,
    FishEye,
    Chromatic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Optics {
    pub effect: Effect,
    /// A, the aperture's width.
    pub aperture: f64,
    /// s, the distance of the plane of focus.
    pub focus: f64,
    /// How far the objects move in the world while the shutter is open.
    pub motion: Vec3,
    /// The fish-eye's whole angle across its circle.
    pub field_degrees: f64,
    /// Red's d is larger than green's by this share, and blue's is smaller.
    pub dispersion: f64,
}

impl Default for Optics {
    fn default() -> Self {
        Self {
            effect: Effect::Off,
            aperture: 0.5,
            focus: 7.0,
            motion: Vec3::new(0.5, 0.0, 0.0),
            field_degrees: 180.0,
            dispersion: 0.03,
        }
    }
}

impl Optics {
    /// How wide a point at a distance is spread on the plane of focus: A·|z − s|/z.
    pub fn blur_width(&self, distance: f64) -> f64 {
        (self.aperture * (distance - self.focus) / distance).abs()
    }

    /// Where the fish-eye puts a ray at an angle to the line of sight: k·θ, with 1 at the circle's rim.
    pub fn fish_eye_radius(&self, degrees: f64) -> f64 {
        degrees / (self.field_degrees / 2.0)
    }

    /// One of `count` places that cover the aperture evenly. Each four in a row make a square.
    pub fn aperture_point(&self, index: u32, count: u32) -> Vec2 {
        let golden_angle = PI * (3.0 - 5f64.sqrt());
        let square = index / 4;
        let angle = f64::from(square) * golden_angle + f64::from(index % 4) * FRAC_PI_2;
        // Equal steps of area lie at the square roots of equal steps.
        Vec2::new(angle.cos(), angle.sin()) * spread(square, count / 4).sqrt() * self.aperture / 2.0
    }

    /// The eye moves by e, and a shear brings the plane of focus back to where it was. That is the
    /// frustum whose sides have moved by −e·n/s.
    pub fn seen_from(&self, e: Vec2) -> Mat4 {
        shear(e / self.focus) * translate(-e.push(0.0))
    }
}

/// The middle of one of `count` equal parts of 0..1, in an order in which the first few already cover
/// it evenly. `count` is a power of two.
pub fn spread(index: u32, count: u32) -> f64 {
    let part = f64::from(index.reverse_bits()) / 2f64.powi(32) + 0.5 + 0.5 / f64::from(count);
    part.fract()
}

/// Turns each of the six directions ahead, right, left, up, down and behind into the line of sight.
/// A picture of 90° in each holds every ray.
pub fn cube_faces() -> [Mat4; 6] {
    [rotate_y(0.0), rotate_y(90.0), rotate_y(-90.0), rotate_x(-90.0), rotate_x(90.0), rotate_y(180.0)]
}
