//! The Code tab while a program is watched: its files on the left, and what the run shows on the right.

use egui::{Align2, Rect, Sense, TextEdit, Ui, vec2};

use super::findings;
use super::tab_area::hint;
use crate::app::WatchEdit;
use crate::app::watch::{Status, Watch};
use crate::document::Step;
use crate::frame::Place;
use crate::ui::UiContext;
use crate::ui::bars::status::sign_and_colour;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Choices, Text, take_left, take_right};
use crate::views::Colour;
use crate::watch::SourceFile;

const LINE: f32 = 16.0;
const GUTTER: f32 = 38.0;
/// Of the output, this many of the last lines are shown.
const OUTPUT_LINES: usize = 40;

#[derive(Default)]
pub struct Page {
    file: usize,
    /// The wish for a line that was last granted.
    shown_line: Option<(Place, u64)>,
    typed: String,
}

impl Page {
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, watch: &Watch, mut content: Rect, mut tools: Rect) {
        let files = &watch.run.files;
        let wanted = watch.shown_line.as_ref().filter(|wish| Some(*wish) != self.shown_line.as_ref());
        let wanted = wanted.and_then(|(place, _)| {
            Some((files.iter().position(|file| Some(&file.path) == place.file.as_ref())?, place.line))
        });
        if let Some((file, _)) = wanted {
            self.file = file;
            self.shown_line = watch.shown_line.clone();
        }
        if files.len() > 1 {
            let names: Vec<&str> = files.iter().map(|file| file.name()).collect();
            let choices = Choices::neutral("File", &names, self.file.min(files.len() - 1), cx.palette);
            self.file =
                choices.dropped_down(ui, take_right(&mut tools, 150.0, 10.0), "").unwrap_or(self.file);
        }
        if watch.launch.text.is_none() && tools.width() > 200.0 {
            hint(ui, cx, tools, "Saving a file runs the program again");
        }
        let width = content.width() * 0.58;
        let left = take_left(&mut content, width, 14.0);
        widgets::sunken_box(ui, left, cx.palette);
        if let Some(file) = files.get(self.file).or(files.first()) {
            listing(ui, cx, watch, file, left.shrink(6.0), wanted.map(|(_, line)| line));
        }
        widgets::column(ui, "run", content, |ui| self.report(ui, cx, watch));
    }

    fn report(&mut self, ui: &mut Ui, cx: &UiContext, watch: &Watch) {
        let palette = cx.palette;
        if let Some(prompt) = &watch.prompt {
            Text::regular(BODY, palette.text).paragraph(ui, &format!("The program asks: {prompt}"));
            let field = ui
                .add(TextEdit::singleline(&mut self.typed).hint_text("Type, and press Enter"))
                .accessible_name("Answer");
            if field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
                cx.send(WatchEdit::Answer(std::mem::take(&mut self.typed)));
            }
        }
        let shot = watch.run.shot();
        let all = &cx.analysis().findings;
        if watch.status != Status::Ended && watch.run.frames == 0 && all.is_empty() && watch.prompt.is_none()
        {
            Text::regular(BODY, palette.weak).paragraph(ui, "Waiting for the program's first frame.");
        } else if watch.run.frames == 0 || all.iter().any(|finding| finding.is_alarm()) {
            // The findings speak for themselves.
        } else if shot.is_partial {
            let text =
                "Not all that the program draws could be recorded, so this frame was not fully checked.";
            Text::regular(BODY, palette.text).paragraph(ui, text);
        } else {
            Text::bold(BODY, palette.good).paragraph(ui, "✓  Nothing wrong was found in this frame");
            let text = "Checked: the matrices and their order, where each draw lands, the viewport, depth and culling. Lighting, textures and colours are not.";
            Text::regular(SMALL, palette.weak).paragraph(ui, text);
            let text = "Press the program's keys in its own window, and the views follow. Click a corner in either view to follow it through every space.";
            Text::regular(SMALL, palette.weak).paragraph(ui, text);
        }
        for finding in all {
            findings::finding(ui, cx, finding).into_iter().for_each(|place| cx.send(WatchEdit::Show(place)));
            if let Some(fix) = finding.fix.as_ref().filter(|_| finding.is_alarm()) {
                findings::corrections(ui, cx, &format!("The fix: {}", fix.label), &fix.corrections);
            }
        }
        if !watch.output.trim().is_empty() {
            let lines: Vec<&str> = watch.output.trim_end().lines().collect();
            let first = lines.len().saturating_sub(OUTPUT_LINES);
            Text::bold(SMALL, palette.text)
                .paragraph(ui, if first > 0 { "The last lines that it printed" } else { "It printed" });
            let shown: Vec<&str> =
                lines[first..].iter().map(|line| &line[..line.floor_char_boundary(300)]).collect();
            Text::monospace(SMALL - 1.0, palette.weak).paragraph(ui, &shown.join("\n"));
        }
    }
}

