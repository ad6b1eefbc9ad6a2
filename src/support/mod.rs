//! Small tools that know nothing of graphics: text, TOML, numbers and names.

pub mod names;
pub mod numbers;
pub mod progress;
pub mod random;
pub mod text;
pub mod toml;
