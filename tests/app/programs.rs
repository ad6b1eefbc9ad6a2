//! Source code in, and source code out.

use super::*;

#[test]
fn every_learners_mistake_is_read_rightly() {
    let cases = read_json(&data("mistakes/expected.json"));
    assert_eq!(cases.as_object().unwrap().len(), 12);
    for (name, expected) in cases.as_object().unwrap() {
        let path = data("mistakes").join(name);
        // Standard input has no name to tell the language by.
        let piped = stdout_of(run_with(&["explain", "--json", "-"], &std::fs::read(&path).unwrap()));
        for found in [explain(&[path.to_str().unwrap()]), serde_json::from_str(&piped).unwrap()] {
            let (findings, wanted) =
                (found["findings"].as_array().unwrap(), expected["findings"].as_array().unwrap());
            assert!(
                wanted.iter().all(|code| findings.iter().any(|finding| finding["code"] == *code)),
                "{name}: {findings:?}"
            );
            match wanted.first() {
                Some(root_cause) => assert_eq!(findings[0]["code"], *root_cause, "{name}"),
                None => assert!(
                    findings.iter().all(|finding| finding["severity"] == "note"),
                    "{name}: {findings:?}"
                ),
            }
            for key in expected["unknown"].as_array().into_iter().flatten() {
                assert!(found["unknown"].as_array().unwrap().contains(key), "{name}");
            }
            for matrix in ["projection", "view"].into_iter().filter(|matrix| !expected[matrix].is_null()) {
                assert_near(&found["matrices"][matrix], &expected[matrix], 1e-4, name);
            }
        }
    }
}

#[test]
fn explain_names_the_line_and_gives_the_corrected_one() {
    let text = succeed(&["explain", "tests/mistakes/integer_aspect.c"]);
    assert!(
        text.contains("line 8: gluPerspective")
            && text.contains("[integer-division]")
            && text.contains("+ line 8: "),
        "{text}"
    );
}

#[test]
fn a_finding_that_rests_on_the_stand_in_says_so() {
    let source = b"gluPerspective(45, 1, 1, 5);\ngluLookAt(0, 0, 20, 0, 0, 0, 0, 1, 0);";
    let text = stdout_of(run_with(&["explain", "-"], source));
    assert!(text.lines().any(|line| line.contains("[beyond-far]") && line.contains("stand-in")), "{text}");
    assert!(!succeed(&["explain", "--set", "projection.far=5"]).contains("stand-in"));
}

#[test]
fn every_export_reads_back_as_the_same_camera() {
    for scene in
        ["model-transform", "off-axis", "mirrored"].map(|name| format!("tests/reference/{name}.toml"))
    {
        let expected = read_json(&Path::new(env!("CARGO_MANIFEST_DIR")).join(&scene).with_extension("json"));
        for target in ["scene", "pyopengl", "pyglm", "glu", "glm", "webgl", "rust"] {
            let exported = succeed(&["export", &scene, "--to", target]);
            let found: Value =
                serde_json::from_str(&stdout_of(run_with(&["explain", "-", "--json"], exported.as_bytes())))
                    .unwrap();
            for matrix in ["projection", "view"] {
                assert_near(&found["matrices"][matrix], &expected["matrices"][matrix], 1e-4, target);
            }
        }
    }
}

#[test]
fn code_with_no_camera_or_too_much_of_it_is_refused() {
    assert_fails(run_with(&["explain", "-"], b"print('hello')\n"), 1, "camera");
    assert_fails(run_with(&["explain", "-"], "draw(1);\n".repeat(240_000).as_bytes()), 1, "2 MB");
}

#[test]
fn reading_names_the_line_of_a_fault_and_never_gives_an_all_clear() {
    let faulty = explain(&["tests/faults/faulty/shader-order.py"]);
    let first = &faulty["findings"][0];
    assert_eq!([&faulty["verdict"], &first["code"]], ["faulty", "matrix-order"]);
    assert!(first["file"].as_str().unwrap().ends_with("shader-order.py") && first["line"] == 8);
    // Its fault lies in OpenGL's state, which only a run shows.
    let hidden = "tests/faults/faulty/depth-never-cleared.py";
    assert_eq!(explain(&[hidden])["verdict"], "undecided");
    let text = succeed(&["explain", hidden]);
    assert!(text.contains("read, not run") && text.contains("--run"), "{text}");
    assert!(!text.contains("Nothing is wrong") && !text.contains("is inside"), "{text}");
}
