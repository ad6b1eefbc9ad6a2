//! Links, and what the interface says on other systems and keyboards.

use egui::os::OperatingSystem;

use super::*;
use crate::app::Edit;
use crate::app::system::System;
use crate::pipeline::DepthBuffer;

impl Rig {
    /// What Copy link puts on the clipboard, once `finish` has answered any question.
    fn copied_link(&mut self, finish: impl FnOnce(&mut Self)) -> String {
        self.click("File");
        let item = self.rect("Copy link").center();
        self.hover(item);
        self.button(item, PointerButton::Primary, true);
        self.button(item, PointerButton::Primary, false);
        finish(self);
        for _ in 0..5 {
            if let [egui::OutputCommand::CopyText(link)] = &self.0.output().platform_output.commands[..] {
                return link.clone();
            }
            self.0.step();
        }
        panic!("nothing was copied; the notice is {:?}", self.notice());
    }

    fn press_at(&mut self, place: Key, label: Key) {
        for pressed in [true, false] {
            let modifiers = Modifiers::NONE;
            self.0.event(Event::Key {
                key: label,
                physical_key: Some(place),
                pressed,
                repeat: false,
                modifiers,
            });
        }
        self.settle();
    }
}

#[test]
fn the_courses_address_is_asked_for_once_and_a_pasted_link_opens() {
    let home = tempfile::tempdir().unwrap();
    let start = || Rig::start(Start::default(), Some(home.path().to_owned()));
    let link = start().copied_link(|rig| {
        rig.settle();
        rig.enter("Address", "graphics.example");
        assert!(rig.shows("must begin with https://"));
        rig.fill("Address", "https://graphics.example/lab/#old");
        rig.0.event(Event::Key {
            key: Key::Enter,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        });
    });
    assert_eq!(link, "https://graphics.example/lab/#preset=default");

    let mut rig = start();
    rig.press(Key::Num3);
    let link = rig.copied_link(|_| {});
    assert!(link.starts_with("https://graphics.example/lab/#scene="));
    let mut other = Rig::new("z-fighting");
    other.0.event(Event::Paste(link));
    other.settle();
    assert_eq!(other.scene(), rig.scene());
}

#[test]
fn help_says_cmd_on_a_mac() {
    let mut rig = Rig::new("default");
    rig.press(Key::F1);
    assert!(rig.shows("Ctrl+Z") && !rig.shows("Cmd"));
    rig.0.ctx.set_os(OperatingSystem::Mac);
    rig.settle();
    assert!(rig.shows("Cmd+Z") && !rig.shows("Ctrl"));
}

#[test]
fn on_azerty_the_key_that_help_names_always_lowers_the_eye() {
    let mut rig = Rig::new("lab-perspective");
    rig.press_at(Key::Z, Key::W);
    rig.press(Key::F1);
    assert!(rig.shows("2 and W"));
    rig.press(Key::Escape);
    rig.press_at(Key::W, Key::Z);
    rig.press(Key::F1);
    assert!(rig.shows("2 and Z"));
    assert!((rig.scene().camera.eye.y - 0.8).abs() < 1e-9);
}

#[test]
fn the_depth_tab_says_when_the_driver_gives_other_bits() {
    let mut rig = Rig::new("z-fighting");
    for (widened, is_said) in [(DepthBuffer::Fixed24, false), (DepthBuffer::Fixed16, true)] {
        rig.app().apply(Edit::System(System { widened_depth: vec![(widened, 32)], ..System::default() }));
        rig.settle();
        assert_eq!(rig.shows("gives 32 bits"), is_said);
    }
}

#[test]
fn nobody_is_invited_to_drop_a_file_where_that_does_nothing() {
    let mut rig = Rig::new("default");
    rig.click("Code");
    for ignores_drops in [false, true] {
        rig.app().apply(Edit::System(System { ignores_drops, ..System::default() }));
        rig.settle();
        let texts = rig.0.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
            egui::Shape::Text(text) => Some(text.galley.text()),
            _ => None,
        });
        let shown: String = texts.collect();
        assert!(shown.contains("Paste your camera code") && shown.contains("drop") != ignores_drops);
    }
}
