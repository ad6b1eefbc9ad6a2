//! What can be wrong with the way a program puts its matrices together.

use super::{Code, Finding, Severity};
use crate::frame::Place;
use crate::frame::product::{Factor, Flaw, Product, Role, is_affine, split_perspective};
use crate::pipeline::{Kind, Mat4, Vec4};
use crate::support::numbers::short;

/// A finding, and the index of the factor that it is about.
pub type Fault = (Finding, usize);

/// The first fault of a product. The checks go from those that spoil everything to those that spoil less.
pub fn fault(product: &Product) -> Option<Fault> {
    [unset, elementwise, transposed, wrong_order, piled_up, direction]
        .into_iter()
        .find_map(|check| check(product))
}

/// For a matrix that was made and is in no product.
pub fn unused(factor: &Factor, reason: &str) -> Finding {
    let message = format!("{factor} never reaches the vertices: {reason}.");
    Finding::at(factor.place.clone(), Code::MatrixNotUsed, Severity::Error, message)
}

fn error(code: Code, message: String, place: &Option<Place>, index: usize) -> Option<Fault> {
    Some((Finding::at(place.clone(), code, Severity::Error, message), index))
}

fn find(product: &Product, test: impl Fn(&Factor) -> bool) -> Option<(usize, &Factor)> {
    product.factors.iter().enumerate().find(|(_, factor)| test(factor))
}

fn unset(product: &Product) -> Option<Fault> {
    if let Some((index, factor)) = find(product, |factor| factor.flaw == Some(Flaw::NeverSent)) {
        let message = format!(
            "The shader multiplies by the uniform {}, but no matrix is sent to it while that shader is in use. It stays all zeros, so nothing is drawn.",
            factor.name
        );
        return error(Code::MatrixNotUsed, message, &factor.place.clone().or(product.place.clone()), index);
    }
    let is_rubbish = |factor: &Factor| {
        factor.flaw == Some(Flaw::Uninitialised)
            || factor.matrix.is_some_and(|matrix| matrix == Mat4::zeros())
    };
    let (index, factor) = find(product, is_rubbish)?;
    let message = format!(
        "{factor} holds zeros or rubbish, and so does every product with it. Start it as the identity."
    );
    error(Code::UninitialisedMatrix, message, &factor.place, index)
}

/// The last rows of a perspective and of an affine matrix have no entry in common.
fn elementwise(product: &Product) -> Option<Fault> {
    let has_no_w =
        |matrix: Mat4| matrix.row(3).amax() == 0.0 && (0..3).all(|row| matrix.row(row).amax() > 0.0);
    let (index, factor) = find(product, |factor| {
        factor.flaw == Some(Flaw::Elementwise) || factor.matrix.is_some_and(has_no_w)
    })?;
    let message = format!(
        "{factor} is multiplied entry by entry, which is what * does to arrays. The product of matrices is written with @."
    );
    error(Code::ElementwiseProduct, message, &product.place.clone().or(factor.place.clone()), index)
}

/// Its entries make sense only with rows and columns exchanged.
fn looks_transposed(matrix: &Mat4, has_other_projection: bool) -> bool {
    let last_row: Vec4 = matrix.row(3).transpose();
    if is_affine(matrix) {
        return false;
    }
    if is_affine(&matrix.transpose()) {
        // The last row (0, 0, −1/d, 1) is a textbook's perspective, unless there is another.
        return last_row.xy().amax() > 0.0 || has_other_projection;
    }
    let is_bare = matrix.column(3).xy().amax() == 0.0 && last_row.xy().amax() == 0.0 && last_row.w == 0.0;
    if is_bare {
        return matrix[(2, 3)] == -1.0 && matrix[(2, 2)] <= -1.0 && last_row.z < 0.0 && last_row.z != -1.0;
    }
    let is_invertible = |(_, rest): (Mat4, Mat4)| rest.determinant().abs() > 1e-12;
    split_perspective(matrix).is_none() && split_perspective(&matrix.transpose()).is_some_and(is_invertible)
}

fn transposed(product: &Product) -> Option<Fault> {
    let is_transposed = |factor: &Factor| {
        let has_other = product.factors.iter().any(|other| other.is_projection() && other != factor);
        factor.flaw == Some(Flaw::Transposed)
            || factor.matrix.is_some_and(|m| looks_transposed(&m, has_other))
    };
    let (index, factor) = find(product, is_transposed)?;
    let message = format!(
        "{factor} reaches the vertex transposed: its rows are taken for columns, so what should move a point changes its w instead."
    );
    error(Code::TransposedMatrix, message, &factor.place, index)
}

