//! Whether the model reaches a pixel, and if not, at which stage it is lost. Nothing is rendered:
//! the search stops at the first pixel that is sure to be drawn.

use crate::frame::clipping::{ObjectClip, conditioned};
use crate::frame::{ClipCounts, Frame, Object};
use crate::pipeline::clipping::{clip_polygon, clip_segment};
use crate::pipeline::viewport::windowing;
use crate::pipeline::{Bounds, DepthBuffer, Mat4, Plane, Vec2, Vec3, Vec4, Viewport, divide, point};
use crate::support::numbers::min_max;

/// A model that is fewer pixels across may fall between the pixel centres.
const MIN_PIXELS_ACROSS: f64 = 3.0;

/// Lines of this total length, or many small triangles of this total area, meet some pixel.
const ENOUGH_PIXELS: f64 = 4.0;

/// Of more cubes or triangles than these, an even sample is searched.
const MAX_CUBES_SEARCHED: u64 = 256;
const MAX_TRIANGLES_SEARCHED: u64 = 4096;

/// Rasterisers snap vertices to a grid, so a pixel centre this close to an edge is not sure.
const SNAP_PIXELS: f64 = 1.0 / 128.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visibility {
    Visible,
    NoBasis,
    NoObjects,
    /// The matrices do not fit the GPU's floats.
    Overflow,
    /// Nothing is in the view volume.
    Clipped,
    /// The viewport has no pixel in the window.
    NoPixels,
    Tiny {
        pixels_across: f64,
    },
    /// It lands in the part of the viewport that is off the window.
    OffWindow,
    /// Its depth is that of the cleared buffer, so the depth test rejects it.
    AtFarDepth,
    /// What is left after clipping is too thin to meet a pixel.
    Thin,
    /// The volume meets the model, but none of the faces or edges that are drawn.
    NoSurface,
}

/// The part of the viewport that is in the window, as its lower left and upper right corner.
pub fn pixels_in_window(frame: &Frame) -> Option<[Vec2; 2]> {
    let Viewport { x, y, width, height } = frame.viewport();
    let vector = |x: i32, y: i32| Vec2::new(f64::from(x), f64::from(y));
    let low = vector(x, y).sup(&Vec2::zeros());
    let high = (vector(x, y) + vector(width, height)).inf(&vector(frame.window.width, frame.window.height));
    (low.x < high.x && low.y < high.y).then_some([low, high])
}

impl Visibility {
    /// That of the first object that is visible, or else of the first that is in the volume.
    pub fn of(frame: &Frame, counts: &ClipCounts) -> Self {
        if !frame.camera().has_basis() {
            return Self::NoBasis;
        }
        let mut found = match (&frame.objects[..], &counts.objects[..]) {
            ([], _) => Self::NoObjects,
            (_, []) => Self::Overflow,
            _ => Self::Clipped,
        };
        for (object, clip) in frame.objects.iter().zip(&counts.objects) {
            match Self::of_object(frame, object, clip) {
                Self::Visible => return Self::Visible,
                other if found == Self::Clipped => found = other,
                _ => {}
            }
        }
        found
    }

    /// `clip` is against the whole view volume.
    fn of_object(frame: &Frame, object: &Object, clip: &ObjectClip) -> Self {
        let chain = frame.chain(object.world_from_object);
        let clip_from_object = chain.gl_clip_from_object();
        if clip.touched == 0 {
            return Self::Clipped;
        }
        if clip_from_object.amax() > f64::from(f32::MAX) {
            return Self::Overflow;
        }
        let Some(pixels) = pixels_in_window(frame) else { return Self::NoPixels };
        let viewport = frame.viewport();
        let pixel_from_object = viewport.window_from_ndc() * clip_from_object;
        let screen = Screen { frame, object, pixel_from_object, clip_from_object, pixels };
        if let Some(pixels_across) = screen.pixels_across().filter(|size| *size < MIN_PIXELS_ACROSS) {
            return Self::Tiny { pixels_across };
        }
        let size = Vec2::new(f64::from(viewport.width), f64::from(viewport.height));
        let on_window =
            (pixels[1] - pixels[0] != size).then(|| ObjectClip::of(object, &screen.volume(0.0, 0.0)));
        // A line along the very border can round to the pixels outside it.
        let inset = if object.is_filled() { 0.0 } else { 0.5 };
        let search = |depth_margin: f64| {
            screen.search(on_window.as_ref().unwrap_or(clip), &screen.volume(inset, depth_margin))
        };
        let found = search(depth_margin(frame));
        if found == Self::Visible {
            return found;
        }
        let whole_volume = conditioned(chain.half_spaces_in_object(), &object.bounds());
        match search(0.0) {
            Self::Visible => Self::AtFarDepth,
            Self::NoSurface
                if on_window.is_some() && screen.search(clip, &whole_volume) != Self::NoSurface =>
            {
                Self::OffWindow
            }
            found => found,
        }
    }
}

/// How far in NDC a fragment must be from the far plane to differ from the cleared depth.
fn depth_margin(frame: &Frame) -> f64 {
    match frame.depth.buffer {
        // Floats are dense at 0, so only the f64 arithmetic that builds P sets a limit.
        DepthBuffer::Float32 if frame.depth.reversed => 1e-12,
        buffer => 4.0 * buffer.step_at(1.0),
    }
}

