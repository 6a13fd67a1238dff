//! The results as a table, as JUnit XML and as CSV.

use mvd_source::shorten;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{CaseResult, Verdict, summary};
use crate::files;
use crate::locale::Locale;

fn by_program(results: &[CaseResult]) -> impl Iterator<Item = &[CaseResult]> {
    results.chunk_by(|a, b| a.program == b.program)
}

fn reason(result: &CaseResult, locale: Locale) -> String {
    result.verdict.reason().map(|reason| locale.say(&reason)).unwrap_or_default()
}

/// `3/4`, or nothing for a program without cases.
fn score(cases: &[CaseResult]) -> String {
    let passed = cases.iter().filter(|case| case.verdict == Verdict::Passed).count();
    if cases[0].verdict == Verdict::NoCases { String::new() } else { format!("{passed}/{}", cases.len()) }
}

/// A line a program, and under it a line for each failure.
pub fn table(results: &[CaseResult], locale: Locale) -> String {
    let mut table = String::new();
    for cases in by_program(results) {
        let worst = cases.iter().find(|case| case.verdict.is_failure()).unwrap_or(&cases[0]);
        table += &format!(
            "{:<10} {:>7}  {}\n",
            locale.text(worst.verdict.label()),
            score(cases),
            shorten(&files::shown(&worst.program), 500)
        );
        let failures: Vec<_> = cases.iter().filter(|case| case.verdict.is_failure()).collect();
        for alike in failures.chunk_by(|a, b| a.verdict == b.verdict) {
            let names: Vec<_> = alike.iter().map(|case| case.case.as_str()).collect();
            table += &format!("{:22}{}: {}\n", "", shorten(&names.join(", "), 500), reason(alike[0], locale));
        }
    }
    format!("{table}\n{}\n", locale.say(&summary(results)))
}

pub fn junit(results: &[CaseResult], locale: Locale) -> Vec<u8> {
    let legal = |text: &str| shorten(text, 2000).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    let mut report = Report::new("mvd test");
    for cases in by_program(results) {
        let program = legal(&files::shown(&cases[0].program));
        let mut suite = TestSuite::new(&program);
        for result in cases {
            let mut status = match result.verdict {
                Verdict::Passed => TestCaseStatus::success(),
                Verdict::NoCases => TestCaseStatus::skipped(),
                _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
            };
            status.set_message(if result.verdict.is_failure() {
                legal(&reason(result, locale))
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

/// Excel in Brazil wants `;` between fields, and a byte order mark to believe in UTF-8.
pub fn csv(results: &[CaseResult], locale: Locale) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(b';')
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{FEFF}"));
    let headings = [
        "column-program",
        "column-case",
        "column-result",
        "column-line",
        "column-expected",
        "column-got",
        "column-reason",
    ];
    let rows = results.iter().map(|result| {
        let (line, expected, got) = match &result.verdict {
            Verdict::WrongLine { number, expected, got } => {
                (number.to_string(), expected.clone().unwrap_or_default(), got.clone().unwrap_or_default())
            }
            _ => Default::default(),
        };
        let verdict = locale.text(result.verdict.label());
        [
            as_text(&files::shown(&result.program)),
            as_text(&result.case),
            verdict,
            line,
            as_text(&expected),
            as_text(&got),
            as_text(&reason(result, locale)),
        ]
    });
    for row in std::iter::once(headings.map(|heading| locale.text(heading))).chain(rows) {
        // Writing to a vector cannot fail.
        let _ = writer.write_record(row);
    }
    writer.into_inner().unwrap_or_default()
}

/// An apostrophe keeps a spreadsheet from taking text for a formula, a date or another number.
fn as_text(text: &str) -> String {
    let text = shorten(text, 2000);
    let is_plain_integer = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    let is_numeric = !text.is_empty()
        && !is_plain_integer
        && text.chars().all(|character| character.is_ascii_digit() || " .,:/-%eE".contains(character))
        && text.contains(|character: char| character.is_ascii_digit());
    if is_numeric || text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}
