//! How each library names the camera's calls. A new library is one more entry of [`LIBRARIES`].
//!
//! A row gives a function's names, what it does, and its arguments in order:
//!
//! | Word | Meaning |
//! |---|---|
//! | `fovy`, `near`, `angle`, … | a number; `over` divides the aspect before it |
//! | `eye`, `at`, `up`, `xyz`, `dir` | a vector, or three numbers |
//! | `in`, `out`, `both` | a matrix that is multiplied onto, written, or both; `_` is ignored |
//! | `near=-1` | a number that the function fixes |
//! | `+self`, `+set` | a method that multiplies onto its matrix, or replaces it |
//! | `+zo`, `+reversed`, `+infinite`, `+lh`, `+inverse` | how the result differs from OpenGL's |
//! | `+unsure` | a rotation whose sense depends on the library's edition |

use std::collections::{HashMap, HashSet};

use crate::code::source::{C, Cpp, JavaScript, Language, Python, Rust, is_among};
use crate::pipeline::Kind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Op {
    Project(Kind),
    LookAt,
    Translate,
    Rotate,
    Scale,
    /// Sixteen numbers, column by column.
    Literal,
    /// A matrix that could not be worked out.
    #[default]
    Opaque,
    Viewport,
    Window,
}

/// A function's names, what it does, and its arguments.
pub type Row = (&'static str, Op, &'static str);
pub type Entry = (&'static Library, &'static Row);

#[derive(Debug)]
pub struct Library {
    pub title: &'static str,
    languages: &'static [Language],
    /// What may stand before the function's name: `-` is nothing and `*` anything.
    owners: &'static str,
    /// One of these words must be in the file, if there are any.
    markers: &'static str,
    /// How it turns `{}` degrees into its own unit. It is empty where that is degrees.
    pub radians: &'static str,
    pub vector: &'static str,
    pub rows: &'static [Row],
}

pub const PERSPECTIVE: Op = Op::Project(Kind::Perspective);
pub const ORTHO: Op = Op::Project(Kind::Ortho);
const FRUSTUM: Op = Op::Project(Kind::Frustum);
const FOVY: &str = "fovy aspect near far";
const PLANES: &str = "left right bottom top near far";
const PLANES_2D: &str = "left right bottom top near=-1 far=1";
const EYE_AT_UP: &str = "eye at up";
const ALL: &[Language] = &[Python, C, Cpp, JavaScript, Rust];

/// The fixed-function calls, which act on the current matrix stack.
#[rustfmt::skip]
pub static GLU: Library = Library {
    title: "GLU", languages: ALL, owners: "*", markers: "", radians: "", vector: "{}",
    rows: &[
        ("gluPerspective", PERSPECTIVE, FOVY),
        ("glOrtho glOrthof", ORTHO, PLANES),
        ("gluOrtho2D", ORTHO, PLANES_2D),
        ("glFrustum glFrustumf", FRUSTUM, PLANES),
        ("gluLookAt", Op::LookAt, EYE_AT_UP),
        ("glTranslatef glTranslated glTranslate", Op::Translate, "xyz"),
        ("glRotatef glRotated glRotate", Op::Rotate, "angle xyz"),
        ("glScalef glScaled glScale", Op::Scale, "xyz"),
    ],
};

#[rustfmt::skip]
pub static WINDOWS: Library = Library {
    title: "the window system", languages: ALL, owners: "*", markers: "", radians: "", vector: "{}",
    rows: &[
        ("glViewport viewport Viewport", Op::Viewport, "x y width height"),
        ("glutInitWindowSize glutReshapeWindow setSize VideoMode set_mode", Op::Window, "width height"),
        ("LogicalSize PhysicalSize with_dimensions", Op::Window, "width height"),
        ("glfwCreateWindow create_window glfwOpenWindow SDL_SetVideoMode VideoMode set_mode", Op::Window, "width height ..."),
        ("SDL_CreateWindow", Op::Window, "_ _ _ width height _"),
        ("SDL_CreateWindow", Op::Window, "_ width height _"),
        ("window", Op::Window, "_ width height"),
    ],
};

