//! The run as a table with a row for each step, to check a trace made on paper.

use std::ops::Range;

use egui::{Rect, Stroke, Ui, UiBuilder, pos2};
use mvd_debugger::Motion;
use mvd_source::{Message, message};

use crate::gui::action::{Action, Env};
use crate::gui::model::Session;
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, labelled, placeholder, small_button};
use crate::workbench::debugging::trace::{self, TraceRow};
use crate::workbench::locale::Locale;

const ROW_HEIGHT: f32 = 19.0;
/// This many rows are replayed on each side of those in sight, so that scrolling seldom replays again.
const SPARE_ROWS: u64 = 64;
const MAX_ROWS_COPIED: u64 = 10_000;

/// The rows that were last replayed.
#[derive(Default)]
pub struct State {
    history_serial: u64,
    steps: Range<u64>,
    rows: Vec<TraceRow>,
}

impl State {
    fn load(&mut self, session: &Session, wanted: Range<u64>) {
        let is_loaded = self.steps.start <= wanted.start && wanted.end <= self.steps.end;
        if !is_loaded || self.history_serial != session.history_serial {
            let start = wanted.start.saturating_sub(SPARE_ROWS).max(1);
            self.rows = trace::rows(&session.debugger, start..wanted.end + SPARE_ROWS);
            self.steps = start..start + self.rows.len() as u64;
            self.history_serial = session.history_serial;
        }
    }
}

fn headings(session: &Session, locale: Locale) -> Vec<String> {
    let registers = session.display.registers.iter().map(|register| register.name.to_owned());
    let first = ["column-step", "column-address", "column-instruction"].map(|code| locale.text(code));
    first.into_iter().chain(registers).chain([locale.text("column-stack")]).collect()
}

fn cell_texts(row: &TraceRow) -> Vec<String> {
    let first = [row.step.to_string(), row.address.clone(), row.instruction.clone()];
    let registers = row.registers.iter().map(|(_, value)| value.clone());
    first.into_iter().chain(registers).chain([row.stack.clone()]).collect()
}

/// The table as tab-separated text, and a notice that says which steps it has. For a long run, those are the
/// steps that lead up to the current one.
pub fn as_text(session: &Session, locale: Locale) -> (String, Message) {
    let first = (session.machine().steps() + 1).saturating_sub(MAX_ROWS_COPIED).max(1);
    let rows = trace::rows(&session.debugger, first..first + MAX_ROWS_COPIED);
    let lines = [headings(session, locale)].into_iter().chain(rows.iter().map(cell_texts));
    let text = lines.map(|cells| cells.join("\t") + "\n").collect();
    let last = rows.last().map_or(0, |row| row.step);
    (text, message!("trace-copied", first = locale.grouped(first), last = locale.grouped(last)))
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, state: &mut State) {
    let theme = env.theme;
    let locale = env.locale;
    let (mut header, mut ui) = card(ui, env, rect, "trace", &locale.text("title-trace"));
    let now = session.machine().steps();
    let known = session.debugger.known_steps();
    // At full speed no row could be read, and replaying them would slow the run.
    if known == 0 || session.is_running() && session.display.last_step.is_none() {
        return placeholder(
            &mut ui,
            env,
            &locale.text(if known == 0 { "trace-empty" } else { "status-running" }),
        );
    }
    if small_button(&mut header, env, "copy-trace", "button-copy") {
        env.send(Action::CopyTrace);
    }
    let (heading_row, body) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().top() + ROW_HEIGHT);
    let headings = headings(session, locale);
    let mut widths: Vec<_> = headings.iter().map(|heading| heading.chars().count()).collect();
    let follow = Some(ScrollTarget { row: now.saturating_sub(1) as usize, serial: session.history_serial });
    // The columns are fitted to the rows of the last frame, since the list has to know its width first.
    if state.rows.is_empty() {
        state.load(session, now.max(1)..now + 1);
    }
    for row in &state.rows {
        for (width, text) in widths.iter_mut().zip(cell_texts(row)) {
            *width = text.chars().count().max(*width);
        }
    }
    let widths: Vec<_> = widths.into_iter().map(|letters| letters as f32 * CHARACTER_WIDTH + 12.0).collect();
    let paint = |ui: &Ui, row: Rect, cells: &[String], ink: TextPainter| {
        let mut x = row.left() + 12.0;
        for (text, width) in cells.iter().zip(&widths) {
            ink.left(ui.painter(), pos2(x, row.center().y), x + width, text);
            x += width;
        }
    };
    let count = usize::try_from(known).unwrap_or(usize::MAX);
    let list = RowList {
        count,
        height: ROW_HEIGHT,
        width: widths.iter().sum::<f32>() + 12.0,
        follow,
        ..RowList::default()
    };
    let mut left = body.left();
    list.show(&mut ui.new_child(UiBuilder::new().id_salt("rows").max_rect(body)), |ui, rows| {
        let (Some(&(first, first_rect)), Some(&(last, _))) = (rows.first(), rows.last()) else { return };
        left = first_rect.left();
        state.load(session, first as u64 + 1..last as u64 + 2);
        for &(index, rect) in rows {
            let Some(row) = state.rows.get((index as u64 + 1 - state.steps.start) as usize) else { continue };
            let cells = cell_texts(row);
            let response = labelled(ui, rect, row.step, || cells.join(" | "));
            if row.step == now || response.hovered() {
                ui.painter().rect_filled(
                    rect,
                    0,
                    if row.step == now { theme.current } else { theme.related },
                );
            }
            paint(
                ui,
                rect,
                &cells,
                TextPainter(theme::code(12.5), if row.step <= now { theme.text } else { theme.muted }),
            );
            if response.clicked() {
                env.send(Action::Move(Motion::Seek(row.step)));
            }
        }
    });
    paint(&ui, heading_row.with_min_x(left), &headings, TextPainter(theme::text(11.0), theme.muted));
    ui.painter().hline(body.x_range(), body.top(), Stroke::new(1.0, theme.border));
}
