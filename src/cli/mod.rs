//! The commands. `docs/commands.md` describes them.

mod arguments;
mod explain;
mod render;
mod source;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use crate::document::{file, presets};
use crate::support::files;
use crate::teaching::{lessons, practice};
use crate::{code, platform};
use arguments::{Arguments, Command, Format};

/// Why a command did not do its job.
enum Failure {
    /// It could not be done: status 1.
    Job(String),
    /// It was asked wrongly: status 2.
    Call(String),
}

impl From<String> for Failure {
    fn from(fault: String) -> Self {
        Self::Job(fault)
    }
}

pub fn run() -> ExitCode {
    let (status, fault) = match obey(Arguments::parse()) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Job(fault)) => (1, fault),
        Err(Failure::Call(fault)) => (2, fault),
    };
    // There is nobody left to tell if this fails too.
    writeln!(std::io::stderr(), "error: {fault}").ok();
    ExitCode::from(status)
}

fn obey(arguments: Arguments) -> Result<(), Failure> {
    let text = match arguments.command {
        None => return Ok(platform::run(arguments.source.for_window(arguments.present)?)?),
        Some(Command::Render(request)) => return render::run(&request),
        Some(Command::Explain { source, point, json }) => {
            let explanation = explain::Explanation::new(source.load()?, point);
            if json { format!("{:#}\n", explanation.json()) } else { explanation.text() }
        }
        Some(Command::Export { source, to: Format::Scene }) => {
            let scene = source.load()?.scene;
            file::check_writable(&scene)?;
            file::to_text(&scene, None)
        }
        Some(Command::Export { source, to: Format::Code(target) }) => {
            code::export(&source.load()?.scene, target)
        }
        Some(Command::Quiz { seed, count, json }) => {
            let sheet = practice::sheet(seed, usize::from(count));
            if json {
                format!("{:#}\n", practice::json(seed, &sheet))
            } else {
                practice::markdown(seed, &sheet)
            }
        }
        Some(Command::List { json }) => list(json),
    };
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` has had what it wanted.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::Job(format!("cannot write the output: {}", files::cause(&error))))
        }
        _ => Ok(()),
    }
}

fn list(as_json: bool) -> String {
    if as_json {
        let presets: Vec<&str> = presets::all().iter().map(|preset| preset.name.as_str()).collect();
        return format!(
            "{:#}\n",
            json!({ "presets": presets, "lessons": lessons::names().collect::<Vec<&str>>() })
        );
    }
    let presets: String = presets::all()
        .iter()
        .map(|preset| format!("  {:<24}{}\n", preset.name, preset.menu.join(" > ")))
        .collect();
    let lessons: String =
        lessons::titles().iter().map(|(name, title)| format!("  {name:<24}{title}\n")).collect();
    format!("Presets (--preset NAME)\n{presets}\nLessons (--lesson NAME)\n{lessons}")
}
