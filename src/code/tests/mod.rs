//! The expected values are worked out from the programs on paper, or come from `tests/mistakes`.

mod mistakes;

use super::*;
use crate::findings::Code;

fn reading(name: &str, text: &str) -> Reading {
    read(text, Some(name), None).unwrap_or_else(|problem| panic!("{problem}:\n{text}"))
}

fn codes(reading: &Reading) -> Vec<Code> {
    reading.findings(&reading.scene).iter().map(|finding| finding.code).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 2e-5 * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_close),
        "{found:?}\n{expected:?}"
    );
}
