//! What can be wrong with a P that no single call has made.

use super::Code;
use super::problem::Problem;
use super::remedies::fix;
use crate::frame::Frame;

pub fn no_usual_volume(frame: &Frame) -> Option<Problem> {
    if frame.has_usual_volume() {
        return None;
    }
    let matrix = frame.lens().gl_clip_from_view();
    let z = matrix.row(2);
    let w = matrix.row(3);
    let has_one_depth = z.dot(&w).abs() >= z.norm() * w.norm() * (1.0 - 1e-12);
    let problem = match frame.lens().real_corners() {
        Some(0) => {
            let message =
                "No point passes −w ≤ x, y, z ≤ w with this P, so it has no volume and nothing is drawn.";
            Problem::error(Code::EmptyVolume, message.to_owned(), &[])
        }
        Some(_) => return None,
        None if w.amax() == 0.0 => {
            let message = "The last row of P is zero, so w is 0 for every point. It has no volume.";
            Problem::error(Code::EmptyVolume, message.to_owned(), &[])
        }
        None if has_one_depth => {
            let message = "This projection gives every point the same depth, so the depth test cannot tell what hides what.";
            Problem::warning(Code::SingularProjection, message.to_owned(), &[])
        }
        None => {
            let message = "P has no inverse: it squashes space flat, so different points become one.";
            Problem::warning(Code::SingularProjection, message.to_owned(), &[])
        }
    };
    Some(problem.trying([fix("Keep the depth", frame, |frame| frame.calls.multiplied = None)]))
}
