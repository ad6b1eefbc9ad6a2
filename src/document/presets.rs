//! The ready-made scenes of `assets/presets.toml`.

use std::sync::LazyLock;

use super::keys::Context;
use super::staging::Staging;
use super::{Scene, file};
use crate::support::names;
use crate::support::tree::{self, Entry, Table, Value};

#[derive(Clone, Debug)]
pub struct Preset {
    pub name: String,
    /// The submenus that lead to it, and last its own title.
    pub menu: Vec<String>,
    /// One sentence on what to see in it.
    pub note: String,
    pub scene: Scene,
    pub staging: Staging,
}

static PRESETS: LazyLock<Result<Vec<Preset>, String>> = LazyLock::new(|| {
    let mut presets: Vec<Preset> = Vec::new();
    for entry in tree::parse(include_str!("../../assets/presets.toml"))? {
        presets.push(read(&entry, &presets)?);
    }
    Ok(presets)
});

pub fn all() -> &'static [Preset] {
    PRESETS.as_deref().unwrap_or_default()
}

pub fn find(name: &str) -> Result<&'static Preset, String> {
    find_among(PRESETS.as_ref()?, name)
}

fn find_among<'a>(presets: &'a [Preset], name: &str) -> Result<&'a Preset, String> {
    let found = presets.iter().find(|preset| names::same_name(&preset.name, name));
    found.ok_or_else(|| names::unknown("preset", name, presets.iter().map(|preset| preset.name.as_str())))
}

fn read(entry: &Entry, earlier: &[Preset]) -> Result<Preset, String> {
    let known = [&["menu", "note", "like", "scene"][..], &Staging::KEYS].concat();
    let table = Table::new(entry.read(Value::entries)?, &known)?;
    let like = table.optional("like", |name| find_among(earlier, &name.text()?))?;
    let mut scene = like.map(|preset| preset.scene.clone()).unwrap_or_default();
    file::apply(
        &mut scene,
        table.optional("scene", Value::entries)?.unwrap_or_default(),
        &Context::default(),
    )?;
    Ok(Preset {
        name: entry.key.clone(),
        menu: table.required("menu", |path| path.items().iter().map(Value::text).collect())?,
        note: table.required("note", Value::text)?,
        scene,
        staging: Staging::read(&table)?,
    })
}
