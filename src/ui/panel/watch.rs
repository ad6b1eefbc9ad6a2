//! The panel while a program is watched: its controls, and the four steps as the program takes them.

use egui::{Rect, Ui, vec2};

use super::call_box::call_box;
use super::heading;
use crate::app::WatchEdit;
use crate::app::watch::{Status, Watch};
use crate::document::{Param, Step};
use crate::frame::Place;
use crate::support::numbers::{fixed, grouped};
use crate::ui::UiContext;
use crate::ui::widgets::theme::{BODY, HEADING, ROW, SMALL};
use crate::ui::widgets::{self, Text, row, take_left, take_right};

/// The height of everything but the list of draws.
const OTHER_HEIGHT: f32 = 580.0;
/// Of the calls that make an M, this many of the last are listed.
const MODEL_LINES: usize = 2;

pub fn show(ui: &mut Ui, cx: &UiContext, watch: &Watch, height: f32) {
    ui.spacing_mut().item_spacing.y = if height > 760.0 { 6.0 } else { 3.0 };
    title(ui, cx, watch);
    let is_live = watch.status != Status::Ended;
    let pause = if watch.status == Status::Paused { "Resume" } else { "Pause" };
    buttons(
        ui,
        cx,
        [
            (
                pause,
                "Hold the program after its next frame, or let it go on",
                is_live,
                WatchEdit::PauseOrResume,
            ),
            ("Step", "Let it draw one more frame", is_live, WatchEdit::Step),
            ("Rerun", "Run it again. Saving one of its files does that too", true, WatchEdit::Run),
            ("Stop", "End it, and keep its last frame on show", is_live, WatchEdit::Stop),
        ],
    );
    let has_frame = !watch.run.shot().frame.objects.is_empty();
    buttons(
        ui,
        cx,
        [
            (
                "Copy to sliders",
                "Try a cure on the nearest scene that sliders can hold",
                has_frame,
                WatchEdit::CopyToSliders(None),
            ),
            ("Close", "End the program, and go back to the sliders", true, WatchEdit::Close),
        ],
    );
    cameras(ui, cx, watch);
    if has_frame {
        steps(ui, cx, watch, height);
    }
    ui.add_space(4.0);
    watch
        .run
        .shot()
        .notes
        .iter()
        .for_each(|note| _ = Text::regular(SMALL, cx.palette.weak).paragraph(ui, note));
}

fn steps(ui: &mut Ui, cx: &UiContext, watch: &Watch, height: f32) {
    let frame = &watch.run.shot().frame;
    ui.add_space(2.0);
    let free = heading(ui, cx, Step::Model);
    let count = frame.objects.len();
    let draws = format!("{} draw{}", grouped(count as u64), if count == 1 { "" } else { "s" });
    Text::regular(SMALL, cx.palette.weak).right(ui, free, &draws);
    let list = widgets::scrolling(0.0)
        .id_salt("draws")
        .max_height((height - OTHER_HEIGHT).clamp(3.0 * ROW, 14.0 * ROW));
    list.show(ui, |ui| draws_by_line(ui, cx, watch));
    // The rows are those of the draw with the most calls, so that choosing another moves nothing.
    let rows = watch.run.shot().model_lines.iter().map(Vec::len).max().unwrap_or(0).min(MODEL_LINES);
    let lines = watch.model_lines();
    for row in 0..rows {
        let place = lines.get(lines.len().saturating_sub(rows) + row);
        source_line(ui, cx, watch, Step::Model, place, if row == 0 { "No call moves this draw" } else { "" });
    }

    heading(ui, cx, Step::Camera);
    source_line(ui, cx, watch, Step::Camera, frame.places.view.as_ref(), "No call acts as V");
    for (name, entry) in [("eye", Param::Eye as fn(usize) -> Param), ("at", Param::At), ("up", Param::Up)] {
        values(ui, cx, name, &Param::xyz(entry));
    }
    call_box(ui, cx, Step::Camera, &[]);

    heading(ui, cx, Step::Projection);
    source_line(
        ui,
        cx,
        watch,
        Step::Projection,
        frame.places.projection.as_ref(),
        "No call sets a projection",
    );
    if frame.calls.projection.is_some() {
        call_box(ui, cx, Step::Projection, &[]);
    } else {
        let text = "No single call gives all that acts as P. The Matrices tab has it.";
        Text::regular(SMALL, cx.palette.weak).paragraph(ui, text);
    }

    heading(ui, cx, Step::Viewport);
    source_line(ui, cx, watch, Step::Viewport, frame.places.viewport.as_ref(), "Left as the toolkit sets it");
    call_box(ui, cx, Step::Viewport, &[]);
}

