//! The settings and the score, which the host keeps between runs.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Request, State, link};
use crate::pipeline::Vec2;
use crate::support::names::Named;
use crate::teaching::practice::Topic;

/// In a window smaller than this, everything shrinks rather than overlap.
const MIN_LAYOUT: Vec2 = Vec2::new(1040.0, 560.0);
/// Presenting enlarges everything until the screen holds this much. The smallest type is then more than
/// 2.5% of the screen's height.
const PRESENTED_LAYOUT: Vec2 = Vec2::new(600.0, 480.0);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub light_theme: bool,
    pub zoom: f64,
    /// The lessons of today's class: built-in ones by name, and files by path.
    pub class: Vec<String>,
    /// Where the course serves the browser build, which links lead to.
    pub course_address: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { light_theme: false, zoom: 1.0, class: Vec::new(), course_address: None }
    }
}

impl Settings {
    /// Stored settings may have been edited by hand.
    pub fn checked(self) -> Self {
        let zoom = if self.zoom.is_finite() { self.zoom.clamp(0.5, 3.0) } else { 1.0 };
        let address = self.course_address.as_deref().and_then(|stored| link::page_address(stored).ok());
        Self { zoom, course_address: address.map(str::to_owned), ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Score {
    pub pictures_matched: u32,
    /// The titles of the lessons whose questions were all answered.
    pub lessons_finished: BTreeSet<String>,
    /// For each kind of question, how many were answered and how many of those rightly.
    pub answered: BTreeMap<String, u32>,
    pub right: BTreeMap<String, u32>,
}

pub enum Achievement {
    /// By its title.
    Lesson(String),
    Answer {
        topic: Topic,
        is_right: bool,
    },
    Picture,
}

impl Score {
    /// How many questions were right, and how many were answered: of one kind, or of all.
    pub fn of(&self, topic: Option<Topic>) -> [u64; 2] {
        [&self.right, &self.answered].map(|counts| {
            let of_topic = counts.iter().filter(|(name, _)| topic.is_none_or(|topic| topic.name() == *name));
            of_topic.map(|(_, count)| u64::from(*count)).sum()
        })
    }

    pub fn add(&mut self, achievement: &Achievement) {
        match achievement {
            Achievement::Lesson(title) => self.lessons_finished.extend([title.clone()]),
            Achievement::Picture => self.pictures_matched = self.pictures_matched.saturating_add(1),
            Achievement::Answer { topic, is_right } => {
                for (counts, by) in [(&mut self.answered, 1), (&mut self.right, u32::from(*is_right))] {
                    let count = counts.entry(topic.name().to_owned()).or_default();
                    *count = count.saturating_add(by);
                }
            }
        }
    }
}

impl State {
    pub(super) fn record(&mut self, achievement: Achievement) {
        self.score.add(&achievement);
        self.requests.push(Request::StoreAchievement(achievement));
    }

    pub(super) fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.settings);
        self.requests.push(Request::StoreSettings(self.settings.clone()));
    }

    /// The usual enlargement in a window of this size, in the system's own points, and the largest.
    fn zoom_range(&self, size: Vec2) -> [f64; 2] {
        let fits = size.component_div(if self.is_presenting { &PRESENTED_LAYOUT } else { &MIN_LAYOUT }).min();
        // The user's zoom may go somewhat past what fits, since the panel and the tabs scroll or shrink.
        [if self.is_presenting { fits } else { fits.min(1.0) }, fits * 1.3]
    }

    /// How much to enlarge everything in a window of this size.
    pub fn zoom(&self, size: Vec2) -> f32 {
        let [usual, largest] = self.zoom_range(size);
        let zoom = (usual * self.settings.zoom).min(largest).max(0.4) as f32;
        // Steps keep a resize from setting all the type anew in every frame.
        (zoom * 20.0).floor() / 20.0
    }

    /// Changes the user's zoom by tenths, but not beyond what this window can show.
    pub(super) fn step_zoom(&mut self, tenths: f64) {
        let [usual, largest] = self.zoom_range(self.window_size);
        let most = (10.0 * largest / usual).round().min(30.0);
        let wanted = (self.settings.zoom * 10.0).round().min(most) + tenths;
        if wanted > most {
            return self.show_message("This window has no room for larger type.");
        }
        self.change_settings(|settings| settings.zoom = wanted.max(5.0) / 10.0);
    }
}
