//! Stacks side by side, as SVG for slides.

use std::fmt::Write;

use mvd_machine::{Cell, Machine, Role, View};
use mvd_source::shorten;

use crate::describe::{caption, frame_title};
use crate::locale::{Locale, say};

const MARGIN: usize = 16;
const HEADING: usize = 52;
const ROW: usize = 42;
const COLUMN: usize = 320;
/// A slide holds no more cells than this; the rest are counted.
const MOST_ROWS: usize = 32;

const INK: &str = "#1c2333";
const MUTED: &str = "#525c70";
const ACCENT: &str = "#1f4fd0";
const BORDER: &str = "#b9c1d0";
const MONOSPACE: &str = r#"font-family="'JetBrains Mono', Consolas, monospace""#;
/// The fill and the ink of the main program's band, then of the three that calls take in turn.
const BANDS: [(&str, &str); 4] =
    [("#f1f3f7", MUTED), ("#e6f5f1", "#0a6b5b"), ("#fff1e2", "#9a4600"), ("#f2edfd", "#6537b8")];

/// Which of four colours a frame gets, here and in the window.
pub fn band_colour(frame: usize) -> usize {
    frame.checked_sub(1).map_or(0, |call| call % 3 + 1)
}

pub fn width(columns: usize) -> usize {
    MARGIN + columns * (COLUMN + MARGIN)
}

pub fn svg(states: &[&dyn Machine], locale: Locale) -> String {
    let mut drawing = Drawing { body: String::new(), locale };
    let mut rows = 1;
    for (index, machine) in states.iter().enumerate() {
        drawing.put(format_args!(
            r#"<g transform="translate({} {MARGIN})">"#,
            MARGIN + index * (COLUMN + MARGIN)
        ));
        rows = rows.max(drawing.column(*machine));
        drawing.put(format_args!("</g>"));
    }
    let width = width(states.len());
    let height = 2 * MARGIN + HEADING + rows * ROW;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Inter, 'Segoe UI', Arial, sans-serif\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
        drawing.body
    )
}

struct Drawing {
    body: String,
    locale: Locale,
}

impl Drawing {
    fn put(&mut self, element: std::fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{element}");
    }

    /// Writes at most `room` characters of `text`.
    fn text(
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

    /// Draws one state, and gives the number of rows that it took.
    fn column(&mut self, machine: &dyn Machine) -> usize {
        let locale = self.locale;
        self.text(
            (4, 16),
            (15, INK),
            r#"font-weight="600""#,
            &say!(locale, "step-number", step = locale.grouped(machine.steps())),
            40,
        );
        let next = machine.disassemble(machine.next_address()).filter(|_| !machine.is_halted());
        let next = next.map_or(locale.text("status-halted"), |next| {
            say!(locale, "figure-next", instruction = next.to_string())
        });
        self.text((4, 37), (12, MUTED), "", &next, 44);
        let view = machine.view();
        let Some(area) = view.areas.first() else { return 0 };
        let first = (area.focus + 1).saturating_sub(MOST_ROWS);
        let cells: Vec<_> = (first..first + MOST_ROWS)
            .filter_map(|row| area.cells.get(row))
            .filter(|cell| !cell.is_free)
            .collect();
        let after = (first + MOST_ROWS..area.cells.len())
            .filter(|&row| area.cells.get(row).is_some_and(|cell| !cell.is_free))
            .count();
        let mut row = self.omitted(first, 0);
        for band in cells.chunk_by(|a, b| a.band == b.band) {
            self.band(band, &view, HEADING + row * ROW);
            for cell in band {
                self.cell(cell, machine, &view, HEADING + row * ROW);
                row += 1;
            }
        }
        if cells.is_empty() {
            self.text((4, HEADING + 24), (13, MUTED), "", &locale.text("stack-empty"), 40);
        }
        row + self.omitted(after, row)
    }

    fn omitted(&mut self, count: usize, row: usize) -> usize {
        if count > 0 {
            self.text(
                (4, HEADING + row * ROW + 24),
                (12, MUTED),
                "",
                &say!(self.locale, "figure-more-cells", count = count),
                44,
            );
        }
        usize::from(count > 0)
    }

    fn band(&mut self, cells: &[Cell], view: &View, y: usize) {
        let Some((index, frame)) = cells[0].band.and_then(|index| Some((index, view.frames.get(index)?)))
        else {
            return;
        };
        let (fill, ink) = BANDS[band_colour(index)];
        self.put(format_args!(
            r#"<rect y="{}" width="{COLUMN}" height="{}" rx="8" fill="{fill}"/>"#,
            y + 1,
            cells.len() * ROW - 2
        ));
        self.text((8, y + 25), (11, ink), r#"font-weight="600""#, &frame_title(&frame, self.locale), 10);
    }

    fn cell(&mut self, cell: &Cell, machine: &dyn Machine, view: &View, y: usize) {
        let dashes = if cell.role == Role::Saved { r#" stroke-dasharray="4 3""# } else { "" };
        self.put(format_args!(r##"<rect x="112" y="{}" width="68" height="30" rx="5" fill="#ffffff" stroke="{BORDER}"{dashes}/>"##, y + 6));
        let address = machine.definition().notation.address(cell.address);
        self.text((106, y + 25), (11, MUTED), &format!(r#"text-anchor="end" {MONOSPACE}"#), &address, 8);
        let value = cell.value.as_ref().map_or("?".to_owned(), ToString::to_string);
        let size = (104 / value.chars().count().max(1)).clamp(9, 16);
        self.text(
            (146, y + 21 + size / 3),
            (size, INK),
            &format!(r#"text-anchor="middle" {MONOSPACE}"#),
            &value,
            11,
        );
        let caption = caption(cell, &view.frames, self.locale);
        self.text((188, y + 19), (12, INK), r#"font-weight="600""#, &caption.name, 16);
        self.text(
            (188, y + if caption.name.is_empty() { 25 } else { 33 }),
            (10, MUTED),
            "",
            &caption.role,
            24,
        );
        if !cell.pointers.is_empty() {
            self.text(
                (COLUMN - 6, y + 19),
                (12, ACCENT),
                r#"text-anchor="end" font-weight="600""#,
                &format!("← {}", cell.pointers.join(" ")),
                14,
            );
        }
    }
}

/// Users' names and strings stay text. Control characters were made visible by `shorten`.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
