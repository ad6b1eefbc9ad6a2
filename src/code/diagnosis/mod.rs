//! What is wrong in a source, and its lines rewritten.

mod arguments;
mod corrections;
mod cures;
mod faults;
mod formulas;
mod honesty;
mod products;
mod second_frame;
mod slips;
mod unused;

pub use faults::{Fault, Inspection};
pub use honesty::LIMITS_OF_READING;
