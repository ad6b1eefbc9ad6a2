//! The scene file. `docs/scene-file.md` describes it.

use serde_json::{Map, Value as Json, json};

use super::keys::{KEYS, Key, KeyError, LoadModel};
use super::param::Unit;
use super::{Param, Scene};
use crate::pipeline::Projection;
use crate::support::names;
use crate::support::text::SizeLimit;
use crate::support::toml::{self, Entry, TomlError, Value};

pub const FORMAT: u32 = 1;
pub const SIZE_LIMIT: SizeLimit = SizeLimit { megabytes: 1, what: "a scene or lesson file" };

#[derive(Debug, thiserror::Error)]
#[error(
    "the model came from standard input or from a watched program, so a scene file has no path to name it by"
)]
pub struct UnnamedModel;

/// The tables that a file always has. The keys of the others are written when they are in use.
const MAIN_TABLES: [&str; 4] = ["model", "camera", "projection", "window"];

pub fn parse(text: &str, load: LoadModel) -> Result<Scene, TomlError> {
    from_entries(toml::parse(text)?, load)
}

/// A scene from the top-level entries of its file.
pub fn from_entries(mut entries: Vec<Entry>, load: LoadModel) -> Result<Scene, TomlError> {
    toml::check_format(&entries, FORMAT)?;
    entries.retain(|entry| !names::same_name(&entry.key, "format"));
    let mut scene = Scene::default();
    apply(&mut scene, &entries, load)?;
    Ok(scene)
}

/// Lays tables of keys over a scene. A change of kind starts from that kind's defaults, so that a
/// file means the same whatever its camera is.
pub fn apply(scene: &mut Scene, tables: &[Entry], load: LoadModel) -> Result<(), TomlError> {
    let mut found: Vec<(usize, &Entry)> = Vec::new();
    for table in tables {
        for entry in entries_of(table)? {
            let position =
                Key::position(&format!("{}.{}", table.key, entry.key)).map_err(|error| entry.error(error))?;
            if found.iter().any(|(earlier, _)| *earlier == position) {
                return Err(entry.error(KeyError::Twice(KEYS[position].name)));
            }
            found.push((position, entry));
        }
    }
    found.sort_by_key(|(position, _)| *position);
    for (position, entry) in found {
        let kind = scene.projection.kind();
        KEYS[position].set(scene, &entry.value, load).map_err(|error| entry.error(error))?;
        if scene.projection.kind() != kind {
            scene.projection = Projection::default_of(scene.projection.kind());
        }
    }
    Ok(())
}

fn entries_of(table: &Entry) -> Result<&[Entry], TomlError> {
    let tables = KEYS.iter().map(|key| key.split().0);
    if tables.clone().any(|name| names::same_name(name, &table.key)) {
        return table.read(Value::entries);
    }
    Err(match (&table.value, KEYS.iter().find(|key| names::same_name(key.split().1, &table.key))) {
        (Value::Table(_), _) => table.error(names::unknown("table", &table.key, tables)),
        (_, Some(key)) => {
            table.error(KeyError::OutsideTable { key: table.key.clone(), table: key.split().0 })
        }
        (_, None) => table.error(names::unknown("key", &table.key, tables.chain(["format"]))),
    })
}

pub fn to_text(scene: &Scene) -> String {
    format!("format = {FORMAT}\n{}", tables_text(scene, ""))
}

/// The scene's tables, with `prefix` before each one's name.
pub fn tables_text(scene: &Scene, prefix: &str) -> String {
    let default = Scene::default();
    let is_written = |key: &Key, value: &Value| match key.split() {
        ("viewport", _) => scene.viewport.is_some(),
        ("projection", "shear") => scene.shear != default.shear,
        (table, name) if MAIN_TABLES.contains(&table) && name != "match_aspect" => true,
        _ => key.get(&default).as_ref() != Some(value),
    };
    let mut text = String::new();
    for (table, keys) in by_table(scene) {
        let written = keys.iter().filter(|(key, value)| is_written(key, value));
        let lines: String = written.map(|(key, value)| format!("{} = {value}\n", key.split().1)).collect();
        if !lines.is_empty() {
            text += &format!("\n[{prefix}{table}]\n{lines}");
        }
    }
    text
}

/// Refuses a scene whose file could not be opened again.
pub fn check_writable(scene: &Scene) -> Result<(), UnnamedModel> {
    let is_unnamed = scene.model.file.as_ref().is_some_and(|file| file.path.as_os_str().is_empty());
    if is_unnamed { Err(UnnamedModel) } else { Ok(()) }
}

/// The scene in the file's shape, with every default filled in.
pub fn to_json(scene: &Scene) -> Json {
    fn convert(value: &Value, is_whole: bool) -> Json {
        match value {
            Value::Number(number) if is_whole => json!(*number as i64),
            Value::Number(number) => json!(number),
            Value::Flag(flag) => json!(flag),
            Value::List(items) => items.iter().map(|item| convert(item, is_whole)).collect(),
            other => json!(other.text().unwrap_or_default()),
        }
    }
    let mut root = Map::from_iter([("format".to_owned(), json!(FORMAT))]);
    for (table, keys) in by_table(scene) {
        let pairs = keys.iter().map(|(key, value)| {
            let is_whole = key.params().iter().any(|param: &Param| param.describe().unit == Unit::Whole);
            (key.split().1.to_owned(), convert(value, is_whole))
        });
        root.insert(table.to_owned(), Json::Object(pairs.collect()));
    }
    Json::Object(root)
}

type Keys = Vec<(&'static Key, Value)>;

fn by_table(scene: &Scene) -> Vec<(&'static str, Keys)> {
    let mut tables: Vec<(&'static str, Keys)> = Vec::new();
    for (key, value) in KEYS.iter().filter_map(|key| Some((key, key.get(scene)?))) {
        match tables.iter_mut().find(|(table, _)| *table == key.split().0) {
            Some((_, keys)) => keys.push((key, value)),
            None => tables.push((key.split().0, vec![(key, value)])),
        }
    }
    tables
}
