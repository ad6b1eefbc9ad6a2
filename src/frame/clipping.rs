//! Which cubes or triangles of an object lie within six half-spaces.

use std::ops::Range;

use super::{Mesh, Object, instance_offset};
use crate::pipeline::clipping::{clip_polygon, clip_segment};
use crate::pipeline::{Bounds, Vec3, Vec4, point};

#[derive(Clone, Debug)]
pub struct ObjectClip {
    pub inside: u64,
    /// Inside or cut.
    pub touched: u64,
    /// Bit i is set if some of the object is outside half-space i.
    pub crossed: u8,
    /// The touched instances of the mesh, as runs along `axis`: where each starts, and its length.
    runs: Vec<([u32; 3], u32)>,
    axis: usize,
    /// For each vertex, the half-spaces that it is outside. It is empty where they were not needed.
    outcodes: Vec<u8>,
}

/// Scales half-spaces so that their products cannot overflow, and moves them out very slightly, because
/// a point on a plane is kept.
pub fn conditioned(half_spaces: [Vec4; 6], bounds: &Bounds) -> [Vec4; 6] {
    let reach = bounds.min.abs().sup(&bounds.max.abs());
    half_spaces.map(|half_space| {
        let size = Some(half_space.xyz().amax()).filter(|size| (half_space.w / size).is_finite());
        let scaled = half_space / size.unwrap_or(1.0);
        scaled + Vec4::w() * 1e-13 * scaled.abs().dot(&point(reach))
    })
}

/// The least and the greatest value of a half-space's inequality over a box.
pub fn extremes(half_space: &Vec4, bounds: &Bounds) -> [f64; 2] {
    let [a, b] = [bounds.min, bounds.max].map(|corner| half_space.xyz().component_mul(&corner));
    [a.inf(&b).sum() + half_space.w, a.sup(&b).sum() + half_space.w]
}

/// One bit for each half-space that passes the test.
pub fn mask(half_spaces: &[Vec4; 6], test: impl Fn(&Vec4) -> bool) -> u8 {
    half_spaces.iter().enumerate().fold(0, |bits, (bit, half_space)| bits | u8::from(test(half_space)) << bit)
}

impl ObjectClip {
    /// The number of cubes or triangles, or of lines where there are only those.
    pub fn piece_count(object: &Object) -> u64 {
        match &*object.mesh {
            mesh if mesh.is_cube => object.instance_count(),
            mesh if mesh.triangles.is_empty() => mesh.edges.len() as u64,
            mesh => mesh.triangles.len() as u64,
        }
    }

    /// The half-spaces are in object space, and [`conditioned`].
    pub fn of(object: &Object, half_spaces: &[Vec4; 6]) -> Self {
        let bounds = object.bounds();
        let crossed = mask(half_spaces, |half_space| extremes(half_space, &bounds)[0] < 0.0);
        let mut clip =
            Self { inside: 0, touched: 0, crossed, runs: Vec::new(), axis: 0, outcodes: Vec::new() };
        if half_spaces.iter().any(|half_space| extremes(half_space, &bounds)[1] < 0.0) {
            return clip;
        }
        if object.mesh.is_cube {
            clip.count_cubes(object, half_spaces);
        } else {
            clip.runs.push(([0; 3], 1));
            match object.mesh.triangles.is_empty() {
                true => clip.count_lines(&object.mesh, half_spaces),
                false => clip.count_triangles(&object.mesh, half_spaces),
            }
        }
        clip
    }

    /// The cubes differ only by their offset, so both "inside" and "touched" are linear inequalities
    /// in the offset, and each holds on one run of a row. A million cubes have at most 10,000
    /// rows along their longest side.
    fn count_cubes(&mut self, object: &Object, half_spaces: &[Vec4; 6]) {
        let cube = object.mesh.bounds;
        let counts = object.instances;
        let for_offsets =
            |half_space: &Vec4, end: usize| half_space.xyz().push(extremes(half_space, &cube)[end]);
        let inside = half_spaces.map(|half_space| for_offsets(&half_space, 0));
        let touched: Vec<Vec4> = separating(half_spaces).iter().map(|plane| for_offsets(plane, 1)).collect();
        self.axis = (0..3).max_by_key(|axis| counts[*axis]).unwrap_or(0);
        let second = (self.axis + 1) % 3;
        let third = (self.axis + 2) % 3;
        let step = instance_offset(std::array::from_fn(|axis| u32::from(axis == self.axis)));
        for row in 0..counts[second] * counts[third] {
            let mut first = [0; 3];
            first[second] = row % counts[second];
            first[third] = row / counts[second];
            let start = instance_offset(first);
            let run = run_within(&touched, start, step, 0..counts[self.axis]);
            if !run.is_empty() {
                first[self.axis] = run.start;
                self.runs.push((first, run.end - run.start));
                self.touched += run.len() as u64;
                self.inside += run_within(&inside, start, step, run).len() as u64;
            }
        }
    }

