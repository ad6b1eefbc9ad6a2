//! Nothing is lost, whatever is opened and however the app ends.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::*;
use crate::app::{Edit, EditorEdit, FileEdit, Purpose, Request, SceneEdit};
use crate::document::file;
use crate::document::keys::NO_MODELS;
use crate::document::view_settings::ViewDirection;
use crate::support::random::Random;
use crate::teaching::lessons::{self, LessonStep};

const CODE: &str = "gluPerspective(30, 1, 1, 10)\ngluLookAt(0, 1, 5, 0, 0, 0, 0, 1, 0)";

/// A folder with the app's store and a user's files in it.
struct Home(tempfile::TempDir);

impl Home {
    fn new() -> Self {
        let home = Self(tempfile::tempdir().unwrap());
        fs::write(home.path("square.obj"), "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4").unwrap();
        home
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn start(&self) -> Rig {
        Rig::start(Start::default(), Some(self.path("store")))
    }

    fn restart(&self, rig: Rig) -> Rig {
        drop(rig);
        self.start()
    }
}

impl Rig {
    pub(super) fn bring_back(&mut self, name: &str) {
        self.menu(&["File", "Unsaved work", name]);
        self.finish_job();
    }

    fn apply(&mut self, edit: impl Into<Edit>) {
        self.app().apply(edit);
        self.finish_job();
    }

    fn save_as(&mut self, path: &Path) {
        self.press_with(Modifiers::COMMAND, Key::S);
        self.give_path(path);
    }

    fn paste(&mut self, text: &str) {
        self.0.event(Event::Paste(text.to_owned()));
        self.settle();
    }

    /// The store gets only what it was handed while the app ran.
    fn kill(mut self) {
        self.0.state_mut().store.drafts = None;
    }
}

#[test]
fn a_scene_that_a_preset_or_a_lesson_replaces_can_be_had_back() {
    let home = Home::new();
    let mut rig = home.start();
    rig.enter("projection.fovy value", "77");
    rig.apply(FileEdit::Preset(presets::find("lab-frustum").unwrap()));
    rig.enter("projection.far value", "33");
    rig.apply(ActivityEdit::Lesson("depth"));
    rig.menu(&["Lessons", "Edit this lesson"]);

    let mut rig = home.restart(rig);
    assert!(rig.value(Param::FAR) == 33.0 && rig.shows("Unsaved work has more"));
    rig.bring_back("Untitled");
    assert_eq!(*rig.scene(), Scene::default().with("projection.fovy=77"));
    rig.menu(&["File", "New scene"]);

    // A start says once that there is more, and discarding is final.
    let mut rig = home.restart(rig);
    assert!(*rig.scene() == Scene::default() && rig.shows("kept under File > Unsaved work"));
    rig = home.restart(rig);
    assert!(rig.notice().is_empty() && rig.app().set_aside.len() == 2);
    rig.menu(&["File", "Unsaved work", "Discard", "All of these"]);
    assert!(home.restart(rig).app().set_aside.is_empty());
}

#[test]
fn a_change_to_the_selected_step_is_saved_and_one_that_is_added_leaves_it_alone() {
    let home = Home::new();
    let mut rig = home.start();
    let original = lessons::find("ortho").unwrap();
    rig.apply(ActivityEdit::Lesson("ortho"));
    rig.menu(&["Lessons", "Edit this lesson"]);
    rig.save_as(&home.path("mine.toml"));
    rig.click(&format!("2.  {}", original.steps[1].title));
    rig.enter("projection.far value", "17");
    rig.click("Top");
    rig.press_with(Modifiers::COMMAND, Key::S);
    rig.enter("projection.far value", "18");
    rig.click("Add this view as a step");
    rig.press_with(Modifiers::COMMAND, Key::S);

    let saved = lessons::file::parse(&home.read("mine.toml"), NO_MODELS).unwrap();
    assert_eq!(saved.steps[1].scene, original.steps[1].scene.clone().with("projection.far=17"));
    assert_eq!(saved.steps[1].view.direction, ViewDirection::Top);
    assert_eq!(Param::FAR.get(&saved.steps.last().unwrap().scene), Some(18.0));
    assert_eq!(saved.steps[0].scene, original.steps[0].scene);
    rig.click("Close");
    assert_eq!(*rig.scene(), Scene::default());
}

#[test]
fn a_scene_pasted_code_and_a_lesson_remember_their_files() {
    let home = Home::new();
    let mut rig = home.start();
    for (number, name) in ["scene.toml", "pasted.toml", "lesson.toml"].into_iter().enumerate() {
        match number {
            1 => rig.paste(CODE),
            2 => rig.apply(EditorEdit::AddStep),
            _ => {}
        }
        rig.save_as(&home.path(name));
        rig.enter("projection.near value", "0.375");
        rig = home.restart(rig);
        assert!(rig.app().title().contains('*') && !home.read(name).contains("0.375"));
        rig.press_with(Modifiers::COMMAND, Key::S);
        assert!(home.read(name).contains("near = 0.375") && !rig.app().title().contains('*'), "{name}");
        rig.enter("projection.near value", "1");
    }
}

#[test]
fn ones_own_model_is_seen_through_ones_own_camera() {
    for is_code_first in [true, false] {
        let home = Home::new();
        let mut rig = home.start();
        let has_both = |rig: &Rig, fovy: f64| {
            let scene = rig.scene();
            scene.model.file.is_some()
                && scene.camera.eye.as_slice() == [0.0, 1.0, 5.0]
                && rig.value(Param::Fovy) == fovy
        };
        for is_code in [is_code_first, !is_code_first] {
            if is_code { rig.paste(CODE) } else { rig.drop_file(&home.path("square.obj")) }
        }
        assert!(has_both(&rig, 30.0) && !rig.shows("stand-in"));
        rig.paste(&CODE.replace("30", "50"));
        assert!(has_both(&rig, 50.0));
        fs::write(home.path("lab.py"), CODE).unwrap();
        rig.drop_file(&home.path("lab.py"));
        assert!(has_both(&rig, 30.0));

        // The file is saved again while the app is closed.
        drop(rig);
        fs::write(home.path("lab.py"), CODE.replace("30", "60")).unwrap();
        home.start().wait_until(|rig| has_both(rig, 60.0));
    }
}

#[test]
fn work_whose_model_is_missing_waits_for_it() {
    let home = Home::new();
    let mut rig = home.start();
    rig.drop_file(&home.path("square.obj"));
    rig.enter("projection.fovy value", "77");
    drop(rig);
    fs::rename(home.path("square.obj"), home.path("away")).unwrap();
    let mut rig = home.start();
    assert!(rig.shows("cannot be brought back yet") && rig.shows("square.obj"));
    fs::rename(home.path("away"), home.path("square.obj")).unwrap();
    rig.bring_back("square.obj");
    assert_eq!(rig.value(Param::Fovy), 77.0);
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let to = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to)
        } else {
            fs::copy(entry.path(), to).map(drop).unwrap()
        }
    }
}

