//! Functions on paths and names that do not look at the disk.

use std::path::Path;

use mvd_source::without_accents;
use unicode_normalization::UnicodeNormalization;

use super::picked::part_known_to_the_user;

/// The folder that holds `path`, which for a bare name is the current one.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Turns `./a` into `a`.
pub fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// The path as the user knows it: without the `\\?\` that Windows puts before some paths, and without the
/// root under which a browser's pick is held.
pub fn shown(path: &Path) -> String {
    let text = path.display().to_string();
    if let Some(known) = part_known_to_the_user(&text) {
        return known.to_owned();
    }
    match text.strip_prefix(r"\\?\") {
        Some(rest) => rest.strip_prefix("UNC").map_or(rest.to_owned(), |share| format!(r"\{share}")),
        None => text,
    }
}

/// The extension, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Whether `name` names a file in a folder, and never one elsewhere.
pub fn is_plain_name(name: &str) -> bool {
    Path::new(name).file_name() == Some(name.as_ref())
}

/// One spelling for names that differ only in letter case or in how their accents are encoded.
pub fn normalize_name(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

/// A key that sorts names as people do: `teste2` before `teste10`, and `Álvaro` before `bia`.
pub fn natural_order_key(name: &str) -> String {
    let letters: Vec<char> = without_accents(&normalize_name(name)).chars().collect();
    let mut key = String::new();
    for run in letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let text: String = run.iter().collect();
        key += &if run[0].is_ascii_digit() { format!("{text:0>20}") } else { text };
    }
    key
}
