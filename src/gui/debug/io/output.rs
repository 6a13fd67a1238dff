//! What the program has printed. A click on a line goes to the step that printed it.

use std::sync::Arc;

use egui::{CursorIcon, Rect, Ui, vec2};
use mvd_debugger::{Motion, Output, Printed};
use mvd_machine::{InputFormat, Value};

use crate::gui::action::{Action, Env};
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, labelled, placeholder, small_button};
use crate::workbench::locale::say;

/// The values that the user has not cleared away.
fn shown_values(session: &Session) -> impl ExactSizeIterator<Item = &Printed> + Clone {
    let output = session.debugger.output();
    output.values().skip(session.output_cleared.saturating_sub(output.dropped()))
}

pub fn as_text(session: &Session) -> String {
    let mut bytes = Vec::new();
    for printed in shown_values(session) {
        printed.value.print_to(&mut bytes);
    }
    to_readable_text(&bytes)
}

fn to_readable_text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(['\0', '\r'], "")
}

/// Splits the output into lines, for a machine that prints bytes rather than numbers. Each line comes with
/// the step that began it.
fn lines_of_bytes(session: &Session) -> Vec<(u64, String)> {
    let mut lines: Vec<(u64, Vec<u8>)> = Vec::new();
    let mut is_line_open = false;
    for printed in shown_values(session) {
        let mut bytes = Vec::new();
        printed.value.print_to(&mut bytes);
        for byte in bytes.into_iter().filter(|&byte| byte != 0) {
            if !is_line_open {
                lines.push((printed.step, Vec::new()));
            }
            is_line_open = byte != b'\n';
            if let Some((_, line)) = lines.last_mut()
                && is_line_open
            {
                line.push(byte);
            }
        }
    }
    lines.into_iter().map(|(step, line)| (step, to_readable_text(&line))).collect()
}

/// Caches [`lines_of_bytes`], since splitting all the output is too slow to do on every frame.
fn cached_lines(ui: &Ui, session: &Session) -> Arc<[(u64, String)]> {
    let output = session.debugger.output();
    let key = (session.history_serial, session.output_cleared, output.dropped(), output.values().len());
    let id = ui.make_persistent_id("lines");
    let cached = ui.data(|data| data.get_temp(id)).filter(|(cached_key, _)| key.eq(cached_key));
    let (_, lines): (_, Arc<_>) = cached.unwrap_or_else(|| (key, lines_of_bytes(session).into()));
    ui.data_mut(|data| data.insert_temp(id, (key, Arc::clone(&lines))));
    lines
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session) {
    let theme = env.theme;
    let locale = env.locale;
    let (mut header, mut ui) = card(ui, env, rect, "output", &locale.text("title-output"));
    let values = shown_values(session);
    let Some(first) = values.clone().next() else {
        return placeholder(
            &mut ui,
            env,
            &locale.text(if session.output_cleared > 0 { "output-cleared" } else { "output-empty" }),
        );
    };
    if small_button(&mut header, env, "clear-output", "button-clear") {
        env.send(Action::ClearOutput);
    }
    if small_button(&mut header, env, "copy-output", "button-copy") {
        env.send(Action::CopyOutput);
    }
    if session.debugger.output().dropped() > session.output_cleared {
        placeholder(
            &mut ui,
            env,
            &say!(locale, "output-dropped", count = locale.grouped(Output::MAX_KEPT as u64)),
        );
    }
    // Numbers and status lines may be mixed with the bytes, so both the first and the last value are checked.
    let has_bytes = [Some(first), values.clone().nth(values.len() - 1)]
        .into_iter()
        .flatten()
        .any(|it| matches!(it.value, Value::Bytes(_) | Value::Character(_)));
    let text_lines = (has_bytes || session.machine().input_format() == InputFormat::Bytes)
        .then(|| cached_lines(&ui, session));
    let count = text_lines.as_ref().map_or(values.len(), |lines| lines.len());
    let line_at = |row: usize| match &text_lines {
        Some(lines) => lines.get(row).cloned(),
        None => values.clone().nth(row).map(|printed| (printed.step, printed.value.to_string())),
    };
    let follow = Some(ScrollTarget {
        row: count.saturating_sub(1),
        serial: session.debugger.output().dropped() as u64,
    });
    RowList { count, height: 22.0, follow, ..RowList::default() }.show(&mut ui, |ui, rows| {
        for (row, rect, (step, text)) in
            rows.iter().filter_map(|&(row, rect)| Some((row, rect, line_at(row)?)))
        {
            let when = say!(
                locale,
                "printed-at",
                text = mvd_source::shorten(&text, 300),
                step = locale.grouped(step)
            );
            let response = labelled(ui, rect, row, || when.clone())
                .on_hover_text(&when)
                .on_hover_cursor(CursorIcon::PointingHand);
            if step == session.machine().steps() || response.hovered() {
                ui.painter().rect_filled(
                    rect,
                    0,
                    if response.hovered() { theme.related } else { theme.written },
                );
            }
            TextPainter(theme::code(14.0), theme.text).left(
                ui.painter(),
                rect.left_center() + vec2(12.0, 0.0),
                rect.right() - 4.0,
                &text,
            );
            if response.clicked() {
                env.send(Action::Move(Motion::Seek(step)));
            }
        }
    });
}
