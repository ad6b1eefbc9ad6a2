use nalgebra_glm as glm;

use super::clipping::{clip_polygon, half_spaces};
use super::depth::DepthCurve;
use super::projection::{frustum, frustum_to_cuboid, ortho, ortho_scale, ortho_translate, perspective};
use super::*;
use crate::support::random::Random;

const WINDOW: Window = Window { width: 800, height: 600 };
const VIEWPORT: Viewport = Viewport { x: 30, y: 50, width: 400, height: 300 };

fn for_many_seeds(mut property: impl FnMut(&mut Random)) {
    (0..300).for_each(|seed| property(&mut Random::new(seed)));
}

fn volume(random: &mut Random) -> Volume {
    let left = random.between(-4.0, 1.0);
    let bottom = random.between(-4.0, 1.0);
    let near = random.between(0.1, 5.0);
    let mut size = || random.between(0.5, 8.0);
    Volume::new([left, left + size(), bottom, bottom + size(), near, near + size()])
}

fn projection(random: &mut Random) -> Projection {
    let volume = volume(random);
    random.pick([
        Projection::Ortho(volume),
        Projection::Frustum(volume),
        Projection::Perspective(volume.as_perspective()),
    ])
}

fn camera(random: &mut Random) -> Camera {
    Camera { eye: random.vector(8.0), at: random.vector(3.0), up: random.vector(1.0) }
}

fn placement(random: &mut Random) -> Placement {
    let scale = random.vector(0.5).add_scalar(1.0);
    Placement { translate: random.vector(3.0), rotate_degrees: random.vector(180.0), scale }
}

fn depth(random: &mut Random) -> Depth {
    let convention = random.pick([Convention::OpenGl, Convention::Direct3d, Convention::Vulkan]);
    Depth { convention, reversed: random.pick([false, true]), ..Depth::default() }
}

fn lens(projection: Projection, depth: Depth) -> Lens {
    Lens::new(projection, Vec2::zeros(), None, depth)
}

#[track_caller]
fn assert_close<const R: usize, const C: usize>(a: glm::TMat<f64, R, C>, b: glm::TMat<f64, R, C>) {
    assert!((a - b).amax() <= 1e-8 * b.amax().max(1.0), "{a} is not {b}");
}

fn chain_of(placement: &Placement, camera: &Camera, lens: Lens, viewport: Viewport, window: Window) -> Chain {
    Chain {
        world_from_object: placement.world_from_object(),
        view_from_world: camera.view_from_world(),
        clip_from_view: lens.clip_from_view(),
        window_from_ndc: lens.depth.window_from_ndc(viewport, window),
        lens,
    }
}

#[test]
fn the_corners_of_the_volume_go_to_plus_and_minus_one() {
    let cube = Bounds { min: Vec3::repeat(-1.0), max: Vec3::repeat(1.0) }.corners();
    for_many_seeds(|random| {
        let shear = random.vector(1.0).xy() * random.pick([0.0, 1.0]);
        let lens = Lens::new(projection(random), shear, None, Depth::default());
        for (corner, expected) in lens.corners().into_iter().zip(cube) {
            assert_close(divide(lens.clip_from_view() * corner).unwrap(), expected);
        }
    });
}

#[test]
fn frustum_is_ortho_times_frustum_to_cuboid_and_ortho_is_scale_times_translate() {
    for_many_seeds(|random| {
        let volume = volume(random);
        assert_close(frustum(volume), ortho(volume) * frustum_to_cuboid(volume.near, volume.far));
        assert_close(ortho(volume), ortho_scale(volume) * ortho_translate(volume));
    });
}

#[test]
fn the_matrices_agree_with_nalgebra_glm() {
    for_many_seeds(|random| {
        let camera = camera(random);
        let volume = volume(random);
        let [l, r, b, t, n, f] = volume.arguments();
        let angles = volume.as_perspective();
        let aspect = angles.aspect;
        let fovy = angles.fovy_degrees.to_radians();
        assert_close(camera.view_from_world(), glm::look_at(&camera.eye, &camera.at, &camera.up));
        assert_close(camera.view_from_world() * camera.world_from_view(), Mat4::identity());
        assert_close(ortho(volume), glm::ortho(l, r, b, t, n, f));
        assert_close(perspective(angles), glm::perspective(aspect, fovy, n, f));

        let with = |depth: Depth| lens(Projection::Perspective(angles), depth).clip_from_view();
        let direct3d = Depth { convention: Convention::Direct3d, ..Depth::default() };
        assert_close(with(direct3d), glm::perspective_rh_zo(aspect, fovy, n, f));
        assert_close(
            with(Depth { reversed: true, ..direct3d }),
            glm::reversed_perspective_rh_zo(aspect, fovy, n, f),
        );
        let endless = Depth { infinite_far: true, ..Depth::default() };
        assert_close(with(endless), glm::infinite_perspective_rh_no(aspect, fovy, n));
        let vulkan = with(Depth { convention: Convention::Vulkan, ..direct3d });
        assert_close(
            vulkan,
            glm::scaling(&Vec3::new(1.0, -1.0, 1.0)) * glm::perspective_rh_zo(aspect, fovy, n, f),
        );
    });
}

#[test]
fn unproject_undoes_project_and_the_ray_passes_through_the_point() {
    for_many_seeds(|random| {
        let lens = lens(projection(random), depth(random));
        let chain = chain_of(&placement(random), &camera(random), lens, VIEWPORT, WINDOW);
        let position = random.vector(3.0);
        let window = chain.trace(position).window.unwrap();
        assert_close(chain.unproject(window).unwrap(), position);
        let [near, far] = chain.ray(window.xy()).unwrap();
        assert!((position - near).cross(&(far - near).normalize()).norm() < 1e-6);
    });
}