#[rustfmt::skip]
const GLM_ROWS: &[Row] = &[
    ("perspective perspectiveRH perspectiveNO perspectiveRH_NO", PERSPECTIVE, FOVY),
    ("perspectiveZO perspectiveRH_ZO", PERSPECTIVE, "fovy aspect near far +zo"),
    ("perspectiveLH perspectiveLH_NO perspectiveLH_ZO", PERSPECTIVE, "fovy aspect near far +lh"),
    ("perspectiveFov perspectiveFovRH", PERSPECTIVE, "fovy aspect over near far"),
    ("infinitePerspective", PERSPECTIVE, "fovy aspect near +infinite"),
    ("ortho orthoRH orthoNO orthoRH_NO", ORTHO, PLANES),
    ("ortho", ORTHO, PLANES_2D),
    ("orthoZO orthoRH_ZO", ORTHO, "left right bottom top near far +zo"),
    ("orthoLH orthoLH_NO orthoLH_ZO", ORTHO, "left right bottom top near far +lh"),
    ("frustum frustumRH frustumNO frustumRH_NO", FRUSTUM, PLANES),
    ("frustumZO frustumRH_ZO", FRUSTUM, "left right bottom top near far +zo"),
    ("frustumLH frustumLH_NO frustumLH_ZO", FRUSTUM, "left right bottom top near far +lh"),
    ("lookAt lookAtRH", Op::LookAt, EYE_AT_UP),
    ("lookAtLH", Op::LookAt, "eye at up +lh"),
    ("translate", Op::Translate, "in xyz"), ("translate", Op::Translate, "xyz"),
    ("rotate", Op::Rotate, "in angle xyz"), ("rotate", Op::Rotate, "angle xyz"),
    ("scale", Op::Scale, "in xyz"), ("scale", Op::Scale, "xyz"),
];

pub static GLM: Library = Library {
    title: "GLM",
    languages: &[C, Cpp],
    owners: "glm -",
    markers: "glm",
    radians: "glm::radians({})",
    vector: "glm::vec3({})",
    rows: GLM_ROWS,
};

pub static PYGLM: Library = Library {
    title: "PyGLM",
    languages: &[Python],
    radians: "glm.radians({})",
    vector: "glm.vec3({})",
    ..GLM
};

#[rustfmt::skip]
pub static GL_MATRIX: Library = Library {
    title: "gl-matrix", languages: &[JavaScript], owners: "mat4", markers: "",
    radians: "{} * Math.PI / 180", vector: "[{}]",
    rows: &[
        ("perspective perspectiveNO", PERSPECTIVE, "out fovy aspect near far"),
        ("perspectiveZO", PERSPECTIVE, "out fovy aspect near far +zo"),
        ("ortho orthoNO", ORTHO, "out left right bottom top near far"),
        ("orthoZO", ORTHO, "out left right bottom top near far +zo"),
        ("frustum", FRUSTUM, "out left right bottom top near far"),
        ("lookAt", Op::LookAt, "out eye at up"),
        ("targetTo", Op::LookAt, "out eye at up +inverse"),
        ("translate", Op::Translate, "out in xyz"), ("fromTranslation", Op::Translate, "out xyz"),
        ("rotate", Op::Rotate, "out in angle xyz"), ("fromRotation", Op::Rotate, "out angle xyz"),
        ("rotateX", Op::Rotate, "out in angle x=1 y=0 z=0"),
        ("rotateY", Op::Rotate, "out in angle x=0 y=1 z=0"),
        ("rotateZ", Op::Rotate, "out in angle x=0 y=0 z=1"),
        ("scale", Op::Scale, "out in xyz"),
        // The 2011 forms. Their perspective takes degrees, so it stands in an entry of its own.
        ("translate", Op::Translate, "both xyz"), ("rotate", Op::Rotate, "both angle xyz"),
        ("rotateX", Op::Rotate, "both angle x=1 y=0 z=0"),
        ("rotateY", Op::Rotate, "both angle x=0 y=1 z=0"),
        ("rotateZ", Op::Rotate, "both angle x=0 y=0 z=1"),
        ("scale", Op::Scale, "both xyz"),
    ],
};

