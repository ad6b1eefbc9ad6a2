//! From a call's numbers to its matrix, and from matrices back to the scene's terms.

use nalgebra_glm as glm;

use super::{Call, Number, Op, PERSPECTIVE};
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::projection::{frustum, shear};
use crate::pipeline::{
    Camera, Convention, Depth, Kind, Lens, Mat4, Perspective, Projection, Vec2, Vec3, Volume,
};
use crate::support::numbers::rounded;

pub fn camera_from(values: &[f64]) -> Camera {
    let vector = |at: usize| Vec3::from_fn(|axis, _| values.get(at + axis).copied().unwrap_or_default());
    Camera { eye: vector(0), at: vector(3), up: vector(6) }
}

pub fn camera_values(camera: &Camera) -> Vec<f64> {
    [camera.eye, camera.at, camera.up].iter().flatten().copied().collect()
}

pub fn projection_from(kind: Kind, values: &[f64]) -> Projection {
    let value = |slot: usize| values.get(slot).copied().unwrap_or_default() + 0.0;
    match kind {
        Kind::Ortho => Projection::Ortho(Volume::new(std::array::from_fn(value))),
        Kind::Frustum => Projection::Frustum(Volume::new(std::array::from_fn(value))),
        Kind::Perspective => {
            let [fovy_degrees, aspect, near, far] = std::array::from_fn(value);
            Projection::Perspective(Perspective { fovy_degrees, aspect, near, far })
        }
    }
}

/// A projection call's numbers in the scene's units.
pub fn projection_values(call: &Call) -> Vec<Option<f64>> {
    let mut values: Vec<Option<f64>> = (0..call.op.size()).map(|slot| call.value(slot)).collect();
    if call.op == PERSPECTIVE
        && call.in_radians
        && let Some(fovy) = call.arguments[0].number
    {
        // tan(fovy / 2) repeats every 360°, so this angle gives the program's own matrix.
        let is_meant = fovy.is_radians || fovy.value.abs() <= std::f64::consts::PI;
        let degrees = fovy.value.to_degrees();
        let degrees = rounded(if is_meant { degrees } else { degrees.rem_euclid(360.0) }, 13);
        values[0] = degrees.is_finite().then_some(degrees);
    }
    values
}

/// The projection that a call makes, if all its numbers are known.
pub fn known_projection(call: &Call) -> Option<Projection> {
    let Op::Project(kind) = call.op else { return None };
    Some(projection_from(kind, &projection_values(call).into_iter().collect::<Option<Vec<f64>>>()?))
}

/// The matrix of a call that is no projection, if all its numbers are known.
pub fn matrix_of(call: &Call) -> Option<Mat4> {
    let values = call.values().filter(|_| !call.has("+lh"))?;
    let vector = camera_from(&values).eye;
    let matrix = match call.op {
        Op::LookAt => camera_from(&values).view_from_world(),
        Op::Translate => translate(vector),
        Op::Scale => scale(vector),
        Op::Rotate if call.in_radians => glm::rotation(values[3], &vector),
        Op::Rotate => glm::rotation(values[3].to_radians(), &vector),
        Op::Literal => Mat4::from_column_slice(&values),
        _ => return None,
    };
    let matrix = if call.is_transposed { matrix.transpose() } else { matrix };
    if call.is_inverted { matrix.try_inverse() } else { Some(matrix) }
}

/// The matrix of any call, with a projection's as OpenGL would make it.
pub fn gl_matrix_of(call: &Call) -> Option<Mat4> {
    let Some(projection) = known_projection(call) else { return matrix_of(call) };
    let matrix = Lens::new(projection, Vec2::zeros(), None, Depth::default()).clip_from_view();
    Some(if call.is_transposed { matrix.transpose() } else { matrix })
}

pub fn product_of(calls: &[Call]) -> Option<Mat4> {
    calls.iter().try_fold(Mat4::identity(), |product, call| Some(product * matrix_of(call)?))
}

