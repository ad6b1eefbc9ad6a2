//! A scene's camera as source code.

mod depth;
mod python;

use super::calls::{GL_MATRIX, GLM, GLU, NALGEBRA_GLM, PYGLM, Writer, convention_matrix};
use super::{Language, Reading};
use crate::document::Scene;
use crate::pipeline::optics::Effect;
use crate::pipeline::projection::shear;
use crate::pipeline::{Convention, Mat4, Projection, Vec2};
use crate::support::names::Named;

/// More than an `f32` holds, and few enough to hide rounding errors.
const DIGITS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    PyOpenGl,
    PyGlm,
    Glu,
    Glm,
    WebGl,
    Rust,
}

impl Named for Target {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::PyOpenGl, "pyopengl"),
        (Self::PyGlm, "pyglm"),
        (Self::Glu, "glu"),
        (Self::Glm, "glm"),
        (Self::WebGl, "webgl"),
        (Self::Rust, "rust"),
    ];
}

impl Target {
    pub fn title(self) -> &'static str {
        self.describe().0
    }

    /// The one that is nearest to a source's own language and library.
    pub fn suiting(reading: &Reading) -> Self {
        let is_legacy = reading.pass.calls().any(|call| call.library == &GLU);
        match (reading.language, is_legacy) {
            (Language::Python, true) => Self::PyOpenGl,
            (Language::Python, false) => Self::PyGlm,
            (Language::C, _) | (Language::Cpp, true) => Self::Glu,
            (Language::Cpp, false) => Self::Glm,
            (Language::JavaScript, _) => Self::WebGl,
            (Language::Rust, _) => Self::Rust,
        }
    }

    fn writer(self) -> Writer<'static> {
        self.describe().1
    }

    fn describe(self) -> (&'static str, Writer<'static>) {
        let writer = |language, library, prefix| Writer { language, library, prefix, digits: DIGITS };
        match self {
            Self::PyOpenGl => ("Python, PyOpenGL", writer(Language::Python, &GLU, "")),
            Self::PyGlm => ("Python, PyGLM", writer(Language::Python, &PYGLM, "glm.")),
            Self::Glu => ("C, GLU", writer(Language::C, &GLU, "")),
            Self::Glm => ("C++, GLM", writer(Language::Cpp, &GLM, "glm::")),
            Self::WebGl => ("WebGL, gl-matrix", writer(Language::JavaScript, &GL_MATRIX, "mat4.")),
            Self::Rust => ("Rust, nalgebra-glm", writer(Language::Rust, &NALGEBRA_GLM, "glm::")),
        }
    }
}

pub fn export(scene: &Scene, target: Target) -> String {
    let writer = target.writer();
    let window = scene.window;
    let viewport = scene.viewport();
    let template = match target {
        Target::PyOpenGl | Target::PyGlm => &python::program(scene, target),
        Target::Glu => include_str!("glu.txt"),
        Target::Glm => include_str!("glm.txt"),
        Target::WebGl => include_str!("webgl.txt"),
        Target::Rust => include_str!("rust.txt"),
    };
    let projection = projection_lines(scene, target).join("\n");
    let needs_frustum = target == Target::Rust && projection.contains("frustum(");
    let parts = [
        ("@FRUSTUM@\n", if needs_frustum { include_str!("frustum.txt").to_owned() } else { String::new() }),
        ("@WIDTH@", window.width.to_string()),
        ("@HEIGHT@", window.height.to_string()),
        ("@VIEWPORT@", format!("{}, {}, {}, {}", viewport.x, viewport.y, viewport.width, viewport.height)),
        ("@VIEW@", writer.look_at(&scene.camera, "view").unwrap_or_default()),
        ("@DEPTH@", depth::lines(scene.depth, target).join("\n")),
        ("@PROJECTION@", projection),
    ];
    let text =
        parts.iter().fold(template.replace("\r\n", "\n"), |text, (mark, part)| fill(&text, mark, part));
    let experiments = scene.experiments;
    let has_lens = ![Effect::Off, Effect::Pinhole].contains(&experiments.optics.effect);
    let is_placed = scene.model.placement != Default::default() && writer.language != Language::Python;
    let left_out =
        [(experiments.order.is_on(), "list of calls"), (has_lens, "real lens"), (is_placed, "model matrix")]
            .into_iter()
            .filter(|(is_on, _)| *is_on);
    left_out
        .map(|(_, what)| writer.language.comment(&format!("The scene's {what} is not in this code.")) + "\n")
        .chain([text])
        .collect()
}

