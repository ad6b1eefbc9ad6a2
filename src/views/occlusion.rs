//! A coarse depth buffer, which spares OpenGL the edges that are hidden anyway.

use super::edges::Edge;
use crate::pipeline::{Bounds, Vec2, Vec3};

/// The side of a cell is this share of the picture's longer side, but at least two pixels.
const CELL_SHARE: f64 = 1.0 / 300.0;

pub struct Occlusion {
    /// In pixels.
    cell: f64,
    columns: usize,
    rows: usize,
    /// For each cell, an NDC depth beyond which all of it is hidden.
    depths: Vec<f32>,
}

impl Occlusion {
    pub fn new(size: [u32; 2]) -> Self {
        let cell = (f64::from(size[0].max(size[1])) * CELL_SHARE).max(2.0);
        let [columns, rows] = size.map(|side| (f64::from(side) / cell).ceil() as usize);
        Self { cell, columns, rows, depths: vec![f32::INFINITY; columns * rows] }
    }

    /// Adds an opaque box, given by its corners and the edges of its outline.
    pub fn add(&mut self, corners: &[Vec3; 8], outline: &[Edge]) {
        let Some(bounds) = Bounds::around(*corners).filter(|_| outline.len() > 2) else { return };
        let middle = corners.iter().sum::<Vec3>().xy() / 8.0;
        // Each is (a, b, c), with a·x + b·y + c ≥ 0 for the cells (x, y) that lie wholly inside an edge.
        let inside = |[from, to]: &Edge| {
            let normal = Vec2::new(from.y - to.y, to.x - from.x);
            let inwards = normal * normal.dot(&(middle - from.xy())).signum();
            inwards.push(inwards.inf(&Vec2::zeros()).sum() - inwards.dot(&from.xy()) / self.cell)
        };
        let half_planes: Vec<Vec3> = outline.iter().map(inside).collect();
        let farthest = (bounds.max.z as f32).next_up();
        for row in
            (bounds.min.y / self.cell).ceil() as usize..self.rows.min((bounds.max.y / self.cell) as usize)
        {
            let mut first = (bounds.min.x / self.cell).ceil();
            let mut end = (bounds.max.x / self.cell).min(self.columns as f64);
            for half_plane in &half_planes {
                let margin = half_plane.y * row as f64 + half_plane.z;
                if half_plane.x > 0.0 {
                    first = first.max((-margin / half_plane.x).ceil());
                } else if half_plane.x < 0.0 {
                    end = end.min(1.0 - margin / half_plane.x);
                }
            }
            let cells = self.depths[row * self.columns..].get_mut(first as usize..end as usize);
            cells.unwrap_or_default().iter_mut().for_each(|depth| *depth = depth.min(farthest));
        }
    }

    /// The edge without its hidden ends, or `None` if all of it is hidden.
    pub fn trim(&self, [from, to]: Edge) -> Option<Edge> {
        let steps = ((to - from).xy().amax() / self.cell).ceil().max(1.0) as usize;
        let at = |step: usize| from.lerp(&to, step.min(steps) as f64 / steps as f64);
        let may_show = |step: &usize| !self.hides(at(*step));
        let first = (0..=steps).find(may_show)?;
        let last = (first..=steps).rfind(may_show)?;
        Some([at(first.saturating_sub(1)), at(last + 1)])
    }

    fn hides(&self, place: Vec3) -> bool {
        let [column, row] = [place.x, place.y].map(|pixels| (pixels / self.cell) as usize);
        column < self.columns && row < self.rows && self.depths[row * self.columns + column] < place.z as f32
    }
}
