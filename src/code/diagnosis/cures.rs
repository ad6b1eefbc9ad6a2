//! Edits that may put a faulty product right. Each is tried before it is offered.

use std::rc::Rc;

use super::faults::{Cure, Edit, Inspection};
use super::products::Applied;
use crate::code::calls::{Call, Chain, GLU, Op, Step, storage_of};
use crate::code::interpreter::{Multiplication, Upload};
use crate::code::source::{JavaScript, Python, Span};
use crate::findings::Code;

/// An operand as it is written, and its factors.
type Operand = (Span, Chain);

/// Where a word stands in a stretch of text that begins at `offset`.
pub fn find_word(text: &str, offset: usize, word: &str) -> Option<Span> {
    let is_inside = |c: char| c.is_alphanumeric() || c == '_';
    let is_whole =
        |at: &usize| !text[..*at].ends_with(is_inside) && !text[at + word.len()..].starts_with(is_inside);
    let start = offset + text.match_indices(word).map(|(at, _)| at).find(is_whole)?;
    Some(Span { start, end: start + word.len() })
}

/// Its place in P · V · M.
fn rank(chain: &[Rc<Step>]) -> usize {
    let is_view = |step: &Rc<Step>| step.call.op == Op::LookAt || step.is_view.get();
    let is_projection = |step: &Rc<Step>| step.is_projection();
    if chain.iter().any(is_projection) { 0 } else { 2 - usize::from(chain.iter().any(is_view)) }
}

impl Inspection<'_, '_> {
    /// The line to blame, if it is not the factor's own, and the cures.
    pub(super) fn cures_of(
        &self,
        code: Code,
        applied: &Applied,
        step: &Rc<Step>,
    ) -> (Option<Span>, Vec<Cure>) {
        let call = &step.call;
        match code {
            Code::MatrixOrder => self.reordered(applied, step),
            Code::TransposedMatrix => self.untransposed(applied, step),
            Code::ElementwiseProduct => self.with_matrix_product(step),
            Code::AccumulatingTransform => {
                (None, vec![Cure::new("Add glLoadIdentity", [self.reset_before(call)])])
            }
            Code::UninitialisedMatrix => {
                let written = self.text(call.span).trim_end_matches("()");
                let cure = Cure::new("Start from the identity", [(call.span, format!("{written}(1.0f)"))]);
                let is_glm = call.op == Op::Opaque && !self.program.words.contains("cglm");
                (None, is_glm.then_some(cure).into_iter().collect())
            }
            _ => {
                let span = applied.shader.map(|shader| shader.expression());
                let zero = span.and_then(|span| {
                    let (before, _) = self.text(span).rsplit_once(')')?;
                    Some(Span { start: span.start + before.rfind(',')? + 1, end: span.start + before.len() })
                });
                (span, vec![Cure::new("Set w to 1", zero.map(|zero| (zero, " 1.0".to_owned())))])
            }
        }
    }

    /// A statement to put before the one that begins here.
    pub(super) fn insertion(&self, before: Span, statement: &str) -> Edit {
        let lead = self.text(Span { end: before.start, ..self.source.whole_lines(before) });
        let end = self.program.language.terminator();
        let text = if lead.trim().is_empty() {
            format!("{statement}{end}\n{lead}")
        } else {
            format!("{statement}; ")
        };
        (Span { end: before.start, ..before }, text)
    }

    pub(super) fn reset_before(&self, call: &Call) -> Edit {
        let prefix = self.text(call.callee).trim_end_matches(|c: char| c.is_alphanumeric());
        self.insertion(
            call.span,
            &format!("{}glLoadIdentity()", prefix.replace("GLU", "GL").replace("glu.", "gl.")),
        )
    }

    /// The operands of a product, with those of the products within it.
    pub(super) fn operands(&self, product: &Multiplication) -> Vec<Operand> {
        let parts = |operand: &Operand| {
            let length = |span: Span| span.end.saturating_sub(span.start);
            let is_inner = |inner: &&Multiplication| {
                inner.span == operand.0 && length(inner.span) < length(product.span)
            };
            let inner = self.trace.multiplications.iter().find(is_inner);
            inner.map_or_else(|| vec![operand.clone()], |inner| self.operands(inner))
        };
        product.operands.iter().flat_map(parts).collect()
    }

