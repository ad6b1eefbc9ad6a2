use std::fs;
use std::path::Path;

use super::*;

fn draft(id: u64, name: &str) -> Arc<Draft> {
    Arc::new(Draft { id, name: name.to_owned(), ..Draft::default() })
}

/// Opens the store, and returns it with the names of the drafts that it found.
fn open(home: &Path) -> (Store, Vec<String>) {
    let (store, found) = Store::open(Some(home.to_owned()), &mut 0);
    (store, found.into_iter().map(|draft| draft.name).collect())
}

fn errors(edits: impl IntoIterator<Item = Edit>) -> String {
    edits
        .into_iter()
        .filter_map(|edit| if let Edit::Error(error) = edit { Some(error.to_string()) } else { None })
        .collect()
}

#[test]
fn two_running_copies_keep_their_own_work_and_both_come_back_even_with_the_same_id() {
    let home = tempfile::tempdir().unwrap();
    let (mut first, _) = open(home.path());
    first.write_drafts(vec![draft(1, "first")]);
    let (mut second, found) = open(home.path());
    assert!(found.is_empty());
    second.write_drafts(vec![draft(1, "second")]);
    drop((first, second));

    // A start that touches nothing passes them on.
    drop(open(home.path()));
    let (mut third, mut found) = open(home.path());
    found.sort();
    assert_eq!(found, ["first", "second"]);
    third.write_drafts(Vec::new());
    drop(third);
    assert_eq!(fs::read_dir(home.path().join("drafts")).unwrap().count(), 0);
}

#[test]
fn a_draft_that_cannot_be_read_is_never_removed() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("drafts/run-old");
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in
        [("lock", ""), ("1.toml", "name = [["), ("2.toml", "format = 3"), ("3.toml", "name = \"sound\"")]
    {
        fs::write(folder.join(name), text).unwrap();
    }
    let (mut store, found) = open(home.path());
    let said = errors(store.read_records());
    assert!(
        found == ["sound"] && said.contains("1.toml was damaged") && said.contains("update Frustum Lab"),
        "{said}"
    );
    drop(store);
    assert_eq!(fs::read_to_string(folder.join("1.damaged-1")).unwrap(), "name = [[");
    assert_eq!(fs::read_to_string(folder.join("2.toml")).unwrap(), "format = 3");
}

#[test]
fn progress_from_many_writers_adds_up() {
    let home = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| drop(open(home.path()).0.add_to_score(&Achievement::Picture)));
        }
    });
    assert_eq!(records::read::<Score>(&home.path().join(PROGRESS), 1).unwrap().pictures_matched, 8);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_later_format_is_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join(PROGRESS);
    let (mut store, _) = open(home.path());
    fs::write(&path, "pictures_matched = [[").unwrap();
    assert!(errors(store.read_records()).contains("damaged"));
    assert_eq!(fs::read_to_string(home.path().join("progress.damaged-1")).unwrap(), "pictures_matched = [[");
    assert_eq!(errors(store.read_records()), "");

    fs::write(&path, "format = 2\nstars = 5").unwrap();
    assert!(errors(store.add_to_score(&Achievement::Picture)).contains("format"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "format = 2\nstars = 5");
}

#[test]
fn a_folder_that_cannot_be_made_gives_one_message() {
    let home = tempfile::NamedTempFile::new().unwrap();
    let (mut store, _) = open(home.path());
    assert!(errors(store.read_records()).contains("cannot keep unsaved work"));
    assert!(store.write_settings(Settings::default()).is_none());
}
