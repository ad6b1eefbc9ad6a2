//! What is wrong with a recorded frame. The checks are those of `findings`; this puts them in order, and
//! leaves out what a real program may well mean.

use super::cameras::{Drawn, Pass, Split};
use super::factors::Factors;
use super::failure::opengl_error;
use super::messages::{Comparison, FrameMessage, Operation};
use super::snapshot::Shot;
use super::state::StateCheck;
use super::unused::Usage;
use super::{cures, text};
use crate::findings::{self, Code, Finding, Severity, product};
use crate::frame::product::{Product, Role, is_affine};
use crate::frame::{ClipCounts, Fragments, Frame, Object};
use crate::pipeline::{Mat4, Vec3};
use crate::support::numbers::short;

/// Shapes that are out of true by less than this share do not look it.
const SLIGHT_STRETCH: f64 = 1.1;
/// An ortho that is at least this high counts pixels.
const FEWEST_PIXELS: f64 = 50.0;

pub struct Diagnosis<'a> {
    message: &'a FrameMessage,
    passes: &'a [Pass<'a>],
    factors: &'a Factors<'a>,
    usage: Usage<'a>,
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
        Self { message, passes, factors, usage: Usage { message, passes, factors }, fault }
    }

    pub fn of_empty_frame(&self) -> Vec<Finding> {
        let place = self.message.clears.first().and_then(|clear| self.factors.sources.place(clear.place));
        let message = match self.message.draw_count {
            0 => "The frame has no draw call.",
            _ => "No draw call of the frame has enough vertices for one of its primitives.",
        };
        let nothing = Finding::at(place, Code::NothingDrawn, Severity::Error, message.to_owned());
        let is_empty =
            self.message.unseen.is_empty() && (self.message.vertex_count == 0 || self.message.is_blank);
        [self.opengl_error(), is_empty.then_some(nothing)].into_iter().flatten().collect()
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
        let mut of_frame = self.of_frame(pass, frame, counts, earlier);
        let has_lost_objects =
            of_frame.iter().any(|found| found.is_alarm() && found.code.is_about_where_the_model_is());
        let causes = self.causes(pass, frame, counts, has_lost_objects);
        // After a broken product, only the arguments of the calls can still be judged.
        let is_broken =
            |cause: &Finding| cause.severity == Severity::Error && cause.code != Code::NoProjection;
        if self.fault.is_some() || causes.iter().any(is_broken) {
            let is_in_arguments = |code: Code| code == Code::EmptyVolume && self.fault.is_none();
            of_frame.retain(|found| {
                matches!(found.code, Code::EyeEqualsAt | Code::UpParallel) || is_in_arguments(found.code)
            });
        }
        let state = StateCheck { message: self.message, pass, sources };
        let of_state = if self.fault.is_none() { state.findings(frame, counts) } else { Vec::new() };
        let last_error = of_frame.iter().rposition(|found| found.severity == Severity::Error);
        let roots: Vec<Code> = of_frame[..last_error.unwrap_or(0)].iter().map(|found| found.code).collect();
        of_frame.retain(|found| causes.iter().all(|cause| cause.code != found.code));
        let mut all = [causes, of_frame, of_state].concat();
        all.extend(self.opengl_error());
        if !has_lost_objects && all.iter().all(|found| found.severity != Severity::Error) {
            all.extend(state.blank_window(frame, counts));
        }
        state.mark_what_is_rejected(frame);
        in_order(all, &roots)
    }

    /// What is wrong with the way in which the matrices are put together and sent.
    fn causes(
        &self,
        pass: &Pass,
        frame: &Frame,
        counts: &ClipCounts,
        has_lost_objects: bool,
    ) -> Vec<Finding> {
        let sources = self.factors.sources;
        let mut all: Vec<Finding> =
            self.usage.no_shader_in_use().into_iter().chain(self.fault.clone()).collect();
        let mut unused = Vec::new();
        if all.is_empty() && frame.camera().has_basis() {
            unused = self.usage.unused_cameras(pass, frame, counts);
            if has_lost_objects {
                all.extend(self.drift().or_else(|| cures::model_after_view(pass, frame)));
            }
        }
        all.iter_mut().chain(&mut unused).for_each(|finding| text::reword(finding, frame, sources));
        let is_unexplained = has_lost_objects && !all.iter().chain(&unused).any(Finding::is_alarm);
        for found in
            text::faults(frame, sources, is_unexplained).into_iter().chain(self.degrees_as_radians(pass))
        {
            if all.iter().chain(&unused).all(|other| other.code != found.code) {
                all.push(found);
            }
        }
        // A matrix that seems unused may only be hidden in a product, and surely is in one that is out of order.
        let is_out_of_order = all.iter().any(|found| found.code == Code::MatrixOrder);
        let may_hide = pass.draws.iter().flat_map(Drawn::modelview).any(|factor| factor.role == Role::Other);
        unused.retain(|found| !is_out_of_order && (found.is_alarm() || !may_hide));
        [unused, all].concat()
    }

    /// What the matrices and the geometry show, whatever the calls behind them were.
    fn of_frame(
        &self,
        pass: &Pass,
        frame: &Frame,
        counts: &ClipCounts,
        earlier: Option<&Shot>,
    ) -> Vec<Finding> {
        let sources = self.factors.sources;
        let with_lines = |mut finding: Finding| {
            if let Some((corrections, fix)) =
                cures::corrections_for(&finding, frame, sources).zip(finding.fix.as_mut())
            {
                fix.corrections = corrections;
            }
            if finding.code.is_about_where_the_model_is() && counts.inside + counts.cut == 0 {
                cures::turn_after_moving(&mut finding, pass, frame, sources);
            }
            finding
        };
        let all = findings::diagnose(frame, counts).into_iter();
        let weighed = all.filter_map(|found| self.weighed(found, pass, frame, counts, earlier));
        let behind_lines = lost_solids(frame, counts).filter(|_| !self.may_show_more());
        weighed.chain(behind_lines).map(with_lines).collect()
    }

    /// A finding about the frame alone, as it stands for this program. `None` where it is no fault.
    fn weighed(
        &self,
        finding: Finding,
        pass: &Pass,
        frame: &Frame,
        counts: &ClipCounts,
        earlier: Option<&Shot>,
    ) -> Option<Finding> {
        let state = pass.first().state;
        let is_tested = frame.objects.iter().any(|object| object.fragments == Fragments::DepthTested);
        let is_touched = counts.inside + counts.cut > 0;
        match finding.code {
            Code::CameraInsideModel => {
                let is_a_room = state.culled.is_some() && !self.message.is_blank || state.textured;
                let solids = frame.objects.iter().filter(|object| !object.mesh.triangles.is_empty());
                (solids.count() == 1 && !is_a_room).then_some(finding)
            }
            code if code.is_about_where_the_model_is() || code == Code::NothingDrawn => {
                let has_points = pass.draws.iter().any(|drawn| drawn.has_points);
                match is_touched && (has_points || code == Code::BeyondFar && !is_tested) {
                    true => None,
                    false if self.may_show_more() => Some(as_note(finding)),
                    false => Some(finding),
                }
            }
            Code::ViewportCoversPart | Code::ViewportOutsideWindow if !finding.is_alarm() => {
                self.misfit(finding, pass, frame)
            }
            Code::EmptyViewport | Code::ViewportOutsideWindow | Code::NearNotPositive => Some(finding),
            _ if pass.is_guessed() => None,
            Code::DepthReversed => {
                let [nearest, farthest] = frame.distances();
                let is_of_no_account = is_touched && (!is_tested || nearest == farthest);
                (state.depth_test != Some(Comparison::Greater) && !is_of_no_account).then_some(finding)
            }
            Code::PoorDepthPrecision if !is_tested => None,
            Code::Mirrored if has_y_down_on_purpose(&frame.clip_from_view, pass) => Some(as_note(finding)),
            Code::Stretched if state.target != 0 || pass.first().projection().is_none() => None,
            Code::Stretched => stretched(finding, frame, earlier),
            _ => Some(finding),
        }
    }

    /// The window has a picture, and it may be of something that was not recorded.
    fn may_show_more(&self) -> bool {
        let draws = self.passes.iter().flat_map(|pass| &pass.draws);
        let is_thinned = self.message.is_thinned(draws.map(|drawn| drawn.vertex_count).sum());
        !self.message.is_blank && (is_thinned || !self.message.unseen.is_empty())
    }

    /// A viewport that is not the whole of its target. That is meant where several share the target.
    fn misfit(&self, finding: Finding, pass: &Pass, frame: &Frame) -> Option<Finding> {
        let state = pass.first().state;
        let others = || self.passes.iter().map(|other| other.first().state);
        if others().any(|other| other.target == state.target && other.viewport != state.viewport) {
            return None;
        }
        let [viewport, target] =
            [frame.viewport(), frame.window.whole()].map(|size| format!("{} × {}", size.width, size.height));
        let is_a_textures = others().any(|other| other.target != 0 && other.viewport == state.viewport);
        let message = match state.target {
            0 if finding.code == Code::ViewportOutsideWindow && !is_a_textures && loses_objects(frame) => {
                return Some(Finding { severity: Severity::Warning, ..finding });
            }
            0 if !is_a_textures => return Some(finding),
            0 => format!("The viewport is still the texture's {viewport}, but the window is {target}."),
            _ => format!("The viewport is {viewport}, but the texture that is drawn into is {target}."),
        };
        let message = format!("{message} Call glViewport after binding the framebuffer.");
        Some(Finding::at(frame.objects.first()?.place.clone(), finding.code, Severity::Warning, message))
    }

    /// A move or a scaling that adds up from frame to frame. Many programs mean it, until it loses the objects.
    fn drift(&self) -> Option<Finding> {
        let product = Product { factors: vec![self.factors.drifting()?], ..Product::default() };
        product::fault(&product).map(|(finding, _)| finding)
    }

    fn degrees_as_radians(&self, pass: &Pass) -> Option<Finding> {
        let projection = pass.first().projection()?;
        let made = self.factors.made.iter().find(|made| made.factor.place == projection.place)?;
        let angle = *made.call.numbers.doubles().first()?;
        let message = format!(
            "This call takes radians, but is given {0}. An angle of {0} radians acts as {1}°.",
            short(angle),
            short(angle.to_degrees() % 360.0)
        );
        let is_radians = made.call.operation == Operation::PerspectiveRadians;
        (is_radians && (std::f64::consts::PI..180.0).contains(&angle)).then(|| {
            Finding::at(projection.place.clone(), Code::DegreesAsRadians, Severity::Warning, message)
        })
    }

    fn opengl_error(&self) -> Option<Finding> {
        let (code, line) = self.message.error?;
        let message = opengl_error("A call at or before this draw", code);
        Some(Finding::at(self.factors.sources.place(line), Code::ProgramFailed, Severity::Warning, message))
    }
}

