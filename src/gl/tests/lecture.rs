//! Lenses, pixels and flat pictures, against the lecture's formulas.

use super::*;
use crate::frame::ClipCounts;
use crate::frame::culling::CullCounts;

/// A white cube of side 0.1 at a place, seen from the origin in a window of 400 pixels.
fn speck(at: [f64; 3], settings: &str) -> Scene {
    let [x, y, z] = at;
    Scene::default().with(&format!(
        "model.shape=cube model.scale=0.1,0.1,0.001 model.translate={x},{y},{z} camera.eye=0,0,0 camera.at=0,0,-1 \
         projection.fovy=90 projection.near=0.1 projection.far=20 window.width=400 window.height=400 {settings}"
    ))
}

/// The mean and the variance of where one colour's light falls along x, in pixels from the middle.
fn spread_of(image: &Image, colour: usize) -> [f64; 2] {
    let width = image.size[0] as usize;
    let moment = |power: i32| -> f64 {
        let x = |index: usize| (index % width) as f64 + 0.5 - width as f64 / 2.0;
        image
            .pixels
            .iter()
            .enumerate()
            .map(|(index, pixel)| f64::from(pixel[colour]) * x(index).powi(power))
            .sum()
    };
    let mean = moment(1) / moment(0);
    [mean, moment(2) / moment(0) - mean * mean]
}

#[test]
fn a_blur_circle_is_as_wide_as_the_formula_says() {
    let mut rig = Rig::new();
    for (aperture, focus, distance) in [(0.2, 2.0, 1.0), (0.5, 1.0, 1.6), (0.3, 1.5, 1.5f64)] {
        let place = [0.0, 0.0, -distance];
        let sharp = spread_of(&rig.camera(&speck(place, "")), 2)[1];
        let settings = format!("lens.effect=depth-of-field lens.aperture={aperture} lens.focus={focus}");
        let blurred = spread_of(&rig.camera(&speck(place, &settings)), 2)[1];
        // Variances add, and a disc of width d has d²/16. The plane of focus is 2s wide.
        let found = 4.0 * (blurred - sharp).max(0.0).sqrt();
        let expected = aperture * (distance - focus).abs() / distance * 400.0 / (2.0 * focus);
        let tolerance = if expected == 0.0 { 5.0 } else { 0.07 * expected };
        assert!((found - expected).abs() < tolerance, "{found} for {expected}");
    }
}

#[test]
fn a_streak_is_as_long_as_the_motion() {
    let mut rig = Rig::new();
    let sharp = spread_of(&rig.camera(&speck([0.0, 0.0, -1.0], "")), 2)[1];
    let [mean, blurred] =
        spread_of(&rig.camera(&speck([0.0, 0.0, -1.0], "lens.effect=motion-blur lens.motion=0.3,0,0")), 2);
    // A line of length l has the variance l²/12.
    assert!(((12.0 * (blurred - sharp)).sqrt() - 60.0).abs() < 3.0 && mean.abs() < 1.0, "{mean} {blurred}");
}

#[test]
fn a_fish_eye_puts_a_ray_at_a_radius_in_proportion_to_its_angle() {
    let mut rig = Rig::new();
    for (field, degrees) in [(180.0, 20.0), (180.0, 45.0), (180.0, -80.0), (120.0, 50.0), (360.0, 150.0f64)] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let settings = format!("model.scale=0.1,0.1,0.1 lens.effect=fish-eye lens.field={field}");
        let found = spread_of(&rig.camera(&speck([3.0 * sin, 0.0, -3.0 * cos], "").with(&settings)), 2)[0];
        assert!((found - 200.0 * degrees / (field / 2.0)).abs() < 1.2, "{found} at {degrees}°");
    }
}

#[test]
fn each_colour_has_its_own_d_and_a_pinhole_turns_the_picture_round() {
    let mut rig = Rig::new();
    let plain = rig.camera(&speck([0.7, 0.0, -1.0], ""));
    let fringed = rig.camera(&speck([0.7, 0.0, -1.0], "lens.effect=chromatic lens.dispersion=0.05"));
    for (colour, d) in [1.05, 1.0, 0.95].into_iter().enumerate() {
        assert!((spread_of(&fringed, colour)[0] - spread_of(&plain, colour)[0] * d).abs() < 0.7, "{colour}");
    }
    let turned = rig.camera(&speck([0.7, 0.3, -1.0], "lens.effect=pinhole"));
    let is_drawn = |x: usize, row: usize| turned.pixels[row * 400 + x] != [0; 3];
    assert!(is_drawn(60, 260) && !is_drawn(340, 140));
}

