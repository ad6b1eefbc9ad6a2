//! Each bounding sphere, marked with what culling and clipping make of it.

use std::f64::consts::TAU;

use super::RIGHT;
use crate::frame::ClipCounts;
use crate::frame::culling::{Sphere, planes};
use crate::pipeline::{Vec3, Vec4, inverse_or_identity, point};
use crate::views::drawing::{Drawing, Stroke};
use crate::views::outside_view::OutsideView;

/// With more spheres than this, none is drawn. The counts still hold.
pub const MAX_SPHERES: u64 = 1000;
const SIDES: u32 = 20;

/// A kept sphere is a ring, a culled one a cross, and one that is kept in vain a thick ring.
pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let frame = view.frame();
    let count: u64 = frame.objects.iter().map(|object| object.instance_count()).sum();
    if !view.subject.experiments.culling || count > MAX_SPHERES {
        return;
    }
    let palette = view.palette;
    let planes = planes(frame);
    // The rings face the observer.
    let world_from_screen =
        inverse_or_identity(&(view.observer.clip_from_shown * view.morph.shown_from_world));
    let [right, up] = [0, 1].map(|axis| world_from_screen.column(axis).xyz().normalize());
    let mut pen = view.pen(drawing, view.morph.shown_from_world, view.eye_opacity());
    let mut in_vain: Vec<Vec4> = Vec::new();
    for (object, clip) in frame.objects.iter().zip(ClipCounts::of(frame).objects) {
        let touched: Vec<Vec3> = clip.instances(1).filter(|_| clip.touched > 0).collect();
        for offset in object.offsets() {
            let sphere = Sphere::around(object)(offset);
            let on_rim = |turns: f64, share: f64| {
                point(
                    sphere.centre
                        + (right * (turns * TAU).cos() + up * (turns * TAU).sin()) * sphere.radius * share,
                )
            };
            let ring: Vec<Vec4> =
                (0..SIDES).map(|side| on_rim(f64::from(side) / f64::from(SIDES), 1.0)).collect();
            if sphere.is_culled(&planes) {
                for turns in [0.125, 0.375] {
                    pen.line(
                        on_rim(turns, 0.45),
                        on_rim(turns + 0.5, 0.45),
                        Stroke::new(palette.weak, 1.5).on_top(),
                    );
                }
            } else if touched.contains(&offset) {
                pen.outline(&ring, Stroke::new(palette.good, 1.3).on_top());
            } else {
                pen.outline(&ring, Stroke::new(palette.error, 3.5).on_top());
                in_vain.push(on_rim(0.0, 1.0));
            }
        }
    }
    // Beside the rightmost, the name does not lie over cubes that are visible.
    if let Some(rim) = in_vain.into_iter().max_by(|a, b| a.xyz().dot(&right).total_cmp(&b.xyz().dot(&right)))
    {
        pen.label(rim, RIGHT, "kept, though invisible", palette.error);
    }
}
