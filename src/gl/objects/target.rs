use std::cell::Cell;

use glow::{DEPTH_ATTACHMENT, FRAMEBUFFER, HasContext, RENDERBUFFER, TEXTURE_2D};

use super::{Gl, GlError};
use crate::gl::image::Image;
use crate::pipeline::DepthBuffer;
use crate::views::picture::Pixels;

const FRAMEBUFFER_FLIP_Y_MESA: u32 = 0x8BBB;

/// A framebuffer of gamma-encoded RGBA8, with or without a depth buffer.
///
/// On Mesa's software rasteriser it is stored as the window is: blue first, and the top row first.
/// A blit to the window is then a plain copy, which takes a twentieth of the time.
pub struct Target {
    gl: Gl,
    framebuffer: glow::Framebuffer,
    /// The colours of a plain target.
    pub(super) texture: glow::Texture,
    /// The colours of a multisampled target, and the depths.
    renderbuffers: [glow::Renderbuffer; 2],
    pub size: [u32; 2],
    depth_buffer: Option<DepthBuffer>,
    samples: i32,
    /// What the depths were last cleared to, and the only part that may hold anything else.
    written_depth: Cell<Option<(f64, Pixels)>>,
}

impl Target {
    /// The old target if it is already of this kind, and otherwise a new one.
    /// `samples` is 0 for a plain target.
    pub fn reuse(
        old: Option<Self>,
        gl: &Gl,
        size: [u32; 2],
        depth_buffer: Option<DepthBuffer>,
        samples: i32,
    ) -> Result<Self, GlError> {
        if let Some(same) =
            old.filter(|old| (old.size, old.depth_buffer, old.samples) == (size, depth_buffer, samples))
        {
            return Ok(same);
        }

        let [width, height] = size.map(|side| side as i32);
        let largest = unsafe { gl.context.get_parameter_i32(glow::MAX_RENDERBUFFER_SIZE) };
        if width.max(height) > largest {
            return Err(GlError::TooLarge(largest));
        }
        let context = &gl.context;
        unsafe {
            let target = Self {
                gl: gl.clone(),
                framebuffer: context.create_framebuffer()?,
                texture: context.create_texture()?,
                renderbuffers: [context.create_renderbuffer()?, context.create_renderbuffer()?],
                size,
                depth_buffer,
                samples,
                written_depth: Cell::default(),
            };
            target.bind();
            if let Some(set) = gl.framebuffer_parameter {
                set(FRAMEBUFFER, FRAMEBUFFER_FLIP_Y_MESA, 1);
            }
            let attach = |index: usize, format: u32, attachment: u32| {
                let name = Some(target.renderbuffers[index]);
                context.bind_renderbuffer(RENDERBUFFER, name);
                context.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, width, height);
                context.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, name);
            };
            if samples > 0 {
                attach(0, glow::RGBA8, glow::COLOR_ATTACHMENT0);
            } else {
                target.attach_texture();
            }
            match depth_buffer {
                Some(DepthBuffer::Fixed16) => attach(1, glow::DEPTH_COMPONENT16, DEPTH_ATTACHMENT),
                Some(DepthBuffer::Fixed24) => attach(1, glow::DEPTH_COMPONENT24, DEPTH_ATTACHMENT),
                Some(DepthBuffer::Float32) => attach(1, glow::DEPTH_COMPONENT32F, DEPTH_ATTACHMENT),
                None => {}
            }
            let is_complete = context.check_framebuffer_status(FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE;
            if is_complete { Ok(target) } else { Err(GlError::NoRoom(width, height)) }
        }
    }

    fn attach_texture(&self) {
        let gl = &self.gl.context;
        let [_, _, width, height] = self.whole();
        // Mesa takes the order of the bytes as a hint, but only for a format without a size.
        let (format, order) = match self.gl.framebuffer_parameter {
            Some(_) => (glow::RGBA as i32, glow::BGRA),
            None => (glow::RGBA8 as i32, glow::RGBA),
        };
        let none = glow::PixelUnpackData::Slice(None);
        unsafe {
            gl.bind_texture(TEXTURE_2D, Some(self.texture));
            gl.tex_image_2d(TEXTURE_2D, 0, format, width, height, 0, order, glow::UNSIGNED_BYTE, none);
            gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
            gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
            gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
            gl.framebuffer_texture_2d(
                FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                TEXTURE_2D,
                Some(self.texture),
                0,
            );
        }
    }

    pub fn whole(&self) -> Pixels {
        [0, 0, self.size[0] as i32, self.size[1] as i32]
    }

    /// The bits of depth that the driver gave, which may be more than were asked for.
    pub fn depth_bits(&self) -> u32 {
        let gl = &self.gl.context;
        unsafe {
            gl.bind_renderbuffer(RENDERBUFFER, Some(self.renderbuffers[1]));
            gl.get_renderbuffer_parameter_i32(RENDERBUFFER, glow::RENDERBUFFER_DEPTH_SIZE) as u32
        }
    }

    /// A part of it in texture coordinates: x, y, width, height.
    pub fn in_texture(&self, part: Pixels) -> [f64; 4] {
        let [x, y, width, height] = [0, 1, 2, 3].map(|i| f64::from(part[i]) / f64::from(self.size[i % 2]));
        if self.gl.framebuffer_parameter.is_some() {
            [x, 1.0 - y, width, -height]
        } else {
            [x, y, width, height]
        }
    }

    /// Makes it the target of later draws.
    pub fn bind(&self) {
        unsafe { self.gl.context.bind_framebuffer(FRAMEBUFFER, Some(self.framebuffer)) }
    }

    /// Binds it and clears the colours of a part. This is far cheaper than drawing a rectangle.
    pub fn clear(&self, part: Pixels, [red, green, blue]: [f32; 3]) {
        self.bind();
        scissor(&self.gl, (part != self.whole()).then_some(part));
        unsafe {
            self.gl.context.clear_color(red, green, blue, 1.0);
            self.gl.context.clear(glow::COLOR_BUFFER_BIT);
        }
    }

    /// Binds it and clears the depths. `will_write` holds all that is written before the next time, which
    /// then need not clear the rest again.
    pub fn clear_depth(&self, depth: f64, will_write: Pixels) {
        let written = self.written_depth.replace(Some((depth, will_write)));
        let part = written.filter(|(cleared_to, _)| *cleared_to == depth).map(|(_, part)| part);
        self.bind();
        scissor(&self.gl, part.filter(|part| *part != self.whole()));
        unsafe {
            self.gl.context.depth_mask(true);
            self.gl.context.clear_depth(depth);
            self.gl.context.clear(glow::DEPTH_BUFFER_BIT);
        }
    }

    /// Copies the whole picture onto a rectangle of another target, but only inside `within`.
    pub fn blit(&self, onto: &Self, place: Pixels, within: Pixels) {
        if place[2..] == self.whole()[2..] {
            // With a scissor, Mesa would draw a rectangle where it can now copy rows.
            let [x, y, width, height] = within;
            self.blit_to([x - place[0], y - place[1], width, height], Some(onto.framebuffer), within, None);
        } else {
            self.blit_to(self.whole(), Some(onto.framebuffer), place, Some(within));
        }
    }

    /// Copies a part onto the same part of a target of the same size.
    pub fn copy(&self, onto: &Self, part: Pixels) {
        self.blit_to(part, Some(onto.framebuffer), part, None);
    }

    /// Copies the whole picture to the window's own framebuffer.
    pub fn blit_to_window(&self) {
        self.blit_to(self.whole(), None, self.whole(), None);
    }

    fn blit_to(
        &self,
        part: Pixels,
        onto: Option<glow::Framebuffer>,
        [x, y, width, height]: Pixels,
        within: Option<Pixels>,
    ) {
        let gl = &self.gl.context;
        let [left, bottom, ..] = part;
        let right = left + part[2];
        let top = bottom + part[3];
        let mask = glow::COLOR_BUFFER_BIT;
        scissor(&self.gl, within);
        unsafe {
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.framebuffer));
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, onto);
            gl.blit_framebuffer(left, bottom, right, top, x, y, x + width, y + height, mask, glow::NEAREST);
        }
    }

    pub fn read(&self) -> Image {
        let [width, height] = self.size;
        let mut rgba = vec![0; width as usize * height as usize * 4];
        self.read_into(glow::RGBA, glow::UNSIGNED_BYTE, &mut rgba);
        // OpenGL's first row is the lowest.
        let rows = rgba.chunks_exact(width as usize * 4).rev();
        Image {
            size: self.size,
            pixels: rows.flat_map(|row| row.chunks_exact(4)).map(|p| [p[0], p[1], p[2]]).collect(),
        }
    }

    /// The depth buffer, lowest row first.
    #[cfg(test)]
    pub fn read_depth(&self) -> Vec<f32> {
        let mut depths = vec![0f32; (self.size[0] * self.size[1]) as usize];
        self.read_into(glow::DEPTH_COMPONENT, glow::FLOAT, bytemuck::cast_slice_mut(&mut depths));
        depths
    }

    fn read_into(&self, format: u32, kind: u32, bytes: &mut [u8]) {
        let [x, y, width, height] = self.whole();
        let data = glow::PixelPackData::Slice(Some(bytes));
        self.bind();
        unsafe { self.gl.context.read_pixels(x, y, width, height, format, kind, data) }
    }
}

impl Drop for Target {
    fn drop(&mut self) {
        unsafe {
            self.gl.context.delete_framebuffer(self.framebuffer);
            self.gl.context.delete_texture(self.texture);
            self.renderbuffers.into_iter().for_each(|name| self.gl.context.delete_renderbuffer(name));
        }
    }
}

fn scissor(gl: &Gl, part: Option<Pixels>) {
    gl.switch(glow::SCISSOR_TEST, part.is_some());
    if let Some([x, y, width, height]) = part {
        unsafe { gl.context.scissor(x, y, width, height) }
    }
}
