//! OpenGL's own state: the matrix stacks, the viewport and the window.

use std::rc::Rc;

use super::functions::{Given, Invocation};
use super::value::Value;
use super::{Machine, Use, Weight};
use crate::code::calls::{Argument, Call, Chain, Level, Number, Op, Step, product};
use crate::code::source::{Span, is_among, mentions, names};
use crate::code::syntax::Node;

/// OpenGL promises no more.
const STACK_DEPTH: usize = 32;
/// The class of an element that a script makes, which is not the page's canvas.
pub const SPARE_CANVAS: &str = "<element>";
const MODELVIEW: usize = 0;
const PROJECTION: usize = 1;
const TEXTURE: usize = 2;
const OPAQUE_CALLS: &str =
    "glMultTransposeMatrixf glMultTransposeMatrixd glLoadTransposeMatrixf gluPickMatrix";
const SIZE_QUERIES: &str =
    "glfwGetFramebufferSize glfwGetWindowSize SDL_GetWindowSize SDL_GL_GetDrawableSize";
const SWAPS: &str = "glutSwapBuffers glfwSwapBuffers swap_buffers flip SDL_GL_SwapWindow SwapBuffers";

#[derive(Clone, Default)]
pub struct State {
    mode: usize,
    current: [Chain; 3],
    pushed: [Rc<Vec<Chain>>; 3],
    viewport: Option<Rc<Step>>,
    pub loops: usize,
    pub clears: usize,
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
    pub fn level(&self) -> Level {
        Level { pushes: self.pushed[self.mode].len(), loops: self.loops }
    }

    pub fn multiply(&mut self, steps: &[Rc<Step>]) {
        self.current[self.mode] = product(&self.current[self.mode], steps);
        self.has_stacked = true;
    }

    /// After a stretch that may not have run, or may have run many times.
    pub fn blur(&mut self, before: &Self, span: Span) {
        for mode in [MODELVIEW, PROJECTION] {
            if !Rc::ptr_eq(&self.current[mode], &before.current[mode]) && !self.current[mode].is_empty() {
                let level = Level { pushes: self.pushed[mode].len(), loops: self.loops };
                self.current[mode] = product(&before.current[mode], &[Step::opaque(span, level)]);
            }
        }
    }
}

