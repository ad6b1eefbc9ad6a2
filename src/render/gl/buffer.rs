use glow::HasContext;

use super::Gl;

pub struct Buffer {
    gl: Gl,
    pub(super) name: glow::Buffer,
}

impl Buffer {
    pub fn new<T: bytemuck::Pod>(gl: &Gl, data: &[T]) -> Result<Self, String> {
        let buffer = Self { gl: gl.clone(), name: unsafe { gl.context.create_buffer()? } };
        buffer.fill(data, glow::STATIC_DRAW);
        Ok(buffer)
    }

    pub fn fill<T: bytemuck::Pod>(&self, data: &[T], usage: u32) {
        unsafe {
            self.gl.context.bind_buffer(glow::ARRAY_BUFFER, Some(self.name));
            self.gl.context.buffer_data_u8_slice(glow::ARRAY_BUFFER, bytemuck::cast_slice(data), usage);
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
    pub fn new(gl: &Gl, buffers: &[(&Buffer, i32)]) -> Result<Self, String> {
        const VEC4_BYTES: i32 = 16;
        let array = Self { gl: gl.clone(), name: unsafe { gl.context.create_vertex_array()? } };
        let attributes =
            buffers.iter().flat_map(|(buffer, count)| (0..*count).map(move |at| (buffer, count, at)));
        for (location, (buffer, count, at)) in (0..).zip(attributes) {
            unsafe {
                gl.context.bind_vertex_array(Some(array.name));
                gl.context.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.name));
                gl.context.enable_vertex_attrib_array(location);
                gl.context.vertex_attrib_pointer_f32(
                    location,
                    4,
                    glow::FLOAT,
                    false,
                    count * VEC4_BYTES,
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

/// A buffer that a shader reads by index.
pub struct BufferTexture {
    gl: Gl,
    pub(super) name: glow::Texture,
}

impl BufferTexture {
    pub fn new(gl: &Gl, buffer: &Buffer, format: u32) -> Result<Self, String> {
        unsafe {
            let texture = Self { gl: gl.clone(), name: gl.context.create_texture()? };
            gl.context.bind_texture(glow::TEXTURE_BUFFER, Some(texture.name));
            gl.context.tex_buffer(glow::TEXTURE_BUFFER, format, Some(buffer.name));
            Ok(texture)
        }
    }
}

impl Drop for BufferTexture {
    fn drop(&mut self) {
        unsafe { self.gl.context.delete_texture(self.name) }
    }
}
