//! A frame that no scene can make: three meshes under a P that no slider can give.

use std::sync::Arc;

use super::*;
use crate::document::{Experiments, Shape};
use crate::findings::{Code, diagnose, summary};
use crate::gl::{Image, Quality, Renderer};
use crate::host::desktop::Headless;
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::{divide, from_rows};
use crate::views::camera_view::{self, Canvas};
use crate::views::observer::Observer;
use crate::views::outside_view::{Emphasis, OutsideView};
use crate::views::{Palette, Subject, compose, picking};

/// With s = −z, this is x′ = (x + y/2)/s and y′ = y/s: the picture leans. Its near plane is s = 1 + y/3
/// and its far plane s = 9 + 3y, so they are tilted too.
fn leaning_projection() -> Mat4 {
    from_rows([[1.0, 0.5, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, -0.75, -1.25, -2.25], [0.0, 0.0, -1.0, 0.0]])
}

/// The eye is at (0, 0, 5) and the window has 200 pixels a side, so (x, y, z) lands at pixel
/// 100 · (1 + x′, 1 − y′) from the upper left.
fn frame(places: [[f64; 3]; 3]) -> Frame {
    let shapes = [(Shape::Cube, 1.0), (Shape::Triangle, 4.0), (Shape::House, 0.5)];
    let object = |((shape, size), place): ((Shape, f64), [f64; 3])| {
        Object::new(shape.mesh().clone(), Style::Solid, translate(place.into()) * scale(Vec3::repeat(size)))
    };
    let objects = shapes.into_iter().zip(places).map(object).collect();
    let plain = Frame::new(objects, Window { width: 200, height: 200 }, Depth::default(), Calls::default());
    Frame { view_from_world: translate(Vec3::z() * -5.0), clip_from_view: leaning_projection(), ..plain }
}

const IN_VIEW: [[f64; 3]; 3] = [[-3.0, 0.0, 0.0], [0.0, 1.0, 0.0], [3.0, -0.5, 0.0]];

fn counts(frame: &Frame) -> [u64; 3] {
    let counts = ClipCounts::of(frame);
    [counts.inside, counts.cut, counts.outside]
}

fn codes(frame: &Frame) -> Vec<Code> {
    diagnose(frame, &ClipCounts::of(frame)).iter().map(|finding| finding.code).collect()
}

/// The camera view, and the outside view at a position.
fn draw(frame: &Frame, position: f64) -> [Image; 2] {
    let subject = &Subject {
        frame: frame.clone(),
        selected: 1,
        point: Some(Vec3::zeros()),
        experiments: Experiments::default(),
    };
    let canvas = Canvas::of_window(frame.window);
    let camera = Arc::new(compose::camera_picture(subject, canvas));
    let observer = Observer::new(subject, Default::default()).view(position, 1.0);
    let view = OutsideView {
        subject,
        morph: frame.morph(position, Default::default()),
        observer,
        canvas,
        palette: &Palette::DARK,
        emphasis: &Emphasis::default(),
    };
    let outside = Arc::new(compose::outside_picture(&view, &camera));
    let headless = Headless::new().unwrap();
    let mut renderer = Renderer::new(&headless.gl).unwrap();
    let images = [camera, outside].map(|picture| renderer.draw(&picture, Quality::Quick).unwrap().read());
    headless.gl.check().unwrap();
    images
}

#[test]
fn each_mesh_is_drawn_where_its_m_and_that_p_put_it() {
    let [camera, _] = draw(&frame(IN_VIEW), 1.0);
    let is_drawn = |x: usize, y: usize| camera.pixels[y * 200 + x] != [0; 3];
    // The cube's middle and the house's.
    assert!(is_drawn(40, 100) && is_drawn(155, 110) && !is_drawn(100, 110));
    // The triangle's corners are at (110, 80), (150, 80) and (130, 40). Upright, they would have
    // x = 100, 140 and 100.
    assert!(is_drawn(130, 43) && is_drawn(113, 78) && is_drawn(146, 78));
    assert!(!is_drawn(102, 45) && !is_drawn(105, 78) && !is_drawn(130, 37));
}

#[test]
fn the_outside_view_has_every_object_and_the_true_volume_in_every_space() {
    let whole = frame(IN_VIEW);
    for position in [0.0, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0] {
        let mut wired = whole.clone();
        wired.objects[2].style = Style::Wire;
        assert_ne!(draw(&whole, position)[1], draw(&wired, position)[1], "at {position}");
    }
    for (number, corner) in whole.lens().corners().into_iter().enumerate() {
        let expected = Vec3::from_fn(|axis, _| if number >> axis & 1 == 1 { 1.0 } else { -1.0 });
        assert!((divide(leaning_projection() * corner).unwrap() - expected).amax() < 1e-9);
    }
}

#[test]
fn a_click_picks_the_object_and_its_own_coordinates() {
    let frame = frame(IN_VIEW);
    let to_screen = |object: &Object| {
        camera_view::clipped_transform(&frame, object.world_from_object, Vec2::repeat(200.0))
    };
    let pick = |x, y| {
        picking::vertex_at(&frame, &to_screen, Vec2::new(x, y)).map(|pick| (pick.object, pick.position))
    };
    assert_eq!(pick(131.0, 41.0), Some((1, Vec3::new(0.0, 0.5, 0.0))));
    // (−3.5, −0.5, 0.5) has x′ = −3.75/4.5 and y′ = −0.5/4.5.
    assert_eq!(pick(16.7, 111.1), Some((0, Vec3::new(-0.5, -0.5, 0.5))));
    assert_eq!(pick(100.0, 180.0), None);
}

#[test]
fn objects_are_counted_against_the_tilted_planes() {
    assert_eq!(counts(&frame(IN_VIEW)), [3, 0, 0]);
    // All are 9 away. The far plane is at 9 where y = 0, beyond that above, and nearer below.
    let far = frame([[-3.0, 0.0, -4.0], [0.0, 1.0, -4.0], [3.0, -2.0, -4.0]]);
    assert_eq!(counts(&far), [1, 1, 1]);
    let sentence = summary::sentence(&far, &ClipCounts::of(&far));
    assert_eq!(sentence, "1 object inside, 1 cut, 1 outside. The far plane hides the back of the scene.");
}

#[test]
fn a_blank_view_is_explained_and_its_fix_brings_the_objects_back() {
    assert_eq!(codes(&frame(IN_VIEW)), []);
    for (by, code) in [([0.0, 0.0, -40.0], Code::BeyondFar), ([-50.0, 0.0, 0.0], Code::OffToTheSide)] {
        let lost = frame(IN_VIEW.map(|place| (Vec3::from(place) + Vec3::from(by)).into()));
        let is_blank = |frame: &Frame| draw(frame, 1.0)[0].pixels.iter().all(|pixel| *pixel == [0; 3]);
        let findings = diagnose(&lost, &ClipCounts::of(&lost));
        assert!(codes(&lost) == [code] && is_blank(&lost), "{findings:?}");
        assert!(!is_blank(&findings[0].fix.as_ref().unwrap().frame));
    }
}

#[test]
fn no_objects_and_matrices_with_no_inverse_get_a_finding_and_a_picture() {
    let sound = frame(IN_VIEW);
    for odd in [
        Frame { objects: Vec::new(), ..sound.clone() },
        Frame { clip_from_view: Mat4::zeros(), ..sound.clone() },
        Frame { view_from_world: Mat4::zeros(), ..sound.clone() },
    ] {
        assert!(!codes(&odd).is_empty() && draw(&odd, 2.5)[0].pixels.iter().all(|pixel| *pixel == [0; 3]));
    }
}
