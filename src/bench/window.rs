//! The real window beside the baseline's, both timed from outside.

use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use egui::accesskit::Role;
use egui::{Context, Pos2, RawInput, Rect, vec2};

use super::desktop::{Desktop, QUIET};
use super::{Outcome, baseline, median};
use crate::app::{App, Start};
use crate::document::Param;
use crate::pipeline::Vec2;
use crate::ui::Interface;
use crate::ui::widgets::theme;

const MEASURES: [&str; 6] = [
    "start to first picture, ms",
    "key to a whole picture, ms",
    "key to the final picture, ms",
    "a frame of a drag at 1920 × 1080, ms",
    "memory, MiB",
    "idle, % of a core",
];

pub fn compare(program: &str) -> Outcome<()> {
    let mut baseline = Command::new(std::env::current_exe()?);
    baseline.arg(baseline::ARGUMENT);
    let mut desktop = Desktop::new()?;
    // The two take turns, so that a busy moment of the machine falls on both.
    let mut turn =
        || Ok([measure(&mut desktop, &mut baseline)?, measure(&mut desktop, &mut Command::new(program))?]);
    let turns = (0..5).map(|_| turn()).collect::<Outcome<Vec<[[f64; 6]; 2]>>>()?;
    println!("\nThe real window, 1280 × 800\n{:<38}{:>10}{:>10}{:>9}", "", "baseline", "app", "ratio");
    for (index, name) in MEASURES.into_iter().enumerate() {
        let [theirs, ours] =
            [0, 1].map(|which| median(turns.iter().map(|turn| turn[which][index]).collect()));
        let ratio = if theirs > 0.1 { format!("{:.2}×", ours / theirs) } else { String::new() };
        println!("{name:<38}{theirs:>10.2}{ours:>10.2}{ratio:>9}");
    }
    Ok(())
}

fn measure(desktop: &mut Desktop, command: &mut Command) -> Outcome<[f64; 6]> {
    let starts = (0..3).map(|_| Ok(desktop.start(command)?.1)).collect::<Outcome<Vec<f64>>>()?;
    let (program, _) = desktop.start(command)?;
    // The X key codes of 3 and of 1, so that the eye stays near its start.
    let press = |key: u32| desktop.answer(&format!("key --delay 0 {key}"), QUIET);
    let presses = [12, 12, 10, 10].repeat(4).into_iter().map(press).collect::<Outcome<Vec<[f64; 2]>>>()?;
    let [first, last] = [0, 1].map(|which| median(presses.iter().map(|times| times[which]).collect()));
    let memory = program.mebibytes()?;
    let before = program.processor_seconds()?;
    sleep(Duration::from_secs(2));
    let idle = (program.processor_seconds()? - before) * 100.0 / 2.0;
    Ok([median(starts), first, last, drag_fovy(desktop)?, memory, idle])
}

/// Each move of the pointer follows as soon as the last is on the screen.
fn drag_fovy(desktop: &mut Desktop) -> Outcome<f64> {
    desktop.answer("getwindowfocus windowsize 1920 1080", QUIET)?;
    let slider = fovy_slider(Vec2::new(1920.0, 1080.0))?;
    let mouse = |step: i32| {
        let share = 0.2 + 0.01 * f64::from((step % 20 - 10).abs());
        format!("mousemove {:.0} {:.0}", slider.x0 + share * slider.width(), (slider.y0 + slider.y1) / 2.0)
    };
    desktop.send(&format!("{} sleep 0.2 mousedown 1 sleep 0.2", mouse(0)))?;
    sleep(3 * QUIET);
    let frames = (1..100).map(|step| Ok(desktop.answer(&mouse(step), Duration::ZERO)?[0]));
    let frames = frames.collect::<Outcome<Vec<f64>>>()?;
    desktop.send("mouseup 1")?;
    Ok(median(frames))
}

/// Where the app puts it, in a window of this size.
fn fovy_slider(size: Vec2) -> Outcome<egui::accesskit::Rect> {
    let mut app = App::new(Start::default());
    let mut interface = Interface::default();
    let context = Context::default();
    theme::install_fonts(&context);
    context.enable_accesskit();
    let whole = Rect::from_min_size(Pos2::ZERO, vec2(size.x as f32, size.y as f32));
    let input = RawInput { screen_rect: Some(whole), ..RawInput::default() };
    let mut output = context.run_ui(input, |ui| interface.show(ui, &mut app));
    output.textures_delta.clear();
    let nodes = output.platform_output.accesskit_update.into_iter().flat_map(|update| update.nodes);
    let mut sliders = nodes.map(|(_, node)| node).filter(|node| node.role() == Role::Slider);
    let fovy = sliders.find(|node| node.label() == Some(&Param::Fovy.name()));
    Ok(fovy.and_then(|node| node.bounds()).ok_or("the app has no fovy slider")?)
}

/// Every step waits for its frame, so there are at least as many frames as steps.
pub fn memory(program: &str) -> Outcome<()> {
    println!("\nMemory while dragging in the camera view and resizing");
    let mut desktop = Desktop::new()?;
    let (app, _) = desktop.start(&mut Command::new(program))?;
    desktop.send("mousemove 1000 300 sleep 0.2 mousedown 1 sleep 0.2")?;
    sleep(2 * QUIET);
    for frame in 1..=10_000 {
        let command = match frame % 10 {
            0 => {
                format!(
                    "getwindowfocus windowsize {} {}",
                    1280 - frame / 10 % 97 * 2,
                    800 - frame / 10 % 41 * 2
                )
            }
            _ => format!("mousemove {} {}", 900 + frame * 7 % 200, 280 + frame * 3 % 40),
        };
        desktop.answer(&command, Duration::ZERO)?;
        if frame == 1 || frame % 2000 == 0 {
            println!("{frame:>8} frames{:>8.1} MiB", app.mebibytes()?);
        }
    }
    Ok(())
}