/// Flips, zooms, jitters and changes of the depth range do belong after the projection.
fn is_for_view_space(factor: &Factor, projection: &Factor) -> bool {
    let is_parallel = match projection.role {
        Role::Projection(Some(call)) => call.kind() == Kind::Ortho,
        _ => projection.matrix.is_none_or(|matrix| is_affine(&matrix)),
    };
    let Some(matrix) = factor.matrix else {
        return factor.is_look_at() || !is_parallel && factor.role == Role::Rotation;
    };
    let turns_z = [(0, 2), (1, 2), (2, 0), (2, 1)].into_iter().any(|entry| matrix[entry].abs() > 1e-6);
    let steps_back = matrix[(2, 2)] == 1.0 && matrix[(2, 3)].abs() > 0.1;
    let leaves_picture = is_parallel && matrix[(0, 0)] == 1.0 && matrix.column(3).xy().amax() > 2.0;
    is_affine(&matrix) && (turns_z || steps_back || leaves_picture)
}

/// A · P in one matrix. It has P's last row, but not P's others.
fn has_projection_last(matrix: &Mat4) -> bool {
    let depth_scale = matrix[(2, 2)];
    let is_moved = matrix[(2, 3)] < 0.0 && depth_scale > -0.9 && !(1.0..1.5).contains(&depth_scale);
    let is_turned = matrix.column(3).xy().amax() > 0.0 && split_perspective(matrix).is_none();
    let has_no_frame = matrix.column(3).xy().amax() == 0.0 && is_moved;
    matrix.row(3).transpose() == -Vec4::z() && (is_turned || has_no_frame)
}

/// `model`, `u_model` or `M`, but not `modelView`.
fn is_model(factor: &Factor) -> bool {
    let name = factor.name.to_lowercase();
    let name = name.trim_matches('`');
    (name == "m" || name.contains("model") && !name.contains("view"))
        && !factor.is_look_at()
        && !factor.is_projection()
}

fn wrong_order(product: &Product) -> Option<Fault> {
    const RULE: &str = "The matrix nearest the vertex acts first, so the order must be P · V · M.";
    let factors = &product.factors;
    let swapped = |index: usize, late: &Factor| {
        let message = format!("{late} acts on the vertex before {}. {RULE}", factors[index]);
        error(Code::MatrixOrder, message, &product.place.clone().or(late.place.clone()), index)
    };
    if let Some((at, projection)) = find(product, Factor::is_projection)
        && let Some(index) = factors[..at].iter().rposition(|factor| is_for_view_space(factor, projection))
    {
        return swapped(index, projection);
    }
    if let Some((at, look_at)) = find(product, Factor::is_look_at)
        && let Some(index) = factors[..at]
            .iter()
            .position(|factor| is_model(factor) && factor.name != look_at.name && !factor.is_identity())
    {
        return swapped(index, look_at);
    }
    let is_unexplained = |factor: &Factor| !matches!(factor.role, Role::Projection(Some(_)));
    let (index, factor) = find(product, |factor| {
        is_unexplained(factor) && factor.matrix.is_some_and(|m| has_projection_last(&m))
    })?;
    let message = format!("In {factor}, the projection acts on the vertex before the view. {RULE}");
    error(Code::MatrixOrder, message, &factor.place, index)
}

fn piled_up(product: &Product) -> Option<Fault> {
    if let Some((index, factor)) = find(product, |factor| factor.flaw == Some(Flaw::Repeated)) {
        let message = format!(
            "{factor} is multiplied onto its own earlier result each time it runs, because nothing resets the matrix to the identity."
        );
        return error(Code::AccumulatingTransform, message, &factor.place, index);
    }
    let kinds = [
        (Factor::is_projection as fn(&Factor) -> bool, Code::TwoProjections, "projection"),
        (Factor::is_look_at, Code::AccumulatingTransform, "view"),
    ];
    kinds.into_iter().find_map(|(is_kind, code, what)| {
        let mut all = product.factors.iter().enumerate().filter(|(_, one)| is_kind(one) && !one.is_identity());
        let (_, first) = all.next()?;
        let (index, second) = all.next()?;
        let message = format!(
            "{second} is multiplied onto {first}, because nothing resets the matrix between them. The product is neither {what}."
        );
        error(code, message, &second.place, index)
    })
}

fn direction(product: &Product) -> Option<Fault> {
    let w = product.w.filter(|w| *w <= 0.0)?;
    let effect = if w == 0.0 { "it is a direction, which no translation moves" } else { "it is clipped" };
    let message = format!("The vertex gets w = {}, so {effect}. A point needs w = 1.", short(w));
    error(Code::WNotOne, message, &product.place, 0)
}
