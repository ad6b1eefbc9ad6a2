//! A scene's one object: its shape, its style and its place in the world.

use std::path::PathBuf;
use std::sync::Arc;

use super::shapes::Shape;
use crate::frame::{Mesh, Object, Style};
use crate::pipeline::Placement;

pub const MAX_CUBES: u64 = 1_000_000;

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

#[derive(Clone, Debug, PartialEq)]
pub struct ModelFile {
    /// Where it is empty, the model came from standard input.
    pub path: PathBuf,
    pub mesh: Arc<Mesh>,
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

    /// For the cube array, this is the cube at (0, 0, −1).
    pub fn mesh(&self) -> &Arc<Mesh> {
        self.file.as_ref().map_or_else(|| self.shape.mesh(), |file| &file.mesh)
    }

    pub fn object(&self) -> Object {
        Object {
            instances: if self.built_in() == Some(Shape::CubeArray) { self.count } else { [1; 3] },
            placement: Some(self.placement),
            ..Object::new(self.mesh().clone(), self.style, self.placement.world_from_object())
        }
    }
}
