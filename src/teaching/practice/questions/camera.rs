//! Questions on `gluLookAt`.

use super::answer::Answer;
use super::exact::{Point, place_box, vector};
use super::ratio::{Ratio, dot, dot_text, tuple, whole};
use super::{Dice, Problem};
use crate::document::Scene;
use crate::pipeline::{Camera, Perspective, Projection, Vec3};

const UP: Point = [whole(0), whole(1), whole(0)];
const AXIS_NAMES: [&str; 3] = ["u", "v", "vec(w)"];
const W_FORWARDS: &str = "$vec(w)$ points backwards, from $at$ to the eye, because the camera looks down $−z$. You used $at − eye$.";

/// A camera whose line of sight is an axis or the long side of a 3-4-5 triangle, so that its frame
/// has no square roots.
struct LookAt {
    eye: Point,
    at: Point,
    distance: i64,
    /// u, v and w.
    axes: [Point; 3],
}

fn plus(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|axis| a[axis] + b[axis])
}

fn minus(a: Point, b: Point) -> Point {
    plus(a, b.map(|entry| -entry))
}

fn cross(a: Point, b: Point) -> Point {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

impl LookAt {
    fn new(random: &mut Dice) -> Self {
        // The offset from at to the eye, its length, and the length of its level part.
        let (offset, distance, level) = random.pick([
            ([5, 0, 0], 5, 5),
            ([6, 0, 0], 6, 6),
            ([3, 0, 4], 5, 5),
            ([4, 0, 3], 5, 5),
            ([0, 3, 4], 5, 4),
            ([4, 3, 0], 5, 4),
            ([0, 4, 3], 5, 3),
        ]);
        let signs = [random.pick([1, -1]), 1, random.pick([1, -1])];
        let offset = [0, 1, 2].map(|axis| whole(offset[axis] * signs[axis]));
        let at = [0; 3].map(|_| whole(random.pick([0, 0, 1, 2, -1])));
        let u = cross(UP, offset).map(|entry| entry / level);
        let w = offset.map(|entry| entry / distance);
        Self { eye: plus(at, offset), at, distance, axes: [u, cross(w, u), w] }
    }

    /// The rows of V.
    fn matrix(&self) -> [[Ratio; 4]; 4] {
        let [u, v, w] = self.axes.map(|axis| [axis[0], axis[1], axis[2], -dot(&axis, &self.eye)]);
        [u, v, w, [0, 0, 0, 1].map(whole)]
    }

    /// Works out w, and as much of u and v as the row needs.
    fn frame_steps(&self, row: usize) -> Vec<String> {
        let [u, v, w] = self.axes.map(|axis| tuple(&axis));
        let offset = tuple(&minus(self.eye, self.at));
        let mut steps = vec![
            format!("$eye − at = {offset}$ has length {}, so $vec(w) = {w}$.", self.distance),
            format!("$up × vec(w) = {}$, which at length 1 is $u = {u}$.", tuple(&cross(UP, self.axes[2]))),
            format!("$v = vec(w) × u = {v}$."),
        ];
        steps.truncate([2, 3, 1][row]);
        steps
    }

    /// A cube with a corner on the point, under a projection that holds everything within 3.5 of `at`.
    fn scene(&self, point: Point) -> Scene {
        let perspective = Perspective { fovy_degrees: 90.0, aspect: 1.0, near: 1.0, far: 10.0 };
        let mut scene = Scene {
            camera: Camera { eye: vector(self.eye), at: vector(self.at), up: vector(UP) },
            projection: Projection::Perspective(perspective),
            ..Scene::default()
        };
        place_box(&mut scene, vector(point), vector(self.at), Vec3::repeat(1.0));
        scene
    }
}

pub fn entry(random: &mut Dice) -> Problem {
    let camera = LookAt::new(random);
    let matrix = camera.matrix();
    let value = |row: usize, column: usize| matrix[row][column];
    // An entry of 0 could be guessed. The last column is listed twice, as it holds the most to learn.
    let places = (0..3).flat_map(|row| [0, 1, 2, 3, 3].map(|column| (row, column)));
    let places: Vec<(usize, usize)> =
        places.filter(|(row, column)| value(*row, *column) != whole(0)).collect();
    let (row, column) = places[random.below(places.len())];
    let right = value(row, column);
    let name = AXIS_NAMES[row];

    let mut solution = camera.frame_steps(row);
    solution.push(format!("Row {} of $V$ is $({name}, −{name}·eye)$.", row + 1));
    let mistakes = if column == 3 {
        solution.push(format!("$−{name}·eye = −({}) = {right}$.", dot_text(&camera.axes[row], &camera.eye)));
        let eye = camera.eye[row];
        [
            (
                -right,
                "Check the sign: the last column is $−u·eye, −v·eye, −vec(w)·eye$, with $vec(w) = unit(eye − at)$.",
            ),
            (-eye, "That is an entry of $−eye$. $V$ moves first and then turns, so the move is turned too."),
            (eye, "That is an entry of the camera's frame $C$. $V$ is its inverse."),
        ]
    } else {
        solution.push(format!("Entry {} of ${name}$ is ${right}$.", column + 1));
        let u_reversed = "$u = up × vec(w)$, with $vec(w) = unit(eye − at)$. One of the two is turned round.";
        [
            (
                value(column, row),
                "$u$, $v$ and $vec(w)$ are the rows of $V$. As columns they make its inverse, $C$.",
            ),
            (-right, [u_reversed, "$v = vec(w) × u$, in that order.", W_FORWARDS][row]),
            (
                right * camera.distance,
                "$u$, $v$ and $vec(w)$ have length 1. Divide $eye − at$ by its length.",
            ),
        ]
    };
    let scene = camera.scene(plus(camera.at, [whole(1); 3]));
    let text = format!("What is the entry of $V$ in row {}, column {}? Count from 1.", row + 1, column + 1);
    Problem::new(text, solution, scene, Answer::number("entry", right, &mistakes)).with_matrix("V", &matrix)
}

pub fn coordinates(random: &mut Dice) -> Problem {
    let camera = LookAt::new(random);
    let point = plus(camera.at, [0; 3].map(|_| whole(random.pick([-2, -1, 1, 2]))));
    let from_eye = minus(point, camera.eye);
    let turned = |vector: Point| camera.axes.map(|axis| dot(&axis, &vector));
    let [x, y, z] = turned(from_eye);

    let mut solution = camera.frame_steps(1);
    solution.push(format!("From the eye, the point is at $vec(d) = vec(p) − eye = {}$.", tuple(&from_eye)));
    solution.extend([("x", x), ("y", y), ("z", z)].into_iter().enumerate().map(|(row, (name, value))| {
        format!(
            "${name} = {}·vec(d) = {} = {value}$.",
            AXIS_NAMES[row],
            dot_text(&camera.axes[row], &from_eye)
        )
    }));
    let by_columns = [0, 1, 2].map(|entry| dot(&camera.axes.map(|axis| axis[entry]), &from_eye));
    let mistakes = [
        ([x, y, -z], "The camera looks down $−z$, so a point in front of it has a negative z."),
        ([-x, y, -z], W_FORWARDS),
        ([-x, y, z], "$u = up × vec(w)$. The other order points to the left."),
        (
            from_eye,
            "That is $vec(p) − eye$. It still has to be turned: take its dot product with $u$, $v$ and $vec(w)$.",
        ),
        (turned(point), "You turned the point but did not move it. Subtract the eye first."),
        (by_columns, "$u$, $v$ and $vec(w)$ are the rows of $V$. You used them as columns."),
    ];
    let scene = camera.scene(point);
    let text = format!("A point is at ${}$ in the world. What are its view coordinates?", tuple(&point));
    Problem::new(text, solution, scene, Answer::numbers(["x", "y", "z"], [x, y, z], mistakes))
        .with_matrix("V", &camera.matrix())
}
