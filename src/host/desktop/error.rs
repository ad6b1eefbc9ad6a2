//! Why there is no window or no OpenGL, and what to do about it.

use crate::gl::GlError;
use crate::host::screen::DrawingError;

const ADVICE: &str = if cfg!(target_os = "linux") {
    "Update the graphics driver, or install Mesa (on Debian or Ubuntu: sudo apt install libegl1 libegl-mesa0 \
     libgl1 libgl1-mesa-dri) and run with LIBGL_ALWAYS_SOFTWARE=1."
} else if cfg!(target_os = "windows") {
    "Update the graphics driver. In a virtual machine or over Remote Desktop, switch on 3D acceleration, or put \
     Mesa's opengl32.dll and libgallium_wgl.dll beside frustum-lab.exe."
} else {
    "Update macOS, or switch on 3D acceleration in the virtual machine."
};

#[derive(Debug, thiserror::Error)]
pub enum DesktopError {
    #[error("Frustum Lab needs OpenGL 3.3, which this system does not provide ({0}). {ADVICE}")]
    NoOpenGl(String),
    #[error(
        "there is no display to open a window on ({0}). Run it from a desktop session or with `ssh -X`, \
         or draw a picture without one: frustum-lab render --pane app -o app.png"
    )]
    NoDisplay(&'static str),
    #[error("cannot open a window: {0}")]
    NoWindow(#[from] winit::error::OsError),
    #[error("the connection to the display was lost: {0}")]
    Disconnected(winit::error::EventLoopError),
    #[cfg(not(any(target_os = "windows", target_os = "macos")))]
    #[error("cannot load {}. On Debian or Ubuntu: sudo apt install {}", names.join(", "), packages.join(" "))]
    MissingLibraries { names: Vec<&'static str>, packages: Vec<&'static str> },
    #[error(transparent)]
    Gl(#[from] GlError),
    #[error("{0}. {ADVICE}")]
    Drawing(#[from] DrawingError),
}

pub fn no_opengl(cause: impl ToString) -> DesktopError {
    DesktopError::NoOpenGl(cause.to_string())
}
