//! Finds the product behind each draw. The matrix stacks give it call by call. A uniform is one matrix,
//! and is taken apart with the help of the projections and views that the program was seen to make.

use nalgebra_glm as glm;

use super::messages::{CameraCall, Draw, FrameMessage, Operation, Step, Uniform};
use super::recording::MessageError;
use super::source::Sources;
use crate::code::VertexShader;
use crate::frame::Place;
use crate::frame::product::{
    Factor, Flaw, Product, Role, after_perspective, is_affine, is_close, is_rigid, split_perspective,
};
use crate::pipeline::placement::{scale, translate};
use crate::pipeline::{Camera, Kind, Mat4, Projection, Vec3};
use crate::support::numbers::rounded;

/// The steps after this many are taken as one.
const MAX_STEPS: usize = 24;
/// The name of a P that was found by factoring alone.
pub const GUESSED: &str = "a guess";

pub struct Shader {
    pub text: VertexShader,
    uniforms: Vec<String>,
    /// The line that sets `gl_Position`.
    pub place: Option<Place>,
}

/// A projection or a view that the program made.
pub struct Made<'m> {
    pub factor: Factor,
    pub call: &'m CameraCall,
}

struct StackStep {
    factor: Factor,
    onto: Option<usize>,
    frame: u64,
    total: Mat4,
    depth: usize,
    /// The last step that is told apart, and the product of those since.
    head: usize,
    tail: Mat4,
}

pub struct Factors<'m> {
    pub sources: &'m Sources,
    /// The latest is first.
    pub made: Vec<Made<'m>>,
    steps: Vec<StackStep>,
}

impl StackStep {
    fn repeats(&self, earlier: &Self) -> bool {
        self.frame.checked_sub(1) == Some(earlier.frame) && self.factor.place == earlier.factor.place
    }
}

impl Shader {
    pub fn new(source: &str, uniforms: Vec<String>, sources: &Sources) -> Self {
        let mut text = VertexShader::read(source).unwrap_or_default();
        // A matrix that is no uniform has a value that only running the shader can give.
        let is_known =
            |name: &str| name.starts_with("gl_") || uniforms.iter().any(|own| last_part(own) == name);
        text.attribute.take_if(|_| !text.matrices.iter().all(|(name, _)| is_known(name)));
        let line = source[..text.expression.start].matches('\n').count();
        Self { place: sources.find_in_shader(source, line), text, uniforms }
    }
}

/// A uniform's name without its block or its struct.
fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

impl Factor {
    pub(super) fn value(&self) -> Mat4 {
        self.matrix.unwrap_or_else(Mat4::identity)
    }
}

pub fn product_of(factors: &[Factor]) -> Mat4 {
    factors.iter().map(Factor::value).product()
}

fn from_columns(entries: &[f64]) -> Mat4 {
    Mat4::from_fn(|row, column| entries.get(4 * column + row).copied().unwrap_or_default())
}

fn is_finite(matrix: &Mat4) -> bool {
    matrix.iter().all(|entry| entry.abs() < 1e30)
}

/// A call as OpenGL carries it out.
fn called(operation: Operation, numbers: &[f64], place: Option<Place>) -> Factor {
    let vector = |at: usize| Vec3::from_fn(|axis, _| numbers.get(at + axis).copied().unwrap_or_default());
    let projection = |kind: Kind, name: &'static str, numbers: &[f64]| {
        let call = Projection::from_arguments(kind, numbers);
        (Role::Projection(Some(call)), name, call.clip_from_view())
    };
    let (role, name, matrix) = match operation {
        Operation::Translate => (Role::Translation, "glTranslate", translate(vector(0))),
        Operation::Rotate => {
            (Role::Rotation, "glRotate", glm::rotation(vector(0).x.to_radians(), &vector(1)))
        }
        Operation::Scale => (Role::Other, "glScale", scale(vector(0))),
        Operation::Ortho => projection(Kind::Ortho, "glOrtho", numbers),
        Operation::Frustum => projection(Kind::Frustum, "glFrustum", numbers),
        Operation::Perspective => projection(Kind::Perspective, "gluPerspective", numbers),
        Operation::PerspectiveRadians => {
            // The tangent of half the angle repeats every 360°.
            let degrees = rounded(vector(0).x.to_degrees() % 360.0, 13);
            projection(Kind::Perspective, "", &[&[degrees], numbers.get(1..).unwrap_or_default()].concat())
        }
        Operation::LookAt => {
            // The cosine of a right angle comes as 6e-17.
            let tidy = |at: usize| vector(at).map(|value| if value.abs() < 1e-15 { 0.0 } else { value });
            let camera = Camera { eye: tidy(0), at: tidy(3), up: vector(6) };
            (Role::LookAt(Some(camera)), "gluLookAt", camera.view_from_world())
        }
        Operation::Rows => (Role::Other, "the matrix", from_columns(numbers).transpose()),
        Operation::Columns | Operation::Total => (Role::Other, "the matrix", from_columns(numbers)),
    };
    match numbers.iter().all(|number| number.abs() < 1e30) && is_finite(&matrix) {
        true => Factor::new(role, name, place, Some(matrix)),
        false => Factor::new(Role::Other, name, place, Some(Mat4::from_element(f64::NAN))),
    }
}

