//! Text with formulas in it, broken into lines. [`crate::teaching::notation`] reads it.

use egui::{Painter, Pos2, Response, Role, Sense, Shape, Ui, Vec2, WidgetInfo, vec2};

use super::Text;
use super::formula::{Block, Setter};
use crate::teaching::notation::{Marked, Node, Span};
use crate::views::Palette;

/// Of a line of words, in shares of the type's size. It matches egui's own.
const LINE_ASCENT: f32 = 0.97;
const LINE_DESCENT: f32 = 0.24;
/// Between a tall formula and the next line.
const CLEARANCE: f32 = 0.1;

pub struct Prose<'a> {
    pub text: Text,
    /// It gives each symbol its colour. Without one, all have the text's.
    pub palette: Option<&'a Palette>,
    /// The size below which fractions and scripts do not shrink.
    pub smallest: f32,
}

/// Text that has been laid out, from its upper left corner.
pub struct Typeset {
    pub size: Vec2,
    /// What a screen reader says.
    pub plain: String,
    shapes: Vec<Shape>,
}

/// What no line break divides.
#[derive(Default)]
struct Word {
    block: Block,
    /// The space after it, which may hang past the margin.
    space: f32,
    ends_line: bool,
}

impl Text {
    /// For text that may hold formulas, each symbol in its colour.
    pub fn prose(self, palette: &Palette) -> Prose<'_> {
        Prose { palette: Some(palette), ..self.prose_in_one_colour() }
    }

    pub fn prose_in_one_colour(self) -> Prose<'static> {
        Prose { smallest: self.0.size * 0.7, text: self, palette: None }
    }
}

impl Prose<'_> {
    /// Wrapped text in the flow of the layout.
    pub fn paragraph(&self, ui: &mut Ui, text: &str) -> Response {
        let typeset = self.lay_out(ui.painter(), text, ui.available_width());
        let (rect, response) = ui.allocate_exact_size(typeset.size, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &typeset.plain));
        typeset.paint(ui.painter(), rect.min);
        response
    }

    pub fn lay_out(&self, painter: &Painter, text: &str, width: f32) -> Typeset {
        let Marked { spans, plain, .. } = Marked::read(text);
        let Text(font, colour) = &self.text;
        if spans.iter().all(|span| matches!(span, Span::Words(_))) {
            let galley = painter.layout(plain.clone(), font.clone(), (*colour).into(), width);
            let size = galley.size();
            return Typeset {
                size,
                plain,
                shapes: vec![Shape::galley(Pos2::ZERO, galley, (*colour).into())],
            };
        }
        let Self { palette, smallest, .. } = *self;
        let setter = Setter { painter, font, size: font.size, smallest, colour: *colour, palette };
        let mut page = Block::default();
        for line in lines(words(setter, &spans, width), width) {
            let ascent = (line.ascent + CLEARANCE * font.size).max(LINE_ASCENT * font.size);
            let descent = (line.descent + CLEARANCE * font.size).max(LINE_DESCENT * font.size);
            let baseline = (page.descent + ascent).round();
            page.put(Block { descent, ..line }, vec2(0.0, baseline));
        }
        Typeset { size: vec2(page.width, page.descent), plain, shapes: page.shapes }
    }
}

impl Typeset {
    pub fn paint(self, painter: &Painter, corner: Pos2) {
        let mut shape = Shape::Vec(self.shapes);
        shape.translate(corner.to_vec2());
        painter.add(shape);
    }
}

/// Chinese and Japanese have no spaces, so their lines break after any letter.
fn may_end_line(letter: char) -> bool {
    matches!(letter, ' ' | '\n' | '\u{3000}'..='\u{9fff}')
}

fn words(setter: Setter, spans: &[Span], width: f32) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut open = Block::default();
    let mut add = |block: Block, end: Option<(f32, bool)>| {
        if open.width + block.width > width {
            words.push(Word { block: std::mem::take(&mut open), ..Word::default() });
        }
        open.append(block);
        words.extend(end.map(|(space, ends_line)| Word {
            block: std::mem::take(&mut open),
            space,
            ends_line,
        }));
    };
    let space = setter.words(" ").width;
    for span in spans {
        match span {
            Span::Words(text) => {
                for piece in text.split_inclusive(may_end_line) {
                    let letters = piece.trim_end_matches([' ', '\n']);
                    match setter.words(letters) {
                        block if block.width <= width => add(block, None),
                        _ => letters.chars().for_each(|letter| add(setter.words(&letter.to_string()), None)),
                    }
                    if piece.ends_with(may_end_line) {
                        let space = if piece.ends_with(' ') { space } else { 0.0 };
                        add(Block::default(), Some((space, piece.ends_with('\n'))));
                    }
                }
            }
            Span::Formula(node) => {
                let mut pieces = formula_pieces(setter, node, width).into_iter().peekable();
                while let Some(piece) = pieces.next() {
                    add(piece, pieces.peek().map(|_| (0.0, false)));
                }
            }
        }
    }
    add(Block::default(), Some((0.0, false)));
    words
}

/// A short formula stays whole. A long one may break after an operator, and a piece that is wider
/// than the line shrinks.
fn formula_pieces(setter: Setter, node: &Node, width: f32) -> Vec<Block> {
    let whole = setter.node(node);
    if whole.width <= width.min(20.0 * setter.size) {
        return vec![whole];
    }
    let nodes = if let Node::Row(nodes) = node { nodes } else { std::slice::from_ref(node) };
    let piece = |nodes: &[Node]| {
        let set = |setter: Setter| Block::row(nodes.iter().map(|node| setter.node(node)));
        match set(setter) {
            block if block.width <= width => block,
            block => set(Setter { smallest: 4.0, ..setter }.scaled(0.95 * width / block.width)),
        }
    };
    nodes.split_inclusive(|node| matches!(node, Node::Operator(_))).map(piece).collect()
}

fn lines(words: Vec<Word>, width: f32) -> Vec<Block> {
    let mut lines: Vec<Block> = Vec::new();
    let mut line = Block::default();
    let mut space = 0.0;
    for word in words.into_iter().filter(|word| word.block.width + word.space > 0.0 || word.ends_line) {
        if line.width > 0.0 && line.width + space + word.block.width > width {
            lines.push(std::mem::take(&mut line));
            space = 0.0;
        }
        line.put(word.block, vec2(line.width + space, 0.0));
        space = word.space;
        if word.ends_line {
            lines.push(std::mem::take(&mut line));
        }
    }
    lines.push(line);
    lines
}
