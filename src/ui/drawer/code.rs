//! The Code tab: a student's program in, and the scene's camera out.

use std::sync::Arc;

use egui::{Rect, RichText, Sense, Ui, vec2};

use super::source::Source;
use super::tab_area::{TabArea, hint};
use super::{findings, run};
use crate::app::input::Program;
use crate::app::{Edit, FileEdit, ViewEdit, WatchEdit};
use crate::code::{self, Language, Target};
use crate::document::{Scene, Step};
use crate::support::names::{Named, capitalised};
use crate::ui::UiContext;
use crate::ui::panel::controls;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Choices, Text, take_left, take_right};

#[derive(Default)]
pub struct Page {
    /// `None` until the user chooses one.
    target: Option<Target>,
    source: Source,
    run: run::Page,
    /// The program of the last frame.
    program: Option<Arc<Program>>,
}

impl Page {
    /// To the line of the first alarm, or else to the one that gave the projection or the view.
    fn scroll_to_camera(&mut self, cx: &UiContext) {
        let origins = self.program.iter().flat_map(|program| &program.reading.origins);
        let gives = |step: Step| {
            origins.clone().find(|origin| origin.params.iter().any(|param| param.step() == step))
        };
        let camera = gives(Step::Projection).or_else(|| gives(Step::Camera)).map(|origin| origin.line);
        let alarm = cx.analysis().findings.first().filter(|finding| finding.is_alarm());
        self.source.wanted_line = alarm.and_then(|finding| Some(finding.place.as_ref()?.line)).or(camera);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, TabArea { mut content, mut tools, .. }: TabArea) {
        if self.program.as_ref().map(Arc::as_ptr) != cx.document.program.as_ref().map(Arc::as_ptr) {
            self.program = cx.document.program.clone();
            if std::mem::take(&mut self.source.was_replaced) || !ui.ctx().text_edit_focused() {
                self.scroll_to_camera(cx);
            }
        }
        let palette = cx.palette;
        let modes =
            Choices::neutral("Code", &["Read my code", "Write code"], cx.view.writes_code.into(), palette);
        if let Some(index) = modes.across(ui, take_right(&mut tools, 200.0, 10.0)) {
            cx.send(ViewEdit::WriteCode(index == 1));
        }
        if cx.view.writes_code {
            return self.export(ui, cx, content);
        }
        if let Some(watch) = &cx.watch {
            return self.run.show(ui, cx, watch, content, tools);
        }
        if cx.launch().is_some() {
            let text = RichText::new("Run and watch").color(palette.sunken).font(theme::bold(SMALL));
            let button =
                ui.place(take_right(&mut tools, 116.0, 10.0), egui::Button::new(text).fill(palette.good));
            let help =
                "Runs this program with your Python, and shows its own objects and its camera as it draws";
            cx.send_if(button.on_hover_text(help).clicked(), WatchEdit::Run);
        }
        let width = content.width() * 0.55;
        let program = cx.document.program.as_deref();
        let read = program.filter(|_| cx.document.unread_code.is_none());
        let origins = read.map_or(&[][..], |program| &program.reading.origins);
        self.source.show(ui, cx, take_left(&mut content, width, 14.0), origins);
        if let Some(program) = program.filter(|_| tools.width() > 150.0) {
            let text = match program.has_stand_in(cx.scene()) {
                _ if program.reading.is_spoilt() => "This is not your program's picture",
                true => "The model is a stand-in",
                false => "The model is the one you chose",
            };
            hint(ui, cx, tools, text);
        }
        let unread = cx.document.unread_code.as_deref().filter(|(text, _)| !text.trim().is_empty());
        widgets::column(ui, "reading", content, |ui| match (unread, program) {
            (Some((_, error)), _) => {
                Text::regular(BODY, palette.error).paragraph(ui, &capitalised(&error.to_string()));
                if cx.launch().is_some() {
                    Text::regular(BODY, palette.weak)
                        .paragraph(ui, "A run finds the camera wherever it is. Press Run and watch.");
                }
            }
            (None, Some(program)) => self.reading(ui, cx, program),
            (None, None) => {
                let text = "You will see its camera from outside, the line that gave each value, what is wrong, and the corrected line.";
                Text::regular(BODY, palette.weak).paragraph(ui, text);
            }
        });
    }

