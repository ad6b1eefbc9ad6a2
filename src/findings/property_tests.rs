//! Seeded tests against oracles that share no geometry with the code under test: they cast rays and
//! sample points where it clips.

use std::collections::HashSet;

use super::broken::sound_scene;
use super::*;
use crate::app::Analysis;
use crate::document::{Scene, Shape, file};
use crate::frame::Style;
use crate::pipeline::{Bounds, DepthBuffer, Mat4, Vec3, Vec4, point};
use crate::support::random::Random;

fn findings(scene: &Scene) -> Vec<Finding> {
    Analysis::of(scene, None).findings
}

/// Whether a fragment at this NDC z passes the clip test and beats the cleared depth.
fn passes_depth(scene: &Scene, z: f64) -> bool {
    let from_far = (1.0 - z) / 2.0;
    let half_step = match scene.depth.buffer {
        DepthBuffer::Fixed16 => 0.5 / 65535.0,
        DepthBuffer::Float32 if scene.depth.reversed => 1e-15,
        DepthBuffer::Fixed24 | DepthBuffer::Float32 => 0.5 / 16777215.0,
    };
    z >= -1.0 && from_far > half_step
}

/// Rasterises without clipping. A pixel's weights in a triangle come from the homogeneous edge
/// functions (Olano and Greer); a line is walked along the pixel rows and columns.
fn is_blank(scene: &Scene) -> bool {
    let viewport = scene.effective_viewport();
    let mesh = scene.model.mesh();
    let centres = |low: i32, size: i32, window: i32| -> Vec<f64> {
        let pixels = low.max(0)..(low + size).min(window);
        pixels.map(|pixel| (f64::from(pixel - low) + 0.5) / f64::from(size) * 2.0 - 1.0).collect()
    };
    let grid = [
        centres(viewport.x, viewport.width, scene.window.width),
        centres(viewport.y, viewport.height, scene.window.height),
    ];
    if grid.iter().any(Vec::is_empty) {
        return true;
    }
    let half_pixel = [viewport.width, viewport.height].map(|size| 1.0 / f64::from(size));
    let matrix: Mat4 = scene.chain().gl_clip_from_object();
    let fills = |corners: [Vec4; 3]| {
        let columns = nalgebra_glm::DMat3::from_columns(&corners.map(|c| Vec3::new(c.x, c.y, c.w)));
        let Some(inverse) = columns.try_inverse() else { return false };
        let rows: [[f64; 3]; 3] = inverse.transpose().into();
        let depths = corners.map(|corner| corner.z);
        grid[1].iter().any(|y| {
            // Each weight is linear along the row, so the ends tell whether the row can be skipped.
            let weight = |row: usize, x: f64| rows[row][0] * x + rows[row][1] * y + rows[row][2];
            (0..3).all(|row| weight(row, -1.0) > 0.0 || weight(row, 1.0) > 0.0)
                && grid[0].iter().any(|x| {
                    weight(0, *x) > 0.0
                        && weight(1, *x) > 0.0
                        && weight(2, *x) > 0.0
                        && passes_depth(scene, (0..3).map(|row| weight(row, *x) * depths[row]).sum())
                })
        })
    };
    let strokes = |ends: [Vec4; 2]| {
        let [a, b]: [[f64; 4]; 2] = ends.map(Into::into);
        (0..2).any(|axis| {
            let other = 1 - axis;
            let first = grid[other][0];
            let last = grid[other][grid[other].len() - 1];
            grid[axis].iter().any(|centre| {
                let from = a[axis] - centre * a[3];
                let to = b[axis] - centre * b[3];
                let at = |entry: usize| a[entry] + (b[entry] - a[entry]) * from / (from - to);
                from * to < 0.0
                    && at(3) > 0.0
                    && (first - half_pixel[other]..last + half_pixel[other]).contains(&(at(other) / at(3)))
                    && passes_depth(scene, at(2) / at(3))
            })
        })
    };
    !scene.camera.has_basis()
        || !scene.model.object().offsets().any(|copy| {
            let clip = |vertex: u32| matrix * point(mesh.positions[vertex as usize] + copy);
            match scene.model.style {
                Style::Solid => mesh.triangles.iter().any(|triangle| fills(triangle.map(clip))),
                Style::Wire | Style::Lab => mesh.edges.iter().any(|edge| strokes(edge.map(clip))),
            }
        })
}

fn report(seed: u64, scene: &Scene) -> String {
    let lines: Vec<String> = findings(scene)
        .iter()
        .map(|finding| format!("{} [{:?}]", finding.message, finding.fix.as_ref().map(|fix| &fix.label)))
        .collect();
    format!("seed {seed}: {lines:#?}\n{}", file::to_text(scene))
}

const SEEDS: u64 = 600;

#[test]
fn a_blank_view_has_a_finding_whose_fixes_bring_the_model_back() {
    let mut blanks = 0;
    let mut codes = HashSet::new();
    for seed in 0..SEEDS {
        let mut scene = broken_scene(&mut Random::new(seed));
        codes.extend(findings(&scene).iter().map(|finding| finding.code.name()));
        let mut rounds = 0;
        while is_blank(&scene) {
            let first = findings(&scene).into_iter().next().filter(|first| first.severity != Severity::Note);
            let fix = first.and_then(|first| first.fix).filter(|_| rounds < 6);
            let fix = fix.unwrap_or_else(|| panic!("round {rounds}, {}", report(seed, &scene)));
            scene = scene.with_calls_of(&fix.frame);
            rounds += 1;
        }
        blanks += u64::from(rounds > 0);
    }
    assert!(blanks > SEEDS / 3, "{blanks}");
    // The codes that need a typed matrix or a program come after these.
    let of_sliders = Code::NAMES.iter().take_while(|(code, _)| *code != Code::SingularProjection);
    assert_eq!(codes.len(), of_sliders.count(), "every code that sliders can cause: {codes:?}");
}

