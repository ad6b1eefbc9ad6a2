//! The Code tab: a student's program in, and the scene's camera out.

use std::sync::Arc;

use egui::{Align, Layout, Rect, RichText, Sense, Ui, vec2};

use super::Room;
use super::source::Source;
use crate::code::{self, Correction, Target};
use crate::document::Step;
use crate::input::Program;
use crate::support::names::{Named, capitalised};
use crate::ui::controls;
use crate::ui::document::Document;
use crate::ui::lab::Lab;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::{self, Segments, paragraph, take_left, take_right};

#[derive(Default)]
pub struct Page {
    /// Until one is chosen it is GLU, a short snippet with the calls that the panel shows.
    target: Option<Target>,
    source: Source,
    /// The program that the source was last taken from or read as.
    program: Option<Arc<Program>>,
    /// Why the source could not be read.
    fault: Option<String>,
}

impl Page {
    pub fn paste(&mut self, lab: &mut Lab, text: &str) {
        self.source.text = text.to_owned();
        lab.stage.writes_code = false;
        self.read(lab, None, None);
        self.scroll_to_camera();
    }

    fn read(&mut self, lab: &mut Lab, path: Option<&std::path::Path>, camera: Option<usize>) {
        self.fault = None;
        match Program::read(&self.source.text, path, camera) {
            Ok(program) => lab.open(Document::of_program(program)),
            Err(fault) => {
                self.fault = Some(capitalised(&fault)).filter(|_| !self.source.text.trim().is_empty())
            }
        }
        self.program = lab.document.program.clone();
    }

    /// To the line that gave the projection, or else the view.
    fn scroll_to_camera(&mut self) {
        let origins = self.program.iter().flat_map(|program| &program.reading.origins);
        let gives = |step: Step| {
            origins.clone().find(|origin| origin.params.iter().any(|param| param.step() == step))
        };
        self.source.wanted_line =
            gives(Step::Projection).or_else(|| gives(Step::Camera)).map(|origin| origin.line);
    }

    pub fn show(&mut self, ui: &mut Ui, lab: &mut Lab, Room { mut content, mut tools, .. }: Room) {
        if self.program.as_ref().map(Arc::as_ptr) != lab.document.program.as_ref().map(Arc::as_ptr) {
            self.program = lab.document.program.clone();
            self.fault = None;
            if let Some(program) = &self.program {
                self.source.text = program.text.clone();
            }
            self.scroll_to_camera();
        }
        let titles = ["Read my code", "Write code"];
        let palette = lab.palette;
        let modes = Segments {
            name: "Code",
            titles: &titles,
            chosen: Some(usize::from(lab.stage.writes_code)),
            accent: palette.text,
            palette,
        };
        if let Some(index) = modes.across(ui, take_right(&mut tools, 200.0, 10.0)) {
            lab.stage.writes_code = index == 1;
        }
        if lab.stage.writes_code {
            return self.export(ui, lab, content);
        }
        let width = content.width() * 0.48;
        let program = self.program.clone().filter(|program| program.text == self.source.text);
        let origins = program.as_ref().map_or(&[][..], |program| &program.reading.origins);
        if self.source.show(ui, lab, take_left(&mut content, width, 14.0), origins) {
            self.read(lab, None, None);
        }
        if self.program.is_some() {
            super::hint(ui, lab, tools, "The camera is yours. The model is a stand-in");
        }
        widgets::column(ui, "reading", content, |ui| match (&self.fault, self.program.clone()) {
            (Some(fault), _) => drop(paragraph(ui, fault, theme::plain(BODY), palette.error)),
            (None, Some(program)) => self.reading(ui, lab, &program),
            (None, None) => {
                let text = "You will see its camera from outside, the line that gave each value, what is wrong, and the corrected line.";
                paragraph(ui, text, theme::plain(BODY), palette.weak);
            }
        });
    }

