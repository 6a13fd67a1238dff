//! The files that a command or the window has read, over which nothing may be written.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::archives;
use super::disk::Disk;
use crate::workbench::files::{self, EntryKind, Files};

#[derive(Default)]
pub struct ProtectedFiles(HashMap<FileIdentity, PathBuf>);

impl ProtectedFiles {
    /// A path inside a zip protects that zip.
    pub fn new<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let mut protected = Self::default();
        for path in paths {
            protected.add(path);
        }
        protected
    }

    pub fn add(&mut self, path: &Path) {
        let path = archives::on_disk(path);
        if let Some(identity) = FileIdentity::of(&path) {
            self.0.entry(identity).or_insert(path);
        }
    }

    /// Refuses `target` if it is one of these files, under any spelling or link.
    pub fn check(&self, target: &Path) -> Result<(), Message> {
        match FileIdentity::of(target).and_then(|identity| self.0.get(&identity)) {
            Some(input) => Err(message!("would-overwrite", path = files::shown(input))),
            None => Ok(()),
        }
    }
}

/// What all the paths of one file have in common.
#[derive(PartialEq, Eq, Hash)]
enum FileIdentity {
    /// The device and the inode.
    #[cfg(unix)]
    Inode(u64, u64),
    /// The canonical path. Hard links differ in it, but a write replaces only the name that it is given.
    Path(PathBuf),
}

impl FileIdentity {
    /// A file that does not exist yet has an identity too, since a run may be about to write it as a
    /// disk. Folders, devices and pipes have none.
    fn of(path: &Path) -> Option<Self> {
        let canonical = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let Ok(entry) = Disk.entry(path) else {
            return Some(Self::Path(canonical(files::folder_of(path)).join(path.file_name()?)));
        };
        if entry.kind != EntryKind::File {
            return None;
        }
        #[cfg(unix)]
        if let Ok(metadata) = path.metadata() {
            use std::os::unix::fs::MetadataExt;
            return Some(Self::Inode(metadata.dev(), metadata.ino()));
        }
        Some(Self::Path(canonical(path)))
    }
}
