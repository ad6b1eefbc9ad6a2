//! These draw with the real OpenGL, and fail where there is none.

mod faults;

mod lecture;
mod smoothing;

use std::sync::Arc;

use super::*;
use crate::app::Analysis;
use crate::document::view_settings::ViewDirection;
use crate::document::{Scene, presets};
use crate::findings::{self, Severity};
use crate::frame::Style;
use crate::host::desktop::{Api, Headless};
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::projection::frustum_to_cuboid;
use crate::pipeline::{Mat4, Space, Vec2, Vec3, Vec4, divide, lines, point};
use crate::support::random::Random;
use crate::views::camera_view::Canvas;
use crate::views::drawing::ScreenTransform;
use crate::views::observer::Observer;
use crate::views::outside_view::{self, Emphasis, OutsideView};
use crate::views::{Colour, Palette, Picture, Subject, compose};

struct Rig {
    renderer: Renderer,
    headless: Headless,
}

impl Rig {
    fn new() -> Self {
        Self::with_api(Api::Core)
    }

    fn with_api(api: Api) -> Self {
        let headless = Headless::with_api(api).unwrap();
        Self { renderer: Renderer::new(&headless.gl).unwrap(), headless }
    }

    fn draw(&mut self, picture: &Arc<Picture>) -> Image {
        let image = self.renderer.draw(picture, Quality::Quick).unwrap().read();
        self.headless.gl.check().unwrap();
        image
    }

    fn camera(&mut self, scene: &Scene) -> Image {
        self.draw(&camera_picture(scene))
    }
}

fn scene(preset: &str, settings: &str) -> Scene {
    presets::find(preset).unwrap().scene.clone().with(settings)
}

fn camera_picture(scene: &Scene) -> Arc<Picture> {
    Arc::new(compose::camera_picture(&Subject::of(scene), Canvas::of_window(scene.window)))
}

/// The outside view's model alone, with the way from shown space to its pixels.
fn outside_picture(
    scene: &Scene,
    position: f64,
    direction: ViewDirection,
) -> (Arc<Picture>, ScreenTransform) {
    let subject = &Subject::of(scene);
    let view = OutsideView {
        subject,
        morph: subject.frame.morph(position, Default::default()),
        observer: Observer::new(subject, direction).view(position, 1.5),
        canvas: Canvas { pixels: [600, 400], pixels_per_point: 1.0, line_weight: 1.0 },
        palette: &Palette::DARK,
        emphasis: &Emphasis::default(),
    };
    let whole = compose::outside_picture(&view, &camera_picture(scene));
    let bare = Picture { drawing: Default::default(), near_plane: None, background: Colour::BLACK, ..whole };
    (Arc::new(bare), outside_view::transform(&view.observer, view.canvas.points(), Mat4::identity()))
}

impl Image {
    /// Counted from the upper left.
    fn at(&self, place: Vec2) -> [u8; 3] {
        self.pixels[place.y as usize * self.size[0] as usize + place.x as usize]
    }

    /// The centres of the pixels that pass, counted from the upper left.
    fn places(&self, passes: impl Fn([u8; 3]) -> bool) -> Vec<Vec2> {
        let width = self.size[0] as usize;
        let passing = self.pixels.iter().enumerate().filter(|(_, pixel)| passes(**pixel));
        passing
            .map(|(index, _)| Vec2::new((index % width) as f64 + 0.5, (index / width) as f64 + 0.5))
            .collect()
    }

    fn share_differing(&self, other: &Self) -> f64 {
        let differs = |(a, b): &(&[u8; 3], &[u8; 3])| (0..3).any(|c| a[c].abs_diff(b[c]) > 8);
        self.pixels.iter().zip(&other.pixels).filter(differs).count() as f64 / self.pixels.len() as f64
    }
}

/// Where a point of the object is in the camera's image.
fn pixel_of(scene: &Scene, position: Vec3) -> Vec2 {
    let ndc = divide(scene.chain().gl_clip_from_object() * point(position)).unwrap();
    Vec2::new((1.0 + ndc.x) * f64::from(scene.window.width), (1.0 - ndc.y) * f64::from(scene.window.height))
        / 2.0
}

#[track_caller]
fn assert_close(found: Vec4, expected: Vec4) {
    assert!((found - expected).amax() < 1e-4 * expected.amax().max(1.0), "{found} is not {expected}");
}

