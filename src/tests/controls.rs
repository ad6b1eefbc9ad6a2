use egui::accesskit::Role;
use egui_kittest::kittest::NodeT;

use super::*;
use crate::pipeline::{Kind, Plane, Vec3};

#[test]
fn every_slider_shows_without_scrolling_and_covers_the_slides_range() {
    let plane = Param::Plane;
    for (preset, ranges) in [
        ("slides-ortho", Plane::ALL.map(|of| (plane(of), -5.0, 5.0)).to_vec()),
        (
            "slides-frustum",
            vec![(plane(Plane::Left), -5.0, 5.0), (Param::NEAR, 0.1, 10.0), (Param::FAR, 2.0, 20.0)],
        ),
        (
            "slides-perspective",
            vec![(Param::Fovy, 5.0, 179.0), (Param::Aspect, 0.1, 5.0), (Param::ViewportHeight, 0.0, 640.0)],
        ),
    ] {
        let mut rig = Rig::new(preset);
        assert!(rig.rect("glViewport(0, 0, 640, 640)").bottom() < 728.0);
        for (param, low, high) in ranges {
            let [left, middle, right] = [0.0, 0.5, 1.0].map(|share| rig.on_rail(&param.name(), share));
            rig.drag(middle, left);
            assert!(rig.value(param) <= low, "{param:?}");
            rig.drag(middle, right);
            assert!(rig.value(param) >= high, "{param:?}");
        }
    }
}

#[test]
fn one_drag_is_one_step_of_undo_and_the_outside_view_stands_still_while_all_is_in_it() {
    let mut rig = Rig::new("default");
    let shot = rig.app().view.observer_view(1.5);
    rig.drag(rig.on_rail("projection.fovy", 0.1), rig.on_rail("projection.fovy", 0.2));
    assert_eq!(rig.value(Param::Fovy), 36.0);
    assert!(rig.shows("gluPerspective(36, 1, 4, 11.5)"));
    assert_eq!(rig.app().view.observer_view(1.5), shot);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.scene(), Scene::default());
    rig.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(rig.value(Param::Fovy), 36.0);
    rig.click("Reset projection.fovy");
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn any_number_can_be_typed_and_a_bad_one_changes_nothing() {
    let mut rig = Rig::new("default");
    rig.enter("projection.far value", "1e30");
    rig.enter("projection.aspect value", "16/9");
    assert_eq!((rig.value(Param::FAR), rig.value(Param::Aspect)), (1e30, 16.0 / 9.0));
    // Looking into a field does not round its number, and the digits typed there are not the lab's keys.
    rig.click("projection.aspect value");
    rig.press(Key::Enter);
    rig.click("projection.near value");
    rig.press(Key::Num3);
    rig.press(Key::Escape);
    let before = rig.scene().clone();
    assert_eq!((rig.value(Param::Aspect), before.camera), (16.0 / 9.0, Scene::default().camera));
    for (field, text, cause) in
        [("projection.near value", "nan", "finite"), ("window.width value", "9000", "8192")]
    {
        rig.enter(field, text);
        assert!(rig.shows(cause) && *rig.scene() == before, "{text}");
    }
}

#[test]
fn the_labs_keys_work_by_place_also_while_a_slider_has_the_focus() {
    let mut rig = Rig::new("lab-perspective");
    rig.0.get_by_label("projection.far").focus();
    rig.settle();
    // On a French keyboard, these places give " and Z.
    for (key, place) in
        [(Key::Quote, Key::Num3), (Key::Quote, Key::Num3), (Key::Quote, Key::Num3), (Key::Z, Key::W)]
    {
        for pressed in [true, false] {
            rig.0.event(Event::Key {
                key,
                physical_key: Some(place),
                pressed,
                repeat: false,
                modifiers: Modifiers::NONE,
            });
        }
    }
    rig.settle();
    let expected = Vec3::new(2.5, 0.9, 5.0 * 0.75f64.sqrt());
    assert!((rig.scene().camera.eye - expected).norm() < 1e-9);
    rig.press(Key::ArrowRight);
    assert!(rig.value(Param::FAR) == 10.1 && (rig.scene().camera.eye - expected).norm() < 1e-9);
    rig.press(Key::Escape);
    rig.press(Key::ArrowUp);
    assert_eq!(rig.scene().camera.eye.y, 1.0);
}

