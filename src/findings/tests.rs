use super::*;

use crate::app::Analysis;
use crate::document::keys::NO_MODELS;
use crate::document::{Scene, file, presets};
use crate::pipeline::{Projection, Volume};

/// A unit cube 5 away, under gluPerspective(45, 1, 1, 10), and then the settings.
fn cube(settings: &str) -> Scene {
    presets::find("lab-perspective")
        .unwrap()
        .scene
        .clone()
        .with("camera.eye=0,0,5 model.style=solid")
        .with(settings)
}

fn with_ortho(arguments: [f64; 6], settings: &str) -> Scene {
    Scene { projection: Projection::Ortho(Volume::new(arguments)), ..cube(settings) }
}

fn findings(scene: &Scene) -> Vec<Finding> {
    Analysis::of(scene, None).findings
}

fn codes(scene: &Scene) -> String {
    findings(scene).iter().map(|finding| finding.code.name()).collect::<Vec<&str>>().join(" ")
}

fn alarms(scene: &Scene) -> String {
    let alarms = findings(scene).into_iter().filter(|finding| finding.severity != Severity::Note);
    alarms.map(|finding| finding.code.name()).collect::<Vec<&str>>().join(" ")
}

fn counts(scene: &Scene) -> [u64; 3] {
    let counts = ClipCounts::of(&scene.frame());
    [counts.inside, counts.cut, counts.outside]
}

#[test]
fn presets_are_sound() {
    assert!(presets::all().len() > 30);
    for preset in presets::all() {
        let expected = match preset.name.as_str() {
            "z-fighting" => "poor-depth-precision",
            "flattening" | "pinhole-matrix" => "singular-projection",
            _ => "",
        };
        assert_eq!(alarms(&preset.scene), expected, "{}", preset.name);
    }
}

#[test]
fn reference_scenes_raise_only_their_own_fault() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let scenes: Vec<_> = paths.filter(|path| path.extension().is_some_and(|end| end == "toml")).collect();
    assert!(scenes.len() >= 18);
    for path in scenes {
        let expected = match path.file_stem().unwrap().to_str().unwrap() {
            "ignored-perspective" => "empty-volume",
            "rejected-frustum" => "near-not-positive",
            "mirrored" => "mirrored",
            "up-parallel" => "up-parallel",
            "viewport-past-edge" => "stretched",
            _ => "",
        };
        let scene = file::parse(&std::fs::read_to_string(&path).unwrap(), NO_MODELS).unwrap();
        assert_eq!(alarms(&scene), expected, "{path:?}");
    }
}

