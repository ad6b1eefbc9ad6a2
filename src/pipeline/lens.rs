//! Everything that goes into P, and the view volume that results.

use super::projection::{frustum_to_cuboid, shear};
use super::{
    Bounds, Depth, Kind, Mat4, Projection, Vec2, Vec3, Vec4, Volume, direction, divide, inverse_or_identity,
    is_singular, point,
};

/// P = convention · projection · before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    /// The call that takes effect: see [`Projection::effective`].
    pub projection: Projection,
    /// What acts on a vertex before the projection: an oblique shear, a second projection call, a
    /// flattening, or whatever sets a plain matrix apart from the nearest call. Usually the identity.
    pub before: Mat4,
    pub depth: Depth,
}

impl Lens {
    pub fn new(
        projection: Projection,
        shear_per_unit: Vec2,
        stacked: Option<Projection>,
        depth: Depth,
    ) -> Self {
        let second = stacked.map_or(Mat4::identity(), |call| call.clip_from_view());
        Self { projection: projection.effective(), before: shear(shear_per_unit) * second, depth }
    }

    /// Factors any P. The call is the one whose planes cross those of P on the picture's middle lines.
    pub fn of_matrix(clip_from_view: &Mat4, depth: Depth) -> Self {
        let gl_clip_from_view = inverse_or_identity(&depth.clip_from_gl_clip()) * clip_from_view;
        let view_from_ndc = inverse_or_identity(&gl_clip_from_view);
        let in_view = |x: f64, y: f64, z: f64| divide(view_from_ndc * Vec4::new(x, y, z, 1.0));
        let on_near = |x: f64, y: f64| in_view(x, y, -1.0).unwrap_or_default();
        let near = -on_near(0.0, 0.0).z;
        let far = in_view(0.0, 0.0, 1.0).map_or(near * 100.0, |point| -point.z);
        let volume = Volume::new([
            on_near(-1.0, 0.0).x,
            on_near(1.0, 0.0).x,
            on_near(0.0, -1.0).y,
            on_near(0.0, 1.0).y,
            near,
            far,
        ]);
        let is_affine = gl_clip_from_view.row(3).transpose().xyz() == Vec3::zeros();
        let call = if is_affine { Projection::Ortho(volume) } else { Projection::Frustum(volume) };
        let plain = Self::new(call, Vec2::zeros(), None, depth);
        Self { before: inverse_or_identity(&plain.gl_clip_from_view()) * gl_clip_from_view, ..plain }
    }

    pub fn is_perspective(&self) -> bool {
        self.projection.kind() != Kind::Ortho
    }

    /// A parallel projection has no limit as far grows, so it keeps its far plane.
    pub fn is_endless(&self) -> bool {
        self.depth.infinite_far && self.is_perspective()
    }

    /// P in OpenGL's convention, whichever is chosen. Every convention keeps the same points.
    pub fn gl_clip_from_view(&self) -> Mat4 {
        let mut matrix = self.projection.clip_from_view();
        if self.is_endless() {
            // The limit of the third row as far → ∞.
            matrix[(2, 2)] = -1.0;
            matrix[(2, 3)] = -2.0 * self.projection.volume().near;
        }
        matrix * self.before
    }

    /// P in the chosen convention.
    pub fn clip_from_view(&self) -> Mat4 {
        self.depth.clip_from_gl_clip() * self.gl_clip_from_view()
    }

    /// The part of P that makes the volume a box. It is divided by near, so that w = 1 on the near
    /// plane. There is no such box unless both planes are in front of the eye.
    pub fn cuboid_from_view(&self) -> Option<Mat4> {
        let volume = self.projection.volume();
        if !self.is_perspective() {
            return Some(self.before);
        }
        (volume.near > 0.0 && volume.far > 0.0)
            .then(|| frustum_to_cuboid(volume.near, volume.far) / volume.near * self.before)
    }

    /// The corners of the picture at a distance in view space: lower left, lower right, upper
    /// left, upper right.
    pub fn section(&self, distance: f64) -> [Vec4; 4] {
        let sides = self.projection.section(distance);
        let undo = inverse_or_identity(&self.before);
        [
            (sides.left, sides.bottom),
            (sides.right, sides.bottom),
            (sides.left, sides.top),
            (sides.right, sides.top),
        ]
        .map(|(x, y)| undo * point(Vec3::new(x, y, -distance)))
        .map(|corner| if corner.w > 0.0 { corner / corner.w } else { corner })
    }

    /// The volume's corners in view space between `near` and `far`. Bits 0, 1 and 2 of a corner's
    /// number choose right, top and far.
    pub fn corners(&self) -> [Vec4; 8] {
        let volume = self.projection.volume();
        let faces = [self.section(volume.near), self.section(volume.far)];
        std::array::from_fn(|corner| faces[corner / 4][corner % 4])
    }

    /// How many corners of the canonical cube come from a point of view space. With 8 the volume is a
    /// box or a frustum, with 0 it is empty, and otherwise it is endless. `None` if P has no inverse.
    pub fn real_corners(&self) -> Option<usize> {
        let matrix = self.gl_clip_from_view();
        let view_from_ndc = matrix.try_inverse().filter(|_| !is_singular(&matrix))?;
        let cube = Bounds { min: Vec3::repeat(-1.0), max: Vec3::repeat(1.0) };
        let corners = cube.corners().map(|corner| view_from_ndc * point(corner));
        Some(corners.iter().filter(|corner| corner.w > 1e-9 * corner.xyz().amax()).count())
    }

    /// As [`Self::corners`], but the far corners of an endless volume are points at infinity.
    pub fn true_corners(&self) -> [Vec4; 8] {
        let mut corners = self.corners();
        if self.is_endless() {
            for corner in &mut corners[4..] {
                *corner = direction(corner.xyz());
            }
        }
        corners
    }
}
