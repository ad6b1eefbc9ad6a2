//! Makes the picture of each view.

use std::sync::{Arc, LazyLock};

use super::camera_view::{self, Canvas};
use super::drawing::{Drawing, Pen};
use super::exposure::Exposure;
use super::outside_view::OutsideView;
use super::picture::{Cutaway, Layer, NearPlaneImage, Pane, Picture, Pixels, Shading};
use super::{Colour, Subject, guides, windowing};
use crate::document::{Experiments, Step};
use crate::frame::mesh::{Colouring, MeshBuilder};
use crate::frame::{Fragments, Frame, Mesh, Object, Style};
use crate::pipeline::flattening::Flattening;
use crate::pipeline::spaces::mix;
use crate::pipeline::{Bounds, Depth, Mat4, Plane, Space, Vec3, Vec4, Viewport, divide, point};

/// With more edges than this, wide lines would fill an object in, and slowly.
const MAX_WIDE_EDGES: u64 = 50_000;

/// The lab's axes: red, green and blue, of length 1.
static AXES: LazyLock<Arc<Mesh>> = LazyLock::new(|| {
    let tips = [0, 0, 1, 1, 2, 2].map(|axis| Vec3::ith(axis, 1.0));
    let mut builder = MeshBuilder::default();
    builder.positions = (0..6).map(|vertex| tips[vertex] * (vertex % 2) as f64).collect();
    [[0, 1], [2, 3], [4, 5]].iter().for_each(|line| builder.outline(line));
    Arc::new(builder.finish(Colouring::Colours(tips.map(|tip| tip.cast::<f32>().into()).to_vec())))
});

/// What the student's program would draw, blank if that is blank, scaled to the canvas.
pub fn camera_picture(subject: &Subject, canvas: Canvas) -> Picture {
    let frame = &subject.frame;
    let shows_depth = subject.experiments.show_depth_buffer;
    let shading = |object: &Object| match object.style {
        Style::Solid => Shading::Solid,
        Style::Lab if object.mesh.is_filled => Shading::Filled,
        Style::Wire => Shading::Wire(canvas.line(2.0)),
        // Where a point is two pixels or more, a one-pixel line would all but vanish.
        Style::Lab if canvas.line(1.0) > 1.5 => Shading::Wire(canvas.line(1.0)),
        Style::Lab => Shading::Hairline,
    };
    // Thin lines of one colour look the same in any order, so only the axes need to write depth.
    let is_all_white =
        !shows_depth && frame.objects.iter().all(|object| shading(object) == Shading::Hairline);
    let layer = |object: &Object| Layer {
        object: object.clone(),
        shading: shading(object),
        colour: (object.style == Style::Lab).then_some(Colour::WHITE).or(object.colour.map(Colour::from)),
        brightness: 1.0,
        writes_depth: !is_all_white && object.fragments == Fragments::DepthTested,
        cutaway: None,
    };
    let has_axes = frame.objects.iter().any(|object| object.style == Style::Lab);
    let axes = has_axes.then(|| Object::new(AXES.clone(), Style::Lab, Mat4::identity()));
    let axes = axes.map(|axes| Layer { colour: None, writes_depth: true, ..layer(&axes) });

    let mut drawing = Drawing { size: canvas.points(), ..Drawing::default() };
    let drawn = frame.objects.iter().filter(|object| object.fragments != Fragments::Rejected);
    let viewport = scaled_viewport(frame, canvas);
    let exposure = Exposure::of(subject, [viewport.width, viewport.height]);
    if frame.camera().has_basis() && exposure.is_none() {
        let transform = camera_view::transform(frame, subject.chain().world_from_object, canvas.points());
        guides::in_camera_view(&mut Pen { drawing: &mut drawing, transform, opacity: 1.0 }, subject);
    }
    Picture {
        pane: Pane::Camera,
        size: canvas.pixels,
        background: if shows_depth && !frame.depth.reversed { Colour::WHITE } else { Colour::BLACK },
        layers: solids_first(axes.into_iter().chain(drawn.map(layer))),
        view_from_world: frame.view_from_world,
        clip_from_view: without_rounding_noise(subject),
        depth: frame.depth,
        viewport: [viewport.x, viewport.y, viewport.width, viewport.height],
        is_mirrored: frame.clip_from_view[(0, 0)] * frame.clip_from_view[(1, 1)] * frame.depth.ndc_top()
            < 0.0,
        shows_depth,
        is_smoothed: exposure.is_none() && !subject.experiments.pixel_grid,
        depth_written: around_axes(frame, viewport).filter(|_| is_all_white && exposure.is_none()),
        drawing,
        line_weight: canvas.line_weight,
        near_plane: None,
        exposure,
    }
}

