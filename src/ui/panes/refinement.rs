//! A picture of many shots gains one batch of them in each frame, so it never holds up a drag.

use egui::Ui;

use crate::ui::UiContext;
use crate::views::Picture;

/// With more triangles than this, a picture that is changing is drawn once, with no lens at all.
const MAX_TRIANGLES_IN_MOTION: u64 = 20_000;

#[derive(Default)]
pub struct Refinement {
    whole: Option<Picture>,
    batches: usize,
}

impl Refinement {
    /// The picture for this frame. Frames are asked for until it is whole.
    pub fn next(&mut self, ui: &Ui, cx: &UiContext, whole: Picture) -> Picture {
        let Some(count) =
            whole.exposure.as_ref().filter(|_| !cx.view.is_frozen).map(|exposure| exposure.batches.len())
        else {
            self.whole = None;
            return whole;
        };
        let triangles = whole
            .layers
            .iter()
            .map(|layer| layer.object.mesh.triangles.len() as u64 * layer.object.instance_count());
        self.batches = match self.whole.as_ref() == Some(&whole) {
            true => count.min(self.batches + 1),
            false => usize::from(triangles.sum::<u64>() <= MAX_TRIANGLES_IN_MOTION),
        };
        if self.batches < count {
            ui.ctx().request_repaint();
        }
        self.whole.insert(whole).refined(self.batches)
    }
}
