use std::collections::BTreeSet;
use std::path::Path;

use super::{BUILT_IN, Control, Lesson, LessonStep, file, find, names};
use crate::app::Analysis;
use crate::document::keys::NO_MODELS;
use crate::document::view_settings::Part;
use crate::findings::Severity;
use crate::teaching::notation::{Marked, Span};

fn parse(text: &str) -> Result<Lesson, String> {
    file::parse(text, NO_MODELS).map_err(|error| error.to_string())
}

fn lessons() -> impl Iterator<Item = (&'static str, Lesson)> {
    names().map(|name| (name, find(name).unwrap_or_else(|error| panic!("{name}: {error}"))))
}

/// Every built-in step, with its place for messages.
fn steps() -> impl Iterator<Item = (String, LessonStep)> {
    lessons().flat_map(|(name, lesson)| {
        (1..).zip(lesson.steps).map(move |(number, step)| (format!("{name}, step {number}"), step))
    })
}

#[test]
fn the_built_in_list_is_the_folder() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/lessons");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let listed: BTreeSet<String> = names().map(|name| format!("{name}.toml")).collect();
    assert_eq!(listed, files.collect());
    assert_eq!(listed.len(), BUILT_IN.len(), "a lesson is listed twice");
}

#[test]
fn there_are_a_dozen_short_lessons_that_ask_something() {
    // Progress is kept by title, so no two may share one.
    let titles: BTreeSet<String> = lessons().map(|(_, lesson)| lesson.title).collect();
    assert_eq!(titles.len(), BUILT_IN.len());
    assert!(titles.len() >= 12);
    for (name, Lesson { title, steps }) in lessons() {
        assert!(title.chars().count() <= 32, "{name} has too long a title for the card");
        assert!((3..=8).contains(&steps.len()), "{name} has {} steps", steps.len());
        let asking = steps.iter().filter(|step| step.prediction.is_some() || step.task.is_some()).count();
        assert!(2 * asking > steps.len(), "only {asking} steps of {name} ask anything");
    }
}

#[test]
fn no_lesson_has_a_flaw_and_every_task_has_a_solution() {
    for (name, lesson) in lessons() {
        let flaws: Vec<String> = lesson.flaws().iter().map(ToString::to_string).collect();
        assert_eq!(flaws, [""; 0], "{name}");
        assert!(lesson.steps.iter().all(|step| step.task.is_none() || step.has_solution()), "{name}");
    }
}

#[test]
fn a_flaw_is_reported_and_the_lesson_still_opens() {
    let task =
        |rest: &str| format!("[step.task]\nask = 'A'\ngoal = {{ of = 'projection.fovy', at_least = {rest}");
    for (lines, clue) in [
        (
            "controls = ['projection.left']".to_owned(),
            "`projection.left`, because the projection is perspective",
        ),
        ("preset = 'front'\ncontrols = ['projection.fovy']".to_owned(), "the projection is ortho"),
        ("controls = ['model.file']".to_owned(), "`model.file` has no control"),
        ("subject = 'board'".to_owned(), "the board is empty"),
        ("mark = 'row-3'".to_owned(), "no matrix"),
        ("title = '$(a$'".to_owned(), "lacks a `)`"),
        (task("10 }"), "done before"),
        (task("80 }\nsolution = ['projection.fovy=70']"), "does not reach"),
    ] {
        let flaws = parse(&format!("format = 2\n{}", with_lines(&lines))).unwrap().flaws();
        let [flaw] = &flaws[..] else { panic!("{lines}: {flaws:?}") };
        assert!(flaw.to_string().starts_with("In step 2,") && flaw.to_string().contains(clue), "{flaw}");
    }
}

#[test]
fn the_changes_between_two_steps_lead_from_one_to_the_other() {
    let all: Vec<(String, LessonStep)> = steps().collect();
    for [(_, from), (place, to)] in all.array_windows() {
        let (scene, space) = from.after(&from.changes_to(&to.scene, to.view.space)).unwrap();
        assert_eq!(
            (scene.chain().clip_from_object(), space),
            (to.scene.chain().clip_from_object(), to.view.space),
            "{place}"
        );
    }
}