/// How many entries differ from the identity's. Of two ways to split a matrix, the simpler is the likelier.
fn complexity(matrix: &Mat4) -> usize {
    (matrix - Mat4::identity()).iter().filter(|gap| gap.abs() > 1e-4 * matrix.amax().max(1.0)).count()
}

/// It has a perspective's zeros.
fn is_bare_perspective(matrix: &Mat4) -> bool {
    let zeros = [(0, 1), (1, 0), (0, 3), (1, 3), (3, 0), (3, 1), (3, 3)];
    zeros.into_iter().all(|entry| matrix[entry] == 0.0) && matrix[(3, 2)] != 0.0
}

/// It only scales and moves, and turns z round as an ortho does.
fn is_bare_ortho(matrix: &Mat4) -> bool {
    let is_diagonal =
        (0..3).all(|row| (0..3).all(|column| (row == column) == (matrix[(row, column)] != 0.0)));
    is_affine(matrix) && is_diagonal && matrix[(2, 2)] < 0.0 && matrix[(0, 0)] > 0.0
}

fn is_rotation(matrix: &Mat4) -> bool {
    is_rigid(matrix) && matrix.column(3).xyz().amax() == 0.0
}

fn mentions(name: &str, words: &[&str]) -> bool {
    words.iter().any(|word| name.to_lowercase().contains(word))
}

impl<'m> Factors<'m> {
    pub fn new(message: &'m FrameMessage, sources: &'m Sources) -> Result<Self, MessageError> {
        let made = message.camera_calls.iter().rev().map(|call| {
            let mut factor = called(call.operation, &call.numbers.doubles(), sources.place(call.place));
            if let Some(matrix) = &call.matrix {
                factor.name = if factor.is_look_at() { "the view" } else { "the projection" }.to_owned();
                factor.matrix = Some(from_columns(&matrix.doubles()));
            }
            Made { factor, call }
        });
        let mut factors = Self { sources, made: made.collect(), steps: Vec::new() };
        message.steps.iter().try_for_each(|step| factors.add_step(step))?;
        Ok(factors)
    }

    fn add_step(&mut self, step: &Step) -> Result<(), MessageError> {
        let earlier =
            step.onto.map(|at| self.steps.get(at).ok_or(MessageError::Unknown("step"))).transpose()?;
        let before = earlier.map_or(Mat4::identity(), |earlier| earlier.total);
        let mut factor = called(step.operation, &step.numbers.doubles(), self.sources.place(step.place));
        let mut total = before * factor.value();
        if step.operation == Operation::Total && earlier.is_some() {
            total = factor.value();
            let mut later = before.try_inverse().map_or(Mat4::identity(), |undo| undo * total);
            // OpenGL's rounding adds up over thousands of steps, and would pass for a projection.
            if (later.row(3) - Mat4::identity().row(3)).amax() < 0.05 {
                later.set_row(3, &Mat4::identity().row(3));
            }
            factor.matrix = Some(later);
            factor.name = "later steps".to_owned();
        }
        let (head, tail) = match earlier.filter(|earlier| earlier.depth >= MAX_STEPS) {
            Some(earlier) => (earlier.head, earlier.tail * factor.value()),
            None => (self.steps.len(), Mat4::identity()),
        };
        let depth = earlier.map_or(0, |earlier| earlier.depth) + 1;
        self.steps.push(StackStep { factor, onto: step.onto, frame: step.frame, total, depth, head, tail });
        Ok(())
    }

