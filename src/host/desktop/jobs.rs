//! Work that may take long, on a thread of its own.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use egui::Context;

use crate::app::{Edit, Job};
use crate::support::progress::Progress;

#[derive(Debug, thiserror::Error)]
#[error("{0} failed")]
struct ThreadDied(String);

/// A job that ends in an edit. Dropping it asks the thread to stop.
pub struct Running {
    pub job: Job,
    result: Receiver<Edit>,
}

impl Running {
    pub fn start(
        context: &Context,
        what: String,
        work: impl FnOnce(&Progress) -> Edit + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let job = Job { what, progress: Progress::default(), cancel_label: "Cancel" };
        let progress = job.progress.clone();
        let context = context.clone();
        std::thread::spawn(move || {
            sender.send(work(&progress)).ok();
            context.request_repaint();
        });
        Self { job, result }
    }

    /// The edit, once there is one.
    pub fn poll(&self) -> Option<Edit> {
        match self.result.try_recv() {
            Ok(edit) => Some(edit),
            Err(TryRecvError::Disconnected) => Some(Edit::error(ThreadDied(self.job.what.clone()))),
            Err(TryRecvError::Empty) => None,
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.job.progress.cancel();
    }
}