#[test]
fn the_gpu_computes_the_coordinates_that_the_vertex_tab_shows() {
    let mut rig = Rig::new();
    for convention in ["opengl", "direct3d", "vulkan"] {
        let placed = "model.count=2,3,2 model.translate=1,0.5,-1 model.rotate=20,-35,10 model.scale=1.5,1,0.8 viewport.x=40";
        let scene = scene("default", &format!("{placed} depth.convention={convention}"));
        let chain = scene.chain();
        let volume = scene.projection.volume();
        let copies = (0..12).map(|n| crate::frame::instance_offset([n % 2, n / 2 % 3, n / 6]));
        let corners: Vec<Vec3> =
            copies.flat_map(|by| scene.model.mesh().positions.iter().map(move |p| p + by)).collect();
        // Copies are drawn in any order, so each vertex is looked for where the tab says it is.
        let find = |captured: &[[Vec4; 3]], world: Vec4| {
            *captured.iter().find(|v| (v[0] - world).amax() < 1e-4).unwrap()
        };

        let in_camera = rig.renderer.capture(&camera_picture(&scene));
        for trace in corners.iter().map(|corner| chain.trace(*corner)) {
            let [_, view, clip] = find(&in_camera, trace.world);
            assert_close(view, trace.view);
            assert_close(clip, trace.clip);
        }
        for space in crate::pipeline::Route::Cuboid.spaces() {
            let captured =
                rig.renderer.capture(&outside_picture(&scene, space.position(), ViewDirection::Angled).0);
            let morph = scene.frame().morph(space.position(), Default::default());
            for trace in corners.iter().map(|corner| chain.trace(*corner)) {
                let [_, shown, _] =
                    find(&captured, if space == Space::Object { trace.object } else { trace.world });
                let shown = shown / shown.w;
                let undo = |matrix: Mat4| matrix.try_inverse().unwrap();
                let cuboid = frustum_to_cuboid(volume.near, volume.far) * trace.view;
                match space {
                    Space::Object => assert_close(shown, trace.object),
                    Space::World => assert_close(shown, trace.world),
                    Space::View => assert_close(shown, trace.view),
                    Space::Clip | Space::Cuboid => assert_close(shown, cuboid / cuboid.w),
                    Space::Ndc => assert_close(undo(morph.shown_from_ndc) * shown, point(trace.ndc.unwrap())),
                    Space::Window => {
                        assert_close(undo(morph.shown_from_window) * shown, point(trace.window.unwrap()))
                    }
                }
            }
        }
    }
}

#[test]
fn a_cube_that_the_far_plane_cuts_is_half_solid_and_half_faint() {
    let scene = scene("lab-perspective", "model.style=solid camera.eye=0,0,3 projection.far=3");
    let (picture, projector) = outside_picture(&scene, Space::World.position(), ViewDirection::Side);
    let image = Rig::new().draw(&picture);
    let brightness = |z: f64| image.at(projector.point(point(Vec3::new(0.5, 0.0, z))).unwrap().xy())[0];
    assert!(brightness(0.05) > 150 && brightness(0.45) > 150);
    assert!((20..80).contains(&brightness(-0.05)) && (20..80).contains(&brightness(-0.45)));
    assert_eq!(brightness(-0.6), 0);
}

#[test]
fn the_light_stays_overhead_wherever_the_observer_stands() {
    let mut rig = Rig::new();
    let tops = ["0,2,5", "5,2,0", "0,2,-5", "-5,2,0", "3,2,3", "-3,2,-3"].map(|eye| {
        let scene = scene("lab-perspective", &format!("model.style=solid camera.eye={eye}"));
        let (picture, projector) = outside_picture(&scene, Space::World.position(), ViewDirection::Top);
        rig.draw(&picture).at(projector.point(point(Vec3::y() * 0.5)).unwrap().xy())[1]
    });
    // The top's green is 0.98, and the light leaves 0.72 + 0.32 · 0.8 of it.
    assert!(tops.iter().all(|green| green.abs_diff(244) <= 2), "{tops:?}");
}

