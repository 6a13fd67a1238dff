//! A folder of our own, for the files that a student's program is given and may write.

use std::fs;
use std::path::{Path, PathBuf};

use mvd_source::Message;
use tempfile::TempDir;

use crate::workbench::files;

pub(super) const PREFIX: &str = "mvdtry";

/// The folder is deleted, with all that it holds, when this is dropped.
pub struct Scratch {
    folder: TempDir,
    spelling: PathBuf,
}

impl Scratch {
    /// Students' programs cut a path at its first dot or blank, or keep it in a short buffer. Where the
    /// path of the system's temporary folder would trip them, the scratch folder goes in `working_folder`.
    pub fn new(working_folder: &Path) -> Result<Self, Message> {
        let system = std::env::temp_dir();
        let uses_system_folder = system.is_absolute() && system.to_str().is_some_and(is_plain);
        let parent = if uses_system_folder { &system } else { working_folder };
        let folder = tempfile::Builder::new()
            .prefix(PREFIX)
            .tempdir_in(parent)
            .map_err(|error| files::cannot_write(parent, &error))?;
        let spelling =
            if uses_system_folder { folder.path().to_owned() } else { files::name(folder.path()).into() };
        Ok(Self { folder, spelling })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// The path to give to a program that runs in the working folder. It has no dot and no blank.
    pub fn spelling(&self) -> &Path {
        &self.spelling
    }

    /// The files in the folder and in the folders directly below it, sorted by path.
    pub fn files(&self) -> Vec<PathBuf> {
        const MAX_FILES: usize = 100;
        let list = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_FILES);
        let mut entries = Vec::new();
        for entry in list(self.path()) {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                entries.extend(list(&entry.path()));
            } else {
                entries.push(entry);
            }
        }
        entries.retain(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()));
        let mut paths: Vec<_> = entries.iter().map(fs::DirEntry::path).collect();
        paths.sort();
        paths.truncate(MAX_FILES);
        paths
    }

    /// Removes the files of the last run, so that they cannot be taken for those of the next.
    pub fn clear(&self) -> Result<(), Message> {
        for path in self.files() {
            crate::platform::native::disk::remove(&path)?;
        }
        Ok(())
    }
}

fn is_plain(path: &str) -> bool {
    path.len() < 60 && path.chars().all(|it| it.is_ascii_alphanumeric() || "/\\:_-".contains(it))
}
