//! Draws a frame coarsely, to see what culling and a missing depth test do to it.

use std::collections::HashSet;

use super::cameras::{Drawn, Pass};
use super::messages::Culled;
use crate::frame::mesh::Colouring;
use crate::frame::{Frame, Object, Style};
use crate::pipeline::clipping::{clip_polygon, half_spaces};
use crate::pipeline::{Vec2, Vec3, divide, point};
use crate::support::numbers::min_max;

const SIDE: usize = 48;
const MAX_TRIANGLES: usize = 20_000;

/// A triangle in NDC, after clipping.
pub struct Face {
    pub draw: usize,
    corners: [Vec3; 3],
    colour: [f32; 3],
    pub is_culled: bool,
}

fn triangle_count(frame: &Frame) -> usize {
    frame.objects.iter().map(|object| object.mesh.triangles.len()).sum()
}

/// The draws of which culling leaves no face. There are none where only a sample could be looked at.
pub fn culled_draws(pass: &Pass, frame: &Frame) -> HashSet<usize> {
    let may_be_culled =
        |drawn: &Drawn| drawn.state.culled.is_some() && !drawn.object.mesh.triangles.is_empty();
    if !pass.draws.iter().any(may_be_culled) || triangle_count(frame) > MAX_TRIANGLES {
        return HashSet::new();
    }
    let (culled, kept): (Vec<Face>, Vec<Face>) = faces(pass, frame).partition(|face| face.is_culled);
    let draws_of = |faces: Vec<Face>| faces.into_iter().map(|face| face.draw).collect::<HashSet<usize>>();
    &draws_of(culled) - &draws_of(kept)
}

/// The faces of the triangles, or of an even sample of them, in the order of drawing.
pub fn faces<'a>(pass: &'a Pass, frame: &'a Frame) -> impl Iterator<Item = Face> + 'a {
    let volume = half_spaces(&crate::pipeline::Mat4::identity());
    let of_object = move |(draw, object): (usize, &'a Object)| {
        let clip_from_object = frame.chain(object.world_from_object).gl_clip_from_object();
        object.mesh.triangles.iter().map(move |triangle| (draw, object, clip_from_object, *triangle))
    };
    let every = triangle_count(frame).div_ceil(MAX_TRIANGLES) | 1;
    let triangles = frame.objects.iter().enumerate().flat_map(of_object).step_by(every);
    triangles.flat_map(move |(draw, object, clip_from_object, triangle)| {
        let in_clip = object.mesh.corners_of(triangle).map(|corner| clip_from_object * point(corner));
        let polygon: Vec<Vec3> = clip_polygon(&in_clip, &volume).into_iter().filter_map(divide).collect();
        let colour = match &object.mesh.colouring {
            Colouring::Colours(all) => all[triangle[0] as usize],
            _ => object.colour.unwrap_or_default(),
        };
        (2..polygon.len()).filter_map(move |last| {
            let corners = [polygon[0], polygon[last - 1], polygon[last]];
            let area = (corners[1] - corners[0]).xy().perp(&(corners[2] - corners[0]).xy());
            let is_culled = match pass.draws[draw].state.culled {
                Some(Culled::Clockwise) => area < 0.0,
                Some(Culled::Anticlockwise) => area > 0.0,
                other => other.is_some(),
            };
            (area.abs() > 1e-12).then_some(Face { draw, corners, colour, is_culled })
        })
    })
}

/// The draw whose faces cover nearer ones of another look, if that spoils a part of the picture that shows.
/// Without `counts_layers`, faces that are all square on to a parallel projection may come in any order.
pub fn covering_draw(pass: &Pass, frame: &Frame, counts_layers: bool) -> Option<usize> {
    #[derive(Clone, Copy)]
    struct Fragment {
        depth: f64,
        draw: usize,
        colour: [f32; 3],
    }
    // The nearest and the last at each pixel.
    let mut pixels: Vec<Option<[Fragment; 2]>> = vec![None; SIDE * SIDE];
    let is_perspective = frame.lens().is_perspective();
    let mut is_flat = !is_perspective && !counts_layers;
    for face in
        faces(pass, frame).filter(|face| !face.is_culled && frame.objects[face.draw].style == Style::Solid)
    {
        let [a, b, c] = face.corners;
        is_flat &= (a.z - b.z).abs().max((a.z - c.z).abs()) < 1e-6;
        let cells = |axis: usize| {
            let [low, high] =
                min_max(face.corners.map(|corner| (corner[axis] + 1.0) / 2.0 * SIDE as f64 - 0.5));
            low.ceil() as usize..((high.floor() + 1.0) as usize).min(SIDE)
        };
        for (row, column) in cells(1).flat_map(|row| cells(0).map(move |column| (row, column))) {
            let centre =
                Vec2::new(column as f64, row as f64).add_scalar(0.5) * 2.0 / SIDE as f64 - Vec2::repeat(1.0);
            let share = |from: Vec3, to: Vec3| (from.xy() - centre).perp(&(to.xy() - centre));
            let weights = Vec3::new(share(b, c), share(c, a), share(a, b));
            if weights.min() > 0.0 || weights.max() < 0.0 {
                let depth = weights.dot(&Vec3::new(a.z, b.z, c.z)) / weights.sum();
                let new = Fragment { depth, draw: face.draw, colour: face.colour };
                let pixel = &mut pixels[row * SIDE + column];
                *pixel = Some([
                    pixel.map(|[nearest, _]| nearest).filter(|old| old.depth < depth).unwrap_or(new),
                    new,
                ]);
            }
        }
    }
    // Two surfaces are apart if the gap is a hundredth of the scene's depth.
    let [least, greatest] = min_max(pixels.iter().flatten().flatten().map(|fragment| fragment.depth));
    let is_wrong = |[nearest, last]: &&[Fragment; 2]| {
        let looks_different = nearest.colour != last.colour || pass.draws[last.draw].is_shaded;
        last.depth - nearest.depth > (0.01 * (greatest - least)).max(1e-7) && looks_different
    };
    let wrong: Vec<&[Fragment; 2]> = pixels.iter().flatten().filter(is_wrong).collect();
    let shows = wrong.len() >= 3 && wrong.len() * 50 >= pixels.iter().flatten().count();
    wrong.first().map(|[_, last]| last.draw).filter(|_| shows && !is_flat)
}
