use std::fs;

use serde_json::json;

use super::*;

#[test]
fn explain_fills_in_every_default_and_takes_negative_values() {
    let found = explain(&[
        "--preset",
        "lab-frustum",
        "--set",
        "camera.eye=0,0,-1",
        "--set",
        "window.width=300",
        "--point",
        "-1,0,-1",
    ]);
    assert_eq!(found["scene"]["viewport"], json!({ "x": 0, "y": 0, "width": 300, "height": 640 }));
    assert_eq!((&found["scene"]["depth"]["buffer"], &found["unknown"]), (&json!("24"), &json!([])));
    // The point is level with the eye, so w = 0.
    assert_eq!(found["point"]["view"], json!([1.0, 0.0, 0.0, 1.0]));
    assert_eq!(
        [&found["point"]["ndc"], &found["point"]["window"], &found["point"]["inside"]],
        [&json!(null), &json!(null), &json!(false)]
    );
    assert!(explain(&[]).get("point").is_none());
    assert!(succeed(&["explain", "--point", "0,0,-20"]).contains("(far plane)"));
}

#[test]
fn a_scene_with_a_fault_is_still_a_job_done() {
    let found = explain(&["--preset", "lab-perspective", "--set", "camera.eye=0,0,12.5"]);
    assert_eq!(
        (&found["findings"][0]["code"], &found["findings"][0]["severity"]),
        (&json!("beyond-far"), &json!("error"))
    );
    assert!(found["findings"][0]["message"].as_str().unwrap().contains("12.0 to 13.0"));
}

#[test]
fn everything_that_is_listed_opens() {
    let listed: Value = serde_json::from_str(&succeed(&["list", "--json"])).unwrap();
    for (kind, flag, fewest) in [("presets", "--preset", 30), ("lessons", "--lesson", 12)] {
        let names = listed[kind].as_array().unwrap();
        assert!(names.len() >= fewest, "{kind}");
        names
            .iter()
            .for_each(|name| assert_eq!(explain(&[flag, name.as_str().unwrap()])["scene"]["format"], 1));
    }
}

