//! What both views share: a picture's place among egui's shapes, and the labels and marks over it.

use std::sync::Arc;

use egui::emath::{GuiRounding, Rot2};
use egui::{Align2, Mesh, Painter, Pos2, Rect, Stroke, Ui, pos2, vec2};

use crate::app::{SceneEdit, WatchEdit};
use crate::frame::Frame;
use crate::pipeline::Vec2;
use crate::ui::UiContext;
use crate::ui::widgets::prose::Prose;
use crate::ui::widgets::{Text, theme};
use crate::views::camera_view::Canvas;
use crate::views::drawing::Label;
use crate::views::picking::{self, Pick, ToScreen};
use crate::views::{Colour, Palette, Picture};

/// Turns away from the best side, in eighths of a circle, in the order in which they are tried.
const TURNS: [f32; 8] = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0];

/// How far a drag turns a view.
pub const DEGREES_PER_POINT: f64 = 0.4;

/// The rectangle on whole pixels, and at least one of them each way.
pub fn snapped(ui: &Ui, rect: Rect) -> Rect {
    let rect = rect.round_to_pixels(ui.pixels_per_point());
    Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::splat(1.0 / ui.pixels_per_point())))
}

pub fn canvas(ui: &Ui, rect: Rect, is_presenting: bool) -> Canvas {
    let scale = ui.pixels_per_point();
    let pixels = [rect.width(), rect.height()].map(|points| ((points * scale).round() as u32).max(1));
    Canvas { pixels, pixels_per_point: f64::from(scale), line_weight: if is_presenting { 1.1 } else { 1.0 } }
}

/// Asks the compositor to put a picture here.
pub fn place(ui: &Ui, rect: Rect, picture: Picture) -> Arc<Picture> {
    let picture = Arc::new(picture);
    ui.painter().add(egui::PaintCallback { rect, callback: picture.clone() });
    picture
}

/// A line just inside a rectangle, on whole pixels. It is painted with every picture, and egui's own
/// has smoothed rims that cost three times as much.
pub fn outline(painter: &Painter, rect: Rect, width: f32, colour: Colour) {
    let scale = painter.pixels_per_point();
    let outer = rect.round_to_pixels(scale);
    let inner =
        outer.shrink(width.round_to_pixels(scale).max(1.0 / scale)).union(Rect::from_pos(outer.center()));
    let sides = [
        outer.with_max_y(inner.top()),
        outer.with_min_y(inner.bottom()),
        outer.with_max_x(inner.left()),
        outer.with_min_x(inner.right()),
    ];
    let mut mesh = Mesh::default();
    sides.into_iter().for_each(|side| mesh.add_colored_rect(side, colour.into()));
    painter.add(mesh);
}

/// Covers a picture's corners with the colour around it.
pub fn round_corners(ui: &Ui, rect: Rect, colour: Colour) {
    const RADIUS: f32 = 6.0;
    for corner in [Align2::LEFT_TOP, Align2::RIGHT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM] {
        let square = corner.align_size_within_rect(egui::Vec2::splat(RADIUS), rect);
        let centre = corner.flipped().pos_in_rect(&square);
        ui.painter_at(square).circle_stroke(centre, RADIUS, Stroke::new(3.0, colour));
    }
}

/// A place in a view, from the view's upper left.
pub fn within(rect: Rect, at: Pos2) -> Vec2 {
    Vec2::new(f64::from(at.x - rect.left()), f64::from(at.y - rect.top()))
}

pub fn on_screen(rect: Rect, at: Vec2) -> Pos2 {
    pos2(rect.left() + at.x as f32, rect.top() + at.y as f32)
}

pub fn size_of(rect: Rect) -> Vec2 {
    within(rect, rect.max)
}

pub fn follow(cx: &UiContext, pick: Pick) {
    cx.send_if(cx.watch.is_some(), WatchEdit::Select(pick.object));
    cx.send(SceneEdit::Follow(pick.position));
}

