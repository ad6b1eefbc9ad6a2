//! The right answer to a question, the known ways to miss it, and the marking.

use serde_json::{Value as Json, json};

use super::ratio::Ratio;
use super::{Form, Verdict};
use crate::support::names::{excerpt, same_name};
use crate::support::numbers::parse;

/// Half of the second decimal.
const ROUNDING: f64 = 0.005 + 1e-9;

/// A slip that is closer than this to the right answer could be typed as the same two decimals.
const TOO_ALIKE: f64 = 0.02;

/// Each slip is what a known mistake leads to, and its explanation.
#[derive(Clone, Debug)]
pub enum Answer {
    Numbers { right: Vec<Ratio>, slips: Vec<(Vec<Ratio>, &'static str)> },
    Choice { right: &'static str, slips: Vec<(&'static str, &'static str)> },
}

impl Answer {
    /// A mistake that makes no difference with these numbers, or leads to no number, is left out.
    pub fn numbers<const N: usize>(
        right: [Ratio; N],
        slips: impl IntoIterator<Item = ([Ratio; N], &'static str)>,
    ) -> Self {
        let is_telling = |slip: &[Ratio; N]| {
            slip.iter().all(|number| number.value().is_finite())
                && slip.iter().zip(right).any(|(a, b)| (a.value() - b.value()).abs() > TOO_ALIKE)
        };
        let slips = slips.into_iter().filter(|(slip, _)| is_telling(slip));
        Self::Numbers {
            right: right.to_vec(),
            slips: slips.map(|(slip, why)| (slip.to_vec(), why)).collect(),
        }
    }

    pub fn check(&self, form: &Form, typed: &[String]) -> Verdict {
        let (Form::Numbers(labels) | Form::Choice(labels)) = form;
        let slip_or_wrong =
            |why: Option<&str>| why.map_or(Verdict::Wrong, |why| Verdict::Slip(why.to_owned()));
        match self {
            Self::Numbers { right, slips } => match read_fields(labels, typed) {
                Err(fault) => Verdict::Unreadable(fault),
                Ok(numbers) if agree(&numbers, right) => Verdict::Right,
                Ok(numbers) => {
                    slip_or_wrong(slips.iter().find(|(slip, _)| agree(&numbers, slip)).map(|slip| slip.1))
                }
            },
            Self::Choice { right, slips } => {
                match labels.iter().find(|choice| matches!(typed, [only] if same_name(choice, only))) {
                    None => Verdict::Unreadable(format!("Choose one of: {}.", labels.join(", "))),
                    Some(choice) if choice == right => Verdict::Right,
                    Some(choice) => {
                        slip_or_wrong(slips.iter().find(|(slip, _)| slip == choice).map(|slip| slip.1))
                    }
                }
            }
        }
    }

    pub fn text(&self, form: &Form) -> String {
        let (Form::Numbers(labels) | Form::Choice(labels)) = form;
        match self {
            Self::Numbers { right, .. } => {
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

fn read_fields(labels: &[&str], typed: &[String]) -> Result<Vec<f64>, String> {
    if typed.len() > labels.len() {
        return Err(format!("Give only {}.", labels.join(", ")));
    }
    let read = |(index, label): (usize, &&str)| match typed.get(index).map_or("", |text| text.trim()) {
        "" => Err(format!("Fill in {label}.")),
        text => parse(text).ok_or_else(|| {
            format!("\"{}\" is not a number. Write {label} like 0.75, 0,75 or 3/4.", excerpt(text))
        }),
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
