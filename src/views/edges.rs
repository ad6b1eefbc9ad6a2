//! Where the edges of a picture's solids are on the screen, so that they can be smoothed one by one.

use super::picture::{Layer, Picture, Shading};
use crate::frame::clipping::extremes;
use crate::pipeline::clipping::{clip_polygon, clip_segment, half_spaces};
use crate::pipeline::spaces::MIN_SHOWN_W;
use crate::pipeline::{BOX_EDGES, Bounds, Mat4, Vec2, Vec3, Vec4, inverse_or_identity, point};

/// With more edges than this, most faces are too small for it, and multisampling is the better way.
const MAX_EDGES: u64 = 4000;
/// An edge is brought nearer by the depth of so many pixels, so that its own faces do not hide it.
const NEARER_BY_PIXELS: f64 = 2.5;

/// Its ends in pixels from the lower left, each with its NDC depth in OpenGL's convention.
pub type Edge = [Vec3; 2];

fn solids(picture: &Picture) -> impl Iterator<Item = &Layer> + Clone {
    picture.layers.iter().filter(|layer| layer.shading == Shading::Solid)
}

/// Whether [`of`] can serve the picture.
pub fn are_few(picture: &Picture) -> bool {
    let counts =
        solids(picture).map(|layer| layer.object.mesh.edges.len() as u64 * layer.object.instance_count());
    counts.sum::<u64>() <= MAX_EDGES
}

/// Whether [`of`] gives every border between two colours. Other shapes may pass through each other.
pub fn are_all_borders(picture: &Picture) -> bool {
    solids(picture).count() == 1 && solids(picture).all(|layer| layer.object.mesh.is_cube)
}

/// The meshes' own edges, and those that a plane of the volume cuts into them.
pub fn of(picture: &Picture) -> Vec<Edge> {
    let mut found: Vec<Edge> = Vec::new();
    let gl_clip_from_view = inverse_or_identity(&picture.depth.clip_from_gl_clip()) * picture.clip_from_view;
    for layer in solids(picture) {
        let shown_from_object = picture.view_from_world * layer.object.world_from_object;
        let screen = Screen::new(picture, gl_clip_from_view * shown_from_object);
        let [left, right, bottom, top, near, far] = half_spaces(&screen.clip_from_object);
        let mut planes = vec![near, far];
        planes.extend(layer.cutaway.iter().flat_map(|cutaway| cutaway.volume));
        planes.extend(layer.cutaway.map(|_| shown_from_object.row(3).transpose() - Vec4::w() * MIN_SHOWN_W));
        let mesh = &layer.object.mesh;
        for offset in layer.object.offsets() {
            let bounds = Bounds { min: mesh.bounds.min + offset, max: mesh.bounds.max + offset };
            if [left, right, bottom, top].iter().chain(&planes).any(|plane| extremes(plane, &bounds)[1] < 0.0)
            {
                continue;
            }
            let cutting: Vec<Vec4> =
                planes.iter().filter(|plane| extremes(plane, &bounds)[0] < 0.0).copied().collect();
            let nearer_by = NEARER_BY_PIXELS * screen.depth_of_a_pixel(bounds.centre());
            let place = |at: Vec4| screen.place(at) - Vec3::z() * nearer_by;
            if mesh.is_cube && cutting.is_empty() {
                let corners = bounds.corners().map(|corner| place(point(corner)));
                let is_facing = screen.facing(&bounds);
                let seen = BOX_EDGES.iter().enumerate().filter(|(index, [first, _])| {
                    (0..3).any(|axis| axis != index / 4 && is_facing[axis][first >> axis & 1])
                });
                found.extend(seen.map(|(_, ends)| ends.map(|end| corners[end])));
                continue;
            }
            let vertex = |index: u32| point(mesh.positions[index as usize] + offset);
            let own = mesh.edges.iter().filter_map(|edge| clip_segment(edge.map(vertex), &cutting));
            found.extend(own.map(|ends| ends.map(place)));
            for triangle in mesh.triangles.iter().filter(|_| !cutting.is_empty()) {
                let kept = clip_polygon(&triangle.map(vertex), &cutting);
                let sides = kept.iter().zip(kept.iter().cycle().skip(1));
                let is_on =
                    |plane: &Vec4, at: &Vec4| plane.dot(at).abs() <= 1e-9 * plane.abs().dot(&at.abs());
                let cuts =
                    sides.filter(|(a, b)| cutting.iter().any(|plane| is_on(plane, a) && is_on(plane, b)));
                found.extend(cuts.map(|(a, b)| [place(*a), place(*b)]));
            }
        }
    }
    found.retain(|[a, b]| (a - b).xy().amax() > 0.5 && a.iter().chain(b).all(|at| at.abs() < 1e5));
    found
}

struct Screen {
    clip_from_object: Mat4,
    middle: Vec2,
    half_size: Vec2,
    /// In object space. Its w is 0 for a parallel projection.
    eye: Vec4,
}

impl Screen {
    fn new(picture: &Picture, clip_from_object: Mat4) -> Self {
        let [x, y, width, height] = picture.viewport.map(f64::from);
        let half_size = Vec2::new(width, height) / 2.0;
        let eye = clip_from_object.try_inverse().map_or(Vec4::zeros(), |inverse| inverse * -Vec4::z());
        Self { clip_from_object, middle: Vec2::new(x, y) + half_size, half_size, eye }
    }

    fn place(&self, at: Vec4) -> Vec3 {
        let clip = self.clip_from_object * at;
        (self.middle + clip.xy().component_mul(&self.half_size) / clip.w).push(clip.z / clip.w)
    }

    /// How much NDC depth changes over the length that is one pixel across.
    fn depth_of_a_pixel(&self, at: Vec3) -> f64 {
        let clip = self.clip_from_object * point(at);
        let slope = |axis: usize| {
            (self.clip_from_object.row(axis) * clip.w - self.clip_from_object.row(3) * clip[axis])
                .transpose()
                .xyz()
                .norm()
        };
        slope(2) / (slope(1) * self.half_size.y)
    }

    /// For each axis, whether the eye is before the box's lower face, and before its upper one.
    fn facing(&self, bounds: &Bounds) -> [[bool; 2]; 3] {
        [0, 1, 2].map(|axis| {
            [self.eye[axis] <= bounds.min[axis] * self.eye.w, self.eye[axis] >= bounds.max[axis] * self.eye.w]
        })
    }
}
