use glow::HasContext;

use super::{DataTexture, Draw, DrawState, Gl, GlError, Target};
use crate::pipeline::{Mat4, Vec4};

const GLSL_ES: &str = "#version 300 es\nprecision highp float;\nprecision highp int;\n\
                       precision highp sampler2D;\nprecision highp usampler2D;\n";

pub struct Program {
    gl: Gl,
    name: glow::Program,
}

/// A uniform's value. Doubles are rounded to floats here and nowhere sooner.
pub enum Uniform<'a> {
    /// A `float`, `vec2`, `vec3` or `vec4`.
    Floats(Vec<f64>),
    Vectors(Vec<Vec4>),
    Matrix(Mat4),
    Data(&'a DataTexture),
    Picture(&'a Target),
}

impl Program {
    /// Each stage is the concatenation of its parts, after `#version` and a `#define` for each of `defines`.
    pub fn new(gl: &Gl, defines: &[&str], vertex: &[&str], fragment: &str) -> Result<Self, GlError> {
        let version = if gl.context.version().is_embedded { GLSL_ES } else { "#version 330 core\n" };
        let header: String = defines.iter().map(|name| format!("#define {name}\n")).collect();
        let program = Self { gl: gl.clone(), name: unsafe { gl.context.create_program()? } };
        for (stage, text) in
            [(glow::VERTEX_SHADER, vertex.concat()), (glow::FRAGMENT_SHADER, fragment.to_owned())]
        {
            unsafe {
                let shader = gl.context.create_shader(stage)?;
                gl.context.shader_source(shader, &format!("{version}{header}{text}"));
                gl.context.compile_shader(shader);
                gl.context.attach_shader(program.name, shader);
                let has_failed = !gl.context.get_shader_compile_status(shader);
                let log = has_failed.then(|| gl.context.get_shader_info_log(shader));
                // It lives on until the program is deleted, but in WebGL its name does not.
                gl.context.delete_shader(shader);
                if let Some(log) = log {
                    return Err(GlError::Compile(log));
                }
            }
        }
        program.link()?;
        Ok(program)
    }

    fn link(&self) -> Result<(), GlError> {
        unsafe {
            self.gl.context.link_program(self.name);
            if self.gl.context.get_program_link_status(self.name) {
                return Ok(());
            }
            Err(GlError::Link(self.gl.context.get_program_info_log(self.name)))
        }
    }

    /// Draws into the bound target. A uniform that this variant of the program lacks is passed over.
    pub fn draw(&self, state: &DrawState, uniforms: &[(&str, Uniform)], draw: &Draw) {
        state.apply(&self.gl);
        self.set(uniforms);
        draw.issue(&self.gl);
    }

    fn set(&self, uniforms: &[(&str, Uniform)]) {
        let gl = &self.gl.context;
        let floats = |values: &[f64]| values.iter().map(|value| *value as f32).collect::<Vec<f32>>();
        let mut next_unit = 0;
        unsafe { gl.use_program(Some(self.name)) };
        for (name, value) in uniforms {
            let Some(location) = (unsafe { gl.get_uniform_location(self.name, name) }) else { continue };
            let at = Some(&location);
            let mut bind = |texture: glow::Texture| unsafe {
                gl.active_texture(glow::TEXTURE0 + next_unit);
                gl.bind_texture(glow::TEXTURE_2D, Some(texture));
                gl.uniform_1_i32(at, next_unit as i32);
                next_unit += 1;
            };
            unsafe {
                match value {
                    Uniform::Floats(values) => match values.len() {
                        1 => gl.uniform_1_f32_slice(at, &floats(values)),
                        2 => gl.uniform_2_f32_slice(at, &floats(values)),
                        3 => gl.uniform_3_f32_slice(at, &floats(values)),
                        _ => gl.uniform_4_f32_slice(at, &floats(values)),
                    },
                    Uniform::Vectors(vectors) => {
                        let entries: Vec<f64> = vectors.iter().flatten().copied().collect();
                        gl.uniform_4_f32_slice(at, &floats(&entries));
                    }
                    Uniform::Matrix(matrix) => {
                        gl.uniform_matrix_4_f32_slice(at, false, &floats(matrix.as_slice()))
                    }
                    Uniform::Data(texture) => bind(texture.name),
                    Uniform::Picture(target) => bind(target.texture),
                }
            }
        }
        unsafe { gl.active_texture(glow::TEXTURE0) };
    }

    /// What the vertex shader writes to some `vec4` outputs, for each point drawn, by transform feedback.
    #[cfg(test)]
    pub fn capture(&self, outputs: &[&str], uniforms: &[(&str, Uniform)], draw: &Draw) -> Vec<[f32; 4]> {
        let gl = &self.gl.context;
        let mut values = vec![[0f32; 4]; outputs.len() * draw.count * draw.instances];
        let buffer = super::Buffer::new(&self.gl, glow::ARRAY_BUFFER, &values).unwrap();
        unsafe {
            gl.transform_feedback_varyings(self.name, outputs, glow::INTERLEAVED_ATTRIBS);
            self.link().unwrap();
            self.set(uniforms);
            gl.bind_buffer_base(glow::TRANSFORM_FEEDBACK_BUFFER, 0, Some(buffer.name));
            gl.begin_transform_feedback(glow::POINTS);
            draw.issue(&self.gl);
            gl.end_transform_feedback();
            gl.get_buffer_sub_data(glow::TRANSFORM_FEEDBACK_BUFFER, 0, bytemuck::cast_slice_mut(&mut values));
        }
        values
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        unsafe { self.gl.context.delete_program(self.name) }
    }
}
