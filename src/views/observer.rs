//! The second camera, through which the outside view looks at the first.

use nalgebra_glm as glm;

use super::subject::{SimilarTriangles, Subject};
use crate::document::view_settings::{Pose, ViewDirection, ViewSettings};
use crate::frame::Object;
use crate::pipeline::flattening::Flattening;
use crate::pipeline::optics::Effect;
use crate::pipeline::placement::{rotate_x, rotate_y, translate};
use crate::pipeline::projection::{ortho, perspective};
use crate::pipeline::{
    Bounds, Camera, Mat4, Perspective, Route, Space, Vec2, Vec3, Vec4, Volume, divide, lerp, point,
};

const FOVY_DEGREES: f64 = 26.0;
const SIDE_PITCH_OF_ARRAY: f64 = 7.0;
/// The length of the camera's arrows, as a share of the framing's half height.
pub const ARROW: f64 = 0.19;
/// The share of the view that the subject fills. The rest is for labels.
const FILL: Vec2 = Vec2::new(0.88, 0.82);

/// It frames a snapshot of the subject, so it stands still while a slider moves.
#[derive(Clone, Debug, PartialEq)]
pub struct Observer {
    /// The way from view space to NDC.
    pub route: Route,
    subject: Subject,
    /// The camera whose heading the angles count from.
    heading: Camera,
    /// Yaw from behind the camera and pitch above it, in degrees: now, and when it was last fitted.
    angles: Vec2,
    fitted_angles: Vec2,
    /// A parallel projection, as in a textbook's side view.
    is_flat: bool,
    zoom: f64,
    /// In shown space, in units of the framing's half height.
    pan: Vec3,
}

/// What is in the middle of the view, and how much is seen above and below it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub centre: Vec3,
    pub half_height: f64,
}

/// The observer at one place on the way through the spaces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ObserverView {
    pub route: Route,
    pub clip_from_shown: Mat4,
    /// As it was fitted, before zoom and pan. Guides take their size from it.
    pub framing: Framing,
}

impl Framing {
    pub fn mix(self, other: Self, fraction: f64) -> Self {
        Self {
            centre: self.centre.lerp(&other.centre, fraction),
            half_height: lerp(self.half_height, other.half_height, fraction),
        }
    }
}

impl Observer {
    pub fn new(subject: &Subject, direction: ViewDirection) -> Self {
        let heading = subject.frame.camera().basis().w;
        // Along an axis, the cubes hide behind each other and leave their gaps open.
        let is_askew = heading.x.abs().min(heading.z.abs()) > 0.01;
        let is_layered = is_askew
            && subject.object().is_some_and(|object| object.instances[0].min(object.instances[2]) > 1)
            && !subject.experiments.similar_triangles;
        let angles = match direction {
            ViewDirection::Angled => Vec2::new(default_yaw(subject), 21.0),
            // Seen exactly from the side, each layer of an array would close up into a bar.
            ViewDirection::Side if is_layered => Vec2::new(90.0, SIDE_PITCH_OF_ARRAY),
            ViewDirection::Side => Vec2::new(90.0, 0.0),
            ViewDirection::Top => Vec2::new(90.0, 90.0),
        };
        let is_flat = direction != ViewDirection::Angled;
        Self {
            route: Route::default(),
            subject: subject.clone(),
            heading: subject.frame.camera(),
            angles,
            fitted_angles: angles,
            is_flat,
            zoom: 1.0,
            pan: Vec3::zeros(),
        }
    }

    pub fn with_settings(
        subject: &Subject,
        ViewSettings { space, direction, pose, .. }: ViewSettings,
    ) -> Self {
        let mut observer = Self { zoom: pose.zoom, pan: pose.pan, ..Self::new(subject, direction) };
        observer.turn(pose.orbit);
        Self { route: space.route().unwrap_or_default(), fitted_angles: observer.angles, ..observer }
    }

