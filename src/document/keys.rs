//! The keys of a scene, as files, lessons and `--set` spell them: `table.key`.

use std::sync::LazyLock;

use super::model::ModelFile;
use super::order::{Order, Reading};
use super::{Param, Scene, Shape};
use crate::frame::Style;
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::{Convention, DepthBuffer, Kind, MatchAspect, Projection};
use crate::support::names::{self, NameError, Named};
use crate::support::toml::{Value, ValueError};

#[derive(Debug, thiserror::Error)]
pub enum KeyError {
    #[error(transparent)]
    Unknown(#[from] NameError),
    #[error("`{0}` {1}")]
    Value(&'static str, ValueError),
    #[error("`{0}` is given twice")]
    Twice(&'static str),
    #[error("`{key}` belongs under [{table}]")]
    OutsideTable { key: String, table: &'static str },
    #[error("`{0}` needs the form table.key=value")]
    NotASetting(String),
}

/// Fetches the OBJ file that `model.file` names. Only the host knows where files are.
pub type LoadModel<'a> = &'a dyn Fn(&str) -> Result<ModelFile, ValueError>;

/// For text that comes with the app, which names no files.
pub const NO_MODELS: LoadModel = &|name| Err(names::unknown("model", name, Shape::words()).into());

#[derive(Debug)]
pub struct Key {
    pub name: &'static str,
    pub help: &'static str,
    kind: ValueKind,
}

#[derive(Debug)]
enum ValueKind {
    Numbers(Vec<Param>),
    Choice {
        words: Vec<&'static str>,
        get: fn(&Scene) -> Option<&'static str>,
        set: Setter,
    },
    Flag(fn(&mut Scene) -> &mut bool),
    /// The arguments of a second projection call.
    Stacked(Kind),
    ModelFile,
    /// The list of `order.calls`.
    Calls,
}

type Setter = fn(&mut Scene, &Value) -> Result<(), ValueError>;

/// Every key, in the order in which keys are applied and written. A key comes after those that it
/// depends on: fovy after the kind, the viewport after the window.
pub static KEYS: LazyLock<Vec<Key>> = LazyLock::new(all_keys);

#[rustfmt::skip]
fn all_keys() -> Vec<Key> {
    macro_rules! choice {
        ($kind:ty, $($field:ident).+) => {
            ValueKind::Choice {
                words: <$kind>::words(),
                get: |scene| Some(scene.$($field).+.name()),
                set: |scene, value| value.choice().map(|choice| scene.$($field).+ = choice),
            }
        };
    }
    macro_rules! flag {
        ($($field:ident).+) => { ValueKind::Flag(|scene| &mut scene.$($field).+) };
    }
    let shape = ValueKind::Choice { words: Shape::words(), get: |scene| scene.model.built_in().map(Shape::name), set: set_shape };
    let projection_kind = ValueKind::Choice { words: Kind::words(), get: |scene| Some(scene.projection.kind().name()), set: set_kind };
    let key = |name: &'static str, kind: ValueKind, help: &'static str| vec![Key { name, help, kind }];
    [
        key("model.shape", shape, "What is drawn"),
        key("model.file", ValueKind::ModelFile, "An OBJ file"),
        key("model.style", choice!(Style, model.style), "Lit surfaces, smooth edges, or exactly what the course's lab programs draw: white one-pixel edges and the three axes"),
        number_keys("model."),
        number_keys("camera."),
        key("projection.kind", projection_kind, "Switching keeps the picture as close as it can (V)"),
        number_keys("projection."),
        key("projection.times_ortho", ValueKind::Stacked(Kind::Ortho), "A second call"),
        key("projection.times_frustum", ValueKind::Stacked(Kind::Frustum), "A second call"),
        key("projection.times_perspective", ValueKind::Stacked(Kind::Perspective), "A second call"),
        number_keys("window."),
        number_keys("viewport."),
        key("window.match_aspect", choice!(MatchAspect, match_aspect), "The chosen one is kept at the other's aspect, so that nothing is stretched"),
        key("depth.convention", choice!(Convention, depth.convention), "Whose clip space P leads to. Metal and WebGPU are as Direct3D"),
        key("depth.reversed", flag!(depth.reversed), "Store 1 at near and 0 at far, where a float is most precise"),
        key("depth.infinite_far", flag!(depth.infinite_far), "The limit of a perspective P as far grows without end"),
        key("depth.buffer", choice!(DepthBuffer, depth.buffer), "The format of the depth buffer that the camera view is drawn into"),
        key("depth.slices", flag!(experiments.depth_slices), "Draw the planes where the stored depth is 0.1, 0.2 and so on"),
        key("depth.show_buffer", flag!(experiments.show_depth_buffer), "The camera view shows stored depth: black is 0 and white is 1"),
        number_keys("vertex."),
        key("vertex.new_vertices", flag!(experiments.new_vertices), "Mark the vertices that clipping gives a triangle or a cube"),
        key("vertex.divide_first", flag!(experiments.divide_first), "Outline what would be drawn if the division by w came before clipping"),
        key("lines.vanishing_points", flag!(experiments.vanishing_points), "Extend the model's edges until they meet, and draw the horizon"),
        key("lines.beads", flag!(experiments.beads), "Draw evenly spaced beads on a line in space"),
        key("lines.similar_triangles", flag!(experiments.similar_triangles), "Draw how the followed point lands on a plane"),
        number_keys("lines."),
        key("outside.picture", flag!(experiments.near_picture), "Show the camera's picture on the near plane"),
        key("outside.sides", flag!(experiments.marks_sides), "Measure left, right, bottom and top on the near plane, and the angle from bottom to top"),
        key("outside.orbit", flag!(experiments.marks_orbit), "Measure the angle a, the radius R and the height h by which the labs place the eye"),
        key("order.calls", ValueKind::Calls, "The calls that make the modelview matrix"),
        key("order.reading", choice!(Reading, experiments.order.reading), "Downwards the calls move a frame. Upwards they move the object"),
        key("order.load_identity", flag!(experiments.order.load_identity), "Without it, each frame goes on from the last one's matrix"),
        number_keys("order."),
        key("windowing.diagram", flag!(experiments.windowing), "The outside view shows the near face on its way onto the viewport"),
        number_keys("windowing."),
        key("flat.matrix", choice!(Flattening, experiments.flattening), "A matrix that puts every point on the plane z = −d, before P"),
        number_keys("flat."),
        key("culling.spheres", flag!(experiments.culling), "Test each cube's bounding sphere against the six planes"),
        key("pixels.grid", flag!(experiments.pixel_grid), "Draw the grid, the centres and the true edges over a window of up to 64 pixels a side"),
        key("lens.effect", choice!(Effect, experiments.optics.effect), "What a real camera does, and OpenGL's ideal one does not"),
        number_keys("lens."),
    ].into_iter().flatten().collect()
}

/// A key for each number or vector of a table.
fn number_keys(table: &str) -> Vec<Key> {
    let params: Vec<Param> =
        Param::all().into_iter().filter(|param| param.key().starts_with(table)).collect();
    let key = |group: &[Param]| Key {
        name: group[0].key(),
        help: group[0].describe().help,
        kind: ValueKind::Numbers(group.to_vec()),
    };
    params.chunk_by(|a, b| a.key() == b.key()).map(key).collect()
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A matrix may be written as a list of rows.
fn flattened(value: &Value) -> Value {
    let entries =
        |row: &Value| if let Value::List(entries) = row { entries.clone() } else { vec![row.clone()] };
    if let Value::List(rows) = value {
        Value::List(rows.iter().flat_map(entries).collect())
    } else {
        value.clone()
    }
}

fn set_shape(scene: &mut Scene, value: &Value) -> Result<(), ValueError> {
    scene.model.shape = value.choice()?;
    scene.model.file = None;
    Ok(())
}

/// It also ends a typed matrix.
fn set_kind(scene: &mut Scene, value: &Value) -> Result<(), ValueError> {
    scene.matrix = None;
    value.choice().map(|kind| scene.switch_kind(kind))
}

impl Key {
    /// The key's place in [`KEYS`]. An unknown key is answered with the nearest right one.
    pub fn position(name: &str) -> Result<usize, NameError> {
        KEYS.iter().position(|key| names::same_name(key.name, name)).ok_or_else(|| {
            // A key in the wrong table is nearest to itself. Otherwise stay in the table, if it exists.
            let (table, short) = name.rsplit_once('.').unwrap_or(("", name));
            let moved = KEYS.iter().find(|key| names::same_name(key.split().1, short));
            let siblings = KEYS.iter().filter(|key| names::same_name(key.split().0, table));
            let nearest = names::nearest(short, siblings.clone().map(|key| key.split().1));
            match siblings.clone().find(|key| Some(key.split().1) == nearest && moved.is_none()).or(moved) {
                Some(meant) => names::unknown("key", name, [meant.name]),
                None => names::unknown("key", name, KEYS.iter().map(|key| key.name)),
            }
        })
    }

    pub fn named(name: &str) -> Result<&'static Self, NameError> {
        Self::position(name).map(|position| &KEYS[position])
    }

    /// The window has a control for it.
    pub fn has_control(&self) -> bool {
        !matches!(self.kind, ValueKind::Stacked(_) | ValueKind::ModelFile | ValueKind::Calls)
    }

    /// The window can change it, with a control or in a tab.
    pub fn is_editable(&self) -> bool {
        self.has_control() || matches!(self.kind, ValueKind::Calls)
    }

    /// The words that it can be, if it is a choice.
    pub fn words(&self) -> &[&'static str] {
        match &self.kind {
            ValueKind::Choice { words, .. } => words,
            _ => &[],
        }
    }

    /// The table, and the key within it.
    pub fn split(&self) -> (&'static str, &'static str) {
        self.name.split_once('.').unwrap_or_default()
    }

    /// The parameters that it holds, if it holds numbers.
    pub fn params(&self) -> &[Param] {
        match &self.kind {
            ValueKind::Numbers(params) => params,
            _ => &[],
        }
    }

    /// `None` where the scene has no such key.
    pub fn get(&self, scene: &Scene) -> Option<Value> {
        let list = |numbers: Vec<f64>| Value::List(numbers.into_iter().map(Value::Number).collect());
        match &self.kind {
            ValueKind::Numbers(params) => match params[..] {
                [single] if !single.is_argument() => None,
                [single] => single.get(scene).map(Value::Number),
                _ => params.iter().map(|param| param.get(scene)).collect::<Option<Vec<f64>>>().map(list),
            },
            ValueKind::Choice { get, .. } => get(scene).map(|name| Value::Text(name.to_owned())),
            ValueKind::Flag(place) => Some(Value::Flag(*place(&mut scene.clone()))),
            ValueKind::Stacked(kind) => {
                scene.stacked.filter(|call| call.kind() == *kind).map(|c| list(c.arguments()))
            }
            ValueKind::Calls => Some(scene.experiments.order.write_calls()),
            ValueKind::ModelFile => {
                let path = scene.model.file.as_ref()?.path.to_string_lossy();
                Some(Value::Text(path.replace(std::path::MAIN_SEPARATOR, "/")))
            }
        }
    }

    /// An error may leave the scene half changed.
    pub fn set(&self, scene: &mut Scene, value: &Value, load: LoadModel) -> Result<(), KeyError> {
        self.change(scene, value, load).map_err(|error| KeyError::Value(self.name, error))?;
        scene.keep_aspects_matched();
        Ok(())
    }

    fn change(&self, scene: &mut Scene, value: &Value, load: LoadModel) -> Result<(), ValueError> {
        match &self.kind {
            ValueKind::Numbers(params) => {
                let numbers = flattened(value).numbers(params.len())?;
                if params[0] == Param::Count(0) {
                    // The limit is on the product, in which the old counts have no say.
                    scene.model.count = [1; 3];
                }
                params
                    .iter()
                    .zip(numbers)
                    .try_for_each(|(param, number)| param.set(scene, number))
                    .map_err(ValueError::other)?;
            }
            ValueKind::Choice { set, .. } => set(scene, value)?,
            ValueKind::Flag(place) => *place(scene) = value.flag()?,
            ValueKind::Stacked(kind) => {
                let arguments = value.numbers(Param::of_projection(*kind).len())?;
                scene.stacked = Some(Projection::from_arguments(*kind, &arguments));
            }
            ValueKind::Calls => {
                scene.experiments.order = scene.experiments.order.with_calls(&Order::read_calls(value)?);
            }
            // A path typed on Windows opens everywhere.
            ValueKind::ModelFile => scene.model.file = Some(load(&value.text()?.replace('\\', "/"))?),
        }
        Ok(())
    }
}

/// Applies `--set table.key=value` arguments. A bad one leaves the scene alone.
pub fn apply_settings(
    scene: &mut Scene,
    settings: &[impl AsRef<str>],
    load: LoadModel,
) -> Result<(), KeyError> {
    let mut found: Vec<(usize, Value)> = Vec::new();
    for setting in settings.iter().map(AsRef::as_ref) {
        let (name, value) =
            setting.split_once('=').ok_or_else(|| KeyError::NotASetting(names::excerpt(setting)))?;
        found.push((Key::position(name)?, Value::Text(value.trim().trim_matches('"').to_owned())));
    }
    found.sort_by_key(|(position, _)| *position);
    let mut changed = scene.clone();
    for (position, value) in found {
        KEYS[position].set(&mut changed, &value, load)?;
    }
    *scene = changed;
    Ok(())
}

impl Named for Shape {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::CubeArray, "cube-array"),
        (Self::Cube, "cube"),
        (Self::Triangle, "triangle"),
        (Self::House, "house"),
        (Self::Railway, "railway"),
        (Self::Floors, "floors"),
        (Self::Sheets, "sheets"),
    ];
}

impl Named for Style {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Solid, "solid"), (Self::Wire, "wire"), (Self::Lab, "lab")];
}

impl Named for Kind {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Ortho, "ortho"), (Self::Frustum, "frustum"), (Self::Perspective, "perspective")];
}

impl Named for MatchAspect {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Off, "off"), (Self::Viewport, "viewport"), (Self::Projection, "projection")];
}

impl Named for Convention {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::OpenGl, "opengl"), (Self::Direct3d, "direct3d"), (Self::Vulkan, "vulkan")];
}

impl Named for DepthBuffer {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Fixed16, "16"), (Self::Fixed24, "24"), (Self::Float32, "32f")];
}

impl Named for Flattening {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Parallel, "flattening"), (Self::Pinhole, "pinhole"), (Self::Off, "off")];
}

impl Named for Effect {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Off, "off"),
        (Self::Pinhole, "pinhole"),
        (Self::DepthOfField, "depth-of-field"),
        (Self::MotionBlur, "motion-blur"),
        (Self::FishEye, "fish-eye"),
        (Self::Chromatic, "chromatic"),
    ];
}
