//! Random use of everything, with the real renderer behind it.

use std::collections::BTreeSet;

use egui::accesskit::Role;
use egui::{Context, FullOutput, RawInput, Shape, pos2};

use super::*;
use crate::app::{Edit, FileEdit, SceneEdit, WatchEdit};
use crate::gl::{Compositor, Image, Quality};
use crate::host::desktop::Headless;
use crate::support::random::Random;
use crate::views::Colour;

const ACTIONS: usize = 5_000;
const EXTREMES: [&str; 16] = [
    "1e30", "-1e30", "1e-30", "-1e-30", "0", "-0", "-1", "1e308", "-1e308", "5e-324", "180", "360", "0,5",
    "7", "2", "x",
];
#[rustfmt::skip]
const KEYS: [Key; 24] = [
    Key::Num1, Key::Num2, Key::Num3, Key::W, Key::V, Key::F, Key::D, Key::D, Key::Space, Key::Tab, Key::Enter, Key::Escape,
    Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown, Key::OpenBracket, Key::CloseBracket,
    Key::PageUp, Key::PageDown, Key::PageDown, Key::Backspace, Key::C, Key::G,
];
const TYPED: [&str; 6] =
    ["$", r"$\frac{1}{", r"$x^{2}_w / \sqrt{n}$", "<b>&", "절두체", "https://example.org/"];

struct Monkey {
    runtime: Runtime,
    context: Context,
    random: Random,
    size: egui::Vec2,
    scale: f32,
    time: f64,
    /// The controls of the last frame.
    controls: Vec<(String, Role, Rect)>,
    /// What has been laid out since the last picture was drawn.
    undrawn: FullOutput,
    clicked: BTreeSet<String>,
    headless: std::rc::Rc<Headless>,
}

