//! OpenGL's own state: the matrix stacks, the viewport and the window.

use std::rc::Rc;

use super::{Course, Draw, Interpreter, Invocation, MatrixUse, Usage, Value};
use crate::code::calls::{
    Argument, Call, Chain, Moment, Nesting, Number, Op, Step, mark_projection, product, transposed,
};
use crate::code::source::{Span, is_among, mentions, names};
use crate::code::syntax::Node;

/// The depth of the model-view stack that OpenGL guarantees.
const STACK_DEPTH: usize = 32;
/// The class of an element that a script makes, which is not the page's canvas.
pub const OFFSCREEN_CANVAS: &str = "<element>";
const MODELVIEW: usize = 0;
const PROJECTION: usize = 1;
const TEXTURE: usize = 2;
const MATRIX_CALLS: &str = "glLoadMatrix glMultMatrix glLoadTransposeMatrix glMultTransposeMatrix";
const SIZE_QUERIES: &str =
    "glfwGetFramebufferSize glfwGetWindowSize SDL_GetWindowSize SDL_GL_GetDrawableSize";
const SWAPS: &str =
    "glutSwapBuffers glfwSwapBuffers swap_buffers flip SDL_GL_SwapWindow SDL_GL_SwapBuffers SwapBuffers";

#[derive(Clone, Default)]
pub struct State {
    mode: usize,
    current: [Chain; 3],
    pushed: [Rc<Vec<Chain>>; 3],
    viewport: Option<Rc<Call>>,
    pub loops: usize,
    pub clears: usize,
    pub swaps: usize,
    pub moment: Moment,
    has_shader: bool,
    /// The matrices from before the display list that is being compiled.
    before_list: Option<[Chain; 3]>,
    /// The matrices of GLUT's first window, while another is being set up.
    first_context: Option<[Chain; 3]>,
    /// Calling a display list may leave the matrix changed.
    lists_transform: bool,
    pub glut_windows: usize,
    /// How many library calls have made a matrix.
    pub made: usize,
    /// The program uses the matrix stacks, so that their being empty means something.
    has_stacked: bool,
    pub has_projected: bool,
    pub has_perspective: bool,
    pub has_looked: bool,
}

impl State {
    pub fn nesting(&self) -> Nesting {
        Nesting { pushes: self.pushed[self.mode].len(), loops: self.loops, moment: self.moment }
    }

    pub fn multiply(&mut self, steps: &[Rc<Step>]) {
        self.current[self.mode] = product(&self.current[self.mode], steps);
        self.has_stacked = true;
    }

    /// Each of GLUT's windows and layers has matrices of its own.
    fn enter_other_context(&mut self) {
        let current = std::mem::take(&mut self.current);
        self.first_context.get_or_insert(current);
    }

    /// Adds an unknown factor to each matrix that was changed by code that ran an unknown number of times.
    pub fn invalidate(&mut self, before: &Self, span: Span) {
        for mode in [MODELVIEW, PROJECTION] {
            if !Rc::ptr_eq(&self.current[mode], &before.current[mode]) && !self.current[mode].is_empty() {
                let nesting = Nesting { pushes: self.pushed[mode].len(), ..self.nesting() };
                self.current[mode] = product(&before.current[mode], &[Step::opaque(span, nesting)]);
            }
        }
    }
}

