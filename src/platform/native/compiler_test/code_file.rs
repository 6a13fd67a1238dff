//! Puts back the one file in which the compiler writes its code.
//!
//! Which file that is shows only after the compiler has overwritten it. So small files are copied into
//! memory first, and the copy of the one that turns out to be the code file is kept.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::platform::native::subprocess::{FolderWatch, MAX_OUTPUT_BYTES, Stamp, stamp};
use crate::workbench::files;

const MAX_COPIES: usize = 1_000;
const MAX_COPIED_BYTES: u64 = 16 << 20;

/// What was at a path before the first compile.
enum Original {
    Absent,
    File { bytes: Vec<u8>, stamp: Stamp },
}

impl Original {
    /// `None` if that cannot be known for sure.
    fn at(path: &Path) -> Option<Self> {
        if path.symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::NotFound) {
            return Some(Self::Absent);
        }
        let before @ (size, _) = stamp(path)?;
        if size > MAX_OUTPUT_BYTES {
            return None;
        }
        let bytes = fs::read(path).ok()?;
        // A file that changed while it was read may have been read half written.
        (stamp(path) == Some(before)).then_some(Self::File { bytes, stamp: before })
    }
}

/// Copies of the files that may turn out to be the code file.
#[derive(Default)]
pub struct Backups(BTreeMap<PathBuf, Original>);

impl Backups {
    /// Files with one of `code_extensions` are copied first, and then those nearest the top.
    pub fn take(watch: &FolderWatch, code_extensions: &[&str]) -> Self {
        let mut candidates: Vec<_> = watch.files_at_start().collect();
        candidates.sort_by_cached_key(|(path, (size, _))| {
            (!code_extensions.contains(&files::extension(path).as_str()), path.components().count(), *size)
        });
        let mut copies = BTreeMap::new();
        let mut room = MAX_COPIED_BYTES;
        for (path, (size, _)) in candidates.into_iter().take(MAX_COPIES) {
            if size <= room
                && let Some(original) = Original::at(path)
            {
                room -= size;
                copies.insert(path.clone(), original);
            }
        }
        Self(copies)
    }

    /// `None` if there is no copy of `path`, and no proof that it was absent. It is then left alone.
    pub fn into_code_file(mut self, path: PathBuf, watch: &FolderWatch) -> Option<CodeFile> {
        let original = match self.0.remove(&path) {
            Some(copy) => copy,
            None if watch.was_absent(&path) => Original::Absent,
            None => return None,
        };
        Some(CodeFile { path, original })
    }
}

pub struct CodeFile {
    path: PathBuf,
    original: Original,
}

impl CodeFile {
    /// For a path that the user has named, before the first compile.
    pub fn named(path: PathBuf) -> Option<Self> {
        Some(Self { original: Original::at(&path)?, path })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn original_text(&self) -> String {
        match &self.original {
            Original::Absent => String::new(),
            Original::File { bytes, .. } => files::decode_leniently(bytes),
        }
    }

    /// Makes the path as it was before the first compile.
    pub fn restore(&self) -> io::Result<()> {
        match (&self.original, stamp(&self.path)) {
            (Original::Absent, None) => Ok(()),
            (Original::Absent, Some(_)) => fs::remove_file(&self.path),
            (Original::File { stamp, .. }, Some(now)) if *stamp == now => Ok(()),
            (Original::File { bytes, stamp: (_, modified) }, _) => {
                fs::write(&self.path, bytes)?;
                match modified {
                    Some(time) => File::options().write(true).open(&self.path)?.set_modified(*time),
                    None => Ok(()),
                }
            }
        }
    }
}
