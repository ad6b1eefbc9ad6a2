//! Lessons and practice as they run. They borrow the screen, and give the user's scene back when they end.

use std::path::PathBuf;

use super::records::Achievement;
use super::{Analysis, State, ViewEdit};
use crate::document::Scene;
use crate::document::view_settings::ViewSettings;
use crate::support::names::Named;
use crate::teaching::lessons::goal::TaskContext;
use crate::teaching::lessons::{self, Control, Lesson, LessonStep};
use crate::teaching::practice::{Form, Puzzle, Question, Topic, Verdict};

pub enum Activity {
    Lesson(Player),
    Questions(Box<Questions>),
    Matching(Box<Matching>),
}

pub struct Player {
    pub lesson: Lesson,
    /// The file that it came from.
    pub path: Option<PathBuf>,
    pub index: usize,
    /// The choice that was made in this step's prediction.
    pub choice: Option<usize>,
    /// This step's task has been done, even if the scene has moved on since.
    pub is_done: bool,
}

pub struct Questions {
    /// `None` takes every kind in turn.
    pub topic: Option<Topic>,
    pub seed: u64,
    pub question: Question,
    pub typed: Vec<String>,
    pub verdict: Option<Verdict>,
    pub shows_solution: bool,
    /// Only the first answer counts, and none after help.
    counts: bool,
}

pub struct Matching {
    seed: u64,
    pub puzzle: Puzzle,
    pub is_solved: bool,
    /// A match does not count after help.
    counts: bool,
}

pub enum ActivityEdit {
    Lesson(&'static str),
    /// Of one kind, or of all kinds in turn. Without a seed, the questions are new ones.
    Questions(Option<Topic>, Option<u64>),
    Matching(Option<u64>),
    Leave,
    /// The next step, question or picture. After a lesson's last step, it leaves.
    Next,
    GoToStep(usize),
    Predict(usize),
    /// Puts the solution on show.
    ShowMe,
    /// The text of one of the answer's fields.
    Type(usize, String),
    Check,
    ToggleSolution,
}

impl Player {
    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn is_on_last_step(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }
}

impl State {
    pub fn player(&self) -> Option<&Player> {
        if let Some(Activity::Lesson(player)) = &self.activity { Some(player) } else { None }
    }

    /// The controls that a lesson's step asks to try.
    pub fn featured_controls(&self) -> &[Control] {
        self.player().map_or(&[], |player| &player.step().controls)
    }

    /// A task is waiting to be done, so a one-click fix would give its answer away.
    pub fn hides_fixes(&self) -> bool {
        self.player().is_some_and(|player| player.step().task.is_some() && !player.is_done)
    }

    pub(super) fn edit_activity(&mut self, edit: ActivityEdit) {
        match (edit, &mut self.activity) {
            (ActivityEdit::Lesson(name), _) => {
                self.report(lessons::find(name)).into_iter().for_each(|lesson| self.play(lesson, None, 0));
            }
            (ActivityEdit::Questions(topic, seed), _) => self.ask(topic, seed),
            (ActivityEdit::Matching(seed), _) => self.set_puzzle(seed),
            (ActivityEdit::Next, Some(Activity::Lesson(player))) if !player.is_on_last_step() => {
                self.page(true)
            }
            (ActivityEdit::Next, Some(Activity::Questions(questions))) => {
                let Questions { topic, seed, .. } = **questions;
                self.ask(topic, Some(seed.wrapping_add(1)));
            }
            (ActivityEdit::Next, Some(Activity::Matching(matching))) => {
                let seed = matching.seed.wrapping_add(1);
                self.set_puzzle(Some(seed));
            }
            (ActivityEdit::Next | ActivityEdit::Leave, _) => self.return_to_own_work(),
            (ActivityEdit::GoToStep(index), _) => self.go_to_step(index),
            (ActivityEdit::Predict(choice), Some(Activity::Lesson(player))) => {
                player.choice = player.choice.or(Some(choice))
            }
            (ActivityEdit::ShowMe, Some(Activity::Lesson(player))) => {
                let step = player.step().clone();
                self.show_solution(&step);
            }
            (ActivityEdit::ShowMe, Some(Activity::Questions(questions))) => {
                questions.counts = false;
                let Question { scene, view, .. } = questions.question.clone();
                self.borrow(scene, "Practice", view);
            }
            (ActivityEdit::ShowMe, Some(Activity::Matching(matching))) => {
                matching.counts = false;
                self.document.scene = matching.puzzle.target.clone();
            }
            (ActivityEdit::Type(field, text), Some(Activity::Questions(questions))) => {
                questions.typed[field] = text
            }
            (ActivityEdit::Check, Some(Activity::Questions(questions))) => {
                let verdict = questions.question.check(&questions.typed);
                let counts =
                    !matches!(verdict, Verdict::Unreadable(_)) && std::mem::take(&mut questions.counts);
                let answer = Achievement::Answer {
                    topic: questions.question.topic,
                    is_right: verdict == Verdict::Right,
                };
                questions.verdict = Some(verdict);
                if counts {
                    self.record(answer);
                }
            }
            (ActivityEdit::ToggleSolution, Some(Activity::Questions(questions))) => {
                questions.shows_solution ^= true;
                questions.counts = false;
            }
            _ => {}
        }
    }