#[test]
fn a_picture_that_is_refined_step_by_step_ends_as_the_whole_one() {
    let whole = camera_picture(&scene("depth-of-field", "window.width=120 window.height=120"));
    let at_once = Rig::new().draw(&whole);
    let mut rig = Rig::new();
    let steps: Vec<Image> = (0..=16).map(|batches| rig.draw(&Arc::new(whole.refined(batches)))).collect();
    assert!(steps[16].pixels == at_once.pixels && steps[1].pixels != at_once.pixels);
}

#[test]
fn opengl_colours_just_the_pixels_whose_centres_are_covered() {
    let mut rig = Rig::new();
    for turn in [3, 14, 37, 61] {
        let scene = scene("pixels", &format!("model.rotate=0,0,{turn}"));
        let white = rig.camera(&scene).pixels.iter().filter(|pixel| **pixel == [255; 3]).count();
        assert!(white > 20);
        // A driver snaps vertices to a grid, which can decide a centre that is a hair from an edge.
        assert!(
            scene.frame().covered_centres().unwrap().abs_diff(white) <= usize::from(turn != 14),
            "{turn}"
        );
    }
}

#[test]
fn a_flat_picture_has_the_same_outline_and_the_wrong_surfaces() {
    let mut rig = Rig::new();
    for preset in ["flattening", "pinhole-matrix"] {
        let [flat, deep] =
            ["", "flat.matrix=off"].map(|settings| rig.camera(&scene(preset, settings)).pixels);
        let count =
            |test: fn(&[u8; 3], &[u8; 3]) -> bool| flat.iter().zip(&deep).filter(|(a, b)| test(a, b)).count();
        assert!(count(|a, b| (*a == [0; 3]) != (*b == [0; 3])) < 50, "{preset}");
        assert!(count(|a, b| a != b) > 20_000, "{preset}");
    }
}

/// Each cube is drawn alone. Its sphere is tested against planes that come from the angles, not from P·V.
#[test]
fn culling_drops_no_cube_that_reaches_a_pixel() {
    let mut rig = Rig::new();
    let field = scene("culling", "");
    let [mut culled, mut visible, mut invisible] = [0; 3];
    for (i, k) in (-4..=4).flat_map(|i| (1..=9).map(move |k| (i, k))) {
        let one = field
            .clone()
            .with(&format!("model.shape=cube model.scale=0.5,0.5,0.5 model.translate={i},0,-{k}"));
        let centre = one.chain().trace(Vec3::zeros()).view;
        let (sin, cos) = 22.5f64.to_radians().sin_cos();
        let margins = [
            -centre.z * sin - centre.x.abs() * cos,
            -centre.z * sin - centre.y.abs() * cos,
            -centre.z - 1.0,
            8.0 + centre.z,
        ];
        let is_drawn = rig.camera(&one).pixels.iter().any(|pixel| *pixel != [0; 3]);
        match (margins.iter().any(|margin| *margin < -0.75f64.sqrt() / 2.0), is_drawn) {
            (true, true) => panic!("({i}, {k}) is culled, and yet drawn"),
            (true, false) => culled += 1,
            (false, true) => visible += 1,
            (false, false) => invisible += 1,
        }
    }
    let frame = field.frame();
    assert!(invisible > 2);
    assert_eq!(CullCounts::of(&frame, &ClipCounts::of(&frame)), CullCounts { culled, visible, invisible });
}

#[test]
fn a_model_in_map_coordinates_is_drawn_as_it_is_near_the_origin() {
    let mut rig = Rig::new();
    let [near, far] = [[0.0; 3], [512_340.0, 210.0, -5_403_210.0]].map(|[x, y, z]| {
        let settings = format!(
            "model.translate={x},{y},{z} camera.at={x},{y},{z} camera.eye={},{},{}",
            x + 2.0,
            y + 2.0,
            z + 4.0
        );
        rig.draw(&outside_picture(&scene("dolly-zoom", &settings), 1.0, ViewDirection::Angled).0).pixels
    });
    let differs = |(a, b): &(&[u8; 3], &[u8; 3])| (0..3).any(|colour| a[colour].abs_diff(b[colour]) > 8);
    assert!(near.iter().zip(&far).filter(differs).count() < 100);
}
