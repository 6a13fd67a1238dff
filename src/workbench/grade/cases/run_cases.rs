//! Groups `.in`, `.out` and `.mem` files into cases.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::case::{CASE_EXTENSIONS, Case, CaseKind, RunCase, intended_path, name_of_folder_of};
use crate::workbench::files::{self, Files, normalize_name};
use crate::workbench::program::CaseSetup;

/// The cases that `paths` make, in order of name and number. They lie under `root`.
pub(super) fn run_cases(files: &dyn Files, root: &Path, paths: &[&PathBuf]) -> Result<Vec<Case>, Message> {
    // A `.mem` that cannot be read names nothing, and fails its case when that is run.
    let setups = paths.iter().filter(|path| extension(path) == "mem");
    let named: HashMap<PathBuf, Vec<PathBuf>> = setups
        .filter_map(|path| CaseSetup::read(files, path).ok())
        .map(|setup| (setup.path.clone(), setup.inputs().cloned().collect()))
        .collect();
    // A disk that a `.mem` names may be called `dump.out`, and is not a case.
    let all_named: HashSet<&PathBuf> = named.values().flatten().collect();

    let mut namesakes: BTreeMap<_, Vec<&Path>> = BTreeMap::new();
    for path in paths {
        if CASE_EXTENSIONS.contains(&extension(path).as_str()) && !all_named.contains(path) {
            let name = normalize_name(&stem(path));
            let (exercise, number) = split_number(&name);
            namesakes.entry((exercise.to_owned(), number)).or_default().push(path);
        }
    }
    let mut cases = Vec::new();
    for paths in namesakes.values() {
        cases.extend(cases_of_one_name(root, paths)?);
    }
    for case in &mut cases {
        if let CaseKind::Run(run) = &mut case.kind
            && let Some(setup) = &run.setup
        {
            run.named_by_setup = named.get(setup).cloned().unwrap_or_default();
        }
    }
    Ok(cases)
}

/// Splits `fatorial.2` into the exercise and the number of the case.
pub fn split_number(name: &str) -> (&str, Option<u64>) {
    match name.rsplit_once('.').map(|(exercise, number)| (exercise, number.parse())) {
        Some((exercise, Ok(number))) => (exercise, Some(number)),
        _ => (name, None),
    }
}

/// `path` from `root` on, with forward slashes.
pub(super) fn relative_name(root: &Path, path: &Path) -> String {
    files::shown(path.strip_prefix(root).unwrap_or(path)).replace('\\', "/")
}

fn extension(path: &Path) -> String {
    files::extension(&intended_path(path))
}

pub(super) fn stem(path: &Path) -> String {
    files::stem(&intended_path(path))
}

/// Files of one name are one case, even in different folders such as `in/` and `out/`. If an extension
/// comes twice, the files of each folder are a case of their own, and each must be complete.
fn cases_of_one_name(root: &Path, paths: &[&Path]) -> Result<Vec<Case>, Message> {
    if let Some(only) = one_case(paths, stem(paths[0])) {
        return Ok(vec![only]);
    }
    let mut by_folder: BTreeMap<String, Vec<&Path>> = BTreeMap::new();
    for path in paths {
        let name = relative_name(root, &intended_path(path).with_extension(""));
        by_folder.entry(name).or_default().push(path);
    }
    let is_complete = |case: &Case| matches!(&case.kind, CaseKind::Run(run) if run.expected.is_some() || run.setup.is_some());
    let cases: Option<Vec<_>> =
        by_folder.into_iter().map(|(name, paths)| one_case(&paths, name).filter(is_complete)).collect();
    cases.ok_or_else(|| {
        let shown: Vec<_> = paths.iter().map(|path| files::shown(path)).collect();
        message!("cases-clash", paths = shown.join(", "))
    })
}

/// `None` if two of `paths` have the same extension.
fn one_case(paths: &[&Path], name: String) -> Option<Case> {
    let mut run = RunCase { input: None, expected: None, setup: None, named_by_setup: Vec::new() };
    for &path in paths {
        let slot = match extension(path).as_str() {
            "in" => &mut run.input,
            "out" => &mut run.expected,
            _ => &mut run.setup,
        };
        if slot.replace(path.to_owned()).is_some() {
            return None;
        }
    }
    let exercise = split_number(&stem(paths[0])).0.to_owned();
    Some(Case { name, exercise, kind: CaseKind::Run(run), column: None, folder: name_of_folder_of(paths[0]) })
}
