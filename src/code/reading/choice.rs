//! The cameras that a program can show, and the one that is read.

use std::collections::HashSet;

use super::Reading;
use super::pass::{Pass, select};
use crate::code::calls::Op;
use crate::code::diagnosis::Inspection;
use crate::code::error::ReadError;
use crate::code::interpreter::{CallGraph, Course, Site, Trace, interpret};
use crate::code::source::Source;
use crate::code::syntax::Program;

/// A longer menu of cameras would be of no use.
const MAX_CAMERAS: usize = 50;

pub fn read_camera(program: &Program, source: &Source, asked: Option<usize>) -> Result<Reading, ReadError> {
    let graph = &CallGraph::new(program);
    let default_run = interpret(program, graph, Course::FirstFrame);
    let usual = select(program, &default_run, None);
    let sites = offered(program, graph, &default_run, usual.as_ref());
    let usual_place = usual.as_ref().and_then(|pass| place_of(pass, &sites));
    // A program that does not reach its projection by itself is forced to run that call.
    let fallback = match &usual {
        Some(pass) if !pass.projection.is_empty() || pass.erased.is_some() => None,
        Some(_) => sites.iter().position(|site| site.is_projection),
        None => (0..sites.len()).min_by_key(|at| !sites[*at].is_projection),
    };
    let wanted = asked.filter(|at| *at < sites.len() && Some(*at) != usual_place).or(fallback);
    let site = wanted.map(|at| sites[at]);
    let forced = site.filter(|site| !default_run.reached.contains(&site.span.start));
    let course = if wanted == asked { Course::Chosen } else { Course::Forced };
    let trace = forced.map_or(default_run, |site| interpret(program, graph, course(site)));
    // The last viewport is that of the end, so a second one means that something was drawn in time.
    if trace.hit_limit && trace.viewports.len() < 2 {
        return Err(ReadError::StepLimit);
    }
    let pass = if site.is_some() { select(program, &trace, site) } else { usual };
    // A program with matrices of its own making has no camera to show, but its products can be checked.
    let has_matrices = trace
        .uploads
        .iter()
        .any(|upload| upload.is_direct && upload.chain.iter().any(|step| step.call.op != Op::Opaque));
    let is_checked = has_matrices
        || !trace.slips.is_empty()
        || trace.draws.iter().any(|draw| draw.model_view.iter().any(|step| step.call.op == Op::Literal));
    let bare = is_checked.then(|| Pass { window: trace.window.as_deref().cloned(), ..Pass::default() });
    let pass = pass.or(bare).ok_or(ReadError::NoCamera(program.language))?;

    let line = |site: &Site| source.line(site.span.start);
    let label = |site: &Site| {
        let function = site.function.map(|at| graph.names[at]).filter(|name| !name.is_empty());
        let place = function.map(|name| format!(" in {name}")).unwrap_or_default();
        format!("line {}: {}{place}", line(site), site.name)
    };
    let mut labels: Vec<String> = sites.iter().map(label).collect();
    let is_shown = |at: &usize| pass.calls().any(|call| call.span.start == sites[*at].span.start);
    let chosen = wanted.filter(is_shown).or_else(|| place_of(&pass, &sites)).unwrap_or_else(|| {
        let line = pass.calls().next().map(|call| source.line(call.span.start));
        labels.push(line.map_or("no projection".to_owned(), |line| format!("line {line}")));
        labels.len() - 1
    });
    let faults = Inspection { program, graph, source, trace: &trace, pass: &pass }.faults();
    let mut reading = Reading::new(&pass, &trace, program, source.clone(), faults);
    let notes = &mut reading.notes;
    if labels.len() > 1 {
        notes.push(format!("Of {} camera calls, the one taken is {}.", labels.len(), labels[chosen]));
    }
    if let Some(site) = forced.filter(|site| trace.reached.contains(&site.span.start)) {
        let line = line(&site);
        notes.push(format!("Line {line} was not seen to run at start-up; it is shown as if it had."));
    }
    if let Some(at) = asked.filter(|at| *at < sites.len() && *at != chosen) {
        notes.push(format!("The call on line {} could not be followed to a picture.", line(&sites[at])));
    }
    Ok(Reading { cameras: labels, chosen, ..reading })
}

fn place_of(pass: &Pass, sites: &[Site]) -> Option<usize> {
    let look_ats = pass.view.iter().flatten().filter(|call| call.op == Op::LookAt);
    let mut calls = look_ats.chain(pass.projection.first());
    calls.find_map(|call| sites.iter().position(|site| site.span.start == call.span.start))
}

/// The live camera calls. The usual camera has one entry, however many calls make it.
fn offered<'a>(program: &Program, graph: &CallGraph<'a>, run: &Trace, usual: Option<&Pass>) -> Vec<Site<'a>> {
    // A call to one of the file's own functions is a camera only if it turned out to make a matrix.
    let own: HashSet<&str> = program.functions.iter().filter(|f| f.class.is_none()).map(|f| f.name).collect();
    let is_live = |site: &Site| {
        run.reached.contains(&site.span.start)
            || !own.contains(site.name) && !site.function.is_some_and(|at| graph.dead.contains(&at))
    };
    let is_part = |site: &Site, pass: &Pass| {
        pass.projection.first().is_some_and(|first| first.span != site.span)
            && pass.calls().any(|call| call.span == site.span)
    };
    let is_offered = |site: &&Site| is_live(site) && !usual.is_some_and(|pass| is_part(site, pass));
    graph.sites.iter().filter(is_offered).take(MAX_CAMERAS).copied().collect()
}