#[test]
fn the_settings_progress_and_unsaved_work_of_format_1_open_whole() {
    let home = Home::new();
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/1/home");
    copy_folder(&released, &home.path("store"));
    // The second start has only what the first one migrated.
    let mut rig = home.restart(Rig::start(
        Start { name: Some("Untitled".into()), ..Start::default() },
        Some(home.path("store")),
    ));
    assert_eq!(fs::read_dir(home.path("store/unsaved")).unwrap().count(), 0);
    let app = rig.app();
    assert!(app.settings.light_theme && app.settings.zoom == 1.1);
    assert!(app.score.of(None) == [0, 1] && app.score.lessons_finished.contains("From a point to a pixel"));
    assert_eq!(app.editor.lesson.steps[0].text, "The eye has moved round.");
    let all = everything(&mut rig);
    for folder in fs::read_dir(released.join("unsaved")).unwrap() {
        for file in fs::read_dir(folder.unwrap().path()).unwrap() {
            let text = fs::read_to_string(file.unwrap().path()).unwrap();
            assert!(all.contains(text.trim_start_matches("format = 1")), "{text}");
        }
    }
}

/// The document on show and the lesson in the editor, as text.
fn on_show(rig: &mut Rig) -> String {
    let app = rig.app();
    let document = app.own_document();
    let lesson = lessons::file::to_text(&app.editor.lesson);
    format!("{}{}{:?}{lesson}", file::to_text(&document.scene), document.code(), document.info.path)
}

/// What the user gets by opening each entry of File > Unsaved work in turn.
fn everything(rig: &mut Rig) -> String {
    let mut text = on_show(rig);
    for draft in rig.app().set_aside.clone() {
        rig.apply(Request::Restore(draft));
        text += &on_show(rig);
    }
    text
}

