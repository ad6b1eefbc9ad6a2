//! Everything that needs the system: windows, contexts, files, dialogs, the clock and background work.

#[cfg(target_family = "wasm")]
pub mod browser;
#[cfg(not(target_family = "wasm"))]
pub mod desktop;
pub mod offscreen;
mod screen;

use crate::app::Purpose;

/// The `format` of stored settings and progress, and of unsaved work.
const RECORDS_FORMAT: u32 = 1;
const DRAFT_FORMAT: u32 = 2;

/// The name to suggest, if a file is to be written.
fn suggested_name(purpose: &Purpose) -> Option<&'static str> {
    match purpose {
        Purpose::Open => None,
        Purpose::SaveScene => Some("scene.toml"),
        Purpose::SaveLesson => Some("lesson.toml"),
        Purpose::Figure(figure) => Some(if figure.is_animated() { "figure.gif" } else { "figure.png" }),
        Purpose::Page(page) => Some(page.file_name),
    }
}