/// Rings the vertex that a click would pick.
pub fn ring_vertex(
    ui: &Ui,
    rect: Rect,
    frame: &Frame,
    to_screen: ToScreen,
    pointer: Vec2,
    palette: &Palette,
) {
    if let Some(pick) =
        picking::can_pick_on_hover(frame).then(|| picking::vertex_at(frame, to_screen, pointer)).flatten()
    {
        let at = on_screen(rect, pick.on_screen.xy());
        ui.painter_at(rect).circle_stroke(at, 5.0, Stroke::new(4.0, palette.sunken));
        ui.painter_at(rect).circle_stroke(at, 6.0, Stroke::new(2.0, palette.text));
    }
}

/// Sets a picture's labels so that none leaves the view, or covers another or what is `taken`.
pub fn labels(ui: &Ui, rect: Rect, picture: &Picture, mut taken: Vec<Rect>) {
    let painter = ui.painter_at(rect);
    // Text keeps off the bold lines and the dots too, where there is room.
    let bold = picture.drawing.lines.iter().filter(|line| line.stroke.width >= 2.0 && line.stroke.is_on_top);
    let bold: Vec<[Pos2; 2]> = bold.map(|line| line.ends.map(|end| on_screen(rect, end.xy()))).collect();
    let models: Vec<Rect> = picture
        .drawing
        .keep_clear
        .iter()
        .map(|[low, high]| Rect::from_min_max(on_screen(rect, *low), on_screen(rect, *high)))
        .collect();
    // A faint label is of the background, and would only spoil the camera's picture.
    let is_on_near_plane = |label: &Label| {
        let share = label.at.component_div(&picture.drawing.size);
        let ndc = Vec2::new(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y);
        label.colour.opacity < 0.8 && picture.near_plane.as_ref().is_some_and(|image| image.covers(ndc))
    };
    for label in picture.drawing.labels.iter().filter(|label| !is_on_near_plane(label)) {
        let text =
            Prose { smallest: theme::SMALL, ..Text::bold(theme::BODY, label.colour).prose_in_one_colour() }
                .lay_out(&painter, &label.text, f32::INFINITY);
        let at = on_screen(rect, label.at);
        let half = text.size / 2.0 + vec2(3.0, 0.0);
        let places = [9.0, 24.0, 44.0].into_iter().flat_map(|gap| {
            TURNS.map(|turn| {
                let side = Rot2::from_angle(turn * std::f32::consts::FRAC_PI_4)
                    * vec2(label.side.x as f32, label.side.y as f32);
                let centre = at + side * gap + side / side.abs().max_elem() * half;
                let room = rect.shrink2(half + vec2(2.0, 2.0));
                Rect::from_center_size(centre.max(room.min).min(room.max), half * 2.0)
            })
        });
        let is_free = |place: &Rect| {
            !place.expand(3.0).contains(at) && taken.iter().all(|other| !other.intersects(*place))
        };
        let mut free = places.filter(is_free);
        let off_model = free.clone().filter(|place| models.iter().all(|model| !model.intersects(*place)));
        let is_minor = label.colour.opacity < 0.8;
        // Far from its mark a label needs a line to it, which a minor one is not worth.
        let mut near =
            off_model.filter(|place| place.distance_to_pos(at) < if is_minor { 18.0 } else { 50.0 });
        let clear = near.clone().take(7).find(|place| !bold.iter().any(|ends| crosses(*ends, *place)));
        if let Some(place) = clear.or_else(|| near.next()).or_else(|| free.next().filter(|_| !is_minor)) {
            if place.distance_to_pos(at) > 18.0 {
                painter.line_segment([at, place.clamp(at)], Stroke::new(1.0, label.colour));
            }
            painter.rect_filled(place, 4.0, picture.background.faded(0.8 * f64::from(label.colour.opacity)));
            let corner = (place.center() - text.size / 2.0).round_to_pixels(ui.pixels_per_point());
            text.paint(&painter, corner);
            taken.push(place);
        }
    }
}

fn crosses([a, b]: [Pos2; 2], rect: Rect) -> bool {
    let across = (b - a).rot90();
    let reach = across.abs().dot(rect.size() / 2.0);
    Rect::from_two_pos(a, b).intersects(rect) && across.dot(rect.center() - a).abs() <= reach
}
