//! Every colour of the views and of the interface around them.

use crate::document::Step;

/// Gamma-encoded red, green and blue, and opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub opacity: f32,
}

impl Colour {
    pub const BLACK: Self = hex(0x000000);
    pub const WHITE: Self = hex(0xffffff);

    pub fn faded(self, by: f64) -> Self {
        Self { opacity: self.opacity * by as f32, ..self }
    }

    pub fn floats(self) -> [f32; 3] {
        self.rgb.map(|channel| f32::from(channel) / 255.0)
    }
}

impl From<[f32; 3]> for Colour {
    fn from(floats: [f32; 3]) -> Self {
        Self { rgb: floats.map(|channel| (channel * 255.0).round() as u8), opacity: 1.0 }
    }
}

const fn hex(value: u32) -> Colour {
    let [_, red, green, blue] = value.to_be_bytes();
    Colour { rgb: [red, green, blue], opacity: 1.0 }
}

/// Every colour that text is set in has a contrast of 4.5:1 or more on every surface.
#[derive(Debug, PartialEq)]
pub struct Palette {
    pub is_dark: bool,
    /// The surface of the whole window.
    pub panel: Colour,
    /// The surface of the outside view, of fields and of code.
    pub sunken: Colour,
    /// The surface of a button, or of something highlighted.
    pub raised: Colour,
    pub border: Colour,
    pub text: Colour,
    pub weak: Colour,
    /// M, V, P and D.
    pub steps: [Colour; 4],
    /// x, y and z, and likewise u, v and w.
    pub axes: [Colour; 3],
    pub error: Colour,
    pub warning: Colour,
    pub good: Colour,
}

impl Palette {
    pub const DARK: Self = Self {
        is_dark: true,
        panel: hex(0x1b1f27),
        sunken: hex(0x101217),
        raised: hex(0x2b313d),
        border: hex(0x39404e),
        text: hex(0xe8ebf1),
        weak: hex(0xa3abba),
        steps: [hex(0xc994ee), hex(0x58b8ee), hex(0xf8b03e), hex(0x3fd0a2)],
        axes: [hex(0xff8078), hex(0x7ddc6a), hex(0x7ea6ff)],
        error: hex(0xff8078),
        warning: hex(0xf5d05b),
        good: hex(0x6fdc8c),
    };

    pub const LIGHT: Self = Self {
        is_dark: false,
        panel: hex(0xf1f3f6),
        sunken: hex(0xffffff),
        raised: hex(0xdfe3ea),
        border: hex(0xb4bbc8),
        text: hex(0x161a22),
        weak: hex(0x4d5566),
        steps: [hex(0x7b35b5), hex(0x0a6299), hex(0x934d00), hex(0x006b4d)],
        axes: [hex(0xb8241f), hex(0x1d6d14), hex(0x2452c8)],
        error: hex(0xb8241f),
        warning: hex(0x7a5a00),
        good: hex(0x146c30),
    };

    pub fn step(&self, step: Step) -> Colour {
        self.steps[step as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn contrast(a: Colour, b: Colour) -> f32 {
        let luminance = |colour: Colour| {
            let [r, g, b] = colour
                .floats()
                .map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) });
            0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
        };
        (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
    }

    #[test]
    fn all_text_has_enough_contrast_in_both_themes() {
        assert!((contrast(Colour::BLACK, Colour::WHITE) - 21.0).abs() < 1e-3);
        for p in [Palette::DARK, Palette::LIGHT] {
            for colour in
                [p.text, p.weak, p.error, p.warning, p.good].into_iter().chain(p.steps).chain(p.axes)
            {
                for surface in [p.panel, p.sunken, p.raised] {
                    assert!(
                        contrast(colour, surface) >= 4.5,
                        "{colour:?} on {surface:?}: {}",
                        contrast(colour, surface)
                    );
                }
            }
        }
    }
}
