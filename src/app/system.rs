//! What the host has found out about the system, where the interface has to say so.

use crate::pipeline::DepthBuffer;

/// A page can neither quit nor run a program.
pub const IS_BROWSER: bool = cfg!(target_family = "wasm");

#[derive(Clone, Debug, Default, PartialEq)]
pub struct System {
    /// The OpenGL driver's name and version.
    pub driver: String,
    /// The depth buffers that come with more bits than were asked for, each with the bits given.
    pub widened_depth: Vec<(DepthBuffer, u32)>,
    /// The window is not told of a file that is dropped on it, as on Wayland.
    pub ignores_drops: bool,
    /// In a browser, the page's own address, which links lead to.
    pub page_address: Option<String>,
}

impl System {
    /// The end of a sentence that invites the user's code.
    pub fn way_to_open_a_file(&self) -> &'static str {
        if self.ignores_drops { "open its file from the File menu" } else { "drop its file on the window" }
    }

    /// What to say where the driver lacks this depth buffer.
    pub fn depth_note(&self, buffer: DepthBuffer) -> Option<String> {
        let (_, bits) = self.widened_depth.iter().find(|(widened, _)| *widened == buffer)?;
        Some(format!("This driver gives {bits} bits, so depths are rounded to those asked for."))
    }
}
