//! What to run, and what is known of a run so far.

use std::path::PathBuf;
use std::sync::Arc;

use super::text::for_frame;
use super::{Event, Failure, Shot, Snapshot, SourceFile};
use crate::findings::Finding;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Launch {
    /// The program's file, or a name for its text.
    pub path: PathBuf,
    /// The program, if it is in no file.
    pub text: Option<String>,
    pub python: Option<PathBuf>,
    pub arguments: Vec<String>,
    /// It starts in its own folder, as from an editor, and not in the current one.
    pub is_in_its_folder: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    /// The latest frame. Until there is one it is empty, and has the number 0.
    pub snapshot: Arc<Snapshot>,
    /// How many frames the program has drawn.
    pub frames: u64,
    /// Which of the frame's cameras is shown.
    pub camera: usize,
    pub files: Vec<Arc<SourceFile>>,
    /// The first thing that went wrong. Later ones follow from it.
    pub failure: Option<Failure>,
}

impl Run {
    pub fn take(&mut self, event: Event) {
        match event {
            Event::File(file) => self.files.push(file),
            Event::Frame(snapshot) => {
                self.frames = snapshot.number;
                self.snapshot = snapshot;
            }
            Event::SameFrame(number) => self.frames = number,
            Event::Failure(failure) => {
                self.failure.take_if(|earlier| earlier.is_recorders && !failure.is_recorders);
                self.failure.get_or_insert(failure);
            }
            Event::Reply(_) | Event::Input(_) | Event::Waiting(_) => {}
        }
    }

    pub fn shot(&self) -> &Shot {
        self.snapshot.shots.get(self.camera).unwrap_or(&self.snapshot.shots[0])
    }

    pub fn findings(&self) -> Vec<Finding> {
        let shot = self.shot();
        let cause = self.failure.iter().flat_map(|failure| failure.cause.as_deref());
        let cause = cause.map(|read| for_frame(read, &shot.frame));
        cause.chain(self.failure.iter().map(Failure::finding)).chain(shot.findings.iter().cloned()).collect()
    }
}
