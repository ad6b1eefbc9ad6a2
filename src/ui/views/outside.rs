//! The outside view: its picture, its caption, and what the pointer does in it.

use std::sync::Arc;

use egui::{
    Align2, CursorIcon, PointerButton, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use super::handles::{Grip, Handle, Handles};
use super::{canvas, labels, on_screen, picking, place, size_of, spaces, within};
use crate::document::staging::{MatrixPage, Tab};
use crate::document::{Param, Scene};
use crate::pipeline::Vec2;
use crate::render::Picture;
use crate::render::outside_view::{Attention, OutsideView, projector};
use crate::ui::lab::Lab;
use crate::ui::theme::{self, BODY};
use crate::ui::widgets;

const DEGREES_A_POINT: f64 = 0.4;

fn handles(lab: &Lab, rect: Rect) -> Handles {
    Handles {
        shot: lab.stage.shot(f64::from(rect.aspect_ratio())),
        size: size_of(rect),
        position: lab.stage.position(),
    }
}

pub(super) fn interact(ui: &mut Ui, lab: &mut Lab, rect: Rect, grip: &mut Option<Grip>) -> Response {
    let response = ui.interact(rect, ui.scope_id().with("outside view"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Outside view"));
    let handles = handles(lab, rect);
    let (shift, pressed_at, scroll, pinch) =
        ui.input(|i| (i.modifiers.shift, i.pointer.press_origin(), i.smooth_scroll_delta.y, i.zoom_delta()));
    if response.drag_started_by(PointerButton::Primary) && !shift {
        *grip = pressed_at.and_then(|at| handles.grip(lab.scene(), within(rect, at)));
    }
    let delta = Vec2::new(f64::from(response.drag_delta().x), f64::from(response.drag_delta().y));
    match (&*grip, response.interact_pointer_pos().map(|at| within(rect, at))) {
        (Some(grip), Some(pointer)) if response.dragged() => {
            handles.drag(&mut lab.document.scene, grip, pointer);
        }
        _ if delta == Vec2::zeros() => {}
        _ if response.dragged_by(PointerButton::Primary) && !shift => {
            lab.stage.observer.orbit(Vec2::new(-delta.x, delta.y) * DEGREES_A_POINT);
        }
        _ => lab.stage.observer.pan(Vec2::new(delta.x, -delta.y) * 2.0 / handles.size.y, handles.position),
    }
    grip.take_if(|_| !response.dragged());
    if response.hovered() {
        lab.stage.observer.zoom((f64::from(scroll) * 0.003).exp() * f64::from(pinch));
    }
    if let Some(at) = response.interact_pointer_pos().filter(|_| response.clicked()) {
        let projector =
            projector(&handles.shot, handles.size, lab.scene().morph(handles.position).shown_from_object);
        if let Some(corner) = picking::corner_at(&lab.scene().model, &projector, within(rect, at)) {
            lab.follow(corner);
        }
    }
    let is_at_rest = !lab.stage.is_moving() && !ui.input(|input| input.pointer.any_down());
    if is_at_rest
        && lab.stage.observer.has_lost(lab.scene(), handles.position, f64::from(rect.aspect_ratio()))
    {
        lab.stage.fit(&lab.document.scene);
    }
    response
}

pub(super) fn show(
    ui: &Ui,
    lab: &mut Lab,
    scene: &Scene,
    camera_picture: &Arc<Picture>,
    response: &Response,
    grip: Option<&Grip>,
) {
    let rect = response.rect;
    let analysis = lab.analysis();
    let is_constructing =
        lab.stage.open_tab() == Some(Tab::Matrices) && lab.stage.matrices == MatrixPage::View;
    let attention = Attention {
        lit: lab.lights.lit.clone(),
        construction: is_constructing.then_some(lab.stage.construction),
        pixel: lab.stage.pixel,
        ..Attention::of_findings(&analysis.findings)
    };
    let handles = handles(lab, rect);
    let view = OutsideView {
        scene,
        morph: scene.morph(handles.position),
        shot: handles.shot,
        canvas: canvas(ui, rect, lab.is_presenting),
        palette: lab.palette,
        attention: &attention,
    };
    let picture = paint(ui, rect, &view, camera_picture);
    round_corners(ui, lab, rect);

    let pointer = response.hover_pos().filter(|_| !response.dragged()).map(|at| within(rect, at));
    let held = grip.map(|grip| grip.handle).or(pointer.and_then(|at| Some(handles.grip(scene, at)?.handle)));
    if pointer.is_some() || held.is_some() {
        for (handle, at) in handles.all(scene) {
            paint_handle(ui, lab, scene, handle, on_screen(rect, at), held == Some(handle));
        }
    }
    if let Some(handle) = held {
        lab.lights.hover(&handle.params(scene));
        ui.set_cursor_icon(if grip.is_some() { CursorIcon::Grabbing } else { CursorIcon::Grab });
    } else if let Some(pointer) = pointer {
        let of_line = picture.drawing.param_near(pointer, 3.0);
        lab.lights.hover(&of_line.and_then(|param| Param::named(param.key()).ok()).unwrap_or_default());
        super::camera::offer_corner(
            ui,
            rect,
            scene,
            &view.projector(view.morph.shown_from_object),
            pointer,
            lab.palette,
        );
    }
}

/// The picture with its labels and its caption, in the window or in a figure.
pub fn paint(ui: &Ui, rect: Rect, view: &OutsideView, camera_picture: &Arc<Picture>) -> Arc<Picture> {
    let picture = Arc::new(view.picture(camera_picture));
    place(ui, rect, picture.clone());
    let (caption, colour) = spaces::caption(view.scene, view.morph.position, view.palette);
    let line = rect.shrink2(vec2(10.0, 6.0));
    let backing = ui.painter().add(egui::Shape::Noop);
    let used = widgets::text(ui, line, Align2::LEFT_BOTTOM, &caption, theme::plain(BODY), colour)
        .expand2(vec2(4.0, 1.0));
    ui.painter().set(backing, egui::Shape::rect_filled(used, 4.0, view.palette.well.faded(0.8)));
    labels::show(ui, rect, &picture, vec![used]);
    picture
}

fn round_corners(ui: &Ui, lab: &Lab, rect: Rect) {
    ui.painter().rect_stroke(rect, 6.0, Stroke::new(3.0, lab.palette.panel), StrokeKind::Outside);
}

fn paint_handle(ui: &Ui, lab: &Lab, scene: &Scene, handle: Handle, at: egui::Pos2, is_held: bool) {
    let colour = lab.palette.step(handle.params(scene)[0].step());
    let size = if is_held { 13.0 } else { 9.0 };
    let fill = if is_held { colour } else { lab.palette.well };
    let rounding = if matches!(handle, Handle::Plane(..)) { 2.0 } else { size };
    ui.painter().rect(
        Rect::from_center_size(at, vec2(size, size)),
        rounding,
        fill,
        Stroke::new(2.0, colour),
        StrokeKind::Middle,
    );
}
