use std::path::{Path, PathBuf};

use mvd_source::{Message, TextFormat, decode};

use super::errors::{cannot_read, describe_undecodable};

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
    /// Of what a link leads to.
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

    /// At most one byte more than a file may have, so that a huge one is refused at once.
    fn read(&self, path: &Path) -> Result<Vec<u8>, Message>;

    /// Whether both lead to one thing, under any spelling or link.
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
