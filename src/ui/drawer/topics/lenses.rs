//! Real lenses: each one's formula, worked out for the followed vertex.

use egui::{Rect, Ui};

use super::{Topic, paragraphs};
use crate::document::view_settings::Tab;
use crate::pipeline::optics::Effect;
use crate::support::numbers::significant;
use crate::ui::UiContext;
use crate::views::exposure::MAX_BATCHES;

pub const TOPIC: Topic = Topic {
    tab: Tab::Lenses,
    title: "Real lenses",
    examples: &[
        ("pinhole", "Pinhole"),
        ("depth-of-field", "Focus"),
        ("motion-blur", "Motion"),
        ("fish-eye", "Fish-eye"),
        ("chromatic", "Colours"),
    ],
    keys: |scene| match scene.experiments.optics.effect {
        Effect::Off | Effect::Pinhole => &["lens.effect"],
        Effect::DepthOfField => &["lens.effect", "lens.aperture", "lens.focus"],
        Effect::MotionBlur => &["lens.effect", "lens.motion"],
        Effect::FishEye => &["lens.effect", "lens.field"],
        Effect::Chromatic => &["lens.effect", "lens.dispersion"],
    },
    words: |cx| match cx.scene().experiments.optics.effect {
        Effect::DepthOfField | Effect::MotionBlur => {
            format!("The mean of {} pictures, added a few at a time.", 4 * MAX_BATCHES)
        }
        Effect::FishEye => {
            "Up to six pictures of 90°, bent onto one disc. near, far and fovy have no part in it.".to_owned()
        }
        Effect::Chromatic => "Three pictures, one for each colour.".to_owned(),
        Effect::Off | Effect::Pinhole => String::new(),
    },
    figure,
};

fn figure(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let scene = cx.scene();
    let optics = scene.experiments.optics;
    let vertex = scene.chain().trace(cx.followed()).view.xyz();
    let number = |value: f64| significant(value, 3);
    let (heading, texts) = match optics.effect {
        Effect::Off => (
            "OpenGL's camera is an ideal pinhole",
            vec![
                "Everything is sharp, at one instant, and lines stay lines. Choose what a real camera adds."
                    .to_owned(),
            ],
        ),
        Effect::Pinhole => (
            "The picture lies behind the hole",
            vec![
                "There a point lands at $y' = -{d*y/-z}$, so the picture is upside down.".to_owned(),
                "Graphics puts the plane in front of the hole, which only drops the minus sign.".to_owned(),
            ],
        ),
        Effect::DepthOfField => {
            let [a, s, z] = [optics.aperture, optics.focus, -vertex.z].map(number);
            let width = match vertex.z < 0.0 {
                true => format!(
                    "For the followed vertex that is ${a}*|{z} - {s}|/{z} = {}$.",
                    number(optics.blur_width(-vertex.z))
                ),
                false => "The followed vertex is not in front of the eye.".to_owned(),
            };
            ("Only one distance is sharp", vec![
                format!("A point at distance $plain(z)$ spreads to $A*|plain(z) - s|/plain(z)$ on the plane of focus. {width}"),
                "For each picture the eye moves by $e$ across the aperture, and the frustum's sides by $-{e*n/s}$.".to_owned(),
            ])
        }
        Effect::MotionBlur => (
            "The shutter is open for a while",
            vec![
                "Each picture has the model at another moment, so every point is drawn as a streak."
                    .to_owned(),
                "A streak is divided by the distance like any other length: near things blur more."
                    .to_owned(),
            ],
        ),
        Effect::FishEye => {
            let degrees = vertex.xy().norm().atan2(-vertex.z).to_degrees();
            ("Lines bend, so no matrix gives it", vec![
                "A ray at the angle $theta$ lands at the radius $k*theta$. A pinhole puts it at $d*tan(theta)$, which has no end at 90°.".to_owned(),
                format!("The followed vertex is {}° off the line of sight, so it is {} of the way to the rim.", number(degrees), number(optics.fish_eye_radius(degrees))),
            ])
        }
        Effect::Chromatic => (
            "Glass bends each colour by its own amount",
            vec![
                "So each has its own $d$ in $y' = d*y/-z$.".to_owned(),
                "The three pictures agree in the middle, and the fringes grow towards the edges.".to_owned(),
            ],
        ),
    };
    paragraphs(ui, cx, rect, heading, &texts);
}
