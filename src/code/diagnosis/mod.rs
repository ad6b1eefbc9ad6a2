//! What is wrong in a source, and its lines rewritten.

mod corrections;
mod findings;
mod honesty;
