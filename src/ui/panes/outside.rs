//! The outside view: its picture, its caption, and what the pointer does in it.

use std::sync::Arc;

use egui::{
    Align2, CursorIcon, PointerButton, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use super::overlays::{self, DEGREES_PER_POINT, canvas, on_screen, size_of, within};

use crate::app::{SceneEdit, ViewEdit};
use crate::document::view_settings::{MatrixPage, Tab};
use crate::document::{Param, Scene};
use crate::pipeline::Vec2;
use crate::ui::UiContext;

use crate::ui::widgets::text_width;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::views::handles::{Handle, HandleDrag, Handles};
use crate::views::outside_view::{self, Emphasis, OutsideView};
use crate::views::picture::Pane;
use crate::views::{Picture, Subject, captions, compose, picking};

fn handles(cx: &UiContext, rect: Rect) -> Handles {
    let observer = cx.view.observer_view(f64::from(rect.aspect_ratio()));
    Handles { observer, size: size_of(rect), position: cx.view.position() }
}

pub fn interact(ui: &Ui, cx: &UiContext, rect: Rect, drag: &mut Option<HandleDrag>) -> Response {
    let response = ui.interact(rect, ui.scope_id().with("outside view"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Outside view"));
    let handles = handles(cx, rect);
    let subject = Subject::of(cx.scene());
    let is_shifted = ui.input(|input| input.modifiers.shift);
    if response.drag_started_by(PointerButton::Primary) && !is_shifted {
        let pressed_at = ui.input(|input| input.pointer.press_origin());
        *drag = pressed_at
            .filter(|_| cx.watch.is_none())
            .and_then(|at| handles.start_drag(cx.scene(), within(rect, at)));
    }
    let delta = Vec2::new(f64::from(response.drag_delta().x), f64::from(response.drag_delta().y));
    let pointer = response.interact_pointer_pos().map(|at| within(rect, at));
    match (&*drag, pointer) {
        // Two fingers zoom, and the first of them must not drag as well.
        _ if delta == Vec2::zeros() || ui.input(|input| input.multi_touch().is_some()) => {}
        (Some(drag), Some(pointer)) => {
            let mut scene = Box::new(cx.scene().clone());
            handles.drag(&mut scene, drag, pointer);
            cx.send(SceneEdit::Replace(scene));
        }
        _ if response.dragged_by(PointerButton::Primary) && !is_shifted => {
            cx.send(ViewEdit::Orbit(Vec2::new(-delta.x, delta.y) * DEGREES_PER_POINT));
        }
        _ => cx.send(ViewEdit::Pan(Vec2::new(delta.x, -delta.y) * 2.0 / handles.size.y)),
    }
    drag.take_if(|_| !response.dragged());
    let zoom = ui.input(|input| {
        (f64::from(input.smooth_scroll_delta.y) * 0.003).exp() * f64::from(input.zoom_delta())
    });
    cx.send_if(response.hovered() && zoom != 1.0, ViewEdit::Zoom(zoom));
    if let Some(pointer) = pointer.filter(|_| response.clicked()) {
        let to_screen = outside_view::to_screen(
            handles.observer,
            handles.size,
            subject.frame.morph(handles.position, handles.observer.route),
        );
        let pick = picking::vertex_at(&subject.frame, &to_screen, pointer);
        pick.into_iter().for_each(|pick| overlays::follow(cx, pick));
    }
    // The view eases back even in the middle of a slider's drag, but never under a hand that is in it.
    let is_free = !cx.view.is_reframing() && !response.is_pointer_button_down_on();
    let is_dragging = ui.input(|input| input.pointer.any_down());
    let aspect = f64::from(rect.aspect_ratio());
    cx.send_if(
        is_free && cx.view.observer.needs_refit(&subject, handles.position, aspect, is_dragging),
        ViewEdit::Fit,
    );
    response
}

pub fn show(
    ui: &Ui,
    cx: &UiContext,
    scene: &Scene,
    camera_picture: &Arc<Picture>,
    response: &Response,
    drag: Option<&HandleDrag>,
) {
    let rect = response.rect;
    let is_constructing = cx.view.open_tab() == Some(Tab::Matrices) && cx.view.matrices == MatrixPage::View;
    let emphasis = &Emphasis {
        highlighted: cx.highlights.highlighted.clone(),
        construction: is_constructing.then_some(cx.view.construction),
        pixel: cx.view.pixel,
        ..Emphasis::of_findings(&cx.analysis().findings)
    };
    let handles = handles(cx, rect);
    let subject = &Subject::of(scene);
    let morph = subject.frame.morph(handles.position, handles.observer.route);
    let canvas = canvas(ui, rect, cx.is_presenting);
    let view =
        OutsideView { subject, morph, observer: handles.observer, canvas, palette: cx.palette, emphasis };
    let picture = paint(ui, rect, &view, camera_picture, Pane::Outside);
    overlays::round_corners(ui, rect, cx.palette.panel);

    let pointer = response.hover_pos().filter(|_| !response.dragged()).map(|at| within(rect, at));
    let held =
        drag.map(|drag| drag.handle).or(pointer.and_then(|at| Some(handles.start_drag(scene, at)?.handle)));
    let held = held.filter(|_| cx.watch.is_none());
    if (pointer.is_some() || held.is_some()) && cx.watch.is_none() {
        for (handle, at) in handles.all(scene) {
            paint_handle(ui, cx, handle, on_screen(rect, at), rect.shrink(8.0), held == Some(handle));
        }
    }
    if let Some(handle) = held {
        cx.highlight(&handle.params(scene));
        ui.set_cursor_icon(if drag.is_some() { CursorIcon::Grabbing } else { CursorIcon::Grab });
    } else if let Some(pointer) = pointer {
        let of_line = picture.drawing.param_near(pointer, 3.0);
        cx.highlight(&of_line.and_then(|param| Param::named(param.key()).ok()).unwrap_or_default());
        let to_screen = outside_view::to_screen(handles.observer, canvas.points(), morph);
        overlays::ring_vertex(ui, rect, &subject.frame, &to_screen, pointer, cx.palette);
    }
}

/// The picture with its labels and its caption, in the window or in a figure.
pub fn paint(
    ui: &Ui,
    rect: Rect,
    view: &OutsideView,
    camera_picture: &Arc<Picture>,
    pane: Pane,
) -> Arc<Picture> {
    let picture =
        overlays::place(ui, rect, Picture { pane, ..compose::outside_picture(view, camera_picture) });
    let (caption, colour) = captions::caption(view.subject, &view.morph, view.palette);
    let backing = ui.painter().add(egui::Shape::Noop);
    let inner = rect.shrink2(vec2(10.0, 6.0));
    // In a narrow view, its first sentence must do.
    let fits = text_width(ui, &caption, &theme::regular(SMALL)) <= inner.width();
    let caption =
        caption.split_once(". ").filter(|_| !fits).map_or(caption.clone(), |(first, _)| first.to_owned());
    let galley = ui.painter().layout(
        caption,
        theme::regular(if inner.width() < 440.0 { SMALL } else { BODY }),
        colour.into(),
        inner.width(),
    );
    let used = Align2::LEFT_BOTTOM.anchor_size(inner.left_bottom(), galley.size());
    ui.painter_at(rect).galley(used.min, galley, colour.into());
    let used = used.expand2(vec2(4.0, 1.0));
    ui.painter().set(backing, egui::Shape::rect_filled(used, 4.0, view.palette.sunken.faded(0.8)));
    overlays::labels(ui, rect, &picture, vec![used]);
    picture
}

fn paint_handle(ui: &Ui, cx: &UiContext, handle: Handle, at: egui::Pos2, within: Rect, is_held: bool) {
    let colour = cx.palette.step(handle.params(cx.scene())[0].step());
    let size = if is_held { 13.0 } else { 9.0 };
    let fill = if is_held { colour } else { cx.palette.sunken };
    let rounding = if matches!(handle, Handle::Plane(..)) { 2.0 } else { size };
    let square = Rect::from_center_size(at, vec2(size, size));
    if is_held {
        let galley = ui.painter().layout_no_wrap(
            handle.name(cx.scene()),
            theme::regular(BODY),
            cx.palette.text.into(),
        );
        let place = Align2::CENTER_BOTTOM.anchor_size(at - vec2(0.0, 16.0), galley.size());
        let place = place.translate(
            (within.min - place.min).max(egui::Vec2::ZERO) + (within.max - place.max).min(egui::Vec2::ZERO),
        );
        ui.painter().rect(
            place.expand2(vec2(6.0, 3.0)),
            4.0,
            cx.palette.raised,
            Stroke::new(1.0, colour),
            StrokeKind::Inside,
        );
        ui.painter().galley(place.min, galley, cx.palette.text.into());
    }
    ui.painter().rect(square, rounding, fill, Stroke::new(2.0, colour), StrokeKind::Middle);
}
