use std::cell::Cell;

use glow::HasContext;

use super::{Gl, Pixels};
use crate::pipeline::DepthBuffer;
use crate::render::Image;

const FRAMEBUFFER_FLIP_Y_MESA: u32 = 0x8BBB;

/// A framebuffer of gamma-encoded RGBA8, with or without a depth buffer.
///
/// On Mesa's software rasteriser it is stored as the window is: blue first, and the top row first.
/// A blit to the window is then a plain copy, which takes a twentieth of the time.
pub struct Target {
    gl: Gl,
    framebuffer: glow::Framebuffer,
    pub(super) colour: glow::Texture,
    depth: glow::Renderbuffer,
    pub size: [u32; 2],
    depth_buffer: Option<DepthBuffer>,
    samples: i32,
    /// What the depths were last cleared to, and the only part that may hold anything else.
    written_depth: Cell<Option<(f64, Pixels)>>,
}

impl Target {
    /// Keeps the target in `slot` if it is already of this kind, and otherwise makes one.
    pub fn reuse<'a>(
        slot: &'a mut Option<Self>,
        gl: &Gl,
        size: [u32; 2],
        depth_buffer: Option<DepthBuffer>,
        samples: i32,
    ) -> Result<&'a Self, String> {
        let kept = slot
            .take()
            .filter(|old| (old.size, old.depth_buffer, old.samples) == (size, depth_buffer, samples));
        Ok(slot.insert(kept.map_or_else(|| Self::new(gl, size, depth_buffer, samples), Ok)?))
    }

    /// `samples` is 0 for a plain target.
    pub fn new(
        gl: &Gl,
        size: [u32; 2],
        depth_buffer: Option<DepthBuffer>,
        samples: i32,
    ) -> Result<Self, String> {
        let [width, height] = size.map(|side| side as i32);
        let largest = unsafe { gl.context.get_parameter_i32(glow::MAX_RENDERBUFFER_SIZE) };
        if width.max(height) > largest {
            return Err(format!("this OpenGL driver draws at most {largest} pixels a side"));
        }
        let context = &gl.context;
        unsafe {
            let framebuffer = context.create_framebuffer()?;
            let colour = context.create_texture()?;
            let depth = context.create_renderbuffer()?;
            let target = Self {
                gl: gl.clone(),
                framebuffer,
                colour,
                depth,
                size,
                depth_buffer,
                samples,
                written_depth: Cell::default(),
            };
            let kind = if samples > 0 { glow::TEXTURE_2D_MULTISAMPLE } else { glow::TEXTURE_2D };

            context.bind_texture(kind, Some(colour));
            if samples > 0 {
                context.tex_image_2d_multisample(kind, samples, glow::RGBA8 as i32, width, height, true);
            } else {
                // Mesa takes the order of the bytes as a hint, but only for a format without a size.
                let (format, order) = match gl.framebuffer_parameter {
                    Some(_) => (glow::RGBA as i32, glow::BGRA),
                    None => (glow::RGBA8 as i32, glow::RGBA),
                };
                let none = glow::PixelUnpackData::Slice(None);
                context.tex_image_2d(kind, 0, format, width, height, 0, order, glow::UNSIGNED_BYTE, none);
                context.tex_parameter_i32(kind, glow::TEXTURE_MIN_FILTER, glow::LINEAR as i32);
                context.tex_parameter_i32(kind, glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE as i32);
                context.tex_parameter_i32(kind, glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE as i32);
            }
            target.bind();
            if let Some(set) = gl.framebuffer_parameter {
                set(glow::FRAMEBUFFER, FRAMEBUFFER_FLIP_Y_MESA, 1);
            }
            context.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, kind, Some(colour), 0);
            if let Some(buffer) = depth_buffer {
                let format = match buffer {
                    DepthBuffer::Fixed16 => glow::DEPTH_COMPONENT16,
                    DepthBuffer::Fixed24 => glow::DEPTH_COMPONENT24,
                    DepthBuffer::Float32 => glow::DEPTH_COMPONENT32F,
                };
                context.bind_renderbuffer(glow::RENDERBUFFER, Some(depth));
                context.renderbuffer_storage_multisample(glow::RENDERBUFFER, samples, format, width, height);
                let place = glow::DEPTH_ATTACHMENT;
                let kind = glow::RENDERBUFFER;
                context.framebuffer_renderbuffer(glow::FRAMEBUFFER, place, kind, Some(depth));
            }
            if context.check_framebuffer_status(glow::FRAMEBUFFER) != glow::FRAMEBUFFER_COMPLETE {
                return Err(format!("OpenGL has no room for a picture of {width} × {height} pixels"));
            }
            Ok(target)
        }
    }

    pub fn whole(&self) -> Pixels {
        [0, 0, self.size[0] as i32, self.size[1] as i32]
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
        unsafe { self.gl.context.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer)) }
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
            self.gl.context.clear_depth_f64(depth);
            self.gl.context.clear(glow::DEPTH_BUFFER_BIT);
        }
    }

    /// Copies the whole picture onto a rectangle of another target, but only inside `within`.
    pub fn blit(&self, onto: &Self, place: Pixels, within: Option<Pixels>) {
        blit(self, Some(onto.framebuffer), place, within);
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
        self.bind();
        unsafe {
            self.gl.context.read_pixels(
                x,
                y,
                width,
                height,
                format,
                kind,
                glow::PixelPackData::Slice(Some(bytes)),
            )
        }
    }
}

impl Drop for Target {
    fn drop(&mut self) {
        unsafe {
            self.gl.context.delete_framebuffer(self.framebuffer);
            self.gl.context.delete_texture(self.colour);
            self.gl.context.delete_renderbuffer(self.depth);
        }
    }
}

/// Copies a finished frame to the window's own framebuffer.
pub fn blit_to_window(frame: &Target) {
    blit(frame, None, frame.whole(), None);
}

fn blit(
    from: &Target,
    onto: Option<glow::Framebuffer>,
    [x, y, width, height]: Pixels,
    within: Option<Pixels>,
) {
    let gl = &from.gl.context;
    let [_, _, right, top] = from.whole();
    scissor(&from.gl, within);
    unsafe {
        gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(from.framebuffer));
        gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, onto);
        gl.blit_framebuffer(
            0,
            0,
            right,
            top,
            x,
            y,
            x + width,
            y + height,
            glow::COLOR_BUFFER_BIT,
            glow::NEAREST,
        );
    }
}

fn scissor(gl: &Gl, part: Option<Pixels>) {
    gl.switch(glow::SCISSOR_TEST, part.is_some());
    if let Some([x, y, width, height]) = part {
        unsafe { gl.context.scissor(x, y, width, height) }
    }
}
