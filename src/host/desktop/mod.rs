//! The host for Linux, Windows and macOS. [`window`] has the event loop, and [`Runtime`] does what the app asks.

#[cfg(windows)]
pub mod console;
mod context;
mod error;
mod export;
pub mod files;
mod geometry;
mod headless;
mod icon;
mod jobs;
mod libraries;
mod path_dialog;
pub mod python;
mod rehearsal;
mod runtime;
pub mod store;
mod watcher;
pub mod window;

#[cfg(any(test, feature = "bench"))]
pub use context::Api;
#[cfg(feature = "bench")]
pub use context::GlWindowParts;
pub use headless::Headless;
#[cfg(test)]
pub use runtime::Runtime;
