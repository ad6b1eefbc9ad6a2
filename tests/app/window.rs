//! The real window, each test on a display server of its own. They need Xvfb, xdotool, setxkbmap,
//! Openbox and Weston, so they run only when asked for: `scripts/test` does.

mod faults;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Child;
use std::time::{Duration, Instant};

use super::*;

#[track_caller]
pub fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        match found() {
            Some(value) => return value,
            None => assert!(start.elapsed() < Duration::from_secs(60), "waited in vain for {what}"),
        }
        std::thread::sleep(Duration::from_millis(50));
    }
}

pub struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

impl Process {
    pub fn of(command: &mut Command) -> Self {
        Self(command.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")))
    }

    /// Processor time so far, in hundredths of a second.
    fn ticks(&self) -> u64 {
        let status = fs::read_to_string(format!("/proc/{}/stat", self.0.id())).unwrap();
        status
            .rsplit(") ")
            .next()
            .unwrap()
            .split(' ')
            .skip(11)
            .take(2)
            .map(|field| field.parse::<u64>().unwrap())
            .sum()
    }

    /// Waits until it has all but stopped working, and then checks that it stays so.
    pub fn assert_idle(&mut self) {
        let spent_in = |seconds: u64| {
            let before = self.ticks();
            std::thread::sleep(Duration::from_secs(seconds));
            self.ticks() - before
        };
        wait_for("the app to rest", || (spent_in(1) <= 1).then_some(()));
        assert!(spent_in(3) < 3, "it uses 1% of a core or more");
        assert_eq!(self.0.try_wait().unwrap(), None);
    }
}

pub struct Desktop {
    name: String,
    pub folder: tempfile::TempDir,
    _server: Process,
}

impl Desktop {
    pub fn new(size: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            &format!("{size}x24"),
            "-fbdir",
        ])
        .arg(folder.path());
        let (mut server, mut number) =
            (Process::of(xvfb.stdout(Stdio::piped()).stderr(Stdio::null())), String::new());
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { name: format!(":{}", number.trim()), folder, _server: server }
    }

    fn manage_windows(&self) -> Process {
        // xdotool counts a title bar twice, so windows get none.
        let settings = self.folder.path().join("openbox.xml");
        let rule = r#"<applications><application class="*"><decor>no</decor></application></applications>"#;
        fs::write(&settings, format!("<openbox_config>{rule}</openbox_config>")).unwrap();
        let mut openbox = Command::new("openbox");
        openbox.arg("--config-file").arg(settings).stdout(Stdio::null());
        let manager = Process::of(
            openbox.env("DISPLAY", &self.name).env("HOME", self.folder.path()).stderr(Stdio::null()),
        );
        wait_for("the window manager", || {
            Some(self.run("xdotool get_num_desktops")).filter(|count| !count.is_empty())
        });
        manager
    }

    /// Runs a program on this display.
    pub fn run(&self, line: &str) -> String {
        let words: Vec<&str> = line.split(' ').collect();
        let output = Command::new(words[0]).args(&words[1..]).env("DISPLAY", &self.name).output().unwrap();
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    }

    /// It has no session bus and no programs, and so no file dialog.
    pub fn app(&self) -> Command {
        let mut command = program();
        command
            .env("DISPLAY", &self.name)
            .env("FRUSTUM_LAB_HOME", self.folder.path().join("home"))
            .current_dir(self.folder.path());
        command
            .env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}/no-bus", self.folder.path().display()))
            .env("PATH", self.folder.path());
        command
    }

    /// Returns the app and its window, once that has a picture and the keyboard.
    pub fn open(&self, command: &mut Command) -> (Process, String) {
        let app = Process::of(command);
        let window = wait_for("the window", || {
            Some(self.run("xdotool search --onlyvisible --name .-.Frustum.Lab")).filter(|id| !id.is_empty())
        });
        self.run(&format!("xdotool windowfocus --sync {window}"));
        self.wait_for_picture();
        (app, window)
    }

    /// The volume's orange is on the screen.
    fn wait_for_picture(&self) {
        wait_for("a picture", || self.shows([0xf8, 0xb0, 0x3e]).then_some(()));
    }

    fn shows(&self, [red, green, blue]: [u8; 3]) -> bool {
        let screen = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        screen.windows(3).any(|pixel| pixel == [blue, green, red])
    }

    fn scene_file(&self) -> PathBuf {
        let path = self.folder.path().join("lab.toml");
        fs::copy(data("reference/lab-perspective-array.toml"), &path).unwrap();
        path
    }
}

#[track_caller]
fn wait_for_eye(scene: &Path, expected: [f64; 3]) {
    let is_there = || {
        let eye = numbers(&explain(&[scene.to_str().unwrap()])["scene"]["camera"]["eye"]);
        eye.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-6)
    };
    wait_for(&format!("the eye at {expected:?}"), || (scene.exists() && is_there()).then_some(()));
}