#[test]
fn no_solution_leaves_an_error_or_a_warning() {
    for (place, step) in steps() {
        let Some(task) = &step.task else { continue };
        let (scene, _) = step.after(&task.solution).unwrap();
        let problem =
            Analysis::of(&scene, None).findings.into_iter().find(|found| found.severity != Severity::Note);
        assert!(problem.is_none(), "{place}: {problem:?}");
    }
}

#[test]
fn a_step_that_speaks_of_a_row_shows_a_matrix() {
    for (place, step) in steps() {
        let parts = step.view.subject.list();
        let has_matrix = parts.iter().any(|part| matches!(part, Part::Matrix(_) | Part::Board | Part::Tab));
        assert!(has_matrix || !step.text.contains(" row"), "{place}");
    }
}

#[test]
fn no_formula_is_left_as_plain_text() {
    for (place, mut step) in steps() {
        for span in step.texts_mut().into_iter().flat_map(|text| Marked::read(text).spans) {
            let Span::Words(words) = span else { continue };
            assert!(!words.contains(['/', '^', '·', '²', '⁻', '≤', '√', '′']), "{place}: {words}");
        }
    }
}

#[test]
fn every_question_and_task_says_why() {
    for (place, step) in steps() {
        assert!(step.task.is_none_or(|task| !task.why.is_empty()), "{place}");
        assert!(step.prediction.is_none_or(|prediction| !prediction.why.is_empty()), "{place}");
    }
}

#[test]
fn always_taking_the_same_choice_is_mostly_wrong() {
    let answers: Vec<usize> = steps().filter_map(|(_, step)| Some(step.prediction?.answer)).collect();
    for choice in 0..4 {
        let right = answers.iter().filter(|answer| **answer == choice).count();
        assert!(2 * right < answers.len(), "choice {} is right {right} times", choice + 1);
    }
}

#[test]
fn every_control_exists_in_its_scene() {
    for (place, step) in steps() {
        for control in &step.controls {
            let Control::Key(key) = control else { continue };
            let has_value = match key.params() {
                [] => key.get(&step.scene).is_some(),
                params => params.iter().all(|param| param.get(&step.scene).is_some()),
            };
            assert!(key.has_control() && has_value, "{place} has no {}", key.name);
        }
    }
}

#[test]
fn every_lesson_survives_being_written_and_read() {
    for (_, lesson) in lessons() {
        assert_eq!(lesson, parse(&file::to_text(&lesson)).unwrap());
    }
}

#[test]
fn korean_text_survives() {
    let text = r#"
        title = "원근 투영"
        [[step]]
        title = "절두체"
        text = "카메라는 \"−z\" 방향을 봅니다.\n둘째 줄입니다."
        predict = { question = "어느 쪽?", choices = ["왼쪽", "오른쪽"], answer = 2, why = "그렇습니다." }
    "#;
    let lesson = parse(text).unwrap();
    assert_eq!(lesson.title, "원근 투영");
    assert_eq!(lesson.steps[0].text, "카메라는 \"−z\" 방향을 봅니다.\n둘째 줄입니다.");
    let written = file::to_text(&lesson);
    assert!(written.contains("오른쪽"), "it should stay readable in an editor:\n{written}");
    assert_eq!(lesson, parse(&written).unwrap());
}

#[test]
fn a_lesson_from_before_formulas_shows_its_text_as_typed() {
    let typed = "It costs $5, or $$ and $2^b$.";
    let steps = format!(
        "title = '$'\n[[step]]\ntitle = '{typed}'\ntext = '{typed}'\nboard = '{typed}'\n\
         predict = {{ question = '{typed}', choices = ['{typed}'], answer = 1, why = '{typed}' }}\n\
         task = {{ ask = '{typed}', goal = {{ of = 'cut', is = 1 }}, why = '{typed}' }}"
    );
    for format in ["", "format = 1\n"] {
        let old = parse(&format!("{format}{steps}")).unwrap();
        for mut lesson in [parse(&file::to_text(&old)).unwrap(), old] {
            let texts = lesson.steps[0].texts_mut();
            assert_eq!(texts.len(), 8);
            texts
                .into_iter()
                .for_each(|text| assert_eq!(Marked::read(text).spans, [Span::Words(typed.into())]));
        }
    }
    assert_eq!(parse(&format!("format = 2\n{steps}")).unwrap().steps[0].text, typed);
}

