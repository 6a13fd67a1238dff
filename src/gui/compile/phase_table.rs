//! The result of one phase of the compiler as a table, whose rows are linked to the source in both directions.

use std::collections::HashMap;

use egui::text::LayoutJob;
use egui::{Rect, Ui, pos2, vec2};
use mvd_source::{LineIndex, Span};

use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme::{self, Theme};
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, coloured_line, labelled};
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Analysis, Location};

/// What stands before a node of the tree, once for each of its ancestors.
const TREE_INDENT: &str = "·  ";

#[derive(Default)]
pub struct PhaseTable {
    headings: Vec<String>,
    rows: Vec<Row>,
    /// The generated code, if that is the phase. Each row shows one line of it after its cells.
    code: Option<Code>,
}

struct Row {
    /// The source that the row came from.
    origin: Option<Location>,
    cells: Vec<String>,
}

struct Code {
    text: String,
    lines: LineIndex,
    /// In a program of several files, the name of each under the number of the line that starts it.
    file_names: HashMap<usize, String>,
    definition: &'static mvd_machine::Definition,
}

impl Code {
    fn coloured(&self, number: usize, theme: &Theme) -> LayoutJob {
        if let Some(name) = self.file_names.get(&number) {
            return LayoutJob::simple_singleline(name.clone(), theme::strong_code(13.0), theme.accent);
        }
        let line = self.lines.span(number).of(&self.text);
        coloured_line(line, Span::new(0, line.len()), &self.definition.highlight(line), theme)
    }
}

impl PhaseTable {
    /// The code. Where it is assembly, each line has its address and its word in a cell before it.
    pub fn of_code(session: &Session) -> Self {
        let program = &session.program;
        let machine = program.machine.as_ref();
        let text = machine.listing().own_text();
        let definition = machine.definition();
        let lines = LineIndex::new(text);
        let origin = |line| {
            if program.is_compiled() {
                program.origin_of_line(line).map(|origin| program.locate(origin.span))
            } else {
                // A heading leads to the first line of its file.
                let is_heading = program.heading_at(line).is_some();
                Some(program.locate(lines.span(line + usize::from(is_heading))))
            }
        };
        let mut rows: Vec<_> =
            (1..=lines.count()).map(|line| Row { origin: origin(line), cells: Vec::new() }).collect();
        if definition.object_format.is_some() {
            for row in machine.listing().rows() {
                if let Some(address) = row.address
                    && let Some(word) = machine.disassemble(address).and_then(|code| code.encoding)
                    && rows[row.line - 1].cells.is_empty()
                {
                    let word = definition.notation.word(word, definition.word_bits);
                    rows[row.line - 1].cells.push(format!("{address:04X} {word}"));
                }
            }
        }
        let file_names = (1..=lines.count())
            .filter_map(|line| Some((line, program.heading_at(line)?.to_owned())))
            .collect();
        let code = Code { text: text.to_owned(), lines, file_names, definition };
        Self { headings: Vec::new(), rows, code: Some(code) }
    }

    pub fn of_analysis(analysis: Analysis, workspace: &Workspace, locale: Locale) -> Self {
        let (found, _) = analysis.rows(workspace.sources(), workspace.options(), locale).unwrap_or_default();
        let mut rows = Vec::new();
        for mut row in found {
            row.cells[0].insert_str(0, &TREE_INDENT.repeat(row.depth));
            rows.push(Row { origin: Some(row.at), cells: row.cells });
        }
        let headings = analysis.headings().iter().map(|heading| locale.text(heading)).collect();
        Self { headings, rows, code: None }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The table as `mvd build --emit` writes it, so that it can be compared with another compiler's output.
    pub fn as_text(&self) -> String {
        if let Some(code) = &self.code {
            return code.text.clone();
        }
        let mut text = String::new();
        for row in &self.rows {
            text += row.cells.join("\t").replace(TREE_INDENT, "  ").trim_end_matches(' ');
            text.push('\n');
        }
        text
    }

    /// Draws the table, and returns the source of the row under the pointer.
    pub fn show(&self, ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) -> Option<Span> {
        let file = workspace.shown_file();
        let caret_line = workspace.buffer().caret_line();
        let line = workspace.buffer().file().lines.span(caret_line);
        let is_on_caret_line = |row: &Row| {
            row.origin.is_some_and(|at| at.file == file && (line.start..=line.end).contains(&at.span.start))
        };
        if !self.headings.is_empty() {
            let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 20.0));
            self.paint_cells(
                ui,
                rect.translate(vec2(0.0, 4.0)),
                &self.headings,
                &TextPainter(theme::text(11.0), env.theme.muted),
            );
        }
        let follow = self
            .rows
            .iter()
            .position(is_on_caret_line)
            .map(|row| ScrollTarget { row, serial: caret_line as u64 });
        let mut hovered = None;
        RowList { count: self.rows.len(), height: 19.0, follow, ..RowList::default() }.show(
            ui,
            |ui, rows| {
                for &(index, rect) in rows {
                    let response = self.show_row(ui, env, index, rect, is_on_caret_line(&self.rows[index]));
                    let Some(at) = self.rows[index].origin else { continue };
                    if response.hovered() && at.file == file {
                        hovered = Some(at.span);
                    }
                    if response.clicked() {
                        env.send(Action::Reveal(at));
                    }
                }
            },
        );
        hovered
    }

    fn show_row(&self, ui: &Ui, env: &Env<'_>, index: usize, rect: Rect, is_current: bool) -> egui::Response {
        let theme = env.theme;
        let cells = &self.rows[index].cells;
        let code = self.code.as_ref().map(|code| code.coloured(index + 1, theme));
        let response = labelled(ui, rect, index, || {
            let texts = cells.iter().chain(code.iter().map(|job| &job.text));
            let words: Vec<_> = texts.flat_map(|cell| cell.split_whitespace()).collect();
            if words.is_empty() { say!(env.locale, "line-number", line = index + 1) } else { words.join(" ") }
        });
        if response.hovered() {
            ui.painter().rect_filled(rect, 0, theme.related);
        } else if is_current {
            ui.painter().rect_filled(rect, 0, theme.current);
        }
        let ink = if code.is_some() { theme.muted } else { theme.text };
        self.paint_cells(ui, rect, cells, &TextPainter(theme::code(13.0), ink));
        if let Some(job) = code {
            let has_words = self.rows.iter().take(50).any(|row| !row.cells.is_empty());
            let galley = ui.painter().layout_job(job);
            let offset = vec2(if has_words { 104.0 } else { 12.0 }, -galley.size().y / 2.0);
            ui.painter().galley(rect.left_center() + offset, galley, theme.text);
        }
        response
    }

    fn paint_cells(&self, ui: &Ui, rect: Rect, cells: &[String], ink: &TextPainter) {
        let column_width = (rect.width() - 24.0) / self.headings.len().max(1) as f32;
        for (index, cell) in cells.iter().enumerate() {
            let left = rect.left() + 12.0 + index as f32 * column_width;
            ink.left(ui.painter(), pos2(left, rect.center().y), left + column_width - 6.0, cell);
        }
    }
}
