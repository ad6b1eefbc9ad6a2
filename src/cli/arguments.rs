//! The commands' arguments.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::quiz::Quiz;
use super::run::{Python, Running};
use crate::code::Target;
use crate::document::Param;
use crate::document::param::MAX_WINDOW;
use crate::document::view_settings::{Tab, ViewDirection};
use crate::pipeline::{Space, Vec3};
use crate::support::names::{NameError, Named, same_name};
use crate::support::toml::{Value, ValueError};

/// See how a 3D point becomes a pixel in OpenGL. With no command, it opens the window.
#[derive(Parser)]
#[command(name = "frustum-lab", version, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub source: Source,
    /// The lessons of today's class in their order, by name, number or file, as in ortho,9,mine.toml
    #[arg(long, value_name = "LIST", value_delimiter = ',', conflicts_with = "Source")]
    pub class: Vec<String>,
    /// Start in full screen, as after F5
    #[arg(long)]
    pub present: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw a picture or an animation, without a window or a display
    Render(Box<Render>),
    /// Print the matrices, a point's way through them, and what is wrong
    Explain {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        running: Running,
        /// Write to this file instead
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// A point of the object to follow
        #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = point)]
        point: Option<Vec3>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the scene as a scene file or as source code
    Export {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        running: Running,
        /// Write to this file instead
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// scene, pyopengl, pyglm, glu, glm, webgl or rust
        #[arg(long, value_name = "FORMAT", value_parser = format)]
        to: Format,
    },
    /// Print a worksheet and its answer key, or write them as pages to print
    Quiz(Quiz),
    /// Run a Python program, and show its objects and its camera as it draws
    Watch {
        /// The program's file
        program: PathBuf,
        #[command(flatten)]
        python: Python,
    },
    /// Write a lesson as a page to print, with its pictures
    Notes(super::handouts::Notes),
    /// Print the names of the presets and the lessons
    List {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args, Clone)]
pub struct Source {
    /// A scene file, a lesson file, source code or an OBJ model; - reads standard input
    #[arg(conflicts_with_all = ["preset", "lesson"])]
    pub input: Option<PathBuf>,
    /// Start from a preset; `list` names them
    #[arg(long, value_name = "NAME", conflicts_with = "lesson")]
    pub preset: Option<String>,
    /// Start from a lesson; `list` names them
    #[arg(long, value_name = "NAME")]
    pub lesson: Option<String>,
    /// The lesson's step, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub step: Option<u32>,
    /// Which of a source file's cameras to take, from 1; `explain` lists them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub camera: Option<u32>,
    /// Change a key of the scene, as in projection.fovy=60 or camera.eye=0,1,5
    #[arg(long, value_name = "TABLE.KEY=VALUE")]
    pub set: Vec<String>,
}

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub running: Running,
    /// A .png file, or a .gif file with --morph or --sweep
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// What to draw [default: camera; outside with --morph]
    #[arg(long, value_enum, ignore_case = true)]
    pub pane: Option<Pane>,
    /// In pixels, up to 8192 a side [default: the scene's window for camera, 1600x640 for both, 1280x800 otherwise]
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<[u32; 2]>,
    /// The outside view's space: object, world, view, clip, cuboid, ndc or window
    #[arg(long, value_name = "NAME", value_parser = Space::from_name)]
    pub space: Option<Space>,
    /// The outside view's direction: angled, side or top
    #[arg(long, value_name = "NAME", value_parser = ViewDirection::from_name)]
    pub look: Option<ViewDirection>,
    /// The open tab, with --pane app: vertex, matrices, depth, lines, code, order, windowing, flat, culling, pixels or lenses
    #[arg(long, value_name = "NAME", value_parser = Tab::from_name)]
    pub tab: Option<Tab>,
    /// The colours of the outside view and of the interface
    #[arg(long, value_enum, ignore_case = true, default_value = "dark")]
    pub theme: Theme,
    /// Give the camera view its labels, the viewport's outline and the followed point
    #[arg(long)]
    pub labels: bool,
    /// With --pane app, draw it as it is presented
    #[arg(long)]
    pub present: bool,
    /// Animate the way between two spaces, as in world..ndc
    #[arg(long, value_name = "FROM..TO", value_parser = morph, conflicts_with_all = ["sweep", "space"])]
    pub morph: Option<[Space; 2]>,
    /// Animate one number there and back, as in projection.fovy=20..90 or camera.eye.x=-3..3
    #[arg(long, value_name = "KEY=FROM..TO", value_parser = sweep, conflicts_with = "run")]
    pub sweep: Option<(Param, [f64; 2])>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Pane {
    Camera,
    Outside,
    Both,
    App,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Theme {
    Dark,
    Light,
}

#[derive(Clone, Copy)]
pub enum Format {
    Scene,
    Code(Target),
}

/// clap puts each message after the option and its value.
#[derive(Debug, thiserror::Error)]
enum ArgumentError {
    #[error("the choices are scene, {}", Target::words().join(", "))]
    Format,
    #[error("it must be like 1280x720, with sides from 1 to {MAX_WINDOW}")]
    Size,
    #[error("it needs the form {0}")]
    Form(&'static str),
    #[error("{0} {1}")]
    Value(&'static str, ValueError),
    #[error("a space {0}")]
    Space(NameError),
    #[error(transparent)]
    Param(NameError),
    #[error("name one entry of the vector, as in {0}.x")]
    WholeVector(String),
}

fn format(name: &str) -> Result<Format, ArgumentError> {
    if same_name(name, "scene") {
        return Ok(Format::Scene);
    }
    Target::from_name(name).map(Format::Code).map_err(|_| ArgumentError::Format)
}

fn point(text: &str) -> Result<Vec3, ArgumentError> {
    Value::Text(text.to_owned())
        .numbers(3)
        .map(Vec3::from_vec)
        .map_err(|error| ArgumentError::Value("it", error))
}

fn size(text: &str) -> Result<[u32; 2], ArgumentError> {
    let side =
        |digits: &str| digits.trim().parse().ok().filter(|side| (1..=MAX_WINDOW as u32).contains(side));
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or(ArgumentError::Size)
}

fn ends(text: &str) -> Result<[&str; 2], ArgumentError> {
    text.split_once("..").map(<[&str; 2]>::from).ok_or(ArgumentError::Form("FROM..TO"))
}

fn morph(text: &str) -> Result<[Space; 2], ArgumentError> {
    let [from, to] = ends(text)?.map(|name| Space::from_name(name).map_err(ArgumentError::Space));
    Ok([from?, to?])
}

fn sweep(text: &str) -> Result<(Param, [f64; 2]), ArgumentError> {
    let (name, range) = text.split_once('=').ok_or(ArgumentError::Form("KEY=FROM..TO"))?;
    let [from, to] = ends(range)?.map(|end| {
        Value::Text(end.to_owned()).number().map_err(|error| ArgumentError::Value("each end", error))
    });
    match Param::named(name).map_err(ArgumentError::Param)?[..] {
        [param] => Ok((param, [from?, to?])),
        _ => Err(ArgumentError::WholeVector(name.to_owned())),
    }
}
