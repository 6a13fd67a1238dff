//! `mvd check`

use mvd_source::{Diagnostic, Diagnostics, LineIndex};
use serde::Serialize;

use super::arguments::Check;
use super::{Context, Exit, Outcome, print, report};
use crate::files::{self, ProgramFile};
use crate::locale::{Locale, say};
use crate::program;

#[derive(Serialize)]
struct Problem {
    file: String,
    severity: &'static str,
    code: &'static str,
    line: usize,
    column: usize,
    message: String,
}

pub(super) fn check(arguments: &Check, context: &Context) -> Outcome {
    let mut exit = Exit::Done;
    let mut problems = Vec::new();
    for path in &arguments.files {
        let file = match context.read(path) {
            Ok(file) => file,
            Err(why) => {
                report::error(&context.locale.say(&why), None, context.locale);
                exit = Exit::Usage;
                continue;
            }
        };
        let diagnostics = diagnose(&file, arguments, context);
        if diagnostics.iter().any(|diagnostic| arguments.strict || diagnostic.is_error()) {
            exit = exit.max(Exit::Rejected);
        }
        if !arguments.json {
            report::diagnostics(&file, &diagnostics, context.locale);
        }
        let lines = LineIndex::new(&file.text);
        problems
            .extend(diagnostics.iter().map(|diagnostic| problem(&file, &lines, diagnostic, context.locale)));
    }
    if arguments.json {
        print((serde_json::to_string_pretty(&problems).unwrap_or_default() + "\n").as_bytes())?;
    } else if problems.is_empty() && exit == Exit::Done {
        report::line(&say!(context.locale, "no-problems", count = arguments.files.len()));
    }
    Ok(exit)
}

fn diagnose(file: &ProgramFile, arguments: &Check, context: &Context) -> Vec<Diagnostic> {
    let mut options = context.options(file);
    options.machine.skips_verifier = arguments.syntax_only;
    match file.kind.language().filter(|_| arguments.syntax_only) {
        Some(language) => {
            let mut diagnostics = Diagnostics::default();
            language.tree(&file.text, &mut diagnostics);
            diagnostics.into_sorted()
        }
        None => program::build(&file.text, file.kind, &options).diagnostics,
    }
}

fn problem(file: &ProgramFile, lines: &LineIndex, diagnostic: &Diagnostic, locale: Locale) -> Problem {
    let (path, line) = file.line_of(lines, diagnostic.span.start);
    let place = lines.position(&file.text, diagnostic.span.start);
    Problem {
        file: files::shown(&path),
        severity: if diagnostic.is_error() { "error" } else { "warning" },
        code: diagnostic.message.code(),
        line,
        column: place.column,
        message: locale.say(&diagnostic.with_its_hint()),
    }
}
