//! The Vertex tab: one point in all six forms, or one pixel taken back through them.

use egui::{Rect, Ui, pos2, vec2};

use super::tab_area::{TabArea, hint};
use crate::document::view_settings::Matrix;
use crate::document::{Param, Scene, Shape, Step};
use crate::findings::vertex::verdict;
use crate::pipeline::{Route, Trace};
use crate::support::numbers::{NO_NUMBER, fixed, short};
use crate::ui::UiContext;
use crate::ui::panel::controls;
use crate::ui::widgets::theme::{BODY, SMALL};
use crate::ui::widgets::{self, Text, take_bottom, take_left, take_right, take_top, typeset};
use crate::views::Subject;

const NAMES: [&str; 6] = ["object", "world", "view", "clip", "NDC", "window"];
/// What leads from each column to the next, forwards and backwards.
const ARROWS: [(&str, &str, Option<Matrix>); 5] = [
    ("M", "M⁻¹", Some(Matrix::Model)),
    ("V", "V⁻¹", Some(Matrix::View)),
    ("P", "P⁻¹", Some(Matrix::Projection)),
    ("÷w", "×w", None),
    ("D", "D⁻¹", Some(Matrix::Viewport)),
];

fn columns(trace: &Trace) -> [Vec<f64>; 6] {
    let [object, world, view, clip] =
        [trace.object, trace.world, trace.view, trace.clip].map(|v| v.as_slice().to_vec());
    let [ndc, window] =
        [trace.ndc, trace.window].map(|v| v.map_or(vec![f64::NAN; 3], |v| v.as_slice().to_vec()));
    [object, world, view, clip, ndc, window]
}

pub fn show(ui: &mut Ui, cx: &UiContext, TabArea { content, mut tools, scale }: TabArea) {
    let scene = cx.scene();
    if [Some(Shape::Triangle), Some(Shape::Cube)].contains(&scene.model.built_in()) && tools.width() > 300.0 {
        controls::setting(ui, cx, take_right(&mut tools, 168.0, 6.0), "vertex.divide_first");
        controls::setting(ui, cx, take_right(&mut tools, 112.0, 10.0), "vertex.new_vertices");
    }
    if tools.width() > 200.0 {
        let text = match cx.view.pixel {
            Some(_) => "Escape goes back to the point",
            None if tools.width() > 400.0 => "Click any corner to follow it, or an empty pixel for its ray",
            None => "Click any corner to follow it",
        };
        hint(ui, cx, tools, text);
    }

    figure(ui, cx, content, scale);
}

pub fn figure(ui: &mut Ui, cx: &UiContext, content: Rect, scale: f32) {
    let scene = cx.scene();
    let palette = cx.palette;
    let mut content =
        Rect::from_center_size(content.center(), vec2(content.width(), content.height().min(170.0 * scale)));
    let footer = take_bottom(&mut content, 24.0);
    let subject = Subject::of(scene);
    let ray = cx.view.pixel.map(|pixel| (subject.frame.window_coordinates(pixel), subject.pixel_ray(pixel)));
    let (traces, sentence, colour) = match ray {
        Some((pixel, Some(ends))) => {
            let place = format!("({}, {})", short(pixel.x), short(pixel.y));
            let text = format!(
                "Pixel {place} has lost its depth, so it stands for a ray. Each column has its near end and its far end."
            );
            (ends.map(|end| scene.chain().trace(end)).to_vec(), text, palette.weak)
        }
        Some((_, None)) => {
            let text = "This pixel has no ray, because one of the matrices has no inverse.";
            (Vec::new(), text.to_owned(), palette.error)
        }
        None => {
            let trace = scene.chain().trace(cx.followed());
            let text = verdict(&trace, &scene.depth);
            let colour = if trace.is_inside() { palette.weak } else { palette.error };
            (vec![trace], text, colour)
        }
    };
    Text::regular(BODY * scale.sqrt(), colour).centred(ui, footer, &sentence);
    widgets::describe(ui, footer, ui.scope_id().with("verdict"), &sentence);
    if !traces.is_empty() {
        chain(ui, cx, scene, &traces, content, scale);
    }
}