    fn reading(&mut self, ui: &mut Ui, cx: &UiContext, program: &Program) {
        let reading = &program.reading;
        let palette = cx.palette;
        let analysis = cx.analysis();
        let heading = |ui: &mut Ui, text: &str| drop(Text::bold(SMALL, palette.text).paragraph(ui, text));
        let mut corrections = reading.corrections(cx.scene());
        let (alarms, notes): (Vec<_>, Vec<_>) =
            analysis.findings.iter().partition(|finding| finding.is_alarm());
        let mut show = |ui: &mut Ui, finding| {
            self.source.wanted_line =
                findings::finding(ui, cx, finding).map(|place| place.line).or(self.source.wanted_line);
        };
        alarms.iter().take(1).for_each(|finding| show(ui, finding));
        let mut title = "To get this picture, change your code".to_owned();
        if let Some(fix) =
            alarms.first().and_then(|found| found.fix.as_ref()).filter(|_| corrections.is_empty())
        {
            corrections = reading.corrections_of(fix, cx.scene());
            title = format!("The fix: {}", fix.label);
        }
        findings::corrections(ui, cx, &title, &corrections);
        alarms.iter().skip(1).chain(&notes).for_each(|finding| show(ui, finding));
        if alarms.is_empty() {
            let can_run = reading.language == Language::Python && cx.can_run_programs;
            let offer = if can_run { " Run and watch checks those too." } else { "" };
            Text::regular(SMALL, palette.text).paragraph(ui, &format!("{}{offer}", code::LIMITS_OF_READING));
        }
        if !reading.unknown.is_empty() && !reading.is_spoilt() {
            let mut keys: Vec<&str> = reading.unknown.iter().map(|param| param.key()).collect();
            keys.dedup();
            heading(ui, &format!("The code does not say: {}", keys.join(", ").replace('.', " ")));
            keys.into_iter().for_each(|key| controls::control(ui, cx, key));
        }
        if reading.cameras.len() > 1 {
            heading(ui, &format!("The code has {} cameras. This one is shown", reading.cameras.len()));
            for (index, camera) in reading.cameras.iter().enumerate() {
                cx.send_if(
                    ui.radio(index == reading.chosen, camera).clicked(),
                    FileEdit::ChooseCamera(index),
                );
            }
        }
        heading(ui, &format!("Read as {}", reading.language.title()));
        for origin in &reading.origins {
            let highlighted = origin.params.first().filter(|_| cx.is_highlighted(&origin.params));
            let colour = highlighted.map_or(palette.weak, |param| palette.step(param.step()));
            let text = format!("line {}: {}", origin.line, origin.text);
            let response = Text::monospace(SMALL, colour).paragraph(ui, &text).interact(Sense::CLICK);
            if response.hovered() {
                cx.highlight(&origin.params);
            }
            if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                self.source.wanted_line = Some(origin.line);
            }
        }
        // The first note is about the stand-in.
        for note in reading.notes.iter().skip(usize::from(!program.has_stand_in(cx.scene()))) {
            Text::regular(SMALL, palette.weak).paragraph(ui, note);
        }
    }

    fn export(&mut self, ui: &mut Ui, cx: &UiContext, mut content: Rect) {
        let titles: Vec<&str> = Target::NAMES.iter().map(|(target, _)| target.title()).collect();
        let chosen = Target::NAMES
            .iter()
            .position(|(of, _)| *of == self.target.unwrap_or_else(|| usual_target(cx)))
            .unwrap_or(0);
        let clicked = Choices::neutral("Write as", &titles, chosen, cx.palette)
            .down(ui, take_left(&mut content, 170.0, 12.0));
        self.target = clicked.map(|index| Target::NAMES[index].0).or(self.target);
        let target = Target::NAMES[clicked.unwrap_or(chosen)].0;
        let text = code::export(&Scene { recorded: None, ..cx.scene().clone() }, target);
        widgets::sunken_box(ui, content, cx.palette);
        let mut inner = content.shrink(6.0);
        let corner = take_right(&mut inner, 60.0, 4.0);
        widgets::column(ui, "export", inner, |ui| {
            ui.add(egui::Label::new(RichText::new(&text).font(theme::monospace(SMALL))).selectable(true));
        });
        if ui.place(Rect::from_min_size(corner.min, vec2(60.0, 22.0)), egui::Button::new("Copy")).clicked() {
            ui.copy_text(text);
            cx.send(Edit::Message(format!("Copied as {}.", target.title())));
        }
    }
}

/// The language that was read. With none it is GLU, a short snippet with the calls that the panel shows.
fn usual_target(cx: &UiContext) -> Target {
    let read = cx.document.program.as_ref().map(|program| Target::suiting(&program.reading));
    read.unwrap_or(if cx.watch.is_some() { Target::PyOpenGl } else { Target::Glu })
}
