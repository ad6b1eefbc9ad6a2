//! Triangles and edges in object space.

use crate::pipeline::{BOX_FACES, Bounds, Vec3};

#[derive(Debug)]
pub struct Mesh {
    pub positions: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    /// The polygons' outlines, each edge once. The diagonals of their triangles are not among them.
    pub edges: Vec<[u32; 2]>,
    pub paint: Paint,
    pub bounds: Bounds,
    /// Every edge joins exactly two polygons, so the mesh has an inside.
    pub is_closed: bool,
}

/// How the surface gets its colour.
#[derive(Debug, PartialEq)]
pub enum Paint {
    /// From its place in the object's box.
    ByPlace,
    /// Red, green and blue for each vertex.
    Colours(Vec<[f32; 3]>),
    /// For each vertex u and v in squares, and 1 where they are to be interpolated linearly on screen.
    Chequered(Vec<[f32; 3]>),
}

/// Collects polygons into a [`Mesh`].
#[derive(Default)]
pub struct Builder {
    pub positions: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    edges: Vec<[u32; 2]>,
}

impl Builder {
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

    pub fn finish(mut self, paint: Paint) -> Mesh {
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
            paint,
            bounds,
            is_closed,
        }
    }
}

impl Mesh {
    pub fn corners_of(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        triangle.map(|vertex| self.positions[vertex as usize])
    }
}
