//! Guide lines, dots, faces and labels. A [`Pen`] clips and projects them here, in f64, so they are
//! exact at any scale. What is stored is on the screen: points from the upper left, and NDC depth.

use super::Colour;
use crate::document::Param;
use crate::pipeline::clipping::{clip_polygon, clip_segment};
use crate::pipeline::{Bounds, Mat4, Vec2, Vec3, Vec4, divide};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    /// In points.
    pub size: Vec2,
    pub lines: Vec<Line>,
    pub faces: Vec<Face>,
    /// In order of importance: a later one gives way to an earlier one. The interface sets them.
    pub labels: Vec<Label>,
    /// The upper left and lower right corners of what labels should leave in sight.
    pub keep_clear: Vec<[Vec2; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
    /// It fades to nothing towards its second end.
    pub fades: bool,
    /// The model does not hide it.
    pub is_on_top: bool,
    /// What is highlighted when the pointer is on it.
    pub param: Option<Param>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub ends: [Vec3; 2],
    pub stroke: Stroke,
}

/// A convex polygon.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    pub corners: Vec<Vec3>,
    pub colour: Colour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub at: Vec2,
    /// The side of `at` on which the text would best stand.
    pub side: Vec2,
    /// It may hold formulas, between dollar signs.
    pub text: String,
    pub colour: Colour,
}

impl Stroke {
    pub fn new(colour: Colour, width: f64) -> Self {
        Self { colour, width, is_dashed: false, fades: false, is_on_top: false, param: None }
    }

    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }

    pub fn on_top(self) -> Self {
        Self { is_on_top: true, ..self }
    }

    pub fn of(self, param: Param) -> Self {
        Self { param: Some(param), ..self }
    }
}

/// Takes homogeneous points of some space to the screen.
#[derive(Clone, Debug, PartialEq)]
pub struct ScreenTransform {
    clip_from_local: Mat4,
    size: Vec2,
    /// Half-spaces in the local space, outside which nothing is drawn.
    drawable: Vec<Vec4>,
}

impl ScreenTransform {
    /// Keeps what is in front of the viewer and on or near the screen, at any depth.
    pub fn new(clip_from_local: Mat4, size: Vec2) -> Self {
        let sides = [Vec4::x(), -Vec4::x(), Vec4::y(), -Vec4::y()].map(|side| side + Vec4::w() * 1.2);
        Self {
            clip_from_local,
            size,
            drawable: sides.map(|side| clip_from_local.transpose() * side).to_vec(),
        }
    }

    /// Also keeps to a half-space of the local space.
    pub fn within(mut self, half_space: Vec4) -> Self {
        self.drawable.push(half_space);
        self
    }

    /// Where a point is, even if that is off the screen or behind the viewer.
    pub fn anywhere(&self, local: Vec4) -> Option<Vec3> {
        let ndc = divide(self.clip_from_local * local)?;
        let on_screen =
            Vec3::new((1.0 + ndc.x) / 2.0 * self.size.x, (1.0 - ndc.y) / 2.0 * self.size.y, ndc.z);
        on_screen.iter().all(|value| value.abs() < 1e30).then_some(on_screen)
    }

    /// Where a point is, if it can be drawn.
    pub fn point(&self, local: Vec4) -> Option<Vec3> {
        self.drawable.iter().all(|half_space| half_space.dot(&local) >= 0.0).then(|| self.anywhere(local))?
    }

    /// The point that is at `on_screen`, at the same depth as `like`.
    pub fn unproject(&self, on_screen: Vec2, like: Vec4) -> Option<Vec3> {
        let x = 2.0 * on_screen.x / self.size.x - 1.0;
        let y = 1.0 - 2.0 * on_screen.y / self.size.y;
        divide(self.clip_from_local.try_inverse()? * Vec4::new(x, y, self.anywhere(like)?.z, 1.0))
    }

    fn segment(&self, a: Vec4, b: Vec4) -> Option<[Vec3; 2]> {
        let [a, b] = clip_segment([a, b], &self.drawable)?;
        Some([self.anywhere(a)?, self.anywhere(b)?])
    }
}

pub struct Pen<'a> {
    pub drawing: &'a mut Drawing,
    pub transform: ScreenTransform,
    /// Multiplies the opacity of all that is drawn.
    pub opacity: f64,
}

