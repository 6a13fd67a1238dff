//! An SVG document, and the colours that all figures share.

use std::fmt::Write;

use mvd_source::shorten;

use crate::workbench::locale::Locale;

pub const MARGIN: usize = 16;
pub const TEXT_COLOUR: &str = "#1c2333";
pub const MUTED: &str = "#525c70";
pub const ACCENT: &str = "#1f4fd0";
pub const BORDER: &str = "#b9c1d0";
pub const WRITTEN: &str = "#fde9a8";
pub const BOLD: &str = r#"font-weight="600""#;
pub const MONOSPACE: &str = r#"font-family="'JetBrains Mono', Consolas, monospace""#;
/// The fill and the text colour of the main program's band, then of the three bands that calls take in turn.
pub const BANDS: [(&str, &str); 4] =
    [("#f1f3f7", MUTED), ("#e6f5f1", "#0a6b5b"), ("#fff1e2", "#9a4600"), ("#f2edfd", "#6537b8")];

/// Which of four colours a frame gets, here and in the window.
pub fn band_colour(frame: usize) -> usize {
    frame.checked_sub(1).map_or(0, |call| call % 3 + 1)
}

pub struct Drawing {
    body: String,
    pub locale: Locale,
}

impl Drawing {
    pub fn new(locale: Locale) -> Self {
        Self { body: String::new(), locale }
    }

    pub fn put(&mut self, element: std::fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{element}");
    }

    /// Writes at most `room` characters of `text`.
    pub fn text(
        &mut self,
        (x, y): (usize, usize),
        (size, fill): (usize, &str),
        style: &str,
        text: &str,
        room: usize,
    ) {
        if !text.is_empty() {
            self.put(format_args!(
                r#"<text x="{x}" y="{y}" font-size="{size}" fill="{fill}" {style}>{}</text>"#,
                escape(&shorten(text, room))
            ));
        }
    }

    pub fn finish(self, width: usize, height: usize) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"Inter, 'Segoe UI', Arial, sans-serif\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
            self.body
        )
    }
}

/// Escapes a user's text for the content of an XML element. It leaves control characters alone, so make those
/// visible with `shorten` first.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
