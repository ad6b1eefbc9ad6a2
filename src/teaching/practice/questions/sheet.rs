//! Worksheets: a seeded run of questions, as Markdown or as JSON.

use std::collections::HashSet;

use serde_json::{Value as Json, json};

use super::{Dice, Form, Question, Topic};
use crate::document::{Scene, file};
use crate::support::names::Named;
use crate::support::random::Random;
use crate::teaching::notation::plain;

pub const MAX_QUESTIONS: u16 = 1000;
/// A topic has only so many questions. After this many tries, a repeat is let through.
const MAX_TRIES: usize = 20;
const BLANK: &str = r"\_\_\_\_\_\_";

pub const INSTRUCTIONS: &str = "Use OpenGL's conventions: vectors are columns, and the camera looks down $−z$. \
                                Give fractions, or at least two decimals.";

/// Goes round the topics of the first release in their order. Lecturers have handed out these
/// seeds, so what they give never changes. A longer sheet begins with the shorter one.
pub fn sheet(seed: u64, count: usize) -> Vec<Question> {
    let topics = Topic::NAMES[..Topic::CLASSIC_COUNT].iter().map(|(topic, _)| *topic);
    questions(topics.cycle().take(count), Random::new(seed), true)
}

/// Goes round the topics, each time in another order.
pub fn sheet_on(topics: &[Topic], seed: u64, count: usize) -> Vec<Question> {
    let mut random = Random::new(seed);
    let mut order: Vec<Topic> = Vec::new();
    let mut round: Vec<Topic> = Vec::new();
    while order.len() < count && !topics.is_empty() {
        if round.is_empty() {
            // Neither the order in which they were named nor a repeated name makes a difference.
            round =
                Topic::NAMES.iter().map(|(topic, _)| *topic).filter(|topic| topics.contains(topic)).collect();
        }
        order.push(round.remove(random.below(round.len())));
    }
    questions(order.into_iter(), Random::new(!seed), false)
}

fn questions(topics: impl Iterator<Item = Topic>, mut random: Random, is_classic: bool) -> Vec<Question> {
    let mut asked = HashSet::new();
    let fresh = |topic: Topic| {
        let mut draw =
            || Question::with(topic, Dice { random: Random::new(random.below(1 << 30) as u64), is_classic });
        let is_new = |question: &Question| asked.insert((question.given.clone(), question.text.clone()));
        (0..MAX_TRIES).map(|_| draw()).find(is_new).unwrap_or_else(draw)
    };
    topics.map(fresh).collect()
}

/// With `has_key`, the answer key follows after a page break.
pub fn markdown_sheet(seed: u64, questions: &[Question], has_key: bool) -> String {
    let mut text = format!("# Viewing and projection: worksheet {seed}\n\n{}\n", plain(INSTRUCTIONS));
    for (number, question) in (1u64..).zip(questions) {
        let blanks: Vec<String> = match &question.form {
            Form::Numbers(labels) => {
                labels.iter().map(|label| format!("- {} = {BLANK}", name(label))).collect()
            }
            Form::Choice(choices) => choices.iter().map(|choice| format!("- [ ] {choice}")).collect(),
        };
        text += &format!("\n## {number}. {}\n\n", question.topic.title());
        if !question.given.is_empty() {
            text += &format!("```c\n{}\n```\n\n", question.given.join("\n"));
        }
        text += &format!("{}\n\n{}\n", plain(&question.text), blanks.join("\n"));
    }
    if has_key {
        text += "\n<div style=\"page-break-before: always\"></div>\n\n";
        text += &markdown_key(seed, questions);
    }
    text
}

pub fn markdown_key(seed: u64, questions: &[Question]) -> String {
    let mut text = format!("# Answer key: worksheet {seed}\n");
    for (number, question) in (1u64..).zip(questions) {
        let answer = plain(&question.answer_text());
        text += &format!("\n## {number}. {}\n\n**{answer}**\n\n", question.topic.title());
        text.extend(question.solution.iter().map(|step| format!("- {}\n", plain(step))));
    }
    text
}

/// A field's label, which is a formula, as plain text.
fn name(label: &str) -> String {
    plain(&format!("${label}$"))
}

/// The first release's tables are always there, and later ones only where they are in use. So a new
/// table leaves an old seed's sheet as it was.
fn scene_json(scene: &Scene) -> Json {
    const ALWAYS: [&str; 9] =
        ["format", "model", "camera", "projection", "window", "viewport", "depth", "vertex", "lines"];
    let defaults = file::to_json(&Scene::default());
    let mut listed = file::to_json(scene);
    if let Some(tables) = listed.as_object_mut() {
        tables.retain(|name, table| ALWAYS.contains(&name.as_str()) || defaults[name] != *table);
    }
    listed
}

/// `answer` is a number for each of `fields`, or one of `choices`. `answer_text` has exact fractions.
pub fn json(seed: u64, questions: &[Question]) -> Json {
    let entry = |question: &Question| {
        let (form, labels): (&str, Vec<String>) = match &question.form {
            Form::Numbers(labels) => ("fields", labels.iter().map(|label| name(label)).collect()),
            Form::Choice(choices) => ("choices", choices.iter().map(|choice| (*choice).to_owned()).collect()),
        };
        json!({
            "kind": question.topic.name(),
            "title": question.topic.title(),
            "given": question.given,
            "question": plain(&question.text),
            form: labels,
            "answer": question.answer_json(),
            "answer_text": plain(&question.answer_text()),
            "solution": question.solution.iter().map(|step| plain(step)).collect::<Json>(),
            "scene": scene_json(&question.scene),
        })
    };
    json!({ "seed": seed, "questions": questions.iter().map(entry).collect::<Json>() })
}
