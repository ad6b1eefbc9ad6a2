//! Every number of a scene, described once. Sliders, files, `--set`, lessons, handles and
//! highlighting all go through [`Param`].

use std::ops::RangeInclusive;

use super::model::MAX_CUBES;
use super::order::{MAX_CALLS, MAX_FRAMES};
use super::{Experiments, Scene};
use crate::pipeline::{Kind, MatchAspect, Plane, Projection, Vec3};
use crate::support::names::{self, NameError, Named};
use crate::support::numbers::{grouped, short};

pub const MAX_WINDOW: i32 = 8192;
pub const MAX_VIEWPORT: i32 = 1_000_000;

/// Why a value is refused. Each message follows the parameter's key in a sentence.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ParamError {
    #[error("must be a finite number")]
    NotFinite,
    #[error("must be a whole number from {low} to {high}, not {}", short(*value))]
    NotWhole { low: i32, high: i32, value: f64 },
    #[error("must be from {} to {}, not {}", short(*low), short(*high), short(*value))]
    OutOfRange { low: f64, high: f64, value: f64 },
    #[error("does not exist where `projection.kind` is {}", .0.name())]
    NotInProjection(Kind),
    #[error("gives more than the limit of {} cubes", grouped(MAX_CUBES))]
    TooManyCubes,
}

/// The four steps of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Model,
    Camera,
    Projection,
    Viewport,
}

/// One number. The `usize` of a vector's entry is 0, 1 or 2, for x, y or z.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Param {
    Count(usize),
    Translate(usize),
    Rotate(usize),
    Scale(usize),
    Eye(usize),
    At(usize),
    Up(usize),
    /// left, right, bottom, top, near or far.
    Plane(Plane),
    Fovy,
    Aspect,
    Shear(usize),
    /// fovy, with the eye moving to keep the subject's size. It is not stored.
    DollyZoom,
    /// An entry of a typed P, counted along its rows.
    Entry(usize),
    WindowWidth,
    WindowHeight,
    ViewportX,
    ViewportY,
    ViewportWidth,
    ViewportHeight,
    Point(usize),
    BeadFrom(usize),
    BeadTo(usize),
    PlaneDistance,
    OrderSteps,
    OrderFrame,
    WindowingSteps,
    Squash,
    Aperture,
    Focus,
    Motion(usize),
    Field,
    Dispersion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Length,
    Degrees,
    Ratio,
    /// Pixels or cubes: whole numbers.
    Whole,
}

pub struct Description {
    /// In the scene file, as `table.key`. The entries of a vector share theirs.
    pub key: &'static str,
    pub unit: Unit,
    /// What a slider covers. Any other value can be typed.
    pub range: RangeInclusive<f64>,
    pub help: &'static str,
}

impl Param {
    pub const NEAR: Self = Self::Plane(Plane::Near);
    pub const FAR: Self = Self::Plane(Plane::Far);
    pub const VIEWPORT: [Self; 4] =
        [Self::ViewportX, Self::ViewportY, Self::ViewportWidth, Self::ViewportHeight];

    /// The three entries of a vector: `Param::xyz(Param::Eye)`.
    pub fn xyz(entry: fn(usize) -> Self) -> [Self; 3] {
        [0, 1, 2].map(entry)
    }

    /// The arguments of a projection call, in its order.
    pub fn of_projection(kind: Kind) -> Vec<Self> {
        match kind {
            Kind::Ortho | Kind::Frustum => Plane::ALL.map(Self::Plane).to_vec(),
            Kind::Perspective => vec![Self::Fovy, Self::Aspect, Self::NEAR, Self::FAR],
        }
    }

    /// The argument of a projection call that moves a plane.
    pub fn moving(plane: Plane, kind: Kind) -> Self {
        match (kind, plane) {
            (Kind::Perspective, Plane::Left | Plane::Right) => Self::Aspect,
            (Kind::Perspective, Plane::Bottom | Plane::Top) => Self::Fovy,
            _ => Self::Plane(plane),
        }
    }

