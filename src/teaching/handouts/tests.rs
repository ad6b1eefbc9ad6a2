use super::*;
use crate::document::keys::NO_MODELS;
use crate::teaching::lessons::{self, file};
use crate::teaching::practice::{Topic, sheet_on};

fn text(page: &Page) -> String {
    let mut bytes = Vec::new();
    page.write(&mut bytes, |index| Ok(format!("picture {index}").into_bytes())).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_worksheet_has_the_questions_and_only_its_key_has_the_answers() {
    let questions = sheet_on(&Topic::all(), 3, 60);
    let sheet = text(&worksheet(3, &questions));
    let key = text(&key(3, &questions));
    for question in &questions {
        assert!(sheet.contains(&html::marked(&question.text)));
        let matrix = question.matrix.iter().map(|matrix| matrix.formula());
        for line in question.solution.iter().cloned().chain(matrix) {
            assert!(key.contains(&html::marked(&line)) && !sheet.contains(&html::marked(&line)), "{line}");
        }
    }
    // "picture 0" in Base64.
    assert!(sheet.contains("src=\"data:image/png;base64,cGljdHVyZSAw\">"));
    assert!(!sheet.contains('$') && !key.contains('$'), "a formula was not typeset");
}

#[test]
fn every_lesson_has_notes_with_all_its_steps_and_their_pictures() {
    for listed in lessons::course() {
        let page = notes(&listed.lesson);
        let written = text(&page);
        for step in &listed.lesson.steps {
            assert!(written.contains(&html::marked(&step.text)));
            assert!(
                page.illustrations()
                    .any(|shown| shown.scene == step.scene && shown.outside == Some(step.view))
            );
        }
        assert!(
            !written.contains('$'),
            "{}: {:?}",
            listed.lesson.title,
            written.lines().find(|line| line.contains('$'))
        );
    }
}

#[test]
fn a_lecturers_text_stays_text() {
    let typed = "</title></style><script>alert(1)</script> <img src=x> &lt; \" $a<script>b$ 원근";
    let lesson = format!(
        "format = 2\ntitle = '{typed}'\n[[step]]\ntitle = '{typed}'\ntext = '{typed}'\n\
         predict = {{ question = '{typed}', choices = ['{typed}'], answer = 1, why = '{typed}' }}\n\
         task = {{ ask = '{typed}', goal = {{ of = 'cut', is = 1 }}, why = '{typed}' }}"
    );
    let written = text(&notes(&file::parse(&lesson, NO_MODELS).unwrap()));
    assert!(
        !written.contains("<script")
            && !written.contains("<img src")
            && written.matches("</style>").count() == 1
    );
    // The title is there twice, and each of the step's seven texts once.
    assert_eq!(
        written.matches("&lt;script&gt;alert(1)&lt;/script&gt; &lt;img src=x&gt; &amp;lt; &quot;").count(),
        9
    );
    assert_eq!(written.matches("원근").count(), 9);
}
