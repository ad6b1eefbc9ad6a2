//! The calls that set up the depth test for a scene's convention.

use super::Target;
use crate::pipeline::{Convention, Depth};

pub fn lines(depth: Depth, target: Target) -> Vec<String> {
    let language = target.writer().language;
    let [enable, clear, compare] = match target {
        Target::WebGl => ["gl.enable(gl.DEPTH_TEST)", "gl.clearDepth(0)", "gl.depthFunc(gl.GREATER)"],
        Target::Rust => {
            ["gl.enable(glow::DEPTH_TEST)", "gl.clear_depth(0.0)", "gl.depth_func(glow::GREATER)"]
        }
        _ => ["glEnable(GL_DEPTH_TEST)", "glClearDepth(0)", "glDepthFunc(GL_GREATER)"],
    };
    let statement = |call: &str| format!("{call}{}", language.terminator());
    let mut lines = vec![statement(enable)];
    if depth.is_zero_to_one() {
        let origin = if depth.convention == Convention::Vulkan { "UPPER" } else { "LOWER" };
        let clip_control = format!("glClipControl(GL_{origin}_LEFT, GL_ZERO_TO_ONE)");
        lines.extend(match target {
            Target::WebGl => [
                statement(r#"const clip = gl.getExtension("EXT_clip_control")"#),
                statement(&format!("clip.clipControlEXT(clip.{origin}_LEFT_EXT, clip.ZERO_TO_ONE_EXT)")),
            ],
            Target::Rust => [
                language.comment("Depth from 0 to 1 also needs this call of OpenGL 4.5, which glow lacks:"),
                language.comment(&clip_control),
            ],
            Target::Glu | Target::Glm => [
                language.comment("This needs OpenGL 4.5, and a loader such as GLEW or glad."),
                statement(&clip_control),
            ],
            Target::PyOpenGl | Target::PyGlm => [language.comment("This needs OpenGL 4.5."), clip_control],
        });
    }
    lines.extend([clear, compare].map(statement).into_iter().filter(|_| depth.reversed));
    lines
}
