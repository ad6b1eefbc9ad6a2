//! The form for what fills the screen when a step is presented.

use egui::{TextEdit, Ui};

use super::asks::drop_down;
use super::checklist;
use crate::app::ViewEdit;
use crate::document::view_settings::{Band, Part};
use crate::support::names::Named;
use crate::ui::UiContext;
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::SMALL;

fn title(cx: &UiContext, part: Part) -> &'static str {
    match part {
        Part::Outside => "The outside view",
        Part::Camera => "The camera view",
        Part::Vertex => "The vertex in every space",
        Part::Graph => "The depth or the beads' graph",
        Part::Tab => "What the open tab shows",
        Part::Board => "A board for formulas or code",
        Part::Controls => "The step's controls",
        Part::Counts => "The counts of what is inside",
        Part::Matrix(matrix) => matrix.title(cx.scene()),
    }
}

/// The subject belongs to the view on show, which the step follows.
pub fn show(ui: &mut Ui, cx: &UiContext, board: &mut String) {
    let subject = cx.view.subject;
    let names: Vec<&str> = subject.list().into_iter().map(Part::name).collect();
    checklist(ui, &format!("Presents: {}", names.join(", ")), |ui| {
        for (part, _) in Part::NAMES {
            let mut is_on = subject.list().contains(part);
            let toggled = subject.toggled(*part);
            let check = ui.add_enabled(toggled.is_some(), egui::Checkbox::new(&mut is_on, title(cx, *part)));
            if let Some(toggled) = toggled.filter(|_| check.changed()) {
                cx.send(ViewEdit::Subject(toggled));
            }
        }
    });
    if subject.list().iter().any(|part| matches!(part, Part::Matrix(_))) {
        let title =
            |band: Option<Band>| format!("Mark {}", band.map_or("no row", Band::name).replace('-', " "));
        let bands = [None].into_iter().chain(Band::NAMES.iter().map(|(band, _)| Some(*band)));
        let mut mark = cx.view.mark;
        drop_down(ui, "Marked row", &title(mark), bands.map(|band| (title(band), band)).collect(), &mut mark);
        cx.send_if(mark != cx.view.mark, ViewEdit::Mark(mark));
    }
    if subject.list().contains(&Part::Board) || !board.is_empty() {
        let field = TextEdit::multiline(board).hint_text("On the board: $[a, b; c, d]$").desired_rows(2);
        ui.add(field.desired_width(f32::INFINITY)).accessible_name("Board");
        if board.contains('$') {
            Text::regular(SMALL, cx.palette.text).prose(cx.palette).paragraph(ui, board);
        }
    }
}
