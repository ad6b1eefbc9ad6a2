//! Clipping. It happens in clip space, before the division by w, where every test is linear.

use super::{Bounds, Depth, Mat4, Vec3, Vec4, point};

/// A face of the view volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Plane {
    Left,
    Right,
    Bottom,
    Top,
    Near,
    Far,
}

/// One inequality of the clip test: `clip[axis] ≥ times_w · w` if `is_lower`, and `≤` if not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub axis: usize,
    pub is_lower: bool,
    pub times_w: f64,
}

impl Plane {
    /// In the order of `glFrustum`'s arguments and of [`super::BOX_FACES`].
    pub const ALL: [Self; 6] = [Self::Left, Self::Right, Self::Bottom, Self::Top, Self::Near, Self::Far];

    pub fn name(self) -> &'static str {
        ["left", "right", "bottom", "top", "near", "far"][self as usize]
    }

    /// In OpenGL the six limits read −w ≤ x, y, z ≤ w.
    pub fn limit(self, depth: &Depth) -> Limit {
        let axis = self as usize / 2;
        let ends = [[-1.0, 1.0], [-depth.ndc_top(), depth.ndc_top()], depth.ndc_z()][axis];
        let own = ends[self as usize % 2];
        let opposite = ends[1 - self as usize % 2];
        Limit { axis, is_lower: own < opposite, times_w: own }
    }
}

impl Limit {
    /// The limit as a half-space: it keeps the points whose dot product with this is not negative.
    pub fn half_space(&self) -> Vec4 {
        let above = Vec4::ith(self.axis, 1.0) - Vec4::w() * self.times_w;
        if self.is_lower { above } else { -above }
    }

    /// A point on the plane is kept, also when rounding has put it a hair outside.
    pub fn keeps(&self, clip: Vec4) -> bool {
        self.half_space().dot(&clip) >= -1e-14 * clip.w.abs()
    }
}

/// The six half-spaces of OpenGL's clip test, carried back into the space that `gl_clip_from_space`
/// starts in. They are in the order of [`Plane::ALL`].
pub fn half_spaces(gl_clip_from_space: &Mat4) -> [Vec4; 6] {
    Plane::ALL.map(|plane| gl_clip_from_space.transpose() * plane.limit(&Depth::default()).half_space())
}

/// The part of a segment inside all the half-spaces (Liang and Barsky).
pub fn clip_segment(ends: [Vec4; 2], half_spaces: &[Vec4]) -> Option<[Vec4; 2]> {
    let [mut a, mut b] = ends;
    for half_space in half_spaces {
        let at_a = half_space.dot(&a);
        let at_b = half_space.dot(&b);
        match (at_a >= 0.0, at_b >= 0.0) {
            (true, true) => {}
            (true, false) => b = a.lerp(&b, at_a / (at_a - at_b)),
            (false, true) => a = b.lerp(&a, at_b / (at_b - at_a)),
            (false, false) => return None,
        }
    }
    Some([a, b])
}

/// The part of a convex polygon inside all the half-spaces (Sutherland and Hodgman).
/// Where an edge crosses a plane, it gains a new vertex.
pub fn clip_polygon(polygon: &[Vec4], half_spaces: &[Vec4]) -> Vec<Vec4> {
    let mut kept = polygon.to_vec();
    for half_space in half_spaces {
        let before = std::mem::take(&mut kept);
        for (a, b) in before.iter().zip(before.iter().cycle().skip(1)) {
            let at_a = half_space.dot(a);
            let at_b = half_space.dot(b);
            if at_a >= 0.0 {
                kept.push(*a);
            }
            if at_a * at_b < 0.0 {
                kept.push(a.lerp(b, at_a / (at_a - at_b)));
            }
        }
    }
    kept
}

/// The face that each half-space gives the volume, as far as it lies within a box. This needs no
/// corners, so it serves a volume that is endless or empty. A face that is not there has no corners.
pub fn faces(half_spaces: &[Vec4; 6], within: &Bounds) -> [Vec<Vec4>; 6] {
    let walls = (0..3).flat_map(|axis| {
        let along = Vec3::ith(axis, 1.0);
        [along.push(-within.min[axis]), (-along).push(within.max[axis])]
    });
    std::array::from_fn(|own| {
        let plane = half_spaces[own] / half_spaces[own].xyz().norm();
        let normal = plane.xyz();
        let middle = within.centre() - normal * plane.dot(&point(within.centre()));
        let across = normal.cross(&Vec3::ith(normal.iamin(), 1.0)).normalize() * within.size().norm();
        let square = [across, normal.cross(&across), -across, -normal.cross(&across)];
        let others = (0..6).filter(|other| *other != own).map(|other| half_spaces[other]);
        clip_polygon(
            &square.map(|to| point(middle + to)),
            &others.chain(walls.clone()).collect::<Vec<Vec4>>(),
        )
    })
}
