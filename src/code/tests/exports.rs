//! Every export reads back to its scene.

use super::*;
use crate::pipeline::{Camera, Convention, Kind, Vec2, Viewport, Window};
use crate::support::names::Named;
use crate::support::random::Random;

fn any_projection(random: &mut Random) -> crate::pipeline::Projection {
    let kind = random.pick([Kind::Ortho, Kind::Frustum, Kind::Perspective]);
    // Small whole numbers often coincide, which gives the calls that OpenGL rejects.
    let mut values: Vec<f64> =
        (0..6).map(|_| [random.between(-5.0, 9.0), random.below(3) as f64][random.below(2)]).collect();
    if kind == Kind::Perspective {
        values[0] = random.pick([0.0, 0.7, 45.0, 58.31, 200.0, -30.0]);
    }
    calls::projection_from(kind, &values)
}

fn any_scene(random: &mut Random) -> Scene {
    let camera = Camera { eye: random.vector(9.0), at: random.vector(2.0), up: random.vector(1.0) };
    let window = Window { width: 1 + random.below(900) as i32, height: 1 + random.below(900) as i32 };
    let mut scene = Scene { camera, window, projection: any_projection(random), ..Scene::default() };
    match random.below(5) {
        0 => scene.stacked = Some(any_projection(random)),
        1 if scene.projection.kind() == Kind::Ortho => {
            scene.shear = Vec2::new(0.35, random.between(-1.0, 1.0))
        }
        2 => scene.viewport = Some(Viewport { x: -20, y: 30, width: random.below(500) as i32, height: 200 }),
        _ => {}
    }
    if random.below(2) == 0 {
        scene.depth.convention = random.pick([Convention::OpenGl, Convention::Direct3d, Convention::Vulkan]);
        scene.depth.reversed = random.below(3) == 0;
        scene.depth.infinite_far = random.below(3) == 0 && scene.projection.volume().far != 0.0;
    }
    scene
}

#[test]
fn presets_and_random_scenes_read_back_from_every_target() {
    let mut random = Random::new(5);
    let presets = crate::document::presets::all().iter().map(|preset| preset.scene.clone());
    for scene in presets.chain((0..80).map(|_| any_scene(&mut random))) {
        for (target, _) in Target::NAMES {
            let text = export(&scene, *target);
            let found = read(&text, None, None).unwrap();
            let back = found.scene.chain();
            let chain = scene.chain();
            let gap = |a: crate::pipeline::Mat4, b: crate::pipeline::Mat4| (a - b).amax() / b.amax().max(1.0);
            let gaps = [
                gap(back.clip_from_view, chain.clip_from_view),
                gap(back.view_from_world, chain.view_from_world),
            ];
            assert!(
                gaps.iter().all(|gap| *gap < 1e-8) && found.unknown.is_empty(),
                "{gaps:?} {:?}\n{text}",
                found.unknown
            );
            assert_eq!(
                (found.scene.window, found.scene.viewport()),
                (scene.window, scene.viewport()),
                "{text}"
            );
        }
    }
}

/// A mistake that the writer and the reader shared would read back unnoticed.
#[test]
fn each_library_gets_its_own_order_and_unit() {
    let scene = Scene {
        projection: calls::projection_from(Kind::Perspective, &[60.0, 1.5, 0.5, 20.0]),
        ..Scene::default()
    };
    for (target, call) in [
        (Target::PyOpenGl, "gluPerspective(60, 1.5, 0.5, 20)"),
        (Target::PyGlm, "glm.perspective(glm.radians(60), 1.5, 0.5, 20)"),
        (Target::Glu, "gluPerspective(60.0, 1.5, 0.5, 20.0);"),
        (Target::Glm, "glm::perspective(glm::radians(60.0f), 1.5f, 0.5f, 20.0f);"),
        (Target::WebGl, "mat4.perspective(mat4.create(), 60 * Math.PI / 180, 1.5, 0.5, 20);"),
        (Target::Rust, "glm::perspective(1.5, f32::to_radians(60.0), 0.5, 20.0);"),
    ] {
        assert!(export(&scene, target).contains(call), "{}", target.title());
    }
}

#[test]
fn every_target_sets_up_a_reversed_depth_test() {
    let scene = Scene::default().with("depth.convention=direct3d depth.reversed=true");
    for (target, _) in Target::NAMES {
        let plain = |scene: &Scene| export(scene, *target).to_lowercase().replace('_', "");
        for word in ["cleardepth(0", "greater)", "clipcontrol", "zerotoone"] {
            assert!(
                plain(&scene).contains(word) && !plain(&Scene::default()).contains(word),
                "{target:?}: {word}"
            );
        }
    }
}

#[test]
fn the_programs_fill_the_triangle_alone() {
    for target in [Target::PyOpenGl, Target::PyGlm] {
        assert!(
            export(&Scene::default().with("model.shape=triangle"), target).contains("MODE = GL_TRIANGLES")
        );
        assert!(export(&Scene::default().with("model.shape=cube"), target).contains("MODE = GL_LINES"));
    }
}