#[test]
fn each_mistake_has_its_code_and_its_fix() {
    for (settings, expected, label) in [
        ("projection.fovy=0", "empty-volume beyond-far", "Set fovy to 45"),
        ("projection.aspect=0", "empty-volume beyond-far", "Set aspect to 1"),
        ("projection.far=1", "empty-volume beyond-far", "Set far to 5.8"),
        ("projection.near=0", "near-not-positive", "Set near to 0.1"),
        ("projection.near=-1 projection.far=-10", "near-not-positive", "Set near to 1 and far to 10"),
        ("projection.kind=frustum projection.near=0", "near-not-positive beyond-far", "Set near to 1"),
        ("camera.at=0,0,5", "eye-equals-at", "Look at (0, 0, 0)"),
        ("camera.eye=0,5,0", "up-parallel", "Set up to (0, 0, -1)"),
        ("camera.up=0,0,0", "up-parallel", "Set up to (0, 1, 0)"),
        ("projection.fovy=180", "fovy-out-of-range", "Set fovy to 45°"),
        ("projection.fovy=-60", "fovy-out-of-range", "Set fovy to 60°"),
        ("projection.fovy=3437.746770784939", "fovy-out-of-range", "Set fovy to 60°"),
        ("projection.fovy=1.0472 model.style=lab", "tiny-fovy", "Set fovy to 60°"),
        ("camera.at=0,0,9", "behind-camera", "Look at (0, 0, 0)"),
        ("projection.near=7", "before-near", "Set near to 2"),
        ("camera.eye=0,0,12.5", "beyond-far", "Set far to 14"),
        ("model.shape=triangle projection.far=5", "beyond-far", "Set far to 5.3"),
        ("model.translate=5,0,0", "off-to-the-side", "Look at (5, 0, 0)"),
        ("camera.eye=0,0,0.2 projection.near=0.1", "camera-inside-model", "Move the eye to (0, 0, 2.6)"),
        ("projection.aspect=-1", "mirrored", "Set aspect to 1"),
        ("projection.near=10 projection.far=1", "depth-reversed", "Swap near and far"),
        ("window.width=1024 window.height=768", "stretched", "Set aspect to 1.333"),
        ("viewport.width=0", "empty-viewport", "Fill the window"),
        ("viewport.width=-5", "empty-viewport", "Fill the window"),
        ("viewport.x=640", "viewport-outside-window", "Fill the window"),
        ("viewport.x=500", "viewport-outside-window viewport-covers-part", "Fill the window"),
        ("projection.near=1e-6", "poor-depth-precision", "Set near to 2"),
        ("projection.near=1e-30", "poor-depth-precision", "Set near to 2"),
        ("model.scale=0,0,0", "model-too-small", "Set scale to (1, 1, 1)"),
        ("projection.fovy=179", "model-too-small", "Set fovy to 23°"),
        ("model.shape=triangle camera.eye=5,0,0", "nothing-drawn", "Orbit by 30°"),
    ] {
        let scene = cube(settings);
        assert_eq!(codes(&scene), expected, "{settings}");
        let fix = findings(&scene).remove(0).fix.unwrap();
        assert_eq!(
            (fix.label.as_str(), codes(&scene.with_calls_of(&fix.frame)).as_str()),
            (label, ""),
            "{settings}"
        );
    }
}

#[test]
fn unusual_but_sound_cameras_raise_nothing() {
    for settings in [
        "projection.near=0.1 projection.far=100",
        "projection.near=0.01 projection.far=1000",
        "projection.near=0.01 projection.far=1000 camera.eye=0,0,100",
        "projection.aspect=1.33 window.width=800 window.height=600",
        "projection.far=0.5 depth.infinite_far=true",
        "projection.dolly_zoom=1",
        "model.shape=triangle model.style=wire camera.eye=5,0,0",
        "model.shape=cube-array camera.eye=1.5,1,-2 projection.near=0.1",
        "model.shape=house camera.eye=0.9,1.6,0.9 projection.near=0.1",
    ] {
        assert_eq!(codes(&cube(settings)), "", "{settings}");
    }
    assert_eq!(codes(&with_ortho([-2.0, 2.0, -2.0, 2.0, -10.0, 10.0], "camera.at=0,0,9")), "");
    assert_eq!(
        codes(&cube("model.shape=house camera.eye=0,0,0.5 projection.near=0.1")),
        "camera-inside-model"
    );
}

#[test]
fn messages_carry_the_numbers() {
    let first = |settings: &str| findings(&cube(settings)).remove(0);
    let beyond = first("camera.eye=0,0,12.5");
    assert_eq!(beyond.message, "The model is 12.0 to 13.0 away, but far is 10, so it is clipped.");
    assert_eq!(beyond.cause[0], Param::FAR);
    assert!(first("camera.eye=0,0,10.52").message.contains("10.02 to 11.02"));
    assert!(first("projection.fovy=200").message.contains("160°, with the picture upside down"));
    let quarter = first("viewport.width=320 viewport.height=320");
    assert!(quarter.severity == Severity::Note && quarter.message.contains("high-DPI"));
    assert!(!first("viewport.x=9 viewport.width=320 viewport.height=320").message.contains("high-DPI"));
}

