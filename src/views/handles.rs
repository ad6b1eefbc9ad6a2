//! The handles in the outside view: the eye, the look-at point and the six planes.

use super::drawing::ScreenTransform;
use super::observer::ObserverView;
use super::{Subject, outside_view};
use crate::document::{Param, Scene};
use crate::pipeline::optics::Effect;
use crate::pipeline::{BOX_FACES, Kind, Plane, Space, Vec2, Vec4, point};
use crate::support::numbers::{nearest_multiple, round_step};

/// In points.
const GRAB_RADIUS: f64 = 9.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    Eye,
    At,
    /// A plane, held in the middle of its edge with another, or of its face if the two are the same.
    Plane(Plane, Plane),
}

/// A handle that is being dragged.
pub struct HandleDrag {
    pub handle: Handle,
    /// From the pointer to the handle.
    offset: Vec2,
}

/// The outside view, as far as handles need it.
pub struct Handles {
    pub observer: ObserverView,
    pub size: Vec2,
    pub position: f64,
}

impl Handle {
    /// What it is, for the pointer that rests on it.
    pub fn name(self, scene: &Scene) -> String {
        match self {
            Self::Eye => "Drag the eye".to_owned(),
            Self::At => "Drag at, the point that is looked at".to_owned(),
            Self::Plane(plane, _) => match Param::moving(plane, scene.projection.kind()) {
                Param::Plane(_) => format!("Drag the {} plane", plane.name()),
                param => format!("Drag the {} plane: {}", plane.name(), param.label()),
            },
        }
    }

    pub fn params(self, scene: &Scene) -> Vec<Param> {
        match self {
            Self::Eye => Param::xyz(Param::Eye).to_vec(),
            Self::At => Param::xyz(Param::At).to_vec(),
            Self::Plane(plane, _) => vec![Param::moving(plane, scene.projection.kind())],
        }
    }
}

impl Handles {
    /// The handle's point, and what takes that point to the screen.
    fn anchor(&self, scene: &Scene, handle: Handle) -> (Vec4, ScreenTransform) {
        let morph = scene.frame().morph(self.position, self.observer.route);
        let (local, shown_from_local) = match handle {
            Handle::Eye => (point(scene.camera.eye), morph.shown_from_world),
            Handle::At => (point(scene.camera.at), morph.shown_from_world),
            Handle::Plane(plane, other) => {
                let shared =
                    BOX_FACES[plane as usize].into_iter().filter(|c| BOX_FACES[other as usize].contains(c));
                let sum: Vec4 = shared.map(|corner| scene.lens().corners()[corner]).sum();
                (sum / sum.w, morph.shown_from_view)
            }
        };
        (local, outside_view::transform(&self.observer, self.size, shown_from_local))
    }

    pub fn place(&self, scene: &Scene, handle: Handle) -> Option<Vec2> {
        let (local, transform) = self.anchor(scene, handle);
        transform.point(local).map(|at| at.xy())
    }

    /// The handles that can be dragged now. Past the cuboid, the volume no longer moves.
    pub fn all(&self, scene: &Scene) -> Vec<(Handle, Vec2)> {
        let placed = |handle: Handle| {
            let is_in_view = |at: &Vec2| at.min() > 0.0 && (self.size - at).min() > 0.0;
            Some((handle, self.place(scene, handle).filter(is_in_view)?))
        };
        let in_world =
            [Handle::Eye, Handle::At].into_iter().filter(|_| self.position == Space::World.position());
        let subject = Subject::of(scene);
        if subject.shows_diagram(self.position) {
            return Vec::new();
        }
        let has_volume = (1.0..=3.0).contains(&self.position)
            && scene.camera.has_basis()
            && scene.projection.is_accepted()
            && scene.matrix.is_none()
            && subject.frame.has_usual_volume()
            && scene.experiments.optics.effect == Effect::Off;
        let planes = Plane::ALL.into_iter().filter(|_| has_volume).filter_map(|plane| match plane {
            Plane::Near | Plane::Far => placed(Handle::Plane(plane, plane)),
            _ => {
                placed(Handle::Plane(plane, Plane::Far)).or_else(|| placed(Handle::Plane(plane, Plane::Near)))
            }
        });
        // In a side view, left and right lie behind the far plane's handle and could not move.
        let mut handles: Vec<(Handle, Vec2)> = in_world.filter_map(placed).collect();
        handles.extend(planes.filter(|(handle, _)| self.slope(scene, *handle).is_some()));
        handles
    }

    pub fn start_drag(&self, scene: &Scene, pointer: Vec2) -> Option<HandleDrag> {
        let drags =
            self.all(scene).into_iter().map(|(handle, at)| HandleDrag { handle, offset: at - pointer });
        drags
            .filter(|drag| drag.offset.norm() <= GRAB_RADIUS)
            .min_by(|a, b| a.offset.norm().total_cmp(&b.offset.norm()))
    }

    /// How far a plane's handle moves on the screen for each unit of its parameter, unless hardly at all.
    fn slope(&self, scene: &Scene, handle: Handle) -> Option<Vec2> {
        let param = *handle.params(scene).first()?;
        let range = param.range_in(scene);
        let mut nudged = scene.clone();
        let span = range.end() - range.start();
        param.set(&mut nudged, param.get(scene)? + span * 1e-6).ok()?;
        let slope = (self.place(&nudged, handle)? - self.place(scene, handle)?) / (span * 1e-6);
        (slope.norm() * span > 8.0).then_some(slope)
    }

    /// Changes the scene so that the handle comes as close to the pointer as it can.
    pub fn drag(&self, scene: &mut Scene, drag: &HandleDrag, pointer: Vec2) -> Option<()> {
        let target = pointer + drag.offset;
        let params = drag.handle.params(scene);
        let fine = round_step(self.observer.framing.half_height / 1000.0);

        let [param] = params[..] else {
            // A point moves in the plane that faces the observer.
            let (local, transform) = self.anchor(scene, drag.handle);
            let moved = transform.unproject(target, local)?;
            let mut entries = params.iter().zip(&moved);
            return entries
                .try_for_each(|(param, value)| param.set(scene, nearest_multiple(*value, fine)).ok());
        };
        let is_perspective = scene.projection.kind() != Kind::Ortho;
        let (low, high, step) = match param {
            Param::Fovy => (1.0, 179.0, 0.1),
            Param::Aspect => (0.01, 100.0, 0.01),
            Param::NEAR | Param::FAR if is_perspective => (fine, f64::MAX, fine),
            _ => (f64::MIN, f64::MAX, fine / 10.0),
        };
        // Newton's method, so that one rule serves every plane, kind and space.
        for _ in 0..8 {
            let slope = self.slope(scene, drag.handle)?;
            let range = param.range_in(scene);
            let most = (range.end() - range.start()) / 10.0;
            let change = (target - self.place(scene, drag.handle)?).dot(&slope) / slope.norm_squared();
            let value = nearest_multiple(param.get(scene)? + change.max(-most).min(most), step);
            let mut moved = scene.clone();
            param.set(&mut moved, value.max(low).min(high)).ok()?;
            // A rejected call has another volume altogether, and the handle would be lost.
            moved.projection.is_accepted().then(|| *scene = moved)?;
        }
        Some(())
    }
}
