//! The buttons that stand in the toolbar while the grade book is shown.

use std::path::Path;

use egui::{Align, Button, Layout, RichText, Stroke, Ui, vec2};

use super::parts::menu_button;
use super::state::State;
use crate::gui::action::{Action, Env};
use crate::gui::file_action::{FileAction, GradingFile};
use crate::gui::model::Grading;
use crate::gui::theme;
use crate::gui::widgets::primary_button;
use crate::workbench::files;
use crate::workbench::grade::{GradeBook, Grouping, Request};
use crate::workbench::locale::say;

const HEIGHT: f32 = 32.0;
/// With less room than this, the buttons drop the names of the hand-ins and the cases.
const WIDE: f32 = 800.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, grading: &Grading, state: &mut State) {
    let locale = env.locale;
    let request = &grading.request;
    let is_wide = ui.available_width() >= WIDE;
    let button = |code: &str, path: Option<&Path>| {
        let text = match path {
            Some(path) if is_wide => {
                format!("{}: {}", locale.text(code), mvd_source::shorten(&files::name(path), 18))
            }
            _ => locale.text(code),
        };
        Button::new(text).min_size(vec2(0.0, HEIGHT))
    };
    if let Grouping::Compilers { .. } = request.grouping {
        if ui.add(button("compiler-test-groups", Some(&request.paths[0]))).clicked() {
            env.send(Action::Browse(GradingFile::Groups.into()));
        }
    } else {
        let what = if request.grouping == Grouping::Class { "graded-hand-ins" } else { "title-programs" };
        menu_button(ui, button(what, Some(&request.paths[0])), env.theme.muted, |ui| {
            hand_ins_menu(ui, env, request)
        });
        menu_button(ui, button("graded-cases", request.cases.as_deref()), env.theme.muted, |ui| {
            cases_menu(ui, env, request)
        });
    }
    if ui.add(button("button-regrade", None)).clicked() {
        env.send(grade_again(env, request));
    }
    let Some(book) = grading.book().filter(|book| !book.has_no_cases()) else { return };
    let export = primary_button(env, &locale.text("menu-export")).min_size(vec2(0.0, HEIGHT));
    menu_button(ui, export, env.theme.card, |ui| export_menu(ui, env, book));
    if book.is_of_a_class() {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| attention(ui, env, grading, book, state));
    }
}

/// A browser has only a copy of the hand-ins, so there they have to be picked again.
fn grade_again(env: &Env<'_>, request: &Request) -> Action {
    if env.abilities.follows_files {
        Action::Grade(request.clone())
    } else if files::extension(&request.paths[0]) == "zip" {
        Action::Browse(GradingFile::Zip.into())
    } else {
        Action::Browse(GradingFile::Folder.into())
    }
}

fn items(ui: &mut Ui, env: &Env<'_>, files: &[GradingFile]) {
    for action in files.iter().map(|&file| FileAction::from(file)) {
        if ui.button(env.locale.text(action.title())).clicked() {
            env.send(Action::Browse(action));
        }
    }
}

fn hand_ins_menu(ui: &mut Ui, env: &Env<'_>, request: &Request) {
    items(ui, env, &[GradingFile::Zip, GradingFile::Folder]);
    ui.separator();
    let mut is_class = request.grouping == Grouping::Class;
    if ui.checkbox(&mut is_class, env.locale.text("each-is-a-student")).changed() {
        let grouping = if is_class { Grouping::Class } else { Grouping::Programs };
        env.send(Action::Grade(Request { grouping, ..request.clone() }));
    }
}

fn cases_menu(ui: &mut Ui, env: &Env<'_>, request: &Request) {
    items(ui, env, &[GradingFile::Cases]);
    if request.cases.is_some() && ui.button(env.locale.text("forget-cases")).clicked() {
        env.send(Action::Grade(Request { cases: None, grouping: Grouping::Programs, ..request.clone() }));
    }
}

fn export_menu(ui: &mut Ui, env: &Env<'_>, book: &GradeBook) {
    if book.is_of_a_class() {
        items(ui, env, &[GradingFile::Sheet, GradingFile::Feedback]);
        ui.separator();
        items(ui, env, &[GradingFile::Grades]);
    }
    items(ui, env, &[GradingFile::CasesCsv, GradingFile::Junit]);
    if book.is_of_a_class() {
        ui.separator();
        items(ui, env, &[GradingFile::SaveBook]);
    }
}

/// Counts the students who wait for a decision. A click goes to the next of them.
fn attention(ui: &mut Ui, env: &Env<'_>, grading: &Grading, book: &GradeBook, state: &mut State) {
    let Env { locale, theme, .. } = *env;
    let flagged = book.flagged();
    let (text, ink, fill) = if grading.share_done().is_some() {
        (locale.text("status-running"), theme.accent, theme.current)
    } else if flagged.is_empty() {
        (locale.text("nothing-needs-attention"), theme.success, theme.success_fill)
    } else if ui.available_width() < 170.0 {
        (format!("{} ?", flagged.len()), theme.warning, theme.warning_fill)
    } else {
        (say!(locale, "need-attention", count = flagged.len()), theme.warning, theme.warning_fill)
    };
    if flagged.is_empty() && ui.available_width() < 130.0 {
        return;
    }
    let pill = Button::new(RichText::new(text).font(theme::strong(12.0)).color(ink));
    if ui.add(pill.fill(fill).stroke(Stroke::NONE).corner_radius(12)).clicked() {
        let current = state.selected_in(book);
        if let Some(&next) = flagged.iter().find(|&&student| Some(student) > current).or(flagged.first()) {
            state.select(book, next);
            state.scrolls_to_selected = true;
        }
    }
}
