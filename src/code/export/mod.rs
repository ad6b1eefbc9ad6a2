//! A scene's camera as source code.

mod python;

use super::Language;
use super::libraries::{GL_MATRIX, GLM, GLU, NALGEBRA_GLM, PYGLM};
use super::matrices::convention_matrix;
use super::spelling::Spelling;
use crate::document::Scene;
use crate::pipeline::projection::shear;
use crate::pipeline::{Convention, Mat4, Projection, Vec2};
use crate::support::names::Named;

/// More than an `f32` holds, and few enough to hide the dust of arithmetic.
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
        match self {
            Self::PyOpenGl => "Python, PyOpenGL",
            Self::PyGlm => "Python, PyGLM",
            Self::Glu => "C, GLU",
            Self::Glm => "C++, GLM",
            Self::WebGl => "WebGL, gl-matrix",
            Self::Rust => "Rust, nalgebra-glm",
        }
    }

    fn spelling(self) -> Spelling<'static> {
        let (language, library, prefix) = match self {
            Self::PyOpenGl => (Language::Python, &GLU, ""),
            Self::PyGlm => (Language::Python, &PYGLM, "glm."),
            Self::Glu => (Language::C, &GLU, ""),
            Self::Glm => (Language::Cpp, &GLM, "glm::"),
            Self::WebGl => (Language::JavaScript, &GL_MATRIX, "mat4."),
            Self::Rust => (Language::Rust, &NALGEBRA_GLM, "glm::"),
        };
        Spelling { language, library, prefix, digits: DIGITS }
    }
}

/// One of the matrices whose product is P.
enum Factor {
    /// The projection, and whether the library's own call gives depth from 0 to 1.
    Call(Projection, bool),
    /// A name for it, and what it is for.
    Matrix(&'static str, &'static str, Box<Mat4>),
}

pub fn export(scene: &Scene, target: Target) -> String {
    let spelling = target.spelling();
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
        ("@VIEW@", spelling.look_at(&scene.camera, "view").unwrap_or_default()),
        ("@PROJECTION@", projection),
    ];
    parts.iter().fold(template.replace("\r\n", "\n"), |text, (mark, part)| fill(&text, mark, part))
}

/// Puts a part in the place of a mark, with every line at the mark's indentation.
fn fill(text: &str, mark: &str, part: &str) -> String {
    let before = text.split(mark).next().unwrap_or_default();
    let margin = before.rsplit('\n').next().unwrap_or_default().chars().take_while(|c| *c == ' ').count();
    text.replace(mark, &part.replace("\r\n", "\n").replace('\n', &format!("\n{}", " ".repeat(margin))))
}

fn factors(scene: &Scene, spelling: Spelling) -> Vec<Factor> {
    let lens = scene.lens();
    let is_native = scene.depth.convention == Convention::Direct3d
        && !scene.depth.reversed
        && !lens.is_endless()
        && spelling.projection(lens.projection, true, "").is_some();
    let convention = convention_matrix(scene.projection, scene.depth);
    let all = [
        (!is_native && convention != Mat4::identity()).then(|| {
            Factor::Matrix(
                "convention",
                "From OpenGL's clip space to the scene's depth convention.",
                convention.into(),
            )
        }),
        Some(Factor::Call(scene.projection, is_native)),
        (scene.shear != Vec2::zeros())
            .then(|| Factor::Matrix("shear", "The oblique shear.", shear(scene.shear).into())),
        scene.stacked.map(|second| Factor::Call(second, false)),
    ];
    all.into_iter().flatten().collect()
}

/// The statements that build P.
fn projection_lines(scene: &Scene, target: Target) -> Vec<String> {
    let spelling = target.spelling();
    let language = spelling.language;
    let is_stack = spelling.library == &GLU;
    let mut lines = Vec::new();
    let mut terms = Vec::new();
    let factors = factors(scene, spelling);
    let declare = |name: &str, value: &str| match target {
        Target::PyOpenGl | Target::PyGlm => format!("{name} = {value}"),
        Target::Glu => format!("const GLdouble {name}[16] = {value};"),
        Target::Glm => format!("glm::mat4 {name} = {value};"),
        Target::WebGl => format!("const {name} = {value};"),
        Target::Rust => format!("let {name}: glm::Mat4 = {value};"),
    };
    for factor in &factors {
        let (name, value) = match factor {
            Factor::Matrix(name, purpose, matrix) => {
                lines.push(language.comment(&format!("{purpose} Column by column.")));
                (*name, spelling.matrix(matrix))
            }
            Factor::Call(projection, is_native) => {
                // Only OpenGL itself rejects bad values. A library would build a matrix of infinities.
                let effective = if is_stack { *projection } else { projection.effective() };
                if !projection.is_accepted() {
                    let call = Target::Glu.spelling().projection(*projection, false, "").unwrap_or_default();
                    let what = if is_stack { "this call".to_owned() } else { call.replace('(', " of (") };
                    lines.push(
                        language.comment(&format!("OpenGL rejects {what}, which leaves the identity.")),
                    );
                }
                let call = spelling.projection(effective, *is_native, "mat4.create()").unwrap_or_default();
                if is_stack {
                    lines.push(format!("{call}{}", language.terminator()));
                    continue;
                }
                let is_second = terms.contains(&"lens");
                (
                    if factors.len() == 1 {
                        "projection"
                    } else if is_second {
                        "second"
                    } else {
                        "lens"
                    },
                    call,
                )
            }
        };
        lines.push(declare(name, &value));
        if is_stack {
            lines.push(format!("glMultMatrixd({name}){}", language.terminator()));
        }
        terms.push(name);
    }
    if !is_stack && terms.len() > 1 {
        let times = |a: String, b: String| match target {
            Target::WebGl => format!("mat4.multiply(mat4.create(), {a}, {b})"),
            _ => format!("{a} * {b}"),
        };
        lines.push(declare(
            "projection",
            &terms.into_iter().map(str::to_owned).reduce(times).unwrap_or_default(),
        ));
    }
    lines
}
