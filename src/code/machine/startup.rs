//! The order in which a program starts: its top level, `main`, and then its callbacks.

use super::calls::Given;
use super::{Flow, GLOBAL, Machine, Weight};
use crate::code::Language;
use crate::code::names::{self, Phase};
use crate::code::source::{is_among, mentions};
use crate::code::value::Value;

impl<'a> Machine<'_, 'a> {
    pub(super) fn start(&mut self) {
        let program = self.program;
        if let Some([width, height]) = program.canvas {
            let span = crate::code::source::Span {
                start: width.1.start.min(height.1.start),
                end: width.1.end.max(height.1.end),
            };
            self.state_window([width, height].map(|(size, span)| (Value::whole(size), Some(span))), span);
        }
        self.sequence(&program.top);
        self.flow = Flow::Onward;
        let is_main = |name: &str| is_among(name, "main WinMain _tmain wWinMain");
        let main =
            program.functions.iter().position(|function| function.class.is_none() && is_main(function.name));
        if let Some(main) = main.filter(|main| !self.entered.contains(main)) {
            self.enter(main, GLOBAL, &[]);
        }
        self.add_uncalled();
        self.call_waiting();
        self.call_getters();
        self.call_forced();
        self.finish_cameras();
        self.draw(Weight::Sent);
    }

    pub(super) fn has_reached_forced(&self) -> bool {
        self.forced.as_ref().is_none_or(|(_, site)| self.record.reached.contains(site))
    }

    /// Remembers a function that was handed to a library. `event` is the name that it was handed to.
    pub(super) fn register(&mut self, event: &str, function: usize, scope: usize) {
        let by_name = names::phase(self.survey.name_of(self.program, function));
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
        let is_elsewhere = self.graphics.glut_windows > 1 && event.starts_with("glut");
        self.waiting.push((
            if is_elsewhere { Phase::Input } else { phase },
            function,
            scope,
            names::is_resize(event) && !is_elsewhere,
        ));
    }

    /// Functions that nothing in the file calls: a framework's, or those of a pasted piece.
    fn add_uncalled(&mut self) {
        let dead = self.survey.dead_functions(self.program);
        for (at, function) in self.program.functions.iter().enumerate() {
            let is_constructor =
                function.class == Some(function.name) || is_among(function.name, "__init__ constructor");

            if self.survey.is_unused(self.program, at) && !is_constructor && !dead.contains(&at) {
                let phase = names::phase(self.survey.name_of(self.program, at));
                self.waiting.push((phase, at, GLOBAL, phase == Phase::Resize));
            }
        }
    }

    /// A file that only defines a camera class leaves it to other files to ask for the matrices.
    fn call_getters(&mut self) {
        for site in self.survey.sites.iter().filter(|_| self.record.viewports.is_empty()).collect::<Vec<_>>()
        {
            let Some(at) = site.function.filter(|at| !self.entered.contains(at)) else { continue };
            let function = &self.program.functions[at];
            if function.class.is_some() && mentions(function.name, "get matrix") {
                self.call_back(at, GLOBAL, false);
            }
        }
    }

    /// A timer that only leads to the camera by drawing would move things before the first frame.
    fn redraws(&self, function: usize) -> bool {
        let mut drawing = self.waiting.iter().take(16).filter(|waiting| waiting.0 == Phase::Draw);
        drawing.any(|waiting| self.survey.is_used_in(self.survey.name_of(self.program, waiting.1), function))
    }

    fn call_waiting(&mut self) {
        let (lenses, views): (Vec<_>, Vec<_>) = self.survey.sites.iter().partition(|site| site.is_projection);
        let [to_lenses, to_views] = [lenses, views].map(|sites| self.survey.paths_to(self.program, &sites));
        // Callbacks register further callbacks, so this goes in rounds.
        let mut unused = Vec::new();
        while !self.waiting.is_empty() && !self.is_finished {
            let first = self.waiting.iter().map(|waiting| waiting.0).min();
            self.spend(self.waiting.len());
            let (due, rest): (Vec<_>, Vec<_>) =
                self.waiting.iter().partition(|waiting| Some(waiting.0) == first);
            self.waiting = rest;
            for (phase, function, scope, takes_size) in due {
                let is_wanted =
                    self.forced.as_ref().is_some_and(|(paths, _)| paths.functions.contains(&function));
                // A constructor may well set the camera, and leave nothing for the method to do.
                if let Some(class) = self.program.functions[function]
                    .class
                    .filter(|_| phase == Phase::Other && self.paths.functions.contains(&function))
                {
                    self.instance_of(class);
                }
                let is_due = match phase {
                    Phase::Start | Phase::Resize | Phase::Draw => true,
                    // Of several ways to set the camera, the program uses one at a time.
                    Phase::Other => {
                        !self.graphics.has_perspective && to_lenses.functions.contains(&function)
                            || !self.graphics.has_looked && to_views.functions.contains(&function)
                    }
                    Phase::Later => {
                        self.paths.functions.contains(&function) && !takes_size && !self.redraws(function)
                    }
                    Phase::Input => false,
                };
                // A resize callback that the program has called itself is still called again.
                if is_due && (phase == Phase::Resize || !self.entered.contains(&function)) {
                    self.call_back(function, scope, takes_size);
                } else if is_wanted {
                    unused.push((Phase::Input, function, scope, takes_size));
                }
            }
            if self.waiting.iter().all(|waiting| waiting.0 >= Phase::Draw) && !unused.is_empty() {
                self.call_first_wanted(&std::mem::take(&mut unused));
            }
        }
    }

    /// Calls what leads to the call that must be reached, if the program has not got there by itself.
    pub(super) fn call_forced(&mut self) {
        if self.has_reached_forced() {
            return;
        }
        self.spend(self.waiting.len());
        let late: Vec<_> =
            self.waiting.iter().copied().filter(|w| matches!(w.0, Phase::Later | Phase::Input)).collect();
        self.call_first_wanted(&late);
        let site = self.forced.as_ref().map(|(_, site)| *site);
        if self.active.is_empty() && self.depth == 0 && !self.has_reached_forced() {
            let holder = self
                .survey
                .sites
                .iter()
                .find(|other| Some(other.span.start) == site)
                .and_then(|s| s.function);
            if let Some(function) = holder {
                self.call_back(function, GLOBAL, names::is_resize(self.program.functions[function].name));
            }
        }
    }

    fn call_first_wanted(&mut self, callbacks: &[(Phase, usize, usize, bool)]) {
        for (_, function, scope, takes_size) in callbacks {
            let is_wanted = self.forced.as_ref().is_some_and(|(paths, _)| paths.functions.contains(function));
            if is_wanted && !self.has_reached_forced() {
                self.call_back(*function, *scope, *takes_size);
            }
        }
    }

    fn call_back(&mut self, at: usize, mut scope: usize, takes_size: bool) {
        let function = &self.program.functions[at];
        if let Some(class) = function.class.filter(|_| scope == GLOBAL) {
            scope = self.instance_of(class);
        }
        let count = function.parameters.iter().filter(|parameter| parameter.name != "self").count();
        let mut given = Vec::new();
        if takes_size && count >= 2 {
            given.resize(count - 2, Given::plain(Value::Unknown));
            given.extend(self.window_size().map(Given::plain));
        } else if self.language == Language::JavaScript
            && count == 1
            && mentions(function.parameters[0].name, "time now")
        {
            given.push(Given::plain(Value::real(0.0)));
        }
        self.enter(at, scope, &given);
    }

    /// The class's latest object, or else one that another file makes with arguments that cannot be known.
    fn instance_of(&mut self, class: &'a str) -> usize {
        if let Some(object) = self.instances.get(class) {
            return *object;
        }
        let object = self.blank_object(class);
        self.instances.insert(class, object);
        let open = [Given { is_open_spread: true, ..Given::plain(Value::Unknown) }];
        match ["__init__", "constructor", class, "new"]
            .iter()
            .find_map(|name| self.method(object, name, None))
        {
            Some(Value::Function(function, _)) => match self.enter(function, object, &open) {
                Value::Object(made) if self.language == Language::Rust => made,
                _ => object,
            },
            _ => object,
        }
    }
}
