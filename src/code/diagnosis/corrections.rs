//! The student's own lines, rewritten to give another scene.

use super::faults::Edit;
use super::formulas;
use crate::code::calls::mistakes::{has_swapped_sides, raw_degrees, swapped_fovy, truncated};
use crate::code::calls::{Call, GLU, Op, PERSPECTIVE, THREE, Writer, camera_values};
use crate::code::reading::{Reading, WINDOW, camera_params};
use crate::code::source::{JavaScript, Python, Rust, Source, Span};
use crate::document::{Param, Scene};
use crate::findings::Correction;
use crate::pipeline::{Convention, Depth, Vec3, Viewport};

/// Enough for any number that a slider or a fix gives.
const DIGITS: usize = 7;

struct Editor<'r> {
    reading: &'r Reading,
    changed: &'r Scene,
    replaced: Vec<Edit>,
    added: Vec<String>,
}

impl Reading {
    /// The lines that would turn [`Self::scene`] into `changed`, in the order of the file. A line
    /// to remove has an empty `after`.
    pub fn corrections(&self, changed: &Scene) -> Vec<Correction> {
        let mut editor = Editor { reading: self, changed, replaced: Vec::new(), added: Vec::new() };
        editor.projection();
        editor.view();
        editor.sizes();
        editor.finish()
    }
}