    /// `index` counts the steps from 0.
    pub(super) fn play(&mut self, lesson: Lesson, path: Option<PathBuf>, index: usize) {
        let Some(step) = lesson.steps.get(index) else { return };
        self.borrow(step.scene.clone(), &lesson.title, step.view);
        if index + 1 == lesson.steps.len() && !self.score.lessons_finished.contains(&lesson.title) {
            self.record(Achievement::Lesson(lesson.title.clone()));
        }
        self.activity = Some(Activity::Lesson(Player { lesson, path, index, choice: None, is_done: false }));
    }

    fn go_to_step(&mut self, index: usize) {
        if let Some(player) = self.player() {
            self.play(player.lesson.clone(), player.path.clone(), index);
        }
    }

    /// A lesson's step, or outside a lesson the next space.
    pub(super) fn page(&mut self, forwards: bool) {
        match self.player() {
            Some(player) => self.go_to_step(player.index.wrapping_add_signed(if forwards { 1 } else { -1 })),
            None => self.view.apply(ViewEdit::Step(forwards), &self.document.scene),
        }
    }

    fn show_solution(&mut self, step: &LessonStep) {
        let Some((scene, space)) = step.task.as_ref().and_then(|task| self.report(task.solved(&step.scene)))
        else {
            return;
        };
        let view = ViewSettings { space: space.unwrap_or(step.view.space), ..step.view };
        self.view.set(&scene, view, Some(self.scene().clone()));
        self.document.scene = scene;
    }

    fn ask(&mut self, topic: Option<Topic>, seed: Option<u64>) {
        let seed = seed.unwrap_or_else(|| self.next_number());
        let in_turn = Topic::NAMES[(seed % Topic::NAMES.len() as u64) as usize].0;
        let question = Question::new(topic.unwrap_or(in_turn), seed);
        let typed =
            vec![String::new(); if let Form::Numbers(names) = &question.form { names.len() } else { 1 }];
        // The views show the question's camera, but nothing that would give the answer away.
        let bare = Scene { point: None, experiments: Default::default(), ..question.scene.clone() };
        self.borrow(bare, "Practice", ViewSettings::default());
        let questions =
            Questions { topic, seed, question, typed, verdict: None, shows_solution: false, counts: true };
        self.activity = Some(Activity::Questions(Box::new(questions)));
    }

    fn set_puzzle(&mut self, seed: Option<u64>) {
        let seed = seed.unwrap_or_else(|| self.next_number());
        let puzzle = Puzzle::new(seed);
        self.borrow(puzzle.start.clone(), "Match the picture", ViewSettings::default());
        self.activity =
            Some(Activity::Matching(Box::new(Matching { seed, puzzle, is_solved: false, counts: true })));
    }

    /// From 0 to 1, how close the scene is to the picture that is to be matched.
    pub fn closeness(&self) -> f64 {
        let Some(Activity::Matching(matching)) = &self.activity else { return 0.0 };
        *self.closeness.get_or_init(|| matching.puzzle.closeness(self.scene()))
    }

    /// Called at rest, since passing through the goal in the middle of a drag is not reaching it.
    pub(super) fn judge_activity(&mut self) {
        let task =
            self.player().and_then(|player| player.step().task.as_ref()).filter(|_| !self.view.is_moving());
        let is_reached = self.closeness() == 1.0
            || task.is_some_and(|task| {
                let Analysis { counts, findings, .. } = self.analysis();
                task.is_done(&TaskContext {
                    scene: self.scene(),
                    position: self.view.position(),
                    counts,
                    findings,
                })
            });
        match &mut self.activity {
            Some(Activity::Lesson(player)) => player.is_done |= is_reached,
            Some(Activity::Matching(matching)) if is_reached => {
                matching.is_solved = true;
                if std::mem::take(&mut matching.counts) {
                    self.record(Achievement::Picture);
                }
            }
            _ => {}
        }
    }
}
