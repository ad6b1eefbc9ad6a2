//! The shader programs. Each variant is compiled when it is first needed.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::objects::{Gl, GlError, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shader {
    Object,
    Wire,
    Guide,
    Edge,
    NearPlane,
    Exposure,
}

pub struct Shaders {
    gl: Gl,
    compiled: HashMap<(Shader, Vec<&'static str>), Result<Program, GlError>>,
}

impl Shaders {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), compiled: HashMap::new() }
    }

    /// The shader with those of the `#define`s that are switched on.
    pub fn get(&mut self, shader: Shader, switches: &[(&'static str, bool)]) -> Result<&Program, GlError> {
        macro_rules! text {
            ($file:literal) => {
                include_str!(concat!("../../shaders/", $file))
            };
        }
        let defines: Vec<&str> = switches.iter().filter(|(_, is_on)| *is_on).map(|(name, _)| *name).collect();
        let compiled = match self.compiled.entry((shader, defines.clone())) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let (vertex, fragment): (&[&str], &str) = match shader {
                    Shader::Object => {
                        (&[text!("instances.glsl"), text!("object.vert")], text!("object.frag"))
                    }
                    Shader::Wire => (&[text!("instances.glsl"), text!("wire.vert")], text!("wire.frag")),
                    Shader::Exposure => (&[text!("near_plane.vert")], text!("exposure.frag")),
                    Shader::Edge => (&[text!("edge.vert")], text!("edge.frag")),
                    Shader::Guide => (&[text!("guide.vert")], text!("guide.frag")),
                    Shader::NearPlane => (&[text!("near_plane.vert")], text!("near_plane.frag")),
                };
                place.insert(Program::new(&self.gl, &defines, vertex, fragment))
            }
        };
        compiled.as_ref().map_err(GlError::clone)
    }
}
