//! Asks for a path: with the system's dialog, or where that does not appear, with a text field.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use egui::{Context, Key, TextEdit, Ui};
use winit::window::Window;

use super::files;
use crate::app::{FileEdit, Job, Purpose};
use crate::host::suggested_name;
use crate::ui::modal;
use crate::ui::widgets::Text;
use crate::ui::widgets::theme::BODY;
use crate::views::Palette;

/// On Linux, a missing dialog service answers just as Cancel does, only sooner than this.
const QUICKEST_PERSON: Duration = Duration::from_millis(700);

#[derive(Default)]
pub struct PathDialog {
    open: Option<(Purpose, Kind)>,
    /// The system's dialog is not tried at all, as in tests.
    pub lacks_system_dialog: bool,
    /// The system's dialog has been seen to work.
    has_appeared: bool,
    /// What every dialog of the system's starts from.
    template: rfd::FileDialog,
    /// Where it starts: the folder of the last file that was read or written.
    pub folder: Option<PathBuf>,
}

enum Kind {
    System(Receiver<Option<PathBuf>>, Instant),
    Typed(String),
}

fn title(purpose: &Purpose) -> &'static str {
    match purpose {
        Purpose::Open => "Open a scene, a lesson, source code or an OBJ model",
        Purpose::SaveScene => "Save the scene",
        Purpose::SaveLesson => "Save the lesson",
        Purpose::Figure(_) => "Save the figure",
        Purpose::Page(_) => "Save the page",
    }
}

/// The path with the usual ending, if it has none and that would replace no file.
fn complete(purpose: &Purpose, path: PathBuf) -> PathBuf {
    let ending = suggested_name(purpose)
        .and_then(|name| Path::new(name).extension())
        .filter(|_| path.extension().is_none());
    ending.map(|ending| path.with_extension(ending)).filter(|fuller| !fuller.exists()).unwrap_or(path)
}

/// Windows and macOS always have a dialog. Linux has one for sure where zenity is installed.
fn is_sure_to_appear() -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    cfg!(any(windows, target_os = "macos"))
        || std::env::split_paths(&folders).any(|folder| folder.join("zenity").is_file())
}

impl PathDialog {
    /// Keeps the system's dialogs above this window, which must outlive them.
    pub fn set_parent(&mut self, window: &Window) {
        self.template = rfd::FileDialog::new().set_parent(window);
    }

    /// The system's dialog cannot be closed from here, so a second one is not opened over it.
    pub fn ask(&mut self, context: &Context, purpose: Purpose) {
        if self.open.is_some() {
            return;
        }
        let (sender, answer) = mpsc::channel();
        if !self.lacks_system_dialog {
            let dialog = self.template.clone().set_title(title(&purpose));
            let dialog = self.folder.iter().fold(dialog, rfd::FileDialog::set_directory);
            let name = suggested_name(&purpose);
            let context = context.clone();
            std::thread::spawn(move || {
                let path = if let Some(name) = name {
                    dialog.set_file_name(name).save_file()
                } else {
                    dialog.pick_file()
                };
                sender.send(path).ok();
                context.request_repaint();
            });
        }
        self.open = Some((purpose, Kind::System(answer, Instant::now())));
    }

    /// What the status line shows while the system's dialog is open.
    pub fn job(&self) -> Option<Job> {
        let what = "Waiting for the file dialog".to_owned();
        let is_waiting = matches!(self.open, Some((_, Kind::System(..))));
        is_waiting.then(|| Job { what, progress: Default::default(), cancel_label: "Type a path instead" })
    }

    pub fn switch_to_typing(&mut self) {
        if let Some((purpose, kind)) = &mut self.open {
            let folder = self.folder.clone().or_else(|| std::env::current_dir().ok()).unwrap_or_default();
            *kind = Kind::Typed(
                folder.join(suggested_name(purpose).unwrap_or_default()).to_string_lossy().into_owned(),
            );
        }
    }

    /// Call it in every frame. It gives the answer once there is one.
    pub fn show(&mut self, context: &Context, palette: &Palette) -> Option<FileEdit> {
        let mut path = None;
        let is_closed = match self.open.as_mut()? {
            (purpose, Kind::Typed(text)) => {
                modal(context, palette, title(purpose), |ui| form(ui, palette, purpose, text, &mut path))
            }
            (purpose, Kind::System(answer, since)) => match answer.try_recv() {
                Err(TryRecvError::Empty) => false,
                Ok(chosen)
                    if chosen.is_some()
                        || since.elapsed() >= QUICKEST_PERSON
                        || self.has_appeared
                        || is_sure_to_appear() =>
                {
                    self.has_appeared = true;
                    path = chosen.map(|chosen| complete(purpose, chosen));
                    true
                }
                _ => {
                    self.switch_to_typing();
                    return self.show(context, palette);
                }
            },
        };
        let (purpose, _) = self.open.take_if(|_| is_closed)?;
        context.request_repaint();
        Some(FileEdit::Chosen(purpose, files::absolute(&path?)))
    }

    pub fn remember_folder_of(&mut self, path: &Path) {
        self.folder = path
            .parent()
            .filter(|folder| folder.is_dir() && !path.is_dir())
            .map(Path::to_owned)
            .or(self.folder.take());
    }
}

/// Returns whether it is to close.
fn form(
    ui: &mut Ui,
    palette: &Palette,
    purpose: &Purpose,
    text: &mut String,
    chosen: &mut Option<PathBuf>,
) -> bool {
    let why = "Type the path. If no file dialog appears on Linux, installing xdg-desktop-portal-gtk or zenity brings one.";
    Text::regular(BODY, palette.weak).paragraph(ui, why);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY)).accessible_name("Path");
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
        field.request_focus();
    }
    let typed = text.trim().trim_matches('"');
    let in_home = typed.strip_prefix("~/").zip(dirs::home_dir()).map(|(rest, home)| home.join(rest));
    let path = complete(purpose, in_home.unwrap_or_else(|| typed.into()));
    let verb = match suggested_name(purpose) {
        None => "Open",
        Some(_) if path.exists() => "Replace the file",
        Some(_) => "Save",
    };
    let [is_chosen, is_cancelled] =
        ui.horizontal(|ui| [verb, "Cancel"].map(|name| ui.button(name).clicked())).inner;
    // Enter alone never replaces a file.
    *chosen =
        ((is_chosen || is_entered && !verb.starts_with("Replace")) && !typed.is_empty()).then_some(path);
    chosen.is_some() || is_cancelled
}
