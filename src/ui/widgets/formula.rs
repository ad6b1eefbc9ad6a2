//! A formula's tree as shapes: boxes side by side and above each other, as TeX sets them.

use egui::{Color32, FontId, Painter, Pos2, Shape, Stroke, Vec2, pos2, vec2};

use super::theme;
use crate::teaching::notation::{Node, Symbol};
use crate::views::{Colour, Palette};

// Shares of the type's size.
/// How far letters reach above and below the baseline.
const ASCENT: f32 = 0.8;
const DESCENT: f32 = 0.22;
/// The height of a minus sign, and so of a fraction's bar.
const AXIS: f32 = 0.3;
const FRACTION_SIZE: f32 = 0.92;
const SCRIPT_SIZE: f32 = 0.75;

/// Shapes around an origin at the left end of their baseline.
#[derive(Default)]
pub struct Block {
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
    pub shapes: Vec<Shape>,
}

impl Block {
    fn gap(width: f32) -> Self {
        Self { width, ..Self::default() }
    }

    /// Adds another block with its origin at a place, and grows to hold it.
    pub fn put(&mut self, other: Self, at: Vec2) {
        self.width = self.width.max(at.x + other.width);
        self.ascent = self.ascent.max(other.ascent - at.y);
        self.descent = self.descent.max(other.descent + at.y);
        for mut shape in other.shapes {
            shape.translate(at);
            self.shapes.push(shape);
        }
    }

    pub fn append(&mut self, other: Self) {
        self.put(other, vec2(self.width, 0.0));
    }

    pub fn row(blocks: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Self::default();
        blocks.into_iter().for_each(|block| row.append(block));
        row
    }
}

#[derive(Clone, Copy)]
pub struct Setter<'a> {
    pub painter: &'a Painter,
    pub font: &'a FontId,
    pub size: f32,
    /// Fractions and scripts shrink no further than this.
    pub smallest: f32,
    pub colour: Colour,
    /// Without one, every symbol has the text's own colour.
    pub palette: Option<&'a Palette>,
}

