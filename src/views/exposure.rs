//! A real lens's picture as many pinhole pictures, which are added up.

use super::Subject;
use crate::pipeline::optics::{Effect, cube_faces, spread};
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::projection::perspective;
use crate::pipeline::{Mat4, Perspective, Vec3};

/// How many batches a blurred picture gets. Each has four shots.
pub const MAX_BATCHES: u32 = 16;

/// The shots of a batch are added, and the picture is the mean of the batches. So it can be shown after
/// any of them, and grows finer with each.
#[derive(Clone, Debug, PartialEq)]
pub struct Exposure {
    pub batches: Vec<Vec<Shot>>,
    /// Half of a fish-eye's angle, in radians. Its shots are the faces of a cube around the eye.
    pub fish_eye: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot {
    /// Acts between V and P.
    pub shot_from_view: Mat4,
    pub clip_from_shot: Mat4,
    /// How much of its red, green and blue goes into the batch.
    pub weights: [f64; 3],
}

impl Exposure {
    /// `None` where one picture is enough. `viewport` is its width and height in pixels.
    pub fn of(subject: &Subject, viewport: [i32; 2]) -> Option<Self> {
        let optics = subject.experiments.optics;
        let frame = &subject.frame;
        let plain = Shot {
            shot_from_view: Mat4::identity(),
            clip_from_shot: frame.clip_from_view,
            weights: [0.25; 3],
        };
        let shots_of = |batch: u32| -> Vec<Shot> {
            let four = (0..4).map(|within| 4 * batch + within);
            match optics.effect {
                Effect::DepthOfField => four
                    .map(|index| Shot {
                        shot_from_view: optics.seen_from(optics.aperture_point(index, 4 * MAX_BATCHES)),
                        ..plain
                    })
                    .collect(),
                Effect::MotionBlur => {
                    let in_view = (frame.view_from_world * optics.motion.push(0.0)).xyz();
                    four.map(|index| Shot {
                        shot_from_view: translate(in_view * (spread(index, 4 * MAX_BATCHES) - 0.5)),
                        ..plain
                    })
                    .collect()
                }
                Effect::Chromatic => (0..3)
                    .map(|colour| {
                        let d = 1.0 + optics.dispersion * (1.0 - colour as f64);
                        Shot {
                            shot_from_view: scale(Vec3::new(d, d, 1.0)),
                            weights: Vec3::ith(colour, 1.0).into(),
                            ..plain
                        }
                    })
                    .collect(),
                _ => fish_eye_shots(subject),
            }
        };
        let count = match optics.effect {
            Effect::Off | Effect::Pinhole => return None,
            Effect::DepthOfField | Effect::MotionBlur => MAX_BATCHES,
            Effect::Chromatic | Effect::FishEye => 8,
        };
        // Each batch is shifted by part of a pixel, which smooths the edges at no cost.
        let shifted = |batch: u32| {
            let within_pixel = [spread(batch, count), (0.5 + 0.618 * f64::from(batch)).fract()];
            let [x, y] =
                [0, 1].map(|axis| (2.0 * within_pixel[axis] - 1.0) / f64::from(viewport[axis].max(1)));
            let shift = translate(Vec3::new(x, y, 0.0));
            shots_of(batch)
                .into_iter()
                .map(|shot| Shot { clip_from_shot: shift * shot.clip_from_shot, ..shot })
                .collect()
        };
        let fish_eye =
            (optics.effect == Effect::FishEye).then_some((optics.field_degrees / 2.0).to_radians());
        Some(Self { batches: (0..count).map(shifted).collect(), fish_eye })
    }
}

/// A fish-eye has no near and far planes, so these are placed where they cut nothing that matters.
fn fish_eye_shots(subject: &Subject) -> Vec<Shot> {
    let frame = &subject.frame;
    let eye = frame.camera().eye;
    let far =
        1.1 * frame.corners().iter().map(|corner| (corner - eye).norm()).fold(eye.norm() + 1.0, f64::max);
    let lens = Perspective { fovy_degrees: 90.0, aspect: 1.0, near: far / 2000.0, far };
    let clip_from_shot = frame.depth.clip_from_gl_clip() * perspective(lens);
    // The faces at the sides begin 45° off the line of sight, and the last one 125° off.
    let needed = match subject.experiments.optics.field_degrees {
        ..=90.0 => 1,
        ..=250.0 => 5,
        _ => 6,
    };
    cube_faces()[..needed]
        .iter()
        .map(|face| Shot { shot_from_view: *face, clip_from_shot, weights: [1.0; 3] })
        .collect()
}
