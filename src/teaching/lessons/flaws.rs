//! What is wrong with a lesson that can still be played. None of it keeps a file from opening.

use super::goal::TaskContext;
use super::{Control, Lesson, LessonStep, Task};
use crate::document::Scene;
use crate::document::keys::KeyError;
use crate::document::view_settings::Part;
use crate::findings::diagnose;
use crate::frame::ClipCounts;
use crate::pipeline::{Kind, Space};
use crate::support::names::Named;
use crate::teaching::notation::{BadFormula, Marked};

#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    #[error(transparent)]
    Formula(BadFormula),
    #[error("there is no control for `{0}`, because the projection is {kind}", kind = .1.name())]
    NotInProjection(&'static str, Kind),
    #[error("`{0}` has no control")]
    NoControl(&'static str),
    #[error("the subject has a board, but the board is empty")]
    EmptyBoard,
    #[error("`mark` marks nothing, because the subject has no matrix")]
    NothingToMark,
    #[error("the prediction is asked once it has a question and a right choice")]
    IncompletePrediction,
    #[error("the task has no goal")]
    NoGoal,
    #[error("the task is done before anything has been moved")]
    DoneAtStart,
    #[error("the task's solution does not reach its goal")]
    SolutionMisses,
    #[error("a recorded motion no longer fits the step, and will not be saved: {0}")]
    BadMotion(KeyError),
}

/// The step counts from 1.
#[derive(Debug, thiserror::Error)]
#[error("In step {0}, {1}.")]
pub struct FlawInStep(pub usize, pub Flaw);

impl Control {
    /// Why it cannot be shown with this scene, if it cannot.
    pub fn flaw(self, scene: &Scene) -> Option<Flaw> {
        let key = self.key()?;
        let is_lacking =
            key.split().0 == "projection" && key.params().iter().any(|param| param.get(scene).is_none());
        match key.has_control() {
            true => is_lacking.then(|| Flaw::NotInProjection(key.name, scene.projection.kind())),
            false => Some(Flaw::NoControl(key.name)),
        }
    }
}

impl Task {
    pub fn is_done_in(&self, scene: &Scene, space: Space) -> bool {
        let frame = scene.frame();
        let counts = ClipCounts::of(&frame);
        let findings = diagnose(&frame, &counts);
        self.is_done(&TaskContext { scene, space: Some(space), counts: &counts, findings: &findings })
    }
}

impl LessonStep {
    /// Those that show without a look at the model.
    fn written_flaws(&self) -> Vec<Flaw> {
        let mut step = self.clone();
        let formulas = step.texts_mut().into_iter().flat_map(|text| Marked::read(text).errors);
        // A control may come to life when the learner switches the projection.
        let may_switch = self.controls.iter().any(|control| control.name() == "projection.kind");
        let controls = self.controls.iter().filter_map(|control| control.flaw(&self.scene));
        let controls = controls.filter(|flaw| !(may_switch && matches!(flaw, Flaw::NotInProjection(..))));
        let parts = self.view.subject.list();
        let has_matrix = parts.iter().any(|part| matches!(part, Part::Matrix(_)));
        let of_subject = [
            (parts.contains(&Part::Board) && self.board.is_empty()).then_some(Flaw::EmptyBoard),
            (self.view.mark.is_some() && !has_matrix).then_some(Flaw::NothingToMark),
        ];
        formulas.map(Flaw::Formula).chain(controls).chain(of_subject.into_iter().flatten()).collect()
    }

    pub fn flaws(&self) -> Vec<Flaw> {
        let mut flaws = self.written_flaws();
        if let Some(prediction) = &self.prediction {
            flaws.extend((!prediction.is_complete()).then_some(Flaw::IncompletePrediction));
            flaws.extend(self.after(&prediction.show).err().map(Flaw::BadMotion));
        }
        flaws.extend(self.task.as_ref().and_then(|task| self.flaw_of(task)));
        flaws
    }

    fn flaw_of(&self, task: &Task) -> Option<Flaw> {
        match self.after(&task.solution) {
            Err(error) => Some(Flaw::BadMotion(error)),
            _ if task.goals.is_empty() => Some(Flaw::NoGoal),
            _ if task.is_done_in(&self.scene, self.view.space) => Some(Flaw::DoneAtStart),
            Ok((scene, space)) => {
                (self.has_solution() && !task.is_done_in(&scene, space)).then_some(Flaw::SolutionMisses)
            }
        }
    }
}

impl Lesson {
    /// It is quick even where the steps have large models, since it does not try their tasks.
    pub fn first_flaw(&self) -> Option<FlawInStep> {
        let mut steps = (1..).zip(&self.steps);
        steps.find_map(|(number, step)| Some(FlawInStep(number, step.written_flaws().into_iter().next()?)))
    }

    #[cfg(test)]
    pub fn flaws(&self) -> Vec<FlawInStep> {
        let of_step = |(number, step): (usize, &LessonStep)| {
            step.flaws().into_iter().map(move |flaw| FlawInStep(number, flaw))
        };
        (1..).zip(&self.steps).flat_map(of_step).collect()
    }
}
