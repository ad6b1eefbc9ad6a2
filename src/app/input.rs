//! Reads whatever the user hands over: a scene, a lesson, a program or a model.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::code::{self, ReadError, Reading};
use crate::document::keys::{KEYS, LoadModel};
use crate::document::model::ModelFile;
use crate::document::obj::{self, ObjError};
use crate::document::{Scene, file};
use crate::support::names;
use crate::support::progress::Progress;
use crate::support::text::{self, MEGABYTE, SizeLimit, TextError};
use crate::support::toml::{self, TomlError};
use crate::teaching::lessons::file::LessonError;
use crate::teaching::lessons::{self, Lesson};

pub const SOURCE_LIMIT: SizeLimit = SizeLimit { megabytes: code::MAX_MEGABYTES, what: "source code" };

#[derive(Debug, thiserror::Error)]
pub enum InputError {
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Scene(#[from] TomlError),
    #[error(transparent)]
    Lesson(#[from] LessonError),
    #[error(transparent)]
    Program(#[from] ReadError),
    #[error(transparent)]
    Model(#[from] ObjError),
}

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
                && toml::parse(&text[..text.floor_char_boundary(1 << 16)]).is_ok()
        {
            Self::Toml
        } else if lines().take(200).any(is_vertex) {
            Self::Model
        } else {
            Self::Program
        }
    }

    fn limit(self) -> SizeLimit {
        match self {
            Self::Toml => file::SIZE_LIMIT,
            Self::Program => SOURCE_LIMIT,
            Self::Model => obj::SIZE_LIMIT,
        }
    }
}

impl Program {
    /// `camera` chooses among several in the text.
    pub fn read(text: &str, path: Option<&Path>, camera: Option<usize>) -> Result<Arc<Self>, ReadError> {
        let name = path.and_then(Path::file_name).map(|name| name.to_string_lossy());
        let reading = code::read(text, name.as_deref(), camera)?;
        Ok(Arc::new(Self { text: text.to_owned(), path: path.map(Path::to_owned), reading }))
    }

    pub fn with_camera(&self, camera: usize) -> Option<Arc<Self>> {
        Self::read(&self.text, self.path.as_deref(), Some(camera)).ok()
    }

    /// The scene still has the model that was made up for this code.
    pub fn has_stand_in(&self, scene: &Scene) -> bool {
        self.reading.scene.model == scene.model
    }
}

impl Input {
    /// The kind is told by the path's ending, or else by the first megabyte.
    pub fn read(
        mut stream: impl Read,
        path: Option<&Path>,
        load: LoadModel,
        progress: &Progress,
    ) -> Result<Self, InputError> {
        let mut start: Vec<u8> = Vec::new();
        stream.by_ref().take(MEGABYTE).read_to_end(&mut start).map_err(TextError::from)?;
        let kind = match path.and_then(Kind::by_name) {
            Some(kind) => kind,
            None => Kind::by_content(&text::decode(&start)?),
        };
        let text = text::read(start.chain(stream), kind.limit())?;
        Ok(match kind {
            Kind::Program => Self::Program(Program::read(&text, path, None)?),
            Kind::Model => {
                let mesh = Arc::new(obj::parse(&text, progress)?);
                Self::Model(ModelFile { path: path.map(Path::to_owned).unwrap_or_default(), mesh })
            }
            Kind::Toml => match toml::parse(&text).map_err(|error| lessons::file::with_step(error, &text))? {
                entries if lessons::file::is_lesson(&entries) => {
                    Self::Lesson(lessons::file::from_entries(&entries, load)?)
                }
                entries => Self::Scene(Box::new(file::from_entries(entries, load)?)),
            },
        })
    }
}

/// The scene with a model from a file, and the camera fitted to it.
pub fn with_model(scene: &Scene, file: ModelFile) -> Scene {
    let mut scene = Scene { point: None, ..scene.clone() };
    scene.model.file = Some(file);
    scene.model.placement = Default::default();
    scene.fit_camera_to_model();
    scene
}
