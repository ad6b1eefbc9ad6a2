//! The course's maths, in f64. Vectors are columns, and matrices are written here row by row.
//!
//! ```text
//! object -M-> world -V-> view -P-> clip -(÷w)-> NDC -D-> window
//! ```
//!
//! Names carry their spaces, so a product reads from right to left:
//! `clip_from_view * view_from_world`. Start with [`Chain`].

pub mod camera;
pub mod chain;
pub mod clipping;
pub mod depth;
pub mod flattening;
pub mod lens;
pub mod lines;
pub mod optics;
pub mod order;
pub mod pixels;
pub mod placement;
pub mod projection;
pub mod spaces;
pub mod viewport;

#[cfg(test)]
mod tests;

pub use camera::Camera;
pub use chain::{Chain, Trace};
pub use clipping::Plane;
pub use depth::{Convention, Depth, DepthBuffer};
pub use lens::Lens;
pub use nalgebra_glm::{DMat4 as Mat4, DVec2 as Vec2, DVec3 as Vec3, DVec4 as Vec4};
pub use placement::Placement;
pub use projection::{Kind, Perspective, Projection, Volume};
pub use spaces::{Morph, Route, Space};
pub use viewport::{MatchAspect, Viewport, Window};

/// A matrix from its rows, as it stands on a slide.
pub fn from_rows(rows: [[f64; 4]; 4]) -> Mat4 {
    Mat4::from(rows).transpose()
}

/// The rows of a matrix.
pub fn rows(matrix: &Mat4) -> [[f64; 4]; 4] {
    matrix.transpose().into()
}

/// For drawing something rather than nothing where a matrix has no inverse.
pub fn inverse_or_identity(matrix: &Mat4) -> Mat4 {
    matrix.try_inverse().unwrap_or_else(Mat4::identity)
}

/// It has no inverse, or none that rounding would leave any digits of.
pub fn is_singular(matrix: &Mat4) -> bool {
    let mut balanced = *matrix;
    balanced.row_iter_mut().for_each(|mut row| row /= row.amax().max(f64::MIN_POSITIVE));
    balanced.column_iter_mut().for_each(|mut column| column /= column.amax().max(f64::MIN_POSITIVE));
    balanced.determinant().abs() < 1e-12
}

/// The homogeneous form of a point: w = 1.
pub fn point(position: Vec3) -> Vec4 {
    position.push(1.0)
}

/// The homogeneous form of a direction, a point at infinity: w = 0.
pub fn direction(vector: Vec3) -> Vec4 {
    vector.push(0.0)
}

/// The division by w. There is no result at w = 0, or where the numbers overflow.
pub fn divide(homogeneous: Vec4) -> Option<Vec3> {
    let divided = homogeneous.xyz() / homogeneous.w;
    divided.iter().all(|value| value.is_finite()).then_some(divided)
}

/// The value a fraction of the way from `from` to `to`.
pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

/// The twelve edges of a box whose corners are numbered as in [`Bounds::corners`]:
/// four along x, four along y, four along z.
#[rustfmt::skip]
pub const BOX_EDGES: [[usize; 2]; 12] = [
    [0, 1], [2, 3], [4, 5], [6, 7],
    [0, 2], [1, 3], [4, 6], [5, 7],
    [0, 4], [1, 5], [2, 6], [3, 7],
];

/// The six faces of such a box, anticlockwise from outside: −x, +x, −y, +y, −z, +z.
pub const BOX_FACES: [[usize; 4]; 6] =
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

impl Bounds {
    /// The smallest box around the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Option<Self> {
        points
            .into_iter()
            .map(|p| Self { min: p, max: p })
            .reduce(|a, b| Self { min: a.min.inf(&b.min), max: a.max.sup(&b.max) })
    }

    pub fn centre(&self) -> Vec3 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> Vec3 {
        self.max - self.min
    }

    /// Bits 0, 1 and 2 of a corner's number choose the upper end of x, y and z.
    pub fn corners(&self) -> [Vec3; 8] {
        std::array::from_fn(|corner| {
            Vec3::from_fn(|axis, _| if corner >> axis & 1 == 1 { self.max[axis] } else { self.min[axis] })
        })
    }
}
