//! A lesson as it is played. The clicker stops at each step, at its answer, at its solution and at
//! the lesson's ending, and then goes on into the next lesson of the course.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::Activity;
use super::demonstration::Demonstration;
use crate::app::records::Achievement;
use crate::app::{Analysis, State, ViewEdit};
use crate::teaching::lessons::goal::TaskContext;
use crate::teaching::lessons::{self, Ask, Control, Lesson, LessonStep, Listed};

pub struct Player {
    /// The lessons that the clicker goes through: the built-in ones, today's class, or one alone.
    pub course: Vec<Arc<Listed>>,
    /// Which of them is on show, and which of its steps, both from 0.
    pub place: usize,
    pub index: usize,
    /// The choice that was made in this step's prediction.
    pub choice: Option<usize>,
    /// The prediction's answer is on show, after a choice or by the clicker.
    pub is_revealed: bool,
    /// This step's task has been done, even if the scene has moved on since.
    pub is_done: bool,
    pub is_solution_shown: bool,
    /// The lesson's ending stands in place of its last step.
    pub has_ended: bool,
    /// How each question went at the first try, by its lesson's place and its step.
    outcomes: BTreeMap<(usize, usize, Ask), Outcome>,
    pub(super) demonstration: Option<Demonstration>,
}

/// What the clicker has revealed was not answered, and so has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Right,
    Wrong,
    /// The learner asked for the task's solution.
    Helped,
}

pub enum PlayerEdit {
    /// The next step, the ending or the next lesson, with nothing revealed on the way.
    Next,
    Back,
    /// A lesson's place in [`State::course`], and its step.
    GoTo(usize, usize),
    Predict(usize),
    ShowMe,
}

impl Player {
    pub fn lesson(&self) -> &Lesson {
        &self.course[self.place].lesson
    }

    pub fn path(&self) -> Option<PathBuf> {
        self.course[self.place].path.clone()
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson().steps[self.index]
    }

    pub fn is_on_last_step(&self) -> bool {
        self.index + 1 == self.lesson().steps.len()
    }

    pub fn next_lesson(&self) -> Option<&Lesson> {
        self.course.get(self.place + 1).map(|listed| &listed.lesson)
    }

    /// Each of this lesson's questions, with its step and how it went.
    pub fn results(&self) -> Vec<(usize, Ask, Option<Outcome>)> {
        let steps = self.lesson().steps.iter().enumerate();
        let asks = steps.flat_map(|(index, step)| step.asks().map(move |ask| (index, ask)));
        asks.map(|(index, ask)| (index, ask, self.outcomes.get(&(self.place, index, ask)).copied())).collect()
    }

    fn note(&mut self, ask: Ask, outcome: Outcome) {
        self.outcomes.entry((self.place, self.index, ask)).or_insert(outcome);
    }

    /// The changes to the step's scene that its answer or its solution has made.
    fn changes(&self) -> &[String] {
        match (&self.step().task, self.step().question()) {
            (Some(task), _) if self.is_solution_shown => &task.solution,
            (_, Some(prediction)) if self.is_revealed => &prediction.show,
            _ => &[],
        }
    }
}

impl State {
    pub fn player(&self) -> Option<&Player> {
        if let Some(Activity::Lesson(player)) = &self.activity { Some(player) } else { None }
    }

    pub(super) fn player_mut(&mut self) -> Option<&mut Player> {
        if let Some(Activity::Lesson(player)) = &mut self.activity { Some(player) } else { None }
    }

    /// The lessons among which one can jump.
    pub fn course(&self) -> &[Arc<Listed>] {
        self.player().map_or(lessons::course(), |player| &player.course)
    }

    /// The controls that a lesson's step asks to try.
    pub fn featured_controls(&self) -> &[Control] {
        self.player().filter(|player| !player.has_ended).map_or(&[], |player| &player.step().controls)
    }

    /// A task is waiting to be done, so a one-click fix would give its answer away.
    pub fn hides_fixes(&self) -> bool {
        self.player().is_some_and(|player| player.step().task.is_some() && !player.is_done)
    }

    /// A built-in lesson leads on to the next one. `index` counts the steps from 0.
    pub(in crate::app) fn play(&mut self, lesson: Lesson, path: Option<PathBuf>, index: usize) {
        let listed = Listed { lesson, path };
        match lessons::course().iter().position(|built_in| **built_in == listed) {
            Some(place) => self.play_course(lessons::course().to_vec(), place, index),
            None => self.play_course(vec![Arc::new(listed)], 0, index),
        }
    }

    pub(in crate::app) fn play_course(&mut self, course: Vec<Arc<Listed>>, place: usize, index: usize) {
        self.open_step(course, place, index, BTreeMap::new());
    }

    fn go_to(&mut self, place: usize, index: usize) {
        let outcomes = self.player().map(|player| player.outcomes.clone()).unwrap_or_default();
        self.open_step(self.course().to_vec(), place, index, outcomes);
    }

    fn open_step(
        &mut self,
        course: Vec<Arc<Listed>>,
        place: usize,
        index: usize,
        outcomes: BTreeMap<(usize, usize, Ask), Outcome>,
    ) {
        let Some(Listed { lesson, .. }) = course.get(place).map(Arc::as_ref) else { return };
        let Some(step) = lesson.steps.get(index) else { return };
        self.borrow(step.scene.clone(), &lesson.title, step.view);
        self.activity = Some(Activity::Lesson(Box::new(Player {
            course,
            place,
            index,
            choice: None,
            is_revealed: false,
            is_done: false,
            is_solution_shown: false,
            has_ended: false,
            outcomes,
            demonstration: None,
        })));
    }

