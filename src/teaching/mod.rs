//! Lessons and practice, as data. `app` runs them and `ui` shows them.

pub mod handouts;
pub mod lessons;
pub mod notation;
pub mod practice;
