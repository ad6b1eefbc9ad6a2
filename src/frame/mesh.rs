//! Triangles and edges in object space.

use crate::pipeline::{BOX_FACES, Bounds, Vec3};

#[derive(Debug)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    /// The polygons' outlines, each edge once. The diagonals of their triangles are not among them.
    pub edges: Vec<[u32; 2]>,
    pub colouring: Colouring,
    pub bounds: Bounds,
    /// Every edge joins exactly two polygons, so the mesh has an inside.
    pub is_closed: bool,
    /// It is its own bounding box, which makes it quick to clip and count.
    pub is_cube: bool,
    /// The lab fills it, where it draws only the edges of all else.
    pub is_filled: bool,
    /// How far apart its closest two surfaces are, where it is known and small.
    pub finest_gap: Option<f64>,
}

/// A mesh is large and never changes, so it is compared by identity.
impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// How the surface gets its colour.
#[derive(Debug, PartialEq)]
pub enum Colouring {
    /// From its place in the mesh's box.
    ByPlace,
    /// From its instance's place in the array.
    ByInstance,
    /// Red, green and blue for each vertex.
    Colours(Vec<[f32; 3]>),
    /// For each vertex u and v in squares, and 1 where they are to be interpolated linearly on screen.
    Chequered(Vec<[f32; 3]>),
}

/// Collects polygons into a [`Mesh`].
#[derive(Default)]
pub struct MeshBuilder {
    pub positions: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    edges: Vec<[u32; 2]>,
}

impl MeshBuilder {
    /// Adds a polygon's outline. Its triangles are the caller's to add.
    pub fn outline(&mut self, polygon: &[u32]) {
        let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
        self.edges.extend(sides.filter(|(a, b)| a != b).map(|(a, b)| [*a.min(b), *a.max(b)]));
    }

    /// Adds a convex polygon over existing vertices.
    pub fn convex(&mut self, polygon: &[u32]) {
        self.outline(polygon);
        self.triangles.extend(polygon.windows(2).skip(1).map(|pair| [polygon[0], pair[0], pair[1]]));
    }

    /// Adds new vertices, and convex faces that number them from 0.
    pub fn part(&mut self, vertices: &[Vec3], faces: &[impl AsRef<[usize]>]) {
        let first = self.positions.len();
        self.positions.extend(vertices);
        for face in faces {
            self.convex(&face.as_ref().iter().map(|corner| (first + corner) as u32).collect::<Vec<u32>>());
        }
    }

    pub fn cuboid(&mut self, min: [f64; 3], max: [f64; 3]) {
        self.part(&Bounds { min: min.into(), max: max.into() }.corners(), &BOX_FACES);
    }

    pub fn finish(mut self, colouring: Colouring) -> Mesh {
        self.edges.sort_unstable();
        let is_closed = self.edges.chunk_by(|a, b| a == b).all(|uses| uses.len() == 2);
        self.edges.dedup();
        self.edges.shrink_to_fit();
        let nothing = Bounds { min: Vec3::zeros(), max: Vec3::zeros() };
        let bounds = Bounds::around(self.positions.iter().copied()).unwrap_or(nothing);
        Mesh {
            positions: self.positions,
            triangles: self.triangles,
            edges: self.edges,
            colouring,
            bounds,
            is_closed,
            is_cube: false,
            is_filled: false,
            finest_gap: None,
        }
    }
}

impl Mesh {
    pub fn corners_of(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        triangle.map(|vertex| self.positions[vertex as usize])
    }
}