const AFTER_THREE_PRESSES_OF_3: [f64; 3] = [2.5, 1.0, 4.330127];

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_labs_keys_move_the_eye_in_every_layout() {
    for layout in ["us", "fr", "kr"] {
        let desktop = Desktop::new("1280x720");
        desktop.run(&format!("setxkbmap {layout}"));
        assert!(desktop.run("setxkbmap -query").contains(layout));
        let scene = desktop.scene_file();
        let _app = desktop.open(desktop.app().arg(&scene));
        // X key codes, which are places: 10 to 12 are the keys 1 to 3, and 25 is W.
        desktop.run("xdotool key 12 12 10 12 12 11 11 25 25 25 11 ctrl+s");
        wait_for_eye(&scene, AFTER_THREE_PRESSES_OF_3);
        assert!(Picture::render(&[scene.to_str().unwrap()]).share(|pixel| *pixel != [0; 3]) > 0.01);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_held_key_repeats_after_a_slider_was_dragged_and_is_one_step_of_undo() {
    // It leaves room for a window of 1280 × 720.
    let desktop = Desktop::new("1280x820");
    let scene = desktop.scene_file();
    let _app = desktop.open(desktop.app().arg(&scene));
    let saved = |key: &str| explain(&[scene.to_str().unwrap()]).pointer(key).unwrap().as_f64().unwrap();
    // The fovy slider.
    desktop.run("xdotool mousemove 110 322 sleep 0.5 mousedown 1 sleep 0.5 mousemove 160 322 sleep 0.5 mouseup 1 sleep 0.5");
    desktop.run("xdotool keydown 11 sleep 1.5 keyup 11 sleep 0.5 key ctrl+s");
    wait_for("the repeats", || (saved("/scene/camera/eye/1") > 1.45).then_some(()));
    desktop.run("xdotool key ctrl+z sleep 0.5 key ctrl+s");
    wait_for_eye(&scene, [0.0, 1.0, 5.0]);
    assert!(saved("/scene/projection/fovy") > 100.0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn work_survives_a_kill_and_is_saved_without_a_file_dialog() {
    let desktop = Desktop::new("1280x720");
    let app = desktop.open(desktop.app().args(["--preset", "lab-perspective-array"]));
    desktop.run("xdotool key 12 12 12");
    let drafts = desktop.folder.path().join("home/drafts");
    let files_in = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    wait_for("the draft", || {
        let stored =
            files_in(&drafts).flat_map(|run| files_in(&run)).filter(|path| path.extension().is_some());
        stored.filter_map(|path| fs::read_to_string(path).ok()).find(|text| text.contains(", 1, 4.330127"))
    });
    drop(app);

    let (mut app, _) = desktop.open(&mut desktop.app());
    desktop.run("xdotool key ctrl+s");
    let saved = desktop.folder.path().join("scene.toml");
    wait_for("the file", || {
        desktop
            .run("xdotool sleep 0.5 key Return sleep 0.5")
            .is_empty()
            .then_some(())
            .filter(|()| saved.exists())
    });
    wait_for_eye(&saved, AFTER_THREE_PRESSES_OF_3);
    desktop.run("xdotool key ctrl+q");
    assert!(wait_for("the end", || app.0.try_wait().unwrap()).success());
    assert_eq!(files_in(&drafts).count(), 0);
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn it_rests_with_a_lesson_open_and_while_minimised() {
    let desktop = Desktop::new("1280x720");
    let _manager = desktop.manage_windows();
    let (mut app, window) = desktop.open(desktop.app().args(["--lesson", "four-steps"]));
    desktop.run("xdotool mousemove 600 300 key Next");
    app.assert_idle();
    desktop.run(&format!("xdotool windowminimize --sync {window}"));
    app.assert_idle();
    desktop.run(&format!("xdotool windowactivate {window}"));
    wait_for("the keyboard", || (desktop.run("xdotool getwindowfocus") == window).then_some(()));
    desktop.run("xdotool sleep 1 key F5");
    wait_for("full screen", || {
        desktop.run(&format!("xdotool getwindowgeometry {window}")).contains("1280x720").then_some(())
    });
    desktop.wait_for_picture();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_draws_at_every_size_and_scale_on_a_driver_held_to_3_3() {
    let desktop = Desktop::new("3840x2160");
    for scale in ["1", "1.25", "2"] {
        let (scene, mut command) = (desktop.scene_file(), desktop.app());
        command
            .arg(&scene)
            .env("WINIT_X11_SCALE_FACTOR", scale)
            .env("MESA_GL_VERSION_OVERRIDE", "3.3")
            .env("MESA_GLSL_VERSION_OVERRIDE", "330");
        let (_app, window) = desktop.open(&mut command);
        for size in ["1 1", "90 700", "3840 2160"] {
            desktop.run(&format!("xdotool windowsize --sync {window} {size} sleep 0.5 key 12"));
        }
        desktop.run("xdotool key ctrl+s");
        wait_for_eye(&scene, AFTER_THREE_PRESSES_OF_3);
        desktop.wait_for_picture();
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_driver_held_to_2_1_gets_a_plain_message() {
    let desktop = Desktop::new("640x480");
    assert_fails(
        desktop.app().env("MESA_GL_VERSION_OVERRIDE", "2.1").output().unwrap(),
        1,
        "needs OpenGL 3.3",
    );
}

#[test]
#[ignore = "needs Weston"]
fn it_draws_and_then_rests_on_wayland() {
    let folder = tempfile::tempdir().unwrap();
    let mut weston = Command::new("weston");
    weston
        .args(["--backend=headless-backend.so", "--socket=test", "--idle-time=0", "--no-config"])
        .env("XDG_RUNTIME_DIR", folder.path());
    let _server = Process::of(weston.stdout(Stdio::null()).stderr(Stdio::null()));
    wait_for("Weston", || folder.path().join("test").exists().then_some(()));
    let (log, mut command) = (folder.path().join("log"), program());
    command.env("WAYLAND_DISPLAY", "test").env("WAYLAND_DEBUG", "client");
    command
        .env("XDG_RUNTIME_DIR", folder.path())
        .env("FRUSTUM_LAB_HOME", folder.path())
        .stderr(fs::File::create(&log).unwrap());
    let mut app = Process::of(&mut command);
    // The title is set after the first frame has been handed over.
    wait_for("a frame", || {
        fs::read_to_string(&log).unwrap().contains("Untitled - Frustum Lab").then_some(())
    });
    app.assert_idle();
}
