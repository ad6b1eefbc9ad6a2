//! Match the picture: reach a target image with a few controls. Pictures are compared, not
//! parameters, so any way to the same picture counts.

mod raster;
#[cfg(test)]
mod tests;

use crate::document::{Model, Param, Scene, Shape};
use crate::pipeline::Plane::{Bottom, Left, Right, Top};
use crate::pipeline::{Camera, Perspective, Projection, Vec3, Viewport, Volume};
use crate::support::random::Random;
use raster::Raster;

/// So many cells may differ, as they do at the sharp tip of a face.
const TOLERATED_CELLS: usize = 3;

/// The meter stays below this until the puzzle is solved.
const MAX_UNSOLVED: f64 = 0.95;

#[derive(Clone, Debug)]
pub struct Puzzle {
    pub start: Scene,
    pub target: Scene,
    pub controls: Vec<Param>,
    pub hint: String,
}

/// Every target is a round number, on the steps of its slider.
const KINDS: [fn(&mut Random) -> Puzzle; 7] = [fovy, ortho_zoom, orbit, viewport, cut, off_axis, aspect];

impl Puzzle {
    /// Consecutive seeds go round the kinds of puzzle.
    pub fn new(seed: u64) -> Self {
        KINDS[(seed % KINDS.len() as u64) as usize](&mut Random::new(seed))
    }

    /// From 0 to 1, and 1 only when solved. The outlines' distance still guides where the pictures
    /// do not overlap.
    pub fn closeness(&self, scene: &Scene) -> f64 {
        let Some([own, target]) = self.rasters(scene) else { return 0.0 };
        if own.interior_differences(&target) <= TOLERATED_CELLS {
            return 1.0;
        }
        let Some((a, b)) = own.extent().zip(target.extent()) else { return 0.0 };
        let nearness = 1.0 / (1.0 + 5.0 * (a - b).norm());
        MAX_UNSOLVED * (nearness + own.agreement(&target)) / 2.0
    }

    /// Another model, style or window is another picture, whatever the camera does.
    fn rasters(&self, scene: &Scene) -> Option<[Raster; 2]> {
        let looks = |scene: &Scene| {
            let model = &scene.model;
            (
                model.built_in(),
                model.object().instances,
                model.style,
                scene.window,
                scene.experiments.show_depth_buffer,
            )
        };
        (looks(scene) == looks(&self.target)).then(|| [scene, &self.target].map(Raster::of))
    }

    fn between(start: Scene, controls: &[Param], hint: &str, change: impl FnOnce(&mut Scene)) -> Self {
        let mut target = start.clone();
        change(&mut target);
        Self { start, target, controls: controls.to_vec(), hint: hint.to_owned() }
    }
}

const SIDES: [Param; 4] = [Param::Plane(Left), Param::Plane(Right), Param::Plane(Bottom), Param::Plane(Top)];

fn perspective(fovy_degrees: f64, aspect: f64) -> Projection {
    Projection::Perspective(Perspective { fovy_degrees, aspect, near: 2.0, far: 12.0 })
}

/// A square of sides around a centre.
fn square([x, y]: [f64; 2], half: f64) -> Volume {
    Volume::new([x - half, x + half, y - half, y + half, 3.0, 12.0])
}

/// The house differs from every side, so a picture of it tells where the camera is.
fn house(projection: Projection, random: &mut Random) -> Scene {
    let eye = Vec3::new(random.pick([-4.0, -3.0, 3.0, 4.0]), random.pick([2.0, 3.0]), 5.0);
    let model = Model { shape: Shape::House, ..Model::default() };
    Scene { model, camera: Camera { eye, at: Vec3::zeros(), up: Vec3::y() }, projection, ..Scene::default() }
}

fn fovy(random: &mut Random) -> Puzzle {
    let hint = "A wider angle takes in more, so the house gets smaller.";
    Puzzle::between(house(perspective(60.0, 1.0), random), &[Param::Fovy], hint, |target| {
        target.projection = perspective(random.pick([20.0, 30.0, 40.0, 80.0, 90.0, 100.0]), 1.0);
    })
}

fn aspect(random: &mut Random) -> Puzzle {
    let hint = "Match the height with fovy first. aspect then changes only the width.";
    Puzzle::between(house(perspective(60.0, 1.0), random), &[Param::Fovy, Param::Aspect], hint, |target| {
        target.projection = perspective(random.pick([40.0, 50.0, 70.0]), random.pick([0.5, 1.5, 2.0]));
    })
}

fn ortho_zoom(random: &mut Random) -> Puzzle {
    let hint = "What lies between the four sides fills the picture. Bring them closer to zoom in.";
    Puzzle::between(house(Projection::Ortho(square([0.0; 2], 4.0)), random), &SIDES, hint, |target| {
        let centre = [random.pick([-1.0, 0.0, 1.0]), random.pick([0.0, 0.5, 1.0])];
        target.projection = Projection::Ortho(square(centre, random.pick([1.5, 2.0, 2.5])));
    })
}

fn off_axis(random: &mut Random) -> Puzzle {
    let hint = "Move opposite sides the same way: the house slides the other way and keeps its size.";
    Puzzle::between(house(Projection::Frustum(square([0.0; 2], 2.0)), random), &SIDES, hint, |target| {
        let centre = [random.pick([-1.0, -0.5, 0.5, 1.0]), random.pick([-0.5, 0.0, 0.5, 1.0])];
        target.projection = Projection::Frustum(square(centre, 2.0));
    })
}

fn viewport(random: &mut Random) -> Puzzle {
    let hint = "The viewport is a square. Find its size first, then its lower left corner.";
    Puzzle::between(house(perspective(40.0, 1.0), random), &Param::VIEWPORT, hint, |target| {
        let x = random.pick([0, 100, 200]);
        let y = random.pick([0, 100, 200]);
        let size = random.pick([300, 400]);
        target.viewport = Some(Viewport { x, y, width: size, height: size });
    })
}

fn cut(random: &mut Random) -> Puzzle {
    let mut start = house(perspective(40.0, 1.0), random);
    start.model.shape = Shape::CubeArray;
    start.model.count = [3; 3];
    start.model.placement.translate = Vec3::new(-1.0, -1.0, 2.0);
    // The array then lies from about 4.5 to 8.5 away.
    start.camera.eye = Vec3::new(random.pick([-3.6, 3.6]), random.pick([2.0, 2.4]), 5.0);
    let hint = "near takes away the front of the array and far the back. Neither changes the size.";
    Puzzle::between(start, &[Param::NEAR, Param::FAR], hint, |target| {
        let near = random.pick([5.4, 5.6, 6.0]);
        let far = random.pick([7.0, 7.4]);
        target.projection =
            Projection::Perspective(Perspective { fovy_degrees: 40.0, aspect: 1.0, near, far });
    })
}

fn orbit(random: &mut Random) -> Puzzle {
    let mut start = house(Projection::Ortho(square([0.0; 2], 3.0)), random);
    start.camera.eye = Vec3::new(0.0, 1.0, 8.0);
    let hint = "Press 1 and 3 to circle the house, and 2 and W to raise and lower the eye.";
    Puzzle::between(start, &Param::xyz(Param::Eye), hint, |target| {
        let degrees = random.pick([-10.0, 10.0]) * random.pick([3.0, 4.0, 5.0, 6.0, 12.0]);
        target.camera = target.camera.orbited(degrees).raised(random.pick([0.0, 1.0, 2.0]));
    })
}
