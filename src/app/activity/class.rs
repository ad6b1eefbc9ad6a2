//! Today's class: the lessons that a lecturer has chosen, in their order. The settings keep their
//! names, which for a lecturer's own lessons are paths.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::app::{Dialog, Request, State};
use crate::teaching::lessons::{self, Lesson, Listed};

/// The class's lesson files by their paths, each `None` until the host has read it. They are read
/// whenever the class's dialog opens, so a file that was edited since is up to date.
#[derive(Default)]
pub struct ClassFiles(HashMap<String, Option<Arc<Listed>>>);

impl State {
    /// `None` for a file that has not been read.
    pub fn class_lesson(&self, name: &str) -> Option<Arc<Listed>> {
        let built_in = lessons::names().zip(lessons::course()).find(|(known, _)| *known == name);
        built_in.map(|(_, listed)| listed).or_else(|| self.class_files.0.get(name)?.as_ref()).cloned()
    }

    pub(super) fn start_class(&mut self) {
        let course = self.settings.class.iter().filter_map(|name| self.class_lesson(name)).collect();
        self.play_course(course, 0, 0);
    }

    /// A lesson file that has been read joins the class while that is being planned, and otherwise plays.
    pub(in crate::app) fn open_lesson(&mut self, lesson: Lesson, path: PathBuf) {
        if self.dialog != Some(Dialog::Class) {
            let flaw = lesson.first_flaw();
            self.play(lesson, Some(path), 0);
            return flaw.into_iter().for_each(|flaw| self.show_error(flaw));
        }
        let name = path.to_string_lossy().into_owned();
        if !self.settings.class.contains(&name) {
            self.change_settings(|settings| settings.class.push(name.clone()));
        }
        self.class_files.0.insert(name, Some(Arc::new(Listed { lesson, path: Some(path) })));
    }

    /// The host reads one file at a time.
    pub(super) fn fetch_class_file(&mut self) {
        if self.dialog != Some(Dialog::Class) {
            return self.class_files.0.clear();
        }
        let is_new =
            |name: &&String| self.class_lesson(name).is_none() && !self.class_files.0.contains_key(*name);
        if let Some(name) = self.settings.class.iter().find(is_new).filter(|_| self.job.is_none()).cloned() {
            self.requests.push(Request::Read(PathBuf::from(&name)));
            self.class_files.0.insert(name, None);
        }
    }
}
