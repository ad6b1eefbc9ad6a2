use super::history::History;
use super::keys::{KEYS, apply_settings};
use super::*;
use crate::app::input::Input;
use crate::document::keys::NO_MODELS;
use crate::host::desktop::files;
use crate::pipeline::{Convention, Depth, DepthBuffer, MatchAspect, Vec3, Viewport, divide, lines};

fn parse(text: &str) -> Result<Scene, String> {
    match Input::read(text.as_bytes(), Some("scene.toml".as_ref()), NO_MODELS, &Default::default()) {
        Ok(Input::Scene(scene)) => Ok(*scene),
        other => Err(other.unwrap_err().to_string()),
    }
}

#[test]
fn every_preset_comes_back_whole_from_its_file() {
    assert!(presets::read_all().unwrap().len() > 30);
    presets::find("default").unwrap();
    for preset in presets::all() {
        assert_eq!(parse(&file::to_text(&preset.scene)).unwrap(), preset.scene, "{}", preset.name);
    }
}

#[test]
fn every_parameter_reads_back_what_was_set_and_survives_the_file() {
    for start in ["default", "lab-ortho"] {
        for param in Param::all() {
            let mut scene = presets::find(start).unwrap().scene.clone();
            scene = scene.with("order.calls=gluLookAt;glScale(1,2,3)");
            if let Some(value) = [7.0, 0.25].into_iter().find(|value| param.set(&mut scene, *value).is_ok()) {
                assert_eq!(param.get(&scene), Some(value), "{param:?}");
                assert_eq!(parse(&file::to_text(&scene)).unwrap(), scene, "{param:?}");
            } else {
                assert_eq!((param.step(), param.get(&scene)), (Step::Projection, None), "{param:?}");
            }
        }
    }
}

#[test]
fn the_lab_presets_are_the_reference_scenes() {
    let labs: Vec<_> = presets::all().iter().filter(|preset| preset.name.starts_with("lab-")).collect();
    assert_eq!(labs.len(), 8);
    for preset in labs {
        let path = format!("{}/tests/reference/{}.toml", env!("CARGO_MANIFEST_DIR"), preset.name);
        assert_eq!(preset.scene, parse(&std::fs::read_to_string(path).unwrap()).unwrap(), "{}", preset.name);
    }
}

