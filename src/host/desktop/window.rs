//! The window and its event loop. It sleeps until something happens, and only then draws.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use egui::{ViewportId, ViewportInfo};
use egui_winit::accesskit_winit;

use glutin::surface::{GlSurface, SwapInterval};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::{Window, WindowId};

use super::context::{Api, GlWindowParts};
use super::error::DesktopError;
use super::runtime::Runtime;
use crate::app::{Edit, Start};
use crate::gl::{Compositor, Quality};
use crate::pipeline::Vec2;
use crate::ui::widgets::theme;

/// On a software rasteriser, a picture is smoothed once nothing has changed for this long.
const SMOOTH_AFTER: Duration = Duration::from_millis(120);
/// Frames that the app asks for itself come no faster than this, where the display does not pace them.
const SHORTEST_FRAME: Duration = Duration::from_millis(12);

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
    let event_loop = EventLoop::<Wake>::with_user_event()
        .build()
        .map_err(|_| DesktopError::NoDisplay("the display server does not answer"))?;
    let mut handler =
        Handler { start: Some(start), proxy: event_loop.create_proxy(), open: None, error: None };
    event_loop.run_app(&mut handler).map_err(DesktopError::Disconnected)?;
    handler.error.map_or(Ok(()), Err)
}

struct Handler {
    start: Option<Start>,
    proxy: EventLoopProxy<Wake>,
    open: Option<OpenWindow>,
    error: Option<DesktopError>,
}

/// The fields are dropped in this order, so GL objects go while their context is still there.
struct OpenWindow {
    runtime: Runtime,
    compositor: Compositor,
    egui: egui_winit::State,
    info: ViewportInfo,
    is_software: bool,
    next_frame: Option<Instant>,
    /// When a picture last changed while only a draft of it was drawn.
    drafted: Option<Instant>,
    parts: GlWindowParts,
}

