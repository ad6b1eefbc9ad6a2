//! From OpenGL's arrays and primitives to a [`Mesh`].

use std::collections::HashMap;
use std::sync::Arc;

use super::messages::{Array, MeshMessage};
use crate::frame::Mesh;
use crate::frame::mesh::{Colouring, MeshBuilder};
use crate::pipeline::{Bounds, Mat4, Vec3, Vec4, divide};

/// A larger mesh is not tested for having an inside.
const MAX_WELDED: usize = 20_000;
/// A coordinate beyond this is rubbish, as from floats that were read as another type.
const MAX_COORDINATE: f64 = 1e15;

pub struct Geometry {
    vertices: Vec<Vec4>,
    colours: Option<Vec<[f32; 3]>>,
    /// Each primitive's mode, and its vertices.
    runs: Vec<(u32, Vec<u32>)>,
    /// The last mesh that was made, and the matrix that its vertices went through.
    made: Option<(Mat4, Arc<Mesh>)>,
}

/// The camera view is on black, where the darkest colours would be lost.
pub fn visible_colour(colour: [f32; 3]) -> [f32; 3] {
    let colour = colour.map(|part| if part.is_finite() { part.clamp(0.0, 1.0) } else { 1.0 });
    let lift = (0.35 - colour.into_iter().fold(0.0, f32::max)).max(0.0);
    colour.map(|part| part + lift)
}

impl Array {
    /// Missing entries are those of (0, 0, 0, 1).
    fn vectors(&self) -> Vec<Vec4> {
        fn part<const N: usize>(bytes: &[u8]) -> [u8; N] {
            bytes.try_into().unwrap_or([0; N])
        }
        let (width, number): (usize, fn(&[u8]) -> f64) = match self.kind {
            0x1400 => (1, |bytes| i8::from_ne_bytes(part(bytes)).into()),
            0x1401 => (1, |bytes| u8::from_ne_bytes(part(bytes)).into()),
            0x1402 => (2, |bytes| i16::from_ne_bytes(part(bytes)).into()),
            0x1403 => (2, |bytes| u16::from_ne_bytes(part(bytes)).into()),
            0x1404 => (4, |bytes| i32::from_ne_bytes(part(bytes)).into()),
            0x1405 => (4, |bytes| u32::from_ne_bytes(part(bytes)).into()),
            0x140A => (8, |bytes| f64::from_ne_bytes(part(bytes))),
            _ => (4, |bytes| f32::from_ne_bytes(part(bytes)).into()),
        };
        let length = width * self.size.clamp(1, 4);
        let vector = |bytes: &[u8]| {
            let mut vector = Vec4::w();
            vector.iter_mut().zip(bytes.chunks(width)).for_each(|(entry, bytes)| *entry = number(bytes));
            vector
        };
        self.data
            .0
            .windows(length)
            .step_by(if self.stride == 0 { length } else { self.stride })
            .map(vector)
            .collect()
    }
}

impl Geometry {
    pub fn new(message: &MeshMessage) -> Self {
        let vertices = message.positions.vectors();
        let count = vertices.len() as u32;
        let colours = message.colours.as_ref().map(|array| {
            let full = if array.kind == 0x1401 { 255.0 } else { 1.0 };
            let colour = |rgba: Vec4| visible_colour((rgba.xyz() / full).cast().into());
            array
                .vectors()
                .into_iter()
                .map(colour)
                .chain(std::iter::repeat([1.0; 3]))
                .take(vertices.len())
                .collect()
        });
        let indices: Vec<u32> = match &message.indices {
            Some(array) => array.vectors().iter().map(|index| index.x as u32).collect(),
            None => (0..count).collect(),
        };
        let mut rest = &indices[..];
        let mut runs = Vec::new();
        for (mode, length) in &message.runs {
            let run;
            (run, rest) = rest.split_at((*length).min(rest.len()));
            // An index that names no vertex restarts the primitive.
            runs.extend(run.split(|index| *index >= count).map(|part| (*mode, part.to_vec())));
        }
        Self { vertices, colours, runs, made: None }
    }

    pub fn vertex_count(&self) -> u64 {
        self.runs.iter().map(|(_, indices)| indices.len() as u64).sum()
    }

    pub fn has_points(&self) -> bool {
        self.runs.iter().any(|(mode, _)| *mode == 0)
    }

