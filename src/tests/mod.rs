//! The whole app, driven as a user would drive it.

mod controls;
mod files;
mod lecture;
mod monkey;
mod systems;
mod teaching;
mod unsaved;
mod views;
mod watching;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::app::{ActivityEdit, App, Start};
use crate::document::{Param, Scene, presets};
use crate::host::desktop::Runtime;
use crate::ui::widgets::theme::install_fonts;

fn wheel(lines: f32) -> Event {
    Event::MouseWheel {
        unit: egui::MouseWheelUnit::Line,
        delta: vec2(0.0, lines),
        modifiers: Modifiers::NONE,
        phase: egui::TouchPhase::Move,
        source: egui::MouseWheelSource::Trackpad,
    }
}

struct Rig(Harness<'static, Runtime>);

impl Rig {
    fn new(preset: &str) -> Self {
        let preset = presets::find(preset).unwrap();
        Self::start(Start { scene: preset.scene.clone(), view: preset.view, ..Start::default() }, None)
    }

    fn start(start: Start, home: Option<std::path::PathBuf>) -> Self {
        let mut runtime = Runtime::new(start, home);
        runtime.path_dialog.lacks_system_dialog = true;
        // The harness adds a margin of 8 all round.
        let builder = Harness::builder().with_size(vec2(1296.0, 736.0)).with_step_dt(0.1).with_max_steps(200);
        let mut rig = Self(
            builder
                .with_context_setup(install_fonts)
                .build_ui_state(|ui, runtime: &mut Runtime| runtime.show(ui), runtime),
        );
        rig.settle();
        rig
    }

    /// Runs until the app asks for no more frames, and fails if it never stops asking.
    fn settle(&mut self) {
        self.0.run();
    }

    /// For work on another thread.
    fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        for _ in 0..3000 {
            self.0.step();
            if is_done(self) {
                return self.settle();
            }
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        panic!("waited in vain; the notice is {:?}", self.notice());
    }

    fn app(&mut self) -> &mut App {
        &mut self.0.state_mut().app
    }

    fn scene(&self) -> &Scene {
        self.0.state().app.scene()
    }

    fn value(&self, param: Param) -> f64 {
        param.get(self.scene()).unwrap()
    }

    fn notice(&self) -> String {
        self.0.state().app.notice.as_ref().map(|notice| notice.text.clone()).unwrap_or_default()
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn rect(&self, label: &str) -> Rect {
        self.0.get_all_by_label(label).next().unwrap().rect()
    }

    fn click(&mut self, label: &str) {
        self.click_at(self.rect(label).center());
    }

    fn hover(&mut self, at: Pos2) {
        self.0.event(Event::PointerMoved(at));
        self.0.run_steps(3);
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.0.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        self.0.step();
    }

    fn click_at(&mut self, at: Pos2) {
        self.hover(at);
        self.button(at, PointerButton::Primary, true);
        self.button(at, PointerButton::Primary, false);
        self.0.run_ok();
    }

    /// Presses at `from` and moves to `to` in several steps, but does not let go.
    fn hold_and_move(&mut self, from: Pos2, to: Pos2, button: PointerButton) {
        self.hover(from);
        self.button(from, button, true);
        (1..=4).for_each(|step| self.hover(from.lerp(to, step as f32 / 4.0)));
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hold_and_move(from, to, PointerButton::Primary);
        self.button(to, PointerButton::Primary, false);
        self.settle();
    }

    /// A place on a slider's rail, from 0 to 1.
    fn on_rail(&self, name: &str, share: f32) -> Pos2 {
        let rail = self.rect(name).shrink2(vec2(6.5, 0.0));
        rail.left_center().lerp(rail.right_center(), share)
    }

    fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.0.run_ok();
    }

    /// Replaces what a text field or a number holds.
    fn fill(&mut self, label: &str, text: &str) {
        self.click(label);
        self.press_with(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.settle();
    }

    fn enter(&mut self, label: &str, text: &str) {
        self.fill(label, text);
        self.press(Key::Enter);
    }

    fn menu(&mut self, path: &[&str]) {
        path.iter().for_each(|label| self.click(label));
    }
}