/// Puts a part in the place of a template's marker, with every line at the marker's indentation.
fn fill(text: &str, mark: &str, part: &str) -> String {
    let before = text.split(mark).next().unwrap_or_default();
    let margin = before.rsplit('\n').next().unwrap_or_default().chars().take_while(|c| *c == ' ').count();
    text.replace(mark, &part.replace("\r\n", "\n").replace('\n', &format!("\n{}", " ".repeat(margin))))
}

/// The statements that build P.
fn projection_lines(scene: &Scene, target: Target) -> Vec<String> {
    let writer = target.writer();
    let lens = scene.lens();
    if scene.matrix.is_some() || scene.frame().calls.multiplied.is_some() {
        let mut product = Product { target, lines: Vec::new(), factors: Vec::new() };
        product.matrix("projection", "No single call makes this matrix.", &lens.clip_from_view());
        return product.lines;
    }
    let is_native = scene.depth.convention == Convention::Direct3d
        && !scene.depth.reversed
        && !lens.is_endless()
        && writer.projection(lens.projection, true, "").is_some();
    let convention = convention_matrix(scene.projection, scene.depth);
    let has_convention = !is_native && convention != Mat4::identity();
    let has_shear = scene.shear != Vec2::zeros();
    let is_alone = !has_convention && !has_shear && scene.stacked.is_none();
    let mut product = Product { target, lines: Vec::new(), factors: Vec::new() };
    if has_convention {
        let purpose = "From OpenGL's clip space to the scene's depth convention.";
        product.matrix("convention", purpose, &convention);
    }
    product.call(if is_alone { "projection" } else { "lens" }, scene.projection, is_native);
    if has_shear {
        product.matrix("shear", "The oblique shear.", &shear(scene.shear));
    }
    if let Some(second) = scene.stacked {
        product.call("second", second, false);
    }
    let times = |a: String, b: String| match target {
        Target::WebGl => format!("mat4.multiply(mat4.create(), {a}, {b})"),
        _ => format!("{a} * {b}"),
    };
    if writer.library != &GLU && !is_alone {
        let value = product.factors.drain(..).reduce(times).unwrap_or_default();
        product.declare("projection", &value);
    }
    product.lines
}

/// The statements for P so far, and the variables that hold its factors.
struct Product {
    target: Target,
    lines: Vec<String>,
    factors: Vec<String>,
}

impl Product {
    fn declare(&mut self, name: &str, value: &str) {
        self.factors.push(name.to_owned());
        self.lines.push(match self.target {
            Target::PyOpenGl | Target::PyGlm => format!("{name} = {value}"),
            Target::Glu => format!("const GLdouble {name}[16] = {value};"),
            Target::Glm => format!("glm::mat4 {name} = {value};"),
            Target::WebGl => format!("const {name} = {value};"),
            Target::Rust => format!("let {name}: glm::Mat4 = {value};"),
        });
    }

    fn matrix(&mut self, name: &str, purpose: &str, matrix: &Mat4) {
        let writer @ Writer { language, library, .. } = self.target.writer();
        self.lines.push(language.comment(&format!("{purpose} Column by column.")));
        self.declare(name, &writer.matrix(matrix));
        if library == &GLU {
            self.lines.push(format!("glMultMatrixd({name}){}", language.terminator()));
        }
    }

    fn call(&mut self, name: &str, projection: Projection, is_zero_to_one: bool) {
        let writer @ Writer { language, library, .. } = self.target.writer();
        let is_stack = library == &GLU;
        if !projection.is_accepted() {
            let call = Target::Glu.writer().projection(projection, false, "").unwrap_or_default();
            let what = if is_stack { "this call".to_owned() } else { call.replace('(', " of (") };
            self.lines.push(language.comment(&format!("OpenGL rejects {what}, which leaves the identity.")));
        }
        // Only OpenGL itself rejects bad values. A library would build a matrix of infinities.
        let effective = if is_stack { projection } else { projection.effective() };
        let call = writer.projection(effective, is_zero_to_one, "mat4.create()").unwrap_or_default();
        if is_stack { self.lines.push(call + language.terminator()) } else { self.declare(name, &call) }
    }
}
