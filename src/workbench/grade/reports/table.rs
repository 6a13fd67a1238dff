//! The results as a table for the terminal.

use mvd_source::{Message, shorten};

use super::marks::spell_mark;
use crate::workbench::files;
use crate::workbench::grade::book::GradeBook;
use crate::workbench::grade::verdict::{CaseResult, Verdict};
use crate::workbench::locale::{Locale, say};

/// The marks line up unless a name is longer than this.
const MAX_NAME_WIDTH: usize = 40;

/// The name and the results of each student or, without students, of each program.
pub(super) fn groups(book: &GradeBook) -> Vec<(String, &[CaseResult])> {
    if book.is_of_a_class() {
        let students = book.students.iter().enumerate();
        return students.map(|(index, student)| (student.name.clone(), book.row(index))).collect();
    }
    let by_program = book.results.chunk_by(|a, b| a.program == b.program);
    by_program.map(|cases| (files::shown(&cases[0].program), cases)).collect()
}

/// A line for each student or program. Under it come its failures, and what waits for the teacher.
pub fn table(book: &GradeBook, locale: Locale) -> String {
    let groups = groups(book);
    let label_width =
        groups.iter().map(|(_, cases)| label(cases, locale).chars().count()).fold(10, usize::max);
    let name_width =
        groups.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(MAX_NAME_WIDTH);
    let mut table = String::new();
    for (index, (name, cases)) in groups.iter().enumerate() {
        let mut heading = shorten(name, 500);
        let mut lines = failure_lines(cases, locale);
        if let Some(student) = book.students.get(index) {
            let mark = say!(locale, "mark-is", mark = spell_mark(book.mark(index), locale));
            heading = format!("{heading:<name_width$}  {mark}");
            if student.is_late {
                heading += &format!(", {}", locale.text("flag-late"));
            }
            let is_said =
                |remark: &Message| cases.iter().any(|case| case.verdict.reason().as_ref() == Some(remark));
            let remarks = book.remarks(student).into_iter().filter(|remark| !is_said(remark));
            lines.extend(remarks.map(|remark| locale.say(&remark)));
        }
        table += &format!("{:<label_width$} {:>7}  {heading}\n", label(cases, locale), score(cases));
        for line in lines {
            table += &format!("{:label_width$}{:12}{}\n", "", "", shorten(&line, 2500));
        }
    }
    format!("{table}\n{}\n", locale.say(&book.summary()))
}

/// The word for the worst of the verdicts.
fn label(cases: &[CaseResult], locale: Locale) -> String {
    let failures = || cases.iter().filter(|case| case.verdict.is_failure());
    let worst = failures().find(|case| case.verdict.can_be_debugged()).or(failures().next());
    locale.text(worst.unwrap_or(&cases[0]).verdict.label())
}

/// `3/4`, or nothing for a program without cases.
fn score(cases: &[CaseResult]) -> String {
    let passed = cases.iter().filter(|case| case.verdict == Verdict::Passed).count();
    if cases[0].verdict == Verdict::NoCases { String::new() } else { format!("{passed}/{}", cases.len()) }
}

/// Consecutive cases that fail in the same way share a line. A likely cause is said once.
fn failure_lines(cases: &[CaseResult], locale: Locale) -> Vec<String> {
    let failures: Vec<_> = cases.iter().filter(|case| case.verdict.is_failure()).collect();
    let mut lines = Vec::new();
    let mut last_cause = None;
    for alike in failures.chunk_by(|a, b| a.verdict == b.verdict) {
        let names: Vec<_> = alike.iter().map(|case| case.case.as_str()).collect();
        lines.push(format!("{}: {}", shorten(&names.join(", "), 500), alike[0].verdict.reason_in(locale)));
        let cause = alike[0].likely_cause(locale);
        if cause != last_cause {
            lines.extend(cause.iter().map(|cause| format!("  {cause}")));
            last_cause = cause;
        }
    }
    lines
}
