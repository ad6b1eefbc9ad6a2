//! The window and its event loop. It sleeps until something happens, and only then draws.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use egui::{ViewportId, ViewportInfo, vec2};
use egui_winit::accesskit_winit;
use glutin::context::GlProfile;
use glutin::surface::{GlSurface, SwapInterval};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::{Window, WindowId};

use super::context::GlWindowParts;
use crate::render::Quality;
use crate::render::gl::blit_to_window;
use crate::ui::{self, App, Compositor, Start};

/// On a software rasteriser, a picture is smoothed once nothing has changed for this long.
const SMOOTH_AFTER: Duration = Duration::from_millis(120);
/// Frames that the app asks for itself come no faster than this, where the display does not pace them.
const SHORTEST_FRAME: Duration = Duration::from_millis(12);

pub fn no_display(cause: impl std::fmt::Display) -> String {
    format!(
        "there is no display to open a window on ({cause}). Run it from a desktop session or with `ssh -X`, \
         or draw a picture without one: frustum-lab render --pane app -o app.png"
    )
}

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
pub fn run(start: Start) -> Result<(), String> {
    #[cfg(not(any(target_os = "windows", target_os = "macos")))]
    super::libraries::check_for_window()?;
    let event_loop = EventLoop::<Wake>::with_user_event()
        .build()
        .map_err(|_| no_display("the display server does not answer"))?;
    let mut host = Host { start: Some(start), proxy: event_loop.create_proxy(), open: None, fault: None };
    event_loop
        .run_app(&mut host)
        .map_err(|error| format!("the connection to the display was lost: {error}"))?;
    host.fault.map_or(Ok(()), Err)
}

struct Host {
    start: Option<Start>,
    proxy: EventLoopProxy<Wake>,
    open: Option<Open>,
    fault: Option<String>,
}

/// The fields are dropped in this order, so GL objects go while their context is still there.
struct Open {
    app: App,
    compositor: Compositor,
    egui: egui_winit::State,
    info: ViewportInfo,
    is_software: bool,
    next_frame: Option<Instant>,
    /// When a picture last changed while only a draft of it was drawn.
    drafted: Option<Instant>,
    parts: GlWindowParts,
}

impl Open {
    fn new(event_loop: &ActiveEventLoop, proxy: &EventLoopProxy<Wake>, start: Start) -> Result<Self, String> {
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
        let parts = GlWindowParts::open(event_loop, attributes, GlProfile::Core)?;
        let compositor = Compositor::new(&parts.gl)?;
        let is_software = parts.gl.is_software();
        let pace = if is_software { SwapInterval::DontWait } else { SwapInterval::Wait(NonZeroU32::MIN) };
        // A driver that refuses has its own pace.
        parts.surface.set_swap_interval(&parts.context, pace).ok();

        let context = egui::Context::default();
        ui::install_fonts(&context);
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
        let mut egui = egui_winit::State::new(
            context.clone(),
            ViewportId::ROOT,
            event_loop,
            Some(scale),
            None,
            Some(largest),
        );
        egui.init_accesskit(event_loop, &parts.window, proxy.clone());
        let app = App::new(start, crate::store::default_folder(), &context);
        parts.window.set_visible(true);
        Ok(Self {
            app,
            compositor,
            egui,
            info: ViewportInfo::default(),
            is_software,
            next_frame: None,
            drafted: None,
            parts,
        })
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
        let zoom = self.app.zoom(vec2(size.width as f32, size.height as f32) / window.scale_factor() as f32);
        if context.options_mut(|options| std::mem::replace(&mut options.zoom_factor, zoom)) != zoom {
            // Its last place is in the old points, and would light something that it is not on.
            self.egui.egui_input_mut().events.push(egui::Event::PointerGone);
        }
        let mut output = context.run_ui(self.egui.take_egui_input(window), |ui| self.app.show(ui));

        let is_at_rest = self.drafted.is_some_and(|since| since.elapsed() >= SMOOTH_AFTER);
        let quality = if self.is_software && !is_at_rest { Quality::Draft } else { Quality::Smooth };
        let drawn_before = self.compositor.pictures_drawn();
        self.parts.surface.resize(&self.parts.context, width, height);
        match self.compositor.compose(&context, &mut output, size.into(), self.app.background(), quality) {
            Ok(frame) => blit_to_window(frame),
            Err(fault) => self.app.complain(fault),
        }
        window.pre_present_notify();
        // A lost frame is made good by the next.
        self.parts.surface.swap_buffers(&self.parts.context).ok();
        if self.compositor.pictures_drawn() != drawn_before || is_at_rest {
            self.drafted = self.compositor.has_draft().then(Instant::now);
        }

        self.egui.handle_platform_output(window, std::mem::take(&mut output.platform_output));
        let Some(of_window) = output.viewport_output.remove(&ViewportId::ROOT) else { return false };
        egui_winit::process_viewport_commands(
            &context,
            &mut self.info,
            of_window.commands,
            window,
            &mut Vec::new(),
        );
        let delay =
            if self.app.draw_figures(&self.parts.gl) { Duration::ZERO } else { of_window.repaint_delay };
        let asked_for = began.checked_add(delay.max(SHORTEST_FRAME));
        self.next_frame = asked_for.into_iter().chain(self.drafted.map(|since| since + SMOOTH_AFTER)).min();
        if zoom != self.app.zoom(vec2(size.width as f32, size.height as f32) / window.scale_factor() as f32) {
            window.request_redraw();
        }
        self.info.close_requested()
    }
}

impl ApplicationHandler<Wake> for Host {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match self.start.take().map(|start| Open::new(event_loop, &self.proxy, start)) {
            Some(Ok(open)) => self.open.insert(open).parts.window.request_redraw(),
            Some(Err(fault)) => {
                self.fault = Some(fault);
                event_loop.exit();
            }
            None => {}
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        let wants_frame = open.egui.on_window_event(&open.parts.window, &event).repaint;
        match event {
            // egui answers this event with "repaint" too, and obeying that would never end.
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
        if let Some(mut open) = self.open.take() {
            open.app.keep_work();
        }
    }
}
