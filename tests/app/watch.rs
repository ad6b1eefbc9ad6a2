//! Real Python programs, run by the built app under Xvfb. They need the environment that
//! `scripts/install-python` makes, so they run only when asked for: `scripts/test` does.

mod failures;
mod faults;
mod live;

use std::fs;

use super::window::{Desktop, Process, wait_for};
use super::*;

const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/python/bin/python");
const PYOPENGL_4: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/python/pyopengl-4");

/// A display, and a folder with the student's files.
struct Lab(Desktop);

impl Lab {
    fn new() -> Self {
        let lab = Self(Desktop::new("1920x1080"));
        fs::copy(data("running/solid.py"), lab.path("solid.py")).unwrap();
        lab
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// Writes `lab.py`, and gives it to a command of the app.
    fn command(&self, command: &str, text: &str) -> Command {
        fs::write(self.path("lab.py"), text).unwrap();
        let mut app = self.0.app();
        app.args([command, "lab.py"]).env_remove("VIRTUAL_ENV").env_remove("CONDA_PREFIX");
        app.env_remove("PYTHONPATH").env_remove("PYTHONDONTWRITEBYTECODE");
        app
    }

    fn running(&self, command: &str, text: &str, frames: i64) -> Command {
        let mut app = self.command(command, text);
        app.args(["--run", "--python", PYTHON, "--frames", &frames.to_string()]);
        app
    }

    #[track_caller]
    fn explain(&self, text: &str, frames: i64) -> Value {
        json_of(&mut self.running("explain", text, frames))
    }
}

#[track_caller]
fn json_of(command: &mut Command) -> Value {
    let output = command.arg("--json").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn source(name: &str) -> String {
    fs::read_to_string(data("running").join(name).with_extension("py")).unwrap()
}

#[track_caller]
fn changed(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(text.to_owned(), |text, (old, new)| {
        assert_eq!(text.matches(old).count(), 1, "{old}");
        text.replace(old, new)
    })
}

fn line_of(text: &str, part: &str) -> usize {
    text.lines().position(|line| line.contains(part)).unwrap() + 1
}

/// Each program in `tests/running` draws the same, so each must be recorded as the same.
fn check_toolkit(name: &str) {
    let lab = Lab::new();
    let text = source(name);
    // w = (3, 2, 5) / √38, u = (5, 0, −3) / √34 and v = w × u. P has c = 1 / tan 20°.
    let view = serde_json::json!([
        [0.857493, 0, -0.514496, 0],
        [-0.166924, 0.945905, -0.278207, 0],
        [0.486664, 0.324443, 0.811107, -6.164414],
        [0, 0, 0, 1]
    ]);
    let projection = serde_json::json!([
        [2.060608, 0, 0, 0],
        [0, 2.747477, 0, 0],
        [0, 0, -1.105263, -2.105263],
        [0, 0, -1, 0]
    ]);
    let model = serde_json::json!([[1, 0, 0, 0.5], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]);
    for path in ["", PYOPENGL_4].into_iter().filter(|path| path.is_empty() || text.contains("OpenGL.GL")) {
        let found = json_of(lab.running("explain", &text, 2).env("PYTHONPATH", path));
        assert_eq!(
            (&found["verdict"], &found["findings"]),
            (&"sound".into(), &serde_json::json!([])),
            "{path}"
        );
        assert_near(&found["matrices"]["view"], &view, 1e-4, name);
        assert_near(&found["matrices"]["projection"], &projection, 1e-4, name);
        let [draw] = &found["draws"].as_array().unwrap()[..] else { panic!("{}", found["draws"]) };
        assert_near(&draw["model"], &model, 1e-4, name);
        assert_eq!(draw["line"], line_of(&text, "# draw"));
        assert!(draw["file"].as_str().unwrap().ends_with("lab.py") && draw["inside"] == 4);
        assert!(found["scene"]["window"]["width"] == 400 && found["scene"]["window"]["height"] == 300);
    }
}

macro_rules! toolkits {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs Xvfb and Python"]
        fn $name() {
            check_toolkit(stringify!($name));
        }
    )*};
}

toolkits!(fixed_glfw fixed_glut fixed_pygame shader_glfw shader_pygame shader_pyglet shader_moderngl);

