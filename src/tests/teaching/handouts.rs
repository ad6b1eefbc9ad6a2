//! Saving pages to print from the window.

use super::*;
use crate::host::desktop::Headless;

#[test]
fn a_worksheet_its_key_and_a_lessons_notes_are_saved_from_the_menus() {
    let folder = tempfile::tempdir().unwrap();
    let headless = Headless::new().unwrap();
    let saved = |rig: &mut Rig, name: &str| {
        rig.give_path(&folder.path().join(name));
        while rig.0.state_mut().draw_figure(&headless.gl) {}
        rig.wait_until(|rig| rig.notice().contains("Saved") && rig.notice().contains(name));
        std::fs::read_to_string(folder.path().join(format!("{name}.html"))).unwrap()
    };
    let mut rig = Rig::new("default");
    rig.menu(&["Practice", "Worksheet…", "No topic", "Culling a sphere"]);
    rig.enter("Number of questions", "2");
    rig.enter("Seed of the sheet", "9");
    rig.click("Save the worksheet…");
    let sheet = saved(&mut rig, "sheet");
    rig.click("Save the key…");
    let key = saved(&mut rig, "key");
    for question in crate::teaching::practice::sheet_on(&[Topic::Culling], 9, 2) {
        let text = crate::teaching::notation::html::marked(&question.text);
        assert!(sheet.contains(&text) && key.contains(&text));
    }
    assert!(sheet.matches("<img").count() == 2 && key.contains("Answer key: worksheet 9"));

    rig.menu(&["Close", "Lessons", "Add this view as a step"]);
    rig.fill("Step text", "My own <view>");
    rig.menu(&["Lessons", "Save this lesson as notes…"]);
    assert!(saved(&mut rig, "notes").contains("My own &lt;view&gt;"));
}
