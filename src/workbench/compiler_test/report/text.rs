//! The report for a terminal. It comes in parts, so that each cause can be printed as soon as it is found.

use crate::workbench::compare;
use crate::workbench::compiler_test::cause::Cause;
use crate::workbench::compiler_test::findings::{Findings, topic_list};
use crate::workbench::locale::{Locale, say};

/// Remembers how much of a test's findings has been printed.
#[derive(Default)]
pub struct TextReport {
    learnt: usize,
    /// The program that each cause was printed with.
    sources: Vec<String>,
}

impl TextReport {
    /// The text for what has been found since the last call.
    pub fn news(&mut self, findings: &Findings, locale: Locale) -> String {
        let mut text: String =
            findings.learnt[self.learnt..].iter().map(|it| locale.sentence(it) + "\n").collect();
        for (index, cause) in findings.causes.iter().enumerate() {
            let mut heading = say!(locale, "try-cause-found", number = index + 1, topic = cause.topic.name());
            match self.sources.get_mut(index) {
                Some(printed) if printed == cause.source() => continue,
                Some(printed) => {
                    *printed = cause.source().to_owned();
                    heading = say!(locale, "try-cause-smaller", number = index + 1);
                }
                None => self.sources.push(cause.source().to_owned()),
            }
            text += &format!("\n{heading}\n{}", cause_text(cause, locale));
        }
        self.learnt = findings.learnt.len();
        text
    }

    /// The rest of the report. It ends with a line for each cause, as the first may have scrolled away.
    pub fn finish(mut self, findings: &Findings, locale: Locale) -> String {
        let mut text = self.news(findings, locale);
        for point in &findings.open_points {
            text += &format!("\n{}\n", say!(locale, "try-note", note = point.subject.clone()));
            text += &cause_text(&point.example, locale);
        }
        let notes = findings.notes.iter().map(|note| say!(locale, "try-note", note = note.clone()) + "\n");
        for part in [notes.collect(), scores(findings, locale), list_of_causes(findings, locale)] {
            if !part.is_empty() {
                text += &format!("\n{part}");
            }
        }
        text += "\n";
        text.extend(findings.describe_changes().iter().map(|change| locale.sentence(change) + "\n"));
        if findings.is_interrupted {
            text += &(locale.text("try-interrupted") + " ");
        }
        let summary: Vec<_> = findings.summary().iter().map(|sentence| locale.say(sentence)).collect();
        text + &summary.join(" ") + "\n"
    }
}

/// The topics that passed on one line, and then a line for each that failed.
fn scores(findings: &Findings, locale: Locale) -> String {
    const MAX_TOPICS_NAMED: usize = 4;
    let (passed, failed): (Vec<_>, Vec<_>) =
        findings.scores().into_iter().partition(|it| it.passed == it.total);
    let line = |label: String, passed: usize, total: usize, topics: String| {
        format!("{label:<7} {:>7}  {topics}\n", format!("{passed}/{total}"))
    };
    let mut text = String::new();
    if let Some(names) = topic_list(passed.iter().map(|score| score.topic)) {
        let topics = if passed.len() <= MAX_TOPICS_NAMED {
            locale.say(&names)
        } else {
            say!(locale, "try-topic-count", count = passed.len())
        };
        let cases = passed.iter().map(|score| score.total).sum();
        text += &line(locale.text("verdict-passed"), cases, cases, topics);
    }
    for score in failed {
        let topic = format!("{} ({})", locale.say(&score.topic.name()), score.topic.id());
        text += &line(locale.text("verdict-failed"), score.passed, score.total, topic);
    }
    text
}

fn list_of_causes(findings: &Findings, locale: Locale) -> String {
    let mut text = String::new();
    for (cause, number) in findings.causes.iter().zip(1..) {
        let heading = say!(locale, "try-cause-found", number = number, topic = cause.topic.name());
        let cases = say!(locale, "try-case-count", count = cause.cases);
        text += &format!("{heading} ({cases}). {}\n", locale.sentence(&cause.sentences[0]));
        for other in &cause.other_cases {
            text += &format!("    {}\n", say!(locale, "try-also", case = other.clone()));
        }
    }
    text
}

/// The program of `cause`, what is wrong with it, and the student's instructions around the mistake.
pub fn cause_text(cause: &Cause, locale: Locale) -> String {
    let numbered = |number: usize, is_marked: bool, line: &str| {
        format!("  {} {number:>3}│ {line}\n", if is_marked { '>' } else { ' ' })
    };
    let mut text = String::new();
    for (line, number) in cause.shown_lines().iter().zip(1..) {
        text += &numbered(number, cause.line == Some(number), line);
    }
    if !cause.input().is_empty() {
        text +=
            &(say!(locale, "try-input", values = cause.input_text().trim_end().replace('\n', " ")) + "\n");
    }
    text.extend(cause.sentences.iter().map(|sentence| locale.sentence(sentence) + "\n"));
    if !cause.rows.is_empty() {
        text += &format!("{:7}{:<40}{}\n", "", locale.text("try-yours"), locale.text("try-ours"));
        text += &compare::excerpt_text(&cause.rows);
    }
    if !cause.code_lines.is_empty() {
        text += &(locale.text("try-your-code") + "\n");
    }
    for (index, stretch) in cause.code_lines.chunk_by(|a, b| a.number + 1 == b.number).enumerate() {
        if index > 0 {
            text += "       …\n";
        }
        text.extend(stretch.iter().map(|line| numbered(line.number, line.is_marked, &line.text)));
    }
    text
}
