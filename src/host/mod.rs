//! Everything that needs the system: windows, contexts, files, dialogs, the clock and background work.

pub mod desktop;
pub mod offscreen;
mod screen;
