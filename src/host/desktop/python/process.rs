//! One run of a program. The recorder's channel is the process's standard input and output, which only
//! the two processes hold. What the program prints comes through its standard error.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use serde_json::json;

use super::group::{Group, set_apart};
use super::{PythonError, find};
use crate::support::text::MEGABYTE;
use crate::watch::{Command, Event, Failure, Launch, Recording};

macro_rules! recorder {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../../assets/recorder/", $name, ".py")))),*]
    };
}

#[rustfmt::skip]
const RECORDER: &[(&str, &str)] = recorder!(
    "arrays" "boot" "capture" "channel" "evaluators" "failures" "frames" "gl" "hooks" "immediate"
    "libraries" "main" "matrix_calls" "meshes" "nurbs" "opengl_calls" "pace" "picture" "places" "shaders"
    "shapes" "stacks" "state" "values" "windows"
);

/// It first takes the current folder off the path, where a student's `json.py` could be.
const BOOT: &str = "import sys; sys.path[:] = [p for p in sys.path if p]; import json; \
    start = json.loads(sys.stdin.buffer.readline()); exec(compile(start['recorder']['boot'], '<recorder>', 'exec')); boot(start)";

const MAX_OUTPUT: usize = MEGABYTE as usize;
const MAX_MESSAGE: u64 = 256 * MEGABYTE;
/// How long a program that has closed the channel gets to end by itself.
const GRACE: Duration = Duration::from_secs(1);

pub enum News {
    Event(Event),
    /// The recorder will say no more.
    Closed,
}

/// Dropping it ends the program, and whatever that has started.
pub struct Process {
    child: Child,
    commands: Sender<Option<Command>>,
    /// It disconnects when all the output has been passed on.
    printing: Receiver<()>,
    /// It is `None` once the program has been ended.
    group: Option<Group>,
}

impl Process {
    /// With `frames`, the program is held after that many. `tell` and `print` are called on other threads.
    pub fn start(
        launch: &Launch,
        frames: Option<u32>,
        tell: impl Fn(News) + Send + 'static,
        mut print: impl FnMut(&[u8]) + Send + 'static,
    ) -> Result<Self, PythonError> {
        let python = find::python(launch)?;
        let mut command = std::process::Command::new(&python);
        command.args(["-u", "-c", BOOT]).env("PYTHONIOENCODING", "utf-8:backslashreplace");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        if let Some(folder) =
            launch.path.parent().filter(|folder| launch.is_in_its_folder && *folder != Path::new(""))
        {
            command.current_dir(folder);
        }
        let mut child = set_apart(&mut command).spawn()?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (commands, to_write) = mpsc::channel();
        let (is_printing, printing) = mpsc::channel();
        let process = Self { group: Some(Group::of(&child)), child, commands: commands.clone(), printing };
        let (Some(mut input), Some(messages), Some(mut output)) = pipes else {
            return Err(std::io::Error::from(std::io::ErrorKind::BrokenPipe).into());
        };
        let recorder: serde_json::Map<_, _> =
            RECORDER.iter().map(|(name, text)| ((*name).to_owned(), json!(text))).collect();
        let path = launch.path.to_string_lossy();
        let start = json!({ "recorder": recorder, "path": path, "text": launch.text, "arguments": launch.arguments, "frames": frames });
        std::thread::spawn(move || {
            let later = to_write.into_iter().map_while(|command: Option<Command>| Some(json!(command?)));
            [start]
                .into_iter()
                .chain(later)
                .try_for_each(|line| input.write_all(format!("{line}\n").as_bytes()))
        });
        std::thread::spawn(move || {
            let _is_printing: Sender<()> = is_printing;
            let mut chunk = [0; 1 << 14];
            let mut printed = 0;
            while let Ok(length @ 1..) = output.read(&mut chunk) {
                print(&chunk[..length]);
                pass_on(&chunk[..length], printed);
                printed = printed.saturating_add(length);
            }
        });
        std::thread::spawn(move || {
            read_messages(BufReader::new(messages), &python, &commands, &tell);
            tell(News::Closed);
        });
        Ok(process)
    }

    pub fn send(&self, command: Command) {
        // A program that has ended needs no more commands.
        self.commands.send(Some(command)).ok();
    }

    /// After [`News::Closed`]. Gives the status if the program ended by itself.
    pub fn finish(&mut self) -> Option<ExitStatus> {
        let deadline = Instant::now() + GRACE;
        while matches!(self.child.try_wait(), Ok(None)) && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(5));
        }
        let status = self.child.try_wait().ok().flatten();
        self.end();
        status
    }

    fn end(&mut self) {
        if self.group.take().is_none() {
            return;
        }
        self.commands.send(None).ok();
        self.child.kill().ok();
        self.child.wait().ok();
        self.printing.recv_timeout(GRACE).ok();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}

/// To the app's own standard error, up to a limit. `printed` bytes came before these.
fn pass_on(bytes: &[u8], printed: usize) {
    let Some(room) = MAX_OUTPUT.checked_sub(printed) else { return };
    let mut out = std::io::stderr();
    out.write_all(&bytes[..room.min(bytes.len())]).ok();
    if bytes.len() > room {
        writeln!(out, "\nnote: the program has printed 1 MB; the rest is left out").ok();
    }
}

fn read_messages(
    mut messages: impl BufRead,
    python: &Path,
    commands: &Sender<Option<Command>>,
    tell: &impl Fn(News),
) {
    let mut recording = Recording::default();
    let mut last_failure = None;
    loop {
        let mut line = Vec::new();
        if messages.by_ref().take(MAX_MESSAGE).read_until(b'\n', &mut line).is_err() || !line.ends_with(b"\n")
        {
            return;
        }
        // What Python prints before the recorder has taken the channel, as from a site's start-up file.
        if !line.starts_with(b"{\"") {
            continue;
        }
        match recording.take(&line) {
            Some(Event::Reply(command)) => _ = commands.send(Some(command)),
            Some(Event::Failure(mut failure)) => {
                find::advise(&mut failure, python);
                if last_failure.replace(failure.clone()).as_ref() != Some(&failure) {
                    tell(News::Event(Event::Failure(failure)));
                }
            }
            event => event.into_iter().for_each(|event| tell(News::Event(event))),
        }
    }
}

/// Why a program that reported no failure has ended, if that needs saying.
pub fn explain_end(status: Option<ExitStatus>, has_drawn: bool) -> Option<Failure> {
    // Windows reports a crash as a status with its highest bit set.
    let error = match status.map(|status| (status, status.code())) {
        Some((status, None | Some(..=-1))) => PythonError::Crashed(status),
        _ if has_drawn => return None,
        Some((_, Some(code @ 1..))) => PythonError::NoFrame(format!(", with status {code}")),
        _ => PythonError::NoFrame(String::new()),
    };
    Some(Failure::new(error, None))
}
