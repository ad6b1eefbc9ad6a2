//! Reads whatever the user hands over: a scene, a lesson, a program or a model.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::code::{self, Reading};
use crate::document::keys::{Context, KEYS};
use crate::document::model::ModelFile;
use crate::document::{Scene, file, obj};
use crate::findings::{self, ClipCounts, Finding};
use crate::support::progress::Progress;
use crate::support::{files, names, tree};
use crate::teaching::lessons::{self, Lesson};

#[derive(Clone, Debug)]
pub enum Input {
    Scene(Box<Scene>),
    Lesson(Lesson),
    Program(Arc<Program>),
    Model(ModelFile),
}

/// A student's source text, and what it was read to do.
#[derive(Debug)]
pub struct Program {
    pub text: String,
    pub path: Option<PathBuf>,
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Toml,
    Program,
    Model,
}

impl Kind {
    fn by_name(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "toml" => Some(Self::Toml),
            "obj" => Some(Self::Model),
            "py" | "c" | "cc" | "cpp" | "cxx" | "h" | "hpp" | "js" | "mjs" | "ts" | "html" | "rs" => {
                Some(Self::Program)
            }
            _ => None,
        }
    }

    fn by_content(text: &str) -> Self {
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let is_vertex = |line: &str| line.strip_prefix("v ").is_some_and(|rest| !rest.contains('='));
        let is_table = |word: &str| {
            ["step", "format"]
                .into_iter()
                .chain(KEYS.iter().map(|key| key.split().0))
                .any(|name| names::same_name(name, word))
        };
        // A program may well say `camera.eye = f(x)`, but it has no such heading and makes calls.
        let is_heading = |line: &str| {
            line.starts_with('[') && line.split(['[', ']', '.']).find(|w| !w.is_empty()).is_some_and(is_table)
        };
        if lines().any(is_heading)
            || !lines().any(|line| line.contains('('))
                && tree::parse(&text[..text.floor_char_boundary(1 << 16)]).is_ok()
        {
            Self::Toml
        } else if lines().take(200).any(is_vertex) {
            Self::Model
        } else {
            Self::Program
        }
    }

    /// The most megabytes, and what to call it in a refusal.
    fn limit(self) -> (u64, &'static str) {
        match self {
            Self::Toml => (file::MOST_MEGABYTES, "a scene or lesson file"),
            Self::Program => (code::MOST_MEGABYTES, "source code"),
            Self::Model => (obj::MOST_MEGABYTES, "a model"),
        }
    }
}

impl Program {
    /// `camera` chooses among several in the text.
    pub fn read(text: &str, path: Option<&Path>, camera: Option<usize>) -> Result<Arc<Self>, String> {
        let name = path.and_then(Path::file_name).map(|name| name.to_string_lossy());
        let reading = code::read(text, name.as_deref(), camera).map_err(|e| e.to_string())?;
        Ok(Arc::new(Self { text: text.to_owned(), path: path.map(Path::to_owned), reading }))
    }
}

impl Input {
    /// A fault begins with the file's path.
    pub fn open(path: &Path, progress: &Progress) -> Result<Self, String> {
        let stream =
            std::fs::File::open(path).map_err(|error| format!("cannot be read: {}", files::cause(&error)));
        let read = stream.and_then(|stream| Self::read(stream, Some(path), progress));
        read.map_err(|fault| format!("{}: {fault}", path.display()))
    }

    /// Reads no more than the kind of content allows, so an endless stream is refused too.
    pub fn read(
        mut stream: impl std::io::Read,
        path: Option<&Path>,
        progress: &Progress,
    ) -> Result<Self, String> {
        let failure = |error: std::io::Error| format!("cannot be read: {}", files::cause(&error));
        let mut bytes = files::read_up_to(&mut stream, files::MEGABYTE - 1).map_err(failure)?;
        let kind = path
            .and_then(Kind::by_name)
            .map_or_else(|| files::decode(&bytes).map(|t| Kind::by_content(&t)), Ok)?;
        let (megabytes, what) = kind.limit();
        bytes.extend(
            files::read_up_to(stream, megabytes * files::MEGABYTE - bytes.len() as u64).map_err(failure)?,
        );
        files::check_size(bytes.len(), megabytes, what)?;
        let text = files::decode(&bytes)?;
        drop(bytes);

        let path = path.map(|path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        let folder = path.as_deref().and_then(Path::parent).map(Path::to_owned).unwrap_or_default();
        match kind {
            Kind::Program => Program::read(&text, path.as_deref(), None).map(Self::Program),
            Kind::Model => {
                let mesh = Arc::new(obj::parse(&text, progress)?);
                Ok(Self::Model(ModelFile { path: path.unwrap_or_default(), mesh }))
            }
            Kind::Toml => {
                let entries = tree::parse(&text).map_err(|fault| lessons::file::with_step(fault, &text))?;
                let context = Context { folder, progress: progress.clone() };
                if lessons::file::is_lesson(&entries) {
                    lessons::file::from_entries(&entries, &context).map(Self::Lesson)
                } else {
                    file::from_entries(entries, &context).map(|scene| Self::Scene(Box::new(scene)))
                }
            }
        }
    }
}

/// The scene with a model from a file, and the camera framed to it.
pub fn with_model(scene: &Scene, file: ModelFile) -> Scene {
    let mut scene = Scene { point: None, ..scene.clone() };
    scene.model.file = Some(file);
    scene.model.placement = Default::default();
    scene.frame_model();
    scene
}

/// What is wrong with a scene and with the program that it came from. The root cause is first.
pub fn all_findings(scene: &Scene, census: &ClipCounts, program: Option<&Program>) -> Vec<Finding> {
    let mut found = program.map(|program| program.reading.findings(scene)).unwrap_or_default();
    let of_scene = findings::diagnose(scene, census);
    let fresh: Vec<Finding> =
        of_scene.into_iter().filter(|new| found.iter().all(|old| old.code != new.code)).collect();
    let has_stand_in = program.is_some_and(|program| program.reading.scene.model == scene.model);
    found.extend(fresh.into_iter().map(|mut finding| {
        if has_stand_in && finding.code.is_about_where_the_model_is() {
            finding.message += " This holds if your model is where the stand-in is.";
        }
        finding
    }));
    found
}