#[test]
fn geometry_behind_the_eye_never_wraps_round_in_the_morph() {
    let mut rig = Rig::new();
    // The rails run from in front of the eye to far behind it, all below it. Wrapped, they would be above.
    for style in ["solid", "wire"] {
        let settings = format!(
            "model.style={style} camera.eye=0,3.5,-8 camera.at=0,3.5,0 projection.near=1 projection.far=9 projection.fovy=110"
        );
        let scene = scene("railway", &settings);
        for position in [2.0, 2.2, 2.5, 2.9, 3.0, 3.5, 4.0] {
            let (picture, projector) = outside_picture(&scene, position, ViewDirection::Side);
            let eye_level = projector.anywhere(Vec4::w()).unwrap().y;
            let lit = rig.draw(&picture).places(|pixel| pixel != [0; 3]);
            assert!(lit.len() > 100 && lit.iter().all(|place| place.y > eye_level), "{style} at {position}");
        }
    }
}

#[test]
fn smooth_wires_lie_where_the_labs_lines_do() {
    let mut rig = Rig::new();
    for (preset, settings) in [
        ("lab-perspective", "model.translate=0.2,1.6,0"),
        ("default", "camera.eye=2.4,2.5,-2.5 projection.near=0.1"),
    ] {
        let [wire, lab] = ["wire", "lab"]
            .map(|style| rig.camera(&scene(preset, &format!("{settings} model.style={style}"))));
        let white = lab.places(|pixel| pixel == [255; 3]);
        let covered =
            white.iter().filter(|place| wire.at(**place).iter().any(|channel| *channel > 60)).count();
        assert!(
            white.len() > 500 && covered * 100 >= white.len() * 99,
            "{preset}: {covered} of {}",
            white.len()
        );
        assert!(wire.places(|pixel| pixel != [0; 3]).len() < white.len() * 4, "{preset}");
    }
}

/// Of the pixels that the blue sheet covers, the share that shows the orange one behind it.
fn wrongly_ordered(rig: &mut Rig, settings: &str) -> f64 {
    let scene = scene("z-fighting", settings);
    let image = rig.camera(&scene);
    let grid = (0..10_000)
        .map(|n| Vec3::new(f64::from(n % 100), f64::from(n / 100), 0.0) * 0.038 - Vec3::new(1.9, 1.9, 0.0));
    grid.filter(|on_sheet| image.at(pixel_of(&scene, *on_sheet))[2] < 128).count() as f64 / 10_000.0
}

#[test]
fn a_tiny_near_fights_and_a_sound_near_or_reversed_floats_do_not() {
    let rig = &mut Rig::new();
    assert!(wrongly_ordered(rig, "projection.near=0.01") > 0.7);
    assert!(wrongly_ordered(rig, "projection.near=0.0001 depth.buffer=24") > 0.5);
    assert!(wrongly_ordered(rig, "projection.near=0.00001 depth.buffer=32f") > 0.5);
    assert_eq!(wrongly_ordered(rig, "projection.near=1"), 0.0);
    assert_eq!(wrongly_ordered(rig, "projection.near=0.05 depth.buffer=24"), 0.0);
    // A gap of 0.01 in steps of 81 / (0.05 · 65535) = 0.025 is missed six times in ten, wherever far is.
    for far in [11, 14, 1000] {
        assert!((wrongly_ordered(rig, &format!("projection.far={far}")) - 0.6).abs() < 0.06);
    }
    for more in ["", "depth.convention=vulkan", "depth.infinite_far=true"] {
        assert_eq!(
            wrongly_ordered(
                rig,
                &format!("projection.near=0.00001 depth.buffer=32f depth.reversed=true {more}")
            ),
            0.0
        );
    }
    // Reversing helps only a float.
    assert!(wrongly_ordered(rig, "projection.near=0.01 depth.reversed=true") > 0.7);
}

