//! Questions that follow a point of view space through P, the clip test, the division and D.

use super::answer::Answer;
use super::exact::{ExactProjection, Point, letterbox};
use super::ratio::{Ratio, ratio, tuple, whole};
use super::{Dice, Problem};
use crate::pipeline::{Kind, Plane};

const SIGN_OF_Z: &str =
    "Mind the sign of z: the point is in front of the eye, so $z$ is negative and $w = −z$ is positive.";
const NO_DIVISION: &str = "The division by w is missing: NDC is clip x, y and z, each divided by clip w.";

/// In the order of [`Plane::ALL`], and last the answer for a point that is kept.
const CLIP_CHOICES: [&str; 7] = ["left", "right", "bottom", "top", "near", "far", "not clipped"];
const NOT_CLIPPED: usize = 6;

fn with_z_flipped([x, y, z]: Point) -> Point {
    [x, y, -z]
}

fn about(point: Point, projection: &ExactProjection, question: &str) -> String {
    format!("A point is at ${}$ in view space. {question}{}", tuple(&point), projection.hint())
}

pub fn clip(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    let point = projection.point_inside(random);
    let [x, y, z, w] = projection.clip(point);
    let without_last_column = [0, 1, 2, 3].map(|row| [x, y, z, w][row] - projection.matrix()[row][3]);
    let sign_of_z = match projection.kind {
        Kind::Ortho => "Mind the sign of z: it is negative, and so is its factor in the third row.",
        Kind::Frustum | Kind::Perspective => SIGN_OF_Z,
    };
    let mistakes = [
        ([x / w, y / w, z / w, whole(1)], "That is NDC. Clip coordinates come before the division by w."),
        (projection.clip(with_z_flipped(point)), sign_of_z),
        ([x, y, z, whole(1)], "w does not stay 1: the last row of $P$ is $(0, 0, −1, 0)$, so $w = −z$."),
        ([x, y, z, -point[2]], "An ortho's last row is (0, 0, 0, 1), so w stays 1."),
        ([x, y, -z, w], "The third row of P has minus signs: near goes to −w and far to +w."),
        (without_last_column, "A point has w = 1, so the last column of P is added too."),
    ];
    let sign_of_w = (projection.kind != Kind::Ortho).then_some(([x, y, z, -w], SIGN_OF_Z));
    let scene = projection.scene(point);
    let text = about(point, &projection, "What are its clip coordinates?");
    let solution = projection.clip_steps(point, &[0, 1, 2, 3]);
    let answer = Answer::numbers(["x", "y", "z", "w"], [x, y, z, w], mistakes.into_iter().chain(sign_of_w));
    Problem::new(text, solution, scene, answer).with_matrix("P", &projection.matrix())
}

pub fn ndc(random: &mut Dice) -> Problem {
    let projection = ExactProjection::with_division(random);
    let point = projection.point_inside(random);
    let [clip_x, clip_y, clip_z, w] = projection.clip(point);
    let [x, y, z] = projection.ndc(point);
    let mut solution = projection.clip_steps(point, &[0, 1, 2, 3]);
    let clip = [clip_x, clip_y, clip_z];
    solution.push(format!("Divide by $w$: ${} ÷ {w} = {}$.", tuple(&clip), tuple(&[x, y, z])));
    let mistakes = [
        (clip, NO_DIVISION),
        ([-x, -y, -z], SIGN_OF_Z),
        (projection.ndc(with_z_flipped(point)), SIGN_OF_Z),
        ([x, y, clip_z], "z is divided by w as well."),
        ([x, y, -z], "NDC is left-handed: z runs from −1 at near to +1 at far."),
        ([x, y, (z + 1) / 2], "That z is the stored depth, from 0 to 1. NDC z runs from −1 to 1."),
    ];
    let scene = projection.scene(point);
    let text = about(point, &projection, "What are its normalised device coordinates?");
    Problem::new(text, solution, scene, Answer::numbers(["x", "y", "z"], [x, y, z], mistakes))
        .with_matrix("P", &projection.matrix())
}

pub fn window(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    let point = projection.point_inside(random);
    let mut scene = projection.scene(point);
    let offset_axis = random.below(2);
    letterbox(&mut scene, offset_axis, random);
    let viewport = scene.viewport();
    let corner = [viewport.x, viewport.y].map(|pixels| whole(pixels.into()));
    let size = [viewport.width, viewport.height].map(|pixels| whole(pixels.into()));
    let clip = projection.clip(point);
    let ndc = projection.ndc(point);
    let each = |rule: &dyn Fn(usize) -> Ratio| [rule(0), rule(1)];
    let mapped = |value: Ratio, axis: usize| corner[axis] + (value + 1) * size[axis] / 2;
    let right = each(&|axis| mapped(ndc[axis], axis));

    let mut solution = projection.clip_steps(point, &[0, 1, 3]);
    solution.push(format!("Divided by $w$, $x$ and $y$ are ${}$ in NDC.", tuple(&ndc[..2])));
    solution.extend(["x", "y"].into_iter().enumerate().map(|(axis, name)| {
        let result = right[axis].with_decimal();
        format!("Window ${name} = {} + ({} + 1)·{}/2 = {result}$.", corner[axis], ndc[axis], size[axis])
    }));
    let doubled = each(&|axis| right[axis] * 2 - corner[axis]);
    let uncentred = each(&|axis| right[axis] - size[axis] / 2);
    let mistakes = [
        (each(&|axis| right[axis] - corner[axis]), "The viewport's offset is missing: add its x and y."),
        (each(&|axis| mapped(clip[axis], axis)), NO_DIVISION),
        ([right[0], mapped(-ndc[1], 1)], "OpenGL counts pixels from the lower left, so y grows upwards."),
        (doubled, "NDC is 2 wide, so one unit is half of the viewport's size."),
        (uncentred, "NDC 0 is the viewport's centre, not its corner: add half its size."),
    ];
    let sign_of_w =
        (projection.kind != Kind::Ortho).then(|| (each(&|axis| mapped(-ndc[axis], axis)), SIGN_OF_Z));
    let text = about(point, &projection, "What are its window coordinates, in pixels?");
    let answer = Answer::numbers(["x", "y"], right, mistakes.into_iter().chain(sign_of_w));
    Problem::new(text, solution, scene, answer).with_matrix("P", &projection.matrix())
}