#[test]
fn every_convention_keeps_the_same_points_on_the_same_pixels() {
    for_many_seeds(|random| {
        let projection = projection(random);
        let camera = camera(random);
        let depth = depth(random);
        let position = random.vector(3.0);
        let [gl, other] = [Depth::default(), depth].map(|depth| {
            chain_of(&Placement::default(), &camera, lens(projection, depth), VIEWPORT, WINDOW)
                .trace(position)
        });
        assert_eq!(gl.clipped_by, other.clipped_by);
        let mut expected = gl.window.unwrap();
        if depth.convention != Convention::OpenGl {
            expected.y = 600.0 - expected.y;
        }
        if depth.reversed {
            expected.z = 1.0 - expected.z;
        }
        assert_close(other.window.unwrap(), expected);
    });
}

#[test]
fn the_depth_curve_follows_the_course_formulas() {
    for_many_seeds(|random| {
        let volume = volume(random);
        let n = volume.near;
        let f = volume.far;
        let s = random.between(volume.near, volume.far);
        let curve = DepthCurve::of(&lens(Projection::Frustum(volume), Depth::default()));
        let found = Vec3::new(
            curve.stored_at(s).unwrap(),
            curve.distance_of(0.5).unwrap(),
            curve.smallest_gap(s).unwrap() * (2f64.powi(24) - 1.0),
        );
        assert_close(
            found,
            Vec3::new(f * (s - n) / (s * (f - n)), 2.0 * f * n / (f + n), s * s * (f - n) / (f * n)),
        );
    });
}

#[test]
fn switching_kind_keeps_the_plane_in_focus_where_it_was() {
    for_many_seeds(|random| {
        let before = Projection::Perspective(volume(random).as_perspective());
        let focus = random.between(1.0, 9.0);
        let in_focus = point(random.vector(2.0).xy().push(-focus));
        let on_screen = |projection: Projection| divide(projection.clip_from_view() * in_focus).unwrap().xy();
        let mut after = before;
        for kind in
            [Kind::Ortho, Kind::Frustum, Kind::Perspective, Kind::Frustum, Kind::Ortho, Kind::Perspective]
        {
            after = after.converted(kind, focus);
            assert_eq!(after.kind(), kind);
            assert_close(on_screen(after), on_screen(before));
        }
    });
}

#[test]
fn the_labs_keys_follow_the_labs_formula() {
    let start = Camera { eye: Vec3::new(0.0, 1.0, 5.0), at: Vec3::zeros(), up: Vec3::y() };
    let turned = (0..3).fold(start, |camera, _| camera.orbited(10.0));
    assert_close(turned.eye, Vec3::new(5.0 * 0.5, 1.0, 5.0 * 0.75f64.sqrt()));
    assert_eq!((0..10).fold(start, |camera, _| camera.raised(0.1)).eye.y, 2.0);
    assert!(start.tilted(20.0).eye.y > 2.0 && start.tilted(500.0).has_basis());
}

#[test]
fn a_triangle_that_reaches_behind_the_eye_gains_a_vertex() {
    let planes = half_spaces(&frustum(Volume::new([-9.0, 9.0, -9.0, 9.0, 1.0, 9.0])));
    let triangle = [[-2.0, 0.0, -3.0], [2.0, 0.0, -3.0], [0.0, 0.0, 1.0]].map(|corner| point(corner.into()));
    let kept = clip_polygon(&triangle, &planes);
    assert_eq!(kept.len(), 4);
    assert_close(kept[2].xyz(), Vec3::new(1.0, 0.0, -1.0));
    assert_close(kept[3].xyz(), Vec3::new(-1.0, 0.0, -1.0));
}

#[test]
fn the_morph_stops_in_each_space_and_moves_rigidly_into_view_space() {
    for_many_seeds(|random| {
        let placement = placement(random);
        let camera = camera(random);
        let volume = volume(random);
        let chain =
            chain_of(&placement, &camera, lens(Projection::Frustum(volume), depth(random)), VIEWPORT, WINDOW);
        let at = |position: f64| Morph::new(position, Route::Cuboid, &camera, &chain, WINDOW);
        let shown_from_object = |position: f64| {
            at(position).shown_from_world * placement.part(position.min(1.0)).world_from_object()
        };
        let trace = chain.trace(random.vector(2.0));
        let shown = |space: Space| divide(shown_from_object(space.position()) * trace.object).unwrap();
        assert_close(shown(Space::Object), trace.object.xyz());
        assert_close(shown(Space::World), trace.world.xyz());
        assert_close(shown(Space::View), trace.view.xyz());
        assert_close(
            shown(Space::Cuboid),
            divide(frustum_to_cuboid(volume.near, volume.far) * trace.view).unwrap(),
        );
        assert_close(shown(Space::Ndc), (at(4.0).shown_from_ndc * point(trace.ndc.unwrap())).xyz());
        assert_close(shown(Space::Window), (at(5.0).shown_from_window * point(trace.window.unwrap())).xyz());

        let turn = glm::mat4_to_mat3(&at(random.between(1.0, 2.0)).shown_from_world);
        assert_close(turn * turn.transpose(), glm::DMat3::identity());
        assert!(turn.determinant() > 0.0);
        for stop in 1..5 {
            let [before, after] = [-1e-12, 1e-12].map(|nudge| f64::from(stop) + nudge);
            assert_close(shown_from_object(before), shown_from_object(after));
            assert_close(at(before).shown_from_view, at(after).shown_from_view);
        }
    });
}