impl<'a> Machine<'_, 'a> {
    /// Notes P · V · M as the stacks hold it.
    pub fn snapshot(&mut self, weight: Weight) {
        let chain = product(&self.graphics.current[PROJECTION], &self.graphics.current[MODELVIEW]);
        self.spend(chain.len());
        if !chain.is_empty() || weight == Weight::Drawn && self.graphics.has_stacked {
            let name =
                self.current_function().map_or("", |function| function.name).chars().take(64).collect();
            let draws = self.record.viewports.len();
            self.record.uses.push(Use { chain, name, weight, is_whole: true, draws });
        }
    }

    pub fn draw(&mut self, weight: Weight) {
        self.snapshot(weight);
        self.record.viewports.push(self.graphics.viewport.clone());
    }

    pub fn set_size(&mut self, step: Rc<Step>) {
        let earlier =
            if step.call.op == Op::Viewport { &self.graphics.viewport } else { &self.record.window };
        // In a branch that may not be taken, only what both calls agree on is known.
        let agreed = earlier.as_ref().filter(|_| self.doubts > 0).map(|earlier| {
            let mut call = step.call.clone();
            for (at, argument) in call.arguments.iter_mut().enumerate() {
                argument.number.take_if(|number| earlier.call.value(at) != Some(number.value));
            }
            Step::new(call, step.level)
        });
        let step = agreed.unwrap_or(step);
        match step.call.op {
            Op::Viewport => self.graphics.viewport = Some(step),
            // Later sizes are those of other windows, textures and passes.
            _ if self.doubts == 0
                && self.record.window.as_ref().is_some_and(|window| window.call.values().is_some()) => {}
            _ => self.record.window = Some(step),
        }
    }

    pub fn window_size(&self) -> [Value; 2] {
        let size = |slot: usize| self.record.window.as_ref()?.call.value(slot);
        [0, 1].map(|slot| size(slot).map_or(Value::Unknown, |size| Value::whole(size.trunc())))
    }

    /// Sets the window from something other than a call.
    pub fn state_window(&mut self, sizes: [(Option<Number>, Option<Span>); 2], span: Span) {
        let arguments = sizes.map(|(number, span)| Argument { number, span, is_in_vector: false }).to_vec();
        let call = Call { arguments, ..Call::bare(Op::Window, [], span) };
        self.record.window = Some(Step::new(call, Level::default()));
    }

    /// `canvas.width` and its kin.
    pub fn canvas_size(&self, owner: &Node, name: &str) -> Option<Value> {
        let is_canvas = mentions(owner.name(), "canvas") || name.starts_with("drawingBuffer");
        let names = ["width clientWidth drawingBufferWidth", "height clientHeight drawingBufferHeight"];
        let axis = names.iter().position(|names| is_canvas && is_among(name, names))?;
        Some(self.window_size()[axis].clone())
    }

    pub fn resize_canvas(&mut self, node: &Node, target: &Node, source: &Node, value: &Value) {
        let axis = ["width", "height"].iter().position(|name| *name == target.name());
        let is_spare = matches!(self.variable(target.owner()), Some(Value::Object(object)) if self.scopes[object].class == Some(SPARE_CANVAS));
        if let Some(axis) = axis.filter(|_| mentions(target.owner(), "canvas") && !is_spare) {
            let old = |slot: usize| self.record.window.as_ref().map(|window| window.call.arguments[slot]);
            let mut sizes = [0, 1].map(|slot| old(slot).map_or((None, None), |old| (old.number, old.span)));
            sizes[axis] = (value.number(), Some(source.span));
            self.state_window(sizes, node.span);
        }
    }

    pub fn state_call(&mut self, call: &Invocation<'_, 'a>) -> Option<Value> {
        let first = call.node_of(0).map_or("", |node| self.text(node));
        let mode = self.graphics.mode;
        let span = call.node.span;
        let [width, height] = self.window_size();
        match call.name {
            "glMatrixMode" if mentions(first, "projection") => self.graphics.mode = PROJECTION,
            "glMatrixMode" if mentions(first, "texture color") => self.graphics.mode = TEXTURE,
            "glMatrixMode" => self.graphics.mode = MODELVIEW,
            "glLoadIdentity" | "glLoadMatrixf" | "glLoadMatrixd" => {
                self.snapshot(Weight::Kept);
                let loaded = call.given.first().map(|given| self.chain_of(&given.value, span));
                self.graphics.current[mode] = loaded.unwrap_or_default();
            }
            "glMultMatrixf" | "glMultMatrixd" => self.graphics.multiply(&self.chain_of(&call.value(0), span)),
            name if is_among(name, OPAQUE_CALLS) => {
                self.graphics.multiply(&self.chain_of(&Value::Unknown, span))
            }
            "glPushMatrix" if self.graphics.level().pushes < STACK_DEPTH => {
                let top = self.graphics.current[mode].clone();
                Rc::make_mut(&mut self.graphics.pushed[mode]).push(top);
            }
            "glPopMatrix" => {
                // Nobody pushes a projection except to draw with it.
                self.snapshot(if mode == PROJECTION { Weight::Sent } else { Weight::Kept });
                if let Some(top) = Rc::make_mut(&mut self.graphics.pushed[mode]).pop() {
                    self.graphics.current[mode] = top;
                }
            }
            "glClear" | "clear" | "Clear" if call.name == "glClear" || call.callee.owner() == "gl" => {
                self.graphics.clears += 1;
                self.call_forced();
            }
            // A first frame without a camera may be a loading screen.
            name if is_among(name, SWAPS) => {
                self.is_finished |=
                    self.graphics.has_projected && self.has_reached_forced() && self.graphics.clears > 0;
            }
            "glutCreateWindow" | "glutCreateSubWindow" => {
                self.graphics.glut_windows += 1;
                if self.record.window.is_none() {
                    // GLUT's own default.
                    self.state_window([(Some(Number::new(300.0, true)), None); 2], span);
                }
                return Some(Value::Unknown);
            }
            name if is_among(name, SIZE_QUERIES) => {
                for (given, size) in call.given.iter().skip(1).zip([width, height]) {
                    given.node.into_iter().for_each(|node| self.change(node, size.clone()));
                }
            }
            "get_framebuffer_size" | "get_window_size" => return Some(Value::list(vec![width, height])),
            "glutGet" if first.ends_with("WINDOW_WIDTH") => return Some(width),
            "glutGet" if first.ends_with("WINDOW_HEIGHT") => return Some(height),
            "glutGet" if first.ends_with("ELAPSED_TIME") => return Some(Value::whole(0.0)),
            name if names::is_draw(name) => self.draw(Weight::Drawn),
            _ => return None,
        }
        Some(Value::Nothing)
    }

    /// What a call into another file may mean for the picture.
    pub fn observe(&mut self, call: &Invocation<'_, 'a>) {
        let is_gl = call.name.starts_with("gl") || is_among(call.callee.owner(), "gl glfw");
        let is_lost = |given: &Given| given.value == Value::Unknown;
        self.record.starts_elsewhere |= names::is_resize(call.name) && call.given.last().is_some_and(is_lost)
            || !is_gl && call.receiver.is_none() && mentions(call.name, "init setup");
        if names::is_upload(call.name) {
            self.send(call);
        } else if !is_gl && names::may_set_camera(self.text(call.callee)) {
            self.record.suspects.push(call.node.span);
        } else if !is_gl && mentions(call.name, "draw render") {
            self.draw(Weight::Sent);
        } else if !is_gl && self.graphics.clears > 0 {
            self.snapshot(Weight::Sent);
        }
    }
}
