//! The parts that make the two Python programs complete: the model and the keys.

use super::{Target, fill};
use crate::document::{Scene, Shape};
use crate::pipeline::Vec3;

/// A model from a file with more edges than this is drawn as its box.
const MAX_EDGES: usize = 5_000;

pub fn program(scene: &Scene, target: Target) -> String {
    let writer = target.writer();
    let tuple = |vector: &Vec3| format!("({})", writer.numbers(vector.as_slice()));
    let model = &scene.model;
    let mesh = scene.model.mesh();
    let placement = &scene.model.placement;
    let corners = mesh.bounds.corners();
    let box_edges = crate::pipeline::BOX_EDGES.map(|edge| edge.map(|end| end as u32));
    let is_small = mesh.edges.len() <= MAX_EDGES && mesh.positions.len() <= 2 * MAX_EDGES;
    let points = if is_small { &mesh.positions[..] } else { &corners };
    let edges = if is_small { &mesh.edges[..] } else { &box_edges };
    let (mode, primitives) = if mesh.is_filled && is_small {
        ("GL_TRIANGLES", mesh.triangles.iter().map(|[a, b, c]| format!("({a}, {b}, {c})")).collect())
    } else {
        ("GL_LINES", edges.iter().map(|[a, b]| format!("({a}, {b})")).collect())
    };
    let rows = |items: Vec<String>, per_line: usize| {
        items.chunks(per_line).map(|line| line.join(", ") + ",").collect::<Vec<String>>().join("\n")
    };
    let about = match model.built_in() {
        _ if !is_small => "The model is too large to list, so this is the box around it.",
        Some(Shape::CubeArray) => "One cube of the array.",
        _ => "The model.",
    };
    let [nx, ny, nz] = model.object().instances;
    let parts = [
        ("@ABOUT@", about.to_owned()),
        ("@POINTS@", rows(points.iter().map(tuple).collect(), 4)),
        ("@MODE@", mode.to_owned()),
        ("@PRIMITIVES@", rows(primitives, 12)),
        ("@COPIES@", format!("({nx}, {ny}, {nz})")),
        ("@EYE@", tuple(&scene.camera.eye)),
        ("@AT@", tuple(&scene.camera.at)),
        ("@UP@", tuple(&scene.camera.up)),
        ("@VERTICAL@", tuple(&scene.camera.vertical())),
        ("@TRANSLATE@", tuple(&placement.translate)),
        ("@ROTATE@", tuple(&placement.rotate_degrees)),
        ("@SCALE@", tuple(&placement.scale)),
    ];
    let own = if target == Target::PyGlm { include_str!("pyglm.txt") } else { include_str!("pyopengl.txt") };
    let whole = fill(own, "@SHARED@", include_str!("shared.txt").trim_end());
    parts.iter().fold(whole, |text, (mark, part)| fill(&text, mark, part))
}