    fn reading(&mut self, ui: &mut Ui, lab: &mut Lab, program: &Program) {
        let reading = &program.reading;
        let palette = lab.palette;
        let analysis = lab.analysis();
        let heading = |ui: &mut Ui, text: &str| drop(paragraph(ui, text, theme::strong(SMALL), palette.text));
        let mut corrections = reading.corrections(lab.scene());
        let mut title = "To get this picture, change your code".to_owned();
        if let Some(fix) =
            analysis.findings.first().and_then(|found| found.fix.as_ref()).filter(|_| corrections.is_empty())
        {
            corrections = reading.corrections(&fix.scene);
            title = format!("The fix: {}", fix.label);
        }
        if !corrections.is_empty() {
            heading(ui, &title);
            corrections.iter().for_each(|correction| show_correction(ui, lab, correction));
        }
        if !reading.unknown.is_empty() {
            let mut keys: Vec<&str> = reading.unknown.iter().map(|param| param.key()).collect();
            keys.dedup();
            heading(ui, &format!("The code does not say: {}", keys.join(", ").replace('.', " ")));
            keys.into_iter().for_each(|key| controls::control(ui, lab, key));
        }
        if reading.cameras.len() > 1 {
            heading(ui, &format!("The code has {} cameras. This one is shown", reading.cameras.len()));
            for (index, camera) in reading.cameras.iter().enumerate() {
                if ui.radio(index == reading.chosen, camera).clicked() {
                    self.read(lab, program.path.as_deref(), Some(index));
                    self.scroll_to_camera();
                }
            }
        }
        heading(ui, &format!("Read as {}", reading.language.title()));
        for origin in &reading.origins {
            let colour = origin
                .params
                .first()
                .filter(|_| lab.lights.any(&origin.params))
                .map_or(palette.weak, |p| palette.step(p.step()));
            let text = format!("line {}: {}", origin.line, origin.text);
            let response = paragraph(ui, &text, theme::figures(SMALL - 0.5), colour).interact(Sense::CLICK);
            if response.hovered() {
                lab.lights.hover(&origin.params);
            }
            if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                self.source.wanted_line = Some(origin.line);
            }
        }
        reading.notes.iter().for_each(|note| drop(paragraph(ui, note, theme::plain(SMALL), palette.weak)));
    }

    fn export(&mut self, ui: &mut Ui, lab: &mut Lab, mut content: Rect) {
        let titles: Vec<&str> = Target::NAMES.iter().map(|(target, _)| target.title()).collect();
        let target = self.target.unwrap_or(Target::Glu);
        let targets = Segments {
            name: "Write as",
            titles: &titles,
            chosen: Target::NAMES.iter().position(|(of, _)| *of == target),
            accent: lab.palette.text,
            palette: lab.palette,
        };
        let clicked = targets.down(ui, take_left(&mut content, 170.0, 12.0));
        let target = *self.target.insert(clicked.map_or(target, |index| Target::NAMES[index].0));
        let text = code::export(lab.scene(), target);
        widgets::well(ui, content, lab.palette);
        let mut inner = content.shrink(6.0);
        let corner = take_right(&mut inner, 60.0, 4.0);
        widgets::column(ui, "export", inner, |ui| {
            ui.add(egui::Label::new(RichText::new(&text).font(theme::figures(SMALL - 0.5))).selectable(true));
        });
        if ui.place(Rect::from_min_size(corner.min, vec2(60.0, 22.0)), egui::Button::new("Copy")).clicked() {
            ui.copy_text(text);
            lab.say(format!("Copied as {}.", target.title()));
        }
    }
}

fn show_correction(ui: &mut Ui, lab: &mut Lab, Correction { line, before, after }: &Correction) {
    let font = theme::figures(SMALL - 0.5);
    if !before.is_empty() {
        let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
        paragraph(ui, &format!("− {place}{}", before.trim()), font.clone(), lab.palette.error);
    }
    if !after.is_empty() {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            if ui.small_button("Copy").accessible_name("Copy the corrected line").clicked() {
                ui.copy_text(after.clone());
                lab.say("Copied the corrected line.");
            }
            ui.vertical(|ui| paragraph(ui, &format!("+ {}", after.trim()), font, lab.palette.good));
        });
    }
}
