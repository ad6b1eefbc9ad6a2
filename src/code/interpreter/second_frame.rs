//! What only a second frame shows: a matrix that is not reset, and a projection that ignores a resize.

use super::startup::Callback;
use super::{Course, Interpreter, Value};
use crate::code::calls::{Call, Moment, Number};
use crate::code::source::{Phase, Span, is_among};

/// A shape that no program starts with.
const NEW_SIZE: [f64; 2] = [1370.0, 430.0];

impl Interpreter<'_, '_> {
    pub fn awaits_second_frame(&self) -> bool {
        matches!(self.course, Course::TwoFrames) && self.gl.moment == Moment::Start && !self.is_finished
    }

    fn call_all(&mut self, is_wanted: impl Fn(&Callback) -> bool) {
        let mut wanted: Vec<Callback> = self.callbacks.iter().copied().filter(is_wanted).collect();
        wanted.sort_by_key(|callback| callback.function);
        wanted.dedup_by_key(|callback| callback.function);
        for Callback { function, scope, takes_size, .. } in wanted {
            self.call_back(function, scope, takes_size);
        }
    }

    /// Gives the window another shape, and tells the program so.
    pub fn resize(&mut self) {
        self.gl.moment = Moment::Resize;
        self.set_window(NEW_SIZE.map(|size| (Some(Number::new(size, true)), None)), Span::default());
        self.call_all(|callback| callback.takes_size);
        self.gl.moment = Moment::SecondFrame;
    }

    /// pygame tells of the new size by an event, in the frame that follows.
    pub fn resize_event(&mut self) -> Option<Value> {
        (self.gl.moment != Moment::Start && self.program.words.contains("VIDEORESIZE")).then_some(())?;
        let event = self.new_scope(None, None);
        let [width, height] = NEW_SIZE.map(Value::integer);
        self.write(event, "size", Value::list([width.clone(), height.clone()]));
        self.write(event, "w", width);
        self.write(event, "h", height);
        Some(Value::list([Value::Object(event)]))
    }

    pub fn is_resize_test(&self, condition: &str) -> bool {
        self.gl.moment != Moment::Start && condition.contains("==") && condition.ends_with("VIDEORESIZE")
    }

    /// For a program whose frames are drawn by callbacks.
    pub fn draw_again(&mut self) {
        let has_frames = self.gl.clears > 0 || self.graph.is_three;
        self.resize();
        let names = &self.graph.names;
        // pyglet and Qt have names for the function that draws a frame.
        let is_frame = |function: usize| has_frames || is_among(names[function], "on_draw paintGL");
        self.call_all(|callback| callback.phase == Phase::Draw && is_frame(callback.function));
    }

    /// Notes a viewport or a canvas that follows the window.
    pub fn trace_resize(&mut self, call: &Call) {
        let size = NEW_SIZE.map(Some);
        let last = call.arguments.len() - 1;
        if self.gl.moment != Moment::Start && [call.value(last - 1), call.value(last)] == size {
            self.trace.resized.get_or_insert_with(|| call.clone().into());
        }
    }

    /// A browser's `innerWidth` and `innerHeight`, which are known once they have been changed.
    pub fn inner_size(&self, name: &str) -> Option<Value> {
        let axis = ["innerWidth", "innerHeight"].iter().position(|size| *size == name)?;
        (self.gl.moment != Moment::Start).then(|| Value::integer(NEW_SIZE[axis]))
    }
}
