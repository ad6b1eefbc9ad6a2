//! Programs that fail, hang or flood, and what is left of them afterwards.

use super::*;

#[test]
#[ignore = "needs Xvfb and Python"]
fn each_failure_before_the_first_frame_is_named_with_its_line() {
    let lab = Lab::new();
    for (name, old, new, message) in [
        ("fixed_glfw", "import math", "import cv2", "-m pip install opencv-python"),
        ("fixed_glfw", "import math", "import mine", "The module mine is not installed."),
        ("fixed_glfw", "import math", "def (", "SyntaxError"),
        (
            "fixed_glfw",
            "glTranslatef(0.5, 0, 0)",
            "glTranslatef(1 / 0, 0, 0)",
            "ZeroDivisionError: division by zero",
        ),
        ("fixed_glfw", "glEnable(GL_DEPTH_TEST)", "glEnable()", "The program raised TypeError"),
        (
            "fixed_glfw",
            "glTranslatef(0.5, 0, 0)",
            "glFrustum(-1, 1, -1, 1, 0, 9)",
            "glFrustum gives GL_INVALID_VALUE.",
        ),
        (
            "fixed_glfw",
            "gluPerspective(40, 400 / 300, 1, 20)",
            "glOrtho(1, 1, -1, 1, 1, 9)",
            "[empty-volume]",
        ),
        ("fixed_glut", "glCallList(solid)", "glCallList(soild)", "NameError"),
        ("shader_glfw", "tint = colour;", "tint = color;", "A shader does not compile or link"),
    ] {
        let text = changed(&source(name), &[(old, new)]);
        for path in ["", PYOPENGL_4] {
            let output = lab.running("explain", &text, 4).env("PYTHONPATH", path).output().unwrap();
            let errors = String::from_utf8_lossy(&output.stderr).into_owned();
            let last = &errors[errors.rfind("\nerror: ").map_or(0, |at| at + 1)..];
            let place = format!("error: lab.py:{}: ", line_of(&text, new));
            assert!(
                output.status.code() == Some(1) && last.starts_with(&place) && last.contains(message),
                "{errors}"
            );
        }
    }
    for (text, message) in [
        ("print('hello')", "ended before it drew a frame."),
        ("import sys; sys.exit(3)", "with status 3"),
        ("import os; os.abort()", "was ended by the system"),
    ] {
        assert_fails(lab.running("explain", text, 4).output().unwrap(), 1, message);
    }
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn an_opengl_error_that_the_program_never_asks_for_is_found() {
    let changes = [
        ("import math", "import OpenGL; OpenGL.ERROR_CHECKING = False"),
        ("    solid()", "    glEnable(1)\n    solid()"),
    ];
    let found = Lab::new().explain(&changed(&source("fixed_glfw"), &changes), 3);
    assert!(
        found["findings"][0]["message"].as_str().unwrap().contains("GL_INVALID_ENUM"),
        "{}",
        found["findings"]
    );
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn a_program_that_never_draws_or_never_returns_is_ended_and_its_line_is_named() {
    let never_returns =
        changed(&source("fixed_glfw"), &[("    glfw.poll_events()", "    while True: math.factorial(999)")]);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            let output = Lab::new().running("explain", "import time\ntime.sleep(999)", 4).output().unwrap();
            assert_fails(output, 1, "lab.py:2: The program has drawn nothing in 15 s");
        });
        let finding = &Lab::new().explain(&never_returns, 4)["findings"][0];
        assert!(finding["message"].as_str().unwrap().contains("no new frame"), "{finding}");
        assert_eq!(finding["line"], line_of(&never_returns, "while True"));
    });
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn a_flood_of_output_is_cut_and_the_program_is_still_recorded() {
    let text = changed(&source("fixed_glfw"), &[("    render()", "    render(); print('x' * 9_000_000)")]);
    let output = Lab::new().running("explain", &text, 4).output().unwrap();
    assert!(output.stderr.len() < 1_100_000 && output.stderr.ends_with(b"the rest is left out\n"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("Ran until frame 4"));
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn a_fault_in_the_recorder_never_breaks_the_program() {
    let lab = Lab::new();
    for victim in
        ["stacks'].Table", "immediate'].begin", "frames'].admit", "matrix_calls']._multiply", "state'].read"]
    {
        let body = format!(
            "for frame in range(9):\n    if frame == 2: import sys; sys.modules['_frustum_recorder.{victim} = None"
        );
        let changes = [
            ("while not glfw.window_should_close(window):", &*body),
            ("glfw.terminate()", "print('to the end')"),
        ];
        let output = lab.running("explain", &changed(&source("fixed_glfw"), &changes), 30).output().unwrap();
        let [report, printed] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(printed, "to the end\n", "{victim}");
        assert!(report.contains("note [program-failed]: The recorder has failed"), "{report}");
    }
}

/// It starts a helper process, and writes both numbers to a file.
const WITH_A_CHILD: &str = "import os, subprocess, sys
child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(99)'])
open('numbers', 'w').write(f'{os.getpid()} {child.pid}')
";

impl Lab {
    fn processes(&self) -> Vec<String> {
        let numbers = wait_for("the program", || Some(self.read("numbers")).filter(|text| !text.is_empty()));
        fs::remove_file(self.path("numbers")).unwrap();
        numbers.split(' ').map(str::to_owned).collect()
    }
}

fn wait_for_end(processes: &[String]) {
    let is_gone =
        |id: &String| !fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z"));
    wait_for("the processes to end", || processes.iter().all(is_gone).then_some(()));
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn no_process_is_left_behind_even_if_the_app_is_killed() {
    let lab = Lab::new();
    let drawing = format!("{WITH_A_CHILD}{}", source("fixed_glfw"));
    lab.explain(&drawing, 2);
    wait_for_end(&lab.processes());
    // In this call, no other thread of Python's gets a turn.
    let deaf = format!("{WITH_A_CHILD}import ctypes; ctypes.PyDLL(None).sleep(99)");
    for text in [drawing, deaf] {
        let app = Process::of(lab.command("watch", &text).args(["--python", PYTHON]));
        let processes = lab.processes();
        drop(app);
        wait_for_end(&processes);
    }
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn nothing_is_run_unless_that_is_asked_for() {
    let lab = Lab::new();
    let text = format!("open('ran', 'w')\n{}", source("fixed_glfw"));
    let bin = Path::new(PYTHON).parent().unwrap();
    for arguments in [&["explain"][..], &["render", "-o", "out.png"], &["export", "--to", "scene"]] {
        let output =
            lab.command(arguments[0], &text).args(&arguments[1..]).env("PATH", bin).output().unwrap();
        assert!(output.status.success());
    }
    for file in
        ["[model]\nfile = 'lab.py'", "watch = 'lab.py'", "title = 'A'\n[[step]]\ntext = 'B'\nrun = 'lab.py'"]
    {
        fs::write(lab.path("other.toml"), file).unwrap();
        let output = lab.0.app().args(["explain", "other.toml"]).env("PATH", bin).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{file}");
    }
    assert_fails(lab.0.app().args(["explain", "other.toml", "--run"]).output().unwrap(), 2, "Python");
    let (mut app, _) = lab.0.open(lab.0.app().arg("lab.py").env("PATH", bin));
    fs::write(lab.path("lab.py"), format!("{text}\n")).unwrap();
    app.assert_idle();
    assert!(!lab.path("ran").exists());
    lab.explain(&text, 1);
    assert!(lab.path("ran").exists());
}
