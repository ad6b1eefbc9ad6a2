//! The Depth tab: what the depth buffer stores, and what it can tell apart.

use egui::{Align2, Rect, Ui};
use egui_plot::{Line, PlotUi, Points, Polygon};

use super::plots;
use super::tab_area::{TabArea, examples};
use crate::document::{Param, Step};
use crate::findings::vertex::clip_test;
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::lerp;
use crate::support::numbers::{short, significant};
use crate::ui::UiContext;
use crate::ui::panel::controls::{self, control, setting};
use crate::ui::widgets::theme::{self, BODY, ROW, SMALL};
use crate::ui::widgets::{self, Text, row, take_left, take_right};
use crate::views::Colour;

pub fn show(ui: &mut Ui, cx: &UiContext, TabArea { mut content, tools, scale }: TabArea) {
    let presets =
        [("z-fighting", "Z-fighting"), ("reversed-depth", "Reversed float"), ("depth-slices", "Slices")];
    examples(ui, cx, tools, &presets);
    widgets::column(ui, "depth controls", take_left(&mut content, 270.0, 8.0), |ui| {
        ui.spacing_mut().item_spacing.y = 6.0 * scale * scale;
        control(ui, cx, "depth.convention");
        control(ui, cx, "depth.buffer");
        for pair in [["depth.reversed", "depth.infinite_far"], ["depth.slices", "depth.show_buffer"]] {
            let (left, right) = row(ui, ROW).split_left_right_at_fraction(0.46);
            setting(ui, cx, left.with_max_x(left.right() - 8.0), pair[0]);
            setting(ui, cx, right, pair[1]);
        }
        if cx.scene().lens().is_perspective() {
            controls::slider_over(ui, cx, Param::NEAR, 1e-6..=10.0, true);
        }
    });
    let width = (content.width() * 0.42).min(300.0 * scale);
    facts(ui, cx, take_right(&mut content, width, 10.0), scale);
    plot(ui, cx, content);
}

fn facts(ui: &mut Ui, cx: &UiContext, rect: Rect, scale: f32) {
    let scene = cx.scene();
    let palette = cx.palette;
    let lens = scene.lens();
    let [nearest, farthest] = scene.frame().distances();
    let curve = DepthCurve::of(&lens);
    let volume = lens.projection.volume();
    let half = match curve.distance_of(0.5).filter(|half| (half - volume.near).abs() > 0.0) {
        None => "Every distance is stored alike.".to_owned(),
        Some(half) if lens.is_endless() => {
            format!("Half of the range is used up by distance {}.", significant(half, 3))
        }
        Some(half) => {
            let percent = 100.0 * (half - volume.near) / (volume.far - volume.near);
            let share = if (0.0..0.01).contains(&percent) {
                "under 0.01".to_owned()
            } else {
                significant(percent, 2)
            };
            let half = significant(half, 3);
            format!("Half of the range is used up by distance {half}, {share}% of the way to far.")
        }
    };
    let middle = (nearest + farthest) / 2.0;
    let gap = match curve.smallest_gap(middle).filter(|_| middle > 0.0 || !lens.is_perspective()) {
        Some(gap) => format!(
            "At the model, {} away, the smallest gap that can be told apart is {}.",
            significant(middle, 3),
            significant(gap, 2)
        ),
        None => "At the model, no gap can be told apart.".to_owned(),
    };
    let [near, far] = scene.depth.ndc_z().map(short);
    let convention =
        format!("NDC z runs from {near} at near to {far} at far.\nKept: {}.", clip_test(&scene.depth));
    let mut texts =
        vec![(half, BODY, palette.text), (gap, BODY, palette.text), (convention, SMALL, palette.weak)];
    texts.extend(cx.system.depth_note(scene.depth.buffer).map(|note| (note, SMALL, palette.weak)));
    let height = |scale: f32| {
        let of_text = |(text, size, colour): &(String, f32, Colour)| {
            let galley = ui.painter().layout(
                text.clone(),
                theme::regular(size * scale),
                (*colour).into(),
                rect.width() - 8.0,
            );
            galley.size().y + ui.spacing().item_spacing.y
        };
        texts.iter().map(of_text).sum::<f32>()
    };
    let scale = [1.0, 0.92, 0.85]
        .map(|share| share * scale)
        .into_iter()
        .find(|scale| height(*scale) <= rect.height())
        .unwrap_or(0.8 * scale);
    widgets::column(ui, "depth facts", rect, |ui| {
        for (text, size, colour) in &texts {
            Text::regular(size * scale, *colour).paragraph(ui, text);
        }
    });
}