    /// What [`Self::with_settings`] needs to look at the scene as this does at a position.
    pub fn pose(&self, subject: &Subject, position: f64) -> Pose {
        let fresh = Self { route: self.route, ..Self::new(subject, self.direction()) };
        // The angles count from the camera's heading, which may have turned since.
        let [ours, theirs] = [self, &fresh].map(|observer| observer.orientation(Vec2::zeros(), position));
        let between = theirs.transpose() * ours;
        let orbit =
            self.angles - fresh.angles + Vec2::x() * between[(0, 2)].atan2(between[(2, 2)]).to_degrees();
        let round = |value: f64| (value * 1e3).round() / 1e3 + 0.0;
        Pose { orbit: orbit.map(round), zoom: round(self.zoom), pan: self.pan.map(round) }
    }

    pub fn direction(&self) -> ViewDirection {
        match self.is_flat {
            false => ViewDirection::Angled,
            true if self.angles.y < 45.0 => ViewDirection::Side,
            true => ViewDirection::Top,
        }
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    /// Frames the scene as it is now, from the present direction.
    pub fn fit(&mut self, subject: &Subject) {
        let subject = subject.clone();
        *self = Self { subject, fitted_angles: self.angles, zoom: 1.0, pan: Vec3::zeros(), ..*self };
    }

    /// What matters has run off the view, or has shrunk to a speck of it while nothing is dragged. A view
    /// that the user has zoomed or panned stays as it is.
    pub fn needs_refit(&self, subject: &Subject, position: f64, aspect: f64, is_dragging: bool) -> bool {
        let is_placed = (self.zoom, self.pan) != (1.0, Vec3::zeros());
        if is_placed
            || position.fract() != 0.0
            || position > Space::Clip.position()
            || *subject == self.subject
        {
            return false;
        }
        let mut fitted = self.clone();
        fitted.fit(subject);
        let now = self.view(position, aspect);
        let wanted = fitted.view(position, aspect).framing;
        let points = key_points(subject, self.route, position, position, 0.0);
        let is_any_off = points
            .iter()
            .map(|shown| now.clip_from_shown * point(*shown))
            .any(|clip| clip.xy().amax() > 0.97 * clip.w);
        let ratio = wanted.half_height / now.framing.half_height;
        let has_moved = (wanted.centre - now.framing.centre).norm() > 0.02 * wanted.half_height;
        is_any_off && (ratio > 1.01 || has_moved) || ratio < 0.6 && !is_dragging
    }

    pub fn orbit(&mut self, degrees: Vec2) {
        self.turn(degrees);
        self.is_flat = false;
    }

    fn turn(&mut self, degrees: Vec2) {
        self.angles =
            Vec2::new((self.angles.x + degrees.x) % 360.0, (self.angles.y + degrees.y).clamp(-90.0, 90.0));
    }

    /// Moves the picture right and up, in units of half the view's height.
    pub fn pan(&mut self, by: Vec2, position: f64) {
        self.pan -= (self.orientation(self.angles, position) * by.push(0.0).push(0.0)).xyz() / self.zoom;
    }

    pub fn zoom(&mut self, factor: f64) {
        self.zoom = (self.zoom * factor).clamp(Pose::ZOOMS[0], Pose::ZOOMS[1]);
    }

    /// The observer a fraction of the way from an earlier one to this, for a transition instead of a jump.
    pub fn view_from(&self, earlier: &Self, fraction: f64, position: f64, aspect: f64) -> ObserverView {
        let framing = earlier.framing(position, aspect).mix(self.framing(position, aspect), fraction);
        let seen = earlier.seen(position, aspect).mix(self.seen(position, aspect), fraction);
        let [from, to] = [earlier, self].map(|observer| observer.orientation(observer.angles, position));
        let turn = slerp(&from, &to, fraction);
        ObserverView {
            route: self.route,
            clip_from_shown: self.clip_from_shown(&turn, seen, aspect),
            framing,
        }
    }

    pub fn view(&self, position: f64, aspect: f64) -> ObserverView {
        let turn = self.orientation(self.angles, position);
        ObserverView {
            route: self.route,
            clip_from_shown: self.clip_from_shown(&turn, self.seen(position, aspect), aspect),
            framing: self.framing(position, aspect),
        }
    }

    fn seen(&self, position: f64, aspect: f64) -> Framing {
        let Framing { centre, half_height } = self.framing(position, aspect);
        Framing { centre: centre + self.pan * half_height, half_height: half_height / self.zoom }
    }

    fn lens(aspect: f64) -> Perspective {
        Perspective { fovy_degrees: FOVY_DEGREES, aspect, near: 0.1, far: 400.0 }
    }

    fn clip_from_shown(&self, turn: &Mat4, seen: Framing, aspect: f64) -> Mat4 {
        // In units of the half height, the lens is the same for a world of any size.
        let lens = Self::lens(aspect);
        let projection = if self.is_flat {
            ortho(Volume::new([-aspect, aspect, -1.0, 1.0, -lens.far, lens.far]))
        } else {
            perspective(lens) * translate(-Vec3::z() / lens.slope())
        };
        projection
            * glm::scaling(&Vec3::repeat(1.0 / seen.half_height))
            * turn.transpose()
            * translate(-seen.centre)
    }

    /// The observer's right, up and back in shown space. Its angles count from the camera's heading.
    fn orientation(&self, angles: Vec2, position: f64) -> Mat4 {
        let camera = self.heading;
        let up = self.heading.upright();
        let basis = camera.basis();
        let level = |vector: Vec3| (vector - up * up.dot(&vector)).try_normalize(1e-3);
        let back =
            [basis.w, -basis.v, Vec3::z(), Vec3::x()].into_iter().find_map(level).unwrap_or_else(Vec3::z);
        let heading = glm::mat3_to_mat4(&glm::DMat3::from_columns(&[up.cross(&back), up, back]));
        // The window is a picture, so the observer comes round towards its front. Clip space's pyramid is
        // wide, and reads better from further round.
        let in_clip = if self.route == Route::Clip { Space::Clip.nearness(position) } else { 0.0 };
        let yaw = angles.x
            + if self.is_flat { 0.0 } else { 16.0 * in_clip - 18.0 * Space::Window.reached(position) };
        slerp(&heading, &Mat4::identity(), Space::View.reached(position))
            * rotate_y(yaw)
            * rotate_x(-angles.y)
    }

    /// M and V turn things along arcs, so those steps are framed as they stand at each moment. The later
    /// ones move points in nearly straight lines, so a mix of the framings at both ends holds them.
    fn framing(&self, position: f64, aspect: f64) -> Framing {
        let at = |stop: f64| {
            let at = if position < Space::View.position() { position } else { stop };
            self.fitted(stop, at, aspect)
        };
        match position.fract() {
            0.0 => at(position),
            fraction => at(position.floor()).mix(at(position.ceil()), fraction),
        }
    }

    /// The arrows at the eye take their length from the framing, so a first fit measures them for a second.
    fn fitted(&self, stop: f64, position: f64, aspect: f64) -> Framing {
        let around = |arrow: f64| {
            self.around(&key_points(&self.subject, self.route, stop, position, arrow), position, aspect)
        };
        around(around(0.0).half_height * ARROW * 1.7)
    }

    fn around(&self, key_points: &[Vec3], position: f64, aspect: f64) -> Framing {
        let turn = glm::mat4_to_mat3(&self.orientation(self.fitted_angles, position));
        let points: Vec<Vec3> = key_points.iter().map(|p| turn.transpose() * p).collect();
        let Some(bounds) = Bounds::around(points.iter().copied()).filter(|b| b.size().norm() > 1e-100) else {
            return Framing { centre: Vec3::zeros(), half_height: 2.0 };
        };
        // A point that is nearer by z needs z · slope more room. These are the four sides' needs.
        let slope = if self.is_flat { 0.0 } else { Self::lens(aspect).slope() };
        let mut centre = bounds.centre();
        let mut half_height = bounds.size().norm() * 0.05;
        for (axis, room) in [(0, FILL.x * aspect), (1, FILL.y)] {
            let needed = |sign: f64| {
                let each = points.iter().map(|p| sign * p[axis] / room + (p.z - centre.z) * slope);
                each.fold(f64::MIN, f64::max)
            };
            let upper = needed(1.0);
            let lower = needed(-1.0);
            centre[axis] = (upper - lower) / 2.0 * room;
            half_height = half_height.max((upper + lower) / 2.0);
        }
        Framing { centre: turn * centre, half_height }
    }
}

/// Far enough round that the near plane does not hide the model, and not so far that its picture is a
/// sliver. A look along a world axis would make the cube array seem flat, so that is avoided.
fn default_yaw(subject: &Subject) -> f64 {
    let w = subject.frame.camera().basis().w;
    let candidates =
        if subject.frame.lens().is_perspective() { [57.0, 43.0, 68.0] } else { [66.0, 76.0, 54.0] };
    let is_askew = |yaw: &f64| (11.0..79.0).contains(&(w.x.atan2(w.z).to_degrees() + yaw).rem_euclid(90.0));
    candidates.into_iter().find(is_askew).unwrap_or(candidates[0])
}

fn slerp(from: &Mat4, to: &Mat4, fraction: f64) -> Mat4 {
    let [from, to] = [from, to].map(glm::to_quat);
    let nearer = if from.dot(&to) < 0.0 { -to } else { to };
    glm::quat_to_mat4(&from.lerp(&nearer, fraction).normalize())
}

/// The points that matter in the space at a stop, where they are shown at a position.
fn key_points(subject: &Subject, route: Route, stop: f64, position: f64, arrow: f64) -> Vec<Vec3> {
    let morph = subject.frame.morph(position, route);
    let lens = subject.frame.lens();
    let shown = |matrix: Mat4, points: &[Vec4]| -> Vec<Vec3> {
        points.iter().filter_map(|p| divide(matrix * p)).filter(|p| p.amax() < 1e100).collect()
    };
    let of_object = |object: &Object| {
        shown(
            morph.shown_from_world * object.partial_model_matrix(position),
            &object.bounds().corners().map(point),
        )
    };
    let model: Vec<Vec3> = subject.frame.objects.iter().flat_map(of_object).collect();
    let volume = shown(morph.shown_from_view, &lens.corners());
    let cube = |half: f64| Bounds { min: Vec3::repeat(-half), max: Vec3::repeat(half) }.corners().map(point);
    match route.nearest(stop) {
        Space::Object => {
            let reach = subject.object().map_or(0.0, |object| object.bounds().size().amax() * 0.2);
            [model.clone(), model.iter().map(|p| p.add_scalar(reach)).collect(), nearby_origin(&model)]
                .concat()
        }
        Space::World | Space::View => {
            // The eye, with room for the arrows of its frame.
            let camera = subject.frame.camera();
            let basis = camera.basis();
            let tips = [Vec3::zeros(), basis.v, basis.w, camera.up.cap_magnitude(1.0) * 1.25]
                .map(|axis| point(camera.eye + axis * arrow));
            let eye = shown(morph.shown_from_world, &tips);
            if let Some(figure) = SimilarTriangles::of(subject) {
                return [shown(morph.shown_from_view, &figure.key_points()), eye, model].concat();
            }
            let of_ghost = |ghost: Mat4| {
                subject.object().map(|object| {
                    shown(morph.shown_from_world * ghost, &object.bounds().corners().map(point))
                })
            };
            let model =
                [model, subject.ghosts().into_iter().filter_map(of_ghost).flatten().collect()].concat();
            let is_recorded = subject.object().is_some_and(|object| object.place.is_some());
            let in_view = |points: &[Vec4]| shown(morph.shown_from_view, points);
            let volume = match subject.experiments.optics.effect {
                _ if !camera.has_basis() => Vec::new(),
                _ if subject.experiments.order.is_on() => {
                    shown(morph.shown_from_world, &subject.room_for_calls())
                }
                Effect::Pinhole => in_view(&subject.picture_corners()),
                Effect::FishEye => in_view(&cube(subject.dome_radius() * 0.8)),
                _ if subject.experiments.flattening != Flattening::Off => in_view(&subject.picture_corners()),
                _ if subject.experiments.marks_sides && lens.is_perspective() => {
                    in_view(&lens.section(1.3 * lens.projection.volume().near))
                }
                _ if subject.experiments.marks_orbit => {
                    let radius = (camera.eye - camera.at).xz().norm();
                    let rim = [Vec3::x(), -Vec3::x(), Vec3::z(), -Vec3::z()];
                    shown(morph.shown_from_world, &rim.map(|towards| point(camera.at + towards * radius)))
                }
                _ if !subject.frame.has_usual_volume() => in_view(&lens.section(subject.reach())),
                // Real programs set far to 100 or more, and their objects would be specks beside it.
                _ if is_recorded
                    && lens.is_perspective()
                    && lens.projection.volume().far > 3.0 * subject.reach() =>
                {
                    in_view(&lens.section(1.2 * subject.reach()))
                }
                _ => volume,
            };
            around_the_model([model, eye].concat(), volume, if lens.is_perspective() { 6.0 } else { 20.0 })
        }
        Space::Clip => {
            let axes = [Vec3::y() * arrow, Vec3::x() * arrow, Vec3::new(1.0, 1.0, -1.0), -Vec3::repeat(1.0)];
            around_the_model([model, axes.to_vec()].concat(), volume, 6.0)
        }
        Space::Cuboid => [volume, vec![Vec3::y() * arrow, Vec3::z() * arrow]].concat(),
        Space::Ndc => {
            let [near, far] = lens.depth.ndc_z();
            let z_range = Vec4::new(1.0, 1.0, (far - near) / 2.0, 1.0);
            let corners = cube(1.15).map(|p| p.component_mul(&z_range) + Vec4::z() * (near + far) / 2.0);
            let axes = [Vec3::x() * 1.7, Vec3::y() * 1.45].map(point);
            shown(morph.shown_from_ndc, &[&corners[..], &axes].concat())
        }
        Space::Window => {
            let size =
                Vec3::new(f64::from(subject.frame.window.width), f64::from(subject.frame.window.height), 1.0);
            let bounds = Bounds { min: size * -0.04, max: size * 1.08 };
            shown(morph.shown_from_window, &bounds.corners().map(point))
        }
    }
}

/// The origin, unless the model is so far from it that it would become a speck.
fn nearby_origin(model: &[Vec3]) -> Vec<Vec3> {
    let bounds = Bounds::around(model.iter().copied());
    bounds.filter(|b| b.centre().norm() < 3.0 * b.size().norm()).map(|_| Vec3::zeros()).into_iter().collect()
}

/// The model, the eye and the volume. A volume more than `most_times` as large as the other two would
/// make specks of them, so it is allowed to run off the view.
fn around_the_model(core: Vec<Vec3>, volume: Vec<Vec3>, most_times: f64) -> Vec<Vec3> {
    let Some(bounds) = Bounds::around(core.iter().copied()) else { return volume };
    let centre = bounds.centre();
    let radius = bounds.size().norm() / 2.0;
    let whole = Bounds::around(volume.iter().copied()).map_or(0.0, |b| b.size().norm() / 2.0);
    let reach = if whole < most_times * radius { f64::INFINITY } else { 2.0 * radius };
    let pulled = volume.into_iter().map(|corner| centre + (corner - centre).cap_magnitude(reach));
    core.into_iter().chain(pulled).collect()
}