impl<'r> Editor<'r> {
    fn text(&self, span: Span) -> &'r str {
        self.reading.source.slice(span)
    }

    fn writer(&self, call: Option<&Call>) -> Writer<'r> {
        let callee = call.map_or("", |call| self.text(call.callee));
        let prefix = callee.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let library = call.map_or(&GLU, |call| call.library);
        Writer { language: self.reading.language, library, prefix, digits: DIGITS }
    }

    /// A writer for whichever of the camera's calls has this operation in its library.
    fn writer_for(&self, op: Op) -> Writer<'r> {
        let pass = &self.reading.pass;
        let mut calls =
            pass.view.iter().flatten().chain(&pass.projection).filter(|call| !call.row.0.is_empty());
        self.writer(calls.find(|call| call.library.rows.iter().any(|row| row.1 == op)))
    }

    fn has_changed(&self, param: Param) -> bool {
        param.get(self.changed) != param.get(&self.reading.scene)
    }

    fn changed_slots(&self, params: &[Param]) -> Vec<usize> {
        (0..params.len()).filter(|slot| self.has_changed(params[*slot])).collect()
    }

    fn add(&mut self, statement: &str) {
        self.added.push(format!("{statement}{}", self.reading.language.terminator()));
    }

    /// Adds a call, and keeps its result where the library gives one.
    fn add_call(&mut self, writer: Writer, variable: &str, call: &str) {
        let is_statement =
            writer.library == &GLU || writer.library.rows.iter().any(|row| row.2.contains("out"));
        self.add(&if is_statement { call.to_owned() } else { format!("{variable} = {call}") });
    }

    fn explain(&mut self, what: &str) {
        self.added.push(self.reading.language.comment(what));
    }

    fn remove(&mut self, call: &Call) {
        let after = self.reading.source.text.get(call.span.end..).unwrap_or_default();
        let end = call.span.end + usize::from(after.starts_with(';'));
        self.replaced.push((Span { end, ..call.span }, String::new()));
    }

    fn projection(&mut self) {
        let reading = self.reading;
        let changed = self.changed;
        let before = &reading.scene;
        let calls = &reading.pass.projection;
        let Some(first) = calls.first() else { return self.new_projection() };
        let second = calls[1..].iter().find(|call| call.op.is_projection());
        if let Some(second) = second.filter(|_| before.stacked.is_some() && changed.stacked.is_none()) {
            if first.library == &GLU && first.op == second.op && Some(changed.projection) == before.stacked {
                let lines = reading.source.whole_lines(second.span);
                let margin: String = self.text(lines).chars().take_while(|c| c.is_whitespace()).collect();
                let prefix = self.writer(Some(second)).prefix.replace("GLU", "GL");
                let end = reading.language.terminator();
                let reset = format!("{prefix}glLoadIdentity(){end}\n{margin}{}", self.text(second.callee));
                return self.replaced.push((second.callee, reset));
            } else if first.library == &GLU {
                self.remove(second);
            } else {
                self.explain(&format!("Do not multiply by {}.", reading.source.on_one_line(second.span)));
            }
        }
        if first.row.0.is_empty() && changed.projection != before.projection {
            let call = self.writer(None).projection(changed.projection, false, "").unwrap_or_default();
            let line = reading.source.line(first.span.start);
            return self.explain(&format!("Give line {line} the matrix of {call}."));
        }
        let is_zero_to_one = changed.depth.convention == Convention::Direct3d;
        let writer = self.writer(Some(first));
        let is_new_row = changed.projection.kind() != before.projection.kind()
            || is_zero_to_one != (before.depth.convention == Convention::Direct3d)
                && writer.row(first.op, is_zero_to_one).is_some();
        if is_new_row || !self.projection_arguments(first) {
            let out = first.out.map_or("", |out| self.text(out));
            let title = first.library.title;
            let call = writer.projection(changed.projection, is_zero_to_one, out);
            match call.or_else(|| writer.projection(changed.projection, false, out)) {
                Some(call) => self.replaced.push((first.span, call)),
                None => self.explain(&format!("{title} has no call for this kind of projection.")),
            }
        }
        let flags =
            |depth: Depth| (depth.convention == Convention::Vulkan, depth.reversed, depth.infinite_far);
        if changed.shear != before.shear
            || flags(changed.depth) != flags(before.depth)
            || changed.depth.convention != before.depth.convention && !is_new_row
        {
            self.explain(
                "The shear and the depth convention need a matrix of their own: see the exported code.",
            );
        }
    }

    fn new_projection(&mut self) {
        if self.changed.projection == self.reading.scene.projection {
            return;
        }
        let writer = self.writer_for(Op::Project(self.changed.projection.kind()));
        let Some(call) = writer.projection(self.changed.projection, false, "projection") else { return };
        if writer.library == &GLU {
            let statements =
                ["glMatrixMode(GL_PROJECTION)", "glLoadIdentity()", &call, "glMatrixMode(GL_MODELVIEW)"];
            let Some(view) = self.reading.pass.view.iter().flatten().next() else {
                return statements.into_iter().for_each(|statement| self.add(statement));
            };
            let line = self.reading.source.whole_lines(view.span);
            let margin: String = self.text(line).chars().take_while(|c| c.is_whitespace()).collect();
            let end = self.reading.language.terminator();
            let lines = statements.map(|statement| format!("{margin}{statement}{end}\n")).concat();
            self.replaced.push((Span { end: line.start, ..line }, lines));
        } else {
            self.add_call(writer, "projection", &call);
        }
    }

    /// Rewrites only the arguments that changed. It fails if one of them is not written in the call.
    fn projection_arguments(&mut self, call: &Call) -> bool {
        let writer = self.writer(Some(call));
        let values = self.changed.projection.arguments();
        let params = Param::of_projection(self.changed.projection.kind());
        let written = |slot: usize| call.arguments[slot].span.map(|span| self.text(span));
        let copied = |slot: usize| written(slot).map(str::to_owned);
        let swaps = swapped_fovy(call).is_some_and(|(fovy, _)| Param::Fovy.get(self.changed) == Some(fovy));
        let truncated = truncated(call);
        let mut edits = Vec::new();
        for (slot, value) in values.iter().copied().enumerate() {
            let is_fovy = params[slot] == Param::Fovy;

            if !(self.has_changed(params[slot]) || swaps && slot < 2) {
                continue;
            }
            let rewritten =
                truncated.iter().find(|(truncations, number)| *truncations == slot && number.exact == value);
            if let Some(edit) = rewritten.and_then(|(_, number)| self.real_division(number.truncated?)) {
                edits.push(edit);
                continue;
            }
            let is_converted =
                |slot: usize| call.arguments[slot].number.is_some_and(|number| number.is_radians);
            let text = match slot {
                0 if swaps && is_converted(1) == call.in_radians => copied(1),
                0 if swaps && call.in_radians => written(1).map(|angle| writer.angle(angle)),
                1 if swaps && call.value(0).is_none_or(|aspect| aspect == value) => copied(0),
                0 if raw_degrees(call) == Some(value) => written(0).map(|a| self.converted(writer, a)),
                0 if is_fovy && !call.in_radians && is_converted(0) => {
                    written(0).and_then(|a| unconverted(a, call, value))
                }
                1 | 2 if has_swapped_sides(call) && call.value(3 - slot) == Some(value) => copied(3 - slot),
                _ => None,
            };
            let plain = match writer.library.radians {
                "" if is_fovy && call.in_radians => writer.number(value.to_radians()),
                _ if is_fovy => writer.angle(&writer.number(value)),
                _ => writer.number(value),
            };
            let Some(span) = call.arguments[slot].span else { return false };
            let kept = || formulas::keeping(self.reading, call, slot, &values);
            edits.push(text.map(|text| (span, text)).or_else(kept).unwrap_or((span, plain)));
        }
        self.replaced.extend(edits);
        true
    }

    /// Degrees as radians. cgmath's `Rad(60.0)` only needs its other wrapper.
    fn converted(&self, writer: Writer, angle: &str) -> String {
        let is_c_integer = self.reading.language.is_c() && angle.bytes().all(|byte| byte.is_ascii_digit());
        let suffix = if is_c_integer { ".0f" } else { "" };
        if angle.contains("Rad(") {
            angle.replace("Rad(", "Deg(")
        } else {
            writer.angle(&format!("{angle}{suffix}"))
        }
    }

    fn real_division(&self, [whole, left]: [Span; 2]) -> Option<(Span, String)> {
        let rest = self.text(Span { start: left.end, end: whole.end });
        let inner = Span { start: left.start, end: whole.end - usize::from(whole.start < left.start) };
        let top = self.text(left);
        let bottom = self.text(Span { start: left.end, ..inner }).trim_start().strip_prefix('/');
        let bottom = bottom.filter(|bottom| !bottom.starts_with('=') && !rest.is_empty())?;
        let is_simple = |part: &str| part.trim().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
        let rewritten = match (self.reading.language, bottom.trim()) {
            (Python, _) if bottom.starts_with('/') => format!("{top} / {}", bottom[1..].trim()),
            (Python, bottom) => format!("float({top}) / {bottom}"),
            (Rust, bottom) if is_simple(top) && is_simple(bottom) => {
                format!("{top} as f32 / {bottom} as f32")
            }
            (Rust, bottom) => format!("({top}) as f32 / ({bottom}) as f32"),
            (_, bottom) => format!("(float){top} / {bottom}"),
        };
        // `(float)(a / b)` casts too late, and the corrected division takes its place.
        let before = self.reading.source.text.get(..whole.start)?;
        let casts = ["(float)", "(double)", "(GLfloat)", "(GLdouble)"];
        let cast = casts.into_iter().find(|cast| before.ends_with(cast));
        let stands_alone =
            |cast: &&str| before[..before.len() - cast.len()].trim_end().ends_with([',', '=', '(']);
        Some(match cast.filter(|cast| whole != inner && stands_alone(cast)) {
            Some(cast) => (Span { start: whole.start - cast.len(), ..whole }, rewritten),
            None => (inner, rewritten),
        })
    }

    fn view(&mut self) {
        let values = camera_values(&self.changed.camera);
        let slots = self.changed_slots(&camera_params());
        let pass = &self.reading.pass;
        let camera = self.changed.camera;
        let calls = pass.view.as_deref().unwrap_or_default();
        let writer = self.writer_for(Op::LookAt);
        let before = self.reading.scene.camera;
        let variable = Some(pass.view_name.as_str()).filter(|name| !name.is_empty());
        let is = |call: &Call, op: Op| call.op == op && !call.is_inverted;
        let is_legacy = |call: &Call| call.library == &GLU || call.op == Op::Literal;
        match calls {
            _ if slots.is_empty() => {}
            [look] if look.library == &THREE => self.three_view(look, variable.unwrap_or("camera")),
            [look] if is(look, Op::LookAt) && self.arguments(look, &slots, &values) => {}
            // A camera that only slid along its line of sight or sideways is still a translation.
            [step]
                if is(step, Op::Translate) && camera.basis() == before.basis() && step.values().is_some() =>
            {
                self.arguments(step, &self.changed_slots(&Param::xyz(Param::Eye)), (-camera.eye).as_slice());
            }
            [only] if is(only, Op::Translate) && only.library != &GLU && only.library == writer.library => {
                let out = only.out.map_or("", |out| self.text(out));
                self.replaced.extend(writer.look_at(&camera, out).map(|call| (only.span, call)));
            }
            [first, rest @ ..] if pass.is_mvp && writer.library == &GLU && calls.iter().all(is_legacy) => {
                let prefix = if first.op == Op::LookAt { writer.prefix } else { "" };
                let call = Writer { prefix, ..writer }.look_at(&camera, "");
                self.replaced.extend(call.map(|call| (first.span, call)));
                rest.iter().for_each(|call| self.remove(call));
            }
            _ => {
                let variable = variable.filter(|_| !pass.is_mvp).unwrap_or("view");
                if let Some(call) = writer.look_at(&camera, variable) {
                    self.add_call(writer, variable, &call);
                }
            }
        }
    }

    /// Replaces the arguments in these slots, if all are written in the call.
    fn arguments(&mut self, call: &Call, slots: &[usize], values: &[f64]) -> bool {
        let writer = self.writer(Some(call));
        let edit = |slot: &usize| {
            let argument = call.arguments[*slot];
            let first = slot - slot % 3;
            let text = match call.op {
                Op::Viewport | Op::Window => format!("{}", values[*slot]),
                _ if argument.is_in_vector => {
                    writer.vector_like(self.text(argument.span?), &values[first..first + 3])
                }
                _ => writer.number(values[*slot]),
            };
            Some((argument.span?, text))
        };
        let edits: Option<Vec<(Span, String)>> = slots.iter().map(edit).collect();
        edits.map(|edits| self.replaced.extend(edits)).is_some()
    }

    fn three_view(&mut self, look: &Call, name: &str) {
        let camera = self.changed.camera;
        let before = self.reading.scene.camera;
        let writer = self.writer(None);
        let moved = look.arguments[0].span;
        let turned = look.arguments[3].span;
        // lookAt takes effect at once, so it must come after whatever it depends on.
        let is_in_place = camera.up == before.up
            && moved.zip(turned).is_some_and(|(moved, turned)| moved < turned)
            && self.text(look.span).contains(".position.set(");
        let mut set = |method: &str, to: Vec3, old: Option<Span>| {
            let call = format!("{method}({})", writer.numbers(to.as_slice()));
            match old.and_then(|span| Some((span, self.text(span).split_once(&format!(".{method}("))?.0))) {
                Some((span, owner)) => self.replaced.push((span, format!("{owner}.{call}"))),
                None => self.add(&format!("{name}.{call}")),
            }
        };
        if camera.eye != before.eye {
            set("position.set", camera.eye, moved);
        }
        if camera.up != before.up {
            set("up.set", camera.up, None);
        }
        if camera.at != before.at || !is_in_place {
            set("lookAt", camera.at, turned.filter(|_| is_in_place));
        }
    }

    /// Rewrites the call that sets these values. It fails if one has changed that is not written there.
    fn rewrite(&mut self, call: Option<&Call>, params: &[Param]) -> bool {
        let slots = self.changed_slots(params);
        let values: Vec<f64> = params.iter().filter_map(|param| param.get(self.changed)).collect();
        slots.is_empty() || call.is_some_and(|call| self.arguments(call, &slots, &values))
    }

    fn sizes(&mut self) {
        let pass = &self.reading.pass;
        let window = self.changed.window;
        if !self.rewrite(pass.window.as_ref(), &WINDOW) {
            self.explain(&format!("Make the window {} × {}.", window.width, window.height));
        }
        let viewport @ Viewport { x, y, width, height } = self.changed.viewport();
        let is_default = pass.viewport.is_none() && viewport == window.whole();
        if is_default || self.rewrite(pass.viewport.as_ref(), &Param::VIEWPORT) {
            return;
        }
        let function = match self.reading.language {
            _ if pass.projection.iter().any(|call| call.library == &THREE) => "renderer.setViewport",
            JavaScript => "gl.viewport",
            Rust => "gl::Viewport",
            _ => "glViewport",
        };
        self.add(&format!("{function}({x}, {y}, {width}, {height})"));
    }

    fn finish(self) -> Vec<Correction> {
        let added =
            self.added.into_iter().map(|after| Correction { line: None, before: String::new(), after });
        corrections_of_edits(&self.reading.source, self.replaced).into_iter().chain(added).collect()
    }
}