/// The worst is first, but a slip in a call goes before what follows from it, even if that is worse.
/// So do `roots`, the findings that lead to an error of the frame.
fn in_order(mut all: Vec<Finding>, roots: &[Code]) -> Vec<Finding> {
    use Code::*;
    let has = |code: Code| all.iter().any(|found| found.code == code);
    let has_degrees = has(DegreesAsRadians);
    let has_stale_aspect = has(StaleAspect);
    all.retain(|found| match found.code {
        FovyOutOfRange | TinyFovy | Mirrored => !has_degrees,
        Stretched => !has_stale_aspect,
        _ => true,
    });
    let has_wrong_angle = roots.iter().any(|code| matches!(code, FovyOutOfRange | TinyFovy));
    all.sort_by_key(|found| match found.code {
        SwappedArguments | IntegerDivision => None,
        DegreesAsRadians if has_wrong_angle => Some(Severity::Error),
        code if found.is_alarm() && roots.contains(&code) => Some(Severity::Error),
        _ => Some(found.severity),
    });
    all
}

/// A lab draws axes and a model. The axes alone in the picture do not make it sound.
fn lost_solids(frame: &Frame, counts: &ClipCounts) -> Option<Finding> {
    let is_solid = |object: &&Object| !object.mesh.triangles.is_empty();
    let mut clips =
        frame.objects.iter().zip(&counts.objects).filter(|(object, _)| is_solid(object)).peekable();
    clips.peek()?;
    if counts.inside + counts.cut == 0 || clips.any(|(_, clip)| clip.touched > 0) {
        return None;
    }
    let solids = Frame { objects: frame.objects.iter().filter(is_solid).cloned().collect(), ..frame.clone() };
    let mut all = findings::diagnose(&solids, &ClipCounts::of(&solids)).into_iter();
    let found = all.find(|found| found.code.is_about_where_the_model_is())?;
    Some(Finding {
        severity: Severity::Warning,
        message: format!("Only lines are in view. {}", found.message),
        ..found
    })
}