    /// Every vertex has w = 0 after the matrix, but for rounding.
    pub fn is_all_directions(&self, matrix: &Mat4) -> bool {
        let is_direction = |vertex: Vec4| vertex.w.abs() <= 1e-3 * vertex.amax().min(1.0);
        !self.vertices.is_empty() && self.vertices.iter().all(|vertex| is_direction(matrix * vertex))
    }

    /// The vertices go through the matrix first, which takes those in clip space back.
    pub fn mesh(&mut self, matrix: Mat4) -> Arc<Mesh> {
        self.made.take_if(|(earlier, _)| *earlier != matrix);
        let made = self.made.take().unwrap_or_else(|| (matrix, Arc::new(self.build(&matrix))));
        self.made.insert(made).1.clone()
    }

    fn build(&self, matrix: &Mat4) -> Mesh {
        let mut builder = MeshBuilder::default();
        let mut colours: Vec<[f32; 3]> = Vec::new();
        // Only the vertices that are drawn are kept, so that the box is theirs.
        let mut numbers: Vec<Option<u32>> = vec![None; self.vertices.len()];
        let mut points: Vec<u32> = Vec::new();
        for (mode, indices) in &self.runs {
            let mut number = |index: &u32| {
                let index = *index as usize;
                *numbers[index].get_or_insert_with(|| {
                    builder.positions.push(position(matrix * self.vertices[index]));
                    colours.extend(self.colours.as_ref().map(|all| all[index]));
                    builder.positions.len() as u32 - 1
                })
            };
            let run: Vec<u32> = indices.iter().map(&mut number).collect();
            if *mode == 0 { points.extend(run) } else { assemble(&mut builder, *mode, &run) }
        }
        // A point becomes a line that is too short to see as one.
        let size =
            Bounds::around(builder.positions.iter().copied()).map_or(0.0, |bounds| bounds.size().norm());
        let step = Vec3::new(1.0, 0.7, 0.0) * if size > 0.0 { size * 1e-3 } else { 5e-3 };
        for point in points {
            builder.positions.push(builder.positions[point as usize] + step);
            colours.extend(colours.get(point as usize).copied());
            builder.outline(&[point, builder.positions.len() as u32 - 1]);
        }
        let mesh =
            builder.finish(if colours.is_empty() { Colouring::ByPlace } else { Colouring::Colours(colours) });
        Mesh { is_closed: is_closed(&mesh), ..mesh }
    }
}

fn position(vertex: Vec4) -> Vec3 {
    let sane = |value: f64| if value.abs() < MAX_COORDINATE { value } else { 0.0 };
    divide(vertex).unwrap_or(vertex.xyz()).map(sane)
}

/// The modes are OpenGL's, from `GL_LINES` to `GL_POLYGON`.
fn assemble(builder: &mut MeshBuilder, mode: u32, run: &[u32]) {
    match mode {
        1 => run.chunks_exact(2).for_each(|line| builder.outline(line)),
        2 => builder.outline(run),
        3 => run.windows(2).for_each(|line| builder.outline(line)),
        4 => run.chunks_exact(3).for_each(|triangle| builder.convex(triangle)),
        5 => run.windows(3).enumerate().for_each(|(at, v)| builder.convex(&[v[at % 2], v[1 - at % 2], v[2]])),
        6 => run.windows(2).skip(1).for_each(|pair| builder.convex(&[run[0], pair[0], pair[1]])),
        7 => run.chunks_exact(4).for_each(|quad| builder.convex(quad)),
        8 => run.windows(4).step_by(2).for_each(|v| builder.convex(&[v[0], v[1], v[3], v[2]])),
        9 if run.len() >= 3 => builder.convex(run),
        _ => {}
    }
}

/// A program repeats each corner for every face, so corners are matched by their place.
fn is_closed(mesh: &Mesh) -> bool {
    if !(4..=MAX_WELDED).contains(&mesh.triangles.len()) {
        return false;
    }
    let unit = mesh.bounds.size().norm() * 1e-4;
    let mut uses: HashMap<[[i64; 3]; 2], u32> = HashMap::new();
    for triangle in &mesh.triangles {
        let [a, b, c]: [[i64; 3]; 3] =
            mesh.corners_of(*triangle).map(|corner| corner.map(|value| (value / unit).round() as i64).into());
        for (from, to) in [(a, b), (b, c), (c, a)].into_iter().filter(|_| a != b && b != c && c != a) {
            *uses.entry([from.min(to), from.max(to)]).or_default() += 1;
        }
    }
    !uses.is_empty() && uses.values().all(|count| *count == 2)
}