/// P. A flattening gives every point one depth, and rounding would turn that tie into speckles. With z
/// exactly 0, what is drawn first stays.
fn without_rounding_noise(subject: &Subject) -> Mat4 {
    let Experiments { flattening, plane_distance, show_depth_buffer, .. } = subject.experiments;
    let mut matrix = subject.frame.clip_from_view;
    let on_plane = matrix * Vec4::new(0.0, 0.0, -plane_distance, 1.0);
    let is_kept =
        [Plane::Near, Plane::Far].iter().all(|plane| plane.limit(&subject.frame.depth).keeps(on_plane));
    if flattening != Flattening::Off && is_kept && !show_depth_buffer && !subject.frame.depth.reversed {
        matrix.row_mut(2).fill(0.0);
    }
    matrix
}

/// Smooth lines are blended, so they come after the surfaces behind them.
fn solids_first(layers: impl Iterator<Item = Layer>) -> Vec<Layer> {
    let mut layers: Vec<Layer> = layers.collect();
    layers.sort_by_key(|layer| !matches!(layer.shading, Shading::Solid | Shading::Filled));
    layers
}

fn scaled_viewport(frame: &Frame, canvas: Canvas) -> Viewport {
    let window = [frame.window.width, frame.window.height];
    let scaled = |axis: usize, pixels: i32| {
        (f64::from(pixels) * f64::from(canvas.pixels[axis]) / f64::from(window[axis])).round() as i32
    };
    let Viewport { x, y, width, height } = frame.viewport();
    let width = scaled(0, x + width).saturating_sub(scaled(0, x));
    let height = scaled(1, y + height).saturating_sub(scaled(1, y));
    Viewport { x: scaled(0, x), y: scaled(1, y), width, height }
}

/// A rectangle that holds the lab's axes, unless they reach behind the eye.
fn around_axes(frame: &Frame, viewport: Viewport) -> Option<Pixels> {
    let in_window = |end: &Vec3| {
        let clip = frame.clip_from_view * frame.view_from_world * point(*end);
        let ndc = divide(clip).filter(|_| clip.w > 0.0)?.map(|at| at.clamp(-1.0, 1.0));
        Some((viewport.window_from_ndc() * point(Vec3::new(ndc.x, ndc.y * frame.depth.ndc_top(), 0.0))).xyz())
    };
    let bounds = Bounds::around(AXES.positions.iter().map(in_window).collect::<Option<Vec<Vec3>>>()?)?;
    let size = bounds.size();
    Some([bounds.min.x - 3.0, bounds.min.y - 3.0, size.x + 6.0, size.y + 6.0].map(|pixels| pixels as i32))
}

/// The objects, the camera and its volume. `camera_picture` goes onto the near plane.
pub fn outside_picture(view: &OutsideView, camera_picture: &Arc<Picture>) -> Picture {
    let mut drawing = Drawing { size: view.canvas.points(), ..Drawing::default() };
    let (layers, near_plane) = if view.subject.shows_diagram(view.morph.position) {
        let corners = windowing::diagram(&mut drawing, view);
        (
            Vec::new(),
            corners.map(|corners| NearPlaneImage {
                picture: camera_picture.clone(),
                corners,
                opacity: [0.85, 1.0],
                frame: Colour::BLACK.faded(0.0),
            }),
        )
    } else {
        guides::in_outside_view(&mut drawing, view);
        (solids_first(outside_layers(view).into_iter()), near_plane(view, camera_picture))
    };
    let [width, height] = view.canvas.pixels.map(|side| side as i32);
    Picture {
        pane: Pane::Outside,
        size: view.canvas.pixels,
        background: view.palette.sunken,
        layers,
        view_from_world: view.morph.shown_from_world,
        clip_from_view: view.observer.clip_from_shown,
        depth: Depth::default(),
        viewport: [0, 0, width, height],
        is_mirrored: view.morph.shown_from_world.determinant() < 0.0,
        shows_depth: false,
        is_smoothed: true,
        depth_written: None,
        drawing,
        line_weight: view.canvas.line_weight,
        near_plane,
        exposure: None,
    }
}

