//! How much of the model the view volume keeps.

use super::picture::Picture;
use super::survey::{Survey, conditioned, extremes, is_made_of_cubes, mask, piece_count};
use crate::document::{Scene, Shape};
use crate::pipeline::{Bounds, Plane, Vec4};
use crate::support::numbers::grouped;

/// Sums of a few numbers below this, and their roundings, are still finite.
const LARGEST_NUMBER: f64 = 1e305;

/// A plane that takes less than this fraction of the way through the model's box only grazes it.
const GRAZE: f64 = 0.15;

/// Counts cubes where the model is a cube or the array, and triangles otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClipCounts {
    pub inside: u64,
    pub cut: u64,
    pub outside: u64,
    /// One bit for each of [`Plane::ALL`] that is named as hiding some of the model.
    crossed: u8,
    pub(super) picture: Picture,
}

impl ClipCounts {
    /// Without a camera frame or finite matrices there is no volume, and everything is outside.
    pub fn of(scene: &Scene) -> Self {
        let model = &scene.model;
        let chain = scene.chain();
        let total = piece_count(model);
        let half_spaces = conditioned(chain.half_spaces_in_object(), &model.bounds());
        let nothing = |picture: Picture| Self { inside: 0, cut: 0, outside: total, crossed: 0, picture };
        if !scene.camera.has_frame() {
            return nothing(Picture::NoFrame);
        }
        let corners = scene.model_corners();
        let span = scene.model_span();
        let mut numbers = half_spaces.iter().flatten().chain(corners.iter().flatten()).chain(&span);
        if !numbers.all(|value| value.abs() < LARGEST_NUMBER) {
            return nothing(Picture::Overflow);
        }
        let survey = Survey::of(model, &half_spaces);
        Self {
            inside: survey.inside,
            cut: survey.touched - survey.inside,
            outside: total - survey.touched,
            crossed: worth_naming(survey.crossed, &half_spaces, &model.bounds()),
            picture: Picture::of(scene, &chain, &survey),
        }
    }

    /// "96 cubes inside, 18 cut, 11 outside. The far plane hides the back of the array."
    pub fn sentence(&self, scene: &Scene) -> String {
        if self.picture == Picture::NoFrame {
            return "The camera has no frame, so there is no view volume and nothing is drawn.".to_owned();
        }
        let piece = if is_made_of_cubes(&scene.model) { "cube" } else { "triangle" };
        let Self { inside, cut, outside, .. } = *self;
        let counts = match (inside, cut, outside) {
            (1, 0, 0) => format!("The {piece} is inside the view volume."),
            (0, 1, 0) => format!("The {piece} is cut."),
            (0, 0, 1) => format!("The {piece} is outside the view volume."),
            (_, 0, 0) => format!("All {} {piece}s are inside the view volume.", grouped(inside)),
            (0, 0, _) => format!("All {} {piece}s are outside the view volume.", grouped(outside)),
            _ => {
                let plural = if inside == 1 { "" } else { "s" };
                let [inside, cut, outside] = [inside, cut, outside].map(grouped);
                format!("{inside} {piece}{plural} inside, {cut} cut, {outside} outside.")
            }
        };
        match self.what_is_hidden(scene) {
            Some(hidden) if inside + cut > 0 && cut + outside > 0 => format!("{counts} {hidden}"),
            _ => counts,
        }
    }

    fn what_is_hidden(&self, scene: &Scene) -> Option<String> {
        let model = match scene.model.built_in() {
            _ if self.inside + self.cut + self.outside == 1 => "it",
            Some(Shape::CubeArray) => "the array",
            _ => "the model",
        };
        let planes: Vec<Plane> =
            Plane::ALL.into_iter().filter(|plane| self.crossed >> *plane as u8 & 1 == 1).collect();
        let names: Vec<&str> = planes.iter().map(|plane| plane.name()).collect();
        let (last, others) = names.split_last()?;
        if !others.is_empty() {
            return Some(format!("The {} and {last} planes hide parts of {model}.", others.join(", ")));
        }
        let lens = scene.lens();
        let volume = lens.projection.volume();
        let far_is_behind = volume.near < volume.far || lens.is_endless();
        let part = match (planes[0], far_is_behind) {
            (Plane::Near, true) | (Plane::Far, false) => "the front",
            (Plane::Far, true) | (Plane::Near, false) => "the back",
            _ => "part",
        };
        Some(format!("The {last} plane hides {part} of {model}."))
    }
}

/// Beside a plane that cuts deep, one that only grazes the model is left out.
fn worth_naming(crossed: u8, half_spaces: &[Vec4; 6], bounds: &Bounds) -> u8 {
    let deep = mask(half_spaces, |half_space| {
        let [least, greatest] = extremes(half_space, bounds);
        -least > GRAZE * (greatest - least)
    });
    if crossed & deep == 0 { crossed } else { crossed & deep }
}
