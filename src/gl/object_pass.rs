//! Draws one object: one instanced call, however many cubes there are.

use super::gpu_mesh::GpuMesh;
use super::objects::{Draw, DrawState, GlError, Uniform, VertexArray};
use super::shaders::{Shader, Shaders};
use crate::frame::instance_offset;
use crate::frame::mesh::Colouring;
use crate::pipeline::clipping::half_spaces;
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::spaces::MIN_SHOWN_W;
use crate::pipeline::{Mat4, Plane, Vec3, Vec4, inverse_or_identity, point};
use crate::views::picture::{Layer, Picture, Shading};

/// Which part of the object a draw is for. Edges, and the camera view, need only the first.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Kept,
    /// The inner sides of the cubes that the camera's volume cuts open.
    Insides,
    /// The surfaces that the volume cuts off.
    CutOff,
}

pub struct ObjectPass<'a> {
    pub picture: &'a Picture,
    pub layer: &'a Layer,
    pub mesh: &'a GpuMesh,
    /// For shaders that fetch their own vertices.
    pub no_vertices: &'a VertexArray,
    /// Set where the depth buffer is finer than the one that was asked for.
    pub depth_step: Option<f64>,
}

impl ObjectPass<'_> {
    pub fn draw(&self, shaders: &mut Shaders, part: Part) -> Result<(), GlError> {
        let layer = self.layer;
        let mesh = self.mesh;
        let is_solid = layer.shading == Shading::Solid;
        let is_wire = matches!(layer.shading, Shading::Wire(_));
        let is_chequered = is_solid && matches!(mesh.source.colouring, Colouring::Chequered(_));
        let is_needed = match part {
            Part::Kept => true,
            Part::Insides => is_solid && !self.is_all_kept() && self.only_faces(part).is_some(),
            Part::CutOff => is_solid && !self.is_all_kept(),
        };
        if !is_needed {
            return Ok(());
        }
        let program = shaders.get(
            if is_wire { Shader::Wire } else { Shader::Object },
            &[
                ("OUTSIDE", layer.cutaway.is_some()),
                ("LIT", is_solid && !is_chequered),
                ("CHEQUERED", is_chequered),
                ("ONE_COLOUR", layer.colour.is_some() && !is_wire),
                ("OWN_DEPTH", is_solid && self.picture.depth.is_zero_to_one()),
                ("ROUND_DEPTH", self.depth_step.is_some() && layer.cutaway.is_none()),
                ("SHOW_DEPTH", self.picture.shows_depth),
            ],
        )?;
        let blends = is_wire || part == Part::CutOff || !is_solid && layer.cutaway.is_some();
        let state = DrawState {
            viewport: self.picture.viewport,
            depth_test: Some(if self.picture.depth.reversed { glow::GREATER } else { glow::LESS }),
            writes_depth: !blends && layer.writes_depth,
            blends,
            adds: false,
            only_faces: self.only_faces(part).filter(|_| is_solid),
        };
        let edges = mesh.source.edges.len() * mesh.batch;
        let triangles = mesh.source.triangles.len() * mesh.batch;
        let (mode, vertices, indices, count) = match layer.shading {
            Shading::Solid | Shading::Filled => {
                (glow::TRIANGLES, &mesh.vertices, Some(&mesh.triangles), 3 * triangles)
            }
            Shading::Hairline => (glow::LINES, &mesh.vertices, Some(&mesh.edges), 2 * edges),
            Shading::Wire(_) => (glow::TRIANGLES, self.no_vertices, None, 6 * edges),
        };
        let instances = (layer.object.instance_count() as usize).div_ceil(mesh.batch);
        let mut uniforms = self.uniforms(part, blends);
        if is_wire {
            let textures = mesh.wire_data()?.iter().map(Uniform::Data);
            uniforms.extend(["positions", "paints", "edges"].into_iter().zip(textures));
        }
        program.draw(&state, &uniforms, &Draw { mode, vertices, indices, count, instances });
        Ok(())
    }

    fn clip_from_object(&self) -> Mat4 {
        self.picture.clip_from_view * self.picture.view_from_world * self.layer.object.world_from_object
    }

    fn box_is_within(&self, half_spaces: &[Vec4]) -> bool {
        let corners = self.layer.object.bounds().corners().map(point);
        half_spaces.iter().all(|half_space| corners.iter().all(|corner| half_space.dot(corner) > 0.0))
    }

    /// Where, in object space, the outside view's morph leaves w large enough.
    fn shown_half_space(&self) -> Vec4 {
        (self.picture.view_from_world * self.layer.object.world_from_object).row(3).transpose()
            - Vec4::w() * MIN_SHOWN_W
    }

    fn is_all_kept(&self) -> bool {
        self.layer.cutaway.is_none_or(|cutaway| self.box_is_within(&cutaway.volume))
    }

    /// The student's program culls nothing. But the back of a cube shows only where a plane has cut
    /// its front away, so otherwise half the triangles can be spared.
    fn only_faces(&self, part: Part) -> Option<u32> {
        let layer = self.layer;
        let is_cubes = layer.object.mesh.is_cube;
        let near = self.clip_from_object().transpose() * Plane::Near.limit(&self.picture.depth).half_space();
        // The outside view's morph cuts cubes open too, where w grows small.
        let is_whole = self.box_is_within(&[near])
            && (layer.cutaway.is_none() || self.box_is_within(&[self.shown_half_space()]));
        let [near_z, far_z] = self.picture.depth.ndc_z();
        let handedness =
            self.clip_from_object().determinant() * self.picture.depth.ndc_top() * (far_z - near_z);
        (is_cubes && handedness.is_normal() && (is_whole || part == Part::CutOff))
            .then_some(if (handedness < 0.0) != (part == Part::Insides) { glow::CCW } else { glow::CW })
    }

    /// M, V and P with the mesh's middle as the origin of each space between them, which keeps large
    /// coordinates out of f32. Their product is unchanged. The camera's own view space needs no such help.
    fn centred_matrices(&self) -> [Mat4; 3] {
        let world_from_mesh =
            self.layer.object.world_from_object * translate(self.mesh.source.bounds.centre());
        let middle = world_from_mesh.column(3).xyz();
        let view = self.picture.view_from_world * translate(middle);
        let is_affine_outside = self.layer.cutaway.is_some() && view.row(3) == Vec4::w().transpose();
        let shown = if is_affine_outside { view.column(3).xyz() } else { Vec3::zeros() };
        [
            translate(-middle) * world_from_mesh,
            translate(-shown) * view,
            self.picture.clip_from_view * translate(shown),
        ]
    }

    fn uniforms(&self, part: Part, is_back_to_front: bool) -> Vec<(&'static str, Uniform<'_>)> {
        let layer = self.layer;
        let mesh = self.mesh;
        let depth = self.picture.depth;
        let [model, view, projection] = self.centred_matrices();
        let floats = |values: &[f64]| Uniform::Floats(values.to_vec());
        let in_mesh = |half_spaces: &[Vec4]| {
            let object_from_mesh = translate(mesh.source.bounds.centre());
            let moved = half_spaces.iter().map(|half_space| object_from_mesh.transpose() * half_space);
            let scaled = moved.map(|half_space| half_space / half_space.amax().max(f64::MIN_POSITIVE));
            Uniform::Vectors(scaled.collect())
        };
        let gl_clip_from_object =
            inverse_or_identity(&self.picture.depth.clip_from_gl_clip()) * self.clip_from_object();
        // Opaque cubes go front to back, so that hidden fragments fail the depth test early.
        let backwards = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|step| {
            let goes_deeper = (gl_clip_from_object * instance_offset(step).push(0.0)).z > 0.0;
            f64::from(u8::from(goes_deeper == is_back_to_front))
        });
        let tint = layer.colour.map_or(Vec4::w() * layer.brightness, |colour| {
            Vec3::from(colour.floats().map(f64::from)).push(0.0)
        });
        let towards_light = Vec3::new(0.28, 0.8, 0.53) * if self.picture.is_mirrored { -1.0 } else { 1.0 };
        let mut uniforms = vec![
            ("model", Uniform::Matrix(model)),
            ("view", Uniform::Matrix(view)),
            ("projection", Uniform::Matrix(projection)),
            ("instances", floats(&layer.object.instances.map(f64::from))),
            ("backwards", floats(&backwards)),
            ("batch", floats(&[mesh.batch as f64])),
            ("ndc_y_and_z", floats(&[depth.ndc_top(), depth.is_zero_to_one().into()])),
            ("depth_step", floats(&[self.depth_step.unwrap_or_default()])),
            ("tint", floats(tint.as_slice())),
            ("towards_light", floats(towards_light.as_slice())),
        ];
        if let Some(cutaway) = layer.cutaway {
            let faint = f64::from(cutaway.colour.opacity);
            let (opacity, wanted) = match (layer.shading, part) {
                (Shading::Solid, Part::Kept) => ([0.0, 1.0], [1.0, 1.0, 0.0]),
                (Shading::Solid, Part::Insides) => ([0.0, 1.0], [0.0, 1.0, 0.0]),
                (Shading::Solid, Part::CutOff) => ([faint, 0.0], [0.0, 1.0, 1.0]),
                _ => ([faint * 1.5, 1.0], [1.0; 3]),
            };
            uniforms.extend([
                ("volume", in_mesh(&cutaway.volume)),
                ("smallest_w", floats(&[MIN_SHOWN_W])),
                ("opacity", floats(&opacity)),
                ("wanted", floats(&wanted)),
                ("half_size", floats((mesh.source.bounds.size() / 2.0).as_slice())),
                ("cut_off_colour", floats(&cutaway.colour.floats().map(f64::from))),
            ]);
        }
        if let Shading::Wire(width) = layer.shading {
            // The viewport cuts the quads at its sides; these planes only keep the numbers small.
            let mut drawable = half_spaces(&(scale(Vec3::new(0.9, 0.9, 1.0)) * gl_clip_from_object)).to_vec();
            drawable.push(self.shown_half_space());
            let [_, _, viewport_width, viewport_height] = self.picture.viewport.map(f64::from);
            uniforms.extend([
                ("drawable", in_mesh(&drawable)),
                ("half_viewport", floats(&[viewport_width / 2.0, viewport_height / 2.0])),
                ("half_width", floats(&[width / 2.0])),
            ]);
        }
        uniforms
    }

    /// The world, view and clip coordinates that the GPU computes for each vertex of the first instance.
    #[cfg(test)]
    pub fn capture(&self, shaders: &mut Shaders) -> Vec<[Vec4; 3]> {
        let program = shaders.get(Shader::Object, &[("OUTSIDE", self.layer.cutaway.is_some())]).unwrap();
        let count = self.mesh.source.positions.len() * self.mesh.batch;
        let draw = Draw::arrays(glow::POINTS, &self.mesh.vertices, count);
        let values =
            program.capture(&["in_world", "in_view", "in_clip"], &self.uniforms(Part::Kept, false), &draw);
        let middle =
            (self.layer.object.world_from_object * point(self.mesh.source.bounds.centre())).xyz().push(0.0);
        let shown =
            self.picture.view_from_world * (middle + Vec4::w()) - self.centred_matrices()[1].column(3);
        let wide = |value: [f32; 4]| Vec4::from(value.map(f64::from));
        values.chunks(3).map(|v| [wide(v[0]) + middle, wide(v[1]) + shown, wide(v[2])]).collect()
    }
}
