//! The built-in models.

use std::sync::{Arc, OnceLock};

use crate::frame::mesh::{Colouring, Mesh, MeshBuilder};
use crate::pipeline::Vec3;

/// How far apart the two surfaces of [`Shape::Sheets`] are.
const SHEET_GAP: f64 = 0.01;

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

impl Shape {
    pub fn mesh(self) -> &'static Arc<Mesh> {
        static MESHES: [OnceLock<Arc<Mesh>>; Shape::Sheets as usize + 1] = [const { OnceLock::new() }; _];
        MESHES[self as usize].get_or_init(|| {
            Arc::new(match self {
                Self::CubeArray => cube([-0.25, -0.25, -1.25], [0.25, 0.25, -0.75], Colouring::ByInstance),
                Self::Cube => cube([-0.5; 3], [0.5; 3], Colouring::ByPlace),
                Self::Triangle => Mesh { is_filled: true, ..triangle() },
                Self::House => house(),
                Self::Railway => railway(),
                Self::Floors => floors(),
                Self::Sheets => Mesh { finest_gap: Some(SHEET_GAP), ..sheets() },
            })
        })
    }
}

fn cube(min: [f64; 3], max: [f64; 3], colouring: Colouring) -> Mesh {
    let mut builder = MeshBuilder::default();
    builder.cuboid(min, max);
    Mesh { is_cube: true, ..builder.finish(colouring) }
}

fn triangle() -> Mesh {
    let mut builder = MeshBuilder::default();
    builder.part(&[[0.0, 0.5, 0.0], [0.0, 0.0, 0.0], [0.5, 0.0, 0.0]].map(Vec3::from), &[[0, 1, 2]]);
    builder.finish(Colouring::ByPlace)
}

/// A builder that gives each part one colour.
#[derive(Default)]
struct ColouredBuilder {
    builder: MeshBuilder,
    colours: Vec<[f32; 3]>,
}

impl ColouredBuilder {
    fn add(&mut self, colour: [f32; 3], part: impl FnOnce(&mut MeshBuilder)) {
        part(&mut self.builder);
        self.colours.resize(self.builder.positions.len(), colour);
    }

    fn cuboid(&mut self, colour: [f32; 3], min: [f64; 3], max: [f64; 3]) {
        self.add(colour, |builder| builder.cuboid(min, max));
    }

    fn finish(self) -> Mesh {
        self.builder.finish(Colouring::Colours(self.colours))
    }
}

/// Its walls are a cube of side 2, so that foreshortening shows, and it differs from every side.
fn house() -> Mesh {
    const GLASS: [f32; 3] = [0.35, 0.68, 0.95];
    let mut house = ColouredBuilder::default();
    house.cuboid([0.96, 0.89, 0.76], [-1.0; 3], [1.0; 3]);
    let roof = [1.0, -1.0].map(|z| [Vec3::new(-1.0, 1.0, z), Vec3::new(1.0, 1.0, z), Vec3::new(0.0, 1.7, z)]);
    let faces: [&[usize]; 5] = [&[0, 1, 2], &[3, 5, 4], &[1, 4, 5, 2], &[0, 2, 5, 3], &[0, 3, 4, 1]];
    house.add([0.93, 0.42, 0.36], |builder| builder.part(roof.as_flattened(), &faces));
    house.cuboid([0.68, 0.66, 0.72], [0.4, 1.1, -0.7], [0.7, 1.9, -0.4]);
    house.cuboid([0.27, 0.66, 0.52], [-0.7, -1.0, 1.0], [-0.1, 0.2, 1.03]);
    house.cuboid(GLASS, [0.2, -0.3, 1.0], [0.7, 0.2, 1.03]);
    for z in [-0.7, 0.2] {
        house.cuboid(GLASS, [1.0, -0.3, z], [1.03, 0.4, z + 0.5]);
    }
    house.finish()
}

/// Two rails along −z, with evenly spaced sleepers and masts.
fn railway() -> Mesh {
    const LENGTH: u32 = 30;
    let mut railway = ColouredBuilder::default();
    for x in [-0.75, 0.65] {
        railway.cuboid([0.62, 0.68, 0.8], [x, 0.1, -f64::from(LENGTH)], [x + 0.1, 0.2, 0.0]);
    }
    for place in 0..LENGTH {
        let z = -f64::from(place) - 0.5;
        railway.cuboid([0.78, 0.55, 0.36], [-1.1, 0.0, z - 0.15], [1.1, 0.1, z + 0.15]);
        if place % 4 == 1 {
            for x in [-2.1, 2.0] {
                railway.cuboid([0.45, 0.76, 0.72], [x, 0.0, z - 0.05], [x + 0.1, 3.0, z + 0.05]);
            }
        }
    }
    railway.finish()
}

/// Two floors of 4 × 8 squares. Each is two triangles, and each is the other's mirror image.
fn floors() -> Mesh {
    let mut builder = MeshBuilder::default();
    let mut squares = Vec::new();
    for (side, is_linear) in [(-1.0, 0.0), (1.0, 1.0)] {
        let corners = [(0.0, 0.0), (4.0, 0.0), (4.0, 8.0), (0.0, 8.0)];
        builder.part(&corners.map(|(u, v)| Vec3::new(side * (0.25 + u), 0.0, -v)), &[[0, 1, 2, 3]]);
        squares.extend(corners.map(|(u, v)| [u as f32, v as f32, is_linear]));
    }
    builder.finish(Colouring::Chequered(squares))
}

/// A blue sheet just in front of a larger orange one. The orange one is drawn first, so it keeps
/// every pixel at which the depth buffer cannot tell the two apart.
fn sheets() -> Mesh {
    let mut sheets = ColouredBuilder::default();
    for (colour, half, z) in [([1.0, 0.55, 0.2], 2.4, -SHEET_GAP), ([0.25, 0.55, 1.0], 2.0, 0.0)] {
        let corners =
            [(-half, -half), (half, -half), (half, half), (-half, half)].map(|(x, y)| Vec3::new(x, y, z));
        sheets.add(colour, |builder| builder.part(&corners, &[[0, 1, 2, 3]]));
    }
    sheets.finish()
}