impl Monkey {
    fn frame(&mut self, events: Vec<Event>) {
        self.time += 0.11;
        let mut input = RawInput {
            events,
            time: Some(self.time),
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, self.size)),
            ..Default::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(self.scale);
        let mut output = self.context.run_ui(input, |ui| self.runtime.show(ui));
        output.shapes.iter().for_each(|shape| check(&shape.shape, self.runtime.app.scene()));
        let nodes = output.platform_output.accesskit_update.take().unwrap().nodes;
        let control = |(_, node): (_, egui::accesskit::Node)| {
            let name = node.label()?.to_owned();
            let area = node.bounds()?;
            Some((
                name,
                node.role(),
                Rect::from_min_max(
                    pos2(area.x0 as f32, area.y0 as f32),
                    pos2(area.x1 as f32, area.y1 as f32),
                ),
            ))
        };
        self.controls = nodes.into_iter().filter_map(control).collect();
        self.controls.sort_by(|a, b| (&a.0, a.2.min.y as i32).cmp(&(&b.0, b.2.min.y as i32)));
        self.undrawn.append(output);
    }

    fn draw(&mut self, compositor: &mut Compositor, background: Colour) -> Image {
        let pixels = [self.size.x, self.size.y].map(|side| (side * self.scale).round() as u32);
        let mut output = std::mem::take(&mut self.undrawn);
        self.undrawn = FullOutput {
            shapes: output.shapes.clone(),
            pixels_per_point: output.pixels_per_point,
            ..Default::default()
        };
        compositor.compose(&self.context, &mut output, pixels, background, Quality::Quick).unwrap().read()
    }

    fn place_in(&mut self, rect: Rect) -> Pos2 {
        rect.lerp_inside(vec2(self.random.between(0.05, 0.95) as f32, self.random.between(0.05, 0.95) as f32))
    }

    /// An open menu's items are preferred, or they would rarely be reached.
    fn target(&mut self, role: Option<Role>) -> Pos2 {
        let on_top = self.context.memory(|memory| memory.areas().top_layer_id(egui::Order::Foreground));
        let in_menu = |rect: &Rect| on_top.is_some() && self.context.layer_id_at(rect.center()) == on_top;
        let is_menu_open = self.controls.iter().any(|(.., rect)| in_menu(rect));
        let suits = |(_, of, rect): &&(String, Role, Rect)| {
            if is_menu_open { in_menu(rect) } else { role.is_none_or(|role| role == *of) }
        };
        let candidates: Vec<_> = self.controls.iter().filter(suits).cloned().collect();
        let whole = (String::new(), Role::Window, Rect::from_min_size(Pos2::ZERO, self.size));
        let (name, _, rect) = candidates.get(self.random.below(candidates.len())).cloned().unwrap_or(whole);
        self.clicked.insert(name);
        self.place_in(rect)
    }

    fn gesture(&mut self, from: Pos2, to: Pos2, button: PointerButton) {
        let event = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        self.frame(vec![Event::PointerMoved(from), event(from, true)]);
        if from != to {
            self.frame(vec![Event::PointerMoved(to)]);
        }
        self.frame(vec![event(to, false)]);
    }

    fn key(&mut self, key: Key, modifiers: Modifiers) {
        let event = |pressed| Event::Key { key, physical_key: Some(key), pressed, repeat: false, modifiers };
        self.frame(vec![event(true), event(false)]);
    }

    fn act(&mut self) {
        // Waiting for a job on another thread keeps the run the same every time.
        if self.runtime.app.job.is_some() {
            while self.runtime.draw_figure(&self.headless.gl) {}
            std::thread::sleep(std::time::Duration::from_millis(100));
            self.frame(Vec::new());
        }
        // A typed path could lead out of the test's folder, so it is only accepted or cancelled.
        if self.controls.iter().any(|(name, ..)| name == "Path") {
            let key = self.random.pick([Key::Enter, Key::Escape]);
            return self.key(key, Modifiers::NONE);
        }
        if self.runtime.app.watch.is_some() && self.random.below(4) == 0 {
            let events = crate::watch::tests::events(self.random.pick([0.0, 1.0, -7.0, 1e30]));
            events.into_iter().for_each(|event| self.runtime.app.apply(WatchEdit::Event(event)));
        }
        match self.random.below(100) {
            0..45 => {
                let role = self.random.pick([
                    None,
                    Some(Role::Button),
                    Some(Role::Button),
                    Some(Role::RadioButton),
                    Some(Role::Canvas),
                ]);
                let at = self.target(role);
                self.gesture(at, at, PointerButton::Primary);
                self.frame(Vec::new());
            }
            45..62 => {
                let role = self.random.pick([Role::Slider, Role::Slider, Role::Canvas, Role::SpinButton]);
                let from = self.target(Some(role));
                let by = self.random.vector(200.0);
                let button = self.random.pick([
                    PointerButton::Primary,
                    PointerButton::Primary,
                    PointerButton::Secondary,
                ]);
                self.gesture(from, from + vec2(by.x as f32, by.y as f32), button);
            }
            62..76 => {
                let at = self.target(Some(Role::SpinButton));
                let text = self.random.pick(EXTREMES);
                self.gesture(at, at, PointerButton::Primary);
                self.frame(Vec::new());
                if !self.controls.iter().any(|(name, ..)| name == "Path") {
                    self.frame(vec![Event::Text(text.to_owned())]);
                    self.key(Key::Enter, Modifiers::NONE);
                }
            }
            76..89 => {
                let key = self.random.pick(KEYS);
                self.key(key, Modifiers::NONE);
            }
            89 => {
                let at = self.target(Some(Role::Canvas));
                let lines = self.random.pick([-80.0, -1.0, 1.0, 80.0]);
                self.frame(vec![Event::PointerMoved(at), wheel(lines)]);
            }
            90 => {
                // The link to what is on show, whole or cut short.
                let fragment = self.runtime.app.link().fragment().unwrap_or_default();
                let length = self.random.below(2 * fragment.len() + 1).min(fragment.len());
                self.frame(vec![Event::Paste(format!("https://example.org/#{}", &fragment[..length]))]);
            }
            91 => {
                let text = self.random.pick(TYPED);
                let role = self.random.pick([Role::TextInput, Role::MultilineTextInput]);
                let at = self.target(Some(role));
                self.gesture(at, at, PointerButton::Primary);
                self.frame(Vec::new());
                if !self.controls.iter().any(|(name, ..)| name == "Path") {
                    self.frame(vec![Event::Text(text.to_owned())]);
                }
            }
            92..94 => {
                let key = self.random.pick([Key::Z, Key::Z, Key::Y, Key::N]);
                self.key(key, Modifiers::COMMAND);
            }
            94 => {
                let factor = self.random.pick([1e-3, 0.5, 2.0, 1e3]);
                self.frame(vec![Event::Zoom(factor)]);
            }
            95 => {
                let [a, b] = [(); 2].map(|()| self.random.pick(EXTREMES));
                self.frame(vec![Event::Paste(format!(
                    "gluPerspective({a}, w / h, {b}, 10)\ngluLookAt({b}, 0, 5, 0, 0, 0, 0, {a}, 0)"
                ))]);
            }
            96 => {
                let usual = vec2(1280.0, 720.0);
                self.size = self.random.pick([
                    usual,
                    usual,
                    usual,
                    usual,
                    usual,
                    vec2(1.0, 1.0),
                    vec2(200.0, 900.0),
                    vec2(800.0, 120.0),
                ]);
                self.scale = self.random.pick([1.0, 1.0, 1.25, 0.5]);
                if self.runtime.app.is_presenting != (self.random.below(8) == 0) {
                    self.runtime.app.apply(Edit::Present);
                }
                self.frame(Vec::new());
            }
            _ => {
                let lessons: Vec<&str> = crate::teaching::lessons::names().collect();
                let edit: Edit = match self.random.below(3) {
                    0 => ActivityEdit::Lesson(lessons[self.random.below(lessons.len())]).into(),
                    _ => FileEdit::Preset(&presets::all()[self.random.below(presets::all().len())]).into(),
                };
                self.runtime.app.apply(edit);
                self.frame(Vec::new());
            }
        }
    }
}

