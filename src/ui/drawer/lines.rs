//! The Lines tab: what projection does to lines, one experiment on each page.

use egui::{Align2, Rect, Ui, vec2};
use egui_plot::{Line, Points};

use super::plots;
use super::tab_area::{TabArea, examples};
use crate::document::{Scene, Shape, Step};
use crate::pipeline::lines::{foreshortening, fraction_on_screen, vanishing_point};
use crate::pipeline::{Vec2, Vec3, point};
use crate::support::numbers::{fixed, significant};
use crate::ui::UiContext;
use crate::ui::panel::controls::control;
use crate::ui::widgets::prose::Prose;
use crate::ui::widgets::theme::{self, BODY};
use crate::ui::widgets::{self, Choices, Text, row, take_left, take_right};
use crate::views::Subject;
use crate::views::guides::lines::BEAD_GAPS;
use crate::views::subject::SimilarTriangles;

#[derive(Clone, Copy, Default, PartialEq)]
enum Topic {
    #[default]
    Vanishing,
    Beads,
    Floors,
    Triangles,
    Family,
}

const TOPICS: [Topic; 5] = [Topic::Vanishing, Topic::Beads, Topic::Floors, Topic::Triangles, Topic::Family];
const TITLES: [&str; 5] =
    ["Vanishing points", "Beads", "Interpolation", "Similar triangles", "Parallel, dolly zoom"];

#[derive(Default)]
pub struct Page {
    topic: Topic,
    /// The scene as it was opened when the topic was last chosen to suit it.
    suited_to: Option<Scene>,
}

impl Topic {
    fn suiting(scene: &Scene) -> Option<Self> {
        let experiments = &scene.experiments;
        let is_family = scene.model.built_in() == Some(Shape::House) || !scene.lens().is_perspective();
        let signs = [
            experiments.vanishing_points,
            experiments.beads,
            scene.model.built_in() == Some(Shape::Floors),
            experiments.similar_triangles,
            is_family,
        ];
        TOPICS.into_iter().zip(signs).find(|(_, is_on)| *is_on).map(|(topic, _)| topic)
    }

    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Vanishing => &["lines.vanishing_points"],
            Self::Beads => &["lines.beads", "lines.bead_from", "lines.bead_to"],
            Self::Floors => &["projection.kind"],
            Self::Triangles => &["lines.similar_triangles", "lines.plane_distance", "vertex.point"],
            Self::Family => &["projection.kind", "projection.dolly_zoom", "projection.shear"],
        }
    }

    fn examples(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Vanishing => &[
                ("railway", "Railway"),
                ("one-point", "One"),
                ("two-point", "Two"),
                ("three-point", "Three"),
            ],
            Self::Beads => &[("beads", "Beside the railway")],
            Self::Floors => &[("floors", "Two floors")],
            Self::Triangles => &[("similar-triangles", "The figure")],
            Self::Family => {
                &[("isometric", "Isometric"), ("cabinet", "Cabinet"), ("dolly-zoom", "Dolly zoom")]
            }
        }
    }
}

impl Page {
    fn suit(&mut self, cx: &UiContext) {
        let baseline = &cx.document.info.baseline;
        if self.suited_to.as_ref() != Some(baseline) {
            self.topic = Topic::suiting(baseline).unwrap_or(self.topic);
            self.suited_to = Some(baseline.clone());
        }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, TabArea { mut content, tools, scale }: TabArea) {
        self.suit(cx);
        let palette = cx.palette;
        let topics = Choices::neutral("Lines", &TITLES, self.topic as usize, palette);
        if let Some(index) = topics.down(ui, take_left(&mut content, 136.0, 14.0)) {
            self.topic = TOPICS[index];
        }
        examples(ui, cx, tools, self.topic.examples());

        let width = (content.width() * 0.4).min(262.0);
        widgets::column(ui, "lines controls", take_left(&mut content, width, 16.0), |ui| {
            ui.spacing_mut().item_spacing.y = 6.0;
            self.topic.keys().iter().for_each(|key| control(ui, cx, key));
            if self.topic == Topic::Beads {
                Text::regular(theme::SMALL, palette.weak).paragraph(ui, &bead_words(cx.scene()));
            }
        });

        self.figure(ui, cx, content, scale);
    }