    /// The widest products that have this call in them, latest first.
    pub(super) fn products_with(&self, call: &Call) -> Vec<&Multiplication> {
        let has_call = |product: &&Multiplication| {
            product
                .operands
                .iter()
                .flat_map(|(_, chain)| chain.iter())
                .any(|step| step.call.span == call.span)
        };
        let mut all: Vec<&Multiplication> = Vec::new();
        for product in self.trace.multiplications.iter().filter(has_call).take(16) {
            all.retain(|inner| !product.span.contains(inner.span.start));
            all.insert(0, product);
        }
        all.truncate(2);
        all
    }

    /// The shader's uniforms where its product names them.
    fn in_expression(&self, applied: &Applied) -> Option<Vec<Operand>> {
        let shader = applied.shader?;
        let span = shader.expression();
        let names =
            shader.vertex.matrices.iter().map(|(name, _)| find_word(self.text(span), span.start, name));
        names.zip(&applied.parts).map(|(span, part)| Some((span?, part.chain.clone()))).collect()
    }

    /// The operands backwards, and sorted into P · V · M.
    fn permutations(&self, operands: &[Operand], label: &str) -> [Cure; 2] {
        let backwards: Vec<&Operand> = operands.iter().rev().collect();
        let mut sorted: Vec<&Operand> = operands.iter().collect();
        let is_array = operands.iter().any(|(_, chain)| storage_of(chain).is_some_and(|of| of.is_array()));
        sorted.sort_by_key(|(_, chain)| if is_array { 2 - rank(chain) } else { rank(chain) });
        let is_in_order = backwards.is_sorted_by_key(|(_, chain)| rank(chain))
            || backwards.iter().rev().is_sorted_by_key(|(_, chain)| rank(chain));
        let orders = if is_in_order { [backwards, sorted] } else { [sorted, backwards] };
        orders.map(|order| {
            Cure::new(
                label,
                operands.iter().zip(order).map(|(old, new)| (old.0, self.text(new.0).to_owned())),
            )
        })
    }

    fn reordered(&self, applied: &Applied, step: &Rc<Step>) -> (Option<Span>, Vec<Cure>) {
        const LABEL: &str = "Put the matrices in order";
        let is_late =
            |other: &&Rc<Step>| rank(std::slice::from_ref(other)) < rank(std::slice::from_ref(step));
        let mut later = applied.steps().skip_while(|other| !Rc::ptr_eq(other, step)).skip(1);
        let late = later.find(is_late).unwrap_or(step);
        if step.call.library == &GLU {
            let calls = [step, late].map(|step| (step.call.span, Chain::default()));
            let is_near =
                self.source.line(late.call.span.start).abs_diff(self.source.line(step.call.span.start)) < 8;
            let [swap, _] = self.permutations(&calls, "Swap the two calls");
            return (Some(late.call.span), is_near.then_some(swap).into_iter().collect());
        }
        let is_within =
            applied.parts.iter().any(|part| [step, late].iter().all(|step| part.chain.contains(step)));
        if !is_within {
            let cures = self.in_expression(applied).map(|operands| self.permutations(&operands, LABEL));
            return (applied.shader.map(|shader| shader.expression()), cures.into_iter().flatten().collect());
        }
        let products = self.products_with(&late.call);
        let cures = products.iter().flat_map(|product| self.permutations(&self.operands(product), LABEL));
        (products.first().map(|product| product.span), cures.collect())
    }