    pub(super) fn edit_player(&mut self, edit: PlayerEdit) {
        match (edit, self.player_mut()) {
            (PlayerEdit::GoTo(place, index), _) => self.go_to(place, index),
            (_, None) => {}
            (PlayerEdit::Next, Some(player)) if player.has_ended && player.next_lesson().is_none() => {
                self.return_to_own_work()
            }
            (PlayerEdit::Next, _) => self.go_on(),
            (PlayerEdit::Back, Some(player)) => {
                let place = player.place;
                let index = player.index;
                self.go_to(place, if self.has_ended() { index } else { index.saturating_sub(1) });
            }
            (PlayerEdit::Predict(_), Some(player)) if player.is_revealed => {}
            (PlayerEdit::Predict(choice), Some(player)) => {
                let is_right = player.step().question().is_some_and(|asked| asked.answer == choice);
                player.note(Ask::Prediction, if is_right { Outcome::Right } else { Outcome::Wrong });
                player.choice = Some(choice);
                self.reveal(|player| player.is_revealed = true);
            }
            (PlayerEdit::ShowMe, Some(player)) => {
                player.note(Ask::Task, Outcome::Helped);
                player.is_solution_shown = true;
                self.show_changes(true);
            }
        }
    }

    fn has_ended(&self) -> bool {
        self.player().is_some_and(|player| player.has_ended)
    }

    /// The clicker. Outside a lesson it goes through the spaces.
    pub(in crate::app) fn page(&mut self, forwards: bool) {
        let Some(player) = self.player() else {
            return self.view.apply(ViewEdit::Step(forwards), &self.document.scene);
        };
        let step = player.step();
        let hides_answer = step.question().is_some() && !player.is_revealed;
        let hides_solution = step.has_solution() && !player.is_solution_shown && !player.is_done;
        match (forwards, player.has_ended) {
            (true, false) if hides_answer => self.reveal(|player| player.is_revealed = true),
            (true, false) if hides_solution => self.reveal(|player| player.is_solution_shown = true),
            (true, _) => self.go_on(),
            (false, true) => self.reveal(|player| player.has_ended = false),
            (false, _) if player.is_solution_shown => self.reveal(|player| {
                player.is_solution_shown = false;
                player.is_done = false;
            }),
            (false, _) if player.is_revealed => self.reveal(|player| {
                player.is_revealed = false;
                player.choice = None;
            }),
            (false, _) => self.go_back(),
        }
    }

    /// Changes what is revealed, and plays the motion that goes with it, if there is one.
    fn reveal(&mut self, change: fn(&mut Player)) {
        let Some(player) = self.player_mut() else { return };
        let earlier = player.changes().to_vec();
        change(player);
        if player.changes() != earlier {
            self.show_changes(true);
        }
    }

    fn show_changes(&mut self, is_played: bool) {
        let Some(player) = self.player() else { return };
        let step = player.step().clone();
        let changed = step.after(player.changes());
        if let Some((scene, space)) = self.report(changed) {
            self.demonstrate(&step, scene, space, is_played);
        }
    }

    fn go_on(&mut self) {
        let Some(player) = self.player_mut() else { return };
        let place = player.place;
        let index = player.index;
        if player.has_ended {
            self.go_to(place + 1, 0);
        } else if player.is_on_last_step() {
            player.has_ended = true;
        } else {
            self.go_to(place, index + 1);
        }
    }

    /// To where the clicker last stopped before this step.
    fn go_back(&mut self) {
        let Some(&Player { place, index, .. }) = self.player() else { return };
        match (place, index) {
            (0, 0) => return,
            (_, 0) => self.go_to(place - 1, self.course()[place - 1].lesson.steps.len() - 1),
            _ => self.go_to(place, index - 1),
        }
        let Some(player) = self.player_mut() else { return };
        player.is_revealed = player.step().question().is_some();
        player.is_solution_shown = player.step().has_solution();
        player.has_ended = index == 0;
        self.show_changes(false);
    }

    /// A lesson gets its tick once all its questions have been answered and its last step reached.
    pub(super) fn judge_lesson(&mut self) {
        let task = self.player().and_then(|player| player.step().task.as_ref());
        let is_reached = task.filter(|_| !self.is_moving()).is_some_and(|task| {
            let Analysis { counts, findings, .. } = self.analysis();
            task.is_done(&TaskContext { scene: self.scene(), space: self.view.space(), counts, findings })
        });
        let Some(player) = self.player_mut() else { return };
        player.is_done |= is_reached;
        if is_reached && !player.is_solution_shown {
            player.note(Ask::Task, Outcome::Right);
        }
        let has_answered_all = player.results().iter().all(|(.., outcome)| outcome.is_some());
        let has_seen_end =
            player.is_on_last_step() || player.lesson().steps.last().is_some_and(LessonStep::is_asking);
        let title = player.lesson().title.clone();
        if has_answered_all && has_seen_end && !self.score.lessons_finished.contains(&title) {
            self.record(Achievement::Lesson(title));
        }
    }
}
