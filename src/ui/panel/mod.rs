//! The panel on the left: the four steps, each with its controls and its call.

pub mod call_box;
pub mod controls;
mod watch;

use egui::{Rect, Stroke, Ui};

use super::UiContext;
use super::widgets::theme::{BODY, HEADING, ROW, SMALL};
use super::widgets::{self, Text, row, take_left, take_right};
use crate::document::calls::{adaptation, calls};
use crate::document::{Param, Scene, Shape, Step};
use crate::pipeline::{Kind, Projection, Vec2};
use crate::support::numbers::{fixed, short, significant};
use call_box::{LINE, call_box};
use controls::{LABEL_WIDTH, control, setting};

/// The height of everything at the tightest spacing, and the number of gaps that can be widened.
const TIGHT_HEIGHT: f32 = 640.0;
const GAPS: f32 = 30.0;

#[derive(Default)]
pub struct Panel {
    shows_placement: bool,
}

impl Panel {
    /// `height` is what the panel may fill without scrolling.
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, height: f32) {
        if let Some(watched) = &cx.watch {
            return watch::show(ui, cx, watched, height);
        }
        // It goes by the scene as it was opened, so that the spacing never changes under the pointer.
        let opened = &cx.document.info.baseline;
        let extra_calls = [Step::Model, Step::Projection].map(|step| calls(opened, step, 1, &[]).len() - 1);
        let extra = LINE * extra_calls.iter().sum::<usize>() as f32
            + if opened.shear == Vec2::zeros() { 0.0 } else { ROW };
        ui.spacing_mut().item_spacing.y =
            2.0 + ((height - TIGHT_HEIGHT - extra) / GAPS).clamp(-1.0, 8.0).floor();
        self.model(ui, cx);

        heading(ui, cx, Step::Camera);
        ["camera.eye", "camera.at", "camera.up"].into_iter().for_each(|key| control(ui, cx, key));
        call_box(ui, cx, Step::Camera, &[]);

        projection(ui, cx);

        heading(ui, cx, Step::Viewport);
        controls::vector(ui, cx, "window", &[Param::WindowWidth, Param::WindowHeight]);
        Param::VIEWPORT.into_iter().for_each(|param| controls::slider(ui, cx, param));
        let mut rect = row(ui, ROW + 2.0);
        let label = take_left(&mut rect, LABEL_WIDTH + 36.0, 2.0).shrink2(egui::vec2(2.0, 0.0));
        Text::regular(BODY, cx.palette.weak).left(ui, label, "match aspect");
        setting(ui, cx, rect, "window.match_aspect");
        call_box(ui, cx, Step::Viewport, &[]);
    }

    fn model(&mut self, ui: &mut Ui, cx: &UiContext) {
        let mut free = heading(ui, cx, Step::Model);
        let place = take_right(&mut free, 132.0, 0.0);
        widgets::fold(ui, place, "Move, turn, scale", &mut self.shows_placement, cx.palette);
        let mut rect = row(ui, ROW + 2.0);
        let styles = take_right(&mut rect, 166.0, 6.0);
        setting(ui, cx, rect, "model.shape");
        setting(ui, cx, styles, "model.style");
        if self.shows_placement {
            controls::vector(ui, cx, "move", &Param::xyz(Param::Translate));
            controls::vector(ui, cx, "turn", &Param::xyz(Param::Rotate));
            controls::vector(ui, cx, "scale", &Param::xyz(Param::Scale));
            if cx.scene().model.built_in() == Some(Shape::CubeArray) {
                control(ui, cx, "model.count");
            }
        }
        let keys = ["model.translate", "model.rotate", "model.scale"];
        call_box(ui, cx, Step::Model, if self.shows_placement { &keys } else { &[] });
    }
}

