//! The `explain` command.

use serde_json::{Value as Json, json};

use crate::app::input::Program;
use crate::app::{Analysis, Start};
use crate::code::Language;
use crate::document::calls::{adaptation, calls};
use crate::document::view_settings::Matrix;
use crate::document::{Scene, Step, file};
use crate::findings::vertex::verdict;
use crate::findings::{Correction, Finding};
use crate::frame::{ClipCounts, Place};
use crate::pipeline::{Trace, Vec3, rows};
use crate::support::names::Named;
use crate::support::numbers::fixed;
use crate::watch::Run;

const STEPS: [(Step, Matrix, &str); 4] = [
    (Step::Model, Matrix::Model, "model"),
    (Step::Camera, Matrix::View, "view"),
    (Step::Projection, Matrix::Projection, "projection"),
    (Step::Viewport, Matrix::Viewport, "viewport"),
];

pub struct Explanation {
    scene: Scene,
    program: Option<std::sync::Arc<Program>>,
    run: Option<Run>,
    trace: Option<Trace>,
    analysis: Analysis,
    /// The keys that the source code leaves open and that `--set` has not changed.
    unknown: Vec<&'static str>,
}

impl Explanation {
    pub fn new(Start { scene, program, run, .. }: Start, point: Option<Vec3>) -> Self {
        let mut unknown: Vec<&str> = Vec::new();
        for reading in program.iter().map(|program| &program.reading) {
            for param in reading.unknown.iter().filter(|param| param.get(&scene) == param.get(&reading.scene))
            {
                if !unknown.contains(&param.key()) {
                    unknown.push(param.key());
                }
            }
        }
        let mut analysis =
            run.as_ref().map_or_else(|| Analysis::of(&scene, program.as_deref()), Analysis::of_run);
        // With no sliders to try it on, a fix of a program that was run is only as good as its lines.
        for finding in analysis.findings.iter_mut().filter(|_| run.is_some()) {
            finding.fix.take_if(|fix| fix.corrections.is_empty());
        }
        let trace = point.map(|at| scene.chain().trace(at));
        Self { scene, program, run, trace, analysis, unknown }
    }

    /// The lines of the source code that a finding's fix would change.
    fn corrections(&self, finding: &Finding) -> Vec<Correction> {
        match (&finding.fix, &self.program) {
            (Some(fix), Some(program)) => program.reading.corrections_of(fix, &self.scene),
            (fix, _) => fix.iter().flat_map(|fix| fix.corrections.clone()).collect(),
        }
    }

    /// Reading alone cannot show that a program is sound.
    fn verdict(&self) -> &'static str {
        match &self.run {
            _ if self.analysis.findings.iter().any(Finding::is_alarm) => "faulty",
            Some(run) if run.shot().is_partial => "undecided",
            None if self.program.is_some() => "undecided",
            _ => "sound",
        }
    }

    fn file_of(&self, place: Option<&Place>) -> Option<String> {
        let read = || Some(self.program.as_ref()?.path.as_ref()?.display().to_string());
        place?.file.as_deref().map(str::to_owned).or_else(read)
    }

    fn add_run(&self, root: &mut Json, run: &Run) {
        let shot = run.shot();
        let draws = shot.frame.objects.iter().enumerate().map(|(index, object)| {
            let counts = shot.counts_of(index);
            json!({
                "file": self.file_of(object.place.as_ref()),
                "line": object.place.as_ref().map(|place| place.line),
                "primitives": counts.primitives,
                "inside": counts.inside,
                "cut": counts.cut,
                "outside": counts.outside,
                "model": rows(&object.world_from_object.add_scalar(0.0)),
            })
        });
        root["draws"] = draws.collect();
        let cameras: Vec<&str> = run.snapshot.shots.iter().map(|shot| shot.label.as_str()).collect();
        root["run"] = json!({ "frames": run.frames, "cameras": cameras, "camera": run.camera + 1, "notes": shot.notes });
    }

    fn run_lines(run: &Run) -> Vec<String> {
        let shot = run.shot();
        let places = &shot.frame.places;
        let mut lines = vec![format!("Ran until frame {}", run.frames)];
        for (what, place) in [("V", &places.view), ("P", &places.projection), ("D", &places.viewport)] {
            lines.extend(place.iter().map(|place| format!("  {place}: {what}")));
        }
        for group in shot.groups() {
            let place = group.place.as_ref().map_or("a library".to_owned(), Place::to_string);
            lines.push(format!("  {place}: {group}"));
        }
        lines.extend(shot.notes.iter().map(|note| format!("  {note}")));
        for (number, shot) in (1..).zip(&run.snapshot.shots).filter(|_| run.snapshot.shots.len() > 1) {
            lines.push(format!("  --camera {number}  {}", shot.label));
        }
        lines.push(String::new());
        lines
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
            let place = finding.place.as_ref();
            json!({ "code": finding.code.name(), "severity": finding.severity.name(), "message": finding.message, "file": self.file_of(place), "line": place.map(|place| place.line), "fix": fix })
        };
        root["findings"] = self.analysis.findings.iter().map(finding).collect();
        root["verdict"] = json!(self.verdict());
        self.run.iter().for_each(|run| self.add_run(&mut root, run));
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
        let mut lines: Vec<String> = self.run.as_ref().map(Self::run_lines).unwrap_or_default();
        if let Some(reading) = self.program.as_ref().map(|program| &program.reading) {
            lines.push(format!("Read as {}", reading.language.title()));
            for origin in &reading.origins {
                lines.push(format!("  line {}: {}", origin.line, origin.text));
            }
            lines.extend(reading.notes.iter().map(|note| format!("  {note}")));
            for (number, camera) in (1..).zip(&reading.cameras).filter(|_| reading.cameras.len() > 1) {
                lines.push(format!("  --camera {number}  {camera}"));
            }
            for key in self.unknown.iter().filter(|_| !reading.is_spoilt()) {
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
            let place = finding.place.as_ref().map(|place| format!(" at {place}")).unwrap_or_default();
            lines.push(format!(
                "{} [{}]{place}: {}",
                finding.severity.name(),
                finding.code.name(),
                finding.message
            ));
            lines.extend(finding.fix.iter().map(|fix| format!("  Fix: {}", fix.label)));
            for correction in self.corrections(finding) {
                let place = correction.line.map(|line| format!("line {line}: ")).unwrap_or_default();
                let changes = [("-", correction.before), ("+", correction.after)];
                for (sign, text) in changes.iter().filter(|(_, text)| !text.is_empty()) {
                    lines.extend(text.lines().map(|line| format!("    {sign} {place}{}", line.trim())));
                }
            }
        }
        let is_python =
            self.program.as_ref().is_some_and(|program| program.reading.language == Language::Python);
        lines.extend(
            match (self.verdict(), &self.run) {
                ("sound", Some(_)) => {
                    Some("Nothing wrong was found in this frame's cameras, geometry, depth or culling.")
                }
                ("sound", None) if self.analysis.findings.is_empty() => Some("Nothing is wrong."),
                ("undecided", Some(_)) => {
                    Some("What the program draws could not be recorded, so it was not checked.")
                }
                _ if is_python => {
                    Some("To check what it really draws, add --run, or use `frustum-lab watch`.")
                }
                _ => None,
            }
            .map(str::to_owned),
        );
        lines.join("\n") + "\n"
    }
}
