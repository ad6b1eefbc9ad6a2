//! Draws one frame of the window: egui's shapes, with the views' pictures among them.

use egui::emath::GuiRounding;
use egui::epaint::{ClippedShape, ImageDelta, TextureAtlas};
use egui::{Context, FullOutput, Pos2, Rect, TextureId, vec2};

use super::canary::Canary;
use super::damage;
use super::limits::Limits;
use super::objects::{Gl, GlError, Target};
use super::renderer::{Quality, Renderer};
use super::repaint::Repaint;
use crate::views::Colour;

pub struct Compositor {
    gl: Gl,
    renderer: Renderer,
    painter: egui_glow::Painter,
    /// It is kept from one frame to the next, and only what has changed is painted over.
    target: Option<Target>,
    /// What the target holds.
    previous: Option<(Vec<ClippedShape>, Setup)>,
    canary: Canary,
    has_font_atlas: bool,
    /// The places of the pictures that the last frame could not draw.
    pub failed_views: Vec<(Rect, GlError)>,
}

/// A frame's scale, background and size.
type Setup = (f32, Colour, [u32; 2]);

impl Compositor {
    /// Enough for the type of the largest figure. egui makes its atlas this wide.
    pub const LARGEST_ATLAS: usize = 4096;

    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        let painter = egui_glow::Painter::new(gl.context.clone(), "", None, false)
            .map_err(|error| GlError::Driver(error.to_string()))?;
        Ok(Self {
            gl: gl.clone(),
            renderer: Renderer::new(gl)?,
            painter,
            target: None,
            previous: None,
            canary: Canary::new(gl)?,
            has_font_atlas: false,
            failed_views: Vec::new(),
        })
    }

    pub fn limits(&self) -> &Limits {
        &self.renderer.limits
    }

    /// The last frame, even if a part of it failed.
    pub fn frame(&self) -> Option<&Target> {
        self.target.as_ref()
    }

    pub fn largest_texture(&self) -> usize {
        self.painter.max_texture_side().min(Self::LARGEST_ATLAS)
    }

    pub fn pictures_drawn(&self) -> u64 {
        self.renderer.pictures_drawn
    }

    /// A picture in the frame is only a draft.
    pub fn has_draft(&self) -> bool {
        let mut pictures = self
            .previous
            .iter()
            .flat_map(|(shapes, _)| shapes)
            .filter_map(|shape| damage::picture_of(&shape.shape));
        pictures.any(|picture| {
            self.renderer.has(&picture, Quality::Quick) && !self.renderer.has(&picture, Quality::Smooth)
        })
    }

    /// Takes the shapes and the textures out of `output`, and returns the finished frame.
    /// A picture that fails is an error, but the rest of the [`Self::frame`] is still drawn.
    pub fn compose(
        &mut self,
        context: &Context,
        output: &mut FullOutput,
        size: [u32; 2],
        background: Colour,
        quality: Quality,
    ) -> Result<&Target, GlError> {
        if !self.canary.is_alive() {
            *self = Self::new(&self.gl)?;
        }
        if !std::mem::replace(&mut self.has_font_atlas, true) {
            // egui sends only what is new, and may have sent the rest to a context that is lost.
            let atlas =
                ImageDelta::full(context.fonts(|fonts| fonts.image()), TextureAtlas::texture_options());
            self.painter.set_texture(TextureId::default(), &atlas);
        }
        for (id, deltas) in output.textures_delta.set.drain() {
            deltas.iter().for_each(|delta| self.painter.set_texture(id, delta));
            // Discs come from the atlas too, so with a new one the same shapes may look different.
            self.previous.take_if(|_| deltas.iter().any(ImageDelta::is_whole));
        }
        let shapes = std::mem::take(&mut output.shapes);
        let scale = output.pixels_per_point;
        let whole = Rect::from_min_size(Pos2::ZERO, vec2(size[0] as f32, size[1] as f32) / scale);
        let setup = (scale, background, size);
        let mut changed = match self.previous.take() {
            Some((before, earlier)) if earlier == setup => damage::changes(&before, &shapes, scale),
            _ => vec![whole],
        };
        let is_stale = |shape: &&ClippedShape| {
            damage::picture_of(&shape.shape).is_some_and(|p| !self.renderer.has(&p, quality))
        };
        changed.extend(shapes.iter().filter(is_stale).map(|shape| damage::extent(shape, scale)));

        let resized = Target::reuse(self.target.take(), &self.gl, size, None, 0)?;
        let target = &*self.target.insert(resized);
        let regions =
            damage::regions(changed.iter().map(|rect| rect.round_to_pixels(scale).intersect(whole)));
        let Self { painter, renderer, .. } = self;
        self.failed_views =
            Repaint { context, painter, renderer, target, regions, scale, background }.run(&shapes, quality);
        output.textures_delta.free.drain().for_each(|id| self.painter.free_texture(id));
        self.previous = Some((shapes, setup));
        self.gl.check()?;
        self.failed_views.first().map_or(Ok(target), |(_, error)| Err(error.clone()))
    }
}

impl Drop for Compositor {
    fn drop(&mut self) {
        self.painter.destroy();
    }
}