impl OpenWindow {
    fn new(
        event_loop: &ActiveEventLoop,
        proxy: &EventLoopProxy<Wake>,
        start: Start,
    ) -> Result<Self, DesktopError> {
        let screen = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let room: Option<LogicalSize<f64>> =
            screen.map(|screen| screen.size().to_logical(screen.scale_factor()));
        let room = room.filter(|room| room.height >= 240.0).unwrap_or(LogicalSize::new(1280.0, 800.0));
        let attributes = Window::default_attributes()
            .with_title("Frustum Lab")
            .with_window_icon(super::icon::icon())
            .with_inner_size(LogicalSize::new(room.width.min(1280.0), room.height.min(800.0)))
            // The accessibility adapter must be there before the window is shown.
            .with_visible(false);
        let parts = GlWindowParts::open(event_loop, attributes, Api::Core)?;
        let compositor = Compositor::new(&parts.gl)?;
        let is_software = parts.gl.is_software();
        let pace = if is_software { SwapInterval::DontWait } else { SwapInterval::Wait(NonZeroU32::MIN) };
        // A driver that refuses has its own pace.
        parts.surface.set_swap_interval(&parts.context, pace).ok();

        let context = egui::Context::default();
        theme::install_fonts(&context);
        let waker = proxy.clone();
        let main_thread = std::thread::current().id();
        context.set_request_repaint_callback(move |_| {
            // What the interface asks for itself comes with the frame's output.
            if std::thread::current().id() != main_thread {
                waker.send_event(Wake::Repaint).ok();
            }
        });
        let scale = parts.window.scale_factor() as f32;
        let largest = compositor.largest_texture();
        let root = ViewportId::ROOT;
        let mut egui = egui_winit::State::new(context, root, event_loop, Some(scale), None, Some(largest));
        egui.init_accesskit(event_loop, &parts.window, proxy.clone());
        let seed = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64);
        let runtime = Runtime::new(Start { seed, ..start }, super::store::default_folder());
        parts.window.set_visible(true);
        let info = ViewportInfo::default();
        Ok(Self { runtime, compositor, egui, info, is_software, next_frame: None, drafted: None, parts })
    }

    /// Returns whether the app has asked to close.
    fn frame(&mut self) -> bool {
        let window = &self.parts.window;
        let began = Instant::now();
        let size = window.inner_size();
        self.next_frame = None;
        // A minimised window has no size.
        let (Some(width), Some(height)) = (NonZeroU32::new(size.width), NonZeroU32::new(size.height)) else {
            return false;
        };
        let context = self.egui.egui_ctx().clone();
        let points = Vec2::new(size.width.into(), size.height.into()) / window.scale_factor();
        let zoom = self.runtime.app.zoom(points);
        if context.options_mut(|options| std::mem::replace(&mut options.zoom_factor, zoom)) != zoom {
            // Its last place is in the old points, and would highlight something that it is not on.
            self.egui.egui_input_mut().events.push(egui::Event::PointerGone);
        }
        let mut output = context.run_ui(self.egui.take_egui_input(window), |ui| self.runtime.show(ui));

        let is_at_rest = self.drafted.is_some_and(|since| since.elapsed() >= SMOOTH_AFTER);
        let quality = if self.is_software && !is_at_rest { Quality::Draft } else { Quality::Smooth };
        let drawn_before = self.compositor.pictures_drawn();
        self.parts.surface.resize(&self.parts.context, width, height);
        let background = self.runtime.app.palette().panel;
        match self.compositor.compose(&context, &mut output, size.into(), background, quality) {
            Ok(target) => target.blit_to_window(),
            Err(error) => self.runtime.app.apply(Edit::error(error)),
        }
        window.pre_present_notify();
        // A lost frame is made good by the next.
        self.parts.surface.swap_buffers(&self.parts.context).ok();
        if self.compositor.pictures_drawn() != drawn_before || is_at_rest {
            self.drafted = self.compositor.has_draft().then(Instant::now);
        }

        self.egui.handle_platform_output(window, std::mem::take(&mut output.platform_output));
        let Some(of_window) = output.viewport_output.remove(&ViewportId::ROOT) else { return false };
        let commands = of_window.commands;
        egui_winit::process_viewport_commands(&context, &mut self.info, commands, window, &mut Vec::new());
        let delay =
            if self.runtime.draw_figure(&self.parts.gl) { Duration::ZERO } else { of_window.repaint_delay };
        let asked_for = began.checked_add(delay.max(SHORTEST_FRAME));
        self.next_frame = asked_for.into_iter().chain(self.drafted.map(|since| since + SMOOTH_AFTER)).min();
        if zoom != self.runtime.app.zoom(points) {
            window.request_redraw();
        }
        self.info.close_requested()
    }
}

impl ApplicationHandler<Wake> for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match self.start.take().map(|start| OpenWindow::new(event_loop, &self.proxy, start)) {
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
        let wants_frame = open.egui.on_window_event(&open.parts.window, &event).repaint;
        match event {
            // egui answers this event with "repaint" too, and doing so would never end.
            WindowEvent::RedrawRequested if !open.frame() => {}
            WindowEvent::RedrawRequested | WindowEvent::CloseRequested | WindowEvent::Destroyed => {
                event_loop.exit()
            }
            _ if wants_frame => open.parts.window.request_redraw(),
            _ => {}
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, wake: Wake) {
        let Some(open) = &mut self.open else { return };
        if let Wake::Accessibility(event) = wake {
            match event.window_event {
                accesskit_winit::WindowEvent::InitialTreeRequested => open.egui.egui_ctx().enable_accesskit(),
                accesskit_winit::WindowEvent::ActionRequested(request) => {
                    open.egui.on_accesskit_action_request(request)
                }
                accesskit_winit::WindowEvent::AccessibilityDeactivated => {
                    open.egui.egui_ctx().disable_accesskit()
                }
            }
        }
        open.parts.window.request_redraw();
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        if open.next_frame.take_if(|due| *due <= Instant::now()).is_some() {
            open.parts.window.request_redraw();
        }
        event_loop.set_control_flow(open.next_frame.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}