#[test]
fn v_switches_there_and_back_to_the_very_numbers() {
    for preset in ["lab-ortho", "lab-frustum", "cabinet"] {
        let mut rig = Rig::new(preset);
        let before = rig.scene().clone();
        rig.press(Key::V);
        assert_ne!(rig.scene().projection.kind() == Kind::Ortho, before.projection.kind() == Kind::Ortho);
        rig.press(Key::V);
        assert_eq!(*rig.scene(), before);
    }
}

#[test]
fn a_rejected_call_is_explained_and_its_fix_can_be_undone() {
    let mut rig = Rig::new("lab-frustum");
    rig.drag(rig.on_rail("projection.near", 0.3), rig.on_rail("projection.near", 0.0));
    assert!(rig.shows("GL_INVALID_VALUE"));
    let fix = rig.app().analysis().findings[0].fix.clone().unwrap();
    rig.click(&fix.label);
    assert!(rig.value(Param::NEAR) > 0.0 && !rig.shows("GL_INVALID_VALUE"));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.value(Param::NEAR), -2.0);
}

#[test]
fn hovering_lights_a_parameter_from_either_end() {
    let mut rig = Rig::new("default");
    rig.hover(rig.rect("projection.near").center());
    assert_eq!(rig.0.state().interface.highlights.highlighted, [Param::NEAR]);
    rig.click("Matrices");
    // The entry −2fn/(f−n), under P's Copy button.
    rig.hover(rig.rect("Copy P  projection").center() + vec2(0.0, 90.0));
    assert_eq!(rig.0.state().interface.highlights.highlighted, [Param::NEAR, Param::FAR]);
    rig.hover(rig.rect("glViewport(0, 0, 640, 640)").left_center() + vec2(6.0 + 11.5 * 7.2, 0.0));
    assert_eq!(rig.0.state().interface.highlights.highlighted, [Param::ViewportX]);
}

#[test]
fn every_control_has_a_name_and_the_keyboard_reaches_it() {
    let roles = [
        Role::Button,
        Role::RadioButton,
        Role::CheckBox,
        Role::Slider,
        Role::SpinButton,
        Role::ComboBox,
        Role::MultilineTextInput,
        Role::TextInput,
    ];
    let screens: [&[&str]; 9] = [
        &["Move, turn, scale"],
        &["Matrices", "Matrices: Build V"],
        &["Depth"],
        &["Lines", "Lines: Beads"],
        &["Code"],
        &["Code", "Code: Write code"],
        &["Lessons", "Add this view as a step", "Ask for a prediction"],
        &["Practice", "Match the picture"],
        &["Practice", "Questions of every kind"],
    ];
    for clicks in screens {
        let mut rig = Rig::new("default");
        rig.menu(clicks);
        let controls = rig.0.query_all_by(|node| roles.contains(&node.role()) && !node.is_disabled());
        let mut unreached: Vec<_> =
            controls.map(|node| (node.accesskit_node().id(), node.accesskit_node().label())).collect();
        assert!(
            unreached.len() > 20
                && unreached.iter().all(|(_, name)| name.as_ref().is_some_and(|name| !name.is_empty())),
            "{unreached:?}"
        );
        for _ in 0..2 * unreached.len() {
            rig.0.key_press(Key::Tab);
            rig.0.step();
            let focused = rig.0.query_by(|node| node.is_focused()).map(|node| node.accesskit_node().id());
            unreached.retain(|(id, _)| Some(*id) != focused);
        }
        assert_eq!(unreached, [], "{clicks:?}");
    }
}

#[test]
fn a_column_with_no_height_survives_a_press_on_its_scroll_bar() {
    let rect = Rect::from_min_size(Pos2::new(20.0, 20.0), vec2(100.0, 1.0));
    let mut harness =
        Harness::new_ui(|ui| crate::ui::widgets::column(ui, "column", rect, |ui| ui.add_space(500.0)));
    for (x, y) in (108..124).step_by(2).flat_map(|x| (16..24).map(move |y| (x, y))) {
        for pressed in [true, false] {
            let pos = Pos2::new(x as f32, y as f32);
            let button = PointerButton::Primary;
            harness.event(Event::PointerMoved(pos));
            harness.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
            harness.step();
        }
    }
    assert!(harness.run_ok().is_some());
}
