mod findings;

mod pipeline;
mod render;
mod scene;
mod support;
