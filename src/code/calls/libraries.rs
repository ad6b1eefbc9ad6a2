//! How each library names the camera's calls. A new library is one more entry of [`LIBRARIES`],
//! and a file of cases in `tests/libraries`.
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
//! | `+zo`, `+down`, `+reversed`, `+infinite`, `+lh`, `+inverse` | how the result differs from OpenGL's |
//! | `+radians` | an angle in radians, where the library's others are in degrees |
//! | `+unsure` | a rotation whose sense depends on the library's edition |

use super::{FRUSTUM, Library, ORTHO, Op, PERSPECTIVE, Row, Storage};
use crate::code::source::{C, Cpp, JavaScript, Language, Python, Rust};

const FOVY: &str = "fovy aspect near far";
const PLANES: &str = "left right bottom top near far";
const PLANES_2D: &str = "left right bottom top near=-1 far=1";
const EYE_AT_UP: &str = "eye at up";
const ALL: &[Language] = &[Python, C, Cpp, JavaScript, Rust];

/// The fixed-function calls, which act on the current matrix stack.
#[rustfmt::skip]
pub static GLU: Library = Library {
    title: "GLU", languages: ALL, owners: "*", markers: "", storage: Storage::Columns, radians: "", vector: "{}",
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
    title: "the window system", languages: ALL, owners: "*", markers: "", storage: Storage::Columns, radians: "", vector: "{}",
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
    storage: Storage::Columns,
    radians: "glm::radians({})",
    vector: "glm::vec3({})",
    rows: GLM_ROWS,
};

pub static PYGLM: Library = Library {
    title: "PyGLM",
    languages: &[Python],
    // glumpy and many courses have a module of this name for NumPy's arrays, which takes degrees.
    markers: "pyglm glm+vec3 glm+mat4 glm+value_ptr glm+!numpy+!np+!glumpy",
    radians: "glm.radians({})",
    vector: "glm.vec3({})",
    ..GLM
};

#[rustfmt::skip]
pub static GL_MATRIX: Library = Library {
    title: "gl-matrix", languages: &[JavaScript], owners: "mat4", markers: "!wgpu-matrix",
    storage: Storage::Columns, radians: "{} * Math.PI / 180", vector: "[{}]",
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
        ("scale", Op::Scale, "out in xyz"), ("fromScaling", Op::Scale, "out xyz"),
    ],
};

#[rustfmt::skip]
pub static OLD_GL_MATRIX: Library = Library {
    title: "gl-matrix of 2011", radians: "",
    rows: &[
        ("perspective", PERSPECTIVE, "fovy aspect near far out"), ("perspective", PERSPECTIVE, FOVY),
        ("ortho", ORTHO, "left right bottom top near far out"), ("ortho", ORTHO, PLANES),
        ("frustum", FRUSTUM, "left right bottom top near far out"), ("frustum", FRUSTUM, PLANES),
        ("lookAt", Op::LookAt, "eye at up out"), ("lookAt", Op::LookAt, EYE_AT_UP),
        ("translate", Op::Translate, "both xyz"), ("rotate", Op::Rotate, "both angle xyz +radians"),
        ("rotateX", Op::Rotate, "both angle x=1 y=0 z=0 +radians"),
        ("rotateY", Op::Rotate, "both angle x=0 y=1 z=0 +radians"),
        ("rotateZ", Op::Rotate, "both angle x=0 y=0 z=1 +radians"),
        ("scale", Op::Scale, "both xyz"),
    ],
    ..GL_MATRIX
};

