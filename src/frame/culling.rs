//! Culling: the program skips whatever has its bounding sphere wholly outside one of the six planes.

use super::{ClipCounts, Frame, Object};
use crate::pipeline::{Mat4, Vec3, Vec4, point};

/// In the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    pub centre: Vec3,
    pub radius: f64,
}

/// Counts cubes, or whole meshes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CullCounts {
    pub culled: u64,
    /// Kept, and at least partly inside the volume.
    pub visible: u64,
    /// Kept, though clipping will leave nothing of it.
    pub invisible: u64,
}

/// Row 4 ± row i of P·V, scaled so that a dot product with a point is a distance.
pub fn planes(frame: &Frame) -> [Vec4; 6] {
    frame.volume_in(&Mat4::identity()).map(|plane| plane / plane.xyz().norm().max(1e-150))
}

impl Sphere {
    /// Around the box of the instance at each offset.
    pub fn around(object: &Object) -> impl Fn(Vec3) -> Self {
        let bounds = object.mesh.bounds;
        let in_world = |position: Vec3| (object.world_from_object * point(position)).xyz();
        let reaches = bounds.corners().map(|corner| (in_world(corner) - in_world(bounds.centre())).norm());
        let radius = reaches.into_iter().fold(0.0, f64::max);
        move |offset| Self { centre: in_world(bounds.centre() + offset), radius }
    }

    pub fn is_culled(&self, planes: &[Vec4; 6]) -> bool {
        planes.iter().any(|plane| plane.dot(&point(self.centre)) < -self.radius)
    }
}

impl CullCounts {
    /// `clipped` are the counts of the same frame.
    pub fn of(frame: &Frame, clipped: &ClipCounts) -> Self {
        let planes = planes(frame);
        let spheres = frame.objects.iter().flat_map(|object| object.offsets().map(Sphere::around(object)));
        let culled = spheres.filter(|sphere| sphere.is_culled(&planes)).count() as u64;
        let touched = clipped.objects.iter().zip(&frame.objects);
        let visible: u64 = touched.map(|(clip, object)| clip.touched.min(object.instance_count())).sum();
        let all: u64 = frame.objects.iter().map(Object::instance_count).sum();
        Self { culled, visible, invisible: all.saturating_sub(culled + visible) }
    }
}
