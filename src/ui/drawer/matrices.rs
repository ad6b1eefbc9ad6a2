//! The Matrices tab.

use egui::{Popup, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::tab_area::{TabArea, hint};
use super::typed;
use crate::app::{Edit, ViewEdit};
use crate::document::view_settings::{Band, Matrix, MatrixPage, Part};
use crate::document::{Param, Scene, Step};
use crate::pipeline::camera::Basis;
use crate::pipeline::rows;
use crate::support::names::Named;
use crate::support::numbers::{fixed, tuple};
use crate::ui::UiContext;
use crate::ui::widgets::prose::{Prose, Typeset};
use crate::ui::widgets::theme::{self, BODY, SMALL};
use crate::ui::widgets::typeset;
use crate::ui::widgets::{self, Choices, Text, take_left, take_right, take_top};
use crate::views::matrices::{self, Notation};

const PAGES: [&str; 6] = ["M, V, P, D", "Products", "Build V", "Split P", "Split ortho", "Type P"];
const SIGN_WIDTH: f32 = 20.0;
const MIN_TYPE: f32 = 5.0;

pub fn show(ui: &mut Ui, cx: &UiContext, TabArea { mut content, mut tools, scale }: TabArea) {
    let palette = cx.palette;
    let entries =
        Choices::neutral("Entries", &["Numbers", "Formulas"], cx.view.shows_formulas.into(), palette);
    let is_typed = cx.view.matrices == MatrixPage::Typed;
    let place = take_right(&mut tools, 160.0, 12.0);
    if !is_typed && let Some(index) = entries.across(ui, place) {
        cx.send(ViewEdit::Formulas(index == 1));
    }
    // Where the room is narrow, the matrices get all of it.
    let pages = Choices::neutral("Matrices", &PAGES, cx.view.matrices as usize, palette);
    let chosen = if content.width() < 800.0 {
        pages.dropped_down(ui, take_right(&mut tools, 110.0, 0.0), "")
    } else {
        if tools.width() > 250.0 && !is_typed {
            hint(ui, cx, tools, "Hover an entry to see what it depends on");
        }
        pages.down(ui, take_left(&mut content, 88.0, 10.0))
    };
    if let Some(index) = chosen {
        cx.send(ViewEdit::MatrixPage(MatrixPage::NAMES[index].0));
    }

    page(ui, cx, content, scale);
}

/// The chosen page, without the means to choose it.
pub fn page(ui: &mut Ui, cx: &UiContext, mut content: Rect, scale: f32) {
    if cx.view.matrices == MatrixPage::Typed {
        return typed::show(ui, cx, content, scale);
    }
    let mut shown = matrices::page(cx.view.matrices, cx.scene());
    if cx.view.matrices == MatrixPage::View {
        let is_wide = content.width() > 3.0 * content.height();
        let width = (content.width() * 0.4).min(330.0 * scale);
        construction(
            ui,
            cx,
            if is_wide { take_left(&mut content, width, 10.0) } else { take_top(&mut content, 104.0) },
        );
        shown.truncate(if cx.view.construction == 4 { 2 } else { 1 });
    }
    side_by_side(ui, cx, content, &shown, BODY * scale);
}

/// The matrices of a step's subject. Neighbours on the open page keep the sign between them.
pub fn present(ui: &Ui, cx: &UiContext, rect: Rect, parts: &[Part]) {
    let page = matrices::page(cx.view.matrices, cx.scene());
    let mut shown: Vec<(&str, Matrix)> = Vec::new();
    for part in parts {
        let Part::Matrix(matrix) = *part else { continue };
        let before = shown.last().map(|(_, before)| *before);
        let pair = page.array_windows().find(|[(_, a), (_, b)]| Some(*a) == before && *b == matrix);
        shown.push((pair.map_or("", |[_, (sign, _)]| sign), matrix));
    }
    side_by_side(ui, cx, rect, &shown, 24.0);
}

/// Matrices, each with the sign that stands before it. They go into two rows if their type is larger so.
fn side_by_side(ui: &Ui, cx: &UiContext, mut rect: Rect, shown: &[(&str, Matrix)], largest: f32) {
    let set = |line: &[(&str, Matrix)], size: f32| -> Vec<MatrixLayout> {
        line.iter().map(|(_, matrix)| MatrixLayout::new(ui, cx, *matrix, size, shown.len())).collect()
    };
    let gap = if shown.iter().all(|(sign, _)| sign.is_empty()) { SIGN_WIDTH / 2.0 } else { SIGN_WIDTH };
    let width = |line: &[(&str, Matrix)], size: f32| {
        set(line, size).iter().map(MatrixLayout::width).sum::<f32>()
            + gap * (line.len() - usize::from(line[0].0.is_empty())) as f32
    };
    let rows_high = if cx.view.shows_formulas { 9.6 } else { 6.0 };
    let fitted = |per_line: usize| {
        let widest = |size: f32| shown.rchunks(per_line).map(|line| width(line, size)).fold(0.0, f32::max);
        let height = rect.height() / shown.len().div_ceil(per_line) as f32;
        let mut size = (largest.min((height - 22.0) / rows_high) * 2.0).floor().max(2.0 * MIN_TYPE) / 2.0;
        while widest(size) > rect.width() && size > MIN_TYPE {
            size = ((size * rect.width() / widest(size) * 2.0).floor() / 2.0).min(size - 0.5).max(MIN_TYPE);
        }
        (per_line, size)
    };
    let choices = [shown.len().div_ceil(2), shown.len()].map(|per_line| fitted(per_line.max(1)));
    let (per_line, size) = choices[usize::from(choices[1].1 >= choices[0].1.min(16.0))];
    let height = (rect.height() / shown.len().div_ceil(per_line) as f32).min(26.0 + size * 11.0);
    let margin = (rect.height() - height * shown.len().div_ceil(per_line) as f32) / 2.0;
    take_top(&mut rect, margin);
    for line in shown.rchunks(per_line).rev() {
        let mut content = take_top(&mut rect, height);
        let free = content.width() - width(line, size);
        let spare = (free / line.len().max(2) as f32).clamp(0.0, 36.0);
        take_left(&mut content, (free - spare * (line.len() - 1) as f32).max(0.0) / 2.0, 0.0);
        for (index, ((sign, _), layout)) in line.iter().zip(set(line, size)).enumerate() {
            let between = take_left(
                &mut content,
                if index > 0 {
                    gap + spare
                } else if sign.is_empty() {
                    0.0
                } else {
                    gap
                },
                0.0,
            );
            Text::bold(20.0, cx.palette.text).centred(ui, between.with_min_y(between.top() + 22.0), sign);
            let place = take_left(&mut content, layout.width(), 0.0);
            layout.show(ui, cx, cx.scene(), place);
        }
    }
}

/// The four steps that make V. The outside view draws as many as are chosen.
fn construction(ui: &Ui, cx: &UiContext, mut rect: Rect) {
    let Basis { u, v, w } = cx.scene().camera.basis();
    let [u, v, w] = [u, v, w].map(|axis| tuple(&axis.map(|entry| (entry * 100.0).round() / 100.0)));
    let steps = [
        format!("1.  $vec(w) = unit(eye - at) = {w}$"),
        format!("2.  $u = unit(up × vec(w)) = {u}$"),
        format!("3.  $v = vec(w) × u = {v}$"),
        "4.  $V = C^-1$, whose rows are $u$, $v$ and $vec(w)$".to_owned(),
    ];
    let pitch = (rect.height() / 4.0).min(32.0);
    for (number, step) in (1..).zip(steps) {
        let place = take_top(&mut rect, pitch).shrink2(vec2(0.0, 1.0));
        let text =
            Prose { smallest: smallest(cx), ..Text::regular(SMALL, cx.palette.text).prose(cx.palette) }
                .lay_out(ui.painter(), &step, f32::INFINITY);
        let button = widgets::bare_button(
            ui,
            place,
            ui.scope_id().with(("construction", number)),
            &format!("Step: {}", text.plain),
            cx.palette,
        );
        cx.send_if(button.clicked(), ViewEdit::Construction(number));
        if number == cx.view.construction {
            ui.painter().rect_stroke(
                place,
                4.0,
                Stroke::new(1.5, cx.palette.step(Step::Camera)),
                StrokeKind::Inside,
            );
        }
        let corner = place.left_center() + vec2(8.0, -text.size.y / 2.0);
        text.paint(&ui.painter_at(place), corner);
    }
}

/// The size below which no subscript shrinks.
fn smallest(cx: &UiContext) -> f32 {
    if cx.is_presenting { SMALL } else { MIN_TYPE }
}

/// An entry's formula. In the camera's matrices, w is the axis and not the number.
fn typeset_entry(ui: &Ui, cx: &UiContext, matrix: Matrix, formula: &str, text: Text) -> Typeset {
    let formula =
        if matrix.step() == Some(Step::Camera) { formula.replace('w', "vec(w)") } else { formula.to_owned() };
    Prose { smallest: smallest(cx), ..text.prose_in_one_colour() }.lay_out(
        ui.painter(),
        &format!("${formula}$"),
        f32::INFINITY,
    )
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
    Formula(String),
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
        let width = |formula: &String| {
            typeset_entry(ui, cx, matrix, formula, Text::regular(size, cx.palette.text)).size.x
        };
        let widest = |column: usize| formulas.iter().map(|row| width(&row[column])).fold(size, f32::max);
        let snug = [0, 1, 2, 3].map(|column| widest(column) + size * 0.8);
        // A narrow matrix spreads out to be as wide as its heading.
        let heading = widgets::text_width(ui, matrix.title(scene), &theme::bold(BODY)) + 40.0;
        let columns = snug.map(|width| width + (heading - snug.iter().sum::<f32>()).max(0.0) / 4.0);
        let entries = formulas.into_iter().flatten().map(Entry::Formula).collect();
        Self { matrix, size, columns, entries }
    }

    fn width(&self) -> f32 {
        self.columns.iter().sum::<f32>() + self.size * 0.8
    }

    fn cell(&self, rect: Rect, row: usize, column: usize) -> Rect {
        let left = rect.left() + self.size * 0.4 + self.columns[..column].iter().sum::<f32>();
        let height = rect.height() / 4.0;
        Rect::from_min_size(pos2(left, rect.top() + height * row as f32), vec2(self.columns[column], height))
    }

    fn show(self, ui: &Ui, cx: &UiContext, scene: &Scene, mut rect: Rect) {
        let matrix = self.matrix;
        let palette = cx.palette;
        let accent = matrix.step().map_or(palette.text, |step| palette.step(step));
        let mut heading = take_top(&mut rect, 22.0);
        if !cx.is_presenting {
            copy_button(ui, cx, matrix, take_right(&mut heading, 38.0, 2.0).shrink2(vec2(0.0, 2.0)));
        }
        Text::bold(BODY, accent).left(ui, heading, matrix.title(scene));
        let rect = rect.with_max_y((rect.bottom() - 2.0).min(rect.top() + self.size * 11.0));
        typeset::brackets(ui, rect, accent);
        if let Some(band) = cx.view.mark.filter(|_| cx.view.subject.list().contains(&Part::Matrix(matrix))) {
            let [first, last] = match band {
                Band::Row(row) => [self.cell(rect, row, 0), self.cell(rect, row, 3)],
                Band::Column(column) => [self.cell(rect, 0, column), self.cell(rect, 3, column)],
            };
            let outline = Stroke::new(1.5, accent);
            // Numbers stand at the right of their cells.
            let band = first.union(last).with_max_x(last.right() + 2.5);
            ui.painter().rect(band, 5.0, accent.faded(0.16), outline, StrokeKind::Inside);
        }

        if matrix == Matrix::Projection {
            let response = ui.interact(rect, ui.scope_id().with("type P"), Sense::click());
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Type into P"));
            cx.send_if(
                response.on_hover_text("Click to type into P").clicked(),
                ViewEdit::MatrixPage(MatrixPage::Typed),
            );
        }
        let changed = matrix.changes(&cx.previous_scene, scene);
        let highlighted: Vec<(Param, [[bool; 4]; 4])> =
            cx.highlights.highlighted.iter().map(|p| (*p, matrix.entries_of(*p, scene))).collect();
        for (index, entry) in self.entries.iter().enumerate() {
            let row = index / 4;
            let column = index % 4;
            let cell = self.cell(rect, row, column);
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
                Entry::Formula(formula) => {
                    let text = typeset_entry(
                        ui,
                        cx,
                        matrix,
                        formula,
                        Text::regular(self.size, colour(formula == "0")),
                    );
                    let corner = cell.center() - text.size / 2.0;
                    text.paint(ui.painter(), corner);
                }
                Entry::Number(text) => {
                    let place = cell.shrink2(vec2(1.0, 0.0)).with_max_x(cell.right() - 3.0);
                    Text::monospace(self.size, colour(text.parse() == Ok(0.0))).right(ui, place, text);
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