    /// In the order of the scene file.
    pub fn all() -> Vec<Self> {
        let vectors = |entries: &[fn(usize) -> Self]| entries.iter().copied().flat_map(Self::xyz).collect();
        let groups: [Vec<Self>; 12] = [
            vectors(&[Self::Count, Self::Translate, Self::Rotate, Self::Scale]),
            vectors(&[Self::Eye, Self::At, Self::Up]),
            vec![Self::Fovy, Self::Aspect],
            Plane::ALL.map(Self::Plane).to_vec(),
            vec![Self::Shear(0), Self::Shear(1), Self::DollyZoom],
            (0..16).map(Self::Entry).collect(),
            vec![Self::WindowWidth, Self::WindowHeight],
            Self::VIEWPORT.to_vec(),
            vectors(&[Self::Point, Self::BeadFrom, Self::BeadTo]),
            vec![Self::PlaneDistance, Self::OrderSteps, Self::OrderFrame, Self::WindowingSteps, Self::Squash],
            vec![Self::Aperture, Self::Focus, Self::Field, Self::Dispersion],
            vectors(&[Self::Motion]),
        ];
        groups.concat()
    }

    #[rustfmt::skip]
    pub fn describe(self) -> Description {
        use Unit::{Degrees, Length, Ratio, Whole};
        let (key, unit, range, help) = match self {
            Self::Count(_)     => ("model.count", Whole, 1.0..=20.0, "How many cubes stand along each axis"),
            Self::Translate(_) => ("model.translate", Length, -5.0..=5.0, "Moves the object, after turning it"),
            Self::Rotate(_)    => ("model.rotate", Degrees, -180.0..=180.0, "Turns the object about x, then y, then z"),
            Self::Scale(_)     => ("model.scale", Ratio, -3.0..=3.0, "Stretches the object, before anything else"),
            Self::Eye(_)       => ("camera.eye", Length, -10.0..=10.0, "Where the camera stands"),
            Self::At(_)        => ("camera.at", Length, -10.0..=10.0, "The point that the camera looks at"),
            Self::Up(_)        => ("camera.up", Ratio, -1.0..=1.0, "The direction that appears upwards in the picture"),
            Self::Plane(Plane::Left)   => ("projection.left", Length, -5.0..=5.0, "x of the near face's left edge, in view space"),
            Self::Plane(Plane::Right)  => ("projection.right", Length, -5.0..=5.0, "x of the near face's right edge, in view space"),
            Self::Plane(Plane::Bottom) => ("projection.bottom", Length, -5.0..=5.0, "y of the near face's lower edge, in view space"),
            Self::Plane(Plane::Top)    => ("projection.top", Length, -5.0..=5.0, "y of the near face's upper edge, in view space"),
            Self::Plane(Plane::Near)   => ("projection.near", Length, 0.0..=10.0, "The distance at which the picture begins: z = −near"),
            Self::Plane(Plane::Far)    => ("projection.far", Length, 0.0..=20.0, "The distance at which the picture ends: z = −far"),
            Self::Fovy      => ("projection.fovy", Degrees, 0.0..=180.0, "The whole angle from the picture's bottom to its top"),
            Self::Aspect    => ("projection.aspect", Ratio, 0.0..=5.0, "The picture's width over its height"),
            Self::Shear(_)  => ("projection.shear", Ratio, -1.0..=1.0, "How far one unit of distance moves a point across the picture"),
            Self::DollyZoom => ("projection.dolly_zoom", Degrees, 1.0..=90.0, "fovy, with the eye moving so that the subject keeps its size"),
            Self::Entry(_)  => ("projection.matrix", Ratio, -5.0..=5.0, "P itself, row by row"),
            Self::WindowWidth    => ("window.width", Whole, 1.0..=1920.0, "The width of the program's window, in pixels"),
            Self::WindowHeight   => ("window.height", Whole, 1.0..=1920.0, "The height of the program's window, in pixels"),
            Self::ViewportX      => ("viewport.x", Whole, -320.0..=640.0, "Pixels from the window's left edge to the viewport"),
            Self::ViewportY      => ("viewport.y", Whole, -320.0..=640.0, "Pixels from the window's lower edge to the viewport"),
            Self::ViewportWidth  => ("viewport.width", Whole, 0.0..=960.0, "The pixels that NDC x from −1 to 1 covers"),
            Self::ViewportHeight => ("viewport.height", Whole, 0.0..=960.0, "The pixels that NDC y from −1 to 1 covers"),
            Self::Point(_)      => ("vertex.point", Length, -5.0..=5.0, "The followed point, in object space"),
            Self::BeadFrom(_)   => ("lines.bead_from", Length, -5.0..=5.0, "The first bead, in object space"),
            Self::BeadTo(_)     => ("lines.bead_to", Length, -5.0..=5.0, "The last bead, in object space"),
            Self::PlaneDistance => ("lines.plane_distance", Length, 0.1..=10.0, "d, the distance of the picture plane"),
            Self::OrderSteps     => ("order.steps", Ratio, 0.0..=MAX_CALLS as f64, "How many of the calls are done, in the order of reading"),
            Self::OrderFrame     => ("order.frame", Whole, 1.0..=12.0, "Which frame the program draws. It matters only without glLoadIdentity"),
            Self::WindowingSteps => ("windowing.steps", Ratio, 0.0..=3.0, "How many of the three steps are done: move, scale, move"),
            Self::Squash     => ("flat.squash", Ratio, 0.0..=1.0, "How far the outside view has squashed the model onto the plane"),
            Self::Aperture   => ("lens.aperture", Length, 0.0..=2.0, "A, the width of the opening"),
            Self::Focus      => ("lens.focus", Length, 0.5..=20.0, "s, the distance of the plane that is sharp"),
            Self::Motion(_)  => ("lens.motion", Length, -2.0..=2.0, "How far the model moves while the shutter is open"),
            Self::Field      => ("lens.field", Degrees, 20.0..=360.0, "The fish-eye's whole angle, from rim to rim"),
            Self::Dispersion => ("lens.dispersion", Ratio, 0.0..=0.1, "By what share red's d is larger than green's, and blue's smaller"),
        };
        Description { key, unit, range, help }
    }

