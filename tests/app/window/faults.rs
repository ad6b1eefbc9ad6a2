//! What other systems do to the window and the disk, imitated on this one.

use std::os::unix::fs::PermissionsExt;

use super::*;

/// Builds `file_system.c`, and gives the variables that put one of its faults into a program.
fn disk_with(fault: &str, folder: &Path) -> [(&'static str, String); 2] {
    let library = folder.join("file_system.so");
    let mut compiler = Command::new("cc");
    compiler
        .args(["-shared", "-fPIC", "-std=gnu11", "-o"])
        .arg(&library)
        .arg(data("app/window/file_system.c"));
    assert!(compiler.arg("-ldl").status().unwrap().success());
    [("LD_PRELOAD", library.display().to_string()), ("FAULT", fault.to_owned())]
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

impl Desktop {
    /// Puts a shell script in the place of the system's file dialog.
    fn set_file_dialog(&self, script: &str) {
        let path = self.folder.path().join("zenity");
        fs::write(&path, format!("#!/bin/sh\ncd '{}'\n{script}\n", self.folder.path().display())).unwrap();
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Its top, its width and its height.
    fn measure(&self, window: &str) -> [i32; 3] {
        let lines = self.run(&format!("xdotool getwindowgeometry --shell {window}"));
        ["Y=", "WIDTH=", "HEIGHT="]
            .map(|key| lines.lines().find_map(|line| line.strip_prefix(key)).unwrap().parse().unwrap())
    }

    fn quit(&self, mut app: Process) {
        self.run("xdotool key ctrl+q");
        assert!(wait_for("the end", || app.0.try_wait().unwrap()).success());
    }
}

#[test]
fn a_file_is_saved_on_a_share_and_past_a_scanner_but_not_on_a_full_disk() {
    for (fault, is_saved) in [("share", true), ("scanner", true), ("full", false)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.png");
        fs::write(&path, "old").unwrap();
        let mut command = program();
        let output = command.envs(disk_with(fault, folder.path())).args(["render", "-o"]).arg(&path).output();
        if is_saved {
            stdout_of(output.unwrap());
            assert_eq!(Picture::open(&path).size, (640, 640));
        } else {
            assert_fails(output.unwrap(), 1, "no space left");
            assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        }
        assert_eq!(files_under(folder.path()).len(), 2, "{fault}");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn unsaved_work_comes_back_whatever_locks_the_disk_has() {
    for fault in ["nfs", "no-locks", "share", "scanner"] {
        let desktop = Desktop::new("1280x720");
        let disk = disk_with(fault, desktop.folder.path());
        let scene = desktop.scene_file();
        let (app, _) = desktop.open(desktop.app().envs(disk.clone()).arg(&scene));
        desktop.run("xdotool key 12 12 12");
        desktop.quit(app);
        let _app = desktop.open(desktop.app().envs(disk));
        desktop.run("xdotool key ctrl+s");
        wait_for_eye(&scene, AFTER_THREE_PRESSES_OF_3);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_quick_cancel_leaves_the_file_dialog_in_use() {
    let desktop = Desktop::new("1280x720");
    desktop.set_file_dialog("[ -e cancelled ] && echo \"$PWD/saved.toml\" || { : >cancelled; exit 1; }");
    let _app = desktop.open(desktop.app().args(["--preset", "lab-perspective-array"]));
    desktop.run("xdotool key 12 12 12");
    let saved = desktop.folder.path().join("saved.toml");
    wait_for("the second dialog's file", || {
        desktop.run("xdotool key ctrl+s sleep 0.5");
        saved.exists().then_some(())
    });
    wait_for_eye(&saved, AFTER_THREE_PRESSES_OF_3);
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn a_figure_is_finished_while_the_window_is_minimised() {
    let desktop = Desktop::new("1280x900");
    let _manager = desktop.manage_windows();
    desktop.set_file_dialog(": >asked; echo \"$PWD/morph.gif\"");
    let (_app, window) = desktop.open(desktop.app().args(["--preset", "lab-perspective"]));
    let figure = desktop.folder.path().join("morph.gif");
    desktop.run("xdotool key ctrl+e sleep 1");
    desktop.run(&format!("xdotool mousemove --window {window} 690 178 sleep 0.5 click 1 sleep 1"));
    desktop.run(&format!("xdotool mousemove --window {window} 418 638 sleep 0.5 click 1"));
    wait_for("the export", || {
        let is_temporary = |path: &PathBuf| path.to_string_lossy().contains("/.frustum-lab-");
        fs::read_dir(desktop.folder.path()).unwrap().map(|entry| entry.unwrap().path()).find(is_temporary)
    });
    desktop.run(&format!("xdotool windowminimize --sync {window}"));
    assert!(!figure.exists(), "it was finished too soon to show anything");
    wait_for("the figure", || figure.exists().then_some(()));
    assert!(fs::read(figure).unwrap().starts_with(b"GIF89a"));
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn the_window_fits_a_small_laptop_and_keeps_the_size_that_it_was_given() {
    let desktop = Desktop::new("1366x768");
    let _manager = desktop.manage_windows();
    let (app, window) = desktop.open(&mut desktop.app());
    // Windows 11 has a title bar of 31 pixels and a task bar of 48.
    assert!((600..=768 - 31 - 48).contains(&desktop.measure(&window)[2]));
    desktop.run(&format!("xdotool windowsize --sync {window} 1100 580 sleep 0.5 key F5"));
    wait_for("full screen", || (desktop.measure(&window) == [0, 1366, 768]).then_some(()));
    desktop.quit(app);
    let (app, window) = desktop.open(&mut desktop.app());
    assert_eq!(desktop.measure(&window)[1..], [1100, 580]);
    desktop.quit(app);

    // As it was left on a larger screen.
    fs::write(desktop.folder.path().join("home/window.toml"), "width = 2400.0\nheight = 1300.0").unwrap();
    let (_app, window) = desktop.open(&mut desktop.app());
    assert!(matches!(desktop.measure(&window), [_, ..=1366, ..=689]));
}

/// Mesa writes out each shader that it is given, and on request reads a file of that name in its place.
#[test]
#[ignore = "needs Xvfb, xdotool and Mesa"]
fn a_shader_that_fails_is_named_with_its_driver_and_the_app_works_on() {
    let desktop = Desktop::new("1280x720");
    let scene = desktop.scene_file();
    let shaders = desktop.folder.path().join("shaders");
    fs::create_dir(&shaders).unwrap();
    drop(desktop.open(desktop.app().arg(&scene).env("MESA_SHADER_DUMP_PATH", &shaders)));
    let is_of_objects = |path: &PathBuf| fs::read_to_string(path).unwrap().contains("instance_index");
    files_under(&shaders).into_iter().filter(is_of_objects).for_each(|path| fs::write(path, "}").unwrap());

    let log = desktop.folder.path().join("log");
    let mut command = desktop.app();
    command.arg(&scene).env("MESA_SHADER_READ_PATH", &shaders).stderr(fs::File::create(&log).unwrap());
    // The Projection step's orange is on the screen, though neither view is.
    let _app = desktop.open(&mut command);
    desktop.run("xdotool key 12 12 12 ctrl+s");
    wait_for_eye(&scene, AFTER_THREE_PRESSES_OF_3);
    let said = fs::read_to_string(&log).unwrap();
    assert_eq!(said.matches("cannot compile a shader").count(), 1, "{said}");
    assert!(said.contains("Mesa"), "{said}");
    let mut render = program();
    render
        .env("MESA_SHADER_READ_PATH", &shaders)
        .arg("render")
        .arg(&scene)
        .arg("-o")
        .arg(shaders.join("a.png"));
    assert_fails(render.output().unwrap(), 1, "cannot compile a shader");
}