/// A step's number, name and letter. Returns the room between the name and the letter.
fn heading(ui: &mut Ui, cx: &UiContext, step: Step) -> Rect {
    let (name, letter, way) = [
        ("Model", "M", "object to world"),
        ("Camera", "V", "world to view"),
        ("Projection", "P", "view to clip"),
        ("Viewport", "D", "NDC to pixels"),
    ][step as usize];
    if step != Step::Model {
        let rule = row(ui, 4.0);
        ui.painter().hline(rule.x_range(), rule.bottom() - 1.0, Stroke::new(1.0, cx.palette.raised));
    }
    let mut rect = row(ui, ROW + 2.0);
    let accent = cx.palette.step(step);
    let badge = take_left(&mut rect, 20.0, 7.0);
    ui.painter().circle_filled(badge.center(), 9.5, accent);
    Text::bold(SMALL, cx.palette.sunken).centred(ui, badge, &(step as usize + 1).to_string());
    let place = take_right(&mut rect, 16.0, 4.0);
    Text::bold(HEADING, accent).centred(ui, place, letter);
    ui.interact(place, ui.scope_id().with(letter), egui::Sense::hover())
        .on_hover_text(format!("The matrix {letter} takes a point from {way}."));
    if step != Step::Model {
        Text::regular(SMALL, cx.palette.weak).right(ui, rect, &format!("{way}: matrix"));
    }
    let used = Text::bold(HEADING, cx.palette.text).left(ui, rect, name);
    rect.with_min_x(used.right())
}

fn projection(ui: &mut Ui, cx: &UiContext) {
    heading(ui, cx, Step::Projection);
    control(ui, cx, "projection.kind");
    if cx.scene().matrix.is_some() {
        control(ui, cx, "projection.matrix");
        let rect = row(ui, 16.0 + 2.0 * (ROW + ui.spacing().item_spacing.y));
        controls::back_to_sliders(
            &mut widgets::area(ui, "typed", rect, egui::Layout::left_to_right(egui::Align::Center)),
            cx,
        );
        return call_box(ui, cx, Step::Projection, &[]);
    }
    let params = Param::of_projection(cx.scene().projection.kind());
    params.iter().for_each(|param| controls::slider(ui, cx, *param));
    // Every kind takes the same height, so nothing below moves when it is switched.
    let spare_rows = (6 - params.len()) as f32;
    let rect = row(ui, 16.0 + spare_rows * (ROW + ui.spacing().item_spacing.y)).shrink2(egui::vec2(2.0, 0.0));
    Text::regular(SMALL, cx.palette.weak).left(ui, rect, &equivalent(cx.scene()));
    if cx.document.info.baseline.shear != Vec2::zeros() || cx.scene().shear != Vec2::zeros() {
        control(ui, cx, "projection.shear");
    }
    call_box(ui, cx, Step::Projection, &[]);
}

/// The same projection in the other kind's terms, or why there is none.
pub fn equivalent(scene: &Scene) -> String {
    let volume = scene.projection.volume();
    match scene.projection {
        _ if scene.matrix.is_some() => "P is typed, so no call has a part in it.".to_owned(),
        _ if !scene.projection.is_accepted() => "This call has no effect: P stays the identity.".to_owned(),
        _ if let Some(changes) = adaptation(scene) => {
            let gap = if scene.projection.kind() == Kind::Perspective { "\n" } else { " " };
            format!("P is adapted:{gap}{changes}")
        }
        Projection::Perspective(_) if volume.near <= 0.0 => {
            "No frustum is the same:\nglFrustum needs a positive near.".to_owned()
        }
        Projection::Perspective(_) => {
            let [left, right, bottom, top, ..] = volume
                .arguments()
                .map(|side| if volume.top.abs() < 0.1 { significant(side, 3) } else { fixed(side, 2) });
            format!("Same as a frustum with\nleft {left}, right {right},\nbottom {bottom}, top {top}")
        }
        _ if scene.projection.kind() == Kind::Ortho => {
            let width = short(volume.right - volume.left);
            let height = short(volume.top - volume.bottom);
            format!("{width} wide, {height} high. Parallel, so no fovy.")
        }
        _ if volume.is_symmetric() => {
            let same = volume.as_perspective();
            format!("Same as fovy {}°, aspect {}", fixed(same.fovy_degrees, 1), fixed(same.aspect, 2))
        }
        _ => "Off-axis: gluPerspective cannot make this.".to_owned(),
    }
}