    fn with_matrix_product(&self, step: &Step) -> (Option<Span>, Vec<Cure>) {
        const LABEL: &str = "Multiply with @";
        let Some(product) = self.products_with(&step.call).pop() else { return (None, Vec::new()) };
        let operands = self.operands(product);
        let sign = |pair: &[Operand]| {
            let gap = Span { start: pair[0].0.end, end: pair[1].0.start };
            (gap, self.text(gap).replace('*', "@"))
        };
        let signs: Vec<Edit> = operands.windows(2).map(sign).collect();
        let reordered = self.permutations(&operands, LABEL).map(|cure| cure.edits);
        let cures = [Vec::new()]
            .into_iter()
            .chain(reordered)
            .map(|moves| Cure::new(LABEL, [signs.clone(), moves].concat()));
        (Some(product.span), cures.collect())
    }

    fn flipped(&self, upload: &Upload) -> Option<Edit> {
        let flag = self.text(upload.flag?);
        let pairs = [("TRUE", "FALSE"), ("True", "False"), ("true", "false"), ("1", "0")];
        let mut both_ways = pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
        both_ways.find_map(|(old, new)| Some((upload.flag?, format!("{}{new}", flag.strip_suffix(old)?))))
    }

    /// Sixteen numbers, each moved to its mirror image's place.
    fn mirrored_entries(&self, span: Span) -> Option<Cure> {
        let text = self.text(span);
        let entries =
            text.split_once(['(', '{', '['])?.1.split([',', '[', ']', '{', '}', ')']).map(str::trim);
        let entries: Vec<&str> = entries.filter(|entry| !entry.is_empty()).collect();
        let place = |entry: &str| {
            let start = span.start + (entry.as_ptr().addr() - text.as_ptr().addr());
            Span { start, end: start + entry.len() }
        };
        let edit = |at: usize| (place(entries[at]), entries[at % 4 * 4 + at / 4].to_owned());
        (entries.len() == 16).then(|| Cure::new("Write it column by column", (0..16).map(edit)))
    }

    fn untransposed(&self, applied: &Applied, step: &Rc<Step>) -> (Option<Span>, Vec<Cure>) {
        let call = &step.call;
        if let Some(shader) = applied.shader.filter(|shader| shader.vertex.matrices.iter().any(|used| used.1))
        {
            let span = shader.expression();
            let backwards: Vec<&str> = self.text(span).rsplit('*').map(str::trim).collect();
            return (
                Some(span),
                vec![Cure::new("Put the vertex on the right", [(span, backwards.join(" * "))])],
            );
        }
        if let Some(upload) = applied.upload_of(step).filter(|upload| upload.flag.is_some()) {
            const LABEL: &str = "Change the transpose flag";
            let flag = |upload: &Upload| upload.flag.map(|flag| self.text(flag));
            let alike = self.trace.uploads.iter().filter(|other| flag(other) == flag(upload));
            let alike = alike.filter(|other| {
                storage_of(&other.chain).is_none_or(|of| Some(of) == storage_of(&upload.chain))
            });
            let all = Cure::new(LABEL, alike.filter_map(|other| self.flipped(other)));
            // WebGL 1 has no such flag.
            let cures = [Cure::new(LABEL, self.flipped(upload)), all];
            let is_allowed = self.program.language != JavaScript || flag(upload) == Some("true");
            return (Some(upload.span), cures.into_iter().filter(|_| is_allowed).collect());
        }
        let written = self.text(call.span);
        let start =
            written.find("Matrix").filter(|_| written.contains("glLoad") || written.contains("glMult"));
        let has_numpy = self.program.words.contains("np") || self.program.words.contains("numpy");
        let by_rows = start.map(|at| match self.program.language {
            _ if written.contains("Transpose") => written.replacen("Transpose", "", 1),
            Python if written.ends_with(".T)") => written.replace(".T)", ")"),
            Python if has_numpy && !written.contains(['[', ',', '@']) => {
                format!("{}.T)", &written[..written.len() - 1])
            }
            _ => format!("{}Transpose{}", &written[..at], &written[at..]),
        });
        let by_rows =
            by_rows.map(|call_text| Cure::new("Give it the other way round", [(call.span, call_text)]));
        (None, by_rows.into_iter().chain(self.mirrored_entries(call.span)).collect())
    }
}
