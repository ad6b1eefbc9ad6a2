//! A mesh on the GPU.

use std::cell::OnceCell;
use std::sync::Arc;

use super::objects::{Buffer, DataTexture, Gl, GlError, VertexArray};
use crate::frame::Mesh;
use crate::frame::mesh::Colouring;

/// Cubes of the array in one GL instance. Software rasterisers are slow to start an instance, and GPUs
/// leave most of their lanes idle on a mesh of eight vertices.
const CUBES_IN_A_BATCH: usize = 25;

pub struct GpuMesh {
    gl: Gl,
    pub source: Arc<Mesh>,
    /// How many times the buffers hold the mesh.
    pub batch: usize,
    pub vertices: VertexArray,
    pub triangles: Buffer,
    pub edges: Buffer,
    wire_data: OnceCell<[DataTexture; 3]>,
    _attributes: [Buffer; 2],
}

impl GpuMesh {
    pub fn new(gl: &Gl, mesh: &Arc<Mesh>) -> Result<Self, GlError> {
        let batch = if mesh.colouring == Colouring::ByInstance { CUBES_IN_A_BATCH } else { 1 };
        let positions = Buffer::new(gl, glow::ARRAY_BUFFER, &positions(mesh, batch))?;
        let colours = Buffer::new(gl, glow::ARRAY_BUFFER, &colours(mesh, batch))?;
        Ok(Self {
            gl: gl.clone(),
            source: mesh.clone(),
            batch,
            // This stays bound, which an index buffer needs.
            vertices: VertexArray::new(gl, &[(&positions, 1), (&colours, 1)])?,
            triangles: Buffer::new(gl, glow::ELEMENT_ARRAY_BUFFER, &batched(&mesh.triangles, mesh, batch))?,
            edges: Buffer::new(gl, glow::ELEMENT_ARRAY_BUFFER, &batched(&mesh.edges, mesh, batch))?,
            wire_data: OnceCell::new(),
            _attributes: [positions, colours],
        })
    }

    /// The positions, the colours and the edges, for `wire.vert`. They are made when first needed.
    pub fn wire_data(&self) -> Result<&[DataTexture; 3], GlError> {
        const FLOATS: [u32; 3] = [glow::RGBA32F, glow::RGBA, glow::FLOAT];
        const INDICES: [u32; 3] = [glow::RG32UI, glow::RG_INTEGER, glow::UNSIGNED_INT];
        if let Some(made) = self.wire_data.get() {
            return Ok(made);
        }
        let Self { gl, source, batch, .. } = self;
        let made = [
            DataTexture::new(gl, positions(source, *batch), FLOATS)?,
            DataTexture::new(gl, colours(source, *batch), FLOATS)?,
            DataTexture::new(gl, batched(&source.edges, source, *batch), INDICES)?,
        ];
        Ok(self.wire_data.get_or_init(|| made))
    }
}

/// Relative to the middle of the mesh's box, so that one far from the origin keeps its detail in f32.
/// w is the number of the repeat within the batch.
fn positions(mesh: &Mesh, batch: usize) -> Vec<[f32; 4]> {
    let centre = mesh.bounds.centre();
    let repeat =
        |number: usize| mesh.positions.iter().map(move |at| (at - centre).push(number as f64).cast().into());
    (0..batch).flat_map(repeat).collect()
}

/// w says what the other three are: see `colour_of` in `instances.glsl`.
fn colours(mesh: &Mesh, batch: usize) -> Vec<[f32; 4]> {
    let share = |at: f64, side: f64| if side > 0.0 { at / side } else { 1.0 };
    let colour = |vertex: usize| match &mesh.colouring {
        Colouring::ByInstance => [0.0, 0.0, 0.0, 2.0],
        Colouring::ByPlace => (mesh.positions[vertex] - mesh.bounds.min)
            .zip_map(&mesh.bounds.size(), share)
            .push(1.0)
            .cast()
            .into(),
        Colouring::Colours(all) | Colouring::Chequered(all) => {
            [all[vertex][0], all[vertex][1], all[vertex][2], 0.0]
        }
    };
    (0..batch).flat_map(|_| 0..mesh.positions.len()).map(colour).collect()
}

fn batched<const N: usize>(primitives: &[[u32; N]], mesh: &Mesh, batch: usize) -> Vec<[u32; N]> {
    let firsts = (0..batch).map(|number| (number * mesh.positions.len()) as u32);
    firsts
        .flat_map(|first| primitives.iter().map(move |indices| indices.map(|index| first + index)))
        .collect()
}
