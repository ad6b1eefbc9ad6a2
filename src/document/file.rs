//! The scene file. `docs/scene-file.md` describes it.

use std::path::Path;

use serde_json::{Map, Value as Json, json};

use super::keys::{Context, KEYS, Key};
use super::param::Unit;
use super::{Param, Scene};
use crate::pipeline::Projection;
use crate::support::tree::{self, Entry, Value};
use crate::support::{files, names};

pub const FORMAT: u32 = 1;
pub const MOST_MEGABYTES: u64 = 1;

/// The tables that a file always has. The keys of the others are written when they are in use.
const MAIN_TABLES: [&str; 4] = ["model", "camera", "projection", "window"];

pub fn parse(text: &str, context: &Context) -> Result<Scene, String> {
    files::check_size(text.len(), MOST_MEGABYTES, "a scene file")?;
    from_entries(tree::parse(text)?, context)
}

/// A scene from the top-level entries of its file.
pub fn from_entries(mut entries: Vec<Entry>, context: &Context) -> Result<Scene, String> {
    tree::check_format(&entries, FORMAT)?;
    entries.retain(|entry| !names::same_name(&entry.key, "format"));
    let mut scene = Scene::default();
    apply(&mut scene, &entries, context)?;
    Ok(scene)
}

/// Lays tables of keys over a scene. A change of kind starts from that kind's defaults, so that a
/// file means the same whatever its camera is.
pub fn apply(scene: &mut Scene, tables: &[Entry], context: &Context) -> Result<(), String> {
    let mut found: Vec<(usize, &Entry)> = Vec::new();
    for table in tables {
        for entry in entries_of(table)? {
            let at_line = |fault: String| format!("line {}: {fault}", entry.line);
            let position = Key::position(&format!("{}.{}", table.key, entry.key)).map_err(at_line)?;
            if found.iter().any(|(earlier, _)| *earlier == position) {
                return Err(at_line(format!("`{}` is given twice", KEYS[position].name)));
            }
            found.push((position, entry));
        }
    }
    found.sort_by_key(|(position, _)| *position);
    for (position, entry) in found {
        let kind = scene.projection.kind();
        KEYS[position]
            .set(scene, &entry.value, context)
            .map_err(|fault| format!("line {}: {fault}", entry.line))?;
        if scene.projection.kind() != kind {
            scene.projection = Projection::default_of(scene.projection.kind());
        }
    }
    Ok(())
}

fn entries_of(table: &Entry) -> Result<&[Entry], String> {
    let tables = KEYS.iter().map(|key| key.split().0);
    if tables.clone().any(|name| names::same_name(name, &table.key)) {
        return table.read(Value::entries);
    }
    let fault = match (&table.value, KEYS.iter().find(|key| names::same_name(key.split().1, &table.key))) {
        (Value::Table(_), _) => names::unknown("table", &table.key, tables),
        (_, Some(key)) => format!("`{}` belongs under [{}]", table.key, key.split().0),
        (_, None) => names::unknown("key", &table.key, tables.chain(["format"])),
    };
    Err(format!("line {}: {fault}", table.line))
}

/// The file's text. A model's path is relative to `folder`, if there is one.
pub fn to_text(scene: &Scene, folder: Option<&Path>) -> String {
    format!("format = {FORMAT}\n{}", tables_text(scene, folder, ""))
}

/// The scene's tables, with `prefix` before each one's name.
pub fn tables_text(scene: &Scene, folder: Option<&Path>, prefix: &str) -> String {
    let default = Scene::default();
    let is_written = |key: &Key, value: &Value| match key.split() {
        ("viewport", _) => scene.viewport.is_some(),
        ("projection", "shear") => scene.shear != default.shear,
        (table, name) if MAIN_TABLES.contains(&table) && name != "match_aspect" => true,
        _ => key.get(&default, None).as_ref() != Some(value),
    };
    let mut text = String::new();
    for (table, keys) in by_table(scene, folder) {
        let written = keys.iter().filter(|(key, value)| is_written(key, value));
        let lines: String = written.map(|(key, value)| format!("{} = {value}\n", key.split().1)).collect();
        if !lines.is_empty() {
            text += &format!("\n[{prefix}{table}]\n{lines}");
        }
    }
    text
}

/// Refuses a scene whose file could not be opened again.
pub fn check_writable(scene: &Scene) -> Result<(), String> {
    match &scene.model.file {
        Some(file) if file.path.as_os_str().is_empty() => {
            Err("the model came from standard input, so a scene file has no path to name it by".to_owned())
        }
        _ => Ok(()),
    }
}

pub fn save(scene: &Scene, path: &Path) -> Result<(), String> {
    check_writable(scene)?;
    files::write_atomically(path, to_text(scene, path.parent()).as_bytes())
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
    for (table, keys) in by_table(scene, None) {
        let pairs = keys.iter().map(|(key, value)| {
            let is_whole = key.params().iter().any(|param: &Param| param.describe().unit == Unit::Whole);
            (key.split().1.to_owned(), convert(value, is_whole))
        });
        root.insert(table.to_owned(), Json::Object(pairs.collect()));
    }
    Json::Object(root)
}

type Keys = Vec<(&'static Key, Value)>;

fn by_table(scene: &Scene, folder: Option<&Path>) -> Vec<(&'static str, Keys)> {
    let mut tables: Vec<(&'static str, Keys)> = Vec::new();
    for (key, value) in KEYS.iter().filter_map(|key| Some((key, key.get(scene, folder)?))) {
        match tables.iter_mut().find(|(table, _)| *table == key.split().0) {
            Some((_, keys)) => keys.push((key, value)),
            None => tables.push((key.split().0, vec![(key, value)])),
        }
    }
    tables
}
