//! The menu bar. A menu item, like a key, only names a [`Command`].

use egui::{Align, Button, KeyboardShortcut, Layout, Rect, RichText, Ui};

use super::command::Command;
use super::keys;
use super::lab::Lab;
use super::theme::{self, HEADING, SMALL};
use super::widgets;
use crate::document::presets::{self, Preset};
use crate::store::Score;
use crate::support::names::Named;
use crate::teaching::lessons;
use crate::teaching::practice::Topic;

struct Menu {
    chosen: Option<Command>,
}

impl Menu {
    fn item(&mut self, ui: &mut Ui, name: &str, command: Command) {
        let shortcut =
            keys::shortcut_of(command).map(|keys: KeyboardShortcut| ui.ctx().format_shortcut(&keys));
        self.item_with(ui, name, &shortcut.unwrap_or_default(), command);
    }

    fn item_with(&mut self, ui: &mut Ui, name: &str, aside: &str, command: Command) {
        if ui.add(Button::new(name).shortcut_text(aside)).accessible_name(name).clicked() {
            self.chosen = Some(command);
        }
    }

    /// The presets whose menu paths agree up to `depth`, as a tree.
    fn presets(&mut self, ui: &mut Ui, presets: &'static [Preset], depth: usize) {
        for group in presets.chunk_by(|a, b| a.menu.get(depth) == b.menu.get(depth)) {
            match &group[0].menu[depth..] {
                [title] => self.item(ui, title, Command::Preset(&group[0].name)),
                [title, ..] => drop(ui.menu_button(title, |ui| self.presets(ui, group, depth + 1))),
                [] => {}
            }
        }
    }

    fn lessons(&mut self, ui: &mut Ui, score: &Score, can_edit: bool) {
        for (number, (name, title)) in (1..).zip(lessons::titles()) {
            let mark = if score.lessons_finished.contains(title) { "✓" } else { "" };
            self.item_with(ui, &format!("{number}.  {title}"), mark, Command::Lesson(name));
        }
        ui.separator();
        self.item(ui, "Add this view as a step", Command::AddStep);
        self.item(ui, if can_edit { "Edit this lesson" } else { "Your lesson…" }, Command::EditLesson);
        self.item(ui, "Open a lesson file…", Command::Open);
    }

    fn practice(&mut self, ui: &mut Ui, score: &Score) {
        let tally = |topic: Option<&str>| match score.of(topic) {
            (_, 0) => String::new(),
            (right, answered) => format!("{right} of {answered}"),
        };
        self.item_with(ui, "Questions of every kind", &tally(None), Command::Questions(None));
        self.item(ui, "Match the picture", Command::MatchPicture);
        ui.separator();
        for (topic, name) in Topic::NAMES {
            self.item_with(ui, topic.title(), &tally(Some(name)), Command::Questions(Some(*topic)));
        }
    }
}

/// `saved` names what Save would write.
pub fn show(
    ui: &mut Ui,
    lab: &Lab,
    rect: Rect,
    score: &Score,
    is_in_lesson: bool,
    saved: &str,
) -> Option<Command> {
    let mut menu = Menu { chosen: None };
    let ui = &mut widgets::area(ui, "menu", rect, Layout::left_to_right(Align::Center));
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = egui::vec2(8.0, 3.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.label(RichText::new("Frustum Lab").font(theme::strong(HEADING)));
        ui.add_space(10.0);
        ui.menu_button("File", |ui| {
            menu.item(ui, "New scene", Command::New);
            menu.item(ui, "Open a scene, code or OBJ…", Command::Open);
            menu.item(ui, &format!("Save the {saved}"), Command::Save);
            menu.item(ui, &format!("Save the {saved} as…"), Command::SaveAs);
            menu.item(ui, "Export a figure…", Command::ExportFigure);
            ui.separator();
            menu.item(ui, "Quit", Command::Quit);
        });
        ui.menu_button("Edit", |ui| {
            ui.add_enabled_ui(lab.history.can_undo(), |ui| menu.item(ui, "Undo", Command::Undo));
            ui.add_enabled_ui(lab.history.can_redo(), |ui| menu.item(ui, "Redo", Command::Redo));
        });
        ui.menu_button("Presets", |ui| menu.presets(ui, presets::all(), 0));
        ui.menu_button("Lessons", |ui| menu.lessons(ui, score, is_in_lesson));
        ui.menu_button("Practice", |ui| menu.practice(ui, score));
        ui.menu_button("View", |ui| {
            menu.item(ui, "Present", Command::Present);
            menu.item(
                ui,
                if lab.palette.is_dark { "Light theme" } else { "Dark theme" },
                Command::SwitchTheme,
            );
            menu.item_with(ui, "Fold or open the drawer", "D", Command::FoldDrawer);
            ui.separator();
            menu.item(ui, "Zoom in", Command::ZoomIn);
            menu.item(ui, "Zoom out", Command::ZoomOut);
            menu.item(ui, "Usual size", Command::ZoomReset);
        });
        ui.menu_button("Help", |ui| menu.item(ui, "Keys and mouse", Command::Help));
        let free = ui.available_rect_before_wrap();
        if free.width() > 330.0 {
            let keys = "1 / 3 orbit  ·  2 / W up, down  ·  V ortho  ·  F5 present";
            widgets::text(ui, free, egui::Align2::RIGHT_CENTER, keys, theme::plain(SMALL), lab.palette.weak);
        }
    });
    menu.chosen
}
