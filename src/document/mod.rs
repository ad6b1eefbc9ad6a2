//! The document: a [`Scene`], its parameters, the presets, the scene file and undo.

pub mod calls;
pub mod file;
pub mod history;
pub mod keys;
pub mod model;
pub mod obj;
pub mod order;
pub mod param;
pub mod presets;
mod scene;
mod shapes;
pub mod view_settings;

#[cfg(test)]
mod tests;

pub use model::Model;
pub use param::{Param, Step};
pub use scene::{Experiments, Recorded, Scene};
pub use shapes::Shape;
