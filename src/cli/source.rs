//! From INPUT, `--preset`, `--lesson`, `--step` and `--set` to what the app starts with.

use std::io::Write;
use std::path::Path;

use clap::CommandFactory;

use super::arguments::{Arguments, Source};
use super::error::{CommandResult, StreamError, UsageError};
use crate::app::Start;
use crate::app::document::file_name;
use crate::app::input::{self, Input, Program};
use crate::document::keys::apply_settings;
use crate::document::view_settings::{Tab, ViewDirection};
use crate::document::{Scene, presets};
use crate::host::desktop::files;
use crate::support::progress::Progress;
use crate::support::text::MEGABYTE;
use crate::teaching::lessons;

/// A model larger than this is read behind the window's progress bar, not before the window.
const SLOW_TO_READ: u64 = 4 * MEGABYTE;

fn misspelt_command(word: &Path) -> Option<String> {
    let word = word.to_str()?.to_lowercase();
    let program = Arguments::command();
    let mut names = program.get_subcommands().map(|command| command.get_name());
    names.find(|name| strsim::damerau_levenshtein(&word, name) <= 2).map(str::to_owned)
}

impl Source {
    pub(super) fn for_window(&self, is_presenting: bool) -> CommandResult<Start> {
        if let Some(command) = self.input.as_deref().filter(|path| !path.exists()).and_then(misspelt_command)
        {
            return Err(UsageError::MisspeltCommand(command).into());
        }
        let is_slow_model = |path: &Path| {
            path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("obj"))
                && path.metadata().is_ok_and(|file| file.len() > SLOW_TO_READ)
        };
        let is_plain = self.set.is_empty() && self.step.is_none();
        let large_file =
            self.input.as_deref().filter(|path| is_plain && is_slow_model(path)).map(Path::to_owned);
        let start = match large_file {
            Some(_) => Start { name: Some("Untitled".to_owned()), large_file, ..Start::default() },
            None => self.load()?,
        };
        Ok(Start { is_presenting, ..start })
    }

    pub(super) fn load(&self) -> CommandResult<Start> {
        let mut start = Start::default();
        let path = self.input.as_deref().filter(|path| *path != Path::new("-"));
        let progress = Progress::default();
        let load = files::models_in(Path::new(""), &progress);
        let input = match (path, &self.preset, &self.lesson) {
            (Some(path), ..) => Some(files::open(path, &progress)?),
            _ if self.input.is_some() => Some(
                Input::read(std::io::stdin().lock(), None, &load, &progress).map_err(StreamError::Input)?,
            ),
            (_, Some(name), _) => {
                let preset = presets::find(name).map_err(UsageError::Preset)?;
                start.scene = preset.scene.clone();
                start.view = preset.view;
                start.name = Some(preset.name.clone());
                None
            }
            (.., name) => {
                name.as_deref().map(lessons::find).transpose().map_err(UsageError::Lesson)?.map(Input::Lesson)
            }
        };
        if input.is_some() || !self.set.is_empty() {
            start.name = start.name.or(path.map(file_name)).or(Some("Untitled".to_owned()));
        }
        match input {
            Some(Input::Scene(scene)) => {
                start.path = path.map(files::absolute);
                start.baseline = Some(*scene.clone());
                start.scene = *scene;
            }
            Some(Input::Model(model)) => start.scene = input::with_model(&Scene::default(), model),
            Some(Input::Program(mut program)) => {
                if let Some(number) = self.camera.map(|number| number as usize) {
                    let count = program.reading.cameras.len().max(1);
                    if number > count {
                        return Err(UsageError::NoSuchCamera { asked: number, count }.into());
                    }
                    program = Program::read(&program.text, program.path.as_deref(), Some(number - 1))?;
                }
                start.scene = program.reading.scene.clone();
                start.view.tab = Some(Tab::Code);
                start.program = Some(program);
            }
            Some(Input::Lesson(lesson)) => {
                if let Some(flaw) = path.and_then(|_| lesson.first_flaw()) {
                    writeln!(std::io::stderr(), "note: {flaw}").ok();
                }
                let number = self.step.unwrap_or(1) as usize;
                let count = lesson.steps.len();
                let step =
                    lesson.steps.get(number - 1).ok_or(UsageError::NoSuchStep { asked: number, count })?;
                start.scene = step.scene.clone();
                start.view = step.view;
                start.path = path.map(files::absolute);
                start.lesson = Some((lesson, number - 1));
            }
            None => {}
        }
        if self.step.is_some() && start.lesson.is_none() {
            return Err(UsageError::StepWithoutLesson.into());
        }
        if self.camera.is_some() && start.program.is_none() {
            return Err(UsageError::CameraWithoutCode.into());
        }
        apply_settings(&mut start.scene, &self.set, &load).map_err(UsageError::Set)?;
        if start.view.direction == ViewDirection::Angled && start.lesson.is_none() {
            start.view.direction = ViewDirection::suiting(&start.scene);
        }
        Ok(start)
    }
}
