//! One page of HTML for each student, which needs no other file.
//!
//! Every text goes through [`escape`] or [`prose`], since much of it is the student's own.

use mvd_source::{Message, message};

use super::marks::{spell_mark, spell_number};
use crate::workbench::grade::book::{Exercise, GradeBook, Student};
use crate::workbench::grade::verdict::{
    CaseResult, CodeExcerpt, Diagnosis, FailureDetails, OutputRow, Verdict,
};
use crate::workbench::link::{Link, Mode};
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, build};

/// Even if some text got through unescaped, the page could run and load nothing.
const HEAD: &str = r#"<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;

pub struct Feedback<'a> {
    pub book: &'a GradeBook,
    pub locale: Locale,
    /// The address of the site on which a link opens the failing step.
    pub site: Option<&'a str>,
    /// What the programs were run with.
    pub options: &'a Options,
}

impl Feedback<'_> {
    /// The page's path in the zip, by which a platform gives it to its student.
    pub fn file_name(&self, student: usize) -> String {
        let student = &self.book.students[student];
        match &student.feedback_prefix {
            Some(prefix) => format!("{prefix}{}.html", self.locale.text("feedback-file-name")),
            None => {
                let is_forbidden = |letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter);
                format!("{}.html", student.name.replace(is_forbidden, "_").trim_start_matches('.'))
            }
        }
    }

    pub fn page(&self, index: usize) -> String {
        let student = &self.book.students[index];
        let mut page = Page { feedback: self, student, html: String::new(), code_shown: Vec::new() };
        page.header(index);
        for exercise in 0..self.book.exercises.len() {
            page.exercise(index, exercise);
        }
        page.files();
        let language = if self.locale == Locale::Portuguese { "pt-BR" } else { "en" };
        let title = escape(&self.locale.say(&message!("feedback-title", name = student.name.as_str())));
        let style = include_str!("feedback.css");
        format!(
            "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n{HEAD}\n<title>{title}</title>\n\
             <style>\n{style}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
            page.html
        )
    }

    fn link_to(&self, result: &CaseResult, details: &FailureDetails) -> Option<String> {
        let site = self.site?;
        let sources = details.sources.as_ref()?;
        let mut link = Link::to(sources, self.options, "");
        link.input.clone_from(&result.input);
        link.route.step = result.step;
        if result.script.is_some() || result.setup.is_some() {
            let mut machine = build(sources, self.options).program?.machine;
            if let Some(script) = &result.script {
                script.set_up(machine.as_mut()).ok()?;
            }
            link.record_initial_cells(machine.as_ref()).ok()?;
        }
        link.address(site, Mode::Debugging).ok()
    }
}

struct Page<'a> {
    feedback: &'a Feedback<'a>,
    student: &'a Student,
    html: String,
    /// The excerpts of the current exercise that the page has already.
    code_shown: Vec<CodeExcerpt>,
}

