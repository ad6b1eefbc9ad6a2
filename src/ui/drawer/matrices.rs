//! The Matrices tab.

use egui::{Popup, Rect, Stroke, Ui, pos2, vec2};

use super::tab_area::{TabArea, hint};
use super::typed;
use crate::app::{Edit, ViewEdit};
use crate::document::view_settings::MatrixPage;
use crate::document::{Param, Scene, Step};
use crate::pipeline::camera::Basis;
use crate::pipeline::rows;
use crate::support::names::Named;
use crate::support::numbers::{fixed, tuple};
use crate::ui::UiContext;
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::typeset::{self, Formula};
use crate::ui::widgets::{self, Choices, Text, take_left, take_right, take_top};
use crate::views::matrices::{self, Matrix, Notation};

const PAGES: [&str; 6] = ["M, V, P, D", "Products", "Build V", "Split P", "Split ortho", "Type P"];
const SIGN_WIDTH: f32 = 20.0;
const MIN_TYPE: f32 = 5.0;

pub fn show(ui: &mut Ui, cx: &UiContext, TabArea { mut content, mut tools, scale }: TabArea) {
    let palette = cx.palette;
    let entries =
        Choices::neutral("Entries", &["Numbers", "Formulas"], cx.view.shows_formulas.into(), palette);
    if let Some(index) = entries.across(ui, take_right(&mut tools, 160.0, 12.0)) {
        cx.send(ViewEdit::Formulas(index == 1));
    }
    // Where the room is narrow, as when presenting, the matrices get all of it.
    let pages = Choices::neutral("Matrices", &PAGES, cx.view.matrices as usize, palette);
    let chosen = if content.width() < 800.0 {
        pages.dropped_down(ui, take_right(&mut tools, 110.0, 0.0), "")
    } else {
        if tools.width() > 250.0 {
            hint(ui, cx, tools, "Hover an entry to see what it depends on");
        }
        pages.down(ui, take_left(&mut content, 88.0, 10.0))
    };
    if let Some(index) = chosen {
        cx.send(ViewEdit::MatrixPage(MatrixPage::NAMES[index].0));
    }

    if cx.view.matrices == MatrixPage::Typed {
        return typed::show(ui, cx, content, scale);
    }
    let scene = cx.scene().clone();
    let mut shown = matrices::page(cx.view.matrices, &scene);
    if cx.view.matrices == MatrixPage::View {
        let width = (content.width() * 0.4).min(310.0 * scale);
        construction(ui, cx, take_left(&mut content, width, 10.0));
        shown.truncate(if cx.view.construction == 4 { 2 } else { 1 });
    }
    // Set everything at the usual size, and again smaller if that is too wide.
    let set = |size: f32| {
        shown.iter().map(|(_, matrix)| MatrixLayout::new(ui, cx, *matrix, size, shown.len())).collect()
    };
    let width = |layouts: &Vec<MatrixLayout>| layouts.iter().map(MatrixLayout::width).sum::<f32>();
    let gap = if shown.iter().all(|(sign, _)| sign.is_empty()) { SIGN_WIDTH / 2.0 } else { SIGN_WIDTH };
    let room = content.width() - gap * (shown.len() - 1) as f32;
    let mut size = (BODY * scale).min((content.height() - 22.0) / 9.6).max(MIN_TYPE);
    let mut layouts: Vec<MatrixLayout> = set(size);
    while width(&layouts) > room && size > MIN_TYPE {
        size = ((size * room / width(&layouts) * 2.0).floor() / 2.0).min(size - 0.5).max(MIN_TYPE);
        layouts = set(size);
    }
    let spare = ((room - width(&layouts)) / shown.len().max(2) as f32).clamp(0.0, 36.0);
    for (index, ((sign, _), layout)) in shown.iter().zip(layouts).enumerate() {
        let between = take_left(&mut content, if index > 0 { gap + spare } else { spare / 2.0 }, 0.0);
        let between = between.with_min_y(between.top() + 22.0);
        Text::bold(20.0, palette.text).centred(ui, between, sign);
        let place = take_left(&mut content, layout.width(), 0.0);
        layout.show(ui, cx, &scene, place);
    }
}

/// The four steps that make V. The outside view draws as many as are chosen.
fn construction(ui: &Ui, cx: &UiContext, rect: Rect) {
    let Basis { u, v, w } = cx.scene().camera.basis();
    let [u, v, w] = [u, v, w].map(|axis| tuple(&axis.map(|entry| (entry * 100.0).round() / 100.0)));
    let steps = [
        format!("1.  w = unit(eye − at) = {w}"),
        format!("2.  u = unit(up × w) = {u}"),
        format!("3.  v = w × u = {v}"),
        "4.  V = C⁻¹: u, v and w become its rows".to_owned(),
    ];
    let titles = steps.each_ref().map(String::as_str);
    let chosen = Some(cx.view.construction - 1);
    let accent = cx.palette.step(Step::Camera);
    let list = Choices { name: "Step", titles: &titles, chosen, accent, palette: cx.palette };
    if let Some(index) = list.down(ui, rect) {
        cx.send(ViewEdit::Construction(index + 1));
    }
}

/// A matrix, laid out.
struct MatrixLayout {
    matrix: Matrix,
    size: f32,
    columns: [f32; 4],
    entries: Vec<Entry>,
}

enum Entry {
    Number(String),
    Formula(Formula, bool),
}

