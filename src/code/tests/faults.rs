//! Programs with one fault each, and their sound twins.

use serde_json::Value;

use super::corrections::corrected;
use super::*;
use crate::findings::{Finding, diagnose};
use crate::frame::ClipCounts;
use crate::support::names::Named;

/// All that the window and `explain` raise about a source.
fn alarms(found: &Reading) -> Vec<Finding> {
    let frame = found.scene.frame();
    let all = found.with_findings_of_frame(&found.scene, diagnose(&frame, &ClipCounts::of(&frame)));
    all.into_iter().filter(Finding::is_alarm).collect()
}

/// The text after the first alarm's fix, if it has one.
fn fixed(name: &str, text: &str) -> Option<String> {
    let found = reading(name, text);
    let fix = alarms(&found).into_iter().next()?.fix?;
    Some(corrected(text, &found.corrections_of(&fix, &found.scene)))
}

#[track_caller]
fn assert_named_and_cured(name: &str, text: &str, codes: &[&str]) {
    let found = alarms(&reading(name, text));
    assert!(found.first().is_some_and(|first| codes.contains(&first.code.name())), "{name}: {found:?}");
    assert!(found[0].place.is_some(), "{name}");
    if let Some(text) = fixed(name, text) {
        assert!(alarms(&reading(name, &text)).iter().all(|left| left.code != found[0].code), "{text}");
    }
}

/// Each variant's name, its code, and its faulty and sound forms.
fn variants() -> Vec<(String, String, [String; 2])> {
    let form = |text: &str, which: usize| -> String {
        let parts = text.split(['«', '»']).enumerate();
        parts.map(|(at, part)| if at % 2 == 0 { part } else { part.split('¦').nth(which).unwrap() }).collect()
    };
    let variant = |entry: &str| {
        let (heading, text) = entry.split_once('\n').unwrap();
        let (name, code) = heading.split_once(' ').unwrap();
        (name.to_owned(), code.to_owned(), [form(text, 0), form(text, 1)])
    };
    load("faults/variants.txt").split("\n=== ").skip(1).map(variant).collect()
}

#[test]
fn each_fault_is_named_first_or_else_no_cause_is() {
    let all = expected("faults");
    assert_eq!(all.len(), 40);
    for (name, expected) in all {
        let text = load(&format!("faults/faulty/{name}"));
        let codes: Vec<&str> =
            expected["codes"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let found = alarms(&reading(&name, &text));
        if expected["in_text"] == true || !found.is_empty() {
            assert_named_and_cured(&name, &text, &codes);
            let line = found[0].place.as_ref().unwrap().line as u64;
            // The last two typed their matrix above the line that shows what is wrong with it.
            let slack = if name.starts_with("transposed-") { 3 } else { 0 };
            assert!(line.abs_diff(expected["line"].as_u64().unwrap()) <= slack, "{name}: {line}");
        }
    }
}

#[test]
fn no_sound_twin_gets_an_alarm() {
    let names: Vec<_> =
        std::fs::read_dir(data("faults/sound")).unwrap().map(|file| file.unwrap().file_name()).collect();
    assert_eq!(names.len(), 38);
    for name in names.iter().map(|name| name.to_str().unwrap()) {
        assert_eq!(alarms(&reading(name, &load(&format!("faults/sound/{name}")))), [], "{name}");
    }
}

#[test]
fn further_programs_of_each_kind_are_told_from_their_twins() {
    assert!(variants().len() > 50);
    for (name, code, [faulty, sound]) in variants() {
        assert_eq!(alarms(&reading(&name, &sound)), [], "{name}");
        if code != "sound" {
            assert_named_and_cured(&name, &faulty, &[&code]);
        }
    }
}

#[test]
fn a_fix_keeps_the_students_own_words() {
    let wanted = "order.cpp model-first.cpp order.js order.rs page.html strings.c own.py step-back.py class.py \
        both-flags.py course.py numpy.py pyrr.py shader-skips-view.cpp misspelt.js no-lens.cpp dropped.cpp \
        bare.cpp tuples.py old-look.js upside-down.py planes.c constant.py";
    let all = variants();
    for name in wanted.split_whitespace() {
        let (.., [faulty, sound]) = all.iter().find(|variant| variant.0 == name).unwrap();
        assert_eq!(fixed(name, faulty).as_ref(), Some(sound));
    }
}

#[test]
fn each_reading_has_the_true_matrix_or_says_that_it_does_not() {
    let mut known = 0;
    for (name, expected) in expected("readings") {
        let found = reading(&name, &load(&format!("readings/{name}")));
        for (matrix, step, own) in matrices(&found) {
            let Ok(wanted) = serde_json::from_value::<[[f64; 4]; 4]>(expected[matrix].clone()) else {
                continue;
            };
            if found.unknown.iter().all(|param| param.step() != step) {
                assert_close(own.transpose().as_slice(), wanted.as_flattened());
                known += 1;
            }
        }
    }
    assert_eq!(known, 10);
}

#[test]
fn what_is_not_modelled_is_not_passed_over() {
    let three = "const c = new THREE.PerspectiveCamera(); c.position.z = 5;";
    for (name, text) in [
        ("a.py", "gluPerspective(45, 1, 1, 9); gluLookAt(0, 0, 0, 0, 0, 0, 0, 1, 0); place_camera(); glBegin(0)".into()),
        ("a.js", format!("{three} c.position.addScaledVector(way, 2);")),
        ("a.js", format!("{three} const o = new OrbitControls(c, e); o.maxDistance = 3; o.update();")),
        ("a.js", "mat4.perspective(p, 1, 1, 1, 9); const view = mat4.create(); orbit(view); gl.uniformMatrix4fv(a, false, view);".into()),
        ("a.c", "mat4x4 view; gluPerspective(45, 1, 1, 9); mat4x4_translate(view, 0, 0, -3); glMultMatrixf(view); glBegin(0);".into()),
        ("a.c", "gluPerspective(45, 1, 1, 9); glNewList(1, GL_COMPILE); glTranslatef(0, 0, -3); glEndList(); glCallList(1);".into()),
    ] {
        assert!(unknown_keys(&reading(name, &text)).contains(&"eye"), "{text}");
    }
}

#[test]
fn a_look_at_of_the_students_own_is_read_by_its_numbers() {
    let found = reading("a.py", &load("faults/faulty/own-lookat-sign.py"));
    // Its w is goal − eye, where OpenGL's is eye − goal.
    assert_close(found.scene.camera.basis().w.as_slice(), &[-2.0, -1.0, -6.0].map(|x| x / 41_f64.sqrt()));
}

#[test]
fn nothing_about_the_stand_in_is_an_alarm_or_has_a_fix() {
    let found = reading("a.c", "gluPerspective(45, 1, 1, 5); gluLookAt(0, 0, 20, 0, 0, 0, 0, 1, 0);");
    let frame = found.scene.frame();
    let all = found.with_findings_of_frame(&found.scene, diagnose(&frame, &ClipCounts::of(&frame)));
    assert!(
        matches!(&all[..], [only] if only.code == Code::BeyondFar && !only.is_alarm() && only.fix.is_none())
    );
}
