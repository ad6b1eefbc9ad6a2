//! The Code tab: a student's program in, and the scene's camera out.

use std::sync::Arc;

use egui::{Align, Layout, Rect, RichText, Sense, Ui, vec2};

use super::source::Source;
use super::tab_area::{TabArea, hint};
use crate::app::input::Program;
use crate::app::{Edit, FileEdit, ViewEdit};
use crate::code::{self, Correction, Target};
use crate::document::Step;
use crate::support::names::{Named, capitalised};
use crate::ui::UiContext;
use crate::ui::panel::controls;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Choices, Text, take_left, take_right};

#[derive(Default)]
pub struct Page {
    /// Until one is chosen it is GLU, a short snippet with the calls that the panel shows.
    target: Option<Target>,
    source: Source,
    /// The program of the last frame.
    program: Option<Arc<Program>>,
}

impl Page {
    /// To the line that gave the projection, or else the view.
    fn scroll_to_camera(&mut self) {
        let origins = self.program.iter().flat_map(|program| &program.reading.origins);
        let gives = |step: Step| {
            origins.clone().find(|origin| origin.params.iter().any(|param| param.step() == step))
        };
        self.source.wanted_line =
            gives(Step::Projection).or_else(|| gives(Step::Camera)).map(|origin| origin.line);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext, TabArea { mut content, mut tools, .. }: TabArea) {
        if self.program.as_ref().map(Arc::as_ptr) != cx.document.program.as_ref().map(Arc::as_ptr) {
            self.program = cx.document.program.clone();
            if !ui.ctx().text_edit_focused() {
                self.scroll_to_camera();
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
        let width = content.width() * 0.48;
        let program = cx.document.program.as_deref();
        let read = program.filter(|_| cx.document.unread_code.is_none());
        let origins = read.map_or(&[][..], |program| &program.reading.origins);
        self.source.show(ui, cx, take_left(&mut content, width, 14.0), origins);
        match program.map(|program| program.has_stand_in(cx.scene())) {
            Some(true) => hint(ui, cx, tools, "The camera is yours. The model is a stand-in"),
            Some(false) => {
                hint(ui, cx, tools, "The camera is your code's. The model is the one that you chose")
            }
            None => {}
        }
        let unread = cx.document.unread_code.as_deref().filter(|(text, _)| !text.trim().is_empty());
        widgets::column(ui, "reading", content, |ui| match (unread, program) {
            (Some((_, error)), _) => {
                Text::regular(BODY, palette.error).paragraph(ui, &capitalised(&error.to_string()));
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
        let mut title = "To get this picture, change your code".to_owned();
        if let Some(fix) =
            analysis.findings.first().and_then(|found| found.fix.as_ref()).filter(|_| corrections.is_empty())
        {
            corrections = reading.corrections(&cx.scene().with_calls_of(&fix.frame));
            title = format!("The fix: {}", fix.label);
        }
        if !corrections.is_empty() {
            heading(ui, &title);
            corrections.iter().for_each(|correction| show_correction(ui, cx, correction));
        }
        if !reading.unknown.is_empty() {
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
        let chosen =
            Target::NAMES.iter().position(|(of, _)| *of == self.target.unwrap_or(Target::Glu)).unwrap_or(0);
        let clicked = Choices::neutral("Write as", &titles, chosen, cx.palette)
            .down(ui, take_left(&mut content, 170.0, 12.0));
        let target = *self.target.insert(Target::NAMES[clicked.unwrap_or(chosen)].0);
        let target = *self.target.insert(clicked.map_or(target, |index| Target::NAMES[index].0));
        let text = code::export(cx.scene(), target);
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

fn show_correction(ui: &mut Ui, cx: &UiContext, Correction { line, before, after }: &Correction) {
    let font = theme::monospace(SMALL);
    if !before.is_empty() {
        let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
        Text(font.clone(), cx.palette.error).paragraph(ui, &format!("− {place}{}", before.trim()));
    }
    if !after.is_empty() {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if ui.small_button("Copy").accessible_name("Copy the corrected line").clicked() {
                ui.copy_text(after.clone());
                cx.send(Edit::Message("Copied the corrected line.".to_owned()));
            }
            ui.vertical(|ui| Text(font, cx.palette.good).paragraph(ui, &format!("+ {}", after.trim())));
        });
    }
}
