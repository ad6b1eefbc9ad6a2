//! A finding whose fix is not yet chosen. A check names the remedies that might work, gentlest first, and the
//! first that really does becomes the fix.

use super::{Code, Finding, Fix, Severity, remedies};
use crate::document::{Param, Scene, Step};
use crate::frame::Frame;

pub struct Problem {
    finding: Finding,
    remedies: Vec<Fix>,
}

impl Problem {
    pub fn new(code: Code, severity: Severity, message: String, cause: &[Param]) -> Self {
        let finding = Finding { code, severity, message, cause: cause.to_vec(), fix: None, place: None };
        Self { finding, remedies: Vec::new() }
    }

    pub fn error(code: Code, message: String, cause: &[Param]) -> Self {
        Self::new(code, Severity::Error, message, cause)
    }

    pub fn warning(code: Code, message: String, cause: &[Param]) -> Self {
        Self::new(code, Severity::Warning, message, cause)
    }

    pub fn trying(mut self, remedies: impl IntoIterator<Item = Fix>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    /// Where no remedy of the check's own is a cure, the camera is reset.
    pub fn into_finding(self, frame: &Frame, is_cured: impl Fn(&Frame) -> bool) -> Finding {
        let last_resorts =
            [remedies::fit_camera, remedies::reset_all].into_iter().map(|remedy| remedy(frame));
        let mut candidates = self.remedies.into_iter().chain(last_resorts);
        let fix = candidates.find(|fix| is_finite(&fix.frame) && is_cured(&fix.frame));
        let place = match self.finding.cause.first().map(|param| param.step()) {
            Some(Step::Camera) => frame.places.view.clone(),
            Some(Step::Projection) => frame.places.projection.clone(),
            Some(Step::Viewport) => frame.places.viewport.clone(),
            Some(Step::Model) | None => None,
        };
        let place = place.or_else(|| frame.objects.first()?.place.clone());
        Finding { fix, place, ..self.finding }
    }
}

fn is_finite(frame: &Frame) -> bool {
    arguments(frame).all(|(_, value)| value.is_finite())
}

/// The arguments of the frame's calls.
pub fn arguments(frame: &Frame) -> impl Iterator<Item = (Param, f64)> {
    let scene = Scene::default().with_calls_of(frame);
    Param::all().into_iter().filter_map(move |param| Some((param, param.get(&scene)?)))
}
