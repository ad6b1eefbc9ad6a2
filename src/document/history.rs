//! Undo and redo.

use std::collections::VecDeque;

const MAX_STEPS: usize = 500;

/// Remembers the committed states of a value. A drag passes through many values, but is committed
/// once, so it is one step.
#[derive(Clone, Debug, Default)]
pub struct History<T> {
    earlier: VecDeque<T>,
    committed: T,
    later: Vec<T>,
}

impl<T: Clone + PartialEq> History<T> {
    pub fn new(start: T) -> Self {
        Self { earlier: VecDeque::new(), committed: start, later: Vec::new() }
    }

    /// Ends a step, if anything has changed since the last one.
    pub fn commit(&mut self, current: &T) {
        if *current != self.committed {
            self.earlier.push_back(std::mem::replace(&mut self.committed, current.clone()));
            self.later.clear();
            if self.earlier.len() > MAX_STEPS {
                self.earlier.pop_front();
            }
        }
    }

    /// Every remembered state.
    pub fn states_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.earlier.iter_mut().chain([&mut self.committed]).chain(&mut self.later)
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }

    /// The state before the committed one, which it then replaces.
    pub fn undo(&mut self) -> Option<T> {
        self.later.push(std::mem::replace(&mut self.committed, self.earlier.pop_back()?));
        Some(self.committed.clone())
    }

    pub fn redo(&mut self) -> Option<T> {
        self.earlier.push_back(std::mem::replace(&mut self.committed, self.later.pop()?));
        Some(self.committed.clone())
    }
}
