//! What each phase of the compiler made of the source, linked to it both ways.

use std::collections::HashMap;

use egui::text::LayoutJob;
use egui::{ComboBox, Rect, Ui, pos2, vec2};
use mvd_source::{LineIndex, Span};

use super::editor;
use crate::gui::action::{Action, Env};
use crate::gui::chrome::help;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Follow, Ink, RowList, card, coloured_line, labelled, placeholder, segments};
use crate::platform::stored::CodeStyle;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Analysis, Location};

/// The generated code comes first, and is no analysis.
const PHASES: [(Option<Analysis>, &str); 4] = [
    (None, "phase-code"),
    (Some(Analysis::Tokens), "phase-tokens"),
    (Some(Analysis::Tree), "phase-tree"),
    (Some(Analysis::Symbols), "phase-symbols"),
];

/// In a narrower header the menu of styles would cover the tabs.
const ROOM_FOR_STYLES: f32 = 480.0;

#[derive(Default)]
pub struct State {
    /// An index into [`PHASES`].
    phase: usize,
    /// With the build, the phase and the language that it is for.
    sheet: Option<((u64, usize, Locale), Sheet)>,
}

/// A phase's result as rows, each with the source that it came from.
#[derive(Default)]
struct Sheet {
    headings: Vec<String>,
    rows: Vec<(Option<Location>, Vec<String>)>,
    /// Generated code is the last column.
    code: Option<ColouredText>,
}

struct ColouredText {
    text: String,
    lines: LineIndex,
    /// The name of each file of several, by the line of its heading.
    headings: HashMap<usize, String>,
    definition: &'static mvd_machine::Definition,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    state: &mut State,
    editor: &mut editor::State,
) {
    let kind = workspace.document().kind;
    editor.linked = None;
    if kind.product().is_none() {
        let (_, mut ui) = card(ui, env, rect, "phases", &env.locale.text("title-listing"));
        egui::ScrollArea::both()
            .auto_shrink(false)
            .content_margin(11)
            .show(&mut ui, |ui| help::instructions(ui, env, kind.machine()));
        return;
    }
    let (mut header, mut ui) = card(ui, env, rect, "phases", "");
    let phases = &PHASES[..if kind.language().is_some() { PHASES.len() } else { 1 }];
    if state.phase == 0 && kind.language().is_some_and(|language| language.has_styles) {
        if header.available_width() >= ROOM_FOR_STYLES {
            style_menu(&mut header, env);
        } else {
            egui::Frame::NONE
                .inner_margin(egui::Margin { left: 10, right: 10, top: 5, bottom: 0 })
                .show(&mut ui, |ui| style_menu(ui, env));
        }
    }
    let labels: Vec<_> = phases.iter().map(|(_, label)| env.locale.text(label)).collect();
    let selected = state.phase.min(phases.len() - 1);
    state.phase = segments(&mut header, env, &labels, selected).unwrap_or(selected);
    let (analysis, _) = phases[state.phase];
    let key = (workspace.build_serial(), state.phase, env.locale);
    state.sheet.take_if(|(cached, _)| *cached != key);
    let (_, sheet) = state.sheet.get_or_insert_with(|| match analysis {
        Some(analysis) => (key, Sheet::of_analysis(analysis, workspace, env.locale)),
        None => (key, workspace.session().map(Sheet::of_code).unwrap_or_default()),
    });
    if sheet.rows.is_empty() {
        return placeholder(
            &mut ui,
            env,
            &env.locale.text(if analysis.is_none() { "no-code-yet" } else { "nothing-yet" }),
        );
    }
    ui.push_id(state.phase, |ui| {
        editor.linked = sheet.show(ui, env, workspace, workspace.buffer().caret_line());
    });
}

fn style_menu(ui: &mut Ui, env: &Env<'_>) {
    let name =
        |style| env.locale.text(if style == CodeStyle::Course { "style-course" } else { "style-handout" });
    let menu =
        ComboBox::from_id_salt("style").selected_text(name(env.preferences.code_style)).show_ui(ui, |ui| {
            for style in [CodeStyle::Handout, CodeStyle::Course] {
                if ui.selectable_label(style == env.preferences.code_style, name(style)).clicked() {
                    env.prefer(|preferences| preferences.code_style = style);
                }
            }
        });
    ui.ctx().accesskit_node_builder(menu.response.id, |node| node.set_label(env.locale.text("code-style")));
}

