//! The results of grading a folder. A click on a failure debugs it.

use egui::{CursorIcon, ProgressBar, Rect, RichText, Ui, pos2, vec2};

use crate::files;
use crate::grade::{self, CaseResult, Verdict};
use crate::gui::action::{Action, Departure, Env};
use crate::gui::dialogs::Errand;
use crate::gui::model::{Grading, Origin};
use crate::gui::theme;
use crate::gui::widgets::{Ink, RowList, labelled};

/// Where each column starts, as a share of the width.
const COLUMNS: [(f32, &str); 4] =
    [(0.0, "column-result"), (0.1, "column-program"), (0.38, "column-case"), (0.5, "column-reason")];

#[derive(Default)]
pub struct State {
    pub grading: Option<Grading>,
    shows_only_failures: bool,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, state: &mut State) {
    let (Some(grading), locale) = (&state.grading, env.locale) else { return };
    let results = grading.results();
    ui.horizontal_wrapped(|ui| {
        let has_results = matches!(results, Some(Ok(_)));
        for (errand, is_enabled) in [
            (Errand::Grade, true),
            (Errand::ChooseCases, true),
            (Errand::ExportCsv, has_results),
            (Errand::ExportJunit, has_results),
        ] {
            if ui.add_enabled(is_enabled, egui::Button::new(locale.text(errand.title()))).clicked() {
                env.send(Action::Browse(errand));
            }
        }
        ui.checkbox(&mut state.shows_only_failures, locale.text("only-failures"));
    });
    ui.horizontal(|ui| {
        for folder in [Some(&grading.folder), grading.cases.as_ref()].into_iter().flatten() {
            let name = RichText::new(format!("{}/", files::name(folder))).size(12.0).color(env.theme.muted);
            ui.add(egui::Label::new(name).truncate()).on_hover_text(files::shown(folder));
        }
    });
    match results {
        None => {
            ui.add(ProgressBar::new(grading.share_done()).show_percentage());
        }
        Some(Err(problem)) => {
            ui.colored_label(env.theme.error, locale.say(problem));
        }
        Some(Ok(results)) => {
            ui.label(RichText::new(locale.say(&grade::summary(results))).font(theme::strong(13.5)));
            let (_, heading) = ui.allocate_space(vec2(ui.available_width(), 16.0));
            paint(
                ui,
                heading,
                COLUMNS.map(|(_, title)| (locale.text(title), Ink(theme::text(11.0), env.theme.muted))),
            );
            let shown: Vec<_> = results
                .iter()
                .filter(|result| !state.shows_only_failures || result.verdict.is_failure())
                .collect();
            RowList { count: shown.len(), height: 22.0, ..RowList::default() }.show(ui, |ui, rows| {
                for &(index, rect) in rows {
                    row(ui, env, rect, grading, shown[index], index);
                }
            });
        }
    }
    ui.take_available_space();
}

fn row(ui: &Ui, env: &Env<'_>, rect: Rect, grading: &Grading, result: &CaseResult, index: usize) {
    let theme = env.theme;
    let locale = env.locale;
    let is_failure = result.verdict.is_failure();
    let program = files::shown(result.program.strip_prefix(&grading.folder).unwrap_or(&result.program));
    let texts = [
        locale.text(result.verdict.label()),
        program,
        result.case.clone(),
        result.verdict.reason().map(|reason| locale.say(&reason)).unwrap_or_default(),
    ];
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
    let mut cells = texts.map(|text| (text, Ink(theme::text(12.5), theme.text)));
    cells[0].1 = Ink(theme::strong(12.0), verdict_ink);
    paint(ui, rect, cells);
    if response.clicked() {
        env.send(Action::Leave(Departure::Debug {
            origin: Origin::file(&result.program),
            input: result.input.clone(),
            step: result.step,
        }));
    }
}

fn paint(ui: &Ui, row: Rect, cells: [(String, Ink); 4]) {
    let x = |column: usize| {
        row.left() + 6.0 + COLUMNS.get(column).map_or(1.0, |&(share, _)| share) * (row.width() - 6.0)
    };
    for (column, (text, ink)) in cells.into_iter().enumerate() {
        let (start, limit) = (pos2(x(column), row.center().y), x(column + 1) - 8.0);
        if COLUMNS[column].1 == "column-reason" {
            ink.left_as_prose(ui.painter(), start, limit, &text);
        } else {
            ink.left(ui.painter(), start, limit, &text);
        }
    }
}
