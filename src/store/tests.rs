use std::fs;

use super::*;

fn work(scene: &str) -> Work {
    Work { scene: Some(scene.to_owned()), ..Work::default() }
}

/// Starts a keeper, and returns it with the work that it was offered.
fn start(home: &std::path::Path) -> (Keeper, Option<Work>) {
    let mut offered = None;
    let keeper = Keeper::start(home, |work| offered.replace(work.clone()).is_none()).unwrap();
    (keeper, offered)
}

#[test]
fn two_running_copies_keep_their_own_work_and_both_come_back() {
    let home = tempfile::tempdir().unwrap();
    let (mut first, _) = start(home.path());
    first.keep(work("first"));
    let (mut second, offered) = start(home.path());
    assert_eq!(offered, None);
    second.keep(work("second"));
    drop((first, second));

    let (mut third, a) = start(home.path());
    let (_fourth, b) = start(home.path());
    let mut scenes = [a, b].map(|work| work.unwrap().scene.unwrap());
    scenes.sort();
    assert_eq!(scenes, ["first", "second"]);
    third.keep(Work::default());
    drop(third);
    assert_eq!(start(home.path()).1, None);
}

#[test]
fn work_that_is_declined_stays_for_a_later_start() {
    let home = tempfile::tempdir().unwrap();
    start(home.path()).0.keep(work("mine"));
    drop(Keeper::start(home.path(), |_| false).unwrap());
    assert_eq!(start(home.path()).1, Some(work("mine")));
}

#[test]
fn progress_from_many_writers_adds_up() {
    let home = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| Score::update(home.path(), |score| score.pictures_matched += 1).unwrap());
        }
    });
    assert_eq!(Score::load(home.path()).unwrap().pictures_matched, 8);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_later_format_is_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("progress.toml");
    fs::write(&path, "pictures_matched = [[").unwrap();
    assert!(Score::load(home.path()).unwrap_err().contains("damaged"));
    assert_eq!(fs::read_to_string(home.path().join("progress.damaged-1")).unwrap(), "pictures_matched = [[");
    assert_eq!(Score::load(home.path()).unwrap(), Score::default());

    fs::write(&path, "format = 2\nstars = 5").unwrap();
    assert!(Score::update(home.path(), |score| score.pictures_matched = 1).unwrap_err().contains("format"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "format = 2\nstars = 5");
}

#[test]
fn a_folder_that_cannot_be_made_gives_a_message() {
    let home = tempfile::NamedTempFile::new().unwrap();
    assert!(
        Settings::update(home.path(), |settings| settings.zoom = 2.0).unwrap_err().contains("cannot write")
    );
    assert!(Keeper::start(home.path(), |_| true).err().unwrap().contains("cannot keep unsaved work"));
}

#[test]
fn the_progress_file_of_format_1_opens_whole() {
    let home = tempfile::tempdir().unwrap();
    let text = "format = 1\npictures_matched = 3\nlessons_finished = [\"Depth\"]\n\n[answered]\nndc = 4\n\n[right]\nndc = 2\n";
    fs::write(home.path().join("progress.toml"), text).unwrap();
    let score = Score::update(home.path(), |_| {}).unwrap();
    assert_eq!((score.pictures_matched, score.answered["ndc"], score.right["ndc"]), (3, 4, 2));
    assert_eq!(fs::read_to_string(home.path().join("progress.toml")).unwrap(), text);
}