#[test]
fn the_depth_buffer_holds_what_the_plot_shows() {
    let mut rig = Rig::new();
    for (settings, stored_at) in [
        ("", (|s| 14.0 * (s - 2.0) / (s * 12.0)) as fn(f64) -> f64),
        ("depth.buffer=24 depth.convention=direct3d", |s| 14.0 * (s - 2.0) / (s * 12.0)),
        ("depth.buffer=32f depth.reversed=true", |s| 1.0 - 14.0 * (s - 2.0) / (s * 12.0)),
        ("depth.buffer=32f depth.reversed=true depth.infinite_far=true", |s| 2.0 / s),
        ("projection.kind=ortho", |s| (s - 2.0) / 12.0),
    ] {
        for distance in [2.5, 4.0, 9.0, 13.0] {
            let facing = format!(
                "model.rotate=0,0,0 camera.eye=0,0,{distance} projection.near=2 depth.show_buffer=true"
            );
            let scene = scene("z-fighting", &format!("{facing} {settings}"));
            let target = rig.renderer.draw(&camera_picture(&scene), Quality::Quick).unwrap();
            let read = f64::from(target.read_depth()[320 * 640 + 320]);
            let shown = target.read().at(Vec2::repeat(320.0));
            let plotted = DepthCurve::of(&scene.lens()).stored_at(distance).unwrap();
            assert!(
                (read - plotted).abs() < 2e-5 && (read - stored_at(distance)).abs() < 2e-5,
                "{settings} at {distance}: {read}"
            );
            assert!((f64::from(shown[0]) - 255.0 * read).abs() < 1.0);
        }
    }
}

#[test]
fn the_picture_is_the_same_in_every_convention() {
    let mut rig = Rig::new();
    for style in ["solid", "wire", "lab"] {
        let base = format!(
            "model.style={style} projection.near=7.5 viewport.y=100 viewport.height=400 model.scale=-1,1,1 model.translate=4,0,0"
        );
        let expected = rig.camera(&scene("default", &base));
        assert!(expected.places(|pixel| pixel != [0; 3]).len() > 10_000);
        for depth in
            ["depth.convention=direct3d", "depth.convention=vulkan", "depth.reversed=true depth.buffer=32f"]
        {
            assert!(
                rig.camera(&scene("default", &format!("{base} {depth}"))).share_differing(&expected) < 0.002,
                "{style} {depth}"
            );
        }
    }
}

#[test]
fn a_picture_never_depends_on_the_depths_of_the_one_before() {
    let mut rig = Rig::new();
    let mut random = Random::new(11);
    let mut whole = Renderer::new(&rig.headless.gl).unwrap();
    for _ in 0..150 {
        let settings = random.pick([
            "",
            "",
            "",
            "model.style=solid",
            "depth.reversed=true",
            "depth.convention=vulkan",
            "viewport.x=150",
        ]);
        let mut scene = scene("lab-perspective-array", settings);
        scene.camera.eye = random.vector(4.0);
        scene.camera.at = random.vector(1.0);
        let drawn = rig.camera(&scene);
        // Any solid picture in between makes the next one clear every depth.
        for style in [Style::Solid, scene.model.style] {
            scene.model.style = style;
            whole.draw(&camera_picture(&scene), Quality::Quick).unwrap();
        }
        assert!(
            drawn == whole.draw(&camera_picture(&scene), Quality::Quick).unwrap().read(),
            "{settings} {:?}",
            scene.camera
        );
    }
}

#[test]
fn sparing_the_backs_of_cubes_changes_no_pixel() {
    let mut rig = Rig::new();
    for settings in [
        "",
        "model.scale=-1,1,1",
        "projection.aspect=-1",
        "projection.near=12 projection.far=1",
        "projection.near=8.3",
    ] {
        let cube = scene("default", &format!("model.shape=cube model.translate=2,2,-2 {settings}"));
        // The same mesh from a file is never culled.
        let mut whole = cube.clone();
        whole.model.file = Some(crate::document::model::ModelFile {
            path: "cube.obj".into(),
            mesh: cube.model.mesh().clone(),
        });
        let expected = rig.camera(&whole);
        assert!(expected.places(|pixel| pixel != [0; 3]).len() > 1000, "{settings}");
        assert!(rig.camera(&cube).share_differing(&expected) < 1e-4, "{settings}");
    }
}

