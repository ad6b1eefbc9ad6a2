//! The outside view's care for its subject, the lecture's later topics, and presenting.

use egui::epaint::Shape as Painted;

use super::*;
use crate::app::{Edit, SceneEdit};
use crate::document::file;
use crate::document::keys::NO_MODELS;
use crate::findings::Code;
use crate::pipeline::clipping::half_spaces;
use crate::pipeline::projection::frustum;
use crate::pipeline::{Bounds, Route, Space, Vec2, Vec3, Volume, clipping, divide, point};
use crate::teaching::lessons;

impl Rig {
    /// How far the volume reaches from the middle of the outside view: 1 at its edge.
    fn reach_of_volume(&mut self) -> f64 {
        let aspect = f64::from(self.rect("Outside view").aspect_ratio());
        let frame = self.scene().frame();
        let to_ndc = self.app().view.observer_view(aspect).clip_from_shown * frame.camera().world_from_view();
        frame
            .lens()
            .corners()
            .iter()
            .map(|corner| divide(to_ndc * corner).unwrap().xy().amax())
            .fold(0.0, f64::max)
    }

    fn world_of(&self, object: [f64; 3]) -> Vec3 {
        self.scene().chain().trace(object.into()).world.xyz()
    }
}

#[test]
fn the_outside_view_eases_back_in_the_middle_of_a_drag_unless_it_was_placed() {
    let mut rig = Rig::new("default");
    let [from, to] = [40.0, 100.0].map(|fovy| rig.on_rail("projection.fovy", fovy / 180.0));
    rig.hold_and_move(from, to, PointerButton::Primary);
    rig.0.run_steps(20);
    assert!(rig.value(Param::Fovy) > 95.0 && rig.reach_of_volume() < 1.0);
    rig.button(to, PointerButton::Primary, false);
    rig.drag(to, from);
    assert!((0.7..1.0).contains(&rig.reach_of_volume()));

    rig.app().apply(crate::app::ViewEdit::Zoom(1.01));
    rig.drag(from, to);
    assert!(rig.reach_of_volume() > 1.5);
}

#[test]
fn the_wheel_zooms_the_lens_in_one_step_of_undo() {
    let mut rig = Rig::new("default");
    rig.hover(rig.rect("Camera view").center());
    rig.0.event(wheel(3.0));
    rig.settle();
    assert!(rig.value(Param::Fovy) < 38.0);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.value(Param::Fovy), 40.0);
}

#[test]
fn clip_space_shows_x_y_and_w_and_the_division_slides_along_rays() {
    let mut rig = Rig::new("default");
    rig.press(Key::C);
    assert_eq!(rig.app().view.space(), Some(Space::Clip));
    let scene = rig.scene();
    let trace = scene.chain().trace(Vec3::new(4.25, 3.25, -0.75));
    let shown = |position: f64| {
        divide(scene.frame().morph(position, Route::Clip).shown_from_world * trace.world).unwrap()
    };
    let in_clip = Vec3::new(trace.clip.x, trace.clip.y, -trace.clip.w);
    assert!((shown(3.0) - in_clip).norm() < 0.01);
    assert!(
        shown(3.25).normalize().cross(&in_clip.normalize()).norm() < 1e-3
            && shown(3.25).norm() < 0.9 * in_clip.norm()
    );
    assert!((shown(3.55) - in_clip / trace.clip.w).norm() < 0.01);
    assert!((shown(4.0).xy() - trace.ndc.unwrap().xy()).norm() < 1e-9);
}

#[test]
fn calls_are_reordered_edited_and_left_to_drift() {
    let mut rig = Rig::new("order-of-calls");
    let is_at = |rig: &Rig, object: [f64; 3], world: [f64; 3]| {
        (rig.world_of(object) - Vec3::from(world)).norm() < 1e-9
    };
    assert!(is_at(&rig, [1.0, 0.0, 0.0], [3.5, 0.0, -1.0]));
    rig.click("Move call 3 up");
    assert!(is_at(&rig, [1.0, 0.0, 0.0], [0.0, 0.0, -4.5]));
    rig.enter("call 3 argument 1", "2");
    assert!(is_at(&rig, [0.0; 3], [0.0, 0.0, -2.0]));
    rig.click("Reading: Upwards");
    rig.enter("order.steps value", "1");
    assert!(is_at(&rig, [0.0; 3], [2.0, 0.0, 0.0]));

    let drifting = Scene::default().with("camera.eye=0,0,4 camera.at=0,0,0 order.calls=gluLookAt;glTranslatef(1,0,0) order.load_identity=false order.frame=3");
    assert!((drifting.chain().trace(Vec3::zeros()).view.xyz() - Vec3::new(3.0, 0.0, -12.0)).norm() < 1e-9);
    rig.click("glLoadIdentity");
    rig.settle();
    assert!(rig.value(Param::OrderFrame) > 1.0);
}

#[test]
fn every_preset_comes_back_from_its_file_and_bad_calls_are_named() {
    for preset in presets::all() {
        assert_eq!(
            file::parse(&file::to_text(&preset.scene), NO_MODELS).unwrap(),
            preset.scene,
            "{}",
            preset.name
        );
    }
    for (calls, wanted) in [
        ("\"glScale(1,1,1)\"", "gluLookAt once"),
        ("\"gluLookAt\", \"glRotat(1,0,1,0)\"", "glRotate"),
        ("\"gluLookAt; glRotate(1,0)\"", "needs 4 numbers"),
    ] {
        let error = file::parse(&format!("[order]\ncalls = [{calls}]"), NO_MODELS).unwrap_err().to_string();
        assert!(error.contains(wanted) && error.contains("line 2"), "{error}");
    }
}

