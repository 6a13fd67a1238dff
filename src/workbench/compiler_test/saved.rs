//! For a compiler that has only a window: the programs as files, and the code that was saved beside them.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::cause::Cause;
use super::failure::{Failure, Verdict};
use super::findings::Findings;
use super::judge::judge_code;
use super::plan::Plan;
use super::profile::is_whole_code;
use super::response::is_code;
use super::stage::Stage;
use super::suite::{self, Case, CaseProgram, Leniency, kind_of};
use crate::workbench::files::{self, EntryKind, Files};
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

/// A file's name and its text.
pub type NamedText = (String, String);

const RANDOM_PREFIX: &str = "random_";
const CAUSE_PREFIX: &str = "cause_";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Whole,
    /// Few enough to compile by hand.
    Short,
}

fn topic_in_file_name(topic: Topic) -> String {
    topic.id().replace('-', "_")
}

/// Each case with the stem of its file. They are numbered, so that a folder lists them easiest first.
fn named_suite(language: TestLanguage) -> Vec<(String, Case)> {
    let named = |(case, number): (Case, usize)| {
        (format!("{number:03}_{}_{}", topic_in_file_name(case.topic), case.name), case)
    };
    suite::cases(language, Stage::Code).into_iter().zip(1..).map(named).collect()
}

/// A class of Jack has to be in a file of its own name, so each program gets a folder.
fn file_name(language: TestLanguage, stem: &str, extension: &str) -> String {
    if language == TestLanguage::Jack {
        format!("{stem}/{}.{extension}", language.stem())
    } else {
        format!("{stem}.{extension}")
    }
}

/// Whether `case` is saved when the user has asked for the topic `only`, or for every topic.
fn is_saved(case: &Case, only: Option<Topic>) -> bool {
    case.leniency != Leniency::Note && only.map_or(case.topic != Topic::Guelph, |only| only == case.topic)
}

pub fn suite_files(plan: &Plan, selection: Selection) -> Vec<NamedText> {
    let random = suite::random_cases(plan.language, Stage::Code, &Topics::new(), plan.seed, plan.random);
    let random = random.map(|case| (format!("{RANDOM_PREFIX}{}_{}", plan.seed, case.name), case));
    let extension = kind_of(plan.language).extensions[0];
    named_suite(plan.language)
        .into_iter()
        .chain(random)
        .filter(|(_, case)| is_saved(case, plan.only) && (case.is_short || selection == Selection::Whole))
        .map(|(stem, case)| (file_name(plan.language, &stem, extension), case.program.source().to_owned()))
        .collect()
}

/// For each cause its program and, where it has them, the student's code and the input.
pub fn cause_files(findings: &Findings) -> Vec<NamedText> {
    let kind = kind_of(findings.language);
    let mut all = Vec::new();
    for (cause, number) in findings.causes.iter().zip(1..) {
        let stem = format!("{CAUSE_PREFIX}{number}_{}", topic_in_file_name(cause.topic));
        let name = |extension| file_name(findings.language, &stem, extension);
        all.push((name(kind.extensions[0]), cause.source().to_owned()));
        if let Some(code) = &cause.failure.code {
            all.push((name(kind.code().extensions[0]), code.clone()));
        }
        if !cause.input().is_empty() {
            all.push((name("in"), cause.input_text()));
        }
    }
    all
}

pub async fn judge_saved(files: &dyn Files, folder: &Path, only: Option<Topic>) -> Result<Findings, Message> {
    let paths = saved_paths(files, folder)?;
    let source_count =
        |&language: &TestLanguage| paths.iter().filter(|path| is_source(language, path)).count();
    let languages = TestLanguage::ALL.into_iter().rev().map(|(_, language)| language);
    let language = languages.max_by_key(source_count).unwrap_or_default();
    let mut findings = Findings { language, ..Findings::default() };
    let suite = named_suite(language);
    let mut has_code = false;
    let mut has_saved_cause = false;
    for path in paths.iter().filter(|path| is_source(language, path)) {
        yield_now().await;
        let name = files::shown(path.strip_prefix(folder).unwrap_or(path));
        let Some(case) = case_in(language, &suite, path, &files::read_text(files, path)?.0) else {
            findings.note(message!("try-unknown-source", name = name));
            continue;
        };
        if only.is_some_and(|only| only != case.topic) {
            continue;
        }
        let code = code_beside(files, &paths, path, &mut findings)?;
        has_code |= code.is_some();
        has_saved_cause |= name.starts_with(CAUSE_PREFIX);
        match judge_saved_code(&case.program, code.as_deref()) {
            Some(failure) if !findings.excuse(&case, &failure) => {
                let cause = findings.known_cause(&case, &failure).unwrap_or_else(|| {
                    let mut cause = Cause::new(case.topic, case.program.clone(), failure.clone());
                    cause.sentences.push(message!("try-saved-file", name = name));
                    findings.add_cause(cause)
                });
                findings.add_failure(&case, &failure, cause);
            }
            _ => findings.add_pass(&case),
        }
    }
    if findings.results.is_empty() {
        return Err(message!("try-no-sources", path = files::shown(folder)));
    }
    if !has_code && !has_saved_cause && only.is_none() {
        return Err(message!("try-no-saved-code", path = files::shown(folder)));
    }
    findings.learnt.push(message!("learnt-saved", path = files::shown(folder)));
    let note = note_on_coverage(&suite, &findings, only);
    findings.notes.extend(note);
    Ok(findings)
}