/// Every change writes a number that no other has. It is owed to the user until they themselves
/// write over it, undo it or discard it.
#[test]
fn after_any_actions_and_a_quit_or_a_kill_all_unsaved_work_can_be_had_back() {
    let seeds = std::env::var("UNSAVED_SEEDS").map_or(12, |count| count.parse().unwrap());
    let mut checked = 0;
    for seed in 0..seeds {
        let home = Home::new();
        let mut random = Random::new(seed);
        let mut rig = home.start();
        let mut owed: BTreeSet<String> = BTreeSet::new();
        let mut files: Vec<PathBuf> = Vec::new();
        let mut log: Vec<usize> = Vec::new();
        for number in 7_654_001..7_654_081 {
            let mark = number.to_string();
            let app = &rig.0.state().app;
            let scene = file::to_text(app.scene());
            let step =
                app.editor.lesson.steps.get(app.editor.selected).filter(|_| app.shows_editor()).cloned();
            let draft = app.set_aside.get(random.below(app.set_aside.len())).cloned();
            let mut give_up = |text: &str| owed.retain(|mark| !text.contains(mark));
            log.push(random.below(24));
            match log[log.len() - 1] {
                0..6 => {
                    if app.activity.is_none() {
                        give_up(&scene);
                        owed.insert(mark);
                    }
                    rig.apply(SceneEdit::Set(Param::FAR, f64::from(number)));
                }
                6 | 7 if let Some(step) = step => {
                    give_up(&step.text);
                    owed.insert(mark.clone());
                    let index = app.editor.selected;
                    rig.apply(EditorEdit::Step(index, Box::new(LessonStep { text: mark, ..step })));
                }
                8 => {
                    owed.insert(mark.clone());
                    rig.apply(FileEdit::Paste(format!("{CODE} # {mark}")));
                }
                9 => {
                    give_up(app.own_document().code());
                    owed.insert(mark.clone());
                    rig.apply(FileEdit::TypeCode(format!("{CODE} # {mark}")));
                }
                10 => rig.apply(FileEdit::Preset(&presets::all()[random.below(presets::all().len())])),
                11 => rig.apply(random
                    .pick([|| FileEdit::New, || FileEdit::Paste("hello".into())] as [fn() -> _; 2])(
                )),
                12 => rig
                    .drop_file(files.get(random.below(files.len() * 2)).unwrap_or(&home.path("square.obj"))),
                13 => rig.apply(ActivityEdit::Lesson(random.pick(["ortho", "depth"]))),
                14 => rig.apply(if number % 2 == 0 {
                    ActivityEdit::Leave
                } else {
                    ActivityEdit::Questions(None, None)
                }),
                6 | 15 => rig.apply(EditorEdit::AddStep),
                7 | 16 => rig.apply(EditorEdit::Open),
                17 if app.shows_editor() => {
                    let edits = [
                        EditorEdit::New,
                        EditorEdit::Close,
                        EditorEdit::Try,
                        EditorEdit::Select(0),
                        EditorEdit::Move(0),
                    ];
                    rig.apply(edits.into_iter().nth(random.below(5)).unwrap());
                }
                18 => {
                    let purpose =
                        if app.is_writing_lesson() { Purpose::SaveLesson } else { Purpose::SaveScene };
                    files.push(home.path(&format!("{}.toml", files.len())));
                    rig.apply(FileEdit::Chosen(purpose, files[files.len() - 1].clone()));
                }
                19 | 20 => {
                    let before = app.document.clone();
                    rig.apply(if number % 3 == 0 { Edit::Redo } else { Edit::Undo });
                    if rig.app().document.info.id == before.info.id {
                        give_up(&(scene + before.code()));
                    }
                }
                21 if let Some(draft) = draft => match number % 4 {
                    0 => {
                        give_up(&format!("{draft:?}"));
                        rig.apply(FileEdit::Discard(Some(draft.id)));
                    }
                    _ => rig.apply(Request::Restore(draft)),
                },
                22 => {
                    rig.kill();
                    rig = home.start();
                }
                23 if app.activity.is_none() => {
                    // A quit in the middle of a drag.
                    give_up(&scene);
                    owed.insert(mark);
                    rig.app().apply(SceneEdit::Set(Param::FAR, f64::from(number)));
                    rig = home.restart(rig);
                }
                _ => {}
            }
        }
        if seed % 2 == 0 {
            rig.kill()
        } else {
            drop(rig)
        }
        let saved: String = files.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
        let all = everything(&mut home.start()) + &saved;
        checked += owed.len();
        owed.retain(|mark| !all.contains(mark));
        assert!(owed.is_empty(), "seed {seed} lost {owed:?} in {log:?}");
    }
    assert!(checked > 10 * seeds as usize, "only {checked} pieces of work were checked");
}
