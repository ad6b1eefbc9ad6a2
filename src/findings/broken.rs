//! Seeded scenes with mistakes in them, for tests.

use crate::document::{Param, Scene, Shape};
use crate::frame::Style;
use crate::pipeline::{
    Convention, DepthBuffer, Kind, Perspective, Plane, Projection, Vec2, Vec3, Viewport, Volume, Window,
};
use crate::support::names::Named;
use crate::support::random::Random;

/// A sound scene in a small window, with one to three mistakes. About half are blank.
pub fn broken_scene(random: &mut Random) -> Scene {
    let mut scene = sound_scene(random);
    for _ in 0..random.pick([1, 1, 2, 3]) {
        make_a_mistake(&mut scene, random);
    }
    scene
}

/// A framed model of any shape, style, kind of projection and convention.
pub fn sound_scene(random: &mut Random) -> Scene {
    let mut scene = Scene::default();
    scene.model.shape = Shape::NAMES[random.below(Shape::NAMES.len())].0;
    scene.model.style = random.pick([Style::Solid, Style::Solid, Style::Wire, Style::Lab]);
    scene.model.count = [0; 3].map(|_| random.pick([1, 2, 3]));
    if random.below(2) == 0 {
        scene.model.placement.translate = random.vector(3.0);
        scene.model.placement.rotate_degrees = random.vector(180.0);
    }
    scene.window = Window { width: random.pick([96, 128, 160]), height: random.pick([96, 120]) };
    scene.fit_camera_to_model();
    scene.switch_kind(random.pick([Kind::Ortho, Kind::Frustum, Kind::Perspective]));
    scene.depth.convention = random.pick([Convention::OpenGl, Convention::Direct3d, Convention::Vulkan]);
    scene.depth.buffer = random.pick([DepthBuffer::Fixed16, DepthBuffer::Fixed24, DepthBuffer::Float32]);
    scene.depth.reversed = random.below(6) == 0;
    scene.depth.infinite_far = random.below(6) == 0;
    scene
}

fn make_a_mistake(scene: &mut Scene, random: &mut Random) {
    let camera = scene.camera;
    let [l, r, b, t, near, far] = scene.projection.volume().arguments();
    let centre = scene.frame().corners().iter().sum::<Vec3>() / 8.0;
    let sides = |values: [f64; 4]| Plane::ALL.map(Param::Plane).into_iter().zip(values).collect();
    let planes = |near: f64, far: f64| vec![(Param::NEAR, near), (Param::FAR, far)];
    let vector = |entry: fn(usize) -> Param, to: Vec3| (0..3).map(|axis| (entry(axis), to[axis])).collect();
    let factor = random.pick([1e-4, 0.003, 0.05, 30.0, 2000.0]);
    let axis = random.below(3);
    let changes: Vec<(Param, f64)> = match random.below(22) {
        0 => vector(Param::At, camera.eye),
        1 => vector(Param::Up, (camera.at - camera.eye) * random.pick([0.0, 1.0, -2.0])),
        2 => vector(Param::At, camera.eye * 2.0 - camera.at),
        3 => vector(Param::At, camera.eye + random.vector(5.0)),
        4 => vector(Param::Eye, centre + random.vector(0.4)),
        5 => vector(Param::Eye, camera.at + (camera.eye - camera.at) * factor),
        6 => [vector(Param::Eye, centre + Vec3::ith(axis, camera.distance())), vector(Param::At, centre)]
            .concat(),
        7 => vector(Param::Translate, random.vector(30.0)),
        8 => vector(Param::Scale, Vec3::repeat(random.pick([0.0, factor]))),
        9 => vec![(Param::Scale(axis), 0.0), (Param::Scale(random.below(3)), 0.0)],
        10 => vec![(Param::NEAR, random.pick([0.0, -1.0, 1e-6, 1e-12, far]))],
        11 => random.pick([planes(-near, -far), planes(far, near), planes(near, -far), planes(near, 0.0)]),
        12 => planes(near * factor, far * factor),
        13 => {
            let middle = random.between(near, far);
            planes(middle, middle + random.pick([0.001, 0.1]))
        }
        14 => [
            vec![(Param::Fovy, random.pick([0.0, 0.02, 0.785, 179.9, 180.0, 200.0, 360.0, -45.0]))],
            sides([l, r, b, t].map(|side| side * factor)),
        ]
        .concat(),
        15 => {
            let wrong = random.pick([
                [r, l, b, t],
                [l, r, t, b],
                [l, l, b, t],
                [l, r, t, t],
                [r * 3.0, r * 5.0, b, t],
            ]);
            [vec![(Param::Aspect, random.pick([0.0, -1.0, factor]))], sides(wrong)].concat()
        }
        16 => vec![(
            random.pick([Param::ViewportWidth, Param::ViewportHeight]),
            random.pick([0.0, -50.0, 1.0, 2.0, 3000.0]),
        )],
        17 => {
            vec![(random.pick([Param::ViewportX, Param::ViewportY]), random.between(-200.0, 200.0).round())]
        }
        other => {
            replace_a_call(scene, other - 18, random);
            Vec::new()
        }
    };
    for (param, value) in changes {
        // A parameter that this kind of projection lacks is passed over.
        let _ = param.set(scene, value);
    }
}

fn replace_a_call(scene: &mut Scene, which: usize, random: &mut Random) {
    match which {
        0 => scene.projection = Projection::Ortho(Volume::IDENTITY),
        1 => {
            let lens = Perspective { fovy_degrees: 60.0, aspect: 1.0, near: 1.0, far: 30.0 };
            let volume = Volume::new([-4.0, 4.0, -4.0, 4.0, -10.0, 10.0]);
            scene.stacked = Some(random.pick([Projection::Perspective(lens), Projection::Ortho(volume)]));
        }
        2 => {
            scene.switch_kind(Kind::Ortho);
            scene.shear = Vec2::new(random.between(-3.0, 3.0), random.between(-3.0, 3.0));
        }
        _ => {
            let size = random.pick([1, 3, 48, 2000]);
            scene.viewport = Some(Viewport { x: 0, y: 0, width: size, height: size });
        }
    }
}
