//! What one frame of any OpenGL program draws. Drawing, picking, counting and diagnosis all start here.

pub mod clipping;
mod counts;
pub mod culling;
pub mod mesh;
mod object;
pub mod pixels;
mod place;
pub mod product;

#[cfg(test)]
pub mod tests;

pub use counts::ClipCounts;
pub use mesh::Mesh;
pub use object::{Fragments, Object, Style, instance_offset};
pub use place::{Place, Places};

use crate::pipeline::{
    Bounds, Camera, Chain, Depth, Lens, Mat4, MatchAspect, Morph, Perspective, Projection, Route, Vec2, Vec3,
    Vec4, Viewport, Window, is_singular, point,
};
use crate::support::numbers::{min_max, rounded};

/// The matrices are what counts. They need not be ones that a call could make.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub objects: Vec<Object>,
    /// V.
    pub view_from_world: Mat4,
    /// P, in the convention of `depth`.
    pub clip_from_view: Mat4,
    /// D.
    pub window_from_ndc: Mat4,
    pub window: Window,
    pub depth: Depth,
    pub calls: Calls,
    pub places: Places,
}

/// The arguments of the calls behind the matrices, as far as they are known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Calls {
    pub look_at: Option<Camera>,
    /// As the program makes it, whether or not OpenGL accepts it.
    pub projection: Option<Projection>,
    /// The oblique shear before that call.
    pub shear: Vec2,
    /// A second projection call, multiplied onto the first.
    pub stacked: Option<Projection>,
    /// Any other matrix that is multiplied onto those.
    pub multiplied: Option<Mat4>,
    /// `None` where the program leaves it as the whole window.
    pub viewport: Option<Viewport>,
    pub match_aspect: MatchAspect,
}

impl Frame {
    /// A matrix that no call gives is the identity, as in OpenGL, until its field is set.
    pub fn new(objects: Vec<Object>, window: Window, depth: Depth, calls: Calls) -> Self {
        let [view_from_world, clip_from_view, window_from_ndc] = [Mat4::identity(); 3];
        let places = Places::default();
        let mut frame =
            Self { objects, view_from_world, clip_from_view, window_from_ndc, window, depth, calls, places };
        frame.run_calls();
        frame
    }

    /// The frame after a change to its calls. A matrix with no known call stays as it is.
    pub fn with_calls(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut frame = self.clone();
        change(&mut frame);
        if let Some(projection) = &mut frame.calls.projection {
            frame.calls.match_aspect.apply(projection, &mut frame.calls.viewport, frame.window);
        }
        frame.run_calls();
        frame
    }

    /// Makes each matrix whose call is known.
    pub fn run_calls(&mut self) {
        for object in &mut self.objects {
            object.world_from_object =
                object.placement.map_or(object.world_from_object, |known| known.world_from_object());
        }
        self.view_from_world =
            self.calls.look_at.map_or(self.view_from_world, |known| known.view_from_world());
        if self.calls.projection.is_some() {
            self.clip_from_view = self.lens().clip_from_view();
        }
        self.window_from_ndc = self.depth.window_from_ndc(self.viewport(), self.window);
    }

    /// The look-at that made V, or else the nearest one.
    pub fn camera(&self) -> Camera {
        self.calls.look_at.unwrap_or_else(|| Camera::nearest_to(&self.view_from_world))
    }

    /// The call that made P, or else the nearest one.
    pub fn projection(&self) -> Projection {
        self.calls.projection.unwrap_or_else(|| self.lens().projection)
    }

    /// P as a product of factors.
    pub fn lens(&self) -> Lens {
        match self.calls.projection {
            Some(call) => {
                let lens = Lens::new(call, self.calls.shear, self.calls.stacked, self.depth);
                Lens { before: self.calls.multiplied.map_or(lens.before, |last| lens.before * last), ..lens }
            }
            None => Lens::of_matrix(&self.clip_from_view, self.depth),
        }
    }

    /// The volume is the box or the frustum that [`Lens::corners`] gives. A plain matrix may have another.
    pub fn has_usual_volume(&self) -> bool {
        let is_called =
            self.calls.projection.is_some() && self.calls.multiplied.is_none_or(|last| !is_singular(&last));
        is_called || self.lens().real_corners() == Some(8)
    }

    /// The viewport that OpenGL draws into.
    pub fn viewport(&self) -> Viewport {
        self.calls.viewport.unwrap_or(self.window.whole()).effective(self.window)
    }

    /// The way from an object's space to the window.
    pub fn chain(&self, world_from_object: Mat4) -> Chain {
        let Self { view_from_world, clip_from_view, window_from_ndc, .. } = *self;
        Chain { world_from_object, view_from_world, clip_from_view, window_from_ndc, lens: self.lens() }
    }

    /// The view volume as half-spaces in an object's space. With no camera, they keep nothing.
    pub fn volume_in(&self, world_from_object: &Mat4) -> [Vec4; 6] {
        if self.camera().has_basis() {
            self.chain(*world_from_object).half_spaces_in_object()
        } else {
            [-Vec4::w(); 6]
        }
    }

    /// The frame at a position between the spaces: see [`crate::pipeline::Space::position`].
    pub fn morph(&self, position: f64, route: Route) -> Morph {
        Morph::new(position, route, &self.camera(), &self.chain(Mat4::identity()), self.window)
    }

    /// The window coordinates, in the frame's convention, of a pixel counted from the lower left.
    pub fn window_coordinates(&self, pixel: Vec2) -> Vec2 {
        (self.depth.window_from_gl_window(self.window) * point(pixel.push(0.0))).xy()
    }

    /// The corners of every object's box, in the world.
    pub fn corners(&self) -> Vec<Vec3> {
        self.objects.iter().flat_map(Object::corners_in_world).collect()
    }

    /// The nearest and the farthest distance of those corners, along the line of sight.
    pub fn distances(&self) -> [f64; 2] {
        let eye = self.camera().eye;
        let backwards = self.view_from_world.row(2).transpose().xyz();
        min_max(self.corners().iter().map(|corner| (eye - corner).dot(&backwards)))
    }

    /// Points a sound perspective camera at the objects, whatever their size and place.
    pub fn fit_camera(&mut self) {
        let Some(bounds) = Bounds::around(self.corners()).filter(|bounds| bounds.size().norm().is_finite())
        else {
            return;
        };
        let radius = Some(bounds.size().norm() / 2.0).filter(|radius| radius.is_normal()).unwrap_or(1.0);
        let aspect = self.viewport().aspect().unwrap_or(1.0);
        let lens = Perspective { fovy_degrees: 40.0, aspect, near: 0.0, far: 0.0 };
        let distance = radius / (lens.slope() * aspect.min(1.0)).atan().sin();
        // Numbers that a student could type: three digits of the objects' size.
        let unit = 10f64.powf(radius.log10().floor() - 2.0);
        let round = |position: Vec3| position.map(|value| rounded((value / unit).round() * unit, 15) + 0.0);
        let eye = bounds.centre() + Vec3::new(0.5, 0.35, 0.8).normalize() * distance;
        let near = rounded((distance - radius) * 0.7, 2);
        let far = rounded((distance + radius) * 1.1, 2);
        self.calls = Calls {
            look_at: Some(Camera { eye: round(eye), at: round(bounds.centre()), up: Vec3::y() }),
            projection: Some(Projection::Perspective(Perspective { near, far, ..lens })),
            shear: Vec2::zeros(),
            stacked: None,
            multiplied: None,
            ..self.calls
        };
    }
}
