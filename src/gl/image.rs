//! Pixels that were read back, and the files they go into.

use std::io::{self, Write};

/// Red, green and blue, from the upper left.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub size: [u32; 2],
    pub pixels: Vec<[u8; 3]>,
}

impl Image {
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.size[0], self.size[1]);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Balanced);
        let failure = |error: png::EncodingError| match error {
            png::EncodingError::IoError(error) => error,
            other => io::Error::other(other),
        };
        let mut writer = encoder.write_header().map_err(failure)?;
        writer.write_image_data(self.pixels.as_flattened()).map_err(failure)?;
        writer.finish().map_err(failure)
    }
}

/// A GIF that loops for ever. Every slide program plays one.
pub struct Animation<W: Write> {
    encoder: gif::Encoder<W>,
}

impl<W: Write> Animation<W> {
    pub fn new(out: W, size: [u32; 2]) -> io::Result<Self> {
        let mut encoder = gif::Encoder::new(out, size[0] as u16, size[1] as u16, &[]).map_err(gif_failure)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(gif_failure)?;
        Ok(Self { encoder })
    }

    pub fn add(&mut self, image: &Image, centiseconds: u16) -> io::Result<()> {
        const SAMPLE_EVERY: i32 = 8;
        let [width, height] = image.size.map(|side| side as u16);
        let mut frame = gif::Frame::from_rgb_speed(width, height, image.pixels.as_flattened(), SAMPLE_EVERY);
        frame.delay = centiseconds;
        self.encoder.write_frame(&frame).map_err(gif_failure)
    }

    pub fn finish(self) -> io::Result<()> {
        self.into_inner().map(drop)
    }

    /// Ends the file, and gives back what it was written to.
    pub fn into_inner(self) -> io::Result<W> {
        self.encoder.into_inner().map_err(gif_failure)
    }
}

fn gif_failure(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
