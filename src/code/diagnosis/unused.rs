//! Matrices that are made and never reach the vertex, and uniforms that get none.

use std::rc::Rc;

use super::cures::find_word;
use super::faults::{Cure, Fault, Inspection};
use super::products::Applied;
use crate::code::calls::{GLU, Op, Step, gl_matrix_of};
use crate::code::interpreter::Upload;
use crate::code::source::{Span, mentions, names};
use crate::code::syntax::Shader;
use crate::findings::{Finding, product};
use crate::frame::product::{Factor, Flaw, Product, Role};
use crate::pipeline::Mat4;

/// With more, the checks would take too long.
const MAX_UPLOADS: usize = 256;

fn is_view(step: &Rc<Step>) -> bool {
    step.call.op == Op::LookAt || step.is_view.get()
}

fn is_projection(step: &Rc<Step>) -> bool {
    step.call.op.is_projection()
}

impl Inspection<'_, '_> {
    /// Every matrix that the program sends was seen, with its uniform, and no other file has a say.
    fn has_seen_all_uploads(&self) -> bool {
        let trace = self.trace;
        let is_seen = |offset: usize| trace.uploads.iter().any(|upload| upload.span.contains(offset));
        let is_known = |upload: &Upload| {
            let is_declared =
                |shader: &Shader| shader.words().any(|word| Some(word) == upload.uniform.as_deref());
            upload.is_direct
                && upload.uniform.is_some()
                && (self.program.shaders.len() == 1 || self.program.shaders.iter().any(is_declared))
        };
        !self.program.shaders.is_empty()
            && trace.uploads.len() <= MAX_UPLOADS
            && !self.graph.is_three
            && !trace.has_lost_matrix
            && trace.external_calls.is_empty()
            && trace.uploads.iter().all(is_known)
            && self.graph.mentions_of(|name| mentions(name, "uniformmatrix4")).all(is_seen)
    }

    /// The first projection or view that is kept in a variable which nothing reads.
    fn unread(&self, is_kind: fn(&Rc<Step>) -> bool) -> Option<&Rc<Step>> {
        let is_unread = |step: &&Rc<Step>| {
            let reads = step.label.get().and_then(|name| self.graph.reads_of(name));
            is_kind(step) && reads == Some(usize::from(step.call.out.is_some()))
        };
        self.trace.uses.iter().flat_map(|used| used.chain.iter()).find(is_unread)
    }

    pub(super) fn never_sent(&self) -> Option<Fault> {
        let words = &self.program.words;
        let is_used = ["glUseProgram", "useProgram"].iter().any(|name| words.contains(name));
        (is_used && !self.trace.draws.is_empty() && self.has_seen_all_uploads()).then_some(())?;
        let [shader] = &self.program.shaders[..] else { return None };
        // A block is filled from a buffer, and a uniform may have a value of its own.
        let declarations = shader.text.split("main").next()?;
        let has_other_means = declarations
            .split("uniform")
            .skip(1)
            .any(|rest| rest.split(';').next().is_some_and(|declaration| declaration.contains(['{', '='])));
        let is_sent =
            |name: &str| self.trace.uploads.iter().any(|upload| upload.uniform.as_deref() == Some(name));
        let mut all = shader.vertex.matrices.iter().map(|(name, _)| name.as_str());
        let name = all.find(|name| !has_other_means && !name.starts_with("gl_") && !is_sent(name))?;
        let waiting = self.unread(|step| is_view(step) || is_projection(step));
        let place = self.place(waiting.map_or(shader.expression(), |step| step.call.span));
        let factor = Factor { flaw: Some(Flaw::NeverSent), ..Factor::new(Role::Other, name, place, None) };
        let (finding, _) = product::fault(&Product { factors: vec![factor], ..Product::default() })?;
        let misspelt = self.trace.uploads.iter().find_map(|upload| {
            let wrong =
                upload.uniform.as_deref().filter(|wrong| shader.words().all(|word| word != *wrong))?;
            let quoted = ['"', '\'']
                .into_iter()
                .find_map(|quote| self.program.text.find(&format!("{quote}{wrong}{quote}")));
            let start = quoted? + 1;
            Some(Cure::new(
                format!("Spell it {name}"),
                [(Span { start, end: start + wrong.len() }, name.to_owned())],
            ))
        });
        Some(Fault::new(
            finding,
            misspelt.into_iter().chain(waiting.and_then(|step| self.sending(step, name))),
        ))
    }

    /// A copy of the line that sends another matrix, for this one.
    fn sending(&self, step: &Step, uniform: &str) -> Option<Cure> {
        let model = self.trace.uploads.iter().find(|upload| upload.span.start > step.call.span.start)?;
        let mut line = self.text(model.span).to_owned();
        let variable =
            find_word(line.rsplit_once(',')?.1, line.rfind(',')? + 1, model.chain.first()?.label.get()?)?;
        line.replace_range(variable.start..variable.end, step.label.get()?);
        let old = model.uniform.as_deref()?;
        let quote = ['"', '\''].into_iter().find(|quote| line.contains(&format!("{quote}{old}{quote}")))?;
        let line = line.replace(&format!("{quote}{old}{quote}"), &format!("{quote}{uniform}{quote}"));
        Some(Cure::new(format!("Send {}", step.label.get()?), [self.insertion(model.span, &line)]))
    }

    pub(super) fn unused(&self, products: &[Applied]) -> Option<Fault> {
        [is_projection, is_view].into_iter().find_map(|is_kind| {
            self.left_out(products, is_kind).or_else(|| self.ignored_by_shader(products, is_kind))
        })
    }

