//! The app's side of the channel, fed with messages that are written here. Real programs are run in
//! `tests/app/watch`.

use serde_json::{Value as Json, json};

use super::*;
use crate::findings::{Code, Severity};
use crate::pipeline::Vec3;
use crate::support::random::Random;

const PROGRAM: &str = "gluPerspective(40, 4 / 3, 1, 20)\ngluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)\n\
    glTranslatef(0.5, 0, 0)\nsolid()\nglOrtho(-2, 2, -2, 2, -9, 9)\nsquare()  # $x$ & <b>\n";
const SHADER: &str = "in vec3 at; uniform mat4 lens; void main() { gl_Position = lens * vec4(at, 1); }";
const SOLID: [f32; 12] = [0., 0., 0., 1., 0., 0., 0., 1., 0., 0., 0., 1.];

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn doubles(numbers: &[f64]) -> String {
    hex(bytemuck::cast_slice(numbers))
}

fn floats(numbers: &[f32]) -> String {
    hex(bytemuck::cast_slice(numbers))
}

fn mesh(number: u64, mode: u32, indices: &[u8]) -> Json {
    let positions = json!({ "data": floats(&SOLID), "size": 3, "type": 0x1406, "stride": 0 });
    let runs = [(mode, indices.len())];
    let indices = json!({ "data": hex(indices), "size": 1, "type": 0x1401, "stride": 0 });
    json!({ "mesh": { "number": number, "runs": runs, "positions": positions, "colours": positions, "indices": indices } })
}

fn state(viewport: [i32; 4]) -> Json {
    json!({
        "target": 0, "size": null, "viewport": viewport, "depth_test": "less", "cleared_depth": 1.0,
        "depth_bits": 24, "is_core": false, "zero_to_one": false, "culled": "clockwise", "wire": false,
        "blended": false, "lit": false, "textured": false, "viewport_place": null, "cull_place": null,
    })
}

/// Two solids in perspective, and in an inset a third through a shader.
fn frame(number: u64, mesh: u64, eye_x: f64) -> Json {
    let lens = doubles(&[40.0, 4.0 / 3.0, 1.0, 20.0]);
    let view = doubles(&[eye_x, 0., 5., 0., 0., 0., 0., 1., 0.]);
    let ortho = floats(&[0.5, 0., 0., 0., 0., 0.5, 0., 0., 0., 0., -0.1, 0., 0., 0., 0., 1.]);
    json!({ "frame": {
        "number": number, "ending": "swap", "size": [400, 300],
        "steps": [
            [null, "perspective", lens, [0, 1], number],
            [null, "look_at", view, [0, 2], number],
            [1, "translate", doubles(&[0.5, 0.0, 0.0]), [0, 3], number],
        ],
        "states": [state([0, 0, 400, 300]), state([300, 200, 100, 100])],
        "draws": [
            [mesh, false, 0, 2, [0, 4], 0, [1.0, 0.5, 0.0], null],
            [mesh, false, 0, 1, [0, 4], 0, null, null],
            [mesh, false, null, null, [0, 6], 1, null, [0, [[ortho, [0, 5]]]]],
        ],
        "camera_calls": [
            { "operation": "look_at", "numbers": view, "matrix": null, "place": [0, 2], "frame": number, "is_after_drawing": false },
        ],
        "clears": [["colour", [0, 1], 0], ["depth", [0, 1], 0]],
        "unseen": [], "draw_count": 3, "vertex_count": 36, "has_shaders": true, "left_pushed": 0, "is_blank": false, "error": null,
    } })
}

fn solid(number: u64) -> Json {
    mesh(number, 4, &[1, 2, 3, 0, 2, 1, 0, 3, 2, 0, 1, 3])
}

fn messages(eye_x: f64) -> Vec<Json> {
    vec![
        json!({ "file": { "path": "/labs/$lab$.py", "text": PROGRAM } }),
        json!({ "shader": { "number": 0, "source": SHADER, "matrices": ["lens"] } }),
        solid(0),
        frame(0, 0, eye_x),
    ]
}

fn events_of(messages: &[Json]) -> Vec<Event> {
    let mut recording = Recording::default();
    messages.iter().filter_map(|message| recording.take(message.to_string().as_bytes())).collect()
}

fn run_of(messages: &[Json]) -> Run {
    let mut run = Run::default();
    events_of(messages).into_iter().for_each(|event| run.take(event));
    run
}

/// What a program with two cameras sends, up to its first frame. The main eye is at (`eye_x`, 0, 5).
pub fn events(eye_x: f64) -> Vec<Event> {
    events_of(&messages(eye_x))
}

#[test]
fn a_frame_is_sorted_into_cameras_and_the_view_is_taken_out_of_each_model() {
    let run = run_of(&messages(3.0));
    let labels: Vec<&str> = run.snapshot.shots.iter().map(|shot| shot.label.as_str()).collect();
    assert_eq!(
        labels,
        ["perspective (line 1), into the window", "parallel (line 5), into the viewport at (300, 200)"]
    );
    let frame = &run.shot().frame;
    assert_eq!(frame.camera().eye, Vec3::new(3.0, 0.0, 5.0));
    assert_eq!(frame.projection().arguments(), [40.0, 4.0 / 3.0, 1.0, 20.0]);
    let origin = |draw: usize| frame.objects[draw].world_from_object.column(3).xyz();
    assert!((origin(0) - Vec3::x() / 2.0).norm() < 1e-9 && origin(1).norm() < 1e-9);
    assert_eq!(run.findings(), []);
}

