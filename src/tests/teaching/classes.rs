//! Giving a class with a clicker, taking a lesson alone, and setting tasks.

use super::*;
use crate::app::Edit;
use crate::app::activity::Player;

use crate::teaching::lessons::Lesson;

const QUIZ: &str = r#"
    format = 2
    title = "Quiz"
    [[step]]
    title = "Guess"
    text = "One"
    predict = { question = "Which?", choices = ["this", "that"], answer = 2, why = "Because." }
    [[step]]
    title = "Widen"
    text = "Two"
    controls = ["projection.fovy", "projection.left"]
    task = { ask = "Widen it.", goal = { of = "projection.fovy", at_least = 79 }, solution = ["projection.fovy=80"] }
"#;

impl Rig {
    fn playing(lesson: Lesson) -> Self {
        let scene = lesson.steps[0].scene.clone();
        Self::start(
            Start { scene, view: lesson.steps[0].view, lesson: Some((lesson, 0)), ..Start::default() },
            None,
        )
    }

    fn player(&self) -> &Player {
        self.0.state().app.player().unwrap()
    }

    /// The lesson's title, and the step from 1.
    fn place(&self) -> (&str, usize) {
        (&self.player().lesson().title, self.player().index + 1)
    }

    /// All that the class sees of a stop of the clicker.
    fn stop(&self) -> (usize, usize, [bool; 3], Scene, f64) {
        let Player { place, index, is_revealed, is_done, has_ended, .. } = *self.player();
        (
            place,
            index,
            [is_revealed, is_done, has_ended],
            self.scene().clone(),
            self.0.state().app.view.position(),
        )
    }

    /// With long frames, so that a motion takes few of them.
    fn clicker(&mut self, key: Key) {
        self.0.key_press(key);
        for _ in 0..40 {
            self.0.input_mut().time = Some(self.0.ctx.input(|input| input.time) + 1.1);
            self.0.step();
            if !self.app().is_moving() {
                return self.0.step();
            }
        }
        panic!("the motion does not end");
    }
}

fn quiz() -> Lesson {
    lessons::file::parse(QUIZ, NO_MODELS).unwrap()
}

#[test]
fn page_down_alone_gives_the_whole_course_and_page_up_retraces_it() {
    let mut rig = Rig::playing(lessons::find("1").unwrap());
    rig.press(Key::F5);
    let mut stops = Vec::new();
    let mut go_on = |rig: &mut Rig| {
        stops.push(rig.stop());
        rig.clicker(Key::PageDown);
    };
    for name in lessons::names() {
        let lesson = lessons::find(name).unwrap();
        for (number, step) in (1..).zip(&lesson.steps) {
            let is_on_step =
                |rig: &Rig| rig.place() == (&lesson.title, number) && rig.shows(&plain(&step.text));
            assert!(is_on_step(&rig) && *rig.scene() == step.scene, "{name} {number}");
            let answers = step.prediction.iter().map(|asked| (&asked.why, &asked.show));
            for (why, changes) in answers.chain(step.task.iter().map(|task| (&task.why, &task.solution))) {
                assert!(!rig.shows(&plain(why)), "{name} {number} gives its answer away");
                go_on(&mut rig);
                assert!(is_on_step(&rig) && rig.shows(&plain(why)), "{name} {number}");
                let shown = (rig.scene().clone(), rig.app().view.space().unwrap());
                assert_eq!(shown, step.after(changes).unwrap(), "{name} {number}");
            }
            go_on(&mut rig);
        }
        assert!(rig.player().has_ended, "{name}");
        go_on(&mut rig);
    }
    assert_eq!(stops.pop(), Some(rig.stop()), "the last ending stays");
    assert!(rig.app().is_presenting && rig.app().score.lessons_finished.is_empty());
    for stop in stops.iter().rev().chain(&stops[..1]) {
        rig.clicker(Key::PageUp);
        assert_eq!(rig.stop(), *stop);
    }
}

#[test]
fn a_solution_is_a_motion_of_the_scene_and_one_step_of_undo() {
    let mut rig = Rig::playing(quiz());
    rig.click("Next");
    rig.0.key_press(Key::PageDown);
    let mut angles = Vec::new();
    for _ in 0..30 {
        rig.0.step();
        angles.push(rig.value(Param::Fovy));
    }
    angles.dedup();
    assert!(angles.len() > 15 && angles.is_sorted() && angles.last() == Some(&80.0), "{angles:?}");
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.value(Param::Fovy), 40.0);
}

#[test]
fn a_hand_on_a_control_ends_the_motion() {
    let mut rig = Rig::playing(quiz());
    rig.click("Next");
    rig.0.key_press(Key::PageDown);
    rig.0.run_steps(8);
    rig.press(Key::Num3);
    assert!((41.0..70.0).contains(&rig.value(Param::Fovy)) && rig.scene().camera != Scene::default().camera);
}

#[test]
fn a_lesson_is_ticked_only_once_its_questions_are_answered() {
    let mut rig = Rig::playing(quiz());
    (0..4).for_each(|_| rig.press(Key::PageDown));
    assert!(rig.shows("at the first try: 0 of 1") && rig.shows("No lesson follows"));
    rig.click("○  Guess, not answered");
    rig.click("this");
    rig.click("Next");
    assert!(rig.app().score.lessons_finished.is_empty());
    rig.enter("projection.fovy value", "90");
    rig.click("Finish");
    assert!(rig.shows("✗  Guess") && rig.shows("without help: 1 of 1"));
    assert!(rig.app().score.lessons_finished.contains("Quiz"));
    rig.click("Close");
    assert!(rig.app().activity.is_none());
}

