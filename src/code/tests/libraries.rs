//! One camera, as each library spells it.

use std::collections::BTreeMap;

use super::*;
use crate::pipeline::{Convention, Vec3};

const PROJECTION: [f64; 4] = [60.0, 1.5, 0.5, 20.0];
const EYE: [f64; 3] = [1.0, 2.0, 5.0];

/// `tests/libraries/record.py` ran each library for its matrices.
#[test]
fn every_library_is_read_to_the_matrices_that_it_makes() {
    type Record = BTreeMap<String, Vec<BTreeMap<String, Vec<f64>>>>;
    let recorded: Record = serde_json::from_str(&load("libraries/recorded.json")).unwrap();
    let mut untried: Vec<&str> = calls::LIBRARIES.iter().map(|library| library.title).collect();
    let mut misread = Vec::new();
    for (name, all) in &recorded {
        let file = load(&format!("libraries/{name}.txt"));
        let (heading, cases) = file.split_once("\n\n").unwrap();
        assert_eq!(cases.lines().count(), all.len(), "{name}");
        for (case, wanted) in cases.lines().zip(all) {
            // A view alone is no camera, so it gets the first projection.
            let first =
                cases.lines().next().filter(|_| !wanted.contains_key("projection")).unwrap_or_default();
            let found = reading(name, &format!("{heading}\n{first}\n{case}"));
            untried.retain(|title| {
                found.pass.calls().all(|call| call.row.0.is_empty() || call.library.title != *title)
            });
            for (key, step, own) in matrices(&found).into_iter().filter(|(key, ..)| wanted.contains_key(*key))
            {
                // three.js tilts a camera that looks along its up by 0.0001.
                let is_right = (own - Mat4::from_column_slice(&wanted[key])).amax() < 1e-3;
                if !is_right
                    || found.unknown.iter().any(|param| param.step() == step)
                    || !found.faults.is_empty()
                {
                    misread.push(format!("{name}: {case}"));
                }
            }
        }
    }
    assert_eq!(misread, [""; 0]);
    assert_eq!(untried, [calls::WINDOWS.title, calls::GENERIC.title]);
}

#[test]
#[rustfmt::skip]
fn every_library_gives_the_same_camera() {
    for (name, text) in [
        ("a.py", "e = (1, 2, 5)\nGLU.gluPerspective(60, 3/2, .5, 20)\nGLU.gluLookAt(*e, 0, 0, 0, 0, 1, 0)"),
        ("a.py", "import glm\nP = glm.perspective(glm.radians(60), 1.5, .5, 20)\nV = glm.lookAt((1, 2, 5), glm.vec3(), glm.vec3(0, 1, 0))"),
        ("a.py", "p = pyrr.matrix44.create_perspective_projection(fovy=60, far=20, near=.5, aspect=1.5)\nview = pyrr.matrix44.create_look_at(pyrr.Vector3([1, 2, 5]), [0, 0, 0], [0, 1, 0])"),
        ("a.cpp", "using namespace glm; mat4 p = perspectiveFov(radians(60.f), 300.f, 200.f, .5f, 20.f), v = lookAt(vec3{1, 2, 5}, vec3(0), {0, 1, 0});"),
        ("a.cpp", "QMatrix4x4 m; m.perspective(60, 1.5, .5, 20); m.lookAt(QVector3D(1, 2, 5), QVector3D(0, 0, 0), QVector3D(0, 1, 0));"),
        ("a.c", "mat4 p, view; glm_perspective(glm_rad(60), 1.5, .5, 20, p); glm_lookat((vec3){1, 2, 5}, (vec3){0, 0, 0}, (vec3){0, 1, 0}, view);"),
        ("a.js", "var p = perspective(60, 1.5, .5, 20), mv = lookAt(vec3(1, 2, 5), vec3(), vec3(0, 1, 0));"),
        ("a.js", "var p = new Float32Array(16), view = mat4.create(); mat4.perspective(p, Math.PI / 3, 1.5, .5, 20); mat4.lookAt(view, vec3.fromValues(1, 2, 5), [0, 0, 0], [0, 1, 0]);"),
        ("a.js", "var p = mat4.create(), mv = mat4.create(); mat4.perspective(60, 1.5, .5, 20, p); mat4.lookAt([1, 2, 5], [0, 0, 0], [0, 1, 0], mv);"),
        ("a.js", "var m = new Matrix4(); m.setPerspective(60, 1.5, .5, 20); m.lookAt(1, 2, 5, 0, 0, 0, 0, 1, 0);"),
        ("a.js", "var p = m4.perspective(Math.PI / 3, 1.5, .5, 20), c = m4.lookAt([1, 2, 5], [0, 0, 0], [0, 1, 0]), view = m4.inverse(c);"),
        ("a.js", "const c = new THREE.PerspectiveCamera(60, 1, .5, 20); c.aspect = 1.5; c.updateProjectionMatrix(); const o = new OrbitControls(c, e); c.position.set(1, 2, 0); c.position.z = 5; o.update();"),
        ("a.rs", "let p = glm::perspective(1.5, 60f32.to_radians(), 0.5, 20.); let v = glm::look_at(&glm::vec3(1., 2., 5.), &glm::Vec3::zeros(), &glm::Vec3::y());"),
        ("a.rs", "let p = Mat4::perspective_rh_gl(FRAC_PI_3, 1.5, 0.5, 20.); let v = Mat4::look_at_rh(Vec3::new(1., 2., 5.), Vec3::ZERO, Vec3::Y);"),
        ("a.rs", "let p = ultraviolet::projection::perspective_gl(PI / 3., 1.5, 0.5, 20.); let v = Mat4::look_at(Vec3::new(1., 2., 5.), Vec3::zero(), Vec3::unit_y());"),
        ("a.rs", "let p = cgmath::perspective(Deg(60.), 1.5, 0.5, 20.); let v = Matrix4::look_to_rh((1., 2., 5.).into(), vec3(-1., -2., -5.), Vector3::unit_y());"),
        ("a.rs", "let p = cgmath::PerspectiveFov { fovy: Deg(60.).into(), aspect: 1.5, near: 0.5, far: 20. }; let v = Matrix4::look_at(Point3::new(1., 2., 5.), Point3::origin(), Vector3::unit_y());"),
    ] {
        let found = expect(name, text, &PROJECTION, EYE);
        assert_close(found.scene.camera.basis().w.as_slice(), Vec3::from(EYE).normalize().as_slice());
        assert_eq!(codes(&found), [], "{text}");
    }
}

