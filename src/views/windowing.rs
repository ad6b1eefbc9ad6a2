//! Windowing in 2D: the near face is moved to the origin, scaled, and moved onto the viewport.

use super::drawing::{Drawing, Pen, ScreenTransform, Stroke};
use super::outside_view::OutsideView;
use crate::document::Step;
use crate::frame::Frame;
use crate::pipeline::order::share;
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::spaces::mix;
use crate::pipeline::{Bounds, Mat4, Vec2, Vec3, Vec4, Viewport, point};
use crate::support::numbers::tuple;

/// Two rectangles, each as its lower left and its upper right corner.
pub struct Windowing {
    pub from: [Vec3; 2],
    pub to: [Vec3; 2],
}

impl Windowing {
    pub fn of(frame: &Frame) -> Self {
        let volume = frame.lens().projection.volume();
        let Viewport { x, y, width, height } = frame.viewport();
        let to = [[x, y], [x + width, y + height]].map(|corner| Vec2::from(corner.map(f64::from)).push(0.0));
        Self {
            from: [Vec3::new(volume.left, volume.bottom, 0.0), Vec3::new(volume.right, volume.top, 0.0)],
            to,
        }
    }

    /// In the order in which they act.
    pub fn steps(&self) -> [Mat4; 3] {
        let ratio = (self.to[1] - self.to[0]).xy().component_div(&(self.from[1] - self.from[0]).xy());
        [translate(-self.from[0]), scale(ratio.push(1.0)), translate(self.to[0])]
    }

    /// The first rectangle after some of the steps: lower left, lower right, upper left, upper right.
    pub fn corners_after(&self, steps: f64) -> [Vec4; 4] {
        let parts =
            (0..).zip(self.steps()).map(|(ahead, step)| mix(&Mat4::identity(), &step, share(steps, ahead)));
        let done = parts.fold(Mat4::identity(), |product, part| part * product);
        let [low, high] = self.from;
        [low, Vec3::new(high.x, low.y, 0.0), Vec3::new(low.x, high.y, 0.0), high]
            .map(|corner| done * point(corner))
    }

    /// All that the diagram holds.
    fn bounds(&self) -> Option<Bounds> {
        Bounds::around((0..4).flat_map(|steps| self.corners_after(steps.into())).map(|corner| corner.xyz()))
    }
}

/// Draws the diagram, and gives the corners in clip space of the rectangle that holds the picture.
pub fn diagram(drawing: &mut Drawing, view: &OutsideView) -> Option<[Vec4; 4]> {
    let windowing = Windowing::of(view.frame());
    let bounds = windowing.bounds()?;
    let size = drawing.size;
    let room = (size - Vec2::new(110.0, 110.0)).sup(&(size / 2.0));
    let points_per_unit = room.component_div(&bounds.size().xy()).min();
    let clip_from_plane =
        scale(Vec3::new(2.0 / size.x, 2.0 / size.y, 0.0) * points_per_unit) * translate(-bounds.centre());
    let mut pen = Pen { drawing, transform: ScreenTransform::new(clip_from_plane, size), opacity: 1.0 };
    let palette = view.palette;
    let steps = view.subject.experiments.windowing_steps;
    let mut rectangle = |steps: f64, stroke: Stroke, names: [String; 2]| {
        let [a, b, d, c] = windowing.corners_after(steps);
        pen.outline(&[a, b, c, d], stroke);
        pen.label(d.lerp(&c, 0.5), -Vec2::y(), &names[0], stroke.colour);
        pen.label(a, Vec2::y(), &names[1], stroke.colour);
    };
    let corner = |steps: f64| tuple(&windowing.corners_after(steps)[0].xy());
    let [of_source, of_target] =
        [Step::Projection, Step::Viewport].map(|step| Stroke::new(palette.step(step), 2.5).on_top());
    rectangle(0.0, of_source, ["near face".to_owned(), corner(0.0)]);
    rectangle(3.0, of_target, ["viewport".to_owned(), corner(3.0)]);
    for done in [1.0, 2.0].into_iter().filter(|done| *done < steps) {
        rectangle(done, Stroke::new(palette.weak, 1.5).dashed().on_top(), Default::default());
    }
    if steps > 0.0 && steps < 3.0 {
        rectangle(steps, Stroke::new(palette.text, 2.0).on_top(), Default::default());
    }
    for (ahead, corner, name) in [(0, 0, "1 move"), (1, 3, "2 scale"), (2, 0, "3 move")] {
        let [tail, tip] =
            [0.0, share(steps, ahead)].map(|part| windowing.corners_after(f64::from(ahead) + part)[corner]);
        if tail != tip {
            pen.arrow(tail, tip, Stroke::new(palette.text, 2.5).on_top(), "");
            pen.label(tail.lerp(&tip, 0.6), Vec2::new(1.0, 1.0), name, palette.text);
        }
    }
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let margin = 16.0 / points_per_unit;
        let [tail, tip] =
            [bounds.min[axis] - margin, bounds.max[axis] + margin].map(|end| point(Vec3::ith(axis, end)));
        pen.arrow(tail, tip, Stroke::new(palette.axes[axis].faded(0.85), 1.5).on_top(), name);
    }
    Some(windowing.corners_after(steps).map(|corner| clip_from_plane * corner))
}