impl Sheet {
    /// The code, with the address and word of each line on a machine whose code is assembled.
    fn of_code(session: &Session) -> Self {
        let program = &session.program;
        let machine = session.program.machine.as_ref();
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
        let mut rows: Vec<_> = (1..=lines.count()).map(|line| (origin(line), Vec::new())).collect();
        for row in machine.listing().rows().iter().filter(|_| definition.object_format.is_some()) {
            let word =
                row.address.and_then(|address| Some((address, machine.disassemble(address)?.encoding?)));
            if let Some((address, word)) = word
                && rows[row.line - 1].1.is_empty()
            {
                rows[row.line - 1]
                    .1
                    .push(format!("{address:04X} {}", definition.notation.word(word, definition.word_bits)));
            }
        }
        let headings = (1..=lines.count())
            .filter_map(|line| Some((line, program.heading_at(line)?.to_owned())))
            .collect();
        let code = ColouredText { text: text.to_owned(), lines, headings, definition };
        Self { headings: Vec::new(), rows, code: Some(code) }
    }

    fn of_analysis(analysis: Analysis, workspace: &Workspace, locale: Locale) -> Self {
        let (found, _) = analysis.rows(workspace.sources(), workspace.options(), locale).unwrap_or_default();
        let mut rows = Vec::new();
        for mut row in found {
            row.cells[0].insert_str(0, &"·  ".repeat(row.depth));
            rows.push((Some(row.at), row.cells));
        }
        let headings = analysis.headings().iter().map(|heading| locale.text(heading)).collect();
        Self { headings, rows, code: None }
    }

    /// Gives the source of the row under the pointer.
    fn show(&self, ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, caret_line: usize) -> Option<Span> {
        let theme = env.theme;
        let (file, line) = (workspace.shown_file(), workspace.buffer().file().lines.span(caret_line));
        let is_on_line = |origin: Option<Location>| {
            origin.is_some_and(|at| at.file == file && (line.start..=line.end).contains(&at.span.start))
        };
        let column_width = (ui.available_width() - 24.0) / self.headings.len().max(1) as f32;
        let paint_cells = |ui: &Ui, row: Rect, cells: &[String], ink: &Ink| {
            for (index, cell) in cells.iter().enumerate() {
                let left = row.left() + 12.0 + index as f32 * column_width;
                ink.left(ui.painter(), pos2(left, row.center().y), left + column_width - 6.0, cell);
            }
        };
        if !self.headings.is_empty() {
            let (_, row) = ui.allocate_space(vec2(ui.available_width(), 20.0));
            paint_cells(
                ui,
                row.translate(vec2(0.0, 4.0)),
                &self.headings,
                &Ink(theme::text(11.0), theme.muted),
            );
        }
        let follow = self
            .rows
            .iter()
            .position(|(origin, _)| is_on_line(*origin))
            .map(|row| Follow { row, serial: caret_line as u64 });
        let code_indent =
            if self.rows.iter().take(50).any(|(_, cells)| !cells.is_empty()) { 104.0 } else { 12.0 };
        let mut hovered = None;
        RowList { count: self.rows.len(), height: 19.0, follow, ..RowList::default() }.show(
            ui,
            |ui, rows| {
                for &(index, row) in rows {
                    let (origin, cells) = &self.rows[index];
                    let code =
                        self.code.as_ref().map(|ColouredText { text, lines, headings, definition }| {
                            let line = lines.span(index + 1).of(text);
                            match headings.get(&(index + 1)) {
                                Some(name) => LayoutJob::simple_singleline(
                                    name.to_owned(),
                                    theme::strong_code(13.0),
                                    theme.accent,
                                ),
                                None => coloured_line(
                                    line,
                                    Span::new(0, line.len()),
                                    &definition.highlight(line),
                                    theme,
                                ),
                            }
                        });
                    let response = labelled(ui, row, index, || {
                        let texts = cells.iter().chain(code.iter().map(|job| &job.text));
                        let words: Vec<_> = texts.flat_map(|cell| cell.split_whitespace()).collect();
                        if words.is_empty() {
                            say!(env.locale, "line-number", line = index + 1)
                        } else {
                            words.join(" ")
                        }
                    });
                    if is_on_line(*origin) || response.hovered() {
                        ui.painter().rect_filled(
                            row,
                            0,
                            if response.hovered() { theme.related } else { theme.current },
                        );
                    }
                    paint_cells(
                        ui,
                        row,
                        cells,
                        &Ink(theme::code(13.0), if code.is_some() { theme.muted } else { theme.text }),
                    );
                    if let Some(galley) = code.map(|job| ui.painter().layout_job(job)) {
                        ui.painter().galley(
                            row.left_center() + vec2(code_indent, -galley.size().y / 2.0),
                            galley,
                            theme.text,
                        );
                    }
                    hovered = hovered
                        .or(origin.filter(|at| response.hovered() && at.file == file).map(|at| at.span));
                    if let Some(at) = origin.filter(|_| response.clicked()) {
                        env.send(Action::Reveal(at));
                    }
                }
            },
        );
        hovered
    }
}