impl Setter<'_> {
    pub fn words(&self, text: &str) -> Block {
        self.letters(text, FontId { size: self.size, ..self.font.clone() }, self.colour)
    }

    pub fn node(&self, node: &Node) -> Block {
        match node {
            Node::Symbol(symbol) => self.symbol(symbol),
            Node::Operator(sign) => self.padded(self.words(&sign.to_string()), 0.24),
            Node::Space => Block::gap(0.28 * self.size),
            Node::Row(nodes) => Block::row(nodes.iter().map(|node| self.node(node))),
            Node::Brackets(pair, inner) => self.brackets(*pair, self.node(inner)),
            Node::Fraction(above, below) => self.fraction(above, below),
            Node::Scripts { base, below, above } => self.scripts(base, below.as_deref(), above.as_deref()),
            Node::Root(inner) => self.root(self.node(inner)),
            Node::Matrix(rows) => self.brackets(['[', ']'], self.matrix(rows)),
        }
    }

    /// Sizes go by halves, so that few of them need glyphs of their own.
    pub fn scaled(self, by: f32) -> Self {
        Self { size: ((self.size * by * 2.0).floor() / 2.0).max(self.smallest.min(self.size)), ..self }
    }

    fn stroke(&self, colour: Colour) -> Stroke {
        Stroke::new((self.size / 14.0).max(1.0), colour)
    }

    fn padded(&self, block: Block, share: f32) -> Block {
        Block::row([Block::gap(share * self.size), block, Block::gap(share * self.size)])
    }

    fn letters(&self, text: &str, font: FontId, colour: Colour) -> Block {
        let galley = self.painter.layout_no_wrap(text.to_owned(), font, colour.into());
        // A letter from a fallback font knows its own baseline.
        let baseline = galley.rows.first().and_then(|row| Some(row.pos.y + row.glyphs.first()?.pos.y));
        let corner = pos2(0.0, -baseline.unwrap_or_default());
        Block {
            width: galley.size().x,
            ascent: ASCENT * self.size,
            descent: DESCENT * self.size,
            shapes: vec![Shape::galley(corner, galley, Color32::PLACEHOLDER)],
        }
    }

    fn symbol(&self, Symbol { text, role, is_vector }: &Symbol) -> Block {
        let colour = role.zip(self.palette).map_or(self.colour, |(role, palette)| role.colour(palette));
        if !is_vector {
            let block = self.letters(text, FontId { size: self.size, ..self.font.clone() }, colour);
            return if text == "·" { self.padded(block, 0.08) } else { block };
        }
        let mut block = self.letters(text, theme::bold(self.size), colour);
        let is_low = text.chars().all(|letter| "acegmnopqrsuvwxyz".contains(letter));
        let barb = 0.13 * self.size;
        let height = self.size * if is_low { 0.8 } else { 0.92 };
        let tip = pos2(block.width, -height);
        let stroke = self.stroke(colour);
        block.shapes.push(Shape::line_segment([pos2(0.04 * self.size, -height), tip], stroke));
        block.shapes.push(Shape::line(
            vec![tip - vec2(1.4 * barb, barb), tip, tip - vec2(1.4 * barb, -barb)],
            stroke,
        ));
        block.ascent = height + barb;
        self.padded(block, 0.03)
    }

    fn fraction(&self, above: &Node, below: &Node) -> Block {
        let [above, below] = [above, below].map(|part| self.scaled(FRACTION_SIZE).node(part));
        let width = above.width.max(below.width) + 0.2 * self.size;
        let bar = -AXIS * self.size;
        let gap = 0.11 * self.size;
        let line = Shape::hline(0.0..=width, bar, self.stroke(self.colour));
        let mut block = Block { width, shapes: vec![line], ..Block::default() };
        let upper = vec2((width - above.width) / 2.0, bar - gap - above.descent);
        let lower = vec2((width - below.width) / 2.0, bar + gap + below.ascent);
        block.put(above, upper);
        block.put(below, lower);
        self.padded(block, 0.08)
    }

    fn scripts(&self, base: &Node, below: Option<&Node>, above: Option<&Node>) -> Block {
        let mut block = self.node(base);
        let left = block.width + 0.03 * self.size;
        let lowered = block.descent + if above.is_some() { 0.1 * self.size } else { 0.0 };
        let raised = 0.42 * self.size - block.ascent;
        for (script, shift) in [(below, lowered), (above, raised)] {
            block.put(
                script.map(|script| self.scaled(SCRIPT_SIZE).node(script)).unwrap_or_default(),
                vec2(left, shift),
            );
        }
        block
    }

    fn root(&self, inner: Block) -> Block {
        let em = self.size;
        let top = -inner.ascent - 0.1 * em;
        let foot = inner.descent - 0.12 * em;
        let width = inner.width + 0.7 * em;
        let corners = [(0.03, foot - 0.4 * em), (0.14, foot - 0.46 * em), (0.32, foot), (0.58, top)];
        let sign = corners.map(|(x, y)| pos2(x * em, y)).into_iter().chain([pos2(width, top)]).collect();
        let shapes = vec![Shape::line(sign, self.stroke(self.colour))];
        let mut block = Block { width, ascent: 0.05 * em - top, descent: 0.0, shapes };
        block.put(inner, vec2(0.63 * em, 0.0));
        block
    }

    /// The font's own brackets where they are tall enough, and drawn ones elsewhere.
    fn brackets(&self, pair: [char; 2], inner: Block) -> Block {
        if inner.ascent + inner.descent < 1.5 * self.size {
            let [open, close] = pair.map(|sign| self.words(&sign.to_string()));
            return Block::row([open, inner, close]);
        }
        let Block { ascent, descent, .. } = inner;
        let width = 0.42 * self.size;
        // From top to bottom: how far the opening bracket stands out, and how far down that is.
        let outline: Vec<(f32, f32)> = match pair[0] {
            '(' => (0..=12)
                .map(|step| step as f32 / 12.0)
                .map(|down| (4.0 * down * (1.0 - down), down))
                .collect(),
            '[' => vec![(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)],
            _ => vec![(0.5, 0.0), (0.5, 1.0)],
        };
        let bracket = |outwards: f32| {
            let place = |(out, down): &(f32, f32)| {
                pos2(width * (0.5 + 0.55 * outwards * (out - 0.5)), down * (ascent + descent) - ascent)
            };
            let line =
                Shape::line(outline.iter().map(place).collect::<Vec<Pos2>>(), self.stroke(self.colour));
            Block { width, ascent, descent, shapes: vec![line] }
        };
        Block::row([bracket(-1.0), inner, bracket(1.0)])
    }

    fn matrix(&self, rows: &[Vec<Node>]) -> Block {
        let entries: Vec<Vec<Block>> =
            rows.iter().map(|row| row.iter().map(|entry| self.node(entry)).collect()).collect();
        let widest = |column: usize| entries.iter().map(|row| row[column].width).fold(0.0, f32::max);
        let widths: Vec<f32> = (0..entries[0].len()).map(widest).collect();
        let mut table = Block::default();
        for row in entries {
            let mut line = Block::default();
            let mut left = 0.0;
            for (entry, width) in row.into_iter().zip(&widths) {
                let centred = left + (width - entry.width) / 2.0;
                line.put(entry, vec2(centred, 0.0));
                left += width + 0.8 * self.size;
            }
            line.descent += 0.16 * self.size;
            let baseline = table.descent + line.ascent + 0.12 * self.size;
            table.put(line, vec2(0.0, baseline));
        }
        let lift = table.descent / 2.0 + AXIS * self.size;
        let mut block = Block::default();
        block.put(table, vec2(0.0, -lift));
        block
    }
}