#[rustfmt::skip]
pub static THREE: Library = Library {
    title: "three.js", languages: &[JavaScript], owners: "*", markers: "", radians: "", vector: "{}",
    rows: &[
        ("PerspectiveCamera", PERSPECTIVE, FOVY),
        ("PerspectiveCamera", PERSPECTIVE, "fovy aspect near far=2000"),
        ("PerspectiveCamera", PERSPECTIVE, "fovy aspect near=0.1 far=2000"),
        ("PerspectiveCamera", PERSPECTIVE, "fovy aspect=1 near=0.1 far=2000"),
        ("PerspectiveCamera", PERSPECTIVE, "fovy=50 aspect=1 near=0.1 far=2000"),
        ("OrthographicCamera", ORTHO, "left right top bottom near far"),
        ("OrthographicCamera", ORTHO, "left right top bottom near=0.1 far=2000"),
    ],
};

#[rustfmt::skip]
pub static NALGEBRA_GLM: Library = Library {
    title: "nalgebra-glm", languages: &[Rust], owners: "glm nalgebra_glm -", markers: "",
    radians: "f32::to_radians({})", vector: "&glm::vec3({})",
    rows: &[
        ("perspective perspective_rh perspective_no perspective_rh_no", PERSPECTIVE, "aspect fovy near far"),
        ("perspective_zo perspective_rh_zo", PERSPECTIVE, "aspect fovy near far +zo"),
        ("perspective_lh perspective_lh_no perspective_lh_zo", PERSPECTIVE, "aspect fovy near far +lh"),
        ("perspective_fov perspective_fov_rh", PERSPECTIVE, "fovy aspect over near far"),
        ("infinite_perspective_rh_no", PERSPECTIVE, "aspect fovy near +infinite"),
        ("ortho ortho_rh ortho_no ortho_rh_no", ORTHO, PLANES),
        ("ortho_zo ortho_rh_zo", ORTHO, "left right bottom top near far +zo"),
        ("ortho_lh ortho_lh_no ortho_lh_zo", ORTHO, "left right bottom top near far +lh"),
        ("look_at look_at_rh", Op::LookAt, EYE_AT_UP), ("look_at_lh", Op::LookAt, "eye at up +lh"),
        ("translate", Op::Translate, "in xyz"), ("translation", Op::Translate, "xyz"),
        ("rotate", Op::Rotate, "in angle xyz"), ("rotation", Op::Rotate, "angle xyz"),
        ("rotate_x", Op::Rotate, "in angle x=1 y=0 z=0"), ("rotate_y", Op::Rotate, "in angle x=0 y=1 z=0"),
        ("rotate_z", Op::Rotate, "in angle x=0 y=0 z=1"),
        ("scale", Op::Scale, "in xyz"), ("scaling", Op::Scale, "xyz"),
    ],
};

/// Functions with the usual names from a file that is not at hand, or from the student's own hand.
/// The unit of their angle is judged by its size.
#[rustfmt::skip]
pub static GENERIC: Library = Library {
    title: "this function", languages: ALL, owners: "*", markers: "", radians: "", vector: "vec3({})",
    rows: &[
        ("perspective Perspective makePerspective", PERSPECTIVE, FOVY),
        ("ortho Ortho orthographic makeOrtho", ORTHO, PLANES),
        ("frustum Frustum makeFrustum", FRUSTUM, PLANES),
        ("lookAt LookAt look_at lookat makeLookAt", Op::LookAt, EYE_AT_UP),
    ],
};

