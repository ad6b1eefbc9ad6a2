//! The keys of a scene, as files, lessons and `--set` spell them: `table.key`.

use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use super::{MatchAspect, Param, Scene, Shape, Style, obj};
use crate::pipeline::{Convention, DepthBuffer, Kind, Perspective, Projection, Volume};
use crate::support::names::{self, Named};
use crate::support::progress::Progress;
use crate::support::tree::Value;

/// What reading a key may need besides its value.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The folder that `model.file` is relative to.
    pub folder: PathBuf,
    pub progress: Progress,
}

#[derive(Debug)]
pub struct Key {
    pub name: &'static str,
    pub help: &'static str,
    form: Form,
}

#[derive(Debug)]
enum Form {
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
}

type Setter = fn(&mut Scene, &Value) -> Result<(), String>;

/// Every key, in the order in which keys are applied and written. A key comes after those that it
/// depends on: fovy after the kind, the viewport after the window.
pub static KEYS: LazyLock<Vec<Key>> = LazyLock::new(all_keys);

#[rustfmt::skip]
fn all_keys() -> Vec<Key> {
    macro_rules! choice {
        ($kind:ty, $($field:ident).+) => {
            Form::Choice {
                words: <$kind>::words(),
                get: |scene| Some(scene.$($field).+.name()),
                set: |scene, value| value.choice().map(|choice| scene.$($field).+ = choice),
            }
        };
    }
    macro_rules! flag {
        ($($field:ident).+) => { Form::Flag(|scene| &mut scene.$($field).+) };
    }
    let shape = Form::Choice { words: Shape::words(), get: |scene| scene.model.built_in().map(Shape::name), set: set_shape };
    let kind = Form::Choice { words: Kind::words(), get: |scene| Some(scene.projection.kind().name()), set: set_kind };
    let key = |name: &'static str, form: Form, help: &'static str| vec![Key { name, help, form }];
    [
        key("model.shape", shape, "What is drawn"),
        key("model.file", Form::ModelFile, "An OBJ file"),
        key("model.style", choice!(Style, model.style), "Lit surfaces, smooth edges, or exactly the lab's picture"),
        number_keys("model."),
        number_keys("camera."),
        key("projection.kind", kind, "Switching keeps the picture as close as it can (V)"),
        number_keys("projection."),
        key("projection.times_ortho", Form::Stacked(Kind::Ortho), "A second call"),
        key("projection.times_frustum", Form::Stacked(Kind::Frustum), "A second call"),
        key("projection.times_perspective", Form::Stacked(Kind::Perspective), "A second call"),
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
    ].into_iter().flatten().collect()
}

