//! The lesson that is being written.
//!
//! The selected step's scene is put on show, and every change to it goes straight into the step.

use std::path::PathBuf;

use super::State;
use super::draft::Draft;
use super::view_state::ViewState;
use crate::document::Scene;
use crate::document::keys::KEYS;
use crate::document::view_settings::ViewSettings;
use crate::teaching::lessons::{Ask, Control, Lesson, LessonStep};

#[derive(Default)]
pub struct Editor {
    /// Its draft's id.
    pub id: u64,
    pub is_open: bool,
    pub lesson: Lesson,
    /// The file that Save writes to.
    pub path: Option<PathBuf>,
    /// As it was opened or last saved.
    saved: Lesson,
    pub selected: usize,
    /// Steps that were removed or given another scene, each with the place that it had.
    pub removed: Vec<(usize, LessonStep)>,
    /// It rises whenever a step is added, so that the interface can give that step the keyboard.
    pub last_addition: u64,
    /// The changes to the scene are for this motion of the selected step, and not for the step itself.
    pub recording: Option<Ask>,
    /// Set while the selected step is on show.
    pub(super) step_view: Option<StepView>,
}

/// The selected step's scene and view, as they were when it was selected or last saved.
pub(super) struct StepView {
    scene: Scene,
    view: ViewSettings,
    /// The same view as the screen reports it, which may round it or add to it.
    reported: ViewSettings,
}

pub enum EditorEdit {
    /// On the lesson that is being played, or else on the one that it has.
    Open,
    Close,
    New,
    Try,
    Title(String),
    Select(usize),
    /// A step's place, and the step with other texts or controls.
    Step(usize, Box<LessonStep>),
    /// Adds what is on show as the last step.
    AddStep,
    /// Gives the selected step a scene that is not yet its own.
    UseView,
    /// Takes back the changes to the selected step's scene and view.
    RevertView,
    /// Starts on the motion of the prediction's answer or of the task's solution.
    Record(Ask),
    KeepRecording,
    /// Moves the selected step to this place.
    Move(usize),
    Remove,
    BringBack,
}

impl Editor {
    pub fn unsaved(id: u64, lesson: Lesson, path: Option<PathBuf>, selected: usize) -> Self {
        Self { id, lesson, path, selected, ..Self::default() }
    }

    pub fn is_changed(&self) -> bool {
        self.lesson != self.saved && !self.lesson.steps.is_empty()
    }

    pub fn is_step_on_show(&self) -> bool {
        self.step_view.is_some()
    }

    /// The selected step's scene or view has changed since it was selected or last saved.
    pub fn is_view_changed(&self) -> bool {
        let both = self.step_view.as_ref().zip(self.lesson.steps.get(self.selected));
        both.is_some_and(|(start, step)| (&start.scene, start.view) != (&step.scene, step.view))
    }

    /// Copies what is on show into the selected step, if it is that step's.
    pub(super) fn follow(&mut self, scene: &Scene, view: &ViewState) {
        if let Some((start, step)) = self.step_view.as_ref().zip(self.lesson.steps.get_mut(self.selected)) {
            step.scene = scene.clone();
            step.view = Some(view.settings(scene)).filter(|now| *now != start.reported).unwrap_or(start.view);
        }
    }

    pub(super) fn mark_saved(&mut self, path: PathBuf, view: &ViewState) {
        self.saved = self.lesson.clone();
        self.path = Some(path);
        if self.is_step_on_show() {
            self.remember_view(view);
        }
    }

    fn remember_view(&mut self, shown: &ViewState) {
        let of_step = |step: &LessonStep| StepView {
            scene: step.scene.clone(),
            view: step.view,
            reported: shown.settings(&step.scene),
        };
        self.step_view = self.lesson.steps.get(self.selected).map(of_step);
    }

    fn revert_view(&mut self) {
        if let Some((start, step)) = self.step_view.take().zip(self.lesson.steps.get_mut(self.selected)) {
            step.scene = start.scene;
            step.view = start.view;
        }
    }
}

impl State {
    pub fn shows_editor(&self) -> bool {
        self.editor.is_open && !self.is_presenting && self.activity.is_none()
    }

    /// Then Save is for the lesson, not for the scene.
    pub fn is_writing_lesson(&self) -> bool {
        self.editor.is_step_on_show() || self.shows_editor() && !self.editor.lesson.steps.is_empty()
    }

