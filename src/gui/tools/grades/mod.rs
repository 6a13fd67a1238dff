//! The grade book: what is being graded, and how it went.

mod grid;
mod list;

use egui::{Frame, Label, Margin, ProgressBar, RichText, ScrollArea, Ui};

use crate::gui::action::{Action, Env};
use crate::gui::file_action::FileAction;
use crate::gui::model::Grading;
use crate::gui::theme;
use crate::gui::widgets::{primary_button, prose};
use crate::workbench::files;
use crate::workbench::grade::{GradeBook, Grouping, Request};
use crate::workbench::locale::say;

#[derive(Default)]
pub struct State {
    shows_only_failures: bool,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, grading: Option<&Grading>, state: &mut State) {
    let Some(grading) = grading else { return };
    ui.horizontal_wrapped(|ui| what_is_graded(ui, env, &grading.request));
    match grading.outcome() {
        None => {
            ui.add(ProgressBar::new(grading.share_done()).show_percentage());
        }
        Some(Err(problem)) if problem.code() == "class-needs-cases" => what_a_case_is(ui, env),
        Some(Err(problem)) => {
            ui.label(prose(&env.locale.sentence(problem), 13.5, env.theme.error));
        }
        Some(Ok(book)) => {
            if grading.is_stale() {
                call_out(ui, env, &env.locale.text("grades-are-stale"));
            }
            results(ui, env, book, &grading.request, state);
        }
    }
    ui.take_available_space();
}

fn what_is_graded(ui: &mut Ui, env: &Env<'_>, request: &Request) {
    let locale = env.locale;
    let name = |path| mvd_source::shorten(&files::name(path), 28);
    let folder = &request.paths[0];
    if ui
        .button(say!(locale, "graded-folder", name = name(folder)))
        .on_hover_text(files::shown(folder))
        .clicked()
    {
        env.send(Action::Browse(FileAction::Grade));
    }
    let cases = match &request.cases {
        Some(cases) => {
            ui.button(say!(locale, "graded-cases", name = name(cases))).on_hover_text(files::shown(cases))
        }
        None => ui.button(locale.text(FileAction::ChooseCases.title())),
    };
    if cases.clicked() {
        env.send(Action::Browse(FileAction::ChooseCases));
    }
    if request.cases.is_some() && ui.button("×").on_hover_text(locale.text("forget-cases")).clicked() {
        env.send(Action::Grade(Request { cases: None, grouping: Grouping::Programs, ..request.clone() }));
    }
    let mut is_class = request.grouping == Grouping::Class;
    if ui.checkbox(&mut is_class, locale.text("each-is-a-student")).changed() {
        env.send(Action::Grade(Request {
            grouping: if is_class { Grouping::Class } else { Grouping::Programs },
            ..request.clone()
        }));
    }
    if ui.add(primary_button(env, &locale.text("button-regrade"))).clicked() {
        env.send(Action::Grade(request.clone()));
    }
}

fn results(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, request: &Request, state: &mut State) {
    let locale = env.locale;
    if book.has_no_cases() {
        what_a_case_is(ui, env);
    } else {
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(locale.sentence(&book.summary())).font(theme::strong(13.5)));
            ui.add_space(8.0);
            ui.checkbox(&mut state.shows_only_failures, locale.text("only-failures"));
            ui.menu_button(locale.text("menu-export"), |ui| {
                let errands = [FileAction::ExportGrades, FileAction::ExportCsv, FileAction::ExportJunit];
                for action in errands.into_iter().skip(usize::from(!book.is_of_a_class())) {
                    if ui.button(locale.text(action.title())).clicked() {
                        env.send(Action::Browse(action));
                    }
                }
            });
        });
    }
    notes(ui, env, book, request);
    if book.is_of_a_class() {
        grid::show(ui, env, book, state.shows_only_failures);
    } else if !book.results.is_empty() {
        let all = book.results.iter().enumerate();
        let shown: Vec<_> =
            all.filter(|(_, result)| !state.shows_only_failures || result.verdict.is_failure()).collect();
        list::show(ui, env, &request.paths[0], &shown);
    }
}

fn notes(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, request: &Request) {
    const MAX_SHOWN: usize = 200;
    let folder = files::shown(&request.paths[0].join(""));
    ScrollArea::vertical().id_salt("notes").max_height(56.0).min_scrolled_height(0.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for note in book.plan.notes.iter().take(MAX_SHOWN) {
            // The terminal's flag is a box to tick here.
            let text = env
                .locale
                .say(note)
                .replace(&folder, "")
                .replace("--class", &format!("“{}”", env.locale.text("each-is-a-student")));
            ui.add(Label::new(prose(&text, 12.5, env.theme.warning)).wrap());
        }
        if book.plan.notes.len() > MAX_SHOWN {
            ui.weak(say!(env.locale, "more-problems", count = book.plan.notes.len() - MAX_SHOWN));
        }
    });
}

fn what_a_case_is(ui: &mut Ui, env: &Env<'_>) {
    call_out(ui, env, &env.locale.text("what-a-case-is"));
}

fn call_out(ui: &mut Ui, env: &Env<'_>, text: &str) {
    Frame::NONE.fill(env.theme.warning_fill).corner_radius(6).inner_margin(Margin::symmetric(10, 6)).show(
        ui,
        |ui| {
            ui.add(Label::new(prose(text, 13.0, env.theme.text)).wrap());
            ui.take_available_width();
        },
    );
}
