//! The object: its shape, its style and its place in the world.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Mesh, shapes};
use crate::pipeline::{Bounds, Placement, Vec3};

pub const MOST_CUBES: u64 = 1_000_000;

/// How far apart the two surfaces of [`Shape::Sheets`] are.
pub const SHEET_GAP: f64 = 0.01;

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub shape: Shape,
    /// An OBJ file, which takes the place of the shape.
    pub file: Option<ModelFile>,
    /// The cubes along x, y and z of the cube array.
    pub count: [u32; 3],
    pub style: Style,
    pub placement: Placement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    CubeArray,
    Cube,
    Triangle,
    House,
    Railway,
    /// Two chequered floors: the left one interpolated with perspective, the right one linearly on screen.
    Floors,
    /// Two nearly coincident surfaces.
    Sheets,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Solid,
    Wire,
    /// White one-pixel edges and the three axes on black, without smoothing.
    Lab,
}

#[derive(Clone, Debug)]
pub struct ModelFile {
    /// Absolute. Where it is empty, the model came from standard input.
    pub path: PathBuf,
    pub mesh: Arc<Mesh>,
}

impl PartialEq for ModelFile {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && Arc::ptr_eq(&self.mesh, &other.mesh)
    }
}

impl Default for Model {
    fn default() -> Self {
        Self {
            shape: Shape::CubeArray,
            file: None,
            count: [5; 3],
            style: Style::Solid,
            placement: Placement::default(),
        }
    }
}

impl Model {
    /// The built-in shape, unless a file takes its place.
    pub fn built_in(&self) -> Option<Shape> {
        self.file.is_none().then_some(self.shape)
    }

    /// One copy of the model: for the cube array, the cube at (0, 0, −1).
    pub fn mesh(&self) -> &Arc<Mesh> {
        self.file.as_ref().map_or_else(|| shapes::mesh(self.shape), |file| &file.mesh)
    }

    /// How many copies of the mesh stand along x, y and z.
    pub fn copies(&self) -> [u32; 3] {
        if self.built_in() == Some(Shape::CubeArray) { self.count } else { [1; 3] }
    }

    pub fn copy_count(&self) -> u64 {
        self.copies().into_iter().map(u64::from).product()
    }

    /// Where copy (i, j, k) stands, relative to the first.
    pub fn copy_offset([i, j, k]: [u32; 3]) -> Vec3 {
        Vec3::new(f64::from(i), f64::from(j), -f64::from(k))
    }

    /// The box around a block of copies, from `first` to `last` inclusive, in object space.
    pub fn block_bounds(&self, first: [u32; 3], last: [u32; 3]) -> Bounds {
        let one = self.mesh().bounds;
        let a = Self::copy_offset(first);
        let b = Self::copy_offset(last);
        Bounds { min: one.min + a.inf(&b), max: one.max + a.sup(&b) }
    }

    /// The box around the whole object, in object space.
    pub fn bounds(&self) -> Bounds {
        self.block_bounds([0; 3], self.copies().map(|count| count.saturating_sub(1)))
    }
}
