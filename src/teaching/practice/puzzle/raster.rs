//! A coarse rendering of the camera view on the CPU: which triangle shows in each cell.

use crate::document::Scene;
use crate::pipeline::clipping::{clip_polygon, half_spaces};
use crate::pipeline::placement::scale;
use crate::pipeline::{DepthBuffer, Mat4, Vec3, Vec4, divide, lerp, point};

/// Cells along each side of the window: 4 pixels each in a window of 640.
const SIDE: usize = 160;

const BACKGROUND: u32 = 0;

pub struct Raster {
    /// Row by row from the bottom: the number of the visible triangle, counted from 1.
    cells: Vec<u32>,
    depths: Vec<f64>,
    /// How much nearer a fragment has to be to win, as in the scene's own depth buffer.
    depth_step: f64,
}

impl Raster {
    pub fn of(scene: &Scene) -> Self {
        let depth_step = match scene.depth.buffer {
            DepthBuffer::Float32 if scene.depth.reversed => 1e-13,
            buffer => buffer.step_at(1.0),
        };
        let mut raster =
            Self { cells: vec![BACKGROUND; SIDE * SIDE], depths: vec![1.0; SIDE * SIDE], depth_step };
        let mesh = scene.model.mesh();

        let clip_from_object = scene.chain().gl_clip_from_object();
        let volume = half_spaces(&Mat4::identity());
        let per_pixel = |pixels: i32| SIDE as f64 / f64::from(pixels);
        let cell_from_window =
            scale(Vec3::new(per_pixel(scene.window.width), per_pixel(scene.window.height), 1.0));
        let cell_from_ndc = cell_from_window * scene.effective_viewport().window_from_ndc();
        let to_cell = |clip: &Vec4| divide(cell_from_ndc * clip);
        let mut number = BACKGROUND;
        for offset in scene.model.object().offsets() {
            let corners: Vec<Vec4> =
                mesh.positions.iter().map(|position| clip_from_object * point(position + offset)).collect();
            for triangle in &mesh.triangles {
                number += 1;
                let clipped = clip_polygon(&triangle.map(|vertex| corners[vertex as usize]), &volume);
                raster.fill(&clipped.iter().filter_map(to_cell).collect::<Vec<Vec3>>(), number);
            }
        }
        raster
    }

    /// The cells that differ although they are not next to an edge in one of the two pictures.
    /// There are none while no edge is more than a cell out of place.
    pub fn interior_differences(&self, other: &Self) -> usize {
        let inner = (1..SIDE - 1).flat_map(|row| row * SIDE + 1..(row + 1) * SIDE - 1);
        let differing = inner.filter(|cell| self.cells[*cell] != other.cells[*cell]);
        differing.filter(|cell| self.is_uniform_around(*cell) || other.is_uniform_around(*cell)).count()
    }

    fn is_uniform_around(&self, cell: usize) -> bool {
        let rows = [cell - SIDE, cell, cell + SIDE];
        rows.into_iter().all(|middle| self.cells[middle - 1..=middle + 1] == [self.cells[cell]; 3])
    }

    /// Of the cells that either picture covers, the fraction that shows the same in both.
    pub fn agreement(&self, other: &Self) -> f64 {
        let pairs = self.cells.iter().zip(&other.cells);
        let covered = pairs.filter(|(a, b)| **a != BACKGROUND || **b != BACKGROUND);
        covered.clone().filter(|(a, b)| a == b).count() as f64 / covered.count().max(1) as f64
    }

    /// The left, bottom, right and top of what is drawn, as fractions of the window.
    pub fn extent(&self) -> Option<Vec4> {
        let drawn = (0..self.cells.len()).filter(|cell| self.cells[*cell] != BACKGROUND);
        let boxes = drawn.map(|cell| [cell % SIDE, cell / SIDE, cell % SIDE, cell / SIDE]);
        let all = boxes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
        Some(all.map(|cell| cell as f64 / SIDE as f64).into())
    }

    /// Scans a convex polygon, whose corners are in cells and depth, with the depth test.
    fn fill(&mut self, polygon: &[Vec3], number: u32) {
        // The cells whose centres lie in low..high.
        let between =
            |low: f64, high: f64| (low - 0.5).ceil() as usize..((high - 0.5).ceil() as usize).min(SIDE);
        let heights = polygon.iter().map(|corner| corner.y);

        let corners: Vec<[f64; 3]> = polygon.iter().map(|corner| (*corner).into()).collect();
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        for row in between(heights.clone().fold(f64::MAX, f64::min), heights.fold(f64::MIN, f64::max)) {
            let y = row as f64 + 0.5;
            let mut crossings = sides.clone().filter(|(a, b)| (a[1] <= y) != (b[1] <= y)).map(|(a, b)| {
                let fraction = (y - a[1]) / (b[1] - a[1]);
                (lerp(a[0], b[0], fraction), lerp(a[2], b[2], fraction))
            });
            let (Some((x0, z0)), Some((x1, z1))) = (crossings.next(), crossings.next()) else { continue };
            let slope = (z1 - z0) / (x1 - x0);
            for column in between(x0.min(x1), x0.max(x1)) {
                let cell = row * SIDE + column;
                let depth = z0 + (column as f64 + 0.5 - x0) * slope;
                if depth < self.depths[cell] - self.depth_step {
                    self.cells[cell] = number;
                    self.depths[cell] = depth;
                }
            }
        }
    }
}
