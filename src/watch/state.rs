//! The faults of OpenGL's state, which only a run shows.

use super::cameras::{Pass, Split};
use super::cures;
use super::messages::{Buffer, Clear, Comparison, Ending, FrameMessage};
use super::overdraw::{covering_draw, culled_draws, faces};
use super::source::Sources;
use crate::findings::{Code, Finding, Severity};
use crate::frame::{ClipCounts, Fragments, Frame, Place};

pub struct StateCheck<'a> {
    pub message: &'a FrameMessage,
    pub pass: &'a Pass<'a>,
    pub sources: &'a Sources,
}

impl StateCheck<'_> {
    pub fn findings(&self, frame: &Frame, counts: &ClipCounts) -> Vec<Finding> {
        let blank = self.never_shown(frame).or_else(|| self.all_culled(frame, counts));
        [blank, self.depth_not_cleared(frame), self.depth_test_off(frame), self.never_popped(frame)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The camera view then leaves out what the program's own window does not have.
    pub fn mark_what_is_rejected(&self, frame: &mut Frame) {
        let is_shown = self.message.ending != Ending::Never && !self.message.is_blank;
        let is_blank = !is_shown && self.pass.first().state.target == 0;
        let culled = culled_draws(self.pass, frame);
        for (index, object) in frame.objects.iter_mut().enumerate() {
            if is_blank || culled.contains(&index) {
                object.fragments = Fragments::Rejected;
            }
        }
    }

    /// For a window that has nothing in it, where no other check has found out why.
    pub fn blank_window(&self, frame: &Frame, counts: &ClipCounts) -> Option<Finding> {
        let drawn =
            self.pass.draws.last().filter(|_| self.message.is_blank && counts.inside + counts.cut > 0)?;
        let state = drawn.state;
        let is_wiped =
            |clear: &&Clear| clear.buffer == Buffer::Colour && clear.draws_before == self.message.draw_count;
        let passes_nothing = match state.depth_test.filter(|_| state.depth_bits > 0) {
            Some(Comparison::Less) => state.cleared_depth == 0.0,
            Some(Comparison::Greater) => state.cleared_depth == 1.0,
            other => other == Some(Comparison::Never),
        };
        let place = frame.objects.last()?.place.clone();
        Some(if let Some(clear) = self.message.clears.iter().find(is_wiped).filter(|_| state.target == 0) {
            let message = "The window is cleared after all the drawing, which wipes it out. Clear first.";
            Finding::at(
                self.sources.place(clear.place),
                Code::NothingDrawn,
                Severity::Error,
                message.to_owned(),
            )
        } else if passes_nothing {
            let message = format!(
                "The depth buffer is cleared to {}, and the depth function lets nothing pass against that. Make glClearDepth and glDepthFunc agree.",
                state.cleared_depth
            );
            Finding::at(place, Code::DepthNotCleared, Severity::Error, message)
        } else {
            let advice = match state.target {
                0 => "Look at colours, lighting, textures and blending, which are not checked.",
                _ => "They are drawn into a texture, which must then be drawn into the window.",
            };
            let message = format!(
                "The objects are in the view volume, yet the window has only its clear colour. {advice}"
            );
            Finding::at(place, Code::NothingDrawn, Severity::Warning, message)
        })
    }

    fn cleared(&self, buffer: Buffer) -> Option<Option<Place>> {
        let clear = self.message.clears.iter().find(|clear| clear.buffer == buffer)?;
        Some(self.sources.place(clear.place))
    }

    /// A program may leave a matrix or two there from its set-up.
    fn never_popped(&self, frame: &Frame) -> Option<Finding> {
        let message = "Pushed matrices pile up from frame to frame, until the stack overflows. Each glPushMatrix needs its glPopMatrix.";
        let place = frame.objects.first()?.place.clone();
        (self.message.left_pushed >= 4)
            .then(|| Finding::at(place, Code::AccumulatingTransform, Severity::Warning, message.to_owned()))
    }

    fn never_shown(&self, frame: &Frame) -> Option<Finding> {
        let message = "The window has two buffers, and the program never swaps them, so nothing that it draws is shown.";
        let place = frame.objects.last()?.place.clone();
        (self.message.ending == Ending::Never)
            .then(|| Finding::at(place, Code::NothingDrawn, Severity::Error, message.to_owned()))
    }

    fn all_culled(&self, frame: &Frame, counts: &ClipCounts) -> Option<Finding> {
        let culling = self.pass.draws.iter().find(|drawn| drawn.state.culled.is_some())?;
        let mut faces = faces(self.pass, frame).peekable();
        let has_lines = frame
            .objects
            .iter()
            .zip(&counts.objects)
            .any(|(object, clip)| object.mesh.triangles.is_empty() && clip.touched > 0);
        if faces.peek().is_none() || !faces.all(|face| face.is_culled) {
            return None;
        }
        let is_mirrored = frame.clip_from_view[(0, 0)] * frame.clip_from_view[(1, 1)] < 0.0;
        let cause = if is_mirrored {
            "The projection mirrors the picture, which turns every face's winding round"
        } else {
            "Every face in the picture is wound as a back face"
        };
        let message =
            format!("{cause}, so culling removes them all. Change glFrontFace or the order of the vertices.");
        let place = self.sources.place(culling.state.cull_place).or(culling.object.place.clone());
        let severity = if has_lines { Severity::Warning } else { Severity::Error };
        let finding = Finding::at(place, Code::AllFacesCulled, severity, message);
        Some(cures::edit_line(finding, frame, self.sources, "Switch culling off", |line| {
            line.contains("glEnable").then(|| line.replacen("glEnable", "glDisable", 1))
        }))
    }

    fn depth_not_cleared(&self, frame: &Frame) -> Option<Finding> {
        let tested = self.pass.draws.iter().find(|drawn| drawn.object.fragments == Fragments::DepthTested)?;
        let colour = self.cleared(Buffer::Colour);
        let is_whole_frame =
            colour.is_some() || self.message.number > 0 && self.message.ending == Ending::Swap;
        if self.cleared(Buffer::Depth).is_some() || !is_whole_frame {
            return None;
        }
        let message = "The depth test is on, but the depth buffer is never cleared, so old depths reject what is drawn. Clear GL_DEPTH_BUFFER_BIT too.";
        let place = colour.flatten().or(tested.object.place.clone());
        let finding = Finding::at(place, Code::DepthNotCleared, Severity::Error, message.to_owned());
        Some(cures::edit_line(finding, frame, self.sources, "Clear the depth too", |line| {
            let both = format!(
                "GL_COLOR_BUFFER_BIT | {}GL_DEPTH_BUFFER_BIT",
                cures::prefix(line, "GL_COLOR_BUFFER_BIT")?
            );
            Some(line.replacen("GL_COLOR_BUFFER_BIT", &both, 1))
        }))
    }

    fn depth_test_off(&self, frame: &Frame) -> Option<Finding> {
        let draws = &self.pass.draws;
        // A program that tests anywhere has thought about the order.
        let is_meant = draws.iter().any(|drawn| drawn.object.fragments != Fragments::Untested);
        // Flat layers are painted in order on purpose, unless the program has a camera and a use for depths.
        let has_depth = self.cleared(Buffer::Depth).is_some() || self.pass.view().1 == Split::LookAt;
        let counts_layers = has_depth && self.pass.first().projection().is_some();
        let covering =
            &draws[(!is_meant).then(|| covering_draw(self.pass, frame, counts_layers)).flatten()?];
        let cause = match covering.state.depth_test {
            None => "The depth test is off",
            Some(Comparison::Always | Comparison::Equal) => "The depth function does not compare depths",
            Some(_) => "The depth test is on, but there is no depth buffer",
        };
        let message = format!("{cause}, so faces that are drawn later cover nearer ones.");
        let (severity, message) = match draws.iter().any(|drawn| drawn.state.blended) {
            true => (
                Severity::Note,
                format!("{message} That is right only if they are meant to be seen through."),
            ),
            false => (Severity::Warning, message),
        };
        let finding = Finding::at(covering.object.place.clone(), Code::DepthTestOff, severity, message);
        let clear = self
            .cleared(Buffer::Depth)
            .flatten()
            .filter(|_| covering.state.depth_test.is_none() && covering.state.depth_bits > 0);
        let enable = |line: &str| {
            let prefix = cures::prefix(line, "glClear(")?;
            let margin = &line[..line.len() - line.trim_start().len()];
            Some(format!(
                "{line}\n{margin}{prefix}glEnable({}GL_DEPTH_TEST)",
                cures::prefix(line, "GL_DEPTH_BUFFER_BIT")?
            ))
        };
        let at_clear = Finding { place: clear, ..finding.clone() };
        Some(Finding {
            fix: cures::edit_line(at_clear, frame, self.sources, "Enable the depth test", enable).fix,
            ..finding
        })
    }
}