impl MatrixLayout {
    fn new(ui: &Ui, cx: &UiContext, matrix: Matrix, size: f32, on_page: usize) -> Self {
        let scene = cx.scene();
        let Some(formulas) = matrix.formulas(scene).filter(|_| cx.view.shows_formulas) else {
            let decimals = match matrix {
                Matrix::Viewport => 1,
                _ if matrix == Matrix::WindowFromObject
                    || on_page > 3
                    || cx.view.matrices == MatrixPage::View =>
                {
                    2
                }
                _ => 3,
            };
            let entries = rows(&matrix.value(scene))
                .into_iter()
                .flatten()
                .map(|value| Entry::Number(fixed(value, decimals)));
            // The width does not depend on the numbers, so they keep their place.
            let characters =
                if matrix == Matrix::WindowFromObject { 8.6 } else { 4.1 + decimals.max(2) as f32 };
            let columns = [0.0, 0.0, 0.0, 0.6].map(|more| size * 0.6 * (characters + more));
            return Self { matrix, size, columns, entries: entries.collect() };
        };
        let set: Vec<(Formula, bool)> =
            formulas.iter().flatten().map(|text| (Formula::new(ui, text, size), text == "0")).collect();
        let widest = |column: usize| {
            set.iter().skip(column).step_by(4).map(|(formula, _)| formula.width()).fold(size, f32::max)
        };
        let snug = [0, 1, 2, 3].map(|column| widest(column) + size * 0.8);
        // A narrow matrix spreads out to be as wide as its heading.
        let heading = widgets::text_width(ui, matrix.title(scene), &theme::bold(BODY)) + 40.0;
        let columns = snug.map(|width| width + (heading - snug.iter().sum::<f32>()).max(0.0) / 4.0);
        let entries = set.into_iter().map(|(formula, is_zero)| Entry::Formula(formula, is_zero)).collect();
        Self { matrix, size, columns, entries }
    }

    fn width(&self) -> f32 {
        self.columns.iter().sum::<f32>() + self.size * 0.8
    }

    fn show(self, ui: &Ui, cx: &UiContext, scene: &Scene, mut rect: Rect) {
        let matrix = self.matrix;
        let palette = cx.palette;
        let accent = matrix.step().map_or(palette.text, |step| palette.step(step));
        let mut heading = take_top(&mut rect, 22.0);
        copy_button(ui, cx, matrix, take_right(&mut heading, 38.0, 2.0).shrink2(vec2(0.0, 2.0)));
        Text::bold(BODY, accent).left(ui, heading, matrix.title(scene));
        let rect = rect.with_max_y(rect.bottom().min(rect.top() + self.size * 11.0));
        typeset::brackets(ui, rect, accent);

        if matrix == Matrix::Projection {
            let response = ui
                .interact(rect, ui.scope_id().with("type P"), egui::Sense::CLICK)
                .accessible_name("Type into P");
            cx.send_if(
                response.on_hover_text("Click to type into P").clicked(),
                ViewEdit::MatrixPage(MatrixPage::Typed),
            );
        }
        let changed = matrix.changes(&cx.previous_scene, scene);
        let highlighted: Vec<(Param, [[bool; 4]; 4])> =
            cx.highlights.highlighted.iter().map(|p| (*p, matrix.entries_of(*p, scene))).collect();
        for (index, entry) in self.entries.into_iter().enumerate() {
            let row = index / 4;
            let column = index % 4;
            let left = rect.left() + self.size * 0.4 + self.columns[..column].iter().sum::<f32>();
            let cell = Rect::from_min_size(
                pos2(left, rect.top() + rect.height() / 4.0 * row as f32),
                vec2(self.columns[column], rect.height() / 4.0),
            );
            if ui.rect_contains_pointer(cell) && ui.ctx().dragged_id().is_none() {
                let is_cause =
                    |param: &Param| param.is_argument() && matrix.entries_of(*param, scene)[row][column];
                cx.highlight(&Param::all().into_iter().filter(is_cause).collect::<Vec<Param>>());
            }
            if let Some((param, _)) = highlighted.iter().find(|(_, entries)| entries[row][column]) {
                ui.painter().rect_filled(cell.shrink(1.0), 4.0, palette.step(param.step()).faded(0.2));
            }
            // A change is underlined as well as coloured.
            let is_changed = changed[row][column];
            if is_changed {
                let y = (cell.center().y + self.size * 1.15).min(cell.bottom() - 1.0);
                ui.painter().hline(cell.x_range().shrink(5.0), y, Stroke::new(1.5, accent));
            }
            let colour = |is_zero: bool| match (is_changed, is_zero) {
                (true, _) => accent,
                (false, true) => palette.weak,
                (false, false) => palette.text,
            };
            match entry {
                Entry::Formula(formula, is_zero) => formula.paint(ui, cell.center(), colour(is_zero)),
                Entry::Number(text) => {
                    let place = cell.shrink2(vec2(1.0, 0.0)).with_max_x(cell.right() - 3.0);
                    Text::monospace(self.size, colour(text.parse() == Ok(0.0))).right(ui, place, &text);
                }
            }
        }
    }
}

fn copy_button(ui: &Ui, cx: &UiContext, matrix: Matrix, rect: Rect) {
    let title = matrix.title(cx.scene());
    let response =
        widgets::bare_button(ui, rect, ui.scope_id().with(matrix), &format!("Copy {title}"), cx.palette);
    Text::regular(SMALL - 0.5, cx.palette.weak).centred(ui, rect, "Copy");
    Popup::menu(&response).show(|ui| {
        for (notation, name) in
            [(Notation::Latex, "LaTeX"), (Notation::NumPy, "NumPy"), (Notation::Plain, "Plain text")]
        {
            if ui.button(name).clicked() {
                ui.copy_text(matrix.text(cx.scene(), notation, cx.view.shows_formulas));
                cx.send(Edit::Message(format!("Copied as {name}.")));
            }
        }
    });
}
