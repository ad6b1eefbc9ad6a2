use super::*;
use crate::app::{App, Edit, SceneEdit, Start};
use crate::document::Param;
use crate::document::view_settings::{Pose, Tab};
use crate::pipeline::{Space, Vec2};
use crate::support::names::Named;
use crate::support::random::Random;

fn opened(fragment: &str) -> App {
    let mut app = App::new(Start::default());
    app.apply(Edit::OpenLink(fragment.to_owned()));
    app
}

fn error_of(fragment: &str) -> String {
    Link::read(fragment).unwrap_err().to_string()
}

fn packed(text: &str) -> String {
    format!("scene={}", packing::pack(text).unwrap())
}

fn random_link(random: &mut Random) -> (Scene, ViewSettings, String) {
    let mut scene = presets::all()[random.below(presets::all().len())].scene.clone();
    scene.camera.eye = random.vector(9.0);
    let orbit = Vec2::new(random.between(-180.0, 180.0), random.between(-80.0, 80.0));
    let turned = Pose { orbit, zoom: random.between(0.1, 9.0), pan: random.vector(1e-7) };
    let view = ViewSettings {
        space: random.pick(Space::ALL),
        direction: ViewDirection::NAMES[random.below(ViewDirection::NAMES.len())].0,
        pose: random.pick([Pose::default(), turned]),
        tab: Tab::NAMES.get(random.below(Tab::NAMES.len() + 1)).map(|(tab, _)| *tab),
        ..ViewSettings::default()
    };
    let fragment = Link::Scene(Box::new(scene.clone()), view).fragment().unwrap();
    (scene, view, fragment)
}

#[test]
fn any_scene_and_view_come_back_from_their_link_which_needs_no_escaping() {
    for seed in 0..500 {
        let (scene, view, fragment) = random_link(&mut Random::new(seed));
        assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "=&-_.,".contains(c)), "{fragment}");
        // Some mail programs escape what needs none.
        for sent in [fragment.clone(), fragment.replace(',', "%2C") + "&utm_source=mail"] {
            let Ok(Link::Scene(read, read_view)) = Link::read(&sent) else { panic!("seed {seed}: {sent}") };
            assert!(*read == scene && read_view == view, "seed {seed}: {sent}");
        }
    }
}

#[test]
fn a_damaged_link_never_opens_as_another_scene_and_never_panics() {
    let mut refused = 0;
    for seed in 0..3000 {
        let random = &mut Random::new(seed);
        let (scene, _, fragment) = random_link(random);
        let mut letters: Vec<char> = fragment.chars().collect();
        let at = random.below(letters.len());
        let stray = random.pick(['A', 'z', '0', '-', '%', '&', '=', '#', ' ', '\0', '한', ',', 'e']);
        match random.below(4) {
            0 => letters.truncate(at),
            1 => letters[at] = stray,
            2 => letters.insert(at, stray),
            _ => drop(letters.remove(at)),
        }
        let damaged: String = letters.into_iter().collect();
        let app = opened(&damaged);
        let is_refused = app.notice.as_ref().is_some_and(|notice| notice.is_error);
        assert!(*app.scene() == if is_refused { Scene::default() } else { scene }, "seed {seed}: {damaged}");
        refused += u32::from(is_refused);
    }
    assert!(refused > 2000, "{refused}");
}

/// Links stay in slides for years. Python's `zlib` and `base64` made this one.
#[test]
fn a_link_that_another_program_packed_opens() {
    let app = opened(
        "scene=eJxLyy_KTSxRsFUw5IpOTsxNLUqM5UqtTAUKRBvqKBjpKBjHckUXFOVnpSaXZObnxXKl5ZdVAmXNDLkAI7wRzg&space=ndc&tab=none",
    );
    assert_eq!(*app.scene(), Scene::default().with("camera.eye=1,2,3 projection.fovy=61"));
    assert!(app.view.settings(app.scene()).space == Space::Ndc && !app.view.is_drawer_open);
}

#[test]
fn every_preset_and_every_step_has_a_short_link_that_leads_back_to_it() {
    for preset in presets::all() {
        let fragment = format!("preset={}", preset.name);
        let app = opened(&fragment);
        assert_eq!(*app.scene(), preset.scene);
        assert_eq!(app.link().fragment().unwrap(), fragment);
    }
    for name in lessons::names() {
        for (step, number) in lessons::find(name).unwrap().steps.iter().zip(1..) {
            let fragment = format!("lesson={name}&step={number}");
            let app = opened(&fragment);
            assert_eq!(*app.scene(), step.scene);
            assert_eq!(app.link().fragment().unwrap(), fragment);
        }
    }
}

#[test]
fn a_lecturers_own_lesson_travels_in_its_link() {
    let mut lesson = lessons::find("look-at").unwrap();
    lesson.steps[1].text = "카메라를 옮깁니다 & <b>#1</b> 100%".to_owned();
    let app = opened(&Link::Lesson(lesson.clone(), 1).fragment().unwrap());
    assert_eq!(app.player().unwrap().step().text, lesson.steps[1].text);
}

#[test]
fn a_bad_link_names_its_fault() {
    for (fragment, cause) in [
        ("top".to_owned(), "needs one of"),
        ("preset=z-figting".to_owned(), "did you mean `z-fighting`"),
        ("preset=default&space=moon".to_owned(), "`space` cannot be \"moon\""),
        ("preset=default&zoom=nan".to_owned(), "`zoom` must be a finite number"),
        ("lesson=look-at&step=0".to_owned(), "no step 0"),
        ("lesson=look-at&step=99999999999999999999999".to_owned(), "no step 9999"),
        ("scene=".to_owned(), "damaged"),
        (format!("scene={}", "A".repeat(40_000)), "longer than the limit"),
        (packed("format = 9"), "update Frustum Lab"),
        (packed("[model]\nfile = \"cube.obj\""), "cannot hold a model"),
    ] {
        assert!(error_of(&fragment).contains(cause), "{}", error_of(&fragment));
    }
    // Twenty megabytes of spaces fit in a link, and are not unpacked.
    let spaces = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 20 << 20], 6);
    let text = base64::Engine::encode(&base64::engine::general_purpose::URL_SAFE_NO_PAD, spaces);
    assert!(error_of(&format!("scene={text}")).contains("limit of 1 MB"));
}

#[test]
fn a_link_sets_unsaved_work_aside_even_when_it_is_bad() {
    for fragment in ["preset=z-fighting", "scene=!"] {
        let mut app = App::new(Start::default());
        app.apply(SceneEdit::Set(Param::NEAR, 1.25));
        app.apply(Edit::OpenLink(fragment.to_owned()));
        assert!(app.set_aside[0].scene.contains("near = 1.25"), "{fragment}");
    }
}

#[test]
fn only_a_web_address_is_taken() {
    assert_eq!(
        page_address(" https://a.example/수업/?term=2#preset=x\n").unwrap(),
        "https://a.example/수업/?term=2"
    );
    for bad in ["", "a.example/lab", "javascript://x", "https://", "https://a.example/a b", "http://a\"b"] {
        assert!(page_address(bad).is_err(), "{bad}");
    }
    assert_eq!(fragment_of("https://a.example/#preset=x\n"), Some("preset=x"));
    assert_eq!(fragment_of("glOrtho(l, r) # see https://a.example/#preset=x"), None);
}
