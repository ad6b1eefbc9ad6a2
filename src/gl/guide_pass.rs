//! Draws a picture's guide lines and faces as triangles.

use super::objects::{Buffer, Draw, DrawState, Gl, GlError, VertexArray};
use super::shaders::{Shader, Shaders};
use crate::pipeline::{Vec2, Vec3};
use crate::views::drawing::Line;

use crate::views::{Colour, Picture};

/// The three attributes of `guide.vert`.
type Vertex = [[f32; 4]; 3];

pub struct GuidePass {
    buffer: Buffer,
    vertices: VertexArray,
}

impl GuidePass {
    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        let buffer = Buffer::new::<Vertex>(gl, glow::ARRAY_BUFFER, &[])?;
        Ok(Self { vertices: VertexArray::new(gl, &[(&buffer, 3)])?, buffer })
    }

    /// Draws either what lies on top of the model, or what the model can hide.
    pub fn draw(&self, shaders: &mut Shaders, picture: &Picture, on_top: bool) -> Result<(), GlError> {
        let tessellator = Tessellator { picture };
        let faces = picture.drawing.faces.iter().filter(|_| !on_top).flat_map(|face| {
            let fan = face.corners.windows(2).skip(1).flat_map(|pair| [face.corners[0], pair[0], pair[1]]);
            fan.map(|corner| {
                tessellator.vertex(tessellator.pixels(corner), 0.0, [0.0, 0.0, 0.0, 1.0], face.colour)
            })
        });
        let lines = picture.drawing.lines.iter().filter(|line| line.stroke.is_on_top == on_top);
        let vertices: Vec<Vertex> = faces.chain(lines.flat_map(|line| tessellator.quad(line))).collect();
        if vertices.is_empty() {
            return Ok(());
        }
        self.buffer.fill(&vertices, glow::STREAM_DRAW);
        let viewport = [0, 0, picture.size[0] as i32, picture.size[1] as i32];
        let state =
            DrawState::blended(viewport, (!on_top && picture.pane.is_outside()).then_some(glow::LEQUAL));
        let draw = Draw::arrays(glow::TRIANGLES, &self.vertices, vertices.len());
        shaders.get(Shader::Guide, &[])?.draw(&state, &[], &draw);
        Ok(())
    }
}

struct Tessellator<'a> {
    picture: &'a Picture,
}

impl Tessellator<'_> {
    fn size(&self) -> Vec2 {
        self.picture.size.map(f64::from).into()
    }

    fn pixels(&self, points: Vec3) -> Vec3 {
        points.xy().component_mul(&self.size()).component_div(&self.picture.drawing.size).push(points.z)
    }

    fn vertex(&self, pixels: Vec3, dash: f64, stroke: [f64; 4], colour: Colour) -> Vertex {
        let share = pixels.xy().component_div(&self.size());
        let position = [2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, pixels.z.clamp(-1.0, 1.0), dash];
        let [red, green, blue] = colour.floats();
        [position.map(|v| v as f32), stroke.map(|v| v as f32), [red, green, blue, colour.opacity]]
    }

    fn quad(&self, line: &Line) -> [Vertex; 6] {
        let scale = self.size().x / self.picture.drawing.size.x * self.picture.line_weight;
        let ends = line.ends.map(|end| self.pixels(end));
        let stroke = line.stroke;
        let span = (ends[1] - ends[0]).xy();
        let half_width = stroke.width * scale / 2.0;
        let along = span.try_normalize(1e-6).unwrap_or_else(Vec2::x);
        let dash = if stroke.is_dashed { 8.0 * scale + 4.0 * half_width } else { 0.0 };
        let reach = half_width + 0.5;
        [(0, -1.0), (0, 1.0), (1, -1.0), (1, -1.0), (0, 1.0), (1, 1.0)].map(|(end, side): (usize, f64)| {
            let beyond = [-reach, reach][end];
            let across = side * reach;
            let offset = along * beyond + Vec2::new(-along.y, along.x) * across;
            let on_line = [end as f64 * span.norm() + beyond, across, span.norm(), half_width];
            let colour = if stroke.fades && end == 1 { stroke.colour.faded(0.0) } else { stroke.colour };
            self.vertex(ends[end] + offset.push(0.0), dash, on_line, colour)
        })
    }
}