pub fn stored_depth(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    let point = projection.point_inside(random);
    let [.., near, far] = projection.planes;
    let [_, _, clip_z, w] = projection.clip(point);
    let [.., z] = projection.ndc(point);
    let stored = |z: Ratio| (z + 1) / 2;
    let mut solution = projection.clip_steps(point, &[2, 3]);
    solution.push(format!("NDC $z = {} ÷ {w} = {z}$.", clip_z.term()));
    solution.push(format!("The viewport takes −1..1 to 0..1: $({z} + 1)/2 = {}$.", stored(z).with_decimal()));
    let linear = (-point[2] - near) / (far - near);
    let flipped = stored(projection.ndc(with_z_flipped(point))[2]);
    let mistakes = [
        (z, "That is NDC z, from −1 to 1. The buffer stores $(z + 1)/2$."),
        (linear, "Perspective depth is not linear in the distance: it is divided by w."),
        (stored(clip_z), NO_DIVISION),
        (flipped, "Mind the sign of z: in front of the eye it is negative."),
        (stored(-z), "Depth is 0 on the near plane and 1 on the far plane, not the other way round."),
    ];
    let mut scene = projection.scene(point);
    scene.experiments.depth_slices = true;
    let text = about(point, &projection, "What depth, from 0 to 1, is stored for it?");
    Problem::new(text, solution, scene, Answer::number("depth", stored(z), &mistakes))
        .with_matrix("P", &projection.matrix())
}

/// A point that fails this plane's inequality and no other.
fn point_outside(projection: &ExactProjection, plane: Plane, random: &mut Dice) -> Point {
    let [.., near, far] = projection.planes;
    match plane {
        Plane::Near => projection.point_at(if near == whole(1) { ratio(1, 2) } else { near - 1 }, random),
        Plane::Far => projection.point_at(far + random.pick([1, 2]), random),
        side => {
            let mut point = projection.point_inside(random);
            let axis = side as usize / 2;
            let end = side as usize % 2;
            let beyond = projection.sides_at(axis, -point[2])[end].abs().floor() as i64 + 1;
            point[axis] = whole(if end == 0 { -beyond } else { beyond });
            point
        }
    }
}

pub fn clipped_by(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    // One point in four is kept.
    let plane = Plane::ALL.get(random.below(8)).copied();
    let point = match plane {
        Some(plane) => point_outside(&projection, plane, random),
        None => projection.point_inside(random),
    };
    let clip = projection.clip(point);
    let right = plane.map_or(NOT_CLIPPED, |plane| plane as usize);
    let mut solution = projection.clip_steps(point, &[0, 1, 2, 3]);
    let w = clip[3];
    solution.push(format!(
        "A point is kept if $x$, $y$ and $z$ all lie from $−w$ to $w$, here from ${}$ to ${w}$.",
        -w
    ));
    solution.push(plane.map_or("All three do, so it is not clipped.".to_owned(), |plane| {
        let axis = plane as usize / 2;
        let end = plane as usize % 2;
        let name = ["x", "y", "z"][axis];
        let fails = ["below $−w$", "above $w$"][end];
        format!("${name} = {}$ is {fails}, so the {} plane clips it.", clip[axis], CLIP_CHOICES[right])
    }));

    let opposite = plane.map(|plane| {
        let why = match plane {
            Plane::Near | Plane::Far => {
                "Mind the sign of z: near is clip $z = −w$, and far is clip $z = +w$."
            }
            _ => "Left and bottom are at −w, right and top at +w, and in front of the eye w is positive.",
        };
        (plane as usize ^ 1, why)
    });
    let forgot_z = matches!(plane, Some(Plane::Near | Plane::Far))
        .then_some((NOT_CLIPPED, "x and y pass, but z has to lie from −w to w as well."));
    let is_past_near_face = |side: &usize| {
        let gap = (point[side / 2] - projection.planes[*side]).value();
        if side.is_multiple_of(2) { gap < 0.0 } else { gap > 0.0 }
    };
    let widens = "The sides are given on the near plane, and the frustum widens behind it. Compare with w.";
    let near_face = (0..4).filter(is_past_near_face).map(|side| (side, widens));
    let mistakes = opposite.into_iter().chain(forgot_z).chain(near_face).collect();
    let answer = Answer::choice(&CLIP_CHOICES, right, mistakes);
    let scene = projection.scene(point);
    let text = about(point, &projection, "Which plane clips it, if any?");

    Problem::new(text, solution, scene, answer).with_matrix("P", &projection.matrix())
}
