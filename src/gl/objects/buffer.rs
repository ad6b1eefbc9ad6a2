use glow::{HasContext, TEXTURE_2D};

use super::{Gl, GlError};

pub struct Buffer {
    gl: Gl,
    pub(super) name: glow::Buffer,
    /// `glow::ARRAY_BUFFER` or `glow::ELEMENT_ARRAY_BUFFER`. WebGL 2 lets no buffer be both.
    target: u32,
}

impl Buffer {
    pub fn new<T: bytemuck::Pod>(gl: &Gl, target: u32, data: &[T]) -> Result<Self, GlError> {
        let buffer = Self { gl: gl.clone(), name: unsafe { gl.context.create_buffer()? }, target };
        buffer.fill(data, glow::STATIC_DRAW);
        Ok(buffer)
    }

    pub fn fill<T: bytemuck::Pod>(&self, data: &[T], usage: u32) {
        unsafe {
            self.gl.context.bind_buffer(self.target, Some(self.name));
            self.gl.context.buffer_data_u8_slice(self.target, bytemuck::cast_slice(data), usage);
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        unsafe { self.gl.context.delete_buffer(self.name) }
    }
}

pub struct VertexArray {
    gl: Gl,
    pub(super) name: glow::VertexArray,
}

impl VertexArray {
    /// Every attribute is a `vec4`. Each buffer interleaves the given number of them, and their
    /// locations count up from 0.
    pub fn new(gl: &Gl, buffers: &[(&Buffer, i32)]) -> Result<Self, GlError> {
        const VEC4_BYTES: i32 = 16;
        let array = Self { gl: gl.clone(), name: unsafe { gl.context.create_vertex_array()? } };
        let attributes =
            buffers.iter().flat_map(|(buffer, count)| (0..*count).map(move |at| (buffer, count, at)));
        for (location, (buffer, count, at)) in (0..).zip(attributes) {
            unsafe {
                gl.context.bind_vertex_array(Some(array.name));
                gl.context.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.name));
                gl.context.enable_vertex_attrib_array(location);
                let stride = count * VEC4_BYTES;
                gl.context.vertex_attrib_pointer_f32(
                    location,
                    4,
                    glow::FLOAT,
                    false,
                    stride,
                    at * VEC4_BYTES,
                );
            }
        }
        Ok(array)
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        unsafe { self.gl.context.delete_vertex_array(self.name) }
    }
}

/// An array that a shader reads by index. WebGL 2 has no buffer textures, so it is stored in rows.
pub struct DataTexture {
    gl: Gl,
    pub(super) name: glow::Texture,
}

impl DataTexture {
    /// As in `wire.vert`.
    const ROW_LENGTH: usize = 4096;

    /// `formats` are the internal format, the format and the type of a texel.
    pub fn new<T: bytemuck::Pod>(gl: &Gl, mut texels: Vec<T>, formats: [u32; 3]) -> Result<Self, GlError> {
        let width = texels.len().clamp(1, Self::ROW_LENGTH);
        let height = texels.len().div_ceil(width);
        texels.resize(width * height, T::zeroed());
        let data = glow::PixelUnpackData::Slice(Some(bytemuck::cast_slice(&texels)));
        let [internal, format, kind] = formats;
        unsafe {
            let texture = Self { gl: gl.clone(), name: gl.context.create_texture()? };
            gl.context.bind_texture(TEXTURE_2D, Some(texture.name));
            gl.context.tex_image_2d(
                TEXTURE_2D,
                0,
                internal as i32,
                width as i32,
                height as i32,
                0,
                format,
                kind,
                data,
            );
            for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                gl.context.tex_parameter_i32(TEXTURE_2D, filter, glow::NEAREST as i32);
            }
            Ok(texture)
        }
    }
}

impl Drop for DataTexture {
    fn drop(&mut self) {
        unsafe { self.gl.context.delete_texture(self.name) }
    }
}
