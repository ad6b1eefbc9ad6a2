//! Undo and redo.

use std::collections::VecDeque;

const MOST_STEPS: usize = 500;

/// Remembers the states that a value has settled in. A drag passes through many values, but settles
/// once, so it is one step.
#[derive(Clone, Debug)]
pub struct History<T> {
    earlier: VecDeque<T>,
    settled: T,
    later: Vec<T>,
}

impl<T: Clone + PartialEq> History<T> {
    pub fn new(start: T) -> Self {
        Self { earlier: VecDeque::new(), settled: start, later: Vec::new() }
    }

    /// Ends a step, if anything has changed since the last one.
    pub fn settle(&mut self, current: &T) {
        if *current != self.settled {
            self.earlier.push_back(std::mem::replace(&mut self.settled, current.clone()));
            self.later.clear();
            if self.earlier.len() > MOST_STEPS {
                self.earlier.pop_front();
            }
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }

    pub fn undo(&mut self, current: &mut T) {
        self.settle(current);
        if let Some(previous) = self.earlier.pop_back() {
            self.later.push(std::mem::replace(&mut self.settled, previous));
            *current = self.settled.clone();
        }
    }

    pub fn redo(&mut self, current: &mut T) {
        self.settle(current);
        if let Some(next) = self.later.pop() {
            self.earlier.push_back(std::mem::replace(&mut self.settled, next));
            *current = self.settled.clone();
        }
    }
}
