//! The window and its event loop. It sleeps until something happens, and only then draws.

use std::num::NonZeroU32;
use std::thread::JoinHandle;
use std::time::Instant;

use egui::{Context, Ui, ViewportId, ViewportInfo};
use egui_winit::accesskit_winit;
use glutin::surface::{GlSurface, SwapInterval};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use winit::window::{Window, WindowId};

use super::context::{Api, GlWindowParts};
use super::error::DesktopError;
use super::geometry::Geometry;
use super::rehearsal::rehearse;
use super::runtime::Runtime;
use super::store;
use crate::app::system::System;
use crate::app::{App, Edit, Start};
use crate::host::screen::{SHORTEST_FRAME, Screen, Shown};

enum Wake {
    /// A job on another thread has finished.
    Repaint,
    Accessibility(accesskit_winit::Event),
}

impl From<accesskit_winit::Event> for Wake {
    fn from(event: accesskit_winit::Event) -> Self {
        Self::Accessibility(event)
    }
}

/// Opens the window, and returns when it is closed.
pub fn run(start: Start) -> Result<(), DesktopError> {
    #[cfg(not(any(target_os = "windows", target_os = "macos")))]
    super::libraries::check_for_window()?;
    let rehearsal = std::thread::spawn(rehearse);
    let event_loop = EventLoop::<Wake>::with_user_event()
        .build()
        .map_err(|_| DesktopError::NoDisplay("the display server does not answer"))?;
    let mut handler = Handler {
        start: Some((start, rehearsal)),
        proxy: event_loop.create_proxy(),
        open: None,
        error: None,
    };
    event_loop.run_app(&mut handler).map_err(DesktopError::Disconnected)?;
    handler.error.map_or(Ok(()), Err)
}

struct Handler {
    start: Option<(Start, JoinHandle<Context>)>,
    proxy: EventLoopProxy<Wake>,
    open: Option<OpenWindow>,
    error: Option<DesktopError>,
}

/// The fields are dropped in this order, so GL objects go while their context is still there.
struct OpenWindow {
    runtime: Runtime,
    screen: Screen,
    info: ViewportInfo,
    geometry: Geometry,
    parts: GlWindowParts,
}

impl Shown for Runtime {
    fn app(&mut self) -> &mut App {
        &mut self.app
    }

    fn show(&mut self, ui: &mut Ui) {
        Runtime::show(self, ui);
    }
}