    fn left_out(&self, products: &[Applied], is_kind: fn(&Rc<Step>) -> bool) -> Option<Fault> {
        let stacks = || self.trace.draws.iter().flat_map(|draw| [&draw.projection, &draw.model_view]);
        let sent = || {
            self.trace
                .uploads
                .iter()
                .map(|upload| &upload.chain)
                .chain(stacks())
                .flat_map(|chain| chain.iter())
        };
        let other = sent().find(|step| is_view(step) || is_projection(step))?;
        let is_sent =
            sent().chain(products.iter().filter(|one| one.is_sent).flat_map(Applied::steps)).any(is_kind);
        let step = self.unread(is_kind).filter(|_| !is_sent)?;
        let name = step.label.get().filter(|name| !names::is_secondary(name))?;
        // A matrix that could not be worked out may be the one that is really used.
        let is_doubtful = |other: &Rc<Step>| {
            other.call.op == Op::Opaque
                && !other.label.get().is_some_and(|name| mentions(name, "model") || name == "M")
        };
        (!sent().any(is_doubtful)).then_some(())?;
        let mut finding =
            product::unused(&self.factor(step), "it is in no product, and is not sent to OpenGL");
        let product = self.products_with(&other.call).pop();
        let cure = product.and_then(|product| {
            let operands = self.operands(product);
            let at = operands
                .iter()
                .position(|(_, chain)| chain.iter().any(|step| step.call.span == other.call.span))?;
            let sign = self.text(Span { start: operands[0].0.end, end: operands[1].0.start });
            let old = self.text(operands[at].0);
            let pairs = [format!("{old}{sign}{name}"), format!("{name}{sign}{old}")];
            finding.place = self.place(product.span);
            (!sign.contains(','))
                .then(|| pairs.map(|new| Cure::new(format!("Multiply by {name}"), [(operands[at].0, new)])))
        });
        Some(Fault::new(finding, cure.into_iter().flatten()))
    }

    /// It is sent, or is on OpenGL's own stack, but no shader multiplies the vertex by it.
    fn ignored_by_shader(&self, products: &[Applied], is_kind: fn(&Rc<Step>) -> bool) -> Option<Fault> {
        let trace = self.trace;
        let is_whole = |shader: &Shader| shader.vertex.attribute.is_some();
        let has_later_stage = ["EmitVertex", "gl_in"].iter().any(|word| self.program.text.contains(word));
        let is_plain =
            self.has_seen_all_uploads() && self.program.shaders.iter().all(is_whole) && !has_later_stage;
        let mut in_shaders =
            products.iter().filter(|applied| applied.shader.is_some()).flat_map(Applied::steps);
        (is_plain && !in_shaders.any(|step| is_kind(step) || step.call.op == Op::Opaque)).then_some(())?;
        let shader = self.program.shaders.first()?;
        // A shader for rays or for light uses the camera in other ways.
        let is_idle = |upload: &&Upload| {
            let name = upload.uniform.as_deref().unwrap_or_default();
            let uses =
                self.program.shaders.iter().flat_map(Shader::words).filter(|word| *word == name).count();
            uses == 1 || uses > 1 && !shader.vertex.matrices.is_empty() && self.program.shaders.len() == 1
        };
        let is_main =
            |step: &&Rc<Step>| is_kind(step) && self.pass.calls().any(|call| call.span == step.call.span);
        let sent = trace
            .uploads
            .iter()
            .filter(is_idle)
            .find_map(|upload| Some((upload.chain.iter().find(is_main)?, upload.uniform.as_deref()?)));
        let stacks =
            trace.draws.iter().filter(|_| trace.draws.iter().take(64).all(|draw| draw.has_shader)).take(64);
        let mut stacked = stacks.flat_map(|draw| draw.projection.iter().chain(draw.model_view.iter()));
        let stacked = stacked.find(|step| is_main(step) && !is_nearly_identity(step));
        let (step, name) = sent.or(stacked.map(|step| (step, "gl_ModelViewProjectionMatrix")))?;
        let reason = match step.call.library == &GLU {
            true => "a shader is in use, and it does not multiply by OpenGL's own matrices".to_owned(),
            false => format!("the shader does not multiply by {name}"),
        };
        let span = shader.expression();
        let finding = Finding { place: self.place(span), ..product::unused(&self.factor(step), &reason) };
        let idle = trace.uploads.iter().filter(is_idle).filter_map(|upload| upload.uniform.as_deref());
        let is_alone = idle
            .filter(|other| *other != name)
            .all(|other| shader.vertex.matrices.iter().any(|used| used.0 == other));
        let places = shader
            .vertex
            .matrices
            .iter()
            .filter_map(|(other, _)| find_word(self.text(span), span.start, other));
        let after = places.map(|place| (Span { start: place.end, ..place }, format!(" * {name}")));
        let edits =
            [(Span { end: span.start, ..span }, format!("{name} * "))].into_iter().chain(after).take(3);
        let cures = edits.filter(|_| is_alone).map(|edit| Cure::new(format!("Multiply by {name}"), [edit]));
        Some(Fault::new(finding, cures))
    }
}

/// `glOrtho(-1, 1, -1, 1, …)` leaves x and y as they are.
pub fn is_nearly_identity(step: &Step) -> bool {
    let is_unit = |matrix: Mat4| {
        let gap = matrix - Mat4::identity();
        [0, 1, 3].into_iter().all(|row| gap.row(row).amax() < 1e-9)
            && (matrix[(2, 2)].abs() - 1.0).abs() < 1e-9
            && matrix[(2, 3)] == 0.0
    };
    gl_matrix_of(&step.call).is_some_and(is_unit)
}
