//! Draws a frame: egui's shapes, with the views' pictures among them.

use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::epaint::ClippedShape;
use egui::{Context, FullOutput, Pos2, Rect, vec2};

use super::damage;
use crate::render::gl::{Gl, Pixels, Target};
use crate::render::{Colour, Picture, Quality, Renderer};

pub struct Compositor {
    gl: Gl,
    renderer: Renderer,
    painter: egui_glow::Painter,
    /// It is kept from one frame to the next, and only what has changed is painted over.
    frame: Option<Target>,
    /// What the frame holds.
    held: Option<(Vec<ClippedShape>, Setting)>,
}

/// A frame's scale, background and size.
type Setting = (f32, Colour, [u32; 2]);

impl Compositor {
    pub fn new(gl: &Gl) -> Result<Self, String> {
        let painter = egui_glow::Painter::new(gl.context.clone(), "", None, false)
            .map_err(|error| error.to_string())?;
        Ok(Self { gl: gl.clone(), renderer: Renderer::new(gl)?, painter, frame: None, held: None })
    }

    pub fn largest_texture(&self) -> usize {
        // Enough for the type of the largest figure. egui makes its atlas this wide.
        self.painter.max_texture_side().min(4096)
    }

    pub fn pictures_drawn(&self) -> u64 {
        self.renderer.pictures_drawn
    }

    /// A picture in the frame is only a draft.
    pub fn has_draft(&self) -> bool {
        let mut pictures = self
            .held
            .iter()
            .flat_map(|(shapes, _)| shapes)
            .filter_map(|shape| damage::picture_of(&shape.shape));
        pictures.any(|picture| {
            self.renderer.has(&picture, Quality::Draft) && !self.renderer.has(&picture, Quality::Smooth)
        })
    }

    /// Takes the shapes and the textures out of `output`, and returns the finished frame.
    pub fn compose(
        &mut self,
        context: &Context,
        output: &mut FullOutput,
        size: [u32; 2],
        background: Colour,
        quality: Quality,
    ) -> Result<&Target, String> {
        for (id, deltas) in output.textures_delta.set.drain() {
            deltas.iter().for_each(|delta| self.painter.set_texture(id, delta));
        }
        let shapes = std::mem::take(&mut output.shapes);
        let scale = output.pixels_per_point;
        let whole = Rect::from_min_size(Pos2::ZERO, vec2(size[0] as f32, size[1] as f32) / scale);
        let setting = (scale, background, size);
        let mut changed = match self.held.take() {
            Some((before, earlier)) if earlier == setting => damage::changes(&before, &shapes, scale),
            _ => vec![whole],
        };
        let is_wanting = |shape: &&ClippedShape| {
            damage::picture_of(&shape.shape).is_some_and(|p| !self.renderer.has(&p, quality))
        };
        changed.extend(shapes.iter().filter(is_wanting).map(|shape| damage::extent(shape, scale)));

        let frame = Target::reuse(&mut self.frame, &self.gl, size, None, 0)?;
        let mut brush = Brush {
            context,
            painter: &mut self.painter,
            renderer: &mut self.renderer,
            frame,
            scale,
            quality,
        };
        for region in damage::regions(changed.iter().map(|rect| rect.round_to_pixels(scale).intersect(whole)))
        {
            brush.repaint(region, &shapes, background)?;
        }
        output.textures_delta.free.drain().for_each(|id| self.painter.free_texture(id));
        self.held = Some((shapes, setting));
        self.gl.check()?;
        Ok(frame)
    }
}

impl Drop for Compositor {
    fn drop(&mut self) {
        self.painter.destroy();
    }
}

struct Brush<'a> {
    context: &'a Context,
    painter: &'a mut egui_glow::Painter,
    renderer: &'a mut Renderer,
    frame: &'a Target,
    scale: f32,
    quality: Quality,
}

impl Brush<'_> {
    fn repaint(&mut self, region: Rect, shapes: &[ClippedShape], background: Colour) -> Result<(), String> {
        let mut touching: Vec<&ClippedShape> =
            shapes.iter().filter(|s| damage::extent(s, self.scale).intersect(region).is_positive()).collect();
        // A picture is opaque, so nothing beneath one that fills the region needs painting.
        let fills = |shape: &&ClippedShape| {
            damage::picture_of(&shape.shape).is_some()
                && damage::extent(shape, self.scale).expand(0.01).contains_rect(region)
        };
        match touching.iter().rposition(fills) {
            Some(hidden) => drop(touching.drain(..hidden)),
            None => self.frame.clear(self.pixels(region), background.floats()),
        }
        let mut run: Vec<ClippedShape> = Vec::new();
        for shape in touching {
            match damage::picture_of(&shape.shape) {
                Some(picture) => {
                    self.paint(std::mem::take(&mut run), region);
                    self.blit(
                        &picture,
                        shape.shape.visual_bounding_rect(),
                        shape.clip_rect.intersect(region),
                    )?;
                }
                None => run.push(shape.clone()),
            }
        }
        self.paint(run, region);
        Ok(())
    }

    fn paint(&mut self, shapes: Vec<ClippedShape>, region: Rect) {
        if shapes.is_empty() {
            return;
        }
        // Given the region sooner, egui would drop a shape that reaches it only with its smoothed rim.
        let mut meshes = self.context.tessellate(shapes, self.scale);
        meshes.iter_mut().for_each(|mesh| mesh.clip_rect = mesh.clip_rect.intersect(region));
        meshes.retain(|mesh| mesh.clip_rect.is_positive());
        self.frame.bind();
        self.painter.paint_primitives(self.frame.size, self.scale, &meshes);
    }

    fn blit(&mut self, picture: &Arc<Picture>, place: Rect, within: Rect) -> Result<(), String> {
        let is_whole = within.expand(0.01).contains_rect(place);
        let place = self.pixels(place);
        let within = (!is_whole).then(|| self.pixels(within));
        self.renderer.draw(picture, self.quality)?.blit(self.frame, place, within);
        Ok(())
    }

    fn pixels(&self, rect: Rect) -> Pixels {
        let [left, top, right, bottom] =
            [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(|at| (at * self.scale).round() as i32);
        [left, self.frame.size[1] as i32 - bottom, (right - left).max(0), (bottom - top).max(0)]
    }
}
