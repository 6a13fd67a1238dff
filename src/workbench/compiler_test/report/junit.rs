//! The findings as JUnit XML, with a suite for each topic.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::text::cause_text;
use crate::workbench::compiler_test::findings::Findings;
use crate::workbench::locale::Locale;

pub fn junit(findings: &Findings, locale: Locale) -> Vec<u8> {
    // XML cannot hold these two characters, and the library lets them through.
    let legal = |text: String| text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    let mut report = Report::new("mvd try");
    for score in findings.scores() {
        let mut suite = TestSuite::new(score.topic.id());
        for result in findings.results.iter().filter(|result| result.topic == score.topic) {
            let mut status = TestCaseStatus::success();
            if let Some(failure) = &result.failure {
                status = TestCaseStatus::non_success(NonSuccessKind::Failure);
                status.set_message(legal(locale.sentence(&failure.sentence)));
                status.set_description(legal(cause_text(&findings.causes[failure.cause], locale)));
            }
            let mut case = TestCase::new(&result.name, status);
            case.set_classname(result.topic.id());
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report.to_string().unwrap_or_default().into_bytes()
}