#[test]
fn errors_name_the_line_and_the_key() {
    for (text, cause) in [
        (
            "[projection]\n\nfvoy = 3",
            "line 3: unknown key `projection.fvoy`; did you mean `projection.fovy`?",
        ),
        ("[camera]\nnear = 3", "did you mean `projection.near`?"),
        ("[camra]\neye = [1, 2, 3]", "line 1: unknown table `camra`; did you mean `camera`?"),
        ("fovy = 3", "line 1: `fovy` belongs under [projection]"),
        ("[projection]\nnear = nan", "line 2: `projection.near` must be a finite number"),
        ("[projection]\nfar = Inf", "line 2: `projection.far` must be a finite number"),
        ("[projection]\nfar = 1e999", "line 2"),
        ("[camera]\neye = [1, -inf, 3]", "`camera.eye` must be a finite number"),
        ("[camera]\neye = [1, 2]", "`camera.eye` needs 3 numbers, not 2"),
        ("[projection]\nkind = \"ortho\"\nfovy = 3", "line 3: `projection.fovy` does not exist"),
        ("[projection]\nnear = 1\nNear = 2", "given twice"),
        ("format = 2\n[future]\nx = 1", "line 1: `format` is 2"),
        ("[window]\nwidth = 8193", "`window.width` must be a whole number from 1 to 8192"),
        ("[model]\ncount = [100, 100, 101]", "1,000,000 cubes"),
        ("[model]\nshape = \"cone\"", "the choices are cube-array, cube"),
        ("[model]\nfile = \"gone.obj\"", "gone.obj"),
        ("[model\n", "line 1: not valid TOML"),
        ("format =\u{a0}1", "special space"),
        ("[model]\nshape = “cube”", "curly quotes"),
        ("[camera]\neye = [−1, 0, 5]", "a dash for a minus sign"),
        (&"#".repeat((1 << 20) + 1), "1 MB"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn letter_case_and_whole_numbers_make_no_difference() {
    let text = "[Model]\nShape = \"CUBE\"\ncount = [1000000, 1, 1]\n[depth]\nconvention = \"Vulkan\"\nreversed = True\nbuffer = 16";
    let scene = parse(text).unwrap();
    assert_eq!((scene.model.shape, scene.model.count), (Shape::Cube, [1_000_000, 1, 1]));
    let expected = Depth {
        convention: Convention::Vulkan,
        reversed: true,
        infinite_far: false,
        buffer: DepthBuffer::Fixed16,
    };
    assert_eq!(scene.depth, expected);
}

#[test]
fn a_missing_viewport_follows_the_window() {
    let scene = parse("[viewport]\nx = 10\n[window]\nwidth = 300").unwrap();
    assert_eq!(scene.viewport(), Viewport { x: 10, y: 0, width: 300, height: 640 });
    let mut scene = Scene::default();
    apply_settings(&mut scene, &["window.height=200"], NO_MODELS).unwrap();
    assert_eq!(scene.viewport(), Viewport { x: 0, y: 0, width: 640, height: 200 });
}

#[test]
fn a_bad_setting_changes_nothing() {
    let mut scene = Scene::default();
    assert!(apply_settings(&mut scene, &["camera.eye=0,1,5", "window.width=0"], NO_MODELS).is_err());
    assert_eq!(scene, Scene::default());
}

#[test]
fn matched_aspects_follow_until_the_follower_is_set_by_hand() {
    let mut scene = Scene::default();
    apply_settings(&mut scene, &["window.match_aspect=viewport", "projection.aspect=2"], NO_MODELS).unwrap();
    assert_eq!(scene.viewport(), Viewport { x: 0, y: 160, width: 640, height: 320 });
    Param::ViewportWidth.set(&mut scene, 100.0).unwrap();
    assert_eq!((scene.match_aspect, scene.viewport().width), (MatchAspect::Off, 100));

    let mut scene = presets::find("shader-lab-viewport").unwrap().scene.clone();
    Param::WindowWidth.set(&mut scene, 1600.0).unwrap();
    assert_eq!(scene.projection.volume().arguments(), [-10.0, 10.0, -5.0, 5.0, -10.0, 10.0]);
}

#[test]
fn a_model_file_is_found_again_from_another_folder() {
    let root = tempfile::tempdir().unwrap();
    let models = root.path().join("모델");
    let scenes = root.path().join("scenes");
    [&models, &scenes].into_iter().for_each(|folder| std::fs::create_dir(folder).unwrap());
    std::fs::write(models.join("삼각형.obj"), "v 5000 0 0\nv 5400 0 0\nv 5000 300 0\nf 1 2 3").unwrap();
    let mut scene = Scene::default();
    scene.model.file = Some(files::models_in(&models, &Default::default())("삼각형.obj").unwrap());
    scene.fit_camera_to_model();
    assert!(scene.model.mesh().positions.iter().all(|corner| scene.chain().trace(*corner).is_inside()));

    files::write_scene(scene, &scenes.join("a.toml")).unwrap();
    let text = std::fs::read_to_string(scenes.join("a.toml")).unwrap();
    assert!(text.contains("file = \"../모델/삼각형.obj\""), "{text}");
    let again = file::parse(&text, &files::models_in(&scenes, &Default::default())).unwrap();
    assert_eq!(again.model.object().bounds().max, Vec3::new(5400.0, 300.0, 0.0));
}

#[test]
fn the_dolly_zoom_keeps_the_subject_the_same_size() {
    let mut scene = presets::find("dolly-zoom").unwrap().scene.clone();
    let subject = scene.camera.at + scene.camera.basis().v;
    let height = |scene: &Scene| divide(scene.chain().trace(subject).clip).unwrap().y;
    let before = height(&scene);
    scene.dolly_zoom(2.0);
    assert!((height(&scene) - before).abs() < 1e-9 && scene.camera.distance() > 100.0);
    assert!(scene.chain().trace(subject).is_inside());
}

#[test]
fn the_family_has_its_textbook_foreshortening_and_vanishing_points() {
    let chain = |name: &str| presets::find(name).unwrap().scene.chain();
    for (name, expected) in [
        ("isometric", [(2.0f64 / 3.0).sqrt(); 3]),
        ("front", [1.0, 1.0, 0.0]),
        ("top", [1.0, 0.0, 1.0]),
        ("side", [0.0, 1.0, 1.0]),
        ("cavalier", [1.0; 3]),
        ("cabinet", [1.0, 1.0, 0.5]),
    ] {
        let found = Vec3::from(lines::foreshortening(&chain(name)).unwrap());
        assert!((found - Vec3::from(expected)).amax() < 1e-12, "{name}: {found}");
    }
    for (name, expected) in [("isometric", 0), ("one-point", 1), ("two-point", 2), ("three-point", 3)] {
        let points = (0..3).filter_map(|axis| lines::vanishing_point(&chain(name), Vec3::ith(axis, 1.0)));
        assert_eq!(points.count(), expected, "{name}");
    }
}

#[test]
fn the_manual_lists_every_key() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/scene-file.md")).unwrap();
    for (table, key) in KEYS.iter().map(|key| key.split()) {
        let is_listed =
            |line: &str| line.starts_with(&format!("| `{table}`")) && line.contains(&format!("`{key}`"));
        assert!(manual.lines().any(is_listed), "{table}.{key}");
    }
}

#[test]
fn a_new_step_after_undo_drops_what_could_be_redone() {
    let mut history = History::new(0);
    history.commit(&1);
    history.commit(&2);
    assert_eq!(
        [history.undo(), history.redo(), history.redo(), history.undo()],
        [Some(1), Some(2), None, Some(1)]
    );
    history.commit(&7);
    assert!(history.can_undo() && !history.can_redo());
}
