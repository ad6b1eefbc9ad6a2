//! The expected values are worked out from the programs on paper, or come from the folders in `tests`.

mod corrections;
mod exports;
mod faults;
mod libraries;
mod limits;
mod mistakes;
mod programs;
mod startup;
mod values;

use super::*;
use crate::document::{Param, Scene, Step};
use crate::findings::Code;
use crate::pipeline::Mat4;

fn reading(name: &str, text: &str) -> Reading {
    read(text, Some(name), None).unwrap_or_else(|error| panic!("{error}:\n{text}"))
}

fn data(path: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(path)
}

fn load(path: &str) -> String {
    std::fs::read_to_string(data(path)).unwrap().replace("\r\n", "\n")
}

fn expected(folder: &str) -> serde_json::Map<String, serde_json::Value> {
    serde_json::from_str(&load(&format!("{folder}/expected.json"))).unwrap()
}

/// P and V, each with its key in the expected values and its step.
fn matrices(reading: &Reading) -> [(&'static str, Step, Mat4); 2] {
    let chain = reading.scene.chain();
    [("projection", Step::Projection, chain.clip_from_view), ("view", Step::Camera, chain.view_from_world)]
}

fn codes(reading: &Reading) -> Vec<Code> {
    reading.findings(&reading.scene).iter().map(|finding| finding.code).collect()
}

/// The keys of the camera and the projection that are unknown.
fn unknown_keys(reading: &Reading) -> Vec<&'static str> {
    let is_size = |param: &&Param| param.step() == Step::Viewport;
    let mut keys: Vec<&str> =
        reading.unknown.iter().filter(|p| !is_size(p)).map(|param| param.label()).collect();
    keys.dedup();
    keys
}

/// Reads a program whose projection and eye must be known, and these.
#[track_caller]
fn expect(name: &str, text: &str, projection: &[f64], eye: [f64; 3]) -> Reading {
    let found = reading(name, text);
    assert_eq!(unknown_keys(&found), [""; 0], "{text}");
    assert_close(&found.scene.projection.arguments(), projection);
    assert_close(found.scene.camera.eye.as_slice(), &eye);
    found
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 2e-5 * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_close),
        "{found:?}\n{expected:?}"
    );
}
