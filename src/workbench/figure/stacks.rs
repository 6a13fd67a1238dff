//! Stacks side by side, as SVG for slides.

use mvd_machine::{Cell, Machine, Role, View};

use super::drawing::{ACCENT, BANDS, BOLD, BORDER, Drawing, INK, MARGIN, MONOSPACE, MUTED, band_colour};
use crate::workbench::debugging::describe::{
    FoldCaption, caption, fold_caption, frame_title, shortened_title,
};
use crate::workbench::debugging::fold::{Focus, Line, Outline, cells_in_use};
use crate::workbench::locale::{Locale, say};

const HEADING: usize = 52;
const ROW: usize = 42;
const COLUMN: usize = 340;
/// A slide holds no more rows than this; the rest are folded.
const MOST_ROWS: usize = 14;

pub fn width(columns: usize) -> usize {
    MARGIN + columns * (COLUMN + MARGIN)
}

pub fn svg(states: &[&dyn Machine], locale: Locale) -> String {
    let mut drawing = Drawing::new(locale);
    let mut rows = 1;
    for (index, machine) in states.iter().enumerate() {
        drawing.put(format_args!(
            r#"<g transform="translate({} {MARGIN})">"#,
            MARGIN + index * (COLUMN + MARGIN)
        ));
        rows = rows.max(drawing.column(*machine));
        drawing.put(format_args!("</g>"));
    }
    drawing.finish(width(states.len()), 2 * MARGIN + HEADING + rows * ROW)
}

impl Drawing {
    /// Draws one state, and gives the number of rows that it took.
    fn column(&mut self, machine: &dyn Machine) -> usize {
        let locale = self.locale;
        self.text(
            (4, 16),
            (15, INK),
            BOLD,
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
        let in_use = cells_in_use(machine, &[]);
        let focus =
            Focus { frame: view.frames.len().saturating_sub(1), cells_in_use: &in_use, temporary_rows: 0 };
        let Outline { mut lines, .. } = Outline::new(&view, area, focus, MOST_ROWS);
        lines.retain(|line| !matches!(line, Line::Cell(cell) if cell.is_free));
        let y = |row: usize| HEADING + row * ROW;
        let mut row = 0;
        let band_of = |line: &Line| if let Line::Cell(cell) = line { cell.band } else { None };
        for band in lines.chunk_by(|a, b| band_of(a) == band_of(b)) {
            if let Some((index, frame)) =
                band_of(&band[0]).and_then(|index| Some((index, view.frames.get(index)?)))
            {
                self.band(&frame_title(&frame, locale), index, y(row), band.len());
            }
            for line in band {
                match line {
                    Line::Cell(cell) => self.cell(cell, machine, &view, y(row)),
                    Line::Blank => {}
                    Line::Fold(rows) => self.fold(
                        &fold_caption(&view, area, rows, machine.definition().notation, locale),
                        y(row),
                    ),
                }
                row += 1;
            }
        }
        if row == 0 {
            self.text((4, HEADING + 24), (13, MUTED), "", &locale.text("stack-empty"), 40);
        }
        row
    }

    fn fold(&mut self, caption: &FoldCaption, y: usize) {
        self.put(format_args!(
            r#"<rect x="1" y="{}" width="{}" height="32" rx="8" fill="none" stroke="{BORDER}" stroke-dasharray="4 3"/>"#,
            y + 5,
            COLUMN - 2
        ));
        let text = format!("{} · {}", caption.calls, caption.count);
        self.text((10, y + 25), (12, INK), BOLD, text.trim_start_matches([' ', '·']), 36);
        self.text((COLUMN - 10, y + 25), (11, MUTED), r#"text-anchor="end""#, &caption.addresses, 17);
    }

    fn band(&mut self, title: &str, frame: usize, y: usize, rows: usize) {
        let (fill, ink) = BANDS[band_colour(frame)];
        self.put(format_args!(
            r#"<rect y="{}" width="{COLUMN}" height="{}" rx="8" fill="{fill}"/>"#,
            y + 1,
            rows * ROW - 2
        ));
        self.text((8, y + 25), (11, ink), BOLD, &shortened_title(title, 11), 12);
    }

    fn cell(&mut self, cell: &Cell, machine: &dyn Machine, view: &View, y: usize) {
        let dashes = if cell.role == Role::Saved { r#" stroke-dasharray="4 3""# } else { "" };
        self.put(format_args!(r##"<rect x="112" y="{}" width="68" height="30" rx="5" fill="#ffffff" stroke="{BORDER}"{dashes}/>"##, y + 6));
        let address = machine.definition().notation.address(cell.address);
        self.text((106, y + 25), (11, MUTED), &format!(r#"text-anchor="end" {MONOSPACE}"#), &address, 8);
        let value = cell.value.as_ref().map_or("?".to_owned(), ToString::to_string);
        let (ink, slant) = if cell.is_leftover { (MUTED, r#" font-style="italic""#) } else { (INK, "") };
        let value = if cell.is_leftover { format!("({value})") } else { value };
        let size = (104 / value.chars().count().max(1)).clamp(9, 16);
        self.text(
            (146, y + 21 + size / 3),
            (size, ink),
            &format!(r#"text-anchor="middle" {MONOSPACE}{slant}"#),
            &value,
            11,
        );
        let caption = caption(cell, &view.frames, self.locale);
        self.text((188, y + 19), (12, INK), BOLD, &caption.name, 16);
        self.text(
            (188, y + if caption.name.is_empty() { 25 } else { 33 }),
            (10, MUTED),
            "",
            if caption.role.chars().count() > 30 { &caption.brief } else { &caption.role },
            30,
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