fn chain(ui: &mut Ui, cx: &UiContext, scene: &Scene, traces: &[Trace], mut content: Rect, scale: f32) {
    let palette = cx.palette;
    let is_backwards = traces.len() > 1;
    let is_narrow = content.width() < 760.0;
    let decimals = if is_backwards || is_narrow { 2 } else { 3 };
    let width = (content.width() * if is_backwards || is_narrow { 0.137 } else { 0.115 })
        .min(if is_backwards { 190.0 } else { 110.0 } * scale);
    let gap = (content.width() - 6.0 * width) / 5.0;
    let pitch = ((content.height() - 26.0) / 4.0).min(26.0 * scale);
    let values: Vec<[Vec<f64>; 6]> = traces.iter().map(columns).collect();
    let moved = nudged_columns(cx, scene, &traces[0]);
    let failing: Vec<usize> =
        traces[0].clipped_by.iter().map(|plane| plane.limit(&scene.depth).axis).collect();
    for (index, name) in NAMES.into_iter().enumerate() {
        let mut column = take_left(&mut content, width, gap);
        let is_on_show = cx.view.observer.route.nearest(cx.view.position()) == Route::Clip.spaces()[index];

        Text::current(is_on_show, BODY * scale, palette).centred(
            ui,
            take_top(&mut column, 22.0 * scale),
            name,
        );
        let count = values[0][index].len();
        let frame = column.with_max_y(column.top() + pitch * count as f32);
        typeset::brackets(ui, frame, palette.weak);
        let texts: Vec<String> = values[0][index].iter().map(|value| fixed(*value, 3)).collect();
        widgets::describe(ui, frame, ui.scope_id().with(name), &format!("{name} {}", texts.join(", ")));
        for entry in 0..count {
            let mut cell = take_top(&mut column, pitch).shrink2(vec2(7.0, 1.5));
            if index == 0 && entry < 3 && !is_backwards {
                controls::field(ui, cx, cell, Param::Point(entry), values[0][0][entry], (BODY + 0.5) * scale);
                continue;
            }
            let colour = match moved {
                _ if index == 3 && failing.contains(&entry) && !is_backwards => palette.error,
                Some((step, ref other))
                    if fixed(other[index][entry], 9) != fixed(values[0][index][entry], 9) =>
                {
                    palette.step(step)
                }
                _ => palette.text,
            };
            let share = cell.width() / values.len() as f32;
            for of_end in &values {
                let text = fixed(of_end[index][entry], decimals);
                let size = if is_backwards { SMALL } else { BODY + 0.5 } * scale;
                let colour = if text == NO_NUMBER { palette.weak } else { colour };
                let place = take_left(&mut cell, share, 0.0).shrink2(vec2(3.0, 0.0));
                Text::monospace(size, colour).right(ui, place, &text);
            }
        }
        if let Some((forwards, backwards, matrix)) = ARROWS.get(index) {
            let colour = matrix.and_then(Matrix::step).map_or(palette.text, |step| palette.step(step));
            let middle = pos2(frame.right() + gap / 2.0, frame.top() + pitch * 2.0);
            let reach = vec2((gap / 2.0 - 3.0).min(13.0), 0.0) * if is_backwards { -1.0 } else { 1.0 };
            typeset::arrow(ui, middle - reach, middle + reach, colour);
            let place = Rect::from_center_size(middle - vec2(0.0, 17.0), vec2(gap + 6.0, 20.0));
            let name = if is_backwards { backwards } else { forwards };
            Text::bold((BODY + 1.0) * scale, colour).centred(ui, place, name);
        }
    }
}

/// The columns after a nudge of what is highlighted, to show which numbers depend on it.
fn nudged_columns(cx: &UiContext, scene: &Scene, trace: &Trace) -> Option<(Step, [Vec<f64>; 6])> {
    let param = *cx.highlights.highlighted.first().filter(|_| cx.view.pixel.is_none())?;
    Some((param.step(), columns(&scene.nudged(param)?.chain().trace(trace.object.xyz()))))
}
