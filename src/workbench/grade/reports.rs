//! The results as a table and as JUnit XML.

use mvd_source::shorten;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::book::GradeBook;
use super::verdict::{CaseResult, Verdict};
use crate::workbench::files;
use crate::workbench::locale::Locale;

/// The results of each student or, without students, of each program.
fn groups(book: &GradeBook) -> Vec<(String, &[CaseResult])> {
    if book.is_of_a_class() {
        return book.rows().map(|row| (row.student.to_owned(), row.results)).collect();
    }
    let by_program = book.results.chunk_by(|a, b| a.program == b.program);
    by_program.map(|cases| (files::shown(&cases[0].program), cases)).collect()
}

/// `3/4`, or nothing for a program without cases.
fn score(cases: &[CaseResult]) -> String {
    let passed = cases.iter().filter(|case| case.verdict == Verdict::Passed).count();
    if cases[0].verdict == Verdict::NoCases { String::new() } else { format!("{passed}/{}", cases.len()) }
}

/// A line a student or a program, and under it a line for each failure.
pub fn table(book: &GradeBook, locale: Locale) -> String {
    let label = |cases: &[CaseResult]| {
        let failures = || cases.iter().filter(|case| case.verdict.is_failure());
        let worst = failures().find(|case| case.verdict.can_be_debugged()).or(failures().next());
        locale.text(worst.unwrap_or(&cases[0]).verdict.label())
    };
    let groups = groups(book);
    let width = groups.iter().map(|(_, cases)| label(cases).chars().count()).fold(10, usize::max);
    let mut table = String::new();
    for (name, cases) in groups {
        table += &format!("{:<width$} {:>7}  {}\n", label(cases), score(cases), shorten(&name, 500));
        let failures: Vec<_> = cases.iter().filter(|case| case.verdict.is_failure()).collect();
        for alike in failures.chunk_by(|a, b| a.verdict == b.verdict) {
            let names: Vec<_> = alike.iter().map(|case| case.case.as_str()).collect();
            let (names, why) = (shorten(&names.join(", "), 500), alike[0].verdict.reason_in(locale));
            table += &format!("{:width$}{:12}{names}: {}\n", "", "", shorten(&why, 2000));
        }
    }
    format!("{table}\n{}\n", locale.say(&book.summary()))
}

pub fn junit(book: &GradeBook, locale: Locale) -> Vec<u8> {
    let legal = |text: &str| shorten(text, 2000).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    let mut report = Report::new("mvd test");
    for (name, cases) in groups(book) {
        let program = legal(&name);
        let mut suite = TestSuite::new(&program);
        for result in cases {
            let mut status = match result.verdict {
                Verdict::Passed => TestCaseStatus::success(),
                Verdict::NoCases => TestCaseStatus::skipped(),
                _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
            };
            status.set_message(if result.verdict.is_failure() {
                legal(&result.verdict.reason_in(locale))
            } else {
                locale.text(result.verdict.label())
            });
            let mut case = TestCase::new(
                if result.case.is_empty() { program.clone() } else { legal(&result.case) },
                status,
            );
            case.set_classname(&program).set_time(result.time);
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report.to_string().unwrap_or_default().into_bytes()
}
