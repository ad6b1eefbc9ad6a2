//! A small frame's triangles and edges in window coordinates, to set beside its pixels.

use super::{Frame, Object};
use crate::pipeline::clipping::{clip_polygon, clip_segment};
use crate::pipeline::pixels::{centre, covers};
use crate::pipeline::{Vec2, Vec4, divide, point};

/// The longest side of a window whose pixels can be shown one by one.
pub const MAX_SIDE: i32 = 64;
/// With more edges than this, they would cover the pixels.
const MAX_EDGES: u64 = 400;

impl Frame {
    pub fn has_few_pixels(&self) -> bool {
        self.window.width.max(self.window.height) <= MAX_SIDE
    }

    /// What clipping leaves of each edge. Pixels count from the lower left.
    pub fn edges_in_window(&self) -> Vec<Vec<Vec2>> {
        self.in_window(
            |object| object.mesh.edges.iter().map(|edge| edge.to_vec()).collect(),
            |ends, volume| clip_segment([ends[0], ends[1]], volume).map(Vec::from).unwrap_or_default(),
        )
    }

    /// How many pixels have their centre inside a triangle. `None` if there is too much to count.
    pub fn covered_centres(&self) -> Option<usize> {
        let polygons =
            self.in_window(|object| object.mesh.triangles.iter().map(|t| t.to_vec()).collect(), clip_polygon);
        let centres = (0..self.window.height).flat_map(|j| (0..self.window.width).map(move |i| centre(i, j)));
        (self.has_few_pixels() && self.has_few_edges())
            .then(|| centres.filter(|centre| polygons.iter().any(|polygon| covers(polygon, *centre))).count())
    }

    fn has_few_edges(&self) -> bool {
        let edges =
            self.objects.iter().map(|object| object.mesh.edges.len() as u64 * object.instance_count());
        edges.sum::<u64>() <= MAX_EDGES
    }

    fn in_window(
        &self,
        primitives: impl Fn(&Object) -> Vec<Vec<u32>>,
        clip: impl Fn(&[Vec4], &[Vec4]) -> Vec<Vec4>,
    ) -> Vec<Vec<Vec2>> {
        let mut found = Vec::new();
        for object in self.objects.iter().filter(|_| self.has_few_edges()) {
            let volume = self.volume_in(&object.world_from_object);
            let to_window = self.viewport().window_from_ndc()
                * self.chain(object.world_from_object).gl_clip_from_object();
            for offset in object.offsets() {
                for vertices in primitives(object) {
                    let corners: Vec<Vec4> = vertices
                        .iter()
                        .map(|vertex| point(object.mesh.positions[*vertex as usize] + offset))
                        .collect();
                    let kept = clip(&corners, &volume).into_iter();
                    found.push(kept.filter_map(|corner| Some(divide(to_window * corner)?.xy())).collect());
                }
            }
        }
        found
    }
}