fn outside_layers(view: &OutsideView) -> Vec<Layer> {
    let mut layers: Vec<Layer> =
        view.frame().objects.iter().map(|object| outside_layer(view, object)).collect();
    let Some(own) = layers.get(view.subject.selected).cloned().filter(|_| view.camera_opacity() == 1.0)
    else {
        return layers;
    };
    // A volume that keeps all of it or none.
    let moved = |world_from_object: Mat4, is_kept: bool| Layer {
        object: Object { world_from_object, ..own.object.clone() },
        cutaway: own
            .cutaway
            .map(|cutaway| Cutaway { volume: [if is_kept { Vec4::w() } else { -Vec4::w() }; 6], ..cutaway }),
        ..own.clone()
    };
    layers.extend(view.subject.ghosts().into_iter().map(|ghost| moved(ghost, false)));
    let Experiments { flattening, plane_distance, squash, .. } = view.subject.experiments;
    let is_unprojected = view.morph.position <= Space::View.position();
    let flat =
        flattening.matrix(plane_distance).filter(|_| is_unprojected && (squash < 1.0 || !view.has_picture()));
    if let Some(flat) = flat {
        // Scaled so that w is 1 on the plane, and kept a hair thick so that its surfaces stay in order.
        let flat = flat / (flat * Vec4::new(0.0, 0.0, -plane_distance, 1.0)).w;
        let squashed = view.frame().camera().world_from_view() * mix(&Mat4::identity(), &flat, squash * 0.99);
        layers[view.subject.selected] = moved(own.object.world_from_object, false);
        layers.push(moved(squashed * view.subject.chain().view_from_object(), true));
    }
    layers
}

fn outside_layer(view: &OutsideView, object: &Object) -> Layer {
    let is_crowd = object.instance_count() > 8 || view.frame().objects.len() > 24;
    let shading = match object.style {
        Style::Solid => Shading::Solid,
        Style::Lab if object.mesh.is_filled => Shading::Solid,
        _ if object.mesh.edges.len() as u64 * object.instance_count() > MAX_WIDE_EDGES => Shading::Hairline,
        _ => Shading::Wire(view.canvas.line(if is_crowd { 1.3 } else { 2.0 })),
    };
    // White lines would vanish on the light theme's background.
    let is_lost = |colour: Colour| colour == Colour::WHITE && shading != Shading::Solid;
    let own_colour =
        object.colour.map(Colour::from).map(|own| if is_lost(own) { view.palette.text } else { own });
    let has_camera = view.camera_opacity() >= 0.5 && view.subject.is_projective();
    let volume = if has_camera { view.frame().volume_in(&object.world_from_object) } else { [Vec4::w(); 6] };
    Layer {
        object: Object {
            world_from_object: object.partial_model_matrix(view.morph.position),
            ..object.clone()
        },
        shading,
        colour: (object.style == Style::Lab).then_some(view.palette.text).or(own_colour),
        brightness: match (view.palette.is_dark, shading) {
            (true, _) => 1.0,
            (false, Shading::Solid) => 0.9,
            (false, _) => 0.7,
        },
        writes_depth: shading == Shading::Solid,
        cutaway: Some(Cutaway { volume, colour: view.palette.weak.faded(if is_crowd { 0.17 } else { 0.3 }) }),
    }
}

fn near_plane(view: &OutsideView, camera_picture: &Arc<Picture>) -> Option<NearPlaneImage> {
    let opacity = view.camera_opacity() * (1.0 - guides::clip_space::opacity(view));
    let clip_from_view = view.observer.clip_from_shown * view.morph.shown_from_view;
    // In the light theme, dark edges must still show against its black.
    let black = if view.palette.is_dark { 0.85 } else { 0.45 };
    let is_the_model = view.subject.experiments.flattening != Flattening::Off;
    (opacity > 0.01 && view.has_picture()).then(|| NearPlaneImage {
        picture: camera_picture.clone(),
        corners: view.subject.picture_corners().map(|corner| clip_from_view * corner),
        opacity: [black, if is_the_model { 1.0 } else { 0.85 }].map(|share| share * opacity),
        frame: view.palette.step(Step::Viewport).faded(0.75 * opacity),
    })
}
