mod code;
mod findings;

mod pipeline;
mod practice;
mod scene;
mod support;