fn title(ui: &mut Ui, cx: &UiContext, watch: &Watch) {
    let palette = cx.palette;
    let (status, colour) = match watch.status {
        _ if watch.run.failure.as_ref().is_some_and(|failure| failure.is_recorders) => {
            ("Unrecorded".to_owned(), palette.warning)
        }
        Status::Running if watch.silence.is_some() => ("No frame".to_owned(), palette.warning),
        Status::Running if watch.prompt.is_some() => ("Asking".to_owned(), palette.warning),
        Status::Ended if watch.run.failure.is_some() => ("Failed".to_owned(), palette.error),
        Status::Ended => ("Ended".to_owned(), palette.weak),
        Status::Running if watch.run.frames == 0 => ("Starting".to_owned(), palette.weak),
        Status::Running => ("Live".to_owned(), palette.good),
        Status::Paused => (format!("Frame {}", grouped(watch.run.frames)), palette.warning),
    };
    let mut rect = row(ui, ROW + 4.0);
    let place = take_right(&mut rect, 108.0, 4.0);
    let used = Text::bold(BODY, colour).right(ui, place.with_min_x(place.left() + 14.0), &status);
    ui.painter().circle_filled(used.left_center() - vec2(9.0, 0.0), 4.0, colour);
    widgets::describe(ui, place, ui.scope_id().with("status"), &status);
    cut_short(ui, rect.with_max_x(used.left() - 20.0), &watch.name(), Text::bold(HEADING, palette.text));
}

/// Each has its name, its help, whether it can be pressed, and its edit.
fn buttons<const N: usize>(ui: &mut Ui, cx: &UiContext, all: [(&str, &str, bool, WatchEdit); N]) {
    let mut rect = row(ui, ROW + 4.0);
    let width = (rect.width() + 4.0) / N as f32 - 4.0;
    for (name, help, is_enabled, edit) in all {
        let place = take_left(&mut rect, width, 4.0);
        let mut cell =
            widgets::area(ui, name, place, egui::Layout::centered_and_justified(egui::Direction::TopDown));
        cx.send_if(
            cell.add_enabled(is_enabled, widgets::small_button(name)).on_hover_text(help).clicked(),
            edit,
        );
    }
}

fn cameras(ui: &mut Ui, cx: &UiContext, watch: &Watch) {
    let shots = &watch.run.snapshot.shots;
    if shots.len() > 1 {
        let labels: Vec<String> = (1..)
            .zip(shots)
            .map(|(number, shot)| format!("{number} of {}: {}", shots.len(), shot.label))
            .collect();
        let titles: Vec<&str> = labels.iter().map(String::as_str).collect();
        let rect = row(ui, ROW + 2.0);
        let choices =
            widgets::Choices::neutral("Camera", &titles, watch.run.camera.min(shots.len() - 1), cx.palette);
        choices
            .dropped_down(ui, rect, "")
            .into_iter()
            .for_each(|index| cx.send(WatchEdit::ChooseCamera(index)));
    }
}

