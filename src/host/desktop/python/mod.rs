//! Runs a student's Python program under the recorder in `assets/recorder`.

mod find;
mod group;
mod once;
mod process;
mod session;

pub use once::record;
pub use session::Session;

use std::path::PathBuf;

use crate::support::text::cause;

#[derive(Debug, thiserror::Error)]
pub enum PythonError {
    #[error("No Python 3.9 or later was found. Install it, or name it with --python.")]
    NotFound,
    #[error("{} does not run as Python 3.9 or later.", .0.display())]
    Unusable(PathBuf),
    #[error("Python could not be started: {}", cause(.0))]
    Start(#[from] std::io::Error),
    #[error("The program ended before it drew a frame{0}.")]
    NoFrame(String),
    #[error("The program was ended by the system ({0}).")]
    Crashed(std::process::ExitStatus),
}