    /// The topic's words or its plot.
    pub fn figure(&mut self, ui: &mut Ui, cx: &UiContext, content: Rect, scale: f32) {
        self.suit(cx);
        let palette = cx.palette;
        let scene = Scene { point: Some(cx.followed()), ..cx.scene().clone() };
        let lines = match self.topic {
            Topic::Beads => return bead_plot(ui, cx, content),
            Topic::Vanishing => vanishing_words(&scene),
            Topic::Floors => floor_words(&scene),
            Topic::Triangles => triangle_words(scene.clone()),
            Topic::Family => family_words(&scene),
        };
        widgets::column(ui, "lines words", content, |ui| {
            for (index, line) in lines.iter().enumerate() {
                let font =
                    if index == 0 { theme::bold((BODY + 1.5) * scale) } else { theme::regular(BODY * scale) };
                Prose { smallest: theme::SMALL, ..Text(font, palette.text).prose(palette) }
                    .paragraph(ui, line);
            }
            if let Some(ratios) = foreshortening(&scene.chain()).filter(|_| self.topic == Topic::Family) {
                bars(ui, cx, ratios);
            }
        });
    }
}

fn vanishing_words(scene: &Scene) -> Vec<String> {
    let points = [0, 1, 2].map(|axis| vanishing_point(&scene.chain(), Vec3::ith(axis, 1.0)));
    let name = [
        "Parallel lines stay parallel",
        "One-point perspective",
        "Two-point perspective",
        "Three-point perspective",
    ];
    let about = |(axis, ndc): (&str, &Option<Vec2>)| {
        let Some(ndc) = ndc else { return format!("{axis} edges stay parallel.") };
        let pixel = (scene.effective_viewport().window_from_ndc() * point(ndc.push(0.0))).xy();
        let pixel = scene.frame().window_coordinates(pixel);
        let place = if ndc.amax() > 1.0 { ", off the picture" } else { "" };
        format!("{axis} edges meet at pixel ({}, {}){place}.", fixed(pixel.x, 0), fixed(pixel.y, 0))
    };
    let formula =
        "Lines of direction $vec(c)$, in view space, meet at $(-{n*c_x/c_z}, -{n*c_y/c_z})$ on the near plane.".to_owned();
    let title = name[points.iter().flatten().count()].to_owned();
    [title].into_iter().chain(["x", "y", "z"].into_iter().zip(&points).map(about)).chain([formula]).collect()
}

/// w at the two ends of the string, if both are in front of the eye.
fn bead_depths(scene: &Scene) -> Option<[f64; 2]> {
    Some(scene.experiments.bead_ends.map(|end| scene.chain().trace(end).clip.w))
        .filter(|w| w.iter().all(|w| *w > 0.0 && w.is_finite()))
}

fn bead_words(scene: &Scene) -> String {
    let Some([a, b]) = bead_depths(scene) else {
        return "An end is not in front of the eye, so it has no place on the screen.".to_owned();
    };
    let [a_text, b_text] = [a, b].map(|w| significant(w, 3));
    format!(
        "w is {a_text} at A and {b_text} at B, so halfway in space is {} of the way on screen.",
        fixed(fraction_on_screen(0.5, a, b), 2)
    )
}

pub fn bead_plot(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let (Some([a, b]), palette) = (bead_depths(cx.scene()), cx.palette) else { return };
    let at = |step: u32, steps: u32| {
        [f64::from(step) / f64::from(steps), fraction_on_screen(f64::from(step) / f64::from(steps), a, b)]
    };
    plots::unit_plot(ui, rect, ["fraction of the way in space", "on screen"], [0.0, 1.0], |plot| {
        plots::dashed(plot, [[0.0, 0.0], [1.0, 1.0]], palette.weak);
        plots::name(plot, [0.72, 0.7], Align2::LEFT_TOP, "ortho", palette.weak);
        let steps = |count: u32| (0..=count).map(|step| at(step, count)).collect::<Vec<[f64; 2]>>();
        plot.line(Line::new("curve", steps(100)).color(palette.step(Step::Projection)).width(2.5));
        plot.points(Points::new("beads", steps(BEAD_GAPS)).radius(4.0).color(palette.text));
        plot.points(Points::new("halfway", vec![at(1, 2)]).radius(5.5).color(palette.error));
    });
}