#[rustfmt::skip]
pub static WGPU_MATRIX: Library = Library {
    title: "wgpu-matrix", markers: "wgpu-matrix gpu+!gl-matrix GPUBufferUsage+!gl-matrix",
    rows: &[
        ("perspective", PERSPECTIVE, "fovy aspect near far +zo"), ("perspective", PERSPECTIVE, "fovy aspect near far out +zo"),
        ("ortho", ORTHO, "left right bottom top near far +zo"), ("ortho", ORTHO, "left right bottom top near far out +zo"),
        ("frustum", FRUSTUM, "left right bottom top near far +zo"),
        ("lookAt", Op::LookAt, EYE_AT_UP), ("lookAt", Op::LookAt, "eye at up out"),
        ("cameraAim", Op::LookAt, "eye at up +inverse"),
        ("translate", Op::Translate, "in xyz"), ("translate", Op::Translate, "in xyz out"), ("translation", Op::Translate, "xyz"),
        ("rotate axisRotate", Op::Rotate, "in xyz angle"), ("rotate axisRotate", Op::Rotate, "in xyz angle out"),
        ("rotateX", Op::Rotate, "in angle x=1 y=0 z=0"), ("rotateX", Op::Rotate, "in angle out x=1 y=0 z=0"),
        ("rotateY", Op::Rotate, "in angle x=0 y=1 z=0"), ("rotateY", Op::Rotate, "in angle out x=0 y=1 z=0"),
        ("rotateZ", Op::Rotate, "in angle x=0 y=0 z=1"), ("rotateZ", Op::Rotate, "in angle out x=0 y=0 z=1"),
        ("scale", Op::Scale, "in xyz"), ("scale", Op::Scale, "in xyz out"),
    ],
    ..GL_MATRIX
};

#[rustfmt::skip]
pub static CGLM: Library = Library {
    title: "cglm", languages: &[C, Cpp], owners: "-", markers: "", storage: Storage::Columns, radians: "glm_rad({})", vector: "(vec3){{}}",
    rows: &[
        ("glm_perspective", PERSPECTIVE, "fovy aspect near far out"), ("glm_ortho", ORTHO, "left right bottom top near far out"),
        ("glm_frustum", FRUSTUM, "left right bottom top near far out"),
        ("glm_lookat", Op::LookAt, "eye at up out"), ("glm_translate", Op::Translate, "both xyz"),
        ("glm_rotate", Op::Rotate, "both angle xyz"),
    ],
};

#[rustfmt::skip]
pub static GLAM_CAMERA: Library = Library {
    title: "glam's camera module", owners: "opengl -opengl", markers: "glam", vector: "Vec3::new({})",
    rows: &[("perspective", PERSPECTIVE, FOVY), ("orthographic", ORTHO, PLANES), ("frustum", FRUSTUM, PLANES)],
    ..NALGEBRA_GLM
};

