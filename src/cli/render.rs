//! The `render` command.

use std::io::{IsTerminal, Write};

use super::Failure;
use super::arguments::{Pane, Render, Theme};
use crate::platform::Headless;
use crate::render::Palette;
use crate::render::camera_view::Canvas;
use crate::render::observer::Observer;
use crate::support::progress::Progress;
use crate::ui::figure::{Figure, Motion, Studio, Subject};

const USUAL_SIZE: [u32; 2] = [1280, 800];

pub fn run(request: &Render) -> Result<(), Failure> {
    let figure = figure(request)?;
    figure.check().map_err(Failure::Call)?;
    let ending = request.output.extension().map(|ending| ending.to_string_lossy().to_lowercase());
    match (ending.as_deref(), figure.is_animated()) {
        (Some("gif"), true) | (Some("png"), false) | (None, _) => {}
        (_, true) => {
            return Err(Failure::Call(
                "an animation is written as GIF, so the output must end in .gif".to_owned(),
            ));
        }
        (_, false) => {
            let advice = "a picture is written as PNG, so the output must end in .png; a .gif needs --morph or --sweep";
            return Err(Failure::Call(advice.to_owned()));
        }
    }
    let headless = Headless::new()?;
    let mut studio = Studio::new(&headless.gl)?;
    let shows_progress = figure.is_animated() && std::io::stderr().is_terminal();
    figure.save(&request.output, &Progress::default(), |frame| {
        if shows_progress {
            progress_bar(frame + 1, figure.frame_count());
        }
        figure.frame(&mut studio, frame)
    })?;
    Ok(())
}

fn figure(request: &Render) -> Result<Figure, Failure> {
    let mut start = request.source.load()?;
    let staging = &mut start.staging;
    staging.space = request.space.unwrap_or(staging.space);
    if let Some(look) = request.look {
        staging.look = look;
        staging.pose = Default::default();
    }
    staging.tab = request.tab.or(staging.tab);
    start.is_presenting = request.present;
    let pane = request.pane.unwrap_or(if request.morph.is_some() { Pane::Outside } else { Pane::Camera });
    if pane == Pane::Camera && request.morph.is_some() {
        return Err(Failure::Call(
            "the camera view is the same in every space; --morph needs --pane outside or app".to_owned(),
        ));
    }
    for (option, is_given, is_shown, panes) in [
        ("--space", request.space.is_some(), pane != Pane::Camera, "outside or app"),
        ("--look", request.look.is_some(), pane != Pane::Camera, "outside or app"),
        ("--tab", request.tab.is_some(), pane == Pane::App, "app"),
        ("--present", request.present, pane == Pane::App, "app"),
    ] {
        if is_given && !is_shown {
            writeln!(std::io::stderr(), "note: {option} shows only with --pane {panes}").ok();
        }
    }
    let sweep = request.sweep.map(|(param, ends)| Motion::Sweep(param, ends));
    Ok(Figure {
        scene: start.scene.clone(),
        size: request.size.unwrap_or(if pane == Pane::Camera {
            Canvas::of_window(&start.scene).pixels
        } else {
            USUAL_SIZE
        }),
        position: start.staging.space.position(),
        observer: Observer::staged(&start.scene, start.staging),
        palette: if request.theme == Theme::Light { &Palette::LIGHT } else { &Palette::DARK },
        motion: request.morph.map(Motion::Morph).or(sweep).unwrap_or(Motion::Still),
        subject: match pane {
            Pane::Camera => Subject::Camera { has_labels: request.labels },
            Pane::Outside => Subject::Outside,
            Pane::App => Subject::App(Box::new(start)),
        },
    })
}

fn progress_bar(done: usize, count: usize) {
    const WIDTH: usize = 30;
    let bar = "#".repeat(WIDTH * done / count);
    let end = if done == count { "\n" } else { "" };
    write!(std::io::stderr(), "\r[{bar:<WIDTH$}] frame {done} of {count}{end}").ok();
}
