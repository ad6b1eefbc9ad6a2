//! Source code in and out: a student's program becomes a scene, and a scene becomes a program.
//!
//! ```text
//! text -syntax-> tree -machine-> matrices made and used -select-> one camera -assemble-> Reading
//! ```
//!
//! The calls that the reader knows are the rows in [`libraries`].

mod arithmetic;
mod assemble;
mod corrections;
mod export;
mod faults;
mod language;
mod libraries;
mod machine;
mod matrices;
mod names;
mod select;
mod source;
mod spelling;
mod standins;
mod survey;
mod syntax;
mod value;

#[cfg(test)]
mod tests;

pub use export::{Target, export};
pub use language::Language;

use crate::scene::{Param, Scene};
use crate::support::files::check_size;
use libraries::Op;
use select::Shot;
use source::Source;
use survey::{Site, Survey};
use syntax::Program;

pub const MOST_MEGABYTES: u64 = 2;

/// A menu of cameras is no use beyond this.
const MOST_CAMERAS: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// What the program really does, fault included, with a unit cube for its model.
    pub scene: Scene,
    pub language: Language,
    pub origins: Vec<Origin>,
    /// The values that could not be worked out. The scene holds stand-ins for them.
    pub unknown: Vec<Param>,
    /// A label for each camera that the program can show.
    pub cameras: Vec<String>,
    pub chosen: usize,
    /// What was assumed or left out, in short sentences.
    pub notes: Vec<String>,
    source: Source,
    shot: Shot,
    lacks_projection: bool,
    /// The work that the reading took, so that its growth can be tested without a clock.
    steps: usize,
}

/// The line that gave some of the values.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub params: Vec<Param>,
    /// From 1.
    pub line: usize,
    /// The call, on one line.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Correction {
    /// `None` for a line to add.
    pub line: Option<usize>,
    pub before: String,
    pub after: String,
}

/// Reads a program's camera as it is at start-up. `file_name` hints at the language, and `choice`
/// is an index into [`Reading::cameras`]; one that is out of range counts as none.
pub fn read(text: &str, file_name: Option<&str>, choice: Option<usize>) -> Result<Reading, String> {
    check_size(text.len(), MOST_MEGABYTES, "source")?;
    let source = Source::new(text);
    let language = Language::detect(&source.text, file_name);
    let program = syntax::parse(&source.text, language)?;
    let index = libraries::Index::new(&program);
    let survey = Survey::new(&program, &index);
    let natural = machine::follow(&program, &index, &survey, None);
    let mut sites = live_sites(&program, &survey, &natural);
    let usual = select::shot(&natural, None);
    let position = |shot: &Shot, sites: &[Site]| {
        let mut calls =
            shot.view.iter().flatten().filter(|call| call.op == Op::LookAt).chain(shot.lens.first());
        calls.find_map(|call| sites.iter().position(|site| site.span.start == call.span.start))
    };
    // The usual camera has one entry: its look-at is not a choice beside its projection.
    if let Some(shot) = usual.as_ref().filter(|shot| !shot.lens.is_empty()) {
        let parts: Vec<&value::Call> = shot.lens[1..].iter().chain(shot.view.iter().flatten()).collect();
        let is_part =
            |site: &Site| parts.iter().any(|call| call.span == site.span && call.span != shot.lens[0].span);
        sites.retain(|site| !is_part(site));
    }
    sites.truncate(MOST_CAMERAS);
    let usual_place = usual.as_ref().and_then(|shot| position(shot, &sites));
    // A program that does not reach its projection by itself is led there.
    let lacks_lens = usual.as_ref().is_none_or(|shot| shot.lens.is_empty());
    let fallback = sites
        .iter()
        .position(|site| site.is_projection)
        .or((usual.is_none() && !sites.is_empty()).then_some(0));
    let wanted = choice
        .filter(|choice| *choice < sites.len() && Some(*choice) != usual_place)
        .or(fallback.filter(|_| lacks_lens));
    let site = wanted.map(|wanted| sites[wanted]);
    let forced = site.filter(|site| !natural.reached.contains(&site.span.start));
    let record = if forced.is_some() { machine::follow(&program, &index, &survey, forced) } else { natural };
    let shot = if site.is_some() { select::shot(&record, site) } else { usual };
    let shot = match shot {
        _ if record.ran_out && record.viewports.len() < 2 => {
            return Err("the source's calls go too deep or too wide to follow".to_owned());
        }
        Some(shot) => shot,
        None => {
            return Err(format!(
                "no camera was found: this {} source has no projection or look-at call that the lab knows",
                language.title()
            ));
        }
    };

    let mut draft = assemble::Draft::new(&shot, &record, &program, &source);
    let label = |site: &Site| {
        let function = site.function.map(|at| survey.name_of(&program, at)).filter(|name| !name.is_empty());
        format!(
            "line {}: {}{}",
            source.line(site.span.start),
            site.name,
            function.map(|name| format!(" in {name}")).unwrap_or_default()
        )
    };
    let mut cameras: Vec<String> = sites.iter().map(label).collect();
    let is_shown = |wanted: &usize| {
        shot.lens
            .iter()
            .chain(shot.view.iter().flatten())
            .any(|call| call.span.start == sites[*wanted].span.start)
    };
    let chosen = wanted.filter(is_shown).or_else(|| position(&shot, &sites)).unwrap_or_else(|| {
        cameras.push(draft.origins.first().map_or("the view".to_owned(), |first| {
            format!("line {}: {}", first.line, first.text.split('(').next().unwrap_or_default())
        }));
        cameras.len() - 1
    });
    if cameras.len() > 1 {
        draft.notes.push(format!("Of {} camera calls, the one taken is {}.", cameras.len(), cameras[chosen]));
    }
    if let Some(site) = forced.filter(|site| record.reached.contains(&site.span.start)) {
        draft.notes.push(format!(
            "Line {} was not seen to run at start-up; it is shown as if it had.",
            source.line(site.span.start)
        ));
    }
    let assemble::Draft { scene, origins, unknown, notes, lacks_projection, .. } = draft;
    let steps = record.steps;
    Ok(Reading {
        scene,
        language,
        origins,
        unknown,
        cameras,
        chosen,
        notes,
        source,
        shot,
        lacks_projection,
        steps,
    })
}

/// The camera calls, without those in functions that a whole program never mentions.
fn live_sites<'a>(program: &Program<'a>, survey: &Survey<'a>, record: &machine::Record) -> Vec<Site<'a>> {
    let has_main = program.functions.iter().any(|function| function.name == "main");
    let is_dead = |function: &syntax::Function| {
        has_main
            && function.class.is_none()
            && !function.is_decorated
            && !function.name.is_empty()
            && !survey.is_mentioned(function.name)
    };
    // A call to one of the file's own functions is a camera only if it turned out to make a matrix.
    let own: std::collections::HashSet<&str> =
        program.functions.iter().filter(|f| f.class.is_none()).map(|f| f.name).collect();
    let is_live = |site: &&Site| {
        record.reached.contains(&site.span.start)
            || !own.contains(site.name) && !site.function.is_some_and(|at| is_dead(&program.functions[at]))
    };
    survey.sites.iter().filter(is_live).copied().collect()
}
