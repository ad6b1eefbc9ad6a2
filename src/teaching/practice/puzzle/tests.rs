use super::Puzzle;
use crate::app::Analysis;
use crate::document::{Param, Scene, Shape};
use crate::findings::Severity;
use crate::frame::ClipCounts;
use crate::pipeline::{Convention, Kind, Projection, Vec3, lerp};

impl Puzzle {
    #[cfg(test)]
    pub fn is_solved(&self, scene: &Scene) -> bool {
        self.closeness(scene) == 1.0
    }
}

fn puzzles(count: u64) -> impl Iterator<Item = (u64, Puzzle)> {
    (0..count).map(|seed| (seed, Puzzle::new(seed)))
}

fn changed(scene: &Scene, changes: &[(Param, f64)]) -> Scene {
    let mut scene = scene.clone();
    changes.iter().for_each(|(param, value)| param.set(&mut scene, *value).unwrap());
    scene
}

/// The start with each control a fraction of the way to the target, on a slider's step of this kind.
fn dragged(puzzle: &Puzzle, fraction: f64, round_step_up: bool) -> Scene {
    let value = |param: &Param| {
        let range = param.range_in(&puzzle.start);
        let rough = (range.end() - range.start()) / 100.0;
        let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(rough.log10().floor()));
        let step = match round_step_up {
            true => steps.into_iter().find(|step| *step >= rough * 0.999).unwrap(),
            false => steps.into_iter().rfind(|step| *step <= rough * 1.001).unwrap(),
        };
        let exact = lerp(param.get(&puzzle.start).unwrap(), param.get(&puzzle.target).unwrap(), fraction);
        assert!(range.contains(&exact), "{param:?}");
        (*param, (exact / step).round() * step)
    };
    changed(&puzzle.start, &puzzle.controls.iter().map(value).collect::<Vec<(Param, f64)>>())
}

#[test]
fn the_controls_reach_the_target_and_the_meter_rises_on_the_way() {
    for (seed, puzzle) in puzzles(56) {
        let meter = |fraction: f64, up: bool| puzzle.closeness(&dragged(&puzzle, fraction, up));
        let start = puzzle.closeness(&puzzle.start);
        let nearly = meter(0.8, false);
        assert!(0.0 < start && start < nearly && start < 0.8, "seed {seed}: {start} {nearly}");
        assert_eq!([meter(1.0, false), meter(1.0, true)], [1.0; 2], "seed {seed}");
        let findings = Analysis::of(&puzzle.start, None).findings;
        assert!(findings.iter().all(|finding| finding.severity == Severity::Note), "seed {seed}");
    }
}

#[test]
fn other_parameters_with_the_same_picture_pass() {
    for (seed, puzzle) in puzzles(7) {
        let mut scene = puzzle.target.clone();
        if scene.projection.kind() == Kind::Perspective {
            scene.switch_kind(Kind::Frustum);
        }
        // Moving the camera and the model together changes nothing.
        let by = Vec3::new(1.0, 2.0, 3.0);
        scene.camera.eye += by;
        scene.camera.at += by;
        scene.model.placement.translate += by;
        scene.depth.convention = Convention::Vulkan;
        assert!(puzzle.is_solved(&scene), "seed {seed}");
    }
    let puzzle = Puzzle::new(0);
    assert!(puzzle.is_solved(&changed(&puzzle.target, &[(Param::NEAR, 0.5), (Param::FAR, 90.0)])));
    // A far plane that takes only the hidden lower back corner of the house.
    let corner = Vec3::new(-puzzle.target.camera.eye.x.signum(), -1.0, -1.0);
    let trimmed = changed(&puzzle.target, &[(Param::FAR, -puzzle.target.chain().trace(corner).view.z - 0.2)]);
    assert!(ClipCounts::of(&trimmed.frame()).cut > 0 && puzzle.is_solved(&trimmed));
}

#[test]
fn a_visible_difference_fails() {
    for (seed, puzzle) in puzzles(14) {
        let target = &puzzle.target;
        let volume = puzzle.target.projection.volume();
        let moved =
            |pixels: f64| changed(target, &[(Param::ViewportX, f64::from(target.viewport().x) + pixels)]);
        assert!(puzzle.is_solved(&moved(3.0)), "seed {seed}");
        let mut reversed = changed(target, &[(Param::NEAR, volume.far), (Param::FAR, volume.near)]);
        if let Projection::Frustum(sides) = &mut reversed.projection {
            *sides = sides.widened(volume.far / volume.near);
        }
        let mut other_model = target.clone();
        other_model.model.shape = Shape::Cube;
        let cut = changed(target, &[(Param::FAR, target.camera.distance())]);
        let blank = changed(target, &[(Param::ViewportWidth, 0.0)]);
        for (index, scene) in [moved(10.0), reversed, other_model, cut, blank].iter().enumerate() {
            assert!(!puzzle.is_solved(scene), "seed {seed}, case {index}");
        }
    }
}

#[test]
fn extreme_numbers_keep_the_meter_in_range() {
    let puzzle = Puzzle::new(0);
    for param in Param::of_projection(Kind::Perspective).into_iter().chain([Param::Eye(0), Param::Scale(1)]) {
        for value in [0.0, 1e-300, -1e30, f64::MAX] {
            let closeness = puzzle.closeness(&changed(&puzzle.start, &[(param, value)]));
            assert!((0.0..1.0).contains(&closeness), "{param:?} {value}");
        }
    }
}
