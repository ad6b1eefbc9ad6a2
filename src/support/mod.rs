//! Small tools that know nothing of graphics: files, TOML, numbers in text, and names.

pub mod files;
pub mod names;
pub mod numbers;
pub mod progress;
pub mod random;
pub mod tree;