#[test]
fn three_js_takes_top_before_bottom_and_keeps_its_direction_when_moved() {
    let text =
        "let c = new THREE.OrthographicCamera(-1, 2, 3, -4, 5, 6); c.lookAt(1, 0, 0); c.position.z = 7;";
    let found = expect("a.js", text, &[-1.0, 2.0, -4.0, 3.0, 5.0, 6.0], [0.0, 0.0, 7.0]);
    assert_eq!(found.scene.camera.at, Vec3::new(1.0, 0.0, 7.0));
    let carried = reading("a.js", "let c = new THREE.PerspectiveCamera(); c.position.z = 7; rig.add(c);");
    assert_eq!(unknown_keys(&carried), ["eye", "at", "up"]);
}

#[test]
fn depth_from_zero_to_one_is_kept() {
    for (name, text) in [
        ("a.js", "navigator.gpu; p = mat4.perspective(1, 1, 1, 3);"),
        ("a.rs", "let p = Mat4::perspective_rh(1.0, 1.0, 1.0, 3.0);"),
        ("a.cpp", "#define GLM_FORCE_DEPTH_ZERO_TO_ONE\nauto p = glm::perspective(1.f, 1.f, 1.f, 3.f);"),
    ] {
        let scene = reading(name, text).scene;
        assert_eq!(scene.depth.convention, Convention::Direct3d);
        // −f/(f−n) and −fn/(f−n).
        assert_close(&crate::pipeline::rows(&scene.chain().clip_from_view)[2], &[0.0, 0.0, -1.5, -1.5]);
    }
}

#[test]
fn what_the_scene_cannot_hold_is_unknown() {
    for text in [
        "auto p = glm::perspectiveLH(1.f, 1.f, 1.f, 3.f);",
        "auto p = glm::perspective(1.f, 1.f, 1.f, 3.f); p[1][1] *= -1;",
        "glTranslatef(0, 0, -5); gluPerspective(45, 1, 1, 9);",
    ] {
        assert!(reading("a.cpp", text).unknown.contains(&Param::Fovy), "{text}");
    }
    let scaled = "glm::mat4 p = glm::ortho(0., 1., 0., 1.), view = glm::scale(glm::mat4(1), glm::vec3(2));";
    assert_eq!(unknown_keys(&reading("a.cpp", scaled)), ["eye", "at", "up"]);
}

#[test]
fn a_piece_without_a_name_is_recognised() {
    for (text, language) in [
        ("gluPerspective(45, 1, 1, 9)", Language::Python),
        ("gluPerspective(45, 4 / 3, 1, 9);", Language::C),
        ("P = glm.perspective(1, 1, 1, 9)", Language::Python),
        ("p = glm::perspective(1.0, 1.0, 1.0, 9.0);", Language::Cpp),
        ("let p = glm::perspective(1.0, 1.0, 1.0, 9.0);", Language::Rust),
        ("mat4.perspective(p, 1, 1, 1, 9);", Language::JavaScript),
        ("camera = new THREE.PerspectiveCamera(45, 1, 1, 9)", Language::JavaScript),
    ] {
        assert_eq!(read(text, None, None).unwrap().language, language, "{text}");
    }
}
