//! The products of matrices that reach the vertex, in the form that `findings::product` judges.

use std::rc::Rc;

use super::faults::{Fault, Inspection};
use crate::code::calls::{
    Call, Chain, GLU, Number, Op, Step, Storage, gl_matrix_of, known_projection, matrix_of,
};
use crate::code::interpreter::{Draw, Upload, Usage};
use crate::code::source::{Span, mentions, names};
use crate::code::syntax::Shader;
use crate::findings::{Code, product};
use crate::frame::product::{Factor, Flaw, Product, Role, is_affine};
use crate::pipeline::Mat4;

/// Later draws repeat the earlier ones' matrices.
const MAX_PRODUCTS: usize = 64;

/// A product as the program makes it.
#[derive(Default)]
pub struct Applied<'t> {
    pub parts: Vec<Part<'t>>,
    pub shader: Option<&'t Shader>,
    /// It goes to a shader or is drawn with, and is not only kept in a variable.
    pub is_sent: bool,
}

/// The matrix of one uniform, one stack or one variable.
#[derive(Clone)]
pub struct Part<'t> {
    pub chain: Chain,
    pub upload: Option<&'t Upload>,
    is_stack: bool,
}

impl<'t> Applied<'t> {
    fn of(chain: &Chain, upload: Option<&'t Upload>, is_sent: bool) -> Self {
        Self {
            parts: vec![Part { chain: chain.clone(), upload, is_stack: is_sent && upload.is_none() }],
            shader: None,
            is_sent,
        }
    }

    pub fn steps(&self) -> impl Iterator<Item = &Rc<Step>> {
        self.parts.iter().flat_map(|part| part.chain.iter())
    }

    pub fn upload_of(&self, step: &Rc<Step>) -> Option<&'t Upload> {
        self.parts.iter().find(|part| part.chain.iter().any(|other| Rc::ptr_eq(other, step)))?.upload
    }

    /// A function of another file may be for row vectors, or may transpose what it sends.
    fn can_be_judged(&self) -> bool {
        let is_told = |part: &Part| {
            part.chain.iter().all(|step| step.call.op == Op::Opaque || step.call.storage != Storage::Unknown)
                && (part.upload.is_some_and(|upload| upload.is_direct)
                    || part.is_stack
                    || part.chain.iter().all(|step| !step.call.is_transposed))
        };
        self.parts.iter().all(is_told)
    }
}

/// A matrix that is written out. An aspect that is not known does not change what kind it is.
fn own_matrix(call: &Call) -> Option<Mat4> {
    let mut call = call.clone();
    for slot in [0, 5] {
        call.arguments[slot].number.get_or_insert(Number::new(1.0, false));
    }
    matrix_of(&call)
}

fn is_perspective(matrix: &Mat4) -> bool {
    matrix[(3, 2)] == -1.0
        && [(3, 0), (3, 1), (3, 3), (0, 3), (1, 3)].iter().all(|at| matrix[*at] == 0.0)
        && matrix[(2, 2)] <= -0.9
        && matrix[(2, 3)] < 0.0
}

/// Transposing leaves a scale as it is and turns a rotation back. With an inverse, it is meant for normals.
fn suffers_transposing(call: &Call) -> bool {
    let moves = call.op.is_projection() || matches!(call.op, Op::LookAt | Op::Translate);
    call.is_transposed && moves && !call.is_inverted && !gl_matrix_of(call).is_some_and(|m| is_affine(&m))
}

