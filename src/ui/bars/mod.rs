//! The menu bar above the views, and the status line below them.

pub mod menu;
pub mod status;
