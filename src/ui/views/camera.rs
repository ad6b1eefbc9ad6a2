//! The camera view: the student's window, with the viewport outlined in it.

use std::sync::Arc;

use egui::{CursorIcon, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::{canvas, labels, on_screen, picking, place, size_of, snapped, within};
use crate::document::staging::Tab;
use crate::document::{Param, Scene, Step};
use crate::pipeline::{Vec2, Viewport, point};
use crate::render::camera_view::{self, Canvas};
use crate::render::drawing::Projector;
use crate::render::picture::Pane;
use crate::render::{Colour, Palette, Picture};
use crate::ui::lab::Lab;

const DEGREES_A_POINT: f64 = 0.4;
/// In points.
const EDGE_REACH: f32 = 5.0;
/// A window whose pixels would be this many of the screen's across is drawn in its own pixels.
const COARSE: u32 = 4;

/// The viewport's edges that are held: for x and for y, the lower, neither or the upper.
#[derive(Clone, Copy, PartialEq)]
pub struct Grip([Option<bool>; 2]);

/// The scene's window, as large as it can be in the room.
pub fn window_rect(ui: &Ui, scene: &Scene, room: Rect) -> Rect {
    let size = vec2(scene.window.width as f32, scene.window.height as f32);
    snapped(ui, Rect::from_center_size(room.center(), size * (room.size() / size).min_elem().max(0.0)))
}

/// A pixel of the scene's window, counted from the lower left, on the screen.
fn pixel_on_screen(rect: Rect, scene: &Scene, pixel: Vec2) -> Pos2 {
    let x = pixel.x / f64::from(scene.window.width);
    let y = pixel.y / f64::from(scene.window.height);
    pos2(rect.left() + rect.width() * x as f32, rect.bottom() - rect.height() * y as f32)
}

fn pixel_at(rect: Rect, scene: &Scene, at: Pos2) -> Vec2 {
    let x = (at.x - rect.left()) / rect.width();
    let y = (rect.bottom() - at.y) / rect.height();
    Vec2::new(f64::from(x) * f64::from(scene.window.width), f64::from(y) * f64::from(scene.window.height))
}

fn viewport_rect(rect: Rect, scene: &Scene) -> Rect {
    let Viewport { x, y, width, height } = scene.effective_viewport();
    let corner = |x: i32, y: i32| pixel_on_screen(rect, scene, Vec2::new(f64::from(x), f64::from(y)));
    Rect::from_two_pos(corner(x, y), corner(x + width, y + height))
}

impl Grip {
    fn at(viewport: Rect, pointer: Pos2) -> Option<Self> {
        let edge = |at: f32, lower: f32, upper: f32| {
            let is_upper = (at - upper).abs() <= (at - lower).abs();
            ((at - if is_upper { upper } else { lower }).abs() <= EDGE_REACH).then_some(is_upper)
        };
        let edges = [
            edge(pointer.x, viewport.left(), viewport.right()),
            edge(pointer.y, viewport.bottom(), viewport.top()),
        ];
        (viewport.expand(EDGE_REACH).contains(pointer) && edges != [None; 2]).then_some(Self(edges))
    }

    fn params(self) -> Vec<Param> {
        (0..2).filter_map(|axis| Some(Param::VIEWPORT[axis + 2 * usize::from(self.0[axis]?)])).collect()
    }

    /// Moves the held edges to a pixel, and leaves the opposite ones where they are.
    fn drag(self, lab: &mut Lab, pixel: Vec2) {
        let Viewport { x, y, width, height } = lab.scene().effective_viewport();
        for (axis, (start, size)) in [(x, width), (y, height)].into_iter().enumerate() {
            let lower = f64::from(start);
            let upper = f64::from(start + size);
            let to = pixel[axis].round();
            let (lower, upper) = match self.0[axis] {
                Some(true) => (lower, to.max(lower + 1.0)),
                Some(false) => (to.min(upper - 1.0), upper),
                None => continue,
            };
            lab.set(Param::VIEWPORT[axis], Ok(lower));
            lab.set(Param::VIEWPORT[axis + 2], Ok(upper - lower));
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

pub(super) fn interact(ui: &mut Ui, lab: &mut Lab, room: Rect, grip: &mut Option<Grip>) -> Response {
    let rect = window_rect(ui, lab.scene(), room);
    let response = ui.interact(rect, ui.scope_id().with("camera view"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Camera view"));
    let viewport = viewport_rect(rect, lab.scene());
    if response.drag_started() {
        *grip = ui.input(|input| input.pointer.press_origin()).and_then(|at| Grip::at(viewport, at));
    }
    grip.take_if(|_| !response.dragged());
    let hovered = response.hover_pos().filter(|_| !response.dragged()).and_then(|at| Grip::at(viewport, at));
    if let Some(grip) = grip.or(hovered) {
        lab.lights.hover(&grip.params());
        ui.set_cursor_icon(grip.cursor());
    }
    let Some(at) = response.interact_pointer_pos() else { return response };
    let pixel = pixel_at(rect, lab.scene(), at);
    if let Some(grip) = *grip {
        grip.drag(lab, pixel);
    } else if response.drag_delta() != egui::Vec2::ZERO {
        let by = response.drag_delta();
        let camera = &mut lab.document.scene.camera;
        *camera =
            camera.orbited(f64::from(-by.x) * DEGREES_A_POINT).tilted(f64::from(by.y) * DEGREES_A_POINT);
    } else if response.clicked() {
        let projector = picking::camera_projector(lab.scene(), size_of(rect));
        match picking::corner_at(&lab.scene().model, &projector, within(rect, at)) {
            Some(corner) => lab.follow(corner),
            None => {
                lab.stage.pixel = Some(pixel.map(|value| value.floor() + 0.5));
                lab.stage.open(Tab::Vertex);
            }
        }
    }
    response
}

pub(super) fn show(ui: &Ui, lab: &Lab, scene: &Scene, room: Rect, response: &Response) -> Arc<Picture> {
    let rect = window_rect(ui, scene, room);
    let picture = paint(ui, rect, scene, canvas(ui, rect, lab.is_presenting), Pane::Camera);
    let painter = ui.painter_at(rect);
    let palette = &Palette::DARK;
    let is_window_lit = lab.lights.any(&[Param::WindowWidth, Param::WindowHeight]);
    let frame =
        if is_window_lit { Stroke::new(3.0, lab.palette.text) } else { Stroke::new(1.0, lab.palette.border) };
    ui.painter().rect_stroke(rect, 0.0, frame, StrokeKind::Outside);
    overlay(ui, rect, scene, &picture);

    let viewport = viewport_rect(rect, scene).intersect(rect.expand(20.0));
    let edges = [
        [viewport.left_top(), viewport.left_bottom()],
        [viewport.left_bottom(), viewport.right_bottom()],
        [viewport.right_top(), viewport.right_bottom()],
        [viewport.left_top(), viewport.right_top()],
    ];
    for (_, edge) in Param::VIEWPORT.into_iter().zip(edges).filter(|(param, _)| lab.lights.any(&[*param])) {
        painter.line_segment(edge, Stroke::new(7.0, palette.step(Step::Viewport)));
    }
    if let Some(pixel) = lab.stage.pixel {
        let at = pixel_on_screen(rect, scene, pixel);
        for arm in [vec2(9.0, 0.0), vec2(0.0, 9.0)] {
            painter.line_segment([at - arm, at + arm], Stroke::new(4.0, Colour::BLACK));
            painter.line_segment([at - arm, at + arm], Stroke::new(2.0, Colour::WHITE));
        }
    }
    if let Some(at) = response.hover_pos().filter(|_| !response.dragged()) {
        offer_corner(
            ui,
            rect,
            scene,
            &picking::camera_projector(scene, size_of(rect)),
            within(rect, at),
            palette,
        );
    }
    picture
}

/// The picture alone.
pub fn paint(ui: &Ui, rect: Rect, scene: &Scene, canvas: Canvas, pane: Pane) -> Arc<Picture> {
    let own = Canvas::of_window(scene);
    let is_coarse = own.pixels[0] * COARSE <= canvas.pixels[0] && own.pixels[0] < 200;
    let picture =
        Arc::new(Picture { pane, ..camera_view::picture(scene, if is_coarse { own } else { canvas }) });
    place(ui, rect, picture.clone());
    picture
}

/// The viewport's outline, the followed vertex and the labels. The picture is always on black, so
/// they have the dark theme's colours.
pub fn overlay(ui: &Ui, rect: Rect, scene: &Scene, picture: &Picture) {
    let painter = ui.painter_at(rect);
    let outline = Stroke::new(2.0 * picture.line_weight as f32, Palette::DARK.step(Step::Viewport));
    let viewport = viewport_rect(rect, scene).intersect(rect.expand(20.0));
    if viewport.is_positive() {
        painter.rect_stroke(viewport, 0.0, outline, StrokeKind::Inside);
    }
    let followed = scene.point.filter(|at| scene.camera.has_frame() && scene.chain().trace(*at).is_inside());
    if let Some(at) = followed.and_then(|at| camera_view::projector(scene, size_of(rect)).anywhere(point(at)))
    {
        painter.circle(on_screen(rect, at.xy()), 5.0, Colour::WHITE, Stroke::new(2.0, Colour::BLACK));
    }
    if picture.drawing.size.metric_distance(&size_of(rect)) < 2.0 {
        labels::show(ui, rect, picture, Vec::new());
    }
}

/// Rings the corner that a click would pick.
pub(super) fn offer_corner(
    ui: &Ui,
    rect: Rect,
    scene: &Scene,
    projector: &Projector,
    pointer: Vec2,
    palette: &Palette,
) {
    if picking::corner_count(&scene.model) <= picking::MOST_HOVERED_CORNERS
        && let Some(at) =
            picking::corner_at(&scene.model, projector, pointer).and_then(|c| projector.point(point(c)))
    {
        ui.painter_at(rect).circle_stroke(on_screen(rect, at.xy()), 5.0, Stroke::new(4.0, palette.well));
        ui.painter_at(rect).circle_stroke(on_screen(rect, at.xy()), 6.0, Stroke::new(2.0, palette.text));
    }
}
