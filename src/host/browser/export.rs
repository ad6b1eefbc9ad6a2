//! A figure on its way to a download. A page has one thread, so an animation is made a frame at a time.

use std::io;

use crate::app::figure::Figure;
use crate::gl::Gl;
use crate::gl::image::Animation;
use crate::host::offscreen::Offscreen;
use crate::support::progress::Progress;

pub struct Export {
    pub name: String,
    pub progress: Progress,
    figure: Figure,
    offscreen: Option<Offscreen>,
    animation: Option<Animation<Vec<u8>>>,
    drawn: usize,
}

impl Export {
    pub fn new(figure: Figure, name: String) -> Self {
        Self { name, progress: Progress::default(), figure, offscreen: None, animation: None, drawn: 0 }
    }

    /// Gives the file after its last frame.
    pub fn draw_next(&mut self, gl: &Gl) -> io::Result<Option<Vec<u8>>> {
        let figure = &self.figure;
        let offscreen =
            self.offscreen.take().map_or_else(|| Offscreen::new(gl), Ok).map_err(io::Error::other)?;
        let image = self.offscreen.insert(offscreen).draw(figure, self.drawn)?;
        if !figure.is_animated() {
            let mut file: Vec<u8> = Vec::new();
            return image.write_png(&mut file).map(|()| Some(file));
        }
        let animation = self.animation.take().map_or_else(|| Animation::new(Vec::new(), figure.size), Ok)?;
        self.animation.insert(animation).add(&image, figure.centiseconds(self.drawn))?;
        self.drawn += 1;
        self.progress.set(self.drawn as f32 / figure.frame_count() as f32);
        self.animation.take_if(|_| self.drawn == figure.frame_count()).map(Animation::into_inner).transpose()
    }
}
