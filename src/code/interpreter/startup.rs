//! The order in which a program starts: its top level, `main`, and then its callbacks.

use super::{Arg, Flow, GLOBAL, Interpreter, Usage, Value};

use crate::code::source::{JavaScript, Phase, Rust, Span, is_among, mentions, names};
use crate::code::syntax::Function;

/// A function that a library or a framework calls.
#[derive(Clone, Copy)]
pub struct Callback {
    pub phase: Phase,
    pub function: usize,
    pub scope: usize,
    /// It is given the window's size.
    pub takes_size: bool,
}

impl<'a> Interpreter<'_, 'a> {
    pub fn start(&mut self) {
        let program = self.program;
        if let Some([width, height]) = program.canvas {
            let span = Span { start: width.1.start.min(height.1.start), end: width.1.end.max(height.1.end) };
            let size = |(size, span): (f64, Span)| (Value::integer(size).number(), Some(span));
            self.set_window([width, height].map(size), span);
        }
        self.sequence(&program.top);
        self.flow = Flow::Normal;
        let is_main = |f: &Function| f.class.is_none() && is_among(f.name, "main WinMain _tmain wWinMain");
        let main = program.functions.iter().position(is_main);
        if let Some(main) = main.filter(|main| !self.entered.contains(main)) {
            self.enter(main, GLOBAL, &[]);
        }
        self.add_uncalled();
        self.call_pending();
        self.call_getters();
        self.call_forced();
        if self.awaits_second_frame() {
            self.draw_again();
        }
        self.finish_cameras();
        self.draw(Usage::Sent);
    }

    pub fn has_reached_forced(&self) -> bool {
        self.forced.as_ref().is_none_or(|(_, site)| self.trace.reached.contains(site))
    }

    /// Remembers a function that was handed to a library. `event` is the name that it was handed to.
    pub fn register(&mut self, event: &str, function: usize, scope: usize) {
        let by_name = names::phase(self.graph.names[function]);
        let phase = match names::phase(event) {
            // Only GLUT calls its resize callback before the first frame without fail.
            Phase::Resize if !mentions(event, "reshape") => Phase::Later,
            Phase::Other if event.starts_with("glut") || event.starts_with("glfw") => Phase::Input,
            Phase::Other if by_name == Phase::Other => Phase::Start,
            Phase::Other => by_name,
            Phase::Later if by_name == Phase::Draw => Phase::Draw,
            phase => phase,
        };
        // The scene has one window. The callbacks of GLUT's further ones are followed only on request.
        let is_elsewhere = self.gl.glut_windows > 1 && event.starts_with("glut");
        let phase = if is_elsewhere { Phase::Input } else { phase };
        let takes_size = names::is_resize(event) && !is_elsewhere;
        self.expect(Callback { phase, function, scope, takes_size });
    }

    fn expect(&mut self, callback: Callback) {
        self.pending.push(callback);
        self.callbacks.push(callback);
    }

    /// Functions that nothing in the file calls: a framework's, or those of a pasted piece.
    fn add_uncalled(&mut self) {
        for (at, function) in self.program.functions.iter().enumerate() {
            let is_constructor =
                function.class == Some(function.name) || is_among(function.name, "__init__ constructor");
            if self.graph.is_unused(at) && !is_constructor && !self.graph.dead.contains(&at) {
                let phase = names::phase(self.graph.names[at]);
                let takes_size = phase == Phase::Resize;
                self.expect(Callback { phase, function: at, scope: GLOBAL, takes_size });
            }
        }
    }

    /// A file that only defines a camera class leaves it to other files to ask for the matrices.
    fn call_getters(&mut self) {
        let sites = if self.trace.viewports.is_empty() { &self.graph.sites[..] } else { &[] };
        for site in sites {
            let Some(at) = site.function.filter(|at| !self.entered.contains(at)) else { continue };
            let function = &self.program.functions[at];
            if function.class.is_some() && mentions(function.name, "get matrix") {
                self.call_back(at, GLOBAL, false);
            }
        }
    }

    /// A timer that only leads to the camera by drawing would move things before the first frame.
    fn redraws(&self, function: usize) -> bool {
        let mut drawing = self.pending.iter().take(16).filter(|next| next.phase == Phase::Draw);
        drawing.any(|draw| self.graph.is_used_in(self.graph.names[draw.function], function))
    }

    fn call_pending(&mut self) {
        let to_projections = self.graph.paths_to(self.program, |site| site.is_projection);
        let to_views = self.graph.paths_to(self.program, |site| !site.is_projection);
        // Callbacks register further callbacks, so this goes in rounds.
        let mut unused = Vec::new();
        while !self.pending.is_empty() && !self.is_finished {
            let first = self.pending.iter().map(|next| next.phase).min();
            self.spend(self.pending.len());
            let due: Vec<Callback> = self.pending.extract_if(.., |next| Some(next.phase) == first).collect();
            for callback @ Callback { phase, function, scope, takes_size } in due {
                let sets_camera = self.paths.functions.contains(&function);
                // A constructor may well set the camera, and leave nothing for the method to do.
                let class = self.program.functions[function].class;
                if let Some(class) = class.filter(|_| phase == Phase::Other && sets_camera) {
                    self.instance_of(class);
                }
                let is_due = match phase {
                    Phase::Start | Phase::Resize | Phase::Draw => true,
                    // Of several ways to set the camera, the program uses one at a time.
                    Phase::Other => {
                        !self.gl.has_perspective && to_projections.functions.contains(&function)
                            || !self.gl.has_looked && to_views.functions.contains(&function)
                    }
                    Phase::Later => sets_camera && !takes_size && !self.redraws(function),
                    Phase::Input => false,
                };
                // A resize callback that the program has called itself is still called again.
                if is_due && (phase == Phase::Resize || !self.entered.contains(&function)) {
                    self.call_back(function, scope, takes_size);
                } else if self.leads_to_forced(function) {
                    unused.push(callback);
                }
            }
            if self.pending.iter().all(|next| next.phase >= Phase::Draw) && !unused.is_empty() {
                self.call_first_wanted(&std::mem::take(&mut unused));
            }
        }
    }

    /// Calls what leads to the call that must be reached, if the program has not got there by itself.
    pub fn call_forced(&mut self) {
        if self.has_reached_forced() {
            return;
        }
        self.spend(self.pending.len());
        let is_late = |callback: &Callback| matches!(callback.phase, Phase::Later | Phase::Input);
        let late: Vec<Callback> = self.pending.iter().copied().filter(is_late).collect();
        self.call_first_wanted(&late);
        let site = self.forced.as_ref().map(|(_, site)| *site);
        if self.stack.is_empty() && self.depth == 0 && !self.has_reached_forced() {
            let site = self.graph.sites.iter().find(|other| Some(other.span.start) == site);
            if let Some(function) = site.and_then(|site| site.function) {
                self.call_back(function, GLOBAL, names::is_resize(self.program.functions[function].name));
            }
        }
    }

    fn leads_to_forced(&self, function: usize) -> bool {
        self.forced.as_ref().is_some_and(|(paths, _)| paths.functions.contains(&function))
    }

    fn call_first_wanted(&mut self, callbacks: &[Callback]) {
        for callback in callbacks {
            let is_new = !self.entered.contains(&callback.function);
            if is_new && self.leads_to_forced(callback.function) && !self.has_reached_forced() {
                self.call_back(callback.function, callback.scope, callback.takes_size);
            }
        }
    }

    pub fn call_back(&mut self, at: usize, mut scope: usize, takes_size: bool) {
        let function = &self.program.functions[at];
        if let Some(class) = function.class.filter(|_| scope == GLOBAL) {
            scope = self.instance_of(class);
        }
        let count = function.parameters.iter().filter(|parameter| parameter.name != "self").count();
        let takes_time = count == 1 && mentions(function.parameters[0].name, "time now");
        let mut args = Vec::new();
        if takes_size && count >= 2 {
            args.resize(count - 2, Arg::plain(Value::Unknown));
            args.extend(self.window_size().map(Arg::plain));
        } else if self.language == JavaScript && takes_time {
            args.push(Arg::plain(Value::real(0.0)));
        }
        self.enter(at, scope, &args);
    }

    /// The class's latest object, or else one that another file makes with arguments that cannot be known.
    fn instance_of(&mut self, class: &'a str) -> usize {
        if let Some(object) = self.instances.get(class) {
            return *object;
        }
        let object = self.blank_object(class);
        self.instances.insert(class, object);
        let names = ["__init__", "constructor", class, "new"];
        let constructor = names.iter().find_map(|name| self.method(object, name, None));
        let Some(Value::Function(function, _)) = constructor else { return object };
        match self.enter(function, object, &[Arg::open_spread()]) {
            Value::Object(made) if self.language == Rust => made,
            _ => object,
        }
    }
}
