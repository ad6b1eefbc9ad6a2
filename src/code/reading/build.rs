//! From the chosen calls to a scene: what is known, where it came from, and what is not.

use super::pass::Pass;
use super::{Origin, Reading, placeholders};
use crate::code::calls::{
    CGLM, Call, GENERIC, GLM, GLU, Op, PERSPECTIVE, Storage, THREE, camera_of, camera_values, convention_of,
    known_projection, matrix_of, product_of, projection_values, shear_of,
};
use crate::code::diagnosis::Fault;
use crate::code::interpreter::Trace;
use crate::code::source::{Source, Span, mentions};
use crate::code::syntax::Program;
use crate::document::{Model, Param, Scene, Shape};
use crate::frame::Style;
use crate::pipeline::{Convention, Kind, Projection, Volume};

pub fn camera_params() -> Vec<Param> {
    [Param::Eye, Param::At, Param::Up].map(Param::xyz).as_flattened().to_vec()
}

pub const WINDOW: [Param; 2] = [Param::WindowWidth, Param::WindowHeight];

impl Reading {
    pub(super) fn new(
        pass: &Pass,
        trace: &Trace,
        program: &Program,
        source: Source,
        faults: Vec<Fault>,
    ) -> Self {
        let model = Model { shape: Shape::Cube, style: Style::Solid, ..Model::default() };
        let mut reading = Self {
            scene: Scene { model, ..Scene::default() },
            language: program.language,
            origins: Vec::new(),
            unknown: Vec::new(),
            cameras: Vec::new(),
            chosen: 0,
            notes: vec!["The model is a stand-in: a unit cube at the origin.".to_owned()],
            source,
            pass: pass.clone(),
            lacks_projection: false,
            reverses_depth: ["GREATER", "GEQUAL", "Greater", "'greater", "\"greater"]
                .iter()
                .any(|word| program.text.contains(word)),
            tests_depth: program.words.iter().any(|word| word.ends_with("DEPTH_TEST")),
            has_framebuffer: program.words.iter().any(|word| mentions(word, "bindframebuffer")),
            faults,
            steps: trace.steps,
        };
        reading.read_calls(pass, trace, program);

        reading
    }

    fn read_calls(&mut self, pass: &Pass, trace: &Trace, program: &Program) {
        let has = |word: &str| program.words.contains(word);
        let is_left_handed = has("GLM_FORCE_LEFT_HANDED")
            || has("CGLM_FORCE_LEFT_HANDED")
            || has("glam") && program.text.contains("lh::");
        let projection = self.projection(pass, trace, program);
        let view = self.view(pass, trace);
        let sizes = self.sizes(pass);
        placeholders::fill(&mut self.scene, pass, [&projection, &view, &sizes], trace.eye_hint);
        if placeholders::fit_model(&mut self.scene, pass) {
            self.notes[0] = "The model is a stand-in: a box in the middle of the picture.".to_owned();
        }
        self.convention(pass, program);
        if let Some(call) = pass.calls().find(|c| c.has("+lh") || is_left_handed) {
            self.mark_projection_unknown();
            self.unknown.extend(camera_params());
            self.note(call.span, "is left-handed, and the lab is right-handed: its numbers are only a guide");
        }
        if self.is_spoilt() {
            self.mark_projection_unknown();
            self.unknown.extend(camera_params());
            self.notes.push(
                "The matrices do not reach the vertex as they were made. What is shown is what the calls would give."
                    .to_owned(),
            );
        }
        if let Some(call) = pass.projection.first().filter(|_| pass.is_secondary) {
            self.note(call.span, "seems to be for a shadow map or an overlay, not for the main picture");
        }
        let is_relevant =
            |[_, branch]: &&[Span; 2]| pass.calls().any(|call| branch.contains(call.span.start));
        if let Some([condition, _]) = trace.assumed.iter().rfind(is_relevant) {
            let what = "has a condition that could not be worked out; the branch with the camera was taken";
            self.note(*condition, what);
        }
        self.unknown = Param::all().into_iter().filter(|param| self.unknown.contains(param)).collect();
    }

    /// The matrices do not reach the vertex as they were made, so none of the camera's values can be trusted.
    pub fn is_spoilt(&self) -> bool {
        self.faults.iter().any(|fault| fault.spoils_camera)
            || self.pass.is_misordered
            || self.pass.calls().any(Call::is_spoilt)
    }

    fn note(&mut self, span: Span, what: &str) {
        self.notes.push(format!("Line {} {what}.", self.source.line(span.start)));
    }

