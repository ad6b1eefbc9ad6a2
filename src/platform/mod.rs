//! The operating system's part: the window, the event loop, and OpenGL with or without a window.

mod context;
mod headless;
mod icon;
mod libraries;
mod window;

#[cfg(feature = "bench")]
pub use context::GlWindowParts;
pub use headless::Headless;
pub use window::run;
