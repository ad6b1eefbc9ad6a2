//! An X server of our own. Input goes in through it, and its screen is watched.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::FileExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::Outcome;

const SCREEN: [u64; 2] = [1920, 1080];
/// The row of the screen that is watched. It crosses both views, at either size of the window.
const WATCHED_ROW: u64 = 300;
/// A picture counts as finished when the row has not changed for this long.
pub const QUIET: Duration = Duration::from_millis(400);

pub struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

impl Process {
    pub fn mebibytes(&self) -> Outcome<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.0.id()))?;
        let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
        Ok(resident.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
    }

    pub fn processor_seconds(&self) -> Outcome<f64> {
        let mut nanoseconds = 0.0;
        for thread in fs::read_dir(format!("/proc/{}/task", self.0.id()))? {
            let statistics = fs::read_to_string(thread?.path().join("schedstat"))?;
            nanoseconds += statistics.split(' ').next().unwrap_or_default().parse::<f64>()?;
        }
        Ok(nanoseconds / 1e9)
    }
}

pub struct Desktop {
    name: String,
    screen: File,
    /// One xdotool takes all the commands, so that its start is not timed.
    xdotool: Process,
    folder: tempfile::TempDir,
    _server: Process,
}

impl Desktop {
    pub fn new() -> Outcome<Self> {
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
        let screen = File::open(folder.path().join("Xvfb_screen0"))?;
        Ok(Self { name, screen, xdotool, folder, _server: server })
    }

    /// Gives xdotool a command, and does not wait for it.
    pub fn send(&mut self, command: &str) -> Outcome<()> {
        let input = self.xdotool.0.stdin.as_mut().ok_or("no input to xdotool")?;
        Ok(input.write_all(format!("{command}\n").as_bytes())?)
    }

    /// Milliseconds from a command to the first change of the screen, and to the last before it is quiet.
    pub fn answer(&mut self, command: &str, quiet: Duration) -> Outcome<[f64; 2]> {
        let row = self.row()?;
        let start = Instant::now();
        self.send(command)?;
        self.watch(start, row, quiet)
    }

    fn row(&self) -> Outcome<Vec<u8>> {
        let mut row = vec![0; 4 * SCREEN[0] as usize];
        let from_end = 4 * SCREEN[0] * (SCREEN[1] - WATCHED_ROW);
        self.screen.read_exact_at(&mut row, self.screen.metadata()?.len() - from_end)?;
        Ok(row)
    }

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

    /// Returns the program once it has a picture, the keyboard and the screen's upper left corner, and
    /// how long the first picture took.
    pub fn start(&mut self, command: &mut Command) -> Outcome<(Process, f64)> {
        sleep(QUIET);
        self.send("mousemove 700 16")?;
        let home = tempfile::tempdir_in(self.folder.path())?.keep();
        command.env("DISPLAY", &self.name).env_remove("WAYLAND_DISPLAY").env("FRUSTUM_LAB_HOME", home);
        let row = self.row()?;
        let start = Instant::now();
        let program = Process(command.spawn()?);
        let [first, _] = self.watch(start, row, QUIET)?;
        Command::new("xdotool")
            .args("search --onlyvisible --name Frustum|Baseline windowmove 0 0 windowfocus --sync".split(' '))
            .env("DISPLAY", &self.name)
            .stdout(Stdio::null())
            .status()?;
        sleep(QUIET);
        Ok((program, first))
    }
}
