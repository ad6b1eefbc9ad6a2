//! What is wrong with a recorded frame. The checks are those of `findings`; this puts them in order, and
//! leaves out what a real program may well mean.

use super::cameras::{Drawn, Pass};
use super::cures;
use super::factors::{Factors, Made};
use super::failure::opengl_error;
use super::messages::{Comparison, FrameMessage, Operation};
use super::snapshot::Shot;
use super::state::StateCheck;
use crate::findings::{self, Code, Finding, Severity, product};
use crate::frame::product::{Factor, is_affine};
use crate::frame::{ClipCounts, Fragments, Frame, Place};
use crate::pipeline::{Bounds, Projection};
use crate::support::numbers::short;

/// Shapes that are out of true by less than this share do not look it.
const SLIGHT_STRETCH: f64 = 1.1;

pub struct Diagnosis<'a> {
    message: &'a FrameMessage,
    passes: &'a [Pass<'a>],
    factors: &'a Factors<'a>,
    /// The first fault in any draw's product. It spoils the frame whichever camera is chosen.
    fault: Option<Finding>,
}

impl<'a> Diagnosis<'a> {
    pub fn new(message: &'a FrameMessage, passes: &'a [Pass<'a>], factors: &'a Factors<'a>) -> Self {
        let judged = |drawn: &Drawn| {
            let (finding, _) = product::fault(&drawn.product)?;
            Some(Finding { place: finding.place.clone().or(drawn.object.place.clone()), ..finding })
        };
        let fault = passes.iter().flat_map(|pass| &pass.draws).find_map(judged);
        Self { message, passes, factors, fault }
    }

    pub fn of_empty_frame(&self) -> Vec<Finding> {
        let place = self.message.clears.first().and_then(|(_, line)| self.factors.sources.place(*line));
        let nothing =
            Finding::at(place, Code::NothingDrawn, Severity::Error, "The frame has no draw call.".to_owned());
        let is_empty = self.message.unseen.is_empty() && self.message.draw_count == 0;
        [self.no_shader_in_use(), self.opengl_error(), is_empty.then_some(nothing)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// `earlier` is the same camera's last frame.
    pub fn of(
        &self,
        pass: &Pass,
        frame: &mut Frame,
        counts: &ClipCounts,
        earlier: Option<&Shot>,
    ) -> Vec<Finding> {
        let sources = self.factors.sources;
        let mut of_frame: Vec<Finding> = findings::diagnose(frame, counts)
            .into_iter()
            .filter_map(|found| self.weighed(found, pass, frame, counts, earlier))
            .collect();
        for finding in &mut of_frame {
            if let Some((corrections, fix)) =
                cures::corrections_for(finding, frame, sources).zip(finding.fix.as_mut())
            {
                fix.corrections = corrections;
            }
            if finding.code.is_about_where_the_model_is() && counts.inside + counts.cut == 0 {
                cures::turn_after_moving(finding, pass, frame, sources);
            }
        }
        let is_lost = is_lost(frame, counts);
        let mut causes: Vec<Finding> =
            [self.no_shader_in_use(), self.fault.clone()].into_iter().flatten().collect();
        if causes.is_empty() && frame.camera().has_basis() {
            causes.extend(self.unused(pass, frame, is_lost));
        }
        // After a broken product, only the arguments of the calls can still be judged.
        if self.fault.is_some()
            || causes.iter().any(|cause| cause.is_alarm() && cause.code != Code::NoProjection)
        {
            use Code::*;
            of_frame.retain(|found| {
                matches!(found.code, EyeEqualsAt | UpParallel)
                    || self.fault.is_none() && found.code == EmptyVolume
            });
        }
        let of_state = StateCheck { message: self.message, pass, sources }.findings(frame, counts);
        let of_state = of_state.into_iter().filter(|_| self.fault.is_none()).collect();
        let mut all = [causes, self.in_the_call(pass, frame), of_frame, of_state].concat();
        all.extend(self.opengl_error());
        all.iter_mut().for_each(|finding| self.take_from_text(finding, frame));
        all.sort_by_key(|finding| finding.severity);
        // A slip in a call explains what follows from it, even if that is worse.
        if let Some(at) =
            all.iter().position(|found| matches!(found.code, Code::SwappedArguments | Code::IntegerDivision))
        {
            all[..=at].rotate_right(1);
        }
        all
    }

    /// Where reading the file finds the same fault, it has the student's own names and the corrected line.
    fn take_from_text(&self, finding: &mut Finding, frame: &Frame) {
        let sources = self.factors.sources;
        let file = finding.place.as_ref().and_then(|place| sources.file_of(place)).or(sources.0.first());
        let Some((file, reading)) = file.and_then(|file| Some((file, file.reading()?))) else { return };
        let is_same = |read: &Finding| read.code == finding.code && read.is_alarm();
        let Some(read) = reading.findings(&reading.scene).into_iter().find(is_same) else { return };
        let corrections =
            read.fix.as_ref().map(|fix| reading.corrections_of(fix, &reading.scene)).unwrap_or_default();
        finding.message = read.message;
        finding.severity = finding.severity.min(read.severity);
        finding.place = read.place.map(|place| file.place(place.line)).or(finding.place.take());
        if let Some(fix) = read.fix.filter(|_| corrections.iter().all(|correction| correction.line.is_some()))
        {
            finding.fix = Some(findings::Fix { corrections, ..findings::Fix::new(fix.label, frame.clone()) });
        }
    }

    /// A finding about the frame alone, as it stands for this program. `None` where it is no fault.
    fn weighed(
        &self,
        mut finding: Finding,
        pass: &Pass,
        frame: &Frame,
        counts: &ClipCounts,
        earlier: Option<&Shot>,
    ) -> Option<Finding> {
        let state = pass.first().state;
        let is_tested = frame.objects.iter().any(|object| object.fragments == Fragments::DepthTested);
        let is_touched = counts.inside + counts.cut > 0;
        let is_parallel = is_affine(&frame.clip_from_view);
        let is_alone =
            self.passes.iter().filter(|other| other.first().state.target == state.target).count() == 1;
        let may_draw_more = !self.message.unseen.is_empty()
            || (frame.objects.len() as u64) < self.message.draw_count && is_alone;
        let note = |finding: Finding| Some(Finding { severity: Severity::Note, ..finding });
        match finding.code {
            Code::CameraInsideModel => {
                let is_a_room = state.culled.is_some() || pass.first().is_shaded && state.textured;
                let solids = frame.objects.iter().filter(|object| !object.mesh.triangles.is_empty());
                (solids.count() == 1 && !is_a_room).then_some(finding)
            }
            code if code.is_about_where_the_model_is() || code == Code::NothingDrawn => {
                let has_points = pass.draws.iter().any(|drawn| drawn.has_points);
                match is_touched && (has_points || code == Code::BeyondFar && !is_tested) {
                    true => None,
                    false if may_draw_more => note(finding),
                    false => Some(finding),
                }
            }
            Code::ViewportCoversPart | Code::ViewportOutsideWindow if finding.severity == Severity::Note => {
                if state.target != 0 {
                    let [viewport, texture] = [frame.viewport(), frame.window.whole()]
                        .map(|size| format!("{} × {}", size.width, size.height));
                    finding.message = format!(
                        "The viewport is {viewport}, but the texture that is drawn into is {texture}. Call glViewport after binding the framebuffer."
                    );
                    finding.severity = Severity::Warning;
                    finding.place = frame.objects.first()?.place.clone();
                    finding.fix = None;
                }
                is_alone.then_some(finding)
            }
            Code::EmptyViewport | Code::ViewportOutsideWindow => Some(finding),
            _ if pass.is_guessed() => None,
            Code::DepthReversed
                if state.depth_test == Some(Comparison::Greater) || is_touched && !is_tested =>
            {
                None
            }
            Code::PoorDepthPrecision if !is_tested => None,
            Code::Mirrored
                if is_parallel && frame.clip_from_view[(0, 0)] > 0.0 && frame.places.view.is_none() =>
            {
                note(finding)
            }
            Code::Stretched if state.target != 0 || pass.first().projection().is_none() => None,
            Code::Stretched => {
                let was_true = |earlier: &Shot| {
                    let had = |code: Code| earlier.findings.iter().any(|old| old.code == code);
                    let is_resized = earlier.frame.viewport() != frame.viewport() && !had(Code::Stretched);
                    earlier.frame.calls.projection == frame.calls.projection
                        && (is_resized || had(Code::StaleAspect))
                };
                if earlier.is_some_and(was_true) {
                    finding.code = Code::StaleAspect;
                    finding.message =
                        format!("The viewport has changed, and the projection has not. {}", finding.message);
                }
                let ratio = frame.projection().aspect()? / frame.viewport().aspect()?;
                if ratio.max(1.0 / ratio) < SLIGHT_STRETCH { note(finding) } else { Some(finding) }
            }
            _ => Some(finding),
        }
    }

    /// The slips in the projection call that its text shows, if the run made that very call.
    fn in_the_call(&self, pass: &Pass, frame: &Frame) -> Vec<Finding> {
        let Some(place) = &frame.places.projection else { return Vec::new() };
        let file = self.factors.sources.file_of(place);
        let is_same = |read: &Projection| {
            let made = frame.projection().arguments();
            read.arguments().iter().zip(&made).all(|(a, b)| (a - b).abs() <= 1e-4 * a.abs())
        };
        let reading =
            file.and_then(|file| file.reading()).filter(|reading| is_same(&reading.scene.projection));
        let mut slips = reading.map(|reading| reading.findings(&reading.scene)).unwrap_or_default();
        slips.retain(|slip| {
            matches!(slip.code, Code::DegreesAsRadians | Code::IntegerDivision | Code::SwappedArguments)
        });
        if slips.is_empty() {
            slips.extend(self.degrees_as_radians(pass, place));
        }
        slips.into_iter().map(|slip| Finding { place: Some(place.clone()), fix: None, ..slip }).collect()
    }

    fn degrees_as_radians(&self, pass: &Pass, place: &Place) -> Option<Finding> {
        let made = self.factors.made.iter().find(|made| made.factor.place.as_ref() == Some(place))?;
        let angle = *made
            .call
            .numbers
            .doubles()
            .first()
            .filter(|_| made.call.operation == Operation::PerspectiveRadians)?;
        let message = format!(
            "{} takes radians, but is given {1}. An angle of {1} radians acts as {2}°.",
            pass.first().projection()?,
            short(angle),
            short(angle.to_degrees() % 360.0)
        );
        (std::f64::consts::PI..180.0)
            .contains(&angle)
            .then(|| Finding::at(None, Code::DegreesAsRadians, Severity::Warning, message))
    }

    /// A projection or a view that was made, where no draw has one. It is only a note if the picture is whole.
    fn unused(&self, pass: &Pass, frame: &Frame, is_lost: bool) -> Vec<Finding> {
        let of_kind = |is_kind: fn(&Factor) -> bool| {
            let is_used = self
                .passes
                .iter()
                .flat_map(|pass| &pass.draws)
                .flat_map(|drawn| &drawn.product.factors)
                .any(is_kind);
            self.factors
                .made
                .iter()
                .find(|made| !is_used && is_kind(&made.factor) && !made.factor.is_identity())
        };
        let finding = |Made { factor, call }: &Made| {
            let is_late = call.is_after_drawing && call.frame == self.message.number && call.matrix.is_none();
            let is_erased = call.matrix.is_none() && !is_late && !pass.first().has_shader;
            let reason = match call.matrix {
                _ if is_late => "it comes after the drawing, and the camera must be set first",
                _ if is_erased => "a later glLoadIdentity or glPopMatrix undoes it",
                Some(_) => "it is in no matrix that a draw uses",
                None => "the shader does not multiply by OpenGL's own matrices",
            };
            let found = product::unused(factor, reason);
            let code = if is_erased && factor.is_projection() { Code::NoProjection } else { found.code };
            let severity = if is_lost {
                Severity::Error
            } else if is_late {
                Severity::Warning
            } else {
                Severity::Note
            };
            Finding { code, severity, ..found }
        };
        let mut all: Vec<Finding> = [Factor::is_projection, Factor::is_look_at]
            .into_iter()
            .filter_map(of_kind)
            .map(finding)
            .collect();
        if all.is_empty()
            && is_lost
            && pass.first().projection().is_none()
            && pass.first().modelview().iter().any(Factor::is_look_at)
        {
            let message = "The program sets no projection, so OpenGL keeps only what is within 1 of the eye.";
            all.push(Finding::at(
                frame.places.view.clone(),
                Code::NoProjection,
                Severity::Error,
                message.to_owned(),
            ));
        }
        all
    }

    fn no_shader_in_use(&self) -> Option<Finding> {
        let mut draws = self.passes.iter().flat_map(|pass| &pass.draws);
        let is_bare = |drawn: &Drawn| !drawn.has_shader && drawn.product.factors.is_empty();
        let first = self.passes.first()?.first();
        let made = self.factors.made.iter().find(|made| made.call.matrix.is_some())?;
        let reason = "no shader is in use when they are drawn, so call glUseProgram first";
        (self.message.has_shaders && draws.all(is_bare))
            .then(|| Finding { place: first.object.place.clone(), ..product::unused(&made.factor, reason) })
    }

    fn opengl_error(&self) -> Option<Finding> {
        let (code, line) = self.message.error?;
        let message = opengl_error("A call at or before this draw", code);
        Some(Finding::at(self.factors.sources.place(line), Code::ProgramFailed, Severity::Warning, message))
    }
}

/// Nothing is in the volume, or no object is whole and the picture is no more than a part of them.
fn is_lost(frame: &Frame, counts: &ClipCounts) -> bool {
    let is_whole = |clip: &crate::frame::clipping::ObjectClip| clip.touched > 0 && clip.crossed == 0;
    let in_view = frame.corners().into_iter().map(|corner| (frame.view_from_world * corner.push(1.0)).xyz());
    let is_around_eye =
        Bounds::around(in_view).is_some_and(|bounds| bounds.min.max() <= 0.0 && bounds.max.min() >= 0.0);
    counts.inside + counts.cut == 0 || is_around_eye && !counts.objects.iter().any(is_whole)
}