#[test]
fn near_and_far_go_by_distance() {
    assert_eq!(codes(&with_ortho(Volume::IDENTITY.arguments(), "")), "beyond-far");
    let as_coordinates = with_ortho([-2.0, 2.0, -2.0, 2.0, -1.0, -6.0], "camera.eye=0,0,3");
    assert_eq!(codes(&as_coordinates), "depth-reversed");
    let mended = as_coordinates.with_calls_of(&findings(&as_coordinates).remove(0).fix.unwrap().frame);
    assert_eq!(mended.projection.arguments(), [-2.0, 2.0, -2.0, 2.0, 1.0, 6.0]);
}

#[test]
fn a_cube_is_cut_without_a_corner_in_the_volume() {
    let pierced = with_ortho([-0.1, 0.1, -0.1, 0.1, 1.0, 10.0], "");
    assert_eq!((counts(&pierced), codes(&pierced).as_str()), ([0, 1, 0], ""));
    let swallowed = with_ortho([-0.1, 0.1, -0.1, 0.1, 4.9, 5.1], "");
    assert_eq!((counts(&swallowed), codes(&swallowed).as_str()), ([0, 1, 0], "nothing-drawn"));
    // Turned by 45° it is the diamond |x| + |y| ≤ 0.707, which reaches (0.3, 0.3) but not (0.4, 0.4).
    for (corner, expected) in [(0.3, [0, 1, 0]), (0.4, [0, 0, 1])] {
        assert_eq!(
            counts(&with_ortho([corner, 2.0, corner, 2.0, 1.0, 10.0], "model.rotate=0,0,45")),
            expected
        );
    }
}

#[test]
fn a_triangle_is_cut_without_a_corner_in_the_volume() {
    // Its long side is x + y = 0.5.
    for (corner, expected) in [(-1.0, [1, 0, 0]), (0.2, [0, 1, 0]), (0.3, [0, 0, 1])] {
        assert_eq!(
            counts(&with_ortho([corner, 2.0, corner, 2.0, 1.0, 10.0], "model.shape=triangle")),
            expected
        );
    }
}

#[test]
fn a_million_cubes_are_counted_exactly() {
    // Columns 0 to 9 and rows 0 to 19 are inside and the next are halved. Layer k is 6 + k away.
    let array = "model.shape=cube-array model.count=100,100,100";
    let scene = with_ortho([-1.0, 10.0, -1.0, 20.0, 1.0, 36.0], array);
    let inside = 10 * 20 * 30;
    let touched = 11 * 21 * 31;
    assert_eq!(counts(&scene), [inside, touched - inside, 1_000_000 - touched]);
    assert_eq!(codes(&with_ortho([0.3, 0.7, 0.3, 0.7, 1.0, 200.0], array)), "off-to-the-side");
}

#[test]
fn the_sentence_counts_and_names_the_plane() {
    let sentence = |scene: Scene| Analysis::of(&scene, None).summary;
    let array = |far: f64, count: &str| {
        with_ortho([-9.0, 9.0, -9.0, 9.0, 1.0, far], &format!("model.shape=cube-array model.count={count}"))
    };
    assert_eq!(
        sentence(array(9.0, "5,5,5")),
        "75 cubes inside, 25 cut, 25 outside. The far plane hides the back of the array."
    );
    assert!(sentence(Scene::default()).ends_with("outside. The far plane hides the back of the array."));
    assert!(sentence(cube("projection.near=5 projection.far=5.2")).contains("The near and far planes"));
    assert!(sentence(array(7.0, "1,1,3")).starts_with("1 cube inside, 1 cut, 1 outside."));
    assert_eq!(sentence(array(20.0, "5,5,5")), "All 125 cubes are inside the view volume.");
    assert_eq!(sentence(cube("projection.near=5")), "The cube is cut. The near plane hides the front of it.");
    assert_eq!(sentence(cube("model.shape=triangle")), "The triangle is inside the view volume.");
    assert!(sentence(cube("camera.at=0,0,5")).contains("no frame"));
}

#[test]
fn sides_that_have_crossed_come_before_what_they_lose() {
    assert_eq!(codes(&with_ortho([7.0, 5.0, -5.0, 5.0, 1.0, 10.0], "")), "mirrored off-to-the-side");
}
