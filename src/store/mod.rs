//! What the app keeps between runs, in a folder of its own: settings, progress and unsaved work.
//!
//! None of it is needed to run. A folder that cannot be written costs a message and nothing else.

mod records;
mod unsaved;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub use records::{Record, Score, Settings};
pub use unsaved::{Keeper, Work};

/// `FRUSTUM_LAB_HOME`, or the system's place for such data.
pub fn default_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("FRUSTUM_LAB_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(dirs::data_local_dir()?.join("frustum-lab")))
}
