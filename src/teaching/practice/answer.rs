//! The right answer to a question, the known ways to miss it, and the marking.

use serde_json::{Value as Json, json};

use super::ratio::Ratio;
use super::{Form, Verdict};
use crate::support::names::{excerpt, same_name};
use crate::support::numbers::parse;

/// Half of the second decimal.
const ROUNDING: f64 = 0.005 + 1e-9;

/// A wrong answer that is closer than this to the right answer could be typed as the same two decimals.
const MIN_DIFFERENCE: f64 = 0.02;

/// What a known mistake leads to, and its explanation.
pub type Mistake<T> = (T, &'static str);

#[derive(Clone, Debug)]
pub enum Answer {
    Numbers { labels: Vec<&'static str>, right: Vec<Ratio>, mistakes: Vec<Mistake<Vec<Ratio>>> },
    Choice { labels: Vec<&'static str>, right: &'static str, mistakes: Vec<Mistake<&'static str>> },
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
        Self::Numbers { labels: labels.to_vec(), right: right.to_vec(), mistakes: mistakes.collect() }
    }

    pub fn number(label: &'static str, right: Ratio, mistakes: &[Mistake<Ratio>]) -> Self {
        Self::numbers([label], [right], mistakes.iter().map(|(wrong, why)| ([*wrong], *why)))
    }

    pub fn form(&self) -> Form {
        match self {
            Self::Numbers { labels, .. } => Form::Numbers(labels.clone()),
            Self::Choice { labels, .. } => Form::Choice(labels.clone()),
        }
    }

    pub fn check(&self, typed: &[String]) -> Verdict {
        let verdict = match self {
            Self::Numbers { labels, right, mistakes } => read_fields(labels, typed)
                .map(|numbers| mark(right, mistakes, |exact| agree(&numbers, exact))),
            Self::Choice { labels, right, mistakes } => {
                read_choice(labels, typed).map(|choice| mark(right, mistakes, |other| *other == choice))
            }
        };
        verdict.unwrap_or_else(|error| Verdict::Unreadable(error.to_string()))
    }

    pub fn text(&self) -> String {
        match self {
            Self::Numbers { labels, right, .. } => {
                let fields = labels.iter().zip(right).map(|(label, number)| format!("{label} = {number}"));
                fields.collect::<Vec<String>>().join(", ")
            }
            Self::Choice { right, .. } => (*right).to_owned(),
        }
    }

    /// A number for each field, or the right choice.
    pub fn to_json(&self) -> Json {
        match self {
            Self::Numbers { right, .. } => right.iter().map(|number| number.value()).collect(),
            Self::Choice { right, .. } => json!(right),
        }
    }
}

fn mark<T>(right: &T, mistakes: &[Mistake<T>], was_typed: impl Fn(&T) -> bool) -> Verdict {
    match mistakes.iter().find(|(wrong, _)| was_typed(wrong)) {
        _ if was_typed(right) => Verdict::Right,
        Some((_, why)) => Verdict::Slip((*why).to_owned()),
        None => Verdict::Wrong,
    }
}

fn read_choice(labels: &[&'static str], typed: &[String]) -> Result<&'static str, InputError> {
    let choice = labels.iter().copied().find(|choice| matches!(typed, [only] if same_name(choice, only)));
    choice.ok_or_else(|| InputError::NotAChoice(labels.join(", ")))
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