impl Pen<'_> {
    pub fn line(&mut self, a: Vec4, b: Vec4, stroke: Stroke) {
        if let Some(ends) = self.transform.segment(a, b) {
            self.screen_line(ends, stroke);
        }
    }

    pub fn screen_line(&mut self, ends: [Vec3; 2], stroke: Stroke) {
        let colour = stroke.colour.faded(self.opacity);
        if colour.opacity > 0.01 {
            self.drawing.lines.push(Line { ends, stroke: Stroke { colour, ..stroke } });
        }
    }

    pub fn outline(&mut self, corners: &[Vec4], stroke: Stroke) {
        for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            self.line(*a, *b, stroke);
        }
    }

    /// An arrow with a name beyond its tip.
    pub fn arrow(&mut self, tail: Vec4, tip: Vec4, stroke: Stroke, name: &str) {
        if let Some(ends) = self.transform.segment(tail, tip) {
            self.screen_arrow(ends, stroke, name);
        }
    }

    pub fn screen_arrow(&mut self, [tail, tip]: [Vec3; 2], stroke: Stroke, name: &str) {
        let shaft = (tip - tail).xy();
        self.screen_line([tail, tip], stroke);
        // Seen end on, it has no direction, and its name would only crowd the others.
        let Some(along) = shaft.try_normalize(4.0) else { return };
        self.barbs(tip, along * (shaft.norm() / 3.0).min(8.0), stroke);
        self.screen_label(tip.xy(), along, name, stroke.colour);
    }

    /// The head alone, for the end of a curve.
    pub fn arrow_head(&mut self, from: Vec4, tip: Vec4, stroke: Stroke) {
        if let Some([from, tip]) = self.transform.segment(from, tip) {
            self.barbs(tip, (tip - from).xy().try_normalize(0.5).unwrap_or_default() * 9.0, stroke);
        }
    }

    fn barbs(&mut self, tip: Vec3, head: Vec2, stroke: Stroke) {
        for turn in [-0.45, 0.45] {
            let barb = Vec2::new(-head.y, head.x) * turn - head;
            self.screen_line([tip, tip + barb.push(0.0)], Stroke { is_dashed: false, ..stroke });
        }
    }

    /// Asks labels to keep off the rectangle around some points, unless it fills much of the view.
    pub fn keep_clear(&mut self, points: &[Vec4]) {
        let on_screen: Option<Vec<Vec3>> = points.iter().map(|at| self.transform.point(*at)).collect();
        let small = on_screen
            .and_then(Bounds::around)
            .filter(|bounds| bounds.size().xy().product() < 0.25 * self.drawing.size.product());
        self.drawing.keep_clear.extend(small.map(|bounds| [bounds.min.xy(), bounds.max.xy()]));
    }

    /// A disc as wide as the stroke.
    pub fn dot(&mut self, at: Vec4, stroke: Stroke) {
        if let Some(at) = self.transform.point(at) {
            self.screen_line([at, at], stroke);
        }
    }

    /// A dot with a rim that sets it off from whatever is behind.
    pub fn marker(&mut self, at: Vec4, stroke: Stroke, rim: Colour) {
        self.dot(at, Stroke { colour: rim, width: stroke.width + 4.0, ..stroke }.on_top());
        self.dot(at, stroke.on_top());
    }

    pub fn face(&mut self, corners: &[Vec4], colour: Colour) {
        let kept = clip_polygon(corners, &self.transform.drawable);
        let corners: Option<Vec<Vec3>> =
            kept.into_iter().map(|corner| self.transform.anywhere(corner)).collect();
        if let Some(corners) = corners.filter(|corners| corners.len() > 2 && self.opacity > 0.01) {
            self.drawing.faces.push(Face { corners, colour: colour.faded(self.opacity) });
        }
    }

    /// Text beside a point. `side` is on the screen, with y pointing down.
    pub fn label(&mut self, at: Vec4, side: Vec2, text: &str, colour: Colour) {
        if let Some(at) = self.transform.point(at) {
            self.screen_label(at.xy(), side, text, colour);
        }
    }

    /// Text beside a point, on the side away from another.
    pub fn label_away(&mut self, at: Vec4, from: Vec4, text: &str, colour: Colour) {
        let away =
            self.transform.anywhere(at).zip(self.transform.anywhere(from)).map(|(at, from)| (at - from).xy());
        self.label(at, away.unwrap_or_default(), text, colour);
    }

    pub fn screen_label(&mut self, at: Vec2, side: Vec2, text: &str, colour: Colour) {
        let colour = colour.faded(self.opacity);
        let is_on_screen = at.min() >= 0.0 && (self.drawing.size - at).min() >= 0.0;
        // Faint text cannot be read, and would take the room of text that can.
        if is_on_screen && colour.opacity > 0.5 && !text.is_empty() {
            let side = side.try_normalize(1e-9).unwrap_or_else(Vec2::y);
            self.drawing.labels.push(Label { at, side, text: text.to_owned(), colour });
        }
    }
}

impl Drawing {
    /// The parameter of the nearest line within `reach` points of a place.
    pub fn param_near(&self, place: Vec2, reach: f64) -> Option<Param> {
        let distance = |line: &Line| {
            let a = line.ends[0].xy();
            let along = (line.ends[1] - line.ends[0]).xy();
            let fraction = ((place - a).dot(&along) / along.norm_squared().max(1e-9)).clamp(0.0, 1.0);
            (a + along * fraction - place).norm() - line.stroke.width / 2.0
        };
        let candidates = self.lines.iter().filter_map(|line| Some((distance(line), line.stroke.param?)));
        candidates
            .filter(|(distance, _)| *distance <= reach)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|found| found.1)
    }
}
