//! The form for exporting a figure.

use egui::{Rect, Ui};

use crate::app::figure::{Content, Figure, MAX_ANIMATION, Motion};
use crate::app::{Purpose, Request};
use crate::document::Param;
use crate::document::param::MAX_WINDOW;
use crate::pipeline::Space;
use crate::support::names::{Named, capitalised};
use crate::ui::UiContext;
use crate::ui::figure::preview;
use crate::ui::panel::controls::title;
use crate::ui::widgets::theme::{BODY, ROW, SMALL};
use crate::ui::widgets::{self, Choices, Field, Slider, Text, row, take_left};
use crate::views::Palette;

pub struct ExportForm {
    /// Outside, camera or both.
    view: usize,
    /// Still, morph or sweep.
    motion: usize,
    is_light: bool,
    size: [f64; 2],
    swept: Param,
    ends: [f64; 2],
    spaces: [Space; 2],
    /// How far through the animation the preview is.
    moment: f64,
}

impl ExportForm {
    pub fn new(cx: &UiContext) -> Self {
        let mut form = Self {
            view: 0,
            spaces: [Space::Object, Space::Window],
            moment: 0.0,
            motion: 0,
            is_light: !cx.palette.is_dark,
            size: [0.0; 2],
            swept: Param::NEAR,
            ends: [0.0; 2],
        };
        form.choose_size(cx);
        form.sweep(cx, Param::of_projection(cx.scene().projection.kind())[0]);
        form
    }

    fn choose_size(&mut self, cx: &UiContext) {
        let window = cx.scene().window;
        let aspect = [1.6, f64::from(window.width) / f64::from(window.height), 2.5][self.view];
        let longest = if self.motion == 0 { 1920.0 } else { [800.0, 800.0, 1200.0][self.view] };
        self.size = [longest * aspect.min(1.0), longest / aspect.max(1.0)].map(|side| side.round().max(1.0));
    }

    fn sweep(&mut self, cx: &UiContext, param: Param) {
        let value = param.get(cx.scene()).unwrap_or_default();
        let range = param.range_in(cx.scene());
        self.swept = param;
        self.ends = [value, param.snapped(value + (range.end() - range.start()) / 4.0)];
    }

    /// Returns whether it is to close.
    pub fn show(&mut self, ui: &mut Ui, cx: &UiContext) -> bool {
        let palette = cx.palette;

        let choose = |ui: &mut Ui, name: &str, titles: &[&str], chosen: usize| {
            let rect = labelled_row(ui, palette, name);
            Choices::neutral(name, titles, chosen, palette).across(ui, rect).unwrap_or(chosen)
        };
        let before = (self.view, self.motion == 0);
        self.motion = choose(ui, "Kind", &["Picture (PNG)", "Morph (GIF)", "Sweep (GIF)"], self.motion);
        self.view = choose(ui, "View", &["Outside view", "Camera view", "Both"], self.view);
        // Only the outside view changes on the way through the spaces.
        if (self.view, self.motion) == (1, 1) {
            self.view = 2;
        }
        if self.view != 1 {
            self.is_light = choose(ui, "Theme", &["Dark", "Light"], usize::from(self.is_light)) == 1;
        }
        if before != (self.view, self.motion == 0) {
            self.choose_size(cx);
        }
        pair(ui, cx, "Pixels", ["Figure width", "Figure height"], &mut self.size, 0);
        let largest = f64::from(if self.motion == 0 { MAX_WINDOW as u32 } else { MAX_ANIMATION });
        self.size = self.size.map(|side| side.round().clamp(1.0, largest));
        if self.motion == 1 {
            let titles = Space::ALL.map(|space| title(space.name()));
            for (name, space) in ["From", "To"].into_iter().zip(&mut self.spaces) {
                *space =
                    Space::ALL[choose(ui, name, &titles.each_ref().map(String::as_str), *space as usize)];
            }
        }
        if self.motion == 2 {
            self.sweep_rows(ui, cx);
        }
        let figure = self.figure(cx);
        let error = figure.check().err();
        if let Some(error) = &error {
            Text::regular(SMALL, palette.error).paragraph(ui, &capitalised(&error.to_string()));
        }
        self.preview(ui, cx, &figure);
        let buttons = ui.horizontal(|ui| {
            let is_saved = ui.add_enabled(error.is_none(), egui::Button::new("Save…")).clicked();
            cx.send_if(is_saved, Request::ChoosePath(Purpose::Figure(Box::new(figure))));
            ui.button("Cancel").clicked() || is_saved
        });
        buttons.inner
    }

