//! `mvd check`

use std::collections::{HashMap, HashSet};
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
    let mut opened = Vec::new();
    for path in &paths {
        match context.open(path) {
            Ok(sources) => opened.push((path.as_path(), sources)),
            Err(why) => {
                report::error(&locale.say(&why), None, *locale);
                exit = Exit::Usage;
            }
        }
    }
    for (path, sources) in with_classes_together(opened) {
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

/// The Jack classes that were given from one folder become one program, so that the calls between
/// them are checked.
fn with_classes_together(opened: Vec<(&Path, Sources)>) -> Vec<(&Path, Sources)> {
    let mut programs: Vec<(&Path, Sources)> = Vec::new();
    let mut program_of_folder = HashMap::new();
    let mut classes_seen = HashSet::new();
    for (path, sources) in opened {
        let is_class =
            is_class_source(path) && sources.kind.is_class_source() && sources.files[0].path == path;
        let mut index = programs.len();
        if is_class && classes_seen.insert(path) {
            index = *program_of_folder.entry(path.parent()).or_insert(index);
        }
        match programs.get_mut(index) {
            Some((_, earlier)) => {
                let mut classes = std::mem::take(&mut earlier.files);
                classes.extend(sources.files);
                *earlier = Sources::of_parts(files::folder_of(path), classes);
            }
            None => programs.push((path, sources)),
        }
    }
    programs
}
