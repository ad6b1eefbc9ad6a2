//! The canvas and its event loop. As the desktop's, it sleeps until something happens.

use egui::accesskit::TreeUpdate;
use egui::os::OperatingSystem;
use egui::{Context, OutputCommand, PlatformOutput};
use serde_json::json;
use web_time::Instant;
use winit::application::ApplicationHandler;
use winit::event::{DeviceId, ElementState, Touch, TouchPhase, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::platform::web::{EventLoopExtWebSys, WindowAttributesExtWebSys};
use winit::window::{Window, WindowId};

use super::fonts;
use super::page::{self, Inbox, PageEvent};
use super::runtime::Runtime;
use crate::app::Edit;
use crate::app::system::System;
use crate::gl::Gl;
use crate::host::screen::{SHORTEST_FRAME, Screen};
use crate::ui::widgets::theme;

/// Returns at once. The page keeps the event loop running.
pub fn run() {
    std::panic::set_hook(Box::new(|panic| {
        page::fail(&format!("Frustum Lab has stopped: {panic}\nReload the page to go on."))
    }));
    let event_loop = match EventLoop::<PageEvent>::with_user_event().build() {
        Ok(event_loop) => event_loop,
        Err(error) => return page::fail(&error.to_string()),
    };
    page::connect(Inbox::new(event_loop.create_proxy()));
    let context = Context::default();
    context.set_os(OperatingSystem::from_user_agent(&page::user_agent()));
    // egui would end the drag of a finger that rests on a slider, to open a context menu. There are none.
    context.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
    theme::install_fonts(&context);
    fonts::install_fallbacks(&context);
    event_loop.spawn_app(Handler {
        runtime: Runtime::new(),
        context,
        window: None,
        graphics: None,
        has_focus: false,
    });
}

struct Handler {
    runtime: Runtime,
    context: Context,
    window: Option<Window>,
    /// There are none while the WebGL context is lost.
    graphics: Option<(Screen, Gl)>,
    has_focus: bool,
}

impl Handler {
    fn start_graphics(&mut self) {
        let Some(window) = &self.window else { return };
        let gl = Gl::of_webgl(page::webgl());
        match Screen::new(&gl, window, self.context.clone()) {
            Ok(screen) => {
                let page_address = Some(page::address());
                self.runtime.app.apply(Edit::System(System { page_address, ..screen.system() }));
                self.graphics = Some((screen, gl));
                self.tell_egui(&WindowEvent::Focused(self.has_focus));
            }
            Err(error) => page::fail(&error.to_string()),
        }
    }

    fn tell_egui(&mut self, event: &WindowEvent) {
        if let (Some(window), Some((screen, _))) = (&self.window, &mut self.graphics)
            && screen.egui.on_window_event(window, event).repaint
        {
            window.request_redraw();
        }
    }

    fn frame(&mut self) {
        let (Some(window), Some((screen, _))) = (&self.window, &mut self.graphics) else { return };
        screen.next_frame = None;
        let size = fit_canvas(window);
        if size.contains(&0) || page::webgl().is_context_lost() {
            return;
        }
        let mut output = screen.frame(window, size, &mut self.runtime).platform_output;
        serve_page(&self.context, &mut output);
        screen.egui.handle_platform_output(window, output);
        page::ready();
    }
}

/// Gives the canvas as many pixels as it covers on the screen, and returns them.
fn fit_canvas(window: &Window) -> [u32; 2] {
    let canvas = page::canvas();
    let reported: [u32; 2] = window.inner_size().into();
    let shown =
        [canvas.client_width(), canvas.client_height()].map(|side| f64::from(side) * window.scale_factor());
    // winit's size is exact, but is missing at the start, and wrong where a browser only imitates a tablet.
    let is_exact =
        (0..2).all(|axis| (f64::from(reported[axis]) - shown[axis]).abs() <= window.scale_factor());
    let size = if is_exact { reported } else { shown.map(|side| side.round() as u32) };
    if size != [canvas.width(), canvas.height()] {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
    }
    size
}

/// Takes out of the output what winit cannot do in a page.
fn serve_page(context: &Context, output: &mut PlatformOutput) {
    let css_pixels = context.zoom_factor();
    for command in output.commands.drain(..) {
        if let OutputCommand::CopyText(text) = command {
            page::copy(&text);
        }
    }
    match output.ime.take().map(|field| field.cursor_rect.min * css_pixels) {
        Some(cursor) => page::start_typing(cursor.x, cursor.y),
        None => page::stop_typing(),
    }
    if let Some(tree) = output.accesskit_update.take() {
        context.disable_accesskit();
        page::take_widgets(&widgets(&tree, css_pixels.into()).to_string());
    }
}

fn widgets(tree: &TreeUpdate, scale: f64) -> serde_json::Value {
    let named =
        tree.nodes.iter().filter_map(|(_, node)| Some((node.label().or(node.value())?, node.bounds()?)));
    let described = named.map(|(name, place)| {
        let [x, y, width, height] = [place.x0, place.y0, place.width(), place.height()].map(|at| at * scale);
        json!({ "name": name, "x": x, "y": y, "width": width, "height": height })
    });
    described.collect()
}

impl ApplicationHandler<PageEvent> for Handler {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.window.is_some() {
            return;
        }
        // The page decides which keys stay the browser's. Taking the focus would scroll a site to its frame.
        let attributes = Window::default_attributes()
            .with_canvas(Some(page::canvas()))
            .with_prevent_default(false)
            .with_active(false);
        match event_loop.create_window(attributes) {
            Ok(window) => self.window = Some(window),
            Err(error) => page::fail(&error.to_string()),
        }
        self.start_graphics();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, mut event: WindowEvent) {
        if let WindowEvent::Touch(touch) = &mut event {
            // winit takes each finger for a device of its own, and egui would see no pinch.
            touch.device_id = DeviceId::dummy();
        }
        match event {
            WindowEvent::RedrawRequested => self.frame(),
            // The canvas gives its focus up for typing, so it is the page's focus that counts.
            WindowEvent::Focused(_) => {}
            // Some browsers open a file dialog, the clipboard or a screen keyboard only during a click.
            WindowEvent::MouseInput { state: ElementState::Released, .. }
            | WindowEvent::Touch(Touch { phase: TouchPhase::Ended, .. }) => {
                self.tell_egui(&event);
                self.frame();
            }
            _ => self.tell_egui(&event),
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, event: PageEvent) {
        match event {
            PageEvent::Input(input) => {
                if let Some((screen, _)) = &mut self.graphics {
                    screen.egui.egui_input_mut().events.push(input);
                }
            }
            PageEvent::Focus(has_focus) => {
                self.has_focus = has_focus;
                self.tell_egui(&WindowEvent::Focused(has_focus));
            }
            PageEvent::Files(files) => self.runtime.open_files(files),
            PageEvent::Link(fragment) => self.runtime.open_link(fragment),
            PageEvent::Hangul(font) => fonts::add_hangul(&self.context, font),
            PageEvent::Error(message) => self.runtime.app.apply(Edit::error(message)),
            PageEvent::LeftFullScreen if self.runtime.app.is_presenting => {
                self.runtime.app.apply(Edit::Present)
            }
            PageEvent::LeftFullScreen => {}
            PageEvent::ContextLost => {
                self.graphics = None;
                self.runtime.lose_context();
            }
            PageEvent::ContextRestored => self.start_graphics(),
            PageEvent::ListWidgets => self.context.enable_accesskit(),
        }
        self.window.iter().for_each(Window::request_redraw);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let (Some(window), Some((screen, gl))) = (&self.window, &mut self.graphics) else {
            return event_loop.set_control_flow(ControlFlow::Wait);
        };
        // The browser paces frames itself, so one that is due soon is asked for now.
        let is_due = screen.next_frame.take_if(|due| *due <= Instant::now() + SHORTEST_FRAME).is_some();
        // A figure is drawn here and not with the frames, since a hidden tab gets none.
        let is_exporting = self.runtime.draw_figure(gl);
        if is_due || is_exporting {
            window.request_redraw();
        }
        let next =
            screen.next_frame.into_iter().chain(is_exporting.then(|| Instant::now() + SHORTEST_FRAME)).min();
        event_loop.set_control_flow(next.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }
}