    pub fn key(self) -> &'static str {
        self.describe().key
    }

    /// The key without its table: `eye`, `near`.
    pub fn label(self) -> &'static str {
        self.key().rsplit('.').next().unwrap_or_default()
    }

    /// Which entry of a vector this is.
    pub fn axis(self) -> Option<usize> {
        use Param::{At, BeadFrom, BeadTo, Count, Eye, Motion, Point, Rotate, Scale, Shear, Translate, Up};
        match self {
            Count(axis) | Translate(axis) | Rotate(axis) | Scale(axis) | Eye(axis) | At(axis) | Up(axis)
            | Shear(axis) | Point(axis) | BeadFrom(axis) | BeadTo(axis) | Motion(axis) => Some(axis),
            _ => None,
        }
    }

    /// A name that no other parameter has: `camera.eye.x`, `projection.near`, `projection.matrix.34`.
    pub fn name(self) -> String {
        match self {
            Self::Entry(index) => format!("{}.{}{}", self.key(), index / 4 + 1, index % 4 + 1),
            _ => format!("{}{}", self.key(), self.axis().map_or("", |axis| [".x", ".y", ".z"][axis])),
        }
    }

    /// The parameters that a key or a [`Self::name`] stands for.
    pub fn named(name: &str) -> Result<Vec<Self>, NameError> {
        let is_meant =
            |param: &Self| names::same_name(param.key(), name) || names::same_name(&param.name(), name);
        let found: Vec<Self> = Self::all().into_iter().filter(is_meant).collect();
        if found.is_empty() {
            return Err(names::unknown("parameter", name, Self::all().into_iter().map(Self::key)));
        }
        Ok(found)
    }

    /// The nearest value that it can take: a whole one, for pixels and cubes.
    pub fn snapped(self, value: f64) -> f64 {
        if self.describe().unit == Unit::Whole { value.round() } else { value }
    }

    /// It is a number in its own right, not another way to set some.
    pub fn is_argument(self) -> bool {
        self != Self::DollyZoom
    }

    /// It can move smoothly from one scene to another.
    pub fn is_continuous(self) -> bool {
        self.is_argument() && !matches!(self, Self::Count(_) | Self::WindowWidth | Self::WindowHeight)
    }

    /// The step whose matrix it goes into.
    pub fn step(self) -> Step {
        match self.key().split('.').next() {
            _ if self == Self::PlaneDistance => Step::Projection,
            Some("camera") => Step::Camera,
            Some("projection" | "flat" | "lens") => Step::Projection,
            Some("window" | "viewport" | "windowing") => Step::Viewport,
            _ => Step::Model,
        }
    }

    /// The slider's range for a scene: at least the described one, in proportion to the window or to
    /// a very large or small world.
    pub fn range_in(self, scene: &Scene) -> RangeInclusive<f64> {
        let Description { unit, range, .. } = self.describe();
        let is_ortho_depth =
            scene.projection.kind() == Kind::Ortho && [Self::NEAR, Self::FAR].contains(&self);
        let low = if is_ortho_depth { -10.0 } else { *range.start() };
        let high = if self == Self::OrderSteps {
            scene.experiments.order.calls().len().max(1) as f64
        } else {
            *range.end()
        };
        let distance = scene.camera.distance();
        let scale = match self {
            Self::ViewportX | Self::ViewportWidth => f64::from(scene.window.width) / 640.0,
            Self::ViewportY | Self::ViewportHeight => f64::from(scene.window.height) / 640.0,

            _ if unit == Unit::Length && distance.is_normal() && !(0.1..50.0).contains(&distance) => {
                10f64.powf((distance / 10.0).log10().ceil())
            }
            _ => 1.0,
        };
        low * scale..=high * scale
    }

    /// `None` where the scene has no such number, as an ortho has no fovy.
    pub fn get(self, scene: &Scene) -> Option<f64> {
        let placement = &scene.model.placement;
        let viewport = scene.viewport();
        let Experiments { order, optics, .. } = &scene.experiments;
        Some(match self {
            Self::Count(axis) => f64::from(scene.model.count[axis]),
            Self::Translate(axis) => placement.translate[axis],
            Self::Rotate(axis) => placement.rotate_degrees[axis],
            Self::Scale(axis) => placement.scale[axis],
            Self::Eye(axis) => scene.camera.eye[axis],
            Self::At(axis) => scene.camera.at[axis],
            Self::Up(axis) => scene.camera.up[axis],
            Self::Plane(_) | Self::Fovy | Self::Aspect => *self.argument_of(&mut { scene.projection })?,
            Self::Shear(axis) => (scene.projection.kind() == Kind::Ortho).then(|| scene.shear[axis])?,
            Self::DollyZoom => Self::Fovy.get(scene)?,
            Self::WindowWidth => f64::from(scene.window.width),
            Self::WindowHeight => f64::from(scene.window.height),
            Self::ViewportX => f64::from(viewport.x),
            Self::ViewportY => f64::from(viewport.y),
            Self::ViewportWidth => f64::from(viewport.width),
            Self::ViewportHeight => f64::from(viewport.height),
            Self::Point(axis) => scene.point?[axis],
            Self::BeadFrom(axis) => scene.experiments.bead_ends[0][axis],
            Self::BeadTo(axis) => scene.experiments.bead_ends[1][axis],
            Self::PlaneDistance => scene.experiments.plane_distance,
            Self::Entry(index) => scene.matrix?[(index / 4, index % 4)],
            Self::OrderSteps => order.is_on().then_some(order.steps)?,
            Self::OrderFrame => order.frame.into(),
            Self::WindowingSteps => scene.experiments.windowing_steps,
            Self::Squash => scene.experiments.squash,
            Self::Aperture => optics.aperture,
            Self::Focus => optics.focus,
            Self::Motion(axis) => optics.motion[axis],
            Self::Field => optics.field_degrees,
            Self::Dispersion => optics.dispersion,
        })
    }

    /// Changes the scene, or leaves it alone and says why.
    pub fn set(self, scene: &mut Scene, value: f64) -> Result<(), ParamError> {
        self.check(scene, value)?;
        let value = value + 0.0;
        let whole = value as i32;
        let viewport = scene.viewport();
        match self {
            Self::Count(axis) => scene.model.count[axis] = value as u32,
            Self::Translate(axis) => scene.model.placement.translate[axis] = value,
            Self::Rotate(axis) => scene.model.placement.rotate_degrees[axis] = value,
            Self::Scale(axis) => scene.model.placement.scale[axis] = value,
            Self::Eye(axis) => scene.camera.eye[axis] = value,
            Self::At(axis) => scene.camera.at[axis] = value,
            Self::Up(axis) => scene.camera.up[axis] = value,
            Self::Plane(_) | Self::Fovy | Self::Aspect => {
                if let Some(argument) = self.argument_of(&mut scene.projection) {
                    *argument = value;
                }
            }
            Self::Shear(axis) => scene.shear[axis] = value,
            Self::DollyZoom => scene.dolly_zoom(value),
            Self::WindowWidth => scene.window.width = whole,
            Self::WindowHeight => scene.window.height = whole,
            Self::ViewportX => scene.viewport.insert(viewport).x = whole,
            Self::ViewportY => scene.viewport.insert(viewport).y = whole,
            Self::ViewportWidth => scene.viewport.insert(viewport).width = whole,
            Self::ViewportHeight => scene.viewport.insert(viewport).height = whole,
            Self::Point(axis) => scene.point.get_or_insert(Vec3::zeros())[axis] = value,
            Self::BeadFrom(axis) => scene.experiments.bead_ends[0][axis] = value,
            Self::BeadTo(axis) => scene.experiments.bead_ends[1][axis] = value,
            Self::PlaneDistance => scene.experiments.plane_distance = value,
            Self::Entry(index) => {
                scene.matrix.insert(scene.plain_projection())[(index / 4, index % 4)] = value
            }
            Self::OrderSteps => scene.experiments.order.steps = value,
            Self::OrderFrame => scene.experiments.order.frame = value as u32,
            Self::WindowingSteps => scene.experiments.windowing_steps = value,
            Self::Squash => scene.experiments.squash = value,
            Self::Aperture => scene.experiments.optics.aperture = value,
            Self::Focus => scene.experiments.optics.focus = value,
            Self::Motion(axis) => scene.experiments.optics.motion[axis] = value,
            Self::Field => scene.experiments.optics.field_degrees = value,
            Self::Dispersion => scene.experiments.optics.dispersion = value,
        }
        scene.matrix.take_if(|_| self.is_of_projection_call());
        if self.is_driven_by(scene.match_aspect) {
            scene.match_aspect = MatchAspect::Off;
        }
        scene.keep_aspects_matched();
        Ok(())
    }

    /// It belongs to the calls that a typed matrix takes the place of.
    pub fn is_of_projection_call(self) -> bool {
        matches!(self, Self::Plane(_) | Self::Fovy | Self::Aspect | Self::Shear(_) | Self::DollyZoom)
    }

    /// Setting such a parameter by hand ends the matching, which would otherwise undo it.
    fn is_driven_by(self, matching: MatchAspect) -> bool {
        match matching {
            MatchAspect::Off => false,
            MatchAspect::Viewport => Self::VIEWPORT.contains(&self),
            MatchAspect::Projection => matches!(self, Self::Aspect | Self::Plane(Plane::Left | Plane::Right)),
        }
    }

    fn check(self, scene: &Scene, value: f64) -> Result<(), ParamError> {
        let whole = |low: i32, high: i32| {
            let is_whole = value.fract() == 0.0 && (f64::from(low)..=f64::from(high)).contains(&value);
            if is_whole { Ok(()) } else { Err(ParamError::NotWhole { low, high, value }) }
        };
        let within = |low: f64, high: f64| {
            if (low..=high).contains(&value) {
                Ok(())
            } else {
                Err(ParamError::OutOfRange { low, high, value })
            }
        };
        match self {
            _ if !value.is_finite() => Err(ParamError::NotFinite),
            _ if self.is_of_projection_call() && self.get(scene).is_none() => {
                Err(ParamError::NotInProjection(scene.projection.kind()))
            }
            Self::Count(axis) => {
                let others: f64 =
                    (0..3).filter(|a| *a != axis).map(|a| f64::from(scene.model.count[a])).product();
                if value * others > MAX_CUBES as f64 {
                    return Err(ParamError::TooManyCubes);
                }
                whole(1, MAX_CUBES as i32)
            }
            Self::WindowWidth | Self::WindowHeight => whole(1, MAX_WINDOW),
            Self::OrderFrame => whole(1, MAX_FRAMES),
            Self::OrderSteps => within(0.0, scene.experiments.order.calls().len() as f64),
            Self::WindowingSteps => within(0.0, 3.0),
            Self::Squash => within(0.0, 1.0),
            Self::Focus => within(1e-6, 1e12),
            Self::Field => within(1.0, 360.0),
            Self::Dispersion => within(-0.5, 0.5),
            _ if Self::VIEWPORT.contains(&self) => whole(-MAX_VIEWPORT, MAX_VIEWPORT),
            _ => Ok(()),
        }
    }

    fn argument_of(self, projection: &mut Projection) -> Option<&mut f64> {
        match (projection, self) {
            (Projection::Ortho(v) | Projection::Frustum(v), Self::Plane(plane)) => {
                [&mut v.left, &mut v.right, &mut v.bottom, &mut v.top, &mut v.near, &mut v.far]
                    .into_iter()
                    .nth(plane as usize)
            }
            (Projection::Perspective(lens), Self::Fovy) => Some(&mut lens.fovy_degrees),
            (Projection::Perspective(lens), Self::Aspect) => Some(&mut lens.aspect),
            (Projection::Perspective(lens), Self::NEAR) => Some(&mut lens.near),
            (Projection::Perspective(lens), Self::FAR) => Some(&mut lens.far),
            _ => None,
        }
    }
}
