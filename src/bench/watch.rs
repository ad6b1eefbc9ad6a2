//! What watching costs the program, and what a very large program costs the app.
//! It needs the environment that `scripts/install-python` makes.

use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::desktop::{Desktop, QUIET};
use super::{Outcome, median};

const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/python/bin/python");
const LAB_ARRAY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/bench/lab_array.py");
const MILLION: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/bench/million.py");

pub fn recording(program: &str) -> Outcome<()> {
    let ways: [(&str, &str, &[&str]); 3] = [
        ("alone", PYTHON, &[LAB_ARRAY]),
        ("watched", program, &["watch", LAB_ARRAY, "--python", PYTHON, "--"]),
        (
            "with every frame recorded",
            program,
            &["explain", LAB_ARRAY, "--run", "--frames", "999", "--python", PYTHON, "--"],
        ),
    ];
    let mut desktop = Desktop::new()?;
    let mut times = [const { Vec::new() }; 3];
    // They take turns, so that a busy moment of the machine falls on all.
    for _ in 0..5 {
        for ((_, executable, arguments), times) in ways.iter().zip(&mut times) {
            times.push(frame_time(&mut desktop, Command::new(executable).args(*arguments))?);
        }
    }
    println!("\nA frame of the lab's cube array, in ms of the program's processor time");
    let times = times.map(median);
    for ((name, ..), time) in ways.iter().zip(times) {
        println!("{name:<28}{time:>8.2}{:>+8.2}", time - times[0]);
    }
    Ok(())
}

fn frame_time(desktop: &mut Desktop, command: &mut Command) -> Outcome<f64> {
    let result = tempfile::NamedTempFile::new()?;
    let _running = desktop.start(command.arg(result.path()).stdout(Stdio::null()))?;
    for _ in 0..600 {
        if let Ok(time) = std::fs::read_to_string(result.path())?.parse() {
            return Ok(time);
        }
        sleep(Duration::from_millis(100));
    }
    Err("the program gave no time".into())
}

/// The outside view is turned all the while, and each move waits for the screen to change.
pub fn million(program: &str) -> Outcome<()> {
    println!("\nA million vertices that change in every frame");
    println!("{:>8}{:>10}{:>22}{:>14}", "seconds", "MiB", "median answer, ms", "longest, ms");
    let mut desktop = Desktop::new()?;
    let (app, _) = desktop.start(Command::new(program).args(["watch", MILLION, "--python", PYTHON]))?;
    sleep(15 * QUIET);
    desktop.send("mousemove 500 250 sleep 0.5 mousedown 1 sleep 0.5")?;
    let start = Instant::now();
    for seconds in [10, 20, 40, 60] {
        let mut answers = Vec::new();
        while start.elapsed().as_secs() < seconds {
            let command = format!("mousemove {} 250", 460 + answers.len() * 7 % 80);
            answers.push(desktop.answer(&command, Duration::ZERO)?[0]);
        }
        let longest = answers.iter().copied().fold(0.0, f64::max);
        println!("{seconds:>8}{:>10.1}{:>22.0}{longest:>14.0}", app.mebibytes()?, median(answers));
    }
    Ok(())
}
