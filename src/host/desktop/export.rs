//! A figure or a handout on its way from the window to a file.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender, TrySendError};

use egui::Context;

use super::files;
use super::jobs::Running;
use crate::app::Edit;
use crate::app::document::file_name;
use crate::gl::{Gl, Image};
use crate::host::offscreen::{Offscreen, Output};

/// Its frames are drawn where the GL context is, one for each of the window's. A job encodes them.
pub struct Export {
    output: Output,
    offscreen: Option<Offscreen>,
    drawn: usize,
    waiting: Option<io::Result<Image>>,
    frames: SyncSender<io::Result<Image>>,
}

impl Export {
    pub fn start(context: &Context, output: impl Into<Output>, path: PathBuf) -> (Self, Running) {
        let (frames, arriving) = mpsc::sync_channel(2);
        let output = output.into();
        let written = output.clone();
        let job = Running::start(context, format!("Writing {}", file_name(&path)), move |progress| {
            let next = |frame: usize| {
                progress.set((frame as f32 + 0.5) / written.frame_count() as f32);
                let image = arriving.recv().ok().filter(|_| !progress.is_cancelled());
                image.unwrap_or_else(|| Err(io::Error::other("it was cancelled")))
            };
            let result = files::write_atomically_with(&path, |out| written.encode(out, next));
            result.map_or_else(Edit::error, |()| Edit::Message(format!("Saved {}", path.display())))
        });
        (Self { output, offscreen: None, drawn: 0, waiting: None, frames }, job)
    }

    /// Returns whether there is more to do.
    pub fn draw_next(&mut self, gl: &Gl) -> bool {
        if self.output.frame_count() == 0 {
            return false;
        }
        let frame = self.waiting.take().unwrap_or_else(|| {
            let offscreen =
                self.offscreen.take().map_or_else(|| Offscreen::new(gl), Ok).map_err(io::Error::other)?;
            self.output.draw(self.offscreen.insert(offscreen), self.drawn)
        });
        match self.frames.try_send(frame) {
            Ok(()) => self.drawn += 1,
            Err(TrySendError::Full(frame)) => self.waiting = Some(frame),
            Err(TrySendError::Disconnected(_)) => return false,
        }
        self.drawn < self.output.frame_count()
    }
}