struct Screen<'a> {
    frame: &'a Frame,
    object: &'a Object,
    clip_from_object: Mat4,
    pixel_from_object: Mat4,
    pixels: [Vec2; 2],
}

impl Screen<'_> {
    /// The size of the model's box on screen, if all of it is in front of the eye.
    fn pixels_across(&self) -> Option<f64> {
        let corners = self.object.bounds().corners().map(|corner| self.pixel_from_object * point(corner));
        let landed: Option<Vec<Vec3>> =
            corners.into_iter().map(|corner| divide(corner).filter(|_| corner.w > 0.0)).collect();
        Some(Bounds::around(landed?)?.size().xy().max())
    }

    /// The part of the view volume that lands in the window, in object space.
    fn volume(&self, inset: f64, depth_margin: f64) -> [Vec4; 6] {
        let Viewport { x, y, width, height } = self.frame.viewport();
        let ranges =
            [(x, width), (y, height)].map(|(low, size)| [low.into(), f64::from(low) + f64::from(size)]);
        let half_spaces = Plane::ALL.map(|plane| {
            let mut limit = plane.limit(&Default::default());
            if let Some(range) = ranges.get(limit.axis) {
                let [low, high] = self.pixels.map(|corner| corner[limit.axis]);
                let edge = if limit.is_lower { low + inset } else { high - inset };
                limit.times_w = windowing(edge, *range, [-1.0, 1.0]);
            } else if plane == Plane::Far {
                limit.times_w -= depth_margin;
            }
            self.clip_from_object.transpose() * limit.half_space()
        });
        conditioned(half_spaces, &self.object.bounds())
    }

    /// Clips what the style draws, and answers `Visible`, `Thin` or `NoSurface`.
    fn search(&self, clip: &ObjectClip, volume: &[Vec4; 6]) -> Visibility {
        let mesh = &self.object.mesh;
        let stride = |most: u64| clip.touched.div_ceil(most).max(1) as usize;
        let (instance_stride, part_stride) = match mesh.is_cube {
            true => (stride(MAX_CUBES_SEARCHED), 1),
            false => (1, stride(MAX_TRIANGLES_SEARCHED)),
        };
        let stands_for = (instance_stride * part_stride) as f64;
        let mut found = Visibility::NoSurface;
        let mut covered = 0.0;
        for offset in clip.instances(instance_stride) {
            let place = |vertex: u32| point(mesh.positions[vertex as usize] + offset);
            if self.object.is_filled() {
                for triangle in mesh.triangles.iter().filter(|t| clip.may_touch(*t)).step_by(part_stride) {
                    let polygon = self.in_pixels(&clip_polygon(&triangle.map(place), volume));
                    if !polygon.is_empty() {
                        found = Visibility::Thin;
                        covered += area(&polygon) * stands_for;
                    }
                    if stands_for > 1.0 && covered >= ENOUGH_PIXELS || holds_a_pixel_centre(&polygon) {
                        return Visibility::Visible;
                    }
                }
            } else {
                for edge in mesh.edges.iter().filter(|edge| clip.may_touch(*edge)).step_by(part_stride) {
                    let ends = clip_segment(edge.map(place), volume).map(|ends| self.in_pixels(&ends));
                    if let Some([a, b]) = ends.as_deref() {
                        found = Visibility::Thin;
                        covered += (a - b).amax() * stands_for;
                    }
                    if covered >= ENOUGH_PIXELS {
                        return Visibility::Visible;
                    }
                }
            }
        }
        found
    }

    /// Clipped points in pixels. One whose w is only rounding error has no sure place, and is left out.
    fn in_pixels(&self, points: &[Vec4]) -> Vec<Vec2> {
        let w_row = self.clip_from_object.row(3).transpose();
        let is_sure = |point: &&Vec4| w_row.dot(point) > 1e-9 * w_row.abs().dot(&point.abs());
        let pixels = points.iter().filter(is_sure).filter_map(|point| divide(self.pixel_from_object * point));
        pixels.map(|pixel| pixel.xy().sup(&self.pixels[0]).inf(&self.pixels[1])).collect()
    }
}

fn sides(polygon: &[Vec2]) -> impl Iterator<Item = (&Vec2, &Vec2)> {
    polygon.iter().zip(polygon.iter().cycle().skip(1))
}

fn area(polygon: &[Vec2]) -> f64 {
    sides(polygon).map(|(a, b)| a.perp(b)).sum::<f64>().abs() / 2.0
}

/// Scans a convex polygon row by row.
fn holds_a_pixel_centre(polygon: &[Vec2]) -> bool {
    let centres = |[low, high]: [f64; 2]| {
        (low - 0.5 + SNAP_PIXELS).ceil() as i32..=(high - 0.5 - SNAP_PIXELS).floor() as i32
    };
    area(polygon) > SNAP_PIXELS
        && centres(min_max(polygon.iter().map(|corner| corner.y))).any(|row| {
            let y = f64::from(row) + 0.5;
            let crossing = sides(polygon).filter(|(a, b)| (a.y <= y) != (b.y <= y));
            !centres(min_max(crossing.map(|(a, b)| windowing(y, [a.y, b.y], [a.x, b.x])))).is_empty()
        })
}