/// A sound lesson whose second step has these lines too, from line 8 on.
fn with_lines(lines: &str) -> String {
    format!("title = \"T\"\n\n[[step]]\ntext = \"One\"\n\n[[step]]\ntext = \"Two\"\n{lines}\n")
}

#[test]
fn an_error_names_its_step_and_line() {
    assert_eq!(parse(&with_lines("")).unwrap().steps.len(), 2);
    for (lines, line, clue) in [
        ("contrls = []", 8, "`controls`"),
        ("controls = [\"projection.fovi\"]", 8, "projection.fovy"),
        ("preset = \"railwya\"", 8, "railway"),
        ("[step.task]\nask = \"A\"\ngoal = { of = \"insde\", is = 1 }", 10, "inside"),
        (
            "[step.task]\nask = \"A\"\ngoal = { of = \"cut\", is = 1 }\nsolution = [\"camera.eye=1\"]",
            11,
            "eye",
        ),
        ("[step.predict]\nquestion = \"Q\"\nchoices = [\"a\", \"b\"]\nanswer = 3", 11, "from 1 to 2"),
        ("[step.predict]\nquestion = \"Q\"\nchoices = [\"a\", \"b\"]\nanswer = 0", 11, "from 1 to 2"),
        ("[step.scene.window]\nheight = 480\nwidth = -5", 10, "width"),
    ] {
        let cause = parse(&with_lines(lines)).unwrap_err();
        assert!(cause.starts_with(&format!("step 2, line {line}:")) && cause.contains(clue), "{cause}");
    }
}

#[test]
fn broken_toml_names_its_step_and_line() {
    let cause =
        |text: &str| file::with_step(crate::support::toml::parse(text).unwrap_err(), text).to_string();
    let in_a_step = cause(&with_lines("title = \"no end\n\n[[step]]\ntext = \"Three\""));
    assert!(in_a_step.starts_with("step 2, line 8:"), "{in_a_step}");
    let before_the_steps = cause(&format!("format = = 1\n{}", with_lines("")));
    assert!(before_the_steps.starts_with("line 1:"), "{before_the_steps}");
}

#[test]
fn a_later_format_is_refused_before_its_keys_are() {
    let cause = parse(&format!("# New\nformat = 3\n{}", with_lines("video = \"a.mp4\""))).unwrap_err();
    assert!(cause.starts_with("line 2:") && cause.contains("format") && !cause.contains("video"), "{cause}");
}

#[test]
fn the_documented_example_works() {
    let page = include_str!("../../../docs/lesson-file.md");
    let lesson = parse(page.split("```toml").nth(1).unwrap().split("```").next().unwrap()).unwrap();
    let [first, second] = &lesson.steps[..] else { panic!("the example has two steps") };
    assert!(first.task.is_some() && second.prediction.is_some());
    assert!(first.has_solution() && lesson.flaws().is_empty());
    assert_eq!(first.scene, second.scene);
}

/// The files in `tests/formats` are as a release wrote them, and are never edited.
#[test]
fn released_scenes_and_lessons_open_whole() {
    let scene = include_str!("../../../tests/formats/1/scene.toml");
    let lesson = include_str!("../../../tests/formats/1/lesson.toml");
    for (old, again) in [
        (scene, crate::document::file::to_text(&crate::document::file::parse(scene, NO_MODELS).unwrap())),
        (lesson, file::to_text(&file::parse(lesson, NO_MODELS).unwrap())),
    ] {
        let mut written = again.lines();
        for line in old.lines().filter(|line| !line.starts_with("format")) {
            assert!(written.any(|new| new == line), "`{line}` is lost from\n{again}");
        }
    }
}
