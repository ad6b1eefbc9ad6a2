//! Corrected lines, as text and by reading them back.

use super::*;
use crate::findings::Correction;
use crate::pipeline::Kind;

/// The text with the corrections made. Added lines go at the end.
pub fn corrected(text: &str, corrections: &[Correction]) -> String {
    let mut text = text.to_owned();
    for correction in corrections.iter().rev().filter(|correction| correction.line.is_some()) {
        let start: usize = text.split_inclusive('\n').take(correction.line.unwrap() - 1).map(str::len).sum();
        assert!(text[start..].trim_start().starts_with(&correction.before));
        text =
            format!("{}{}", &text[..start], text[start..].replacen(&correction.before, &correction.after, 1));
    }
    corrections
        .iter()
        .filter(|correction| correction.line.is_none())
        .fold(text, |text, added| text + "\n" + &added.after)
}

#[track_caller]
fn assert_reads_back(name: &str, text: &str, changed: &Scene) {
    let text = corrected(text, &reading(name, text).corrections(changed));
    let again = reading(name, &text);
    let found = again.scene.chain();
    let wanted = changed.chain();
    assert_close(found.clip_from_view.as_slice(), wanted.clip_from_view.as_slice());
    if !unknown_keys(&again).contains(&"eye") {
        assert_close(found.view_from_world.as_slice(), wanted.view_from_world.as_slice());
    }
}

#[test]
#[rustfmt::skip]
fn each_mistake_gets_its_usual_correction() {
    for (name, text, after) in [
        ("a.py", "P = glm.perspective(60, 1, 1, 9)", "P = glm.perspective(glm.radians(60), 1, 1, 9)"),
        ("a.cpp", "p = glm::perspective(45, 4.f/3, .1f, 1e2);", "p = glm::perspective(glm::radians(45.0f), 4.f/3, .1f, 1e2);"),
        ("a.js", "mat4.perspective(p, 40 + 5, 1, 1, 9);", "mat4.perspective(p, (40 + 5) * Math.PI / 180, 1, 1, 9);"),
        ("a.rs", "let p = perspective(Rad(45.0), 1., 1., 9.);", "let p = perspective(Deg(45.0), 1., 1., 9.);"),
        ("a.c", "int w = 4, h = 3;\nfloat a = w / h;\ngluPerspective(45, a, 1, 9);", "float a = (float)w / h;"),
        ("a.c", "gluPerspective(45, (float)(3 / 4), 1, 9);", "gluPerspective(45, (float)3 / 4, 1, 9);"),
        ("a.py", "gluPerspective(45, 4 // 3, 1, 9)", "gluPerspective(45, 4 / 3, 1, 9)"),
        ("a.rs", "let p = glm::perspective((4 / 3) as f32, 1., 1., 9.);", "let p = glm::perspective((4 as f32 / 3 as f32) as f32, 1., 1., 9.);"),
        ("a.rs", "let p = glm::perspective(45.0, 1.5, 1., 9.);", "let p = glm::perspective(1.5, f32::to_radians(45.0), 1., 9.);"),
        ("a.c", "gluPerspective(1.5, 45, 1, 9);", "gluPerspective(45, 1.5, 1, 9);"),
        ("a.c", "gluOrtho2D(0, 0, 640, 480);", "gluOrtho2D(0, 640, 0, 480);"),
        ("a.c", "gluPerspective(45, 1, 1, 9);\ngluPerspective(60, 2, 1, 9);", "glLoadIdentity();\ngluPerspective(60, 2, 1, 9);"),
    ] {
        let found = reading(name, text);
        let fixed = found.scene.with_calls_of(&found.findings(&found.scene).remove(0).fix.unwrap().frame);
        let lines: Vec<String> = found.corrections(&fixed).into_iter().map(|correction| correction.after).collect();
        assert_eq!(lines, [after]);
        assert_reads_back(name, text, &fixed);
    }
}

#[test]
fn the_fixes_of_the_learners_mistakes_read_back() {
    for (name, text, _) in mistakes::programs() {
        let found = reading(&name, &text);
        assert_eq!(found.corrections(&found.scene), []);
        for finding in found.findings(&found.scene) {
            assert_reads_back(&name, &text, &found.scene.with_calls_of(&finding.fix.unwrap().frame));
        }
    }
}

#[test]
fn moved_sliders_read_back() {
    let sound = [
        "orbit_is_fine.py",
        "near_as_coordinate.c",
        "retina.cpp",
        "zero_near.js",
        "canvas_size.js",
        "raw_degrees.py",
    ];
    for (name, text, _) in
        mistakes::programs().into_iter().filter(|(name, ..)| sound.contains(&name.as_str()))
    {
        let scene = reading(&name, &text).scene;
        for param in
            [Param::Fovy, Param::NEAR, Param::FAR, Param::Eye(0), Param::Eye(2), Param::At(1), Param::Up(0)]
        {
            let mut changed = scene.clone();
            if param.set(&mut changed, 7.5).is_ok() {
                assert_reads_back(&name, &text, &changed);
            }
        }
        let mut changed = scene.clone();
        changed.switch_kind(Kind::Ortho);
        assert_reads_back(&name, &text, &changed);
    }
}

#[test]
fn only_the_changed_argument_is_rewritten() {
    let text = "glViewport(0, 0, W / 2, 300);\ngluPerspective(math.radians(45), w/h, NEAR, 10)  # lens";
    let found = reading("a.py", text);
    let mut changed = found.scene.clone();
    for (param, value) in [(Param::FAR, 14.0), (Param::Fovy, 45.0), (Param::ViewportHeight, 600.0)] {
        param.set(&mut changed, value).unwrap();
    }
    let expected = "glViewport(0, 0, W / 2, 600);\ngluPerspective(45, w/h, NEAR, 14)  # lens";
    assert_eq!(corrected(text, &found.corrections(&changed)), expected);
}

#[test]
fn a_corrected_vector_keeps_the_programs_own_constructor() {
    let text = "P = Mat4.perspective_projection(1, 1, 9, 60)\nV = Mat4.look_at(Vec3(0, 0, 5), Vec3(0, 0, 0), Vec3(0, 1, 0))";
    let found = reading("a.py", text);
    let changed = found.scene.clone().with("camera.at=1,2,0");
    let after = corrected(text, &found.corrections(&changed));
    assert!(after.ends_with("look_at(Vec3(0, 0, 5), Vec3(1, 2, 0), Vec3(0, 1, 0))"), "{after}");
}
