//! What a running program draws, as a recorder reports it.
//!
//! ```text
//! messages -recording-> draws -factors-> products -cameras-> Frames -diagnosis-> findings
//! ```
//!
//! Nothing here knows the program's language, or how it is started: that is the host's part.

mod cameras;
mod cures;
mod diagnosis;
mod factors;
mod failure;
mod geometry;
mod messages;
mod overdraw;
mod recording;
mod run;
mod snapshot;
mod source;
mod state;
mod text;
mod unused;

#[cfg(test)]
pub mod tests;

pub use failure::Failure;
pub use messages::Command;
pub use recording::{Event, Recording, Waiting};
pub use run::{Launch, Run};
pub use snapshot::{Shot, Snapshot};
pub use source::SourceFile;
