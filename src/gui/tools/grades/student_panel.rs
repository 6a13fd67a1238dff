//! The side panel for one student: what waits for the teacher, the mark, the comment and the failures.

use egui::{Align2, Button, RichText, TextEdit, Ui};
use mvd_source::message;

use super::parts::{caption, decide_on, heading, paragraph};
use super::state::State;
use super::student_files;
use crate::gui::action::{Action, Env, Navigation};
use crate::gui::model::GradingAction;
use crate::gui::theme;
use crate::workbench::grade::reports::{parse_mark, spell_mark, spell_number};
use crate::workbench::grade::{Flag, GradeBook, StudentDecision};
use crate::workbench::locale::say;

pub fn show(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, index: usize, state: &mut State) {
    let student = &book.students[index];
    if student.flags.contains(&Flag::Changed) {
        changed_hand_in(ui, env, index);
    }
    if let Some(hand_in) = &student.hand_in {
        student_files::show(ui, env, book, index, hand_in);
    }
    mark(ui, env, book, index, state);

    let label = heading(ui, &env.locale.text("column-comment"));
    let mut comment = book.decisions_on(student).comment.clone();
    let field = TextEdit::multiline(&mut comment)
        .id_salt(("comment", index))
        .desired_rows(4)
        .desired_width(f32::INFINITY);
    if ui.add(field.margin(6)).labelled_by(label.id).changed() {
        decide_on(env, index, StudentDecision::Comment(comment));
    }
    ui.add_space(4.0);
    if ui.add(Button::new(env.locale.text("show-feedback")).min_size(egui::vec2(0.0, 30.0))).clicked() {
        env.send(Action::Grading(GradingAction::ShowFeedback(index)));
    }
    failures(ui, env, book, index);
}

fn changed_hand_in(ui: &mut Ui, env: &Env<'_>, index: usize) {
    paragraph(ui, &env.locale.sentence(&message!("hand-in-has-changed")), env.theme.warning);
    ui.horizontal_wrapped(|ui| {
        for (label, decision) in
            [("keep-decisions", StudentDecision::KeepAll), ("forget-decisions", StudentDecision::ForgetAll)]
        {
            if ui.button(env.locale.text(label)).clicked() {
                decide_on(env, index, decision);
            }
        }
    });
}

fn mark(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, index: usize, state: &mut State) {
    let locale = env.locale;
    let scale = book.decisions().scale;
    let label = heading(ui, &locale.text("column-mark"));
    let typed = state.typed_mark.take().filter(|(student, _)| *student == index);
    let mut text = typed.map_or_else(|| spell_mark(book.mark(index), locale), |(_, text)| text);
    ui.horizontal_wrapped(|ui| {
        let field = TextEdit::singleline(&mut text).id_salt(("mark", index)).font(theme::code(15.0));
        let response =
            ui.add(field.align(Align2::CENTER_CENTER).desired_width(58.0).margin(6)).labelled_by(label.id);
        let mark = parse_mark(&text).filter(|&mark| mark <= scale);
        let is_valid = mark.is_some() || text.trim().is_empty();
        if response.changed() && is_valid {
            decide_on(env, index, StudentDecision::Mark(mark));
        }
        if !is_valid {
            let hint = say!(locale, "mark-out-of-range", highest = spell_number(scale, locale));
            ui.label(RichText::new(hint).size(12.0).color(env.theme.error));
        } else if book.decisions_on(&book.students[index]).mark.is_none() {
            ui.label(caption(env, locale.text("mark-is-computed")));
        } else if ui
            .button(say!(locale, "back-to-computed", mark = spell_mark(book.computed_mark(index), locale)))
            .clicked()
        {
            decide_on(env, index, StudentDecision::Mark(None));
        }
        // Text that is no mark stays in view, so that the teacher sees that it was not taken.
        if response.has_focus() || !is_valid {
            state.typed_mark = Some((index, text));
        }
    });
}

fn failures(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, index: usize) {
    let locale = env.locale;
    let columns = book.exercises.iter().flat_map(|exercise| &exercise.columns);
    let all = columns.map(|&column| (index * book.columns.len() + column, &book.row(index)[column]));
    let failures: Vec<_> = all.filter(|(_, result)| result.verdict.can_be_debugged()).collect();
    if !failures.is_empty() {
        heading(ui, &locale.text("title-failures"));
    }
    let mut last_cause = None;
    for alike in failures.chunk_by(|(_, a), (_, b)| a.verdict == b.verdict) {
        ui.horizontal_wrapped(|ui| {
            for &(position, result) in alike {
                if ui.link(&result.case).on_hover_text(locale.text("click-to-debug")).clicked() {
                    env.send(Action::Leave(Navigation::Debug(position)));
                }
            }
        });
        let (_, result) = alike[0];
        paragraph(
            ui,
            &book.students[index].without_folders(result.verdict.reason_in(locale)),
            env.theme.text,
        );
        let cause = result.likely_cause(locale);
        if cause != last_cause {
            cause.iter().for_each(|cause| paragraph(ui, cause, env.theme.warning));
            last_cause = cause;
        }
    }
}
