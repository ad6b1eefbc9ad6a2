//! Notices when the driver has erased the framebuffers, as NVIDIA's may on suspend or a mode switch.

use super::objects::{Gl, GlError, Target};

const COLOUR: [u8; 3] = [0x5a, 0xc3, 0x96];

/// One pixel of a known colour, in a framebuffer like all the others.
pub struct Canary(Target);

impl Canary {
    pub fn new(gl: &Gl) -> Result<Self, GlError> {
        let target = Target::reuse(None, gl, [1, 1], None, 0)?;
        target.clear(target.whole(), COLOUR.map(|channel| f32::from(channel) / 255.0));
        Ok(Self(target))
    }

    /// A browser reports a loss with an event, and reading a pixel there would hold up the frame.
    pub fn is_alive(&self) -> bool {
        cfg!(target_family = "wasm") || self.0.read().pixels == [COLOUR]
    }
}
