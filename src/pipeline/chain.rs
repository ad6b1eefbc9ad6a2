//! The four matrices together: a point's way to its pixel, and a pixel's way back.

use super::clipping::half_spaces;
use super::{Lens, Mat4, Plane, Vec2, Vec3, Vec4, divide, point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chain {
    /// M.
    pub world_from_object: Mat4,
    /// V.
    pub view_from_world: Mat4,
    /// P.
    pub clip_from_view: Mat4,
    /// D.
    pub window_from_ndc: Mat4,
    /// P as a product of factors.
    pub lens: Lens,
}

/// One point in every space. NDC and window coordinates do not exist where w = 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    pub object: Vec4,
    pub world: Vec4,
    pub view: Vec4,
    pub clip: Vec4,
    pub ndc: Option<Vec3>,
    pub window: Option<Vec3>,
    /// The planes whose inequality fails.
    pub clipped_by: Vec<Plane>,
}

impl Trace {
    pub fn is_inside(&self) -> bool {
        self.clipped_by.is_empty() && self.ndc.is_some()
    }
}

impl Chain {
    /// The modelview matrix, V · M.
    pub fn view_from_object(&self) -> Mat4 {
        self.view_from_world * self.world_from_object
    }

    /// P · V · M.
    pub fn clip_from_object(&self) -> Mat4 {
        self.clip_from_view * self.view_from_object()
    }

    /// P · V · M in OpenGL's convention, for questions that are the same in all of them.
    pub fn gl_clip_from_object(&self) -> Mat4 {
        self.lens.gl_clip_from_view() * self.view_from_object()
    }

    /// The view volume in object space, in the order of [`Plane::ALL`].
    pub fn half_spaces_in_object(&self) -> [Vec4; 6] {
        half_spaces(&self.gl_clip_from_object())
    }

    /// Takes a point of the object through every step.
    pub fn trace(&self, position: Vec3) -> Trace {
        let object = point(position);
        let world = self.world_from_object * object;
        let view = self.view_from_world * world;
        let clip = self.clip_from_view * view;
        let ndc = divide(clip);
        let window = ndc.and_then(|ndc| divide(self.window_from_ndc * point(ndc)));
        let fails = |plane: &Plane| !plane.limit(&self.lens.depth).keeps(clip);
        let clipped_by = Plane::ALL.into_iter().filter(fails).collect();
        Trace { object, world, view, clip, ndc, window, clipped_by }
    }

    /// `gluUnProject`: the point of the object at a pixel and a stored depth, if every step can be undone.
    pub fn unproject(&self, window: Vec3) -> Option<Vec3> {
        let ndc = self.window_from_ndc.try_inverse()? * point(window);
        let view = divide(self.clip_from_view.try_inverse()? * ndc)?;
        divide(self.view_from_object().try_inverse()? * point(view))
    }

    /// A pixel has lost its depth, so it stands for a ray. These are the ray's points on the near
    /// plane and at the distance `far`, in object space.
    pub fn ray(&self, pixel: Vec2) -> Option<[Vec3; 2]> {
        let volume = self.lens.projection.volume();
        let curve = super::depth::DepthCurve::of(&Lens { before: Mat4::identity(), ..self.lens });
        let end = |distance: f64| self.unproject(pixel.push(curve.stored_at(distance)?));
        Some([end(volume.near)?, end(volume.far)?])
    }
}
