//! What is worked out from a scene at some cost, once after each change.

use super::input::Program;
use super::watch::Watch;
use crate::code::LIMITS_OF_READING;
use crate::document::Scene;
use crate::findings::{self, Finding, summary};
use crate::frame::ClipCounts;
use crate::frame::culling::CullCounts;
use crate::pipeline::optics::Effect;
use crate::watch::{Failure, Run};

pub struct Analysis {
    pub counts: ClipCounts,
    /// The counts in words.
    pub summary: String,
    /// What is wrong with the scene and with the program that it came from. The root cause is first.
    pub findings: Vec<Finding>,
}

impl Analysis {
    /// A program that shows no frame has a finding of its own.
    pub fn of_watch(watch: &Watch) -> Self {
        let mut analysis = Self::of_run(&watch.run);
        analysis.findings.extend(watch.silence.iter().map(Failure::finding));
        analysis
    }

    pub fn of_run(run: &Run) -> Self {
        let shot = run.shot();
        let summary = if run.snapshot.number == 0 {
            "No frame has been drawn yet.".to_owned()
        } else {
            summary::sentence(&shot.frame, &shot.counts)
        };
        Self { counts: shot.counts.clone(), summary, findings: run.findings() }
    }

    pub fn of(scene: &Scene, program: Option<&Program>) -> Self {
        let frame = scene.frame();
        let counts = ClipCounts::of(&frame);
        let of_frame = findings::diagnose(&frame, &counts);
        let mut findings = match program {
            Some(program) => program.reading.with_findings_of_frame(scene, of_frame),
            None => of_frame,
        };
        let summary = match scene.experiments {
            experiments if experiments.optics.effect == Effect::FishEye => {
                findings.clear();
                "A fish-eye has no view volume, so nothing is counted or checked.".to_owned()
            }
            experiments if experiments.culling => summary::of_culling(&CullCounts::of(&frame, &counts)),
            _ if program.is_some_and(|program| program.has_stand_in(scene)) => LIMITS_OF_READING.to_owned(),
            _ => summary::sentence(&frame, &counts),
        };
        Self { summary, counts, findings }
    }
}
