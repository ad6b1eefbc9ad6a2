//! The spaces, and a smooth way through them.
//!
//! Every stage on the way is one 4 × 4 matrix into *shown* space, the right-handed space in which
//! the outside view draws. So lines stay lines all along, and the vertex shader can do the morph.

use super::placement::{scale, translate};
use super::{Camera, Chain, Mat4, Vec3, Vec4, Window, inverse_or_identity, lerp};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Space {
    Object,
    #[default]
    World,
    View,
    Clip,
    Cuboid,
    Ndc,
    Window,
}

/// Two ways lead from view space to NDC. P can be split into frustum-to-cuboid and ortho, or it can be
/// applied whole and followed by the division, as OpenGL does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Route {
    #[default]
    Cuboid,
    Clip,
}

impl Route {
    pub fn spaces(self) -> [Space; 6] {
        let middle = if self == Self::Clip { Space::Clip } else { Space::Cuboid };
        [Space::Object, Space::World, Space::View, middle, Space::Ndc, Space::Window]
    }

    pub fn nearest(self, position: f64) -> Space {
        self.spaces()[(position.round() as usize).min(5)]
    }

    /// The two differ at this position.
    pub fn matters_at(position: f64) -> bool {
        Space::Clip.nearness(position) > 0.0
    }
}

impl Space {
    pub const ALL: [Self; 7] =
        [Self::Object, Self::World, Self::View, Self::Clip, Self::Cuboid, Self::Ndc, Self::Window];

    /// Its place on the way: 0 for object space to 5 for the window. Clip space and the cuboid share 3.
    pub fn position(self) -> f64 {
        [0.0, 1.0, 2.0, 3.0, 3.0, 4.0, 5.0][self as usize]
    }

    /// The route that it lies on, unless it lies on both.
    pub fn route(self) -> Option<Route> {
        [Route::Cuboid, Route::Clip].into_iter().find(|route| route.spaces()[3] == self)
    }

    /// How much of the step that leads into this space is done at a position, from 0 to 1.
    pub fn reached(self, position: f64) -> f64 {
        (position - self.position() + 1.0).clamp(0.0, 1.0)
    }

    /// 1 in this space, falling to 0 in its neighbours.
    pub fn nearness(self, position: f64) -> f64 {
        (1.0 - (position - self.position()).abs()).max(0.0)
    }
}

/// Shown points with a smaller w are cut away. Towards the plane of the eye w falls to 0, where the
/// division would throw them to infinity and then bring them back from the other side.
pub const MIN_SHOWN_W: f64 = 0.6;

/// On the way from clip space to NDC, everything lies on the plane w = 1 between these two fractions.
pub const DIVISION: [f64; 2] = [0.5, 0.65];

/// Where everything is drawn at one position on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Morph {
    pub position: f64,
    pub route: Route,

    /// For the objects, the ground and the world's axes.
    pub shown_from_world: Mat4,
    /// For the eye and the view volume.
    pub shown_from_view: Mat4,
    /// How NDC is drawn. Its axes are mirrored as needed, so that the scene is not.
    pub shown_from_ndc: Mat4,
    /// How window coordinates are drawn: pixels shrink so that depth 0..1 can be seen beside them.
    pub shown_from_window: Mat4,
}

impl Morph {
    /// `camera` is the look-at that made V, or the nearest one. M plays no part here.
    pub fn new(position: f64, route: Route, camera: &Camera, chain: &Chain, window: Window) -> Self {
        let shown_from_ndc = shown_from_ndc(chain);
        let shown_from_window = shown_from_window(chain, window);
        let ndc = shown_from_ndc * ndc_from_view(chain);

        let in_window = shown_from_window * chain.window_from_ndc * ndc_from_view(chain);

        let normalised = match route {
            Route::Cuboid => by_cuboid(chain, position, &ndc),
            Route::Clip => by_clip_space(chain, position, &ndc),
        };
        let projected = mix(&normalised, &in_window, Space::Window.reached(position));

        let has_look_at =
            chain.view_from_world.iter().zip(&camera.view_from_world()).all(|(a, b)| a.total_cmp(b).is_eq());
        let moved_world = match Space::View.reached(position) {
            fraction if has_look_at => camera.part_of_view(fraction),
            fraction => mix(&Mat4::identity(), &chain.view_from_world, fraction),
        };
        let world_from_view =
            if has_look_at { camera.world_from_view() } else { inverse_or_identity(&chain.view_from_world) };
        let shown_from_view =
            if position < Space::View.position() { moved_world * world_from_view } else { projected };
        Self {
            position,
            route,
            shown_from_world: projected * moved_world,
            shown_from_view,
            shown_from_ndc,
            shown_from_window,
        }
    }

