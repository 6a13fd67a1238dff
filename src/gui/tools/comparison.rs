//! The open program's listing beside a reference's, and where their runs part.

use egui::{Color32, Label, Rect, RichText, Ui, pos2};

use crate::gui::action::{Action, ComparisonAction, Env};
use crate::gui::model::{Comparison, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, RowList, ScrollTarget, TextPainter, arrow, labelled, prose};
use crate::workbench::compare::{
    Difference, Findings, Outcome, Pair, SearchReport, describe_listings, instruction_text,
};
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::Program;
use crate::workbench::running::runner::Ending;

/// How many rows are kept in sight under the first difference.
const ROWS_AFTER_DIFFERENCE: usize = 3;

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    let locale = env.locale;
    let (Some(session), Some(comparison)) = (workspace.session(), workspace.current_comparison()) else {
        ui.weak(locale.text("comparison-waits"));
        return ui.take_available_space();
    };
    let programs = [&session.program, &comparison.reference];
    let names = names(workspace, comparison, locale);
    match comparison.findings() {
        Some(findings) => show_findings(ui, env, findings, programs, &names),
        None => _ = ui.weak(locale.text("comparison-running")),
    }
    ui.weak(locale.say(&describe_listings(&comparison.pairs)));
    ui.separator();
    ui.columns(2, |columns| {
        for (ui, name) in columns.iter_mut().zip(&names) {
            ui.label(RichText::new(name).font(theme::strong(12.5)));
        }
    });
    let count = comparison.rows.len();
    let follow = comparison.rows.iter().position(|pair| pair.likeness.matters()).map(|row| ScrollTarget {
        row: (row + ROWS_AFTER_DIFFERENCE).min(count - 1),
        serial: workspace.build_serial(),
    });
    RowList { count, height: 20.0, follow, ..RowList::default() }.show(ui, |ui, rows| {
        for &(index, rect) in rows {
            show_row(ui, env, rect, comparison, programs, index);
        }
    });
}

/// What to call the two programs. Two files of one name are told apart by their roles.
fn names(workspace: &Workspace, comparison: &Comparison, locale: Locale) -> [String; 2] {
    let mine = workspace.document().origin.name(locale);
    let reference = files::name(&comparison.reference.sources.path);
    if mine == reference {
        [say!(locale, "comparison-mine", name = mine), say!(locale, "comparison-reference", name = reference)]
    } else {
        [mine, reference]
    }
}

fn show_findings(
    ui: &mut Ui,
    env: &Env<'_>,
    findings: &Findings,
    programs: [&Program; 2],
    names: &[String; 2],
) {
    let locale = env.locale;
    let theme = env.theme;
    match (&findings.search, &findings.given) {
        (Some(search), given) => {
            show_search(ui, env, search, programs[1]);
            let of_given = match given {
                Some(Outcome::LacksInput(..)) | None => locale.text("comparison-needs-input"),
                Some(outcome) => say!(locale, "comparison-given-input", outcome = outcome.describe()),
            };
            let has_failed =
                matches!(given, Some(Outcome::Same(_, Ending::Fault { .. } | Ending::StepLimit)));
            if has_failed || findings.difference.is_none() {
                paragraph(ui, &of_given, if has_failed { theme.warning } else { theme.text });
            }
        }
        (None, _) => headline(ui, &locale.text("comparison-given-differs"), theme.error),
    }
    if let Some(difference) = &findings.difference {
        show_difference(ui, env, difference, programs, names);
    }
}

fn show_search(ui: &mut Ui, env: &Env<'_>, search: &SearchReport, reference: &Program) {
    let colour = match search.counterexample {
        Some(_) => env.theme.error,
        None if search.agreed() == 0 => env.theme.warning,
        None => env.theme.success,
    };
    let mut sentences = search.describe(reference).into_iter().map(|sentence| env.locale.say(&sentence));
    headline(ui, &sentences.next().unwrap_or_default(), colour);
    // Beside a difference, the inputs that were passed over would only distract.
    if search.counterexample.is_none() {
        for sentence in sentences {
            paragraph(ui, &sentence, env.theme.muted);
        }
    }
}

fn show_difference(
    ui: &mut Ui,
    env: &Env<'_>,
    difference: &Difference,
    programs: [&Program; 2],
    names: &[String; 2],
) {
    let locale = env.locale;
    let theme = env.theme;
    if let Some(why) = &difference.undefined_behaviour {
        paragraph(ui, &locale.sentence(why), theme.warning);
    }
    for ((event, program), name) in difference.events.iter().zip(programs).zip(names) {
        paragraph(ui, &locale.say(&event.describe(name, program)), theme.text);
    }
    for cause in difference.causes(programs[0]) {
        paragraph(ui, &locale.sentence(&cause), theme.warning);
    }
    let first = difference.first_wrong_step();
    let symptom = difference.events[0].step;
    ui.horizontal(|ui| {
        let mut button = |label: String, step: u64| {
            if ui.button(label).on_hover_text(locale.text("comparison-debug-hint")).clicked() {
                env.send(Action::Comparison(ComparisonAction::DebugBefore(step)));
            }
        };
        button(locale.text("comparison-debug-cause"), first);
        if first < symptom {
            button(locale.text("comparison-debug-symptom"), symptom);
        }
    });
}

fn headline(ui: &mut Ui, text: &str, colour: Color32) {
    ui.add(Label::new(RichText::new(text).font(theme::strong(13.5)).color(colour)).wrap());
}

fn paragraph(ui: &mut Ui, text: &str, colour: Color32) {
    ui.add(Label::new(prose(text, 13.5, colour)).wrap());
}

fn show_row(
    ui: &Ui,
    env: &Env<'_>,
    rect: Rect,
    comparison: &Comparison,
    programs: [&Program; 2],
    index: usize,
) {
    let theme = env.theme;
    let painter = ui.painter();
    let Pair { addresses, likeness } = comparison.rows[index];
    let differs = likeness.matters();
    if differs {
        painter.rect_filled(rect, 0, theme.error_fill);
    }
    let sign_colour = if differs { theme.error } else { theme.muted };
    TextPainter(theme::strong_code(13.0), sign_colour).right(painter, rect.center(), likeness.sign());

    let halves = <[Rect; 2]>::from(rect.split_left_right_at_fraction(0.5));
    let mut texts = Vec::new();
    for (side, (half, program)) in halves.into_iter().zip(programs).enumerate() {
        let Some(address) = addresses[side] else { continue };
        let text = instruction_text(program, address).unwrap_or_default();
        let at = |x: f32| pos2(x, half.center().y);
        let place = program.file_line_at(address);
        let line = place.map(|place| place.line.to_string()).unwrap_or_default();
        let faint = TextPainter(theme::code(12.0), theme.muted);
        faint.right(painter, at(half.left() + 56.0), &line);
        let written = TextPainter(theme::code(13.0), theme.text).left(
            painter,
            at(half.left() + 68.0),
            half.right() - 14.0,
            &text,
        );
        if let Some(place) = place
            && differs
            && program.is_compiled()
        {
            let source = program.sources.files[place.file].line(place.line).trim();
            faint.left(painter, at(written.right() + 14.0), half.right() - 8.0, source);
        }
        if comparison.difference().is_some_and(|difference| difference.events[side].address == address) {
            arrow(painter, at(half.left() + 14.0), Arrow::Right, theme.error);
        }
        texts.push(text);
    }
    labelled(ui, rect, index, || texts.join(if differs { " ≠ " } else { " = " }));
}
