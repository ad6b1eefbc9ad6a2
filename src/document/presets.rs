//! The ready-made scenes of `assets/presets.toml`.

use std::sync::LazyLock;

use super::keys::NO_MODELS;
use super::view_settings::ViewSettings;
use super::{Scene, file};
use crate::support::names::{self, NameError};
use crate::support::toml::{self, Entry, Table, TomlError, Value};

#[derive(Clone, Debug)]
pub struct Preset {
    pub name: String,
    /// The submenus that lead to it, and last its own title.
    pub menu: Vec<String>,
    /// One sentence on what to see in it.
    pub note: String,
    pub scene: Scene,
    pub view: ViewSettings,
}

/// A test checks that the file has no error.
pub fn all() -> &'static [Preset] {
    static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| read_all().unwrap_or_default());
    &PRESETS
}

pub(super) fn read_all() -> Result<Vec<Preset>, TomlError> {
    let mut presets: Vec<Preset> = Vec::new();
    for entry in toml::parse(include_str!("../../assets/presets.toml"))? {
        presets.push(read(&entry, &presets)?);
    }
    Ok(presets)
}

pub fn find(name: &str) -> Result<&'static Preset, NameError> {
    find_among(all(), name)
}

fn find_among<'a>(presets: &'a [Preset], name: &str) -> Result<&'a Preset, NameError> {
    let found = presets.iter().find(|preset| names::same_name(&preset.name, name));
    found.ok_or_else(|| names::unknown("preset", name, presets.iter().map(|preset| preset.name.as_str())))
}

fn read(entry: &Entry, earlier: &[Preset]) -> Result<Preset, TomlError> {
    let known = [&["menu", "note", "like", "scene"][..], &ViewSettings::KEYS].concat();
    let table = Table::new(entry.read(Value::entries)?, &known)?;
    let like = table.optional("like", |name| Ok(find_among(earlier, &name.text()?)?))?;
    let mut scene = like.map(|preset| preset.scene.clone()).unwrap_or_default();
    file::apply(&mut scene, table.or_default("scene", Value::entries)?, NO_MODELS)?;
    Ok(Preset {
        name: entry.key.clone(),
        menu: table.required("menu", Value::texts)?,
        note: table.required("note", Value::text)?,
        scene,
        view: ViewSettings::read(&table)?,
    })
}