    fn mark_projection_unknown(&mut self) {
        self.unknown.extend(Param::of_projection(self.scene.projection.kind()));
    }

    fn origin(&mut self, span: Span, params: Vec<Param>) {
        let line = self.source.line(span.start);
        self.origins.push(Origin { params, line, text: self.source.on_one_line(span) });
    }

    /// Records a call as the origin of the known values, and lists the others as unknown.
    fn attribute(&mut self, span: Span, params: &[Param], values: &[Option<f64>]) {
        let with = |is_known: bool| {
            params.iter().zip(values).filter(move |(_, v)| v.is_some() == is_known).map(|(p, _)| *p)
        };
        self.origin(span, with(true).collect());
        self.unknown.extend(with(false));
    }

    /// Sets the projection's kind, and gives its numbers.
    fn projection(&mut self, pass: &Pass, trace: &Trace, program: &Program) -> Vec<Option<f64>> {
        if let [own] = &pass.projection[..]
            && own.op == Op::Literal
            && !self.faults.iter().any(|fault| fault.spoils_camera)
        {
            self.scene.matrix = matrix_of(own);
            self.origin(own.span, Vec::new());
            self.note(own.span, "gives P entry by entry");
            return vec![None; 4];
        }
        let Some((call, Op::Project(kind))) = pass.projection.first().map(|call| (call, call.op)) else {
            // A projection that is named, or a piece of a shader program, has its matrix elsewhere.
            let is_name =
                |word: &&str| mentions(word, "proj persp ortho frustum") && !word.starts_with("GL_");
            let is_elsewhere = trace.starts_elsewhere || program.words.iter().any(is_name);
            self.lacks_projection = pass.is_mvp
                && pass.projection.is_empty()
                && pass.outer.is_empty()
                && trace.external_calls.is_empty()
                && (!is_elsewhere || pass.erased.is_some());
            if self.lacks_projection {
                self.scene.projection = Projection::Ortho(Volume::IDENTITY);
                return Volume::IDENTITY.arguments().map(Some).to_vec();
            }
            self.notes.push("No projection call was found, so the projection is a stand-in.".to_owned());
            self.unknown.extend(Param::of_projection(Kind::Perspective));
            return vec![None; 4];
        };
        self.scene.projection = Projection::default_of(kind);
        let mut params = Param::of_projection(kind);
        let mut values = projection_values(call);
        if call.has("+infinite") {
            params.pop();
            values[3] = Some(values[2].unwrap_or(0.1).abs().max(0.1) * 1000.0);
        }
        self.attribute(call.span, &params, &values);
        if call.row.0.is_empty() {
            self.note(call.span, "gives a matrix entry by entry; it is shown as the frustum that equals it");
        } else if call.library == &GENERIC {
            let unit = if call.in_radians { "radians" } else { "degrees" };
            let angle = if call.op == PERSPECTIVE { &format!(", with its angle in {unit}") } else { "" };
            let what = format!("calls a function of no known library; it was read like OpenGL's{angle}");
            self.note(call.span, &what);
        }
        let is_rejected = known_projection(call).is_some_and(|projection| !projection.is_accepted());
        if is_rejected && call.library != &GLU {
            self.note(call.span, "has values that OpenGL's own call rejects; the lab shows that, but the library builds a broken matrix");
        }
        for later in &pass.projection[1..] {
            match (known_projection(later), shear_of(later)) {
                (Some(second), _) if self.scene.stacked.is_none() => {
                    self.scene.stacked = Some(second);
                    self.origin(later.span, Vec::new());
                }
                (_, Some(shear)) if kind == Kind::Ortho && self.scene.stacked.is_none() => {
                    self.scene.shear += shear;
                    self.origin(later.span, vec![Param::Shear(0), Param::Shear(1)]);
                }
                _ => {
                    self.note(later.span, "changes the projection in a way that could not be followed");
                    self.mark_projection_unknown();
                    break;
                }
            }
        }
        values
    }

