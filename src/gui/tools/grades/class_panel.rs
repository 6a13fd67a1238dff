//! The side panel while no student is selected: what holds for the whole class.

use std::ops::RangeInclusive;

use egui::{DragValue, Label, Ui};
use mvd_source::{Message, message};

use super::parts::{decide, heading, paragraph};
use crate::gui::action::{Action, Env};
use crate::gui::file_action::GradingFile;
use crate::gui::model::{ChosenSheet, Grading, GradingAction};
use crate::gui::widgets::primary_button;
use crate::workbench::files;
use crate::workbench::grade::reports::{parse_mark, spell_number};
use crate::workbench::grade::{Decision, GradeBook, MAX_NUMBER};

const MAX_NOTES_SHOWN: usize = 200;

pub fn show(ui: &mut Ui, env: &Env<'_>, grading: &Grading, book: &GradeBook) {
    paragraph(ui, &env.locale.sentence(&book.summary()), env.theme.text);
    if let Some(sheet) = &grading.sheet {
        platform_sheet(ui, env, sheet);
    }
    notes(ui, env, grading, book);
    if book.is_of_a_class() {
        paragraph(ui, &env.locale.text("click-a-student"), env.theme.muted);
        if !env.abilities.follows_files && files::extension(&grading.request.paths[0]) != "zip" {
            paragraph(ui, &env.locale.text("empty-folders-are-unseen"), env.theme.warning);
        }
        marks(ui, env, book);
        feedback(ui, env, book);
        book_file(ui, env, grading);
    }
}

fn notes(ui: &mut Ui, env: &Env<'_>, grading: &Grading, book: &GradeBook) {
    let locale = env.locale;
    let unused = book.unused_decisions();
    let notes: Vec<&Message> = unused.iter().chain(&book.notes).collect();
    if notes.is_empty() {
        return;
    }
    heading(ui, &locale.text("title-notes"));
    let folder = files::shown(&grading.request.paths[0].join(""));
    // What is a flag in the terminal is a box to tick here.
    let tick_box = format!("“{}”", locale.text("each-is-a-student"));
    for note in notes.iter().take(MAX_NOTES_SHOWN) {
        paragraph(
            ui,
            &locale.say(note).replace(&folder, "").replace("--class", &tick_box),
            env.theme.warning,
        );
    }
    if notes.len() > MAX_NOTES_SHOWN {
        ui.weak(locale.say(&message!("more-problems", count = notes.len() - MAX_NOTES_SHOWN)));
    }
    ui.add_space(6.0);
}

fn marks(ui: &mut Ui, env: &Env<'_>, book: &GradeBook) {
    let locale = env.locale;
    let decisions = book.decisions();
    heading(ui, &locale.text("title-scale"));
    if let Some(scale) =
        number_field(ui, env, &locale.text("highest-mark"), decisions.scale, 1.0..=MAX_NUMBER)
    {
        decide(env, Decision::Scale(scale));
    }
    heading(ui, &locale.text("title-weights"));
    for (index, exercise) in book.exercises.iter().enumerate() {
        if let Some(weight) =
            number_field(ui, env, &exercise.name, decisions.weight(&exercise.name), 0.0..=MAX_NUMBER)
        {
            decide(env, Decision::Weight { exercise: index, weight });
        }
    }
    let mut accepts = decisions.accepts_sources;
    let is_relevant = accepts || book.exercises.iter().any(|exercise| exercise.expects_code);
    if is_relevant && ui.checkbox(&mut accepts, locale.text("accept-all-sources")).changed() {
        decide(env, Decision::AcceptSources(accepts));
    }
}

/// Gives the new value when the user has changed it.
fn number_field(
    ui: &mut Ui,
    env: &Env<'_>,
    label: &str,
    mut value: f64,
    range: RangeInclusive<f64>,
) -> Option<f64> {
    let locale = env.locale;
    let field = DragValue::new(&mut value)
        .range(range)
        .clamp_existing_to_range(false)
        .speed(0.05)
        .max_decimals(2)
        .update_while_editing(false)
        .custom_formatter(move |number, _| spell_number(number, locale))
        .custom_parser(parse_mark);
    let has_changed = ui.horizontal(|ui| {
        let response = ui.add_sized([56.0, 24.0], field);
        response.labelled_by(ui.add(Label::new(label).truncate()).id).changed()
    });
    has_changed.inner.then_some(value)
}

fn feedback(ui: &mut Ui, env: &Env<'_>, book: &GradeBook) {
    heading(ui, &env.locale.text("title-feedback"));
    let mut withholds = book.decisions().withholds_cases;
    if ui.checkbox(&mut withholds, env.locale.text("withhold-cases")).changed() {
        decide(env, Decision::WithholdCases(withholds));
    }
}

fn platform_sheet(ui: &mut Ui, env: &Env<'_>, chosen: &ChosenSheet) {
    let locale = env.locale;
    heading(ui, &files::name(&chosen.path));
    let columns = chosen.sheet.mark_columns();
    if columns.len() > 1 {
        paragraph(ui, &locale.text("which-column"), env.theme.text);
        for &column in &columns {
            if ui.radio(chosen.column.as_deref() == Some(column), column).clicked() {
                env.send(Action::Grading(GradingAction::ChooseSheetColumn(column.to_owned())));
            }
        }
    }
    let has_column = columns.len() == 1 || chosen.column.is_some();
    if ui.add_enabled(has_column, primary_button(env, &locale.text("save-filled-sheet"))).clicked() {
        env.send(Action::Browse(GradingFile::FilledSheet.into()));
    }
    for note in &chosen.notes {
        paragraph(ui, &locale.sentence(note), env.theme.warning);
    }
    ui.add_space(6.0);
}

fn book_file(ui: &mut Ui, env: &Env<'_>, grading: &Grading) {
    let locale = env.locale;
    heading(ui, &locale.text("title-book"));
    let name = files::name(grading.book_path());
    let (text, colour) = match grading.saving_problem() {
        Some(problem) => (message!("book-is-not-saved", why = problem.clone()), env.theme.warning),
        None if env.abilities.follows_files => (message!("book-is-saved-in", name = name), env.theme.muted),
        None if grading.has_unsaved_decisions() => (message!("book-needs-downloading"), env.theme.warning),
        None => (message!("book-needs-downloading"), env.theme.muted),
    };
    paragraph(ui, &locale.say(&text), colour);
    ui.horizontal_wrapped(|ui| {
        for (file, label) in [(GradingFile::OpenBook, "open-book"), (GradingFile::SaveBook, "save-book")] {
            if ui.button(locale.text(label)).clicked() {
                env.send(Action::Browse(file.into()));
            }
        }
    });
}
