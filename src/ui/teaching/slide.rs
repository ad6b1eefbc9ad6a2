//! A lesson's step as it is presented: its text, its question or task, and where we are.

use egui::{Painter, Rect, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};

use super::wording;
use crate::app::activity::{Player, PlayerEdit};
use crate::app::{Dialog, Edit};
use crate::teaching::lessons::{Prediction, Task};
use crate::teaching::notation::escape;
use crate::ui::UiContext;
use crate::ui::widgets::prose::{Prose, Typeset};
use crate::ui::widgets::{self, Text};
use crate::views::{Colour, Palette};

// Shares of the type's size.
const TITLE_SIZE: f32 = 1.25;
const GAP: f32 = 0.4;
const PADDING: Vec2 = vec2(0.5, 0.18);

/// It is laid out first, so that its height is known before it is given a place. The room for an
/// answer is kept from the start, so nothing moves when the answer is revealed.
pub struct Slide<'a> {
    painter: Painter,
    palette: &'a Palette,
    width: f32,
    size: f32,
    smallest: f32,
    height: f32,
    /// Each from the slide's upper left corner.
    texts: Vec<(Vec2, Typeset)>,
    buttons: Vec<SlideButton>,
}

struct SlideButton {
    rect: Rect,
    name: String,
    outline: Option<Colour>,
    edit: Edit,
}

impl<'a> Slide<'a> {
    /// `size` is that of the running text. Not even a subscript is smaller than `smallest`.
    pub fn new(ui: &Ui, cx: &'a UiContext, player: &Player, width: f32, size: f32, smallest: f32) -> Self {
        let mut slide = Self {
            painter: ui.painter().clone(),
            palette: cx.palette,
            width,
            size,
            smallest,
            height: 0.0,
            texts: Vec::new(),
            buttons: Vec::new(),
        };
        let step = player.step();
        if player.has_ended {
            slide.ending(player);
            return slide;
        }
        let lesson_title = escape(&player.lesson().title);
        slide.heading(player, if step.title.is_empty() { &lesson_title } else { &step.title });
        slide.paragraph(slide.regular(cx.palette.text), &step.text, true);
        step.question().into_iter().for_each(|asked| slide.prediction(player, asked));
        step.task.iter().for_each(|task| slide.task(player, task));
        slide
    }

    pub fn height(&self) -> f32 {
        self.height
    }

    /// From the rectangle's upper left corner.
    pub fn show(self, ui: &Ui, cx: &UiContext, rect: Rect) {
        let painter = ui.painter();
        for (index, SlideButton { rect: place, name, outline, edit }) in self.buttons.into_iter().enumerate()
        {
            let place = place.translate(rect.min.to_vec2());
            let id = ui.scope_id().with(("slide button", index));
            cx.send_if(widgets::bare_button(ui, place, id, &name, cx.palette).clicked(), edit);
            if let Some(colour) = outline {
                let stroke = Stroke::new(self.size / 12.0, colour);
                painter.rect_stroke(place, self.size / 4.0, stroke, StrokeKind::Inside);
            }
        }
        for (index, (offset, text)) in self.texts.into_iter().enumerate() {
            let corner = rect.min + offset;
            let id = ui.scope_id().with(("slide text", index));
            widgets::describe(ui, Rect::from_min_size(corner, text.size), id, &text.plain);
            text.paint(painter, corner);
        }
    }