#[test]
fn extended_edges_meet_at_the_vanishing_point() {
    let scene =
        scene("two-point", "model.style=lab model.rotate=0,2,0 camera.eye=3,0.2,3 projection.fovy=80");
    let image = Rig::new().camera(&scene);
    for axis in [0, 2] {
        // The course's formula, on the near plane, and from there to pixels.
        let c = scene.chain().view_from_object() * Vec4::ith(axis, 1.0);
        let volume = scene.projection.volume();
        let ndc = Vec2::new(-volume.near * c.x / c.z / volume.right, -volume.near * c.y / c.z / volume.top);
        assert!((lines::vanishing_point(&scene.chain(), Vec3::ith(axis, 1.0)).unwrap() - ndc).norm() < 1e-9);
        let expected = Vec2::new((1.0 + ndc.x) * 450.0, (1.0 - ndc.y) * 300.0);

        // The highest and the lowest extension, found in two columns of pixels well short of the point.
        let ink = Palette::DARK.axes[axis].rgb;
        let weight = |place: Vec2| f64::from(image.at(place)[axis]) - f64::from(image.at(place)[2 - axis]);
        let crossings = |x: f64| {
            let inked: Vec<f64> = (0..600)
                .map(|y| f64::from(y) + 0.5)
                .filter(|y| weight(Vec2::new(x, *y)) > 0.15 * f64::from(ink[axis] - ink[2 - axis]))
                .collect();
            [inked[0], inked[inked.len() - 1]].map(|edge| {
                let around = (-3..=3)
                    .map(|dy| (edge + f64::from(dy), weight(Vec2::new(x, edge + f64::from(dy))).max(0.0)));
                around.clone().map(|(y, w)| y * w).sum::<f64>() / around.map(|(_, w)| w).sum::<f64>()
            })
        };
        let [near_x, far_x] =
            [70.0, 200.0].map(|back| (expected.x + back * (450.0 - expected.x).signum()).floor() + 0.5);
        let [top_near, low_near] = crossings(near_x);
        let [top_far, low_far] = crossings(far_x);
        let share = (low_far - top_far) / ((low_far - top_far) - (low_near - top_near));
        let met = Vec2::new(far_x + (near_x - far_x) * share, top_far + (top_near - top_far) * share);
        assert!((met - expected).norm() < 1.0, "{met} is not {expected}");
    }
}

#[test]
fn the_two_floors_differ_as_the_formula_says_and_agree_under_ortho() {
    let mut rig = Rig::new();
    let scene = scene("floors", "");
    let image = rig.camera(&scene);
    for (side, is_linear) in [(-1.0, false), (1.0, true)] {
        // Along a floor's outer edge, from its near end A to its far end B, eight squares go by.
        let a = Vec3::new(side * 4.2, 0.0, 0.0);
        let b = Vec3::new(side * 4.2, 0.0, -8.0);
        let [w_a, w_b] = [a, b].map(|end| scene.chain().trace(end).clip.w);
        let is_light = |q: f64| image.at(pixel_of(&scene, a).lerp(&pixel_of(&scene, b), q))[0] > 140;
        let samples: Vec<f64> = (20..980).map(|step| f64::from(step) / 1000.0).collect();
        let mut borders: Vec<f64> =
            samples.windows(2).filter(|q| is_light(q[0]) != is_light(q[1])).map(|q| q[1]).collect();
        borders.dedup_by(|a, b| *a - *b < 0.02);
        assert_eq!(borders.len(), 7);
        for (square, q) in (1..).zip(borders) {
            let fraction = if is_linear { q } else { q * w_a / (q * w_a + (1.0 - q) * w_b) };
            assert!((fraction - f64::from(square) / 8.0).abs() < 0.012, "border {square} at {q}");
        }
    }
    let mirrored = |image: &Image| Image {
        size: image.size,
        pixels: image.pixels.chunks(900).flat_map(|row| row.iter().rev()).copied().collect(),
    };
    assert!(image.share_differing(&mirrored(&image)) > 0.05);
    let ortho = rig.camera(&self::scene("floors", "projection.kind=ortho"));
    assert!(
        ortho.share_differing(&mirrored(&ortho)) < 0.001
            && ortho.places(|pixel| pixel[0] > 200).len() > 10_000
    );
}

#[test]
fn an_isometric_unit_is_drawn_root_two_thirds_long() {
    let image = Rig::new().camera(&scene(
        "isometric",
        "model.shape=cube model.style=lab model.translate=0,-100,0 camera.eye=3,3,3 camera.at=0,0,0",
    ));
    for axis in 0..3 {
        let tip = image
            .places(|pixel| pixel[axis] == 255)
            .into_iter()
            .map(|place| (place - Vec2::repeat(320.0)).norm())
            .fold(0.0, f64::max);
        // OpenGL leaves a line's last pixel out.
        assert!((tip + 1.0 - (2.0f64 / 3.0).sqrt() * 640.0 / 4.4).abs() < 1.0, "axis {axis}: {tip}");
    }
}

