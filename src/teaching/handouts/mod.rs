//! Pages to print: worksheets, their keys, and a lesson's notes. Each is one HTML file that needs
//! nothing else. It is built here as text, and the host draws its pictures.

mod diagrams;
mod notes;
#[cfg(test)]
mod tests;
mod worksheet;

pub use notes::notes;
pub use worksheet::{key, worksheet};

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::notation::html;
use crate::document::Scene;
use crate::document::view_settings::ViewSettings;

#[derive(Clone, Debug)]
pub struct Page {
    /// What to suggest when it is saved.
    pub file_name: &'static str,
    /// Each picture, with the text that comes before it.
    pictures: Vec<(String, Illustration)>,
    /// What follows the last picture.
    rest: String,
}

#[derive(Clone, Debug)]
pub struct Illustration {
    pub scene: Scene,
    /// How the outside view looks at it. `None` is the camera view.
    pub outside: Option<ViewSettings>,
    pub size: [u32; 2],
}

impl Illustration {
    fn outside(scene: &Scene, view: ViewSettings, size: [u32; 2]) -> Self {
        Self { scene: scene.clone(), outside: Some(view), size }
    }

    fn camera(scene: &Scene, longer_side: f64) -> Self {
        let sides = [scene.window.width, scene.window.height].map(f64::from);
        let size = sides.map(|side| (side * longer_side / sides[0].max(sides[1])).round().max(1.0) as u32);
        Self { scene: scene.clone(), outside: None, size }
    }
}

impl Page {
    fn new(file_name: &'static str, title: &str) -> Self {
        let title = html::escape(title);
        // The page may load nothing and run nothing, whatever a lesson's text holds.
        let rest = format!(
            "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" \
             content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n\
             <meta name=\"viewport\" content=\"width=device-width\">\n\
             <title>{title}</title>\n<style>\n{}{}</style>\n<h1>{title}</h1>\n",
            include_str!("page.css"),
            html::STYLE
        );
        Self { file_name, pictures: Vec::new(), rest }
    }

    fn add(&mut self, html: &str) {
        self.rest += html;
        self.rest.push('\n');
    }

    /// Text in the notation of lessons.
    fn paragraph(&mut self, class: &str, text: &str) {
        self.add(&format!("<p class=\"{class}\" dir=\"auto\">{}</p>", html::marked(text)));
    }

    fn picture(&mut self, illustration: Illustration) {
        let (class, name) = if illustration.outside.is_some() {
            ("outside", "The outside view")
        } else {
            ("camera", "The camera view")
        };
        self.rest += &format!("<img class=\"{class}\" alt=\"{name}\" src=\"data:image/png;base64,");
        self.pictures.push((std::mem::replace(&mut self.rest, "\">".to_owned()), illustration));
    }

    pub fn illustrations(&self) -> impl ExactSizeIterator<Item = &Illustration> {
        self.pictures.iter().map(|(_, illustration)| illustration)
    }

    /// `draw` gives each of the illustrations in turn, as a PNG.
    pub fn write(
        &self,
        out: &mut dyn Write,
        mut draw: impl FnMut(usize) -> io::Result<Vec<u8>>,
    ) -> io::Result<()> {
        for (index, (text, _)) in self.pictures.iter().enumerate() {
            write!(out, "{text}{}", STANDARD.encode(draw(index)?))?;
        }
        out.write_all(self.rest.as_bytes())
    }
}
