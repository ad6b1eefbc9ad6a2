//! Questions on the projection call itself.

use super::answer::{Answer, Mistake};
use super::exact::{ExactProjection, letterbox, vector};
use super::ratio::{Ratio, ratio, tuple, whole};
use super::{Dice, Problem};
use crate::document::Shape;
use crate::pipeline::{Kind, Vec3};
use crate::support::numbers::{rounded, significant};

/// An entry of P in letters and in numbers, and the mistakes that are its own.
fn formula(projection: &ExactProjection, row: usize, column: usize) -> ([String; 2], Vec<Mistake<Ratio>>) {
    let entries = projection.matrix()[row];
    let value = entries[column];
    let halved = (value / 2, "A factor of 2 is missing: NDC runs from −1 to 1, which is 2 long.");
    let near = projection.planes[4];
    let [lo, hi] = [["l", "r"], ["b", "t"], ["n", "f"]][row];
    let [low, high] = [0, 1].map(|end| projection.planes[2 * row + end].term());
    let over = |letters: String, numbers: String| {
        [format!("{letters}/({hi} − {lo})"), format!("{numbers}/({high} − {low})")]
    };
    let minus = if row == 2 || projection.kind == Kind::Ortho && column == 3 { "−" } else { "" };
    let aspect = projection.aspect();
    let tangent =
        if projection.slope() == whole(1) { "tan 45°".to_owned() } else { projection.slope().term() };
    match (projection.kind, row, column) {
        (Kind::Perspective, 0, _) => (
            ["1/(aspect·tan(fovy/2))".to_owned(), format!("1/({aspect}·{tangent})")],
            vec![(value * aspect * aspect, "x is divided by the aspect: a wider picture takes in more.")],
        ),
        (Kind::Perspective, 1, _) => (
            ["1/tan(fovy/2)".to_owned(), format!("1/{tangent}")],
            vec![
                (whole(0), "The tangent is of half of fovy, from the line of sight to the top."),
                (projection.slope(), "That is $tan(fovy/2)$ itself. A wider angle makes things smaller."),
                (value / aspect, "The aspect goes into the first row only."),
            ],
        ),
        (Kind::Ortho, ..) if row == column => (over(format!("{minus}2"), format!("{minus}2")), vec![halved]),
        (Kind::Frustum, 0 | 1, _) if row == column => (
            over("2n".to_owned(), format!("2·{near}")),
            vec![(value / near, "That is the ortho's entry. A frustum's has the factor n as well."), halved],
        ),
        (Kind::Frustum | Kind::Perspective, 2, 3) => (
            over("−2fn".to_owned(), format!("−2·{high}·{low}")),
            vec![
                halved,
                (entries[2], "The third row is the other way round: $f + n$ comes first, and $2fn$ last."),
            ],
        ),
        _ => (
            over(format!("{minus}({hi} + {lo})"), format!("{minus}({high} + {low})")),
            vec![(entries[5 - column], "That is the entry beside it, in the other of the last two columns.")],
        ),
    }
}

pub fn entry(random: &mut Dice) -> Problem {
    let projection = ExactProjection::any(random);
    let matrix = projection.matrix();
    let places = (0..3).flat_map(|row| (0..4).map(move |column| (row, column)));
    let places: Vec<(usize, usize)> =
        places.filter(|(row, column)| matrix[*row][*column] != whole(0)).collect();
    let (row, column) = places[random.below(places.len())];
    let right = matrix[row][column];
    let ([letters, numbers], mut mistakes) = formula(&projection, row, column);
    mistakes.push((-right, "Check the sign. The camera looks down −z, while near and far are distances."));
    let transposed = "That is the transposed entry. OpenGL stores columns first, but rows count down.";
    mistakes.push((matrix[column][row], transposed));
    let scene = projection.scene(projection.point_inside(random));

    let text = format!(
        "What is the entry of $P$ in row {}, column {}? Count from 1.{}",
        row + 1,
        column + 1,
        projection.hint()
    );
    let solution = vec![
        format!("Row {}, column {} of this matrix is ${letters}$.", row + 1, column + 1),
        format!("${numbers} = {}$.", right.with_decimal()),
    ];
    Problem::new(text, solution, scene, Answer::number("entry", right, &mistakes)).with_matrix("P", &matrix)
}

