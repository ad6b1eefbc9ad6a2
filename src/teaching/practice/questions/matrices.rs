//! Questions that start from a matrix rather than from a call.

use super::answer::Answer;
use super::exact::ExactProjection;
use super::ratio::{Ratio, dot, matrix_text, tuple, whole};
use super::{Dice, Figure, Problem};
use crate::document::Shape;
use crate::pipeline::flattening::Flattening;
use crate::pipeline::{Kind, Projection, Volume, from_rows};

pub fn flat_picture(random: &mut Dice) -> Problem {
    let d = whole(random.pick([2, 3]));
    let point =
        [random.pick([-3, -2, 1, 2, 3]), random.pick([1, 2, 3]), random.pick([-4, -5, -6])].map(whole);
    let [x, y, z] = point;
    let [o, one] = [0, 1].map(whole);
    let flattening = [[one, o, o, o], [o, one, o, o], [o, o, o, -d], [o, o, o, one]];
    let pinhole = [[one, o, o, o], [o, one, o, o], [o, o, one, o], [o, o, -one / d, o]];
    let three_rows = [[d, o, o, o], [o, d, o, o], [o, o, -one, o]];
    let (kind, rows) = random.pick([
        (Kind::Ortho, &flattening[..]),
        (Kind::Frustum, &pinhole[..]),
        (Kind::Frustum, &three_rows[..]),
        (Kind::Frustum, &three_rows[..]),
    ]);
    let product: Vec<Ratio> = rows.iter().map(|row| dot(row, &[x, y, z, one])).collect();
    let w = product[rows.len() - 1];
    let divided: Vec<Ratio> = product[..rows.len() - 1].iter().map(|entry| *entry / w).collect();
    let solution = vec![
        format!("The matrix times ${}$ is ${}$.", tuple(&[x, y, z, one]), tuple(&product)),
        format!("Divided by its last entry, ${w}$, that is the point ${}$.", tuple(&divided)),
        format!("Every point lands on the plane $z = {}$, so nothing tells what hides what.", -d),
    ];
    let mistakes = [
        ([product[0], product[1]], "The division is missing: the last entry is $w$."),
        ([-divided[0], -divided[1]], "Mind the sign: $z$ is negative, so $w$ is positive."),
        ([x * d / -z, y * d / -z], "This matrix leaves $w$ at 1, so nothing shrinks with distance."),
        ([x / -z, y / -z], "That is on the plane $z = −1$. This matrix has its plane farther out."),
    ];
    let side = if kind == Kind::Ortho { whole(4) } else { one };
    let mut scene = ExactProjection { kind, planes: [-side, side, -side, side, one, whole(8)] }.scene(point);
    scene.experiments.flattening =
        if kind == Kind::Ortho { Flattening::Parallel } else { Flattening::Pinhole };
    scene.experiments.plane_distance = d.value();
    let text = format!(
        "A point is at ${}$ in view space. Where in the picture does the matrix ${}$ put it?",
        tuple(&point),
        matrix_text(rows)
    );
    let answer = Answer::numbers(["x′", "y′"], [divided[0], divided[1]], mistakes);
    Problem { figure: Figure::None, ..Problem::new(text, solution, scene, answer) }
}

pub fn volume(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    let matrix = projection.matrix();
    let [_, right, _, _, near, far] = projection.planes;
    let [_, _, a, b] = matrix[2].map(Ratio::term);
    let [scale, _, shear, offset] = matrix[0].map(Ratio::term);
    let is_ortho = projection.kind == Kind::Ortho;
    let (kind, w, across) = match is_ortho {
        true => ("0, 0, 0, 1", "1".to_owned(), offset),
        false => ("0, 0, −1, 0", "s".to_owned(), format!("{shear}·{}", (-near).term())),
    };
    let solution = vec![
        format!("The last row is $({kind})$, so at a distance $s = −z$ a point has $w = {w}$."),
        format!("Clip $z$ is $−w$ on the near plane: ${a}·(−s) + {b} = −{w}$ gives $s = {near}$."),
        format!("It is $w$ on the far plane: ${a}·(−s) + {b} = {w}$ gives $s = {far}$."),
        format!(
            "On the near plane, clip $x$ is $w$ at the right: ${scale}·x + {across} = {}$ gives $x = {right}$.",
            if is_ortho { whole(1) } else { near }
        ),
    ];
    let centred = (right - projection.planes[0]) / 2;
    let mistakes = [
        ([-near, -far, right], "$near$ and $far$ are distances, so they are positive."),
        ([far, near, right], "The near plane goes to $−w$, and the far plane to $+w$."),
        ([near, far, centred], "The volume is not centred: the first row has a second entry."),
        ([near, far, right / near], "That is at a distance of 1. $right$ is measured on the near plane."),
    ];
    let mut scene = projection.scene(projection.point_inside(random));
    scene.matrix = Some(from_rows(matrix.map(|row| row.map(Ratio::value))));
    // Until it is answered, the views show only the cube that every P leads to.
    let mut start =
        ExactProjection { kind: Kind::Ortho, planes: [-1, 1, -1, 1, 1, 3].map(whole) }.scene([whole(0); 3]);
    start.projection = Projection::Ortho(Volume::new([-1.0, 1.0, -1.0, 1.0, -1.0, 1.0]));
    start.model.placement = Default::default();
    start.model.shape = Shape::Triangle;
    start.point = None;
    let text =
        format!("Which view volume has $P = {}$? Give three of its six numbers.", matrix_text(&matrix));
    let answer = Answer::numbers(["near", "far", "right"], [near, far, right], mistakes);
    Problem { start: Some(start), figure: Figure::None, ..Problem::new(text, solution, scene, answer) }
}
