//! Which key means which [`Command`], and the list that Help shows.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use super::command::Command;

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// By the letter on the key. Those with Shift come before those that they would otherwise count as.
const SHORTCUTS: [(Modifiers, Key, Command); 17] = [
    (CTRL, Key::N, Command::New),
    (CTRL, Key::O, Command::Open),
    (CTRL_SHIFT, Key::S, Command::SaveAs),
    (CTRL, Key::S, Command::Save),
    (CTRL, Key::E, Command::ExportFigure),
    (CTRL, Key::Q, Command::Quit),
    (CTRL_SHIFT, Key::Z, Command::Redo),
    (CTRL, Key::Y, Command::Redo),
    (CTRL, Key::Z, Command::Undo),
    (CTRL, Key::Plus, Command::ZoomIn),
    (CTRL, Key::Equals, Command::ZoomIn),
    (CTRL, Key::Minus, Command::ZoomOut),
    (CTRL, Key::Num0, Command::ZoomReset),
    (Modifiers::NONE, Key::F1, Command::Help),
    (Modifiers::NONE, Key::F5, Command::Present),
    (Modifiers::NONE, Key::PageDown, Command::Page(true)),
    (Modifiers::NONE, Key::PageUp, Command::Page(false)),
];

/// By the key's place on a US keyboard, so that they work in every layout. Only a text field takes them.
const BY_PLACE: [(Key, Command); 9] = [
    (Key::Num1, Command::Orbit(-10.0)),
    (Key::Num3, Command::Orbit(10.0)),
    (Key::Num2, Command::Raise(0.1)),
    (Key::W, Command::Raise(-0.1)),
    (Key::V, Command::SwitchProjection),
    (Key::OpenBracket, Command::StepSpace(false)),
    (Key::CloseBracket, Command::StepSpace(true)),
    (Key::F, Command::Fit),
    (Key::D, Command::FoldDrawer),
];

/// A control with the keyboard's focus, or an open menu, has its own use for these.
const WHEN_UNFOCUSED: [(Key, Command); 6] = [
    (Key::ArrowLeft, Command::Orbit(-10.0)),
    (Key::ArrowRight, Command::Orbit(10.0)),
    (Key::ArrowUp, Command::Raise(0.1)),
    (Key::ArrowDown, Command::Raise(-0.1)),
    (Key::Space, Command::Play),
    (Key::Escape, Command::Escape),
];

pub const HELP: [(&str, &[(&str, &str)]); 3] = [
    (
        "The camera",
        &[
            ("1 and 3, or ← →", "Orbit the eye by −10° and +10°"),
            ("2 and W, or ↑ ↓", "Raise and lower the eye by 0.1"),
            ("V", "Switch between perspective and ortho"),
            ("Drag in the camera view", "Orbit the eye, or move an edge of the viewport"),
        ],
    ),
    (
        "The outside view",
        &[
            ("Drag", "Orbit, or move a handle: the eye, at, or a plane"),
            ("Right-drag or Shift-drag", "Pan"),
            ("Wheel, and F", "Zoom, and fit"),
            ("Click a corner", "Follow it, in either view"),
            ("[ and ], and Space", "Step through the spaces, and play"),
        ],
    ),
    (
        "Everywhere",
        &[
            ("Click or drag a number", "Type any value, such as 16/9, or slide it"),
            ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"),
            ("Ctrl+V", "Paste camera code"),
            ("F5, Page Down, Page Up", "Present, and step"),
            ("Ctrl + and Ctrl −", "Zoom the whole window"),
            ("Tab, D", "Go to the next control; fold the drawer"),
        ],
    ),
];

/// While such a key is held, its repeats belong to one step of undo.
pub fn moves_something(key: Key) -> bool {
    BY_PLACE
        .iter()
        .chain(&WHEN_UNFOCUSED)
        .any(|(of, command)| *of == key && matches!(command, Command::Orbit(_) | Command::Raise(_)))
}

pub fn shortcut_of(command: Command) -> Option<KeyboardShortcut> {
    SHORTCUTS
        .iter()
        .find(|(.., of)| *of == command)
        .map(|(modifiers, key, _)| KeyboardShortcut::new(*modifiers, *key))
}

/// This frame's key presses as commands, in order, repeats included.
/// `was_focused` is whether a control had the focus when the last frame ended.
pub fn commands(context: &Context, was_focused: bool) -> Vec<Command> {
    let is_typing = context.text_edit_focused();
    let is_free = !was_focused && !egui::Popup::is_any_open(context);
    let meaning = |event: &Event| {
        let Event::Key { key, physical_key, pressed: true, modifiers, repeat } = *event else { return None };
        let find =
            |table: &[(Key, Command)], key: Key| table.iter().find(|(of, _)| *of == key).map(|found| found.1);
        let shortcut =
            SHORTCUTS.iter().find(|(wanted, of, _)| *of == key && modifiers.matches_logically(*wanted));
        let is_bare = !is_typing && !modifiers.command && !modifiers.ctrl && !modifiers.alt;
        let command = match shortcut.map(|found| found.2) {
            Some(Command::Undo | Command::Redo) if is_typing => None,
            None if is_bare => find(&BY_PLACE, physical_key.unwrap_or(key))
                .or(find(&WHEN_UNFOCUSED, key).filter(|_| is_free)),
            shortcut => shortcut,
        }?;
        let repeats = matches!(
            command,
            Command::Orbit(_) | Command::Raise(_) | Command::Undo | Command::Redo | Command::StepSpace(_)
        );
        (repeats || !repeat).then_some(command)
    };
    context.input(|input| input.events.iter().filter_map(meaning).collect())
}
