//! Changes to the student's lines that cure what a run has found.

use super::cameras::Pass;
use super::factors::product_of;
use super::source::Sources;
use crate::document::{Param, Scene};
use crate::findings::{Code, Correction, Finding, Fix, Severity};
use crate::frame::product::{Factor, Role};
use crate::frame::{ClipCounts, Frame, Object};

/// What stands before a word in a line, such as `gl.`.
pub fn prefix<'l>(line: &'l str, word: &str) -> Option<&'l str> {
    let before = &line[..line.find(word)?];
    Some(&before[before.trim_end_matches(|c: char| c.is_alphanumeric() || "._".contains(c)).len()..])
}

/// Gives a finding the fix that rewrites its line, if `edit` can.
pub fn edit_line(
    finding: Finding,
    frame: &Frame,
    sources: &Sources,
    label: &str,
    edit: impl Fn(&str) -> Option<String>,
) -> Finding {
    let correction = finding.place.as_ref().and_then(|place| {
        let before = sources.file_of(place)?.line(place.line)?;
        Some(Correction {
            line: Some(place.line),
            before: before.trim().to_owned(),
            after: edit(before)?.trim().to_owned(),
        })
    });
    let fix =
        correction.map(|correction| Fix { corrections: vec![correction], ..Fix::new(label, frame.clone()) });
    Finding { fix, ..finding }
}

/// The lines that make a fix's change of arguments. They are known where the text says what the run did.
pub fn corrections_for(finding: &Finding, frame: &Frame, sources: &Sources) -> Option<Vec<Correction>> {
    let file = sources.file_of(finding.place.as_ref()?)?;
    let reading = file.reading()?;
    let [before, after] =
        [frame, &finding.fix.as_ref()?.frame].map(|frame| Scene::default().with_calls_of(frame));
    let mut changed = reading.scene.clone();
    for param in Param::all()
        .into_iter()
        .filter(|param| param.is_argument() && param.get(&before) != param.get(&after))
    {
        let gap = (param.get(&before)? - param.get(&reading.scene)?).abs();
        (gap < 1e-4 && !reading.unknown.contains(&param)).then_some(())?;
        param.set(&mut changed, param.get(&after)?).ok()?;
    }
    Some(reading.corrections(&changed)).filter(|corrections| file.can_take(corrections))
}

/// Whether the first draw would be in the picture with these factors after P.
fn would_show(factors: &[Factor], frame: &Frame) -> Option<()> {
    let world_from_object = frame.view_from_world.try_inverse()? * product_of(factors);
    let objects = vec![Object { world_from_object, ..frame.objects.first()?.clone() }];
    (ClipCounts::of(&Frame { objects, ..frame.clone() }).inside > 0).then_some(())
}

/// A transform to the left of the look-at moves the camera. If it shows the model on the right, it is an M.
pub fn model_after_view(pass: &Pass, frame: &Frame) -> Option<Finding> {
    let mut factors = pass.first().modelview().to_vec();
    let at = factors.iter().position(Factor::is_look_at)?;
    let model = factors[..at].iter().find(|factor| !factor.is_identity())?.clone();
    factors[..=at].rotate_right(1);
    would_show(&factors, frame)?;
    let message = format!(
        "{} acts on the vertex before the model's transform in {model}, which then moves the model out of view. The order must be P · V · M.",
        factors[0]
    );
    Some(Finding::at(model.place, Code::MatrixOrder, Severity::Error, message))
}

/// A turn before the step back swings the model round the eye. If the other order shows it, that is the cure.
pub fn turn_after_moving(finding: &mut Finding, pass: &Pass, frame: &Frame, sources: &Sources) -> Option<()> {
    let mut factors = pass.first().modelview().to_vec();
    let at = factors
        .windows(2)
        .position(|pair| pair[0].role == Role::Rotation && pair[1].role == Role::Translation)?;
    factors.swap(at, at + 1);
    would_show(&factors, frame)?;
    let [shift, turn] = [&factors[at], &factors[at + 1]];
    finding.message += &format!(
        " {turn} comes before {shift}, so it swings the model round instead of turning it in place."
    );
    finding.place = turn.place.clone();
    finding.fix = None;
    let [shift, turn] = [shift.place.as_ref()?, turn.place.as_ref()?];
    let file = sources.file_of(turn).filter(|_| shift.file == turn.file && shift.line != turn.line)?;
    let call = |line: usize| {
        file.line(line).map(str::trim).filter(|text| {
            text.matches('(').count() == text.matches(')').count() && !text.contains([';', ':'])
        })
    };
    let exchange = |line: usize, other: usize| {
        Some(Correction { line: Some(line), before: call(line)?.to_owned(), after: call(other)?.to_owned() })
    };
    let corrections = vec![exchange(turn.line, shift.line)?, exchange(shift.line, turn.line)?];
    finding.fix = Some(Fix { corrections, ..Fix::new("Swap the two lines", frame.clone()) });
    Some(())
}