#[test]
fn each_primitive_gives_the_triangles_and_the_edges_that_opengl_would() {
    // From GL_POINTS to GL_POLYGON, of four vertices.
    let counts = [(0, 4), (0, 2), (0, 4), (0, 3), (1, 3), (2, 5), (2, 5), (2, 4), (2, 4), (2, 4)];
    for (mode, expected) in (0..).zip(counts) {
        let mut all = messages(0.0);
        all[2] = mesh(0, mode, &[0, 1, 2, 3]);
        let run = run_of(&all);
        let mesh = &run.shot().frame.objects[0].mesh;
        assert_eq!((mesh.triangles.len(), mesh.edges.len()), expected, "mode {mode}");
    }
}

#[test]
fn a_mesh_is_forgotten_once_a_frame_does_not_draw_it_and_an_equal_frame_is_not_shown_again() {
    let mut recording = Recording::default();
    let mut take = |message: &Json| recording.take(message.to_string().as_bytes());
    messages(0.0).iter().for_each(|message| _ = take(message));
    assert!(matches!(take(&frame(1, 0, 0.0)), Some(Event::SameFrame(2))));
    for number in 2..50 {
        take(&solid(number));
        assert!(matches!(take(&frame(number, number, 0.0)), Some(Event::Frame(_))));
    }
    assert_eq!(recording.mesh_count(), 1);
}

#[test]
fn a_fault_of_the_recorder_is_no_alarm_and_does_not_hide_the_programs_own() {
    let mut all = [messages(0.0), vec![json!({ "broken": "KeyError" })]].concat();
    assert_eq!(run_of(&all).findings()[0].severity, Severity::Note);
    all.push(
        json!({ "failure": { "kind": "exception", "subject": "NameError", "text": "x", "place": [0, 4] } }),
    );
    let finding = run_of(&all).findings().remove(0);
    assert_eq!((finding.code, finding.severity), (Code::ProgramFailed, Severity::Error));
}

#[test]
fn every_drivers_way_to_name_a_shaders_line_leads_to_that_line() {
    let text = "SHADER = '''#version 330\nin vec3 a;\noops\n'''";
    for log in ["0:3(1): error: syntax", "ERROR: 0:3: 'oops'", "0(3) : error C0000"] {
        let subject = "#version 330\nin vec3 a;\noops\n";
        let run = run_of(&[
            json!({ "file": { "path": "lab.py", "text": format!("import x\n{text}") } }),
            json!({ "failure": { "kind": "shader", "subject": subject, "text": log, "place": [0, 9] } }),
        ]);
        assert_eq!(run.failure.unwrap().place.unwrap().line, 4, "{log}");
    }
}

/// Changes one value, somewhere in a message.
fn mutate(value: &mut Json, random: &mut Random) {
    let mut parts: Vec<&mut Json> = match value {
        Json::Array(items) if random.below(12) == 0 => return items.truncate(random.below(items.len())),
        Json::Array(items) => items.iter_mut().collect(),
        Json::Object(fields) => fields.values_mut().collect(),
        Json::String(text) if text.len() % 16 == 0 && !text.is_empty() => {
            let number = random.pick([0.0, -1.0, 1e-300, 1e20, -1e300, 1e-20, f64::NAN, f64::INFINITY]);
            let digits = random.pick([doubles(&[number]), floats(&[number as f32; 2]), String::new()]);
            let at = 16 * random.below(text.len() / 16);
            return text.replace_range(at..at + 16, &digits);
        }
        Json::String(text) => {
            let words =
                ["total", "rows", "ortho", "frustum", "rotate", "scale", "look_at", "never", "greater", "é"];
            let start = text.chars().take(random.below(text.len())).collect();
            return *text = if random.below(2) == 0 { random.pick(words).to_owned() } else { start };
        }
        Json::Bool(flag) => return *flag ^= true,
        _ => {
            let numbers = [0, 1, 2, 5, 9, -1, i32::MAX.into(), i32::MIN.into(), i64::MAX].map(Json::from);
            let others = [Json::Null, u64::MAX.into()];
            return *value = if random.below(5) == 0 { random.pick(others) } else { random.pick(numbers) };
        }
    };
    if !parts.is_empty() {
        mutate(parts.swap_remove(random.below(parts.len())), random);
    }
}

#[test]
fn changed_and_truncated_messages_never_cause_a_panic() {
    let mut random = Random::new(12);
    let mut frames = 0;
    for _ in 0..600 {
        let mut all = [messages(random.pick([0.0, 3.0])), vec![frame(1, 0, 1.0)]].concat();
        for _ in 0..=random.below(5) {
            mutate(&mut all[random.pick([0, 1, 2, 2, 3, 3, 3, 3, 4, 4])], &mut random);
        }
        let mut recording = Recording::default();
        let mut run = Run::default();
        for message in all {
            let mut line = message.to_string().into_bytes();
            if random.below(30) == 0 {
                line.truncate(random.below(line.len()));
            }
            recording.take(&line).into_iter().for_each(|event| run.take(event));
        }
        for shot in &run.snapshot.shots {
            assert_eq!(
                shot.groups().iter().map(|group| group.draws.len()).sum::<usize>(),
                shot.frame.objects.len()
            );
            assert!(shot.merged().0.positions.iter().flatten().all(|value| value.is_finite()));
            assert!(shot.scene(0).frame().clip_from_view.iter().all(|entry| entry.is_finite()));
        }
        frames += u32::from(run.frames > 0);
    }
    assert!(frames > 300, "only {frames} runs got as far as a frame");
}
