//! Questions in the plane, which work out on squared paper.

use super::answer::Answer;
use super::ratio::{Ratio, ratio, tuple, whole};
use super::{Dice, Figure, Problem, Squares};
use crate::document::{Scene, Shape};
use crate::frame::Style;
use crate::pipeline::order::MatrixCall;
use crate::pipeline::{Camera, Projection, Vec3, Viewport, Volume, Window};

type Point = [Ratio; 2];

/// The plane z = 0 between these sides, seen squarely.
fn front_view(shape: Shape, [[left, right], [bottom, top]]: [[i64; 2]; 2], pixels_per_unit: i64) -> Scene {
    let mut scene = Scene {
        camera: Camera { eye: Vec3::z() * 5.0, at: Vec3::zeros(), up: Vec3::y() },
        projection: Projection::Ortho(Volume::new([left, right, bottom, top, 1, 9].map(|side| side as f64))),
        window: Window {
            width: ((right - left) * pixels_per_unit) as i32,
            height: ((top - bottom) * pixels_per_unit) as i32,
        },
        ..Scene::default()
    };
    scene.model.shape = shape;
    scene
}

fn in_space([x, y]: Point, z: f64) -> Vec3 {
    Vec3::new(x.value(), y.value(), z)
}

#[derive(Clone, Copy)]
enum Call {
    Translate(Point),
    /// By a right angle about z: 1 is anticlockwise, and −1 clockwise.
    Rotate(i64),
    Scale(i64),
}

impl Call {
    fn text(self) -> String {
        match self {
            Self::Translate([x, y]) => format!("glTranslatef({}, {}, 0)", x.value(), y.value()),
            Self::Rotate(sense) => format!("glRotatef({}, 0, 0, 1)", 90 * sense),
            Self::Scale(factor) => format!("glScalef({factor}, {factor}, {factor})"),
        }
    }

    fn in_space(self) -> MatrixCall {
        match self {
            Self::Translate(by) => MatrixCall::Translate(in_space(by, 0.0)),
            Self::Rotate(sense) => MatrixCall::Rotate { degrees: 90.0 * sense as f64, axis: Vec3::z() },
            Self::Scale(factor) => MatrixCall::Scale(Vec3::repeat(factor as f64)),
        }
    }

    fn apply(self, [x, y]: Point) -> Point {
        match self {
            Self::Translate([right, up]) => [x + right, y + up],
            Self::Rotate(sense) => [-y * sense, x * sense],
            Self::Scale(factor) => [x * factor, y * factor],
        }
    }
}

/// The call that is written last acts first.
fn through(calls: &[Call], point: Point) -> Point {
    calls.iter().rev().fold(point, |point, call| call.apply(point))
}

