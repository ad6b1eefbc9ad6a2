//! The learners' mistakes, whose matrices were computed with PyGLM.

use super::*;
use crate::pipeline::rows;
use crate::support::names::Named;

const SOURCE_CODES: [Code; 5] = [
    Code::DegreesAsRadians,
    Code::IntegerDivision,
    Code::TwoProjections,
    Code::NoProjection,
    Code::SwappedArguments,
];

pub fn programs() -> Vec<(String, String, serde_json::Value)> {
    let all = expected("mistakes");
    assert!(all.len() >= 12);
    all.into_iter()
        .map(|(name, expected)| (name.clone(), load(&format!("mistakes/{name}")), expected))
        .collect()
}

#[test]
fn each_is_read_as_expected_with_or_without_its_name() {
    for (name, text, expected) in programs() {
        for found in [reading(&name, &text), read(&text, None, None).unwrap()] {
            let chain = found.scene.chain();
            for (key, matrix) in [("projection", chain.clip_from_view), ("view", chain.view_from_world)] {
                if let Ok(wanted) = serde_json::from_value::<[[f64; 4]; 4]>(expected[key].clone()) {
                    assert_close(rows(&matrix).as_flattened(), wanted.as_flattened());
                }
            }
            let words =
                |key: &str| serde_json::from_value::<Vec<String>>(expected[key].clone()).unwrap_or_default();
            let wanted: Vec<Code> =
                words("findings").iter().map(|word| Code::from_name(word).unwrap()).collect();
            let wanted: Vec<Code> = wanted.into_iter().filter(|code| SOURCE_CODES.contains(code)).collect();
            assert_eq!(codes(&found), wanted, "{name}");
            for key in words("unknown") {
                assert!(found.unknown.iter().any(|param| param.key() == key), "{name}: {key}");
            }
        }
    }
}

#[test]
fn a_fix_ends_its_finding() {
    for (name, text, _) in programs() {
        let found = reading(&name, &text);
        for finding in found.findings(&found.scene) {
            assert_eq!(found.findings(&found.scene.with_calls_of(&finding.fix.unwrap().frame)), [], "{name}");
        }
    }
}
