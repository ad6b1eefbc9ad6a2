//! Links: a view as the part of an address after `#`. `docs/browser.md` describes them.

mod packing;
#[cfg(test)]
mod tests;
mod view;

use percent_encoding::percent_decode_str;

use super::document::Document;
use super::{FileEdit, State};
use crate::document::presets::{self, Preset};
use crate::document::view_settings::{ViewDirection, ViewSettings};
use crate::document::{Scene, file};
use crate::support::names::{NameError, excerpt};
use crate::support::text::TextError;
use crate::support::toml::{self, TomlError, ValueError};
use crate::teaching::lessons::file::LessonError;
use crate::teaching::lessons::{self, Lesson};

/// The longest that is written or read, in bytes. A scene takes about 300.
const MAX_LENGTH: usize = 32_000;
/// The keys that say what to open.
const TARGETS: [&str; 3] = ["preset", "lesson", "scene"];

#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    #[error("it is longer than the limit of {MAX_LENGTH} characters")]
    TooLong,
    #[error("it is damaged, or was cut short on its way")]
    Damaged,
    #[error("it needs one of preset=, lesson= and scene=")]
    NoTarget,
    #[error("the lesson has steps 1 to {count}, and no step {asked}")]
    NoSuchStep { asked: String, count: usize },
    #[error("a link cannot hold a model from a file; save the scene and share both files")]
    HasModel,
    #[error(transparent)]
    Unknown(#[from] NameError),
    #[error(transparent)]
    Lesson(#[from] LessonError),
    #[error(transparent)]
    Text(#[from] TextError),
    #[error(transparent)]
    Scene(#[from] TomlError),
    #[error("`{0}` {1}")]
    View(String, ValueError),
}

#[derive(Debug, thiserror::Error)]
#[error("The address must begin with https:// or http://, and have no spaces or quotes.")]
pub struct BadAddress;

#[derive(Clone, Debug)]
pub enum Link {
    Preset(&'static Preset, ViewSettings),
    Scene(Box<Scene>, ViewSettings),
    /// With its step, from 0.
    Lesson(Lesson, usize),
}

/// The address of a page, without what follows `#`.
pub fn page_address(typed: &str) -> Result<&str, BadAddress> {
    let address = typed.trim().split('#').next().unwrap_or_default();
    let (scheme, rest) = address.split_once("://").ok_or(BadAddress)?;
    let is_web = ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known));
    let ends_a_link = |letter: char| letter.is_whitespace() || letter.is_control() || "\"<>".contains(letter);
    (is_web && !rest.is_empty() && !rest.contains(ends_a_link)).then_some(address).ok_or(BadAddress)
}

/// What follows `#`, if the text is a whole link to a view.
pub fn fragment_of(text: &str) -> Option<&str> {
    let (address, fragment) = text.trim().split_once('#')?;
    let (key, _) = fragment.split_once('=')?;
    (TARGETS.contains(&key) && page_address(address).is_ok()).then_some(fragment)
}

/// The view that a scene opens in, unless its link says otherwise.
fn usual_view(scene: &Scene) -> ViewSettings {
    ViewSettings { direction: ViewDirection::suiting(scene), ..ViewSettings::default() }
}

fn within_limit(fragment: String) -> Result<String, LinkError> {
    if fragment.len() > MAX_LENGTH { Err(LinkError::TooLong) } else { Ok(fragment) }
}

impl Link {
    /// Keys that it does not know are passed over, since sites add their own to a link.
    pub fn read(fragment: &str) -> Result<Self, LinkError> {
        if fragment.len() > MAX_LENGTH {
            return Err(LinkError::TooLong);
        }
        let decoded = percent_decode_str(fragment).decode_utf8_lossy();
        let pairs: Vec<(&str, &str)> = decoded.split('&').filter_map(|pair| pair.split_once('=')).collect();
        let at_step = |lesson: Lesson| {
            let asked = pairs.iter().find(|(key, _)| *key == "step").map_or("1", |(_, number)| number);
            let count = lesson.steps.len();
            let number = asked.parse().ok().filter(|number: &usize| (1..=count).contains(number));
            let number = number.ok_or_else(|| LinkError::NoSuchStep { asked: excerpt(asked), count })?;
            Ok(Self::Lesson(lesson, number - 1))
        };
        match *pairs.iter().find(|(key, _)| TARGETS.contains(key)).ok_or(LinkError::NoTarget)? {
            ("preset", name) => {
                let preset = presets::find(name)?;
                Ok(Self::Preset(preset, view::read(&pairs, preset.view)?))
            }
            ("lesson", name) => at_step(lessons::find(name)?),
            (_, packed) => {
                let no_models = |_: &str| Err(ValueError::other(LinkError::HasModel));
                let entries = toml::parse(&packing::unpack(packed)?)?;
                if lessons::file::is_lesson(&entries) {
                    return at_step(lessons::file::from_entries(&entries, &no_models)?);
                }
                let scene = file::from_entries(entries, &no_models)?;
                let view = view::read(&pairs, usual_view(&scene))?;
                Ok(Self::Scene(Box::new(scene), view))
            }
        }
    }

    /// What it opens, without the settings of the view.
    pub fn target(&self) -> Result<String, LinkError> {
        let has_model = |scene: &Scene| scene.model.file.is_some();
        within_limit(match self {
            Self::Preset(preset, _) => format!("preset={}", preset.name),
            Self::Scene(scene, _) if has_model(scene) => return Err(LinkError::HasModel),
            Self::Scene(scene, _) => format!("scene={}", packing::pack(&file::to_text(scene))?),
            Self::Lesson(lesson, _) if lesson.steps.iter().any(|step| has_model(&step.scene)) => {
                return Err(LinkError::HasModel);
            }
            Self::Lesson(lesson, index) => {
                let is_this = |name: &str| lessons::find(name).is_ok_and(|built_in| built_in == *lesson);
                let titles = lessons::titles();
                let named = match titles.iter().find(|(name, title)| *title == lesson.title && is_this(name))
                {
                    Some((name, _)) => format!("lesson={name}"),
                    None => format!("scene={}", packing::pack(&lessons::file::to_text(lesson))?),
                };
                format!("{named}&step={}", index + 1)
            }
        })
    }

    pub fn fragment(&self) -> Result<String, LinkError> {
        let view = match self {
            Self::Preset(preset, view) => view::write(*view, preset.view),
            Self::Scene(scene, view) => view::write(*view, usual_view(scene)),
            Self::Lesson(..) => String::new(),
        };
        within_limit(self.target()? + &view)
    }
}

impl State {
    /// The link to what is on show. In a lesson it leads to the step, as that begins.
    pub fn link(&self) -> Link {
        if let Some(player) = self.player() {
            return Link::Lesson(player.lesson().clone(), player.index);
        }
        let view = self.view.settings(self.scene());
        let alike = presets::all().iter().filter(|preset| preset.scene == *self.scene());
        match alike.min_by_key(|preset| preset.name != self.document.info.name) {
            Some(preset) => Link::Preset(preset, view),
            None => Link::Scene(Box::new(self.scene().clone()), view),
        }
    }

    /// Where links lead, once that is known.
    pub fn link_address(&self) -> Option<&str> {
        self.system.page_address.as_deref().or(self.settings.course_address.as_deref())
    }

    pub(super) fn open_link(&mut self, fragment: &str) {
        let view = match Link::read(fragment) {
            Ok(Link::Lesson(lesson, index)) => return self.play(lesson, None, index),
            Ok(Link::Preset(preset, view)) => {
                self.edit_files(FileEdit::Preset(preset));
                view
            }
            Ok(Link::Scene(scene, view)) => {
                let document = Document::new(self.next_number(), *scene, "Linked scene", None);
                self.open(document, view);
                view
            }
            Err(error) => {
                self.edit_files(FileEdit::New);
                return self.show_error(format!("This is the default scene, not the link's: {error}"));
            }
        };
        self.view.set(&self.document.scene, view, None);
        self.view.is_drawer_open = view.tab.is_some();
    }
}
