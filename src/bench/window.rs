//! The real window, timed from outside: keys go in through the X server, and its screen is watched.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::FileExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::{Outcome, immediate, median};

const SCREEN: [u64; 2] = [1280, 800];
/// The row of the screen that is watched. It crosses both views.
const WATCHED_ROW: u64 = 330;
/// A picture counts as finished when the row has not changed for this long.
const QUIET: Duration = Duration::from_millis(400);

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

impl Process {
    fn mebibytes(&self) -> Outcome<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.0.id()))?;
        let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
        Ok(resident.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
    }

    fn processor_seconds(&self) -> Outcome<f64> {
        let mut nanoseconds = 0.0;
        for thread in fs::read_dir(format!("/proc/{}/task", self.0.id()))? {
            let statistics = fs::read_to_string(thread?.path().join("schedstat"))?;
            nanoseconds += statistics.split(' ').next().unwrap_or_default().parse::<f64>()?;
        }
        Ok(nanoseconds / 1e9)
    }
}

struct Desktop {
    name: String,
    screen: File,
    /// One xdotool takes all the commands, so that its start is not timed.
    xdotool: Process,
    folder: tempfile::TempDir,
    _server: Process,
}

impl Desktop {
    fn new() -> Outcome<Self> {
        let folder = tempfile::tempdir()?;
        let mut number = String::new();
        let screen = format!("{}x{}x24", SCREEN[0], SCREEN[1]);
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-noreset", "-screen", "0", &screen, "-fbdir"]).arg(folder.path());
        let mut server = Process(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?);
        BufReader::new(server.0.stdout.take().ok_or("no output from Xvfb")?).read_line(&mut number)?;
        let name = format!(":{}", number.trim());
        let xdotool =
            Process(Command::new("xdotool").arg("-").env("DISPLAY", &name).stdin(Stdio::piped()).spawn()?);
        Ok(Self {
            name,
            screen: File::open(folder.path().join("Xvfb_screen0"))?,
            xdotool,
            folder,
            _server: server,
        })
    }

    fn send(&mut self, command: &str) -> Outcome<()> {
        let input = self.xdotool.0.stdin.as_mut().ok_or("no input to xdotool")?;
        Ok(input.write_all(format!("{command}\n").as_bytes())?)
    }

    fn row(&self) -> Outcome<Vec<u8>> {
        let mut row = vec![0; 4 * SCREEN[0] as usize];
        self.screen.read_exact_at(
            &mut row,
            self.screen.metadata()?.len() - 4 * SCREEN[0] * (SCREEN[1] - WATCHED_ROW),
        )?;
        Ok(row)
    }

    /// Milliseconds from `start` to the first change of the screen, and to the last before it is quiet.
    fn watch(&self, start: Instant, mut row: Vec<u8>, quiet: Duration) -> Outcome<[f64; 2]> {
        let mut changes: Vec<Duration> = Vec::new();
        while changes.last().is_none_or(|last| start.elapsed() < *last + quiet) {
            let now = self.row()?;
            if now != std::mem::replace(&mut row, now.clone()) {
                changes.push(start.elapsed());
            } else if start.elapsed().as_secs() > 20 {
                return Err("the screen did not change".into());
            } else {
                sleep(Duration::from_micros(250));
            }
        }
        Ok([changes[0], changes[changes.len() - 1]].map(|time| time.as_secs_f64() * 1e3))
    }

    /// Returns the program once it has a picture and the keyboard, and how long the first picture took.
    fn start(&mut self, command: &mut Command) -> Outcome<(Process, f64)> {
        sleep(QUIET);
        self.send("mousemove 700 16")?;
        let home = tempfile::tempdir_in(self.folder.path())?.keep();
        let row = self.row()?;
        let start = Instant::now();
        let program = Process(
            command
                .env("DISPLAY", &self.name)
                .env_remove("WAYLAND_DISPLAY")
                .env("FRUSTUM_LAB_HOME", home)
                .spawn()?,
        );
        let [first, _] = self.watch(start, row, QUIET)?;
        Command::new("xdotool")
            .args(["search", "--onlyvisible", "--name", "Frustum|Baseline", "windowfocus", "--sync"])
            .env("DISPLAY", &self.name)
            .stdout(Stdio::null())
            .status()?;
        sleep(QUIET);
        Ok((program, first))
    }
}

pub fn compare(program: &str) -> Outcome<()> {
    let mut baseline = Command::new(std::env::current_exe()?);
    baseline.arg(immediate::WINDOW_ARGUMENT);
    let theirs = measure(&mut baseline)?;
    let ours = measure(&mut Command::new(program))?;
    println!("\nThe real window, 1280 × 800\n{:<36}{:>10}{:>10}{:>9}", "", "baseline", "app", "ratio");
    let names = [
        "start to first picture, ms",
        "key press to picture, ms",
        "key press to last change, ms",
        "memory, MiB",
    ];
    for (index, name) in names.into_iter().enumerate() {
        let [baseline, app] = [theirs[index], ours[index]];
        println!("{name:<36}{baseline:>10.1}{app:>10.1}{:>8.2}×", app / baseline);
    }
    println!("{:<36}{:>10.2}{:>10.2}", "idle, % of a core", theirs[4], ours[4]);
    Ok(())
}

fn measure(command: &mut Command) -> Outcome<[f64; 5]> {
    let mut desktop = Desktop::new()?;
    let starts = (0..7).map(|_| Ok(desktop.start(command)?.1)).collect::<Outcome<Vec<f64>>>()?;
    let (program, _) = desktop.start(command)?;
    let mut presses: Vec<[f64; 2]> = Vec::new();
    // The X key codes of 3 and of 1, so that the eye stays near its start.
    for key in [12, 12, 10, 10].repeat(8) {
        let row = desktop.row()?;
        let start = Instant::now();
        desktop.send(&format!("key --delay 0 {key}"))?;
        presses.push(desktop.watch(start, row, QUIET)?);
    }
    let before = program.processor_seconds()?;
    sleep(Duration::from_secs(5));
    let idle = (program.processor_seconds()? - before) * 100.0 / 5.0;
    let [first, last] = [0, 1].map(|which| median(presses.iter().map(|times| times[which]).collect()));
    Ok([median(starts), first, last, program.mebibytes()?, idle])
}

/// Every step waits for its frame, so there are at least as many frames as steps.
pub fn memory(program: &str) -> Outcome<()> {
    println!("\nMemory while dragging in the camera view and resizing");
    let mut desktop = Desktop::new()?;
    let (app, _) = desktop.start(&mut Command::new(program))?;
    desktop.send("mousemove 1000 300 sleep 0.2 mousedown 1 sleep 0.2")?;
    for frame in 0..=10_000 {
        let row = desktop.row()?;
        let start = Instant::now();
        desktop.send(&match frame % 10 {
            0 => format!(
                "getwindowfocus windowsize {} {}",
                1280 - frame / 10 % 97 * 2,
                800 - frame / 10 % 41 * 2
            ),
            _ => format!("mousemove {} {}", 900 + frame * 7 % 200, 280 + frame * 3 % 40),
        })?;
        if frame > 0 {
            desktop.watch(start, row, Duration::ZERO)?;
        }
        if frame % 2000 == 0 {
            println!("{frame:>8} frames{:>8.1} MiB", app.mebibytes()?);
        }
    }
    Ok(())
}