#[test]
fn every_fix_removes_its_own_finding() {
    for seed in 0..SEEDS {
        let scene = broken_scene(&mut Random::new(seed));
        for finding in findings(&scene) {
            let fix = finding.fix.unwrap_or_else(|| panic!("{}", report(seed, &scene)));
            let stays =
                findings(&scene.with_calls_of(&fix.frame)).iter().any(|after| after.code == finding.code);
            assert!(!stays, "{:?}, {}", finding.code, report(seed, &scene));
            assert!(
                !finding.cause.is_empty() && finding.message.chars().count() <= 135,
                "{}",
                finding.message
            );
        }
    }
}

#[test]
fn a_model_that_is_said_to_be_lost_is_not_drawn() {
    let lost = [Code::BehindCamera, Code::BeforeNear, Code::OffToTheSide];
    for seed in 0..SEEDS {
        let scene = broken_scene(&mut Random::new(seed));
        let is_lost =
            |finding: &Finding| lost.contains(&finding.code) || finding.message.ends_with("is clipped.");
        assert!(!findings(&scene).iter().any(is_lost) || is_blank(&scene), "{}", report(seed, &scene));
    }
}

#[test]
fn framed_models_raise_nothing() {
    for seed in 0..200 {
        let scene = sound_scene(&mut Random::new(seed));
        assert!(findings(&scene).is_empty() || is_blank(&scene), "{}", report(seed, &scene));
    }
}

#[test]
fn extreme_numbers_give_readable_text_and_a_fix() {
    let params = Param::all();
    for seed in 0..SEEDS {
        let mut random = Random::new(seed);
        let mut scene = sound_scene(&mut random);
        for _ in 0..4 {
            let size = random.pick([0.0, 1.0, 1e30, 1e-30, 1e300, 1e-300, f64::MAX, 5e-324]);
            let _ = params[random.below(params.len())].set(&mut scene, size * random.pick([1.0, -1.0]));
        }
        let mut texts = vec![Analysis::of(&scene, None).summary];
        for finding in findings(&scene) {
            let fix = finding.fix.unwrap_or_else(|| panic!("{}", report(seed, &scene)));
            texts.extend([finding.message, fix.label]);
        }
        for text in texts {
            let mut words = text.split([' ', '(', ')', ',', '°']).map(|word| word.trim_end_matches('.'));
            let is_bad = |word: &str| ["NaN", "inf", "-inf", "-0", "-0.0", "—"].contains(&word);
            assert!(!words.any(is_bad) && text.chars().count() < 170, "seed {seed}: {text}");
        }
    }
}

/// A box meets the volume if some point where three of their twelve planes cross is inside all twelve.
fn box_meets(bounds: Bounds, volume: &[Vec4; 6]) -> bool {
    let faces = (0..3).flat_map(|axis| {
        [Vec3::ith(axis, 1.0).push(-bounds.min[axis]), Vec3::ith(axis, -1.0).push(bounds.max[axis])]
    });
    let planes: Vec<Vec4> = faces.chain(volume.iter().map(|plane| plane / plane.norm())).collect();
    let triples = (0..12).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
    let mut crossings = triples.filter_map(|triple| {
        let [a, b, c] = triple.map(|index| planes[index]);
        let normals = nalgebra_glm::DMat3::from_columns(&[a.xyz(), b.xyz(), c.xyz()]).transpose();
        (normals.determinant().abs() > 1e-9)
            .then(|| normals.try_inverse().unwrap() * -Vec3::new(a.w, b.w, c.w))
    });
    crossings.any(|crossing| planes.iter().all(|plane| plane.dot(&point(crossing)) > -1e-9))
}

#[test]
fn the_cube_count_agrees_with_a_search_for_common_points() {
    let mut cut_without_a_corner = 0;
    let mut missed_past_an_edge = 0;
    for seed in 0..120 {
        let mut random = Random::new(seed);
        let mut scene = sound_scene(&mut random);
        scene.model.shape = Shape::CubeArray;
        scene.model.count = [0; 3].map(|_| random.pick([2, 3, 4]));
        scene.model.placement.scale = Vec3::repeat(2.0) + random.vector(1.5);
        scene.camera.at = scene.frame().corners().iter().sum::<Vec3>() / 8.0 + random.vector(1.0);
        scene.projection = remedies::zoom(&scene.frame(), random.pick([0.1, 0.3, 1.0])).frame.projection();
        let chain = scene.chain();
        let mut expected = [0; 3];
        for offset in scene.model.object().offsets() {
            let Bounds { min, max } = scene.model.mesh().bounds;
            let cube = Bounds { min: min + offset, max: max + offset };
            let failed = cube.corners().map(|corner| chain.trace(corner).clipped_by);
            let kept = failed.iter().filter(|planes| planes.is_empty()).count();
            let shares_a_plane =
                failed[0].iter().any(|plane| failed.iter().all(|planes| planes.contains(plane)));
            let meets = kept > 0 || !shares_a_plane && box_meets(cube, &chain.half_spaces_in_object());
            cut_without_a_corner += u32::from(meets && kept == 0);
            missed_past_an_edge += u32::from(!meets && !shares_a_plane);
            expected[usize::from(kept < 8) + usize::from(!meets)] += 1;
        }
        let counts = ClipCounts::of(&scene.frame());
        assert_eq!([counts.inside, counts.cut, counts.outside], expected, "seed {seed}");
    }
    assert!(
        cut_without_a_corner > 10 && missed_past_an_edge > 10,
        "{cut_without_a_corner} {missed_past_an_edge}"
    );
}
