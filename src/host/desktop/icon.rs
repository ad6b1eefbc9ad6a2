//! The window's icon: an eye, its frustum and a cube, from the side.

use winit::window::Icon;

use crate::pipeline::{Vec2, Vec3};
use crate::views::{Colour, Palette};

const SIDE: u32 = 64;

pub fn icon() -> Option<Icon> {
    let pixels = (0..SIDE * SIDE)
        .flat_map(|index| pixel(Vec2::new(f64::from(index % SIDE) + 0.5, f64::from(index / SIDE) + 0.5)));
    Icon::from_rgba(pixels.collect(), SIDE, SIDE).ok()
}

/// Each part is given by the signed distance to its outline, which also smooths it.
fn pixel(at: Vec2) -> [u8; 4] {
    let palette = &Palette::DARK;
    let square = |centre: Vec2, half: f64, rounding: f64| {
        let beyond = (at - centre).abs().add_scalar(rounding - half);
        beyond.sup(&Vec2::zeros()).norm() + beyond.max().min(0.0) - rounding
    };
    let frustum = (22.0 - at.x).max(at.x - 55.0).max(((at.y - 32.0).abs() - (at.x - 9.0) * 0.48) * 0.9);
    let parts = [
        (frustum.abs() - 2.0, palette.steps[2]),
        (square(Vec2::new(42.0, 32.0), 6.5, 1.0), palette.steps[0]),
        (square(Vec2::new(10.0, 32.0), 4.5, 4.5), palette.steps[1]),
    ];
    let coverage = |distance: f64| (0.5 - distance).clamp(0.0, 1.0);
    let channels = |colour: Colour| Vec3::from(colour.rgb.map(f64::from));
    let mixed = parts.into_iter().fold(channels(palette.panel), |under, (distance, over)| {
        under.lerp(&channels(over), coverage(distance))
    });
    mixed.push(255.0 * coverage(square(Vec2::repeat(32.0), 32.0, 12.0))).map(|channel| channel as u8).into()
}
