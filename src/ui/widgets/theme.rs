//! Fonts, and egui's style made from a [`Palette`].

use std::sync::Arc;

use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Visuals, vec2,
};

use crate::views::{Colour, Palette};

pub const BODY: f32 = 13.5;
pub const SMALL: f32 = 12.5;
pub const HEADING: f32 = 15.0;
/// The height of a field, a slider or a button.
pub const ROW: f32 = 20.0;
pub const ROUNDING: f32 = 4.0;

const BOLD: &str = "Inter SemiBold";

pub fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

pub fn monospace(size: f32) -> FontId {
    FontId::monospace(size)
}

impl From<Colour> for Color32 {
    fn from(Colour { rgb: [red, green, blue], opacity }: Colour) -> Self {
        Self::from_rgb(red, green, blue).gamma_multiply(opacity.clamp(0.0, 1.0))
    }
}

pub fn is_hangul(letter: char) -> bool {
    matches!(letter, '\u{3131}'..='\u{318e}' | '\u{ac00}'..='\u{d7a3}')
}

/// Hangul is bundled, since many systems lack it. The system's fonts are looked through only once a text
/// needs one, so starting is quick.
#[cfg(not(target_family = "wasm"))]
fn install_fallbacks(context: &Context) {
    use egui::epaint::text::{FallbackRequest, FontInsert, FontProvider};

    let hangul = FontData::from_static(include_bytes!("../../../assets/fonts/NotoSansKR-Hangul.otf"));
    let fonts = std::sync::LazyLock::new(egui_system_font_provider::SystemFontProvider::new);
    context.add_font_provider(Arc::new(move |request: &FallbackRequest<'_>| {
        let bundled = request
            .cluster
            .starts_with(is_hangul)
            .then(|| FontInsert::new("Hangul", hangul.clone(), Vec::new()));
        bundled.or_else(|| fonts.font_for(request))
    }));
}

/// Call it once on a context, before its first frame.
pub fn install_fonts(context: &Context) {
    let mut fonts = FontDefinitions::default();
    let bundled: [(&str, FontFamily, &[u8]); 3] = [
        ("Inter", FontFamily::Proportional, include_bytes!("../../../assets/fonts/Inter-Regular.otf")),
        (BOLD, FontFamily::Name(BOLD.into()), include_bytes!("../../../assets/fonts/Inter-SemiBold.otf")),
        (
            "JetBrains Mono",
            FontFamily::Monospace,
            include_bytes!("../../../assets/fonts/JetBrainsMono-Regular.ttf"),
        ),
    ];
    let fallbacks = fonts.families.get(&FontFamily::Monospace).cloned().unwrap_or_default();
    for (name, family, bytes) in bundled {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(
            family,
            [name.to_owned(), "Inter".to_owned()].into_iter().chain(fallbacks.clone()).collect(),
        );
    }
    context.set_fonts(fonts);
    #[cfg(not(target_family = "wasm"))]
    install_fallbacks(context);
    // The app has a zoom of its own, which it remembers.
    context.options_mut(|options| options.zoom_with_keyboard = false);
}

pub fn apply(ui: &mut egui::Ui, palette: &Palette) {
    let style = style(palette);
    ui.ctx().all_styles_mut(|of_theme| *of_theme = style.clone());
    ui.set_style(style);
}

fn style(palette: &Palette) -> egui::Style {
    let text_styles = [
        (TextStyle::Small, regular(SMALL)),
        (TextStyle::Body, regular(BODY)),
        (TextStyle::Button, regular(BODY)),
        (TextStyle::Heading, bold(HEADING)),
        (TextStyle::Monospace, monospace(SMALL)),
    ];
    let mut style =
        egui::Style { text_styles: text_styles.into(), visuals: visuals(palette), ..Default::default() };
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(8.0, 1.5);
    style.spacing.interact_size = vec2(ROW, ROW);
    style.spacing.scroll = egui::style::ScrollStyle::thin();
    style.spacing.tooltip_width = 340.0;
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.7;
    style.animation_time = 0.0;
    style
}

fn visuals(palette: &Palette) -> Visuals {
    let mut visuals = if palette.is_dark { Visuals::dark() } else { Visuals::light() };
    let line = |colour: Colour| Stroke::new(1.0, colour);
    let widgets = &mut visuals.widgets;
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, palette.panel, palette.border),
        (&mut widgets.inactive, palette.raised, palette.border),
        (&mut widgets.hovered, palette.raised, palette.weak),
        (&mut widgets.active, palette.raised, palette.text),
        (&mut widgets.open, palette.raised, palette.weak),
    ] {
        state.bg_fill = fill.into();
        state.weak_bg_fill = fill.into();
        state.bg_stroke = line(outline);
        state.fg_stroke = Stroke::new(1.5, palette.text);
        state.corner_radius = ROUNDING.into();
        state.expansion = 0.0;
    }
    visuals.weak_text_color = Some(palette.weak.into());
    visuals.panel_fill = palette.panel.into();
    visuals.window_fill = palette.panel.into();
    visuals.extreme_bg_color = palette.sunken.into();
    visuals.code_bg_color = palette.sunken.into();
    visuals.window_stroke = line(palette.border);
    visuals.selection =
        egui::style::Selection { bg_fill: palette.steps[1].faded(0.3).into(), stroke: line(palette.text) };
    // A blinking cursor would draw frames while nothing happens.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(2.0, palette.text);
    visuals
}
