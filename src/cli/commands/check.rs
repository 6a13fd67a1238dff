//! `mvd check`

use std::path::{Path, PathBuf};

use clap::Args;
use mvd_source::message;
use serde::Serialize;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::{report, wildcards};
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Analysis, Problem, Sources, build, is_class_source};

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

#[derive(Debug, Args)]
pub struct Check {
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[arg(long)]
    pub json: bool,
    #[arg(long)]
    pub syntax_only: bool,
    #[arg(long)]
    pub strict: bool,
}

pub fn check(arguments: &Check, context: &Context) -> Outcome {
    let Context { locale, .. } = context;
    let mut exit = Exit::Done;
    let mut findings = Vec::new();
    let paths = wildcards::expand_all(&arguments.files);
    let mut programs: Vec<(&Path, Sources)> = Vec::new();
    for path in &paths {
        match context.open(path) {
            Ok(sources) => gather(&mut programs, path, sources),
            Err(why) => {
                report::error(&locale.say(&why), None, *locale);
                exit = Exit::Usage;
            }
        }
    }
    for (path, sources) in programs {
        let options = &context.options_without_run(path);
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

/// The Jack classes given from one folder are checked together, so that each is held to the others.
fn gather<'a>(programs: &mut Vec<(&'a Path, Sources)>, path: &'a Path, sources: Sources) {
    let is_class = |path: &Path, sources: &Sources| {
        is_class_source(path) && sources.kind.is_class_source() && sources.files[0].path == path
    };
    let is_sibling = |(other, earlier): &&mut (&Path, Sources)| {
        is_class(path, &sources)
            && is_class(other, earlier)
            && other.parent() == path.parent()
            && earlier.files.iter().all(|file| file.path != path)
    };
    match programs.iter_mut().find(is_sibling) {
        Some((_, earlier)) => {
            *earlier =
                Sources::of_parts(files::folder_of(path), [&earlier.files[..], &sources.files].concat())
        }
        None => programs.push((path, sources)),
    }
}
