//! The outside view: the scene and its camera, seen by an observer, in any of the spaces.

use std::sync::Arc;

use super::camera_view::Canvas;
use super::drawing::{Drawing, Pen, Projector};
use super::observer::{ARROW, Shot};
use super::picture::{Finish, Ghost, Inset, ModelLayer, Pane, Picture};
use super::{Colour, Palette, guides};
use crate::document::{Param, Scene, Style};
use crate::findings::{Finding, Severity};
use crate::pipeline::spaces::SMALLEST_SHOWN_W;
use crate::pipeline::{Depth, Mat4, Morph, Space, Vec2, Vec4};

/// With more edges than this, wide lines would fill the model in, and slowly.
const MOST_WIDE_EDGES: u64 = 50_000;

/// What the user is attending to.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attention {
    /// Hovered or dragged, anywhere in the interface.
    pub lit: Vec<Param>,
    /// The cause of the first finding.
    pub blamed: Vec<Param>,
    /// How many steps of V's construction to draw, from 1 to 4.
    pub construction: Option<usize>,
    /// A pixel, counted from the lower left, whose ray is shown.
    pub pixel: Option<Vec2>,
}

impl Attention {
    /// Blames the cause of the first finding, unless that is only a note.
    pub fn of_findings(findings: &[Finding]) -> Self {
        let alarm = findings.first().filter(|finding| finding.severity != Severity::Note);
        let blamed = alarm.and_then(|finding| finding.cause.first().copied());
        Self { blamed: Vec::from_iter(blamed), ..Self::default() }
    }
}

pub struct OutsideView<'a> {
    pub scene: &'a Scene,
    pub morph: Morph,
    pub shot: Shot,
    pub canvas: Canvas,
    pub palette: &'a Palette,
    pub attention: &'a Attention,
}

/// Takes a space to the screen, leaving out what the warp or the observer cannot show.
pub fn projector(shot: &Shot, size: Vec2, shown_from_local: Mat4) -> Projector {
    let clip_from_local = shot.clip_from_shown * shown_from_local;
    Projector::new(clip_from_local, size)
        .within(shown_from_local.row(3).transpose() - Vec4::w() * SMALLEST_SHOWN_W)
        .within(clip_from_local.transpose() * Vec4::new(0.0, 0.0, 1.0, 1.0))
}

impl OutsideView<'_> {
    /// `camera_picture` goes onto the near plane.
    pub fn picture(&self, camera_picture: &Arc<Picture>) -> Picture {
        let mut drawing = Drawing { size: self.canvas.points(), ..Drawing::default() };
        guides::in_outside_view(&mut drawing, self);
        Picture {
            pane: Pane::Outside,
            size: self.canvas.pixels,
            background: self.palette.well,
            model: self.model_layer(),
            drawing,
            line_weight: self.canvas.line_weight,
            inset: self.inset(camera_picture),
        }
    }

    pub fn projector(&self, shown_from_local: Mat4) -> Projector {
        projector(&self.shot, self.canvas.points(), shown_from_local)
    }

    pub fn pen<'a>(&self, drawing: &'a mut Drawing, shown_from_local: Mat4, opacity: f64) -> Pen<'a> {
        Pen { drawing, projector: self.projector(shown_from_local), opacity }
    }

    /// How much of the camera is there. Object space has none.
    pub fn camera_presence(&self) -> f64 {
        Space::World.reached(self.morph.position).powi(2)
    }

    /// How much of the eye is there. The warp sends it to infinity, so it fades as that begins.
    pub fn eye_presence(&self) -> f64 {
        self.camera_presence() * (1.0 - 2.5 * Space::Cuboid.reached(self.morph.position)).max(0.0)
    }

    /// A length that is a modest share of the view, for arrows and the like.
    pub fn arrow_length(&self) -> f64 {
        self.shot.frame.half_height * ARROW
    }

    /// The colour for a parameter's mark if it is to stand out.
    pub fn emphasis(&self, params: &[Param]) -> Option<Colour> {
        let among = |chosen: &[Param]| params.iter().copied().find(|param| chosen.contains(param));
        let lit = among(&self.attention.lit).map(|param| self.palette.step(param.step()));
        lit.or(among(&self.attention.blamed).map(|_| self.palette.error))
    }

    fn model_layer(&self) -> ModelLayer {
        let model = &self.scene.model;
        let is_dense = model.mesh().edges.len() as u64 * model.copy_count() > MOST_WIDE_EDGES;
        let finish = match model.style {
            Style::Solid => Finish::Solid,
            _ if is_dense => Finish::Hairline,
            _ => Finish::Wire(self.canvas.line(if model.copy_count() > 8 { 1.3 } else { 2.0 })),
        };
        let volume = match self.scene.camera.has_frame() {
            _ if self.camera_presence() < 0.5 => [Vec4::w(); 6],
            true => self.scene.chain().half_spaces_in_object(),
            false => [-Vec4::w(); 6],
        };
        let [width, height] = self.canvas.pixels.map(|side| side as i32);
        ModelLayer {
            model: model.clone(),
            world_from_object: self.morph.world_from_object,
            view_from_world: self.morph.shown_from_world,
            clip_from_view: self.shot.clip_from_shown,
            depth: Depth::default(),
            viewport: [0, 0, width, height],
            finish,
            ink: (model.style == Style::Lab).then_some(self.palette.text),
            brightness: match (self.palette.is_dark, finish) {
                (true, _) => 1.0,
                (false, Finish::Solid) => 0.9,
                (false, _) => 0.7,
            },
            is_mirrored: self.morph.shown_from_world.determinant() < 0.0,
            has_axes: false,
            shows_depth: false,
            ghost: Some(Ghost {
                volume,
                colour: self.palette.weak.faded(if model.copy_count() > 8 { 0.17 } else { 0.3 }),
            }),
        }
    }

    fn inset(&self, camera_picture: &Arc<Picture>) -> Option<Inset> {
        let scene = self.scene;
        let presence = self.camera_presence();
        let is_shown = presence > 0.01 && scene.camera.has_frame() && !scene.experiments.similar_triangles;
        let clip_from_view = self.shot.clip_from_shown * self.morph.shown_from_view;
        let corners = scene.lens().corners();
        // Once the volume is a box, its near face stands between the observer and much of the model.
        let squeezed = Space::Cuboid.reached(self.morph.position);
        let black = if scene.lens().is_perspective() { 0.7 } else { 0.45 };
        is_shown.then(|| Inset {
            picture: camera_picture.clone(),
            corners: [0, 1, 2, 3].map(|corner| clip_from_view * corners[corner]),
            opacity: [black * (1.0 - 0.7 * squeezed) * presence, (1.0 - 0.15 * squeezed) * presence],
        })
    }
}
