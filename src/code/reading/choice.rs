//! The cameras that a program can show, and the one that is read.

use std::collections::HashSet;

use super::pass;
use super::pass::Shot;
use crate::code::calls::{Index, Op};
use crate::code::error::ReadError;
use crate::code::interpreter::{Record, Site, Survey, follow};
use crate::code::source::Source;
use crate::code::syntax::Program;

/// A menu of cameras is no use beyond this.
const MOST_CAMERAS: usize = 50;

pub struct Choice {
    pub shot: Shot,
    pub record: Record,
    pub labels: Vec<String>,
    pub chosen: usize,
    pub notes: Vec<String>,
}

pub fn choose(
    program: &Program,
    index: &Index,
    survey: &Survey,
    source: &Source,
    asked: Option<usize>,
) -> Result<Choice, ReadError> {
    let natural = follow(program, index, survey, None);
    let usual = pass::select(program, &natural, None);
    let sites = offered(program, survey, &natural, usual.as_ref());
    let usual_place = usual.as_ref().and_then(|shot| place_of(shot, &sites));
    // A program that does not reach its projection by itself is led there.
    let fallback = match &usual {
        Some(shot) if !shot.lens.is_empty() || shot.erased.is_some() => None,
        Some(_) => sites.iter().position(|site| site.is_projection),
        None => (0..sites.len()).min_by_key(|at| !sites[*at].is_projection),
    };
    let wanted = asked.filter(|at| *at < sites.len() && Some(*at) != usual_place).or(fallback);
    let site = wanted.map(|at| sites[at]);
    let forced = site.filter(|site| !natural.reached.contains(&site.span.start));
    let record = if forced.is_some() { follow(program, index, survey, forced) } else { natural };
    // The last viewport is that of the end, so a second one means that something was drawn in time.
    if record.ran_out && record.viewports.len() < 2 {
        return Err(ReadError::StepLimit);
    }
    let shot = if site.is_some() { pass::select(program, &record, site) } else { usual };
    let shot = shot.ok_or(ReadError::NoCamera(program.language))?;

    let line = |site: &Site| source.line(site.span.start);
    let label = |site: &Site| {
        let function = site.function.map(|at| survey.name_of(program, at)).filter(|name| !name.is_empty());
        let place = function.map(|name| format!(" in {name}")).unwrap_or_default();
        format!("line {}: {}{place}", line(site), site.name)
    };
    let mut labels: Vec<String> = sites.iter().map(label).collect();
    let is_shown = |at: &usize| shot.calls().any(|call| call.span.start == sites[*at].span.start);
    let chosen = wanted.filter(is_shown).or_else(|| place_of(&shot, &sites)).unwrap_or_else(|| {
        let line = shot.calls().next().map(|call| source.line(call.span.start));
        labels.push(line.map_or("no projection".to_owned(), |line| format!("line {line}")));
        labels.len() - 1
    });
    let mut notes = Vec::new();
    if labels.len() > 1 {
        notes.push(format!("Of {} camera calls, the one taken is {}.", labels.len(), labels[chosen]));
    }
    if let Some(site) = forced.filter(|site| record.reached.contains(&site.span.start)) {
        notes
            .push(format!("Line {} was not seen to run at start-up; it is shown as if it had.", line(&site)));
    }
    if let Some(at) = asked.filter(|at| *at < sites.len() && *at != chosen) {
        notes.push(format!("The call on line {} could not be followed to a picture.", line(&sites[at])));
    }
    Ok(Choice { shot, record, labels, chosen, notes })
}

fn place_of(shot: &Shot, sites: &[Site]) -> Option<usize> {
    let mut calls = shot.view.iter().flatten().filter(|call| call.op == Op::LookAt).chain(shot.lens.first());
    calls.find_map(|call| sites.iter().position(|site| site.span.start == call.span.start))
}

/// The live camera calls. The usual camera has one entry, however many calls make it.
fn offered<'a>(
    program: &Program<'a>,
    survey: &Survey<'a>,
    run: &Record,
    usual: Option<&Shot>,
) -> Vec<Site<'a>> {
    let dead = survey.dead_functions(program);
    // A call to one of the file's own functions is a camera only if it turned out to make a matrix.
    let own: HashSet<&str> = program.functions.iter().filter(|f| f.class.is_none()).map(|f| f.name).collect();
    let is_live = |site: &Site| {
        run.reached.contains(&site.span.start)
            || !own.contains(site.name) && !site.function.is_some_and(|at| dead.contains(&at))
    };
    let is_part = |site: &Site| {
        usual.is_some_and(|shot| {
            shot.lens.first().is_some_and(|first| first.span != site.span)
                && shot.calls().any(|call| call.span == site.span)
        })
    };
    survey.sites.iter().filter(|site| is_live(site) && !is_part(site)).take(MOST_CAMERAS).copied().collect()
}
