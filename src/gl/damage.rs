//! Which parts of the window differ from the last frame.
//!
//! On a software rasteriser, painting the whole interface costs more than both views. Between two
//! frames nearly all of it is the same, so only the rest is painted again.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::epaint::{ClippedShape, TextShape};
use egui::{Rect, Shape};

use crate::views::Picture;

/// One more region costs about as much as painting this many square points.
const COST_OF_A_REGION: f32 = 1000.0;
/// Smoothing and rounding reach this far beyond a shape, in points or in pixels, whichever is more.
const FRINGE: f32 = 2.0;

pub fn picture_of(shape: &Shape) -> Option<Arc<Picture>> {
    let Shape::Callback(callback) = shape else { return None };
    callback.callback.clone().downcast().ok()
}

/// All that a shape can touch, at `scale` pixels a point.
pub fn extent(shape: &ClippedShape, scale: f32) -> Rect {
    let bounds = shape.shape.visual_bounding_rect();
    // egui's own bounds leave out a text's selection, half of a circle's stroke and a band's steep edges.
    let bounds = match &shape.shape {
        Shape::Callback(_) => return bounds.intersect(shape.clip_rect),
        Shape::Text(text) => bounds.union(text.galley.rect.translate(text.pos.to_vec2())),
        Shape::Circle(circle) => bounds.expand(circle.stroke.width / 2.0),
        Shape::Band(_) => shape.clip_rect,
        _ => bounds,
    };
    bounds.intersect(shape.clip_rect).expand(FRINGE / scale.min(1.0))
}

fn appearance(text: &TextShape) -> impl PartialEq {
    (text.pos, text.fallback_color, text.override_text_color, text.underline, text.opacity_factor, text.angle)
}

fn is_same(a: &ClippedShape, b: &ClippedShape) -> bool {
    a.clip_rect == b.clip_rect
        && match (&a.shape, &b.shape) {
            (Shape::Callback(_), Shape::Callback(_)) => picture_of(&a.shape) == picture_of(&b.shape),
            // egui hands out the same galley for the same text, which spares comparing its glyphs.
            (Shape::Text(a), Shape::Text(b)) => {
                Arc::ptr_eq(&a.galley, &b.galley) && appearance(a) == appearance(b)
            }
            (a, b) => a == b,
        }
}

/// The extents of the shapes that are in one frame but not in the other.
pub fn changes(before: &[ClippedShape], now: &[ClippedShape], scale: f32) -> Vec<Rect> {
    let extent = |shape: &ClippedShape| extent(shape, scale);
    let place = |shape: &ClippedShape| {
        let Rect { min, max } = extent(shape);
        [min.x, min.y, max.x, max.y].map(f32::to_bits)
    };
    let mut unmatched: BTreeMap<[u32; 4], Vec<&ClippedShape>> = BTreeMap::new();
    for shape in before {
        unmatched.entry(place(shape)).or_default().push(shape);
    }
    let mut is_new = |shape: &&ClippedShape| {
        let candidates = unmatched.entry(place(shape)).or_default();
        candidates
            .iter()
            .position(|old| is_same(old, shape))
            .map(|found| candidates.swap_remove(found))
            .is_none()
    };
    let mut changed: Vec<Rect> = now.iter().filter(&mut is_new).map(extent).collect();
    changed.extend(unmatched.into_values().flatten().map(extent));
    changed
}

/// Rectangles that cover all the given ones and do not overlap. Two are joined where that is cheaper.
pub fn regions(rects: impl IntoIterator<Item = Rect>) -> Vec<Rect> {
    let belong_together = |a: Rect, b: Rect| {
        a.intersect(b).is_positive() || a.union(b).area() - a.area() - b.area() < COST_OF_A_REGION
    };
    let mut regions: Vec<Rect> = Vec::new();
    let mut rects: Vec<Rect> = rects.into_iter().filter(Rect::is_positive).collect();
    // The largest go first. A small one within them would else draw in its neighbours from outside.
    rects.sort_by(|a, b| b.area().total_cmp(&a.area()));
    for mut rect in rects {
        while let Some(index) = regions.iter().position(|region| belong_together(*region, rect)) {
            rect = rect.union(regions.swap_remove(index));
        }
        regions.push(rect);
    }
    regions
}

/// What is left of some rectangles when a hole is cut in them.
pub fn without(rects: Vec<Rect>, hole: Rect) -> Vec<Rect> {
    let around = |rect: Rect| {
        let cut = rect.intersect(hole);
        if !cut.is_positive() {
            return vec![rect];
        }
        let band = Rect::from_x_y_ranges(rect.x_range(), cut.y_range());
        vec![
            rect.with_max_y(cut.top()),
            rect.with_min_y(cut.bottom()),
            band.with_max_x(cut.left()),
            band.with_min_x(cut.right()),
        ]
    };
    rects.into_iter().flat_map(around).filter(Rect::is_positive).collect()
}
