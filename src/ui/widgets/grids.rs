//! Matrices of any shape, side by side or in two rows, as large as their room allows.

use egui::{Rect, Ui, pos2, vec2};

use super::{Text, describe, take_top, typeset};
use crate::views::{Colour, Palette};

const LARGEST_TYPE: f32 = 20.0;
/// In shares of the type's size: a character's width, a row's height, and the room for a sign.
const CHARACTER: f32 = 0.6;
const PITCH: f32 = 1.55;
const SIGN: f32 = 1.6;

pub struct Grid {
    /// It stands before the matrix.
    pub sign: &'static str,
    pub title: String,
    pub colour: Colour,
    pub rows: Vec<Vec<String>>,
    /// It has no part in the picture at the moment.
    pub is_idle: bool,
}

impl Grid {
    pub fn new(title: &str, colour: Colour, rows: Vec<Vec<String>>) -> Self {
        Self { sign: "", title: title.to_owned(), colour, rows, is_idle: false }
    }

    /// Numbers keep their place while they change, so every column has room for five characters.
    fn column_width(&self) -> f32 {
        (self.rows.iter().flatten().map(|entry| entry.chars().count()).max().unwrap_or(0).max(5) + 1) as f32
            * CHARACTER
    }

    fn width(&self) -> f32 {
        let entries = self.rows.first().map_or(0, Vec::len) as f32 * self.column_width() + 0.8;
        entries.max(self.title.chars().count() as f32 * 0.56)
    }

    fn show(&self, ui: &Ui, mut rect: Rect, size: f32, palette: &Palette) {
        let colour = if self.is_idle { palette.weak } else { self.colour };
        Text::bold(size, colour).left(ui, take_top(&mut rect, size * PITCH), &self.title);
        let rect = Rect::from_min_size(rect.min, vec2(rect.width(), self.rows.len() as f32 * PITCH * size));
        typeset::brackets(ui, rect, colour);
        for (row, entries) in self.rows.iter().enumerate() {
            let cell = vec2((rect.width() - 0.8 * size) / entries.len() as f32, PITCH * size);
            for (column, entry) in entries.iter().enumerate() {
                let is_weak = self.is_idle || entry.parse() == Ok(0.0);
                let place = Rect::from_min_size(rect.min + cell * vec2(column as f32, row as f32), cell);
                Text::monospace(size, if is_weak { palette.weak } else { palette.text })
                    .right(ui, place, entry);
            }
        }
        let rows: Vec<String> = self.rows.iter().map(|row| row.join(", ")).collect();
        describe(ui, rect, ui.scope_id().with(&self.title), &format!("{}: {}", self.title, rows.join("; ")));
    }
}

pub fn show(ui: &Ui, rect: Rect, grids: &[Grid], palette: &Palette) {
    let width = |line: &[Grid]| line.iter().map(|grid| grid.width() + SIGN).sum::<f32>();
    let height = PITCH * (grids.iter().map(|grid| grid.rows.len()).max().unwrap_or(0) as f32 + 1.4);
    let size_with = |per_line: usize| {
        let widest = grids.chunks(per_line).map(width).fold(0.0, f32::max);
        (rect.width() / widest)
            .min(rect.height() / height / grids.len().div_ceil(per_line) as f32)
            .min(LARGEST_TYPE)
    };
    let Some(per_line) = (1..=grids.len()).max_by(|a, b| size_with(*a).total_cmp(&size_with(*b))) else {
        return;
    };
    let size = (size_with(per_line) * 2.0).floor().max(8.0) / 2.0;
    let mut top = rect.center().y - height * size * grids.len().div_ceil(per_line) as f32 / 2.0;
    for line in grids.chunks(per_line) {
        let mut left =
            rect.center().x - (width(line) + if line[0].sign.is_empty() { SIGN } else { 0.0 }) * size / 2.0;
        for grid in line {
            let sign = Rect::from_min_size(
                pos2(left, top + PITCH * size),
                vec2(SIGN, PITCH * grid.rows.len() as f32) * size,
            );
            Text::bold(size * 1.3, palette.text).centred(ui, sign, grid.sign);
            let place = Rect::from_min_size(pos2(sign.right(), top), vec2(grid.width(), height) * size);
            grid.show(ui, place, size, palette);
            left = place.right();
        }
        top += height * size;
    }
}
