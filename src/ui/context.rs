//! What a widget is given: the state to read, and a list to put its edits in.

use std::cell::{Cell, RefCell};

use crate::app::{Edit, SceneEdit, State};
use crate::document::Param;
use crate::views::Palette;

pub struct UiContext<'a> {
    state: &'a State,
    pub palette: &'static Palette,
    pub highlights: &'a Highlights,
    edits: RefCell<Vec<Edit>>,
}

/// What is under the pointer. Whatever is hovered in one frame is highlighted everywhere in the next.
#[derive(Default)]
pub struct Highlights {
    pub highlighted: Vec<Param>,
    hovered: RefCell<Vec<Param>>,
    /// The pointer is on the picture to be matched, so in this frame the camera view shows that.
    pub is_on_goal: Cell<bool>,
}

impl Highlights {
    /// Returns whether the next frame will look different.
    pub fn end_frame(&mut self) -> bool {
        let earlier = std::mem::replace(&mut self.highlighted, self.hovered.take());
        self.is_on_goal.set(false);
        earlier != self.highlighted
    }
}

impl std::ops::Deref for UiContext<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        self.state
    }
}

impl<'a> UiContext<'a> {
    /// Runs some widgets, and returns their edits.
    pub fn run(state: &'a State, highlights: &'a Highlights, widgets: impl FnOnce(&Self)) -> Vec<Edit> {
        let cx = Self { state, palette: state.palette(), highlights, edits: RefCell::default() };
        widgets(&cx);
        cx.edits.into_inner()
    }

    pub fn send(&self, edit: impl Into<Edit>) {
        self.edits.borrow_mut().push(edit.into());
    }

    pub fn send_if(&self, is_wanted: bool, edit: impl Into<Edit>) {
        if is_wanted {
            self.send(edit);
        }
    }

    /// Sends nothing for the value that it has already, so a held pointer draws no frames.
    pub fn set(&self, param: Param, value: f64) {
        self.send_if(param.get(self.scene()) != Some(value), SceneEdit::Set(param, value));
    }

    pub fn highlight(&self, params: &[Param]) {
        self.highlights.hovered.borrow_mut().extend(params);
    }

    pub fn is_highlighted(&self, params: &[Param]) -> bool {
        params.iter().any(|param| self.highlights.highlighted.contains(param))
    }
}
