mod classes;
mod handouts;

use super::*;
use crate::document::keys::NO_MODELS;
use crate::pipeline::Vec2;
use crate::support::names::Named;
use crate::teaching::lessons;
use crate::teaching::notation::plain;
use crate::teaching::practice::{Form, Puzzle, Question, Topic};

#[test]
fn every_step_of_every_lesson_opens_and_its_task_can_be_done() {
    let mut rig = Rig::new("lab-viewport");
    rig.press(Key::Num3);
    let own = rig.scene().clone();
    for (number, name) in (1..).zip(lessons::names()) {
        let lesson = lessons::find(name).unwrap();
        rig.menu(&["Lessons", &format!("{number}.  {}", lesson.title)]);
        for step in &lesson.steps {
            assert!(*rig.scene() == step.scene && rig.shows(&plain(&step.text)), "{name}: {}", step.title);
            assert_eq!(rig.app().view.open_tab(), step.view.tab);
            if let Some(prediction) = &step.prediction {
                rig.click(&plain(&prediction.choices[prediction.answer]));
                assert!(rig.shows("Yes."), "{name}: {}", step.title);
            }
            if step.task.is_some() {
                assert!(!rig.shows("Done."), "{name}: {}", step.title);
                rig.click("Show me");
                assert!(rig.shows("Done."), "{name}: {}", step.title);
            }
            assert!(rig.rect("All controls").top() < 690.0, "{name}: {} needs scrolling", step.title);
            rig.click(if lesson.steps.last() == Some(step) { "Finish" } else { "Next" });
        }
        assert!(rig.shows("How it went") && !rig.shows("not answered"), "{name}");
        rig.click("Leave");
        assert_eq!(*rig.scene(), own);
        assert!(rig.app().score.lessons_finished.contains(&lesson.title));
    }
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.scene(), presets::find("lab-viewport").unwrap().scene);
}

#[test]
fn a_lecturer_makes_a_lesson_and_a_student_does_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut rig = Rig::new("default");
    rig.menu(&["Lessons", "Add this view as a step"]);
    rig.fill("Step text", "The first \"view\".");
    rig.enter("projection.fovy value", "25");
    rig.click("Side");
    rig.click("Add this view as a step");
    rig.fill("Step text", "A longer lens.");
    rig.click("Save…");
    let path = folder.path().join("mine.toml");
    rig.give_path(&path);
    let task = "\n[step.task]\nask = \"Widen it.\"\ngoal = { of = \"projection.fovy\", at_least = 80 }\n";
    std::fs::write(&path, std::fs::read_to_string(&path).unwrap() + task).unwrap();

    let mut rig = Rig::new("lab-ortho");
    rig.drop_file(&path);
    assert!(rig.shows("The first \"view\".") && rig.value(Param::Fovy) == 40.0);
    rig.click("Next");
    assert!(rig.value(Param::Fovy) == 25.0 && !rig.shows("Done."));
    assert_eq!(rig.app().view.observer.direction(), crate::document::view_settings::ViewDirection::Side);
    rig.drag(rig.on_rail("projection.fovy", 0.2), rig.on_rail("projection.fovy", 0.6));
    assert!(rig.shows("Done."));
}

#[test]
fn the_editor_loses_no_text() {
    let mut rig = Rig::new("default");
    let texts = |rig: &mut Rig| {
        rig.app().editor.lesson.steps.iter().map(|step| step.text.clone()).collect::<Vec<_>>()
    };
    let add = |rig: &mut Rig, text: &str| {
        // The field has the keyboard at once, or V would switch the projection.
        rig.click("Add this view as a step");
        rig.0.event(Event::Text(text.to_owned()));
        rig.press(Key::V);
    };
    rig.click("Lessons");
    add(&mut rig, "one");
    rig.click("Remove");
    add(&mut rig, "two");
    rig.click("Bring back “one”");
    assert_eq!(texts(&mut rig), ["one", "two"]);
    assert_eq!(rig.scene().projection, Scene::default().projection);

    rig.menu(&["Lessons", &format!("1.  {}", lessons::titles()[0].1)]);
    rig.click("Next");
    rig.menu(&["Lessons", "Edit this lesson"]);
    assert_eq!(*rig.scene(), lessons::find("1").unwrap().steps[1].scene);
    rig.bring_back("My lesson");
    let folder = tempfile::tempdir().unwrap();
    rig.press_with(Modifiers::COMMAND, Key::S);
    rig.give_path(&folder.path().join("draft.toml"));
    assert_eq!(texts(&mut rig), ["one", "two"]);
    assert!(std::fs::read_to_string(folder.path().join("draft.toml")).unwrap().contains("text = \"two\""));
}

#[test]
fn a_step_keeps_the_direction_of_the_outside_view() {
    let mut rig = Rig::new("default");
    let middle = rig.rect("Outside view").center_top() + vec2(0.0, 12.0);
    rig.drag(middle, middle + vec2(90.0, 40.0));
    rig.press(Key::Num3);
    let towards_observer = |rig: &mut Rig| {
        rig.app().view.observer_view(1.5).clip_from_shown.row(3).transpose().xyz().normalize()
    };
    let before = towards_observer(&mut rig);
    rig.menu(&["Lessons", "Add this view as a step"]);
    let text = lessons::file::to_text(&rig.app().editor.lesson);
    let lesson = lessons::file::parse(&text, NO_MODELS).unwrap();
    let stock = towards_observer(&mut Rig::new("default"));
    let view = lesson.steps[0].view;
    let start =
        Start { scene: lesson.steps[0].scene.clone(), view, lesson: Some((lesson, 0)), ..Start::default() };
    let played = towards_observer(&mut Rig::start(start, None));
    assert!((played - before).norm() < 1e-3 && (stock - before).norm() > 0.3, "{played} is not {before}");
}

