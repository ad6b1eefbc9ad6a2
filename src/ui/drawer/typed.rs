//! The page of the Matrices tab on which any entry of P can be edited.

use egui::{Rect, Ui, vec2};

use crate::document::{Param, Step};
use crate::frame::Frame;
use crate::pipeline::{Mat4, Projection, Vec3, rows};
use crate::support::numbers::significant;
use crate::ui::UiContext;
use crate::ui::panel::controls;
use crate::ui::widgets::theme::BODY;
use crate::ui::widgets::{self, Text, take_left, take_top, typeset};

pub fn show(ui: &mut Ui, cx: &UiContext, mut rect: Rect, scale: f32) {
    let is_wide = rect.width() > 1.6 * rect.height();
    let width = (rect.width() * 0.5).min(370.0 * scale);
    entries(
        ui,
        cx,
        if is_wide { take_left(&mut rect, width, 18.0) } else { take_top(&mut rect, 130.0) },
        scale,
    );
    widgets::column(ui, "typed words", rect, |ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        for text in words(&cx.scene().frame()) {
            Text::regular(BODY * scale, cx.palette.text).paragraph(ui, &text);
        }
        match cx.scene().matrix {
            Some(_) => controls::back_to_sliders(ui, cx),
            None => drop(
                Text::regular(BODY * scale, cx.palette.weak)
                    .paragraph(ui, "Click an entry and type, or drag it."),
            ),
        }
    });
}

fn entries(ui: &mut Ui, cx: &UiContext, mut rect: Rect, scale: f32) {
    let names = take_left(&mut rect, 30.0 * scale, 0.0);
    let rect = rect.with_max_y(rect.top() + rect.height().min(150.0 * scale)).shrink2(vec2(0.0, 3.0));
    typeset::brackets(ui, rect, cx.palette.step(Step::Projection));
    let cell = vec2(rect.width() - 12.0, rect.height()) / 4.0;

    for (row, values) in rows(&cx.scene().plain_projection()).into_iter().enumerate() {
        let top = rect.top() + cell.y * row as f32;
        let place = Rect::from_x_y_ranges(names.x_range(), top..=top + cell.y);
        Text::regular(BODY * scale, cx.palette.weak).left(ui, place, ["x =", "y =", "z =", "w ="][row]);
        for (column, value) in values.into_iter().enumerate() {
            let place =
                Rect::from_min_size(egui::pos2(rect.left() + 6.0 + cell.x * column as f32, top), cell);
            controls::field(
                ui,
                cx,
                place.shrink(3.0),
                Param::Entry(4 * row + column),
                value,
                (BODY + 0.5) * scale,
            );
        }
    }
}

/// What kind of matrix it is, and what volume it has.
fn words(frame: &Frame) -> [String; 2] {
    let lens = frame.lens();
    let kind = match frame.clip_from_view.row(3).transpose().xyz() == Vec3::zeros() {
        true => "Affine: w is the same for every point, so parallel lines stay parallel.",
        false => "Projective: w depends on the point, so parallel lines can meet.",
    };
    let is_a_call = (lens.before - Mat4::identity()).amax() < 1e-6;
    let volume = match lens.real_corners() {
        None => "It has no inverse, so no box or frustum is its volume.".to_owned(),
        Some(0) => "No point passes the clip test, so it has no volume.".to_owned(),
        Some(8) if is_a_call => {
            let arguments =
                lens.projection.volume().arguments().map(|value| significant((value * 1e9).round() / 1e9, 3));
            let function =
                if matches!(lens.projection, Projection::Ortho(_)) { "glOrtho" } else { "glFrustum" };
            format!("Its volume is that of {function}({}).", arguments.join(", "))
        }
        Some(8) => "Its volume has six faces, but no single call makes it.".to_owned(),
        Some(_) => "Its volume has no end.".to_owned(),
    };
    [volume, kind.to_owned()]
}
