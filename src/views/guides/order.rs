//! The order of calls: the frame that they move when read downwards, and the object's way when read upwards.

use super::BELOW;
use crate::document::Step;
use crate::document::order::{Reading, function};
use crate::pipeline::order::MatrixCall;
use crate::pipeline::{Mat4, Vec3, Vec4, point};
use crate::views::drawing::{Drawing, Pen, Stroke};
use crate::views::outside_view::OutsideView;

/// How many straight pieces stand for the path of one call.
const PIECES: u32 = 16;

pub fn draw(drawing: &mut Drawing, view: &OutsideView) {
    let order = view.subject.experiments.order;
    if !order.is_on() {
        return;
    }
    let camera = view.frame().camera();
    let calls = order.calls();
    let own = view.palette.step(Step::Model);
    let after = |steps: f64| {
        let mut earlier = order;
        earlier.steps = steps.min(order.steps);
        earlier.world_from_object(&camera)
    };
    let mut pen = view.pen(drawing, view.morph.shown_from_world, view.camera_opacity());
    let is_downwards = order.reading == Reading::Downwards;
    if !order.load_identity && order.frame > 1 {
        let places = order.trail(&camera).into_iter().chain([after(order.steps)]);
        let origins: Vec<Vec4> = places.map(|matrix| matrix * Vec4::w()).collect();
        origins
            .windows(2)
            .for_each(|pair| pen.line(pair[0], pair[1], Stroke::new(own, 2.0).dashed().on_top()));
        for index in [origins.len() - 1, 0, 1] {
            pen.label(origins[index], BELOW, &format!("frame {}", index + 1), own);
        }
        return;
    }
    for step in 0..order.steps.ceil() as usize {
        let call = calls[if is_downwards { step } else { calls.len() - 1 - step }];
        // A turn or a scale of a frame leaves its origin in place, so a point on its x axis is followed.
        let stays = (after(step as f64 + 1.0) - after(step as f64)).column(3).norm() < 1e-9;
        let followed = point(Vec3::x() * if stays { view.subject.axis_length() } else { 0.0 });
        let path: Vec<Vec4> = (0..=PIECES)
            .map(|piece| after(step as f64 + f64::from(piece) / f64::from(PIECES)) * followed)
            .collect();
        if call != MatrixCall::LookAt || is_downwards {
            let stroke = Stroke::new(
                if call == MatrixCall::LookAt { view.palette.step(Step::Camera) } else { own },
                2.2,
            )
            .on_top();
            path.windows(2).for_each(|pair| pen.line(pair[0], pair[1], stroke));
            pen.arrow_head(path[path.len() - 3], path[path.len() - 1], stroke);
            pen.label(
                path[path.len() / 2],
                BELOW,
                &format!("{}  {}", step + 1, function(call)),
                stroke.colour,
            );
        }
    }
    if is_downwards {
        axes(&mut pen, view, after(order.steps), 3.5, ["x′", "y′", "z′"]);
        pen.opacity *= 0.45;
        (2..order.steps.ceil() as u32)
            .for_each(|steps| axes(&mut pen, view, after(steps.into()), 2.0, [""; 3]));
    }
}

fn axes(pen: &mut Pen, view: &OutsideView, world_from_frame: Mat4, width: f64, names: [&str; 3]) {
    for (axis, name) in names.into_iter().enumerate() {
        let tip = world_from_frame * point(Vec3::ith(axis, view.subject.axis_length()));
        pen.arrow(
            world_from_frame * Vec4::w(),
            tip,
            Stroke::new(view.palette.axes[axis], width).on_top(),
            name,
        );
    }
}