/// Says that the folder held only a part of the suite, if that is so.
fn note_on_coverage(suite: &[(String, Case)], findings: &Findings, only: Option<Topic>) -> Option<Message> {
    let cases: Vec<_> = suite.iter().map(|(_, case)| case).filter(|case| is_saved(case, only)).collect();
    let was_judged =
        |case: &Case| findings.results.iter().any(|it| it.topic == case.topic && it.name == case.name);
    let count = cases.iter().filter(|case| was_judged(case)).count();
    let set = if cases.iter().all(|case| case.is_short == was_judged(case)) { "short" } else { "part" };
    (count < cases.len())
        .then(|| message!("try-part-of-suite", set = set, count = count, total = cases.len()))
}

/// A program with no whole code beside it counts as rejected.
fn judge_saved_code(program: &CaseProgram, code: Option<&str>) -> Option<Failure> {
    let CaseProgram::Valid(valid) = program else {
        return code.is_some_and(is_whole_code).then(|| Failure::new(Verdict::Accepted));
    };
    let Some(code) = code else { return Some(Failure::new(Verdict::Rejected)) };
    let failure = judge_code(valid, code)?;
    // Code that prints all that it should lacks only its halt. Shorter code is what a rejection left behind.
    let prints_all = failure.output.iter().cloned().eq(valid.expected.output.iter().map(i32::to_string));
    Some(if is_whole_code(code) || prints_all { failure } else { Failure::new(Verdict::Rejected) })
}

/// The files in `folder`, and in the folders that hold a program of Jack.
fn saved_paths(files: &dyn Files, folder: &Path) -> Result<Vec<PathBuf>, Message> {
    let mut entries = files.list(folder).map_err(|why| files::cannot_read(folder, why))?;
    let projects = entries
        .iter()
        .filter(|it| it.kind == EntryKind::Folder && files.has_file(&it.path.join("Main.jack")));
    let inside: Vec<_> = projects.flat_map(|entry| files.list(&entry.path).unwrap_or_default()).collect();
    entries.extend(inside);
    Ok(entries.into_iter().filter(|entry| entry.kind == EntryKind::File).map(|entry| entry.path).collect())
}

fn is_source(language: TestLanguage, path: &Path) -> bool {
    files::extension(path) == kind_of(language).extensions[0]
}

/// The case that was saved as `path`, if `text` is still what was saved.
fn case_in(language: TestLanguage, suite: &[(String, Case)], path: &Path, text: &str) -> Option<Case> {
    // The numbers change as the suite grows, and a folder saved earlier must still be judged.
    fn unnumbered(stem: &str) -> &str {
        stem.trim_start_matches(|first: char| first.is_ascii_digit()).trim_start_matches('_')
    }
    let stem =
        if language == TestLanguage::Jack { files::name(files::folder_of(path)) } else { files::stem(path) };
    let has_text = |case: &&Case| case.program.source().split_whitespace().eq(text.split_whitespace());
    if let Some(name) = stem.strip_prefix(RANDOM_PREFIX) {
        return suite::random_case(language, Stage::Code, name, text);
    }
    if let Some(numbered_topic) = stem.strip_prefix(CAUSE_PREFIX) {
        let topic = Topic::named(&unnumbered(numbered_topic).replace('_', "-"))?;
        let of_suite = suite.iter().map(|(_, case)| case).find(has_text).cloned();
        return of_suite
            .or_else(|| Some(Case { topic, ..suite::random_case(language, Stage::Code, &stem, text)? }));
    }
    let (_, case) = suite.iter().find(|(known, _)| unnumbered(known) == unnumbered(&stem))?;
    Some(case).filter(has_text).cloned()
}

/// The code in a file whose name starts as that of `source` does. Whole code is preferred.
fn code_beside(
    files: &dyn Files,
    paths: &[PathBuf],
    source: &Path,
    findings: &mut Findings,
) -> Result<Option<String>, Message> {
    let stem = files::normalize_name(&files::stem(source));
    let mut found = Vec::new();
    for path in paths.iter().filter(|&path| path != source && path.parent() == source.parent()) {
        if files::normalize_name(&files::name(path)).starts_with(&stem) {
            let text = files::decode_leniently(&files::read_bytes(files, path)?);
            if is_code(findings.language, &text) {
                found.push((path, text));
            }
        }
    }
    found.sort_by_key(|(_, code)| !is_whole_code(code));
    if let [(first, code), others @ ..] = &found[..]
        && others.iter().any(|(_, other)| other != code)
    {
        findings.note(message!("try-several-codes", name = files::name(first)));
    }
    Ok(found.into_iter().next().map(|(_, code)| code))
}
