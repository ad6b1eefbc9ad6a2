//! The menu bar. A menu item, like a key, only names an edit.

use std::sync::Arc;

use egui::{Align, Button, Layout, Rect, RichText, Ui};

use crate::app::activity::Player;
use crate::app::draft::Draft;
use crate::app::system::IS_BROWSER;
use crate::app::{ActivityEdit, Dialog, Edit, EditorEdit, FileEdit, Purpose, Request, ViewEdit};
use crate::document::presets::{self, Preset};
use crate::support::names::excerpt;
use crate::teaching::practice::Topic;
use crate::teaching::{handouts, lessons};
use crate::ui::UiContext;
use crate::ui::keys::{self, Shortcut};
use crate::ui::panel::controls;
use crate::ui::widgets::theme::{self, HEADING, SMALL};
use crate::ui::widgets::{self, Text};

/// `aside` stands at the right, in a weaker colour.
fn item(ui: &mut Ui, cx: &UiContext, name: &str, aside: &str, edit: impl Into<Edit>) {
    cx.send_if(ui.add(Button::new(name).shortcut_text(aside)).accessible_name(name).clicked(), edit);
}

fn with_keys(ui: &mut Ui, cx: &UiContext, name: &str, Shortcut(keys, edit): Shortcut) {
    item(ui, cx, name, &ui.ctx().format_shortcut(&keys), edit());
}

pub fn show(ui: &mut Ui, cx: &UiContext, rect: Rect) {
    let ui = &mut widgets::area(ui, "menu", rect, Layout::left_to_right(Align::Center));
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = egui::vec2(8.0, 3.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.label(RichText::new("Frustum Lab").font(theme::bold(HEADING)));
        ui.add_space(10.0);
        ui.menu_button("File", |ui| file(ui, cx));
        ui.menu_button("Edit", |ui| {
            ui.add_enabled_ui(cx.history.can_undo(), |ui| with_keys(ui, cx, "Undo", keys::UNDO));
            ui.add_enabled_ui(cx.history.can_redo(), |ui| with_keys(ui, cx, "Redo", keys::REDO));
        });
        ui.menu_button("Presets", |ui| preset_tree(ui, cx, presets::all(), 0));
        ui.menu_button("Lessons", |ui| lesson_list(ui, cx));
        ui.menu_button("Practice", |ui| practice(ui, cx));
        ui.menu_button("View", |ui| view(ui, cx));
        ui.menu_button("Help", |ui| with_keys(ui, cx, "Keys and mouse", keys::SHOW_HELP));
        let free = ui.available_rect_before_wrap();
        if free.width() > 330.0 {
            let keys = match cx.watch {
                Some(_) => "Press the program's keys in its own window  ·  F5 present",
                None => "1 / 3 orbit  ·  2 / W up, down  ·  V ortho  ·  F5 present",
            };
            Text::regular(SMALL, cx.palette.weak).right(ui, free, &keys::as_labelled(ui.ctx(), keys));
        }
    });
}

fn file(ui: &mut Ui, cx: &UiContext) {
    let saved = if cx.is_writing_lesson() { "lesson" } else { "scene" };
    // A browser keeps Ctrl+N for itself.
    let new_keys = if IS_BROWSER { String::new() } else { ui.ctx().format_shortcut(&keys::NEW.0) };
    item(ui, cx, "New scene", &new_keys, FileEdit::New);
    with_keys(ui, cx, "Open a scene, code or OBJ…", keys::OPEN);
    ui.add_enabled_ui(!cx.set_aside.is_empty(), |ui| {
        ui.menu_button("Unsaved work", |ui| unsaved_work(ui, cx))
    });
    with_keys(ui, cx, &format!("Save the {saved}"), keys::SAVE);
    with_keys(ui, cx, &format!("Save the {saved} as…"), keys::SAVE_AS);
    with_keys(ui, cx, "Export a figure…", keys::EXPORT);
    ui.separator();
    item(ui, cx, "Copy link", "", Edit::Dialog(Some(Dialog::CopyLink)));
    if !IS_BROWSER {
        item(ui, cx, "Course address…", "", Edit::Dialog(Some(Dialog::CourseAddress)));
        ui.separator();
        with_keys(ui, cx, "Quit", keys::QUIT);
    }
}

