use egui::{Layout, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::theme::{self, ROUNDING, ROW};
use super::{Text, area, focus_ring, take_left, take_top, text_width};
use crate::views::{Colour, Palette};

/// Buttons of which one is chosen, side by side or one above the other.
pub struct Choices<'a> {
    pub name: &'a str,
    pub titles: &'a [&'a str],
    pub chosen: Option<usize>,
    pub accent: Colour,
    pub palette: &'a Palette,
}

impl<'a> Choices<'a> {
    /// For choices that belong to none of the four steps.
    pub fn neutral(name: &'a str, titles: &'a [&'a str], chosen: usize, palette: &'a Palette) -> Self {
        Self { name, titles, chosen: Some(chosen), accent: palette.text, palette }
    }

    /// The one that was clicked.
    pub fn across(&self, ui: &Ui, mut rect: Rect) -> Option<usize> {
        let widths: Vec<f32> =
            self.titles.iter().map(|t| text_width(ui, t, &theme::bold(theme::SMALL)) + 14.0).collect();
        let stretch = (rect.width() - 3.0 * (widths.len() as f32 - 1.0)) / widths.iter().sum::<f32>();
        self.at(ui, widths.iter().map(|width| take_left(&mut rect, width * stretch, 3.0)))
    }

    pub fn down(&self, ui: &Ui, mut rect: Rect) -> Option<usize> {
        let pitch = (rect.height() / self.titles.len() as f32).min(ROW + 8.0);
        self.at(ui, self.titles.iter().map(|_| take_top(&mut rect, pitch).shrink2(vec2(0.0, 1.5))))
    }

    /// As a list that drops down. `otherwise` stands in it while none is chosen.
    pub fn dropped_down(&self, ui: &mut Ui, rect: Rect, otherwise: &str) -> Option<usize> {
        let mut child = area(ui, self.name, rect, Layout::left_to_right(egui::Align::Center));
        let list = egui::ComboBox::from_id_salt(self.name).width(rect.width()).height(400.0).truncate();
        let shown = self.chosen.map_or(otherwise, |index| self.titles[index]);
        let picked = list.selected_text(shown).show_ui(&mut child, |ui| {
            let clicks = (0..)
                .zip(self.titles)
                .filter(|(index, title)| ui.selectable_label(self.chosen == Some(*index), **title).clicked());
            clicks.last().map(|(index, _)| index)
        });
        picked.response.accessible_name(self.name);
        picked.inner.flatten()
    }

    fn at(&self, ui: &Ui, rects: impl Iterator<Item = Rect>) -> Option<usize> {
        let palette = self.palette;
        let mut clicked = None;
        for (index, (title, rect)) in self.titles.iter().zip(rects).enumerate() {
            let response = ui.interact(rect, ui.scope_id().with((self.name, index)), Sense::click());
            let is_chosen = self.chosen == Some(index);
            response.widget_info(|| {
                WidgetInfo::selected(Role::RadioButton, true, is_chosen, format!("{}: {title}", self.name))
            });
            let (fill, colour, font) = match (is_chosen, response.hovered()) {
                (true, _) => (self.accent, palette.sunken, theme::bold(theme::SMALL)),
                (false, true) => (palette.raised, palette.text, theme::regular(theme::SMALL)),
                (false, false) => (palette.sunken, palette.weak, theme::regular(theme::SMALL)),
            };
            let outline = Stroke::new(1.0, if is_chosen { fill } else { palette.border });
            ui.painter().rect(rect, ROUNDING, fill, outline, StrokeKind::Inside);
            Text(font, colour).centred(ui, rect.shrink2(vec2(2.0, 0.0)), title);
            focus_ring(ui, &response.clone().with_new_rect(rect.expand(2.0)), palette);
            clicked = clicked.or(response.clicked().then_some(index));
        }
        clicked
    }
}