pub fn call_order(random: &mut Dice) -> Problem {
    let sense = random.pick([1, -1]);
    let factor = random.pick([2, 3]);
    let offset = [random.pick([1, 2, -1, -2]), random.pick([1, 0, -1])].map(whole);
    let mut unused = vec![Call::Translate(offset), Call::Rotate(sense), Call::Scale(factor)];
    let calls = [3, 2, 1].map(|count| unused.remove(random.below(count)));
    let point = [random.pick([1, -1]), random.pick([1, -1])].map(|sign| ratio(sign, 2));
    let right = through(&calls, point);

    let mut solution = vec!["Each call multiplies on the right, so the last one acts first.".to_owned()];
    for first in (0..3).rev() {
        let name = match calls[first] {
            Call::Translate(_) => "move",
            Call::Rotate(_) => "turn",
            Call::Scale(_) => "scale",
        };
        solution.push(format!("The {name} takes it to ${}$.", tuple(&through(&calls[first..], point))));
    }
    let turned_back = calls.map(|call| if let Call::Rotate(_) = call { Call::Rotate(-sense) } else { call });
    let usual_order = [Call::Translate(offset), Call::Rotate(sense), Call::Scale(factor)];
    let downwards = "You read the calls downwards. The one that is written last acts on the vertex first.";
    let mistakes = [
        (through(&[calls[2], calls[1], calls[0]], point), downwards),
        (through(&turned_back, point), "A positive angle turns anticlockwise, from $x$ towards $y$."),
        (through(&usual_order, point), "The calls above glTranslatef act on its move as well."),
    ];

    let extent = [[-8, 8]; 2];
    let start = Scene { point: Some(in_space(point, 0.5)), ..front_view(Shape::Cube, extent, 40) };
    let mut scene = start.clone();
    let listed =
        [MatrixCall::LookAt].into_iter().chain(calls.map(Call::in_space)).collect::<Vec<MatrixCall>>();
    scene.experiments.order = scene.experiments.order.with_calls(&listed);
    let square = vec![[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
    let text = format!(
        "After glLoadIdentity, these calls place a cube. Where in the world is its corner with $(x, y) = {}$?",
        tuple(&point)
    );
    Problem {
        given: calls.map(Call::text).to_vec(),
        start: Some(start),
        figure: Figure::Squares(Squares { extent, polygons: vec![square], has_centres: false }),
        ..Problem::new(text, solution, scene, Answer::numbers(["x", "y"], right, mistakes))
    }
}

pub fn rectangles(random: &mut Dice) -> Problem {
    let low = [random.pick([-5, -4]), random.pick([-4, -3, -2])].map(whole);
    let size = [random.pick([2, 4]), random.pick([2, 4])].map(whole);
    let new_low = [random.pick([1, 2]), random.pick([1, 2])].map(whole);
    let new_size = [random.pick([1, 3, 6]), random.pick([1, 3, 6])].map(whole);
    let each = |rule: &dyn Fn(usize) -> Ratio| [rule(0), rule(1)];
    let high = each(&|axis| low[axis] + size[axis]);
    let new_high = each(&|axis| new_low[axis] + new_size[axis]);
    let scale = each(&|axis| new_size[axis] / size[axis]);
    let offset = |scale: Point| each(&|axis| new_low[axis] - scale[axis] * low[axis]);
    let entries = |[a, b]: Point, [c, d]: Point| [a, b, c, d];
    let [move_x, move_y] = offset(scale);

    let mut solution = vec![format!(
        "Move ${}$ to the origin, scale, and move the origin to ${}$.",
        tuple(&low),
        tuple(&new_low)
    )];
    solution.extend(["x", "y"].into_iter().enumerate().map(|(axis, name)| {
        let factor = format!("$s_{name} = {}/{}$", new_size[axis], size[axis]);
        let sum = format!("{} − {}·{}", new_low[axis], scale[axis].term(), low[axis].term());
        format!("{factor}, and $m_{name} = {sum} = {}$.", offset(scale)[axis])
    }));
    let inverse = each(&|axis| size[axis] / new_size[axis]);
    let unscaled = "The first move comes before the scale, so it is scaled too.";
    let mistakes = [
        (entries(scale, offset([whole(1); 2])), unscaled),
        (entries(scale, new_low), "The first move is missing: the old corner must go to the origin."),
        (entries(inverse, offset(inverse)), "The scale is the new length over the old one."),
    ];

    // The first rectangle is the ortho's face, and the second the viewport.
    let extent = [[-6, 9], [-5, 9]];
    let sides = [0, 1].map(|axis| [low[axis], high[axis]].map(|side| side.value() as i64));
    let mut scene = front_view(Shape::House, sides, 1);
    scene.model.placement.translate = in_space(low, 0.0) + in_space(size, 0.0) / 2.0;
    scene.model.placement.scale = Vec3::repeat(0.5);
    let [x, y, width, height] = entries(new_low, new_size).map(|pixels| pixels.value() as i32);
    scene.window = Window { width: 9, height: 9 };
    scene.viewport = Some(Viewport { x, y, width, height });
    scene.experiments.windowing = true;
    let mut start = scene.clone();
    start.experiments.windowing_steps = 0.0;
    let outline = |low: Point, high: Point| {
        [low, [high[0], low[1]], high, [low[0], high[1]]].map(|corner| corner.map(Ratio::value)).to_vec()
    };
    let polygons = vec![outline(low, high), outline(new_low, new_high)];
    let text = format!(
        "The matrix $[s_x, 0, m_x; 0, s_y, m_y; 0, 0, 1]$ takes the rectangle from ${}$ to ${}$ onto the one \
         from ${}$ to ${}$. What are its entries?",
        tuple(&low),
        tuple(&high),
        tuple(&new_low),
        tuple(&new_high)
    );
    let answer = Answer::numbers(["s_x", "s_y", "m_x", "m_y"], entries(scale, [move_x, move_y]), mistakes);
    Problem {
        start: Some(start),
        figure: Figure::Squares(Squares { extent, polygons, has_centres: false }),
        ..Problem::new(text, solution, scene, answer)
    }
}

pub fn pixel_centres(random: &mut Dice) -> Problem {
    const SIDE: i64 = 8;
    // With these corners and legs, no centre lies on an edge, where the rule for ties would decide.
    let corner = [0; 2].map(|_| ratio(random.pick([1, 4, 6, 9]), 5));
    let [width, height] =
        random.pick([[3, 4], [4, 3], [5, 4], [4, 5], [5, 2], [6, 3], [3, 6], [6, 5], [5, 6]]);
    let [left, bottom] = corner;
    let corners = [corner, [left + width, bottom], [left, bottom + height]];
    // How many pixels of a row have this point of theirs inside.
    let in_row = |row: i64, within: Ratio| {
        let is_inside = |column: &i64| {
            let across = (within + *column - left) / width;
            let up = (within + row - bottom) / height;
            across.value() > 0.0 && up.value() > 0.0 && (across + up).value() < 1.0
        };
        (0..SIDE).filter(is_inside).count() as i64
    };
    let count = |within: Ratio| whole((0..SIDE).map(|row| in_row(row, within)).sum());
    let centre = ratio(1, 2);
    let rows: Vec<(i64, i64)> =
        (0..SIDE).map(|row| (row, in_row(row, centre))).filter(|row| row.1 > 0).collect();
    let counts: Vec<String> = rows.iter().map(|(_, count)| count.to_string()).collect();
    let solution = vec![
        "Pixel $(i, j)$ is coloured when its centre, $(i + 1/2, j + 1/2)$, is inside the triangle."
            .to_owned(),
        format!(
            "From row {} upwards, that makes ${} = {}$ centres.",
            rows[0].0,
            counts.join(" + "),
            count(centre)
        ),
    ];
    let is_touched = |[column, row]: [i64; 2]| {
        let reach = |start: i64, edge: Ratio, leg: i64| ((whole(start) - edge) / leg).value().max(0.0);
        let overlaps = left.value() < (column + 1) as f64 && bottom.value() < (row + 1) as f64;
        overlaps && reach(column, left, width) + reach(row, bottom, height) < 1.0
    };
    let touched = (0..SIDE * SIDE).filter(|pixel| is_touched([pixel % SIDE, pixel / SIDE])).count();
    let mistakes = [
        (whole(touched as i64), "Those are all the pixels that it touches. Only a covered centre counts."),
        (count(whole(0)), "The centres are at halves. Whole numbers are the pixels' corners."),
        (ratio(width * height, 2), "That is its area. Count the centres that it covers."),
    ];

    let extent = [[0, SIDE]; 2];
    let mut scene = front_view(Shape::Triangle, extent, 1);
    scene.model.placement.translate = in_space(corner, 0.0);
    scene.model.placement.scale = Vec3::new(2.0 * width as f64, 2.0 * height as f64, 1.0);
    scene.point = Some(Vec3::zeros());
    let mut start = Scene { window: Window { width: 640, height: 640 }, ..scene.clone() };
    start.model.style = Style::Wire;
    scene.experiments.pixel_grid = true;
    let polygon = corners.map(|corner| corner.map(Ratio::value));
    let [a, b, c] = polygon.map(|[x, y]| format!("$({x}, {y})$"));
    let text =
        format!("A triangle has the window coordinates {a}, {b} and {c}. How many pixels does it colour?");
    Problem {
        start: Some(start),
        figure: Figure::Squares(Squares { extent, polygons: vec![polygon.to_vec()], has_centres: true }),
        ..Problem::new(text, solution, scene, Answer::number("pixels", count(centre), &mistakes))
    }
}