/// The newest is first. Discarding takes a menu of its own, so that no slip of the hand does it.
fn unsaved_work(ui: &mut Ui, cx: &UiContext) {
    let list = |ui: &mut Ui, edit: &dyn Fn(&Arc<Draft>) -> Edit| {
        widgets::scrolling(0.0).max_height(360.0).show(ui, |ui| {
            for draft in cx.set_aside.iter().rev() {
                item(ui, cx, &excerpt(&draft.name), &draft.summary, edit(draft));
            }
        });
        ui.separator();
    };
    list(ui, &|draft| Request::Restore(draft.clone()).into());
    ui.menu_button("Discard", |ui| {
        list(ui, &|draft| FileEdit::Discard(Some(draft.id)).into());
        item(ui, cx, "All of these", "", FileEdit::Discard(None));
    });
}

/// The presets whose menu paths agree up to `depth`.
fn preset_tree(ui: &mut Ui, cx: &UiContext, presets: &'static [Preset], depth: usize) {
    for group in presets.chunk_by(|a, b| a.menu.get(depth) == b.menu.get(depth)) {
        match &group[0].menu[depth..] {
            [title] => item(ui, cx, title, "", FileEdit::Preset(&group[0])),
            [title, ..] => drop(ui.menu_button(title, |ui| preset_tree(ui, cx, group, depth + 1))),
            [] => {}
        }
    }
}

/// It scrolls where the window is too low for it and the rest of its menu.
fn long_list(ui: &mut Ui, items: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let height = ui.ctx().content_rect().height() - 210.0;
    widgets::scrolling(height).max_height(height).show(ui, items);
}

fn lesson_list(ui: &mut Ui, cx: &UiContext) {
    long_list(ui, |ui| {
        for (number, (name, title)) in (1..).zip(lessons::titles()) {
            if number == lessons::CORE_COUNT + 1 {
                ui.separator();
                ui.weak("  Going further");
            }
            let mark = if cx.score.lessons_finished.contains(title) { "✓" } else { "" };
            item(ui, cx, &format!("{number}.  {title}"), mark, ActivityEdit::Lesson(name));
        }
    });
    ui.separator();
    item(ui, cx, "Today's class…", "", Edit::Dialog(Some(Dialog::Class)));
    item(ui, cx, "Go to a step…", "G", Edit::Dialog(Some(Dialog::Outline)));
    let written = cx.is_writing_lesson().then_some(&cx.editor.lesson);
    let on_show = cx.player().map(Player::lesson).or(written);
    let button = ui.add_enabled(on_show.is_some(), Button::new("Save this lesson as notes…"));
    if let Some(lesson) = on_show.filter(|_| button.clicked()) {
        cx.send(Request::ChoosePath(Purpose::Page(Box::new(handouts::notes(lesson)))));
    }
    ui.separator();
    item(ui, cx, "Add this view as a step", "", EditorEdit::AddStep);
    item(
        ui,
        cx,
        if cx.player().is_some() { "Edit this lesson" } else { "Your lesson…" },
        "",
        EditorEdit::Open,
    );
    with_keys(ui, cx, "Open a lesson file…", keys::OPEN);
}

fn practice(ui: &mut Ui, cx: &UiContext) {
    let questions = |ui: &mut Ui, name: &str, topic: Option<Topic>| {
        let [right, answered] = cx.score.of(topic);
        let tally = if answered == 0 { String::new() } else { format!("{right} of {answered}") };
        item(ui, cx, name, &tally, ActivityEdit::Questions(topic, None));
    };
    questions(ui, "Questions of every kind", None);
    item(ui, cx, "Match the picture", "", ActivityEdit::Matching(None));
    item(ui, cx, "Worksheet…", "", Edit::Dialog(Some(Dialog::Worksheet)));
    ui.separator();
    long_list(ui, |ui| Topic::all().into_iter().for_each(|topic| questions(ui, topic.title(), Some(topic))));
}

fn view(ui: &mut Ui, cx: &UiContext) {
    with_keys(ui, cx, "Present", keys::PRESENT);
    item(ui, cx, if cx.palette.is_dark { "Light theme" } else { "Dark theme" }, "", Edit::SwitchTheme);
    for key in ["outside.picture", "outside.sides", "outside.orbit"] {
        controls::flag(ui, cx, key);
    }
    item(ui, cx, "Fold or open the drawer", "D", ViewEdit::FoldDrawer);
    ui.separator();
    with_keys(ui, cx, "Zoom in", keys::ZOOM_IN);
    with_keys(ui, cx, "Zoom out", keys::ZOOM_OUT);
    with_keys(ui, cx, "Usual size", keys::ZOOM_RESET);
}
