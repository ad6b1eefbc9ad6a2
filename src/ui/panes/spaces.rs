//! The space slider, and the caption that says what is being applied.

use egui::{Rect, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use crate::app::ViewEdit;
use crate::document::Step;
use crate::frame::Frame;
use crate::pipeline::Space;
use crate::pipeline::viewport::windowing;
use crate::support::names::Named;
use crate::teaching::lessons::Control;
use crate::ui::UiContext;
use crate::ui::panel::controls::title;
use crate::ui::widgets::theme::SMALL;
use crate::ui::widgets::{self, Text, take_left};
use crate::views::{Colour, Palette};

/// The step whose matrix leads into each space after the first.
const LEADS_INTO: [Step; 5] = [Step::Model, Step::Camera, Step::Projection, Step::Projection, Step::Viewport];
/// A drag that comes this close to a space stops on it.
const SNAP: f64 = 0.04;

/// One line on a space, or on the step under way between two.
pub fn caption(frame: &Frame, position: f64, palette: &Palette) -> (String, Colour) {
    let lens = frame.lens();
    let is_between = position.fract() != 0.0;
    let hand = if lens.depth.reversed != (lens.depth.ndc_top() < 0.0) { "right" } else { "left" };
    let text = match Space::ALL[(position.ceil() as usize).min(5)] {
        Space::Object => "Object space: the model's own coordinates, before M".to_owned(),
        Space::World if is_between => "Applying M: the model is scaled, turned and moved".to_owned(),
        Space::World => "World space = M · object. The camera stands in it.".to_owned(),
        Space::View if is_between => "Applying V: the world moves until the eye is at the origin".to_owned(),
        Space::View => "View space = V · world. The camera looks down −z.".to_owned(),
        Space::Cuboid if lens.cuboid_from_view().is_none() => {
            "No cuboid: near and far must both be positive".to_owned()
        }
        Space::Cuboid if !lens.is_perspective() && frame.calls.shear.amax() > 0.0 => {
            "Cuboid = shear · view".to_owned()
        }
        Space::Cuboid if !lens.is_perspective() => "Cuboid: an ortho's volume is a box already".to_owned(),
        Space::Cuboid if is_between => "Applying frustum-to-cuboid and ÷ w: far things shrink".to_owned(),
        Space::Cuboid => "Cuboid = frustum-to-cuboid · view, ÷ w. Far things shrink.".to_owned(),
        Space::Ndc if is_between => "Applying ortho: the box is moved and scaled to the cube".to_owned(),
        Space::Ndc => format!("NDC = ortho · cuboid. These axes are {hand}-handed."),
        Space::Window if is_between => "Applying D: the cube is stretched over the viewport".to_owned(),
        Space::Window => "Window = D · NDC: pixels, and depth from 0 to 1".to_owned(),
    };
    let step = LEADS_INTO[(position.floor() as usize).min(4)];
    (text, if is_between { palette.step(step) } else { palette.weak })
}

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
    let ends = [0.0, 5.0];
    let mut position = cx.view.position();
    if let Some(at) = response.interact_pointer_pos().map(|at| windowing(f64::from(at.x), rail, ends)) {
        let snapped = if (at - at.round()).abs() < SNAP { at.round() } else { at }.clamp(ends[0], ends[1]);
        cx.send_if(response.clicked(), ViewEdit::TravelTo(at.round()));
        if response.dragged() && snapped != position {
            cx.send(ViewEdit::ScrubTo(snapped));
            position = snapped;
        }
    }
    let steps = widgets::arrow_steps(ui, &response);
    cx.send_if(steps != 0.0, ViewEdit::Step(steps > 0.0));

    let painter = ui.painter();
    let at = |position: f64| pos2(windowing(position, ends, rail) as f32, rect.top() + 11.0);
    for (from, step) in (0..5).map(f64::from).zip(LEADS_INTO) {
        painter.line_segment([at(from), at(from + 1.0)], Stroke::new(3.0, palette.step(step).faded(0.35)));
        let reached = position.clamp(from, from + 1.0);
        painter.line_segment([at(from), at(reached)], Stroke::new(3.0, palette.step(step)));
    }
    let pitch = at(1.0).x - at(0.0).x;
    for space in Space::ALL {
        let is_here = Space::nearest(position) == space;

        painter.circle_filled(at(space.position()), 4.0, palette.weak);
        let place = Rect::from_center_size(at(space.position()) + vec2(0.0, 17.0), vec2(pitch, 16.0));
        Text::current(is_here, SMALL, palette).centred(ui, place, &title(space.name()));
    }
    painter.circle_filled(at(position), if response.hovered() { 9.0 } else { 8.0 }, palette.text);
    widgets::focus_ring(ui, &response, palette);
    response.widget_info(|| WidgetInfo::slider(true, position, "Space"));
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
