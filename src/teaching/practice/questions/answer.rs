//! The right answer to a question, the known ways to miss it, and the marking.

use serde_json::Value as Json;

use super::ratio::{Ratio, whole};
use super::{Form, Question, Verdict};
use crate::support::names::{excerpt, same_name};
use crate::support::numbers::parse;
use crate::teaching::notation;

/// Half of the second decimal.
const ROUNDING: f64 = 0.005 + 1e-9;

/// A wrong answer that is closer than this to the right answer could be typed as the same two decimals.
const MIN_DIFFERENCE: f64 = 0.02;

/// What a known mistake leads to, and its explanation.
pub type Mistake<T> = (T, &'static str);

/// A choice is held as one number: its index.
#[derive(Clone, Debug)]
pub struct Answer {
    pub form: Form,
    right: Vec<Ratio>,
    pub mistakes: Vec<Mistake<Vec<Ratio>>>,
}

/// Why what was typed cannot be marked.
#[derive(Debug, thiserror::Error)]
enum InputError {
    #[error("Give only {0}.")]
    TooMany(String),
    #[error("Fill in {0}.")]
    Empty(&'static str),
    #[error("\"{text}\" is not a number. Write {label} like 0.75, 0,75 or 3/4.")]
    NotANumber { text: String, label: &'static str },
    #[error("Choose one of: {0}.")]
    NotAChoice(String),
}

impl Answer {
    /// A mistake that makes no difference with these numbers, or leads to no number, is left out.
    pub fn numbers<const N: usize>(
        labels: [&'static str; N],
        right: [Ratio; N],
        mistakes: impl IntoIterator<Item = Mistake<[Ratio; N]>>,
    ) -> Self {
        let is_distinct = |(wrong, _): &Mistake<[Ratio; N]>| {
            wrong.iter().all(|number| number.value().is_finite())
                && wrong.iter().zip(right).any(|(a, b)| (a.value() - b.value()).abs() > MIN_DIFFERENCE)
        };
        let mistakes = mistakes.into_iter().filter(is_distinct).map(|(wrong, why)| (wrong.to_vec(), why));
        Self { form: Form::Numbers(labels.to_vec()), right: right.to_vec(), mistakes: mistakes.collect() }
    }

    pub fn number(label: &'static str, right: Ratio, mistakes: &[Mistake<Ratio>]) -> Self {
        Self::numbers([label], [right], mistakes.iter().map(|(wrong, why)| ([*wrong], *why)))
    }

    pub fn choice(labels: &[&'static str], right: usize, mistakes: Vec<Mistake<usize>>) -> Self {
        let number = |index: usize| [whole(index as i64)];
        let mistakes = mistakes.into_iter().map(|(wrong, why)| (number(wrong), why));
        Self { form: Form::Choice(labels.to_vec()), ..Self::numbers([""], number(right), mistakes) }
    }
}

impl Question {
    /// `typed` holds the text of each field, or the one choice that was made.
    pub fn check(&self, typed: &[String]) -> Verdict {
        let numbers = match &self.form {
            Form::Numbers(labels) => read_fields(labels, typed),
            Form::Choice(labels) => read_choice(labels, typed),
        };
        match numbers {
            Err(error) => Verdict::Unreadable(notation::escape(&error.to_string())),
            Ok(numbers) if agree(&numbers, &self.answer.right) => Verdict::Right,
            Ok(numbers) => {
                let mistake = self.answer.mistakes.iter().find(|(wrong, _)| agree(&numbers, wrong));
                mistake.map_or(Verdict::Wrong, |(_, why)| Verdict::Slip((*why).to_owned()))
            }
        }
    }

    pub fn answer_text(&self) -> String {
        let right = &self.answer.right;
        let field = |(label, number)| format!("${label} = {number}$");
        match &self.form {
            Form::Numbers(labels) => labels.iter().zip(right).map(field).collect::<Vec<String>>().join(", "),
            Form::Choice(labels) => labels[right[0].value() as usize].to_owned(),
        }
    }

    /// A number for each field, or the right choice.
    pub(super) fn answer_json(&self) -> Json {
        match self.form {
            Form::Numbers(_) => self.answer.right.iter().map(|number| number.value()).collect(),
            Form::Choice(_) => self.answer_text().into(),
        }
    }
}

fn read_choice(labels: &[&'static str], typed: &[String]) -> Result<Vec<f64>, InputError> {
    let index = labels.iter().position(|choice| matches!(typed, [only] if same_name(choice, only)));
    index.map(|index| vec![index as f64]).ok_or_else(|| InputError::NotAChoice(labels.join(", ")))
}

fn read_fields(labels: &[&'static str], typed: &[String]) -> Result<Vec<f64>, InputError> {
    if typed.len() > labels.len() {
        return Err(InputError::TooMany(labels.join(", ")));
    }
    let read = |(index, &label)| match typed.get(index).map_or("", |text: &String| text.trim()) {
        "" => Err(InputError::Empty(label)),
        text => parse(text).ok_or_else(|| InputError::NotANumber { text: excerpt(text), label }),
    };
    labels.iter().enumerate().map(read).collect()
}

/// Two decimals are enough, rounded or cut off.
fn agree(typed: &[f64], exact: &[Ratio]) -> bool {
    typed.iter().zip(exact).all(|(typed, exact)| {
        let cut_off = (*exact * 100).value().trunc() / 100.0;
        (typed - exact.value()).abs() <= ROUNDING || (typed - cut_off).abs() < 1e-9
    })
}
