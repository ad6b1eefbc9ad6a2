//! How much of a frame the view volume keeps.

use super::clipping::{ObjectClip, conditioned};
use super::{Frame, Object};

/// Sums of a few numbers below this, and their roundings, are still finite.
const MAX_NUMBER: f64 = 1e305;

/// Counts the cubes or triangles of a frame with one object, and otherwise whole objects.
#[derive(Clone, Debug)]
pub struct ClipCounts {
    pub inside: u64,
    pub cut: u64,
    pub outside: u64,
    /// One for each object. There are none without a camera or finite matrices: all is then outside.
    pub objects: Vec<ObjectClip>,
}

impl ClipCounts {
    pub fn of(frame: &Frame) -> Self {
        let is_finite = |value: &f64| value.abs() < MAX_NUMBER;
        let clip = |object: &Object| {
            let volume = conditioned(frame.volume_in(&object.world_from_object), &object.bounds());
            let is_sound =
                volume.iter().flatten().chain(object.corners_in_world().iter().flatten()).all(is_finite);
            is_sound.then(|| ObjectClip::of(object, &volume))
        };
        let has_volume = frame.camera().has_basis() && frame.distances().iter().all(is_finite);
        let objects: Option<Vec<ObjectClip>> =
            frame.objects.iter().filter(|_| has_volume).map(clip).collect();
        let objects = objects.unwrap_or_default();
        let count = |measure: fn(&ObjectClip) -> u64| objects.iter().map(measure).sum::<u64>();
        let [total, touched, inside] = match &frame.objects[..] {
            [only] => [ObjectClip::piece_count(only), count(|clip| clip.touched), count(|clip| clip.inside)],
            all => [
                all.len() as u64,
                count(|clip| (clip.touched > 0).into()),
                count(|clip| (clip.crossed == 0).into()),
            ],
        };
        Self { inside, cut: touched - inside, outside: total - touched, objects }
    }
}
