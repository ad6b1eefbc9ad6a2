//! Source code in and out: a student's program becomes a scene, and a scene becomes a program.
//!
//! ```text
//! text -syntax-> tree -interpreter-> trace of calls -reading-> Reading -diagnosis-> findings, corrections
//! ```
//!
//! The functions that the reader knows are the rows in `calls/libraries.rs`.

mod calls;
mod diagnosis;
mod error;
mod export;
mod interpreter;
mod reading;
mod shader;
mod source;
mod syntax;

#[cfg(test)]
mod tests;

pub use calls::camera_of;
pub use diagnosis::LIMITS_OF_READING;
pub use error::{MAX_MEGABYTES, ReadError};
pub use export::{Target, export};
pub use reading::{Origin, Reading, read};
pub use shader::VertexShader;
pub use source::Language;