impl Page<'_> {
    /// The message as HTML.
    fn say(&self, message: &Message) -> String {
        prose(&self.student.say(message, self.feedback.locale))
    }

    fn paragraph(&mut self, class: &str, message: &Message) {
        let sentence = self.feedback.locale.sentence(message);
        self.html +=
            &format!("<p class=\"{class}\">{}</p>\n", prose(&self.student.without_folders(sentence)));
    }

    fn header(&mut self, index: usize) {
        let Feedback { book, locale, .. } = *self.feedback;
        let name = escape(&self.student.name);
        let mark = spell_mark(book.mark(index), locale);
        let scale = spell_number(book.decisions().scale, locale);
        self.html += &format!("<header>\n<h1>{name} <span>{mark} <small>/ {scale}</small></span></h1>\n");
        let decisions = book.decisions_on(self.student);
        if decisions.mark.is_some() {
            self.paragraph("muted", &message!("feedback-mark-was-set"));
        }
        if !decisions.comment.trim().is_empty() {
            self.html += &format!("<blockquote>{}</blockquote>\n", escape(decisions.comment.trim()));
        }
        if book.decisions().withholds_cases {
            self.paragraph("muted", &message!("feedback-cases-withheld"));
        }
        self.html += "</header>\n";
    }

    fn exercise(&mut self, student: usize, index: usize) {
        let Feedback { book, locale, .. } = *self.feedback;
        let exercise @ Exercise { name, columns, .. } = &book.exercises[index];
        self.code_shown.clear();
        let score = message!(
            "feedback-score",
            passed = book.cases_passed(student, exercise),
            count = columns.len(),
            weight = spell_number(book.decisions().weight(name), locale)
        );
        self.html += &format!("<section>\n<h2>{} <span>{}</span></h2>\n", escape(name), self.say(&score));
        if let Some((hand_in, counted)) = self.student.hand_in.as_ref().zip(self.student.counted.get(index)) {
            for &program in counted {
                let name = hand_in.programs[program].name.as_str();
                self.paragraph("muted", &message!("feedback-file-graded", name = name));
            }
        }
        let results: Vec<_> = columns.iter().map(|&column| &book.row(student)[column]).collect();
        self.html += "<ul>";
        for result in &results {
            let (class, sign) =
                if result.verdict.is_failure() { ("failed", '✗') } else { ("passed", '✓') };
            self.html += &format!("<li class=\"{class}\">{sign} {}</li>", escape(&result.case));
        }
        self.html += "</ul>\n";

        let failures: Vec<_> = results.into_iter().filter(|result| result.verdict.is_failure()).collect();
        // What the verifier says is about the program, and the same for each of its cases.
        let mut said: Vec<&Diagnosis> = Vec::new();
        for diagnosis in
            failures.iter().filter_map(|result| result.details.as_ref()).flat_map(|it| &it.of_verifier)
        {
            if !said.contains(&diagnosis) {
                self.diagnosis("feedback-verifier", &diagnosis.message, diagnosis.code.as_ref());
                said.push(diagnosis);
            }
        }
        let has_run = |result: &CaseResult| result.details.as_ref().is_some_and(|details| details.has_run);
        for alike in failures.chunk_by(|a, b| !has_run(a) && a.verdict == b.verdict) {
            let names: Vec<_> = alike.iter().map(|result| result.case.as_str()).collect();
            self.html += &format!("<h3>{}</h3>\n", escape(&names.join(", ")));
            self.failure(alike[0]);
        }
        self.html += "</section>\n";
    }

    fn failure(&mut self, result: &CaseResult) {
        let no_details = FailureDetails::default();
        let details = result.details.as_deref().unwrap_or(&no_details);
        let is_withheld = self.feedback.book.decisions().withholds_cases && details.has_run;
        if is_withheld {
            self.paragraph("reason", &reason_without_values(&result.verdict, details));
        } else if let Some(reason) = result.verdict.reason() {
            self.paragraph("reason", &reason);
        }
        if let Some(code) = &details.stopped_at {
            self.code(code);
        }
        if !is_withheld {
            if !details.input.is_empty() {
                self.paragraph("muted", &message!("feedback-input"));
                self.html += &format!("<pre>{}</pre>\n", escape(&details.input));
            }
            self.output(&details.output);
        }
        if let Some(Diagnosis { message, code }) = &details.of_checker {
            let may_leak = is_withheld && !message.arguments().is_empty();
            let message = if may_leak { &message!("feedback-suspect-instruction") } else { message };
            self.diagnosis("feedback-checker", message, code.as_ref());
        }
        // A link holds the input.
        if !is_withheld && let Some(address) = self.feedback.link_to(result, details) {
            let text = self.say(&message!("feedback-link", step = result.step));
            self.html += &format!("<p><a href=\"{}\">{text}</a></p>\n", escape(&address));
        }
    }

    fn output(&mut self, rows: &[OutputRow]) {
        if rows.is_empty() {
            return;
        }
        self.html += "<table>\n<tr>";
        for heading in ["column-line", "column-expected", "column-got"] {
            self.html += &format!("<th>{}</th>", self.say(&Message::new(heading)));
        }
        self.html += "</tr>\n";
        let nothing = format!("<small>{}</small>", self.say(&message!("feedback-no-line")));
        for OutputRow { number, expected, got } in rows {
            let (class, sign) = if expected == got { ("same", "") } else { ("differs", " ≠") };
            let [expected, got] = [expected, got].map(|line| line.as_deref().map_or(nothing.clone(), escape));
            self.html += &format!(
                "<tr class=\"{class}\"><td>{number}{sign}</td><td>{expected}</td><td>{got}</td></tr>\n"
            );
        }
        self.html += "</table>\n";
    }

    fn diagnosis(&mut self, title: &'static str, message: &Message, code: Option<&CodeExcerpt>) {
        let title = self.say(&Message::new(title));
        self.html += &format!("<div class=\"diagnosis\">\n<p><b>{title}</b> {}</p>\n", self.say(message));
        if let Some(code) = code {
            self.code(code);
        }
        self.html += "</div>\n";
    }

    /// Lines that an earlier case of the exercise has shown are only named.
    fn code(&mut self, code: &CodeExcerpt) {
        if self.code_shown.contains(code) {
            return self.paragraph(
                "muted",
                &message!("feedback-code-above", line = code.line, file = code.file.as_str()),
            );
        }
        self.code_shown.push(code.clone());
        self.html += &format!("<pre><i>{}</i>", escape(&code.file));
        for (number, text) in &code.lines {
            let text = escape(text);
            self.html += &if *number == code.line {
                format!("\n<mark><i>→{number:>5}  </i>{text} </mark>")
            } else {
                format!("\n<i> {number:>5}  </i>{text}")
            };
        }
        self.html += "</pre>\n";
    }

    /// Says what could not be read, which the exercises do not show if another file answered them.
    fn files(&mut self) {
        let Some(hand_in) = self.student.hand_in.as_ref().filter(|it| !it.problems.is_empty()) else {
            return;
        };
        self.html += &format!("<section>\n<h2>{}</h2>\n", self.say(&message!("feedback-unreadable")));
        for problem in hand_in.problems.iter().take(10) {
            self.paragraph("reason", problem);
        }
        self.html += "</section>\n";
    }
}

/// What went wrong in a run, with no value that could give away the input or the expected output.
fn reason_without_values(verdict: &Verdict, details: &FailureDetails) -> Message {
    match (verdict, &details.fault) {
        (Verdict::WrongLine { .. }, _) => message!("feedback-wrong-output"),
        (Verdict::WrongValue { .. }, _) => message!("feedback-wrong-value"),
        (_, Some(fault)) if fault.arguments().is_empty() => fault.clone(),
        _ => message!("feedback-run-failed"),
    }
}

fn escape(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            '\n' | '\t' => html.push(letter),
            _ if letter.is_control() => html.push('\u{FFFD}'),
            _ => html.push(letter),
        }
    }
    html
}

/// Escapes a message, and shows what it quotes between backticks as code.
fn prose(text: &str) -> String {
    let parts: Vec<_> = text.split('`').map(escape).collect();
    // With an odd number of backticks, one of them is the student's own.
    if parts.len().is_multiple_of(2) {
        return escape(text);
    }
    let marked = parts.into_iter().enumerate();
    marked.map(|(index, part)| if index % 2 == 1 { format!("<code>{part}</code>") } else { part }).collect()
}
