//! The real window, while it watches.

use super::*;

/// The buttons' places in the panel.
const PAUSE: &str = "45 77";
const STEP: &str = "115 77";
const COPY_TO_SLIDERS: &str = "80 104";

impl Lab {
    fn watch(&self, text: &str) -> (Process, String) {
        self.0.open(self.command("watch", text).args(["--python", PYTHON]))
    }

    fn click(&self, window: &str, place: &str) {
        self.0.run(&format!(
            "xdotool windowraise {window} mousemove --window {window} {place} sleep 0.5 click 1"
        ));
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and Python"]
fn a_paused_program_draws_only_when_it_is_stepped_and_the_app_rests() {
    let lab = Lab::new();
    let count = "    render(); open('frames', 'a').write('.'); time.sleep(0.02)";
    let changes = [
        ("import math", "import time"),
        ("    render()", count),
        ("glTranslatef(0.5,", "glTranslatef(time.time() % 1,"),
    ];
    let (mut app, window) = lab.watch(&changed(&source("fixed_glfw"), &changes));
    let frames = || lab.read("frames").len();
    wait_for("frames", || (frames() > 20).then_some(()));
    lab.click(&window, PAUSE);
    app.assert_idle();
    let held = frames();
    lab.click(&window, STEP);
    app.assert_idle();
    assert_eq!(frames(), held + 1);
    lab.click(&window, PAUSE);
    wait_for("more frames", || (frames() > held + 20).then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool and Python"]
fn saving_any_of_its_files_runs_the_program_again_even_after_a_failure() {
    let lab = Lab::new();
    fs::write(lab.path("lens.vert"), "one").unwrap();
    let text = format!("{}open('runs', 'a').write(open('lens.vert').read() + ' ')\n", "import solid\n")
        + &source("fixed_glfw");
    let _app = lab.watch(&text);
    let wait_for_runs = |runs: &str| wait_for(runs, || (lab.read("runs") == runs).then_some(()));
    wait_for_runs("one ");
    wait_for("its window", || Some(lab.0.run("xdotool search --name ^Solid")).filter(|id| !id.is_empty()));
    fs::write(lab.path("lens.vert"), "two").unwrap();
    wait_for_runs("one two ");
    fs::write(lab.path("lab.py"), "open('runs', 'a').write('bad '); import solid; 1 / 0").unwrap();
    wait_for_runs("one two bad ");
    std::thread::sleep(std::time::Duration::from_secs(1));
    fs::write(lab.path("solid.py"), "").unwrap();
    wait_for_runs("one two bad bad ");
}

#[test]
#[ignore = "needs Xvfb, xdotool and Python"]
fn the_keys_in_the_examples_window_move_the_eye_that_is_copied_to_the_sliders() {
    let lab = Lab::new();
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/cube_array.py");
    let (mut app, window) = lab.watch(&fs::read_to_string(example).unwrap());
    let theirs = wait_for("its window", || {
        Some(lab.0.run("xdotool search --onlyvisible --name ^Cube.array")).filter(|id| !id.is_empty())
    });
    // From −20° to 30°. The numbers are X key codes: 10 to 12 are the keys 1 to 3, and 25 is W.
    lab.0.run(&format!(
        "xdotool windowfocus --sync {theirs} sleep 1 key 12 12 12 10 12 12 12 11 11 25 sleep 3"
    ));
    lab.click(&window, COPY_TO_SLIDERS);
    wait_for("its window to close", || {
        lab.0.run("xdotool search --name ^Cube.array").is_empty().then_some(())
    });
    lab.0.run(&format!("xdotool windowfocus --sync {window} key 11"));
    let files_in =
        |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    wait_for("the draft with the eye", || {
        let drafts = files_in(lab.path("home/drafts")).flat_map(files_in);
        drafts.filter_map(|path| fs::read_to_string(path).ok()).find(|text| text.contains(", 1.2, 4.330127"))
    });
    app.assert_idle();
}