    /// The nearest space.
    pub fn space(&self) -> Space {
        self.route.nearest(self.position)
    }
}

fn by_cuboid(chain: &Chain, position: f64, ndc: &Mat4) -> Mat4 {
    let cuboid = chain.lens.cuboid_from_view().unwrap_or_else(Mat4::identity);
    let squeezed = mix(&Mat4::identity(), &cuboid, even_squeeze(chain, Space::Cuboid.reached(position)));
    mix(&squeezed, ndc, Space::Ndc.reached(position))
}

/// Clip space is shown as x, y and w, with w where the distance was. The division slides each point
/// along its ray onto the plane w = 1. Then z/w unfolds from that plane.
fn by_clip_space(chain: &Chain, position: f64, ndc: &Mat4) -> Mat4 {
    let clip = chain.lens.gl_clip_from_view();
    let near = chain.lens.projection.volume().near;
    let mut divided = clip;
    // A trace of z keeps surfaces in order where w is the same for all.
    divided.set_row(2, &-(clip.row(3) + clip.row(2) * 0.003));
    let mut pyramid = divided;
    pyramid.set_row(3, &Vec4::w().transpose());
    divided /= if chain.lens.is_perspective() && near > 0.0 { near } else { 1.0 };

    let onwards = Space::Ndc.reached(position);
    let in_clip = mix(&Mat4::identity(), &pyramid, Space::Clip.reached(position));
    let on_plane = mix(&in_clip, &divided, even_squeeze(chain, onwards / DIVISION[0]));
    mix(&on_plane, ndc, (onwards - DIVISION[1]) / (1.0 - DIVISION[1]))
}

/// The matrix a fraction of the way from one to another, entry by entry.
pub fn mix(from: &Mat4, to: &Mat4, fraction: f64) -> Mat4 {
    match fraction {
        ..=0.0 => *from,
        1.0.. => *to,
        _ => from * (1.0 - fraction) + to * fraction,
    }
}

/// A plain mix of the matrices would do nearly all the squeezing at the start when far is many times
/// near. This is the mix at which the far face has shrunk by `fraction` of the way.
fn even_squeeze(chain: &Chain, fraction: f64) -> f64 {
    let volume = chain.lens.projection.volume();
    if !chain.lens.is_perspective() || volume.near <= 0.0 || volume.far <= 0.0 || fraction >= 1.0 {
        return fraction;
    }
    fraction * volume.near / lerp(volume.far, volume.near, fraction)
}

/// P, scaled so that w = 1 on the near plane, as in the cuboid.
fn ndc_from_view(chain: &Chain) -> Mat4 {
    let near = chain.lens.projection.volume().near;
    if chain.lens.is_perspective() && near > 0.0 { chain.clip_from_view / near } else { chain.clip_from_view }
}

fn shown_from_ndc(chain: &Chain) -> Mat4 {
    let [near, far] = chain.lens.depth.ndc_z();
    scale(Vec3::new(1.0, chain.lens.depth.ndc_top(), (near - far).signum()))
}

fn shown_from_window(chain: &Chain, window: Window) -> Mat4 {
    let size = Vec3::new(f64::from(window.width), f64::from(window.height), 1.0);
    let per_pixel = 3.0 / size.amax();
    let per_depth = if chain.lens.depth.reversed { 2.0 } else { -2.0 };
    scale(Vec3::new(per_pixel, per_pixel, per_depth))
        * translate(-size / 2.0)
        * chain.lens.depth.window_from_gl_window(window)
}