pub fn fovy(random: &mut Dice) -> Problem {
    let root_3 = ratio(1732, 1000);
    let one = whole(1);
    let (fovy, top, near, tangent) =
        random.pick([(90, one, one, "1"), (60, one, root_3, "1/√3"), (120, root_3, one, "√3")]);
    let size = if fovy == 90 { random.pick([1, 2, 3, 4]) } else { random.pick([1, 2]) };
    let aspect = random.pick([ratio(2, 1), ratio(3, 2), ratio(5, 4), ratio(3, 4), ratio(1, 2)]);
    let top = top * size;
    let near = near * size;
    let far = whole(random.pick([8, 10, 12]));
    let right = top * aspect;
    let projection = ExactProjection { kind: Kind::Frustum, planes: [-right, right, -top, top, near, far] };
    let scene = projection.scene([one, one, whole(-5)]);

    let shown = |length: Ratio| significant(length.value(), 6);
    let t = shown(top);
    let relation = if fovy == 90 { '=' } else { '≈' };
    let hint = if fovy == 90 { "" } else { " Take $√3 ≈ 1.732$." };
    let half = "That is half of fovy. fovy is the whole angle, from bottom to top.";

    let fovy = whole(fovy);
    let in_radians = fovy * ratio(355, 113) / 180;
    let mistakes = [
        ([fovy / 2, aspect], half),
        ([fovy / 2, one / aspect], half),
        ([fovy, one / aspect], "aspect is width over height: $r/t$."),
        ([whole(180) - fovy, aspect], "$tan(fovy/2)$ is $t/n$, not $n/t$."),
        ([in_radians, aspect], "That is in radians. gluPerspective takes degrees."),
    ];
    let text = format!(
        "Which $fovy$, in degrees, and which $aspect$ make gluPerspective give the same matrix?{hint}"
    );
    let solution = vec![
        format!(
            "$tan(fovy/2) = t/n = {t}/{} {relation} {tangent}$, so $fovy/2 = {}°$.",
            shown(near),
            fovy / 2
        ),
        format!("$fovy = 2·{}° = {fovy}°$.", fovy / 2),
        format!("$aspect = r/t = {}/{t} = {}$.", shown(right), aspect.with_decimal()),
    ];
    let answer = Answer::numbers(["fovy", "aspect"], [fovy, aspect], mistakes);
    Problem::new(text, solution, scene, answer)
}

pub fn windowing(random: &mut Dice) -> Problem {
    let projection = ExactProjection::of_kind(Kind::Ortho, random);
    let point = projection.point_inside(random);
    let axis = random.below(2);
    let mut scene = projection.scene(point);
    letterbox(&mut scene, axis, random);
    let viewport = scene.viewport();
    let start = whole([viewport.x, viewport.y][axis].into());
    let length = whole([viewport.width, viewport.height][axis].into());
    let p = point[axis];
    let low = projection.planes[2 * axis];
    let high = projection.planes[2 * axis + 1];
    let name = ["x", "y"][axis];
    let scale = length / (high - low);
    let end = start + length;
    let right = (p - low) * scale + start;
    let mistakes = [
        (right - start, "The new interval does not start at 0: add its lower end."),
        (p * scale + start, "Subtract the old interval's lower end before scaling."),
        ((p + low) * scale + start, "Mind the sign: the lower end is negative, and it is subtracted."),
        ((p - low) / scale + start, "The scale is the new length over the old one."),
        ((p - low) * end / (high - low) + start, "The new length is $hi′ − lo′$, not $hi′$."),
    ];
    let text = format!(
        "Together these calls map ${name}$ from $[{low}, {high}]$ onto $[{start}, {end}]$. Where does ${name} = {p}$ go?"
    );
    let solution = vec![
        "The windowing map is $p′ = (p − lo)·(hi′ − lo′)/(hi − lo) + lo′$.".to_owned(),
        format!("The scale is $({end} − {start})/({high} − {}) = {scale}$.", low.term()),
        format!("${name}′ = ({p} − {})·{} + {start} = {}$.", low.term(), scale.term(), right.with_decimal()),
    ];
    Problem::new(text, solution, scene, Answer::number(["x′", "y′"][axis], right, &mistakes))
}

pub fn vanishing_point(random: &mut Dice) -> Problem {
    let near = whole(random.pick([2, 3, 4]));
    let projection =
        ExactProjection { kind: Kind::Frustum, planes: [-near, near, -near, near, near, whole(40)] };
    let along =
        [random.pick([-3, -2, -1, 1, 2, 3]), random.pick([-1, 1, 2]), random.pick([-4, -5, -6])].map(whole);
    let [cx, cy, cz] = along;
    let x = -near * cx / cz;
    let y = -near * cy / cz;

    // The railway runs along −z. Rounding keeps the last bits of the system's atan2 out of the scene.
    let mut scene = projection.scene([whole(0), whole(0), whole(-5)]);
    let c = vector(along);
    let turns = Vec3::new(c.y.atan2(c.xz().norm()), (-c.x).atan2(-c.z), 0.0);
    scene.model.shape = Shape::Railway;
    scene.model.placement.rotate_degrees = turns.map(|radians| rounded(radians.to_degrees(), 8));
    scene.model.placement.translate = Vec3::new(0.0, -2.5, -near.value() - 1.0);
    scene.point = Some(Vec3::new(0.75, 0.2, -30.0));
    scene.experiments.vanishing_points = true;

    let mistakes = [
        ([-x, -y], "Mind the sign of z: the division is by −z, which is positive in front of the eye."),
        ([x / near, y / near], "That is on the plane z = −1. On the near plane it is n times as far out."),
        ([near * cx, near * cy], "The division by −z is missing."),
    ];
    let step = |name: &str, entry: Ratio, value: Ratio| {
        format!(
            "${name} = −n·c_{name}/c_z = −{near}·{}/{} = {}$.",
            entry.term(),
            cz.term(),
            value.with_decimal()
        )
    };
    let text = format!(
        "Rails run in the direction ${}$ in view space. Where on the near plane do they seem to meet?",
        tuple(&along)
    );
    let solution = vec![
        format!("They meet where the line from the eye in their direction $vec(c)$ crosses $z = {}$.", -near),
        step("x", cx, x),
        step("y", cy, y),
    ];
    Problem::new(text, solution, scene, Answer::numbers(["x", "y"], [x, y], mistakes))
}
