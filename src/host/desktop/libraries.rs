//! The system libraries that are loaded while running. Some of the crates that load them panic when
//! one is missing, so they are looked for first, and a missing one is named with its package.
#![allow(unsafe_code)]
#![cfg(not(any(target_os = "windows", target_os = "macos")))]

use super::error::DesktopError;

/// Each library with its package in Debian and Ubuntu.
type Libraries = &'static [(&'static str, &'static str)];

pub const HEADLESS: Libraries = &[("libEGL.so.1", "libegl1")];

const X11: Libraries = &[
    ("libX11.so.6", "libx11-6"),
    ("libX11-xcb.so.1", "libx11-xcb1"),
    ("libXcursor.so.1", "libxcursor1"),
    ("libXi.so.6", "libxi6"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
];

const WAYLAND: Libraries = &[
    ("libwayland-client.so.0", "libwayland-client0"),
    ("libwayland-egl.so.1", "libwayland-egl1"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
    ("libEGL.so.1", "libegl1"),
];

/// Checks for a display server, and for the libraries of the one that winit will choose.
pub fn check_for_window() -> Result<(), DesktopError> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    match (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET"), is_set("DISPLAY")) {
        (true, _) => check(WAYLAND),
        (_, true) => check(X11),
        _ => Err(DesktopError::NoDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set")),
    }
}

pub fn check(libraries: Libraries) -> Result<(), DesktopError> {
    // SAFETY: these are the system's own libraries, which are about to be loaded anyway. They stay loaded.
    let is_missing = |name: &str| unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_err();
    let (names, packages): (Vec<&str>, Vec<&str>) =
        libraries.iter().copied().filter(|(name, _)| is_missing(name)).unzip();
    if names.is_empty() { Ok(()) } else { Err(DesktopError::MissingLibraries { names, packages }) }
}
