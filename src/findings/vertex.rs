//! Whether one point is kept, and if not, which inequality fails.

use crate::pipeline::{Depth, Plane, Trace};
use crate::support::numbers::{fixed, significant};

/// The clip test of a convention: "−w ≤ x, y, z ≤ w".
pub fn clip_test(depth: &Depth) -> &'static str {
    if depth.is_zero_to_one() { "−w ≤ x, y ≤ w and 0 ≤ z ≤ w" } else { "−w ≤ x, y, z ≤ w" }
}

/// One sentence, with the numbers.
pub fn verdict(trace: &Trace, depth: &Depth) -> String {
    let failure = |plane: &Plane| {
        let limit = plane.limit(depth);
        let value = trace.clip[limit.axis];
        let bound = limit.times_w * trace.clip.w;
        // As many decimals as it takes to see that the two differ.
        let decimals =
            (3..12).find(|decimals| fixed(value, *decimals) != fixed(bound, *decimals)).unwrap_or(12);
        let named = match limit.times_w {
            0.0 => "0".to_owned(),
            sign => format!("{}w = {}", if sign < 0.0 { "−" } else { "" }, fixed(bound, decimals)),
        };
        let letter = ["x", "y", "z"][limit.axis];
        let relation = if limit.is_lower { "<" } else { ">" };
        format!("{letter} = {} {relation} {named} ({} plane)", fixed(value, decimals), plane.name())
    };
    let failures = trace.clipped_by.iter().map(failure).collect::<Vec<String>>().join("; ");
    match trace.clipped_by.len() {
        0 if trace.is_inside() => {
            format!("Kept: {} with w = {}.", clip_test(depth), significant(trace.clip.w, 4))
        }
        0 => "Not drawn: w = 0, so there is nothing to divide by.".to_owned(),
        // With a negative w, most of the inequalities fail at once, and the first says it all.
        _ if trace.clip.w < 0.0 => {
            let telling =
                trace.clipped_by.iter().find(|plane| **plane == Plane::Near).unwrap_or(&trace.clipped_by[0]);
            format!("Clipped: it is behind the eye, where w is negative. {}.", failure(telling))
        }
        _ => format!("Clipped: {failures}."),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Scene;

    use crate::pipeline::Vec3;

    #[test]
    fn the_failing_inequality_has_its_numbers() {
        // P has the rows (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, −2, −3) and (0, 0, −1, 0).
        let camera = "camera.eye=0,0,0 camera.at=0,0,-1";
        let scene =
            Scene::default().with(camera).with("projection.fovy=90 projection.near=1 projection.far=3");
        let at = |scene: &Scene, x, z| verdict(&scene.chain().trace(Vec3::new(x, 0.0, z)), &scene.depth);
        assert_eq!(at(&scene, 0.0, -2.0), "Kept: −w ≤ x, y, z ≤ w with w = 2.");
        assert_eq!(at(&scene, 0.0, -4.0), "Clipped: z = 5.000 > w = 4.000 (far plane).");
        assert_eq!(at(&scene, -3.0, -2.0), "Clipped: x = -3.000 < −w = -2.000 (left plane).");
        assert!(at(&scene, 0.0, 1.0).contains("behind the eye"));
        let scene = scene.with("depth.convention=direct3d");
        assert_eq!(at(&scene, 0.0, -0.5), "Clipped: z = -0.750 < 0 (near plane).");
    }
}
