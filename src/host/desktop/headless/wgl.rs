//! Windows gives a context only to a window, so there is one that is never shown.

use std::ffi::{CStr, c_void};
use std::num::{NonZeroIsize, NonZeroU32};
use std::ptr::{null, null_mut};

use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::{GlDisplay, NotCurrentGlContext};
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, RegisterClassW, WNDCLASSW, WS_POPUP,
};
use windows_sys::w;
use winit::raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};

use crate::host::desktop::context::{self, Api};
use crate::host::desktop::error::{DesktopError, no_opengl};

/// The fields are dropped in this order, the window last.
pub struct Context {
    context: PossiblyCurrentContext,
    _surface: Surface<WindowSurface>,
    _window: HiddenWindow,
}

struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> Result<Self, DesktopError> {
        let name = w!("FrustumLabHidden");
        // SAFETY: the class has a static name and the system's own procedure. Registering it again fails
        // and does no harm.
        let (window, program) = unsafe {
            let program = GetModuleHandleW(null());
            RegisterClassW(&WNDCLASSW {
                style: CS_OWNDC,
                lpfnWndProc: Some(DefWindowProcW),
                hInstance: program,
                lpszClassName: name,
                ..WNDCLASSW::default()
            });
            (
                CreateWindowExW(0, name, name, WS_POPUP, 0, 0, 1, 1, null_mut(), null_mut(), program, null()),
                program,
            )
        };
        let window =
            NonZeroIsize::new(window as isize).ok_or_else(|| no_opengl("Windows gives no window"))?;
        let mut handle = Win32WindowHandle::new(window);
        handle.hinstance = NonZeroIsize::new(program as isize);
        Ok(Self(handle))
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the window is ours, and was made on this thread.
        unsafe { DestroyWindow(self.0.hwnd.get() as *mut c_void) };
    }
}

impl Context {
    pub fn new(api: Api) -> Result<Self, DesktopError> {
        let window = HiddenWindow::new()?;
        let handle = RawWindowHandle::Win32(window.0);
        // SAFETY: the window outlives the display, the surface and the context.
        let display = unsafe {
            Display::new(WindowsDisplayHandle::new().into(), DisplayApiPreference::Wgl(Some(handle)))
        };
        let display = display.map_err(no_opengl)?;
        let config = context::plainest_config(&display, Some(handle))?;
        let context = context::create(&config, Some(handle), api)?;
        let attributes =
            SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, NonZeroU32::MIN, NonZeroU32::MIN);
        // SAFETY: as above.
        let surface = unsafe { display.create_window_surface(&config, &attributes) }.map_err(no_opengl)?;
        let context = context.make_current(&surface).map_err(no_opengl)?;
        Ok(Self { context, _surface: surface, _window: window })
    }

    pub fn address_of(&self, name: &CStr) -> *const c_void {
        self.context.display().get_proc_address(name)
    }
}