/// A key for each number or vector of a table.
fn number_keys(table: &str) -> Vec<Key> {
    let params: Vec<Param> =
        Param::all().into_iter().filter(|param| param.key().starts_with(table)).collect();
    let key = |group: &[Param]| Key {
        name: group[0].key(),
        help: group[0].describe().help,
        form: Form::Numbers(group.to_vec()),
    };
    params.chunk_by(|a, b| a.key() == b.key()).map(key).collect()
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn set_shape(scene: &mut Scene, value: &Value) -> Result<(), String> {
    scene.model.shape = value.choice()?;
    scene.model.file = None;
    Ok(())
}

fn set_kind(scene: &mut Scene, value: &Value) -> Result<(), String> {
    value.choice().map(|kind| scene.switch_kind(kind))
}

impl Key {
    /// The key's place in [`KEYS`]. An unknown key is answered with the nearest right one.
    pub fn position(name: &str) -> Result<usize, String> {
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

    pub fn named(name: &str) -> Result<&'static Self, String> {
        Self::position(name).map(|position| &KEYS[position])
    }

    /// The window has a control for it.
    pub fn has_control(&self) -> bool {
        !matches!(self.form, Form::Stacked(_) | Form::ModelFile)
    }

    /// The words that it can be, if it is a choice.
    pub fn words(&self) -> &[&'static str] {
        match &self.form {
            Form::Choice { words, .. } => words,
            _ => &[],
        }
    }

    /// The table, and the key within it.
    pub fn split(&self) -> (&'static str, &'static str) {
        self.name.split_once('.').unwrap_or_default()
    }

    /// The parameters that it holds, if it holds numbers.
    pub fn params(&self) -> &[Param] {
        match &self.form {
            Form::Numbers(params) => params,
            _ => &[],
        }
    }

    /// `None` where the scene has no such key. A model's path is given relative to `folder`, if there is one.
    pub fn get(&self, scene: &Scene, folder: Option<&Path>) -> Option<Value> {
        let list = |numbers: Vec<f64>| Value::List(numbers.into_iter().map(Value::Number).collect());
        match &self.form {
            Form::Numbers(params) => match params[..] {
                [single] if !single.is_argument() => None,
                [single] => single.get(scene).map(Value::Number),
                _ => params.iter().map(|param| param.get(scene)).collect::<Option<Vec<f64>>>().map(list),
            },
            Form::Choice { get, .. } => get(scene).map(|name| Value::Text(name.to_owned())),
            Form::Flag(place) => Some(Value::Flag(*place(&mut scene.clone()))),
            Form::Stacked(kind) => {
                scene.stacked.filter(|call| call.kind() == *kind).map(|c| list(c.arguments()))
            }
            Form::ModelFile => {
                scene.model.file.as_ref().map(|file| Value::Text(path_text(&file.path, folder)))
            }
        }
    }

    /// A fault begins with the key's name. It may leave the scene half changed.
    pub fn set(&self, scene: &mut Scene, value: &Value, context: &Context) -> Result<(), String> {
        self.change(scene, value, context).map_err(|fault| format!("`{}` {fault}", self.name))?;
        scene.keep_aspects_matched();
        Ok(())
    }

    fn change(&self, scene: &mut Scene, value: &Value, context: &Context) -> Result<(), String> {
        match &self.form {
            Form::Numbers(params) => {
                let numbers = value.numbers(params.len())?;
                if params[0] == Param::Count(0) {
                    // The limit is on the product, in which the old counts have no say.
                    scene.model.count = [1; 3];
                }
                params.iter().zip(numbers).try_for_each(|(param, number)| param.set(scene, number))?;
            }
            Form::Choice { set, .. } => set(scene, value)?,
            Form::Flag(place) => *place(scene) = value.flag()?,
            Form::Stacked(kind) => {
                let n = value.numbers(Param::of_projection(*kind).len())?;
                let volume = || Volume::new(std::array::from_fn(|index| n[index]));
                scene.stacked = Some(match kind {
                    Kind::Ortho => Projection::Ortho(volume()),
                    Kind::Frustum => Projection::Frustum(volume()),
                    Kind::Perspective => Projection::Perspective(Perspective {
                        fovy_degrees: n[0],
                        aspect: n[1],
                        near: n[2],
                        far: n[3],
                    }),
                });
            }
            Form::ModelFile => {
                // A path typed on Windows opens everywhere.
                let path = context.folder.join(value.text()?.replace('\\', "/"));
                let loaded = obj::load(&path, &context.progress);
                scene.model.file =
                    Some(loaded.map_err(|fault| format!("names {}: {fault}", path.display()))?);
            }
        }
        Ok(())
    }
}

/// Applies `--set table.key=value` arguments. A bad one leaves the scene alone.
pub fn apply_settings(scene: &mut Scene, settings: &[impl AsRef<str>]) -> Result<(), String> {
    let mut found: Vec<(usize, Value)> = Vec::new();
    for setting in settings.iter().map(AsRef::as_ref) {
        let (name, value) = setting
            .split_once('=')
            .ok_or_else(|| format!("`{}` needs the form table.key=value", names::excerpt(setting)))?;
        found.push((Key::position(name)?, Value::Text(value.trim().trim_matches('"').to_owned())));
    }
    found.sort_by_key(|(position, _)| *position);
    let mut changed = scene.clone();
    for (position, value) in found {
        KEYS[position].set(&mut changed, &value, &Context::default())?;
    }
    *scene = changed;
    Ok(())
}

/// The way from a folder to a file, with `/` on every system. It is absolute where they share no root.
fn path_text(file: &Path, folder: Option<&Path>) -> String {
    let real = |path: &Path| path.canonicalize().ok();
    let relative = folder.and_then(|folder| {
        let from = real(&folder.join("."))?;
        let to = real(file.parent()?)?.join(file.file_name()?);
        let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
        let ups = from.components().skip(shared).map(|_| Component::ParentDir);
        (shared > 0).then(|| ups.chain(to.components().skip(shared)).collect::<PathBuf>())
    });
    relative.as_deref().unwrap_or(file).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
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
