//! Which key means which edit, and the list that Help shows.

use egui::{Context, Event, Id, Key, KeyboardShortcut, Modifiers};

use crate::app::{Dialog, Edit, FileEdit, Purpose, Request, SceneEdit, ViewEdit, link};
use crate::pipeline::Space;

/// Keys that go by their letter, and the edit that they stand for.
#[derive(Clone, Copy)]
pub struct Shortcut(pub KeyboardShortcut, pub fn() -> Edit);

const fn shortcut(modifiers: Modifiers, key: Key, edit: fn() -> Edit) -> Shortcut {
    Shortcut(KeyboardShortcut::new(modifiers, key), edit)
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

pub const NEW: Shortcut = shortcut(CTRL, Key::N, || FileEdit::New.into());
pub const OPEN: Shortcut = shortcut(CTRL, Key::O, || Request::ChoosePath(Purpose::Open).into());
pub const SAVE: Shortcut = shortcut(CTRL, Key::S, || FileEdit::Save.into());
pub const SAVE_AS: Shortcut = shortcut(CTRL_SHIFT, Key::S, || FileEdit::SaveAs.into());
pub const EXPORT: Shortcut = shortcut(CTRL, Key::E, || Edit::Dialog(Some(Dialog::Export)));
pub const QUIT: Shortcut = shortcut(CTRL, Key::Q, || Request::Quit.into());
pub const UNDO: Shortcut = shortcut(CTRL, Key::Z, || Edit::Undo);
pub const REDO: Shortcut = shortcut(CTRL_SHIFT, Key::Z, || Edit::Redo);
pub const ZOOM_IN: Shortcut = shortcut(CTRL, Key::Plus, || Edit::Zoom(1.0));
pub const ZOOM_OUT: Shortcut = shortcut(CTRL, Key::Minus, || Edit::Zoom(-1.0));
pub const ZOOM_RESET: Shortcut = shortcut(CTRL, Key::Num0, || Edit::ResetZoom);
pub const SHOW_HELP: Shortcut = shortcut(Modifiers::NONE, Key::F1, || Edit::Dialog(Some(Dialog::Help)));
pub const PRESENT: Shortcut = shortcut(Modifiers::NONE, Key::F5, || Edit::Present);

/// Those with Shift come before those that they would otherwise count as.
const IN_MENUS: [Shortcut; 13] =
    [NEW, OPEN, SAVE_AS, SAVE, EXPORT, QUIT, REDO, UNDO, ZOOM_IN, ZOOM_OUT, ZOOM_RESET, SHOW_HELP, PRESENT];
const OTHERS: [Shortcut; 4] = [
    shortcut(CTRL, Key::Y, REDO.1),
    shortcut(CTRL, Key::Equals, ZOOM_IN.1),
    shortcut(Modifiers::NONE, Key::PageDown, || Edit::Page(true)),
    shortcut(Modifiers::NONE, Key::PageUp, || Edit::Page(false)),
];

/// By the key's label, or else by its place on a US keyboard, so that they work in every layout. Only a
/// text field takes them.
fn by_place(key: Key) -> Option<Edit> {
    Some(match key {
        Key::Num1 => SceneEdit::Orbit(-10.0).into(),
        Key::Num3 => SceneEdit::Orbit(10.0).into(),
        Key::Num2 => SceneEdit::Raise(0.1).into(),
        Key::W => SceneEdit::Raise(-0.1).into(),
        Key::V => SceneEdit::TogglePerspective.into(),
        Key::OpenBracket => ViewEdit::Step(false).into(),
        Key::CloseBracket => ViewEdit::Step(true).into(),
        Key::C => ViewEdit::Visit(Space::Clip).into(),
        Key::F => ViewEdit::Fit.into(),
        Key::D => ViewEdit::FoldDrawer.into(),
        Key::G => Edit::Dialog(Some(Dialog::Outline)),
        _ => return None,
    })
}

/// A control with the keyboard's focus, or an open menu, has its own use for these.
fn when_unfocused(key: Key) -> Option<Edit> {
    match key {
        Key::ArrowLeft => by_place(Key::Num1),
        Key::ArrowRight => by_place(Key::Num3),
        Key::ArrowUp => by_place(Key::Num2),
        Key::ArrowDown => by_place(Key::W),
        Key::Space => Some(ViewEdit::PlayOrPause.into()),
        Key::Escape => Some(Edit::Escape),
        _ => None,
    }
}

pub const HELP: [(&str, &[(&str, &str)]); 3] = [
    (
        "The camera",
        &[
            ("1 and 3, or ← →", "Orbit the eye by −10° and +10°"),
            ("2 and W, or ↑ ↓", "Raise and lower the eye by 0.1"),
            ("V", "Switch between perspective and ortho"),
            ("Drag in the camera view", "Orbit the eye, or move an edge of the viewport"),
            ("Wheel in the camera view", "Zoom the lens"),
        ],
    ),
    (
        "The outside view",
        &[
            ("Drag", "Orbit, or move a handle: the eye, at, or a plane"),
            ("Right-drag or Shift-drag", "Pan"),
            ("Wheel, and F", "Zoom, and fit"),
            ("Click a corner", "Follow it, in either view"),
            ("[ and ], Space, C", "Step through the spaces, play, go to clip space"),
        ],
    ),
    (
        "Everywhere",
        &[
            ("Click or drag a number", "Type any value, such as 16/9, or slide it"),
            ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"),
            ("Ctrl+V", "Paste camera code, or a link"),
            ("F5, Page Down, Page Up, G", "Present, step, and go to any step"),
            ("Ctrl + and Ctrl −", "Zoom the whole window"),
            ("Tab, D", "Go to the next control; fold the drawer"),
        ],
    ),
];

/// The names of keys in a text, as this keyboard has them. Only a press tells what a key is labelled, so
/// until then a letter is the US one, which works too.
pub fn as_labelled(context: &Context, text: &str) -> String {
    let relabel = |word: &str| {
        let name = word.trim_end_matches(',');
        let place = Key::from_name(name).filter(|_| name.len() == 1)?;
        Some(word.replace(name, context.data(|data| data.get_temp::<Key>(label_id(place)))?.name()))
    };
    let words: Vec<String> = text.split(' ').map(|word| relabel(word).unwrap_or(word.to_owned())).collect();
    words.join(" ").replace("Ctrl", if context.os().is_mac() { "Cmd" } else { "Ctrl" })
}

fn label_id(place: Key) -> Id {
    Id::unique(("key label", place))
}

fn learn_labels(context: &Context) {
    let is_letter = |key: Key| matches!(key.name().as_bytes(), [b'A'..=b'Z']);
    let pressed = |event: &Event| match *event {
        Event::Key { key, physical_key: Some(place), .. } if is_letter(place) && is_letter(key) => {
            // A label with a meaning of its own keeps it.
            Some((place, if by_place(key).is_some() { place } else { key }))
        }
        _ => None,
    };
    for (place, label) in context.input(|input| input.events.iter().filter_map(pressed).collect::<Vec<_>>()) {
        context.data_mut(|data| data.insert_temp(label_id(place), label));
    }
}

/// While such a key is held, its repeats belong to one step of undo.
pub fn moves_the_eye(key: &Key) -> bool {
    matches!(
        by_place(*key).or(when_unfocused(*key)),
        Some(Edit::Scene(SceneEdit::Orbit(_) | SceneEdit::Raise(_)))
    )
}

/// This frame's key presses and pasted text as edits, in order, repeats included.
/// `was_focused` is whether a control had the focus when the last frame ended.
pub fn edits(context: &Context, was_focused: bool) -> Vec<Edit> {
    learn_labels(context);
    let is_typing = context.text_edit_focused();
    let is_free = !was_focused && !egui::Popup::is_any_open(context);
    let meaning = |event: &Event| match *event {
        Event::Paste(ref text) if !is_typing => Some(match link::fragment_of(text) {
            Some(fragment) => Edit::OpenLink(fragment.to_owned()),
            None => FileEdit::Paste(text.clone()).into(),
        }),
        Event::Key { key, physical_key, pressed: true, modifiers, repeat } => {
            let is_pressed = |keys: &KeyboardShortcut| {
                keys.logical_key == key && modifiers.matches_logically(keys.modifiers)
            };
            let shortcut = IN_MENUS.iter().chain(&OTHERS).find(|shortcut| is_pressed(&shortcut.0));
            let is_bare = !is_typing && !modifiers.command && !modifiers.ctrl && !modifiers.alt;
            let edit = match shortcut.map(|shortcut| shortcut.1()) {
                Some(Edit::Undo | Edit::Redo) if is_typing => None,
                None if is_bare => by_place(key)
                    .or(physical_key.and_then(by_place))
                    .or(when_unfocused(key).filter(|_| is_free)),
                edit => edit,
            }?;
            let moves = matches!(edit, Edit::Scene(SceneEdit::Orbit(_) | SceneEdit::Raise(_)));
            let steps = matches!(edit, Edit::Undo | Edit::Redo | Edit::View(ViewEdit::Step(_)));
            (!repeat || moves || steps).then_some(edit)
        }
        _ => None,
    };
    context.input(|input| input.events.iter().filter_map(meaning).collect())
}
