//! Smooths the edges of solids by touching only the pixels that they cross. On a software rasteriser,
//! this costs a tenth of multisampling.

use super::objects::{Buffer, Draw, DrawState, Gl, GlError, Target, Uniform, VertexArray};
use super::shaders::{Shader, Shaders};
use crate::pipeline::{Bounds, Vec2};
use crate::views::Picture;
use crate::views::edges::{self, Edge};

/// The two attributes of `edge.vert`.
type Vertex = [[f32; 4]; 2];

pub struct EdgePass {
    buffer: Buffer,
    vertices: VertexArray,
}

impl EdgePass {
    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        let buffer = Buffer::new::<Vertex>(gl, glow::ARRAY_BUFFER, &[])?;
        Ok(Self { vertices: VertexArray::new(gl, &[(&buffer, 2)])?, buffer })
    }

    /// `target` holds the picture's solids and their depths. `copy` is of the same size.
    pub fn draw(
        &self,
        shaders: &mut Shaders,
        picture: &Picture,
        target: &Target,
        copy: &Target,
    ) -> Result<(), GlError> {
        let edges = edges::of(picture);
        let Some(bounds) = Bounds::around(edges.iter().flatten().copied()) else { return Ok(()) };
        let size = Vec2::from(picture.size.map(f64::from));
        let (z_sign, depth_test) =
            if picture.depth.reversed { (-1.0, glow::GEQUAL) } else { (1.0, glow::LEQUAL) };
        let vertices: Vec<[Vertex; 2]> = edges.iter().map(|edge| line(edge, size, z_sign)).collect();
        self.buffer.fill(&vertices, glow::STREAM_DRAW);

        let low = bounds.min.xy().add_scalar(-2.0).sup(&Vec2::zeros());
        let span = bounds.max.xy().add_scalar(3.0).inf(&size) - low;
        target.copy(copy, [low.x, low.y, span.x.max(0.0), span.y.max(0.0)].map(|pixels| pixels as i32));
        let [x, y, width, height] = copy.in_texture(copy.whole());
        let uniforms = [
            ("picture", Uniform::Picture(copy)),
            ("to_texel", Uniform::Floats(vec![x * size.x, y * size.y, width, height])),
        ];
        target.bind();
        let draw = Draw::arrays(glow::LINES, &self.vertices, 2 * vertices.len());
        shaders.get(Shader::Edge, &[])?.draw(
            &DrawState::blended(target.whole(), Some(depth_test)),
            &uniforms,
            &draw,
        );
        Ok(())
    }
}

/// OpenGL gives a steep line one pixel in each row, and a shallow one a pixel in each column.
fn line(edge: &Edge, size: Vec2, z_sign: f64) -> [Vertex; 2] {
    let along = edge[1] - edge[0];
    let is_steep = along.y.abs() > along.x.abs();
    let normal =
        if is_steep { Vec2::new(1.0, -along.x / along.y) } else { Vec2::new(-along.y / along.x, 1.0) };
    let equation = [normal.x, normal.y, -normal.dot(&edge[0].xy()), f64::from(u8::from(is_steep))];
    edge.map(|end| {
        let in_clip =
            [2.0 * end.x / size.x - 1.0, 2.0 * end.y / size.y - 1.0, z_sign * end.z.clamp(-1.0, 1.0), 1.0];
        [in_clip, equation].map(|attribute| attribute.map(|value| value as f32))
    })
}