#[test]
fn a_file_in_any_encoding_reads_like_a_clean_one() {
    let clean = "# 교실용 장면입니다\n[projection]\nkind = \"ortho\"\nnear = -2\n";
    let expected = stdout_of(run_with(&["export", "-", "--to", "scene"], clean.as_bytes()));
    assert!(expected.contains("near = -2\n"));
    let typed = clean.replace('\n', "\r\n").replace("ortho", "Ortho");
    let utf16: Vec<u8> = format!("\u{feff}{typed}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [format!("\u{feff}{typed}").into_bytes(), utf16, encoding_rs::EUC_KR.encode(&typed).0.into_owned()]
    {
        assert_eq!(stdout_of(run_with(&["export", "-", "--to", "scene"], &bytes)), expected);
    }
}

#[test]
fn bad_input_is_status_1_and_a_wrong_call_is_status_2() {
    for (input, cause) in [
        ("[camera]\n\neey = [0, 0, 1]", "line 3: unknown key `camera.eey`; did you mean `camera.eye`?"),
        ("format = 2", "`format` is 2"),
        (
            "title = \"A\"\n[[step]]\ntext = \"a\"\n[[step]]\ntxet = \"b\"",
            "step 2, line 5: unknown key `txet`",
        ),
        (&format!("[model]\n#{}", "x".repeat(1 << 20)), "1 MB"),
        ("v 0 0 0\nv 1 0 0\nf 1 2 3", "line 3"),
    ] {
        assert_fails(run_with(&["explain", "-"], input.as_bytes()), 1, cause);
    }
    for (arguments, status, cause) in [
        ("explain missing.toml", 1, "missing.toml: cannot be read"),
        ("explain tests/reference/mirrored.png", 1, "not a text file"),
        ("render -o no/such/folder.png", 1, "cannot write no/such/folder.png"),
        ("explain --preset lab-orhto", 2, "did you mean `lab-ortho`?"),
        ("explain --set projection.fvoy=3", 2, "did you mean `projection.fovy`?"),
        ("explain --point 1,2", 2, "3 numbers"),
        ("explain --lesson four-steps --step 99", 2, "steps"),
        ("explain --step 1", 2, "needs a lesson"),
        ("render -o out.png --size 9000x10", 2, "8192"),
        ("render -o out.png --space somewhere", 2, "cuboid"),
        ("render -o out.png --morph world..ndc", 2, ".gif"),
        ("render -o out.gif --sweep camera.eye=1..2", 2, "camera.eye.x"),
        ("export --to java", 2, "pyopengl"),
    ] {
        assert_fails(run_with(&arguments.split(' ').collect::<Vec<_>>(), b""), status, cause);
    }
}

#[test]
fn every_pane_and_space_has_a_picture_of_its_own() {
    let spaces = ["object", "world", "view", "cuboid", "ndc", "window"]
        .map(|space| Picture::render(&["--pane", "outside", "--size", "400x300", "--space", space]));
    assert!((0..6).all(|i| spaces[i].size == (400, 300) && !spaces[..i].contains(&spaces[i])));
    let [dark, light] = ["dark", "light"].map(|theme| Picture::render(&["--pane", "app", "--theme", theme]));
    assert!(dark.size == (1280, 800) && dark.share(|p| p[0] < 64) > 0.7 && light.share(|p| p[0] > 200) > 0.6);
    // The viewport's outline is an overlay, and comes only when asked for.
    let [bare, labelled] = [&[][..], &["--labels"]].map(Picture::render);
    assert!(bare.pixels[0] == [0; 3] && labelled.pixels[0] != [0; 3]);
}

/// A graphics card gets plain targets, and Mesa's software rasteriser gets them upside down.
#[test]
fn the_picture_does_not_depend_on_how_targets_are_stored() {
    let (folder, arguments) = (tempfile::tempdir().unwrap(), ["--pane", "app", "--set", "viewport.y=200"]);
    let (path, mut plain) = (folder.path().join("plain.png"), program());
    plain.env("MESA_EXTENSION_OVERRIDE", "-GL_MESA_framebuffer_flip_y");
    stdout_of(plain.args(["render", "-o"]).arg(&path).args(arguments).output().unwrap());
    let pairs = std::iter::zip(Picture::open(&path).pixels, Picture::render(&arguments).pixels);
    // The two place their samples differently, which shows only along edges.
    let unlike = pairs.filter(|(a, b)| a.iter().zip(b).any(|(a, b)| a.abs_diff(*b) > 100)).count();
    assert!(unlike < 200, "{unlike} pixels differ");
}

#[test]
fn lines_and_labels_keep_their_share_of_a_large_figure() {
    for arguments in
        [&["--preset", "lab-perspective-array"][..], &["--pane", "outside", "--preset", "lab-perspective"]]
    {
        let [small, large] = ["800x800", "3200x3200"].map(|size| {
            let picture = Picture::render(&[arguments, &["--size", size]].concat());
            picture.share(|pixel| pixel.iter().any(|channel| *channel > 128))
        });
        assert!(small > 0.003 && (0.7..1.4).contains(&(large / small)), "{small} and {large}");
    }
}

#[test]
fn an_animation_loops_and_moves() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.gif");
    for motion in [["--morph", "view..ndc"], ["--sweep", "camera.eye.x=-3..3"]] {
        succeed(&[&["render", "--size", "120x80", "-o", path.to_str().unwrap()], &motion[..]].concat());
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let decoder = options.read_info(fs::File::open(&path).unwrap()).unwrap();
        assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
        let frames: Vec<Vec<u8>> =
            decoder.into_iter().map(|frame| frame.unwrap().buffer.into_owned()).collect();
        assert!(frames.len() > 30 && frames[0] != frames[frames.len() / 2]);
    }
}

#[test]
fn a_misspelt_command_and_an_option_without_effect_are_named() {
    assert_fails(run_with(&["rendr"], b""), 2, "did you mean `render`");
    let folder = tempfile::tempdir().unwrap();
    let output =
        program().args(["render", "--space", "ndc", "-o"]).arg(folder.path().join("a.png")).output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stderr).contains("--space shows only")
    );
}

