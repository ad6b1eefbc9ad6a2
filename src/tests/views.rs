use super::*;
use crate::pipeline::{Plane, Space, Vec2, Vec3, Vec4, Viewport, point};
use crate::views::outside_view;

impl Rig {
    /// Where a point of shown space is in the outside view.
    fn in_outside_view(&mut self, shown: Vec4) -> Pos2 {
        let rect = self.rect("Outside view");
        let shot = self.app().view.observer_view(f64::from(rect.aspect_ratio()));
        let size = Vec2::new(rect.width().into(), rect.height().into());
        let at =
            outside_view::transform(&shot, size, crate::pipeline::Mat4::identity()).point(shown).unwrap();
        rect.min + vec2(at.x as f32, at.y as f32)
    }

    /// Where a pixel of a 640 × 640 window is.
    fn in_camera_view(&self, x: f64, y: f64) -> Pos2 {
        self.rect("Camera view").lerp_inside(vec2(x as f32 / 640.0, 1.0 - y as f32 / 640.0))
    }
}

#[test]
fn a_click_on_a_corner_in_either_view_follows_it() {
    let mut rig = Rig::new("lab-perspective");
    // gluProject puts (0.5, 0.5, 0.5) here.
    let reference: serde_json::Value =
        serde_json::from_str(include_str!("../../tests/reference/lab-perspective.json")).unwrap();
    let [x, y, depth] = [0, 1, 2].map(|axis| reference["points"][0]["window"][axis].as_f64().unwrap());
    rig.click_at(rig.in_camera_view(x, y) + vec2(2.0, -2.0));
    assert_eq!(rig.scene().point, Some(Vec3::repeat(0.5)));
    assert!(rig.shows(&format!("window {x:.3}, {y:.3}, {depth:.3}")) && rig.shows("Kept"));

    let corner = Vec3::new(0.5, -0.5, -0.5);
    let at = rig.in_outside_view(point(corner));
    rig.click_at(at);
    assert_eq!(rig.scene().point, Some(corner));
    rig.enter("vertex.point.z value", "-9");
    assert!(rig.shows("Clipped: z = ") && rig.shows("(far plane)"));
}

#[test]
fn a_click_on_an_empty_pixel_runs_the_chain_backwards() {
    let mut rig = Rig::new("lab-perspective");
    rig.click_at(rig.in_camera_view(100.0, 500.0));
    assert!(rig.shows("stands for a ray"));
    let pixel = rig.app().view.pixel.unwrap();
    assert!((pixel - Vec2::new(100.0, 500.0)).norm() < 2.0);
    assert!(rig.shows(&format!("window {:.3}, {:.3}, 0.000", pixel.x, pixel.y)));
}

#[test]
fn handles_move_the_planes_and_the_eye_and_undo_takes_them_back() {
    let mut rig = Rig::new("slides-frustum");
    let start = rig.scene().clone();
    let in_view = |rig: &mut Rig, x: f64, y: f64, z: f64| {
        rig.in_outside_view(start.camera.world_from_view() * point(Vec3::new(x, y, z)))
    };
    // The top plane's handle is on the far face, four times as far as near.
    for (from, to, param, expected) in [
        ([0.0, 0.0, -12.0], [0.0, 0.0, -9.0], Param::FAR, 9.0),
        ([0.0, 0.0, -3.0], [0.0, 0.0, -5.0], Param::NEAR, 5.0),
        ([0.0, 6.0, -12.0], [0.0, 2.0, -12.0], Param::Plane(Plane::Top), 0.5),
    ] {
        let [from, to] = [from, to].map(|[x, y, z]| in_view(&mut rig, x, y, z));
        rig.drag(from, to);
        assert!((rig.value(param) - expected).abs() < 0.02, "{param:?} is {}", rig.value(param));
        rig.press_with(Modifiers::COMMAND, Key::Z);
        assert_eq!(*rig.scene(), start);
    }
    let eye = in_view(&mut rig, 0.0, 0.0, 0.0);
    rig.hold_and_move(eye, eye + vec2(30.0, -40.0), PointerButton::Primary);
    let moved = rig.in_outside_view(point(rig.scene().camera.eye));
    assert!(moved.distance(eye + vec2(30.0, -40.0)) < 1.0 && rig.scene().camera.at == start.camera.at);
}

