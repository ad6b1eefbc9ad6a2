//! Exact fractions, so that a question reads the same on every system.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// In lowest terms, with the sign in the numerator. A division by zero leaves a denominator of 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio {
    numer: i64,
    denom: i64,
}

pub const fn whole(number: i64) -> Ratio {
    Ratio { numer: number, denom: 1 }
}

pub fn ratio(numer: i64, denom: i64) -> Ratio {
    let divisor = gcd(numer.abs(), denom.abs()).max(1) * if denom < 0 { -1 } else { 1 };
    Ratio { numer: numer / divisor, denom: denom / divisor }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Ratio {
    pub fn value(self) -> f64 {
        self.numer as f64 / self.denom as f64
    }

    /// For use inside a formula: a negative number or a fraction stands in brackets.
    pub fn term(self) -> String {
        if self.numer < 0 || self.denom != 1 { format!("({self})") } else { self.to_string() }
    }

    /// The fraction, and after it its decimal form: `3/4 = 0.75`, `2/3 ≈ 0.667`.
    pub fn with_decimal(self) -> String {
        if self.denom <= 1 {
            return self.to_string();
        }
        let thousandths = (self.numer.abs() * 2000 + self.denom) / (2 * self.denom);
        let digits = format!("{}.{:03}", thousandths / 1000, thousandths % 1000);
        let relation = if 1000 % self.denom == 0 { '=' } else { '≈' };
        format!("{self} {relation} {}{}", self.sign(), digits.trim_end_matches('0').trim_end_matches('.'))
    }

    fn sign(self) -> &'static str {
        if self.numer < 0 { "−" } else { "" }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.sign(), self.numer.abs())?;
        if self.denom == 1 { Ok(()) } else { write!(out, "/{}", self.denom) }
    }
}

impl From<i64> for Ratio {
    fn from(number: i64) -> Self {
        whole(number)
    }
}

impl Neg for Ratio {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numer: -self.numer, ..self }
    }
}

/// Implements an operator whose right side is a fraction or an integer.
macro_rules! operator {
    ($name:ident, $method:ident, $apply:expr) => {
        impl<T: Into<Self>> $name<T> for Ratio {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let apply: fn(Self, Self) -> Self = $apply;
                apply(self, other.into())
            }
        }
    };
}

operator!(Add, add, |a, b| ratio(a.numer * b.denom + b.numer * a.denom, a.denom * b.denom));
operator!(Sub, sub, |a, b| a + -b);
operator!(Mul, mul, |a, b| ratio(a.numer * b.numer, a.denom * b.denom));
operator!(Div, div, |a, b| ratio(a.numer * b.denom, a.denom * b.numer));

pub fn dot(a: &[Ratio], b: &[Ratio]) -> Ratio {
    a.iter().zip(b).fold(whole(0), |sum, (a, b)| sum + *a * *b)
}

/// A dot product written out, without the terms whose factor is 0: `2·(−3) + 1·4`.
pub fn dot_text(factors: &[Ratio], values: &[Ratio]) -> String {
    let terms = factors.iter().zip(values).filter(|(factor, _)| **factor != whole(0));
    let terms: Vec<String> = terms.map(|(a, b)| format!("{}·{}", a.term(), b.term())).collect();
    terms.join(" + ")
}

/// `(1, −2, 3/4)`.
pub fn tuple(values: &[Ratio]) -> String {
    format!("({})", values.iter().map(Ratio::to_string).collect::<Vec<String>>().join(", "))
}

/// `[1, 0; 0, 3/4]`, which a formula sets as a matrix.
pub fn matrix_text<const COLUMNS: usize>(rows: &[[Ratio; COLUMNS]]) -> String {
    let row = |row: &[Ratio; COLUMNS]| row.map(|entry| entry.to_string()).join(", ");
    format!("[{}]", rows.iter().map(row).collect::<Vec<String>>().join("; "))
}
