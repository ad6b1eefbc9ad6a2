//! The six spaces, and a smooth way through them.
//!
//! Every stage on the way is one 4 × 4 matrix into *shown* space, the right-handed space in which
//! the outside view draws. So lines stay lines all along, and the vertex shader can do the morph.

use nalgebra_glm as glm;

use super::placement::{scale, translate};
use super::{Camera, Chain, Mat4, Vec3, Window, inverse_or_identity, lerp};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Space {
    Object,
    #[default]
    World,
    View,
    Cuboid,
    Ndc,
    Window,
}

impl Space {
    pub const ALL: [Self; 6] = [Self::Object, Self::World, Self::View, Self::Cuboid, Self::Ndc, Self::Window];

    /// Its place on the way: 0 for object space to 5 for the window.
    pub fn position(self) -> f64 {
        f64::from(self as u8)
    }

    pub fn nearest(position: f64) -> Self {
        Self::ALL[(position.round() as usize).min(5)]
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

/// Where everything is drawn at one position on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Morph {
    pub position: f64,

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
    pub fn new(position: f64, camera: &Camera, chain: &Chain, window: Window) -> Self {
        let shown_from_ndc = shown_from_ndc(chain);
        let shown_from_window = shown_from_window(chain, window);
        let ndc = shown_from_ndc * ndc_from_view(chain);
        let cuboid = chain.lens.cuboid_from_view().unwrap_or_else(Mat4::identity);
        let in_window = shown_from_window * chain.window_from_ndc * ndc_from_view(chain);

        let squeezed = mix(&Mat4::identity(), &cuboid, even_squeeze(chain, Space::Cuboid.reached(position)));
        let normalised = mix(&squeezed, &ndc, Space::Ndc.reached(position));
        let projected = mix(&normalised, &in_window, Space::Window.reached(position));

        let has_look_at =
            chain.view_from_world.iter().zip(&camera.view_from_world()).all(|(a, b)| a.total_cmp(b).is_eq());
        let moved_world = match Space::View.reached(position) {
            fraction if has_look_at && camera.has_basis() && fraction.fract() > 0.0 => {
                rigid_part(camera, fraction)
            }
            fraction => mix(&Mat4::identity(), &chain.view_from_world, fraction),
        };
        let world_from_view =
            if has_look_at { camera.world_from_view() } else { inverse_or_identity(&chain.view_from_world) };
        let shown_from_view =
            if position < Space::View.position() { moved_world * world_from_view } else { projected };
        Self {
            position,
            shown_from_world: projected * moved_world,
            shown_from_view,
            shown_from_ndc,
            shown_from_window,
        }
    }
}

/// The matrix a fraction of the way from one to another, entry by entry.
pub fn mix(from: &Mat4, to: &Mat4, fraction: f64) -> Mat4 {
    match fraction {
        ..=0.0 => *from,
        1.0.. => *to,
        _ => from * (1.0 - fraction) + to * fraction,
    }
}

/// Part of V as a rigid motion: the eye travels straight to the origin while the world turns about it.
fn rigid_part(camera: &Camera, fraction: f64) -> Mat4 {
    let turn = glm::to_quat(&camera.view_from_world());
    let shorter_way = if turn.w < 0.0 { -turn } else { turn };
    let angle = 2.0 * shorter_way.w.min(1.0).acos();
    let axis = shorter_way.imag().try_normalize(0.0).unwrap_or_else(Vec3::y);
    translate(camera.eye * (1.0 - fraction)) * glm::rotation(angle * fraction, &axis) * translate(-camera.eye)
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
