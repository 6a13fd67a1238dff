//! `*` and `?` in paths, which the shells of Windows pass on as they are.

use std::path::{Path, PathBuf};

use glob::MatchOptions;
use mvd_source::{Message, message};

use crate::workbench::files;

/// The paths that `pattern` stands for. One that exists, or matches nothing, stands for itself.
pub fn expand(pattern: &Path) -> Vec<PathBuf> {
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..MatchOptions::new()
    };
    let text = pattern.to_str().filter(|text| text.contains(['*', '?']) && !pattern.exists());
    // Brackets are letters like any other, as in cmd.exe.
    let matches = text.and_then(|text| glob::glob_with(&text.replace('[', "[[]"), options).ok());
    // What cannot be listed is kept, to be reported by whoever tries to read it.
    let found =
        matches.into_iter().flatten().map(|found| found.unwrap_or_else(|error| error.path().to_owned()));
    let paths: Vec<_> = found.collect();
    if paths.is_empty() { vec![pattern.to_owned()] } else { paths }
}

pub fn expand_all(patterns: &[PathBuf]) -> Vec<PathBuf> {
    patterns.iter().flat_map(|pattern| expand(pattern)).collect()
}

/// For a command that takes one file.
pub fn expand_to_one(pattern: &Path) -> Result<PathBuf, Message> {
    let only: Result<[PathBuf; 1], _> = expand(pattern).try_into();
    only.map(|[path]| path)
        .map_err(|paths| message!("several-match", pattern = files::shown(pattern), count = paths.len()))
}
