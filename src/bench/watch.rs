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
    let ways: [(&str, &[&str]); 2] =
        [("watched", &["watch"]), ("with every frame recorded", &["explain", "--run", "--frames", "999"])];
    println!("\nA frame of the lab's cube array, in ms of the program's processor time");
    println!("{:<28}{:>10}{:>10}{:>8}", "", "plain", "recorded", "added");
    let mut desktop = Desktop::new()?;
    for (name, arguments) in ways {
        let run = |_| {
            let mut command = Command::new(program);
            frame_times(&mut desktop, command.args(arguments).args([LAB_ARRAY, "--python", PYTHON, "--"]))
        };
        let runs = (0..3).map(run).collect::<Outcome<Vec<[f64; 2]>>>()?;
        let plain = median(runs.iter().map(|[plain, _]| *plain).collect());
        let added = median(runs.iter().map(|[plain, recorded]| recorded - plain).collect());
        println!("{name:<28}{plain:>10.2}{:>10.2}{added:>8.2}", plain + added);
    }
    Ok(())
}

fn frame_times(desktop: &mut Desktop, command: &mut Command) -> Outcome<[f64; 2]> {
    let result = tempfile::NamedTempFile::new()?;
    let _running = desktop.start(command.arg(result.path()).stdout(Stdio::null()))?;
    for _ in 0..1200 {
        if let Some((plain, recorded)) = std::fs::read_to_string(result.path())?.split_once(' ') {
            return Ok([plain.parse()?, recorded.parse()?]);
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