/// The first row that fits a call is taken.
#[rustfmt::skip]
static LIBRARIES: &[&Library] = &[
    &GLU, &WINDOWS, &GLM, &PYGLM, &THREE, &GL_MATRIX,
    &Library {
        title: "wgpu-matrix", markers: "gpu GPUBufferUsage GPUTextureUsage",
        rows: &[
            ("perspective", PERSPECTIVE, "fovy aspect near far +zo"), ("perspective", PERSPECTIVE, "fovy aspect near far out +zo"),
            ("ortho", ORTHO, "left right bottom top near far +zo"),
        ],
        ..GL_MATRIX
    },
    &Library {
        title: "gl-matrix of 2011", radians: "",
        rows: &[
            ("perspective", PERSPECTIVE, "fovy aspect near far out"), ("perspective", PERSPECTIVE, FOVY),
            ("ortho", ORTHO, "left right bottom top near far out"), ("ortho", ORTHO, PLANES),
            ("frustum", FRUSTUM, "left right bottom top near far out"), ("frustum", FRUSTUM, PLANES),
            ("lookAt", Op::LookAt, "eye at up out"), ("lookAt", Op::LookAt, EYE_AT_UP),
        ],
        ..GL_MATRIX
    },
    &Library {
        title: "m4.js", owners: "m4",
        rows: &[
            ("perspective", PERSPECTIVE, FOVY), ("orthographic ortho", ORTHO, PLANES), ("frustum", FRUSTUM, PLANES),
            ("lookAt", Op::LookAt, "eye at up +inverse"),
            ("translate", Op::Translate, "in xyz"), ("translation", Op::Translate, "xyz"),
            ("xRotate", Op::Rotate, "in angle x=1 y=0 z=0"), ("xRotation", Op::Rotate, "angle x=1 y=0 z=0"),
            ("yRotate", Op::Rotate, "in angle x=0 y=1 z=0"), ("yRotation", Op::Rotate, "angle x=0 y=1 z=0"),
            ("zRotate", Op::Rotate, "in angle x=0 y=0 z=1"), ("zRotation", Op::Rotate, "angle x=0 y=0 z=1"),
        ],
        ..GL_MATRIX
    },
    &Library {
        title: "MV.js", languages: &[JavaScript], owners: "-", markers: "vec3 vec4 mat4 flatten mult", radians: "", vector: "vec3({})",
        // Its editions disagree on the sense of rotate, so only a turn of 0° is known.
        rows: &[
            ("perspective", PERSPECTIVE, FOVY), ("ortho", ORTHO, PLANES), ("frustum", FRUSTUM, PLANES),
            ("lookAt", Op::LookAt, EYE_AT_UP), ("translate", Op::Translate, "xyz"), ("scalem", Op::Scale, "xyz"),
            ("rotate", Op::Rotate, "angle xyz +unsure"), ("rotateX rotateY rotateZ", Op::Rotate, "angle x=1 y=0 z=0 +unsure"),
        ],
    },
    &Library {
        title: "Angel's mat.h", languages: &[Cpp], owners: "- Angel", markers: "Angel mat", radians: "", vector: "vec4({}, 1.0)",
        rows: &[
            ("Perspective", PERSPECTIVE, FOVY), ("Ortho", ORTHO, PLANES), ("Ortho2D", ORTHO, PLANES_2D), ("Frustum", FRUSTUM, PLANES),
            ("LookAt", Op::LookAt, EYE_AT_UP), ("Translate", Op::Translate, "xyz"), ("Scale", Op::Scale, "xyz"),
            ("RotateX", Op::Rotate, "angle x=1 y=0 z=0"), ("RotateY", Op::Rotate, "angle x=0 y=1 z=0"),
            ("RotateZ", Op::Rotate, "angle x=0 y=0 z=1"),
        ],
    },
    &Library {
        title: "Matrix4", languages: &[JavaScript, Cpp, Python], owners: "*", markers: "Matrix4 QMatrix4x4", radians: "", vector: "{}",
        rows: &[
            ("setPerspective", PERSPECTIVE, "fovy aspect near far +set"), ("perspective", PERSPECTIVE, "fovy aspect near far +self"),
            ("setOrtho", ORTHO, "left right bottom top near far +set"), ("ortho", ORTHO, "left right bottom top near far +self"),
            ("setFrustum", FRUSTUM, "left right bottom top near far +set"), ("frustum", FRUSTUM, "left right bottom top near far +self"),
            ("setLookAt", Op::LookAt, "eye at up +set"), ("lookAt", Op::LookAt, "eye at up +self"),
            ("setTranslate", Op::Translate, "xyz +set"), ("translate", Op::Translate, "xyz +self"),
            ("setRotate", Op::Rotate, "angle xyz +set"), ("rotate", Op::Rotate, "angle xyz +self"),
            ("scale", Op::Scale, "xyz +self"),
        ],
    },
    &Library {
        title: "pyrr", languages: &[Python], owners: "matrix44 Matrix44", markers: "", radians: "", vector: "[{}]",
        rows: &[
            ("create_perspective_projection create_perspective_projection_matrix perspective_projection", PERSPECTIVE, "fovy aspect near far ..."),
            ("create_orthogonal_projection create_orthogonal_projection_matrix orthogonal_projection", ORTHO, "left right bottom top near far ..."),
            ("create_look_at look_at", Op::LookAt, "eye at up ..."),
            ("create_from_translation from_translation", Op::Translate, "xyz ..."),
        ],
    },
    &Library {
        title: "cglm", languages: &[C, Cpp], owners: "-", markers: "", radians: "glm_rad({})", vector: "(vec3){{}}",
        rows: &[
            ("glm_perspective", PERSPECTIVE, "fovy aspect near far out"), ("glm_ortho", ORTHO, "left right bottom top near far out"),
            ("glm_lookat", Op::LookAt, "eye at up out"), ("glm_translate", Op::Translate, "both xyz"),
            ("glm_rotate", Op::Rotate, "both angle xyz"),
        ],
    },
    &Library {
        title: "the glm crate", owners: "ext", vector: "glm::vec3({})",
        rows: &[("perspective", PERSPECTIVE, FOVY), ("look_at", Op::LookAt, EYE_AT_UP), ("translate", Op::Translate, "in xyz")],
        ..NALGEBRA_GLM
    },
    &Library {
        title: "cgmath", languages: &[Rust], owners: "cgmath Matrix4 Mat4 -", markers: "cgmath Deg Rad", radians: "Deg({})", vector: "[{}].into()",
        rows: &[
            ("perspective", PERSPECTIVE, FOVY), ("ortho", ORTHO, PLANES), ("frustum", FRUSTUM, PLANES),
            ("look_at_rh look_at", Op::LookAt, EYE_AT_UP), ("look_to_rh look_at_dir", Op::LookAt, "eye dir up"),
            ("look_at_lh", Op::LookAt, "eye at up +lh"),
            ("from_translation", Op::Translate, "xyz"), ("from_axis_angle", Op::Rotate, "xyz angle"),
            ("from_angle_x", Op::Rotate, "angle x=1 y=0 z=0"), ("from_angle_y", Op::Rotate, "angle x=0 y=1 z=0"),
            ("from_angle_z", Op::Rotate, "angle x=0 y=0 z=1"),
        ],
    },
    &Library {
        title: "nalgebra", owners: "Matrix4 Isometry3 na nalgebra -", markers: "nalgebra", vector: "&[{}].into()",
        rows: &[
            ("new_perspective Perspective3", PERSPECTIVE, "aspect fovy near far"), ("new_orthographic Orthographic3", ORTHO, PLANES),
            ("look_at_rh", Op::LookAt, EYE_AT_UP), ("new_translation", Op::Translate, "xyz"),
        ],
        ..NALGEBRA_GLM
    },
    &NALGEBRA_GLM,
    &Library {
        title: "glam", owners: "Mat4 DMat4", vector: "Vec3::new({})",
        rows: &[
            ("perspective_rh_gl", PERSPECTIVE, FOVY), ("perspective_rh", PERSPECTIVE, "fovy aspect near far +zo"),
            ("perspective_infinite_rh", PERSPECTIVE, "fovy aspect near +zo +infinite"),
            ("perspective_infinite_reverse_rh", PERSPECTIVE, "fovy aspect near +zo +infinite +reversed"),
            ("perspective_lh", PERSPECTIVE, "fovy aspect near far +lh"),
            ("orthographic_rh_gl", ORTHO, PLANES), ("orthographic_rh", ORTHO, "left right bottom top near far +zo"),
            ("orthographic_lh", ORTHO, "left right bottom top near far +lh"),
            ("frustum_rh_gl", FRUSTUM, PLANES), ("frustum_rh", FRUSTUM, "left right bottom top near far +zo"),
            ("look_at_rh", Op::LookAt, EYE_AT_UP), ("look_to_rh", Op::LookAt, "eye dir up"),
            ("look_at_lh", Op::LookAt, "eye at up +lh"), ("look_to_lh", Op::LookAt, "eye dir up +lh"),
            ("from_translation", Op::Translate, "xyz"), ("from_scale", Op::Scale, "xyz"), ("from_axis_angle", Op::Rotate, "xyz angle"),
            ("from_rotation_x", Op::Rotate, "angle x=1 y=0 z=0"), ("from_rotation_y", Op::Rotate, "angle x=0 y=1 z=0"),
            ("from_rotation_z", Op::Rotate, "angle x=0 y=0 z=1"),
        ],
        ..NALGEBRA_GLM
    },
    &Library {
        title: "ultraviolet", owners: "projection rh_yup", vector: "Vec3::new({})",
        rows: &[("perspective_gl", PERSPECTIVE, FOVY), ("orthographic_gl", ORTHO, PLANES)],
        ..NALGEBRA_GLM
    },
    &GENERIC,
];