#[test]
fn the_camera_view_moves_the_viewports_edges_and_orbits_elsewhere() {
    let mut rig = Rig::new("lab-viewport");
    let camera = rig.scene().camera;
    rig.drag(rig.in_camera_view(100.0, 200.0), rig.in_camera_view(40.0, 230.0));
    assert_eq!(rig.scene().viewport(), Viewport { x: 40, y: 100, width: 260, height: 200 });
    assert_eq!(rig.scene().camera, camera);
    rig.drag(rig.in_camera_view(500.0, 500.0), rig.in_camera_view(400.0, 500.0));
    let eye = rig.scene().camera.eye;
    assert!(eye.x > 0.1 && (eye.y - 1.0).abs() < 1e-9 && (eye.norm() - 2f64.sqrt()).abs() < 1e-9);
}

#[test]
fn orbiting_and_panning_the_outside_view_leave_the_scene_alone() {
    let mut rig = Rig::new("default");
    let start = rig.rect("Outside view").left_top() + vec2(20.0, 20.0);
    let before = rig.in_outside_view(Vec4::w());
    let aspect = f64::from(rig.rect("Outside view").aspect_ratio());
    let middle = point(rig.app().view.observer_view(aspect).framing.centre);
    rig.hold_and_move(start, start + vec2(50.0, 30.0), PointerButton::Secondary);
    rig.button(start + vec2(50.0, 30.0), PointerButton::Secondary, false);
    assert!(rig.in_outside_view(middle).distance(rig.rect("Outside view").center() + vec2(50.0, 30.0)) < 0.1);
    rig.click("Fit");
    assert!(rig.in_outside_view(Vec4::w()).distance(before) < 0.01);
    rig.drag(start, start + vec2(100.0, 0.0));
    assert!(rig.in_outside_view(Vec4::w()).distance(before) > 10.0);
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn the_space_slider_scrubs_steps_and_plays() {
    let mut rig = Rig::new("default");
    rig.press(Key::CloseBracket);
    assert_eq!(rig.app().view.position(), Space::View.position());
    let slider = rig.rect("Space");
    rig.drag(slider.left_center(), slider.center());
    assert!((rig.app().view.position() - 2.5).abs() < 0.05);
    rig.press(Key::Space);
    assert_eq!(rig.app().view.position(), Space::Window.position());
}

#[test]
fn every_preset_opens_with_its_model_and_its_eye_in_view_all_along_the_morph() {
    for preset in presets::all() {
        let subject = crate::views::Subject::of(&preset.scene);
        let observer = crate::views::observer::Observer::new(&subject, preset.view.direction);
        for position in (0..=50).map(|tenths| f64::from(tenths) / 10.0) {
            let morph = preset.scene.frame().morph(position, Default::default());
            let clip_from_shown = observer.view(position, 1.4).clip_from_shown;
            let model = preset
                .scene
                .model
                .object()
                .bounds()
                .corners()
                .map(|corner| subject.shown_from_object(&morph) * point(corner));
            let near_face = preset.scene.lens().corners().map(|corner| morph.shown_from_view * corner);
            let eye = morph.shown_from_world * point(preset.scene.camera.eye);
            let wanted: Vec<Vec4> = match position {
                ..1.0 => model.to_vec(),
                ..=2.0 => model.into_iter().chain([eye]).collect(),
                ..3.0 => near_face[..4].to_vec(),
                _ => near_face.to_vec(),
            };
            for clip in wanted.iter().map(|shown| clip_from_shown * shown) {
                assert!(clip.xy().amax() < clip.w, "{} at {position}", preset.name);
            }
        }
    }
}