impl OpenWindow {
    fn new(
        event_loop: &ActiveEventLoop,
        proxy: &EventLoopProxy<Wake>,
        start: Start,
        rehearsal: JoinHandle<Context>,
    ) -> Result<Self, DesktopError> {
        let home = store::default_folder();
        let geometry = home.as_deref().map(store::read_geometry).unwrap_or_default();
        let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let attributes = Window::default_attributes()
            .with_title("Frustum Lab")
            .with_window_icon(super::icon::icon())
            // The accessibility adapter must be there before the window is shown.
            .with_visible(false);
        let parts = GlWindowParts::open(event_loop, geometry.place(attributes, monitor), Api::Core)?;
        let pace =
            if parts.gl.is_software() { SwapInterval::DontWait } else { SwapInterval::Wait(NonZeroU32::MIN) };
        // A driver that refuses has its own pace.
        parts.surface.set_swap_interval(&parts.context, pace).ok();

        let context = rehearsal.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        let waker = proxy.clone();
        let main_thread = std::thread::current().id();
        context.set_request_repaint_callback(move |_| {
            // What the interface asks for itself comes with the frame's output.
            if std::thread::current().id() != main_thread {
                waker.send_event(Wake::Repaint).ok();
            }
        });
        let mut screen = Screen::new(&parts.gl, &parts.window, context)?;
        screen.egui.init_accesskit(event_loop, &parts.window, proxy.clone());
        let seed = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64);
        let mut runtime = Runtime::new(Start { seed, ..start }, home);
        runtime.path_dialog.set_parent(&parts.window);
        let display = event_loop.display_handle().map(|display| display.as_raw());
        let ignores_drops = matches!(display, Ok(RawDisplayHandle::Wayland(_)));
        runtime.app.apply(Edit::System(System { ignores_drops, ..screen.system() }));
        parts.window.set_visible(true);
        if geometry.is_maximised {
            // Asked for sooner, it would show the window on Windows.
            parts.window.set_maximized(true);
        }
        Ok(Self { runtime, screen, info: ViewportInfo::default(), geometry, parts })
    }

    /// Returns whether the app has asked to close.
    fn frame(&mut self) -> bool {
        let GlWindowParts { window, surface, context, .. } = &self.parts;
        let size = window.inner_size();
        self.screen.next_frame = None;
        // A minimised window has no size.
        let (Some(width), Some(height)) = (NonZeroU32::new(size.width), NonZeroU32::new(size.height)) else {
            return false;
        };
        surface.resize(context, width, height);
        let mut output = self.screen.frame(window, size.into(), &mut self.runtime);
        window.pre_present_notify();
        // A lost frame is made good by the next.
        surface.swap_buffers(context).ok();

        let egui = &mut self.screen.egui;
        egui.handle_platform_output(window, std::mem::take(&mut output.platform_output));
        let Some(of_window) = output.viewport_output.remove(&ViewportId::ROOT) else { return false };
        let commands = of_window.commands;
        egui_winit::process_viewport_commands(
            egui.egui_ctx(),
            &mut self.info,
            commands,
            window,
            &mut Vec::new(),
        );
        self.info.close_requested()
    }
}

impl ApplicationHandler<Wake> for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match self
            .start
            .take()
            .map(|(start, rehearsal)| OpenWindow::new(event_loop, &self.proxy, start, rehearsal))
        {
            Some(Ok(open)) => self.open.insert(open).parts.window.request_redraw(),
            Some(Err(error)) => {
                self.error = Some(error);
                event_loop.exit();
            }
            None => {}
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        let wants_frame = open.screen.egui.on_window_event(&open.parts.window, &event).repaint;
        match event {
            // egui answers this event with "repaint" too, and doing so would never end.
            WindowEvent::RedrawRequested if !open.frame() => {}
            WindowEvent::RedrawRequested | WindowEvent::CloseRequested | WindowEvent::Destroyed => {
                event_loop.exit()
            }
            WindowEvent::Resized(_) => {
                open.geometry.follow(&open.parts.window);
                open.parts.window.request_redraw();
            }
            _ if wants_frame => open.parts.window.request_redraw(),
            _ => {}
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, wake: Wake) {
        let Some(open) = &mut self.open else { return };
        if let Wake::Accessibility(event) = wake {
            let egui = &mut open.screen.egui;
            match event.window_event {
                accesskit_winit::WindowEvent::InitialTreeRequested => egui.egui_ctx().enable_accesskit(),
                accesskit_winit::WindowEvent::ActionRequested(request) => {
                    egui.on_accesskit_action_request(request)
                }
                accesskit_winit::WindowEvent::AccessibilityDeactivated => egui.egui_ctx().disable_accesskit(),
            }
        }
        open.parts.window.request_redraw();
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        let window = &open.parts.window;
        let now = Instant::now();
        if open.screen.next_frame.take_if(|due| *due <= now).is_some() && window.is_minimized() != Some(true)
        {
            window.request_redraw();
        }
        // A figure is drawn here and not with the frames, since a minimised window gets none.
        let next_of_figure = open.runtime.draw_figure(&open.parts.gl).then_some(now + SHORTEST_FRAME);
        let next = open.screen.next_frame.into_iter().chain(next_of_figure).min();
        event_loop.set_control_flow(next.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(mut open) = self.open.take() {
            open.runtime.store.write_geometry(open.geometry);
        }
    }
}
