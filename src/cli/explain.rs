//! The `explain` command.

use serde_json::{Value as Json, json};

use crate::app::input::Program;
use crate::app::{Analysis, Start};
use crate::code::Correction;
use crate::document::calls::{adaptation, calls};
use crate::document::view_settings::Matrix;
use crate::document::{Scene, Step, file};
use crate::findings::Finding;
use crate::findings::vertex::verdict;
use crate::frame::ClipCounts;
use crate::pipeline::{Trace, Vec3, rows};
use crate::support::names::Named;
use crate::support::numbers::fixed;

const STEPS: [(Step, Matrix, &str); 4] = [
    (Step::Model, Matrix::Model, "model"),
    (Step::Camera, Matrix::View, "view"),
    (Step::Projection, Matrix::Projection, "projection"),
    (Step::Viewport, Matrix::Viewport, "viewport"),
];

pub struct Explanation {
    scene: Scene,
    program: Option<std::sync::Arc<Program>>,
    trace: Option<Trace>,
    analysis: Analysis,
    /// The keys that the source code leaves open and that `--set` has not changed.
    unknown: Vec<&'static str>,
}

impl Explanation {
    pub fn new(Start { scene, program, .. }: Start, point: Option<Vec3>) -> Self {
        let mut unknown: Vec<&str> = Vec::new();
        for reading in program.iter().map(|program| &program.reading) {
            for param in reading.unknown.iter().filter(|param| param.get(&scene) == param.get(&reading.scene))
            {
                if !unknown.contains(&param.key()) {
                    unknown.push(param.key());
                }
            }
        }
        let analysis = Analysis::of(&scene, program.as_deref());
        let trace = point.map(|at| scene.chain().trace(at));
        Self { scene, program, trace, analysis, unknown }
    }

    /// The lines of the source code that a finding's fix would change.
    fn corrections(&self, finding: &Finding) -> Vec<Correction> {
        let both = self.program.as_ref().zip(finding.fix.as_ref());
        both.map(|(program, fix)| program.reading.corrections(&self.scene.with_calls_of(&fix.frame)))
            .unwrap_or_default()
    }

    pub fn json(&self) -> Json {
        let numbers = |values: &[f64]| values.iter().map(|value| json!(value + 0.0)).collect::<Json>();
        let matrices = STEPS.map(|(_, matrix, name)| {
            (name.to_owned(), rows(&matrix.value(&self.scene)).iter().map(|row| numbers(row)).collect())
        });
        let mut root = json!({ "scene": file::to_json(&self.scene), "matrices": Json::Object(matrices.into_iter().collect()) });
        if let Some(trace) = &self.trace {
            let divided = |position: Option<Vec3>| position.map(|position| numbers(position.as_slice()));
            root["point"] = json!({
                "object": numbers(trace.object.as_slice()),
                "world": numbers(trace.world.as_slice()),
                "view": numbers(trace.view.as_slice()),
                "clip": numbers(trace.clip.as_slice()),
                "ndc": divided(trace.ndc),
                "window": divided(trace.window),
                "inside": trace.is_inside(),
                "clipped_by": trace.clipped_by.iter().map(|plane| plane.name()).collect::<Json>(),
            });
        }
        let finding = |finding: &Finding| {
            let corrections = self
                .corrections(finding)
                .into_iter()
                .map(|c| json!({ "line": c.line, "before": c.before, "after": c.after }));
            let fix = finding.fix.as_ref().map(|fix| {
                json!({ "label": fix.label, "scene": file::to_json(&self.scene.with_calls_of(&fix.frame)), "corrections": corrections.collect::<Json>() })
            });
            json!({ "code": finding.code.name(), "severity": finding.severity.name(), "message": finding.message, "fix": fix })
        };
        root["findings"] = self.analysis.findings.iter().map(finding).collect();
        root["unknown"] = json!(self.unknown);
        let ClipCounts { inside, cut, outside, .. } = self.analysis.counts;
        root["count"] = json!({ "inside": inside, "cut": cut, "outside": outside });
        if let Some(reading) = self.program.as_ref().map(|program| &program.reading) {
            let origins = reading.origins.iter().map(|origin| {
                json!({ "line": origin.line, "text": origin.text, "gives": origin.params.iter().map(|p| p.name()).collect::<Json>() })
            });
            root["source"] = json!({
                "language": reading.language.name(),
                "origins": origins.collect::<Json>(),
                "cameras": reading.cameras,
                "camera": reading.chosen + 1,
                "notes": reading.notes,
            });
        }
        root
    }

    pub fn text(&self) -> String {
        let row = |values: &[f64]| {
            values.iter().map(|value| format!("{:>11}", fixed(*value, 4))).collect::<String>()
        };
        let mut lines: Vec<String> = Vec::new();
        if let Some(reading) = self.program.as_ref().map(|program| &program.reading) {
            lines.push(format!("Read as {}", reading.language.title()));
            for origin in &reading.origins {
                lines.push(format!("  line {}: {}", origin.line, origin.text));
            }
            lines.extend(reading.notes.iter().map(|note| format!("  {note}")));
            for (number, camera) in (1..).zip(&reading.cameras).filter(|_| reading.cameras.len() > 1) {
                lines.push(format!("  --camera {number}  {camera}"));
            }
            for key in &self.unknown {
                lines.push(format!("  Unknown: {key}. A stand-in is used; give it with --set."));
            }
            lines.push(String::new());
        }
        for (step, matrix, _) in STEPS {
            let calls: Vec<String> =
                calls(&self.scene, step, 7, &[]).iter().map(|call| call.text()).collect();
            let changes = adaptation(&self.scene).filter(|_| step == Step::Projection);
            let aside = changes.map(|changes| format!(", adapted: {changes}")).unwrap_or_default();
            lines.push(format!("{:<15}{}{aside}", matrix.title(&self.scene), calls.join("; ")));
            lines.extend(rows(&matrix.value(&self.scene)).map(|values| row(&values)));
            lines.push(String::new());
        }
        if let Some(trace) = &self.trace {
            let divided = |position: Option<Vec3>| {
                position.map_or("  none, because w = 0".to_owned(), |at| row(at.as_slice()))
            };
            let [object, world, view, clip] =
                [trace.object, trace.world, trace.view, trace.clip].map(|at| row(at.as_slice()));
            let names = ["     object", "M    world", "V    view", "P    clip", "÷ w  NDC", "D    window"];
            let columns = [object, world, view, clip, divided(trace.ndc), divided(trace.window)];
            lines.push(format!("{:<12}{:>11}{:>11}{:>11}{:>11}", "The point", "x", "y", "z", "w"));
            lines.extend(names.iter().zip(columns).map(|(name, values)| format!("{name:<12}{values}")));
            lines.extend([verdict(trace, &self.scene.depth), String::new()]);
        }
        lines.push(self.analysis.summary.clone());
        for finding in &self.analysis.findings {
            lines.push(format!("{} [{}]: {}", finding.severity.name(), finding.code.name(), finding.message));
            lines.extend(finding.fix.iter().map(|fix| format!("  Fix: {}", fix.label)));
            for correction in self.corrections(finding) {
                let place = correction.line.map(|line| format!("line {line}: ")).unwrap_or_default();
                let changes = [("-", correction.before), ("+", correction.after)];
                for (sign, text) in changes.iter().filter(|(_, text)| !text.is_empty()) {
                    lines.push(format!("    {sign} {place}{}", text.trim()));
                }
            }
        }
        if self.analysis.findings.is_empty() {
            lines.push("Nothing is wrong.".to_owned());
        }
        lines.join("\n") + "\n"
    }
}
