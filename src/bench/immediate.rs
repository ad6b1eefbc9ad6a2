//! The fixed-function calls of the baselines, which glow does not have.
#![allow(unsafe_code)]

use super::Outcome;
use crate::document::Scene;
use crate::frame::Style;
use crate::pipeline::{BOX_FACES, Mat4, Vec3};
use crate::views::picture::Pixels;

const LIGHTING: u32 = 0x0B50;
const LIGHT0: u32 = 0x4000;
const QUADS: u32 = 0x0007;
const MODELVIEW: u32 = 0x1700;
const PROJECTION: u32 = 0x1701;

/// The arguments of `glBitmap`.
pub struct Glyph {
    /// From the lowest up.
    pub rows: Vec<[u8; 4]>,
    pub width: i32,
    pub origin: [f32; 2],
    pub advance: f32,
}

macro_rules! gl {
    ($library:expr, $name:ident($($kind:ty),*)) => {
        *$library.get::<extern "C" fn($($kind),*)>(stringify!($name).as_bytes())?
    };
}

/// Its functions draw into the bound framebuffer of a compatibility context.
pub struct Immediate(libloading::Library);

impl Immediate {
    pub fn load() -> Outcome<Self> {
        // SAFETY: it is the system's OpenGL.
        Ok(Self(unsafe { libloading::Library::new("libGL.so.1") }?))
    }

    /// Draws the axes, and the cubes as lit or outlined quads.
    pub fn draw(&self, scene: &Scene, [x, y, width, height]: Pixels) -> Outcome<()> {
        let Self(library) = self;
        let is_lit = scene.model.style == Style::Solid;
        let chain = scene.chain();

        let corners: Vec<[f32; 3]> =
            scene.model.mesh().positions.iter().map(|corner| corner.cast().into()).collect();
        // SAFETY: each function is called with the signature that the OpenGL 1.1 specification gives it.
        unsafe {
            gl!(library, glViewport(i32, i32, i32, i32))(x, y, width, height);
            gl!(library, glEnable(u32))(glow::DEPTH_TEST);
            gl!(library, glPolygonMode(u32, u32))(
                glow::FRONT_AND_BACK,
                if is_lit { glow::FILL } else { glow::LINE },
            );
            let matrices: [(u32, Mat4); 2] =
                [(PROJECTION, chain.clip_from_view), (MODELVIEW, chain.view_from_object())];
            for (mode, matrix) in matrices {
                gl!(library, glMatrixMode(u32))(mode);
                gl!(library, glLoadMatrixd(*const f64))(matrix.as_ptr());
            }
            let vertex = gl!(library, glVertex3f(f32, f32, f32));
            let colour = gl!(library, glColor3f(f32, f32, f32));
            gl!(library, glBegin(u32))(glow::LINES);
            for [x, y, z] in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] {
                colour(x, y, z);
                vertex(0.0, 0.0, 0.0);
                vertex(x, y, z);
            }
            gl!(library, glEnd())();
            colour(1.0, 1.0, 1.0);
            let normal = gl!(library, glNormal3fv(*const f32));
            if is_lit {
                gl!(library, glEnable(u32))(LIGHTING);
                gl!(library, glEnable(u32))(LIGHT0);
            }
            gl!(library, glBegin(u32))(QUADS);
            for by in scene.model.object().offsets().map(|offset| offset.cast::<f32>()) {
                for (side, face) in BOX_FACES.iter().enumerate() {
                    if is_lit {
                        normal(Vec3::ith(side / 2, [-1.0, 1.0][side % 2]).cast::<f32>().as_ptr());
                    }
                    for [x, y, z] in face.map(|corner| corners[corner]) {
                        vertex(x + by.x, y + by.y, z + by.z);
                    }
                }
            }
            gl!(library, glEnd())();
            gl!(library, glDisable(u32))(LIGHTING);
        }
        Ok(())
    }

    /// Draws a line of text from a pixel of the window.
    pub fn write<'a>(&self, glyphs: impl Iterator<Item = &'a Glyph>, [x, y]: [i32; 2]) -> Outcome<()> {
        let Self(library) = self;
        // SAFETY: as above. A row is four bytes long, which is OpenGL's default alignment.
        unsafe {
            gl!(library, glWindowPos2i(i32, i32))(x, y);
            let bitmap = gl!(library, glBitmap(i32, i32, f32, f32, f32, f32, *const [u8; 4]));
            for Glyph { rows, width, origin, advance } in glyphs {
                bitmap(*width, rows.len() as i32, origin[0], origin[1], *advance, 0.0, rows.as_ptr());
            }
        }
        Ok(())
    }
}