impl<'a> Interpreter<'_, 'a> {
    /// Records P · V · M as the stacks hold it.
    pub fn snapshot(&mut self, usage: Usage) {
        let chain = product(&self.gl.current[PROJECTION], &self.gl.current[MODELVIEW]);
        self.spend(chain.len());
        if !chain.is_empty() || usage == Usage::Drawn && self.gl.has_stacked {
            let name = self.current_function().map_or("", |f| f.name).chars().take(64).collect();
            let draws = self.trace.viewports.len();
            self.trace.uses.push(MatrixUse { chain, name, usage, is_mvp: true, draws });
        }
    }

    pub fn draw(&mut self, usage: Usage) {
        if usage == Usage::Drawn && self.uncertain_branches == 0 {
            let [model_view, projection, _] = self.gl.current.clone();
            let draws = self.trace.viewports.len();
            self.trace.draws.push(Draw { projection, model_view, has_shader: self.gl.has_shader, draws });
        }
        self.snapshot(usage);
        self.trace.viewports.push(self.gl.viewport.clone());
    }

    pub fn set_size(&mut self, mut call: Call) {
        self.trace_resize(&call);
        let is_viewport = call.op == Op::Viewport;
        let current = if is_viewport { &mut self.gl.viewport } else { &mut self.trace.window };
        match current {
            // In a branch that may not be taken, only what both calls agree on is known.
            Some(earlier) if self.uncertain_branches > 0 => {
                for (at, argument) in call.arguments.iter_mut().enumerate() {
                    argument.number.take_if(|number| earlier.value(at) != Some(number.value));
                }
            }
            // Later sizes are those of other windows, textures and passes.
            Some(earlier) if !is_viewport && earlier.values().is_some() => return,
            _ => {}
        }
        *current = Some(Rc::new(call));
    }

    pub fn window_size(&self) -> [Value; 2] {
        let size = |slot: usize| self.trace.window.as_ref()?.value(slot);
        [0, 1].map(|slot| size(slot).map_or(Value::Unknown, |size| Value::integer(size.trunc())))
    }

    /// Sets the window from something other than a call.
    pub fn set_window(&mut self, sizes: [(Option<Number>, Option<Span>); 2], span: Span) {
        let arguments = sizes.map(|(number, span)| Argument { number, span, is_in_vector: false }).to_vec();
        self.trace.window = Some(Rc::new(Call { arguments, ..Call::bare(Op::Window, [], span) }));
    }

    /// `canvas.width` and the like.
    pub fn canvas_size(&self, owner: &Node, name: &str) -> Option<Value> {
        let is_canvas = mentions(owner.name(), "canvas") || name.starts_with("drawingBuffer");
        let names = ["width clientWidth drawingBufferWidth", "height clientHeight drawingBufferHeight"];
        let axis = names.iter().position(|names| is_canvas && is_among(name, names))?;
        // After a resize, a page compares the canvas's own size with the one that it is shown at.
        let lags = self.graph.is_three && self.gl.moment != Moment::Start && !name.starts_with("client");
        Some(if lags { Value::Unknown } else { self.window_size()[axis].clone() })
    }

    pub fn resize_canvas(&mut self, node: &Node, target: &Node, source: &Node, value: &Value) {
        let axis = ["width", "height"].iter().position(|name| *name == target.name());
        let class = self.variable(target.owner()).and_then(|owner| self.scopes[owner.object()?].class);
        // three.js sizes its own canvas with `setSize`.
        let is_canvas =
            !self.graph.is_three && mentions(target.owner(), "canvas") && class != Some(OFFSCREEN_CANVAS);
        if let Some(axis) = axis.filter(|_| is_canvas) {
            let old = |slot: usize| self.trace.window.as_ref().map(|window| window.arguments[slot]);
            let mut sizes = [0, 1].map(|slot| old(slot).map_or((None, None), |old| (old.number, old.span)));
            sizes[axis] = (value.number(), Some(source.span));
            self.set_window(sizes, node.span);
        }
    }

    pub fn opengl_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let first = call.node_of(0).map_or("", |node| self.text(node));
        let mode = self.gl.mode;
        let span = call.node.span;
        let [width, height] = self.window_size();
        match call.name {
            "glMatrixMode" if mentions(first, "projection") => self.gl.mode = PROJECTION,
            "glMatrixMode" if mentions(first, "texture color") => self.gl.mode = TEXTURE,
            "glMatrixMode" => self.gl.mode = MODELVIEW,
            "glLoadIdentity" => {
                self.snapshot(Usage::Kept);
                self.gl.current[mode] = Chain::default();
            }
            name if is_among(name.trim_end_matches(['f', 'd']), MATRIX_CALLS) => {
                let given = self.chain_of(&call.value(0), span);
                let chain = if name.contains("Transpose") { transposed(&given) } else { given };
                if mode == PROJECTION && (name.starts_with("glLoad") || self.gl.current[mode].is_empty()) {
                    mark_projection(&chain);
                }
                if name.starts_with("glLoad") {
                    self.snapshot(Usage::Kept);
                    self.gl.current[mode] = chain;
                } else {
                    self.gl.multiply(&chain);
                }
            }
            "gluPickMatrix" => self.gl.multiply(&self.chain_of(&Value::Unknown, span)),
            "glPushMatrix" if self.gl.nesting().pushes < STACK_DEPTH => {
                let top = self.gl.current[mode].clone();
                Rc::make_mut(&mut self.gl.pushed[mode]).push(top);
            }
            "glPopMatrix" => {
                // A projection is pushed only in order to draw with it.
                self.snapshot(if mode == PROJECTION { Usage::Sent } else { Usage::Kept });
                if let Some(top) = Rc::make_mut(&mut self.gl.pushed[mode]).pop() {
                    self.gl.current[mode] = top;
                }
            }
            "glClear" | "clear" | "Clear" if call.name == "glClear" || call.callee.owner() == "gl" => {
                self.gl.clears += 1;
                self.call_forced();
            }
            // A first frame without a camera may be a loading screen.
            name if is_among(name, SWAPS) => {
                self.gl.swaps += 1;
                let is_last = !matches!(self.course, Course::TwoFrames) && self.has_reached_forced();
                self.is_finished |= is_last && self.gl.has_projected && self.gl.clears > 0;
            }
            "glutCreateWindow" | "glutCreateSubWindow" => {
                self.gl.glut_windows += 1;
                if self.gl.glut_windows > 1 {
                    self.gl.enter_other_context();
                }
                if self.trace.window.is_none() {
                    // GLUT's own default.
                    self.set_window([(Some(Number::new(300.0, true)), None); 2], span);
                }
                return Some(Value::Unknown);
            }
            "glutEstablishOverlay" | "glutUseLayer" => self.gl.enter_other_context(),
            "glutMainLoop" => self.gl.current = self.gl.first_context.take()?,
            name if is_among(name, SIZE_QUERIES) => {
                for (arg, size) in call.args.iter().skip(1).zip([width, height]) {
                    arg.node.into_iter().for_each(|node| self.change(node, size.clone()));
                }
            }
            "get_framebuffer_size" | "get_window_size" => return Some(Value::list(vec![width, height])),
            "glutGet" if first.ends_with("WINDOW_WIDTH") => return Some(width),
            "glutGet" if first.ends_with("WINDOW_HEIGHT") => return Some(height),
            "glutGet" if first.ends_with("ELAPSED_TIME") => return Some(Value::integer(0.0)),
            "glUseProgram" => self.gl.has_shader = call.value(0).is_true() != Some(false),
            "glGetUniformLocation" | "getUniformLocation" | "GetUniformLocation" | "get_uniform_location" => {
                let Value::Text(name) = call.value(1) else { return Some(Value::Unknown) };
                return Some(Value::Uniform(name));
            }
            "glNewList" if !call.node_of(1).is_some_and(|mode| self.text(mode).ends_with("EXECUTE")) => {
                self.gl.before_list = Some(self.gl.current.clone());
            }
            "glEndList" => {
                let before = self.gl.before_list.take()?;
                self.gl.lists_transform |= before != self.gl.current;
                self.gl.current = before;
            }
            name if names::is_draw(name) => {
                if self.gl.before_list.is_none() {
                    self.draw(Usage::Drawn);
                }
                if name.starts_with("glCallList") && self.gl.lists_transform {
                    self.gl.multiply(&self.chain_of(&Value::Unknown, span));
                }
            }
            _ => return None,
        }
        Some(Value::Null)
    }

    /// What a call into another file may mean for the picture.
    pub fn trace_external(&mut self, call: &Invocation<'_, 'a>) {
        let is_gl = call.name.starts_with("gl") || is_among(call.callee.owner(), "gl glfw");
        let resizes =
            names::is_resize(call.name) && call.args.last().is_some_and(|arg| arg.value == Value::Unknown);
        let sets_up = !is_gl && call.receiver.is_none() && mentions(call.name, "init setup");
        self.trace.starts_elsewhere |= resizes || sets_up;
        self.trace.may_reset |= !is_gl
            && self.gl.moment != Moment::Start
            && mentions(call.name, "reset identity init setup mode begin");
        self.trace.resizes_elsewhere |= !is_gl
            && !self.graph.is_three
            && self.gl.moment == Moment::Resize
            && !mentions(call.name, "print log");
        if names::is_upload(call.name) {
            self.trace_upload(call);
        } else if !is_gl && names::may_set_camera(self.text(call.callee)) {
            self.trace.external_calls.push(call.node.span);
            let is_looking = self.gl.current[MODELVIEW].iter().any(|step| step.call.op == Op::LookAt);
            if is_looking && self.trace.draws.is_empty() && !mentions(call.name, "get draw render") {
                self.trace.overrides_view = Some(call.node.span);
            }
        } else if !is_gl && mentions(call.name, "draw render") {
            self.draw(Usage::Sent);
        } else if !is_gl && self.gl.clears > 0 {
            self.snapshot(Usage::Sent);
        }
    }
}
