//! The host for a web page. [`canvas`] has the event loop, and [`runtime`] does what the app asks.
//! All that touches the page itself is JavaScript in `web/`, which [`page`] declares.

pub mod canvas;
mod export;
mod files;
mod fonts;
mod page;
mod runtime;
mod storage;
