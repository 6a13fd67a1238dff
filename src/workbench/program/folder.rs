//! Which files of a folder make a program for the Hack VM.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{DecodeError, MAX_FILE_BYTES, Message, message};

use super::source_file::SourceFile;
use crate::workbench::files::{self, EntryKind, Files, cannot_read};
use crate::workbench::kind::Kind;

/// The files of a folder that make its program, and those that were left out.
pub(super) struct Parts {
    /// At least one.
    pub files: Vec<Arc<SourceFile>>,
    /// The names of the sources that were left out because their compiled code was taken.
    pub shadowed: Vec<String>,
    /// The names of the files that Notepad has saved as `Main.jack.txt`.
    pub misnamed: Vec<String>,
}

/// Whether `path` is named as the source of a class, such as `Main.jack`.
pub fn is_class_source(path: &Path) -> bool {
    Kind::of_extension(&files::extension(path)).is_some_and(Kind::is_class_source)
}

/// Whether `path` belongs to the program that its folder is.
pub fn is_part_of_folder(path: &Path) -> bool {
    let kind = Kind::of_extension(&files::extension(path));
    kind.is_some_and(|kind| kind.class_conventions().is_some()) && !files::is_hidden(path)
}

fn files_in(files: &dyn Files, folder: &Path) -> Result<Vec<PathBuf>, Message> {
    let entries = files.list(folder).map_err(|why| cannot_read(folder, why))?;
    Ok(entries.into_iter().filter(|entry| entry.kind == EntryKind::File).map(|entry| entry.path).collect())
}

/// Where a folder has both `X.jack` and `X.vm`, it takes the code, unless `kind` asks for the sources.
pub(super) fn read(files: &dyn Files, folder: &Path, kind: Option<Kind>) -> Result<Parts, Message> {
    let (paths, others): (Vec<_>, Vec<_>) =
        files_in(files, folder)?.into_iter().partition(|path| is_part_of_folder(path));
    let prefers_sources = kind.is_some_and(Kind::is_class_source);
    let is_preferred = |path: &Path| is_class_source(path) == prefers_sources;
    let preferred: HashSet<_> =
        paths.iter().filter(|path| is_preferred(path)).map(|path| files::stem(path)).collect();
    let (taken, left): (Vec<_>, Vec<_>) =
        paths.iter().partition(|path| is_preferred(path) || !preferred.contains(&files::stem(path)));
    let is_misnamed =
        |path: &&PathBuf| files::extension(path) == "txt" && is_part_of_folder(&path.with_extension(""));
    let mut parts = Parts {
        files: Vec::new(),
        shadowed: left
            .into_iter()
            .filter(|path| is_class_source(path))
            .map(|path| files::name(path))
            .collect(),
        misnamed: others.iter().filter(is_misnamed).map(|path| files::name(path)).collect(),
    };
    let mut size = 0;
    for path in taken {
        let file = SourceFile::read(files, path)?;
        size += file.text.len();
        if size > MAX_FILE_BYTES {
            return Err(cannot_read(folder, files::describe_undecodable(DecodeError::TooLarge)));
        }
        parts.files.push(file);
    }
    if !parts.files.is_empty() {
        return Ok(parts);
    }
    let why = match parts.misnamed.first() {
        _ if files::extension(folder) == "zip" => message!("file-is-archive"),
        Some(name) => message!("part-is-misnamed", name = name.as_str()),
        None => message!("folder-without-vm"),
    };
    Err(cannot_read(folder, why))
}

/// The other classes beside `file`, if it looks like one class of several.
pub fn sibling_classes(files: &dyn Files, file: &SourceFile) -> Vec<String> {
    let has_functions = is_class_source(&file.path)
        || file.text.lines().any(|line| line.trim_start().starts_with("function"));
    if !is_part_of_folder(&file.path) || !has_functions {
        return Vec::new();
    }
    let paths = files_in(files, files::folder_of(&file.path)).unwrap_or_default();
    let mut stems: Vec<_> =
        paths.iter().filter(|path| is_part_of_folder(path)).map(|path| files::stem(path)).collect();
    stems.dedup();
    stems.retain(|stem| *stem != files::stem(&file.path));
    stems
}
