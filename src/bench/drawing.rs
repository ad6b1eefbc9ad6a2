//! Drawing and analysing, without a window.

use std::hint::black_box;
use std::sync::Arc;

use super::immediate::Immediate;
use super::{Outcome, median, time};
use crate::app::input::with_model;
use crate::document::model::ModelFile;
use crate::document::{Param, Scene};
use crate::findings::diagnose;
use crate::frame::mesh::{Colouring, MeshBuilder};
use crate::frame::{ClipCounts, Object, Style};
use crate::gl::{Quality, Renderer, Target};
use crate::host::desktop::{Api, Headless};
use crate::pipeline::{DepthBuffer, Vec2, Vec3};
use crate::support::numbers::grouped;
use crate::views::camera_view::{self, Canvas};
use crate::views::{Subject, compose, picking};

/// The whole array in view, in a 640 × 640 window.
fn array(count: [u32; 3], style: Style) -> Scene {
    let mut scene = Scene::default();
    scene.model.count = count;
    scene.model.style = style;
    scene.fit_camera_to_model();
    scene
}

/// A different camera each time, so that nothing is at hand from the last.
fn turned(scene: &Scene, run: u32) -> Scene {
    Scene { camera: scene.camera.orbited(f64::from(run % 2)), ..scene.clone() }
}

fn draw(renderer: &mut Renderer, headless: &Headless, scene: &Scene) -> Outcome<f64> {
    time(|run| {
        let picture =
            compose::camera_picture(&Subject::of(&turned(scene, run)), Canvas::of_window(scene.window));
        renderer.draw(&Arc::new(picture), Quality::Quick)?;
        headless.gl.finish();
        Ok(())
    })
}

fn immediate(scene: &Scene) -> Outcome<f64> {
    let headless = Headless::with_api(Api::Compatibility)?;
    let immediate = Immediate::load()?;
    let target = Target::reuse(None, &headless.gl, [640, 640], Some(DepthBuffer::Fixed24), 0)?;
    time(|run| {
        target.clear(target.whole(), [0.0; 3]);
        target.clear_depth(1.0, target.whole());
        immediate.draw(&turned(scene, run), target.whole())?;
        headless.gl.finish();
        Ok(())
    })
}

fn instanced(scene: &Scene) -> Outcome<f64> {
    let headless = Headless::new()?;
    let mut renderer = Renderer::new(&headless.gl)?;
    draw(&mut renderer, &headless, scene)
}

pub fn lab_style() -> Outcome<()> {
    println!(
        "Camera view in lab style, 640 × 640\n{:>10}{:>14}{:>12}{:>10}",
        "cubes", "immediate ms", "app ms", "faster"
    );
    for side in [5, 20, 50] {
        let scene = array([side; 3], Style::Lab);
        // The two take turns, so that a busy moment of the machine falls on both.
        let rounds = (0..5)
            .map(|_| Ok([immediate(&scene)?, instanced(&scene)?]))
            .collect::<Outcome<Vec<[f64; 2]>>>()?;
        let [baseline, ours] = [0, 1].map(|which| median(rounds.iter().map(|round| round[which]).collect()));
        let cubes = grouped(scene.model.object().instance_count());
        println!("{cubes:>10}{baseline:>14.2}{ours:>12.2}{:>9.1}×", baseline / ours);
    }
    Ok(())
}

/// A wavy sheet of twice `squares` triangles.
fn sheet(squares: u32) -> Scene {
    let mut builder = MeshBuilder::default();
    let side = f64::from(squares).sqrt() as u32;
    let height = |i: u32, j: u32| (f64::from(i + j) * 12.0 / f64::from(side)).sin() * f64::from(side) / 20.0;
    builder.positions = (0..=side)
        .flat_map(|j| (0..=side).map(move |i| Vec3::new(f64::from(i), f64::from(j), height(i, j))))
        .collect();
    for corner in (0..side).flat_map(|j| (0..side).map(move |i| j * (side + 1) + i)) {
        builder.convex(&[corner, corner + 1, corner + side + 2, corner + side + 1]);
    }
    let mesh = Arc::new(builder.finish(Colouring::ByPlace));
    with_model(&Scene::default(), ModelFile { path: "sheet.obj".into(), mesh })
}

pub fn growth() -> Outcome<()> {
    println!(
        "\nTen times the model, cut by the far plane\n{:<38}{:>10}{:>10}{:>9}",
        "", "small ms", "large ms", "ratio"
    );
    let headless = Headless::new()?;
    let mut renderer = Renderer::new(&headless.gl)?;
    let cubes = [[25, 20, 20], [50, 50, 40]].map(|count| array(count, Style::Solid));
    for (name, mut scenes) in
        [("10,000 to 100,000 cubes", cubes), ("0.2 to 2 million triangles", [100_000, 1_000_000].map(sheet))]
    {
        for scene in &mut scenes {
            Param::FAR.set(scene, scene.camera.distance())?;
        }
        for task in ["drawing", "picking", "findings"] {
            let mut measure = |scene: &Scene| match task {
                "drawing" => draw(&mut renderer, &headless, scene),
                "picking" => time(|_| {
                    let frame = scene.frame();
                    let to_screen = |object: &Object| {
                        camera_view::clipped_transform(&frame, object.world_from_object, Vec2::repeat(640.0))
                    };
                    black_box(picking::vertex_at(&frame, &to_screen, Vec2::repeat(320.0)));
                    Ok(())
                }),
                _ => time(|_| {
                    let frame = scene.frame();
                    black_box(diagnose(&frame, &ClipCounts::of(&frame)));
                    Ok(())
                }),
            };
            let small = measure(&scenes[0])?;
            let large = measure(&scenes[1])?;
            println!("{name:<28}{task:<10}{small:>10.2}{large:>10.2}{:>8.1}×", large / small);
        }
    }
    Ok(())
}
