//! All that lies under a folder or in a zip, with whatever could not be looked into.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::access::{Entry, EntryKind, Files};
use super::errors::cannot_read;
use super::paths::{extension, is_hidden, name, shown};

/// The limits of one walk, over all its archives.
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;
const MAX_UNPACKED_FILES: usize = 20_000;
const MAX_NESTED_ARCHIVES: usize = 4;

pub fn too_large_unpacked() -> Message {
    message!("zip-too-large", limit = MAX_UNPACKED_BYTES >> 20)
}

/// Whether its name is that of an archive which is not a zip.
pub fn is_other_archive(path: &Path) -> bool {
    ["rar", "7z", "tar", "gz", "tgz", "bz2", "xz"].contains(&extension(path).as_str())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkMode {
    /// The user's own tree: links to files are followed, and zips lying in it are left unopened_archives.
    OwnFolder,
    /// A student's work: every zip is opened, and no link is followed, since it may lead to another's.
    HandIn,
}

#[derive(Debug, Default)]
pub struct Walk {
    pub files: Vec<PathBuf>,
    /// And the archives that were opened.
    pub folders: Vec<PathBuf>,
    /// Why something was not looked into.
    pub problems: Vec<Message>,
    /// The archives that [`WalkMode::OwnFolder`] left unopened_archives.
    pub unopened_archives: Vec<PathBuf>,
    unpacked: (usize, u64),
}

impl Walk {
    /// It fails if `root` cannot be listed, or unpacks past the limits. `left_out` is not entered.
    pub fn of(
        files: &dyn Files,
        root: &Path,
        mode: WalkMode,
        left_out: Option<&Path>,
    ) -> Result<Self, Message> {
        let unreadable = |why| cannot_read(root, why);
        let entries = files.list(root).map_err(unreadable)?;
        let depth = usize::from(files.entry(root).is_ok_and(|entry| entry.kind == EntryKind::Archive));
        let mut walk = Self { folders: vec![root.to_owned()], ..Self::default() };
        let mut pending: Vec<_> = entries.into_iter().map(|entry| (entry, depth)).collect();
        while let Some((entry, depth)) = pending.pop() {
            if is_system_file(&entry.path)
                || left_out.is_some_and(|folder| {
                    entry.kind == EntryKind::Folder && files.is_same(folder, &entry.path)
                })
            {
                continue;
            }
            walk.count(&entry).map_err(unreadable)?;
            let depth = depth + usize::from(entry.kind == EntryKind::Archive);
            if depth > MAX_NESTED_ARCHIVES {
                return Err(unreadable(message!("zip-too-deep", limit = MAX_NESTED_ARCHIVES)));
            }
            pending.extend(walk.visit(files, entry, mode).into_iter().map(|inner| (inner, depth)));
        }
        walk.files.sort();
        walk.problems.reverse();
        Ok(walk)
    }

    pub fn of_one(file: &Path) -> Self {
        Self { files: vec![file.to_owned()], ..Self::default() }
    }

    fn count(&mut self, entry: &Entry) -> Result<(), Message> {
        let (count, bytes) = &mut self.unpacked;
        if let Some(size) = entry.unpacked_size {
            (*count, *bytes) = (*count + 1, bytes.saturating_add(size));
        }
        match self.unpacked {
            (count, _) if count > MAX_UNPACKED_FILES => {
                Err(message!("zip-too-many-files", limit = MAX_UNPACKED_FILES))
            }
            (_, bytes) if bytes > MAX_UNPACKED_BYTES => Err(too_large_unpacked()),
            _ => Ok(()),
        }
    }

    /// Gives what is inside `entry`.
    fn visit(&mut self, files: &dyn Files, entry: Entry, mode: WalkMode) -> Vec<Entry> {
        let Entry { path, kind, is_link, unpacked_size } = entry;
        match kind {
            _ if is_link && (mode == WalkMode::HandIn || kind != EntryKind::File) => {
                self.problems.push(message!("link-not-followed", path = shown(&path)));
            }
            EntryKind::File if is_other_archive(&path) => match mode {
                WalkMode::HandIn => self.problems.push(cannot_read(
                    &path,
                    message!("archive-not-supported", extension = extension(&path)),
                )),
                WalkMode::OwnFolder => self.unopened_archives.push(path),
            },
            EntryKind::File => self.files.push(path),
            EntryKind::Archive if mode == WalkMode::OwnFolder && unpacked_size.is_none() => {
                self.unopened_archives.push(path)
            }
            EntryKind::Folder | EntryKind::Archive => {
                let listed = files.list(&path).map_err(|why| self.problems.push(cannot_read(&path, why)));
                self.folders.push(path);
                return listed.unwrap_or_default();
            }
            EntryKind::Other => self.problems.push(cannot_read(&path, message!("io-not-a-file"))),
        }
        Vec::new()
    }
}

/// What a system or a tool put there, and no person.
pub fn is_system_file(path: &Path) -> bool {
    is_hidden(path) || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name(path).as_str())
}