#[test]
#[ignore = "needs Xvfb and Python"]
fn the_camera_view_has_the_outline_of_the_programs_own_pixels() {
    let lab = Lab::new();
    let read_back =
        "    open('pixels', 'wb').write(glReadPixels(0, 0, 400, 300, GL_RGB, GL_UNSIGNED_BYTE))\n";
    let shapes = "gluCylinder(gluNewQuadric(), 0.5, 0.1, 2, 12, 2); glRectf(-2, -1, -1, 0); solid()\n";
    let surface = "glColor3f(1, 1, 1); glEnable(GL_MAP2_VERTEX_3); glMapGrid2f(6, 0, 1, 6, 0, 1)\n    \
        glMap2f(GL_MAP2_VERTEX_3, 0, 1, 0, 1, [[(x, y, x * x - y) for x in (-1, 0, 1)] for y in (-1, 0, 1)])\n    \
        glEvalMesh2(GL_FILL, 0, 6, 0, 6)\n";
    let nurbs = "knots = [0, 0, 0, 1, 2, 2, 2]; at = (-1, -0.5, 0.5, 1); renderer = gluNewNurbsRenderer()\n    \
        points = [[(x, y + x * x, x * y) for x in at] for y in at]; gluBeginSurface(renderer)\n    \
        gluNurbsSurface(renderer, knots, knots, points, GL_MAP2_VERTEX_3); gluEndSurface(renderer)\n";
    for (name, old, new) in [
        ("fixed_glfw", "solid()\n\n", nurbs),
        ("fixed_glfw", "solid()\n\n", shapes),
        ("fixed_glfw", "solid()\n\n", surface),
        ("shader_glfw", "corner, 1.0", "corner * (1.5 + sin(corner.y * 4.0)) - 0.5, 1.0"),
    ] {
        let swap = "    glfw.swap_buffers";
        let text = changed(&source(name), &[(old, new), (swap, &format!("{read_back}{swap}"))]);
        assert!(lab.running("render", &text, 2).args(["-o", "ours.png"]).status().unwrap().success());
        let ours = Picture::open(&lab.path("ours.png"));
        let theirs = fs::read(lab.path("pixels")).unwrap();
        let theirs: Vec<bool> =
            theirs.chunks(1200).rev().flat_map(|row| row.chunks(3)).map(|rgb| rgb != [0; 3]).collect();
        let differing =
            ours.pixels.iter().zip(&theirs).filter(|(ours, theirs)| (**ours != [0; 3]) != **theirs);
        let area = theirs.iter().filter(|is_drawn| **is_drawn).count();
        assert!(ours.size == (400, 300) && area > 1000 && differing.count() < area / 7, "{new}");
    }
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn each_viewport_has_its_own_camera_though_one_line_makes_them_all() {
    let lab = Lab::new();
    let text = changed(
        &source("shader_glfw"),
        &[
            (
                "    V = glm.lookAt(glm.vec3(3, 2, 5)",
                "    for x in (0, 200):\n     glViewport(x, 0, 200, 150)\n     V = glm.lookAt(glm.vec3(x / 100, 2, 5)",
            ),
            ("    MVP =", "     MVP ="),
            ("    glUniformM", "     glUniformM"),
            ("    glDraw", "     glDraw"),
        ],
    );
    for (camera, x) in [("1", 0), ("2", 200)] {
        let found = json_of(lab.running("explain", &text, 2).args(["--camera", camera]));
        assert_eq!((&found["verdict"], &found["scene"]["viewport"]["x"]), (&"sound".into(), &x.into()));
        assert_near(&found["scene"]["camera"]["eye"], &serde_json::json!([x / 100, 2, 5]), 1e-5, camera);
    }
    assert_fails(lab.running("explain", &text, 2).args(["--camera", "3"]).output().unwrap(), 2, "camera");
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn a_million_vertices_are_thinned_out_evenly_and_it_says_so() {
    let lab = Lab::new();
    let many = "corners = np.tile(np.array(CORNERS, 'f') / 20, (83334, 1))\n\
        corners[:, 0] += np.repeat(np.linspace(-1, 1, 83334), 12)\n";
    let changes = [
        ("corners = np.array(CORNERS, \"f\")\n", many),
        ("glEnableClientState(GL_COLOR_ARRAY)\n", ""),
        (
            "glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_INT, np.arange(12))",
            "glDrawArrays(GL_TRIANGLES, 0, len(corners))",
        ),
    ];
    let found = lab.explain(&changed(&source("fixed_pygame"), &changes), 1);
    assert!(found["run"]["notes"][0].as_str().unwrap().contains("of 1,000,008 vertices"), "{}", found["run"]);
    assert!((30_000..70_000).contains(&found["draws"][0]["primitives"].as_u64().unwrap()));
    assert_near(&found["scene"]["model"]["scale"], &serde_json::json!([2.05, 0.05, 0.05]), 0.01, "the box");
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn a_few_finely_divided_spheres_are_all_shown() {
    let spheres = "    for _ in range(6): gluSphere(gluNewQuadric(), 1, 100, 100)\n";
    let found = Lab::new().explain(&changed(&source("fixed_glfw"), &[("    solid()\n", spheres)]), 1);
    assert_eq!(
        (found["draws"].as_array().unwrap().len(), &found["run"]["notes"]),
        (6, &serde_json::json!([]))
    );
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn the_program_runs_as_it_would_alone_and_its_camera_is_exported() {
    let lab = Lab::new();
    let prologue = "import sys\nprint(__name__, sys.argv[1:], input('Name? '), '{\"broken\": 1}')\n";
    let mut command = lab.running("export", &format!("{prologue}{}", source("fixed_glfw")), 2);
    fs::write(lab.path("input"), "가\n").unwrap();
    command.args(["--to", "glu", "--", "-x", "a b"]).stdin(fs::File::open(lab.path("input")).unwrap());
    let output = command.output().unwrap();
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("Name? __main__ ['-x', 'a b'] 가 {\"broken\": 1}")
    );
    assert!(String::from_utf8_lossy(&output.stdout).contains("gluLookAt(3"));
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn python_is_found_in_an_active_environment_or_in_one_beside_the_program() {
    let lab = Lab::new();
    let environment = Path::new(PYTHON).ancestors().nth(2).unwrap();
    let explain = || {
        let mut command = lab.command("explain", &source("fixed_glfw"));
        command.args(["--run", "--frames", "1"]);
        command
    };
    assert_fails(explain().output().unwrap(), 1, "No Python 3.9 or later was found");
    assert_eq!(json_of(explain().env("VIRTUAL_ENV", environment))["verdict"], "sound");
    assert_eq!(json_of(explain().env("PATH", environment.join("bin")))["verdict"], "sound");
    std::os::unix::fs::symlink(environment, lab.path(".venv")).unwrap();
    assert_eq!(json_of(&mut explain())["verdict"], "sound");
}
