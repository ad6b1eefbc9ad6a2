//! The view in a link: the keys of a lesson's step, but only those that differ from the usual view.

use super::LinkError;
use crate::document::view_settings::{Tab, ViewSettings};
use crate::support::toml::{Entry, Table, TomlError, Value};

/// The value that takes a key away. For `tab`, that folds the drawer.
const NONE: &str = "none";

/// Its keys, each with its value as `--set` would take it.
fn pairs(view: ViewSettings) -> Vec<(String, String)> {
    let text = view.to_text().replace([' ', '"', '[', ']'], "");
    let lines = text.lines().filter_map(|line| line.split_once('='));
    lines.map(|(key, value)| (key.to_owned(), value.to_owned())).collect()
}

/// The app starts with its drawer open, and a view that names no tab leaves it so.
fn as_opened(usual: ViewSettings) -> Vec<(String, String)> {
    pairs(ViewSettings { tab: usual.tab.or(Some(Tab::default())), ..usual })
}

fn value_in<'a>(pairs: &'a [(impl AsRef<str>, impl AsRef<str>)], key: &str) -> Option<&'a str> {
    pairs.iter().find(|(name, _)| name.as_ref() == key).map(|(_, value)| value.as_ref())
}

pub fn write(view: ViewSettings, usual: ViewSettings) -> String {
    let view = pairs(view);
    let usual = as_opened(usual);
    let differing = ViewSettings::KEYS.iter().filter(|key| value_in(&view, key) != value_in(&usual, key));
    differing.map(|key| format!("&{key}={}", value_in(&view, key).unwrap_or(NONE))).collect()
}

pub fn read(given: &[(&str, &str)], usual: ViewSettings) -> Result<ViewSettings, LinkError> {
    let usual = as_opened(usual);
    let entry = |key: &&str| {
        let value = value_in(given, key).or(value_in(&usual, key)).filter(|value| *value != NONE)?;
        Some(Entry { key: (*key).to_owned(), line: 1, value: Value::Text(value.to_owned()) })
    };
    let entries: Vec<Entry> = ViewSettings::KEYS.iter().filter_map(entry).collect();
    ViewSettings::read(&Table::new(&entries, &ViewSettings::KEYS)?).map_err(|error| match error {
        // A link has no lines to name.
        TomlError::Value { key, cause, .. } => LinkError::View(key, cause),
        other => other.into(),
    })
}