impl<'t> Inspection<'t, '_> {
    pub(super) fn factor(&self, step: &Step) -> Factor {
        let call = &step.call;
        let matrix = if call.op == Op::Literal { own_matrix(call) } else { matrix_of(call) };
        let role = match call.op {
            Op::Project(_) => Role::Projection(known_projection(call)),
            Op::Literal if step.is_projection() || matrix.as_ref().is_some_and(is_perspective) => {
                Role::Projection(None)
            }
            Op::LookAt if !call.is_inverted => Role::LookAt(None),
            Op::Opaque if !call.is_inverted && step.label.get().is_some_and(|name| names::is_view(name)) => {
                Role::LookAt(None)
            }
            Op::Translate => Role::Translation,
            Op::Rotate => Role::Rotation,
            _ => Role::Other,
        };
        let name = step.label.get().map_or_else(|| self.name_of(call), |label| format!("`{label}`"));
        let flaw = call.flaw.or(suffers_transposing(call).then_some(Flaw::Transposed));
        let flaw = flaw.or(self.has_offset_in_last_row(step).then_some(Flaw::Transposed));
        // A library's own matrix is sound as it stands, however odd its numbers.
        let matrix = matrix.filter(|matrix| call.op == Op::Literal || is_affine(matrix));
        // Without a value on the diagonal, its sums were started from zeros.
        let is_hollow = |matrix: Mat4| {
            matrix.diagonal().amax() == 0.0 && matrix.iter().filter(|entry| **entry != 0.0).count() < 4
        };
        let flaw =
            flaw.or((call.op == Op::Literal && matrix.is_some_and(is_hollow)).then_some(Flaw::Uninitialised));
        Factor { flaw, ..Factor::new(role, name, self.place(call.span), matrix) }
    }

    /// The same test as for a whole product, for a matrix that is sent alone or is only partly known.
    fn has_offset_in_last_row(&self, step: &Step) -> bool {
        let call = &step.call;
        let has_no_offset = [12, 13, 14, 15].map(|slot| call.value(slot)) == [0.0, 0.0, 0.0, 1.0].map(Some);
        let is_sideways = call.value(3) != Some(0.0) || call.value(7) != Some(0.0);
        let has_projection = self.pass.projection.iter().any(|call| call.op.is_projection());
        call.op == Op::Literal
            && has_no_offset
            && (is_sideways || call.value(11) != Some(0.0) && has_projection && step.is_view.get())
    }

    fn product_of(&self, applied: &Applied) -> Product {
        let steps: Vec<&Rc<Step>> = applied.steps().collect();
        let mut factors: Vec<Factor> = steps.iter().map(|step| self.factor(step)).collect();
        let projection = factors.iter().position(Factor::is_projection).unwrap_or(0);
        // A move and a scale after the projection map clip space onto a texture or a tile.
        let is_remapped = steps[..projection].iter().any(|step| {
            step.call.op == Op::Scale || step.label.get().is_some_and(|name| mentions(name, "bias"))
        });
        let mut has_looked = false;
        for (at, (factor, step)) in factors.iter_mut().zip(&steps).enumerate() {
            let next = steps.get(at + 1).map(|next| &next.call);
            let is_blank = step.call.op == Op::Opaque || factor.matrix == Some(Mat4::zeros());
            // What was done to it next may have filled it, and a global may be filled anywhere.
            let may_be_filled = next.is_some_and(|next| next.op == Op::Opaque && next.flaw.is_none())
                || step.label.get().is_some_and(|name| self.graph.is_assigned_again(name))
                    && applied
                        .parts
                        .iter()
                        .any(|part| matches!(&part.chain[..], [only] if Rc::ptr_eq(only, step)));
            // Only on OpenGL's stack is a second look-at a slip. Elsewhere it aims an object.
            let is_aiming =
                factor.is_look_at() && has_looked && step.call.library != &GLU && factor.flaw.is_none();
            has_looked |= factor.is_look_at();
            if is_blank && may_be_filled
                || is_aiming
                || at < projection && is_remapped && factor.role == Role::Translation
            {
                *factor = Factor::new(Role::Other, "", None, None);
            }
        }
        let w = applied.shader.filter(|_| !factors.is_empty()).and_then(|shader| shader.vertex.w);
        Product { factors, place: None, w }
    }

    /// The shader's product at a draw, from the latest matrix of each uniform.
    fn in_shader(&self, shader: &'t Shader, draws: usize, stacks: Option<&Draw>) -> Applied<'t> {
        let part = |(name, _): &(String, bool)| {
            let is_latest =
                |upload: &&Upload| upload.uniform.as_deref() == Some(name) && upload.draws <= draws;
            let upload = self.trace.uploads.iter().rfind(is_latest);
            let chain = match name.as_str() {
                "gl_ProjectionMatrix" => stacks.map(|draw| &draw.projection),
                "gl_ModelViewMatrix" => stacks.map(|draw| &draw.model_view),
                _ => upload.map(|upload| &upload.chain),
            };
            let unknown = || Rc::new(vec![Step::opaque(shader.expression(), Default::default())]);
            Part { chain: chain.cloned().unwrap_or_else(unknown), upload, is_stack: upload.is_none() }
        };
        Applied {
            parts: shader.vertex.matrices.iter().map(part).collect(),
            shader: Some(shader),
            is_sent: true,
        }
    }

    pub(super) fn products(&self) -> Vec<Applied<'t>> {
        let trace = self.trace;
        // three.js fills its shaders' uniforms by itself.
        let shaders = if self.graph.is_three { &[] } else { &self.program.shaders[..] };
        let mut all = Vec::new();
        for draws in 0..trace.viewports.len().min(MAX_PRODUCTS) {
            let stacks = trace.draws.iter().find(|draw| draw.draws >= draws);
            all.extend(shaders.iter().map(|shader| self.in_shader(shader, draws, stacks)));
        }
        let is_for_positions = |upload: &&Upload| {
            let Some(name) = upload.uniform.as_deref() else { return true };
            let is_declared = shaders
                .iter()
                .any(|shader| shader.vertex.attribute.is_some() && shader.words().any(|word| word == name));
            !is_declared && !mentions(name, "normal inv tex colo bias light shadow")
        };
        let uploads = trace.uploads.iter().take(MAX_PRODUCTS).filter(is_for_positions);
        all.extend(uploads.map(|upload| Applied::of(&upload.chain, Some(upload), true)));
        let stacks = trace.uses.iter().filter(|used| used.is_mvp && used.usage >= Usage::Sent);
        all.extend(stacks.take(MAX_PRODUCTS).map(|used| Applied::of(&used.chain, None, true)));
        if trace.uploads.iter().all(|upload| upload.chain.iter().all(|step| !step.call.op.is_projection())) {
            // A piece of a program may end with its product.
            let kept = trace.uses.iter().filter(|used| !used.is_mvp && used.usage == Usage::Kept);
            let kept = kept.filter(|used| used.chain.len() > 1).take(MAX_PRODUCTS);
            all.extend(kept.map(|used| Applied::of(&used.chain, None, false)));
        }
        all
    }

    pub(super) fn faulty_product(&self, products: &[Applied]) -> Option<Fault> {
        products.iter().filter(|applied| applied.can_be_judged()).find_map(|applied| {
            let (mut finding, index) = product::fault(&self.product_of(applied))?;
            // The scene holds a second projection, so that finding is made with its numbers.
            (finding.code != Code::TwoProjections).then_some(())?;
            let step = applied.steps().nth(index)?;
            let (span, cures) = self.cures_of(finding.code, applied, step);
            if step.call.flaw == Some(Flaw::Uninitialised) && !self.program.words.contains("cglm") {
                finding.message += " GLM did that by itself only before version 0.9.9.";
            }
            finding.place = span.and_then(|span: Span| self.place(span)).or(finding.place);
            Some(Fault::new(finding, cures))
        })
    }
}
