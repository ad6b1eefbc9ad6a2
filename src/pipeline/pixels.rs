//! Which pixels a triangle colours. Pixel (i, j) covers i..i+1 by j..j+1, and only its centre counts.

use super::Vec2;

pub fn centre(i: i32, j: i32) -> Vec2 {
    Vec2::new(f64::from(i) + 0.5, f64::from(j) + 0.5)
}

/// Whether a point is strictly on the same side of every edge of a convex polygon. For a centre exactly
/// on an edge, each driver has its own rule.
pub fn covers(polygon: &[Vec2], point: Vec2) -> bool {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let mut sides = edges.map(|(a, b)| (b - a).perp(&(point - a)));
    polygon.len() > 2 && (sides.clone().all(|side| side > 0.0) || sides.all(|side| side < 0.0))
}