fn floor_words(scene: &Scene) -> Vec<String> {
    let [nearest, farthest] = scene.frame().distances();
    let state = match scene.model.built_in() {
        Some(Shape::Floors) if scene.lens().is_perspective() && farthest < 1.03 * nearest => {
            "The floors face the camera, so w is nearly the same all over them, and the two agree."
        }
        Some(Shape::Floors) if scene.lens().is_perspective() => {
            "The right floor folds along the diagonal between its two triangles. Switch to ortho, and the two agree."
        }
        Some(Shape::Floors) => "Under ortho w is 1 everywhere, so the two floors agree.",
        _ => "Open the example to see both on a chequered floor.",
    };
    let lines = [
        "A value a fraction q of the way across the screen",
        "Perspective-correct (left): $lerp(A/w_A, B/w_B, q) ÷ lerp(1/w_A, 1/w_B, q)$",
        "Screen-linear (right): $lerp(A, B, q)$",
        state,
    ];
    lines.map(str::to_owned).to_vec()
}

fn triangle_words(mut scene: Scene) -> Vec<String> {
    scene.experiments.similar_triangles = true;
    let Some(figure) = SimilarTriangles::of(&Subject::of(&scene)) else { return Vec::new() };
    let remark = match figure.image {
        None => "The point is level with the eye: z = 0, and its projector never meets the plane.",
        Some(_) if figure.point.z > 0.0 => {
            "The point is behind the eye, so −z is negative and it lands on the wrong side. That is why clipping comes before the division."
        }
        Some(_) => {
            "The two triangles have the same angles, so y′ is to d as y is to −z. Twice as far is half as high, and d only scales the picture."
        }
    };
    vec![figure.formula(), remark.to_owned()]
}

fn family_words(scene: &Scene) -> Vec<String> {
    let Some([x, y, z]) = foreshortening(&scene.chain()) else {
        let text = format!(
            "The eye is {} from the subject. As fovy shrinks and the eye backs away, the projectors become parallel and the picture becomes ortho's.",
            significant(scene.camera.distance(), 3)
        );
        return vec!["Dolly zoom".to_owned(), text];
    };
    let same = |a: f64, b: f64| (a - b).abs() < 2e-3;
    let name = match [same(x, y), same(y, z), same(x, z)].into_iter().filter(|is_same| *is_same).count() {
        _ if same(scene.shear.norm(), 1.0) => "Cavalier",
        _ if same(scene.shear.norm(), 0.5) => "Cabinet",
        _ if scene.shear != Vec2::zeros() => "Oblique",
        _ if same(x.min(y).min(z), 0.0) => "Orthographic",
        0 => "Trimetric",
        1 => "Dimetric",
        _ => "Isometric",
    };
    vec![format!("{name}: each axis's drawn length")]
}

fn bars(ui: &mut Ui, cx: &UiContext, ratios: [f64; 3]) {
    for ((name, ratio), colour) in ["x", "y", "z"].into_iter().zip(ratios).zip(cx.palette.axes) {
        let mut rect = row(ui, 24.0);
        Text::bold(BODY + 1.0, colour).left(ui, take_left(&mut rect, 16.0, 0.0), name);
        let mut track = take_left(&mut rect, 340.0, 0.0);
        let number = take_right(&mut track, 56.0, 0.0);
        Text::monospace(BODY, cx.palette.text).right(ui, number, &fixed(ratio, 3));
        widgets::meter(ui, track.shrink2(vec2(0.0, 7.0)), ratio.min(1.0), colour, cx.palette);
    }
}
