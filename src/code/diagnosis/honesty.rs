//! Reading sees a camera, but no geometry. So no alarm may rest on the stand-in, or on a guessed value.

use crate::code::Language;
use crate::code::calls::Op;
use crate::code::reading::{Reading, WINDOW, camera_params};
use crate::document::{Param, Scene};
use crate::findings::{Code, Correction, Finding, Fix, Severity};
use crate::frame::Place;
use crate::pipeline::{Camera, Kind, Vec3};
use crate::support::numbers::tuple;

/// What is said in the place of an all-clear.
pub const LIMITS_OF_READING: &str = "The code was read, not run. The matrices that its text shows were checked; its geometry, its other files and OpenGL's state were not.";

/// Shapes that are out of true by less than this factor do not look it.
const SLIGHT_STRETCH: f64 = 1.1;

impl Reading {
    /// The source's own findings, and those about its frame that hold whatever the program draws. The
    /// root cause is first.
    pub fn with_findings_of_frame(&self, current: &Scene, of_frame: Vec<Finding>) -> Vec<Finding> {
        let mut all = self.findings(current);
        let is_new = |new: &Finding| all.iter().all(|old| old.code != new.code);
        let of_frame: Vec<Finding> =
            of_frame.into_iter().filter(is_new).filter_map(|found| self.weighed(found, current)).collect();
        all.extend(of_frame);
        // A slip in a call explains what follows from it. Otherwise what blanks the picture comes first.
        all.sort_by_key(|finding| match finding.code {
            Code::IntegerDivision | Code::SwappedArguments => Severity::Error,
            _ => finding.severity,
        });
        all
    }

    pub fn corrections_of(&self, fix: &Fix, current: &Scene) -> Vec<Correction> {
        if fix.corrections.is_empty() {
            self.corrections(&current.with_calls_of(&fix.frame))
        } else {
            fix.corrections.clone()
        }
    }

    /// The source leaves it open, and the user has not set it.
    fn is_guessed(&self, param: Param, current: &Scene) -> bool {
        let stands_for = match param {
            Param::ViewportWidth if self.pass.viewport.is_none() => Param::WindowWidth,
            Param::ViewportHeight if self.pass.viewport.is_none() => Param::WindowHeight,
            other => other,
        };
        self.unknown.contains(&stands_for) && stands_for.get(current) == stands_for.get(&self.scene)
    }

    fn place_of(&self, cause: &[Param]) -> Option<Place> {
        let line =
            |param: &Param| Some(self.origins.iter().find(|origin| origin.params.contains(param))?.line);
        cause.iter().find_map(line).map(Place::on_line)
    }

    /// A finding about the frame, as it stands for this program. `None` where it says nothing about that.
    fn weighed(&self, mut finding: Finding, current: &Scene) -> Option<Finding> {
        use Code::*;
        let is_about_window = matches!(finding.code, ViewportCoversPart | ViewportOutsideWindow);
        let window = WINDOW.into_iter().filter(|_| is_about_window);
        if finding.cause.iter().copied().chain(window).any(|param| self.is_guessed(param, current)) {
            return None;
        }
        let has_stand_in = self.scene.model == current.model;
        let is_ortho = current.projection.kind() == Kind::Ortho;
        let is_flat = is_ortho && self.pass.calls().all(|call| call.op != Op::LookAt);
        let volume = current.projection.volume();
        let is_as_written = current.projection == self.scene.projection;
        let mut is_note = false;
        let rests_on_model = match finding.code {
            DepthReversed if self.reverses_depth || is_flat && volume.near == -volume.far => return None,
            // Without a depth test, the order of near and far makes no difference.
            DepthReversed => {
                is_note = is_ortho && finding.severity == Severity::Warning && !self.tests_depth;
                false
            }
            Mirrored => {
                is_note = is_flat && volume.left < volume.right;
                false
            }
            Stretched if self.lacks_projection && is_as_written => return None,
            Stretched => {
                let ratio = current.projection.aspect()? / current.effective_viewport().aspect()?;
                is_note = is_as_written
                    && (ratio.max(1.0 / ratio) < SLIGHT_STRETCH
                        || self.has_framebuffer && self.cameras.len() > 1);
                false
            }
            EyeEqualsAt if has_stand_in => {
                finding.fix = Some(look_ahead(current));
                // gl-matrix and MV.js give the identity instead.
                if self.language == Language::JavaScript {
                    finding.message = finding.message.replace(" and nothing is drawn", "");
                }
                false
            }
            CameraInsideModel if has_stand_in => return None,
            PoorDepthPrecision | NothingDrawn => true,
            // No lens is this long, unless the angle was meant as radians.
            TinyFovy => Param::Fovy.get(current).is_some_and(|fovy| !(0.17..2.0).contains(&fovy)),
            ViewportOutsideWindow => finding.cause.len() > 1,
            code => code.is_about_where_the_model_is(),
        };
        if rests_on_model && has_stand_in && finding.is_alarm() {
            let is_placed = camera_params().into_iter().all(|param| !self.is_guessed(param, current));
            is_placed.then_some(())?;
            is_note = true;
            finding.fix = None;
            finding.message =
                finding.message.replace("he model", "he stand-in") + " Your own model may be elsewhere.";
        }
        let severity = if is_note { Severity::Note } else { finding.severity };
        Some(Finding { place: self.place_of(&finding.cause), severity, ..finding })
    }
}

/// The eye stays where the program puts it, since nothing is known of its model.
fn look_ahead(scene: &Scene) -> Fix {
    let eye = scene.camera.eye;
    let is_above = eye.cross(&scene.camera.up) == Vec3::zeros();
    let at = if is_above { eye - Vec3::z() } else { Vec3::zeros() };
    Fix::new(
        format!("Look at {}", tuple(&at)),
        Scene { camera: Camera { at, ..scene.camera }, ..scene.clone() }.frame(),
    )
}