#[test]
fn a_control_that_the_projection_lacks_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("quiz.toml");
    std::fs::write(&path, QUIZ).unwrap();
    let mut rig = Rig::new("default");
    rig.drop_file(&path);
    assert!(rig.notice().contains("step 2") && rig.notice().contains("projection.left"), "{}", rig.notice());
    rig.click("Next");
    assert!(rig.shows("no control for `projection.left`"));
}

#[test]
fn a_class_is_remembered_and_is_given_in_its_own_order() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("quiz.toml");
    std::fs::write(&path, QUIZ).unwrap();
    let title = |number: usize| lessons::titles()[number - 1].1;
    let open = || {
        let mut rig = Rig::start(Start::default(), Some(home.path().to_owned()));
        rig.menu(&["Lessons", "Today's class…"]);
        rig
    };
    let mut rig = open();
    rig.click(&format!("5.  {}", title(5)));
    rig.click(&format!("2.  {}", title(2)));
    rig.drop_file(&path);
    rig.click("Move up Quiz");
    drop(rig);

    let mut rig = open();
    rig.wait_until(|rig| rig.shows("Move up Quiz"));
    rig.click("Start the class");
    rig.press(Key::F5);
    let mut given = Vec::new();
    for _ in 0..45 {
        given.push(rig.place().0.to_owned());
        rig.app().apply(Edit::Page(true));
    }
    given.dedup();
    assert_eq!(given, [title(5), "Quiz", title(2)]);

    [Key::G, Key::ArrowLeft, Key::ArrowDown, Key::Enter].into_iter().for_each(|key| rig.press(key));
    assert_eq!(rig.place(), ("Quiz", 2));
    rig.menu(&["Go to a step", &format!("1.  {}", title(5)), "3.  Move, then scale"]);
    assert_eq!(rig.place(), (title(5), 3));
    [Key::G, Key::Escape].into_iter().for_each(|key| rig.press(key));
    assert!(rig.app().is_presenting && rig.app().dialog.is_none());
}

/// The editor's lesson, by way of its file.
fn written(rig: &mut Rig) -> Rig {
    let text = lessons::file::to_text(&rig.app().editor.lesson);
    Rig::playing(lessons::file::parse(&text, NO_MODELS).unwrap())
}

#[test]
fn a_task_to_reach_a_value_is_written_in_the_editor() {
    let mut rig = Rig::new("default");
    rig.menu(&["Lessons", "Add this view as a step", "Set a task"]);
    rig.fill("What to do", "Widen it.");
    rig.menu(&["Reach a value", "projection", "fovy"]);
    assert!(rig.shows("done before anything"));
    rig.enter("Goal 1 value", "70");
    assert!(rig.shows("The solution: projection.fovy=70") && !rig.shows("done before anything"));

    let mut student = written(&mut rig);
    student.enter("projection.fovy value", "60");
    assert!(!student.shows("Done."));
    student.enter("projection.fovy value", "71");
    assert!(student.shows("Done."));

    rig.click("Record a solution");
    rig.enter("projection.fovy value", "50");
    rig.click("Keep the solution");
    assert!(rig.value(Param::Fovy) == 40.0 && rig.shows("does not reach its goal"));
}

#[test]
fn a_task_to_cure_a_finding_is_not_done_by_causing_another() {
    let scene = Scene::default().with("projection.far=4.5");
    let mut rig = Rig::start(Start { scene, ..Start::default() }, None);
    rig.menu(&["Lessons", "Add this view as a step", "Set a task", "Cure a finding", "beyond-far"]);
    let mut student = written(&mut rig);
    student.enter("projection.far value", "4");
    assert!(!student.shows("Done."));
    student.click("Show me");
    assert!(student.shows("Done.") && student.app().analysis().findings.is_empty());
}

#[test]
fn a_steps_subject_is_chosen_in_the_editor_and_is_all_that_is_presented() {
    let mut rig = Rig::new("default");
    rig.menu(&["Lessons", "Add this view as a step", "Presents: outside, camera"]);
    rig.menu(&["The outside view", "The camera view", "P  projection", "A board for formulas or code"]);
    rig.press(Key::Escape);
    assert!(rig.shows("Presents: camera, P, board") && rig.shows("the board is empty"));
    rig.fill("Board", "$w = -z$");
    rig.menu(&["Marked row", "Mark row 4"]);

    let mut class = written(&mut rig);
    assert_eq!(class.app().view.mark, Some(crate::document::view_settings::Band::Row(3)));
    class.press(Key::F5);
    assert!(class.shows("w = −z") && class.shows("Type into P") && class.shows("Camera view"));
    assert!(!class.shows("Outside view"));
}

#[test]
fn a_presented_preset_has_its_note_and_only_its_subject() {
    let preset = presets::find("z-fighting").unwrap();
    let mut rig =
        Rig::start(Start { scene: preset.scene.clone(), view: preset.view, ..Start::default() }, None);
    rig.press(Key::F5);
    assert!(rig.shows(&preset.note) && rig.shows("Plot of stored depth") && !rig.shows("Outside view"));
}

#[test]
fn a_finding_does_not_cover_the_subject_and_its_cure_does_not_move_it() {
    let mut lesson = quiz();
    lesson.steps.remove(0);
    lesson.steps[0].scene = Scene::default().with("projection.fovy=0");
    let mut rig = Rig::playing(lesson);
    rig.press(Key::F5);
    let view = rig.rect("Outside view");
    let finding = rig.0.get_all_by_label_contains("fovy is 0").next().unwrap().rect();
    assert!(view.bottom() <= finding.top(), "{view} {finding}");
    rig.clicker(Key::PageDown);
    assert!(!rig.shows("fovy is 0") && rig.rect("Outside view") == view);
}
