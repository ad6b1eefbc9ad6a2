//! The matrices that a program applies to a vertex, one by one. Reading and running both find these.

use super::Place;
use crate::pipeline::{Camera, Mat4, Projection, Vec3, Vec4};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Product {
    /// From left to right, so the last one acts first.
    pub factors: Vec<Factor>,
    /// Where they are multiplied together, if that is one line.
    pub place: Option<Place>,
    /// The w that a shader gives the vertex.
    pub w: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    pub role: Role,
    /// The call, the variable or the uniform.
    pub name: String,
    pub place: Option<Place>,
    /// As it acts on the vertex. Reading cannot always work it out.
    pub matrix: Option<Mat4>,
    pub flaw: Option<Flaw>,
}

/// What a matrix is for, with the arguments that made it where they are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Projection(Option<Projection>),
    LookAt(Option<Camera>),
    Translation,
    Rotation,
    Other,
}

/// What was seen to happen to a matrix on its way to the vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It is a uniform that was never given a value.
    NeverSent,
    /// It was never given a value to start from.
    Uninitialised,
    Transposed,
    /// It was multiplied by its neighbour entry by entry.
    Elementwise,
    /// It is multiplied in again in every frame.
    Repeated,
}

impl Factor {
    pub fn new(role: Role, name: impl Into<String>, place: Option<Place>, matrix: Option<Mat4>) -> Self {
        Self { role, name: name.into(), place, matrix, flaw: None }
    }

    pub fn is_projection(&self) -> bool {
        matches!(self.role, Role::Projection(_))
    }

    pub fn is_look_at(&self) -> bool {
        matches!(self.role, Role::LookAt(_))
    }

    pub fn is_identity(&self) -> bool {
        self.matrix.is_some_and(|matrix| is_close(&matrix, &Mat4::identity()))
    }
}

/// "gluLookAt (lab.py:12)".
impl std::fmt::Display for Factor {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}", self.name)?;
        self.place.iter().try_for_each(|place| write!(out, " ({place})"))
    }
}

/// Equal but for the rounding of a few operations in f32.
pub fn is_close(a: &Mat4, b: &Mat4) -> bool {
    let row_is_close = |row: usize| {
        (a.row(row) - b.row(row)).iter().all(|gap| gap.abs() <= 2e-5 * a.row(row).amax().max(1e-3))
    };
    (0..4).all(row_is_close)
}

/// Its last row is (0, 0, 0, 1).
pub fn is_affine(matrix: &Mat4) -> bool {
    (matrix.row(3).transpose() - Vec4::w()).iter().all(|gap| gap.abs() < 1e-5)
}

/// It only turns and moves.
pub fn is_rigid(matrix: &Mat4) -> bool {
    let turn = matrix.fixed_view::<3, 3>(0, 0).into_owned();
    let is_orthonormal = (turn * turn.transpose()).is_identity(1e-3);
    is_affine(matrix) && is_orthonormal && turn.determinant() > 0.0
}

/// Factors a matrix into a perspective P and an affine rest. P is the true one if the rest stretches all
/// directions alike.
pub fn split_perspective(matrix: &Mat4) -> Option<(Mat4, Mat4)> {
    let row = |index: usize| -> Vec3 { matrix.row(index).transpose().xyz() };
    let backwards = -row(3);
    let along = |index: usize| row(index).dot(&backwards) / backwards.norm_squared();
    let mut projection = Mat4::zeros();
    for axis in 0..2 {
        projection[(axis, axis)] = (row(axis) - backwards * along(axis)).norm() / backwards.norm();
        projection[(axis, 2)] = if along(axis).abs() < 1e-5 { 0.0 } else { along(axis) };
    }
    projection[(2, 2)] = along(2);
    projection[(2, 3)] = matrix[(2, 3)] + along(2) * matrix[(3, 3)];
    projection[(3, 2)] = -1.0;
    Some((projection, after_perspective(&projection, matrix)?))
}

/// The affine A for which the matrix is P · A, if there is one. P needs no inverse, as with near = 0.
pub fn after_perspective(projection: &Mat4, matrix: &Mat4) -> Option<Mat4> {
    let mut rest = Mat4::identity();
    let z = matrix.row(3) / projection[(3, 2)];
    rest.set_row(2, &z);
    for axis in 0..2 {
        rest.set_row(axis, &((matrix.row(axis) - z * projection[(axis, 2)]) / projection[(axis, axis)]));
    }
    is_close(matrix, &(projection * rest)).then_some(rest)
}