    pub(super) fn edit_lesson(&mut self, edit: EditorEdit) {
        let Editor { lesson, selected, removed, recording, .. } = &mut self.editor;
        let selected = *selected;
        match edit {
            EditorEdit::Open => match self.player().filter(|player| *player.lesson() != self.editor.lesson) {
                Some(player) => self.start_editing(player.lesson().clone(), player.path(), player.index),
                None => self.select_step(self.player().map_or(selected, |player| player.index)),
            },
            EditorEdit::Close => {
                self.editor.is_open = false;
                self.give_back();
            }
            EditorEdit::New => self.start_editing(Lesson::default(), None, 0),
            EditorEdit::Try => self.play(self.editor.lesson.clone(), self.editor.path.clone(), 0),
            EditorEdit::Title(title) => lesson.title = title,
            EditorEdit::Step(index, edited) => {
                if let Some(step) = lesson.steps.get_mut(index) {
                    *step = LessonStep { scene: step.scene.clone(), view: step.view, ..*edited };
                }
            }
            EditorEdit::Select(index) => self.select_step(index),
            EditorEdit::AddStep => self.add_step(),
            EditorEdit::BringBack => {
                let Some((index, step)) = removed.pop() else { return };
                let index = index.min(lesson.steps.len());
                lesson.steps.insert(index, step);
                self.select_step(index);
            }
            // The rest are for the selected step.
            _ if selected >= lesson.steps.len() => {}

            EditorEdit::UseView => {
                removed.push((selected, lesson.steps[selected].clone()));
                let LessonStep { scene, view, .. } = self.current_view();
                let step = &mut self.editor.lesson.steps[selected];
                step.scene = scene;
                step.view = view;
                self.select_step(selected);
            }
            EditorEdit::RevertView => {
                self.editor.revert_view();
                self.select_step(selected);
            }
            EditorEdit::Record(ask) => {
                self.select_step(selected);
                self.editor.step_view = None;
                self.editor.recording = Some(ask);
            }
            EditorEdit::KeepRecording => {
                let step = &mut lesson.steps[selected];
                let changes =
                    step.changes_to(&self.document.scene, self.view.settings(&self.document.scene).space);
                match (*recording, &mut step.prediction, step.task.clone()) {
                    (Some(Ask::Prediction), Some(prediction), _) => prediction.show = changes,
                    (Some(Ask::Task), _, Some(mut task)) => {
                        task.solution = changes;
                        step.set_task(task);
                    }
                    _ => {}
                }
                self.select_step(selected);
            }
            EditorEdit::Move(index) => {
                let index = index.min(lesson.steps.len() - 1);
                lesson.steps.swap(selected, index);
                self.editor.selected = index;
            }
            EditorEdit::Remove => {
                removed.push((selected, lesson.steps.remove(selected)));
                self.select_step(selected);
            }
        }
    }

    fn start_editing(&mut self, lesson: Lesson, path: Option<PathBuf>, step: usize) {
        let editor =
            Editor { saved: lesson.clone(), ..Editor::unsaved(self.next_number(), lesson, path, step) };
        self.replace_editor(editor);
    }

    /// The only way in which a lesson leaves the editor. It is set aside if it is unsaved.
    pub(super) fn replace_editor(&mut self, editor: Editor) {
        self.set_aside.retain(|draft| draft.id != editor.id);
        let earlier = std::mem::replace(&mut self.editor, editor);
        self.select_step(self.editor.selected);
        if earlier.id != self.editor.id && earlier.is_changed() {
            self.put_aside(Draft::of_editor(&earlier));
        }
    }

    /// Back to the lesson that is being written, or else to the user's own scene.
    pub(super) fn return_to_own_work(&mut self) {
        if self.editor.is_open { self.select_step(self.editor.selected) } else { self.give_back() }
    }

    /// Opens the editor, and puts the step on show if there is one.
    fn select_step(&mut self, index: usize) {
        self.editor.is_open = true;
        self.editor.recording = None;
        self.editor.selected = index.min(self.editor.lesson.steps.len().saturating_sub(1));
        let Some(step) = self.editor.lesson.steps.get(self.editor.selected) else { return self.give_back() };
        self.borrow(step.scene.clone(), &self.editor.lesson.title.clone(), step.view);
        self.activity = None;
        self.editor.remember_view(&self.view);
    }

    fn current_view(&self) -> LessonStep {
        let scene = Scene { point: self.shown_scene().point, ..self.scene().clone() };
        LessonStep { scene, view: self.view.settings(self.scene()), ..LessonStep::default() }
    }

    /// The changes on show were meant for the new step, so the selected one goes back to how it was.
    /// The new step's controls are those that differ from the step before.
    fn add_step(&mut self) {
        let step = self.current_view();
        self.editor.revert_view();
        let lesson = &mut self.editor.lesson;
        let earlier = lesson.steps.last().map_or(&self.document.info.baseline, |last| &last.scene);
        let differing =
            KEYS.iter().filter(|key| key.get(&step.scene).is_some_and(|now| Some(now) != key.get(earlier)));
        let controls = differing.filter(|key| key.has_control() && key.name != "vertex.point").take(4);
        let controls = controls.map(Control::Key).collect();
        lesson.steps.push(LessonStep { controls, ..step });
        if lesson.title.is_empty() {
            lesson.title = "My lesson".to_owned();
        }
        self.editor.last_addition = self.next_number();
        self.select_step(usize::MAX);
    }
}
