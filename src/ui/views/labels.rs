//! Sets a drawing's labels so that none covers another or leaves the view.

use egui::emath::Rot2;
use egui::{Pos2, Rect, Ui, vec2};

use super::on_screen;
use crate::pipeline::Vec2;
use crate::render::Picture;
use crate::render::drawing::Label;
use crate::ui::theme;

/// Turns away from the best side, in eighths of a circle, in the order in which they are tried.
const TURNS: [f32; 8] = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0];

/// `taken` is what the labels must keep clear of.
pub fn show(ui: &Ui, rect: Rect, picture: &Picture, mut taken: Vec<Rect>) {
    let painter = ui.painter_at(rect);
    // Text keeps off the bold lines and the dots too, where there is room.
    let bold = picture.drawing.lines.iter().filter(|line| line.stroke.width >= 2.0 && line.stroke.is_on_top);
    let bold: Vec<[Pos2; 2]> = bold.map(|line| line.ends.map(|end| on_screen(rect, end.xy()))).collect();
    // A faint label is of the background, and would only spoil the camera's picture.
    let is_behind_inset = |label: &Label| {
        let share = label.at.component_div(&picture.drawing.size);
        let ndc = Vec2::new(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y);
        label.colour.opacity < 0.8 && picture.inset.as_ref().is_some_and(|inset| inset.covers(ndc))
    };
    for label in picture.drawing.labels.iter().filter(|label| !is_behind_inset(label)) {
        let galley =
            painter.layout_no_wrap(label.text.clone(), theme::strong(theme::BODY), label.colour.into());
        let at = on_screen(rect, label.at);
        let half = galley.size() / 2.0 + vec2(3.0, 0.0);
        let places = [7.0, 24.0].into_iter().flat_map(|gap| {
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
        let clear = free.clone().take(5).find(|place| !bold.iter().any(|ends| crosses(*ends, *place)));
        if let Some(place) = clear.or_else(|| free.next()) {
            painter.rect_filled(place, 4.0, picture.background.faded(0.8 * f64::from(label.colour.opacity)));
            painter.galley(place.center() - galley.size() / 2.0, galley, label.colour.into());
            taken.push(place);
        }
    }
}

fn crosses([a, b]: [Pos2; 2], rect: Rect) -> bool {
    let across = (b - a).rot90();
    let reach = across.abs().dot(rect.size() / 2.0);
    Rect::from_two_pos(a, b).intersects(rect) && across.dot(rect.center() - a).abs() <= reach
}
