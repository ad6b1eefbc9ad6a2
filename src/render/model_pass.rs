//! Draws the model: one instanced call, however many cubes there are.

use std::sync::Arc;

use super::gl::{Buffer, BufferTexture, Draw, Gl, State, Uniform, VertexArray};
use super::picture::{Finish, ModelLayer};
use super::programs::{Programs, Shader};
use crate::document::mesh::Paint;
use crate::document::{Mesh, Model, Shape};
use crate::pipeline::clipping::half_spaces;
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::spaces::SMALLEST_SHOWN_W;
use crate::pipeline::{Mat4, Plane, Vec3, Vec4, point};

/// Copies of the cube in one instance. Software rasterisers pay dearly for each instance, and GPUs
/// leave most of their lanes idle on a mesh of eight vertices.
const CUBES_IN_A_BATCH: usize = 25;

/// A mesh on the GPU. Its positions are relative to the middle of its box, so that a model far from
/// the origin keeps its detail in f32.
pub struct GpuMesh {
    source: Arc<Mesh>,
    batch: usize,
    vertices: VertexArray,
    triangles: Buffer,
    edges: Buffer,
    /// The positions, the paints and the edges, for `wire.vert`.
    textures: [BufferTexture; 3],
    _attributes: [Buffer; 2],
}

impl GpuMesh {
    pub fn holds(&self, model: &Model) -> bool {
        Arc::ptr_eq(&self.source, model.mesh())
    }

    pub fn of(gl: &Gl, model: &Model) -> Result<Self, String> {
        Self::new(gl, model.mesh(), model.built_in() == Some(Shape::CubeArray))
    }

    /// The lab's axes: red, green and blue, of length 1.
    pub fn axes(gl: &Gl) -> Result<Self, String> {
        let tips = [0, 0, 1, 1, 2, 2].map(|axis| Vec3::ith(axis, 1.0));
        let mut builder = crate::document::mesh::Builder::default();
        builder.positions = (0..6).map(|vertex| tips[vertex] * (vertex % 2) as f64).collect();
        [[0, 1], [2, 3], [4, 5]].iter().for_each(|line| builder.outline(line));
        let colours = Paint::Colours(tips.map(|tip| tip.cast::<f32>().into()).to_vec());
        Self::new(gl, &Arc::new(builder.finish(colours)), false)
    }

    fn new(gl: &Gl, mesh: &Arc<Mesh>, is_array: bool) -> Result<Self, String> {
        let batch = if is_array { CUBES_IN_A_BATCH } else { 1 };
        let centre = mesh.bounds.centre();
        let size = mesh.bounds.size();
        let each_vertex =
            || (0..batch).flat_map(|copy| (0..mesh.positions.len()).map(move |vertex| (copy, vertex)));
        let position = |(copy, vertex): (usize, usize)| {
            (mesh.positions[vertex] - centre).push(copy as f64).cast().into()
        };
        let paint = |(_, vertex): (usize, usize)| match &mesh.paint {
            Paint::ByPlace if is_array => [0.0, 0.0, 0.0, 2.0],
            Paint::ByPlace => {
                let from_corner = mesh.positions[vertex] - mesh.bounds.min;
                from_corner
                    .zip_map(&size, |at, side| if side > 0.0 { at / side } else { 1.0 })
                    .push(1.0)
                    .cast()
                    .into()
            }
            Paint::Colours(values) | Paint::Chequered(values) => {
                [values[vertex][0], values[vertex][1], values[vertex][2], 0.0]
            }
        };
        let batched = |indices: &[u32]| {
            let firsts = (0..batch).map(|copy| (copy * mesh.positions.len()) as u32);
            Buffer::new(
                gl,
                &firsts.flat_map(|first| indices.iter().map(move |i| first + i)).collect::<Vec<u32>>(),
            )
        };
        let positions = Buffer::new(gl, &each_vertex().map(position).collect::<Vec<[f32; 4]>>())?;
        let paints = Buffer::new(gl, &each_vertex().map(paint).collect::<Vec<[f32; 4]>>())?;
        let edges = batched(mesh.edges.as_flattened())?;
        Ok(Self {
            source: mesh.clone(),
            batch,
            vertices: VertexArray::new(gl, &[(&positions, 1), (&paints, 1)])?,
            triangles: batched(mesh.triangles.as_flattened())?,
            textures: [
                BufferTexture::new(gl, &positions, glow::RGBA32F)?,
                BufferTexture::new(gl, &paints, glow::RGBA32F)?,
                BufferTexture::new(gl, &edges, glow::RG32UI)?,
            ],
            edges,
            _attributes: [positions, paints],
        })
    }
}

/// Which of the model a draw is for. Edges, and the camera view, need only the first.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Kept,
    /// The inner sides of the cubes that the camera's volume cuts open.
    Insides,
    /// The surfaces that the volume cuts off.
    CutOff,
}

