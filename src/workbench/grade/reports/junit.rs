//! The results as JUnit XML, for a server of continuous integration.

use mvd_source::shorten;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::table::groups;
use crate::workbench::grade::book::GradeBook;
use crate::workbench::grade::verdict::Verdict;
use crate::workbench::locale::Locale;

pub fn junit(book: &GradeBook, locale: Locale) -> Vec<u8> {
    // XML has no way to write these two characters.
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
                legal(&result.explanation(locale))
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