    fn prose(&self, text: Text) -> Prose<'a> {
        Prose { smallest: self.smallest, ..text.prose(self.palette) }
    }

    fn regular(&self, colour: Colour) -> Prose<'a> {
        self.prose(Text::regular(self.size, colour))
    }

    fn bold(&self, colour: Colour) -> Prose<'a> {
        self.prose(Text::bold(self.size, colour))
    }

    fn paragraph(&mut self, prose: Prose, text: &str, is_shown: bool) {
        if !text.is_empty() {
            let text = prose.lay_out(&self.painter, text, self.width);
            let top = self.height + GAP * self.size;
            self.height = top + text.size.y;
            self.texts.extend(is_shown.then_some((vec2(0.0, top), text)));
        }
    }

    /// The title, and beside it where we are, which opens the list of steps.
    fn heading(&mut self, player: &Player, title: &str) {
        let weak = self.prose(Text::regular(self.smallest, self.palette.weak));
        let bold = self.prose(Text::bold(TITLE_SIZE * self.size, self.palette.text));
        let count = format!("{} / {}", player.index + 1, player.lesson().steps.len());
        let free = self.width - bold.lay_out(&self.painter, title, self.width).size.x - self.size;
        let in_full = format!("{}  ·  {count}", escape(&player.lesson().title));
        let place = Some(weak.lay_out(&self.painter, &in_full, f32::INFINITY))
            .filter(|place| place.size.x <= free)
            .unwrap_or_else(|| weak.lay_out(&self.painter, &count, f32::INFINITY));
        let title = bold.lay_out(&self.painter, title, self.width - place.size.x - 0.9 * self.size);
        let corner = pos2(self.width - place.size.x, TITLE_SIZE * self.size - self.smallest);
        self.buttons.push(SlideButton {
            rect: Rect::from_min_size(corner, place.size).expand(3.0),
            name: "Go to a step".to_owned(),
            outline: None,
            edit: Edit::Dialog(Some(Dialog::Outline)),
        });
        self.height = title.size.y;
        self.texts.extend([(Vec2::ZERO, title), (corner.to_vec2(), place)]);
    }

    /// The choices have letters, so that a class can call them out.
    fn prediction(&mut self, player: &Player, asked: &Prediction) {
        self.paragraph(self.bold(self.palette.text), &asked.question, true);
        let padding = PADDING * self.size;
        let gap = GAP * self.size;
        let indent = 1.2 * self.size;
        let choices = asked.choices.iter().enumerate().filter(|(_, text)| !text.is_empty());
        let mut corner = vec2(0.0, self.height + gap);
        for ((index, choice), letter) in choices.zip(('A'..='Z').cycle()) {
            let (mark, colour) = wording::choice_mark(player, asked, index, self.palette);
            let mark = if mark.is_empty() { letter.to_string() } else { mark.to_owned() };
            let mark = self.bold(colour).lay_out(&self.painter, &mark, f32::INFINITY);
            let text =
                self.regular(colour).lay_out(&self.painter, choice, self.width - indent - 2.0 * padding.x);
            let size = text.size + vec2(indent, 0.0) + 2.0 * padding;
            if corner.x + size.x > self.width && corner.x > 0.0 {
                corner = vec2(0.0, self.height + gap);
            }
            let is_marked = player.is_revealed && colour != self.palette.weak;
            self.buttons.push(SlideButton {
                rect: Rect::from_min_size(corner.to_pos2(), size),
                name: text.plain.clone(),
                outline: Some(if is_marked { colour } else { self.palette.border }),
                edit: PlayerEdit::Predict(index).into(),
            });
            self.texts.push((corner + vec2(padding.x, (size.y - mark.size.y) / 2.0), mark));
            self.texts.push((corner + padding + vec2(indent, 0.0), text));
            self.height = self.height.max(corner.y + size.y);
            corner.x += size.x + gap;
        }
        // The marks on the choices already say whether the class was right.
        let (_, colour) = wording::answer(player, asked, self.palette);
        self.paragraph(self.regular(colour), &asked.why, player.is_revealed);
    }

    fn task(&mut self, player: &Player, task: &Task) {
        self.paragraph(self.bold(self.palette.text), &task.ask, true);
        self.paragraph(self.regular(self.palette.good), &format!("✓  {}", task.why), player.is_done);
    }

    /// It recalls the steps. A class that only watched has no score.
    fn ending(&mut self, player: &Player) {
        let lesson = player.lesson();
        self.heading(player, "The end of the lesson");
        let titles: Vec<String> = lesson.steps.iter().map(|step| escape(&step.name())).collect();
        self.paragraph(self.regular(self.palette.text), &titles.join("  ·  "), true);
        if player.results().iter().any(|(.., outcome)| outcome.is_some()) {
            self.paragraph(self.regular(self.palette.good), &wording::tally(player).join(" "), true);
        }
        self.paragraph(self.bold(self.palette.text), &wording::what_comes_next(player), true);
    }
}