pub struct ModelPass<'a> {
    pub layer: &'a ModelLayer,
    pub mesh: &'a GpuMesh,
    /// For shaders that fetch their own vertices.
    pub no_vertices: &'a VertexArray,
}

impl ModelPass<'_> {
    pub fn draw(&self, programs: &mut Programs, part: Part) -> Result<(), String> {
        let layer = self.layer;
        let mesh = self.mesh;
        let is_solid = layer.finish == Finish::Solid;
        let is_wire = matches!(layer.finish, Finish::Wire(_));
        let is_chequered = is_solid && matches!(mesh.source.paint, Paint::Chequered(_));
        let is_needed = match part {
            Part::Kept => true,
            Part::Insides => is_solid && !self.is_all_kept() && self.only_faces(part).is_some(),
            Part::CutOff => is_solid && !self.is_all_kept(),
        };
        if !is_needed {
            return Ok(());
        }
        let program = programs.get(
            if is_wire { Shader::Wire } else { Shader::Model },
            &[
                ("OUTSIDE", layer.ghost.is_some()),
                ("LIT", is_solid && !is_chequered),
                ("CHEQUERED", is_chequered),
                ("ONE_COLOUR", layer.ink.is_some() && !is_wire),
                ("OWN_DEPTH", is_solid && layer.depth.is_zero_to_one()),
                ("SHOW_DEPTH", layer.shows_depth),
            ],
        )?;
        let blends = is_wire || part == Part::CutOff || !is_solid && layer.ghost.is_some();
        let state = State {
            viewport: layer.viewport,
            depth_test: Some(if layer.depth.reversed { glow::GREATER } else { glow::LESS }),
            writes_depth: !blends && !layer.is_flat_ink(),
            blends,
            only_faces: self.only_faces(part).filter(|_| is_solid),
            uses_clip_distance: layer.ghost.is_some() && !is_wire,
        };
        let edges = mesh.source.edges.len() * mesh.batch;
        let triangles = mesh.source.triangles.len() * mesh.batch;
        let (mode, vertices, indices, count) = match layer.finish {
            Finish::Solid => (glow::TRIANGLES, &mesh.vertices, Some(&mesh.triangles), 3 * triangles),
            Finish::Hairline => (glow::LINES, &mesh.vertices, Some(&mesh.edges), 2 * edges),
            Finish::Wire(_) => (glow::TRIANGLES, self.no_vertices, None, 6 * edges),
        };
        let instances = (layer.model.copy_count() as usize).div_ceil(mesh.batch);
        program.draw(
            &state,
            &self.uniforms(part, blends),
            &Draw { mode, vertices, indices, count, instances },
        );
        Ok(())
    }

    fn clip_from_object(&self) -> Mat4 {
        self.layer.clip_from_view * self.layer.view_from_world * self.layer.world_from_object
    }

    fn box_is_within(&self, half_spaces: &[Vec4]) -> bool {
        let corners = self.layer.model.bounds().corners().map(point);
        half_spaces.iter().all(|half_space| corners.iter().all(|corner| half_space.dot(corner) > 0.0))
    }

    /// Where, in object space, the outside view's warp leaves w large enough.
    fn shown_half_space(&self) -> Vec4 {
        (self.layer.view_from_world * self.layer.world_from_object).row(3).transpose()
            - Vec4::w() * SMALLEST_SHOWN_W
    }

    fn is_all_kept(&self) -> bool {
        self.layer.ghost.is_none_or(|ghost| self.box_is_within(&ghost.volume))
    }

    /// The student's program culls nothing. But the back of a cube shows only where a plane has cut
    /// its front away, so otherwise half the triangles can be spared.
    fn only_faces(&self, part: Part) -> Option<u32> {
        let layer = self.layer;
        let is_cubes = matches!(layer.model.built_in(), Some(Shape::Cube | Shape::CubeArray));
        let near = self.clip_from_object().transpose() * Plane::Near.limit(&layer.depth).half_space();
        // The outside view's warp cuts cubes open too, where w grows small.
        let is_whole = self.box_is_within(&[near])
            && (layer.ghost.is_none() || self.box_is_within(&[self.shown_half_space()]));
        let [near_z, far_z] = layer.depth.ndc_z();
        let handedness = self.clip_from_object().determinant() * layer.depth.ndc_top() * (far_z - near_z);
        (is_cubes && handedness.is_normal() && (is_whole || part == Part::CutOff))
            .then_some(if (handedness < 0.0) != (part == Part::Insides) { glow::CCW } else { glow::CW })
    }

    /// M and V with the model's middle as the origin of both object and world, which keeps large
    /// coordinates out of f32. Their product is unchanged.
    pub fn centred_matrices(&self) -> (Mat4, Mat4) {
        let world_from_mesh = self.layer.world_from_object * translate(self.mesh.source.bounds.centre());
        let middle = world_from_mesh.column(3).xyz();
        (translate(-middle) * world_from_mesh, self.layer.view_from_world * translate(middle))
    }

    pub fn uniforms(&self, part: Part, is_back_to_front: bool) -> Vec<(&'static str, Uniform<'_>)> {
        let layer = self.layer;
        let mesh = self.mesh;
        let (model, view) = self.centred_matrices();
        let floats = |values: &[f64]| Uniform::Floats(values.to_vec());
        let in_mesh = |half_spaces: &[Vec4]| {
            let object_from_mesh = translate(mesh.source.bounds.centre());
            let moved = half_spaces.iter().map(|half_space| object_from_mesh.transpose() * half_space);
            Uniform::Vectors(
                moved.map(|half_space| half_space / half_space.amax().max(f64::MIN_POSITIVE)).collect(),
            )
        };
        let gl_clip_from_object =
            layer.depth.clip_from_gl_clip().try_inverse().unwrap_or_else(Mat4::identity)
                * self.clip_from_object();
        // Opaque cubes go front to back, so that hidden fragments fail the depth test early.
        let backwards = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|step| {
            let goes_deeper = (gl_clip_from_object * Model::copy_offset(step).push(0.0)).z > 0.0;
            f64::from(u8::from(goes_deeper == is_back_to_front))
        });
        let tint = layer
            .ink
            .map_or(Vec4::w() * layer.brightness, |ink| Vec3::from(ink.floats().map(f64::from)).push(0.0));
        let towards_light = Vec3::new(0.28, 0.8, 0.53) * if layer.is_mirrored { -1.0 } else { 1.0 };
        let mut uniforms = vec![
            ("model", Uniform::Matrix(model)),
            ("view", Uniform::Matrix(view)),
            ("projection", Uniform::Matrix(layer.clip_from_view)),
            ("copies", floats(&layer.model.copies().map(f64::from))),
            ("backwards", floats(&backwards)),
            ("batch", floats(&[mesh.batch as f64])),
            (
                "ndc_y_and_z",
                floats(&[layer.depth.ndc_top(), f64::from(u8::from(layer.depth.is_zero_to_one()))]),
            ),
            ("tint", floats(tint.as_slice())),
            ("towards_light", floats(towards_light.as_slice())),
        ];
        if let Some(ghost) = layer.ghost {
            let faint = f64::from(ghost.colour.opacity);
            let (opacity, wanted) = match (layer.finish, part) {
                (Finish::Solid, Part::Kept) => ([0.0, 1.0], [1.0, 1.0, 0.0]),
                (Finish::Solid, Part::Insides) => ([0.0, 1.0], [0.0, 1.0, 0.0]),
                (Finish::Solid, Part::CutOff) => ([faint, 0.0], [0.0, 1.0, 1.0]),
                _ => ([faint * 1.5, 1.0], [1.0; 3]),
            };
            uniforms.extend([
                ("volume", in_mesh(&ghost.volume)),
                ("smallest_w", floats(&[SMALLEST_SHOWN_W])),
                ("opacity", floats(&opacity)),
                ("wanted", floats(&wanted)),
                ("half_size", floats((mesh.source.bounds.size() / 2.0).as_slice())),
                ("ghost", floats(&ghost.colour.floats().map(f64::from))),
            ]);
        }
        if let Finish::Wire(width) = layer.finish {
            // The viewport cuts the quads at its sides; these planes only keep the numbers small.
            let mut drawable = half_spaces(&(scale(Vec3::new(0.9, 0.9, 1.0)) * gl_clip_from_object)).to_vec();
            drawable.push(self.shown_half_space());
            let [_, _, viewport_width, viewport_height] = layer.viewport.map(f64::from);
            uniforms.extend([
                ("drawable", in_mesh(&drawable)),
                ("half_viewport", floats(&[viewport_width / 2.0, viewport_height / 2.0])),
                ("half_width", floats(&[width / 2.0])),
            ]);
            uniforms.extend(
                ["positions", "paints", "edges"].into_iter().zip(mesh.textures.iter().map(Uniform::Buffer)),
            );
        }
        uniforms
    }

    /// The world, view and clip coordinates that the GPU computes for each vertex of the first instance.
    #[cfg(test)]
    pub fn capture(&self, programs: &mut Programs) -> Vec<[Vec4; 3]> {
        let program = programs.get(Shader::Model, &[("OUTSIDE", self.layer.ghost.is_some())]).unwrap();
        let vertices = &self.mesh.vertices;
        let count = self.mesh.source.positions.len() * self.mesh.batch;
        let draw = Draw { mode: glow::POINTS, vertices, indices: None, count, instances: 1 };
        let values =
            program.capture(&["in_world", "in_view", "in_clip"], &self.uniforms(Part::Kept, false), &draw);
        let middle = (self.layer.world_from_object * point(self.mesh.source.bounds.centre())).xyz().push(0.0);
        let wide = |value: [f32; 4]| Vec4::from(value.map(f64::from));
        values.chunks(3).map(|v| [wide(v[0]) + middle, wide(v[1]), wide(v[2])]).collect()
    }
}
