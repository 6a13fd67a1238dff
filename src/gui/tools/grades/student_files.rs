//! Every file that a student sent, and the questions that they leave for the teacher.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Button, Label, ScrollArea, Ui};
use mvd_source::shorten;

use super::parts::{caption, decide_on, heading, menu_button, paragraph};
use crate::gui::action::Env;
use crate::gui::theme;
use crate::workbench::grade::{FileRole, Flag, GradeBook, HandIn, Student, StudentDecision};
use crate::workbench::locale::say;

/// A question lists no more programs than this. Any other is chosen from the list of files.
const MAX_OPTIONS: usize = 12;
const FILE_ROW_HEIGHT: f32 = 20.0;
const MAX_FILES_IN_SIGHT: f32 = 8.5;

struct Files<'a> {
    env: &'a Env<'a>,
    book: &'a GradeBook,
    index: usize,
    student: &'a Student,
    hand_in: &'a HandIn,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, index: usize, hand_in: &HandIn) {
    let files = Files { env, book, index, student: &book.students[index], hand_in };
    files.sources_without_code(ui);
    let mut asked = Vec::new();
    for exercise in 0..book.exercises.len() {
        let options = files.options(exercise);
        if !options.is_empty() {
            files.question(ui, exercise, &options);
            asked.extend(options);
        }
    }
    files.list(ui, &asked);
    files.what_is_left_out(ui);
}