fn as_note(finding: Finding) -> Finding {
    Finding { severity: Severity::Note, ..finding }
}

fn has_y_down_on_purpose(lens: &Mat4, pass: &Pass) -> bool {
    let counts_pixels = 2.0 / lens[(1, 1)].abs() >= FEWEST_PIXELS;
    is_affine(lens) && lens[(0, 0)] > 0.0 && (counts_pixels || pass.view().1 != Split::LookAt)
}

/// Something that the volume keeps lands well beyond the window's edge.
fn loses_objects(frame: &Frame) -> bool {
    let size = Vec3::new(frame.window.width.into(), frame.window.height.into(), 1.0);
    let chain = frame.chain(Mat4::identity());
    let landed = frame.corners().into_iter().map(|corner| chain.trace(corner)).filter(|at| at.is_inside());
    landed.filter_map(|at| at.window).any(|at| at.component_div(&size).xy().add_scalar(-0.5).amax() > 0.6)
}

fn stretched(mut finding: Finding, frame: &Frame, earlier: Option<&Shot>) -> Option<Finding> {
    let was_true = |earlier: &Shot| {
        let had = |code: Code| earlier.findings.iter().any(|old| old.code == code);
        let is_resized = earlier.frame.viewport() != frame.viewport() && !had(Code::Stretched);
        earlier.frame.calls.projection == frame.calls.projection && (is_resized || had(Code::StaleAspect))
    };
    if earlier.is_some_and(was_true) {
        finding.code = Code::StaleAspect;
        finding.message =
            format!("The viewport has changed, and the projection has not. {}", finding.message);
    }
    let ratio = frame.projection().aspect()? / frame.viewport().aspect()?;
    Some(if ratio.max(1.0 / ratio) < SLIGHT_STRETCH { as_note(finding) } else { finding })
}
