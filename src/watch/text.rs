//! What the program's text adds to a run: the slips that leave no trace in the numbers, the student's own
//! names for a fault, and the corrected lines.

use super::source::{SourceFile, Sources};
use crate::findings::{Code, Finding, Fix};
use crate::frame::Frame;

/// These are about how the code is written, so the text's words for them hold whatever the numbers are.
fn is_about_the_code(code: Code) -> bool {
    use Code::*;
    is_hidden_from_a_run(code)
        || matches!(
            code,
            TwoProjections
                | NoProjection
                | TransposedMatrix
                | ElementwiseProduct
                | MatrixNotUsed
                | AccumulatingTransform
                | UninitialisedMatrix
                | WNotOne
        )
}

/// With these, a frame can look as if it were meant.
fn is_hidden_from_a_run(code: Code) -> bool {
    use Code::*;
    matches!(code, DegreesAsRadians | IntegerDivision | SwappedArguments | StaleAspect | MatrixOrder)
}

/// A fix from the text changes lines, and nothing that sliders could hold.
pub fn for_frame(read: &Finding, frame: &Frame) -> Finding {
    let fix = read.fix.clone().map(|fix| Fix { frame: frame.clone(), ..fix });
    let is_in_the_call = is_hidden_from_a_run(read.code) && read.code != Code::MatrixOrder;
    let place = read.place.clone().or(frame.places.projection.clone().filter(|_| is_in_the_call));
    Finding { fix, place, ..read.clone() }
}

/// The file whose text gives the projection that the run has made.
fn describing<'s>(frame: &Frame, sources: &'s Sources) -> Option<&'s SourceFile> {
    let place = frame.places.projection.as_ref()?;
    let file = sources.file_of(place)?;
    let reading = file.reading()?;
    let made = frame.projection().arguments();
    let read = reading.scene.projection.arguments();
    let has_numbers = read.iter().zip(&made).all(|(read, made)| (read - made).abs() <= 1e-4 * read.abs());
    (has_numbers || reading.origins.iter().any(|origin| origin.line == place.line)).then_some(file)
}

/// The faults that only the text shows. Once the run has lost its objects, any of them may be why.
pub fn faults(frame: &Frame, sources: &Sources, has_lost_objects: bool) -> Vec<Finding> {
    let is_wanted = if has_lost_objects { is_about_the_code } else { is_hidden_from_a_run };
    let alarms = describing(frame, sources).map_or(&[][..], SourceFile::alarms);
    alarms.iter().filter(|read| is_wanted(read.code)).map(|read| for_frame(read, frame)).collect()
}

/// Where reading the file finds the same fault, it has the student's own names and the corrected line.
pub fn reword(finding: &mut Finding, frame: &Frame, sources: &Sources) {
    let file = finding.place.as_ref().and_then(|place| sources.file_of(place)).or(sources.0.first());
    let alarms = file.filter(|_| is_about_the_code(finding.code)).map_or(&[][..], |file| file.alarms());
    if let Some(read) = alarms.iter().find(|read| read.code == finding.code) {
        let read = for_frame(read, frame);
        finding.message = read.message;
        finding.severity = finding.severity.min(read.severity);
        finding.place = read.place.or(finding.place.take());
        finding.fix = read.fix.or(finding.fix.take());
    }
}