#[test]
fn a_model_far_from_the_origin_keeps_its_detail() {
    let mut rig = Rig::new();
    let [at_home, far_away] = [0.0, 5e7].map(|x: f64| {
        let text = format!("v {x} 0 0\nv {} 0 0\nv {x} 1 0\nf 1 2 3", x + 1.0);
        let mesh = Arc::new(crate::document::obj::parse(&text, &Default::default()).unwrap());
        rig.camera(&crate::app::input::with_model(
            &Scene::default(),
            crate::document::model::ModelFile { path: "far.obj".into(), mesh },
        ))
    });
    assert!(
        at_home.places(|pixel| pixel != [0; 3]).len() > 30_000 && at_home.share_differing(&far_away) < 1e-3
    );
}

#[test]
fn a_blank_view_always_has_a_finding_whose_fixes_bring_the_model_back() {
    let mut rig = Rig::new();
    let mut blanks = 0;
    // The lab's axes are pure red, green and blue, and are not the model.
    let mut is_blank = |scene: &Scene| {
        rig.camera(scene).places(|pixel| pixel.iter().filter(|c| **c > 0).count() > 1).is_empty()
    };
    for seed in 0..1000 {
        let mut scene = findings::broken_scene(&mut Random::new(seed));
        blanks += u32::from(is_blank(&scene));
        for round in 0.. {
            if !is_blank(&scene) {
                break;
            }
            let first = Analysis::of(&scene, None)
                .findings
                .into_iter()
                .find(|finding| finding.severity != Severity::Note);
            let fix = first.and_then(|finding| finding.fix).filter(|_| round < 8);
            let text = crate::document::file::to_text(&scene);
            scene = scene
                .with_calls_of(&fix.unwrap_or_else(|| panic!("seed {seed}, round {round}:\n{text}")).frame);
        }
    }
    assert!(blanks > 300);
}

#[test]
fn draw_calls_do_not_grow_with_the_cubes_and_an_unchanged_picture_takes_none() {
    let mut rig = Rig::new();
    let mut calls = |picture: &Arc<Picture>| {
        objects::DRAW_CALLS.set(0);
        rig.draw(picture);
        objects::DRAW_CALLS.get()
    };
    for style in [Style::Solid, Style::Wire, Style::Lab] {
        let [few, many] = ["2,2,2", "20,20,20"].map(|count| {
            let mut scene = scene("default", &format!("model.count={count}"));
            scene.model.style = style;
            camera_picture(&scene)
        });
        let for_few = calls(&few);
        // A few solid cubes get one more call, which smooths their edges.
        let for_edges = u32::from(style == Style::Solid);
        assert!((1..=2).contains(&for_few) && calls(&many) == for_few - for_edges);
        assert_eq!(calls(&Arc::new(Picture::clone(&many))), 0);
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs OpenGL ES, which Mesa has")]
fn opengl_es_3_draws_the_same_pictures() {
    let scenes = [
        scene("default", "depth.reversed=true depth.buffer=32f"),
        scene("default", "model.style=wire"),
        scene("lab-perspective", ""),
        scene("floors", "depth.buffer=16"),
    ];
    let pictures = scenes
        .iter()
        .flat_map(|scene| [camera_picture(scene), outside_picture(scene, 2.5, ViewDirection::Angled).0]);
    let pictures: Vec<_> = pictures.collect();
    let [desktop, embedded] = [Api::Core, Api::Es].map(|api| {
        let mut rig = Rig::with_api(api);
        assert_eq!(glow::HasContext::version(&*rig.headless.gl.context).is_embedded, api == Api::Es);
        let mut draw = |picture| {
            [Quality::Quick, Quality::Smooth]
                .map(|quality| rig.renderer.draw(picture, quality).unwrap().read())
        };
        let images: Vec<_> = pictures.iter().map(&mut draw).collect();
        rig.headless.gl.check().unwrap();
        images
    });
    for (index, ([a, smooth_a], [b, smooth_b])) in desktop.iter().zip(&embedded).enumerate() {
        assert!(a.places(|pixel| pixel != [0; 3]).len() > 100, "picture {index}");
        // The desktop's targets are stored upside down, which mirrors the places of the samples.
        assert!(a.share_differing(b) < 0.002 && smooth_a.share_differing(smooth_b) < 0.03, "picture {index}");
    }
}
