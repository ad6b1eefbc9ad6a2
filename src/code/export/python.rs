//! The parts that make the two Python programs complete: the model, the keys and the depth test.

use super::{Target, fill};
use crate::document::{Scene, Shape};
use crate::pipeline::{Convention, Vec3};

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
        ("@EDGES@", rows(edges.iter().map(|[a, b]| format!("({a}, {b})")).collect(), 12)),
        ("@COPIES@", format!("({nx}, {ny}, {nz})")),
        ("@EYE@", tuple(&scene.camera.eye)),
        ("@AT@", tuple(&scene.camera.at)),
        ("@UP@", tuple(&scene.camera.up)),
        ("@VERTICAL@", tuple(&scene.camera.vertical())),
        ("@TRANSLATE@", tuple(&placement.translate)),
        ("@ROTATE@", tuple(&placement.rotate_degrees)),
        ("@SCALE@", tuple(&placement.scale)),
        ("@DEPTH@", depth_lines(scene).join("\n")),
    ];
    let own = if target == Target::PyGlm { include_str!("pyglm.txt") } else { include_str!("pyopengl.txt") };
    let whole = fill(own, "@SHARED@", include_str!("shared.txt").trim_end());
    parts.iter().fold(whole, |text, (mark, part)| fill(&text, mark, part))
}

fn depth_lines(scene: &Scene) -> Vec<String> {
    let mut lines = vec!["glEnable(GL_DEPTH_TEST)".to_owned()];
    if scene.depth.is_zero_to_one() {
        let origin = if scene.depth.convention == Convention::Vulkan { "UPPER" } else { "LOWER" };
        lines.push(format!("glClipControl(GL_{origin}_LEFT, GL_ZERO_TO_ONE)  # needs OpenGL 4.5"));
    }
    if scene.depth.reversed {
        lines.extend(["glClearDepth(0)", "glDepthFunc(GL_GREATER)"].map(str::to_owned));
    }
    lines
}
