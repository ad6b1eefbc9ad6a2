//! A worksheet with room to write, and its key.

use super::{Illustration, Page, diagrams};
use crate::teaching::notation::html::{escape, marked};
use crate::teaching::practice::{Figure, Form, INSTRUCTIONS, Question};

const FIGURE_SIZE: [u32; 2] = [1040, 700];

fn open_section(page: &mut Page, number: usize, question: &Question) {
    page.add(&format!(
        "<section><div class=\"beside\"><div><h2>{number}. {}</h2>",
        escape(question.topic.title())
    ));
    if !question.given.is_empty() {
        page.add(&format!("<pre>{}</pre>", escape(&question.given.join("\n"))));
    }
}

pub fn worksheet(seed: u64, questions: &[Question]) -> Page {
    let mut page = Page::new("worksheet.html", &format!("Viewing and projection: worksheet {seed}"));
    page.add("<p class=\"blanks\"><span>Name <span class=\"line long\"></span></span>");
    page.add("<span>Date <span class=\"line\"></span></span></p>");
    page.paragraph("weak", INSTRUCTIONS);
    for (number, question) in (1..).zip(questions) {
        open_section(&mut page, number, question);
        page.paragraph("", &question.text);
        let to_fill_in = question.matrix.as_ref().map(|matrix| {
            let row = vec!["∙"; matrix.size].join(", ");
            marked(&format!("${} = [{}]$", matrix.name, vec![row; matrix.size].join("; ")))
        });
        page.add(&format!("<div class=\"room\">{}</div></div>", to_fill_in.unwrap_or_default()));
        match &question.figure {
            Figure::None => {}
            Figure::Squares(squares) => page.add(&diagrams::squares(squares)),
            Figure::Outside => {
                // The camera's picture would print as a black patch.
                let mut scene = question.start.clone();
                scene.experiments.near_picture = false;
                page.picture(Illustration::outside(&scene, question.opening_view(), FIGURE_SIZE));
            }
        }
        let field = |label: &&str| {
            format!("<span>{} = <span class=\"line\"></span></span>", marked(&format!("${label}$")))
        };
        let choice = |choice: &&str| format!("<span><span class=\"tick\"></span>{}</span>", escape(choice));
        let blanks: String = match &question.form {
            Form::Numbers(labels) => labels.iter().map(field).collect(),
            Form::Choice(choices) => choices.iter().map(choice).collect(),
        };
        page.add(&format!("</div><p class=\"blanks\">{blanks}</p></section>"));
    }
    page
}

pub fn key(seed: u64, questions: &[Question]) -> Page {
    let mut page = Page::new("key.html", &format!("Answer key: worksheet {seed}"));
    for (number, question) in (1..).zip(questions) {
        open_section(&mut page, number, question);
        page.paragraph("weak", &question.text);
        let steps: String =
            question.solution.iter().map(|step| format!("<li>{}</li>", marked(step))).collect();
        page.add(&format!("<ul>{steps}</ul>"));
        page.add(&format!("<p class=\"answer\"><b>{}</b></p></div>", marked(&question.answer_text())));
        question.matrix.iter().for_each(|matrix| page.paragraph("", &matrix.formula()));
        page.add("</div></section>");
    }
    page
}