#[test]
fn a_step_can_be_started_again() {
    let mut rig = Rig::new("default");
    rig.menu(&["Lessons", &format!("1.  {}", lessons::titles()[0].1)]);
    let start = rig.scene().clone();
    rig.press(Key::V);
    assert_ne!(*rig.scene(), start);
    rig.click("Start this step again");
    assert_eq!(*rig.scene(), start);
}

#[test]
fn zoom_stops_where_the_window_has_no_room_and_comes_back_at_once() {
    let mut rig = Rig::new("default");
    let zoom = |rig: &mut Rig| rig.app().zoom(Vec2::new(1296.0, 736.0));
    (0..12).for_each(|_| rig.press_with(Modifiers::COMMAND, Key::Plus));
    let largest = zoom(&mut rig);
    assert!(largest > 1.4 && rig.notice().contains("no room"));
    rig.press_with(Modifiers::COMMAND, Key::Minus);
    assert!(zoom(&mut rig) < largest);
}

#[test]
fn presenting_shows_only_the_steps_controls_and_escape_ends_it() {
    let mut rig = Rig::new("default");
    rig.menu(&["Lessons", &format!("1.  {}", lessons::titles()[0].1)]);
    rig.press(Key::F5);
    assert!(
        !rig.shows("Presets")
            && !rig.shows("All controls")
            && rig.app().zoom(Vec2::new(1920.0, 1080.0)) >= 1.7
    );
    rig.press(Key::PageDown);
    rig.press(Key::PageUp);
    assert_eq!(*rig.scene(), lessons::find(lessons::titles()[0].0).unwrap().steps[0].scene);
    rig.press(Key::Escape);
    assert!(rig.shows("Presets"));
}

#[test]
fn a_question_counts_its_first_answer_and_show_me_loads_its_scene() {
    let mut rig = Rig::new("default");
    let (topic, question) =
        Topic::NAMES.iter().map(|(topic, _)| (*topic, Question::new(*topic, 5))).next().unwrap();
    let Form::Numbers(fields) = &question.form else { panic!("the first kind asks for a number") };
    rig.app().apply(ActivityEdit::Questions(Some(topic), Some(5)));
    rig.settle();
    let field = format!("Answer {}", fields[0]);
    assert!(rig.scene().camera == question.scene.camera && rig.app().view.open_tab().is_none());
    rig.0.event(Event::Text("9999".to_owned()));
    rig.press(Key::Enter);
    assert!(rig.shows("Not yet"));
    let json = crate::teaching::practice::json(5, std::slice::from_ref(&question));
    rig.enter(
        &field,
        &json["questions"][0]["answer"].to_string().replace(['[', ']', '"'], "").replace('.', ","),
    );
    assert!(rig.shows("Right."), "{json:#}");
    assert_eq!(rig.app().score.of(Some(topic)), [0, 1]);
    rig.click("Show me");
    assert_eq!(*rig.scene(), question.scene);
    rig.click("Leave");
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn every_kind_of_picture_can_be_matched_with_its_controls() {
    let mut rig = Rig::new("default");
    for seed in 0..7 {
        let puzzle = Puzzle::new(seed);
        rig.app().apply(ActivityEdit::Matching(Some(seed)));
        rig.settle();
        for param in
            puzzle.controls.iter().filter(|param| param.get(&puzzle.start) != param.get(&puzzle.target))
        {
            rig.enter(&format!("{} value", param.name()), &param.get(&puzzle.target).unwrap().to_string());
        }
        assert_eq!(u64::from(rig.app().score.pictures_matched), seed + 1);
    }
}

#[test]
fn korean_text_gets_letters_of_its_own() {
    assert_four_different_letters("원근 투영");
}

#[test]
#[ignore = "needs a font with Chinese characters"]
fn a_script_that_is_not_bundled_comes_from_the_systems_fonts() {
    assert_four_different_letters("遠近 投影");
}

fn assert_four_different_letters(written: &str) {
    let mut lesson = lessons::find("four-steps").unwrap();
    lesson.steps[0].text = written.to_owned();
    let rig = Rig::start(Start { lesson: Some((lesson, 0)), ..Start::default() }, None);
    fn step_text<'a>(shape: &'a egui::Shape, written: &str) -> Option<&'a egui::Galley> {
        match shape {
            egui::Shape::Text(text) if text.galley.text() == written => Some(&text.galley),
            egui::Shape::Vec(shapes) => shapes.iter().find_map(|shape| step_text(shape, written)),
            _ => None,
        }
    }
    let galley = rig.0.output().shapes.iter().find_map(|clipped| step_text(&clipped.shape, written)).unwrap();
    // Without a font, all four would be the same box.
    let letters = galley.rows[0].glyphs.iter().filter(|glyph| glyph.chr != ' ');
    let mut pictures: Vec<_> = letters.map(|glyph| glyph.uv_rect.min).collect();
    pictures.sort();
    pictures.dedup();
    assert_eq!(pictures.len(), 4);
}
