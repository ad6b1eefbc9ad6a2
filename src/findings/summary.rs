//! The sentence that says how much the view volume keeps, and which planes hide the rest.

use crate::frame::clipping::{ObjectClip, conditioned, extremes, mask};
use crate::frame::culling::CullCounts;
use crate::frame::{ClipCounts, Frame, Object};
use crate::pipeline::{Plane, Vec4};
use crate::support::numbers::grouped;

/// A plane that takes less than this fraction of the way through an object's box only grazes it.
const GRAZE: f64 = 0.15;

/// "96 cubes inside, 18 cut, 11 outside. The far plane hides the back of the array."
pub fn sentence(frame: &Frame, counts: &ClipCounts) -> String {
    if !frame.camera().has_basis() {
        return "The camera has no frame, so there is no view volume and nothing is drawn.".to_owned();
    }
    let ClipCounts { inside, cut, outside, .. } = *counts;
    let (piece, whole) = match &frame.objects[..] {
        [] => return "Nothing is drawn.".to_owned(),
        [only] if only.mesh.is_cube => ("cube", "the array"),
        [only] if only.mesh.triangles.is_empty() => ("line", "the model"),
        [_] => ("triangle", "the model"),
        _ => ("object", "the scene"),
    };
    let numbers = match (inside, cut, outside) {
        (1, 0, 0) => format!("The {piece} is inside the view volume."),
        (0, 1, 0) => format!("The {piece} is cut."),
        (0, 0, 1) => format!("The {piece} is outside the view volume."),
        (_, 0, 0) => format!("All {} {piece}s are inside the view volume.", grouped(inside)),
        (0, 0, _) => format!("All {} {piece}s are outside the view volume.", grouped(outside)),
        _ => {
            let plural = if inside == 1 { "" } else { "s" };
            format!(
                "{} {piece}{plural} inside, {} cut, {} outside.",
                grouped(inside),
                grouped(cut),
                grouped(outside)
            )
        }
    };
    match what_is_hidden(frame, counts, if inside + cut + outside == 1 { "it" } else { whole }) {
        Some(hidden) if inside + cut > 0 && cut + outside > 0 => format!("{numbers} {hidden}"),
        _ => numbers,
    }
}

/// "61 culled, 56 kept and in the volume, 4 kept though invisible."
pub fn of_culling(counts: &CullCounts) -> String {
    let [culled, visible, invisible] = [counts.culled, counts.visible, counts.invisible].map(grouped);
    format!("{culled} culled, {visible} kept and in the volume, {invisible} kept though invisible.")
}

fn what_is_hidden(frame: &Frame, counts: &ClipCounts, whole: &str) -> Option<String> {
    let of_objects =
        frame.objects.iter().zip(&counts.objects).map(|(object, clip)| worth_naming(frame, object, clip));
    let crossed = of_objects.fold(0, |bits, more| bits | more);
    let planes: Vec<Plane> =
        Plane::ALL.into_iter().filter(|plane| crossed >> *plane as u8 & 1 == 1).collect();
    let names: Vec<&str> = planes.iter().map(|plane| plane.name()).collect();
    let (last, others) = names.split_last()?;
    if !others.is_empty() {
        return Some(format!("The {} and {last} planes hide parts of {whole}.", others.join(", ")));
    }
    let lens = frame.lens();
    let volume = lens.projection.volume();
    let far_is_behind = volume.near < volume.far || lens.is_endless();
    let part = match (planes[0], far_is_behind) {
        (Plane::Near, true) | (Plane::Far, false) => "the front",
        (Plane::Far, true) | (Plane::Near, false) => "the back",
        _ => "part",
    };
    Some(format!("The {last} plane hides {part} of {whole}."))
}

/// One bit for each plane to name. Beside a plane that cuts deep, one that only grazes is left out.
fn worth_naming(frame: &Frame, object: &Object, clip: &ObjectClip) -> u8 {
    let bounds = object.bounds();
    let half_spaces = conditioned(frame.volume_in(&object.world_from_object), &bounds);
    let deep = mask(&half_spaces, |half_space: &Vec4| {
        let [least, greatest] = extremes(half_space, &bounds);
        -least > GRAZE * (greatest - least)
    });
    if clip.crossed & deep == 0 { clip.crossed } else { clip.crossed & deep }
}