#[rustfmt::skip]
pub static THREE: Library = Library {
    title: "three.js", languages: &[JavaScript], owners: "*", markers: "", storage: Storage::Columns, radians: "", vector: "{}",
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
    title: "nalgebra-glm", languages: &[Rust], owners: "glm nalgebra_glm -nalgebra_glm", markers: "",
    storage: Storage::Columns, radians: "f32::to_radians({})", vector: "&glm::vec3({})",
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

#[rustfmt::skip]
static CUON: Library = Library {
    title: "cuon's Matrix4", languages: &[JavaScript], owners: "*", markers: "Matrix4+!THREE+!three", storage: Storage::Columns, radians: "", vector: "{}",
    rows: &[
        ("setPerspective", PERSPECTIVE, "fovy aspect near far +set"), ("perspective", PERSPECTIVE, "fovy aspect near far +self"),
        ("setOrtho", ORTHO, "left right bottom top near far +set"), ("ortho", ORTHO, "left right bottom top near far +self"),
        ("setFrustum", FRUSTUM, "left right bottom top near far +set"), ("frustum", FRUSTUM, "left right bottom top near far +self"),
        ("setLookAt", Op::LookAt, "eye at up +set"), ("lookAt", Op::LookAt, "eye at up +self"),
        ("setTranslate", Op::Translate, "xyz +set"), ("translate", Op::Translate, "xyz +self"),
        ("setRotate", Op::Rotate, "angle xyz +set"), ("rotate", Op::Rotate, "angle xyz +self"),
        ("setScale", Op::Scale, "xyz +set"), ("scale", Op::Scale, "xyz +self"),
    ],
};

/// Functions with the usual names from a file that is not at hand, or from the student's own hand.
/// The unit of their angle is judged by its size.
#[rustfmt::skip]
pub static GENERIC: Library = Library {
    title: "this function", languages: ALL, owners: "*", markers: "", storage: Storage::Unknown, radians: "", vector: "vec3({})",
    rows: &[
        ("perspective Perspective makePerspective", PERSPECTIVE, FOVY),
        ("ortho Ortho orthographic makeOrtho", ORTHO, PLANES),
        ("frustum Frustum makeFrustum", FRUSTUM, PLANES),
        ("lookAt LookAt look_at lookat makeLookAt", Op::LookAt, EYE_AT_UP),
    ],
};

/// The first row that fits a call is taken.
#[rustfmt::skip]
pub static LIBRARIES: &[&Library] = &[
    &GLU, &WINDOWS, &GLM, &PYGLM, &CGLM, &THREE, &WGPU_MATRIX, &GL_MATRIX, &OLD_GL_MATRIX,
    &Library {
        title: "TWGL", owners: "m4", markers: "twgl", rows: &[("frustum", FRUSTUM, "left right bottom top near far +zo")],
        ..GL_MATRIX
    },
    &Library {
        title: "m4.js", owners: "m4", markers: "",
        rows: &[
            ("perspective", PERSPECTIVE, FOVY), ("perspective", PERSPECTIVE, "fovy aspect near far out"),
            ("orthographic ortho", ORTHO, PLANES), ("orthographic ortho", ORTHO, "left right bottom top near far out"),
            ("frustum", FRUSTUM, PLANES),
            ("lookAt", Op::LookAt, "eye at up +inverse"), ("lookAt", Op::LookAt, "eye at up out +inverse"),
            ("translate", Op::Translate, "in xyz"), ("translate", Op::Translate, "in xyz out"), ("translation", Op::Translate, "xyz"),
            ("xRotate rotateX", Op::Rotate, "in angle x=1 y=0 z=0"), ("xRotation rotationX", Op::Rotate, "angle x=1 y=0 z=0"),
            ("yRotate rotateY", Op::Rotate, "in angle x=0 y=1 z=0"), ("yRotation rotationY", Op::Rotate, "angle x=0 y=1 z=0"),
            ("zRotate rotateZ", Op::Rotate, "in angle x=0 y=0 z=1"), ("zRotation rotationZ", Op::Rotate, "angle x=0 y=0 z=1"),
        ],
        ..GL_MATRIX
    },
    &Library {
        title: "MV.js", languages: &[JavaScript], owners: "-", markers: "vec3 vec4 mat4 flatten mult", storage: Storage::Columns, radians: "", vector: "vec3({})",
        // Its editions disagree on the sense of rotate, so only a turn of 0° is known.
        rows: &[
            ("perspective", PERSPECTIVE, FOVY), ("ortho", ORTHO, PLANES),
            ("lookAt", Op::LookAt, EYE_AT_UP), ("translate", Op::Translate, "xyz"), ("scalem", Op::Scale, "xyz"),
            ("rotate", Op::Rotate, "angle xyz +unsure"), ("rotateX rotateY rotateZ", Op::Rotate, "angle x=1 y=0 z=0 +unsure"),
        ],
    },
    &CUON,
    &Library { title: "Qt", languages: &[Cpp, Python], markers: "QMatrix4x4", ..CUON },
    &Library {
        title: "pyrr", languages: &[Python], owners: "matrix44 -pyrr", markers: "", storage: Storage::Array, radians: "", vector: "[{}]",
        rows: &[
            ("create_perspective_projection create_perspective_projection_matrix", PERSPECTIVE, "fovy aspect near far ..."),
            ("create_perspective_projection_from_bounds create_perspective_projection_matrix_from_bounds", FRUSTUM, "left right bottom top near far ..."),
            ("create_orthogonal_projection create_orthogonal_projection_matrix", ORTHO, "left right bottom top near far ..."),
            ("create_look_at", Op::LookAt, "eye at up ..."),
            ("create_from_translation", Op::Translate, "xyz ..."), ("create_from_scale", Op::Scale, "xyz ..."),
        ],
    },
    &Library {
        title: "pyrr's Matrix44", languages: &[Python], owners: "Matrix44", markers: "", storage: Storage::ArrayClass, radians: "", vector: "[{}]",
        rows: &[
            ("perspective_projection", PERSPECTIVE, "fovy aspect near far ..."),
            ("orthogonal_projection", ORTHO, "left right bottom top near far ..."),
            ("look_at", Op::LookAt, "eye at up ..."), ("from_translation", Op::Translate, "xyz ..."),
            ("from_scale", Op::Scale, "xyz ..."),
        ],
    },
    &Library {
        title: "the glm crate", owners: "ext -ext", vector: "glm::vec3({})",
        rows: &[("perspective", PERSPECTIVE, FOVY), ("look_at", Op::LookAt, EYE_AT_UP), ("translate", Op::Translate, "in xyz")],
        ..NALGEBRA_GLM
    },
    &Library {
        title: "cgmath", languages: &[Rust], owners: "cgmath Matrix4 Mat4 -", markers: "cgmath Deg Rad", storage: Storage::Columns, radians: "Deg({})", vector: "[{}].into()",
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
    &GLAM_CAMERA,
    &Library {
        title: "glam's directx module", owners: "directx -directx",
        rows: &[
            ("perspective", PERSPECTIVE, "fovy aspect near far +zo"), ("perspective_infinite", PERSPECTIVE, "fovy aspect near +zo +infinite"),
            ("perspective_infinite_reverse", PERSPECTIVE, "fovy aspect near +zo +infinite +reversed"),
            ("orthographic", ORTHO, "left right bottom top near far +zo"), ("frustum", FRUSTUM, "left right bottom top near far +zo"),
        ],
        ..GLAM_CAMERA
    },
    &Library {
        title: "glam's vulkan module", owners: "vulkan -vulkan",
        // Its ortho turns the scale of y round but not the offset, which the scene cannot hold.
        rows: &[("perspective", PERSPECTIVE, "fovy aspect near far +zo +down"), ("orthographic", ORTHO, "left right _ _ near far +zo +down")],
        ..GLAM_CAMERA
    },
    &NALGEBRA_GLM,
    &Library {
        title: "glam", owners: "Mat4 DMat4 view -glam", vector: "Vec3::new({})",
        rows: &[
            ("perspective_rh_gl", PERSPECTIVE, FOVY), ("perspective_rh", PERSPECTIVE, "fovy aspect near far +zo"),
            ("perspective_infinite_rh", PERSPECTIVE, "fovy aspect near +zo +infinite"),
            ("perspective_infinite_reverse_rh", PERSPECTIVE, "fovy aspect near +zo +infinite +reversed"),
            ("perspective_lh", PERSPECTIVE, "fovy aspect near far +lh"),
            ("orthographic_rh_gl", ORTHO, PLANES), ("orthographic_rh", ORTHO, "left right bottom top near far +zo"),
            ("orthographic_lh", ORTHO, "left right bottom top near far +lh"),
            ("frustum_rh_gl", FRUSTUM, PLANES), ("frustum_rh", FRUSTUM, "left right bottom top near far +zo"),
            ("look_at_rh look_at_mat4", Op::LookAt, EYE_AT_UP), ("look_to_rh look_to_mat4", Op::LookAt, "eye dir up"),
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