/// Gathers edits into whole lines.
pub fn corrections_of_edits(source: &Source, mut edits: Vec<Edit>) -> Vec<Correction> {
    edits.retain(|(span, text)| source.slice(*span) != text);
    edits.sort();
    // For each group of lines: where they stand, their new text so far, and how far that has got.
    let mut groups: Vec<(Span, String, usize)> = Vec::new();
    for (span, text) in &edits {
        let lines = source.whole_lines(*span);
        if groups.last().is_none_or(|(last, ..)| last.end < lines.start) {
            groups.push((lines, String::new(), lines.start));
        }
        if let Some((whole, after, done)) = groups.last_mut().filter(|(.., done)| *done <= span.start) {
            *after += source.slice(Span { start: *done, end: span.start });
            *after += text;
            whole.end = whole.end.max(lines.end);
            *done = span.end;
        }
    }
    let rewritten = groups.into_iter().map(|(whole, after, done)| Correction {
        line: Some(source.line(whole.start)),
        before: source.slice(whole).trim().to_owned(),
        after: (after + source.slice(Span { start: done, ..whole })).trim().to_owned(),
    });
    rewritten.filter(|line| line.before != line.after).collect()
}

/// `radians(45)` without the conversion, if 45° is what is wanted.
fn unconverted(written: &str, call: &Call, wanted: f64) -> Option<String> {
    let is_wanted = call.op == PERSPECTIVE && (call.value(0)?.to_degrees() - wanted).abs() < 1e-6;
    let (function, inner) = written.strip_suffix(')')?.split_once('(')?;
    (is_wanted && function.ends_with("radians") && !inner.contains(['(', ')'])).then(|| inner.to_owned())
}
