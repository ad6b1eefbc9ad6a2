//! The faults of OpenGL's state, which only a run shows.

use super::cameras::Pass;
use super::cures;
use super::messages::{Comparison, Ending, FrameMessage};
use super::overdraw::{covering_draw, faces};
use super::source::Sources;
use crate::findings::{Code, Finding, Severity};
use crate::frame::{ClipCounts, Fragments, Frame, Place};

pub struct StateCheck<'a> {
    pub message: &'a FrameMessage,
    pub pass: &'a Pass<'a>,
    pub sources: &'a Sources,
}

impl StateCheck<'_> {
    /// What rejects an object's fragments is marked in the frame too.
    pub fn findings(&self, frame: &mut Frame, counts: &ClipCounts) -> Vec<Finding> {
        let blank = self.never_shown(frame).or_else(|| self.all_culled(frame, counts));
        if blank.is_some() {
            frame.objects.iter_mut().for_each(|object| object.fragments = Fragments::Rejected);
        }
        [blank, self.depth_not_cleared(frame), self.depth_test_off(frame)].into_iter().flatten().collect()
    }

    fn cleared(&self, what: &str) -> Option<Option<Place>> {
        self.message.clears.iter().find(|(name, _)| name == what).map(|(_, line)| self.sources.place(*line))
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
        if faces.peek().is_none() || has_lines || !faces.all(|face| face.is_culled) {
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
        let finding = Finding::at(place, Code::AllFacesCulled, Severity::Error, message);
        Some(cures::edit_line(finding, frame, self.sources, "Switch culling off", |line| {
            line.contains("glEnable").then(|| line.replacen("glEnable", "glDisable", 1))
        }))
    }

    fn depth_not_cleared(&self, frame: &Frame) -> Option<Finding> {
        let tested = self.pass.draws.iter().find(|drawn| drawn.object.fragments == Fragments::DepthTested)?;
        let colour = self.cleared("colour");
        let is_whole_frame =
            colour.is_some() || self.message.number > 0 && self.message.ending == Ending::Swap;
        if self.cleared("depth").is_some() || !is_whole_frame {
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
        // A program that tests or blends anywhere has thought about the order.
        let is_meant =
            draws.iter().any(|drawn| drawn.object.fragments != Fragments::Untested || drawn.state.blended);
        let covering = &draws[(!is_meant).then(|| covering_draw(self.pass, frame)).flatten()?];
        let cause = match covering.state.depth_test {
            None => "The depth test is off",
            Some(Comparison::Always | Comparison::Equal) => "The depth function does not compare depths",
            Some(_) => "The depth test is on, but there is no depth buffer",
        };
        let message = format!("{cause}, so faces that are drawn later cover nearer ones.");
        let finding =
            Finding::at(covering.object.place.clone(), Code::DepthTestOff, Severity::Warning, message);
        let clear = self
            .cleared("depth")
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
