//! Frustum Lab shows how a 3D point becomes a pixel in OpenGL.
//!
//! This crate is an application. Its stable interface is the command line and the files that it reads
//! and writes; [`run`] is its only public item. `docs/architecture.md` is the map of the modules.

// What only the commands and the desktop use is checked in their build.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod code;
mod document;
mod findings;
mod frame;
mod gl;
mod host;
mod pipeline;
mod support;
mod teaching;
mod ui;
mod views;
mod watch;

#[cfg(test)]
mod tests;

/// Does what the process's arguments ask, and returns its exit status.
#[cfg(not(target_family = "wasm"))]
pub fn run() -> std::process::ExitCode {
    let status = cli::run();
    #[cfg(windows)]
    if status != std::process::ExitCode::SUCCESS {
        host::desktop::console::wait_if_own();
    }
    status
}

/// Starts the app in the page that `web/index.html` makes.
#[cfg(target_family = "wasm")]
pub fn run() -> std::process::ExitCode {
    host::browser::canvas::run();
    std::process::ExitCode::SUCCESS
}
