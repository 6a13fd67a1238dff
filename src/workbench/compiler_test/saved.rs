//! For a compiler that has only a window: the programs as files, and the code that was saved beside them.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::cause::Cause;
use super::findings::Findings;
use super::output_parser::ReportedError;
use super::profile::{Decision, holds_halt};
use super::response::is_code;
use super::session::Plan;
use super::suite::{self, Case, CaseProgram, Leniency, kind_of};
use crate::workbench::files::{self, EntryKind, Files};
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::testgen::{TestLanguage, TestProgram, Topic, Topics};

/// A file's name and its text.
pub type NamedText = (String, String);

/// Numbered, so that a folder lists them easiest first.
fn named_suite(language: TestLanguage) -> impl Iterator<Item = (String, Case)> {
    let name =
        |number, case: &Case| format!("{number:03}_{}_{}", case.topic.id().replace('-', "_"), case.name);
    suite::suite(language).into_iter().zip(1..).map(move |(case, number)| (name(number, &case), case))
}

/// A class of Jack has to be in a file of its own name, so each program gets a folder.
fn file_name(language: TestLanguage, case: &str, extension: &str) -> String {
    if language == TestLanguage::Jack {
        format!("{case}/{}.{extension}", language.stem())
    } else {
        format!("{case}.{extension}")
    }
}

const RANDOM_PREFIX: &str = "random_";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Whole,
    /// Few enough to compile by hand.
    Short,
}

pub fn suite_files(plan: &Plan, selection: Selection) -> Vec<NamedText> {
    let random = suite::random_cases(plan.language, &Topics::new(), plan.seed, plan.random);
    let random = random.map(|case| (format!("{RANDOM_PREFIX}{}_{}", plan.seed, case.name), case));
    let is_wanted = |case: &Case| {
        case.leniency != Leniency::Note
            && (case.is_short || selection == Selection::Whole)
            && plan.only.map_or(case.topic != Topic::Guelph, |only| only == case.topic)
    };
    let cases = named_suite(plan.language).chain(random).filter(|(_, case)| is_wanted(case));
    cases
        .map(|(stem, case)| {
            (
                file_name(plan.language, &stem, kind_of(plan.language).extensions[0]),
                case.subject.source().to_owned(),
            )
        })
        .collect()
}

/// For each cause its program and, where it has them, the student's code and the input.
pub fn cause_files(findings: &Findings) -> Vec<NamedText> {
    let kind = kind_of(findings.language);
    let mut all = Vec::new();
    for (cause, number) in findings.causes.iter().zip(1..) {
        let case = format!("cause_{number}_{}", cause.topic.id().replace('-', "_"));
        let name = |extension| file_name(findings.language, &case, extension);
        all.push((name(kind.extensions[0]), cause.source().to_owned()));
        all.extend(cause.failure.code.clone().map(|code| (name(kind.code().extensions[0]), code)));
        all.extend(
            Some(cause.input_text()).filter(|input| !input.is_empty()).map(|input| (name("in"), input)),
        );
    }
    all
}

pub async fn judge_saved(files: &dyn Files, folder: &Path, only: Option<Topic>) -> Result<Findings, Message> {
    let entries = files.list(folder).map_err(|why| files::cannot_read(folder, why))?;
    let folders = entries
        .iter()
        .filter(|entry| entry.kind == EntryKind::Folder && files.has_file(&entry.path.join("Main.jack")));
    let inside: Vec<_> = folders.flat_map(|entry| files.list(&entry.path).unwrap_or_default()).collect();
    let paths: Vec<_> = entries
        .into_iter()
        .chain(inside)
        .filter(|entry| entry.kind == EntryKind::File)
        .map(|entry| entry.path)
        .collect();
    let count = |&language: &TestLanguage| paths.iter().filter(|path| is_source(language, path)).count();
    let language = TestLanguage::ALL
        .into_iter()
        .rev()
        .map(|(_, language)| language)
        .max_by_key(count)
        .unwrap_or_default();
    let mut findings = Findings { language, ..Findings::default() };
    let suite: Vec<_> = named_suite(language).collect();
    let mut has_code = false;
    for path in paths.iter().filter(|path| is_source(language, path)) {
        yield_now().await;
        let Some(case) = case_in(language, &suite, path, &files::read_text(files, path)?.0) else {
            findings.note(message!("try-unknown-source", name = files::name(path)));
            continue;
        };
        if only.is_some_and(|only| only != case.topic) {
            continue;
        }
        let code = code_beside(files, &paths, path, &mut findings)?;
        has_code |= code.is_some();
        let said = ReportedError::default();
        let decision =
            code.map_or(Decision::Rejected(said.clone()), |code| Decision::Accepted(Some(code), said));
        let cause = findings.failure_of(&case, &decision).map(|failure| {
            let known = findings.explanation(&case, &failure);
            known.unwrap_or_else(|| findings.add_cause(Cause::new(case.topic, case.subject.clone(), failure)))
        });
        findings.record(&case, cause);
    }
    match () {
        () if findings.results.is_empty() => Err(message!("try-no-sources", path = files::shown(folder))),
        () if !has_code && only.is_none() => Err(message!("try-no-saved-code", path = files::shown(folder))),
        () => {
            Ok(Findings { learnt: vec![message!("learnt-saved", path = files::shown(folder))], ..findings })
        }
    }
}

fn is_source(language: TestLanguage, path: &Path) -> bool {
    files::extension(path) == kind_of(language).extensions[0]
}

/// The case that was saved as `path`, if `text` is still what was saved.
fn case_in(language: TestLanguage, suite: &[(String, Case)], path: &Path, text: &str) -> Option<Case> {
    let stem =
        if language == TestLanguage::Jack { files::name(files::folder_of(path)) } else { files::stem(path) };
    if let Some(name) = stem.strip_prefix(RANDOM_PREFIX) {
        language.definition().compile(text, &Default::default(), &mut Default::default())?;
        let program = TestProgram::of_text(language, text.to_owned()).filter(TestProgram::is_well_defined)?;
        return Some(Case::random(name.to_owned(), program));
    }
    // The numbers change as the suite grows, and a folder saved earlier must still be judged.
    let unnumbered = |stem: &str| stem.trim_start_matches(|first: char| first.is_ascii_digit()).to_owned();
    let (_, case) = suite.iter().find(|(known, _)| unnumbered(known) == unnumbered(&stem))?;
    let is_unchanged =
        |subject: &CaseProgram| subject.source().split_whitespace().eq(text.split_whitespace());
    is_unchanged(&case.subject).then(|| case.clone())
}

/// The whole code in a file whose name starts as that of `source` does.
fn code_beside(
    files: &dyn Files,
    paths: &[PathBuf],
    source: &Path,
    findings: &mut Findings,
) -> Result<Option<String>, Message> {
    let stem = files::normalize_name(&files::stem(source));
    let mut found = Vec::new();
    for path in paths.iter().filter(|&path| {
        path != source
            && path.parent() == source.parent()
            && files::normalize_name(&files::name(path)).starts_with(&stem)
    }) {
        let text = files::decode_leniently(&files::read_bytes(files, path)?);
        found.extend(
            (is_code(findings.language, &text)
                && (findings.language == TestLanguage::Jack || holds_halt(&text)))
            .then_some((path, text)),
        );
    }
    if let [(first, code), others @ ..] = &found[..]
        && others.iter().any(|(_, other)| other != code)
    {
        findings.note(message!("try-several-codes", name = files::name(first)));
    }
    Ok(found.into_iter().next().map(|(_, code)| code))
}
