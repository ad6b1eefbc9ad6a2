//! One thing that a frame draws: a mesh and its M.

use std::sync::Arc;

use super::{Mesh, Place};
use crate::pipeline::spaces::mix;
use crate::pipeline::{Bounds, Mat4, Placement, Space, Vec3, point};

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub mesh: Arc<Mesh>,
    /// How many instances stand along x, y and −z, one unit apart. Only a cube has more than one.
    pub instances: [u32; 3],
    pub style: Style,
    /// M.
    pub world_from_object: Mat4,
    /// The arguments of the calls behind M, if they are known.
    pub placement: Option<Placement>,
    /// Red, green and blue for all of it, in place of the mesh's own colours.
    pub colour: Option<[f32; 3]>,
    pub fragments: Fragments,
    /// The line that draws it.
    pub place: Option<Place>,
}

/// What OpenGL's state does to the part of an object that is in the view volume.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fragments {
    #[default]
    DepthTested,
    /// Without the depth test, it covers what was drawn before and is covered by what comes after.
    Untested,
    /// Culling, stale depths or a matrix of zeros leave nothing of it.
    Rejected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Solid,
    Wire,
    /// White one-pixel edges and the three axes on black, without smoothing.
    Lab,
}

/// Where instance (i, j, k) stands, relative to the first.
pub fn instance_offset([i, j, k]: [u32; 3]) -> Vec3 {
    Vec3::new(f64::from(i), f64::from(j), -f64::from(k))
}

impl Object {
    pub fn new(mesh: Arc<Mesh>, style: Style, world_from_object: Mat4) -> Self {
        Self {
            mesh,
            instances: [1; 3],
            style,
            world_from_object,
            placement: None,
            colour: None,
            fragments: Fragments::DepthTested,
            place: None,
        }
    }

    /// Its triangles are drawn, and not its edges.
    pub fn is_filled(&self) -> bool {
        self.style == Style::Solid || self.style == Style::Lab && self.mesh.is_filled
    }

    pub fn instance_count(&self) -> u64 {
        self.instances.into_iter().map(u64::from).product()
    }

    /// The offset of every instance.
    pub fn offsets(&self) -> impl Iterator<Item = Vec3> {
        let [across, up, deep] = self.instances;
        (0..deep).flat_map(move |k| {
            (0..up).flat_map(move |j| (0..across).map(move |i| instance_offset([i, j, k])))
        })
    }

    /// The box around all instances, in object space.
    pub fn bounds(&self) -> Bounds {
        let last = instance_offset(self.instances.map(|count| count.saturating_sub(1)));
        let Bounds { min, max } = self.mesh.bounds;
        Bounds { min: min + last.inf(&Vec3::zeros()), max: max + last.sup(&Vec3::zeros()) }
    }

    pub fn corners_in_world(&self) -> [Vec3; 8] {
        self.bounds().corners().map(|corner| (self.world_from_object * point(corner)).xyz())
    }

    /// How much M stretches each of the object's axes.
    pub fn scale(&self) -> Vec3 {
        let of_matrix = || Vec3::from_fn(|axis, _| self.world_from_object.column(axis).norm());
        self.placement.map_or_else(of_matrix, |known| known.scale)
    }

    /// As much of M as has been applied at a position between the spaces.
    pub fn partial_model_matrix(&self, position: f64) -> Mat4 {
        let fraction = Space::World.reached(position);
        match self.placement {
            Some(known) => known.part(fraction).world_from_object(),
            None => mix(&Mat4::identity(), &self.world_from_object, fraction),
        }
    }
}
