//! Reads unsaved work of format 1: a folder with up to four files, for one scene and one lesson.

use std::path::Path;

use super::records::SIZE_LIMIT;
use crate::app::document::file_name;
use crate::app::draft::Draft;
use crate::app::input::{Input, Program};
use crate::document::file;
use crate::host::desktop::files;
use crate::support::text::TextError;
use crate::support::toml;

pub fn read(folder: &Path) -> Result<Vec<Draft>, TextError> {
    let text = |name: &str| {
        folder.join(name).exists().then(|| files::read_text(&folder.join(name), SIZE_LIMIT)).transpose()
    };
    let path = text("origin.txt")?;
    let code = text("code.txt")?;
    let on_disk = path.as_ref().and_then(|path| files::open(Path::new(path), &Default::default()).ok());
    let baseline = match on_disk {
        Some(Input::Scene(scene)) => Some(*scene),
        _ => code.as_ref().and_then(|code| Some(Program::read(code, None, None).ok()?.reading.scene.clone())),
    };
    let nameless = if code.is_some() { "Pasted code" } else { "Untitled" };
    let scene = text("scene.toml")?.map(|scene| Draft {
        name: path.as_ref().map_or(nameless.to_owned(), |path| file_name(Path::new(path))),
        baseline: baseline.as_ref().map(file::to_text).unwrap_or_default(),
        path,
        scene,
        code,
        ..Draft::default()
    });
    let lesson = text("lesson.toml")?.map(|lesson| {
        let title = toml::parse(&lesson).unwrap_or_default().into_iter().find(|entry| entry.key == "title");
        let name = title.and_then(|entry| entry.value.text().ok()).unwrap_or_default();
        Draft { name, summary: "lesson".to_owned(), lesson: Some(lesson), ..Draft::default() }
    });
    Ok(scene.into_iter().chain(lesson).map(|draft| Draft { is_open: true, ..draft }).collect())
}
