//! The mistakes in a projection's call that only the source shows.

use crate::code::calls::mistakes::{has_swapped_sides, raw_degrees, swapped_fovy, truncated};
use crate::code::calls::{Call, GLM, known_projection, projection_from};
use crate::code::reading::Reading;
use crate::code::source::Span;
use crate::document::{Param, Scene};
use crate::findings::{Code, Finding, Fix, Severity};
use crate::frame::Place;
use crate::pipeline::{Kind, Plane, Projection};
use crate::support::numbers::{rounded, short};

fn fix(label: &str, scene: Scene) -> Option<Fix> {
    Some(Fix::new(label, scene.frame()))
}

fn with(scene: &Scene, values: impl IntoIterator<Item = (Param, f64)>) -> Option<Scene> {
    let mut changed = scene.clone();
    values.into_iter().try_for_each(|(param, value)| param.set(&mut changed, value)).ok()?;
    Some(changed)
}

impl Reading {
    /// The mistakes in the source that still hold for `current`, root cause first.
    pub fn findings(&self, current: &Scene) -> Vec<Finding> {
        let frame = current.frame();
        let faults = self.faults.iter().map(|fault| fault.as_finding(&self.source, &frame));
        let call = self.pass.projection.first();
        let checks = [
            Self::two_projections,
            Self::swapped_fovy,
            Self::swapped_sides,
            Self::degrees_as_radians,
            Self::integer_division,
        ];
        let of_call = checks.into_iter().filter_map(|check| check(self, call?, current));
        let of_call = of_call.map(|found| Finding {
            place: found.place.clone().or_else(|| self.line_of(call?.span)),
            ..found
        });
        faults.chain(self.no_projection(current)).chain(of_call).collect()
    }

    fn line_of(&self, span: Span) -> Option<Place> {
        Some(Place::on_line(self.source.line(span.start)))
    }

    /// Whether these are still as the source gave them.
    fn still_holds(&self, params: &[Param], current: &Scene) -> bool {
        current.projection.kind() == self.scene.projection.kind()
            && params.iter().all(|param| param.get(current) == param.get(&self.scene))
    }

    fn place(&self, call: &Call) -> String {
        format!("{} on line {}", self.source.on_one_line(call.callee), self.source.line(call.span.start))
    }

    fn no_projection(&self, current: &Scene) -> Option<Finding> {
        if !self.lacks_projection || current.projection != self.scene.projection {
            return None;
        }
        let [nearest, farthest] = current.frame().distances();
        let near = rounded((nearest / 2.0).clamp(0.1, 1e12), 1);
        let far = rounded((farthest * 3.0).clamp(10.0, 1e14), 1);
        let aspect = current.effective_viewport().aspect().unwrap_or(1.0);
        let usual = projection_from(Kind::Perspective, &[45.0, aspect, near, far]);
        let erased = self.pass.erased.as_ref();
        let reason = erased.map_or("The program sets no projection".to_owned(), |call| {
            let place = self.place(call);
            format!("{place} is undone by a later glLoadIdentity, for want of the right glMatrixMode")
        });
        // What the camera is aimed at is the program's own word on where its model is.
        let distance = current.camera.distance();
        let is_lost = nearest > 1.0 && distance > 1.0 && !self.unknown.contains(&Param::Eye(2));
        let severity = if is_lost { Severity::Error } else { Severity::Note };
        let outcome = if is_lost {
            &format!("What the camera looks at is {} away, so it is clipped", short(distance))
        } else {
            "Nothing gets smaller with distance, and depth runs backwards"
        };
        let message = format!("{reason}, so OpenGL keeps only what is within 1 of the eye. {outcome}.");
        let label = if erased.is_some() { "Keep the projection" } else { "Add a perspective" };
        let projection = erased.and_then(known_projection).unwrap_or(usual);
        let fix = fix(label, Scene { projection, ..current.clone() });
        let cause = vec![Param::FAR, Param::NEAR];
        let place = erased.or(self.pass.calls().next()).and_then(|call| self.line_of(call.span));
        Some(Finding { code: Code::NoProjection, severity, message, cause, fix, place })
    }

