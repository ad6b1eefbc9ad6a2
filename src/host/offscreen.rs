//! Draws figures with no window around them, and encodes them.

use std::io::{self, Write};

use egui::{Context, Pos2, RawInput, Rect, vec2};

use crate::app::figure::{Content, Figure, Motion};
use crate::gl::image::Animation;
use crate::gl::{Compositor, Gl, GlError, Image, Quality};
use crate::teaching::handouts::{Illustration, Page};
use crate::ui::FigureView;
use crate::ui::widgets::theme;
use crate::views::observer::Observer;
use crate::views::{Palette, Subject};

pub struct Offscreen {
    context: Context,
    compositor: Compositor,
}

impl Offscreen {
    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        let context = Context::default();
        theme::install_fonts(&context);
        Ok(Self { context, compositor: Compositor::new(gl)? })
    }

    /// An error is one of writing the figure, which is how the user meets it.
    pub fn draw(&mut self, figure: &Figure, frame: usize) -> io::Result<Image> {
        let still = figure.still(frame).map_err(io::Error::other)?;
        let FigureView { scale, background, passes, mut content } = FigureView::new(&still);
        let points = vec2(figure.size[0] as f32, figure.size[1] as f32) / scale;
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, points)),
            max_texture_side: Some(self.compositor.largest_texture()),
            ..RawInput::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(scale);
        let mut output = self.context.run_ui(input.clone(), &mut content);
        for _ in 1..passes {
            output.append(self.context.run_ui(input.clone(), &mut content));
        }
        let target =
            self.compositor.compose(&self.context, &mut output, figure.size, background, Quality::Smooth);
        Ok(target.map_err(io::Error::other)?.read())
    }
}

/// A file that is made of drawn frames.
#[derive(Clone)]
pub enum Output {
    Figure(Box<Figure>),
    Page(Page),
}

impl From<Figure> for Output {
    fn from(figure: Figure) -> Self {
        Self::Figure(Box::new(figure))
    }
}

impl From<Page> for Output {
    fn from(page: Page) -> Self {
        Self::Page(page)
    }
}

impl Output {
    pub fn frame_count(&self) -> usize {
        match self {
            Self::Figure(figure) => figure.frame_count(),
            Self::Page(page) => page.illustrations().len(),
        }
    }

    pub fn draw(&self, offscreen: &mut Offscreen, frame: usize) -> io::Result<Image> {
        match self {
            Self::Figure(figure) => offscreen.draw(figure, frame),
            Self::Page(page) => {
                let illustration = page.illustrations().nth(frame).ok_or(io::ErrorKind::NotFound)?;
                offscreen.draw(&on_paper(illustration), 0)
            }
        }
    }

    /// `draw` gives each frame in turn.
    pub fn encode(
        &self,
        out: &mut dyn Write,
        mut draw: impl FnMut(usize) -> io::Result<Image>,
    ) -> io::Result<()> {
        match self {
            Self::Figure(figure) => encode(figure, out, draw),
            Self::Page(page) => page.write(out, |frame| png(&draw(frame)?)),
        }
    }
}

fn on_paper(Illustration { scene, outside, size }: &Illustration) -> Figure {
    let view = outside.unwrap_or_default();
    Figure {
        content: if outside.is_some() { Content::Outside } else { Content::Camera { has_labels: true } },
        scene: scene.clone(),
        size: *size,
        position: view.space.position(),
        observer: Observer::with_settings(&Subject::of(scene), view),
        palette: &Palette::LIGHT,
        motion: Motion::Still,
        // It is printed a few centimetres wide.
        zoom: 1.6,
    }
}

pub fn png(image: &Image) -> io::Result<Vec<u8>> {
    let mut file: Vec<u8> = Vec::new();
    image.write_png(&mut file).map(|()| file)
}

/// Writes a PNG or a GIF. `draw` gives each frame in turn.
pub fn encode(
    figure: &Figure,
    out: &mut dyn Write,
    mut draw: impl FnMut(usize) -> io::Result<Image>,
) -> io::Result<()> {
    if !figure.is_animated() {
        return draw(0)?.write_png(out);
    }
    let mut animation = Animation::new(out, figure.size)?;
    for frame in 0..figure.frame_count() {
        animation.add(&draw(frame)?, figure.centiseconds(frame))?;
    }
    animation.finish()
}