/// A click goes to the line, and selects its first draw or its next.
fn draws_by_line(ui: &mut Ui, cx: &UiContext, watch: &Watch) {
    ui.spacing_mut().item_spacing.y = 0.0;
    for (index, group) in watch.run.shot().groups().into_iter().enumerate() {
        let rect = row(ui, ROW);
        if !ui.is_rect_visible(rect) {
            continue;
        }
        let selected = group.draws.iter().position(|draw| *draw == watch.selected);
        if selected.is_some() {
            ui.painter().rect_filled(rect, 4.0, cx.palette.step(Step::Model).faded(0.14));
        }
        let name = group.place.as_ref().map_or("a library".to_owned(), |place| short_place(watch, place));
        if widgets::bare_button(
            ui,
            rect,
            ui.scope_id().with(("draws", index)),
            &format!("Draws of {name}"),
            cx.palette,
        )
        .on_hover_text(format!("Drawn at {name}. Click to go there, and again for its next draw"))
        .clicked()
        {
            cx.send(WatchEdit::Select(group.draws[selected.map_or(0, |at| at + 1) % group.draws.len()]));
            group.place.iter().for_each(|place| cx.send(WatchEdit::Show(place.clone())));
        }
        let mut rect = rect.shrink2(vec2(5.0, 0.0));
        let counts = Text::regular(SMALL, cx.palette.weak).right(
            ui,
            rect.with_min_x(rect.left() + 84.0),
            &group.to_string(),
        );
        rect.max.x = counts.left() - 8.0;
        let in_function = |place: &Place| {
            Some(format!("{}:{}", watch.file_of(place)?.function_around(place.line)?, place.line))
        };
        let title = group.place.as_ref().and_then(in_function).unwrap_or(name);
        cut_short(ui, rect, &title, Text::monospace(SMALL - 0.5, cx.palette.step(Step::Model)));
    }
}

/// A line of the main file needs no file's name.
fn short_place(watch: &Watch, place: &Place) -> String {
    let is_main = watch.run.files.first().is_some_and(|main| Some(&main.path) == place.file.as_ref());
    if is_main { Place::on_line(place.line).to_string() } else { place.to_string() }
}

/// The student's own line for a step, as a link.
fn source_line(
    ui: &mut Ui,
    cx: &UiContext,
    watch: &Watch,
    step: Step,
    place: Option<&Place>,
    otherwise: &str,
) {
    let rect = row(ui, ROW);
    let inner = rect.shrink2(vec2(5.0, 0.0));
    let Some(place) = place else {
        Text::regular(SMALL, cx.palette.weak).left(ui, inner, otherwise);
        return;
    };
    let name = short_place(watch, place);
    let text = watch.file_of(place).and_then(|file| file.line(place.line)).unwrap_or_default().trim();
    let link = widgets::bare_button(
        ui,
        rect,
        ui.scope_id().with(("line", step as usize, rect.top() as i32)),
        &format!("Show {name}"),
        cx.palette,
    );
    cx.send_if(link.on_hover_text(text).clicked(), WatchEdit::Show(place.clone()));
    let used = Text::monospace(SMALL - 0.5, cx.palette.step(step)).left(ui, inner, &name);
    cut_short(ui, inner.with_min_x(used.right() + 8.0), text, Text::monospace(SMALL - 1.0, cx.palette.weak));
}

fn cut_short(ui: &Ui, rect: Rect, text: &str, Text(font, colour): Text) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.to_owned(), font, colour.into());
    job.wrap = egui::text::TextWrapping::truncate_at_width(rect.width().max(1.0));
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(rect.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colour.into());
}

fn values(ui: &mut Ui, cx: &UiContext, name: &str, params: &[Param]) {
    let mut rect = row(ui, ROW - 2.0).shrink2(vec2(5.0, 0.0));
    if ui.rect_contains_pointer(rect) {
        cx.highlight(params);
    }
    Text::regular(BODY, cx.palette.weak).left(ui, take_left(&mut rect, 40.0, 0.0), name);
    let width = rect.width() / params.len() as f32;
    for param in params {
        let text = fixed(param.get(cx.scene()).unwrap_or_default(), 2);
        Text::monospace(BODY, cx.palette.text).right(ui, take_left(&mut rect, width, 0.0), &text);
    }
}