/// The rows that a file can use, by function name.
#[derive(Default)]
pub struct Index(HashMap<&'static str, Vec<Entry>>);

impl Index {
    /// `words` are all the names in the file.
    pub fn new(language: Language, words: &HashSet<&str>) -> Self {
        let mut index = Self::default();
        let has_marker =
            |markers: &str| markers.is_empty() || markers.split(' ').any(|marker| words.contains(marker));
        let is_used =
            |library: &&Library| library.languages.contains(&language) && has_marker(library.markers);
        for library in LIBRARIES.iter().copied().filter(is_used) {
            for row in library.rows {
                row.0.split(' ').for_each(|name| index.0.entry(name).or_default().push((library, row)));
            }
        }
        index
    }

    /// The rows for `owner.name(…)`. `Type::new(…)` goes by the type's name.
    pub fn rows(&self, owner: &str, name: &str) -> Vec<Entry> {
        let (owner, name) = if name == "new" { ("", owner) } else { (owner, name) };
        let owner = if owner.is_empty() { "-" } else { owner };
        let owns = |(library, _): &Entry| library.owners == "*" || is_among(owner, library.owners);
        self.0.get(name).into_iter().flatten().copied().filter(owns).collect()
    }
}

impl Default for &Library {
    fn default() -> Self {
        &GENERIC
    }
}

impl PartialEq for Library {
    /// Titles are unique, and cheaper to compare than tables.
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

impl Op {
    /// How many numbers describe it.
    pub fn size(self) -> usize {
        match self {
            PERSPECTIVE | Self::Rotate | Self::Viewport => 4,
            Self::Project(_) => 6,
            Self::LookAt => 9,
            Self::Translate | Self::Scale => 3,
            Self::Literal => 16,
            Self::Window => 2,
            Self::Opaque => 0,
        }
    }

    /// Which of those numbers a word of a row stands for.
    pub fn slots(self, word: &str) -> std::ops::Range<usize> {
        let (first, count) = match word {
            "fovy" | "left" | "x" => (0, 1),
            "aspect" | "right" | "y" => (1, 1),
            "bottom" | "z" => (2, 1),
            "top" | "angle" => (3, 1),
            "near" | "width" => (self.size() - 2, 1),
            "far" | "height" => (self.size() - 1, 1),
            "eye" | "xyz" => (0, 3),
            "at" | "dir" => (3, 3),
            "up" => (6, 3),
            _ => (0, 0),
        };
        first..first + count
    }

    pub fn is_projection(self) -> bool {
        matches!(self, Self::Project(_))
    }

    pub fn is_perspective(self) -> bool {
        matches!(self, PERSPECTIVE | FRUSTUM)
    }
}

/// The words of a row that stand for arguments.
pub fn arguments_of(layout: &str) -> impl Iterator<Item = &str> {
    layout.split(' ').filter(|word| !word.contains(['=', '+', '.']))
}