pub fn is_close(a: &Mat4, b: &Mat4) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-6 * a.abs().max(b.abs()) + 1e-12)
}

/// The `glFrustum` whose matrix is the one that is written out, if there is one.
pub fn as_frustum(call: &Call) -> Option<Call> {
    let m = matrix_of(call)?;
    let [near, far] = [-1.0, 1.0].map(|ndc_z| m[(2, 3)] / (m[(2, 2)] + ndc_z));
    let side = |axis: usize, ndc: f64| near * (m[(axis, 2)] + ndc) / m[(axis, axis)];
    let values =
        [side(0, -1.0), side(0, 1.0), side(1, -1.0), side(1, 1.0), near, far].map(|value| rounded(value, 12));
    let is_same = near > 0.0 && far > 0.0 && is_close(&frustum(Volume::new(values)), &m);
    let frustum = Call::bare(Op::Project(Kind::Frustum), values.map(Number::real), call.span);
    is_same.then_some(Call { storage: call.storage, flaw: call.flaw, ..frustum })
}

pub fn shear_of(call: &Call) -> Option<Vec2> {
    let matrix = matrix_of(call).filter(|_| call.op == Op::Literal)?;
    let per_unit = Vec2::new(-matrix[(0, 2)] + 0.0, -matrix[(1, 2)] + 0.0);
    (per_unit != Vec2::zeros() && matrix == shear(per_unit)).then_some(per_unit)
}

/// The look-at that builds this view, if it only turns and moves. It looks at the point of its line
/// of sight that is nearest to the origin.
pub fn camera_of(view: &Mat4) -> Option<Camera> {
    let turn = view.fixed_view::<3, 3>(0, 0).into_owned();
    let is_rigid = (turn * turn.transpose() - glm::DMat3::identity()).amax() < 1e-6
        && turn.determinant() > 0.0
        && view.row(3) == Mat4::identity().row(3);
    let eye = -turn.transpose() * view.column(3).xyz();
    let up = turn.row(1).transpose();
    let back = turn.row(2).transpose();
    let distance = Some(eye.dot(&back)).filter(|distance| *distance > 1e-3 * eye.norm()).unwrap_or(1.0);
    let epsilon = 1e-12 * eye.amax().max(1.0);
    let snap =
        |v: Vec3, epsilon: f64| v.map(|value| if value.abs() < epsilon { 0.0 } else { rounded(value, 13) });
    let camera =
        Camera { eye: snap(eye, epsilon), at: snap(eye - back * distance, epsilon), up: snap(up, 1e-12) };
    let upright = Camera { up: Vec3::y(), ..camera };
    let is_upright = (upright.basis().v - up).amax() < 1e-9;
    let is_finite = eye.iter().all(|value| value.is_finite());
    (is_rigid && is_finite).then_some(if is_upright { upright } else { camera })
}

/// The matrix to the left of OpenGL's projection that gives this convention's.
pub fn convention_matrix(projection: Projection, depth: Depth) -> Mat4 {
    let lens = Lens::new(projection, Vec2::zeros(), None, depth);
    let mut endless = Mat4::identity();
    let volume = lens.projection.volume();
    if lens.is_endless() && volume.far != 0.0 {
        // These two turn the third row into its limit, (0, 0, −1, −2·near).
        endless[(2, 2)] = (volume.far - volume.near) / volume.far;
        endless[(2, 3)] = -volume.near / volume.far;
    }
    depth.clip_from_gl_clip() * endless
}

/// The convention that a matrix to the left of the projection stands for.
pub fn convention_of(projection: Projection, outer: &Mat4) -> Option<Depth> {
    let conventions = [Convention::OpenGl, Convention::Direct3d, Convention::Vulkan];
    let flags = [(false, false), (true, false), (false, true), (true, true)];
    let mut all = flags.into_iter().flat_map(|(reversed, infinite_far)| {
        conventions.map(|convention| Depth { convention, reversed, infinite_far, ..Depth::default() })
    });
    all.find(|depth| is_close(&convention_matrix(projection, *depth), outer))
}
