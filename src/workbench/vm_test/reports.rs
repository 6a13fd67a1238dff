//! The findings as text, and as the JSON object of `mvd try`.

use serde_json::json;

use super::case::{in_one_line, one_per_line};
use super::cause::{Cause, Verdict};
use super::findings::Findings;
use crate::workbench::locale::{Locale, say};

pub fn text(findings: &Findings, locale: Locale) -> String {
    let mut text: String = findings.learnt.iter().map(|learnt| locale.sentence(learnt) + "\n").collect();
    text += "\n";
    for score in findings.scores() {
        let mark = locale.text(if score.failed == 0 { "verdict-passed" } else { "verdict-failed" });
        let count = format!("{}/{}", score.passed, score.passed + score.failed);
        text +=
            &format!("{mark:<7} {count:>7}  {} ({})\n", locale.say(&score.topic.name()), score.topic.id());
    }
    for (cause, number) in findings.causes.iter().zip(1..) {
        let topic = cause.case.topic.name();
        let heading =
            say!(locale, "try-cause", number = number, total = findings.causes.len(), topic = topic);
        text += &format!("\n{heading}\n{}", cause_text(cause, locale));
    }
    text += "\n";
    text.extend(findings.all_notes().map(|note| say!(locale, "try-note", note = note.clone()) + "\n"));
    text + &locale.say(&findings.summary()) + "\n"
}

fn cause_text(cause: &Cause, locale: Locale) -> String {
    let mut text: String = cause.sentences.iter().map(|sentence| locale.sentence(sentence) + "\n").collect();
    if !cause.case.input.is_empty() {
        text += &(say!(locale, "try-input", values = in_one_line(&cause.case.input)) + "\n");
    }
    if let Some(source) = &cause.source {
        text += &format!("{}\n\n", locale.text("vm-compiled-from"));
        text.extend(source.lines().map(|line| format!("    {line}\n")));
    }
    if cause.related_lines.is_empty() {
        return text;
    }
    text += "\n";
    // A random program is shown whole, since the student has no other copy of it.
    let is_shown = |number: usize| cause.source.is_some() || cause.related_lines.contains(&number);
    let mut last_shown = None;
    for (line, number) in cause.case.text.lines().zip(1..).filter(|(_, number)| is_shown(*number)) {
        if last_shown.is_some_and(|last| last + 1 < number) {
            text += "      …\n";
        }
        last_shown = Some(number);
        let mark = if Some(number) == cause.line() { '>' } else { ' ' };
        text += &format!("  {mark} {number:>3}│ {}\n", line.trim_end());
    }
    text
}

pub fn json(findings: &Findings, locale: Locale) -> String {
    /// An endless loop prints millions of values.
    const MAX_VALUES: usize = 1000;
    let cause = |cause: &Cause| {
        let verdict = match cause.verdict {
            Verdict::WrongOutput => "wrong-output",
            Verdict::Crash => "crash",
            Verdict::Hang => "hang",
        };
        let sentences: Vec<_> = cause.sentences.iter().map(|sentence| locale.sentence(sentence)).collect();
        json!({
            "topic": cause.case.topic.id(),
            "verdict": verdict,
            "cases": cause.cases,
            "source": cause.case.text,
            "input": cause.case.input_text(),
            "expected": one_per_line(&cause.case.expected),
            "got": one_per_line(&cause.printed[..cause.printed.len().min(MAX_VALUES)]),
            "line": cause.line(),
            "message": sentences.join("\n"),
        })
    };
    let scores = findings.scores().into_iter();
    let topics = scores
        .map(|score| json!({"topic": score.topic.id(), "passed": score.passed, "failed": score.failed}));
    let report = json!({
        "passed": findings.passed(),
        "failed": findings.failed(),
        "causes": findings.causes.iter().map(cause).collect::<Vec<_>>(),
        "topics": topics.collect::<Vec<_>>(),
        "notes": findings.all_notes().map(|note| locale.say(note)).collect::<Vec<_>>(),
    });
    format!("{report}\n")
}
