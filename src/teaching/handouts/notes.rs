//! A lesson as notes: each step's text and pictures, with its answer and what that shows.

use super::{Illustration, Page, diagrams};
use crate::document::Scene;
use crate::document::view_settings::{Matrix, Part, Tab, ViewSettings};
use crate::pipeline::rows;
use crate::support::numbers::{rounded, significant};
use crate::teaching::lessons::{Lesson, LessonStep};
use crate::teaching::notation::html::{escape, marked};
use crate::views::matrices;

pub fn notes(lesson: &Lesson) -> Page {
    let mut page = Page::new("notes.html", &lesson.title);
    for (number, step) in (1..).zip(&lesson.steps) {
        page.add(&format!("<section><h2 dir=\"auto\">{number}. {}</h2>", marked(&step.title)));
        page.paragraph("", &step.text);
        if !step.board.is_empty() {
            page.paragraph("board", &step.board);
        }
        pictures(&mut page, "pictures", &step.scene, step.view);
        page.add(&tab(&step.scene, step.view));
        if let Some(asked) = step.question() {
            page.add(&format!("<p dir=\"auto\"><b>{}</b></p><ol type=\"A\">", marked(&asked.question)));
            for (index, choice) in asked.choices.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
                let mark = if index == asked.answer { " ✓" } else { "" };
                page.add(&format!("<li dir=\"auto\">{}{mark}</li>", marked(choice)));
            }
            page.add("</ol>");
            answer(&mut page, step, &asked.why, &asked.show);
        }
        if let Some(task) = &step.task {
            page.add(&format!("<p dir=\"auto\"><b>{}</b></p>", marked(&task.ask)));
            answer(&mut page, step, &task.why, &task.solution);
        }
        page.add("</section>");
    }
    page
}

fn pictures(page: &mut Page, class: &str, scene: &Scene, view: ViewSettings) {
    page.add(&format!("<div class=\"{class}\">"));
    page.picture(Illustration::outside(scene, view, [1120, 700]));
    page.picture(Illustration::camera(scene, 700.0));
    page.add("</div>");
}

fn answer(page: &mut Page, step: &LessonStep, why: &str, changes: &[String]) {
    page.add("<div class=\"answer\">");
    page.paragraph("", why);
    if let Some((scene, space)) = step.after(changes).ok().filter(|_| !changes.is_empty()) {
        pictures(page, "pictures after", &scene, ViewSettings { space, ..step.view });
    }
    page.add("</div>");
}

/// The step's matrices and what its tab shows, as far as that goes on paper. Several matrices come with
/// the rest of their page, and its signs.
fn tab(scene: &Scene, view: ViewSettings) -> String {
    let of_matrix = |part: Part| if let Part::Matrix(matrix) = part { Some(("", matrix)) } else { None };
    let of_subject: Vec<(&str, Matrix)> = view.subject.list().into_iter().filter_map(of_matrix).collect();
    let is_on_page = view.tab == Some(Tab::Matrices) && of_subject.len() != 1;
    let figures = match view.tab {
        Some(Tab::Matrices) if is_on_page => side_by_side(scene, view, matrices::page(view.matrices, scene)),
        Some(Tab::Order) => calls(scene),
        Some(Tab::Vertex) => vertex(scene),
        Some(Tab::Depth) => diagrams::depth_curve(scene),
        _ => String::new(),
    };
    let named = if is_on_page { String::new() } else { side_by_side(scene, view, of_subject) };
    format!("<div class=\"matrices\">{named}{figures}</div>")
}

fn calls(scene: &Scene) -> String {
    let calls = scene.experiments.order.write_calls().texts().unwrap_or_default();
    format!("<pre>{}</pre>", escape(&calls.join("\n").replace("()", "(…)")))
}

fn figure(caption: &str, rows: impl Iterator<Item = String>) -> String {
    let matrix = marked(&format!("$[{}]$", rows.collect::<Vec<String>>().join("; ")));
    format!("<figure><figcaption>{}</figcaption>{matrix}</figure>", escape(caption))
}

/// Rounding error reads as 0, and an exponent as a power of ten.
fn number(value: f64) -> String {
    let digits = significant(if value.abs() < 1e-12 { 0.0 } else { rounded(value, 4) }, 4);
    digits.replace('e', "·10^")
}

fn side_by_side(scene: &Scene, view: ViewSettings, shown: Vec<(&str, Matrix)>) -> String {
    let one = |(sign, matrix): (&str, Matrix)| {
        let formulas = matrix.formulas(scene).filter(|_| view.formulas);
        let entries = formulas.unwrap_or_else(|| rows(&matrix.value(scene)).map(|row| row.map(number)));
        format!(
            "<span>{sign}</span>{}",
            figure(matrix.title(scene), entries.iter().map(|row| row.join(", ")))
        )
    };
    shown.into_iter().map(one).collect()
}

fn vertex(scene: &Scene) -> String {
    let Some(trace) = scene.point.map(|point| scene.chain().trace(point)) else { return String::new() };
    let divided = [("÷ w", "NDC", trace.ndc), ("D", "window", trace.window)];
    let divided =
        divided.into_iter().filter_map(|(by, name, point)| Some((by, name, point?.as_slice().to_vec())));
    let spaces = [
        ("", "object", trace.object),
        ("M", "world", trace.world),
        ("V", "view", trace.view),
        ("P", "clip", trace.clip),
    ];
    let column = |(by, name, point): (&str, &str, Vec<f64>)| {
        let arrow = if by.is_empty() {
            String::new()
        } else {
            format!("<figure>{}<br>→</figure>", marked(&format!("${by}$")))
        };
        arrow + &figure(name, point.into_iter().map(number))
    };
    spaces
        .into_iter()
        .map(|(by, name, point)| (by, name, point.as_slice().to_vec()))
        .chain(divided)
        .map(column)
        .collect()
}
