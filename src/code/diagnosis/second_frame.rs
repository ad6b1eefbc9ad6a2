//! The faults that show only after a second frame, or after the window has changed its shape.

use std::rc::Rc;

use super::faults::{Cure, Fault, Inspection};
use super::slips::bracketed;
use super::unused::is_nearly_identity;
use crate::code::calls::{Call, GLU, Moment, Op, PERSPECTIVE, Step, THREE};
use crate::code::interpreter::{Course, Trace, Usage, interpret};
use crate::code::source::Span;
use crate::findings::{Code, Finding, Severity, product};
use crate::frame::product::{Factor, Flaw, Product};

/// It places the camera. A model may well be meant to turn or drift a little in every frame.
fn is_camera(step: &Step) -> bool {
    let steps_back = step.call.op == Op::Translate
        && step.call.value(2).is_some_and(|z| z <= -1.0)
        && (step.call.library == &GLU || step.is_view.get());
    (step.call.op.is_projection() || step.call.op == Op::LookAt || steps_back) && !is_nearly_identity(step)
}

/// The places in a product of the camera's calls that it had from an earlier moment already.
fn repeats(chain: &[Rc<Step>]) -> Vec<usize> {
    let is_repeat = |at: &usize| {
        let step = &chain[*at];
        let mut since = chain[..*at].iter().rev().take_while(|old| old.call.op != Op::Opaque);
        is_camera(step)
            && since.any(|old| old.call.span == step.call.span && old.nesting.moment < step.nesting.moment)
    };
    (0..chain.len()).filter(is_repeat).collect()
}

impl Inspection<'_, '_> {
    pub(super) fn after_the_first_frame(&self) -> Vec<Fault> {
        let later = interpret(self.program, self.graph, Course::TwoFrames);
        self.accumulating(&later).into_iter().chain(self.stale_aspect(&later)).collect()
    }

    fn accumulating(&self, later: &Trace) -> Option<Fault> {
        let sent = later.uses.iter().filter(|used| used.usage >= Usage::Sent);
        let (chain, repeated) =
            sent.map(|used| (&used.chain, repeats(&used.chain))).find(|(_, all)| !all.is_empty())?;
        let step = &chain[repeated[0]];
        let is_assumed = later.assumed.iter().any(|[_, branch]| branch.contains(step.call.span.start));
        // Another file's function may reset the matrix.
        let may_be_reset = step.call.library == &GLU && (later.may_reset || !later.external_calls.is_empty());
        (!is_assumed && !may_be_reset).then_some(())?;
        let factor = Factor { flaw: Some(Flaw::Repeated), matrix: None, ..self.factor(step) };
        let (mut finding, _) = product::fault(&Product { factors: vec![factor], ..Product::default() })?;
        if step.nesting.moment == Moment::Resize {
            finding.severity = Severity::Warning;
            finding.message += " It shows once the window is resized.";
        }
        let reset = |at: &usize| {
            let moment = chain[*at].nesting.moment;
            let first = chain[..=*at].iter().rev().take_while(|step| step.nesting.moment == moment).last()?;
            (first.call.library == &GLU).then(|| self.reset_before(&first.call))
        };
        Some(Fault::new(finding, [Cure::new("Add glLoadIdentity", repeated.iter().filter_map(reset))]))
    }

    fn stale_aspect(&self, later: &Trace) -> Option<Fault> {
        let finding = |span: Span, severity: Severity, message: String| {
            Finding::at(self.place(span), Code::StaleAspect, severity, message)
        };
        if let Some((change, camera)) = &later.stale_change {
            let message = format!(
                "{} changes the camera, but no updateProjectionMatrix follows. So shapes are stretched once the window is resized.",
                self.source.on_one_line(*change)
            );
            let owner = self
                .text(*change)
                .split('=')
                .next()?
                .rsplit_once('.')
                .map_or(camera.as_str(), |(owner, _)| owner);
            let edit = (Span { start: change.end, ..*change }, format!("; {owner}.updateProjectionMatrix()"));
            return Some(Fault::new(
                finding(*change, Severity::Warning, message),
                [Cure::new("Update the projection", [edit])],
            ));
        }
        let viewport = later.resized.as_deref()?;
        let call = self.pass.projection.first()?;
        let has = |word: &str| self.program.words.contains(word);
        let is_fixed =
            ["GLFW_RESIZABLE", "glfwSetWindowAspectRatio", "glutReshapeWindow"].into_iter().any(has)
                || has("glfw") && (has("RESIZABLE") || has("set_window_aspect_ratio"));
        let steps = || {
            later
                .uses
                .iter()
                .flat_map(|used| used.chain.iter())
                .filter(|step| step.nesting.moment != Moment::Start)
        };
        let may_follow = |step: &Rc<Step>| match step.call.op {
            Op::Project(_) => {
                step.call.library == &THREE || call.values().is_none() || step.call.values() != call.values()
            }
            Op::Scale => step.call.value(0).is_none() || step.call.value(0) != step.call.value(1),
            _ => false,
        };
        let is_told = later.external_calls.is_empty()
            && !later.resizes_elsewhere
            && (call.library == &THREE || viewport.op == Op::Viewport)
            && call.op != Op::Literal;
        (is_told && !is_fixed && !steps().any(may_follow)).then_some(())?;
        let moment = steps().find(|step| step.call.span == call.span).map(|step| step.nesting.moment);
        let message = format!(
            "A resize changes the viewport on line {}, but {} keeps its aspect. So shapes are stretched once the window has another shape.",
            self.source.line(viewport.span.start),
            self.name_of(call)
        );
        // Many tutorials build the same projection in every frame, and leave resizing for later.
        let severity = if moment == Some(Moment::SecondFrame) { Severity::Note } else { Severity::Warning };
        Some(Fault::new(finding(call.span, severity, message), self.following(call, viewport)))
    }

    /// The projection with the viewport's own width and height, where one function sets both.
    fn following(&self, call: &Call, viewport: &Call) -> Option<Cure> {
        let function = self.graph.sites.iter().find(|site| site.span == call.span)?.function?;
        let is_above = viewport.span.start < call.span.start && viewport.op == Op::Viewport;
        (is_above && self.program.functions[function].body.span.contains(viewport.span.start))
            .then_some(())?;
        let written = |call: &Call, slot: usize| Some(bracketed(self.text(call.arguments[slot].span?)));
        let cast = if self.program.language.is_c() { "(float)" } else { "" };
        let ratio = format!("{cast}{} / {}", written(viewport, 2)?, written(viewport, 3)?);
        let edits = if call.op == PERSPECTIVE {
            vec![(call.arguments[1].span?, ratio)]
        } else {
            let is_centred = call.value(0)? == -call.value(1)? && call.value(2)? == -call.value(3)?;
            let side = |slot: usize| {
                Some((call.arguments[slot].span?, format!("{} * {ratio}", written(call, slot + 2)?)))
            };
            is_centred.then_some(vec![side(0)?, side(1)?])?
        };
        Some(Cure::new("Follow the window's shape", edits))
    }
}
