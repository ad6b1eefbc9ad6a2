mod findings;

mod pipeline;
mod scene;
mod support;
