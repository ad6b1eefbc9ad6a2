//! The camera view: the student's window, with the viewport outlined in it.

use std::sync::Arc;

use egui::{CursorIcon, Pos2, Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::overlays::{self, DEGREES_PER_POINT, canvas, on_screen, size_of, snapped, within};
use super::pixel_grid;
use super::refinement::Refinement;
use crate::app::{SceneEdit, ViewEdit};
use crate::document::{Param, Step};
use crate::frame::{Frame, Object};
use crate::pipeline::{Vec2, Viewport, Window, point};
use crate::ui::UiContext;
use crate::views::camera_view::{self, Canvas};
use crate::views::picture::Pane;
use crate::views::{Colour, Palette, Picture, Subject, compose, picking};

/// In points.
const GRAB_DISTANCE: f32 = 5.0;
/// A window whose pixels would be this many of the screen's across is drawn in its own pixels.
const COARSE: u32 = 4;

/// The viewport's edges that are held: for x and for y, the lower, neither or the upper.
#[derive(Clone, Copy, PartialEq)]
pub struct Edges([Option<bool>; 2]);

/// The student's window, as large as it can be in the room.
pub fn window_rect(ui: &Ui, window: Window, room: Rect) -> Rect {
    let size = vec2(window.width as f32, window.height as f32);
    snapped(ui, Rect::from_center_size(room.center(), size * (room.size() / size).min_elem().max(0.0)))
}

/// A pixel of the student's window, counted from the lower left, on the screen.
fn pixel_on_screen(rect: Rect, window: Window, pixel: Vec2) -> Pos2 {
    let x = pixel.x / f64::from(window.width);
    let y = pixel.y / f64::from(window.height);
    pos2(rect.left() + rect.width() * x as f32, rect.bottom() - rect.height() * y as f32)
}

fn pixel_at(rect: Rect, window: Window, at: Pos2) -> Vec2 {
    let x = (at.x - rect.left()) / rect.width();
    let y = (rect.bottom() - at.y) / rect.height();
    Vec2::new(f64::from(x) * f64::from(window.width), f64::from(y) * f64::from(window.height))
}

fn viewport_rect(rect: Rect, frame: &Frame) -> Rect {
    let Viewport { x, y, width, height } = frame.viewport();
    let corner = |x: i32, y: i32| pixel_on_screen(rect, frame.window, Vec2::new(f64::from(x), f64::from(y)));
    Rect::from_two_pos(corner(x, y), corner(x + width, y + height))
}

impl Edges {
    fn at(viewport: Rect, pointer: Pos2) -> Option<Self> {
        let edge = |at: f32, lower: f32, upper: f32| {
            let is_upper = (at - upper).abs() <= (at - lower).abs();
            ((at - if is_upper { upper } else { lower }).abs() <= GRAB_DISTANCE).then_some(is_upper)
        };
        let edges = [
            edge(pointer.x, viewport.left(), viewport.right()),
            edge(pointer.y, viewport.bottom(), viewport.top()),
        ];
        (viewport.expand(GRAB_DISTANCE).contains(pointer) && edges != [None; 2]).then_some(Self(edges))
    }

    fn params(self) -> Vec<Param> {
        (0..2).filter_map(|axis| Some(Param::VIEWPORT[axis + 2 * usize::from(self.0[axis]?)])).collect()
    }

    /// Moves the held edges to a pixel, and leaves the opposite ones where they are.
    fn drag(self, cx: &UiContext, pixel: Vec2) {
        let Viewport { x, y, width, height } = cx.scene().effective_viewport();
        for (axis, (start, size)) in [(x, width), (y, height)].into_iter().enumerate() {
            let lower = f64::from(start);
            let upper = f64::from(start + size);
            let to = pixel[axis].round();
            let (lower, upper) = match self.0[axis] {
                Some(true) => (lower, to.max(lower + 1.0)),
                Some(false) => (to.min(upper - 1.0), upper),
                None => continue,
            };
            cx.set(Param::VIEWPORT[axis], lower);
            cx.set(Param::VIEWPORT[axis + 2], upper - lower);
        }
    }

    fn cursor(self) -> CursorIcon {
        match self.0 {
            [Some(x), Some(y)] if x == y => CursorIcon::ResizeNeSw,
            [Some(_), Some(_)] => CursorIcon::ResizeNwSe,
            [Some(_), None] => CursorIcon::ResizeHorizontal,
            _ => CursorIcon::ResizeVertical,
        }
    }
}

pub(super) fn interact(ui: &mut Ui, cx: &UiContext, room: Rect, edges: &mut Option<Edges>) -> Response {
    let frame = cx.scene().frame();
    let rect = window_rect(ui, frame.window, room);
    let response = ui.interact(rect, ui.scope_id().with("camera view"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Camera view"));
    let viewport = viewport_rect(rect, &frame);
    if response.drag_started() {
        *edges = ui.input(|input| input.pointer.press_origin()).and_then(|at| Edges::at(viewport, at));
    }
    edges.take_if(|_| !response.dragged());
    let hovered = response.hover_pos().filter(|_| !response.dragged()).and_then(|at| Edges::at(viewport, at));
    if let Some(edges) = edges.or(hovered) {
        cx.highlight(&edges.params());
        ui.set_cursor_icon(edges.cursor());
    }
    let widening = ui.input(|input| {
        (f64::from(input.smooth_scroll_delta.y) * -0.002).exp() / f64::from(input.zoom_delta())
    });
    cx.send_if(response.hovered() && widening != 1.0, SceneEdit::Widen(widening));
    let is_pinching = ui.input(|input| input.multi_touch().is_some());
    let Some(at) = response.interact_pointer_pos().filter(|_| !is_pinching) else { return response };
    let pixel = pixel_at(rect, frame.window, at);
    if let Some(edges) = *edges {
        edges.drag(cx, pixel);
    } else if response.drag_delta() != egui::Vec2::ZERO {
        cx.send(SceneEdit::Orbit(f64::from(-response.drag_delta().x) * DEGREES_PER_POINT));
        cx.send(SceneEdit::Tilt(f64::from(response.drag_delta().y) * DEGREES_PER_POINT));
    } else if response.clicked() && Subject::of(cx.scene()).is_projective() {
        let to_screen =
            |object: &Object| camera_view::clipped_transform(&frame, object.world_from_object, size_of(rect));
        match picking::vertex_at(&frame, &to_screen, within(rect, at)) {
            Some(pick) => overlays::follow(cx, pick),
            None => cx.send(ViewEdit::Pixel(pixel.map(|value| value.floor() + 0.5))),
        }
    }
    response
}

pub(super) fn show(
    ui: &Ui,
    cx: &UiContext,
    subject: &Subject,
    room: Rect,
    response: &Response,
    refinement: &mut Refinement,
) -> Arc<Picture> {
    let frame = &subject.frame;
    let rect = window_rect(ui, frame.window, room);
    let whole = picture(subject, canvas(ui, rect, cx.is_presenting));
    let picture = overlays::place(ui, rect, refinement.next(ui, cx, whole));
    let painter = ui.painter_at(rect);
    let palette = &Palette::DARK;
    let is_highlighted = cx.is_highlighted(&[Param::WindowWidth, Param::WindowHeight]);
    let (width, colour) = if is_highlighted { (3.0, cx.palette.text) } else { (1.0, cx.palette.border) };
    overlays::outline(ui.painter(), rect.expand(width), width, colour);
    overlay(ui, rect, subject, &picture);

    let viewport = viewport_rect(rect, frame).intersect(rect.expand(20.0));
    let edges = [
        [viewport.left_top(), viewport.left_bottom()],
        [viewport.left_bottom(), viewport.right_bottom()],
        [viewport.right_top(), viewport.right_bottom()],
        [viewport.left_top(), viewport.right_top()],
    ];
    for (_, edge) in Param::VIEWPORT.into_iter().zip(edges).filter(|(param, _)| cx.is_highlighted(&[*param]))
    {
        painter.line_segment(edge, Stroke::new(7.0, palette.step(Step::Viewport)));
    }
    if let Some(pixel) = cx.view.pixel {
        let at = pixel_on_screen(rect, frame.window, pixel);
        for arm in [vec2(9.0, 0.0), vec2(0.0, 9.0)] {
            painter.line_segment([at - arm, at + arm], Stroke::new(4.0, Colour::BLACK));
            painter.line_segment([at - arm, at + arm], Stroke::new(2.0, Colour::WHITE));
        }
    }
    if let Some(at) = response.hover_pos().filter(|_| !response.dragged() && subject.is_projective()) {
        let to_screen =
            |object: &Object| camera_view::clipped_transform(frame, object.world_from_object, size_of(rect));
        overlays::ring_vertex(ui, rect, frame, &to_screen, within(rect, at), palette);
    }
    picture
}

/// The picture alone.
pub fn paint(ui: &Ui, rect: Rect, subject: &Subject, canvas: Canvas, pane: Pane) -> Arc<Picture> {
    overlays::place(ui, rect, Picture { pane, ..picture(subject, canvas) })
}

fn picture(subject: &Subject, canvas: Canvas) -> Picture {
    let own = Canvas::of_window(subject.frame.window);
    let is_coarse = own.pixels[0] * COARSE <= canvas.pixels[0] && own.pixels[0] < 200;
    compose::camera_picture(subject, if is_coarse || pixel_grid::is_shown(subject) { own } else { canvas })
}

/// The viewport's outline, the followed vertex and the labels. The picture is always on black, so
/// they have the dark theme's colours.
pub fn overlay(ui: &Ui, rect: Rect, subject: &Subject, picture: &Picture) {
    let painter = ui.painter_at(rect);
    let viewport = viewport_rect(rect, &subject.frame).intersect(rect.expand(20.0));
    if viewport.is_positive() {
        overlays::outline(
            &painter,
            viewport,
            2.0 * picture.line_weight as f32,
            Palette::DARK.step(Step::Viewport),
        );
    }
    if pixel_grid::is_shown(subject) {
        pixel_grid::paint(&painter, rect, &subject.frame);
    }
    let chain = subject.chain();
    let followed = subject.point.filter(|at| {
        subject.is_projective() && subject.frame.camera().has_basis() && chain.trace(*at).is_inside()
    });
    let transform = camera_view::transform(&subject.frame, chain.world_from_object, size_of(rect));
    if let Some(at) = followed.and_then(|at| transform.anywhere(point(at))) {
        painter.circle(on_screen(rect, at.xy()), 5.0, Colour::WHITE, Stroke::new(2.0, Colour::BLACK));
    }
    if picture.drawing.size.metric_distance(&size_of(rect)) < 2.0 {
        overlays::labels(ui, rect, picture, Vec::new());
    }
}
