//! Paints some regions of the window anew, and leaves the rest as it is.

use egui::epaint::{ClippedPrimitive, ClippedShape};
use egui::{Context, Rect};

use super::damage;
use super::objects::{GlError, Target};
use super::renderer::{Quality, Renderer};
use crate::views::Colour;
use crate::views::picture::Pixels;

pub struct Repaint<'a> {
    pub context: &'a Context,
    pub painter: &'a mut egui_glow::Painter,
    pub renderer: &'a mut Renderer,
    pub target: &'a Target,
    /// They do not overlap, so they can be painted in any order.
    pub regions: Vec<Rect>,
    pub scale: f32,
    pub background: Colour,
}

impl Repaint<'_> {
    /// Returns the places of the pictures that could not be drawn.
    pub fn run(&mut self, shapes: &[ClippedShape], quality: Quality) -> Vec<(Rect, GlError)> {
        let is_picture = |shape: &ClippedShape| damage::picture_of(&shape.shape).is_some();
        // Pictures go first, so that their pixels are filled in while the rest is prepared here.
        for picture in shapes.iter().filter_map(|shape| damage::picture_of(&shape.shape)) {
            // One that fails is tried again below, where its place is known.
            self.renderer.draw(&picture, quality).ok();
        }
        // A picture is opaque, so nothing beneath it needs clearing.
        let places =
            shapes.iter().filter(|shape| is_picture(shape)).map(|shape| damage::extent(shape, self.scale));
        let is_whole = self.regions.iter().any(|region| self.pixels(*region) == self.target.whole());
        // But a whole target is cleared far faster than any part of it.
        for uncovered in places.filter(|_| !is_whole).fold(self.regions.clone(), damage::without) {
            self.clear(uncovered);
        }
        let mut failed: Vec<(Rect, GlError)> = Vec::new();
        for run in shapes.chunk_by(|a, b| !is_picture(a) && !is_picture(b)) {
            if is_picture(&run[0]) {
                failed.extend(self.blit(&run[0], quality));
            } else {
                self.paint(run);
            }
        }
        failed
    }

    fn clear(&self, rect: Rect) {
        self.target.clear(self.pixels(rect), self.background.floats());
    }

    fn paint(&mut self, shapes: &[ClippedShape]) {
        let extents: Vec<Rect> = shapes.iter().map(|shape| damage::extent(shape, self.scale)).collect();
        let mut meshes: Vec<ClippedPrimitive> = Vec::new();
        for region in &self.regions {
            let touching =
                shapes.iter().zip(&extents).filter(|(_, extent)| extent.intersect(*region).is_positive());
            let touching: Vec<ClippedShape> = touching.map(|(shape, _)| shape.clone()).collect();
            if touching.is_empty() {
                continue;
            }
            // Given the region sooner, egui would drop a shape that reaches it only with its smoothed rim.
            for mesh in self.context.tessellate(touching, self.scale) {
                meshes.push(ClippedPrimitive { clip_rect: mesh.clip_rect.intersect(*region), ..mesh });
            }
        }
        meshes.retain(|mesh| mesh.clip_rect.is_positive());
        if !meshes.is_empty() {
            self.target.bind();
            self.painter.paint_primitives(self.target.size, self.scale, &meshes);
        }
    }

    fn blit(&mut self, shape: &ClippedShape, quality: Quality) -> Option<(Rect, GlError)> {
        let picture = damage::picture_of(&shape.shape)?;
        let shown = damage::extent(shape, self.scale);
        let place = self.pixels(shape.shape.visual_bounding_rect());
        let parts = self.regions.iter().map(|region| region.intersect(shown)).filter(Rect::is_positive);
        let parts: Vec<Pixels> = parts.map(|part| self.pixels(part)).collect();
        match self.renderer.draw(&picture, quality) {
            Ok(drawn) => {
                parts.into_iter().for_each(|part| drawn.blit(self.target, place, part));
                None
            }
            Err(error) => {
                parts.into_iter().for_each(|part| self.target.clear(part, self.background.floats()));
                Some((shown, error))
            }
        }
    }

    fn pixels(&self, rect: Rect) -> Pixels {
        let [left, top, right, bottom] =
            [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(|at| (at * self.scale).round() as i32);
        [left, self.target.size[1] as i32 - bottom, (right - left).max(0), (bottom - top).max(0)]
    }
}
