//! Step 4, D: put the picture on the screen.

use super::placement::{scale, translate};
use super::{Mat4, Projection, Vec3};

/// The student's window, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub width: i32,
    pub height: i32,
}

/// The arguments of `glViewport`. Pixels count from the lower left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Viewport {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

/// The windowing map: takes the interval `from` onto the interval `to`.
pub fn windowing(p: f64, from: [f64; 2], to: [f64; 2]) -> f64 {
    (p - from[0]) * (to[1] - to[0]) / (from[1] - from[0]) + to[0]
}

impl Window {
    /// The viewport that OpenGL starts with.
    pub fn whole(self) -> Viewport {
        Viewport { x: 0, y: 0, width: self.width, height: self.height }
    }
}

impl Viewport {
    /// A negative size is `GL_INVALID_VALUE`, which leaves the viewport as the whole window.
    pub fn effective(self, window: Window) -> Self {
        if self.width < 0 || self.height < 0 { window.whole() } else { self }
    }

    /// D: the cube −1..1 becomes the viewport's pixels, and depth 0..1.
    pub fn window_from_ndc(self) -> Mat4 {
        let half = Vec3::new(f64::from(self.width), f64::from(self.height), 1.0) / 2.0;
        let corner = Vec3::new(f64::from(self.x), f64::from(self.y), 0.0);
        translate(corner + half) * scale(half)
    }

    /// Its width over its height, if it has both.
    pub fn aspect(self) -> Option<f64> {
        (self.width > 0 && self.height > 0).then(|| f64::from(self.width) / f64::from(self.height))
    }

    /// The largest viewport of this aspect that is centred inside this one.
    pub fn letterboxed(self, aspect: f64) -> Self {
        let width = ((f64::from(self.height) * aspect).round() as i32).min(self.width).max(1);
        let height = ((f64::from(self.width) / aspect).round() as i32).min(self.height).max(1);
        Self { x: self.x + (self.width - width) / 2, y: self.y + (self.height - height) / 2, width, height }
    }
}

/// Which of the two is kept at the other's aspect, so that nothing is stretched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MatchAspect {
    #[default]
    Off,
    Viewport,
    Projection,
}

impl MatchAspect {
    /// Changes the one that follows. A viewport of `None` is the whole window.
    pub fn apply(self, projection: &mut Projection, viewport: &mut Option<Viewport>, window: Window) {
        match (self, projection.aspect(), viewport.unwrap_or(window.whole()).effective(window).aspect()) {
            (Self::Viewport, Some(wanted), _) => *viewport = Some(window.whole().letterboxed(wanted)),
            (Self::Projection, Some(now), Some(wanted)) if (now / wanted - 1.0).abs() > 1e-12 => {
                let matched = projection.with_aspect(wanted);
                if matched.arguments().iter().all(|value| value.is_finite()) {
                    *projection = matched;
                }
            }
            _ => {}
        }
    }
}