    /// The calls on one stack, up to a step.
    fn stack(&self, last: Option<usize>) -> Result<Vec<Factor>, MessageError> {
        let Some(last) = last else { return Ok(Vec::new()) };
        let last = self.steps.get(last).ok_or(MessageError::Unknown("step"))?;
        let back = std::iter::successors(Some(&self.steps[last.head]), |step| Some(&self.steps[step.onto?]));
        let mut steps: Vec<&StackStep> = back.collect();
        steps.reverse();
        let first_move = steps.iter().position(|step| !step.factor.is_projection());
        let mut factors = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            // A turn that adds up is how many programs spin a model. A camera that adds up is never meant.
            let is_camera = step.factor.is_projection()
                || step.factor.is_look_at()
                || Some(index) == first_move
                    && step.factor.role == Role::Translation
                    && step.factor.value()[(2, 3)] <= -1.0;
            let again = |later: &&StackStep| later.repeats(step);
            let repeats = is_camera && !step.factor.is_identity() && steps[index..].iter().any(again);
            factors.push(Factor { flaw: repeats.then_some(Flaw::Repeated), ..step.factor.clone() });
        }
        factors.extend(
            (last.depth > MAX_STEPS).then(|| Factor::new(Role::Other, "later steps", None, Some(last.tail))),
        );
        Ok(factors)
    }

    /// A move or a scaling that is multiplied onto its own result of the frame before.
    pub fn drifting(&self) -> Option<Factor> {
        let earlier = |step: &StackStep| self.steps.get(step.onto?);
        let drifts = |step: &&StackStep| {
            let mut before = std::iter::successors(earlier(step), |step| earlier(step)).take(MAX_STEPS);
            !is_rotation(&step.factor.value()) && before.any(|old| step.repeats(old))
        };
        self.steps
            .iter()
            .find(drifts)
            .map(|step| Factor { flaw: Some(Flaw::Repeated), ..step.factor.clone() })
    }

    pub fn product(&self, draw: &Draw, shader: Option<&Shader>) -> Result<Product, MessageError> {
        let Some((shader, (_, uniforms))) = shader.zip(draw.shader.as_ref()) else {
            let factors = [self.stack(draw.projection)?, self.stack(draw.modelview)?].concat();
            return Ok(Product { factors: self.explained(factors), ..Product::default() });
        };
        let of_uniform = |name: &str, uniform: &Uniform, is_transposed: bool| {
            let matrix = from_columns(&uniform.entries.floats());
            let matrix = if is_transposed { matrix.transpose() } else { matrix };
            let place = self.sources.place(uniform.place);
            let flaw = (place.is_none() && matrix == Mat4::zeros()).then_some(Flaw::NeverSent);
            Factor { flaw, ..Factor::new(Role::Other, format!("`{name}`"), place, Some(matrix)) }
        };
        let named = || shader.uniforms.iter().map(|name| last_part(name)).zip(uniforms);
        let mut factors = Vec::new();
        for (name, is_transposed) in &shader.text.matrices {
            match name.as_str() {
                "gl_ProjectionMatrix" => factors.extend(self.stack(draw.projection)?),
                "gl_ModelViewMatrix" => factors.extend(self.stack(draw.modelview)?),
                _ => factors.extend(
                    named().find(|(own, _)| own == name).map(|(_, u)| of_uniform(name, u, *is_transposed)),
                ),
            }
        }
        // Where the shader's text does not say, its uniforms' shapes and names do.
        if factors.is_empty() && draw.is_in_clip_space {
            let all: Vec<Factor> = named().map(|(name, uniform)| of_uniform(name, uniform, false)).collect();
            let is_set = |factor: &&Factor| factor.value().determinant().is_normal();
            let is_lens = |factor: &&Factor| !is_affine(&factor.value()) || mentions(&factor.name, &["proj"]);
            let projection = all.iter().filter(is_set).find(is_lens);
            let is_view = |factor: &&Factor| !is_lens(factor) && mentions(&factor.name, &["view", "cam"]);
            factors.extend(projection.into_iter().chain(all.iter().filter(is_set).find(is_view)).cloned());
        }
        if factors.is_empty() && shader.text.attribute.is_none() {
            factors = [self.stack(draw.projection)?, self.stack(draw.modelview)?].concat();
        }
        let place =
            shader.place.clone().filter(|_| factors.len() > 1 || shader.text.w.is_some_and(|w| w <= 0.0));
        Ok(Product { factors: self.explained(factors), place, w: shader.text.w })
    }

    fn of_libraries(&self, is_kind: fn(&Factor) -> bool) -> impl Iterator<Item = &Factor> {
        let made = self.made.iter().filter(|made| made.call.matrix.is_some());
        made.map(|made| &made.factor).filter(move |factor| is_kind(factor))
    }

    /// Gives the plain matrices among the factors their roles, and splits those that hold more than one.
    fn explained(&self, factors: Vec<Factor>) -> Vec<Factor> {
        let is_plain = |factor: &Factor| factor.name.starts_with('`') || factor.name == "the matrix";
        let mut all: Vec<Factor> = Vec::new();
        for factor in factors {
            match is_plain(&factor) && factor.flaw.is_none() {
                true => all.extend(self.parts_of(factor, all.is_empty())),
                false => all.push(factor),
            }
        }
        let after = all.iter().rposition(Factor::is_projection).map_or(0, |at| at + 1);
        let is_model = |name: &str| mentions(name, &["model"]) && !mentions(name, &["view", "proj"]);
        if !all.iter().any(Factor::is_look_at)
            && let Some(next) = all.get(after).filter(|next| is_plain(next) && !is_model(&next.name))
            && let Some(parts) = self.with_view_apart(next)
        {
            all.splice(after..=after, parts);
        }
        all.iter_mut().filter(|factor| !is_finite(&factor.value())).for_each(|factor| {
            // The arguments of a call say more about what is wrong than its result does.
            factor.matrix = Some(match factor.role {
                Role::LookAt(Some(camera)) => camera.view_from_world(),
                Role::Projection(Some(call)) => call.clip_from_view(),
                _ => Mat4::zeros(),
            })
            .filter(is_finite)
            .or(Some(Mat4::zeros()));
            factor.flaw = (factor.role == Role::Other).then_some(Flaw::Uninitialised);
        });
        all
    }

    fn with_view_apart(&self, factor: &Factor) -> Option<[Factor; 2]> {
        let matrix = Some(factor.value()).filter(is_affine)?;
        let rest_of = |view: &Factor| view.value().try_inverse().filter(is_finite).map(|undo| undo * matrix);
        let splits = self.of_libraries(Factor::is_look_at).filter_map(|view| Some((view, rest_of(view)?)));
        let (view, rest) = splits.min_by_key(|(_, rest)| complexity(rest))?;
        let outer = matrix * view.value().try_inverse()?;
        if complexity(&outer) + 2 < complexity(&rest).min(complexity(&matrix)) {
            return Some([Factor { matrix: Some(outer), ..factor.clone() }, view.clone()]);
        }
        (complexity(&rest) <= complexity(&matrix))
            .then(|| [view.clone(), Factor { matrix: Some(rest), ..factor.clone() }])
    }

    fn parts_of(&self, factor: Factor, is_first: bool) -> Vec<Factor> {
        let matrix = factor.value();
        let with = |matrix: Mat4| Factor { matrix: Some(matrix), ..factor.clone() };
        let flawed = |flaw: Flaw| vec![Factor { flaw: Some(flaw), ..factor.clone() }];
        let made = || self.of_libraries(|_| true);
        let projections = || self.of_libraries(Factor::is_projection);
        if !is_finite(&matrix) {
            // A library answers a camera without a frame, or an empty volume, with numbers that are none.
            let Some(cause) = made().find(|made| !is_finite(&made.value())) else { return vec![factor] };
            let lens = projections().next().filter(|_| is_first && cause.is_look_at());
            return lens.into_iter().chain([cause]).cloned().collect();
        }
        if let Some(same) = made().find(|made| is_close(&made.value(), &matrix)) {
            let name = if factor.name.starts_with('`') { &factor.name } else { &same.name };
            return vec![Factor { name: name.clone(), ..same.clone() }];
        }
        if made().any(|made| !is_affine(&matrix) && is_close(&made.value(), &matrix.transpose())) {
            return flawed(Flaw::Transposed);
        }
        for projection in projections() {
            let lens = projection.value();
            let mut views = self.of_libraries(Factor::is_look_at);
            if views.any(|view| is_close(&lens.component_mul(&view.value()), &matrix)) && !is_affine(&matrix)
            {
                return flawed(Flaw::Elementwise);
            }
            if is_affine(&lens) || is_affine(&matrix) {
                continue;
            }
            if let Some(rest) = after_perspective(&lens, &matrix) {
                return vec![projection.clone(), with(rest)];
            }
            if after_perspective(&lens, &matrix.transpose()).is_some() {
                return flawed(Flaw::Transposed);
            }
            if let Some(outer) = lens.try_inverse().map(|undo| matrix * undo).filter(is_affine) {
                let outer = Factor { name: "the view or the model".to_owned(), place: None, ..with(outer) };
                return vec![outer, Factor { place: factor.place, ..projection.clone() }];
            }
        }
        let is_named =
            mentions(&factor.name, &["proj", "ortho"]) && !mentions(&factor.name, &["view", "model"]);
        if is_bare_perspective(&matrix)
            || is_first && (is_bare_ortho(&matrix) || is_named && is_affine(&matrix))
        {
            return vec![Factor { role: Role::Projection(None), ..factor }];
        }
        if is_first && is_affine(&matrix) {
            let ortho = projections().find(|made| is_affine(&made.value()));
            let split = ortho.and_then(|ortho| Some((ortho, ortho.value().try_inverse()? * matrix)));
            if let Some((ortho, rest)) = split.filter(|(_, rest)| complexity(rest) <= complexity(&matrix)) {
                return vec![ortho.clone(), with(rest)];
            }
        }
        match split_perspective(&matrix).filter(|(_, rest)| is_first && rest.determinant().abs() > 1e-12) {
            Some((lens, rest)) if lens[(2, 2)] != 0.0 => {
                vec![
                    Factor::new(Role::Projection(None), GUESSED, factor.place.clone(), Some(lens)),
                    with(rest),
                ]
            }
            _ => vec![factor],
        }
    }
}
