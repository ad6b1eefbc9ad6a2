//! A figure or a handout on its way to a download. A page has one thread, so it is made a frame at a time.

use std::io;

use crate::gl::Gl;
use crate::gl::image::Animation;
use crate::host::offscreen::{Offscreen, Output, png};
use crate::support::progress::Progress;

pub struct Export {
    pub name: String,
    pub progress: Progress,
    output: Output,
    offscreen: Option<Offscreen>,
    animation: Option<Animation<Vec<u8>>>,
    /// A handout's pictures so far, as PNG.
    pictures: Vec<Vec<u8>>,
    drawn: usize,
}

impl Export {
    pub fn new(output: impl Into<Output>, name: String) -> Self {
        let output = output.into();
        let progress = Progress::default();
        Self { name, progress, output, offscreen: None, animation: None, pictures: Vec::new(), drawn: 0 }
    }

    /// Gives the file after its last frame.
    pub fn draw_next(&mut self, gl: &Gl) -> io::Result<Option<Vec<u8>>> {
        let count = self.output.frame_count();
        if let Output::Page(page) = &self.output
            && self.drawn == count
        {
            let mut file: Vec<u8> = Vec::new();
            page.write(&mut file, |index| Ok(std::mem::take(&mut self.pictures[index])))?;
            return Ok(Some(file));
        }
        let offscreen =
            self.offscreen.take().map_or_else(|| Offscreen::new(gl), Ok).map_err(io::Error::other)?;
        let image = self.output.draw(self.offscreen.insert(offscreen), self.drawn)?;
        match &self.output {
            Output::Page(_) => self.pictures.push(png(&image)?),
            Output::Figure(figure) if !figure.is_animated() => return png(&image).map(Some),
            Output::Figure(figure) => {
                let animation =
                    self.animation.take().map_or_else(|| Animation::new(Vec::new(), figure.size), Ok)?;
                self.animation.insert(animation).add(&image, figure.centiseconds(self.drawn))?;
            }
        }
        self.drawn += 1;
        self.progress.set(self.drawn as f32 / count as f32);
        self.animation.take_if(|_| self.drawn == count).map(Animation::into_inner).transpose()
    }
}
