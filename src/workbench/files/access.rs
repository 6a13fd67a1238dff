//! The trait through which the workbench reads files.

use std::any::Any;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, TextFormat, decode};

use super::errors::{cannot_read, describe_undecodable};
use super::folder_cache::FolderCache;
use super::paths::{name, normalize_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    File,
    Folder,
    /// A zip, which lists like a folder.
    Archive,
    /// A device, a pipe, or a link that leads nowhere.
    Other,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub path: PathBuf,
    /// For a link, the kind of what it leads to.
    pub kind: EntryKind,
    pub is_link: bool,
    /// For what is inside an archive, how many bytes it unpacks to.
    pub unpacked_size: Option<u64>,
}

impl Entry {
    pub fn new(path: PathBuf, kind: EntryKind) -> Self {
        Self { path, kind, is_link: false, unpacked_size: None }
    }
}

/// Somewhere to read files from. An error says why, and leaves the path to the caller.
pub trait Files: Sync {
    fn entry(&self, path: &Path) -> Result<Entry, Message>;

    /// What is directly in `folder`, in order of name.
    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message>;

    /// Reads at most one byte more than a file may have, so that a huge file is refused quickly.
    fn read(&self, path: &Path) -> Result<Vec<u8>, Message>;

    /// The CRC-32 of a file. A zip knows that of its members without unpacking them.
    fn checksum(&self, path: &Path) -> Result<u32, Message> {
        self.read(path).map(|bytes| checksum(&bytes))
    }

    /// How many members a zip has under `folder`. It is 0 for a folder that is not in a zip.
    fn packed_file_count(&self, _folder: &Path) -> usize {
        0
    }

    /// The name of a folder, even where `path` calls it `.`.
    fn folder_name(&self, path: &Path) -> String {
        name(path)
    }

    /// Only a job that can take the files as unchanging, such as a grading, has a cache.
    fn folder_cache(&self) -> Option<&FolderCache> {
        None
    }

    /// Whether both paths lead to the same file or folder, under any spelling or link.
    fn is_same(&self, one: &Path, other: &Path) -> bool {
        one == other
    }

    fn has_file(&self, path: &Path) -> bool {
        self.entry(path).is_ok_and(|entry| entry.kind == EntryKind::File)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.entry(path).is_ok_and(|entry| matches!(entry.kind, EntryKind::Folder | EntryKind::Archive))
    }
}

/// Somewhere to save files, too.
pub trait WritableFiles: Files {
    /// Replaces the whole file, or leaves it as it was.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Message>;
}

pub fn read_bytes(files: &dyn Files, path: &Path) -> Result<Vec<u8>, Message> {
    files.read(path).map_err(|why| cannot_read(path, why))
}

pub fn read_text(files: &dyn Files, path: &Path) -> Result<(String, TextFormat), Message> {
    decode(&read_bytes(files, path)?).map_err(|error| cannot_read(path, describe_undecodable(error)))
}

/// The CRC-32 that zips use. It tells whether a file has changed.
pub fn checksum(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}

/// Computes a value that depends only on what `folder` holds, or takes it from the cache of `files`.
/// The cache tells values apart by their type.
pub fn once_per_folder<T: Any + Send + Sync>(
    files: &dyn Files,
    folder: &Path,
    compute: impl FnOnce() -> T,
) -> Arc<T> {
    let Some(cache) = files.folder_cache() else { return Arc::new(compute()) };
    cache.get(folder).unwrap_or_else(|| {
        let value = Arc::new(compute());
        cache.insert(folder, Arc::clone(&value));
        value
    })
}

/// Finds `wanted` in `folder` as Windows would, in any letter case. The exact spelling comes first.
pub fn find_ignoring_case(files: &dyn Files, folder: &Path, wanted: &str) -> Option<Entry> {
    struct ByName(HashMap<String, Entry>);

    if let Ok(exact) = files.entry(&folder.join(wanted)) {
        return Some(exact);
    }
    let by_name = once_per_folder(files, folder, || {
        let entries = files.list(folder).unwrap_or_default().into_iter().rev();
        ByName(entries.map(|entry| (normalize_name(&name(&entry.path)), entry)).collect())
    });
    by_name.0.get(&normalize_name(wanted)).cloned()
}
