//! The commands. `docs/commands.md` describes them.

mod arguments;
mod class;
mod error;
mod explain;
mod handouts;
mod quiz;
mod render;
mod run;
mod source;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use crate::code;
use crate::document::{Scene, file, presets};
use crate::host::desktop::{files, window};
use crate::teaching::lessons;
use arguments::{Arguments, Command, Format};
use error::{CommandResult, StreamError, UsageError};

pub fn run() -> ExitCode {
    let Err(error) = execute(Arguments::parse()) else { return ExitCode::SUCCESS };
    // There is nobody left to tell if this fails too.
    writeln!(std::io::stderr(), "error: {error}").ok();
    ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
}

fn execute(arguments: Arguments) -> CommandResult<()> {
    let (text, output) = match arguments.command {
        None if !arguments.class.is_empty() => {
            return Ok(window::run(class::start(&arguments.class, arguments.present)?)?);
        }
        None => return Ok(window::run(arguments.source.for_window(arguments.present)?)?),
        Some(Command::Render(request)) => return render::run(&request),
        Some(Command::Watch { program, python }) => return Ok(window::run(python.for_window(&program)?)?),
        Some(Command::Explain { source, running, output, point, json }) => {
            let explanation = explain::Explanation::new(running.load(&source)?, point);
            (if json { format!("{:#}\n", explanation.json()) } else { explanation.text() }, output)
        }
        Some(Command::Export { source, running, output, to }) => {
            let scene = Scene { recorded: None, ..running.load(&source)?.scene };
            let text = match to {
                Format::Scene => file::check_writable(&scene).map(|()| file::to_text(&scene))?,
                Format::Code(target) => code::export(&scene, target),
            };
            (text, output)
        }
        Some(Command::Quiz(quiz)) => (quiz.run()?, None),
        Some(Command::List { json }) => (list(json), None),
        Some(Command::Notes(notes)) => return notes.run(),
    };
    if let Some(path) = output {
        return Ok(files::write_atomically(&path, text.as_bytes())?);
    }
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` has had what it wanted.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(StreamError::Output(error).into())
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
