//! The camera view: what the student's program would draw, blank if that is blank.

use super::drawing::{Drawing, Pen, Projector};
use super::picture::{Finish, ModelLayer, Pane, Picture};
use super::{Colour, guides};
use crate::document::{Scene, Style};
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::{Mat4, Vec2, Vec3};

/// How a picture is measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    pub pixels: [u32; 2],
    /// Line widths and text sizes are in points.
    pub pixels_per_point: f64,
    /// 1, or more for a projector.
    pub line_weight: f64,
}

impl Canvas {
    /// The scene's window, pixel for pixel.
    pub fn of_window(scene: &Scene) -> Self {
        Self {
            pixels: [scene.window.width as u32, scene.window.height as u32],
            pixels_per_point: 1.0,
            line_weight: 1.0,
        }
    }

    /// The scene's window, scaled so that its longer side has this many pixels.
    pub fn fitting(scene: &Scene, longest: f64) -> Self {
        let window = [scene.window.width, scene.window.height].map(f64::from);
        let pixels = window.map(|side| (side * longest / window[0].max(window[1])).round().max(1.0) as u32);
        Self { pixels, pixels_per_point: (longest / 400.0).max(1.0), line_weight: 1.0 }
    }

    pub fn points(&self) -> Vec2 {
        Vec2::from(self.pixels.map(f64::from)) / self.pixels_per_point
    }

    /// A line's width in pixels.
    pub fn line(&self, points: f64) -> f64 {
        points * self.pixels_per_point * self.line_weight
    }
}

/// The scene's window, scaled to the canvas.
pub fn picture(scene: &Scene, canvas: Canvas) -> Picture {
    let chain = scene.chain();
    let viewport = scene.effective_viewport();
    let window = [scene.window.width, scene.window.height];
    let scaled = |axis: usize, pixels: i32| {
        (f64::from(pixels) * f64::from(canvas.pixels[axis]) / f64::from(window[axis])).round() as i32
    };
    let x = scaled(0, viewport.x);
    let y = scaled(1, viewport.y);
    let right = scaled(0, viewport.x + viewport.width);
    let top = scaled(1, viewport.y + viewport.height);
    let is_lab = scene.model.style == Style::Lab;
    let shows_depth = scene.experiments.show_depth_buffer;
    let model = ModelLayer {
        model: scene.model.clone(),
        world_from_object: chain.world_from_object,
        view_from_world: chain.view_from_world,
        clip_from_view: chain.clip_from_view,
        depth: scene.depth,
        viewport: [x, y, right.saturating_sub(x), top.saturating_sub(y)],
        finish: match scene.model.style {
            Style::Solid => Finish::Solid,
            Style::Wire => Finish::Wire(canvas.line(2.0)),
            // Where a point is two pixels or more, a one-pixel line would all but vanish.
            Style::Lab if canvas.line(1.0) > 1.5 => Finish::Wire(canvas.line(1.0)),
            Style::Lab => Finish::Hairline,
        },
        ink: is_lab.then_some(Colour::WHITE),
        brightness: 1.0,
        is_mirrored: chain.clip_from_view[(0, 0)] * chain.clip_from_view[(1, 1)] * scene.depth.ndc_top()
            < 0.0,
        has_axes: is_lab,
        shows_depth,
        ghost: None,
    };
    let mut drawing = Drawing { size: canvas.points(), ..Drawing::default() };
    if scene.camera.has_frame() {
        let projector = projector(scene, canvas.points());
        guides::in_camera_view(&mut Pen { drawing: &mut drawing, projector, opacity: 1.0 }, scene);
    }
    let background = if shows_depth && !scene.depth.reversed { Colour::WHITE } else { Colour::BLACK };
    Picture {
        pane: Pane::Camera,
        size: canvas.pixels,
        background,
        model,
        drawing,
        line_weight: canvas.line_weight,
        inset: None,
    }
}

/// Takes object space to a view of the scene's window that measures `size` points.
pub fn projector(scene: &Scene, size: Vec2) -> Projector {
    Projector::new(whole_window_from_clip(scene) * scene.chain().gl_clip_from_object(), size)
}

/// From OpenGL's clip space, which spans the viewport, to one that spans the whole window.
pub fn whole_window_from_clip(scene: &Scene) -> Mat4 {
    let per_pixel = Vec3::new(2.0 / f64::from(scene.window.width), 2.0 / f64::from(scene.window.height), 2.0);
    translate(Vec3::repeat(-1.0)) * scale(per_pixel) * scene.effective_viewport().window_from_ndc()
}
