use std::fs::File;
use std::path::Path;

use mvd_source::Message;
use serde::Serialize;

use crate::platform::disk;
use crate::workbench::files;

pub(super) fn store_json(path: &Path, value: &impl Serialize) -> Result<(), Message> {
    let cannot_write = |error| files::cannot_write(path, &error);
    path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(cannot_write)?;
    disk::write(path, &serde_json::to_vec_pretty(value).map_err(|error| cannot_write(error.into()))?)
}
/// The lock file beside `path`, not yet locked.
pub(super) fn lock_file(path: &Path) -> Option<File> {
    std::fs::create_dir_all(path.parent()?).ok()?;
    File::options().create(true).append(true).read(true).open(path.with_extension("lock")).ok()
}

/// Keeps other windows from writing `path` for as long as the result lives, where the system can.
pub(super) fn wait_for_lock(path: &Path) -> Option<File> {
    lock_file(path).filter(|file| file.lock().is_ok())
}