/// The lines that matter, each with its colour, the draw that it makes, and its label. The first mark counts.
fn marks(cx: &UiContext, watch: &Watch) -> Vec<(Place, Colour, Option<usize>, String)> {
    let shot = watch.run.shot();
    let places = &shot.frame.places;
    let alarms = cx.analysis().findings.iter().filter(|finding| finding.is_alarm()).filter_map(|finding| {
        let (sign, colour) = sign_and_colour(finding.severity, cx.palette);
        Some((finding.place.clone()?, colour, None, sign.trim().to_owned()))
    });
    let steps = [
        (&places.view, Step::Camera, "V"),
        (&places.projection, Step::Projection, "P"),
        (&places.viewport, Step::Viewport, "D"),
    ];
    let steps = steps.into_iter().filter_map(|(place, step, letter)| {
        Some((place.clone()?, cx.palette.step(step), None, letter.to_owned()))
    });
    let draws = shot.groups().into_iter().filter_map(|group| {
        Some((
            group.place.clone()?,
            cx.palette.step(Step::Model),
            group.draws.first().copied(),
            group.to_string(),
        ))
    });
    let model = watch
        .model_lines()
        .iter()
        .map(|place| (place.clone(), cx.palette.step(Step::Model), None, "M".to_owned()));
    alarms.chain(steps).chain(draws).chain(model).collect()
}

fn listing(ui: &mut Ui, cx: &UiContext, watch: &Watch, file: &SourceFile, rect: Rect, wanted: Option<usize>) {
    let ui = &mut widgets::area(ui, "listing", rect, egui::Layout::top_down(egui::Align::Min));
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut area = widgets::scrolling(0.0).id_salt(&file.path).auto_shrink(false).animated(false);
    if let Some(line) = wanted {
        area = area
            .vertical_scroll_offset(((line as f32 - (rect.height() / LINE / 2.0).floor()) * LINE).max(0.0));
    }
    let marks = marks(cx, watch);
    let font = theme::monospace(SMALL - 0.5);
    area.show_rows(ui, LINE, file.text.lines().count(), |ui, rows| {
        for (index, text) in file.text.lines().enumerate().skip(rows.start).take(rows.len()) {
            let place = file.place(index + 1);
            let (mut row, response) =
                ui.allocate_exact_size(vec2(ui.available_width().max(0.0), LINE), Sense::CLICK);
            let mark = marks.iter().find(|(at, ..)| *at == place);
            if is_shown(watch, &place) || mark.is_some() {
                let colour = mark.map_or(cx.palette.text, |(_, colour, ..)| *colour);
                ui.painter().rect_filled(
                    row,
                    2.0,
                    colour.faded(if is_shown(watch, &place) { 0.24 } else { 0.11 }),
                );
            }
            let number = take_left(&mut row, GUTTER - 8.0, 8.0);
            let colour = mark.map_or(cx.palette.weak, |(_, colour, ..)| *colour);
            ui.painter().text(
                number.right_center(),
                Align2::RIGHT_CENTER,
                place.line,
                font.clone(),
                colour.into(),
            );
            if let Some((_, _, draw, label)) = mark {
                let used = Text::bold(SMALL - 1.0, colour).right(ui, row.shrink2(vec2(4.0, 0.0)), label);
                row.max.x = used.left() - 6.0;
                draw.filter(|_| response.clicked())
                    .into_iter()
                    .for_each(|draw| cx.send(WatchEdit::Select(draw)));
            }
            let is_comment = text.trim_start().starts_with('#') || text.trim_start().starts_with("//");
            let ink = if is_comment { cx.palette.weak } else { cx.palette.text };
            let text = text[..text.floor_char_boundary(300)].replace('\t', "    ");
            ui.painter_at(row).text(row.left_center(), Align2::LEFT_CENTER, text, font.clone(), ink.into());
        }
    });
}

fn is_shown(watch: &Watch, place: &Place) -> bool {
    watch.shown_line.as_ref().is_some_and(|(shown, _)| shown == place)
}
