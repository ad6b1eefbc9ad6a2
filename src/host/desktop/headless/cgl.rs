//! macOS's lowest layer of OpenGL needs neither a window nor the main thread.

use std::ffi::{CStr, c_void};
use std::ptr::{null, null_mut};

use libloading::Library;

use crate::host::desktop::context::Api;
use crate::host::desktop::error::{DesktopError, no_opengl};

const FRAMEWORK: &str = "/System/Library/Frameworks/OpenGL.framework/OpenGL";
/// `kCGLOGLPVersion_3_2_Core`, which gives the newest core profile that there is.
const CORE_PROFILE: i32 = 0x3200;

pub struct Context {
    context: cgl::CGLContextObj,
    framework: Library,
}

impl Context {
    pub fn new(api: Api) -> Result<Self, DesktopError> {
        if api != Api::Core {
            return Err(no_opengl("macOS has only the core profile"));
        }
        let check = |code: cgl::CGLError| match code {
            cgl::kCGLNoError => Ok(()),
            code => Err(no_opengl(format!("CGL reports error {code}"))),
        };
        let attributes = [cgl::kCGLPFAOpenGLProfile, CORE_PROFILE, cgl::kCGLPFAAllowOfflineRenderers, 0];
        let mut format = null_mut();
        // SAFETY: the framework is the system's own, the list of attributes ends in 0, and each result is
        // checked before it is used.
        unsafe {
            let mut made =
                Self { context: null_mut(), framework: Library::new(FRAMEWORK).map_err(no_opengl)? };
            check(cgl::CGLChoosePixelFormat(attributes.as_ptr(), &mut format, &mut 0))?;
            if format.is_null() {
                return Err(no_opengl("no suitable pixel format"));
            }
            let created = cgl::CGLCreateContext(format, null_mut(), &mut made.context);
            cgl::CGLDestroyPixelFormat(format);
            check(created)?;
            check(cgl::CGLSetCurrentContext(made.context))?;
            Ok(made)
        }
    }

    pub fn address_of(&self, name: &CStr) -> *const c_void {
        // SAFETY: the symbol is taken only as an address.
        unsafe { self.framework.get::<*const c_void>(name.to_bytes_with_nul()) }
            .map_or(null(), |found| *found)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        if !self.context.is_null() {
            // SAFETY: the context is ours, and is current on no other thread.
            unsafe {
                cgl::CGLSetCurrentContext(null_mut());
                cgl::CGLDestroyContext(self.context);
            }
        }
    }
}
