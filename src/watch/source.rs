//! The files of a watched program.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::messages::Line;
use crate::code::{self, Reading};
use crate::findings::{self, Correction, Finding, Fix};
use crate::frame::{ClipCounts, Place};

#[derive(Debug)]
pub struct SourceFile {
    pub path: Arc<str>,
    pub text: String,
    reading: OnceLock<Option<Reading>>,
    alarms: OnceLock<Vec<Finding>>,
}

#[derive(Clone, Debug, Default)]
pub struct Sources(pub Vec<Arc<SourceFile>>);

impl SourceFile {
    pub fn new(path: &str, text: String) -> Self {
        Self { path: path.into(), text, reading: OnceLock::new(), alarms: OnceLock::new() }
    }

    pub fn name(&self) -> &str {
        Path::new(&*self.path).file_name().and_then(|name| name.to_str()).unwrap_or(&self.path)
    }

    /// What its text says. That gives the student's own formulas for a fix.
    pub fn reading(&self) -> Option<&Reading> {
        self.reading.get_or_init(|| code::read(&self.text, Some(self.name()), None).ok()).as_ref()
    }

    /// What reading finds. A fix is kept only if the file can take it.
    pub fn alarms(&self) -> &[Finding] {
        let of_reading = |reading: &Reading| {
            let with_lines =
                |fix: Fix| Fix { corrections: reading.corrections_of(&fix, &reading.scene), ..fix };
            let has_lines = |fix: &Fix| self.can_take(&fix.corrections);
            let in_this_file = |found: Finding| Finding {
                place: found.place.map(|place| self.place(place.line)),
                fix: found.fix.map(with_lines).filter(has_lines),
                ..found
            };
            let frame = reading.scene.frame();
            let of_frame = findings::diagnose(&frame, &ClipCounts::of(&frame));
            let all = reading.with_findings_of_frame(&reading.scene, of_frame);
            all.into_iter().filter(Finding::is_alarm).map(in_this_file).collect()
        };
        self.alarms.get_or_init(|| self.reading().map(of_reading).unwrap_or_default())
    }

    /// There are some, each changes a line that is there, and none calls a function that the file lacks.
    pub fn can_take(&self, corrections: &[Correction]) -> bool {
        let is_in_name = |c: char| c.is_alphanumeric() || "._".contains(c);
        let declarations = self.text.lines().filter(|line| line.contains("import ") || line.contains("def "));
        let sure: Vec<&str> = declarations.chain(corrections.iter().map(|one| one.before.as_str())).collect();
        let is_known = |name: &str| {
            name.contains('.') || name.starts_with("gl") || sure.iter().any(|line| line.contains(name))
        };
        let fits = |one: &Correction| {
            let mut called =
                one.after.rsplit('(').skip(1).filter_map(|text| text.rsplit(|c| !is_in_name(c)).next());
            one.line.is_some() && called.all(|name| is_known(name) || ["float", "max"].contains(&name))
        };
        !corrections.is_empty() && corrections.iter().all(fits)
    }

    pub fn line(&self, number: usize) -> Option<&str> {
        self.text.lines().nth(number.checked_sub(1)?)
    }

    /// The name of the function that a line is in, going by the indentation.
    pub fn function_around(&self, line: usize) -> Option<&str> {
        let lines: Vec<&str> = self.text.lines().take(line).filter(|text| !text.trim().is_empty()).collect();
        let mut least = usize::MAX;
        let mut outer = lines.into_iter().rev().filter(|text| {
            let margin = text.len() - text.trim_start().len();
            let is_outer = margin < least && !text.trim_start().starts_with(['#', ')']);
            least = if is_outer { margin } else { least };
            is_outer
        });
        outer.find_map(|text| text.trim_start().strip_prefix("def ")?.split('(').next())
    }

    pub fn place(&self, line: usize) -> Place {
        Place { file: Some(self.path.clone()), line }
    }
}

impl Sources {
    pub fn place(&self, line: Line) -> Option<Place> {
        line.and_then(|(file, line)| Some(self.0.get(file)?.place(line.max(1))))
    }

    pub fn file_of(&self, place: &Place) -> Option<&Arc<SourceFile>> {
        self.0.iter().find(|file| Some(&file.path) == place.file.as_ref())
    }

    /// Where a line of a shader stands, in a file of its own or inside the program. `line` counts from 0.
    pub fn find_in_shader(&self, shader: &str, line: usize) -> Option<Place> {
        let wanted = shader.lines().nth(line).map(str::trim).filter(|wanted| !wanted.is_empty())?;
        let whole = |file: &Arc<SourceFile>| {
            let lines_before = file.text[..file.text.find(shader)?].matches('\n').count();
            Some(file.place(lines_before + line + 1))
        };
        let alone = |file: &Arc<SourceFile>| {
            Some(file.place(file.text.lines().position(|text| text.contains(wanted))? + 1))
        };
        self.0.iter().find_map(whole).or_else(|| self.0.iter().find_map(alone))
    }
}
