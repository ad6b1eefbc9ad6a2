use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::*;
use crate::host::desktop::Headless;
use crate::pipeline::Vec2;
use crate::pipeline::Vec3;

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Rig {
    pub(super) fn drop_file(&mut self, path: &Path) {
        self.0.input_mut().dropped_files.push(Arc::new(Dropped(path.to_owned())));
        self.finish_job();
    }

    pub(super) fn finish_job(&mut self) {
        self.wait_until(|rig| rig.0.state().app.job.is_none());
    }

    /// Answers the dialog that stands in for the system's.
    pub(super) fn give_path(&mut self, path: &Path) {
        self.wait_until(|rig| rig.shows("Type the path"));
        self.enter("Path", path.to_str().unwrap());
    }
}

#[test]
fn a_scene_is_saved_and_opened_and_a_failed_open_leaves_it_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::new("lab-ortho");
    rig.press(Key::Num2);
    rig.press_with(Modifiers::COMMAND, Key::S);
    rig.give_path(&folder.path().join("장면"));
    let saved = rig.scene().clone();
    let path = folder.path().join("장면.toml");
    assert!(fs::read_to_string(&path).unwrap().contains("eye = [0, 1.1, 1]"));

    fs::write(folder.path().join("bad.toml"), "[camera]\neey = [1, 2, 3]").unwrap();
    rig.drop_file(&folder.path().join("bad.toml"));
    assert!(
        rig.shows("line 2: unknown key `camera.eey`; did you mean `camera.eye`?") && *rig.scene() == saved
    );

    rig.menu(&["File", "New scene"]);
    rig.drop_file(&path);
    assert_eq!(*rig.scene(), saved);
    // Undo goes back to a scene that has no file, so saving must not write over this one.
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((rig.scene().clone(), rig.app().document.info.path.clone()), (Scene::default(), None));
}

#[test]
fn unsaved_work_and_settings_come_back() {
    let home = tempfile::tempdir().unwrap();
    let start = || Rig::start(Start::default(), Some(home.path().to_owned()));
    let mut rig = start();
    rig.enter("projection.fovy value", "77");
    rig.menu(&["View", "Light theme"]);
    rig.press_with(Modifiers::COMMAND, Key::Plus);
    // It is the user's own scene that is kept, not the lesson's.
    rig.app().apply(ActivityEdit::Lesson("four-steps"));
    rig.settle();
    drop(rig);

    let mut rig = start();
    assert!(rig.value(Param::Fovy) == 77.0 && rig.shows("unsaved work is back"));
    assert!(!rig.app().palette().is_dark && rig.app().zoom(Vec2::new(1920.0, 1080.0)) == 1.1);
    rig.menu(&["File", "New scene"]);
    drop(rig);
    assert_eq!(*start().scene(), Scene::default());
}

#[test]
fn pasted_code_is_read_and_its_fix_is_given_in_its_own_language() {
    let mut rig = Rig::new("default");
    rig.0.event(Event::Paste(include_str!("../../tests/mistakes/raw_degrees.py").to_owned()));
    rig.settle();
    assert!(rig.shows("radians") && rig.shows("line 4: ") && rig.shows("stand-in"));
    let fix = rig.app().analysis().findings[0].fix.clone().unwrap();
    rig.click(&fix.label);
    assert!(
        (rig.value(Param::Fovy) - 60.0).abs() < 1e-9 && rig.shows("+ proj = glm.perspective(glm.radians(60)")
    );

    let before = rig.scene().clone();
    rig.0.event(Event::Paste("print('hello')".to_owned()));
    rig.settle();
    assert!(rig.shows("camera") && *rig.scene() == before);
}

#[test]
fn an_open_source_file_is_read_again_when_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::new("default");
    let path = folder.path().join("lab.py");
    fs::write(&path, "gluPerspective(30, 1, 1, 10)\ngluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)").unwrap();
    rig.drop_file(&path);
    assert_eq!(rig.value(Param::Fovy), 30.0);
    fs::write(&path, "gluPerspective(100, 1, 1, 10)\ngluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)").unwrap();
    rig.wait_until(|rig| rig.value(Param::Fovy) == 100.0);
}

#[test]
fn a_dropped_model_is_framed_and_keeps_its_coordinates() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::new("default");
    let path = folder.path().join("사각형.obj");
    fs::write(&path, "v 900 0 0\nv 1400 0 0\nv 1400 500 0\nv 900 500 0\nf 1 2 3 4").unwrap();
    rig.drop_file(&path);
    assert!(
        rig.shows("All 2 triangles are inside")
            && rig.scene().model.object().bounds().min == Vec3::new(900.0, 0.0, 0.0)
    );
    // The sliders are in proportion to the model.
    rig.drag(rig.on_rail("projection.far", 0.2), rig.on_rail("projection.far", 1.0));
    assert!(rig.value(Param::FAR) > 2000.0);
}

#[test]
fn a_figure_is_exported_from_the_window() {
    let folder = tempfile::tempdir().unwrap();
    let headless = Headless::new().unwrap();
    let mut rig = Rig::new("default");
    for (name, told) in [("no/such/folder.png", "cannot write"), ("figure.png", "Saved")] {
        rig.press_with(Modifiers::COMMAND, Key::E);
        rig.enter("Figure width", "500");
        rig.enter("Figure height", "300");
        rig.click("Save…");
        rig.give_path(&folder.path().join(name));
        while rig.0.state_mut().draw_figure(&headless.gl) {}
        rig.wait_until(|rig| rig.notice().contains(told));
    }
    let file = std::io::BufReader::new(fs::File::open(folder.path().join("figure.png")).unwrap());
    assert_eq!(png::Decoder::new(file).read_info().unwrap().info().size(), (500, 300));
}

#[test]
fn a_second_program_replaces_the_first_and_gets_no_all_clear() {
    let mut rig = Rig::new("default");
    rig.0.event(Event::Paste(include_str!("../../tests/faults/faulty/shader-order.py").to_owned()));
    rig.settle();
    assert!(rig.shows("line 8: ") && rig.shows("+ void main() { gl_Position = lens * camera * gl_Vertex"));

    let sound = include_str!("../../tests/faults/sound/uninitialised-matrix.cpp");
    rig.0.event(Event::Paste(sound.to_owned()));
    rig.settle();
    assert_eq!(rig.app().document.code(), sound);
    assert!(rig.shows("read, not run") && !rig.shows("is inside"));
    rig.click("Code: Write code");
    assert!(rig.shows("glm::perspective(glm::radians(50.0f)"));
}
