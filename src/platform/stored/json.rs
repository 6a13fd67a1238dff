//! Writes the stored JSON files, and sets aside those that cannot be read.

use std::path::{Path, PathBuf};

use mvd_source::Message;
use serde::Serialize;

use crate::platform::side::storage;
use crate::workbench::files;

pub(super) fn store_json(path: &Path, value: &impl Serialize) -> Result<(), Message> {
    storage::write(
        path,
        &serde_json::to_string_pretty(value).map_err(|error| files::cannot_write(path, &error.into()))?,
    )
}

/// Renames a file that cannot be read, as `NAME.unread-1.json`, so that it is never overwritten.
/// Gives the path at which it now is.
pub(super) fn set_aside(path: &Path) -> PathBuf {
    let mut names = (1..).map(|number| path.with_extension(format!("unread-{number}.json")));
    let aside = names.find(|name| !matches!(storage::read(name), Ok(Some(_)))).unwrap_or_default();
    if storage::rename(path, &aside) { aside } else { path.to_owned() }
}
