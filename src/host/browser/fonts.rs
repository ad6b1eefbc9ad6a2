//! Letters that the bundled fonts lack. A page cannot read the system's fonts, but it can have the browser
//! draw with them. Many systems have none for Hangul, so that font is fetched when a text needs it.

use std::sync::Arc;

use egui::epaint::text::{
    FallbackRequest, FontInsert, GlyphBitmap, GlyphRasterizer, GlyphRasterizerRequest, RasterizedGlyph,
};
use egui::{Color32, ColorImage, Context, FontData, vec2};

use super::page;
use crate::ui::widgets::theme::is_hangul;

pub fn install_fallbacks(context: &Context) {
    context.add_glyph_rasterizer(GlyphRasterizer::new("browser", rasterise));
    context.add_font_provider(Arc::new(|request: &FallbackRequest<'_>| -> Option<FontInsert> {
        if request.cluster.starts_with(is_hangul) {
            page::fetch_hangul();
        }
        None
    }));
}

/// egui sets all its text anew when the providers change.
pub fn add_hangul(context: &Context, font: Vec<u8>) {
    let font = FontInsert::new("Hangul", FontData::from_owned(font), Vec::new());
    context.set_font_providers(vec![Arc::new(move |_: &FallbackRequest<'_>| Some(font.clone()))]);
}

fn rasterise(request: &GlyphRasterizerRequest<'_>) -> Option<RasterizedGlyph> {
    let glyph = page::draw_glyph(request.cluster, request.font_size_px)?;
    let pixels: Vec<Color32> = glyph.coverage().into_iter().map(Color32::from_white_alpha).collect();
    let image = ColorImage::new([glyph.width(), pixels.len() / glyph.width()], pixels);
    let bitmap = GlyphBitmap { image, offset_px: vec2(glyph.left(), glyph.top()), is_color: false };
    Some(RasterizedGlyph { bitmap, advance_px: glyph.advance() })
}
