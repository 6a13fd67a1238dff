//! `mvd check`

use mvd_source::message;
use serde::Serialize;

use super::arguments::Check;
use super::context::Context;
use super::outcome::{Exit, Outcome};
use super::output::print;
use super::{report, wildcards};
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Analysis, Problem, Sources, build};

#[derive(Serialize)]
struct Finding {
    file: String,
    severity: &'static str,
    code: &'static str,
    line: usize,
    column: usize,
    message: String,
}

impl Finding {
    fn new(sources: &Sources, problem: &Problem, locale: Locale) -> Self {
        let position = sources.position(problem.at);
        Self {
            file: files::shown(&sources.files[problem.at.file].path),
            severity: if problem.is_error() { "error" } else { "warning" },
            code: problem.message.code(),
            line: position.line,
            column: position.column,
            message: locale.say(&problem.with_its_hint()),
        }
    }
}

pub(super) fn check(arguments: &Check, context: &Context) -> Outcome {
    let Context { options, locale, .. } = context;
    let mut exit = Exit::Done;
    let mut findings = Vec::new();
    let paths = wildcards::expand_all(&arguments.files);
    for path in &paths {
        let sources = match context.open(path) {
            Ok(sources) => sources,
            Err(why) => {
                report::error(&locale.say(&why), None, *locale);
                exit = Exit::Usage;
                continue;
            }
        };
        let parsed = arguments.syntax_only.then(|| Analysis::Tree.rows(&sources, options, *locale)).flatten();
        let problems = parsed.map_or_else(|| build(&sources, options).problems, |(_, problems)| problems);
        if problems.iter().any(|problem| arguments.strict || problem.is_error()) {
            exit = exit.max(Exit::Rejected);
        }
        if !arguments.json {
            report::problems(&sources, &problems, *locale);
            let parses = || {
                Analysis::Tree
                    .rows(&sources, options, *locale)
                    .is_some_and(|(_, found)| !found.iter().any(Problem::is_error))
            };
            let is_blank = sources.files[0].text.trim().is_empty();
            if problems.iter().any(Problem::is_error) && !is_blank && parses() {
                report::note(&message!("syntax-is-right"), *locale);
            }
        }
        findings.extend(problems.iter().map(|problem| Finding::new(&sources, problem, *locale)));
    }
    if arguments.json {
        print((serde_json::to_string_pretty(&findings).unwrap_or_default() + "\n").as_bytes())?;
    } else if findings.is_empty() && exit == Exit::Done {
        report::line(&say!(locale, "no-problems", count = paths.len()));
    }
    Ok(exit)
}
