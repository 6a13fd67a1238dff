//! A row for each case, for programs that belong to no student. A click on a failure debugs it.

use std::path::Path;

use egui::{CursorIcon, Rect, Ui, pos2, vec2};

use crate::gui::action::{Action, Env, Navigation};
use crate::gui::theme;
use crate::gui::widgets::{RowList, TextPainter, labelled};
use crate::workbench::files;
use crate::workbench::grade::{CaseResult, Verdict};

/// Where each column starts, as a share of the width.
const COLUMNS: [(f32, &str); 4] =
    [(0.0, "column-result"), (0.1, "column-program"), (0.38, "column-case"), (0.5, "column-reason")];

/// Each result comes with its index in the book.
pub fn show(ui: &mut Ui, env: &Env<'_>, folder: &Path, shown: &[(usize, &CaseResult)]) {
    let (_, heading) = ui.allocate_space(vec2(ui.available_width(), 16.0));
    paint(
        ui,
        heading,
        COLUMNS.map(|(_, title)| (env.locale.text(title), TextPainter(theme::text(11.0), env.theme.muted))),
    );
    RowList { count: shown.len(), height: 22.0, ..RowList::default() }.show(ui, |ui, rows| {
        for &(position, rect) in rows {
            let (index, result) = shown[position];
            row(ui, env, rect, folder, result, index);
        }
    });
}

fn row(ui: &Ui, env: &Env<'_>, rect: Rect, folder: &Path, result: &CaseResult, index: usize) {
    let theme = env.theme;
    let locale = env.locale;
    let is_failure = result.verdict.is_failure();
    let program = files::shown(result.program.strip_prefix(folder).unwrap_or(&result.program));
    let texts =
        [locale.text(result.verdict.label()), program, result.case.clone(), result.verdict.reason_in(locale)];
    let response = labelled(ui, rect, index, || texts.join(" ").trim_end().to_owned())
        .on_hover_cursor(CursorIcon::PointingHand)
        .on_hover_text_at_pointer(texts[1..].join("\n").trim_end());
    if is_failure || response.hovered() {
        ui.painter().rect_filled(rect, 0, if response.hovered() { theme.current } else { theme.error_fill });
    }
    let verdict_ink = match result.verdict {
        Verdict::Passed => theme.success,
        Verdict::NoCases => theme.muted,
        _ => theme.error,
    };
    let mut cells = texts.map(|text| (text, TextPainter(theme::text(12.5), theme.text)));
    cells[0].1 = TextPainter(theme::strong(12.0), verdict_ink);
    paint(ui, rect, cells);
    if response.clicked() {
        env.send(Action::Leave(Navigation::Debug(index)));
    }
}

fn paint(ui: &Ui, row: Rect, cells: [(String, TextPainter); 4]) {
    let x = |column: usize| {
        row.left() + 6.0 + COLUMNS.get(column).map_or(1.0, |&(share, _)| share) * (row.width() - 6.0)
    };
    for (column, (text, ink)) in cells.into_iter().enumerate() {
        let start = pos2(x(column), row.center().y);
        let limit = x(column + 1) - 8.0;
        // The last column holds a message, which may quote code.
        if column == COLUMNS.len() - 1 {
            ink.left_as_prose(ui.painter(), start, limit, &text);
        } else {
            ink.left(ui.painter(), start, limit, &text);
        }
    }
}
