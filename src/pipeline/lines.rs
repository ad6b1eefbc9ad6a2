//! What projection does to lines: vanishing points, ratios and foreshortening.

use super::{Chain, Vec2, Vec3, Vec4, direction, divide};

/// The image of a direction's point at infinity, in OpenGL's clip space. Every line of that
/// direction in object space runs towards it.
pub fn image_of_direction(chain: &Chain, along: Vec3) -> Vec4 {
    chain.gl_clip_from_object() * direction(along)
}

/// Where the lines of a direction meet, in OpenGL's NDC. Lines parallel to the near plane, and all
/// lines under a parallel projection, stay parallel and meet nowhere.
pub fn vanishing_point(chain: &Chain, along: Vec3) -> Option<Vec2> {
    let image = image_of_direction(chain, along);
    (image.w.abs() > 1e-7 * image.xy().amax()).then(|| divide(image)).flatten().map(|ndc| ndc.xy())
}

/// The point a fraction `q` of the way from A to B on screen is this fraction of the way in space.
pub fn fraction_in_space(q: f64, w_a: f64, w_b: f64) -> f64 {
    q * w_a / (q * w_a + (1.0 - q) * w_b)
}

/// The inverse of [`fraction_in_space`].
pub fn fraction_on_screen(g: f64, w_a: f64, w_b: f64) -> f64 {
    fraction_in_space(g, w_b, w_a)
}

/// By similar triangles, a point of view space lands on the plane z = −d at (d·x/−z, d·y/−z).
pub fn land_on_plane(view: Vec3, d: f64) -> Option<Vec3> {
    divide((view * d).push(-view.z))
}

/// Under a parallel projection, how long a unit along each of the object's axes is drawn.
pub fn foreshortening(chain: &Chain) -> Option<[f64; 3]> {
    let drawn = |axis: usize| {
        let in_view = chain.view_from_object() * direction(Vec3::ith(axis, 1.0));
        let ratio = (chain.lens.before * in_view).xy().norm() / in_view.norm();
        if ratio.is_finite() { ratio } else { 0.0 }
    };
    (!chain.lens.is_perspective()).then(|| [0, 1, 2].map(drawn))
}