pub fn plot(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    const SAMPLES: u32 = 80;
    let followed = cx.followed();
    let scene = cx.scene();
    let palette = cx.palette;
    let curve = DepthCurve::of(&scene.lens());
    let volume = scene.lens().projection.volume();
    let across = [volume.near.min(volume.far), volume.near.max(volume.far)];
    let within = |distance: f64| (across[0]..=across[1]).contains(&distance);
    let on_curve =
        |distance: f64| Some([distance, curve.stored_at(distance).filter(|d| (-0.01..1.01).contains(d))?]);
    // Even steps of distance and even steps of depth, so that the sharp bend is as smooth as the rest.
    let steps = (0..=SAMPLES).map(|step| f64::from(step) / f64::from(SAMPLES));
    let distances =
        steps.flat_map(|step| [Some(lerp(across[0], across[1], step)), curve.distance_of(step)]).flatten();
    let mut points: Vec<[f64; 2]> =
        distances.filter(|distance| within(*distance)).filter_map(on_curve).collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    // Points within a pixel of each other would give the line ragged joints.
    points.dedup_by(|a, b| (a[0] - b[0]).abs() / (across[1] - across[0]) + (a[1] - b[1]).abs() < 0.01);
    let ends = if scene.depth.reversed { [1.0, 0.0] } else { [0.0, 1.0] };
    let [from, to] = scene.frame().distances().map(|distance| distance.max(across[0]).min(across[1]));
    let vertex =
        Some(-scene.chain().trace(followed).view.z).filter(|distance| within(*distance)).and_then(on_curve);

    plots::unit_plot(ui, rect, ["distance from the eye", "stored depth"], across, |plot: &mut PlotUi| {
        let of_model = palette.step(Step::Model);
        let of_curve = palette.step(Step::Projection);
        if to > from {
            let band = Polygon::new("model", vec![[from, -0.2], [to, -0.2], [to, 1.2], [from, 1.2]]);
            plot.polygon(band.fill_color(of_model.faded(0.16)).stroke(egui::Stroke::NONE));
            let anchor = if scene.depth.reversed { Align2::CENTER_TOP } else { Align2::CENTER_BOTTOM };
            plots::name(plot, [(from + to) / 2.0, ends[0]], anchor, "model", of_model);
        }
        if scene.lens().is_perspective() {
            plots::dashed(plot, [[volume.near, ends[0]], [volume.far, ends[1]]], palette.weak);
            let anchor = if scene.depth.reversed { Align2::LEFT_BOTTOM } else { Align2::LEFT_TOP };
            let place = [lerp(volume.near, volume.far, 0.42), lerp(ends[0], ends[1], 0.4)];
            plots::name(plot, place, anchor, "ortho", palette.weak);
        }
        // Within a long line, a steep part is drawn too thin.
        let is_steep =
            |[a, b]: &&[[f64; 2]; 2]| (b[1] - a[1]).abs() > 0.4 * (b[0] - a[0]) / (across[1] - across[0]);
        for part in points.array_windows().filter(is_steep).map(|ends| ends.to_vec()).chain([points.clone()])
        {
            plot.line(Line::new("stored", part).color(of_curve).width(2.5));
        }
        let half = curve.distance_of(0.5).filter(|distance| within(*distance)).and_then(on_curve);
        plot.points(Points::new("half", Vec::from_iter(half)).radius(3.5).color(of_curve));
        if let Some([x, y]) = vertex {
            plot.points(Points::new("vertex", vec![[x, y]]).radius(5.0).color(palette.text));
            let (anchor, gap) =
                if y > 0.5 { (Align2::CENTER_TOP, -0.05) } else { (Align2::CENTER_BOTTOM, 0.05) };
            plots::name(plot, [x, y + gap], anchor, "vertex", palette.text);
        }
    });
}
