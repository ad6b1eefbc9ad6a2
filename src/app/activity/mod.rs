//! Lessons and practice as they run. They borrow the screen, and give the user's scene back when they end.

mod class;
mod demonstration;
mod player;

pub use class::ClassFiles;
pub use player::{Outcome, Player, PlayerEdit};

use super::records::Achievement;
use super::{Edit, State};
use crate::document::view_settings::ViewSettings;
use crate::support::names::Named;
use crate::teaching::lessons;
use crate::teaching::practice::{Form, Puzzle, Question, Topic, Verdict};

pub enum Activity {
    Lesson(Box<Player>),
    Questions(Box<Questions>),
    Matching(Box<Matching>),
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
    Player(PlayerEdit),
    /// The names of the lessons of today's class.
    SetClass(Vec<String>),
    StartClass,
    /// Of one kind, or of all kinds in turn. Without a seed, the questions are new ones.
    Questions(Option<Topic>, Option<u64>),
    Matching(Option<u64>),
    Leave,
    /// The next question or picture.
    Next,
    /// Puts the solution on show.
    ShowMe,
    /// The text of one of the answer's fields.
    Type(usize, String),
    Check,
    ToggleSolution,
}

impl From<PlayerEdit> for Edit {
    fn from(edit: PlayerEdit) -> Self {
        ActivityEdit::Player(edit).into()
    }
}

impl State {
    pub(super) fn edit_activity(&mut self, edit: ActivityEdit) {
        match (edit, &mut self.activity) {
            (ActivityEdit::Lesson(name), _) => {
                self.report(lessons::find(name)).into_iter().for_each(|lesson| self.play(lesson, None, 0));
            }
            (ActivityEdit::Questions(topic, seed), _) => self.ask(topic, seed),
            (ActivityEdit::Matching(seed), _) => self.set_puzzle(seed),
            (ActivityEdit::Player(edit), _) => self.edit_player(edit),
            (ActivityEdit::SetClass(names), _) => self.change_settings(|settings| settings.class = names),
            (ActivityEdit::StartClass, _) => self.start_class(),
            (ActivityEdit::Next, Some(Activity::Questions(questions))) => {
                let Questions { topic, seed, .. } = **questions;
                self.ask(topic, Some(seed.wrapping_add(1)));
            }
            (ActivityEdit::Next, Some(Activity::Matching(matching))) => {
                let seed = matching.seed.wrapping_add(1);
                self.set_puzzle(Some(seed));
            }
            (ActivityEdit::Leave, _) => self.return_to_own_work(),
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

    fn ask(&mut self, topic: Option<Topic>, seed: Option<u64>) {
        let seed = seed.unwrap_or_else(|| self.next_number());
        let in_turn = Topic::NAMES[(seed % Topic::NAMES.len() as u64) as usize].0;
        let question = Question::new(topic.unwrap_or(in_turn), seed);
        let typed =
            vec![String::new(); if let Form::Numbers(names) = &question.form { names.len() } else { 1 }];
        self.borrow(question.start.clone(), "Practice", question.opening_view());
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
        self.fetch_class_file();
        self.judge_lesson();
        let is_matched = self.closeness() == 1.0;
        if let (Some(Activity::Matching(matching)), true) = (&mut self.activity, is_matched) {
            matching.is_solved = true;
            if std::mem::take(&mut matching.counts) {
                self.record(Achievement::Picture);
            }
        }
    }
}
