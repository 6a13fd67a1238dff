//! The disk, with each zip on it read as a folder: `class.zip/ana.zip/a.obj` is a file. Nothing is
//! ever unpacked to the disk, and only what is asked for is unpacked at all.

use std::collections::{BTreeSet, VecDeque};
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use mvd_source::{MAX_FILE_BYTES, Message};

use super::disk::{self, Disk};
use super::zip_file::ZipFile;
use crate::workbench::files::{self, Entry, EntryKind, Files, MAX_UNPACKED_BYTES};

/// Enough for each core's student and the class's own zip.
const MAX_KEPT_OPEN: usize = 24;

#[derive(Default)]
pub struct Archives {
    /// The most recently used comes first.
    opened: Mutex<VecDeque<Arc<ZipFile>>>,
}

impl Archives {
    /// The innermost zip that `path` is inside of.
    fn zip_around(&self, path: &Path) -> Result<Option<Arc<ZipFile>>, Message> {
        let named_zip: Vec<_> = path.ancestors().skip(1).filter(|outer| is_named_zip(outer)).collect();
        let mut around = None;
        for outer in named_zip.into_iter().rev() {
            // A folder may be called `x.zip` too.
            if entry_in(around.as_deref(), outer)?.kind == EntryKind::Archive {
                around = Some(self.open(around.as_deref(), outer)?);
            }
        }
        Ok(around)
    }

    /// The zip that lists `folder`: the one that `folder` is, or else the one that it is in.
    fn zip_listing(&self, folder: &Path) -> Result<Option<Arc<ZipFile>>, Message> {
        let around = self.zip_around(folder)?;
        if entry_in(around.as_deref(), folder)?.kind == EntryKind::Archive {
            self.open(around.as_deref(), folder).map(Some)
        } else {
            Ok(around)
        }
    }

    fn open(&self, around: Option<&ZipFile>, path: &Path) -> Result<Arc<ZipFile>, Message> {
        let opened = || self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = opened().iter().find(|zip| zip.path() == path).cloned();
        let zip = match (kept, around) {
            (Some(zip), _) => zip,
            (None, Some(around)) if around.entry(path)?.unpacked_size > Some(MAX_UNPACKED_BYTES) => {
                return Err(files::too_large_unpacked());
            }
            (None, Some(around)) => {
                Arc::new(ZipFile::new(path, Cursor::new(around.read(path, MAX_UNPACKED_BYTES)?))?)
            }
            (None, None) => Arc::new(ZipFile::new(path, disk::open(path)?)?),
        };
        let mut opened = opened();
        opened.retain(|other| other.path() != path);
        opened.push_front(Arc::clone(&zip));
        opened.truncate(MAX_KEPT_OPEN);
        Ok(zip)
    }
}

impl Files for Archives {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        entry_in(self.zip_around(path)?.as_deref(), path)
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        let entries = match self.zip_listing(folder)? {
            Some(zip) => zip.list(folder)?,
            None => Disk.list(folder)?,
        };
        Ok(entries.into_iter().map(with_zip_as_archive).collect())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        match self.zip_around(path)? {
            Some(zip) => zip.read(path, MAX_FILE_BYTES as u64 + 1),
            None => Disk.read(path),
        }
    }

    fn checksum(&self, path: &Path) -> Result<u32, Message> {
        match self.zip_around(path)? {
            Some(zip) => zip.checksum(path),
            None => Disk.checksum(path),
        }
    }

    fn packed_file_count(&self, folder: &Path) -> usize {
        match self.zip_listing(folder) {
            Ok(Some(zip)) => zip.count_under(folder),
            _ => 0,
        }
    }

    fn folder_name(&self, path: &Path) -> String {
        if path.file_name().is_some() { files::name(path) } else { files::name(&disk::absolute(path)) }
    }

    fn is_same(&self, one: &Path, other: &Path) -> bool {
        one == other || Disk.is_same(one, other)
    }
}

fn is_named_zip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

fn with_zip_as_archive(entry: Entry) -> Entry {
    if entry.kind == EntryKind::File && is_named_zip(&entry.path) {
        Entry { kind: EntryKind::Archive, ..entry }
    } else {
        entry
    }
}

fn entry_in(around: Option<&ZipFile>, path: &Path) -> Result<Entry, Message> {
    around.map_or_else(|| Disk.entry(path), |zip| zip.entry(path)).map(with_zip_as_archive)
}

fn outermost_zip(path: &Path) -> Option<&Path> {
    path.ancestors().find(|outer| is_named_zip(outer) && Disk.has_file(outer))
}

/// Whether `path` is a zip or lies in one, and so cannot be written.
pub fn is_packed(path: &Path) -> bool {
    outermost_zip(path).is_some()
}

/// The file on the disk that holds `path`: the zip that it is in, or else `path` itself.
pub fn on_disk(path: &Path) -> PathBuf {
    outermost_zip(path).unwrap_or(path).to_owned()
}

pub fn all_on_disk(paths: &[PathBuf]) -> Vec<PathBuf> {
    let paths: BTreeSet<_> = paths.iter().map(|path| on_disk(path)).collect();
    paths.into_iter().collect()
}
