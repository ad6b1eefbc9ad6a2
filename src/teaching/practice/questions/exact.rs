//! Projection calls with small whole numbers, their exact matrices, and scenes that show them.

use super::Dice;
use super::ratio::{Ratio, dot, dot_text, ratio, tuple, whole};
use crate::document::{Scene, Shape};
use crate::pipeline::{Camera, Kind, MatchAspect, Perspective, Projection, Vec3, Volume, Window};
use crate::support::numbers::rounded;

/// A perspective has a fovy whose half has a simple tangent.
#[derive(Clone, Copy)]
pub struct ExactProjection {
    pub kind: Kind,
    /// left, right, bottom, top, near and far.
    pub planes: [Ratio; 6],
}

/// A point of view space.
pub type Point = [Ratio; 3];

impl ExactProjection {
    pub fn any(random: &mut Dice) -> Self {
        Self::of_kind(random.pick([Kind::Ortho, Kind::Frustum, Kind::Frustum, Kind::Perspective]), random)
    }

    /// A frustum or a perspective: w is not 1.
    pub fn with_division(random: &mut Dice) -> Self {
        Self::of_kind(random.pick([Kind::Frustum, Kind::Frustum, Kind::Perspective]), random)
    }

    pub fn of_kind(kind: Kind, random: &mut Dice) -> Self {
        // far − near divides far + near and 2·far·near into halves and quarters at worst.
        let (n, f) = random.pick([(1, 3), (1, 5), (1, 9), (2, 6), (2, 10), (3, 6), (3, 9)]);
        let mut sides = || match kind {
            Kind::Ortho => random.pick([(-2, 2), (-1, 3), (-3, 1), (-4, 4), (-2, 6), (-6, 2), (-3, 5)]),
            _ => random.pick([(-1, 1), (-2, 2), (-1, 3), (-3, 1)]),
        };
        let (l, r) = sides();
        let (b, t) = sides();
        if kind != Kind::Perspective {
            return Self { kind, planes: [l, r, b, t, n, f].map(whole) };
        }
        let aspect = random.pick([1, 2, 2]);
        let slopes = [ratio(1, 2), ratio(3, 4), whole(1), ratio(4, 3), whole(2)];
        let top = if random.is_classic { whole(n) } else { random.pick(slopes) * n };
        Self { kind, planes: [-top * aspect, top * aspect, -top, top, whole(n), whole(f)] }
    }

    /// tan(fovy/2), if it is symmetric.
    pub fn slope(&self) -> Ratio {
        self.planes[3] / self.planes[4]
    }

    /// What a question adds, so that it needs no calculator.
    pub fn hint(&self) -> String {
        let is_needed = self.kind == Kind::Perspective && self.slope() != whole(1);
        if is_needed { format!(" Take $tan(fovy/2) = {}$.", self.slope()) } else { String::new() }
    }

    pub fn aspect(&self) -> Ratio {
        let [l, r, b, t, ..] = self.planes;
        (r - l) / (t - b)
    }

    /// The rows of P.
    pub fn matrix(&self) -> [[Ratio; 4]; 4] {
        let [l, r, b, t, n, f] = self.planes;
        let o = whole(0);
        match self.kind {
            Kind::Ortho => [
                [whole(2) / (r - l), o, o, -(r + l) / (r - l)],
                [o, whole(2) / (t - b), o, -(t + b) / (t - b)],
                [o, o, whole(-2) / (f - n), -(f + n) / (f - n)],
                [o, o, o, whole(1)],
            ],
            Kind::Frustum | Kind::Perspective => [
                [n * 2 / (r - l), o, (r + l) / (r - l), o],
                [o, n * 2 / (t - b), (t + b) / (t - b), o],
                [o, o, -(f + n) / (f - n), -f * n * 2 / (f - n)],
                [o, o, whole(-1), o],
            ],
        }
    }

    pub fn clip(&self, [x, y, z]: Point) -> [Ratio; 4] {
        self.matrix().map(|row| dot(&row, &[x, y, z, whole(1)]))
    }

    pub fn ndc(&self, point: Point) -> [Ratio; 3] {
        let [x, y, z, w] = self.clip(point);
        [x / w, y / w, z / w]
    }

    /// The lines of a solution that multiply these rows of P by the point.
    pub fn clip_steps(&self, [x, y, z]: Point, rows: &[usize]) -> Vec<String> {
        let matrix = self.matrix();
        let point = [x, y, z, whole(1)];
        let step = |row: &usize| {
            let factors = &matrix[*row];
            let name = ["x", "y", "z", "w"][*row];
            let sum = dot_text(factors, &point);
            let value = dot(factors, &point);
            format!("Row {} of $P$ is ${}$, so clip ${name} = {sum} = {value}$.", row + 1, tuple(factors))
        };
        rows.iter().map(step).collect()
    }