    fn convention(&mut self, pass: &Pass, program: &Program) {
        let Some(call) = pass.projection.first() else { return };
        let has = |word: &str| program.words.contains(word);
        // GLM's flat ortho has no depth to change.
        let is_forced = call.library == &GLM
            && has("GLM_FORCE_DEPTH_ZERO_TO_ONE")
            && !self.source.slice(call.callee).ends_with("NO")
            && !call.has("near=-1")
            || call.library == &CGLM && has("CGLM_FORCE_DEPTH_ZERO_TO_ONE");
        if is_forced && call.has("+infinite") {
            self.note(call.span, "has a depth range that depends on GLM's edition");
            self.mark_projection_unknown();
        }
        let depth = &mut self.scene.depth;
        if call.has("+zo") || is_forced {
            depth.convention = if call.has("+down") { Convention::Vulkan } else { Convention::Direct3d };
        }
        depth.reversed = call.has("+reversed");
        depth.infinite_far = call.has("+infinite");
        let Some(first) = pass.outer.first() else { return };
        let found = product_of(&pass.outer).and_then(|outer| convention_of(self.scene.projection, &outer));
        if let Some(depth) = found.filter(|_| self.scene.depth == Default::default()) {
            self.scene.depth = depth;
            return;
        }
        self.note(first.span, "acts after the projection, which the lab cannot show");
        self.mark_projection_unknown();
        if pass.outer.iter().any(|call| call.op != Op::Opaque && call.op != Op::Literal) {
            self.unknown.extend(camera_params());
        }
    }

    /// The nine numbers of the camera.
    fn view(&mut self, pass: &Pass, trace: &Trace) -> Vec<Option<f64>> {
        let params = camera_params();
        let calls = pass.view.as_deref().unwrap_or_default();
        let has_look_at = calls.iter().any(|call| call.op == Op::LookAt);
        if let Some(model) = &pass.model {
            self.note(model.span, "and the transforms after it were taken as the model's, and left out");
        }
        let overriding = trace.overrides_view.as_ref().filter(|_| pass.is_mvp);
        if let [look] = calls
            && overriding.is_none()
            && look.op == Op::LookAt
            && !look.is_inverted
        {
            if look.library == &GENERIC && look.storage == Storage::Unknown {
                self.note(look.span, "calls a function of no known library; it was read like gluLookAt");
            }
            let values: Vec<Option<f64>> = (0..9).map(|slot| look.value(slot)).collect();
            // three.js places and aims its camera in two statements.
            let aim = look.arguments[3].span.filter(|aim| look.library == &THREE && *aim != look.span);
            let own = if aim.is_some() { 3 } else { 9 };
            self.attribute(look.span, &params[..own], &values[..own]);
            aim.into_iter().for_each(|aim| self.attribute(aim, &params[3..], &values[3..]));
            return values;
        }
        let external = trace.external_calls.last().filter(|_| pass.is_mvp && !has_look_at).or(overriding);
        let is_known = pass.view.is_some() && external.is_none();
        let camera = product_of(calls).as_ref().and_then(camera_of).filter(|_| is_known);
        let Some(camera) = camera else {
            let lost = calls.iter().find(|call| matrix_of(call).is_none()).or(calls.last());
            match external.copied().or(lost.map(|call| call.span)) {
                Some(span) => self.note(span, "places the camera in a way that could not be worked out"),
                None => self.notes.push("No view was found, so the camera's place is a stand-in.".to_owned()),
            }
            self.unknown.extend(params);
            return vec![None; 9];
        };
        calls.iter().for_each(|call| self.origin(call.span, params.clone()));
        let Some(first) = calls.first() else {
            let note = "The program sets no view, so the camera is at the origin and looks down −z.";
            self.notes.push(note.to_owned());
            return [0.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 1.0, 0.0].map(Some).to_vec();
        };
        let line = self.source.line(first.span.start);
        self.notes.push(format!(
            "The transforms from line {line} were taken as the view, and are shown as a look-at."
        ));
        camera_values(&camera).into_iter().map(Some).collect()
    }

    /// The window's two numbers, and the viewport's four if the program sets one.
    fn sizes(&mut self, pass: &Pass) -> Vec<Option<f64>> {
        let mut all = pass.window.as_ref().map_or(vec![None; 2], |call| self.pixels(call, &WINDOW));
        if pass.window.is_none() {
            self.notes.push("The window's size is not stated; one that fits was chosen.".to_owned());
            self.unknown.extend(WINDOW);
        }
        all.extend(pass.viewport.iter().flat_map(|call| self.pixels(call, &Param::VIEWPORT)));
        all
    }

    /// A call's numbers as whole pixels. One that the scene cannot hold is unknown.
    fn pixels(&mut self, call: &Call, params: &[Param]) -> Vec<Option<f64>> {
        let fits = |slot: usize, value: f64| params[slot].set(&mut Scene::default(), value).is_ok();
        let value = |slot: usize| call.value(slot).map(f64::trunc).filter(|value| fits(slot, *value));
        let values: Vec<Option<f64>> = (0..params.len()).map(value).collect();
        self.attribute(call.span, params, &values);
        values
    }
}
