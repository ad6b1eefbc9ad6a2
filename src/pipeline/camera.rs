//! Step 2, V: place the camera. View space is right-handed, and the camera looks down −z.

use nalgebra_glm as glm;

use super::placement::translate;
use super::spaces::mix;
use super::{Mat4, Vec3, from_rows};

/// The arguments of `gluLookAt`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub eye: Vec3,
    pub at: Vec3,
    pub up: Vec3,
}

/// The camera's own axes in the world: u to its right, v up and w backwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Basis {
    pub u: Vec3,
    pub v: Vec3,
    pub w: Vec3,
}

/// Below this sine of the angle between them, `up` counts as lying along the line of sight.
const PARALLEL: f64 = 1e-9;

/// Like GLU, this leaves a vector without a length at zero.
fn unit(vector: Vec3, shortest: f64) -> Vec3 {
    // Dividing by the largest entry first keeps the squares from overflowing.
    let largest = vector.amax();
    if largest > shortest { (vector / largest).normalize() } else { Vec3::zeros() }
}

impl Camera {
    /// Where OpenGL's camera is until a program moves it.
    const AT_ORIGIN: Self =
        Self { eye: Vec3::new(0.0, 0.0, 0.0), at: Vec3::new(0.0, 0.0, -1.0), up: Vec3::new(0.0, 1.0, 0.0) };

    /// The look-at that is nearest to any V: the columns of V⁻¹ are u, v, w and the eye.
    pub fn nearest_to(view_from_world: &Mat4) -> Self {
        let camera = view_from_world.try_inverse().map(|inverse| {
            let eye = inverse.column(3).xyz();
            Self { eye, at: eye - unit(inverse.column(2).xyz(), 0.0), up: unit(inverse.column(1).xyz(), 0.0) }
        });
        camera.filter(Self::has_basis).unwrap_or(Self::AT_ORIGIN)
    }

    /// An axis that does not exist is zero: all three when eye = at, u and v when up is along w.
    pub fn basis(&self) -> Basis {
        let w = unit(self.eye - self.at, 0.0);
        let u = unit(unit(self.up, 0.0).cross(&w), PARALLEL);
        let v = w.cross(&u);
        Basis { u, v, w }
    }

    pub fn has_basis(&self) -> bool {
        self.basis().u.norm() > 0.5
    }

    /// C, the camera's frame as a matrix. Its columns are u, v, w and the eye.
    #[rustfmt::skip]
    pub fn world_from_view(&self) -> Mat4 {
        let Basis { u, v, w } = self.basis();
        let eye = self.eye;
        from_rows([
            [u.x, v.x, w.x, eye.x],
            [u.y, v.y, w.y, eye.y],
            [u.z, v.z, w.z, eye.z],
            [0.0, 0.0, 0.0, 1.0  ],
        ])
    }

    /// V = C⁻¹, as `gluLookAt` builds it.
    #[rustfmt::skip]
    pub fn view_from_world(&self) -> Mat4 {
        let Basis { u, v, w } = self.basis();
        let eye = self.eye;
        from_rows([
            [u.x, u.y, u.z, -u.dot(&eye)],
            [v.x, v.y, v.z, -v.dot(&eye)],
            [w.x, w.y, w.z, -w.dot(&eye)],
            [0.0, 0.0, 0.0, 1.0         ],
        ])
    }

    /// Part of V as a rigid motion: the eye travels straight to the origin while the world turns about it.
    pub fn part_of_view(&self, fraction: f64) -> Mat4 {
        if fraction.fract() == 0.0 || !self.has_basis() {
            return mix(&Mat4::identity(), &self.view_from_world(), fraction);
        }
        let turn = glm::to_quat(&self.view_from_world());
        let shorter_way = if turn.w < 0.0 { -turn } else { turn };
        let angle = 2.0 * shorter_way.w.min(1.0).acos();
        let axis = shorter_way.imag().try_normalize(0.0).unwrap_or_else(Vec3::y);
        translate(self.eye * (1.0 - fraction)) * glm::rotation(angle * fraction, &axis) * translate(-self.eye)
    }

    /// How far the look-at point is from the eye.
    pub fn distance(&self) -> f64 {
        (self.eye - self.at).norm()
    }

    /// The world axis nearest to `up`: y in the lab, z in programs that stand on the xy plane.
    pub fn vertical(&self) -> Vec3 {
        let up = self.up.abs();
        if up.y >= up.amax() { Vec3::y() } else { Vec3::ith(up.imax(), 1.0) }
    }

    /// What the outside view draws upright. An up of −z belongs to a view from above, in a world with y up.
    pub fn upright(&self) -> Vec3 {
        let vertical = self.vertical();
        if vertical.dot(&self.up) < 0.0 { Vec3::y() } else { vertical }
    }

    /// The lab's keys 1 and 3: the eye circles the vertical through the look-at point.
    pub fn orbited(self, degrees: f64) -> Self {
        self.swung(degrees, self.vertical())
    }

    /// The lab's keys 2 and W.
    pub fn raised(self, by: f64) -> Self {
        self.with_eye(self.eye + self.vertical() * by)
    }

    /// The eye climbs over the look-at point, and stops a degree short of the poles.
    pub fn tilted(self, degrees: f64) -> Self {
        let w = self.basis().w;
        let elevation = w.dot(&self.vertical()).clamp(-1.0, 1.0).asin().to_degrees();
        let hinge = w.cross(&self.vertical()).try_normalize(PARALLEL).unwrap_or(-Vec3::x());
        self.swung((elevation + degrees).clamp(-89.0, 89.0) - elevation, hinge)
    }

    fn swung(self, degrees: f64, axis: Vec3) -> Self {
        self.with_eye(self.at + glm::rotate_vec3(&(self.eye - self.at), degrees.to_radians(), &axis))
    }

    /// Rounds away the error of repeated steps, so that ten presses of 0.1 make exactly 1.
    fn with_eye(self, eye: Vec3) -> Self {
        let places = 10f64.powf(11.0 - eye.amax().log10().floor());
        let rounded = eye.map(|value| (value * places).round() / places + 0.0);
        let finite = |eye: &Vec3| eye.iter().all(|value| value.is_finite());
        Self { eye: [rounded, eye].into_iter().find(finite).unwrap_or(self.eye), ..self }
    }
}
