//! The Matrices tab.

use egui::{Align2, Popup, Rect, Stroke, Ui, pos2, vec2};

use super::{Room, hint};
use crate::document::matrices::{self, Matrix, Notation};
use crate::document::staging::MatrixPage;
use crate::document::{Param, Scene, Step};
use crate::pipeline::camera::Frame;
use crate::pipeline::rows;
use crate::support::names::Named;
use crate::support::numbers::{fixed, tuple};
use crate::ui::lab::Lab;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::typeset::{self, Formula};
use crate::ui::widgets::{self, Segments, take_left, take_right, take_top};

const PAGES: [&str; 5] = ["M, V, P, D", "Products", "Build V", "Split P", "Split ortho"];
const SIGN_WIDTH: f32 = 20.0;
const SMALLEST_TYPE: f32 = 5.0;

pub fn show(ui: &mut Ui, lab: &mut Lab, Room { mut content, mut tools, scale }: Room) {
    let palette = lab.palette;
    let chosen = Some(usize::from(lab.stage.shows_formulas));
    let entries =
        Segments { name: "Entries", titles: &["Numbers", "Formulas"], chosen, accent: palette.text, palette };
    if let Some(index) = entries.across(ui, take_right(&mut tools, 160.0, 12.0)) {
        lab.stage.shows_formulas = index == 1;
    }
    // Where the room is narrow, as when presenting, the matrices get all of it.
    let pages =
        Segments { name: "Matrices", titles: &PAGES, chosen: Some(lab.stage.matrices as usize), ..entries };
    let chosen = if content.width() < 800.0 {
        pages.dropped_down(ui, take_right(&mut tools, 110.0, 0.0), "")
    } else {
        if tools.width() > 250.0 {
            hint(ui, lab, tools, "Hover an entry to see what it depends on");
        }
        pages.down(ui, take_left(&mut content, 88.0, 10.0))
    };
    if let Some(index) = chosen {
        lab.stage.matrices = MatrixPage::NAMES[index].0;
    }

    let scene = lab.scene().clone();
    let mut shown = matrices::page(lab.stage.matrices, &scene);
    if lab.stage.matrices == MatrixPage::View {
        let width = (content.width() * 0.4).min(310.0 * scale);
        construction(ui, lab, take_left(&mut content, width, 10.0));
        shown.truncate(if lab.stage.construction == 4 { 2 } else { 1 });
    }
    // Set everything at the usual size, and again smaller if that is too wide.
    let set = |size: f32| {
        shown.iter().map(|(_, matrix)| Setting::new(ui, lab, *matrix, size, shown.len())).collect()
    };
    let width = |settings: &Vec<Setting>| settings.iter().map(Setting::width).sum::<f32>();
    let gap = if shown.iter().all(|(sign, _)| sign.is_empty()) { SIGN_WIDTH / 2.0 } else { SIGN_WIDTH };
    let room = content.width() - gap * (shown.len() - 1) as f32;
    let mut size = (BODY * scale).min((content.height() - 22.0) / 9.6).max(SMALLEST_TYPE);
    let mut settings: Vec<Setting> = set(size);
    while width(&settings) > room && size > SMALLEST_TYPE {
        size = ((size * room / width(&settings) * 2.0).floor() / 2.0).min(size - 0.5).max(SMALLEST_TYPE);
        settings = set(size);
    }
    let spare = ((room - width(&settings)) / shown.len().max(2) as f32).clamp(0.0, 36.0);
    for (index, ((sign, _), setting)) in shown.iter().zip(settings).enumerate() {
        let between = take_left(&mut content, if index > 0 { gap + spare } else { spare / 2.0 }, 0.0);
        let between = between.with_min_y(between.top() + 22.0);
        widgets::text(ui, between, Align2::CENTER_CENTER, sign, theme::strong(20.0), palette.text);
        let place = take_left(&mut content, setting.width(), 0.0);
        setting.show(ui, lab, &scene, place);
    }
}

/// The four steps that make V. The outside view draws as many as are chosen.
fn construction(ui: &Ui, lab: &mut Lab, rect: Rect) {
    let Frame { u, v, w } = lab.scene().camera.frame();
    let [u, v, w] = [u, v, w].map(|axis| tuple(&axis.map(|entry| (entry * 100.0).round() / 100.0)));
    let steps = [
        format!("1.  w = unit(eye − at) = {w}"),
        format!("2.  u = unit(up × w) = {u}"),
        format!("3.  v = w × u = {v}"),
        "4.  V = C⁻¹: u, v and w become its rows".to_owned(),
    ];
    let titles = steps.each_ref().map(String::as_str);
    let chosen = Some(lab.stage.construction - 1);
    let list = Segments {
        name: "Step",
        titles: &titles,
        chosen,
        accent: lab.palette.step(Step::Camera),
        palette: lab.palette,
    };
    if let Some(index) = list.down(ui, rect) {
        lab.stage.construction = index + 1;
    }
}

/// A matrix, laid out.
struct Setting {
    matrix: Matrix,
    size: f32,
    columns: [f32; 4],
    entries: Vec<Entry>,
}

enum Entry {
    Number(String),
    Formula(Formula, bool),
}

