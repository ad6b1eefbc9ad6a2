//! Questions on what is left of an edge or of an object: clipping and culling.

use super::answer::Answer;
use super::exact::{ExactProjection, vector};
use super::ratio::{dot, dot_text, ratio, tuple, whole};
use super::{Dice, Problem};
use crate::document::Shape;
use crate::pipeline::{Kind, Placement, Vec3};
use crate::support::numbers::rounded;

pub fn clipped_edge(random: &mut Dice) -> Problem {
    let (near, far) = random.pick([(1, 5), (1, 9), (2, 6), (2, 10)]);
    let projection =
        ExactProjection { kind: Kind::Frustum, planes: [-near, near, -near, near, near, far].map(whole) };
    let side = random.pick([1, -1]);
    let height = ratio(-near, 2);
    let from = [whole(side * random.pick([1, 2])), height, whole(random.pick([-4, -3]))];
    let to = [whole(-side), height, whole(random.pick([1, 2]))];
    let [a, b] = [from, to].map(|point| projection.clip(point));
    let [inside, outside] = [a, b].map(|[_, _, z, w]| z + w);
    let share = inside / (inside - outside);
    let [x, _, _, w] = [0, 1, 2, 3].map(|entry| a[entry] + (b[entry] - a[entry]) * share);
    let between =
        |entry: usize| format!("{} + {}·({} − {})", a[entry], share.term(), b[entry], a[entry].term());
    let solution = vec![
        format!("On the near plane $z + w = 0$. That sum is ${inside}$ at $A$, and ${outside}$ at $B$."),
        format!("So $share = {}/({inside} − {}) = {share}$.", inside.term(), outside.term()),
        format!("There $x = {} = {x}$.", between(0)),
        format!("Likewise $w = {} = {w}$.", between(3)),
        format!("Only now is it divided: $x_NDC = {x} ÷ {w} = {}$.", (x / w).with_decimal()),
    ];
    let at_eye = a[3] / (a[3] - b[3]);
    let divided_first = a[0] / a[3] + (b[0] / b[3] - a[0] / a[3]) * share;
    let mistakes = [
        ([share, x], "That is clip $x$. NDC comes after the division by $w$."),
        (
            [share, divided_first],
            "You divided first. $B$ has a negative $w$, so its NDC is on the wrong side.",
        ),
        ([whole(1) - share, x / w], "That share is counted from $B$."),
        ([at_eye, x / w], "That is where $w = 0$, level with the eye. The near plane is $z = −w$."),
    ];

    // The triangle lies like a floor, and its side along x is the edge.
    let mut scene = projection.scene(from);
    let along = vector(to) - vector(from);
    scene.model.shape = Shape::Triangle;
    scene.model.placement = Placement {
        translate: vector(from),
        rotate_degrees: Vec3::new(
            90.0 * side as f64,
            rounded((-along.z).atan2(along.x).to_degrees(), 8),
            0.0,
        ),
        scale: Vec3::new(2.0 * along.norm(), 4.0, 1.0),
    };
    scene.point = Some(Vec3::x() * share.value() / 2.0);
    scene.experiments.new_vertices = true;
    let text = format!(
        "In clip space, an edge runs from $A = {}$ to $B = {}$, which is behind the eye. At what share of the \
         way from $A$ does the near plane cut it, and which NDC $x$ has the new vertex?",
        tuple(&a),
        tuple(&b)
    );
    Problem::new(text, solution, scene, Answer::numbers(["share", "x_NDC"], [share, x / w], mistakes))
}

pub fn culling(random: &mut Dice) -> Problem {
    // The frustum's side is the long side of a 3-4-5 triangle, so its normal has no square root.
    let (across, ahead) = random.pick([(3, 4), (4, 3)]);
    let near = whole(ahead);
    let projection = ExactProjection {
        kind: Kind::Frustum,
        planes: [-across, across, -across, across, ahead, 12].map(whole),
    };
    let (sign, name, operator) = random.pick([(-1, "left", '+'), (1, "right", '−')]);
    let depth = random.pick([6, 7, 8]);
    let centre = [sign * (depth * across / ahead + random.pick([1, 2, 3, 4])), 0, -depth].map(whole);
    let matrix = projection.matrix();
    let row = [0, 1, 2].map(|column| matrix[3][column] - matrix[0][column] * sign);
    let length = ratio(5, across);
    let value = dot(&row, &centre);
    let distance = -value / length;
    // A sphere that just touches the plane would leave the answer to rounding.
    let radius =
        Some(ratio(random.pick([2, 3, 4]), 2)).filter(|radius| *radius != distance).unwrap_or(distance + 1);
    let gap = distance - radius;
    let verdict = if gap.value() > 0.0 {
        "It is wholly outside, and is culled."
    } else {
        "It reaches in, and is kept."
    };
    let solution = vec![
        format!(
            "The {name} plane is row 4 {operator} row 1 of $P$. Its normal ${}$ has length ${length}$.",
            tuple(&row)
        ),
        format!("At the centre it gives ${} = {value}$, and negative is outside.", dot_text(&row, &centre)),
        format!("So $distance = {} ÷ {} = {}$.", (-value).term(), length.term(), distance.with_decimal()),
        format!("$gap = {distance} − {radius} = {}$. {verdict}", gap.with_decimal()),
    ];
    let sideways = centre[0] * sign + centre[2] * across / near;
    let mistakes = [
        ([-value, -value - radius], "The plane's normal is not of length 1. Divide by its length."),
        (
            [sideways, sideways - radius],
            "That is measured along $x$. The distance is at right angles to the plane.",
        ),
        ([distance, -gap], "The gap is the distance less the radius."),
        ([-distance, -distance - radius], "The centre is outside, and the distance is counted outwards."),
    ];

    // The cube whose corners lie on the sphere.
    let mut scene = projection.scene(centre);
    scene.model.placement.translate = vector(centre);
    scene.model.placement.scale = Vec3::repeat(2.0 * radius.value() / 3f64.sqrt());
    scene.point = Some(Vec3::zeros());
    scene.experiments.culling = true;
    let text = format!(
        "A bounding sphere has its centre at ${}$ in view space, and a radius of ${radius}$. At what distance \
         outside the {name} plane is its centre, and what gap does the sphere leave? A sphere that is kept \
         has a negative gap.",
        tuple(&centre)
    );
    let answer = Answer::numbers(["distance", "gap"], [distance, gap], mistakes);
    Problem::new(text, solution, scene, answer).with_matrix("P", &matrix)
}
