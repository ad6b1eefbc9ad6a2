//! Draws pictures, and keeps the latest one of each pane.

use std::sync::Arc;

use super::gl::{Draw, Gl, State, Target, Uniform, VertexArray};
use super::guide_pass::GuidePass;
use super::model_pass::{GpuMesh, ModelPass, Part};
use super::picture::{Finish, Inset, ModelLayer, Picture};
use super::programs::{Programs, Shader};
use crate::document::{Model, Shape};
use crate::pipeline::Mat4;

const SAMPLES: i32 = 4;
/// Above this, multisampling would take gigabytes, and the steps are too fine to see anyway.
const MOST_SMOOTHED_PIXELS: u64 = 4096 * 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    /// Solid surfaces are not multisampled. For a picture in motion on a software rasteriser.
    Draft,
    Smooth,
}

#[derive(Default)]
struct Kept {
    picture: Option<(Arc<Picture>, Quality)>,
    target: Option<Target>,
    multisampled: Option<Target>,
}

pub struct Renderer {
    gl: Gl,
    programs: Programs,
    guides: GuidePass,
    no_vertices: VertexArray,
    axes: GpuMesh,
    mesh: Option<GpuMesh>,
    panes: [Kept; 3],
    /// How many pictures have been drawn, not counting those that were at hand.
    pub pictures_drawn: u64,
}

impl Renderer {
    pub fn new(gl: &Gl) -> Result<Self, String> {
        Ok(Self {
            gl: gl.clone(),
            programs: Programs::new(gl),
            guides: GuidePass::new(gl)?,
            no_vertices: VertexArray::new(gl, &[])?,
            axes: GpuMesh::axes(gl)?,
            mesh: None,
            panes: Default::default(),
            pictures_drawn: 0,
        })
    }

    /// The picture is at hand in at least this quality.
    pub fn has(&self, picture: &Picture, quality: Quality) -> bool {
        let kept = &self.panes[picture.pane as usize].picture;
        kept.as_ref().is_some_and(|(old, had)| *had >= quality && **old == *picture)
    }

    /// The picture's pixels. They are drawn only if they are not at hand.
    pub fn draw(&mut self, picture: &Arc<Picture>, quality: Quality) -> Result<&Target, String> {
        let pane = picture.pane as usize;
        if !self.has(picture, quality) {
            if let Some(inset) = &picture.inset {
                self.draw(&inset.picture, quality)?;
            }
            let mut kept = std::mem::take(&mut self.panes[pane]);
            self.draw_into(&mut kept, picture, quality)?;
            let can_improve = picture.model.finish == Finish::Solid || picture.inset.is_some();
            kept.picture = Some((picture.clone(), if can_improve { quality } else { Quality::Smooth }));
            self.panes[pane] = kept;
            self.pictures_drawn += 1;
        }
        self.panes[pane].target.as_ref().ok_or_else(|| "the picture was not drawn".to_owned())
    }

    fn draw_into(&mut self, kept: &mut Kept, picture: &Picture, quality: Quality) -> Result<(), String> {
        let layer = &picture.model;
        let size = picture.size;
        let is_multisampled = quality == Quality::Smooth
            && layer.finish == Finish::Solid
            && u64::from(size[0]) * u64::from(size[1]) <= MOST_SMOOTHED_PIXELS;
        let depth_buffer = Some(layer.depth.buffer);
        let plain = Target::reuse(&mut kept.target, &self.gl, size, depth_buffer, 0)?;
        let target = if is_multisampled {
            Target::reuse(&mut kept.multisampled, &self.gl, size, depth_buffer, SAMPLES)?
        } else {
            plain
        };
        target.clear(target.whole(), picture.background.floats());
        let written = layer.is_flat_ink().then(|| layer.around_axes()).flatten().unwrap_or(target.whole());
        target.clear_depth(if layer.depth.reversed { 0.0 } else { 1.0 }, written);

        let held = self.mesh.take().filter(|mesh| mesh.holds(&layer.model));
        let mesh = &*self.mesh.insert(held.map_or_else(|| GpuMesh::of(&self.gl, &layer.model), Ok)?);
        let no_vertices = &self.no_vertices;
        if layer.has_axes {
            let model = Model { shape: Shape::Triangle, ..Model::default() };
            let axes = ModelLayer { model, world_from_object: Mat4::identity(), ink: None, ..layer.clone() };
            ModelPass { layer: &axes, mesh: &self.axes, no_vertices }.draw(&mut self.programs, Part::Kept)?;
        }
        let model = ModelPass { layer, mesh, no_vertices };
        for part in [Part::Kept, Part::Insides, Part::CutOff] {
            model.draw(&mut self.programs, part)?;
        }
        self.guides.draw(&mut self.programs, picture, false)?;
        if let Some(inset) = &picture.inset {
            self.draw_inset(inset, target, quality)?;
        }
        if is_multisampled {
            target.blit(plain, plain.whole(), None);
            plain.bind();
        }
        self.guides.draw(&mut self.programs, picture, true)
    }

    fn draw_inset(&mut self, inset: &Inset, onto: &Target, quality: Quality) -> Result<(), String> {
        let Some(source) = &self.panes[inset.picture.pane as usize].target else { return Ok(()) };
        let uniforms = [
            ("corners", Uniform::Vectors(inset.corners.to_vec())),
            ("viewport", Uniform::Floats(source.in_texture(inset.picture.model.viewport).to_vec())),
            ("opacity", Uniform::Floats(inset.opacity.to_vec())),
            ("picture", Uniform::Picture(source)),
        ];
        let state = State {
            viewport: onto.whole(),
            depth_test: Some(glow::LEQUAL),
            writes_depth: false,
            blends: true,
            only_faces: None,
            uses_clip_distance: false,
        };
        let draw = Draw {
            mode: glow::TRIANGLE_STRIP,
            vertices: &self.no_vertices,
            indices: None,
            count: 4,
            instances: 1,
        };
        let has_thin_lines = inset.picture.model.finish != Finish::Solid;
        let samples = match quality {
            Quality::Smooth => "SAMPLES 3",
            Quality::Draft if has_thin_lines => "SAMPLES 2",
            Quality::Draft => "SAMPLES 1",
        };
        self.programs.get(Shader::Inset, &[(samples, true)])?.draw(&state, &uniforms, &draw);
        Ok(())
    }

    /// See [`ModelPass::capture`].
    #[cfg(test)]
    pub fn capture(&mut self, picture: &Arc<Picture>) -> Vec<[crate::pipeline::Vec4; 3]> {
        self.draw(picture, Quality::Draft).unwrap().bind();
        let pass = ModelPass {
            layer: &picture.model,
            mesh: self.mesh.as_ref().unwrap(),
            no_vertices: &self.no_vertices,
        };
        pass.capture(&mut self.programs)
    }
}
