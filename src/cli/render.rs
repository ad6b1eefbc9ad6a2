//! The `render` command.

use std::io::{IsTerminal, Write};

use super::arguments::{Pane, Render, Theme};
use super::error::{CommandResult, UsageError};
use crate::app::figure::{Content, Figure, Motion};
use crate::host::desktop::{Headless, files};
use crate::host::offscreen::{self, Offscreen};
use crate::views::camera_view::Canvas;
use crate::views::observer::Observer;
use crate::views::{Palette, Subject};

const USUAL_SIZE: [u32; 2] = [1280, 800];

pub fn run(request: &Render) -> CommandResult<()> {
    let figure = figure(request)?;
    figure.check().map_err(UsageError::Figure)?;
    let ending = request.output.extension().map(|ending| ending.to_string_lossy().to_lowercase());
    match (ending.as_deref(), figure.is_animated()) {
        (Some("gif"), true) | (Some("png"), false) | (None, _) => {}
        (_, true) => return Err(UsageError::NotGif.into()),
        (_, false) => return Err(UsageError::NotPng.into()),
    }
    let headless = Headless::new()?;
    let mut offscreen = Offscreen::new(&headless.gl)?;
    let shows_progress = figure.is_animated() && std::io::stderr().is_terminal();
    let draw = |frame: usize| {
        if shows_progress {
            progress_bar(frame + 1, figure.frame_count());
        }
        offscreen.draw(&figure, frame)
    };
    Ok(files::write_atomically_with(&request.output, |out| offscreen::encode(&figure, out, draw))?)
}

fn figure(request: &Render) -> CommandResult<Figure> {
    let mut start = request.running.load(&request.source)?;
    let view = &mut start.view;
    view.space = request.space.unwrap_or(view.space);
    if let Some(look) = request.look {
        view.direction = look;
        view.pose = Default::default();
    }
    view.tab = request.tab.or(view.tab);
    start.is_presenting = request.present;
    let pane = request.pane.unwrap_or(if request.morph.is_some() { Pane::Outside } else { Pane::Camera });
    if pane == Pane::Camera && request.morph.is_some() {
        return Err(UsageError::MorphOfCamera.into());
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
    let usual_size = match pane {
        Pane::Camera => Canvas::of_window(start.scene.window).pixels,
        Pane::Both => [1600, 640],
        _ => USUAL_SIZE,
    };
    let sweep = request.sweep.map(|(param, ends)| Motion::Sweep(param, ends));
    Ok(Figure {
        scene: start.scene.clone(),
        size: request.size.unwrap_or(usual_size),
        position: start.view.space.position(),
        zoom: 1.0,
        observer: Observer::with_settings(&Subject::of(&start.scene), start.view),
        palette: if request.theme == Theme::Light { &Palette::LIGHT } else { &Palette::DARK },
        motion: request.morph.map(Motion::Morph).or(sweep).unwrap_or(Motion::Still),
        content: match pane {
            Pane::Camera => Content::Camera { has_labels: request.labels },
            Pane::Outside => Content::Outside,
            Pane::Both => Content::Both,
            Pane::App => Content::App(Box::new(start)),
        },
    })
}

fn progress_bar(done: usize, count: usize) {
    const WIDTH: usize = 30;
    let bar = "#".repeat(WIDTH * done / count);
    let end = if done == count { "\n" } else { "" };
    write!(std::io::stderr(), "\r[{bar:<WIDTH$}] frame {done} of {count}{end}").ok();
}