#[test]
fn a_typed_matrix_has_its_own_volume_and_one_click_goes_back() {
    let mut rig = Rig::new("default");
    rig.menu(&["Matrices", "Type into P"]);
    rig.enter("projection.matrix.33 value", "-1");
    assert!(rig.shows("no end") && rig.scene().matrix.is_some());
    // With the third row (0, 0, −1, b), the near plane is at b/−2, and the other five planes are three.
    let near = rig.scene().matrix.unwrap()[(2, 3)] / -2.0;
    let within = Bounds { min: Vec3::repeat(-50.0), max: Vec3::repeat(50.0) };
    let faces = clipping::faces(&half_spaces(&rig.scene().frame().clip_from_view), &within);
    assert!(
        faces[4].len() == 4
            && faces[4].iter().all(|corner| (corner.z + near).abs() < 1e-9)
            && faces[5].is_empty()
    );

    for (matrix, code) in [
        ("-1,0,0,0,0,-1,0,0,0,0,2,12,0,0,1,0", Code::EmptyVolume),
        ("1,0,0,0,0,1,0,0,0,0,0,0,0,0,-1,0", Code::SingularProjection),
    ] {
        let scene = rig.scene().clone().with(&format!("projection.matrix={matrix}"));
        rig.app().apply(SceneEdit::Replace(Box::new(scene)));
        assert_eq!(rig.app().analysis().findings[0].code, code);
    }
    rig.click("Back to the sliders");
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn a_shot_through_the_aperture_is_the_frustum_whose_sides_have_moved() {
    let optics = Scene::default().with("lens.focus=5").experiments.optics;
    let eye = Vec2::new(0.3, -0.2);
    let by = -eye * 2.0 / 5.0;
    let moved = frustum(Volume::new([-1.0 + by.x, 1.0 + by.x, -1.0 + by.y, 1.0 + by.y, 2.0, 9.0]));
    let seen = Vec3::new(0.7, 1.1, -3.0);
    let found = frustum(Volume::new([-1.0, 1.0, -1.0, 1.0, 2.0, 9.0])) * optics.seen_from(eye) * point(seen);
    assert!((found - moved * point(seen - eye.push(0.0))).norm() < 1e-12);
}

#[test]
fn a_real_lens_asks_for_frames_until_it_is_refined_and_then_no_more() {
    let mut rig = Rig::new("depth-of-field");
    rig.app().apply(SceneEdit::Set(Param::Focus, 6.0));
    assert!((15..30).contains(&rig.0.run()));
}

fn small_texts(shape: &Painted, found: &mut Vec<String>) {
    match shape {
        Painted::Vec(shapes) => shapes.iter().for_each(|shape| small_texts(shape, found)),
        Painted::Text(text)
            if text.galley.job.sections.iter().any(|section| section.format.font_id.size < 12.0) =>
        {
            found.extend(Some(text.galley.text().to_owned()).filter(|text| !text.trim().is_empty()));
        }
        _ => {}
    }
}

/// At 1024 × 768 the zoom is 1.6, so type of 12 points is 2.5% of the height.
#[test]
fn nothing_that_is_presented_is_too_small_for_the_back_row() {
    let mut rig = Rig::new("default");
    rig.app().apply(Edit::Present);
    assert_eq!(rig.app().zoom(Vec2::new(1024.0, 768.0)), 1.6);
    rig.0.set_size(vec2(640.0 + 16.0, 480.0 + 16.0));
    let mut too_small: Vec<(String, Vec<String>)> = Vec::new();
    let mut look = |rig: &mut Rig, name: String| {
        rig.settle();
        let mut found = Vec::new();
        rig.0.output().shapes.iter().for_each(|clipped| small_texts(&clipped.shape, &mut found));
        found.truncate(3);
        too_small.extend((!found.is_empty()).then_some((name, found)));
    };
    for preset in presets::all() {
        rig.app().apply(crate::app::FileEdit::Preset(preset));
        look(&mut rig, preset.name.clone());
    }
    for name in lessons::names() {
        rig.app().apply(ActivityEdit::Lesson(name));
        for index in 0..lessons::find(name).unwrap().steps.len() {
            let place = rig.app().player().unwrap().place;
            rig.app().apply(crate::app::activity::PlayerEdit::GoTo(place, index));
            look(&mut rig, format!("{name} {}", index + 1));
        }
    }
    assert_eq!(too_small, []);
}

#[test]
fn presenting_hides_the_controls_until_the_mouse_asks() {
    let mut rig = Rig::new("default");
    rig.press(Key::F5);
    assert!(
        !rig.shows("projection.fovy") && !rig.shows("Controls") && rig.rect("Outside view").height() > 600.0
    );
    rig.hover(Pos2::new(500.0, 300.0));
    rig.hover(Pos2::new(510.0, 310.0));
    rig.click("Controls");
    assert!(rig.shows("projection.fovy"));
    rig.press(Key::PageDown);
    assert!(!rig.shows("projection.fovy"));
}