    /// The two sides on an axis, at a distance from the eye.
    pub fn sides_at(&self, axis: usize, distance: Ratio) -> [f64; 2] {
        let widening = if self.kind == Kind::Ortho { whole(1) } else { distance / self.planes[4] };
        [0, 1].map(|end| (self.planes[2 * axis + end] * widening).value())
    }

    /// A point at this distance that is strictly between the sides, and off the axis where it can be.
    pub fn point_at(&self, distance: Ratio, random: &mut Dice) -> Point {
        let [x, y] = [0, 1].map(|axis| {
            let [low, high] = self.sides_at(axis, distance);
            pick_where([-3, -2, -1, 1, 2, 3], |value| low < value && value < high, random)
        });
        [x, y, -distance]
    }

    /// A point strictly inside the volume, at a distance that divides into short decimals.
    pub fn point_inside(&self, random: &mut Dice) -> Point {
        let [.., near, far] = self.planes.map(Ratio::value);
        // Farther out, depths crowd so close to 1 that two decimals cannot tell a mistake from the answer.
        let limit = far.min(6.0 * near);
        let distance = pick_where([2, 4, 5, 8], |distance| near < distance && distance < limit, random);
        self.point_at(distance, random)
    }

    /// The camera is at the origin, so the world is view space. The point is a corner of a box that
    /// reaches into the volume.
    pub fn scene(&self, point: Point) -> Scene {
        let volume = Volume::new(self.planes.map(Ratio::value));
        let Volume { near, far, .. } = volume;
        let aspect = self.aspect().value();
        let fovy_degrees = rounded(2.0 * self.slope().value().atan().to_degrees(), 6);
        let perspective = Perspective { fovy_degrees, aspect, near, far };
        let projection = match self.kind {
            Kind::Ortho => Projection::Ortho(volume),
            Kind::Frustum => Projection::Frustum(volume),
            Kind::Perspective => Projection::Perspective(perspective),
        };
        let camera = Camera { eye: Vec3::zeros(), at: Vec3::new(0.0, 0.0, -1.0), up: Vec3::y() };
        let mut scene = Scene { camera, projection, window: window_of(aspect), ..Scene::default() };
        let corner = vector(point);
        let middle = Vec3::new(0.0, 0.0, -(near + far) / 2.0);
        let is_inside = self.ndc(point).iter().all(|value| value.value().abs() < 1.0);
        let size = (corner - middle).map(|gap| if is_inside { 1.0 } else { gap.abs().ceil().max(1.0) });
        place_box(&mut scene, corner, middle, size);
        scene
    }
}

/// One of the numbers that pass the test, or 0 if none does.
fn pick_where<const N: usize>(numbers: [i64; N], test: impl Fn(f64) -> bool, random: &mut Dice) -> Ratio {
    let passing: Vec<Ratio> = numbers.into_iter().map(whole).filter(|number| test(number.value())).collect();
    passing.get(random.below(passing.len())).copied().unwrap_or(whole(0))
}

pub fn vector(point: Point) -> Vec3 {
    point.map(Ratio::value).into()
}

pub fn window_of(aspect: f64) -> Window {
    let shorter_side = if (0.6..1.6).contains(&aspect) { 600.0 } else { 400.0 };
    let pixels = |stretch: f64| (stretch.max(1.0) * shorter_side).round() as i32;
    Window { width: pixels(aspect), height: pixels(1.0 / aspect) }
}

/// The model becomes a box that extends from `corner` in the direction of `towards`, and that corner is followed.
pub fn place_box(scene: &mut Scene, corner: Vec3, towards: Vec3, size: Vec3) {
    let in_object = (corner - towards).map(|gap| if gap < 0.0 { -0.5 } else { 0.5 });
    scene.model.shape = Shape::Cube;
    scene.model.placement.scale = size;
    scene.model.placement.translate = corner - in_object.component_mul(&size);
    scene.point = Some(in_object);
}

/// Widens or heightens the window around the picture, so that the viewport has an offset.
pub fn letterbox(scene: &mut Scene, axis: usize, random: &mut Dice) {
    let side = if axis == 0 { &mut scene.window.width } else { &mut scene.window.height };
    *side += 2 * random.pick([20, 50, 100]);
    scene.match_aspect = MatchAspect::Viewport;
    scene.keep_aspects_matched();
}
