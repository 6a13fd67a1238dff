//! The grade book's tab: the grid of students and cases, and beside it one student or the whole class.

mod class_panel;
mod grid;
mod list;
mod parts;
mod signs;
mod state;
mod student_files;
mod student_panel;
pub mod toolbar;

use egui::{Frame, ProgressBar, Rect, ScrollArea, Ui};
use mvd_source::message;

use crate::gui::action::{Action, Env};
use crate::gui::file_action::GradingFile;
use crate::gui::model::Grading;
use crate::gui::widgets::{Axis, card, primary_button, small_button, split};
use crate::workbench::grade::reports::spell_mark;
use crate::workbench::grade::{GradeBook, Grouping};
use crate::workbench::locale::say;
use parts::{call_out, caption, paragraph};
pub use state::State;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, grading: Option<&Grading>, state: &mut State) {
    let Some(grading) = grading else { return };
    let Some(book) = grading.book().filter(|book| !book.has_no_cases()) else {
        return before_results(ui, env, rect, grading);
    };
    let [main, side] = split(ui, "grades", rect, Axis::Columns, [72.0, 28.0]);
    results(ui, env, main, grading, book, state);

    let selected = state.selected_in(book);
    let title = match selected {
        Some(student) => book.students[student].name.clone(),
        None if book.is_of_a_class() => env.locale.text("title-class"),
        None => env.locale.text("title-summary"),
    };
    let (mut header, mut body) = card(ui, env, side, "grades-side", &title);
    if selected.is_some() && small_button(&mut header, env, "show-the-class", "title-class") {
        state.show_the_class();
    }
    ScrollArea::vertical().id_salt(selected).auto_shrink(false).show(&mut body, |ui| {
        Frame::NONE.inner_margin(12).show(ui, |ui| match selected {
            Some(student) => student_panel::show(ui, env, book, student, state),
            None => class_panel::show(ui, env, grading, book),
        });
    });
}

fn results(ui: &mut Ui, env: &Env<'_>, rect: Rect, grading: &Grading, book: &GradeBook, state: &mut State) {
    let locale = env.locale;
    let title = if book.is_of_a_class() {
        say!(locale, "student-count", count = book.students.len())
    } else {
        locale.text("title-programs")
    };
    let (mut header, mut body) = card(ui, env, rect, "grades", &title);
    if book.is_of_a_class() {
        let mean = say!(locale, "mean-mark", mark = spell_mark(book.mean_mark(), locale));
        let platform =
            book.platform.map(|platform| say!(locale, "hand-ins-from", platform = platform.name()));
        header.label(caption(env, platform.map_or(mean.clone(), |platform| format!("{platform} · {mean}"))));
        header.add_space(12.0);
    }
    header.checkbox(&mut state.shows_only_failures, caption(env, locale.text("only-failures")));

    if grading.is_stale() {
        call_out(&mut body, env, &locale.text("grades-are-stale"));
    }
    if let Some(problem) = grading.saving_problem()
        && book.is_of_a_class()
    {
        call_out(&mut body, env, &say!(locale, "book-is-not-saved", why = problem.clone()));
    }
    if book.is_of_a_class() {
        grid::show(&mut body, env, book, state);
    } else {
        let all = book.results.iter().enumerate();
        let shown: Vec<_> =
            all.filter(|(_, result)| !state.shows_only_failures || result.verdict.is_failure()).collect();
        list::show(&mut body, env, &grading.request.paths[0], &shown);
    }
}

/// The progress of the first grading, or why it has no results.
fn before_results(ui: &mut Ui, env: &Env<'_>, rect: Rect, grading: &Grading) {
    let locale = env.locale;
    let (_, mut body) = card(ui, env, rect, "grades", &locale.text("title-grades"));
    Frame::NONE.inner_margin(20).show(&mut body, |ui| {
        ui.set_max_width(ui.available_width().min(620.0));
        ui.spacing_mut().item_spacing.y = 12.0;
        let Some(outcome) = grading.outcome() else {
            paragraph(ui, &locale.text("grading-is-running"), env.theme.text);
            ui.add(ProgressBar::new(grading.share_done().unwrap_or_default()).show_percentage());
            return;
        };
        match outcome {
            Err(problem) => paragraph(ui, &locale.sentence(problem), env.theme.error),
            Ok(_) if grading.request.cases.is_some() && grading.request.grouping == Grouping::Programs => {
                paragraph(ui, &locale.sentence(&message!("nothing-to-test")), env.theme.error);
            }
            Ok(_) => {}
        }
        if let Grouping::Compilers { .. } = grading.request.grouping {
            return;
        }
        paragraph(ui, &locale.text("what-a-case-is"), env.theme.text);
        if ui.add(primary_button(env, &locale.text("choose-cases"))).clicked() {
            env.send(Action::Browse(GradingFile::Cases.into()));
        }
    });
}