    fn two_projections(&self, first: &Call, current: &Scene) -> Option<Finding> {
        let second = self.pass.projection[1..].iter().find(|call| call.op.is_projection())?;
        let stacked: Projection = current.stacked?;
        let message = format!(
            "{} is multiplied onto {}, because nothing resets the matrix between them. The product is neither projection.",
            self.place(second),
            self.place(first)
        );
        // A second call of the same kind is meant to replace the first; one of another kind is left over.
        let replaces = first.op == second.op;
        let label = format!("Keep only the {} projection", if replaces { "second" } else { "first" });
        let projection = if replaces { stacked } else { current.projection };
        let cause = Param::of_projection(current.projection.kind());
        let fix = fix(&label, Scene { projection, stacked: None, ..current.clone() });
        Some(Finding {
            code: Code::TwoProjections,
            severity: Severity::Error,
            message,
            cause,
            fix,
            place: self.line_of(second.span),
        })
    }

    fn swapped_fovy(&self, call: &Call, current: &Scene) -> Option<Finding> {
        let cause = vec![Param::Fovy, Param::Aspect];
        let (degrees, aspect) = swapped_fovy(call).filter(|_| self.still_holds(&cause, current))?;
        let is_aspect_first = call.row.2.starts_with("aspect");
        let first = if is_aspect_first { "aspect" } else { "angle" };
        let second = if is_aspect_first { "angle" } else { "aspect" };
        let message = format!(
            "{} has two arguments the wrong way round: {} takes the {first} first and then the {second}. So the aspect is {}, where the angle of {}° was meant.",
            self.place(call),
            call.library.title,
            short(Param::Aspect.get(current)?),
            short(degrees)
        );
        let aspect = aspect.or(current.effective_viewport().aspect())?;
        let fix =
            fix("Swap fovy and aspect", with(current, [(Param::Fovy, degrees), (Param::Aspect, aspect)])?);
        Some(Finding {
            code: Code::SwappedArguments,
            severity: Severity::Error,
            message,
            cause,
            fix,
            place: None,
        })
    }

    fn swapped_sides(&self, call: &Call, current: &Scene) -> Option<Finding> {
        let cause = vec![Param::Plane(Plane::Right), Param::Plane(Plane::Bottom)];
        let values =
            call.values().filter(|_| has_swapped_sides(call) && self.still_holds(&cause, current))?;
        let [left, right, bottom, top] = [0, 1, 2, 3].map(|slot| short(values[slot]));
        let message = format!(
            "{} is given two corners, but it takes both ends of x and then both ends of y. So x runs from {left} to {right}, and y from {bottom} to {top}.",
            self.place(call)
        );
        let fix =
            fix("Swap right and bottom", with(current, [(cause[0], values[2]), (cause[1], values[1])])?);
        Some(Finding {
            code: Code::SwappedArguments,
            severity: Severity::Error,
            message,
            cause,
            fix,
            place: None,
        })
    }

    fn degrees_as_radians(&self, call: &Call, current: &Scene) -> Option<Finding> {
        let meant = raw_degrees(call).filter(|_| self.still_holds(&[Param::Fovy], current))?;
        let seen = Param::Fovy.get(current)?;
        let severity = if seen > 180.0 { Severity::Error } else { Severity::Warning };
        let flip = if seen > 180.0 { ", which turns the picture upside down" } else { "" };
        let history = if call.library == &GLM { " GLM took degrees only before version 0.9.6." } else { "" };
        let place = self.place(call);
        let angle = short(meant);
        let seen = short(seen);
        let message = format!(
            "{place} takes radians, but is given {angle}. An angle of {angle} radians acts as {seen}°{flip}.{history}"
        );
        let fix = fix(&format!("Convert {angle}° to radians"), with(current, [(Param::Fovy, meant)])?);
        Some(Finding {
            code: Code::DegreesAsRadians,
            severity,
            message,
            cause: vec![Param::Fovy],
            fix,
            place: None,
        })
    }

    fn integer_division(&self, call: &Call, current: &Scene) -> Option<Finding> {
        let params = Param::of_projection(self.scene.projection.kind());
        let truncations = truncated(call);
        let cause: Vec<Param> = truncations.iter().map(|(slot, _)| params[*slot]).collect();
        let (_, number) = truncations.first().filter(|_| self.still_holds(&cause, current))?;
        let [division, _] = number.truncated?;
        let message = format!(
            "{} on line {} divides whole numbers, which drops the remainder. So {} is {}, not {}.",
            self.source.on_one_line(division),
            self.source.line(division.start),
            cause[0].label(),
            short(number.value),
            short(number.exact)
        );
        let exact = truncations.iter().map(|(slot, number)| (params[*slot], number.exact));
        let fix = fix("Divide as real numbers", with(current, exact)?);
        let severity = if current.projection.is_accepted() { Severity::Warning } else { Severity::Error };
        Some(Finding {
            code: Code::IntegerDivision,
            severity,
            message,
            cause,
            fix,
            place: self.line_of(division),
        })
    }
}
