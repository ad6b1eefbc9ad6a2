//! The calls that make a camera, apart from how they were found: each library's signatures, a recorded
//! call, its matrix, and its text in a language.

mod call;
mod chain;
mod libraries;
mod library;
mod matrices;
pub mod mistakes;
mod writer;

pub use call::{Argument, Call, Number};
pub use chain::{Chain, Moment, Nesting, Step, mark_projection, product, storage_of, transposed};
pub use libraries::*;
pub use library::*;
pub use matrices::*;
pub use writer::Writer;
