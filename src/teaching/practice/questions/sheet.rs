//! Worksheets: a seeded run of questions, as Markdown or as JSON.

use std::collections::HashSet;

use serde_json::{Value as Json, json};

use super::{Form, Question, Topic};
use crate::document::file;
use crate::support::names::Named;
use crate::support::random::Random;

/// A topic has only so many questions. After this many tries, a repeat is let through.
const MAX_TRIES: usize = 20;
const BLANK: &str = r"\_\_\_\_\_\_";

/// Goes round the topics in the order of the course. A longer sheet begins with the shorter one.
pub fn sheet(seed: u64, count: usize) -> Vec<Question> {
    let mut random = Random::new(seed);
    let mut asked = HashSet::new();
    let fresh = |(topic, _): &(Topic, &str)| {
        let mut draw = || Question::new(*topic, random.below(1 << 30) as u64);
        let is_new = |question: &Question| asked.insert((question.given.clone(), question.text.clone()));
        (0..MAX_TRIES).map(|_| draw()).find(is_new).unwrap_or_else(draw)
    };
    Topic::NAMES.iter().cycle().take(count).map(fresh).collect()
}

/// The worksheet, and after a page break its answer key.
pub fn markdown(seed: u64, questions: &[Question]) -> String {
    let mut text = format!(
        "# Viewing and projection: worksheet {seed}\n\n\
         Use OpenGL's conventions: vectors are columns, and the camera looks down −z. \
         Give fractions, or at least two decimals.\n"
    );
    for (number, question) in (1u64..).zip(questions) {
        let blanks: Vec<String> = match &question.form {
            Form::Numbers(labels) => labels.iter().map(|label| format!("- {label} = {BLANK}")).collect(),
            Form::Choice(choices) => choices.iter().map(|choice| format!("- [ ] {choice}")).collect(),
        };
        let title = question.topic.title();
        let given = question.given.join("\n");
        text += &format!("\n## {number}. {title}\n\n```c\n{given}\n```\n\n");
        text += &format!("{}\n\n{}\n", question.text, blanks.join("\n"));
    }
    text += &format!("\n<div style=\"page-break-before: always\"></div>\n\n# Answer key: worksheet {seed}\n");
    for (number, question) in (1u64..).zip(questions) {
        text += &format!("\n## {number}. {}\n\n**{}**\n\n", question.topic.title(), question.answer_text());
        text.extend(question.solution.iter().map(|step| format!("- {step}\n")));
    }
    text
}

/// `answer` is a number for each of `fields`, or one of `choices`. `answer_text` has exact fractions.
pub fn json(seed: u64, questions: &[Question]) -> Json {
    let entry = |question: &Question| {
        let (form, labels) = match &question.form {
            Form::Numbers(labels) => ("fields", labels),
            Form::Choice(choices) => ("choices", choices),
        };
        json!({
            "kind": question.topic.name(),
            "title": question.topic.title(),
            "given": question.given,
            "question": question.text,
            form: labels,
            "answer": question.answer_json(),
            "answer_text": question.answer_text(),
            "solution": question.solution,
            "scene": file::to_json(&question.scene),
        })
    };
    json!({ "seed": seed, "questions": questions.iter().map(entry).collect::<Json>() })
}
