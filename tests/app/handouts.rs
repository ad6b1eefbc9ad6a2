//! Worksheets, their keys and lesson notes.

use std::fs;

use base64::Engine;

use super::*;

/// Every picture in a page, which must all be inside it.
fn pictures(page: &str, folder: &Path) -> Vec<Picture> {
    assert!(!page.contains("http:") && !page.contains("https:") && !page.contains("<script"));
    let open = |rest: &str| {
        let data = rest.strip_prefix("data:image/png;base64,").unwrap().split('"').next().unwrap();
        let path = folder.join("picture.png");
        fs::write(&path, base64::engine::general_purpose::STANDARD.decode(data).unwrap()).unwrap();
        Picture::open(&path)
    };
    page.split("src=\"").skip(1).map(open).collect()
}

#[test]
fn a_worksheet_and_its_key_are_written_apart() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let read = |name: &str| fs::read_to_string(path(name)).unwrap();
    let quiz = |more: &[&str]| {
        succeed(&[&["quiz", "--seed", "5", "--count", "2", "--topics", "culling,view-entry"], more].concat())
    };
    assert_eq!(quiz(&["-o", &path("sheet.html"), "--key", &path("key.html")]), "");
    let listed: Value = serde_json::from_str(&quiz(&["--json"])).unwrap();
    for question in listed["questions"].as_array().unwrap() {
        let call = question["given"][0].as_str().unwrap();
        assert!(read("sheet.html").contains(call) && read("key.html").contains(call));
    }
    assert!(
        read("key.html").contains("class=\"answer\"") && !read("sheet.html").contains("class=\"answer\"")
    );
    let figures = pictures(&read("sheet.html"), folder.path());
    assert!(figures.len() == 2 && figures[0] != figures[1]);

    let questions = quiz(&["--key", &path("key.md")]);
    let whole = quiz(&[]);
    assert!(
        whole.starts_with(&questions)
            && whole.ends_with(&read("key.md"))
            && !questions.contains("Answer key")
    );
    quiz(&["-o", &path("sheet.md")]);
    assert_eq!(read("sheet.md"), whole);
}

#[test]
fn a_lessons_notes_have_the_pictures_that_render_draws() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.html");
    let lesson = "title = '원근'\n[[step]]\ntext = 'It costs $5.'\npreset = 'railway'\nlook = 'top'";
    stdout_of(run_with(&["notes", "-", "-o", path.to_str().unwrap()], lesson.as_bytes()));
    let page = fs::read_to_string(&path).unwrap();
    assert!(page.contains("<h1>원근</h1>") && page.contains("It costs $5."));
    let [outside, _] = &pictures(&page, folder.path())[..] else { panic!("a step has two pictures") };
    let size = format!("{}x{}", outside.size.0, outside.size.1);
    // On paper, labels and lines are larger than `render` draws them.
    let difference = |look: &str| {
        let arguments =
            ["--preset", "railway", "--look", look, "--pane", "outside", "--theme", "light", "--size", &size];
        let drawn = Picture::render(&arguments);
        outside.pixels.iter().zip(&drawn.pixels).filter(|(ours, theirs)| ours != theirs).count()
    };
    let [top, angled] = ["top", "angled"].map(difference);
    assert!(2 * top < angled, "{top} pixels differ from the top view, and {angled} from the angled one");
}

#[test]
fn a_wrong_call_for_a_handout_or_a_class_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        ("quiz --topics culing", "culling"),
        ("quiz -o sheet.pdf", "must end in .html or .md"),
        ("quiz -o sheet.md --key key.txt", "key.txt must end"),
        ("quiz -o sheet.html --key ./sheet.html", "would replace the worksheet"),
        ("quiz --json -o sheet.html", "--json"),
        ("notes -o notes.html", "need a lesson"),
        ("notes --lesson ortho -o notes.md", "must end in .html"),
        ("--class ortho,dept", "`depth`"),
    ] {
        assert_fails(program().current_dir(&folder).args(arguments.split(' ')).output().unwrap(), 2, cause);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
