//! The order of calls. Each legacy call multiplies the current matrix on the right, so the call that is
//! written last acts on the vertex first.

use nalgebra_glm as glm;

use super::placement::{scale, translate};
use super::{Camera, Mat4, Vec3};

/// A call that changes the modelview matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MatrixCall {
    /// With the camera's own arguments.
    LookAt,
    Translate(Vec3),
    Rotate {
        degrees: f64,
        axis: Vec3,
    },
    Scale(Vec3),
}

impl MatrixCall {
    /// Its matrix when a fraction of it is done. A turn about no axis does nothing.
    pub fn matrix(self, camera: &Camera, fraction: f64) -> Mat4 {
        match self {
            Self::LookAt => camera.part_of_view(fraction),
            Self::Translate(by) => translate(by * fraction),
            Self::Rotate { degrees, axis } => glm::rotation((degrees * fraction).to_radians(), &axis),
            Self::Scale(by) => scale(Vec3::repeat(1.0).lerp(&by, fraction)),
        }
    }
}

/// The current matrix after the first `steps` calls. Its columns are a frame that each call moves along
/// the frame's own axes.
pub fn downwards(calls: &[MatrixCall], camera: &Camera, steps: f64) -> Mat4 {
    let factors = (0..).zip(calls).map(|(before, call)| call.matrix(camera, share(steps, before)));
    factors.product()
}

/// The product of the last `steps` calls, which move the object about axes that stand still.
pub fn upwards(calls: &[MatrixCall], camera: &Camera, steps: f64) -> Mat4 {
    let factors = (0..).zip(calls.iter().rev()).map(|(after, call)| call.matrix(camera, share(steps, after)));
    factors.fold(Mat4::identity(), |product, factor| factor * product)
}

/// How much is done of the call that has so many others ahead of it.
pub fn share(steps: f64, ahead: u32) -> f64 {
    (steps - f64::from(ahead)).clamp(0.0, 1.0)
}
