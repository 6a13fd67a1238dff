//! The object that `mvd try --json` prints. Its fields are a contract: add to them, and rename none.

use mvd_source::Message;
use serde_json::{Value, json};

use crate::workbench::compiler_test::cause::Cause;
use crate::workbench::compiler_test::findings::{Findings, OpenPoint};
use crate::workbench::locale::Locale;
use crate::workbench::testgen::Topic;

pub fn json(findings: &Findings, locale: Locale) -> String {
    let topics = findings.scores().into_iter().map(|score| {
        json!({"topic": score.topic.id(), "passed": score.passed, "failed": score.total - score.passed})
    });
    let as_note = |OpenPoint { subject, example }: &OpenPoint| {
        format!(
            "{} {}\n{}",
            locale.say(subject),
            sentences(&example.sentences, locale).join(" "),
            example.source()
        )
    };
    let notes =
        findings.open_points.iter().map(as_note).chain(findings.notes.iter().map(|note| locale.say(note)));
    let mut report = json!({
        "stage": findings.stage.id(),
        "passed": findings.passed(),
        "failed": findings.failed(),
        "not_tried": findings.not_tried,
        "interrupted": findings.is_interrupted,
        "causes": findings.causes.iter().map(|it| cause(it, locale)).collect::<Vec<_>>(),
        "topics": topics.collect::<Vec<_>>(),
        "notes": notes.collect::<Vec<_>>(),
    });
    if let Some(changes) = &findings.changes {
        let names = |cases: &[(Topic, String)]| -> Vec<String> {
            cases.iter().map(|(topic, name)| format!("{}/{name}", topic.id())).collect()
        };
        report["fixed"] = json!(names(&changes.fixed));
        report["still_failing"] = json!(names(&changes.still_failing));
        report["new"] = json!(names(&changes.new));
    }
    format!("{report}\n")
}

fn sentences(messages: &[Message], locale: Locale) -> Vec<String> {
    messages.iter().map(|message| locale.sentence(message)).collect()
}

fn cause(cause: &Cause, locale: Locale) -> Value {
    let a_line_each =
        |values: &[String]| -> String { values.iter().map(|value| format!("{value}\n")).collect() };
    json!({
        "topic": cause.topic.id(),
        "verdict": cause.failure.verdict.id(),
        "cases": cause.cases,
        "source": cause.source(),
        "input": cause.input_text(),
        "expected": a_line_each(&cause.expected_output()),
        "got": a_line_each(&cause.failure.output),
        "line": cause.line,
        "message": sentences(&cause.sentences, locale).join("\n"),
        "code": cause.failure.code,
        "other_cases": sentences(&cause.other_cases, locale),
    })
}