#[test]
fn a_quiz_is_the_same_for_the_same_seed() {
    let [first, again, other] =
        ["7", "7", "8"].map(|seed| succeed(&["quiz", "--seed", seed, "--count", "12"]));
    assert!(first == again && first != other && first.contains("Answer key"));
    let sheet: Value =
        serde_json::from_str(&succeed(&["quiz", "--seed", "7", "--count", "12", "--json"])).unwrap();
    assert_eq!(sheet["questions"].as_array().unwrap().len(), 12);
}

/// Later releases may add keys, and items at the end of a list.
fn holds(now: &Value, released: &Value) -> bool {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => {
            released.iter().all(|(key, value)| now.get(key).is_some_and(|now| holds(now, value)))
        }
        (Value::Array(now), Value::Array(released)) => {
            now.len() >= released.len()
                && now.iter().zip(released).all(|(now, released)| holds(now, released))
        }
        _ => {
            now == released || now.as_f64().zip(released.as_f64()).is_some_and(|(a, b)| (a - b).abs() < 1e-9)
        }
    }
}

#[test]
fn the_commands_give_what_the_first_release_gave() {
    for case in read_json(&data("formats/1/answers.json")).as_array().unwrap() {
        let arguments: Vec<&str> =
            case["arguments"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
        let text = succeed(&arguments);
        let output =
            if arguments.contains(&"--json") { serde_json::from_str(&text).unwrap() } else { json!(text) };
        assert!(holds(&output, &case["output"]), "{arguments:?} gives {output:#}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(stdout_of(program().args(["quiz", "--count", "500"]).stdout(writer).output().unwrap()), "");
}

#[cfg(target_os = "linux")]
mod on_linux {
    use super::*;

    #[test]
    fn a_full_disk_leaves_the_old_figure_and_no_half_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.png");
        fs::write(&path, "old").unwrap();
        // A limit on the size of files makes writes fail part of the way through, as a full disk does.
        let script = "trap '' XFSZ; ulimit -f 8; MESA_SHADER_CACHE_DISABLE=true exec \"$0\" render -o \"$1\"";
        let output = Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_frustum-lab")])
            .arg(&path)
            .output()
            .unwrap();
        assert_fails(output, 1, "file too large");
        assert_eq!(
            (fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(folder.path()).unwrap().count()),
            ("old", 1)
        );
        assert_fails(
            program().arg("list").stdout(fs::File::create("/dev/full").unwrap()).output().unwrap(),
            1,
            "no space left",
        );
    }

    #[test]
    fn being_killed_while_writing_leaves_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.gif");
        fs::write(&path, "old").unwrap();
        let mut child =
            program().args(["render", "--morph", "object..window", "-o"]).arg(&path).spawn().unwrap();
        let is_writing = || {
            fs::read_dir(folder.path()).unwrap().any(|entry| entry.unwrap().metadata().unwrap().len() > 1000)
        };
        crate::window::wait_for("the first frame", || is_writing().then_some(()));
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    }

    #[test]
    fn what_the_system_lacks_is_named_with_what_to_do() {
        assert_fails(program().output().unwrap(), 1, "there is no display");
        let folder = tempfile::tempdir().unwrap();
        let render = || {
            let mut command = program();
            command.args(["render", "-o"]).arg(folder.path().join("out.png"));
            command
        };
        assert_fails(
            render().env("MESA_GL_VERSION_OVERRIDE", "2.1").output().unwrap(),
            1,
            "needs OpenGL 3.3",
        );
        // The loader finds these first, and cannot load them.
        for name in ["libEGL.so.1", "libxkbcommon-x11.so.0"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        assert_fails(
            render().env("LD_LIBRARY_PATH", folder.path()).output().unwrap(),
            1,
            "apt install libegl1",
        );
        let window = program()
            .env("LD_LIBRARY_PATH", folder.path())
            .env("DISPLAY", folder.path().join("none"))
            .output()
            .unwrap();
        assert_fails(window, 1, "libxkbcommon-x11-0");
    }
}
