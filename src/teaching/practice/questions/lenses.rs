//! Questions on real lenses.

use super::answer::Answer;
use super::exact::ExactProjection;
use super::ratio::{Ratio, ratio, whole};
use super::{Dice, Figure, Problem};
use crate::pipeline::optics::{Effect, Optics};
use crate::pipeline::{Kind, Window};
use crate::support::numbers::short;

pub fn blur_circle(random: &mut Dice) -> Problem {
    let slope = random.pick([ratio(1, 2), ratio(3, 4), whole(1)]);
    let planes = [-slope, slope, -slope, slope, whole(1), whole(14)];
    let projection = ExactProjection { kind: Kind::Perspective, planes };
    let aperture = random.pick([ratio(1, 5), ratio(2, 5), ratio(1, 2)]);
    let (focus, distance) =
        random.pick([(4, 2), (4, 8), (4, 10), (5, 2), (5, 10), (6, 4), (6, 12), (8, 4), (8, 5)]);
    let mut scene = projection.scene([ratio(1, 2), ratio(1, 2), whole(-distance)]);
    let lens = Optics { aperture: aperture.value(), focus: focus as f64, ..Optics::default() };
    scene.experiments.optics = Optics { effect: Effect::DepthOfField, ..lens };
    let rows = whole(scene.window.height.into());
    let spread = aperture * (distance - focus).abs();
    let width = spread / distance;
    let height = slope * focus * 2;
    let with_pixels = |width: Ratio| [width, width * rows / height];
    let [_, pixels] = with_pixels(width);
    let solution = vec![
        format!(
            "By similar triangles, $width = A·|q − s|/q = {}·|{distance} − {focus}|/{distance} = {}$.",
            aperture.value(),
            width.with_decimal()
        ),
        format!(
            "On the plane of focus, the picture is $2·s·tan(fovy/2) = {height}$ high, which is {rows} pixels."
        ),
        format!("So $pixels = {}·{rows}/{} = {}$.", width.term(), height.term(), pixels.with_decimal()),
    ];
    let mistakes = [
        (with_pixels(spread / focus), "Divide by the point's distance, where the rays meet, and not by $s$."),
        (with_pixels(width / 2), "That is the radius. The aperture and the circle are both given as widths."),
        ([width, pixels * 2], "$s·tan(fovy/2)$ is only half of the picture's height."),
    ];
    let text = format!(
        "The lens has an aperture of width $A = {}$, and is focused at $s = {focus}$. A point is at a distance \
         $q = {distance}$. How wide is its blur circle on the plane of focus, and in pixels?{}",
        aperture.value(),
        projection.hint()
    );
    Problem::new(text, solution, scene, Answer::numbers(["width", "pixels"], [width, pixels], mistakes))
}

pub fn fish_eye(random: &mut Dice) -> Problem {
    let field = random.pick([160, 180, 200, 240]);
    let rim = whole(random.pick([240, 300, 360]));
    let (x, y) = random.pick([(3, 4), (4, 3), (-3, 4), (4, -3), (-4, -3)]);
    let (angle, ahead, tangent) =
        random.pick([(45, whole(5), "1"), (30, ratio(866, 100), "1/√3"), (60, ratio(2887, 1000), "√3")]);
    let radius = rim * angle * 2 / field;
    let at = |radius: Ratio| [radius, radius * x / 5];
    let (relation, hint) = if angle == 45 { ('=', "") } else { ('≈', " Take $√3 ≈ 1.732$.") };
    let depth = short(ahead.value());
    let solution = vec![
        format!(
            "The point is 5 from the axis, so $tan theta = 5/{depth} {relation} {tangent}$, and $theta = {angle}°$."
        ),
        format!(
            "The rim is at ${}°$, so $radius = {rim}·{angle}/{} = {}$.",
            field / 2,
            field / 2,
            radius.with_decimal()
        ),
        format!(
            "It keeps its direction from the axis: $x = {}·{}/5 = {}$.",
            radius.term(),
            whole(x).term(),
            at(radius)[1].with_decimal()
        ),
    ];
    let mistakes = [
        (at(radius / 2), "The rim is only half of the whole angle from the axis."),
        (at(rim * (90 - angle) * 2 / field), "$theta$ is measured from the line of sight."),
        ([radius, radius], "The radius is shared between $x$ and $y$, as in the point itself."),
    ];
    let planes = [-2, 2, -2, 2, 1, 12].map(whole);
    let mut scene = ExactProjection { kind: Kind::Perspective, planes }.scene([whole(x), whole(y), -ahead]);
    let side = 2 * rim.value() as i32;
    scene.window = Window { width: side, height: side };
    scene.experiments.optics =
        Optics { effect: Effect::FishEye, field_degrees: field as f64, ..Optics::default() };
    let text = format!(
        "A point is at $({}, {}, −{depth})$ in view space. A fish-eye puts a ray at an angle $theta$ at a radius \
         $k·theta$, and fits {field}° across a circle of radius {rim} pixels. At what radius is the point \
         drawn, and at what $x$ from the middle?{hint}",
        whole(x),
        whole(y)
    );
    let answer = Answer::numbers(["radius", "x"], at(radius), mistakes);
    Problem { figure: Figure::None, ..Problem::new(text, solution, scene, answer) }
}
