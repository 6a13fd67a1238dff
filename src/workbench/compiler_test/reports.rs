//! The findings as text, as JSON and as JUnit XML.

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};
use serde_json::json;

use super::cause::Cause;
use super::findings::Findings;
use crate::workbench::compare;
use crate::workbench::locale::{Locale, say};

pub fn text(findings: &Findings, locale: Locale) -> String {
    let mut text: String = findings.learnt.iter().map(|it| locale.sentence(it) + "\n").collect();
    text += "\n";
    for score in findings.scores() {
        let mark = locale.text(if score.passed == score.total { "verdict-passed" } else { "verdict-failed" });
        let count = format!("{}/{}", score.passed, score.total);
        text +=
            &format!("{mark:<7} {count:>7}  {} ({})\n", locale.say(&score.topic.name()), score.topic.id());
    }
    for (cause, number) in findings.causes.iter().zip(1..) {
        let (topic, total) = (cause.topic.name(), findings.causes.len());
        text += &format!("\n{}\n", say!(locale, "try-cause", number = number, total = total, topic = topic));
        text += &cause_text(cause, locale);
    }
    text += "\n";
    text.extend(findings.notes.iter().map(|note| say!(locale, "try-note", note = note.clone()) + "\n"));
    text + &locale.say(&findings.summary()) + "\n"
}

fn cause_text(cause: &Cause, locale: Locale) -> String {
    let mut text = say!(locale, "try-smallest", count = cause.cases) + "\n\n";
    for (line, number) in cause.source().lines().zip(1..) {
        text += &format!("  {} {number:>3}│ {line}\n", if cause.line == Some(number) { '>' } else { ' ' });
    }
    text += "\n";
    if !cause.input().is_empty() {
        text +=
            &(say!(locale, "try-input", values = cause.input_text().trim_end().replace('\n', " ")) + "\n");
    }
    text.extend(cause.sentences.iter().map(|sentence| locale.sentence(sentence) + "\n"));
    if !cause.rows.is_empty() {
        text += &format!("\n{:7}{:<40}{}\n", "", locale.text("try-yours"), locale.text("try-ours"));
        text += &compare::excerpt_text(&cause.rows);
    }
    text
}

pub fn json(findings: &Findings, locale: Locale) -> String {
    fn lines(values: &[impl ToString]) -> String {
        values.iter().map(|value| value.to_string() + "\n").collect()
    }
    let cause = |cause: &Cause| {
        json!({
            "topic": cause.topic.id(),
            "verdict": cause.failure.verdict.id(),
            "cases": cause.cases,
            "source": cause.source(),
            "input": cause.input_text(),
            "expected": cause.subject.valid().map(|program| lines(&program.expected.output)).unwrap_or_default(),
            "got": lines(&cause.failure.output),
            "line": cause.line,
            "message": cause.sentences.iter().map(|it| locale.sentence(it)).collect::<Vec<_>>().join("\n"),
        })
    };
    let scores = findings.scores().into_iter();
    let report = json!({
        "passed": findings.passed(),
        "failed": findings.failed(),
        "causes": findings.causes.iter().map(cause).collect::<Vec<_>>(),
        "topics": scores.map(|it| json!({"topic": it.topic.id(), "passed": it.passed, "failed": it.total - it.passed})).collect::<Vec<_>>(),
        "notes": findings.notes.iter().map(|note| locale.say(note)).collect::<Vec<_>>(),
    });
    format!("{report}\n")
}

pub fn junit(findings: &Findings, locale: Locale) -> Vec<u8> {
    let legal = |text: String| text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    let mut report = Report::new("mvd try");
    for results in findings.results.chunk_by(|a, b| a.topic == b.topic) {
        let mut suite = TestSuite::new(results[0].topic.id());
        for result in results {
            let status = result.cause.map_or(TestCaseStatus::success(), |index| {
                let (cause, mut status) =
                    (&findings.causes[index], TestCaseStatus::non_success(NonSuccessKind::Failure));
                status.set_message(legal(locale.sentence(&cause.sentences[0])));
                status.set_description(legal(cause_text(cause, locale)));
                status
            });
            let mut case = TestCase::new(&result.name, status);
            case.set_classname(result.topic.id());
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report.to_string().unwrap_or_default().into_bytes()
}
