//! `watch` and `--run`: the only ways in which a command starts a program.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::Source;
use super::error::{CommandResult, StreamError, UsageError};
use crate::app::Start;
use crate::app::document::file_name;
use crate::app::input::{Program, SOURCE_LIMIT};
use crate::code::Language;
use crate::document::view_settings::Tab;
use crate::host::desktop::{files, python};
use crate::support::text;
use crate::watch::Launch;

#[derive(Args)]
pub struct Python {
    /// The Python to run it with [default: an active or neighbouring virtual environment's, or the system's]
    #[arg(long, value_name = "EXE")]
    python: Option<PathBuf>,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGUMENTS")]
    arguments: Vec<String>,
}

#[derive(Args)]
pub struct Running {
    /// Run INPUT, a Python program, and work on the last frame that it draws
    #[arg(long, requires = "input", conflicts_with_all = ["set", "step"])]
    run: bool,
    /// How many frames to record
    #[arg(long, value_name = "N", requires = "run", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    frames: u32,
    #[command(flatten)]
    python: Python,
}

impl Python {
    /// The launch, and the program's text.
    fn launch(&self, path: &Path) -> CommandResult<(Launch, String)> {
        let is_piped = path == Path::new("-");
        let text = match is_piped {
            true => text::read(std::io::stdin().lock(), SOURCE_LIMIT)
                .map_err(|error| StreamError::Input(error.into()))?,
            false => files::read_text(path, SOURCE_LIMIT)
                .map_err(|error| files::FileError::Read(path.to_owned(), Box::new(error.into())))?,
        };
        let is_python = match path.extension() {
            Some(ending) => ["py", "pyw"].iter().any(|known| ending.eq_ignore_ascii_case(known)),
            None => Language::detect(&text, None) == Language::Python,
        };
        if !is_python {
            return Err(UsageError::NotPython(file_name(path)).into());
        }
        let launch = Launch {
            path: if is_piped { "piped.py".into() } else { files::absolute(path) },
            text: is_piped.then(|| text.clone()),
            python: self.python.clone(),
            arguments: self.arguments.clone(),
            is_in_its_folder: false,
        };
        Ok((launch, text))
    }

    pub fn for_window(&self, path: &Path) -> CommandResult<Start> {
        let (launch, text) = self.launch(path)?;
        let program = Program::read(&text, launch.text.is_none().then_some(&launch.path), None).ok();
        let scene = program.as_ref().map(|program| program.reading.scene.clone()).unwrap_or_default();
        Ok(Start { scene, program, name: Some(file_name(path)), launch: Some(launch), ..Start::default() })
    }
}

impl Running {
    /// What the source holds, or with `--run` what it draws.
    pub fn load(&self, source: &Source) -> CommandResult<Start> {
        let Some(path) = source.input.as_deref().filter(|_| self.run) else {
            return match (&self.python.python, &self.python.arguments[..], &source.input) {
                (None, [], _) => source.load(),
                // `--` also ends the options, before a file whose name starts with a dash.
                (None, [input], None) => Source { input: Some(input.into()), ..source.clone() }.load(),
                _ => Err(UsageError::WithoutRun.into()),
            };
        };
        let (launch, _) = self.python.launch(path)?;
        let mut run = python::record(&launch, self.frames)?;
        let count = run.snapshot.shots.len();
        run.camera = match source.camera.map_or(1, |number| number as usize) {
            asked if asked > count => return Err(UsageError::NoSuchCamera { asked, count }.into()),
            asked => asked - 1,
        };
        let mut start = Start { scene: run.shot().scene(0), name: Some(file_name(path)), ..Start::default() };
        start.view.tab = Some(Tab::Code);
        Ok(Start { launch: Some(launch), run: Some(run), ..start })
    }
}
