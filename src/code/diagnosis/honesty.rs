//! Reading sees a camera, but no geometry. So no alarm may rest on the stand-in, or on a guessed value.

use crate::code::reading::Reading;
use crate::document::{Param, Scene};
use crate::findings::{Code, Correction, Finding, Fix, Severity};
use crate::frame::Place;

impl Reading {
    /// The source's own findings, and those about its frame that hold whatever the program draws. The
    /// root cause is first.
    pub fn with_findings_of_frame(&self, current: &Scene, of_frame: Vec<Finding>) -> Vec<Finding> {
        let mut all = self.findings(current);
        let is_new = |new: &Finding| all.iter().all(|old| old.code != new.code);
        let of_frame: Vec<Finding> =
            of_frame.into_iter().filter(is_new).filter_map(|found| self.weighed(found, current)).collect();
        all.extend(of_frame);
        // A slip in a call explains what follows from it. Otherwise what blanks the picture comes first.
        all.sort_by_key(|finding| match finding.code {
            Code::IntegerDivision | Code::SwappedArguments => Severity::Error,
            _ => finding.severity,
        });
        all
    }

    pub fn corrections_of(&self, fix: &Fix, current: &Scene) -> Vec<Correction> {
        if fix.corrections.is_empty() {
            self.corrections(&current.with_calls_of(&fix.frame))
        } else {
            fix.corrections.clone()
        }
    }

    /// The source leaves it open, and the user has not set it.
    fn is_guessed(&self, param: Param, current: &Scene) -> bool {
        let stands_for = match param {
            Param::ViewportWidth if self.pass.viewport.is_none() => Param::WindowWidth,
            Param::ViewportHeight if self.pass.viewport.is_none() => Param::WindowHeight,
            other => other,
        };
        self.unknown.contains(&stands_for) && stands_for.get(current) == stands_for.get(&self.scene)
    }

    pub(super) fn place_of(&self, cause: &[Param]) -> Option<Place> {
        let line =
            |param: &Param| Some(self.origins.iter().find(|origin| origin.params.contains(param))?.line);
        cause.iter().find_map(line).map(Place::on_line)
    }

    fn weighed(&self, mut finding: Finding, current: &Scene) -> Option<Finding> {
        let is_about_window = matches!(finding.code, Code::ViewportCoversPart | Code::ViewportOutsideWindow);
        let window = [Param::WindowWidth, Param::WindowHeight].into_iter().filter(|_| is_about_window);
        if finding.cause.iter().copied().chain(window).any(|param| self.is_guessed(param, current)) {
            return None;
        }
        let is_flat = self.scene.projection.kind() == crate::pipeline::Kind::Ortho
            && self.pass.view.as_ref().is_none_or(Vec::is_empty);
        let volume = current.projection.volume();
        let rests_on_model = match finding.code {
            Code::DepthReversed if self.reverses_depth || is_flat && volume.near == -volume.far => {
                return None;
            }
            Code::Mirrored if is_flat && volume.left < volume.right => {
                finding.severity = Severity::Note;
                false
            }
            Code::PoorDepthPrecision | Code::NothingDrawn => true,
            // No lens is this long, unless the angle was meant as radians.
            Code::TinyFovy => Param::Fovy.get(current).is_some_and(|fovy| !(0.17..2.0).contains(&fovy)),
            code => code.is_about_where_the_model_is(),
        };
        if rests_on_model && self.scene.model == current.model {
            finding.severity = Severity::Note;
            finding.message += " This holds only if your model is where the stand-in is.";
        }
        Some(Finding { place: self.place_of(&finding.cause), ..finding })
    }
}
