//! What is worked out from a scene at some cost, once after each change.

use super::input::Program;
use crate::document::Scene;
use crate::findings::{self, Finding, summary};
use crate::frame::ClipCounts;
use crate::frame::culling::CullCounts;
use crate::pipeline::optics::Effect;

pub struct Analysis {
    pub counts: ClipCounts,
    /// The counts in words.
    pub summary: String,
    /// What is wrong with the scene and with the program that it came from. The root cause is first.
    pub findings: Vec<Finding>,
}

impl Analysis {
    pub fn of(scene: &Scene, program: Option<&Program>) -> Self {
        let frame = scene.frame();
        let counts = ClipCounts::of(&frame);
        let mut findings = program.map(|program| program.reading.findings(scene)).unwrap_or_default();
        let mut of_frame = findings::diagnose(&frame, &counts);
        of_frame.retain(|new| findings.iter().all(|old| old.code != new.code));
        if program.is_some_and(|program| program.has_stand_in(scene)) {
            for finding in of_frame.iter_mut().filter(|finding| finding.code.is_about_where_the_model_is()) {
                finding.message += " This holds if your model is where the stand-in is.";
            }
        }
        findings.extend(of_frame);
        let summary = match scene.experiments {
            experiments if experiments.optics.effect == Effect::FishEye => {
                findings.clear();
                "A fish-eye has no view volume, so nothing is counted or checked.".to_owned()
            }
            experiments if experiments.culling => summary::of_culling(&CullCounts::of(&frame, &counts)),
            _ => summary::sentence(&frame, &counts),
        };
        Self { summary, counts, findings }
    }
}