    fn count_lines(&mut self, mesh: &Mesh, half_spaces: &[Vec4; 6]) {
        for edge in &mesh.edges {
            let ends = edge.map(|vertex| point(mesh.positions[vertex as usize]));
            let is_inside = self.crossed == 0
                || ends.iter().all(|end| half_spaces.iter().all(|half_space| half_space.dot(end) >= 0.0));
            self.inside += u64::from(is_inside);
            self.touched += u64::from(is_inside || clip_segment(ends, half_spaces).is_some());
        }
    }

    fn count_triangles(&mut self, mesh: &Mesh, half_spaces: &[Vec4; 6]) {
        if self.crossed == 0 {
            self.inside = mesh.triangles.len() as u64;
            self.touched = self.inside;
            return;
        }
        let planes: [[f64; 4]; 6] = half_spaces.map(Into::into);
        let outcode = |position: &Vec3| {
            let [x, y, z]: [f64; 3] = (*position).into();
            planes
                .iter()
                .rev()
                .fold(0, |bits, [a, b, c, d]| bits << 1 | u8::from(a * x + b * y + c * z + d < 0.0))
        };
        self.outcodes = mesh.positions.iter().map(outcode).collect();
        self.crossed = 0;
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|vertex| self.outcodes[vertex as usize]);
            self.crossed |= a | b | c;
            self.inside += u64::from(a | b | c == 0);
            // Only a triangle with no corner inside and no plane to itself needs clipping.
            let is_touched = a & b & c == 0
                && (a.min(b).min(c) == 0
                    || !clip_polygon(&mesh.corners_of(*triangle).map(point), half_spaces).is_empty());
            self.touched += u64::from(is_touched);
        }
    }

    /// The offsets of every `stride`-th touched instance of the mesh.
    pub fn instances(&self, stride: usize) -> impl Iterator<Item = Vec3> {
        let mut passed = 0;
        self.runs.iter().flat_map(move |(first, length)| {
            let skipped = (stride - passed % stride) % stride;
            passed += *length as usize;
            (skipped as u32..*length).step_by(stride).map(|along| {
                let mut instance = *first;
                instance[self.axis] += along;
                instance_offset(instance)
            })
        })
    }

    /// False where these vertices are known to be all outside one half-space.
    pub fn may_touch(&self, vertices: &[u32]) -> bool {
        let outcode = |vertex: &u32| self.outcodes.get(*vertex as usize).copied().unwrap_or(0);
        vertices.iter().fold(u8::MAX, |shared, vertex| shared & outcode(vertex)) == 0
    }
}

/// Half-spaces that contain the volume, one of which excludes any axis-aligned box that misses it.
/// These are the separating axes: the volume's faces, its edges crossed with the box's edges, and
/// the box's faces. As sums of the given half-spaces they need no corners, so the volume may be endless.
fn separating(half_spaces: &[Vec4; 6]) -> Vec<Vec4> {
    let mut found = half_spaces.to_vec();
    for (i, a) in half_spaces.iter().enumerate() {
        for (j, b) in half_spaces.iter().enumerate().skip(i + 1) {
            for axis in 0..3 {
                if a[axis] * b[axis] < 0.0 {
                    found.push(a * b[axis].abs() + b * a[axis].abs());
                }
                for c in &half_spaces[j + 1..] {
                    let entries = |axis: usize| Vec3::new(a[axis % 3], b[axis % 3], c[axis % 3]);
                    let weights = entries(axis + 1).cross(&entries(axis + 2));
                    if weights.min() > 0.0 || weights.max() < 0.0 {
                        found.push(a * weights.x.abs() + b * weights.y.abs() + c * weights.z.abs());
                    }
                }
            }
        }
    }
    found
}

/// The numbers i of `within` for which `start + i · step` is inside every half-space.
fn run_within(half_spaces: &[Vec4], start: Vec3, step: Vec3, within: Range<u32>) -> Range<u32> {
    let start = point(start);
    let step = step.push(0.0);
    let mut low = f64::from(within.start);
    let mut high = f64::from(within.end) - 1.0;
    for half_space in half_spaces {
        let value = half_space.dot(&start);
        let slope = half_space.dot(&step);
        if slope > 0.0 {
            low = low.max(-value / slope);
        } else if slope < 0.0 {
            high = high.min(-value / slope);
        }
        if low > high || slope == 0.0 && value < 0.0 {
            return 0..0;
        }
    }
    low.ceil() as u32..high.floor() as u32 + 1
}