/// No text says NaN, inf or −0, and nothing is drawn at a place that is not a number.
fn check(shape: &Shape, scene: &Scene) {
    let is_sound = match shape {
        Shape::Vec(shapes) => return shapes.iter().for_each(|shape| check(shape, scene)),
        Shape::Text(text) => {
            let is_minus_zero = |word: &str| {
                word.strip_prefix(['-', '−'])
                    .is_some_and(|rest| rest.starts_with("0.") && rest.parse() == Ok(0.0))
            };
            let mut words = text.galley.text().split(|c: char| !c.is_alphanumeric() && !"-−.…".contains(c));
            !text.pos.any_nan()
                && !words.any(|word| {
                    ["NaN", "inf"].contains(&word.trim_matches(['-', '−', '.'])) || is_minus_zero(word)
                })
        }
        other => !other.visual_bounding_rect().any_nan(),
    };
    let described =
        || if let Shape::Text(text) = shape { text.galley.text().to_owned() } else { format!("{shape:?}") };
    assert!(is_sound, "{} in\n{}", described(), crate::document::file::to_text(scene));
}

fn run(seed: u64) {
    let folder = tempfile::tempdir().unwrap();
    let headless = std::rc::Rc::new(Headless::new().unwrap());
    let context = Context::default();
    install_fonts(&context);
    context.enable_accesskit();
    let mut compositor = Compositor::new(&headless.gl).unwrap();
    let mut runtime = Runtime::new(Start::default(), Some(folder.path().join("home")));
    // Without the right to run programs, since a real Python would answer at another moment in every run.
    runtime.app = App::new(Start::default());
    runtime.path_dialog.lacks_system_dialog = true;
    runtime.path_dialog.folder = Some(folder.path().to_owned());
    let (controls, undrawn, clicked) = Default::default();
    let mut monkey = Monkey {
        runtime,
        context,
        random: Random::new(seed),
        size: vec2(1280.0, 720.0),
        scale: 1.0,
        time: 0.0,
        controls,
        undrawn,
        clicked,
        headless: headless.clone(),
    };
    monkey.frame(Vec::new());
    for action in 0..ACTIONS {
        if action % 500 == 250 {
            monkey.runtime.app = App::new(watching::recorded_start());
        }
        monkey.act();
        assert_eq!(
            monkey.runtime.path_dialog.folder.as_deref(),
            Some(folder.path()),
            "it would write elsewhere"
        );
        // A million cubes are allowed, but would make this take hours.
        if monkey.runtime.app.scene().model.object().instance_count() > 2000 {
            let smaller = monkey.runtime.app.scene().clone().with("model.count=3,3,3");
            monkey.runtime.app.apply(SceneEdit::Replace(Box::new(smaller)));
        }
        if action % 5 == 0 {
            let background = monkey.runtime.app.palette().panel;
            let patched = monkey.draw(&mut compositor, background);
            if action % 100 == 0 {
                // Another background forces a whole new frame, which must equal the one made of patches.
                // Mesa may round a smoothed rim differently in the two, by one level.
                monkey.draw(&mut compositor, Colour::BLACK);
                let whole = monkey.draw(&mut compositor, background);
                let width = patched.size[0] as usize;
                let pairs = patched.pixels.iter().zip(&whole.pixels).enumerate();
                let stale: Vec<_> = pairs
                    .filter(|(_, (a, b))| (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 1))
                    .map(|(at, pair)| (at % width, at / width, pair))
                    .collect();
                if let Some(first) = stale.first() {
                    let kept = tempfile::tempdir().unwrap().keep();
                    for (name, image) in [("patched.png", &patched), ("whole.png", &whole)] {
                        image.write_png(&mut std::fs::File::create(kept.join(name)).unwrap()).unwrap();
                    }
                    panic!(
                        "{} stale pixels after action {action}, from {first:?}; see {kept:?}",
                        stale.len()
                    );
                }
            }
        }
    }
    let wanted = [
        "File", "Edit", "Presets", "Lessons", "Practice", "View", "Help", "Vertex", "Matrices", "Depth",
        "Lines", "Code", "Next", "More", "Space",
    ];
    let missed: Vec<_> = wanted.iter().filter(|name| !monkey.clicked.contains(**name)).collect();
    assert!(missed.is_empty() && monkey.clicked.len() > 200, "{missed:?} of {}", monkey.clicked.len());
}

#[test]
fn five_thousand_random_actions_break_nothing() {
    run(1);
}

#[test]
fn five_thousand_other_random_actions_break_nothing() {
    run(std::env::var("MONKEY_SEED").map_or(2, |seed| seed.parse().unwrap()));
}
