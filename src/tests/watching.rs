//! The window while it watches a program. The program is a recording, so these need no Python.

use super::*;
use crate::app::{FileEdit, WatchEdit};
use crate::pipeline::Vec3;
use crate::watch::{Launch, Run};

/// The app with a recorded frame on show, as after `--run`. To run it again finds no Python.
pub(super) fn recorded_start() -> Start {
    let mut run = Run::default();
    crate::watch::tests::events(3.0).into_iter().for_each(|event| run.take(event));
    let launch = Launch { path: "lab.py".into(), python: Some("/no/python".into()), ..Launch::default() };
    Start { launch: Some(launch), run: Some(run), name: Some("lab.py".to_owned()), ..Start::default() }
}

#[test]
fn the_views_follow_the_program_and_its_camera_cannot_be_moved_from_here() {
    let mut rig = Rig::start(recorded_start(), None);
    crate::watch::tests::events(1.0).into_iter().for_each(|event| rig.app().apply(WatchEdit::Event(event)));
    rig.press(Key::Num2);
    assert_eq!(rig.scene().camera.eye, Vec3::new(1.0, 0.0, 5.0));
    assert!(rig.notice().contains("This camera is the program's"));
}

#[test]
fn a_draw_and_a_matrix_lead_to_their_lines() {
    let mut rig = Rig::start(recorded_start(), None);
    for (label, line) in [("Show line 3", 3), ("Draws of line 4", 4), ("Show line 2", 2), ("Show line 1", 1)]
    {
        rig.click(label);
        assert_eq!(rig.app().watch.as_ref().unwrap().shown_line.as_ref().unwrap().0.line, line);
    }
    // The second draw of that line is now the one whose M is shown.
    assert!(rig.scene().chain().world_from_object.is_identity(1e-9));
}

#[test]
fn the_chosen_camera_is_the_one_that_is_copied_to_the_sliders() {
    for (camera, arguments, draws) in
        [(0, &[40.0, 4.0 / 3.0, 1.0, 20.0][..], 2), (1, &[-2., 2., -2., 2., -10., 10.], 1)]
    {
        let mut rig = Rig::start(recorded_start(), None);
        rig.app().apply(WatchEdit::ChooseCamera(camera));
        rig.settle();
        rig.click("Copy to sliders");
        assert!(rig.app().watch.is_none());
        assert_eq!(rig.scene().projection.arguments(), arguments);
        assert_eq!(rig.scene().model.mesh().triangles.len(), 4 * draws);
        let eye = rig.scene().camera.eye;
        rig.press(Key::Num2);
        assert_ne!(rig.scene().camera.eye, eye);
    }
}

#[test]
fn a_python_that_does_not_run_is_named_and_closing_brings_the_document_back() {
    let mut rig = Rig::start(recorded_start(), None);
    rig.click("Rerun");
    rig.wait_until(|rig| rig.shows("/no/python does not run as Python"));
    rig.click("Close");
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn only_the_button_runs_a_program_that_was_dropped_or_pasted() {
    let text =
        "from OpenGL.GLU import *\ngluPerspective(45, 1, 1, 10)\ngluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)\n";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lab.py");
    std::fs::write(&path, text).unwrap();
    let mut rig = Rig::new("lab-ortho");
    rig.drop_file(&path);
    assert!(rig.app().watch.is_none() && rig.shows("Run and watch"));
    rig.0.event(Event::Paste(text.replace("45", "50")));
    rig.settle();
    assert!(rig.app().watch.is_none() && rig.value(Param::Fovy) == 50.0);

    // This app has no host, so its request starts nothing.
    for can_run_programs in [false, true] {
        let mut app = App::new(Start { can_run_programs, ..Start::default() });
        app.apply(FileEdit::Paste(text.to_owned()));
        let is_asked = |app: &mut App| {
            app.take_requests().iter().any(|request| matches!(request, crate::app::Request::Watch(_)))
        };
        assert!(!is_asked(&mut app));
        app.apply(WatchEdit::Run);
        assert_eq!(is_asked(&mut app), can_run_programs);
    }
}
