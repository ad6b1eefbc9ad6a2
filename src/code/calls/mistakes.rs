//! The usual mistakes in a projection call's arguments.

use std::f64::consts::PI;

use super::{Call, Number, PERSPECTIVE};
use crate::support::numbers::rounded;

/// A dropped remainder that changes a value by less than this share does not show.
const NOTICEABLE: f64 = 0.02;

fn perspective_numbers(call: &Call) -> Option<[Option<Number>; 2]> {
    (call.op == PERSPECTIVE).then(|| [call.arguments[0].number, call.arguments[1].number])
}

/// If the angle stands where the aspect belongs: the angle in degrees, and the aspect if it is known.
pub fn swapped_fovy(call: &Call) -> Option<(f64, Option<f64>)> {
    let [fovy, aspect] = perspective_numbers(call)?;
    let could_be_aspect = fovy.is_none_or(|fovy| !fovy.is_radians && (0.3..4.0).contains(&fovy.exact));
    let is_angle = |number: &Number| number.is_radians || (15.0..180.0).contains(&number.value);
    let angle = aspect.filter(|aspect| could_be_aspect && is_angle(aspect))?;
    let degrees = if angle.is_radians { angle.value.to_degrees() } else { angle.value };
    Some((rounded(degrees, 13), fovy.map(|fovy| fovy.exact)))
}

/// `glOrtho(left, bottom, right, top, …)`: two corners, where two ranges belong.
pub fn has_swapped_sides(call: &Call) -> bool {
    let sides = call.values().filter(|values| values.len() == 6);
    sides.is_some_and(|v| (v[0] == v[1] || v[2] == v[3]) && v[0] < v[2] && v[1] < v[3])
}

/// The angle, if degrees went to a function that takes radians.
pub fn raw_degrees(call: &Call) -> Option<f64> {
    let fovy = perspective_numbers(call)?[0].filter(|_| call.in_radians && swapped_fovy(call).is_none())?;
    (!fovy.is_radians && fovy.value > PI && fovy.value < 180.0).then_some(fovy.value)
}

/// The arguments that an integer division has truncated, by slot.
pub fn truncated(call: &Call) -> Vec<(usize, Number)> {
    let is_noticeable = |number: &Number| {
        number.truncated.is_some() && (number.value - number.exact).abs() > NOTICEABLE * number.exact.abs()
    };
    let sides = if call.op == PERSPECTIVE { 1..2 } else { 0..4 };
    sides.filter_map(|slot| Some((slot, call.arguments.get(slot)?.number.filter(is_noticeable)?))).collect()
}

/// The aspect that the author had in mind, where the call gets another.
pub fn intended_aspect(call: &Call) -> Option<f64> {
    match swapped_fovy(call) {
        Some((_, aspect)) => aspect.or(Some(1.0)),
        None => truncated(call).first().map(|(_, number)| number.exact),
    }
}