impl Files<'_> {
    fn decide(&self, decision: StudentDecision) {
        decide_on(self.env, self.index, decision);
    }

    /// One question for all the exercises that have only a source.
    fn sources_without_code(&self, ui: &mut Ui) {
        let locale = self.env.locale;
        let exercises = 0..self.book.exercises.len();
        let held: Vec<_> =
            exercises.filter(|&it| self.student.flags.contains(&Flag::OnlySource(it))).collect();
        if held.is_empty() {
            return;
        }
        heading(ui, &locale.text("does-the-source-count"));
        let names: Vec<_> =
            held.iter().map(|&exercise| self.book.exercises[exercise].name.as_str()).collect();
        paragraph(
            ui,
            &say!(locale, "only-source-explained", exercises = names.join(", ")),
            self.env.theme.text,
        );
        ui.horizontal_wrapped(|ui| {
            if ui.button(locale.text("accept-source")).clicked() {
                self.decide(StudentDecision::AcceptSources(true));
            }
            if ui.button(locale.text("reject-source")).clicked() {
                for &exercise in &held {
                    self.decide(StudentDecision::Program { exercise, program: None });
                }
            }
        });
    }

    /// The teacher's choice for `exercise`, if there is one: the name of a program, or none.
    fn choice(&self, exercise: usize) -> Option<&Option<String>> {
        self.book.decisions_on(self.student).programs.get(&self.book.exercises[exercise].name)
    }

    /// The programs to ask about. A question that is answered stays, so that the answer can be changed.
    fn options(&self, exercise: usize) -> Vec<usize> {
        let flags = &self.student.flags;
        let mut options = self.book.options(self.student, exercise);
        let is_open = flags.contains(&Flag::SeveralPrograms(exercise))
            || options.is_empty() && flags.contains(&Flag::UnmatchedProgram);
        if !is_open && self.choice(exercise).is_none() {
            return Vec::new();
        }
        if options.is_empty() {
            options.extend(&self.student.unmatched);
        }
        options.truncate(MAX_OPTIONS);
        options.extend(self.choice(exercise).and_then(|name| self.hand_in.program_named(name.as_ref()?)));
        options.sort_unstable();
        options.dedup();
        options
    }

    fn question(&self, ui: &mut Ui, exercise: usize, options: &[usize]) {
        let locale = self.env.locale;
        let asked = &self.book.exercises[exercise];
        heading(ui, &say!(locale, "which-file-is", exercise = asked.name.as_str()));
        let choice = self.choice(exercise);
        for &program in options {
            let sent = &self.hand_in.programs[program];
            let remark = match self.student.cases_passed_by(program, asked) {
                Some(passed) => say!(locale, "passes-n-of-m", passed = passed, count = asked.columns.len()),
                None if sent.is_source => locale.text("file-is-source"),
                None => String::new(),
            };
            let is_chosen = choice.is_some_and(|name| name.as_ref() == Some(&sent.name));
            if ui.radio(is_chosen, self.name_and_remark(&sent.name, &remark)).clicked() {
                self.decide(StudentDecision::Program { exercise, program: Some(program) });
            }
        }
        ui.horizontal_wrapped(|ui| {
            if ui.radio(choice == Some(&None), locale.text("no-file")).clicked() {
                self.decide(StudentDecision::Program { exercise, program: None });
            }
            if choice.is_some()
                && ui.link(egui::RichText::new(locale.text("undo-choice")).size(12.0)).clicked()
            {
                self.decide(StudentDecision::ProgramByName { exercise });
            }
        });
    }

    fn name_and_remark(&self, name: &str, remark: &str) -> LayoutJob {
        let theme = self.env.theme;
        let format = |font, colour| TextFormat { valign: Align::Center, ..TextFormat::simple(font, colour) };
        let mut job = LayoutJob::default();
        job.append(&shorten(name, 200), 0.0, format(theme::code(13.0), theme.text));
        if !remark.is_empty() {
            job.append(&format!(" {remark}"), 2.0, format(theme::text(12.0), theme.muted));
        }
        job
    }

    /// The files that are in no question. There may be thousands, so only those in sight are laid out.
    fn list(&self, ui: &mut Ui, asked: &[usize]) {
        let locale = self.env.locale;
        let programs: Vec<_> =
            (0..self.hand_in.programs.len()).filter(|program| !asked.contains(program)).collect();
        let count = programs.len() + self.hand_in.other_files.len();
        if count == 0 && !asked.is_empty() {
            return;
        }
        heading(ui, &locale.text(if asked.is_empty() { "title-files" } else { "title-other-files" }));
        if count == 0 {
            ui.label(caption(self.env, locale.text("no-files")));
            return;
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.spacing_mut().interact_size.y = FILE_ROW_HEIGHT;
            ui.spacing_mut().button_padding = egui::vec2(2.0, 0.0);
            let area = ScrollArea::both().id_salt("files").max_height(MAX_FILES_IN_SIGHT * FILE_ROW_HEIGHT);
            area.auto_shrink([false, true]).min_scrolled_height(0.0).show_rows(
                ui,
                FILE_ROW_HEIGHT,
                count,
                |ui, rows| {
                    for row in rows {
                        ui.horizontal(|ui| match programs.get(row) {
                            Some(&program) => self.program_row(ui, program),
                            None => self.other_row(ui, &self.hand_in.other_files[row - programs.len()]),
                        });
                    }
                },
            );
        });
    }

    fn other_row(&self, ui: &mut Ui, (name, role): &(String, FileRole)) {
        let remark = match role {
            FileRole::NotAProgram => "file-is-not-a-program",
            FileRole::PartOfFolder => "file-is-part-of-folder",
            FileRole::OlderVersion => "file-is-older-version",
            FileRole::Unreadable => "verdict-unreadable",
        };
        ui.add(Label::new(self.name_and_remark(name, &self.env.locale.text(remark))).extend());
    }

    /// The program's name, and a menu that says and changes which exercise it counts for.
    fn program_row(&self, ui: &mut Ui, program: usize) {
        let locale = self.env.locale;
        let exercises = &self.book.exercises;
        ui.add(Label::new(self.name_and_remark(&self.hand_in.programs[program].name, "")).extend());
        let current = self.student.counted.iter().position(|counted| counted.contains(&program));
        let state = match current {
            Some(exercise) => say!(locale, "file-graded-as", exercise = exercises[exercise].name.as_str()),
            None => locale.text("file-not-graded"),
        };
        let button = Button::new(caption(self.env, state)).frame_when_inactive(false);
        menu_button(ui, button, self.env.theme.muted, |ui| {
            let mut chosen = current;
            ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                for (index, exercise) in exercises.iter().enumerate() {
                    ui.radio_value(&mut chosen, Some(index), &exercise.name);
                }
                ui.radio_value(&mut chosen, None, locale.text("file-not-graded"));
            });
            if chosen != current {
                current
                    .into_iter()
                    .for_each(|exercise| self.decide(StudentDecision::Program { exercise, program: None }));
                chosen.into_iter().for_each(|exercise| {
                    self.decide(StudentDecision::Program { exercise, program: Some(program) })
                });
            }
        });
    }

    /// What could not be read or matched, with the click that leaves it out, and the way to take back a
    /// source that was accepted.
    fn what_is_left_out(&self, ui: &mut Ui) {
        let locale = self.env.locale;
        let mut ignores = self.book.decisions_on(self.student).ignores_other_files;
        let flags = self
            .student
            .flags
            .iter()
            .filter(|flag| matches!(flag, Flag::Unreadable | Flag::UnmatchedProgram));
        let remarks: Vec<_> = flags.flat_map(|&flag| self.book.explain(self.student, flag)).collect();
        for remark in &remarks {
            paragraph(ui, &self.student.without_folders(locale.sentence(remark)), self.env.theme.warning);
        }
        let mut accepts = self.book.decisions_on(self.student).accepts_sources;
        if accepts && ui.checkbox(&mut accepts, locale.text("accept-all-sources")).changed() {
            self.decide(StudentDecision::AcceptSources(false));
        }
        if (ignores || !remarks.is_empty())
            && ui.checkbox(&mut ignores, locale.text("ignore-other-files")).changed()
        {
            self.decide(StudentDecision::IgnoreOtherFiles(ignores));
        }
    }
}
