//! A finding in the making. A check names the remedies that might work, gentlest first, and the
//! first that really does becomes the fix.

use super::{Code, Finding, Fix, Severity, remedies};
use crate::document::{Param, Scene};

pub struct Fault {
    finding: Finding,
    remedies: Vec<Fix>,
}

impl Fault {
    pub fn new(code: Code, severity: Severity, message: String, cause: &[Param]) -> Self {
        let finding = Finding { code, severity, message, cause: cause.to_vec(), fix: None };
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

    /// Where no remedy of the check's own is a cure, the camera starts afresh.
    pub fn into_finding(self, scene: &Scene, is_cured: impl Fn(&Scene) -> bool) -> Finding {
        let last_resorts = [remedies::frame, remedies::start_afresh].into_iter().map(|remedy| remedy(scene));
        let mut candidates = self.remedies.into_iter().chain(last_resorts);
        let fix = candidates.find(|fix| is_finite(&fix.scene) && is_cured(&fix.scene));
        Finding { fix, ..self.finding }
    }
}

fn is_finite(scene: &Scene) -> bool {
    Param::all().into_iter().filter_map(|param| param.get(scene)).all(f64::is_finite)
}