impl Setting {
    fn new(ui: &Ui, lab: &Lab, matrix: Matrix, size: f32, on_page: usize) -> Self {
        let scene = lab.scene();
        let Some(formulas) = matrix.formulas(scene).filter(|_| lab.stage.shows_formulas) else {
            let is_in_pixels = matches!(matrix, Matrix::Viewport | Matrix::WindowFromObject);
            let decimals = if is_in_pixels {
                1
            } else if on_page > 3 || lab.stage.matrices == MatrixPage::View {
                2
            } else {
                3
            };
            let number = |value: f64| {
                Entry::Number(fixed(value, if matrix == Matrix::WindowFromObject { 2 } else { decimals }))
            };
            // The width does not depend on the numbers, so they keep their place.
            let characters =
                if matrix == Matrix::WindowFromObject { 8.6 } else { 4.1 + decimals.max(2) as f32 };
            let entries = rows(&matrix.value(scene)).into_iter().flatten().map(number).collect();
            return Self {
                matrix,
                size,
                columns: [0.0, 0.0, 0.0, 0.6].map(|more| size * 0.6 * (characters + more)),
                entries,
            };
        };
        let set: Vec<(Formula, bool)> =
            formulas.iter().flatten().map(|text| (Formula::new(ui, text, size), text == "0")).collect();
        let widest = |column: usize| {
            set.iter().skip(column).step_by(4).map(|(formula, _)| formula.width()).fold(size, f32::max)
        };
        let snug = [0, 1, 2, 3].map(|column| widest(column) + size * 0.8);
        // A narrow matrix spreads out to be as wide as its heading.
        let heading = widgets::text_width(ui, matrix.title(scene), &theme::strong(BODY)) + 40.0;
        let columns = snug.map(|width| width + (heading - snug.iter().sum::<f32>()).max(0.0) / 4.0);
        Self {
            matrix,
            size,
            columns,
            entries: set.into_iter().map(|(formula, is_zero)| Entry::Formula(formula, is_zero)).collect(),
        }
    }

    fn width(&self) -> f32 {
        self.columns.iter().sum::<f32>() + self.size * 0.8
    }

    fn show(self, ui: &Ui, lab: &mut Lab, scene: &Scene, mut rect: Rect) {
        let matrix = self.matrix;
        let palette = lab.palette;
        let accent = matrix.step().map_or(palette.text, |step| palette.step(step));
        let mut heading = take_top(&mut rect, 22.0);
        copy_button(ui, lab, matrix, take_right(&mut heading, 38.0, 2.0).shrink2(vec2(0.0, 2.0)));
        widgets::text(ui, heading, Align2::LEFT_CENTER, matrix.title(scene), theme::strong(BODY), accent);
        let rect = rect.with_max_y(rect.bottom().min(rect.top() + self.size * 11.0));
        typeset::brackets(ui, rect, accent);

        let changed = matrix.changes(&lab.before, scene);
        let lit: Vec<(Param, [[bool; 4]; 4])> =
            lab.lights.lit.iter().map(|p| (*p, matrix.entries_of(*p, scene))).collect();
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
                lab.lights.hover(&Param::all().into_iter().filter(is_cause).collect::<Vec<Param>>());
            }
            if let Some((param, _)) = lit.iter().find(|(_, entries)| entries[row][column]) {
                ui.painter().rect_filled(cell.shrink(1.0), 4.0, palette.step(param.step()).faded(0.2));
            }
            // A change is underlined as well as coloured.
            let is_changed = changed[row][column];
            if is_changed {
                let y = (cell.center().y + self.size * 1.15).min(cell.bottom() - 1.0);
                ui.painter().hline(cell.x_range().shrink(5.0), y, Stroke::new(1.5, accent));
            }
            let colour = |is_zero: bool| {
                if is_changed {
                    accent
                } else if is_zero {
                    palette.weak
                } else {
                    palette.text
                }
            };
            match entry {
                Entry::Formula(formula, is_zero) => formula.paint(ui, cell.center(), colour(is_zero)),
                Entry::Number(text) => {
                    let colour = colour(text.parse() == Ok(0.0));
                    widgets::text(
                        ui,
                        cell.shrink2(vec2(1.0, 0.0)).with_max_x(cell.right() - 3.0),
                        Align2::RIGHT_CENTER,
                        &text,
                        theme::figures(self.size),
                        colour,
                    );
                }
            }
        }
    }
}

fn copy_button(ui: &Ui, lab: &mut Lab, matrix: Matrix, rect: Rect) {
    let title = matrix.title(lab.scene());
    let response =
        widgets::bare_button(ui, rect, ui.scope_id().with(matrix), &format!("Copy {title}"), lab.palette);
    widgets::text(ui, rect, Align2::CENTER_CENTER, "Copy", theme::plain(SMALL - 0.5), lab.palette.weak);
    Popup::menu(&response).show(|ui| {
        for (notation, name) in
            [(Notation::Latex, "LaTeX"), (Notation::NumPy, "NumPy"), (Notation::Plain, "Plain text")]
        {
            if ui.button(name).clicked() {
                ui.copy_text(matrix.text(lab.scene(), notation, lab.stage.shows_formulas));
                lab.say(format!("Copied as {name}."));
            }
        }
    });
}