    fn preview(&mut self, ui: &mut Ui, cx: &UiContext, figure: &Figure) {
        let room = row(ui, 230.0);
        if let Ok(still) = figure.still((self.moment * (figure.frame_count() - 1) as f64).round() as usize) {
            preview(ui, room, &still);
        }
        if figure.is_animated() {
            let rect = labelled_row(ui, cx.palette, "Preview at");
            let slider = Slider {
                name: "Preview at",
                value: self.moment,
                range: 0.0..=1.0,
                is_logarithmic: false,
                accent: cx.palette.text,
                palette: cx.palette,
            };
            self.moment =
                slider.show(ui, rect, ui.scope_id().with("moment")).1.unwrap_or(self.moment).clamp(0.0, 1.0);
        }
    }

    fn sweep_rows(&mut self, ui: &mut Ui, cx: &UiContext) {
        let rect = labelled_row(ui, cx.palette, "Parameter");
        let child = &mut widgets::area(ui, "swept", rect, egui::Layout::left_to_right(egui::Align::Center));
        let list = egui::ComboBox::from_id_salt("swept")
            .width(rect.width())
            .height(300.0)
            .selected_text(self.swept.name());
        let shown = list.show_ui(child, |ui| {
            for param in Param::all().into_iter().filter(|param| param.get(cx.scene()).is_some()) {
                if ui.selectable_label(param == self.swept, param.name()).clicked() {
                    self.sweep(cx, param);
                }
            }
        });
        shown.response.accessible_name("Parameter");
        pair(ui, cx, "From, to", ["Sweep from", "Sweep to"], &mut self.ends, 2);
    }

    fn figure(&self, cx: &UiContext) -> Figure {
        Figure {
            content: [Content::Outside, Content::Camera { has_labels: true }, Content::Both][self.view]
                .clone(),
            scene: cx.shown_scene(),
            size: self.size.map(|side| side as u32),
            position: cx.view.position(),
            zoom: 1.0,
            observer: cx.view.observer.clone(),
            palette: if self.is_light { &Palette::LIGHT } else { &Palette::DARK },
            motion: match self.motion {
                0 => Motion::Still,
                1 => Motion::Morph(self.spaces),
                _ => Motion::Sweep(self.swept, self.ends),
            },
        }
    }
}

fn labelled_row(ui: &mut Ui, palette: &Palette, name: &str) -> Rect {
    let mut rect = row(ui, ROW + 4.0);
    Text::regular(BODY, palette.weak).left(ui, take_left(&mut rect, 90.0, 0.0), name);
    rect
}

/// Two numbers side by side.
fn pair(ui: &mut Ui, cx: &UiContext, label: &str, names: [&str; 2], values: &mut [f64; 2], decimals: usize) {
    let mut rect = labelled_row(ui, cx.palette, label);
    let speed = if decimals == 0 { 4.0 } else { 0.05 };
    for (name, value) in names.into_iter().zip(values) {
        let field =
            Field { name, value: *value, decimals, suffix: "", speed, size: SMALL, palette: cx.palette };
        let (_, typed) = field.show(ui, take_left(&mut rect, 90.0, 6.0), ui.scope_id().with(name));
        *value = typed.and_then(Result::ok).unwrap_or(*value);
    }
}
