//! Turns the findings of each group into a grade book, in which each topic is an exercise.

use std::path::PathBuf;
use std::sync::Arc;

use mvd_source::{Message, message, shorten};

use super::table::Group;
use crate::workbench::compiler_test::cause::Cause;
use crate::workbench::compiler_test::findings::Findings;
use crate::workbench::compiler_test::plan::Plan;
use crate::workbench::compiler_test::suite::{Case, kind_of};
use crate::workbench::files;
use crate::workbench::grade::reports::spell_mark;
use crate::workbench::grade::{
    CaseResult, CodeExcerpt, Decisions, FailureDetails, GradeBook, Student, Verdict,
};
use crate::workbench::locale::Locale;
use crate::workbench::program::Sources;

/// `outcomes` has, for each group, its findings or the verdict that stands for all its cases.
pub fn grade_book(
    plan: &Plan,
    outcomes: &[(Group, Result<Findings, Verdict>)],
    decisions: Decisions,
) -> GradeBook {
    let cases = plan.cases();
    let mut book = GradeBook::default();
    book.set_columns(cases.iter().map(|case| (case.topic.id().to_owned(), column_name(case))));
    let mut students = Vec::new();
    let mut results = Vec::new();
    for (student, (group, outcome)) in outcomes.iter().enumerate() {
        let mut passes = Vec::new();
        for (column, case) in cases.iter().enumerate() {
            let result = match outcome {
                Ok(findings) => result_of(plan, case, findings),
                Err(verdict) => CaseResult::new(file_name(plan, case), column_name(case), verdict.clone()),
            };
            passes.push(u8::from(result.verdict == Verdict::Passed));
            results.push(CaseResult { student: Some(student), column: Some(column), ..result });
        }
        // A mark that the teacher has typed is flagged once the group's results change.
        students.push(Student::new(group.name.clone(), format!("{:08x}", files::checksum(&passes))));
        if let Err(verdict) = outcome {
            let name = group.name.as_str();
            book.notes
                .extend(verdict.reason().map(|why| message!("try-class-not-tested", name = name, why = why)));
        }
    }
    book.set_students(students, decisions);
    book.record(results);
    book
}

fn column_name(case: &Case) -> String {
    format!("{}.{}", case.topic.id(), case.name)
}

fn file_name(plan: &Plan, case: &Case) -> PathBuf {
    format!("{}.{}", case.name, kind_of(plan.language).extensions[0]).into()
}

fn result_of(plan: &Plan, case: &Case, findings: &Findings) -> CaseResult {
    let path = file_name(plan, case);
    let with_verdict = |verdict| CaseResult::new(path.clone(), column_name(case), verdict);
    let Some(tried) = findings.results.iter().find(|it| it.topic == case.topic && it.name == case.name)
    else {
        return with_verdict(Verdict::Failed(message!("try-class-not-tried")));
    };
    let Some(failed) = &tried.failure else { return with_verdict(Verdict::Passed) };
    let cause = Cause::new(case.topic, case.program.clone(), failed.failure.clone());
    let join = |text: Message, next| message!("try-sentences", text = text, next = next);
    let reason = cause.sentences[1..].iter().cloned().fold(cause.sentences[0].clone(), join);
    let source = || Sources::of_text(files::name(&path), cause.source(), kind_of(plan.language));
    let details = FailureDetails {
        input: cause.input_text(),
        stopped_at: Some(CodeExcerpt {
            file: files::name(&path),
            line: cause.line.unwrap_or_default(),
            lines: (1..).zip(cause.shown_lines()).collect(),
        }),
        sources: Some(cause.programs().map_or_else(source, |[code, _]| code)),
        ..FailureDetails::default()
    };
    CaseResult {
        input: cause.input(),
        step: cause.step.unwrap_or_default().saturating_sub(1),
        details: Some(Arc::new(details)),
        ..with_verdict(Verdict::Failed(reason))
    }
}

/// For a terminal: a row for each group and a numbered column for each topic, with the cases that passed.
pub fn grid(book: &GradeBook, locale: Locale) -> String {
    const MAX_NAME_WIDTH: usize = 24;
    let names: Vec<_> = book.students.iter().map(|student| shorten(&student.name, MAX_NAME_WIDTH)).collect();
    let all_cases = locale.text("try-class-cases");
    let width = names.iter().chain([&all_cases]).map(|name| name.chars().count()).max().unwrap_or_default();
    let line = |name: &str, cells: Vec<usize>, total: String, mark: String| {
        let cells: String = cells.iter().map(|cell| format!("{cell:>3}")).collect();
        format!("{name:<width$} {cells} {total:>6} {mark:>6}").trim_end().to_owned() + "\n"
    };
    let numbers = (1..=book.exercises.len()).collect();
    let mut text = line("", numbers, locale.text("column-total"), locale.text("column-mark"));
    let sizes = book.exercises.iter().map(|exercise| exercise.columns.len()).collect();
    text += &line(&all_cases, sizes, book.columns.len().to_string(), String::new());
    for (student, name) in names.iter().enumerate() {
        let passed: Vec<_> =
            book.exercises.iter().map(|exercise| book.cases_passed(student, exercise)).collect();
        let total = passed.iter().sum::<usize>().to_string();
        text += &line(name, passed, total, spell_mark(book.mark(student), locale));
    }
    let legend: Vec<_> =
        book.exercises.iter().zip(1..).map(|(it, number)| format!("{number} {}", it.name)).collect();
    format!("{text}\n{}\n", legend.join(", "))
}
