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

pub struct Key {
    pub name: &'static str,
    form: Form,
}

enum Form {
    Numbers(Vec<Param>),
    Choice(fn(&Scene) -> Option<&'static str>, fn(&mut Scene, &Value) -> Result<(), String>),
    Flag(fn(&mut Scene) -> &mut bool),
    /// The arguments of a second projection call.
    Stacked(Kind),
    ModelFile,
}

/// Every key, in the order in which keys are applied and written. A key comes after those that it
/// depends on: fovy after the kind, the viewport after the window.
pub static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| {
    let numbers = |table: &str| {
        let params: Vec<Param> =
            Param::all().into_iter().filter(|param| param.key().starts_with(table)).collect();
        let key = |group: &[Param]| Key { name: group[0].key(), form: Form::Numbers(group.to_vec()) };
        params.chunk_by(|a, b| a.key() == b.key()).map(key).collect::<Vec<Key>>()
    };
    let key = |name: &'static str, form: Form| vec![Key { name, form }];
    let flag = |name: &'static str, place: fn(&mut Scene) -> &mut bool| key(name, Form::Flag(place));
    macro_rules! choice {
        ($name:literal, $($field:ident).+) => {
            key($name, Form::Choice(
                |scene| Some(scene.$($field).+.name()),
                |scene, value| value.choice().map(|choice| scene.$($field).+ = choice),
            ))
        };
    }
    [
        key("model.shape", Form::Choice(|scene| scene.model.built_in().map(Shape::name), set_shape)),
        key("model.file", Form::ModelFile),
        choice!("model.style", model.style),
        numbers("model."),
        numbers("camera."),
        key("projection.kind", Form::Choice(|scene| Some(scene.projection.kind().name()), set_kind)),
        numbers("projection."),
        key("projection.times_ortho", Form::Stacked(Kind::Ortho)),
        key("projection.times_frustum", Form::Stacked(Kind::Frustum)),
        key("projection.times_perspective", Form::Stacked(Kind::Perspective)),
        numbers("window."),
        numbers("viewport."),
        choice!("window.match_aspect", match_aspect),
        choice!("depth.convention", depth.convention),
        flag("depth.reversed", |scene| &mut scene.depth.reversed),
        flag("depth.infinite_far", |scene| &mut scene.depth.infinite_far),
        choice!("depth.buffer", depth.buffer),
        flag("depth.slices", |scene| &mut scene.experiments.depth_slices),
        flag("depth.show_buffer", |scene| &mut scene.experiments.show_depth_buffer),
        numbers("vertex."),
        flag("vertex.new_vertices", |scene| &mut scene.experiments.new_vertices),
        flag("vertex.divide_first", |scene| &mut scene.experiments.divide_first),
        flag("lines.vanishing_points", |scene| &mut scene.experiments.vanishing_points),
        flag("lines.beads", |scene| &mut scene.experiments.beads),
        flag("lines.similar_triangles", |scene| &mut scene.experiments.similar_triangles),
        numbers("lines."),
    ]
    .into_iter()
    .flatten()
    .collect()
});

fn set_shape(scene: &mut Scene, value: &Value) -> Result<(), String> {
    (scene.model.shape, scene.model.file) = (value.choice()?, None);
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
                [Param::DollyZoom] => None,
                [single] => single.get(scene).map(Value::Number),
                _ => params.iter().map(|param| param.get(scene)).collect::<Option<Vec<f64>>>().map(list),
            },
            Form::Choice(get, _) => get(scene).map(|name| Value::Text(name.to_owned())),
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
            Form::Choice(_, set) => set(scene, value)?,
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
        let (from, to) = (real(&folder.join("."))?, real(file.parent()?)?.join(file.file_name()?));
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
