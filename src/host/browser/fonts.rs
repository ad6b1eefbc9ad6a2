//! A page cannot use the system's fonts. The one for Hangul is large, so it is fetched when a text needs it.

use std::sync::Arc;

use egui::epaint::text::{FallbackRequest, FontInsert};
use egui::{Context, FontData};

use super::page;

fn is_hangul(letter: char) -> bool {
    matches!(letter, '\u{3131}'..='\u{318e}' | '\u{ac00}'..='\u{d7a3}')
}

pub fn fetch_when_needed(context: &Context) {
    context.add_font_provider(Arc::new(|request: &FallbackRequest<'_>| -> Option<FontInsert> {
        if request.cluster.starts_with(is_hangul) {
            page::fetch_hangul();
        }
        None
    }));
}

/// egui sets all its text anew when the providers change.
pub fn add(context: &Context, font: Vec<u8>) {
    let font = FontInsert::new("Hangul", FontData::from_owned(font), Vec::new());
    context.set_font_providers(vec![Arc::new(move |_: &FallbackRequest<'_>| Some(font.clone()))]);
}
