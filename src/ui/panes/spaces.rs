//! The space slider. It forks between view space and NDC, into clip space and the cuboid.

use egui::{Pos2, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use crate::app::ViewEdit;
use crate::pipeline::viewport::windowing;
use crate::pipeline::{Route, Space, lerp};
use crate::support::names::Named;
use crate::teaching::lessons::Control;
use crate::ui::UiContext;
use crate::ui::panel::controls::title;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{self, Text, take_left};
use crate::views::captions::LEADS_INTO;

/// A drag that comes this close to a space stops on it.
const SNAP: f64 = 0.04;

pub fn slider(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let mut rect = rect.shrink2(vec2(0.0, 2.0));
    let palette = cx.palette;
    if cx.featured_controls().contains(&Control::Space) {
        let ring = rect.translate(vec2(0.0, 2.0));
        ui.painter().rect_stroke(ring, 6.0, Stroke::new(1.5, palette.text), StrokeKind::Inside);
    }
    play_button(ui, cx, take_left(&mut rect, 34.0, 0.0).shrink2(vec2(3.0, 5.0)));
    let response = ui.interact(rect, ui.scope_id().with("space"), Sense::click_and_drag());
    let rail = [rect.left() + 26.0, (rect.right() - 30.0).max(rect.left() + 27.0)].map(f64::from);
    let route = cx.view.observer.route;
    let rail = Rail { ends: rail, y: rect.top() + 13.5 };
    let mut position = cx.view.position();
    if let Some(pointer) = response.interact_pointer_pos() {
        cx.send_if(response.clicked(), ViewEdit::Visit(rail.space_at(pointer)));
        let at = rail.position_at(pointer, route);
        let snapped = if (at - at.round()).abs() < SNAP { at.round() } else { at };
        if response.dragged() && snapped != position {
            cx.send(ViewEdit::ScrubTo(snapped));
            position = snapped;
        }
    }
    let steps = widgets::arrow_steps(ui, &response);
    cx.send_if(steps != 0.0, ViewEdit::Step(steps > 0.0));

    let painter = ui.painter();
    let other = if route == Route::Clip { Route::Cuboid } else { Route::Clip };
    painter.line(rail.path(other, 2.0, 4.0), Stroke::new(1.5, palette.border));
    for (from, step) in (0..5).map(f64::from).zip(LEADS_INTO) {
        painter.line(rail.path(route, from, from + 1.0), Stroke::new(3.0, palette.step(step).faded(0.35)));
        if position > from {
            painter
                .line(rail.path(route, from, position.min(from + 1.0)), Stroke::new(3.0, palette.step(step)));
        }
    }
    for space in Space::ALL {
        let stop = rail.point(space.route().unwrap_or(route), space.position());
        painter.circle_filled(stop, 4.0, palette.weak);
        let place = Rect::from_center_size(pos2(stop.x, rail.y + 17.5), vec2(rail.pitch() as f32, 16.0));
        Text::current(route.nearest(position) == space, SMALL, palette).centred(
            ui,
            place,
            &title(space.name()),
        );
    }
    painter.circle_filled(
        rail.point(route, position),
        if response.hovered() { 9.0 } else { 8.0 },
        palette.text,
    );
    if let Some(pointer) = response.hover_pos() {
        response.clone().on_hover_text_at_pointer(help(rail.space_at(pointer)));
    }
    widgets::focus_ring(ui, &response, palette);
    response.widget_info(|| WidgetInfo::slider(true, position, "Space"));
}

fn help(space: Space) -> &'static str {
    match space {
        Space::Object => "The model's own coordinates",
        Space::World => "After M: the model and the camera stand in one world",
        Space::View => "After V: the eye is at the origin, and looks down −z",
        Space::Clip => "After P, before the division by w. OpenGL goes this way (C)",
        Space::Cuboid => {
            "Halfway through P: the frustum is squeezed into a box, which ortho then finishes. The lecture derives P this way"
        }
        Space::Ndc => "Normalised device coordinates: the volume has become the cube from −1 to 1",
        Space::Window => "After D, the viewport's matrix: pixels and depth",
    }
}

/// The seven spaces stand at even steps along it.
struct Rail {
    ends: [f64; 2],
    y: f32,
}

impl Rail {
    fn pitch(&self) -> f64 {
        (self.ends[1] - self.ends[0]) / 6.0
    }

    fn x_of(&self, space: Space) -> f64 {
        self.ends[0] + self.pitch() * f64::from(space as u8)
    }

    fn space_at(&self, pointer: Pos2) -> Space {
        Space::ALL[(((f64::from(pointer.x) - self.ends[0]) / self.pitch()).round() as usize).min(6)]
    }

    fn position_at(&self, pointer: Pos2, route: Route) -> f64 {
        let stops = route.spaces().map(|space| self.x_of(space));
        stops
            .windows(2)
            .map(|pair| windowing(f64::from(pointer.x), [pair[0], pair[1]], [0.0, 1.0]).clamp(0.0, 1.0))
            .sum()
    }

    fn point(&self, route: Route, position: f64) -> Pos2 {
        let [from, to] = [position.floor(), position.ceil()].map(|stop| self.x_of(route.nearest(stop)));
        let x = lerp(from, to, position.fract());
        let into_fork = (x - self.x_of(Space::View)).min(self.x_of(Space::Ndc) - x) / (self.pitch() * 0.4);
        let aside = if route == Route::Clip { -3.5 } else { 4.5 };
        pos2(x as f32, self.y + aside * into_fork.clamp(0.0, 1.0) as f32)
    }

    fn path(&self, route: Route, from: f64, to: f64) -> Vec<Pos2> {
        let pieces = if Route::matters_at((from + to) / 2.0) { 20 } else { 1 };
        (0..=pieces)
            .map(|piece| self.point(route, lerp(from, to, f64::from(piece) / f64::from(pieces))))
            .collect()
    }
}

fn play_button(ui: &Ui, cx: &UiContext, rect: Rect) {
    let name = if cx.view.is_playing() { "Pause" } else { "Play" };
    let response = widgets::bare_button(ui, rect, ui.scope_id().with("play"), name, cx.palette);
    if response.on_hover_text("Play through the spaces (Space). Step with [ and ].").clicked() {
        cx.send(ViewEdit::PlayOrPause);
    }
    if cx.view.is_playing() {
        for x in [-3.5, 3.5] {
            let bar = Rect::from_center_size(rect.center() + vec2(x, 0.0), vec2(4.0, 13.0));
            ui.painter().rect_filled(bar, 1.0, cx.palette.text);
        }
    } else {
        widgets::triangle(ui, rect.center(), Vec2::RIGHT, 7.0, cx.palette.text);
    }
}
