//! Finds every file under a folder or in a zip, and says what could not be looked into.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::access::{Entry, EntryKind, Files};
use super::errors::cannot_read;
use super::paths::{extension, is_hidden, name, shown};

// These limits hold for one walk, over all the zips that it opens.
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;
const MAX_UNPACKED_FILES: usize = 20_000;
const MAX_NESTED_ARCHIVES: usize = 4;
const MAX_NESTED_PACKED_FOLDERS: usize = 64;

pub fn too_large_unpacked() -> Message {
    message!("zip-too-large", limit = MAX_UNPACKED_BYTES >> 20)
}

/// Whether `path` is named as an archive that is not a zip, which we cannot open.
pub fn is_other_archive(path: &Path) -> bool {
    ["rar", "7z", "tar", "gz", "tgz", "bz2", "xz"].contains(&extension(path).as_str())
}

/// Whether a system or a tool put the file there, and not a person.
pub fn is_system_file(path: &Path) -> bool {
    is_hidden(path) || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name(path).as_str())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkMode {
    /// The user's own folder: links to files are followed, and the zips that lie in it are not opened.
    OwnFolder,
    /// A student's work: every zip is opened. No link is followed, since it may lead to another student's.
    HandIn,
}

#[derive(Debug, Default)]
pub struct Walk {
    /// In order of path.
    pub files: Vec<PathBuf>,
    /// The folders and zips that were entered.
    pub folders: Vec<PathBuf>,
    /// What could not be looked into.
    pub skipped: Vec<PathBuf>,
    /// Why each of `skipped` was.
    pub problems: Vec<Message>,
    /// The archives that [`WalkMode::OwnFolder`] did not open.
    pub unopened_archives: Vec<PathBuf>,
    unpacked_files: usize,
    unpacked_bytes: u64,
}

/// How many zips an entry is inside of, and how many folders inside those.
#[derive(Clone, Copy, Default)]
struct Depth {
    archives: usize,
    packed_folders: usize,
}

impl Walk {
    /// Fails if `root` cannot be listed, or unpacks past the limits. The folder `left_out` is not entered.
    pub fn of(
        files: &dyn Files,
        root: &Path,
        mode: WalkMode,
        left_out: Option<&Path>,
    ) -> Result<Self, Message> {
        let mut walk = Self::default();
        walk.enter_root(files, root, mode, left_out).map_err(|why| cannot_read(root, why))?;
        walk.files.sort();
        walk.skipped.reverse();
        walk.problems.reverse();
        Ok(walk)
    }

    pub fn of_one_file(file: &Path) -> Self {
        Self { files: vec![file.to_owned()], ..Self::default() }
    }

    fn enter_root(
        &mut self,
        files: &dyn Files,
        root: &Path,
        mode: WalkMode,
        left_out: Option<&Path>,
    ) -> Result<(), Message> {
        self.check_file_count(files.packed_file_count(root))?;
        let archives = usize::from(files.entry(root)?.kind == EntryKind::Archive);
        let depth = Depth { archives, packed_folders: 0 };
        let mut pending: Vec<_> = files.list(root)?.into_iter().map(|entry| (entry, depth)).collect();
        self.folders.push(root.to_owned());
        while let Some((entry, depth)) = pending.pop() {
            let is_left_out = entry.kind == EntryKind::Folder
                && left_out.is_some_and(|folder| files.is_same(folder, &entry.path));
            if is_left_out || is_system_file(&entry.path) {
                continue;
            }
            self.count(&entry)?;
            let depth = depth.inside(&entry)?;
            if self.take(&entry, mode) {
                if entry.kind == EntryKind::Archive {
                    self.check_file_count(files.packed_file_count(&entry.path))?;
                }
                match files.list(&entry.path) {
                    Ok(inside) => pending.extend(inside.into_iter().map(|inner| (inner, depth))),
                    Err(why) => self.skip(&entry.path, cannot_read(&entry.path, why)),
                }
                self.folders.push(entry.path);
            }
        }
        Ok(())
    }

    fn check_file_count(&self, more: usize) -> Result<(), Message> {
        if self.unpacked_files + more > MAX_UNPACKED_FILES {
            return Err(message!("zip-too-many-files", limit = MAX_UNPACKED_FILES));
        }
        Ok(())
    }

    fn count(&mut self, entry: &Entry) -> Result<(), Message> {
        let Some(size) = entry.unpacked_size else { return Ok(()) };
        self.check_file_count(1)?;
        self.unpacked_files += 1;
        self.unpacked_bytes = self.unpacked_bytes.saturating_add(size);
        if self.unpacked_bytes > MAX_UNPACKED_BYTES { Err(too_large_unpacked()) } else { Ok(()) }
    }

    /// Records `entry`, or returns true if it is a folder or a zip to enter.
    fn take(&mut self, entry: &Entry, mode: WalkMode) -> bool {
        let path = &entry.path;
        let is_own = mode == WalkMode::OwnFolder;
        match entry.kind {
            kind if entry.is_link && !(is_own && kind == EntryKind::File) => {
                self.skip(path, message!("link-not-followed", path = shown(path)));
            }
            EntryKind::File if !is_other_archive(path) => self.files.push(path.clone()),
            EntryKind::File if is_own => self.unopened_archives.push(path.clone()),
            EntryKind::File => self.skip(path, unsupported_archive(path)),
            EntryKind::Archive if is_own && entry.unpacked_size.is_none() => {
                self.unopened_archives.push(path.clone());
            }
            EntryKind::Folder | EntryKind::Archive => return true,
            EntryKind::Other => self.skip(path, cannot_read(path, message!("io-not-a-file"))),
        }
        false
    }

    fn skip(&mut self, path: &Path, why: Message) {
        self.skipped.push(path.to_owned());
        self.problems.push(why);
    }
}

/// The error for a path of which [`is_other_archive`] holds.
pub fn unsupported_archive(path: &Path) -> Message {
    cannot_read(path, message!("archive-not-supported", extension = extension(path)))
}

impl Depth {
    /// The depth of what `entry` holds.
    fn inside(mut self, entry: &Entry) -> Result<Self, Message> {
        match entry.kind {
            EntryKind::Archive => self.archives += 1,
            EntryKind::Folder if entry.unpacked_size.is_some() => self.packed_folders += 1,
            _ => {}
        }
        if self.archives > MAX_NESTED_ARCHIVES {
            Err(message!("zip-too-deep", limit = MAX_NESTED_ARCHIVES))
        } else if self.packed_folders > MAX_NESTED_PACKED_FOLDERS {
            Err(message!("zip-too-deep", limit = MAX_NESTED_PACKED_FOLDERS))
        } else {
            Ok(self)
        }
    }
}
