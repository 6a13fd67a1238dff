//! Where settings and drafts are kept: files, each with a lock beside it.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use mvd_source::Message;

use super::disk;
use crate::workbench::files;

/// The lock is released when this file is closed.
pub type Lock = File;

pub fn read(path: &Path) -> Result<Option<Vec<u8>>, Message> {
    match fs::read(path) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
        read => read.map(Some).map_err(|error| files::cannot_read(path, files::describe_io(&error))),
    }
}

pub fn write(path: &Path, text: &str) -> Result<(), Message> {
    fs::create_dir_all(files::folder_of(path)).map_err(|error| files::cannot_write(path, &error))?;
    disk::write(path, text.as_bytes())
}

/// Returns whether it succeeded.
pub fn rename(path: &Path, new: &Path) -> bool {
    fs::rename(path, new).is_ok()
}

/// Removes the file and its lock file. A failure is ignored.
pub fn remove(path: &Path) {
    let _ = fs::remove_file(path);
    let _ = fs::remove_file(path.with_extension("lock"));
}

pub fn list(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// A name that no other window takes, and that sorts after earlier ones.
pub fn fresh_name() -> String {
    let now = std::time::SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    format!("{}-{}", now.as_micros(), std::process::id())
}

fn lock_file(path: &Path) -> Option<File> {
    fs::create_dir_all(path.parent()?).ok()?;
    File::options().create(true).append(true).read(true).open(path.with_extension("lock")).ok()
}

/// Gives `None` if another window holds the lock. On a disk without locks, it always succeeds.
pub fn try_lock(path: &Path) -> Option<Lock> {
    lock_file(path).filter(|file| !matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock)))
}

/// Keeps other windows from writing `path`, where the system can.
pub fn wait_for_lock(path: &Path) -> Option<Lock> {
    lock_file(path).filter(|file| file.lock().is_ok())
}

/// Only a browser has tabs that are reloaded, so there is never anything to read.
pub fn read_for_tab(_name: &str) -> Option<String> {
    None
}

/// Returns whether it succeeded, which it never does: see [`read_for_tab`].
pub fn write_for_tab(_name: &str, _text: &str) -> bool {
    false
}
