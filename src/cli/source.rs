//! From INPUT, `--preset`, `--lesson`, `--step` and `--set` to what the app starts with.

use std::path::Path;

use clap::CommandFactory;

use super::Failure;
use super::arguments::{Arguments, Source};
use crate::document::keys::apply_settings;
use crate::document::staging::{Look, Staging, Tab};
use crate::document::{Scene, presets};
use crate::input::{self, Input, Program};
use crate::support::files::MEGABYTE;
use crate::support::progress::Progress;
use crate::teaching::lessons;
use crate::ui::Start;

/// A model larger than this is read behind the window's progress bar, not before the window.
const SLOW_TO_READ: u64 = 4 * MEGABYTE;

fn misspelt_command(word: &Path) -> Option<String> {
    let word = word.to_str()?.to_lowercase();
    let program = Arguments::command();
    let mut names = program.get_subcommands().map(|command| command.get_name());
    names.find(|name| strsim::damerau_levenshtein(&word, name) <= 2).map(str::to_owned)
}

impl Source {
    pub(super) fn for_window(&self, is_presenting: bool) -> Result<Start, Failure> {
        if let Some(command) = self.input.as_deref().filter(|path| !path.exists()).and_then(misspelt_command)
        {
            return Err(Failure::Call(format!(
                "there is no such file or command; did you mean `{command}`?"
            )));
        }
        let is_slow_model = |path: &&Path| {
            path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("obj"))
                && path.metadata().is_ok_and(|file| file.len() > SLOW_TO_READ)
        };
        let start = match self
            .input
            .as_deref()
            .filter(|_| self.set.is_empty() && self.step.is_none())
            .filter(is_slow_model)
        {
            Some(path) => Start {
                name: Some("Untitled".to_owned()),
                large_file: Some(path.to_owned()),
                ..Start::default()
            },
            None => self.load()?,
        };
        let seed = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64);
        Ok(Start { is_presenting, seed, ..start })
    }

    pub(super) fn load(&self) -> Result<Start, Failure> {
        let mut start = Start::default();
        let path = self.input.as_deref().filter(|path| *path != Path::new("-"));
        let input = match (path, &self.preset, &self.lesson) {
            (Some(path), ..) => Some(Input::open(path, &Progress::default())?),
            _ if self.input.is_some() => {
                let read = Input::read(std::io::stdin().lock(), None, &Progress::default());
                Some(read.map_err(|fault| format!("standard input: {fault}"))?)
            }
            (_, Some(name), _) => {
                let preset = presets::find(name).map_err(Failure::Call)?;
                start.scene = preset.scene.clone();
                start.staging = preset.staging;
                start.name = Some(preset.name.clone());
                None
            }
            (.., name) => {
                name.as_deref().map(lessons::find).transpose().map_err(Failure::Call)?.map(Input::Lesson)
            }
        };
        if input.is_some() || !self.set.is_empty() {
            let of_file = path.and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned());
            start.name = start.name.or(of_file).or(Some("Untitled".to_owned()));
        }
        match input {
            Some(Input::Scene(scene)) => {
                start.file =
                    path.and_then(|path| std::path::absolute(path).ok()).map(|path| (path, *scene.clone()));
                start.scene = *scene;
            }
            Some(Input::Model(model)) => start.scene = input::with_model(&Scene::default(), model),
            Some(Input::Program(mut program)) => {
                if let Some(number) = self.camera.map(|number| number as usize) {
                    let count = program.reading.cameras.len().max(1);
                    if number > count {
                        return Err(Failure::Call(format!("--camera is {number}, but the code has {count}")));
                    }
                    program = Program::read(&program.text, program.path.as_deref(), Some(number - 1))?;
                }
                start.scene = program.reading.scene.clone();
                start.staging.tab = Some(Tab::Code);
                start.program = Some(program);
            }
            Some(Input::Lesson(lesson)) => {
                let number = self.step.unwrap_or(1) as usize;
                let count = lesson.steps.len();
                let step = lesson
                    .steps
                    .get(number - 1)
                    .ok_or(Failure::Call(format!("--step is {number}, but the lesson has {count} steps")))?;
                start.scene = step.scene.clone();
                start.staging = step.staging;
                start.lesson = Some((lesson, number - 1));
            }
            None => {}
        }
        if self.step.is_some() && start.lesson.is_none() {
            return Err(Failure::Call("--step needs a lesson".to_owned()));
        }
        if self.camera.is_some() && start.program.is_none() {
            return Err(Failure::Call("--camera needs source code".to_owned()));
        }
        apply_settings(&mut start.scene, &self.set)
            .map_err(|fault| Failure::Call(format!("--set: {fault}")))?;
        if start.staging.look == Look::Angled && start.lesson.is_none() {
            start.staging = Staging { look: Look::suiting(&start.scene), ..start.staging };
        }
        Ok(start)
    }
}
